#include "analyze/explain/model_rotation.h"

typedef struct turn {
    uint32_t broken;
    size_t next_move;
    uint32_t moved; /* The variable whose change led here, and its level before. */
    int old_level;
} turn;

struct ssat_rotation {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_ids *regulators;
    ssat_ids *targets;
    bool *is_in_filter;
    ssat_rule_standing *standings;
    ssat_walk walk;
    /* A needed rule may lead to new ones from another state, so each call may visit it again. */
    uint32_t *visited_in, call;
    SSAT_LIST(turn) turns;
};

ssat_rotation *ssat_rotation_new(ssat_pool *pool, const ssat_model *model,
                                 const ssat_ids *regulators, const ssat_ids *suspects,
                                 ssat_rule_standing *standings) {
    ssat_rotation *self = SSAT_NEW(pool, ssat_rotation, 1);
    *self = (ssat_rotation){pool,
                            model,
                            regulators,
                            SSAT_NEW(pool, ssat_ids, model->variables.count),
                            SSAT_NEW(pool, bool, model->variables.count),
                            standings,
                            .walk = {.pool = pool, .graph = model->graph},
                            .visited_in = SSAT_NEW(pool, uint32_t, model->variables.count)};
    for (size_t i = 0; i < suspects->count; i++) {
        uint32_t target = suspects->at[i];
        for (size_t j = 0; j < regulators[target].count; j++)
            if (regulators[target].at[j] != target)
                SSAT_PUSH(pool, self->targets[regulators[target].at[j]], target);
    }
    ssat_ids asked = {0};
    ssat_collect_variables(&self->walk, model->filter, &asked);
    for (size_t i = 0; i < asked.count; i++)
        self->is_in_filter[asked.at[i]] = true;
    return self;
}

static bool is_broken(ssat_rotation *self, const int *levels, uint32_t v) {
    return self->standings[v] != SSAT_FREED &&
           ssat_target(&self->model->variables.at[v], &self->walk, levels) != levels[v];
}

/* After a change of `moved`: the one rule that is broken now, if this call has not visited it and
 * the filter holds; else SSAT_NONE. */
static uint32_t newly_broken(ssat_rotation *self, const int *levels, uint32_t moved) {
    const ssat_ids *targets = &self->targets[moved];
    uint32_t found = SSAT_NONE;
    ssat_walk_restart(&self->walk);
    for (size_t i = 0; i <= targets->count; i++) {
        uint32_t v = i ? targets->at[i - 1] : moved;
        if (!is_broken(self, levels, v))
            continue;
        if (found != SSAT_NONE || self->visited_in[v] == self->call)
            return SSAT_NONE;
        found = v;
    }
    if (self->is_in_filter[moved] && !ssat_evaluate(&self->walk, self->model->filter, levels))
        return SSAT_NONE;
    return found;
}

/* Move 0 takes the broken variable to its target. The others take a regulator one level down or up.
 * Returns false after the last. */
static bool next_move(ssat_rotation *self, const int *levels, turn *own, uint32_t *moved,
                      int *level) {
    const ssat_ids *regulators = &self->regulators[own->broken];
    size_t move = own->next_move++;
    if (move > 2 * regulators->count)
        return false;
    *moved = move ? regulators->at[(move - 1) / 2] : own->broken;
    ssat_walk_restart(&self->walk);
    *level = move ? levels[*moved] + (move % 2 ? -1 : 1)
                  : ssat_target(&self->model->variables.at[*moved], &self->walk, levels);
    return true;
}

static void visit(ssat_rotation *self, turn next) {
    self->standings[next.broken] = SSAT_NEEDED;
    self->visited_in[next.broken] = self->call;
    SSAT_PUSH(self->pool, self->turns, next);
}

void ssat_rotate(ssat_rotation *self, int *levels, uint32_t broken) {
    self->call++;
    visit(self, (turn){broken, 0, broken, levels[broken]});
    while (self->turns.count) {
        uint32_t moved;
        int level;
        ssat_tick(self->pool);
        if (!next_move(self, levels, &SSAT_LAST(self->turns), &moved, &level)) {
            turn done = SSAT_POP(self->turns);
            levels[done.moved] = done.old_level;
            continue;
        }
        const ssat_variable *variable = &self->model->variables.at[moved];
        if (level < variable->lowest || level > variable->highest)
            continue;
        turn next = {.moved = moved, .old_level = levels[moved]};
        levels[moved] = level;
        next.broken = newly_broken(self, levels, moved);
        if (next.broken == SSAT_NONE)
            levels[moved] = next.old_level;
        else
            visit(self, next);
    }
}
