/* Linked into sanitised builds. With the graphics driver never unloaded, LeakSanitizer can name it
 * in a stack, and tests/leaks.txt can then tell its leaks from ours. */
#include <dlfcn.h>

int dlclose(void *handle) {
    (void)handle;
    return 0;
}
