/* The choice between the engines, for the jobs that list or count stable states. */
#ifndef SSAT_API_ENGINE_H
#define SSAT_API_ENGINE_H

#include "analyze/api/query.h"
#include "analyze/count/direct.h"

/* Whether the setting "engine" asks for PicoSAT alone. Fails if it names no engine. */
bool ssat_is_plain(const ssat_job *job);
/* For `prepare`: checks that setting, and keeps the shards of the two engines apart. The kind
 * is NULL for a job without shards. */
void ssat_table_choose_engine(ssat_table *table, const char *shard_kind);

/* The job's problem for either engine. Both report the size of the CNF, and their time. */
const ssat_circuit *ssat_job_circuit(const ssat_job *job, ssat_focus focus);
ssat_direct *ssat_job_direct(const ssat_job *job, const ssat_ids *shown);

/* Records whether there are rows past the last. */
void ssat_table_note_more(ssat_table *table, ssat_reply more);

#endif
