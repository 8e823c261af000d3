#include "analyze/traps/box_recheck.h"

#include "analyze/traps/dual_rail_network.h"
#include "convert/base/map.h"

/* How many corners of a box are tried. They come in opposite pairs, so each end has its turn. */
enum { CORNERS = 4 };

struct ssat_box_recheck {
    const ssat_model *model;
    const bool *is_relevant;
    ssat_walk walk;
    int *corner;
    uint64_t seed;
};

ssat_box_recheck *ssat_box_recheck_new(ssat_pool *pool, const ssat_model *model,
                                       const bool *is_relevant) {
    ssat_box_recheck *self = SSAT_NEW(pool, ssat_box_recheck, 1);
    *self = (ssat_box_recheck){model,
                               is_relevant,
                               {.pool = pool, .graph = model->graph},
                               SSAT_NEW(pool, int, model->variables.count)};
    return self;
}

/* Returns whether the corner is stable. */
static bool check_corner(ssat_box_recheck *self, const int *ends) {
    const ssat_model *model = self->model;
    bool is_stable = true;
    ssat_walk_restart(&self->walk);
    for (uint32_t v = 0; v < model->variables.count; v++) {
        if (!self->is_relevant[v])
            continue;
        int level = self->corner[v],
            target = ssat_target(&model->variables.at[v], &self->walk, self->corner),
            next = level + (target > level) - (target < level);
        if (next < ends[ssat_low_end(v)] || next > ends[ssat_high_end(v)])
            ssat_fail_internal(self->walk.pool, "a trap space was found that '%s' can leave",
                               model->variables.at[v].name);
        is_stable &= next == level;
    }
    if (!ssat_evaluate(&self->walk, model->filter, self->corner))
        ssat_fail_internal(self->walk.pool, "a trap space was found in which the guard can fail");
    return is_stable;
}

void ssat_recheck_box(void *recheck, const int *ends) {
    ssat_box_recheck *self = recheck;
    for (int i = 0; i < CORNERS; i++) {
        bool has_range = false;
        for (uint32_t v = 0; v < self->model->variables.count; v++) {
            int low = ends[ssat_low_end(v)], high = ends[ssat_high_end(v)];
            has_range |= low != high;
            self->corner[v] = low == high                    ? low
                              : i % 2                        ? low + high - self->corner[v]
                              : ssat_random(&self->seed) & 1 ? high
                                                             : low;
        }
        if (check_corner(self, ends) && has_range)
            ssat_fail_internal(self->walk.pool, "a trap space was found that is not minimal");
        if (!has_range)
            return;
    }
}
