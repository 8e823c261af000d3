#include "analyze/count/ddnnf_count.h"

#include "convert/base/map.h"

typedef struct counts {
    ssat_pool *pool;
    const ssat_ddnnf *graph;
    ssat_number limbs; /* The count of each AND node, one after the other. */
    size_t *first_limb;
    ssat_number sum, part;
    uint64_t seed;
    /* By OR node, `stride` limbs each: the solutions of the root that pass through it. */
    mp_limb_t *flows;
    size_t stride;
} counts;

static ssat_number and_count(const counts *self, uint32_t node) {
    const size_t *first = self->first_limb + node;
    return (ssat_number){self->limbs.at + first[0], first[1] - first[0], 0};
}

/* The result lasts until the next call. */
static const ssat_number *or_count(counts *self, ssat_or_node node) {
    self->sum.count = 0;
    for (int side = 0; side < 2 && node.children[side] != SSAT_NONE; side++) {
        ssat_number term = and_count(self, node.children[side]);
        ssat_number_add(self->pool, &self->sum, &term);
    }
    return &self->sum;
}

/* The upward pass. False if the counts need more than `most_limbs`. */
static bool count_nodes(counts *self, uint32_t root, size_t most_limbs) {
    const ssat_ddnnf *graph = self->graph;
    self->first_limb = SSAT_NEW(self->pool, size_t, (size_t)root + 2);
    for (uint32_t number = 0; number <= root && self->limbs.count <= most_limbs; number++) {
        ssat_and_node node = graph->ands.at[number];
        ssat_number_set(self->pool, &self->part, 1);
        for (uint32_t i = 0; i < node.or_count; i++) {
            ssat_tick(self->pool);
            ssat_number_multiply(self->pool, &self->part,
                                 or_count(self, graph->ors.at[ssat_ors_of(graph, node)[i]]));
        }
        for (size_t i = 0; i < self->part.count; i++)
            SSAT_PUSH(self->pool, self->limbs, self->part.at[i]);
        self->first_limb[number + 1] = self->limbs.count;
    }
    return self->limbs.count <= most_limbs;
}

static int draw_child(void *context, uint32_t number) {
    counts *self = context;
    ssat_or_node node = self->graph->ors.at[number];
    if (node.children[1] == SSAT_NONE)
        return 0;
    ssat_number first = and_count(self, node.children[0]);
    ssat_number_random(self->pool, &self->part, or_count(self, node), &self->seed);
    return ssat_number_compare(&self->part, &first) >= 0;
}

void ssat_randomise_cursor(ssat_cursor *cursor, uint32_t root, uint64_t seed) {
    counts *self = SSAT_NEW(cursor->graph->pool, counts, 1);
    *self = (counts){cursor->graph->pool, cursor->graph, .seed = ssat_mix(seed)};
    count_nodes(self, root, SIZE_MAX);
    cursor->guide = draw_child;
    cursor->context = self;
}

/* Every solution that passes through an AND node has all its literals, and passes through all its
 * OR nodes. */
static void add_flow(counts *self, uint32_t number, const ssat_number *flow,
                     ssat_marginals *marginals) {
    ssat_and_node node = self->graph->ands.at[number];
    for (uint32_t i = 0; i < node.literal_count; i++)
        ssat_number_add(marginals->pool,
                        &marginals->by_literal[self->graph->items.at[node.first + i]], flow);
    for (uint32_t i = 0; i < node.or_count; i++) {
        mp_limb_t *sum = self->flows + ssat_ors_of(self->graph, node)[i] * self->stride;
        mpn_add(sum, sum, (mp_size_t)self->stride, flow->at, (mp_size_t)flow->count);
    }
}

/* The flow through an OR node is a multiple of its count, and divides as its children's counts do.
 */
static void divide_flow(counts *self, size_t number, ssat_marginals *marginals) {
    ssat_or_node node = self->graph->ors.at[number];
    ssat_number flow = {self->flows + number * self->stride, self->stride, 0};
    while (flow.count && !SSAT_LAST(flow))
        flow.count--;
    if (!flow.count)
        return;
    if (node.children[1] != SSAT_NONE) {
        ssat_number second = and_count(self, node.children[1]);
        ssat_number_copy(self->pool, &self->part, &flow);
        ssat_number_divide(self->pool, &self->part, or_count(self, node));
        ssat_number_multiply(self->pool, &self->part, &second);
        add_flow(self, node.children[1], &self->part, marginals);
        ssat_number_subtract(&flow, &self->part);
    }
    add_flow(self, node.children[0], &flow, marginals);
}

bool ssat_add_marginals(ssat_marginals *marginals, const ssat_ddnnf *graph, uint32_t root,
                        size_t memory) {
    counts self = {ssat_pool_child(marginals->pool), graph};
    size_t most_limbs = memory / 2 / sizeof(mp_limb_t);
    bool fits = count_nodes(&self, root, most_limbs + graph->slot_count * 4);
    ssat_number total = fits ? and_count(&self, root) : (ssat_number){0};
    self.stride = total.count;
    fits &= (graph->ors.count - graph->slot_count) * self.stride <= most_limbs;
    if (fits) {
        self.flows = SSAT_NEW(self.pool, mp_limb_t, graph->ors.count * self.stride);
        ssat_number_add(marginals->pool, &marginals->total, &total);
        add_flow(&self, root, &total, marginals);
        for (size_t number = graph->ors.count; number-- > 0;) {
            ssat_tick(self.pool);
            divide_flow(&self, number, marginals);
        }
    }
    ssat_pool_free(self.pool);
    return fits;
}
