/* The search that fills the atlas: settle a source, percolate, split the rest, remember each part.
 *
 * This is right because a box is a minimal trap space exactly when its source is one of the source
 * alone, and its rest is one of the rest given that. A survey that takes too long or too much
 * memory is cut into pieces, one for each way of a source. */
#ifndef SSAT_TRAPS_SURVEY_H
#define SSAT_TRAPS_SURVEY_H

#include "analyze/traps/atlas.h"
#include "analyze/traps/source.h"

typedef struct ssat_survey {
    ssat_pool *pool;
    ssat_percolation *net;
    ssat_parts *parts;
    ssat_atlas atlas;
    size_t memory;       /* For the atlas, in bytes. It is emptied when full. */
    uint64_t fork_count; /* Of all time. */
    bool has_rest;       /* What the cuts now leave is yet to be surveyed. */
    SSAT_LIST(struct ssat_survey_frame) frames; /* The cuts, and then the search's own. */
    size_t cut_count, depth;
    size_t fruitless_cuts; /* Since the last piece. */
    ssat_ids items;
    SSAT_LIST(ssat_way) ways;
} ssat_survey;

ssat_survey *ssat_survey_new(ssat_pool *pool, ssat_percolation *net, size_t memory);
/* Starts again, for a mutant or NULL. */
void ssat_survey_start(ssat_survey *survey, const ssat_mutant *mutant);
/* Gives the next piece, which is valid until the next call. No piece takes much more than
 * `allowance` work. Once the percolation's work passes `work_limit` it pauses. */
ssat_reply ssat_survey_next(ssat_survey *survey, uint64_t allowance, uint64_t work_limit,
                            ssat_way *piece);

#endif
