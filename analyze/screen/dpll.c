#include "analyze/screen/dpll.h"

#include <stdalign.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum {
    FEWEST_FRAMES = 8,  /* That the memory must hold. */
    NODES_PER_VISIT = 8 /* Copying so many nodes costs as much as the visit of a gate. */
};
/* The weight of the latest branching in a variable's activity. */
#define RECENCY 0.1F

typedef uint64_t lanes __attribute__((vector_size(SSAT_DPLL_WORDS * 8), aligned(8)));

/* The output equals the conjunction of the inputs. */
typedef struct gate {
    ssat_literal output;
    uint32_t first, end; /* In `inputs`. */
} gate;

/* A partial assignment for each lane. */
typedef struct frame {
    lanes *holds; /* By literal. */
    lanes alive;  /* The lanes that have work left here. */
    uint64_t last_work;
} frame;

typedef struct candidate {
    uint32_t node;
    float activity;
} candidate;

typedef struct decision {
    lanes taken;
    uint32_t place; /* Among the candidates. */
} decision;

struct ssat_dpll {
    ssat_pool *pool;
    ssat_dpll_problem problem;
    size_t node_count, most_frames;
    SSAT_LIST(gate) gates;
    ssat_ids inputs;
    uint32_t *first_gate, *gates_of; /* By node: the gates in which it stands. */
    uint64_t *is_dirty;              /* A bit for each gate. */
    size_t dirty_words;
    SSAT_LIST(candidate) candidates; /* The most active first. Their values settle all nodes. */
    SSAT_LIST(decision) decisions;
    SSAT_LIST(frame) frames;
    lanes *selected;
    bool *values;
    uint64_t work;
};

/* Vectors are passed by address, since their calling convention depends on the processor. */
INLINE bool any(const lanes *set) {
    return ((*set)[0] | (*set)[1] | (*set)[2] | (*set)[3]) != 0;
}

INLINE unsigned size_of(const lanes *set) {
    unsigned size = 0;
    for (int w = 0; w < SSAT_DPLL_WORDS; w++)
        size += (unsigned)__builtin_popcountll((*set)[w]);
    return size;
}

INLINE size_t list_lanes(const lanes *set, uint32_t *list) {
    size_t count = 0;
    for (uint32_t w = 0; w < SSAT_DPLL_WORDS; w++)
        for (uint64_t rest = (*set)[w]; rest; rest &= rest - 1)
            list[count++] = w * 64 + (uint32_t)__builtin_ctzll(rest);
    return count;
}

/* Makes the literal true in these lanes. Those in which it is false are no longer alive. */
INLINE void imply(ssat_dpll *self, lanes *holds, lanes *alive, ssat_literal literal,
                  const lanes *where) {
    lanes fresh = *where & *alive & ~holds[literal];
    if (!any(&fresh))
        return;
    holds[literal] |= fresh;
    *alive &= ~(fresh & holds[literal ^ 1]);
    uint64_t *is_dirty = self->is_dirty;
    const uint32_t *at = self->gates_of + self->first_gate[literal >> 1],
                   *end = self->gates_of + self->first_gate[(literal >> 1) + 1];
    for (; at < end; at++)
        is_dirty[*at / 64] |= (uint64_t)1 << (*at % 64);
}

/* Unit propagation on all the clauses of one gate. */
INLINE void visit(ssat_dpll *self, lanes *holds, lanes *alive, gate own) {
    const ssat_literal *inputs = self->inputs.at;
    lanes one_open = {0}, two_open = {0}, one_false = {0};
    for (uint32_t i = own.first; i < own.end; i++) {
        lanes open = ~holds[inputs[i]];
        two_open |= one_open & open;
        one_open |= open;
        one_false |= holds[inputs[i] ^ 1];
    }
    lanes all_true = ~one_open, is_true = holds[own.output], is_false = holds[own.output ^ 1];
    lanes forward = ((all_true & ~is_true) | (one_false & ~is_false)) & *alive;
    lanes last_false = is_false & ~two_open & ~one_false;
    lanes backward = (is_true | last_false) & one_open & ~one_false & *alive;
    if (any(&forward)) {
        imply(self, holds, alive, own.output, &all_true);
        imply(self, holds, alive, own.output ^ 1, &one_false);
    }
    if (!any(&backward))
        return;
    for (uint32_t i = own.first; i < own.end; i++) {
        lanes is_last = last_false & ~holds[inputs[i]];
        imply(self, holds, alive, inputs[i], &is_true);
        imply(self, holds, alive, inputs[i] ^ 1, &is_last);
    }
}

