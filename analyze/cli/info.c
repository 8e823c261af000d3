#include "analyze/cli/job.h"
#include "analyze/dynamics/check.h"

static void put_variables(ssat_job *job) {
    const ssat_model *model = job->model;
    const char *headers[] = {"variable", "levels", "kind", "label"};
    bool has_labels = false;
    for (size_t v = 0; v < model->variables.count; v++)
        has_labels |= model->variables.at[v].label != NULL;
    ssat_table *table =
        ssat_table_new(job->pool, job->sink, SSAT_ALIGNED,
                       (ssat_strings){headers, SSAT_LENGTH(headers) - !has_labels, 0});
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        ssat_table_cell(table, SSAT_CELL_NAME, variable->name);
        ssat_table_cell(table, SSAT_CELL_PLAIN,
                        ssat_format(job->pool, "%d..%d", variable->lowest, variable->highest));
        ssat_table_cell(table, SSAT_CELL_PLAIN,
                        variable->role != SSAT_REGULATED ? "input"
                        : variable->rule.cases.count     ? "regulated"
                                                         : "constant");
        if (has_labels)
            ssat_table_cell(table, SSAT_CELL_NAME, variable->label ? variable->label : "");
    }
    ssat_table_end(table, true);
}

static void put_mutants(ssat_job *job) {
    const ssat_mutants *mutants = &job->model->mutants;
    if (mutants->count)
        ssat_print(job->sink, "\nStored mutants: %zu\n", mutants->count);
    for (const ssat_mutant *each = mutants->at;
         mutants->count && each < mutants->at + mutants->count; each++)
        ssat_print(job->sink, "  %s: %s%s\n", each->name, each->fault ? "unusable, since " : "",
                   each->fault ? each->fault : ssat_mutant_spelling(job->pool, job->model, each));
}

static void put_sizes(ssat_job *job) {
    const ssat_code *codes[] = {ssat_code_named("summing"), ssat_code_named("vanham"),
                                ssat_code_named("gray"), job->code};
    ssat_print(job->sink, "\n%-8s %10s %14s %12s\n", "code", "bits", "CNF variables",
               "CNF clauses");
    for (size_t i = 0; i < SSAT_LENGTH(codes) - (job->code->kind != SSAT_TABLE); i++) {
        ssat_pool *scratch = ssat_pool_child(job->pool);
        const ssat_conversion *conversion = ssat_convert(scratch, job->model, codes[i]);
        const ssat_cnf *cnf =
            ssat_encode_equations(scratch, conversion, SSAT_FIXED_POINTS, NULL, 0);
        ssat_print(job->sink, "%-8s %10zu %14zu %12zu\n", codes[i]->name, conversion->owner.count,
                   cnf->gates.count - 1, ssat_cnf_clause_count(cnf));
        ssat_pool_free(scratch);
    }
}

static ssat_exit run(ssat_job *job) {
    const ssat_model *model = job->model;
    ssat_strings findings = ssat_check_model(job->pool, model);
    ssat_census census = ssat_take_census(model);
    ssat_erase_progress(job);
    ssat_print(job->sink, "%s (%s): %zu variable%s, %zu multi-valued, %zu input%s\n\n", model->file,
               model->format, model->variables.count, ssat_plural(model->variables.count),
               census.multivalued, census.inputs, ssat_plural(census.inputs));
    put_variables(job);
    put_mutants(job);
    put_sizes(job);
    if (findings.count)
        ssat_print(job->sink, "\nWorth a look: %zu\n", findings.count);
    else
        ssat_put(job->sink, "\nThe checks found nothing to point out.\n");
    for (size_t i = 0; i < findings.count; i++)
        ssat_print(job->sink, "  %s\n", findings.at[i]);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_info_command = {
    .name = "info",
    .operands = "MODEL",
    .summary = "describe a model, and point out likely mistakes",
    .details = "Shows the variables, the stored mutants and the size under each code. It points\n"
               "out overlapping guards, levels that no rule gives, regulators without effect,\n"
               "and names that are inputs only because nothing defines them.",
    .example = "stablesat info model.sbml",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
