/* Reduced, ordered decision diagrams from multi-valued digits to truth, within a budget of steps.
 *
 * A threshold rule has a small diagram, and questions that SAT finds hard about it are then easy.
 * Operations recurse once for each digit, so callers keep to SSAT_MOST_DIGITS. */
#ifndef SSAT_DD_MDD_H
#define SSAT_DD_MDD_H

#include "convert/base/map.h"
#include "convert/formula.h"

enum { SSAT_MOST_DIGITS = 2048 };

/* Twice the number of a vertex, plus 1 for its negation, like a formula. */
typedef uint32_t ssat_mdd;

/* The values of a digit from `from` on, up to the next run. Wide digits need only a few runs. */
typedef struct ssat_mdd_run {
    uint32_t from;
    ssat_mdd child;
} ssat_mdd_run;

typedef struct ssat_mdd_vertex {
    uint32_t rank;       /* Of its digit. Lower ranks stand nearer the root. */
    uint32_t first, end; /* In `runs`. The first starts at 0, and its child is never negated. */
} ssat_mdd_vertex;

typedef struct ssat_mdds {
    ssat_pool *pool;
    int64_t steps_left; /* Once it is negative, all results are meaningless. */
    SSAT_LIST(ssat_mdd_vertex) vertices;
    SSAT_LIST(ssat_mdd_run) runs, pending;
    ssat_map by_content, conjunctions, meetings;
} ssat_mdds;

ssat_mdds ssat_mdds_new(ssat_pool *pool, int64_t steps);

/* A vertex is made by noting `pending.count`, adding its runs in order, and closing it. Other
 * vertices may be made in between. */
void ssat_mdd_add_run(ssat_mdds *all, size_t first, uint32_t from, ssat_mdd child);
ssat_mdd ssat_mdd_close(ssat_mdds *all, size_t first, uint32_t rank);

ssat_mdd ssat_mdd_and(ssat_mdds *all, ssat_mdd a, ssat_mdd b);
/* Whether both can hold at once. */
bool ssat_mdds_meet(ssat_mdds *all, ssat_mdd a, ssat_mdd b);
/* Sets values[rank] for the digits on the lowest path to truth. `f` must not be false. */
void ssat_mdd_witness(const ssat_mdds *all, ssat_mdd f, uint32_t *values);

/* Goes through the values of the topmost digit of two diagrams, which are not both constant, and
 * stops wherever either child changes. */
typedef struct ssat_mdd_scan {
    uint32_t rank, from;
    ssat_mdd children[2];
    uint32_t next[2], end[2], negated[2];
} ssat_mdd_scan;

ssat_mdd_scan ssat_mdd_scan_start(const ssat_mdds *all, ssat_mdd a, ssat_mdd b);
/* False after the last run. */
bool ssat_mdd_scan_next(const ssat_mdds *all, ssat_mdd_scan *scan);

#endif