/* Sweeps over the gates in their order, so that one visit serves the lanes that reach a gate by
 * different paths. */
INLINE void propagate(ssat_dpll *self, frame *own) {
    lanes alive = own->alive, *holds = own->holds;
    uint64_t *is_dirty = self->is_dirty, visits = 0;
    for (uint64_t before = UINT64_MAX; visits != before && any(&alive);) {
        before = visits;
        for (size_t w = 0; w < self->dirty_words; w++)
            for (; is_dirty[w]; visits++) {
                int bit = __builtin_ctzll(is_dirty[w]);
                visit(self, holds, &alive, self->gates.at[w * 64 + (size_t)bit]);
                is_dirty[w] &= ~((uint64_t)1 << bit);
            }
        self->work += self->dirty_words / NODES_PER_VISIT;
    }
    memset(is_dirty, 0, self->dirty_words * sizeof *is_dirty);
    own->alive = alive;
    self->work += visits;
}

/* Hands over the lanes in which all candidates have a value, in groups that agree on the watched
 * literals. */
INLINE void take_solutions(ssat_dpll *self, frame *own) {
    const ssat_ids *watched = &self->problem.watched;
    lanes solved = own->alive;
    for (size_t c = self->candidates.count; c-- > 0 && any(&solved);) {
        const lanes *pair = own->holds + (size_t)self->candidates.at[c].node * 2;
        solved &= pair[0] | pair[1];
    }
    own->alive &= ~solved;
    for (int w = 0; w < SSAT_DPLL_WORDS; w++)
        while (solved[w]) {
            int bit = __builtin_ctzll(solved[w]);
            lanes group = solved;
            for (size_t i = 0; i < watched->count; i++) {
                self->values[i] = own->holds[watched->at[i]][w] >> bit & 1;
                group &= own->holds[watched->at[i] ^ !self->values[i]];
            }
            uint32_t list[SSAT_DPLL_LANES];
            self->problem.sink(self->problem.context, self->values, list, list_lanes(&group, list));
            solved[w] &= ~((uint64_t)1 << bit);
            solved &= ~group;
            self->work += 1 + watched->count / NODES_PER_VISIT;
        }
}

/* Each lane takes the first candidate that has no value in it. */
INLINE void choose(ssat_dpll *self, const frame *own) {
    lanes rest = own->alive;
    self->decisions.count = 0;
    for (uint32_t c = 0; any(&rest); c++) {
        const lanes *pair = own->holds + (size_t)self->candidates.at[c].node * 2;
        lanes taken = rest & ~(pair[0] | pair[1]);
        if (any(&taken))
            self->decisions.at[self->decisions.count++] = (decision){taken, c};
        rest &= ~taken;
    }
}

INLINE void decide(ssat_dpll *self, frame *own, bool value) {
    for (size_t d = 0; d < self->decisions.count; d++)
        imply(self, own->holds, &own->alive,
              self->candidates.at[self->decisions.at[d].place].node * 2 + !value,
              &self->decisions.at[d].taken);
    propagate(self, own);
    take_solutions(self, own);
}

/* A candidate rises if deciding it ends branches, and sinks if both of them go on. */
INLINE void update_activities(ssat_dpll *self, const frame *off, const frame *on) {
    candidate *all = self->candidates.at;
    for (size_t d = 0; d < self->decisions.count; d++) {
        const decision *own = &self->decisions.at[d];
        lanes ended[] = {own->taken & ~off->alive, own->taken & ~on->alive};
        float taken = (float)size_of(&own->taken);
        float success = (float)(size_of(&ended[0]) + size_of(&ended[1])) / taken;
        all[own->place].activity +=
            (success - all[own->place].activity) * RECENCY * taken / SSAT_DPLL_LANES;
    }
    for (size_t c = 1; c < self->candidates.count; c++)
        for (size_t at = c; at && all[at].activity > all[at - 1].activity; at--) {
            candidate rising = all[at];
            all[at] = all[at - 1];
            all[at - 1] = rising;
        }
}

