#include "analyze/count/search.h"

#include "analyze/count/cut_cnf.h"

enum {
    WORK_PER_POLL = 200000,    /* Between two looks at the clock and at the graph's size. */
    MOST_BACKOFF = 32,         /* So PicoSAT gets at least about a 33rd of the work. */
    WORTHWHILE_PRUNING = 3,    /* The levels that a pruning must undo to lower the backoff. */
    HEAD_START_PER_NODE = 2000 /* Work. Small searches end sooner than PicoSAT could answer. */
};

/* A component under one value of its branch node. Frame 0 is the whole core and decides nothing. */
typedef struct ssat_frame {
    size_t component, first_part, next_part;
    size_t member_count, first_item, literal_count;
    uint32_t trail_size;
    bool is_second;
    uint32_t and_nodes[2]; /* When recording, by value. */
    ssat_number sum;       /* Over the finished branches. */
    ssat_number product;   /* Over the finished parts of this branch; only 0 or 1 when recording. */
} frame;

ssat_search *ssat_search_new(ssat_pool *pool, const ssat_circuit *circuit, ssat_cache *cache) {
    ssat_search *self = SSAT_NEW(pool, ssat_search, 1);
    *self = (ssat_search){.pool = pool,
                          .circuit = circuit,
                          .cache = cache,
                          .schedule = ssat_order_schedule_new(pool, circuit),
                          .backoff = 1};
    ssat_assignment_start(pool, &self->assignment, circuit);
    ssat_splitter_start(pool, &self->splitter, &self->assignment);
    SSAT_RESERVE(pool, self->items, 1);
    self->head_start = (uint64_t)circuit->core_end * HEAD_START_PER_NODE;
    return self;
}

bool ssat_search_assume(ssat_search *self, ssat_literal literal) {
    uint32_t size = self->assignment.size;
    if (self->assignment.is_refuted)
        return false;
    if (literal == SSAT_TRUE)
        return true;
    if (!ssat_assign(&self->assignment, literal)) {
        ssat_unassign(&self->assignment, size);
        return false;
    }
    SSAT_PUSH(self->pool, self->trail_sizes, size);
    SSAT_PUSH(self->pool, self->decisions, literal);
    return true;
}

void ssat_search_retract(ssat_search *self, size_t count) {
    if (count < self->trail_sizes.count) {
        ssat_unassign(&self->assignment, self->trail_sizes.at[count]);
        self->trail_sizes.count = self->decisions.count = count;
    }
}

bool ssat_search_assume_only(ssat_search *self, const ssat_ids *literals) {
    size_t count = literals ? literals->count : 0, shared = 0;
    while (shared < SSAT_MIN(count, self->decisions.count) &&
           self->decisions.at[shared] == literals->at[shared])
        shared++;
    ssat_search_retract(self, shared);
    for (size_t i = shared; i < count; i++)
        if (!ssat_search_assume(self, literals->at[i]))
            return false;
    return !self->assignment.is_refuted;
}

static ssat_solver *solver_of(ssat_search *self) {
    if (!self->solver)
        self->solver = ssat_core_solver(self->pool, self->circuit);
    return self->solver;
}

/* Whether the first `count` decisions have a solution. The last witness may show it already. */
static ssat_reply ask_solver(ssat_search *self, size_t count, uint64_t budget) {
    const bool *witness = ssat_solver_values(solver_of(self));
    size_t agreed = 0;
    while (witness && agreed < count &&
           witness[self->decisions.at[agreed] >> 1] != (self->decisions.at[agreed] & 1))
        agreed++;
    if (witness && agreed == count)
        return SSAT_SATISFIABLE;
    uint64_t before = ssat_solver_work(self->solver);
    ssat_reply reply = ssat_solver_try(self->solver, self->decisions.at, count, budget);
    self->assignment.work += ssat_solver_work(self->solver) - before;
    return reply;
}

ssat_reply ssat_search_ask(ssat_search *self, uint64_t budget) {
    return self->assignment.is_refuted ? SSAT_UNSATISFIABLE
                                       : ask_solver(self, self->decisions.count, budget);
}

const bool *ssat_search_witness(ssat_search *self) {
    return ssat_search_ask(self, UINT64_MAX) == SSAT_SATISFIABLE ? ssat_solver_values(self->solver)
                                                                 : NULL;
}

uint32_t ssat_search_first_decision(ssat_search *self) {
    ssat_splitter *splitter = &self->splitter;
    size_t member_count = splitter->members.count;
    ssat_split_component(splitter, 0);
    uint32_t node = splitter->components.count > 1
                        ? ssat_choose_branch(splitter, splitter->components.count - 1)
                        : SSAT_NONE;
    splitter->components.count = 1;
    splitter->members.count = member_count;
    return node;
}

