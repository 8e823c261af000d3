/* A table's rows as a file. */
#include "analyze/api/query.h"
#include "analyze/screen/shard.h"
#include "convert/base/map.h"

#include <string.h>

typedef struct writing {
    ssat_table *table;
    ssat_rows *rows;
} writing;

static uint64_t fold_text(uint64_t hash, const char *text) {
    return ssat_hash(hash, text, strlen(text) + 1);
}

/* The same for all shards of one job, and for no others. */
static uint64_t job_hash(const ssat_table *table, ssat_row_format format) {
    const ssat_job *job = &table->job;
    uint64_t hash = ssat_mix(ssat_model_fingerprint(job->pool, job->model) + format);
    hash = fold_text(fold_text(hash, ssat_version()), job->code->name);
    for (size_t i = 0; i < job->code->words.count; i++)
        hash = ssat_mix(
            hash + ssat_pair(job->code->words.at[i].bits, (uint32_t)job->code->words.at[i].level));
    for (size_t c = 0; c < table->columns.count; c++)
        hash = fold_text(hash + table->columns.at[c].content, table->columns.at[c].name);
    const ssat_ids *shown = ssat_listed_variables(job, OPTION_SHOW);
    if (shown)
        hash = ssat_hash(hash, shown->at, shown->count * sizeof *shown->at);
    return ssat_mix(hash + table->shard_details);
}

static ssat_row_format choose_format(const ssat_table *table) {
    const ssat_job *job = &table->job;
    ssat_row_format format = (ssat_row_format)ssat_choice_of(
        job, OPTION_FORMAT, SSAT_ROW_FORMATS,
        ssat_output_format(job, OPTION_FORMAT, SSAT_ROW_FORMATS, "tsv"));
    if (table->is_lone_count)
        return SSAT_TSV;
    if (job->shard.count && format != SSAT_TSV && format != SSAT_CSV)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "a shard must be tsv or csv");
    return format;
}

static void write_step(ssat_pool *pool, void *data) {
    writing *self = data;
    ssat_table *table = self->table;
    ssat_job *job = &table->job;
    ssat_row_format format = choose_format(table);
    ssat_sink *sink = ssat_job_open(job);
    if (job->shard.count)
        ssat_sink_start_checksum(sink);
    self->rows = ssat_rows_new(pool, sink, format, table->columns);
    self->rows->has_header |= table->is_lone_count;
    table->fill(table, self->rows);
    ssat_warn_of_unread(job);
    ssat_rows_end(self->rows, !table->is_partial && !table->has_timeouts);
    if (job->shard.count)
        ssat_close_shard(sink, (ssat_shard_label){table->shard_kind, job->shard,
                                                  job_hash(table, format), table->has_timeouts});
    ssat_sink_commit(sink);
}

static void salvage_step(ssat_pool *pool, void *rows) {
    (void)pool;
    if (rows)
        ssat_rows_break_off(rows);
}

ssat_status ssat_table_write(ssat_table *table, const char *path, ssat_error *error) {
    if (table->use != SSAT_UNREAD)
        return ssat_refuse_reuse(error);
    table->use = SSAT_WRITTEN;
    ssat_job *job = &table->job;
    job->path = path;
    *ssat_pool_watch(job->pool) = ssat_job_watch(job);
    writing self = {table, NULL};
    if (ssat_attempt(job->pool, write_step, &self, &table->failure) != SSAT_OK)
        ssat_job_abandon(job, &table->failure, salvage_step, self.rows);
    /* Discards a file that was not committed, without waiting for the table to be freed. */
    ssat_pool_free(job->output_pool);
    table->row_count = self.rows ? self.rows->count : 0;
    return ssat_table_close(table, error);
}
