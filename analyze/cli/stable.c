#include "analyze/cli/job.h"
#include "analyze/external/sat_solver.h"
#include "analyze/stable/states.h"

#include <inttypes.h>
#include <string.h>

typedef struct quick_count {
    const ssat_listing *listing;
    const char *total;
} quick_count;

static void count_step(ssat_pool *pool, void *data) {
    quick_count *self = data;
    ssat_number total =
        ssat_count_shard(pool, self->listing->circuit, self->listing->resources, (ssat_shard){0});
    self->total = ssat_number_text(pool, &total);
}

/* The number of solutions, if it comes within a few seconds; else NULL. */
static const char *count_quickly(ssat_job *job, const ssat_listing *listing) {
    enum { PATIENCE = 3 };
    ssat_watch *watch = ssat_pool_watch(job->pool);
    double deadline = watch->deadline;
    watch->deadline =
        deadline > 0 ? SSAT_MIN(deadline, ssat_now() + PATIENCE) : ssat_now() + PATIENCE;
    quick_count result = {listing, NULL};
    ssat_sink_flush(job->sink);
    if (listing->circuit)
        ssat_attempt(job->pool, count_step, &result, NULL);
    watch->deadline = deadline;
    return result.total;
}

static const char *sum_up(ssat_job *job, const ssat_listing *listing) {
    ssat_pool *pool = job->pool;
    bool is_patterns = ssat_has(job, OPTION_PATTERNS);
    const char *things = ssat_has(job, OPTION_SHOW) ? "distinct projection" : "stable state",
               *rows = is_patterns ? "pattern" : things;
    const char *listed =
        ssat_format(pool, "%" PRIu64 " %s%s", listing->listed, rows, ssat_plural(listing->listed));
    if (listing->is_cut && ssat_has(job, OPTION_LIMIT))
        return ssat_format(pool, "stablesat: stopped at the limit of %s; there are more", listed);
    if (listing->is_cut) {
        const char *total = count_quickly(job, listing);
        return ssat_format(pool,
                           "These are the first %s; %s.\nFor the rest use -o FILE, a pipe or "
                           "--limit N, or try 'stablesat summary'.",
                           listed,
                           total ? ssat_format(pool, "there are %s %ss in all", total, things)
                                 : "'stablesat count' gives the total");
    }
    if (listing->is_sample && !listing->listed && listing->limit)
        return "stablesat: there is no stable state to sample";
    if (is_patterns && job->writes_to_terminal && !job->shard.count) {
        const char *total = count_quickly(job, listing);
        listed = total ? ssat_format(pool, "%s for %s %s%s", listed, total, things,
                                     strcmp(total, "1") != 0 ? "s" : "")
                       : listed;
    }
    bool is_watched = job->writes_to_terminal && !ssat_has(job, OPTION_QUIET);
    return is_watched && !listing->is_sample ? listed : NULL;
}

static void check_options(const ssat_job *job) {
    static const ssat_option conflicts[][2] = {
        {OPTION_SAMPLE, OPTION_PATTERNS}, {OPTION_SAMPLE, OPTION_LIMIT},
        {OPTION_SAMPLE, OPTION_SHARD},    {OPTION_SOLVER, OPTION_SAMPLE},
        {OPTION_SOLVER, OPTION_PATTERNS}, {OPTION_SOLVER, OPTION_SHARD}};
    for (size_t i = 0; i < SSAT_LENGTH(conflicts); i++)
        ssat_forbid_together(job, conflicts[i][0], conflicts[i][1]);
    if (ssat_has(job, OPTION_SEED) && !ssat_has(job, OPTION_SAMPLE))
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--seed needs --sample");
}

static ssat_exit run(ssat_job *job) {
    check_options(job);
    const ssat_ids *shown = ssat_listed_variables(job, OPTION_SHOW),
                   *columns = shown ? shown : ssat_all_variables(job->pool, job->model);
    ssat_listing listing = {.resources = job->resources,
                            .shard = job->shard,
                            .sorts_few = true,
                            .is_sample = ssat_has(job, OPTION_SAMPLE),
                            .seed = ssat_whole_number(job, OPTION_SEED, 0)};
    listing.limit = ssat_whole_number(job, listing.is_sample ? OPTION_SAMPLE : OPTION_LIMIT,
                                      ssat_screenful(job));
    ssat_table *table = ssat_job_table(job, ssat_variable_names(job->pool, job->model, columns));
    table->holds_states = true;
    if (ssat_has(job, OPTION_SOLVER)) {
        ssat_state_set states = ssat_state_set_new(job->pool, columns->count);
        listing.is_cut = !ssat_list_with_solver(ssat_convert(job->pool, job->model, job->code),
                                                ssat_value(job, OPTION_SOLVER, ""), columns,
                                                listing.limit, &states);
        listing.listed = states.count;
        ssat_tabulate_set(table, &states);
    } else if (ssat_has(job, OPTION_PATTERNS)) {
        listing.circuit =
            ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){.shown = columns});
        ssat_tabulate_patterns(table, &listing);
    } else {
        listing.circuit =
            ssat_circuit_new(job->pool, job->model, job->code, (ssat_focus){.shown = shown});
        ssat_tabulate_states(table, &listing);
    }
    ssat_erase_progress(job);
    ssat_table_end(table, !listing.is_cut && !listing.is_sample);
    ssat_job_close_shard(job, 0, false);
    job->epilogue = sum_up(job, &listing);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {.option = OPTION_LIMIT},
    {OPTION_SHOW, .help = "only these variables, each combination once"},
    {.option = OPTION_PATTERNS},
    {.option = OPTION_SAMPLE},
    {.option = OPTION_SEED},
    {OPTION_SOLVER, .help = "enumerate with this DIMACS solver, as in cadical"},
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_stable_command = {
    .name = "stable",
    .operands = "MODEL",
    .summary = "list the stable states",
    .details = "Lists the stable states, one row each. At a terminal it stops after a screenful;\n"
               "into a pipe or a file it writes them all.",
    .example = "stablesat stable model.zginml --fix p53=0 --show Apoptosis,Growth",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
