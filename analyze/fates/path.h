/* A trajectory from a start to a state that meets a goal. */
#ifndef SSAT_FATES_PATH_H
#define SSAT_FATES_PATH_H

#include "analyze/attractors/question.h"
#include "analyze/fates/path_search.h"

/* The goal is the model's filter. Of the question, only the mode, the start and the resources
 * count. A path that is found is replayed on the model itself. The model is only read. */
ssat_path ssat_find_path(ssat_pool *pool, const ssat_model *model,
                         const ssat_attractor_question *question);

/* Receives each state, and the variables that have just moved. Returns false to stop. */
typedef bool ssat_path_sink(void *context, const int *levels, const ssat_ids *moved);
/* Takes the path's steps by the model's own rules. It is an internal error if one is not possible,
 * or if the last state misses the goal. `sink` may be NULL. */
void ssat_replay_path(ssat_pool *pool, const ssat_model *model, const ssat_path *path,
                      ssat_path_sink *sink, void *context);

#endif
