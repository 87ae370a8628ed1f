/* Tells code from printed matrices. */
#include "script/script.h"

#include "script/parse/parse.h"
#include "script/pasted/pasted.h"

static bool names_a_matrix_or_vertices(Program *program) {
    for (uint32_t i = 0; i < program->symbols.count; i++) {
        const Variable *variable = program->symbols.items[i].variable;
        const char *name = program_name(program, i);
        if (variable && (program_naming(program, i).rank > RANK_HINT || strstr(name, "ert"))) {
            return true;
        }
    }
    return false;
}

/* A declaration with sixteen numbers and nothing else could be either. It is code if its name says
 * which matrix it is; else its shape has to. */
Program *script_parse(const Source *source, Error *error) {
    Printout printout = {0};
    const TextKind kind = printout_scan(&printout, source);
    Program *program = kind == TEXT_MATRICES ? NULL : parse_program(source, error);
    if (kind == TEXT_MATRICES ||
        (kind == TEXT_EITHER && !(program && names_a_matrix_or_vertices(program)))) {
        Error unused;
        Program *pasted =
            printout_program(&printout, source, kind == TEXT_MATRICES ? error : &unused);
        if (pasted) {
            program_free(program);
            program = pasted;
        }
    }
    printout_free(&printout);
    return program;
}
