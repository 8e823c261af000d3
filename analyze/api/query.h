/* How a job makes a table.
 *
 * A query has two halves. `prepare` checks the settings, adds the columns and sets `fill`. That
 * runs later, perhaps on another thread, and writes the rows without knowing their format. */
#ifndef SSAT_API_QUERY_H
#define SSAT_API_QUERY_H

#include "analyze/api/job.h"
#include "analyze/output/rows.h"

typedef struct ssat_fact {
    const char *name, *value;
} ssat_fact;

struct ssat_table {
    ssat_job job;
    /* For `prepare` to set: */
    ssat_columns columns;
    void (*fill)(ssat_table *table, ssat_rows *rows);
    void *plan;             /* What it leaves for `fill`. */
    bool is_lone_count;     /* One cell, written as a line of its own in every format. */
    const char *shard_kind; /* NULL if the job cannot be cut into shards. */
    uint64_t shard_details; /* A hash of what the rows depend on, besides the model and columns. */
    /* For `fill` to set: */
    bool is_partial, has_timeouts;
    SSAT_LIST(ssat_fact) facts;
    /* The rest is for query.c, table_step.c and table_write.c. */
    enum { SSAT_UNREAD, SSAT_STEPPED, SSAT_WRITTEN } use;
    bool has_ended;
    ssat_error failure;
    struct ssat_block *block;
    uint64_t row_count;
    char row_count_text[24];
};

/* The request has the model, the settings and any argument, which is valid only in `prepare`. */
ssat_table *ssat_query(ssat_job request, void (*prepare)(ssat_table *table), ssat_error *error);

void ssat_table_add_column(ssat_table *table, const char *name, ssat_content content);
/* The same, under a name that none of the shown variables has. */
void ssat_table_add_own_column(ssat_table *table, const char *name, ssat_content content);
void ssat_table_add_variables(ssat_table *table, const ssat_ids *variables, ssat_content content);
/* Sets a fact. The value is copied. */
void ssat_table_note(ssat_table *table, const char *name, const char *format, ...) SSAT_PRINTF(3);
/* Fills a cell of counts. */
void ssat_rows_count(ssat_rows *rows, const ssat_number *count);

/* The error for a second use of the rows. */
ssat_status ssat_refuse_reuse(ssat_error *error);
/* Records how the rows ended. */
ssat_status ssat_table_close(ssat_table *table, ssat_error *error);

#endif
