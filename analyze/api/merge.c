#include "analyze/api/job.h"
#include "analyze/screen/shard.h"

typedef struct request {
    ssat_strings paths;
    bool has_timeouts;
} request;

static void merge(ssat_job *job) {
    request *asked = job->argument;
    const ssat_shard_set *shards = ssat_check_shards(job->pool, asked->paths);
    ssat_output_format(job, OPTION_END, shards->formats, NULL);
    ssat_merge_shards(job->pool, shards, ssat_job_open(job));
    asked->has_timeouts = shards->has_timeouts;
}

ssat_status ssat_export_merged(const char *const *shards, size_t count,
                               const ssat_settings *settings, const char *path, int *is_complete,
                               ssat_error *error) {
    request asked = {.paths = {(const char **)shards, count, count}};
    ssat_status status = ssat_export(
        (ssat_job){.settings = settings, .path = path, .argument = &asked}, merge, error);
    if (is_complete)
        *is_complete = status == SSAT_OK && !asked.has_timeouts;
    return status;
}