static void add_frame(ssat_dpll *self) {
    enum { LINE = 64 }; /* Bytes of a cache line, which then holds both literals of a node. */
    char *block = ssat_resize(self->pool, NULL, self->node_count * 2 + 2, sizeof(lanes));
    SSAT_PUSH(self->pool, self->frames,
              (frame){(void *)(block + (-(uintptr_t)block & (LINE - 1)))});
}

/* Tries both values in the frame at `depth`, and returns the depth at which to go on. A lane with
 * one branch left joins the others at once, so only lanes with two leave work on the stack. */
INLINE size_t branch(ssat_dpll *self, size_t depth) {
    if (depth + 1 == self->frames.count)
        add_frame(self);
    frame *off = &self->frames.at[depth], *on = off + 1;
    size_t literals = self->node_count * 2;
    choose(self, off);
    memcpy(on->holds, off->holds, literals * sizeof(lanes));
    on->alive = off->alive;
    on->last_work = off->last_work;
    self->work += 1 + self->node_count / NODES_PER_VISIT;
    decide(self, on, true);
    decide(self, off, false);
    update_activities(self, off, on);
    if (!any(&on->alive))
        return depth;
    lanes moved = off->alive & ~on->alive, *to = on->holds;
    const lanes *from = off->holds;
    if (any(&moved))
        for (size_t l = 0; l < literals; l++)
            to[l] ^= (to[l] ^ from[l]) & moved;
    on->alive |= moved;
    off->alive &= ~moved;
    if (any(&off->alive))
        return depth + 1;
    frame emptied = *off;
    *off = *on;
    *on = emptied;
    return depth;
}

INLINE void start(ssat_dpll *self, size_t count) {
    frame *root = self->frames.at;
    const ssat_ids *selectors = &self->problem.selectors,
                   *facts = &self->problem.circuit->cnf.facts;
    memset(root->holds, 0, self->node_count * 2 * sizeof(lanes));
    *root = (frame){root->holds, .last_work = UINT64_MAX};
    for (size_t lane = 0; lane < count; lane++)
        root->alive[lane / 64] |= (uint64_t)1 << (lane % 64);
    root->holds[SSAT_TRUE] = root->alive;
    for (size_t s = 0; s < selectors->count; s++) {
        root->holds[selectors->at[s]] = self->selected[s];
        root->holds[selectors->at[s] ^ 1] = ~self->selected[s];
        self->selected[s] = (lanes){0};
    }
    for (size_t g = 0; g < self->gates.count; g++)
        self->is_dirty[g / 64] |= (uint64_t)1 << (g % 64);
    for (size_t f = 0; f < facts->count; f++)
        imply(self, root->holds, &root->alive, facts->at[f], &root->holds[SSAT_TRUE]);
    propagate(self, root);
    take_solutions(self, root);
}

INLINE void search(ssat_dpll *self, size_t count, uint64_t budget, bool *is_given_up) {
    start(self, count);
    lanes given_up = {0};
    for (size_t depth = 0; depth != SIZE_MAX;) {
        frame *own = &self->frames.at[depth];
        own->alive &= ~given_up;
        own->last_work = SSAT_MIN(own->last_work, self->work + size_of(&own->alive) * budget);
        if (self->work >= own->last_work || depth + 1 == self->most_frames) {
            given_up |= own->alive;
            depth--;
        } else {
            ssat_tick(self->pool);
            depth = branch(self, depth);
        }
    }
    for (size_t lane = 0; lane < count; lane++)
        is_given_up[lane] = given_up[lane / 64] >> (lane % 64) & 1;
}

#ifdef __x86_64__
__attribute__((target("avx2,popcnt"))) static void
search_with_avx2(ssat_dpll *self, size_t count, uint64_t budget, bool *is_given_up) {
    search(self, count, budget, is_given_up);
}
#endif

static void search_portably(ssat_dpll *self, size_t count, uint64_t budget, bool *is_given_up) {
    search(self, count, budget, is_given_up);
}

uint64_t ssat_dpll_run(ssat_dpll *self, size_t count, uint64_t budget, bool *is_given_up) {
    void (*kernel)(ssat_dpll *, size_t, uint64_t, bool *) = search_portably;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        kernel = search_with_avx2;
#endif
    self->work = 0;
    kernel(self, count, budget, is_given_up);
    return self->work;
}

