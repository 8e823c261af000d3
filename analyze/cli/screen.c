#include "analyze/perturb/screen.h"
#include "analyze/cli/job.h"
#include "convert/base/map.h"

#include <inttypes.h>

typedef struct row_writer {
    ssat_table *table;
    bool has_phenotypes, has_names;
} row_writer;

static void put_row(void *context, const ssat_screen_row *row) {
    const row_writer *self = context;
    ssat_table_cell(self->table, SSAT_CELL_NAME, row->mutant);
    ssat_table_cell(self->table, SSAT_CELL_PLAIN, row->count);
    if (self->has_phenotypes) {
        ssat_table_cell(self->table, SSAT_CELL_NAME, row->phenotypes);
        ssat_table_cell(self->table, SSAT_CELL_NAME, row->gained);
        ssat_table_cell(self->table, SSAT_CELL_NAME, row->lost);
    }
    if (self->has_names)
        ssat_table_cell(self->table, SSAT_CELL_NAME, row->name);
}

static uint64_t fold_changes(uint64_t hash, const ssat_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        hash = ssat_mix(ssat_mix(hash + ssat_pair(changes[i].variable, changes[i].regulator)) +
                        ssat_pair((uint32_t)changes[i].low, (uint32_t)changes[i].high));
    return ssat_mix(hash + count);
}

static uint64_t plan_fingerprint(const ssat_screen_plan *plan) {
    uint64_t hash =
        fold_changes(plan->pair_count * 2 + plan->has_names, plan->singles.at, plan->singles.count);
    for (size_t i = 0; i < plan->others.count; i++)
        hash = fold_changes(hash, plan->others.at[i].changes.at, plan->others.at[i].changes.count);
    return hash;
}

static ssat_exit run(ssat_job *job) {
    static const char *const names[] = {"mutant", "stable_states", "phenotypes", "gained", "lost"};
    ssat_screen_plan plan = ssat_job_screen_plan(job);
    const ssat_ids *shown = ssat_listed_variables(job, OPTION_SHOW);
    ssat_strings headers = {0};
    for (size_t i = 0; i < (shown ? SSAT_LENGTH(names) : 2); i++)
        SSAT_PUSH(job->pool, headers, names[i]);
    if (plan.has_names)
        SSAT_PUSH(job->pool, headers, "name");
    row_writer writer = {ssat_job_table(job, headers), shown != NULL, plan.has_names};
    uint64_t timeouts = ssat_run_screen(
        job->pool, &(ssat_screen){job->model, job->code, &plan, shown, job->resources, job->shard,
                                  ssat_timeout(job), put_row, &writer});
    ssat_erase_progress(job);
    ssat_table_end(writer.table, !timeouts);
    ssat_job_close_shard(job, plan_fingerprint(&plan), timeouts > 0);
    if (timeouts)
        job->epilogue = ssat_format(
            job->pool, "stablesat: %" PRIu64 " row%s marked 'timeout'; the result is incomplete",
            timeouts, timeouts == 1 ? " is" : "s are");
    return timeouts ? EXIT_INCOMPLETE : EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_SHOW, .help = "list the phenotypes over these, with those gained and lost"},
    SSAT_SCREEN_OPTIONS,
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    {OPTION_TIMEOUT, .help = "mark a mutant that takes longer, and go on"},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_screen_command = {
    .name = "screen",
    .operands = "MODEL",
    .summary = "compare the stable states of many mutants",
    .details = "Counts the stable states of the wild type and of each mutant. Unless told which,\n"
               "it tries all knockouts and overexpressions.",
    .example = "stablesat screen model.zginml --knockouts --pairs --show Apoptosis -o pairs.tsv",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
