/* The ways in which a source settles: its own minimal trap spaces, one at a time.
 *
 * A short search with propagation finds them. Where that is slow, PicoSAT finds the rest. Both use
 * that minimal trap spaces are disjoint: a new one has the opposite of a bound of each known one.
 */
#ifndef SSAT_TRAPS_SOURCE_H
#define SSAT_TRAPS_SOURCE_H

#include "analyze/sat/solver.h"
#include "analyze/traps/parts.h"

typedef struct ssat_guess {
    uint32_t bound; /* Its place in `nodes`. */
    bool is_reversed;
    uint32_t trail_size;
    size_t first_rival, first_found; /* The lengths of `rivals` and of the solutions before it. */
} ssat_guess;

/* Starts as {.pool = pool}, and may be opened again and again. */
typedef struct ssat_trap_source {
    ssat_pool *pool;
    ssat_percolation *net;
    ssat_ids nodes; /* Its unsettled nodes, the bounds first. */
    size_t bound_count, words;
    /* For each solution, two sets of `words` words: its bounds, and their opposites. */
    SSAT_LIST(uint64_t) sets;
    size_t found, given;
    bool is_exhausted;
    uint64_t search_work;
    SSAT_LIST(ssat_guess) guesses;
    ssat_ids rivals;        /* After each guess: the solutions that no bound contradicts yet. */
    ssat_pool *solver_pool; /* NULL until PicoSAT takes over. */
    ssat_solver *solver;
    uint64_t point_work; /* What PicoSAT may still spend on stable states, which come first. */
    bool has_witness;    /* A trap space with a new minimal one in it. */
} ssat_trap_source;

void ssat_source_open(ssat_trap_source *source, const ssat_parts *parts, ssat_trap_part part);
/* Settles the bounds as the next solution has them, without percolating. The values must be those
 * at the opening. Pauses once the work of the percolation passes `work_limit`. */
ssat_reply ssat_source_next(ssat_trap_source *source, uint64_t work_limit);
/* Whether the solution that was just settled leaves its variables no range. */
bool ssat_source_is_point(const ssat_trap_source *source);

/* Between source.c and source_solver.c: */

/* Adds the solution that the bounds' values spell. */
void ssat_source_record(ssat_trap_source *source);
/* Lets PicoSAT find and record one more solution. */
ssat_reply ssat_source_consult(ssat_trap_source *source, uint64_t work_limit);

static inline uint64_t *ssat_source_set(const ssat_trap_source *source, size_t solution,
                                        bool opposites) {
    return source->sets.at + (solution * 2 + opposites) * source->words;
}
static inline bool ssat_set_has(const uint64_t *set, size_t member) {
    return set[member / 64] >> member % 64 & 1;
}

#endif
