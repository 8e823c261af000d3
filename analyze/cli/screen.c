#include "analyze/cli/print.h"
#include "analyze/output/narrow.h"

#include <string.h>

enum { MUTANT, COUNT, PHENOTYPES, GAINED, LOST };
enum { OTHER_LINES = 4, PHENOTYPE_LINES = 3 };

/* A screen at a terminal: the wild type, and a line for each mutant that differs from it. */
typedef struct overview {
    cli_run *cli;
    bool has_phenotypes;
    const char *wild_count;
    ssat_rows *rows;
    size_t room, alike, differing;
} overview;

/* "A=0,B=1;A=2,B=1" becomes "0,1" and "2,1". A level is what stands between "=" and a separator. */
static ssat_strings levels_of_phenotypes(ssat_pool *pool, const char *cell) {
    ssat_strings all = {0};
    const char *levels = NULL;
    for (const char *at = cell; (at = strchr(at, '='));) {
        int length = (int)strspn(++at, "0123456789.*");
        if (!length || !strchr(",;", at[length]))
            continue;
        levels = ssat_format(pool, "%s%s%.*s", levels ? levels : "", levels ? "," : "", length, at);
        if (at[length] != ',') {
            SSAT_PUSH(pool, all, levels);
            levels = NULL;
        }
    }
    return all;
}

/* As many as fit in `width`, and the number of the others. */
static const char *abridge(ssat_pool *pool, ssat_strings phenotypes, size_t width) {
    const char *text = "";
    for (size_t i = 0; i < phenotypes.count; i++) {
        const char *gap = i ? " " : "";
        if (strlen(text) + strlen(phenotypes.at[i]) >= width)
            return ssat_format(pool, "%s%s(%zu%s)", text, gap, phenotypes.count - i,
                               i ? " more" : "");
        text = ssat_format(pool, "%s%s%s", text, gap, phenotypes.at[i]);
    }
    return text;
}

static bool is_like_wild_type(const overview *self, const cli_cursor *row) {
    return strcmp(cli_cell(row, COUNT), self->wild_count) == 0 &&
           strcmp(self->wild_count, "timeout") != 0 &&
           !(self->has_phenotypes && (*cli_cell(row, GAINED) || *cli_cell(row, LOST)));
}

static void add_row(overview *self, const cli_cursor *row) {
    ssat_pool *pool = self->cli->pool;
    for (size_t c = 0; c < ssat_table_width(row->table); c++) {
        const char *cell = cli_cell(row, c);
        if (self->has_phenotypes && (c == GAINED || c == LOST))
            cell = abridge(pool, levels_of_phenotypes(pool, cell), self->rows->window.width / 5);
        if (!self->has_phenotypes || c != PHENOTYPES)
            ssat_rows_text(self->rows, cell);
    }
}

static void start_overview(overview *self, const cli_cursor *wild_type) {
    cli_run *cli = self->cli;
    ssat_window window = cli_window(cli);
    ssat_columns columns = {0};
    for (size_t c = 0; c < ssat_table_width(wild_type->table); c++)
        if (!self->has_phenotypes || c != PHENOTYPES)
            ssat_add_column(cli->pool, &columns, ssat_table_header(wild_type->table, c),
                            SSAT_TEXTS);
    self->rows = cli->held_rows = ssat_rows_new(cli->pool, cli_sink(cli), SSAT_ALIGNED, columns);
    self->rows->window = window;
    self->wild_count = ssat_copy(cli->pool, ssat_slice_of(cli_cell(wild_type, COUNT)));
    size_t used = OTHER_LINES + (self->has_phenotypes ? PHENOTYPE_LINES + 1 : 0);
    self->room = SSAT_MAX(window.height, used + 2) - used;
    add_row(self, wild_type);
    if (!self->has_phenotypes)
        return;
    ssat_put_wrapped(cli->sink, (ssat_window){.width = window.width},
                     "Phenotypes are the levels of", cli->arguments.values[OPTION_SHOW]);
    ssat_strings phenotypes = levels_of_phenotypes(cli->pool, cli_cell(wild_type, PHENOTYPES));
    ssat_put_wrapped(cli->sink, (ssat_window){window.width, PHENOTYPE_LINES - 1},
                     phenotypes.count ? "The wild type has" : "The wild type has none.",
                     phenotypes);
    ssat_put_char(cli->sink, '\n');
}

static const char *show_overview(cli_run *cli, ssat_table *table) {
    overview self = {cli, cli_has(cli, OPTION_SHOW)};
    cli_cursor row = {.cli = cli, .table = table};
    cli_next_row(&row);
    start_overview(&self, &row);
    while (cli_next_row(&row)) {
        if (is_like_wild_type(&self, &row))
            self.alike++;
        else if (++self.differing < self.room)
            add_row(&self, &row);
    }
    ssat_keep_rows_within(self.rows, self.room);
    size_t shown = self.rows->count - 1;
    cli_end_rows(cli, true);
    return ssat_format(
        cli->pool,
        "Mutants that differ%s: %zu of %zu%s.\nFor all rows in full use -o FILE, a pipe or "
        "--format table.",
        self.has_phenotypes ? "" : " in their count", self.differing, self.differing + self.alike,
        shown < self.differing ? ssat_format(cli->pool, ", and the first %zu are shown", shown)
                               : "");
}

static cli_exit run(cli_run *cli) {
    cli_set(cli, "mutant-timeout", cli_value(cli, OPTION_TIMEOUT, NULL));
    ssat_table *table = cli_ask(cli, ssat_query_screen);
    if (cli_is_watched(cli) && cli_window(cli).height)
        cli->epilogue = show_overview(cli, table);
    else
        cli_print(cli, table);
    const char *timeouts = ssat_table_fact(table, "timeouts");
    if (!timeouts)
        return EXIT_DONE;
    cli->epilogue =
        ssat_format(cli->pool, "%s%sstablesat: %s %s marked 'timeout'; the result is incomplete",
                    cli->epilogue ? cli->epilogue : "", cli->epilogue ? "\n" : "",
                    cli_counted(cli, timeouts, "row"), strcmp(timeouts, "1") == 0 ? "is" : "are");
    return EXIT_INCOMPLETE;
}

static const cli_option_use uses[] = {
    {OPTION_SHOW, .help = "list the phenotypes over these, with those gained and lost"},
    CLI_SCREEN_OPTIONS,
    {OPTION_TRAPS, .help = "compare minimal trap spaces, which also show oscillations"},
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    {.option = OPTION_SHARD},
    {OPTION_TIMEOUT, .help = "mark a mutant that takes longer, and go on"},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_screen_command = {
    .name = "screen",
    .operands = "MODEL",
    .summary = "compare the stable states of many mutants",
    .details = "Counts the stable states of the wild type and of each mutant. Unless told which,\n"
               "it tries all knockouts and overexpressions. With --traps it counts minimal trap\n"
               "spaces, and a variable that does not settle shows in a phenotype as a range or *.",
    .example = "stablesat screen model.zginml --knockouts --pairs --show Apoptosis -o pairs.tsv",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .times_each_row = true,
    .run = run,
};
