/* The state is kept as values of the CNF. Each gate counts its false inputs, so a move costs only
 * as much as it changes, however wide the rules are. */
#include "analyze/explain/model_rotation.h"

#include <string.h>

/* In one call, a variable is moved no more once its moves have updated so many gates in vain. A
 * regulator of thousands of rules would else be tried from each of them. */
enum { MOST_WASTED_UPDATES = 20000 };

/* A level of the recursion. */
typedef struct frame {
    uint32_t broken;
    size_t next_move;
    uint32_t moved; /* The variable whose change led here, and its level before. */
    int old_level;
} frame;

struct ssat_rotation {
    ssat_pool *pool;
    ssat_rotation_problem problem;
    ssat_digraph fanout, roots_at; /* From literals to gates, and from variables to roots. */
    bool *values;                  /* By variable of the CNF, like the next. */
    uint32_t *false_inputs;
    ssat_ids queue;   /* Variables of the CNF that may have to change. */
    ssat_ids touched; /* The roots that the last move may have changed. */
    size_t updates;   /* Of gates, in the last move. */
    /* By variable of the model. A necessary rule may lead to new ones from another state, so each
     * call may visit it again. */
    bool *is_visited;
    size_t *wasted;
    SSAT_LIST(frame) frames;
};

ssat_rotation *ssat_rotation_new(ssat_pool *pool, ssat_rotation_problem problem) {
    uint32_t count = (uint32_t)problem.cnf->gates.count,
             root_count = (uint32_t)(problem.conversion->owner.count + problem.part_count);
    size_t width = problem.conversion->model->variables.count;
    ssat_digraph roots = {root_count, SSAT_NEW(pool, uint32_t, root_count + 1),
                          SSAT_NEW(pool, uint32_t, root_count)};
    for (uint32_t i = 0; i < root_count; i++) {
        roots.first[i + 1] = i + 1;
        roots.heads[i] = problem.roots[i] >> 1;
    }
    ssat_rotation *self = SSAT_NEW(pool, ssat_rotation, 1);
    *self = (ssat_rotation){pool,
                            problem,
                            ssat_cnf_fanout(pool, problem.cnf, count),
                            ssat_digraph_reverse(pool, roots, count),
                            SSAT_NEW(pool, bool, count),
                            SSAT_NEW(pool, uint32_t, count),
                            .is_visited = SSAT_NEW(pool, bool, width),
                            .wasted = SSAT_NEW(pool, size_t, width)};
    return self;
}

static bool is_true(const ssat_rotation *self, ssat_literal literal) {
    return self->values[literal >> 1] != (literal & 1);
}

/* Levels count from the lowest here. */
static int level_of(const ssat_rotation *self, uint32_t v) {
    const ssat_support *support = &self->problem.conversion->supports[v];
    int level = 0;
    while (level < support->coding->span && self->values[support->first_bit + level + 1])
        level++;
    return level;
}

static int target_of(const ssat_rotation *self, uint32_t v) {
    const ssat_support *support = &self->problem.conversion->supports[v];
    int level = 0;
    while (level < support->coding->span &&
           is_true(self, self->problem.roots[support->first_bit + level]))
        level++;
    return level;
}

static void flip(ssat_rotation *self, uint32_t variable) {
    self->values[variable] ^= 1;
    for (ssat_literal literal = 2 * variable; literal < 2 * variable + 2; literal++)
        for (uint32_t i = self->fanout.first[literal]; i < self->fanout.first[literal + 1]; i++) {
            uint32_t gate = self->fanout.heads[i], *count = &self->false_inputs[gate];
            *count = is_true(self, literal) ? *count - 1 : *count + 1;
            self->updates++;
            if (self->values[gate] != !*count)
                SSAT_PUSH(self->pool, self->queue, gate);
        }
    for (uint32_t i = self->roots_at.first[variable]; i < self->roots_at.first[variable + 1]; i++)
        SSAT_PUSH(self->pool, self->touched, self->roots_at.heads[i]);
}