static frame *top(const ssat_search *self) {
    return &self->frames.at[self->depth - 1];
}

/* Takes back the top frame's branch, apart from its decision. */
static void unwind(ssat_search *self) {
    const frame *own = top(self);
    ssat_unassign(&self->assignment, own->trail_size);
    self->splitter.components.count = own->first_part;
    self->splitter.members.count = own->member_count;
    self->items.count = own->first_item;
}

static void pop_frame(ssat_search *self) {
    self->decisions.count -= --self->depth > 0;
}

/* After a conflict: the fewest decisions that have no solution. All of them, if the budget ends. */
static size_t count_refuted(ssat_search *self) {
    size_t assumed = self->trail_sizes.count, refuted = self->decisions.count;
    while (refuted > assumed) {
        uint64_t left = self->last_work - SSAT_MIN(self->last_work, self->assignment.work);
        ssat_reply reply = ask_solver(self, refuted - 1, left);
        if (reply != SSAT_UNSATISFIABLE)
            return reply == SSAT_SATISFIABLE ? refuted : self->decisions.count;
        refuted--;
        while (refuted > assumed &&
               !ssat_solver_failed(self->solver, self->decisions.at[refuted - 1]))
            refuted--;
    }
    return refuted;
}

/* After a conflict in the top frame: finds the first frame whose decisions have no solution, and
 * ends its branch there. Its parent has solutions, and so have its siblings, so the fault lies with
 * its own component and may be cached. */
static void prune_with_picosat(ssat_search *self) {
    uint64_t before = self->assignment.work;
    size_t refuted = count_refuted(self), old_depth = self->depth;
    while (self->decisions.count > refuted) {
        unwind(self);
        pop_frame(self);
    }
    top(self)->product.count = 0;
    /* PicoSAT gets most of the time while it cuts deep, and little once it stops helping. */
    self->backoff = old_depth - self->depth >= WORTHWHILE_PRUNING
                        ? self->backoff / 2
                        : SSAT_MIN(self->backoff * 2 + 1, MOST_BACKOFF);
    self->next_pruning = self->assignment.work + (self->assignment.work - before) * self->backoff;
}

static void open_branch(ssat_search *self) {
    frame *own = top(self);
    ssat_splitter *splitter = &self->splitter;
    own->next_part = own->first_part;
    if (self->depth > 1 && !ssat_assign(&self->assignment, SSAT_LAST(self->decisions))) {
        own->product.count = 0;
        ssat_note_conflict(splitter, SSAT_LAST(self->decisions) >> 1);
        if (self->assignment.work >= self->next_pruning)
            prune_with_picosat(self);
        return;
    }
    ssat_split_component(splitter, own->component);
    if (self->depth > 1)
        ssat_note_split(splitter, SSAT_LAST(self->decisions) >> 1, own->component, own->first_part);
    ssat_number_set(self->pool, &own->product, 1);
    if (!self->graph) {
        ssat_number_shift(self->pool, &own->product, splitter->unconstrained.count);
        return;
    }
    own->literal_count = splitter->settled.count;
    for (size_t i = 0; i < splitter->settled.count; i++)
        SSAT_PUSH(self->pool, self->items, splitter->settled.at[i]);
    for (size_t i = 0; i < splitter->unconstrained.count; i++)
        SSAT_PUSH(self->pool, self->items, splitter->unconstrained.at[i]);
}

static ssat_literal first_decision(ssat_search *self, size_t number) {
    const ssat_component *component = &self->splitter.components.at[number];
    uint32_t branch = ssat_choose_branch(&self->splitter, number);
    const bool *witness = self->solver ? ssat_solver_values(self->solver) : NULL;
    if (component->is_hidden && witness)
        return branch * 2 + !witness[branch];
    return branch * 2 + 1;
}

static void push_frame(ssat_search *self, size_t component) {
    if (self->depth == self->frames.count)
        SSAT_PUSH(self->pool, self->frames, (frame){0});
    if (self->depth++)
        SSAT_PUSH(self->pool, self->decisions, first_decision(self, component));
    frame *own = top(self);
    own->component = component;
    own->first_part = self->splitter.components.count;
    own->member_count = self->splitter.members.count;
    own->first_item = self->items.count;
    own->trail_size = self->assignment.size;
    own->is_second = false;
    own->and_nodes[0] = own->and_nodes[1] = SSAT_NONE;
    own->sum.count = 0;
    open_branch(self);
}

