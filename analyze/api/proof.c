#include "analyze/api/proof.h"

#include "analyze/proof/proof.h"
#include "convert/base/os/file.h"

#include <string.h>

bool ssat_wants_proof(const ssat_job *job) {
    static const ssat_option partial[] = {OPTION_LIMIT, OPTION_SAMPLE, OPTION_SHARD, OPTION_START};
    for (size_t i = 0; i < SSAT_LENGTH(partial) && ssat_has(job, OPTION_PROOF); i++)
        if (ssat_has(job, partial[i]))
            ssat_fail(job->pool, SSAT_ERR_INPUT,
                      "--proof shows that no stable state is left out, so it cannot go with %s",
                      ssat_options[partial[i]].name);
    return ssat_has(job, OPTION_PROOF);
}

static bool is_same_entry(const char *a, const char *b) {
    ssat_file_status first, second;
    return ssat_status_of_path(a, &first) && ssat_status_of_path(b, &second) &&
           first.device == second.device && first.number == second.number;
}

static const char *folder_of(ssat_pool *pool, const char *path) {
    return ssat_format(pool, "%.*s.", (int)(ssat_base_name(path) - path), path);
}

/* Also for files that do not exist yet. */
static bool is_same_file(ssat_pool *pool, const char *a, const char *b) {
    a = ssat_follow_links(pool, a);
    b = ssat_follow_links(pool, b);
    return is_same_entry(a, b) || (strcmp(ssat_base_name(a), ssat_base_name(b)) == 0 &&
                                   is_same_entry(folder_of(pool, a), folder_of(pool, b)));
}

static ssat_sink *open_file(ssat_pool *pool, const ssat_job *job, const char *extension) {
    const char *prefix = ssat_value(job, OPTION_PROOF, ""),
               *path = ssat_format(pool, "%s.%s", prefix, extension),
               *output = job->path ? job->path : ssat_value(job, OPTION_OUTPUT, NULL),
               *inputs[] = {job->model->file, ssat_value(job, OPTION_CODE, "")};
    if (!*ssat_base_name(prefix) || strcmp(prefix, "-") == 0)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "--proof needs the start of a file's name, to which it adds .cnf and .drat");
    if (output && is_same_file(pool, path, output))
        ssat_fail(pool, SSAT_ERR_INPUT, "the listing and the proof would go to the same file, %s",
                  path);
    for (size_t i = 0; i < SSAT_LENGTH(inputs); i++)
        if (is_same_entry(path, inputs[i]))
            ssat_fail(pool, SSAT_ERR_INPUT, "the proof would replace the input %s", path);
    return ssat_sink_open(pool, path);
}

typedef struct proving {
    const ssat_job *job;
    ssat_rows *rows;
    ssat_row_finder *find;
    ssat_blocking *found;
} proving;

static void find_step(ssat_pool *pool, void *data) {
    proving *self = data;
    self->find(pool, self->job, self->found);
}

static void put_rows(ssat_rows *rows, const ssat_blocking *found) {
    int *lows = SSAT_NEW(rows->pool, int, found->columns->count),
        *highs = SSAT_NEW(rows->pool, int, found->columns->count);
    for (size_t row = 0; row < found->count; row++) {
        ssat_blocking_row(found, row, lows, highs);
        if (rows->columns.at[0].content == SSAT_RANGES)
            ssat_rows_ranges(rows, lows, highs);
        else
            ssat_rows_levels(rows, lows);
    }
}

static void prove_step(ssat_pool *pool, void *data) {
    proving *self = data;
    const ssat_job *job = self->job;
    /* Opened first, so that a bad path fails before any work is done. */
    ssat_sink *cnf = open_file(pool, job, "cnf");
    ssat_sink *drat = open_file(pool, job, "drat");
    self->found = ssat_blocking_new(pool, ssat_convert(pool, job->model, job->code),
                                    ssat_shown_variables(job));
    ssat_error error;
    ssat_status status = ssat_attempt(pool, find_step, self, &error);
    if (status == SSAT_OK || status == SSAT_ERR_TIMEOUT || status == SSAT_ERR_INTERRUPTED)
        put_rows(self->rows, self->found);
    if (status != SSAT_OK)
        ssat_fail_again(pool, &error);
    /* A listing that cannot be delivered must not leave a proof. */
    ssat_sink_flush(self->rows->sink);
    if (ssat_prove(pool, self->found, cnf, drat))
        return;
    if (ssat_has(job, OPTION_SOLVER))
        ssat_fail(pool, SSAT_ERR_IO, "the solver is wrong: its listing lacks a stable state");
    ssat_fail_internal(pool, "the listing lacks a stable state");
}

void ssat_fill_with_proof(const ssat_job *job, ssat_rows *rows, ssat_row_finder *find) {
    /* The temporary files go at once, and not only when the caller frees the table. */
    ssat_pool *pool = ssat_pool_child(job->pool);
    ssat_error error;
    ssat_status status = ssat_attempt(pool, prove_step, &(proving){job, rows, find, NULL}, &error);
    ssat_pool_free(pool);
    if (status != SSAT_OK)
        ssat_fail_again(job->pool, &error);
}
