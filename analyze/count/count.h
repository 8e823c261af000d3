/* Exact model counting (#SAT), by the component search. Where solutions are few and hard to find,
 * PicoSAT takes turns with it, and counts them one by one. */
#ifndef SSAT_COUNT_COUNT_H
#define SSAT_COUNT_COUNT_H

#include "analyze/count/cut_cnf.h"
#include "analyze/count/search.h"

#define SSAT_DEFAULT_MEMORY ((size_t)1 << 30)

typedef struct ssat_resources {
    unsigned threads; /* For listings and screens. A single count runs on one. */
    size_t memory;    /* Bytes for the cache and the decision-DNNF. */
} ssat_resources;

/* Answers any number of queries about one circuit. They share what the earlier ones found. */
typedef struct ssat_counter {
    ssat_pool *pool;
    ssat_resources resources;
    ssat_search *search;
    ssat_cut_cnf cut_cnf;
    uint64_t enumerated; /* The solutions that PicoSAT has found one by one. */
    double seconds, enumeration_seconds;
} ssat_counter;

ssat_counter *ssat_counter_new(ssat_pool *pool, const ssat_circuit *circuit,
                               ssat_resources resources);
/* The solutions in which the assumptions (perhaps NULL) hold. `count` lives in the counter's pool.
 */
void ssat_count_under(ssat_counter *counter, const ssat_ids *assumptions, ssat_number *count);
/* Gives the statistics of all its queries so far. */
void ssat_counter_report(const ssat_counter *counter);
/* Its two parts, for a job that calls PicoSAT elsewhere too. */
void ssat_counter_report_search(const ssat_counter *counter);
uint64_t ssat_counter_calls(const ssat_counter *counter);
/* Gives its statistics too. */
ssat_number ssat_count_shard(ssat_pool *pool, const ssat_circuit *circuit, ssat_resources resources,
                             ssat_shard shard);

/* Receives the levels of the variables, and the number of solutions that have them. */
typedef bool ssat_phenotype_sink(void *context, const int *levels, const ssat_number *count);
/* Visits, in sorted order and until the sink returns false, each combination of levels that occurs
 * under the assumptions. `total` is the count under them, and they are unchanged afterwards. */
void ssat_count_phenotypes(ssat_counter *counter, ssat_ids *assumptions, const ssat_number *total,
                           const ssat_ids *variables, ssat_phenotype_sink *sink, void *context);

#endif
