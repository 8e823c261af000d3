/* What the commands share: their options' values, the model, the output and the messages. */
#ifndef SSAT_JOB_H
#define SSAT_JOB_H

#include "analyze/cli/options.h"
#include "analyze/engine/count.h"
#include "analyze/output/rows.h"
#include "analyze/perturb/plan.h"

struct ssat_job {
    ssat_pool *pool;
    ssat_arguments arguments;
    ssat_sink *sink;
    ssat_model *model;
    const ssat_code *code;
    ssat_resources resources;
    ssat_shard shard;
    const char *epilogue; /* For standard error, once the output is whole. */
    double started, last_progress;
    bool shows_progress, writes_to_terminal;
};

/* Opens the output, and loads and changes the model as the options say. */
void ssat_job_prepare(ssat_job *job);

bool ssat_has(const ssat_job *job, ssat_option option);
/* The option's last value, or `fallback`. */
const char *ssat_value(const ssat_job *job, ssat_option option, const char *fallback);
uint64_t ssat_whole_number(const ssat_job *job, ssat_option option, uint64_t fallback);
/* The value of --timeout; 0 if there is none. */
double ssat_timeout(const ssat_job *job);
/* The index of the value among names such as "lp, mps". */
size_t ssat_choice_of(const ssat_job *job, ssat_option option, const char *names,
                      const char *fallback);
/* The variables that the option lists; NULL if it was not given. */
const ssat_ids *ssat_listed_variables(const ssat_job *job, ssat_option option);
void ssat_forbid_together(const ssat_job *job, ssat_option a, ssat_option b);
/* Whether the name of the output file ends so, before any ".gz". */
bool ssat_output_ends_with(const ssat_job *job, const char *extension);
ssat_screen_plan ssat_job_screen_plan(ssat_job *job);

/* A table in the format that the options, the output's name or the terminal call for. */
ssat_table *ssat_job_table(ssat_job *job, ssat_strings headers);
/* The rows that fit on the screen; UINT64_MAX unless the output is a terminal. */
uint64_t ssat_screenful(const ssat_job *job);
/* Writes the last line of a shard, if this is one. `details` is a hash of whatever the job depends
 * on besides the model and the common options. */
void ssat_job_close_shard(ssat_job *job, uint64_t details, bool has_timeouts);

/* Warnings go to standard error, unless --quiet is given. */
void ssat_warn(ssat_job *job, const char *message);
/* An ssat_watch listener. It draws on standard error after the first second. */
void ssat_show_progress(void *job, const char *unit, uint64_t done, uint64_t total);
void ssat_erase_progress(ssat_job *job);

#endif
