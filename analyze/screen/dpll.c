#include "analyze/screen/dpll.h"

#include "analyze/screen/gate_index.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum {
    WORDS_PER_VISIT = 8, /* Reading so many vectors costs as much as the visit of a gate. */
    FEWEST_COPIES = 8    /* Of all literals' vectors, that the memory must hold. */
};

typedef uint64_t lanes __attribute__((vector_size(SSAT_DPLL_WORDS * 8), aligned(8)));

/* What a literal's lanes were before propagation added some. */
typedef struct change {
    lanes before;
    ssat_literal literal;
} change;

/* A decision on the stack. */
typedef struct frame {
    lanes alive;
    size_t trail_size;
    ssat_literal literal;
    uint32_t tried;     /* The values tried so far, true first. */
    uint64_t last_work; /* Past this, its lanes are given up. */
} frame;

struct ssat_dpll {
    ssat_pool *pool;
    ssat_dpll_problem problem;
    size_t node_count;
    ssat_gate_index index;
    lanes *selected;
    /* Of the run in hand: */
    lanes *holds;       /* By literal. */
    uint64_t *is_dirty; /* A bit for each gate. */
    size_t dirty_words;
    SSAT_LIST(change) trail;
    SSAT_LIST(frame) frames;
    /* For each maximal solution: the lanes that have it, and those of each maximised literal. */
    SSAT_LIST(lanes) maxima;
    bool *values;
    uint64_t work;
};

_Static_assert(SSAT_DPLL_WORDS == 4, "any() reads four words");

/* Vectors are passed by address, since their calling convention depends on the processor. */
INLINE bool any(const lanes *set) {
    typedef uint64_t half __attribute__((vector_size(16)));
    half some = (half){(*set)[0], (*set)[1]} | (half){(*set)[2], (*set)[3]};
    return (some[0] | some[1]) != 0;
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
    SSAT_PUSH(self->pool, self->trail, (change){holds[literal], literal});
    holds[literal] |= fresh;
    *alive &= ~(fresh & holds[literal ^ 1]);
    const ssat_gate_set *at = self->index.sets.at + self->index.first_set[literal >> 1],
                        *end = self->index.sets.at + self->index.first_set[(literal >> 1) + 1];
    for (uint64_t *is_dirty = self->is_dirty; at < end; at++)
        is_dirty[at->word] |= at->bits;
}

