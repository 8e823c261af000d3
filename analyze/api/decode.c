#include "analyze/api/engine.h"
#include "analyze/external/sat_solver.h"
#include "analyze/stable/states.h"

#include <string.h>

typedef struct decoding {
    const char *cnf_path, *solutions_path;
    const ssat_dimacs *dimacs;
} decoding;

static void put_states(ssat_rows *rows, const ssat_dimacs *dimacs, const ssat_answers *answers) {
    /* Several words may stand for one level. */
    ssat_state_set seen = ssat_state_set_new(rows->pool, dimacs->codings.count);
    for (size_t i = 0; i < answers->count; i++)
        ssat_state_set_add(&seen, answers->levels.at + i * seen.width);
    ssat_tabulate_set(rows, &seen);
}

static void fill(ssat_table *table, ssat_rows *rows) {
    const decoding *self = table->plan;
    ssat_pool *pool = table->job.pool;
    bool may_be_partial = ssat_has(&table->job, OPTION_PARTIAL);
    ssat_source output = ssat_source_read_text(pool, self->solutions_path);
    ssat_answers answers = ssat_read_answers(pool, &output, self->dimacs);
    if (answers.has_given_up) {
        put_states(rows, self->dimacs, &answers);
        ssat_fail(pool, SSAT_ERR_TIMEOUT, "the solver gave up");
    }
    ssat_reply more = ssat_seek_other_solution(pool, self->dimacs, &answers);
    bool has_others = more == SSAT_SATISFIABLE;
    if (more == SSAT_OVER_BUDGET && answers.claims_all) {
        ssat_warning(pool,
                     "the solver says that there is no %ssolution. That is taken on trust, "
                     "because proving it again would take long",
                     answers.count ? "other " : "");
        more = SSAT_UNSATISFIABLE;
    }
    if (has_others && answers.claims_all)
        ssat_fail_at(pool, ssat_source_start(&output),
                     "the solver says that there is no %ssolution, but %s has one: this output "
                     "belongs to another CNF",
                     answers.count ? "other " : "", self->cnf_path);
    if (has_others && answers.count > 1 && !answers.is_deliberate && !may_be_partial)
        ssat_fail_at(pool, ssat_source_place(&output, output.text + output.length),
                     "the output ends after %zu solutions, and %s has more: it is cut short. If "
                     "you set that limit, add --partial",
                     answers.count, self->cnf_path);
    put_states(rows, self->dimacs, &answers);
    ssat_table_note(table, "solutions", "%zu", answers.count);
    ssat_table_note_more(table, more);
}

static void prepare(ssat_table *table) {
    ssat_pool *pool = table->job.pool;
    const decoding *asked = table->job.argument;
    if (strcmp(asked->cnf_path, "-") == 0 && strcmp(asked->solutions_path, "-") == 0)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "the CNF and the solutions cannot both come from standard input");
    ssat_source problem = ssat_source_read_text(pool, asked->cnf_path);
    decoding *self = table->plan = SSAT_NEW(pool, decoding, 1);
    *self = (decoding){ssat_copy(pool, ssat_slice_of(problem.name)),
                       ssat_copy(pool, ssat_slice_of(asked->solutions_path)),
                       ssat_dimacs_read(pool, &problem)};
    table->job.model = self->dimacs->model;
    ssat_table_add_variables(table, ssat_all_variables(pool, table->job.model), SSAT_LEVELS);
    table->fill = fill;
}

ssat_table *ssat_query_decoding(const char *cnf_path, const char *solutions_path,
                                const ssat_settings *settings, ssat_error *error) {
    decoding asked = {cnf_path, solutions_path, NULL};
    return ssat_query((ssat_job){.settings = settings, .argument = &asked}, prepare, error);
}
