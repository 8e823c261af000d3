#include "analyze/api/job.h"

#include "analyze/api/divisions.h"
#include "analyze/output/file_name.h"
#include "analyze/screen/shard.h"
#include "convert/base/os/file.h"
#include "convert/base/thread_group.h"
#include "convert/named_guards.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

const ssat_strings *ssat_values(const ssat_job *job, ssat_option setting) {
    job->was_read[setting] = true;
    return &job->settings->values[setting];
}

bool ssat_has(const ssat_job *job, ssat_option setting) {
    return ssat_values(job, setting)->count > 0;
}

void ssat_warn_of_unread(const ssat_job *job) {
    for (ssat_option option = 0; option < OPTION_END; option++) {
        /* One handle often serves to load a model, to query it, and to write the result. */
        bool is_common = ssat_options[option].scope != OPTION_OF_SOME || option == OPTION_NAME ||
                         option == OPTION_FORMAT;
        if (job->settings->values[option].count && !job->was_read[option] && !is_common)
            ssat_warning(job->pool, "%s has no effect here", ssat_options[option].name);
    }
}

const char *ssat_value(const ssat_job *job, ssat_option setting, const char *fallback) {
    return ssat_has(job, setting) ? SSAT_LAST(job->settings->values[setting]) : fallback;
}

static _Noreturn void reject(const ssat_job *job, ssat_option setting, const char *wanted) {
    ssat_fail(job->pool, SSAT_ERR_INPUT, "%s needs %s, not '%s'", ssat_options[setting].name,
              wanted, ssat_value(job, setting, ""));
}

uint64_t ssat_whole_number(const ssat_job *job, ssat_option setting, uint64_t fallback) {
    return ssat_has(job, setting) ? strtoull(ssat_value(job, setting, ""), NULL, 10) : fallback;
}

/* SIZE_MAX if the value is not among the names. */
static size_t find_name(const char *names, const char *value, ssat_slice *name) {
    ssat_slice rest = ssat_slice_of(names);
    for (size_t index = 0; ssat_split(&rest, ',', name); index++) {
        *name = ssat_trim(*name);
        if (ssat_slice_is_nocase(*name, value))
            return index;
    }
    return SIZE_MAX;
}

size_t ssat_choice_of(const ssat_job *job, ssat_option setting, const char *names,
                      const char *fallback) {
    ssat_slice name;
    size_t index = find_name(names, ssat_value(job, setting, fallback), &name);
    if (index == SIZE_MAX)
        reject(job, setting, ssat_format(job->pool, "one of %s", names));
    return index;
}

const ssat_ids *ssat_listed_variables(const ssat_job *job, ssat_option setting) {
    const ssat_strings *lists = ssat_values(job, setting);
    ssat_ids *variables = lists->count ? SSAT_NEW(job->pool, ssat_ids, 1) : NULL;
    for (size_t i = 0; i < lists->count; i++)
        ssat_model_require_all(job->pool, job->model, lists->at[i],
                               (ssat_place){ssat_options[setting].name, 1, 1}, variables);
    return variables;
}

const ssat_ids *ssat_shown_variables(const ssat_job *job) {
    return ssat_has(job, OPTION_SHOW) ? ssat_listed_variables(job, OPTION_SHOW)
                                      : ssat_all_variables(job->pool, job->model);
}

void ssat_forbid_together(const ssat_job *job, ssat_option a, ssat_option b) {
    ssat_forbid_options(job->pool, job->settings->values, a, b);
}

ssat_model *ssat_job_own_model(ssat_job *job) {
    ssat_model *own = ssat_model_clone(job->pool, job->model);
    job->model = own;
    return own;
}

static bool ask_to_stop(void *listener) {
    const ssat_settings *settings = listener;
    return settings->on_stop(settings->context) != 0;
}

static void pass_progress(void *listener, const char *unit, uint64_t done, uint64_t total) {
    const ssat_settings *settings = listener;
    settings->on_progress(settings->context, unit, done, total);
}

static void pass_statistic(void *listener, const char *name, const char *value) {
    const ssat_settings *settings = listener;
    settings->on_statistic(settings->context, name, value);
}

static void pass_warning(void *listener, const char *text) {
    const ssat_settings *settings = listener;
    settings->on_warning(settings->context, text);
}

ssat_watch ssat_job_watch(const ssat_job *job) {
    const ssat_settings *settings = job->settings;
    const char *timeout = ssat_value(job, OPTION_TIMEOUT, NULL);
    return (ssat_watch){.deadline = timeout ? ssat_now() + ssat_seconds_of(timeout) : 0,
                        .should_stop = settings->on_stop ? ask_to_stop : NULL,
                        .on_progress = settings->on_progress ? pass_progress : NULL,
                        .on_statistic = settings->on_statistic ? pass_statistic : NULL,
                        .on_warning = settings->on_warning ? pass_warning : NULL,
                        .listener = (void *)settings,
                        .output = ssat_value(job, OPTION_OUTPUT, NULL)};
}