static void move(ssat_rotation *self, uint32_t v, int level) {
    const ssat_support *support = &self->problem.conversion->supports[v];
    self->queue.count = self->touched.count = self->updates = 0;
    for (int k = 0; k < support->coding->span; k++)
        if (self->values[support->first_bit + k + 1] != (k < level))
            flip(self, support->first_bit + (uint32_t)k + 1);
    for (size_t next = 0; next < self->queue.count; next++) {
        uint32_t gate = self->queue.at[next];
        ssat_tick(self->pool);
        if (self->values[gate] != !self->false_inputs[gate])
            flip(self, gate);
    }
    self->updates += self->touched.count;
}

static bool is_broken(const ssat_rotation *self, uint32_t v) {
    return self->problem.statuses[v] != SSAT_FREED && target_of(self, v) != level_of(self, v);
}

/* After a move from a state that broke only the rule `before`: the one rule that is broken now, if
 * the filter holds and this call has not visited it. Else SSAT_NONE. */
static uint32_t newly_broken(const ssat_rotation *self, uint32_t moved, uint32_t before) {
    const ssat_ids *owner = &self->problem.conversion->owner;
    if (is_broken(self, before))
        return SSAT_NONE;
    uint32_t found = is_broken(self, moved) ? moved : SSAT_NONE;
    for (size_t i = 0; i < self->touched.count; i++) {
        uint32_t root = self->touched.at[i];
        if (root >= owner->count) {
            if (!is_true(self, self->problem.roots[root]))
                return SSAT_NONE;
        } else if (owner->at[root] != found && is_broken(self, owner->at[root])) {
            if (found != SSAT_NONE)
                return SSAT_NONE;
            found = owner->at[root];
        }
    }
    return found == SSAT_NONE || self->is_visited[found] ? SSAT_NONE : found;
}

static void visit(ssat_rotation *self, frame next) {
    self->problem.statuses[next.broken] = SSAT_NECESSARY;
    self->is_visited[next.broken] = true;
    SSAT_PUSH(self->pool, self->frames, next);
}

/* Move 0 takes the broken variable to its target. The others take a regulator one level down or up.
 */
static void try_move(ssat_rotation *self, uint32_t broken, size_t number) {
    uint32_t moved = number ? self->problem.regulators[broken].at[(number - 1) / 2] : broken;
    int old_level = level_of(self, moved),
        level = number ? old_level + (number % 2 ? -1 : 1) : target_of(self, broken);
    if (level < 0 || level > self->problem.conversion->supports[moved].coding->span ||
        self->wasted[moved] > MOST_WASTED_UPDATES)
        return;
    move(self, moved, level);
    frame next = {newly_broken(self, moved, broken), 0, moved, old_level};
    if (next.broken != SSAT_NONE) {
        visit(self, next);
    } else {
        self->wasted[moved] += self->updates;
        move(self, moved, old_level);
    }
}

static void start_from(ssat_rotation *self, const bool *values) {
    const ssat_cnf *cnf = self->problem.cnf;
    size_t width = self->problem.conversion->model->variables.count;
    memcpy(self->values + 1, values + 1, (cnf->gates.count - 1) * sizeof *values);
    for (size_t v = 1; v < cnf->gates.count; v++) {
        self->false_inputs[v] = 0;
        for (uint32_t i = 0; i < cnf->gates.at[v].count; i++)
            self->false_inputs[v] += !is_true(self, cnf->inputs.at[cnf->gates.at[v].first + i]);
    }
    memset(self->is_visited, 0, width * sizeof *self->is_visited);
    memset(self->wasted, 0, width * sizeof *self->wasted);
}

void ssat_rotate(ssat_rotation *self, const bool *values, uint32_t broken) {
    start_from(self, values);
    visit(self, (frame){broken, 0, broken, level_of(self, broken)});
    while (self->frames.count) {
        frame *own = &SSAT_LAST(self->frames);
        ssat_tick(self->pool);
        if (own->next_move <= 2 * self->problem.regulators[own->broken].count) {
            try_move(self, own->broken, own->next_move++);
        } else {
            move(self, own->moved, own->old_level);
            self->frames.count--;
        }
    }
}