void ssat_dpll_select(ssat_dpll *self, size_t lane, uint32_t selector) {
    self->selected[selector][lane / 64] |= (uint64_t)1 << (lane % 64);
}

static void add_gate(ssat_dpll *self, ssat_literal output, const ssat_literal *inputs,
                     uint32_t count) {
    uint32_t first = (uint32_t)self->inputs.count;
    for (uint32_t i = 0; i < count; i++)
        SSAT_PUSH(self->pool, self->inputs, inputs[i]);
    SSAT_PUSH(self->pool, self->gates, (gate){output, first, first + count});
}

static void copy_gates(ssat_dpll *self) {
    const ssat_circuit *circuit = self->problem.circuit;
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        ssat_gate own = circuit->cnf.gates.at[node];
        if (!ssat_is_free(own))
            add_gate(self, node * 2, circuit->cnf.inputs.at + own.first, own.count);
    }
    /* The order of a variable's thresholds follows from the gates, but not by propagation. */
    for (size_t v = 0; v < circuit->model->variables.count; v++)
        for (uint32_t t = circuit->first_threshold[v]; t + 1 < circuit->first_threshold[v + 1];
             t++) {
            ssat_literal gap[] = {circuit->thresholds[t] ^ 1, circuit->thresholds[t + 1]};
            if (SSAT_MAX(gap[0], gap[1]) >> 1 < circuit->core_end)
                add_gate(self, SSAT_FALSE, gap, 2);
        }
}

static void index_gates(ssat_dpll *self) {
    uint32_t *end = self->first_gate = SSAT_NEW(self->pool, uint32_t, self->node_count + 1);
    for (size_t g = 0; g < self->gates.count; g++)
        end[self->gates.at[g].output >> 1]++;
    for (size_t i = 0; i < self->inputs.count; i++)
        end[self->inputs.at[i] >> 1]++;
    for (size_t node = 0; node < self->node_count; node++)
        end[node + 1] += end[node];
    self->gates_of = SSAT_NEW(self->pool, uint32_t, end[self->node_count]);
    for (uint32_t g = 0; g < self->gates.count; g++) {
        self->gates_of[--end[self->gates.at[g].output >> 1]] = g;
        for (uint32_t i = self->gates.at[g].first; i < self->gates.at[g].end; i++)
            self->gates_of[--end[self->inputs.at[i] >> 1]] = g;
    }
}

static void list_candidates(ssat_dpll *self) {
    const ssat_circuit *circuit = self->problem.circuit;
    bool *is_selector = SSAT_NEW(self->pool, bool, self->node_count);
    for (size_t s = 0; s < self->problem.selectors.count; s++)
        is_selector[self->problem.selectors.at[s] >> 1] = true;
    for (size_t s = 0; s < circuit->slots.count; s++) {
        uint32_t node = circuit->slots.at[s];
        uint32_t degree = self->first_gate[node + 1] - self->first_gate[node];
        if (!is_selector[node])
            SSAT_PUSH(self->pool, self->candidates,
                      (candidate){node, 1 - 1.0F / (float)(degree + 1)});
    }
    SSAT_RESERVE(self->pool, self->decisions, self->candidates.count);
}

ssat_dpll *ssat_dpll_new(ssat_pool *pool, ssat_dpll_problem problem) {
    size_t nodes = problem.circuit->core_end, frames = problem.memory / (nodes * 2 * sizeof(lanes));
    if (frames < FEWEST_FRAMES)
        return NULL;
    ssat_dpll *self = SSAT_NEW(pool, ssat_dpll, 1);
    *self = (ssat_dpll){pool,
                        problem,
                        nodes,
                        frames,
                        .selected = SSAT_NEW(pool, lanes, problem.selectors.count),
                        .values = SSAT_NEW(pool, bool, problem.watched.count)};
    copy_gates(self);
    index_gates(self);
    list_candidates(self);
    self->dirty_words = (self->gates.count + 63) / 64;
    self->is_dirty = SSAT_NEW(pool, uint64_t, self->dirty_words);
    add_frame(self);
    return self;
}