/* Unit propagation on all the clauses of one gate. */
INLINE void visit(ssat_dpll *self, lanes *holds, lanes *alive, ssat_and_gate own) {
    const ssat_literal *inputs = self->index.inputs.at;
    lanes one_open = {0}, two_open = {0}, one_false = {0};
    for (uint32_t i = own.first; i < own.end; i++) {
        lanes open = ~holds[inputs[i]];
        two_open |= one_open & open;
        one_open |= open;
        one_false |= holds[inputs[i] ^ 1];
    }
    lanes ruled = ~holds[own.forcing], all_true = ~one_open;
    lanes is_true = holds[own.output] & ruled, is_false = holds[own.output ^ 1];
    one_false &= ruled;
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
INLINE void propagate(ssat_dpll *self, lanes *survivors) {
    lanes alive = *survivors, *holds = self->holds;
    uint64_t *is_dirty = self->is_dirty, visits = 0;
    for (uint64_t before = UINT64_MAX; visits != before && any(&alive);) {
        before = visits;
        for (size_t w = 0; w < self->dirty_words && any(&alive); w++)
            for (; is_dirty[w]; visits++) {
                int bit = __builtin_ctzll(is_dirty[w]);
                visit(self, holds, &alive, self->index.gates.at[w * 64 + (size_t)bit]);
                is_dirty[w] &= ~((uint64_t)1 << bit);
            }
        self->work += 1 + self->dirty_words / WORDS_PER_VISIT;
    }
    memset(is_dirty, 0, self->dirty_words * sizeof *is_dirty);
    *survivors = alive;
    self->work += visits;
}

/* A lane in which the literal's node has a value already follows only that branch. So the lanes
 * stay in step, and touch the same gates. */
INLINE void decide(ssat_dpll *self, lanes *alive, ssat_literal literal) {
    *alive &= ~self->holds[literal ^ 1];
    imply(self, self->holds, alive, literal, alive);
    propagate(self, alive);
}

INLINE void undo(ssat_dpll *self, size_t trail_size) {
    for (size_t i = self->trail.count; i-- > trail_size;)
        self->holds[self->trail.at[i].literal] = self->trail.at[i].before;
    self->trail.count = trail_size;
}

INLINE unsigned count_open(const ssat_dpll *self, const lanes *alive, ssat_literal literal) {
    lanes open = *alive & ~(self->holds[literal] | self->holds[literal ^ 1]);
    return any(&open) ? size_of(&open) : 0;
}

/* A maximised literal is tried true first, so a solution comes after all that have more of them
 * (Di Rosa, Giunchiglia and Maratea, 2010). It is maximal unless one of those is known already. */
INLINE void keep_maximal(ssat_dpll *self, lanes *solved) {
    const ssat_ids *literals = &self->problem.maximised;
    size_t size = literals->count + 1, read = 0;
    for (size_t end = self->maxima.count; end && any(solved); end -= size) {
        const lanes *known = self->maxima.at + end - size;
        lanes within = *solved & known[0];
        for (size_t i = 0; i < literals->count && any(&within); i++, read++)
            within &= known[i + 1] | ~self->holds[literals->at[i]];
        *solved &= ~within;
        read++;
    }
    self->work += read / WORDS_PER_VISIT;
    if (!any(solved))
        return;
    SSAT_PUSH(self->pool, self->maxima, *solved);
    for (size_t i = 0; i < literals->count; i++)
        SSAT_PUSH(self->pool, self->maxima, self->holds[literals->at[i]]);
}

/* Hands over the lanes in which all candidates have a value, in groups that agree on the watched
 * literals. */
INLINE void take_solutions(ssat_dpll *self, lanes *alive) {
    const ssat_ids *watched = &self->problem.watched;
    const lanes *holds = self->holds;
    lanes solved = *alive;
    for (size_t c = self->index.candidates.count; c-- > 0 && any(&solved);)
        solved &= holds[self->index.candidates.at[c]] | holds[self->index.candidates.at[c] ^ 1];
    *alive &= ~solved;
    if (self->problem.maximised.count && any(&solved))
        keep_maximal(self, &solved);
    for (int w = 0; w < SSAT_DPLL_WORDS; w++)
        while (solved[w]) {
            int bit = __builtin_ctzll(solved[w]);
            lanes group = solved;
            for (size_t i = 0; i < watched->count; i++) {
                self->values[i] = holds[watched->at[i]][w] >> bit & 1;
                group &= holds[watched->at[i] ^ !self->values[i]];
            }
            uint32_t list[SSAT_DPLL_LANES];
            self->problem.sink(self->problem.context, self->values, list, list_lanes(&group, list));
            solved &= ~group;
            self->work += 1 + (self->index.candidates.count + watched->count) / WORDS_PER_VISIT;
        }
}

/* The first candidate that is open in half of the lanes, or else the one that is open in most. */
INLINE ssat_literal choose(ssat_dpll *self, const lanes *alive) {
    uint32_t best = 0, c = 0;
    for (unsigned most = 0, all = size_of(alive);
         c < self->index.candidates.count && most * 2 < all; c++) {
        unsigned open = count_open(self, alive, self->index.candidates.at[c]);
        best = open > most ? self->index.candidates.at[c] : best;
        most = SSAT_MAX(most, open);
    }
    self->work += c / WORDS_PER_VISIT;
    return best;
}

INLINE void start(ssat_dpll *self, lanes *alive) {
    const ssat_ids *selectors = &self->problem.selectors,
                   *facts = &self->problem.circuit->cnf.facts;
    memset(self->holds, 0, self->node_count * 2 * sizeof(lanes));
    self->holds[SSAT_TRUE] = *alive;
    self->trail.count = self->frames.count = self->maxima.count = 0;
    for (size_t s = 0; s < selectors->count; s++) {
        self->holds[selectors->at[s]] = self->selected[s];
        self->holds[selectors->at[s] ^ 1] = ~self->selected[s];
        self->selected[s] = (lanes){0};
    }
    for (size_t g = 0; g < self->index.gates.count; g++) {
        ssat_and_gate own = self->index.gates.at[g];
        imply(self, self->holds, alive, own.output, &self->holds[own.forcing]);
        self->is_dirty[g / 64] |= (uint64_t)1 << (g % 64);
    }
    for (size_t f = 0; f < facts->count; f++)
        imply(self, self->holds, alive, facts->at[f], alive);
    propagate(self, alive);
    self->trail.count = 0;
}

/* Takes the solutions, and puts a decision for the other lanes on the stack. */
INLINE void descend(ssat_dpll *self, lanes *alive, uint64_t budget) {
    take_solutions(self, alive);
    if (!any(alive))
        return;
    ssat_literal literal = choose(self, alive);
    uint64_t last_work = self->work + size_of(alive) * budget;
    if (self->frames.count)
        last_work = SSAT_MIN(last_work, SSAT_LAST(self->frames).last_work);
    SSAT_PUSH(self->pool, self->frames, (frame){*alive, self->trail.count, literal, 0, last_work});
}

INLINE void search(ssat_dpll *self, size_t count, uint64_t budget, bool *is_given_up) {
    lanes alive = {0}, given_up = {0};
    for (size_t lane = 0; lane < count; lane++)
        alive[lane / 64] |= (uint64_t)1 << (lane % 64);
    start(self, &alive);
    for (;; ssat_tick(self->pool)) {
        descend(self, &alive, budget);
        if (!self->frames.count)
            break;
        frame *top = &SSAT_LAST(self->frames);
        bool is_over = self->work > top->last_work ||
                       self->trail.count * sizeof(change) + self->maxima.count * sizeof(lanes) >
                           self->problem.memory;
        alive = top->alive & ~given_up;
        undo(self, top->trail_size);
        if (top->tried < 2 && !is_over) {
            decide(self, &alive, top->literal ^ top->tried++);
            continue;
        }
        if (top->tried < 2)
            given_up |= alive;
        alive = (lanes){0};
        self->frames.count--;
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

ssat_dpll *ssat_dpll_new(ssat_pool *pool, ssat_dpll_problem problem) {
    enum { LINE = 64 }; /* Bytes of a cache line. */
    size_t nodes = problem.circuit->core_end;
    if (problem.memory / (nodes * 2 * sizeof(lanes)) < FEWEST_COPIES)
        return NULL;
    ssat_dpll *self = SSAT_NEW(pool, ssat_dpll, 1);
    char *block = ssat_alloc(pool, nodes * 2 + LINE / sizeof(lanes) + 1, sizeof(lanes));
    *self = (ssat_dpll){pool,
                        problem,
                        nodes,
                        .selected = SSAT_NEW(pool, lanes, problem.selectors.count),
                        .holds = (void *)(block + (-(uintptr_t)block & (LINE - 1))),
                        .values = SSAT_NEW(pool, bool, problem.watched.count)};
    self->index = ssat_index_gates(pool, problem.circuit, &problem.selectors, &problem.maximised);
    self->dirty_words = (self->index.gates.count + 63) / 64;
    self->is_dirty = SSAT_NEW(pool, uint64_t, self->dirty_words);
    return self;
}
