/* What the benchmarks share. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"

static inline int by_size(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts the samples. */
static inline double percentile(double *samples, size_t count, size_t per_cent) {
    qsort(samples, count, sizeof *samples, by_size);
    return samples[(count - 1) * per_cent / 100];
}

static inline int conclude(bool fine, const Error *error) {
    if (!fine) {
        fprintf(stderr, "error: %s\n", error->message);
    }
    return fine ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
