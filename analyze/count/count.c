#include "analyze/count/count.h"

#include "analyze/sat/allsat.h"

#include <inttypes.h>

enum {
    FIRST_ROUND_WORK = 1000000, /* The most that the search does before PicoSAT's first turn. */
    /* PicoSAT enumerates while the search refutes this many components for each that it solves. */
    REFUTED_PER_SOLVED = 2,
    /* It then gets this multiple of the search's work, divided by the solutions that it has found.
     */
    ENUMERATOR_SHARE = 40,
    MOST_ENUMERATED = 512 /* Solutions. After these it leaves the count to the search. */
};

ssat_counter *ssat_counter_new(ssat_pool *pool, const ssat_circuit *circuit,
                               ssat_resources resources) {
    ssat_counter *counter = SSAT_NEW(pool, ssat_counter, 1);
    ssat_cache *cache = ssat_cache_new(pool, resources.memory, false);
    *counter = (ssat_counter){
        pool, resources, ssat_search_new(pool, circuit, cache), {.pool = pool, .circuit = circuit}};
    return counter;
}

/* One count, in rounds of growing length. */
typedef struct query {
    ssat_counter *counter;
    uint64_t searched; /* Work. */
    ssat_allsat enumerator;
    ssat_ids cube;
    uint64_t found;
    bool has_solution;
} query;

static bool start_enumerator(query *self) {
    ssat_counter *counter = self->counter;
    const ssat_ids *assumed = &counter->search->decisions;
    ssat_pool *pool = ssat_pool_child(counter->pool);
    self->enumerator = (ssat_allsat){
        .pool = pool, .solver = ssat_cut_cnf_solver(&counter->cut_cnf), .room = MOST_ENUMERATED};
    for (size_t i = 0; i < assumed->count; i++) {
        ssat_literal same = counter->cut_cnf.literals[assumed->at[i] >> 1];
        if (same == SSAT_NONE)
            return false;
        SSAT_PUSH(pool, self->cube, same ^ (assumed->at[i] & 1));
    }
    for (uint32_t slot = 0; slot < counter->cut_cnf.circuit->slots.count; slot++)
        SSAT_PUSH(pool, self->enumerator.variables, slot + 1);
    ssat_allsat_start(&self->enumerator, &self->cube, 1);
    return true;
}

/* Gives PicoSAT its turn. True once it has found all the solutions. */
static bool enumerate(query *self) {
    ssat_allsat *enumerator = &self->enumerator;
    double start = ssat_now();
    if (!enumerator->pool && !start_enumerator(self))
        self->found = MOST_ENUMERATED;
    ssat_reply reply = SSAT_SATISFIABLE;
    while (reply == SSAT_SATISFIABLE && self->found < MOST_ENUMERATED) {
        uint64_t share = self->searched * ENUMERATOR_SHARE / (1 + self->found);
        if (enumerator->work >= share)
            break;
        reply = ssat_allsat_next(enumerator, share - enumerator->work);
        self->found += reply == SSAT_SATISFIABLE;
        self->counter->enumerated += reply == SSAT_SATISFIABLE;
    }
    self->counter->enumeration_seconds += ssat_now() - start;
    return reply == SSAT_UNSATISFIABLE;
}

static bool is_mostly_refuting(ssat_search_totals before, ssat_search_totals after) {
    return after.refuted - before.refuted > (after.solved - before.solved + 1) * REFUTED_PER_SOLVED;
}

/* Leaves the count as the search's result. */
static void run_rounds(query *self) {
    ssat_counter *counter = self->counter;
    ssat_search *search = counter->search;
    ssat_search_totals before = search->totals;
    for (uint64_t start = search->assignment.work;;) {
        uint64_t round = ssat_search_plan(search);
        if (ssat_search_run(search, self->searched < FIRST_ROUND_WORK
                                        ? SSAT_MIN(round, FIRST_ROUND_WORK)
                                        : round))
            return;
        self->searched = search->assignment.work - start;
        bool should_enumerate =
            self->found < MOST_ENUMERATED && is_mostly_refuting(before, search->totals);
        if (should_enumerate && enumerate(self)) {
            ssat_number_set(counter->pool, &search->result, self->found);
            return;
        }
        /* Counting a hard component is in vain if another has no solution. */
        if (!should_enumerate && !self->has_solution) {
            ssat_reply reply = ssat_search_ask(search, self->searched);
            self->has_solution = reply == SSAT_SATISFIABLE;
            search->result.count = 0;
            if (reply == SSAT_UNSATISFIABLE)
                return;
        }
    }
}

