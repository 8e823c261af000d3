#include "analyze/cli/print.h"

#include <string.h>

static void put_census(cli_run *cli) {
    const ssat_model *model = cli->model;
    size_t size = ssat_model_size(model), multivalued = 0, inputs = 0;
    for (size_t v = 0; v < size; v++) {
        multivalued += ssat_model_highest(model, v) - ssat_model_lowest(model, v) > 1;
        inputs += strcmp(ssat_model_kind(model, v), "input") == 0;
    }
    ssat_print(cli->sink, "%s (%s): %zu variable%s, %zu multi-valued, %zu input%s\n\n",
               ssat_model_file(model), ssat_model_format(model), size, ssat_plural(size),
               multivalued, inputs, ssat_plural(inputs));
}

static void put_variables(cli_run *cli) {
    static const char *const headers[] = {"variable", "levels", "kind", "label"};
    const ssat_model *model = cli->model;
    bool has_labels = false;
    for (size_t v = 0; v < ssat_model_size(model); v++)
        has_labels |= ssat_model_label(model, v) != NULL;
    ssat_columns columns = {0};
    for (size_t c = 0; c < SSAT_LENGTH(headers) - !has_labels; c++)
        ssat_add_column(cli->pool, &columns, headers[c], SSAT_TEXTS);
    ssat_rows *rows = ssat_rows_new(cli->pool, cli->sink, SSAT_ALIGNED, columns);
    for (size_t v = 0; v < ssat_model_size(model); v++) {
        ssat_rows_text(rows, ssat_model_name(model, v));
        ssat_rows_text(rows, ssat_format(cli->pool, "%d..%d", ssat_model_lowest(model, v),
                                         ssat_model_highest(model, v)));
        ssat_rows_text(rows, ssat_model_kind(model, v));
        if (has_labels)
            ssat_rows_text(rows, ssat_model_label(model, v) ? ssat_model_label(model, v) : "");
    }
    ssat_rows_end(rows, true);
}

static void put_mutants(cli_run *cli) {
    enum { NAME, CHANGES, FAULT };
    size_t count = 0;
    while (ssat_model_mutant(cli->model, count))
        count++;
    if (!count)
        return;
    ssat_print(cli->sink, "\nStored mutants: %zu\n", count);
    for (cli_cursor row = {.cli = cli, .table = cli_ask(cli, ssat_query_stored)};
         cli_next_row(&row);)
        ssat_print(cli->sink, "  %s: %s%s%s\n", cli_cell(&row, NAME), cli_cell(&row, CHANGES),
                   *cli_cell(&row, FAULT) ? "unusable, since " : "", cli_cell(&row, FAULT));
}

static void put_names(cli_run *cli) {
    enum { KIND, NAME, DEFINITION, FAULT };
    struct {
        const char *kind, *title;
        ssat_strings lines;
    } sections[] = {
        {"state", "Stored states"}, {"inputs", "Stored input sets"}, {"read-out", "Read-outs"}};
    for (cli_cursor row = {.cli = cli, .table = cli_ask(cli, ssat_query_names)};
         cli_next_row(&row);) {
        const char *definition = cli_cell(&row, DEFINITION), *fault = cli_cell(&row, FAULT);
        const char *line = ssat_format(cli->pool, "  %s: %s%s\n", cli_cell(&row, NAME),
                                       *fault        ? "unusable, since "
                                       : *definition ? definition
                                                     : "any levels",
                                       fault);
        for (size_t i = 0; i < SSAT_LENGTH(sections); i++)
            if (strcmp(sections[i].kind, cli_cell(&row, KIND)) == 0)
                SSAT_PUSH(cli->pool, sections[i].lines, line);
    }
    for (size_t i = 0; i < SSAT_LENGTH(sections); i++) {
        if (sections[i].lines.count)
            ssat_print(cli->sink, "\n%s: %zu\n", sections[i].title, sections[i].lines.count);
        for (size_t k = 0; k < sections[i].lines.count; k++)
            ssat_put(cli->sink, sections[i].lines.at[k]);
    }
}

static void put_sizes(cli_run *cli) {
    ssat_print(cli->sink, "\n%-8s %10s %14s %12s\n", "code", "bits", "CNF variables",
               "CNF clauses");
    for (cli_cursor row = {.cli = cli, .table = cli_ask(cli, ssat_query_sizes)};
         cli_next_row(&row);)
        ssat_print(cli->sink, "%-8s %10s %14s %12s\n", cli_cell(&row, 0), cli_cell(&row, 1),
                   cli_cell(&row, 2), cli_cell(&row, 3));
}

typedef struct doubts {
    cli_cursor cursor;
    ssat_strings found;
} doubts;

static void collect_step(ssat_pool *pool, void *data) {
    doubts *self = data;
    while (cli_next_row(&self->cursor))
        SSAT_PUSH(pool, self->found, ssat_copy(pool, ssat_slice_of(cli_cell(&self->cursor, 0))));
}

static void put_doubts(cli_run *cli) {
    doubts self = {.cursor = {.cli = cli, .table = cli_ask(cli, ssat_query_doubts)}};
    ssat_status status = ssat_attempt(cli->pool, collect_step, &self, &cli->error);
    if (self.found.count)
        ssat_print(cli->sink, "\nWorth a look: %zu%s\n", self.found.count,
                   status == SSAT_OK ? "" : " so far");
    else if (status == SSAT_OK)
        ssat_put(cli->sink, "\nThe checks found nothing to point out.\n");
    for (size_t i = 0; i < self.found.count; i++)
        ssat_print(cli->sink, "  %s\n", self.found.at[i]);
    cli_check(cli, status);
}

static cli_exit run(cli_run *cli) {
    cli_sink(cli);
    put_census(cli);
    put_variables(cli);
    put_mutants(cli);
    put_names(cli);
    put_sizes(cli);
    put_doubts(cli);
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    CLI_END_OF_OPTIONS,
};

const cli_command cli_info_command = {
    .name = "info",
    .operands = "MODEL",
    .summary = "describe a model, and point out likely mistakes",
    .details = "Shows the variables, the stored mutants, states and input sets, and the size\n"
               "under each code. It points out overlapping guards, levels that no rule gives,\n"
               "regulators without effect, stated signs that a rule contradicts, and names that\n"
               "are inputs only because nothing defines them.",
    .example = "stablesat info model.sbml",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
