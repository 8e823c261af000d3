#include "analyze/count/ddnnf_sample.h"

#include "analyze/sat/bignum.h"
#include "convert/base/map.h"

typedef struct sampler {
    const ssat_ddnnf *graph;
    ssat_number *branch_sizes, *choice_sizes, ticket;
    uint64_t seed;
} sampler;

static const ssat_number *choice_size(sampler *self, uint32_t number) {
    ssat_number *size = &self->choice_sizes[number];
    const uint32_t *branches = self->graph->choices.at[number].branches;
    for (int side = size->count ? 2 : 0; side < 2 && branches[side] != SSAT_NONE; side++)
        ssat_number_add(self->graph->pool, size, &self->branch_sizes[branches[side]]);
    return size;
}

static int draw_side(void *context, uint32_t choice) {
    sampler *self = context;
    const uint32_t *branches = self->graph->choices.at[choice].branches;
    if (branches[1] == SSAT_NONE)
        return 0;
    ssat_number_random(self->graph->pool, &self->ticket, choice_size(self, choice), &self->seed);
    return ssat_number_compare(&self->ticket, &self->branch_sizes[branches[0]]) >= 0;
}

void ssat_randomise_cursor(ssat_cursor *cursor, uint64_t seed) {
    const ssat_ddnnf *graph = cursor->graph;
    ssat_pool *pool = graph->pool;
    sampler *self = SSAT_NEW(pool, sampler, 1);
    *self = (sampler){graph,
                      SSAT_NEW(pool, ssat_number, graph->branches.count),
                      SSAT_NEW(pool, ssat_number, graph->choices.count),
                      {0},
                      ssat_mix(seed)};
    for (size_t b = 0; b < graph->branches.count; b++) {
        ssat_and_node branch = graph->branches.at[b];
        ssat_tick(pool);
        ssat_number_set(pool, &self->branch_sizes[b], 1);
        for (uint32_t i = 0; i < branch.choice_count; i++)
            ssat_number_multiply(
                pool, &self->branch_sizes[b],
                choice_size(self, graph->items.at[branch.first + branch.setting_count + i]));
    }
    cursor->guide = draw_side;
    cursor->context = self;
}
