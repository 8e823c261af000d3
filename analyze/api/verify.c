#include "analyze/verify/verify.h"
#include "analyze/api/query.h"
#include "analyze/verify/counterexample.h"
#include "convert/formats/formats.h"

#include <string.h>

static void put_row(ssat_rows *rows, const char *claim, const char *verdict,
                    ssat_counterexample shown) {
    const char *cells[] = {claim,          verdict,        shown.state,
                           shown.variable, shown.expected, shown.actual};
    for (size_t i = 0; i < SSAT_LENGTH(cells); i++)
        ssat_rows_text(rows, cells[i] ? cells[i] : "");
}

static const char *verdict_of(ssat_finding finding) {
    static const char *const verdicts[] = {"yes", "no", "undecided"};
    return verdicts[finding.verdict];
}

/* With a miter, a failure shows its state. */
static void put_finding(ssat_rows *rows, const char *claim, ssat_finding finding,
                        const ssat_miter *miter) {
    ssat_counterexample shown = {0};
    if (finding.verdict == SSAT_FAILS && miter)
        shown.state = ssat_spell_bits(miter, finding.bits);
    put_row(rows, claim, verdict_of(finding), shown);
}

static void put_condition(ssat_rows *rows, const char *claim, const ssat_model *model,
                          uint32_t fault) {
    ssat_counterexample shown = {.variable =
                                     fault == SSAT_NONE ? NULL : model->variables.at[fault].name};
    put_row(rows, claim, fault == SSAT_NONE ? "yes" : "no", shown);
}

static void put_findings(ssat_rows *rows, ssat_miter *miter, const ssat_mode *mode,
                         const ssat_verification *result) {
    bool fails = result->bisimilar.verdict == SSAT_FAILS;
    put_row(rows, "Bisimilar", verdict_of(result->bisimilar),
            fails ? ssat_spell_moves(miter, mode, result->bisimilar) : (ssat_counterexample){0});
    if (fails)
        put_finding(rows, "Bisimilar if self-loops are kept", result->bisimilar_with_loops, NULL);
    put_finding(rows, "All fixed points are in the admissible region", result->fixed_points_inside,
                miter);
    put_finding(rows, "Every inadmissible state can reach the region", result->region_is_reachable,
                result->fixed_points_inside.verdict == SSAT_FAILS ? NULL : miter);
    put_finding(rows, "Stability is preserved (every move changes a level)",
                result->moves_change_level, NULL);
    put_finding(rows, "Every stable state keeps a fixed point", result->keeps_stable_states, miter);
}

static void fill(ssat_table *table, ssat_rows *rows) {
    const ssat_job *job = &table->job;
    ssat_pool *pool = job->pool;
    const char *file = ssat_value(job, OPTION_BOOLEAN, NULL);
    const ssat_conversion *conversion = ssat_convert(pool, job->model, job->code);
    ssat_mode mode = ssat_mode_load(pool, conversion, ssat_value(job, OPTION_MODE, "async"));
    ssat_mode other = ssat_mode_load(
        pool, conversion,
        ssat_value(job, OPTION_AGAINST, strcmp(mode.name, "support") == 0 ? "async" : "support"));
    if (!file)
        conversion = ssat_narrow_for_mode(conversion, &mode);
    const ssat_model *network =
        file ? ssat_model_read_file(pool, file, NULL) : ssat_boolean_network(conversion, true);
    ssat_miter *miter = ssat_miter_new(pool, conversion, network);
    ssat_verification result = ssat_verify(miter, &mode);
    uint32_t inadmissible = ssat_admissibility_fault(miter, &mode, &other);

    put_findings(rows, miter, &mode, &result);
    put_condition(rows, "The distance condition for stability holds", job->model,
                  ssat_distance_fault(&mode, conversion));
    put_condition(
        rows, ssat_format(pool, "Mode %s is admissible with respect to %s", mode.name, other.name),
        job->model, inadmissible);
    ssat_table_note(table, "network", "%s, %zu bit%s, code %s%s, mode %s",
                    file ? network->file : "our conversion", conversion->owner.count,
                    ssat_plural(conversion->owner.count), conversion->code->name,
                    conversion->code == job->code ? "" : " (narrowed from summing)", mode.name);
    bool holds =
        result.bisimilar.verdict == SSAT_HOLDS && result.fixed_points_inside.verdict == SSAT_HOLDS;
    ssat_table_note(table, "verdict", holds ? "yes" : "no");
}

static void prepare(ssat_table *table) {
    ssat_require_steps(table->job.pool, table->job.model, "its transitions");
    static const char *const headers[] = {"claim",    "verdict",  "state",
                                          "variable", "expected", "actual"};
    for (size_t i = 0; i < SSAT_LENGTH(headers); i++)
        ssat_table_add_column(table, headers[i], SSAT_TEXTS);
    table->fill = fill;
}

ssat_table *ssat_query_verification(const ssat_model *model, const ssat_settings *settings,
                                    ssat_error *error) {
    return ssat_query((ssat_job){.model = model, .settings = settings}, prepare, error);
}
