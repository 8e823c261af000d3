#include "analyze/cli/job.h"
#include "analyze/stable/states.h"

static bool put_phenotype(void *context, const int *levels, const ssat_number *count) {
    ssat_table *table = context;
    ssat_pool *scratch = ssat_pool_child(table->pool);
    for (size_t c = 0; c + 1 < table->headers.count; c++)
        ssat_table_level(table, levels[c]);
    ssat_table_cell(table, SSAT_CELL_PLAIN, ssat_number_text(scratch, count));
    ssat_pool_free(scratch);
    return true;
}

static void count_phenotypes(ssat_job *job, const ssat_ids *shown) {
    ssat_forbid_together(job, OPTION_SHOW, OPTION_SHARD);
    ssat_strings headers = ssat_variable_names(job->pool, job->model, shown);
    ssat_names taken = {.pool = job->pool};
    for (size_t c = 0; c < headers.count; c++)
        ssat_names_add(&taken, ssat_slice_of(headers.at[c]));
    SSAT_PUSH(job->pool, headers, ssat_names_add_unique(&taken, "stable_states"));
    ssat_table *table = ssat_job_table(job, headers);
    ssat_counter *counter = ssat_counter_new(
        job->pool,
        ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){.assumed = shown}),
        job->resources);
    ssat_number total = {0};
    ssat_ids assumptions = {0};
    ssat_count_under(counter, NULL, &total);
    ssat_count_phenotypes(counter, &assumptions, &total, shown, put_phenotype, table);
    ssat_erase_progress(job);
    ssat_table_end(table, true);
}

static ssat_exit run(ssat_job *job) {
    if (ssat_has(job, OPTION_SHOW)) {
        count_phenotypes(job, ssat_listed_variables(job, OPTION_SHOW));
        return EXIT_DONE;
    }
    ssat_choice_of(job, OPTION_FORMAT, SSAT_TABLE_FORMATS, "tsv");
    ssat_number total = ssat_count_shard(
        job->pool, ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){0}),
        job->resources, job->shard);
    ssat_print(job->sink, "%s\n", ssat_number_text(job->pool, &total));
    ssat_job_close_shard(job, 0, false);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_SHOW, .help = "a table of counts for each combination of these"},
    {OPTION_FORMAT, .help = "for --show: table, tsv, csv, json or jsonl"},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_count_command = {
    .name = "count",
    .operands = "MODEL",
    .summary = "count them exactly, without listing them",
    .details = "Prints the exact number of stable states, in decimal and alone.",
    .example = "stablesat count model.sbml --where 'Apoptosis & !Growth'",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