void ssat_count_under(ssat_counter *counter, const ssat_ids *assumptions, ssat_number *count) {
    count->count = 0;
    if (!ssat_search_assume_only(counter->search, assumptions))
        return;
    double start = ssat_now();
    query own = {counter};
    run_rounds(&own);
    ssat_number_copy(counter->pool, count, &counter->search->result);
    if (own.enumerator.pool) {
        ssat_allsat_rest(&own.enumerator);
        ssat_pool_free(own.enumerator.pool);
    }
    counter->seconds += ssat_now() - start;
}

uint64_t ssat_counter_calls(const ssat_counter *counter) {
    return (counter->search->solver ? ssat_solver_calls(counter->search->solver) : 0) +
           (counter->cut_cnf.solver ? ssat_solver_calls(counter->cut_cnf.solver) : 0);
}

void ssat_counter_report_search(const ssat_counter *counter) {
    ssat_pool *pool = counter->pool;
    const ssat_search *search = counter->search;
    double ordering = ssat_order_schedule_report(search->schedule);
    ssat_statistic(pool, "components",
                   "%" PRIu64 " counted, %" PRIu64 " refuted, %" PRIu64 " from the cache",
                   search->totals.solved, search->totals.refuted, search->totals.cache_hits);
    ssat_statistic(pool, "search", "%.4f s",
                   counter->seconds - counter->enumeration_seconds - ordering);
    if (counter->cut_cnf.solver) {
        ssat_statistic(pool, "states from PicoSAT", "%" PRIu64, counter->enumerated);
        ssat_statistic(pool, "enumeration", "%.4f s", counter->enumeration_seconds);
    }
}

void ssat_counter_report(const ssat_counter *counter) {
    ssat_counter_report_search(counter);
    ssat_statistic(counter->pool, "PicoSAT calls", "%" PRIu64, ssat_counter_calls(counter));
}

ssat_number ssat_count_shard(ssat_pool *pool, const ssat_circuit *circuit, ssat_resources resources,
                             ssat_shard shard) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_counter *counter = ssat_counter_new(scratch, circuit, resources);
    ssat_cubes cubes = ssat_shard_cubes(scratch, circuit, shard);
    ssat_number total = {0}, part = {0};
    for (size_t i = 0; i < cubes.count; i++) {
        ssat_count_under(counter, &cubes.at[i], &part);
        ssat_number_add(pool, &total, &part);
    }
    ssat_counter_report(counter);
    ssat_pool_free(scratch);
    return total;
}

/* The last assumption is "below the next level", and `left` counts the solutions without it. */
static void count_next_level(ssat_counter *counter, const ssat_ids *assumptions,
                             const ssat_number *left, ssat_number *count) {
    ssat_search *search = counter->search;
    ssat_ids earlier = {assumptions->at, assumptions->count - 1, 0};
    if (!ssat_search_assume_only(search, &earlier))
        count->count = 0;
    else if (search->assignment.holds[SSAT_LAST(*assumptions)])
        ssat_number_copy(counter->pool, count, left);
    else
        ssat_count_under(counter, assumptions, count);
}

void ssat_count_phenotypes(ssat_counter *counter, ssat_ids *assumptions, const ssat_number *total,
                           const ssat_ids *variables, ssat_phenotype_sink *sink, void *context) {
    const ssat_circuit *circuit = counter->search->circuit;
    ssat_pool *scratch = ssat_pool_child(counter->pool);
    size_t base = assumptions->count, depth = 0;
    int *levels = SSAT_NEW(scratch, int, variables->count + 1);
    /* left[d]: the solutions that agree with the levels before d, and were not visited yet. */
    ssat_number *left = SSAT_NEW(scratch, ssat_number, variables->count + 1);
    for (size_t d = 0; d <= variables->count; d++)
        SSAT_RESERVE(scratch, left[d], total->count + 1);
    ssat_number_copy(scratch, &left[0], total);
    for (bool is_fresh = true; left[depth].count || depth;) {
        if (depth == variables->count && left[depth].count) {
            if (!sink(context, levels, &left[depth]))
                break;
            left[depth].count = 0;
        }
        if (!left[depth].count) {
            depth -= depth > 0;
            is_fresh = false;
            continue;
        }
        ssat_tick(scratch);
        levels[depth] = is_fresh ? circuit->model->variables.at[variables->at[depth]].lowest
                                 : levels[depth] + 1;
        assumptions->count = base + depth * 2;
        ssat_circuit_pin(counter->pool, circuit, variables->at[depth], levels[depth], assumptions);
        count_next_level(counter, assumptions, &left[depth], &left[depth + 1]);
        ssat_number_subtract(&left[depth], &left[depth + 1]);
        depth++;
        is_fresh = true;
    }
    assumptions->count = base;
    ssat_pool_free(scratch);
}
