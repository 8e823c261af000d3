#include "analyze/api/screen.h"

#include "analyze/api/attractors.h"
#include "analyze/screen/difference.h"
#include "analyze/screen/screen.h"
#include "analyze/screen/table.h"
#include "convert/base/map.h"
#include "convert/input_sets.h"

#include <inttypes.h>
#include <string.h>

bool ssat_wants_screen(const ssat_job *job) {
    static const ssat_option choosing[] = {
        OPTION_KNOCKOUTS, OPTION_OVEREXPRESSIONS, OPTION_PAIRS,       OPTION_GENES,
        OPTION_MUTANTS,   OPTION_STORED,          OPTION_MUTANT_LINES};
    for (size_t i = 0; i < SSAT_LENGTH(choosing); i++)
        if (ssat_has(job, choosing[i]))
            return true;
    return false;
}

static const ssat_source *read_list(const ssat_job *job) {
    ssat_forbid_together(job, OPTION_MUTANTS, OPTION_MUTANT_LINES);
    const char *path = ssat_value(job, OPTION_MUTANTS, NULL),
               *lines = ssat_value(job, OPTION_MUTANT_LINES, NULL);
    if (!path && !lines)
        return NULL;
    ssat_source *list = SSAT_NEW(job->pool, ssat_source, 1);
    *list = path ? ssat_source_read_text(job->pool, path)
                 : ssat_source_from(job->pool, "<mutants>", lines, strlen(lines));
    return list;
}

ssat_screen_plan *ssat_job_screen_plan(ssat_job *job) {
    ssat_require_total_rules(job->pool, job->model, "those of its mutants");
    ssat_screen_request request = {.knockouts = ssat_has(job, OPTION_KNOCKOUTS),
                                   .overexpressions = ssat_has(job, OPTION_OVEREXPRESSIONS),
                                   .pairs = ssat_has(job, OPTION_PAIRS),
                                   .stored = ssat_has(job, OPTION_STORED),
                                   .needs_no_mutant = ssat_has(job, OPTION_ALL_INPUTS),
                                   .genes = ssat_listed_variables(job, OPTION_GENES),
                                   .list = read_list(job)};
    ssat_screen_plan *plan = SSAT_NEW(job->pool, ssat_screen_plan, 1);
    *plan = ssat_plan_screen(job->pool, job->model, request);
    for (size_t i = 0; i < plan->warnings.count; i++)
        ssat_warning(job->pool, "%s", plan->warnings.at[i]);
    return plan;
}

static ssat_screen_kind kind_of(const ssat_job *job) {
    static const ssat_option of_steps[] = {OPTION_START, OPTION_MODE},
                             of_fates[] = {OPTION_RUNS, OPTION_SEED};
    ssat_forbid_together(job, OPTION_TRAPS, OPTION_ATTRACTORS);
    ssat_forbid_together(job, OPTION_TRAPS, OPTION_FATES);
    ssat_forbid_together(job, OPTION_ATTRACTORS, OPTION_FATES);
    ssat_screen_kind kind = ssat_has(job, OPTION_FATES)        ? SSAT_SCREEN_FATES
                            : ssat_has(job, OPTION_ATTRACTORS) ? SSAT_SCREEN_ATTRACTORS
                            : ssat_has(job, OPTION_TRAPS)      ? SSAT_SCREEN_TRAPS
                                                               : SSAT_SCREEN_STATES;
    for (size_t i = 0; i < SSAT_LENGTH(of_steps); i++)
        if (kind < SSAT_SCREEN_ATTRACTORS && ssat_has(job, of_steps[i]))
            ssat_fail(job->pool, SSAT_ERR_INPUT, "in a screen, %s needs --attractors or --fates",
                      ssat_options[of_steps[i]].name);
    for (size_t i = 0; i < SSAT_LENGTH(of_fates); i++)
        if (kind != SSAT_SCREEN_FATES && ssat_has(job, of_fates[i]))
            ssat_fail(job->pool, SSAT_ERR_INPUT, "in a screen, %s needs --fates",
                      ssat_options[of_fates[i]].name);
    if (kind != SSAT_SCREEN_STATES)
        ssat_require_steps(job->pool, job->model,
                           kind == SSAT_SCREEN_TRAPS ? "its trap spaces" : "its attractors");
    return kind;
}

ssat_screen ssat_job_screen(ssat_job *job, const ssat_screen_plan *plan) {
    const char *text = ssat_value(job, OPTION_SCORE, NULL);
    const ssat_score *score =
        text ? ssat_score_parse(job->pool, ssat_job_own_model(job), text) : NULL;
    ssat_screen screen = {.model = job->model,
                          .code = job->code,
                          .plan = plan,
                          .rows = {0, plan->row_count},
                          .kind = kind_of(job),
                          .shown = ssat_listed_variables(job, OPTION_SHOW),
                          .score = score,
                          .is_synchronous = ssat_job_is_synchronous(job),
                          .start = *ssat_values(job, OPTION_START),
                          .runs = ssat_whole_number(job, OPTION_RUNS, 0),
                          .seed = ssat_whole_number(job, OPTION_SEED, 0),
                          .resources = job->resources};
    if (screen.kind == SSAT_SCREEN_FATES && !screen.shown) {
        ssat_ids *outputs = SSAT_NEW(job->pool, ssat_ids, 1);
        *outputs = ssat_find_outputs(job->pool, job->model, false);
        screen.shown = outputs;
    }
    return screen;
}

typedef struct request {
    ssat_screen screen;
    ssat_screen_table table;
    const ssat_stored_states *environments; /* NULL for only the model as it is. */
} request;

