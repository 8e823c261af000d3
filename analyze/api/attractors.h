/* The settings that the jobs about attractors share. */
#ifndef SSAT_API_ATTRACTORS_H
#define SSAT_API_ATTRACTORS_H

#include "analyze/api/query.h"
#include "analyze/attractors/attractors.h"

/* Whether the setting "mode" is "sync". */
bool ssat_job_is_synchronous(const ssat_job *job);
/* The start of the setting "start", or else the file's own. */
const ssat_start *ssat_job_start_states(const ssat_job *job);
/* Reads: mode, start, show, oscillating, sizes. Without "start" it has no start. */
ssat_attractor_question *ssat_job_attractor_question(const ssat_job *job);
/* Sets the fact "assumed", if there is a start and anything was assumed of it. */
void ssat_table_note_start(ssat_table *table, const ssat_start *start);

/* For `prepare`, under the setting "start": the stable states that can be reached, or their number.
 * The columns are the caller's to add. */
void ssat_prepare_reachable_stable(ssat_table *table);

#endif
