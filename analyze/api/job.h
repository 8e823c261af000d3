/* What every public job works with: its model, the values of its settings, and its output. */
#ifndef SSAT_API_JOB_H
#define SSAT_API_JOB_H

#include "analyze/api/settings.h"
#include "analyze/count/count.h"
#include "convert/base/sink.h"

#include <stablesat/jobs.h>

typedef struct ssat_job {
    ssat_pool *pool; /* A tree of its own. */
    const ssat_model *model;
    const ssat_settings *settings;
    void *argument; /* Whatever else the public function took. */
    const char *path;
    atomic_bool *was_read; /* By option. */
    /* From the common settings: */
    const ssat_code *code;
    ssat_resources resources;
    ssat_shard shard;
    /* NULL until ssat_job_open: */
    ssat_pool *output_pool;
    ssat_sink *sink;
} ssat_job;

/* Copies the settings, reads the common ones, and starts to watch. */
void ssat_job_start(ssat_job *job);
/* A watch that reports to the job's callbacks, with the time limit counted from now. */
ssat_watch ssat_job_watch(const ssat_job *job);

/* These note that the job has read the setting. */
const ssat_strings *ssat_values(const ssat_job *job, ssat_option setting);
bool ssat_has(const ssat_job *job, ssat_option setting);
const char *ssat_value(const ssat_job *job, ssat_option setting, const char *fallback);
uint64_t ssat_whole_number(const ssat_job *job, ssat_option setting, uint64_t fallback);
/* The index of the value among names such as "lp, mps". Fails if it is none of them. */
size_t ssat_choice_of(const ssat_job *job, ssat_option setting, const char *names,
                      const char *fallback);
/* The variables that the setting lists; NULL if it was not given. */
const ssat_ids *ssat_listed_variables(const ssat_job *job, ssat_option setting);
/* Those of "show", or else all. */
const ssat_ids *ssat_shown_variables(const ssat_job *job);
void ssat_forbid_together(const ssat_job *job, ssat_option a, ssat_option b);
/* At the end of a job: warns of each setting that was given, and that it has not read. */
void ssat_warn_of_unread(const ssat_job *job);
/* Replaces the job's model by a copy of its own, for work that adds formulas to the graph. */
ssat_model *ssat_job_own_model(ssat_job *job);

/* The name, among `names`, of the format to write: the value of `setting` (OPTION_END if there
 * is none), or else what the path's extension promises, or else `fallback`. Fails if the extension
 * promises a format that is not among them, and warns if the setting contradicts it. */
const char *ssat_output_format(const ssat_job *job, ssat_option setting, const char *names,
                               const char *fallback);
/* Opens the job's path. Choose the format first. */
ssat_sink *ssat_job_open(ssat_job *job);
/* After a failure: has `salvage` (perhaps NULL) write what was found, and marks the output as
 * incomplete if a reader has seen any of it. Never fails. */
void ssat_job_abandon(ssat_job *job, const ssat_error *error, ssat_step *salvage, void *data);

/* Runs an export. `write` calls ssat_job_open, and the output is committed once it returns. */
typedef void ssat_exporter(ssat_job *job);
ssat_status ssat_export(ssat_job request, ssat_exporter *write, ssat_error *error);

#endif
