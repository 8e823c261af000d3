#include "analyze/count/order.h"

#include "analyze/count/order_levels.h"
#include "analyze/count/order_treedec.h"
#include "convert/base/map.h"

#include <inttypes.h>

enum {
    FIRST_WORK = 20000,         /* The search's work before the first tree decomposition, */
    FIRST_WORK_PER_NODE = 400,  /* and more for each node of the core, */
    WORK_PER_PAIR_OF_NODES = 6, /* and for each pair of nodes if the rules are wide sums. */
    GROWTH = 6,                 /* The factor by which the work grows between two reviews. */
    EFFORT_SHARE = 4,           /* A review may take the search's work divided by this. */
    DEPTH_WEIGHT = 1000         /* The priority of one level of the tree, in uses of a node. */
};
/* The work after which the order is final. */
#define LAST_REVIEW 4000000000U

struct ssat_order_schedule {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    uint64_t next_review;
    ssat_ordering best;
    int64_t *priority;
    const int64_t *adopted;   /* Serves until the first review. */
    const int64_t *by_levels; /* If there is such an order, it starts each round. */
    double seconds;
};

ssat_order_schedule *ssat_order_schedule_new(ssat_pool *pool, const ssat_circuit *circuit) {
    ssat_order_schedule *schedule = SSAT_NEW(pool, ssat_order_schedule, 1);
    *schedule = (ssat_order_schedule){
        pool, circuit, FIRST_WORK + (uint64_t)circuit->core_end * FIRST_WORK_PER_NODE,
        .by_levels = ssat_order_by_levels(pool, circuit)};
    /* One wide rule takes about that long, and looking for another order would only delay it. */
    if (schedule->by_levels)
        schedule->next_review +=
            SSAT_MIN((uint64_t)circuit->core_end * circuit->core_end * WORK_PER_PAIR_OF_NODES,
                     LAST_REVIEW / 2);
    return schedule;
}

void ssat_order_schedule_adopt(ssat_order_schedule *schedule, const int64_t *priority,
                               uint64_t work) {
    schedule->adopted = priority;
    schedule->next_review = SSAT_MAX(schedule->next_review, work);
}

static void review(ssat_order_schedule *self, uint64_t effort) {
    double start = ssat_now();
    ssat_ordering found = ssat_order_nodes(self->pool, self->circuit, effort);
    self->seconds += ssat_now() - start;
    /* A new order makes most of the cache useless, so it must be clearly better. */
    if (self->best.depth && found.cost > self->best.cost - 1.5) {
        ssat_release(found.depth);
        return;
    }
    ssat_release(self->best.depth);
    self->best = found;
    if (!self->priority)
        self->priority = SSAT_NEW(self->pool, int64_t, self->circuit->core_end);
    for (uint32_t node = 0; node < self->circuit->core_end; node++)
        self->priority[node] = -(int64_t)found.depth[node] * DEPTH_WEIGHT;
}

uint64_t ssat_schedule_order(ssat_order_schedule *self, uint64_t work, const int64_t **priority) {
    if (work >= self->next_review) {
        /* The effort follows the schedule, so the order does not depend on how late the call is. */
        while (self->next_review < LAST_REVIEW && self->next_review * GROWTH <= work)
            self->next_review *= GROWTH;
        review(self, SSAT_MIN(self->next_review, LAST_REVIEW) / EFFORT_SHARE);
        self->next_review =
            self->next_review < LAST_REVIEW ? self->next_review * GROWTH : UINT64_MAX;
    }
    uint64_t turn = self->priority ? self->next_review / 2 : self->next_review;
    if (self->by_levels && work < turn && self->next_review < UINT64_MAX) {
        *priority = self->by_levels;
        return turn - work;
    }
    *priority = self->priority ? self->priority : self->adopted;
    return self->next_review - work;
}

double ssat_order_schedule_report(const ssat_order_schedule *schedule) {
    if (schedule->by_levels)
        ssat_statistic(schedule->pool, "order", "by the layers of wide rules");
    if (schedule->best.depth) {
        ssat_statistic(schedule->pool, "width of the tree decomposition", "%" PRIu32,
                       schedule->best.width);
        ssat_statistic(schedule->pool, "ordering", "%.4f s", schedule->seconds);
    }
    return schedule->seconds;
}

/* The open slots nearest the centre of a tree decomposition. */
static ssat_ids central_slots(ssat_pool *pool, const ssat_circuit *circuit, size_t wanted) {
    ssat_assignment assignment;
    ssat_assignment_start(pool, &assignment, circuit);
    uint32_t *depth = ssat_order_nodes(pool, circuit, 0).depth;
    bool *is_chosen = SSAT_NEW(pool, bool, circuit->core_end);
    ssat_ids chosen = {0};
    while (chosen.count < wanted) {
        uint32_t best = SSAT_NONE;
        for (size_t slot = 0; slot < circuit->slots.count; slot++) {
            uint32_t node = circuit->slots.at[slot];
            if (!is_chosen[node] && ssat_is_open(&assignment, node) &&
                (best == SSAT_NONE || depth[node] < depth[best]))
                best = node;
        }
        if (best == SSAT_NONE)
            break;
        is_chosen[best] = true;
        SSAT_PUSH(pool, chosen, best);
    }
    return chosen;
}

/* Cubes differ a lot in size, so each shard gets many, from all over the problem. */
static size_t cube_size(ssat_shard shard) {
    enum { EXTRA_BITS = 5 }; /* Each shard gets at least 2 to this power cubes. */
    return shard.count <= 1 ? 0 : 32 - (size_t)__builtin_clz(shard.count - 1) + EXTRA_BITS;
}

ssat_cubes ssat_deal_cubes(ssat_pool *pool, const ssat_ids *ranked, ssat_shard shard) {
    ssat_ids nodes = {ranked->at, ranked->at ? SSAT_MIN(ranked->count, cube_size(shard)) : 0, 0};
    ssat_cubes cubes = {0};
    shard = shard.count ? shard : (ssat_shard){0, 1};
    for (uint64_t values = 0; values < (uint64_t)1 << nodes.count; values++) {
        if ((values + ssat_mix(values / shard.count) % shard.count) % shard.count != shard.index)
            continue;
        ssat_ids cube = {0};
        for (size_t i = 0; i < nodes.count; i++)
            SSAT_PUSH(pool, cube,
                      nodes.at[i] * 2 + (uint32_t)(values >> (nodes.count - 1 - i) & 1));
        SSAT_PUSH(pool, cubes, cube);
    }
    return cubes;
}

ssat_cubes ssat_shard_cubes(ssat_pool *pool, const ssat_circuit *circuit, ssat_shard shard) {
    ssat_ids nodes =
        shard.count > 1 ? central_slots(pool, circuit, cube_size(shard)) : (ssat_ids){0};
    return ssat_deal_cubes(pool, &nodes, shard);
}
