#include "analyze/subspace/enclosure.h"

ssat_encloser ssat_encloser_new(ssat_pool *pool, const ssat_bounds *bounds) {
    /* Each rule also needs one more variable, which is never decided. */
    uint32_t count = bounds->count;
    ssat_formula *rules = SSAT_NEW(pool, ssat_formula, count + 2),
                 undecided = ssat_bound_holds(bounds, count);
    for (uint32_t bound = 0; bound < count; bound++)
        rules[bound] = ssat_and(bounds->graph, bounds->closures[bound], undecided);
    rules[count] = rules[count + 1] = undecided;
    return (ssat_encloser){bounds, ssat_percolation_new(pool, bounds->graph, rules, count + 2)};
}

/* The subspace whose bounds are those that have the value. */
static void read_subspace(const ssat_bounds *bounds, const uint8_t *values, uint8_t value,
                          ssat_subspace space) {
    for (uint32_t v = 0; v < bounds->model->variables.count; v++) {
        const ssat_variable *variable = &bounds->model->variables.at[v];
        int low = 0, high = ssat_span(variable);
        while (low < high && values[ssat_lower_bound(bounds, v, low + 1)] == value)
            low++;
        while (high > low && values[ssat_upper_bound(bounds, v, high - 1)] == value)
            high--;
        space.lows[v] = variable->lowest + low;
        space.highs[v] = variable->lowest + high;
    }
}

void ssat_enclose(ssat_encloser encloser, ssat_subspace space) {
    const ssat_bounds *bounds = encloser.bounds;
    uint32_t trail_size = encloser.losses->trail_size;
    for (uint32_t v = 0; v < bounds->model->variables.count; v++) {
        const ssat_variable *variable = &bounds->model->variables.at[v];
        for (int steps = ssat_span(variable); variable->lowest + steps > space.lows[v]; steps--)
            ssat_percolate(encloser.losses, ssat_lower_bound(bounds, v, steps), false);
        for (int steps = 0; variable->lowest + steps < space.highs[v]; steps++)
            ssat_percolate(encloser.losses, ssat_upper_bound(bounds, v, steps), false);
    }
    read_subspace(bounds, encloser.losses->values, SSAT_UNKNOWN, space);
    ssat_percolation_undo(encloser.losses, trail_size);
}

void ssat_percolated_subspace(const ssat_bounds *bounds, const ssat_percolation *percolation,
                              ssat_subspace space) {
    read_subspace(bounds, percolation->values, true, space);
}
