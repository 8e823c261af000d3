/* A subspace, or box: an interval of levels for each variable. */
#ifndef SSAT_CONVERT_SUBSPACE_H
#define SSAT_CONVERT_SUBSPACE_H

#include "convert/model.h"

#include <string.h>

typedef struct ssat_subspace {
    int *lows, *highs;
} ssat_subspace;

static inline int *ssat_copy_levels(ssat_pool *pool, const int *levels, size_t count) {
    return memcpy(SSAT_NEW(pool, int, count), levels, count * sizeof *levels);
}

/* With the same array twice, the subspace of that one state. */
static inline ssat_subspace ssat_subspace_new(ssat_pool *pool, const int *lows, const int *highs,
                                              size_t count) {
    return (ssat_subspace){ssat_copy_levels(pool, lows, count),
                           ssat_copy_levels(pool, highs, count)};
}

static inline ssat_subspace ssat_whole_space(ssat_pool *pool, const ssat_model *model) {
    size_t count = model->variables.count;
    ssat_subspace space = {SSAT_NEW(pool, int, count), SSAT_NEW(pool, int, count)};
    for (size_t v = 0; v < count; v++) {
        space.lows[v] = model->variables.at[v].lowest;
        space.highs[v] = model->variables.at[v].highest;
    }
    return space;
}

static inline bool ssat_subspace_has(ssat_subspace space, const int *levels, size_t count) {
    for (size_t v = 0; v < count; v++)
        if (levels[v] < space.lows[v] || levels[v] > space.highs[v])
            return false;
    return true;
}

/* Makes room for a level of one variable. */
static inline void ssat_subspace_widen(ssat_subspace space, size_t variable, int level) {
    space.lows[variable] = SSAT_MIN(space.lows[variable], level);
    space.highs[variable] = SSAT_MAX(space.highs[variable], level);
}

/* Orders states by their levels, the first variable the most significant. */
static inline int ssat_compare_levels(const int *a, const int *b, size_t count) {
    for (size_t v = 0; v < count; v++)
        if (a[v] != b[v])
            return a[v] < b[v] ? -1 : 1;
    return 0;
}

#endif