/* Gives the top frame the result of its next part. */
static void take_result(ssat_search *self, const ssat_number *result) {
    frame *own = top(self);
    bool is_hidden = self->splitter.components.at[own->next_part++].is_hidden;
    if (!self->graph || !result->count)
        ssat_number_multiply(self->pool, &own->product, result);
    else if (!is_hidden)
        SSAT_PUSH(self->pool, self->items, (uint32_t)result->at[0] - 1);
}

static uint32_t record_branch(ssat_search *self) {
    const frame *own = top(self);
    return ssat_add_and_node(self->graph, self->items.at + own->first_item, own->literal_count,
                             self->items.count - own->first_item - own->literal_count);
}

static void close_branch(ssat_search *self) {
    frame *own = top(self);
    ssat_component component = self->splitter.components.at[own->component];
    bool is_recorded = self->graph && !component.is_hidden;
    if (is_recorded && own->product.count)
        own->and_nodes[!(SSAT_LAST(self->decisions) & 1)] = record_branch(self);
    ssat_number_add(self->pool, &own->sum, &own->product);
    unwind(self);
    if (!own->is_second && !(component.is_hidden && own->sum.count)) {
        own->is_second = true;
        SSAT_LAST(self->decisions) ^= 1;
        open_branch(self);
        return;
    }
    if (is_recorded && own->sum.count)
        ssat_number_set(
            self->pool, &own->sum,
            1 + (uint64_t)ssat_add_or_node(self->graph, own->and_nodes[0], own->and_nodes[1]));
    (*(own->sum.count ? &self->totals.solved : &self->totals.refuted))++;
    ssat_cache_store(self->pool, self->cache, component.key, &own->sum);
    pop_frame(self);
    take_result(self, &own->sum);
}

/* The share of the search tree that lies behind, in millionths. */
static uint64_t estimate_progress(const ssat_search *self) {
    uint64_t done = 0, share = 1000000;
    for (size_t i = 1; i < self->depth && share; i++) {
        share /= 2;
        done += self->frames.at[i].is_second ? share : 0;
    }
    return done;
}

static bool must_give_up(ssat_search *self) {
    self->next_poll = self->assignment.work + WORK_PER_POLL;
    if (self->graph)
        ssat_progress(self->pool, NULL, 0, 0);
    else
        ssat_progress(self->pool, "search", estimate_progress(self), 1000000);
    return self->graph && ssat_ddnnf_is_full(self->graph);
}

static bool explore(ssat_search *self) {
    for (;;) {
        if (self->assignment.work > self->last_work ||
            (self->assignment.work >= self->next_poll && must_give_up(self)))
            return false;
        frame *own = top(self);
        if (own->product.count && own->next_part < self->splitter.components.count) {
            if (ssat_cache_find(self->pool, self->cache,
                                self->splitter.components.at[own->next_part].key, &self->result)) {
                self->totals.cache_hits++;
                take_result(self, &self->result);
            } else {
                push_frame(self, own->next_part);
            }
        } else if (self->depth > 1) {
            close_branch(self);
        } else {
            return true;
        }
    }
}

static bool run_round(ssat_search *self, uint64_t budget) {
    self->result.count = 0;
    if (self->assignment.is_refuted)
        return true;
    self->next_pruning = SSAT_MAX(self->next_pruning, self->assignment.work + self->head_start);
    push_frame(self, 0);
    self->last_work = self->assignment.work + SSAT_MIN(budget, UINT64_MAX - self->assignment.work);
    bool is_finished = explore(self);
    if (is_finished && self->graph && top(self)->product.count)
        ssat_number_set(self->pool, &self->result, 1 + (uint64_t)record_branch(self));
    else if (is_finished)
        ssat_number_copy(self->pool, &self->result, &top(self)->product);
    for (; self->depth; pop_frame(self))
        unwind(self);
    return is_finished;
}

uint64_t ssat_search_plan(ssat_search *self) {
    return ssat_schedule_order(self->schedule, self->assignment.work + self->known_work,
                               &self->splitter.priority);
}

bool ssat_search_run(ssat_search *self, uint64_t budget) {
    for (uint64_t start = self->assignment.work, spent = 0;
         spent < budget && !(self->graph && ssat_ddnnf_is_full(self->graph));
         spent = self->assignment.work - start) {
        uint64_t planned = ssat_search_plan(self);
        if (run_round(self, SSAT_MIN(planned, budget - spent)))
            return true;
    }
    return false;
}

void ssat_search_clear(ssat_search *self) {
    ssat_ddnnf_clear(self->graph);
    ssat_cache_clear(self->cache);
}
