/* Code to program. */
#ifndef MVPLAB_SCRIPT_PARSE_PARSE_H
#define MVPLAB_SCRIPT_PARSE_PARSE_H

#include "script/program.h"
#include "script/source.h"

/* NULL on failure. */
Program *parse_program(const Source *source, Error *error);

#endif
