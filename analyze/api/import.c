#include "analyze/api/job.h"
#include "convert/api.h"
#include "convert/formats/formats.h"

typedef struct request {
    ssat_job job;
    ssat_slice bytes; /* Unless the job has a path. */
} request;

static ssat_model *import(ssat_pool *pool, void *data) {
    request *asked = data;
    ssat_job *job = &asked->job;
    job->pool = ssat_pool_child(pool);
    job->settings = ssat_settings_clone(job->pool, job->settings);
    job->was_read = SSAT_NEW(job->pool, atomic_bool, OPTION_END);
    *ssat_pool_watch(pool) = ssat_job_watch(job);
    const char *format = ssat_value(job, OPTION_FROM, NULL);
    const ssat_strings *configurations = &job->settings->values[OPTION_CFG];
    ssat_model *model;
    if (job->path) {
        model = ssat_model_read_with(pool, job->path, format, configurations);
    } else if (asked->bytes.at) {
        ssat_source source = ssat_source_from(pool, ssat_value(job, OPTION_NAME, "<memory>"),
                                              asked->bytes.at, asked->bytes.length);
        model = ssat_model_read_source(pool, &source, format, configurations);
        ssat_release(source.text);
    } else {
        ssat_fail(pool, SSAT_ERR_INPUT, "no model was given");
    }
    *ssat_pool_watch(pool) = (ssat_watch){0};
    ssat_pool_free(job->pool);
    return model;
}

ssat_model *ssat_import_file(const char *path, const ssat_settings *settings, ssat_error *error) {
    return ssat_make_model(import, &(request){.job = {.settings = settings, .path = path}}, error);
}

ssat_model *ssat_import_bytes(const char *bytes, size_t length, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_make_model(import, &(request){.job.settings = settings, .bytes = {bytes, length}},
                           error);
}
