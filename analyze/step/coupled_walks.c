#include "analyze/step/coupled_walks.h"

#include "analyze/step/submodel.h"
#include "convert/base/bitset.h"

enum { WORDS = 4, LANES = WORDS * 64, SWEEPS_PER_PHASE = 3 };
enum { MAY_RISE = 1, MAY_FALL = 2, MAY_MOVE = MAY_RISE | MAY_FALL };

typedef struct lanes {
    uint64_t words[WORDS];
} lanes;

/* Operands are twice a place in `values`, plus 1 for its negation. */
typedef struct and_gate {
    uint32_t left, right;
} and_gate;

struct ssat_coupled_walks {
    ssat_pool *pool;
    const ssat_conversion *conversion;
    uint32_t count, bit_count;
    SSAT_LIST(and_gate) gates;
    uint32_t *first_gate; /* By variable, and one more. */
    uint32_t *targets;    /* By bit: the operand for "the target reaches this threshold". */
    lanes *values;        /* False, then the bits, then the gates of one variable. */
    ssat_ids order;       /* Regulators first, where feedback allows. */
    uint8_t *directions;  /* By variable, in the present phase. */
    int *levels;
    uint32_t used; /* Lanes. */
    uint64_t phases, seed;
    ssat_state_set *ends;
};

static void compile_rule(ssat_coupled_walks *self, ssat_walk *walk, uint32_t v) {
    const ssat_support *support = &self->conversion->supports[v];
    ssat_walk_restart(walk);
    for (int k = 0; k < support->coding->span; k++) {
        ssat_walk_to(walk, support->target_at_least[k + 1]);
        for (size_t i = 0; i < walk->order.count; i++) {
            ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
            uint32_t *operand = &walk->image[walk->order.at[i]], is_or = node.kind == SSAT_OR;
            if (!ssat_is_connective(node)) {
                *operand = 2 * (1 + node.left);
                continue;
            }
            uint32_t gate = (uint32_t)self->gates.count - self->first_gate[v];
            *operand = 2 * (1 + self->bit_count + gate) + is_or;
            SSAT_PUSH(self->pool, self->gates,
                      (and_gate){ssat_image(walk, node.left) ^ is_or,
                                 ssat_image(walk, node.right) ^ is_or});
        }
        self->targets[support->first_bit + k] = ssat_image(walk, support->target_at_least[k + 1]);
    }
    self->first_gate[v + 1] = (uint32_t)self->gates.count;
}

ssat_coupled_walks *ssat_coupled_walks_new(ssat_pool *pool, const ssat_conversion *van_ham) {
    uint32_t count = (uint32_t)van_ham->model->variables.count, most_gates = 0;
    ssat_coupled_walks *self = SSAT_NEW(pool, ssat_coupled_walks, 1);
    *self = (ssat_coupled_walks){pool,
                                 van_ham,
                                 count,
                                 (uint32_t)van_ham->owner.count,
                                 .first_gate = SSAT_NEW(pool, uint32_t, count + 1),
                                 .targets = SSAT_NEW(pool, uint32_t, van_ham->owner.count),
                                 .order = ssat_digraph_postorder(
                                     pool, ssat_regulator_graph(pool, van_ham->model), NULL, NULL),
                                 .directions = SSAT_NEW(pool, uint8_t, count),
                                 .levels = SSAT_NEW(pool, int, count)};
    ssat_walk walk = {.pool = ssat_pool_child(pool), .graph = van_ham->graph};
    for (uint32_t v = 0; v < count; v++) {
        compile_rule(self, &walk, v);
        most_gates = SSAT_MAX(most_gates, self->first_gate[v + 1] - self->first_gate[v]);
    }
    ssat_pool_free(walk.pool);
    self->values = SSAT_NEW(pool, lanes, (size_t)1 + self->bit_count + most_gates);
    return self;
}

static inline uint64_t word_of(const lanes *values, uint32_t operand, int word) {
    return values[operand >> 1].words[word] ^ -(uint64_t)(operand & 1);
}

/* Gives the variable a step in the allowed directions, and marks in `enabled` the lanes in which it
 * could have taken any. */
