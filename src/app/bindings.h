/* Every key by name: the demo's, then the program's own. The window, --keys and the help all read
 * this one list. */
#ifndef APP_BINDINGS_H
#define APP_BINDINGS_H

#include "base/error.h"
#include "base/text.h"
#include "demo/keys.h"

typedef enum {
    ACTION_POSE,
    ACTION_RESET,
    ACTION_PREVIOUS_LESSON,
    ACTION_NEXT_LESSON,
    ACTION_PAUSE,
    ACTION_PASTE,
    ACTION_HELP,
    ACTION_SCREENSHOT,
    ACTION_QUIT,
} Action;

typedef struct {
    const char *name;
    Action action;
    const char *help; /* NULL: the row above describes this key too */
    const PoseKey *pose_key;
} Binding;

/* Names match in any case, and "0", "+", "=", "-" and "Esc" are understood. */
bool bindings_find(const char *name, Binding *binding);

/* Reads the next KEY or KEY:N of a --keys list. At its end, returns true with a NULL name. */
bool bindings_read(const char **cursor, Binding *binding, int *steps, Error *error);

typedef struct {
    Label keys;
    const char *help;
} HelpRow;

/* Start `at` at 0; false after the last row. */
bool bindings_next_help(size_t *at, HelpRow *row);

#endif
