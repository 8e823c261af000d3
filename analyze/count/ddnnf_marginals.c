#include "analyze/count/ddnnf_marginals.h"

typedef struct weigher {
    ssat_pool *pool;
    const ssat_ddnnf *graph;
    /* The number of solutions of each branch, one after the other. */
    ssat_number limbs;
    size_t *first_limb;
    /* By choice, `stride` limbs each: the solutions of the root that pass through it. */
    mp_limb_t *flows;
    size_t stride;
    ssat_number size, part;
} weigher;

static ssat_number size_of(const weigher *self, uint32_t branch) {
    const size_t *first = self->first_limb + branch;
    return (ssat_number){self->limbs.at + first[0], first[1] - first[0], 0};
}

static const ssat_number *choice_size(weigher *self, ssat_or_node choice) {
    self->size.count = 0;
    for (int side = 0; side < 2 && choice.branches[side] != SSAT_NONE; side++) {
        ssat_number size = size_of(self, choice.branches[side]);
        ssat_number_add(self->pool, &self->size, &size);
    }
    return &self->size;
}

static const uint32_t *choices_of(const ssat_ddnnf *graph, ssat_and_node branch) {
    return graph->items.at + branch.first + branch.setting_count;
}

static bool count_forwards(weigher *self, uint32_t root, size_t most_limbs) {
    const ssat_ddnnf *graph = self->graph;
    for (uint32_t b = 0; b <= root && self->limbs.count <= most_limbs; b++) {
        ssat_and_node branch = graph->branches.at[b];
        ssat_number_set(self->pool, &self->part, 1);
        for (uint32_t i = 0; i < branch.choice_count; i++) {
            ssat_tick(self->pool);
            ssat_number_multiply(
                self->pool, &self->part,
                choice_size(self, graph->choices.at[choices_of(graph, branch)[i]]));
        }
        for (size_t i = 0; i < self->part.count; i++)
            SSAT_PUSH(self->pool, self->limbs, self->part.at[i]);
        self->first_limb[b + 1] = self->limbs.count;
    }
    return self->limbs.count <= most_limbs;
}

/* Every solution that takes a branch has all its settings, and passes through all its choices. */
static void spread(weigher *self, uint32_t number, const ssat_number *flow,
                   ssat_marginals *weights) {
    ssat_and_node branch = self->graph->branches.at[number];
    for (uint32_t i = 0; i < branch.setting_count; i++)
        ssat_number_add(weights->pool,
                        &weights->by_setting[self->graph->items.at[branch.first + i]], flow);
    for (uint32_t i = 0; i < branch.choice_count; i++) {
        mp_limb_t *sum = self->flows + choices_of(self->graph, branch)[i] * self->stride;
        mpn_add(sum, sum, (mp_size_t)self->stride, flow->at, (mp_size_t)flow->count);
    }
}

/* The flow through a choice is a multiple of its size, and parts as the sizes of its branches do.
 */
static void divide_flow(weigher *self, size_t number, ssat_marginals *weights) {
    ssat_or_node choice = self->graph->choices.at[number];
    ssat_number through = {self->flows + number * self->stride, self->stride, 0};
    while (through.count && !SSAT_LAST(through))
        through.count--;
    if (!through.count)
        return;
    if (choice.branches[1] != SSAT_NONE) {
        ssat_number size = size_of(self, choice.branches[1]);
        ssat_number_copy(self->pool, &self->part, &through);
        ssat_number_divide(self->pool, &self->part, choice_size(self, choice));
        ssat_number_multiply(self->pool, &self->part, &size);
        spread(self, choice.branches[1], &self->part, weights);
        ssat_number_subtract(&through, &self->part);
    }
    spread(self, choice.branches[0], &through, weights);
}

bool ssat_add_marginals(ssat_marginals *weights, const ssat_ddnnf *graph, uint32_t root,
                        size_t memory) {
    weigher self = {.pool = ssat_pool_child(weights->pool), .graph = graph};
    size_t most_limbs = memory / 2 / sizeof(mp_limb_t);
    self.first_limb = SSAT_NEW(self.pool, size_t, (size_t)root + 2);
    bool fits = count_forwards(&self, root, most_limbs + graph->slot_count * 4);
    ssat_number total = fits ? size_of(&self, root) : (ssat_number){0};
    self.stride = total.count;
    fits &= (graph->choices.count - graph->slot_count) * self.stride <= most_limbs;
    if (fits) {
        self.flows = SSAT_NEW(self.pool, mp_limb_t, graph->choices.count * self.stride);
        ssat_number_add(weights->pool, &weights->total, &total);
        spread(&self, root, &total, weights);
        for (size_t choice = graph->choices.count; choice-- > 0;) {
            ssat_tick(self.pool);
            divide_flow(&self, choice, weights);
        }
    }
    ssat_pool_free(self.pool);
    return fits;
}