static void update(ssat_coupled_walks *self, uint32_t v, unsigned directions, lanes *enabled) {
    lanes *values = self->values, *result = values + 1 + self->bit_count;
    for (uint32_t g = self->first_gate[v], end = self->first_gate[v + 1]; g < end; g++) {
        and_gate gate = self->gates.at[g];
        lanes both;
        for (int w = 0; w < WORDS; w++)
            both.words[w] = word_of(values, gate.left, w) & word_of(values, gate.right, w);
        *result++ = both;
    }
    const ssat_support *support = &self->conversion->supports[v];
    int span = support->coding->span;
    lanes *bits = values + 1 + support->first_bit, flips[SSAT_MOST_BITS];
    uint64_t may_rise = directions & MAY_RISE ? UINT64_MAX : 0,
             may_fall = directions & MAY_FALL ? UINT64_MAX : 0;
    for (int k = 0; k < span; k++)
        for (int w = 0; w < WORDS; w++) {
            uint64_t target = word_of(values, self->targets[support->first_bit + k], w),
                     rises = (k ? bits[k - 1].words[w] : UINT64_MAX) & ~bits[k].words[w] & target,
                     falls =
                         bits[k].words[w] & ~(k + 1 < span ? bits[k + 1].words[w] : 0) & ~target;
            flips[k].words[w] = (rises & may_rise) | (falls & may_fall);
            enabled->words[w] |= rises | falls;
        }
    for (int k = 0; k < span; k++)
        for (int w = 0; w < WORDS; w++)
            bits[k].words[w] ^= flips[k].words[w];
}

/* In every other phase, some variables may move in only one direction. That stops the negative
 * cycles through them, and so brings walks that oscillate out of step to the same state. */
static void choose_directions(ssat_coupled_walks *self, uint64_t phase, uint64_t *seed) {
    uint64_t is_free_unless_clear = (1U << (1 + phase / 2 % 3)) - 1;
    for (uint32_t v = 0; v < self->count; v++) {
        uint64_t random = ssat_random(seed);
        self->directions[v] = phase % 2 == 0 || (random & is_free_unless_clear) ? MAY_MOVE
                              : random >> 63                                    ? MAY_RISE
                                                                                : MAY_FALL;
    }
}

/* Returns the lanes that were not stable in the last sweep. */
static lanes run_phase(ssat_coupled_walks *self, uint64_t phase, uint64_t *seed) {
    choose_directions(self, phase, seed);
    lanes enabled = {0};
    /* Random picks give every path a chance, and sweeps in order carry a change far. */
    for (uint32_t i = 0; i < self->count * (phase % 8); i++) {
        uint32_t v = (uint32_t)((ssat_random(seed) >> 32) * self->count >> 32);
        update(self, v, self->directions[v], &enabled);
    }
    for (int sweep = 0; sweep < SWEEPS_PER_PHASE; sweep++) {
        enabled = (lanes){0};
        for (uint32_t i = 0; i < self->count; i++)
            update(self, self->order.at[i], self->directions[self->order.at[i]], &enabled);
    }
    return enabled;
}

static void add_end(ssat_coupled_walks *self, uint32_t lane) {
    const ssat_conversion *conversion = self->conversion;
    for (uint32_t v = 0; v < self->count; v++)
        self->levels[v] = conversion->model->variables.at[v].lowest;
    for (uint32_t bit = 0; bit < self->bit_count; bit++)
        self->levels[conversion->owner.at[bit]] +=
            ssat_bitset_has(self->values[1 + bit].words, lane);
    ssat_state_set_add(self->ends, self->levels);
}

static bool has_used_lane(const ssat_coupled_walks *self, const lanes *marked) {
    for (uint32_t lane = 0; lane < self->used; lane++)
        if (ssat_bitset_has(marked->words, lane))
            return true;
    return false;
}

void ssat_coupled_walks_finish(ssat_coupled_walks *walks) {
    uint64_t seed = walks->seed;
    for (uint64_t phase = 0; phase < walks->phases && walks->used; phase++) {
        ssat_poll(walks->pool);
        lanes enabled = run_phase(walks, phase, &seed);
        if (!has_used_lane(walks, &enabled))
            walks->used = 0;
    }
    lanes enabled = {0};
    for (uint32_t v = 0; v < walks->count && walks->used; v++)
        update(walks, v, 0, &enabled);
    for (uint32_t lane = 0; lane < walks->used; lane++)
        if (ssat_bitset_has(enabled.words, lane))
            add_end(walks, lane);
    memset(walks->values + 1, 0, walks->bit_count * sizeof(lanes));
    walks->used = 0;
}

void ssat_coupled_walks_plan(ssat_coupled_walks *walks, uint64_t phases, uint64_t seed,
                             ssat_state_set *ends) {
    walks->phases = phases;
    walks->seed = ssat_mix(seed);
    walks->ends = ends;
}

void ssat_coupled_walks_add(ssat_coupled_walks *walks, const int *levels) {
    const ssat_conversion *conversion = walks->conversion;
    uint32_t word = walks->used / 64, shift = walks->used % 64;
    lanes *bit = walks->values + 1;
    for (uint32_t v = 0; v < walks->count; v++) {
        const ssat_variable *variable = &conversion->model->variables.at[v];
        for (int level = variable->lowest; level < variable->highest; level++)
            bit++->words[word] |= (uint64_t)(levels[v] > level) << shift;
    }
    if (++walks->used == LANES)
        ssat_coupled_walks_finish(walks);
}
