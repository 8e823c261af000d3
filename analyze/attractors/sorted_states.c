#include "analyze/attractors/sorted_states.h"

/* Sorted states that agree before a column. */
typedef struct ssat_sorted_run {
    size_t first, end, column;
} sorted_run;

ssat_sorted_states ssat_sort_states(const ssat_state_set *set) {
    return (ssat_sorted_states){set, ssat_state_set_order(set)};
}

void ssat_seek_states_in(ssat_sorted_states *sorted, ssat_subspace space) {
    sorted->space = space;
    sorted->runs.count = 0;
    if (sorted->set->count)
        SSAT_PUSH(sorted->set->pool, sorted->runs, (sorted_run){0, sorted->set->count, 0});
}

static size_t first_above(const ssat_sorted_states *sorted, sorted_run run, int level) {
    while (run.first < run.end) {
        size_t middle = (run.first + run.end) / 2;
        if (ssat_state_at(sorted->set, sorted->order[middle])[run.column] > level)
            run.end = middle;
        else
            run.first = middle + 1;
    }
    return run.first;
}

uint32_t ssat_next_state_in(ssat_sorted_states *sorted) {
    const ssat_state_set *set = sorted->set;
    ssat_subspace space = sorted->space;
    while (sorted->runs.count) {
        ssat_tick(set->pool);
        sorted_run run = SSAT_POP(sorted->runs);
        uint32_t state = sorted->order[run.first];
        const int *levels = ssat_state_at(set, state);
        if (run.end - run.first == 1) {
            if (ssat_subspace_has(space, levels, set->width))
                return state;
            continue;
        }
        int level = levels[run.column];
        size_t end = first_above(sorted, run, level);
        if (end < run.end && level < space.highs[run.column])
            SSAT_PUSH(set->pool, sorted->runs, (sorted_run){end, run.end, run.column});
        if (space.lows[run.column] <= level && level <= space.highs[run.column])
            SSAT_PUSH(set->pool, sorted->runs, (sorted_run){run.first, end, run.column + 1});
    }
    return SSAT_NONE;
}
