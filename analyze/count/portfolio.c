#include "analyze/count/portfolio.h"

#include "convert/base/thread_group.h"

typedef struct race {
    ssat_search *leader;
    ssat_search start; /* A copy of the leader, for helpers to read while it runs. */
    uint64_t budget;
    bool is_finished;
    atomic_bool has_winner;
    ssat_number result; /* The winning helper's, in room that any count fits in. */
} race;

static void lead(ssat_pool *pool, void *data) {
    (void)pool;
    race *shared = data;
    shared->is_finished = ssat_search_run(shared->leader, shared->budget);
}

static void help(ssat_pool *pool, race *shared, unsigned variant) {
    ssat_search *search = ssat_search_new(pool, shared->start.circuit, shared->start.cache);
    search->variant = variant;
    search->is_needless = &shared->has_winner;
    search->splitter.priority = shared->start.splitter.priority;
    search->splitter.keys = shared->start.splitter.keys;
    ssat_search_assume_only(search, &shared->start.decisions);
    if (ssat_search_run(search, UINT64_MAX) && !atomic_exchange(&shared->has_winner, true))
        ssat_number_copy(pool, &shared->result, &search->result);
}

/* Only the leader cancels, since a search that was stopped by a failure cannot be used again. */
static void run_member(ssat_pool *pool, ssat_thread_group *group, unsigned member, void *data) {
    race *shared = data;
    ssat_error error;
    if (member)
        help(pool, shared, member);
    else if (ssat_attempt(shared->leader->pool, lead, shared, &error) == SSAT_OK)
        ssat_thread_group_cancel(group);
    else
        ssat_fail_again(pool, &error);
}

bool ssat_race(ssat_search *search, unsigned threads, uint64_t budget) {
    if (threads <= 1)
        return ssat_search_run(search, budget);
    ssat_pool *scratch = ssat_pool_child(search->pool);
    race shared = {search, *search, budget};
    shared.start.decisions = (ssat_ids){0};
    for (size_t i = 0; i < search->decisions.count; i++)
        SSAT_PUSH(scratch, shared.start.decisions, search->decisions.at[i]);
    SSAT_RESERVE(scratch, shared.result, search->circuit->slots.count / GMP_NUMB_BITS + 1);
    search->is_needless = &shared.has_winner;
    ssat_thread_group_run(search->pool, threads, run_member, &shared);
    search->is_needless = NULL;
    if (shared.has_winner)
        ssat_number_copy(search->pool, &search->result, &shared.result);
    ssat_pool_free(scratch);
    return shared.is_finished || shared.has_winner;
}
