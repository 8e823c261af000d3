#include "analyze/stable/summary.h"
#include "analyze/cli/job.h"
#include "analyze/stable/states.h"

static ssat_exit run(ssat_job *job) {
    const char *headers[] = {"variable", "level", "stable_states", "share"};
    const ssat_ids *shown = ssat_has(job, OPTION_SHOW) ? ssat_listed_variables(job, OPTION_SHOW)
                                                       : ssat_all_variables(job->pool, job->model);
    ssat_table *table = ssat_job_table(job, (ssat_strings){headers, SSAT_LENGTH(headers), 0});
    bool is_for_people = table->format == SSAT_ALIGNED;
    table->headers.count -= !is_for_people;
    ssat_summary summary = ssat_summarise(job->pool, job->model, job->code, shown, job->resources);
    size_t constant = 0;
    ssat_erase_progress(job);
    for (size_t i = 0; i < shown->count; i++) {
        const ssat_variable *variable = &job->model->variables.at[shown->at[i]];
        for (int k = 0; k <= ssat_span(variable); k++) {
            const ssat_number *count = &summary.counts[i][k];
            constant += count->count && ssat_number_compare(count, &summary.total) == 0;
            ssat_table_cell(table, SSAT_CELL_NAME, variable->name);
            ssat_table_level(table, variable->lowest + k);
            ssat_table_cell(table, SSAT_CELL_PLAIN, ssat_number_text(job->pool, count));
            if (is_for_people)
                ssat_table_cell(table, SSAT_CELL_PLAIN,
                                ssat_share_text(job->pool, count, &summary.total));
        }
    }
    ssat_table_end(table, true);
    if (is_for_people && !ssat_has(job, OPTION_QUIET))
        job->epilogue =
            ssat_format(job->pool, "%s stable state%s; variables that never vary: %zu of %zu",
                        ssat_number_text(job->pool, &summary.total),
                        ssat_plural(ssat_number_clamped(&summary.total)), constant, shown->count);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_SHOW, .help = "only the rows of these variables"},
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_summary_command = {
    .name = "summary",
    .operands = "MODEL",
    .summary = "count them for each variable and level",
    .details = "For each variable and level, gives the exact number of stable states that have\n"
               "it. This shows which variables never vary, however many states there are.",
    .example = "stablesat summary model.bnet --fix EGF=1",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
