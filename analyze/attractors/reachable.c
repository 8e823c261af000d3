/* The asynchronous attractors that a start reaches. Random walks show that one can be reached. If
 * they miss any, the set of all reachable states decides. */
#include "analyze/attractors/part.h"

enum {
    MOST_SOUGHT_STABLE = 4096, /* Walks do not try to find more stable states than this. */
    WALK_STEPS_PER_VARIABLE = 64,
};

static bool add_stable(void *context, const int *levels) {
    ssat_part_attractors *found = context;
    ssat_state_set_add(&found->stable, levels);
    if (found->stable.count > ssat_most_stable(found))
        ssat_fail_too_many_stable(found->pool);
    return true;
}

typedef struct walker {
    ssat_part_attractors *all; /* Whether the start reaches them or not. */
    bool may_walk;
    ssat_reach *reach; /* NULL until it is known. */
    ssat_stepper *stepper;
    ssat_state_set stable; /* Those that were reached, like the next. */
    bool *is_reached;
    size_t missing;
    int *levels;
    uint64_t seed;
} walker;

static void walk_for(walker *self, uint64_t steps) {
    ssat_stepper *stepper = self->stepper;
    for (uint64_t taken = 0; taken < steps && self->missing; taken += stepper->count) {
        ssat_poll(stepper->pool);
        ssat_start_draw(self->all->start, &self->seed, self->levels);
        ssat_stepper_load(stepper, self->levels);
        const ssat_oscillation *ahead = NULL;
        for (int leg = 0; leg < WALK_STEPS_PER_VARIABLE && stepper->enabled_count && !ahead;
             leg++) {
            uint64_t bias = ssat_random(&self->seed);
            for (size_t i = 0; i < stepper->count && stepper->enabled_count; i++, taken++)
                ssat_step_with_bias(stepper, &self->seed, bias);
            ahead = ssat_oscillation_ahead(self->all, stepper->levels);
        }
        if (!stepper->enabled_count) {
            self->missing -= ssat_state_set_add(&self->stable, stepper->levels);
        } else if (ahead && !self->is_reached[ahead - self->all->oscillations.at]) {
            self->is_reached[ahead - self->all->oscillations.at] = true;
            self->missing--;
        }
    }
}

static void search(ssat_pool *pool, void *data) {
    walker *self = data;
    const ssat_part_attractors *all = self->all;
    for (int round = 1; !self->reach; round++) {
        if (round == all->rounds)
            ssat_fail_to_reach(pool);
        if (self->may_walk)
            walk_for(self, ssat_round_budget(round - 1));
        if (self->may_walk && !self->missing)
            return;
        self->reach = ssat_reach_try(pool, all->model, all->start, round, all->resources.memory);
    }
    for (size_t i = 0; i < all->oscillations.count; i++)
        self->is_reached[i] = ssat_reach_has(self->reach, all->oscillations.at[i].state);
}

void ssat_find_reachable(ssat_part_attractors *found, bool wants_oscillations) {
    ssat_pool *pool = found->pool, *scratch = ssat_pool_child(pool);
    size_t width = found->stable.width;
    /* Until it is known what the start reaches, nothing may stand in `found`. */
    ssat_part_attractors all = *found;
    all.stable = ssat_state_set_new(scratch, width);
    ssat_reach *reach =
        ssat_reach_try(scratch, found->model, found->start, 0, found->resources.memory);
    if (wants_oscillations)
        ssat_find_oscillations(&all, reach);
    bool may_walk = !reach && ssat_list_part_stable(&all, MOST_SOUGHT_STABLE);
    walker self = {&all,
                   may_walk,
                   reach,
                   ssat_stepper_new(scratch, found->model),
                   ssat_state_set_new(scratch, width),
                   SSAT_NEW(scratch, bool, all.oscillations.count),
                   all.oscillations.count + all.stable.count,
                   SSAT_NEW(scratch, int, width)};
    ssat_error error;
    ssat_status status = ssat_attempt(scratch, search, &self, &error);
    for (size_t i = 0; i < all.oscillations.count; i++)
        if (self.is_reached[i])
            SSAT_PUSH(pool, found->oscillations, all.oscillations.at[i]);
    if (status != SSAT_OK) {
        found->stable = self.stable;
        ssat_fail_again(pool, &error);
    }
    if (self.reach) {
        ssat_reach_visit(self.reach, true, add_stable, found);
    } else {
        const uint32_t *order = ssat_state_set_order(&self.stable);
        for (size_t i = 0; i < self.stable.count; i++)
            add_stable(found, ssat_state_at(&self.stable, order[i]));
    }
    ssat_pool_free(scratch);
}
