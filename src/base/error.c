#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool fail(Error *error, Status status, const char *format, ...) {
    Error made = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.message, sizeof made.message, format, arguments);
    va_end(arguments);
    *error = made;
    return false;
}

bool fail_at(Error *error, Span span, const char *format, ...) {
    Error made = {.status = STATUS_INPUT, .located = true, .span = span};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.message, sizeof made.message, format, arguments);
    va_end(arguments);
    *error = made;
    return false;
}
