/* Who finds the solutions of a listing, and when they are handed out.
 *
 * PicoSAT enumerates (AllSAT), and its solutions are held back so that they can be sorted. As soon
 * as there are known to be SSAT_MANY, the rest are compiled into decision-DNNFs and read from
 * those. A probe, which is a short compilation before PicoSAT starts and now and then later, tells
 * this early. If a probe finds that there are fewer, its result is dropped, so that PicoSAT finds
 * every state of a short listing. Every choice goes by work done and never by the clock, so the
 * same listing always comes in the same order. */
#ifndef SSAT_COUNT_LIST_STRATEGY_H
#define SSAT_COUNT_LIST_STRATEGY_H

#include "analyze/count/decode.h"
#include "analyze/count/direct.h"
#include "analyze/count/recheck.h"

enum { SSAT_MANY = SSAT_BATCH_SIZE }; /* Solutions; no more than SSAT_COUNT_CAP. */

typedef struct ssat_listing {
    const ssat_circuit *circuit;
    /* If set, it alone finds the solutions, of its own shard. `circuit` must be its outline. */
    ssat_direct *direct;
    ssat_resources resources;
    ssat_shard shard;
    uint64_t limit; /* UINT64_MAX for none. */
    bool is_sample; /* Draw `limit` solutions, uniformly and independently. Not with `direct`. */
    uint64_t seed;
    /* Sort the solutions if there are fewer than SSAT_MANY. If PicoSAT then works for about a
     * minute without an end, those found so far come first. */
    bool sorts_few;
    ssat_state_check *check; /* Optional; see ssat_recheck. */
    void *check_context;
    bool is_quiet; /* Give no statistics. */
    /* Results, which are also right after a failure: */
    uint64_t listed, solver_calls;
    bool is_cut;    /* There are more solutions than `limit`, or the sink stopped it, */
    bool is_unsure; /* or only perhaps, because the proof of the contrary took too long. */
} ssat_listing;

typedef struct ssat_lister ssat_lister;

ssat_lister *ssat_lister_new(ssat_pool *pool, ssat_listing *listing);
/* Replaces the batch's solutions by up to `wanted` new ones; by fewer if the next would keep them
 * waiting. False if none follow these. A failure is held back until all that was found is out.
 * All solutions of a short listing are rechecked first, and a sample of a long one. */
bool ssat_lister_fill(ssat_lister *lister, ssat_batch *batch, size_t wanted);
/* Whether solutions now come from a d-DNNF, and so faster than one thread can write them. */
bool ssat_lister_is_from_ddnnf(const ssat_lister *lister);
/* After the last batch: reports the statistics, and then any failure. */
void ssat_lister_end(ssat_lister *lister);

#endif
