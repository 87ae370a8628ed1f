/* Names a physical key by what the user's keyboard layout prints on it. */
#ifndef APP_KEY_NAMES_H
#define APP_KEY_NAMES_H

#include "base/text.h"

typedef struct {
    int token;           /* GLFW's, which is the key's place on a US keyboard */
    const char *printed; /* from glfwGetKeyName; may be NULL */
    uint32_t typed;      /* the character that this press gave, or 0 */
} PhysicalKey;

/* A name for bindings_find; empty if the key has none. */
Label key_name(PhysicalKey key);

#endif
