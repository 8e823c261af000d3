/* What the files behind traps.h share.
 *
 * There are two ways to an answer. The survey is quick on most models and gives its first rows at
 * once, but it must settle the inputs before what they feed. The detour leads by way of the motifs
 * to the engine, which is free to decide in any order. Where the survey takes long, the two take
 * turns until one of them ends. */
#ifndef SSAT_TRAPS_SOLVER_H
#define SSAT_TRAPS_SOLVER_H

#include "analyze/traps/boxes.h"
#include "analyze/traps/shadows.h"
#include "analyze/traps/survey.h"

/* The work that the survey does before the detour is first tried. */
#define SSAT_SURVEY_HEAD_START (SSAT_WORK_PER_SECOND / 50)

typedef struct ssat_traps ssat_traps;
struct ssat_traps {
    ssat_pool *pool;
    ssat_trap_question question;
    const ssat_ids *columns;
    bool is_projected;
    const ssat_mutant *mutant;
    ssat_percolation *net;
    ssat_survey *survey;
    ssat_pool *shadow_pool;
    ssat_shadows *shadows; /* NULL without a projection. */
    uint64_t motif_count, detour_count;
};

/* Starts the survey again, for the present mutant. */
void ssat_traps_restart(ssat_traps *traps);
ssat_shadow ssat_traps_shadow(ssat_traps *traps, ssat_way piece);

/* Starts as {.traps = traps, .pool = pool}, and lasts for one question about the present mutant. */
typedef struct ssat_detour {
    ssat_traps *traps;
    ssat_pool *pool;
    bool counts_behind;     /* The caller may set it: count the trap spaces, and not the rows. */
    bool leaves_out_points; /* And this: as if the question were for the oscillating ones. */
    struct ssat_motifs *motifs;
    const ssat_circuit *circuit;
    ssat_ids shown_bounds;
    ssat_counter *counter;
    ssat_number count;
} ssat_detour;

/* These go on for about `budget` work. They return whether the engine is ready, or has the count.
 */
bool ssat_detour_prepare(ssat_detour *detour, uint64_t budget);
bool ssat_detour_count(ssat_detour *detour, uint64_t budget);
/* Once it is ready: adds the rows that the boxes do not remember, at least until they have had
 * `enough`. The reply is to "does that leave any out?". */
ssat_reply ssat_detour_list(ssat_detour *detour, ssat_boxes *boxes, uint64_t enough);
/* Once it has the count behind the rows: visits these, in any order. */
void ssat_detour_phenotypes(ssat_detour *detour, ssat_shadow_sink *sink, void *context);

#endif