/* A shard is a run of consecutive rows. */
static ssat_row_range rows_of_shard(uint64_t all, ssat_shard shard) {
    uint64_t parts = SSAT_MAX(shard.count, 1);
    return (ssat_row_range){(all * shard.index + parts - 1) / parts,
                            (all * (shard.index + 1) + parts - 1) / parts};
}

/* Each environment is a screen of its own, with its own wild type. */
static uint64_t run_environments(const ssat_job *job, request *self) {
    uint64_t each = self->screen.plan->row_count, timeouts = 0;
    ssat_row_range rows = rows_of_shard(each * self->environments->count, job->shard);
    for (uint64_t e = rows.first / each; e * each < rows.end; e++) {
        ssat_pool *pool = ssat_pool_child(job->pool);
        ssat_model *model = ssat_model_clone(pool, job->model);
        ssat_hold_input_set(model, &self->environments->at[e], (ssat_place){"--inputs", 1, 1});
        self->table.environment = self->environments->at[e].name;
        ssat_screen screen = self->screen;
        screen.model = model;
        screen.rows = (ssat_row_range){SSAT_MAX(rows.first, e * each) - e * each,
                                       SSAT_MIN(rows.end - e * each, each)};
        timeouts += ssat_run_screen(pool, &screen);
        ssat_pool_free(pool);
    }
    return timeouts;
}

static void fill(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    request *self = table->plan;
    self->table.rows = rows;
    self->screen.rows = rows_of_shard(self->screen.plan->row_count, job->shard);
    uint64_t timeouts = self->environments ? run_environments(job, self)
                                           : ssat_run_screen(job->pool, &self->screen);
    table->has_timeouts = timeouts > 0;
    if (timeouts)
        ssat_table_note(table, "timeouts", "%" PRIu64, timeouts);
}

static const ssat_stored_states *list_environments(const ssat_job *job) {
    ssat_stored_states *usable = SSAT_NEW(job->pool, ssat_stored_states, 1);
    for (size_t i = 0; i < job->model->input_sets.count; i++) {
        const ssat_stored_state *set = &job->model->input_sets.at[i];
        if (set->fault)
            ssat_warning(job->pool, "the input set '%s' is left out: %s", set->name, set->fault);
        else
            SSAT_PUSH(job->pool, *usable, *set);
    }
    if (!usable->count)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "%s stores no input sets for --inputs all",
                  job->model->file);
    return usable;
}

static uint64_t fold_text(uint64_t hash, const char *text) {
    return ssat_hash(hash, text, strlen(text) + 1);
}

/* What the rows depend on, besides the model's rules and the table's columns. */
static uint64_t fingerprint(const ssat_job *job, const request *self) {
    static const ssat_option options[] = {OPTION_SCORE, OPTION_START};
    const ssat_screen *screen = &self->screen;
    uint64_t hash = ssat_mix(ssat_plan_fingerprint(screen->plan) + screen->is_synchronous);
    hash = ssat_mix(ssat_mix(hash + screen->runs) + screen->seed);
    for (size_t o = 0; o < SSAT_LENGTH(options); o++)
        for (size_t i = 0; i < ssat_values(job, options[o])->count; i++)
            hash = fold_text(hash + o, ssat_values(job, options[o])->at[i]);
    /* The fingerprint of a model leaves out its rates, starts and stored sets. */
    if (self->environments || screen->kind >= SSAT_SCREEN_ATTRACTORS) {
        ssat_model bare = *job->model;
        bare.file = "";
        bare.warnings.count = 0;
        ssat_slice bytes = ssat_model_serialize(job->pool, &bare);
        hash = ssat_hash(hash, bytes.at, bytes.length);
    }
    return hash;
}

static void note_start(ssat_table *table, const ssat_screen *screen) {
    const ssat_start *start = ssat_job_start_states(&table->job);
    const char *assumed = start->assumption;
    if (screen->start.count && screen->plan->row_count > 1)
        ssat_table_note(table, "assumed",
                        "%s%sa mutated variable starts at its held level, unless --start names it",
                        assumed ? assumed : "", assumed ? "; " : "");
    else
        ssat_table_note_start(table, start);
}

static void prepare(ssat_table *table) {
    ssat_job *job = &table->job;
    request *self = table->plan = SSAT_NEW(job->pool, request, 1);
    self->environments = ssat_has(job, OPTION_ALL_INPUTS) ? list_environments(job) : NULL;
    self->screen = ssat_job_screen(job, ssat_job_screen_plan(job));
    self->screen.finds_differences = ssat_has(job, OPTION_DIFFERS);
    self->screen.timeout = ssat_seconds_of(ssat_value(job, OPTION_MUTANT_TIMEOUT, "0"));
    self->screen.sink = ssat_put_screen_row;
    self->screen.context = &self->table;
    self->table = (ssat_screen_table){&self->screen, ssat_has(job, OPTION_TIDY),
                                      self->environments ? "" : NULL};
    if (self->table.is_tidy && !self->screen.shown)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--tidy needs --show, which names its columns");
    if (self->screen.start.count || self->screen.kind == SSAT_SCREEN_FATES)
        note_start(table, &self->screen);
    ssat_add_screen_columns(job->pool, &self->table, &table->columns);
    table->fill = fill;
    table->shard_kind = "screen";
    table->shard_details = job->shard.count ? fingerprint(job, self) : 0;
}

ssat_table *ssat_query_screen(const ssat_model *model, const ssat_settings *settings,
                              ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
