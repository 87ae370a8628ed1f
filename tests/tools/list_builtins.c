/* Prints every function that scenes can call: its vocabulary's number, name and types. */
#include <stdio.h>

#include "script/builtin.h"

int main(void) {
    for (VocabularyName at = 0; at < VOCABULARY_COUNT; at++) {
        for (const Builtin *row = vocabularies[at]; row->name; row++) {
            printf("%d %s %s\n", (int)at, row->name, *row->types ? row->types : "-");
        }
    }
    return 0;
}
