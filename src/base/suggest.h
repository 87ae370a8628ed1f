/* Finds the name that a misspelt one was meant to be. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include <stddef.h>

/* Start with {.typed = name}, offer every candidate, then read `best`: NULL if none is close. */
typedef struct {
    const char *typed;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);

#endif