static const ssat_code *read_code(const ssat_job *job) {
    const char *name = ssat_value(job, OPTION_CODE, "vanham");
    const ssat_code *named = ssat_code_named(name);
    if (named)
        return named;
    if (!ssat_file_exists(name))
        reject(job, OPTION_CODE, "summing, vanham, gray, or a file with a table of words");
    ssat_source table = ssat_source_read_text(job->pool, name);
    return ssat_code_read(job->pool, &table);
}

/* From here on, a read-out or stored state that is shown is a variable like any other. */
static void show_guards(ssat_job *job) {
    const ssat_strings *lists = &job->settings->values[OPTION_SHOW];
    for (size_t i = 0; i < lists->count; i++)
        if (ssat_lists_guard(job->model, lists->at[i]))
            ssat_show_guards(ssat_job_own_model(job), lists->at[i],
                             (ssat_place){ssat_options[OPTION_SHOW].name, 1, 1});
}

void ssat_job_start(ssat_job *job) {
    job->settings = ssat_settings_clone(job->pool, job->settings);
    job->was_read = SSAT_NEW(job->pool, atomic_bool, OPTION_END);
    *ssat_pool_watch(job->pool) = ssat_job_watch(job);
    uint64_t threads = ssat_whole_number(job, OPTION_THREADS, ssat_processor_count());
    const char *memory = ssat_value(job, OPTION_MEMORY, NULL);
    job->resources =
        (ssat_resources){.threads = (unsigned)SSAT_MIN(threads, MOST_THREADS),
                         .memory = memory ? ssat_bytes_of(memory) : SSAT_DEFAULT_MEMORY};
    if (ssat_has(job, OPTION_SHARD))
        ssat_parse_shard(ssat_slice_of(ssat_value(job, OPTION_SHARD, "")), &job->shard);
    ssat_forbid_together(job, OPTION_SHARD, OPTION_LIMIT);
    job->code = read_code(job);
    if (!job->model)
        return;
    ssat_check_divisions(job->pool, job->model, job->resources);
    show_guards(job);
}

const char *ssat_output_format(const ssat_job *job, ssat_option setting, const char *names,
                               const char *fallback) {
    const char *promised = ssat_promised_format(job->path);
    ssat_slice name;
    if (setting != OPTION_END && ssat_has(job, setting)) {
        ssat_choice_of(job, setting, names, "");
        find_name(names, ssat_value(job, setting, ""), &name);
        if (promised && !ssat_slice_is(name, promised))
            ssat_warning(job->pool, "%s gets the format %.*s, though its name promises %s",
                         job->path, SSAT_SHOWN(name), promised);
        return ssat_copy(job->pool, name);
    }
    if (promised && find_name(names, promised, &name) == SIZE_MAX)
        ssat_refuse_file_name(job->pool, job->path, names);
    return promised ? promised : fallback;
}

ssat_sink *ssat_job_open(ssat_job *job) {
    const ssat_settings *settings = job->settings;
    if (!job->path && !settings->on_write)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "there is neither a path nor a write callback");
    job->output_pool = ssat_pool_child(job->pool);
    job->sink = job->path
                    ? ssat_sink_open(job->output_pool, job->path)
                    : ssat_sink_callback(job->output_pool, settings->on_write, settings->context);
    return job->sink;
}

typedef struct abandonment {
    ssat_sink *sink;
    const char *cause;
    ssat_step *salvage;
    void *data;
} abandonment;

static void abandonment_step(ssat_pool *pool, void *data) {
    const abandonment *self = data;
    if (self->salvage)
        self->salvage(pool, self->data);
    ssat_sink_abandon(self->sink, self->cause);
}

void ssat_job_abandon(ssat_job *job, const ssat_error *error, ssat_step *salvage, void *data) {
    const double most_seconds = 0.5; /* A reader that has stalled is not waited for. */
    if (!job->sink)
        return;
    *ssat_pool_watch(job->pool) = (ssat_watch){.deadline = ssat_now() + most_seconds};
    ssat_attempt(job->pool, abandonment_step,
                 &(abandonment){job->sink, error->message, salvage, data}, NULL);
}

typedef struct export {
    ssat_job job;
    ssat_exporter *write;
}
export;

static void export_step(ssat_pool *pool, void *data) {
    (void)pool;
    export *self = data;
    ssat_job_start(&self->job);
    self->write(&self->job);
    ssat_warn_of_unread(&self->job);
    ssat_sink_commit(self->job.sink);
}

ssat_status ssat_export(ssat_job request, ssat_exporter *write, ssat_error *error) {
    export self = {request, write};
    self.job.pool = ssat_pool_open();
    if (!self.job.pool)
        return ssat_error_memory(error);
    ssat_error failure;
    ssat_status status = ssat_attempt(self.job.pool, export_step, &self, &failure);
    if (status != SSAT_OK) {
        ssat_job_abandon(&self.job, &failure, NULL, NULL);
        if (error)
            *error = failure;
    }
    ssat_pool_free(self.job.pool);
    return status;
}
