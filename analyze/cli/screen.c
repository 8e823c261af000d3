#include "analyze/cli/print.h"
#include "analyze/output/narrow.h"

#include <math.h>
#include <string.h>

enum { OTHER_LINES = 4, PHENOTYPE_LINES = 3 }; /* Of the terminal, besides those of the rows. */

typedef struct kept_row {
    const char **cells;
    double excess, score; /* By which it is ranked. */
} kept_row;

/* A screen at a terminal: the wild type, and as many as fit of the mutants that differ from it. */
typedef struct overview {
    cli_run *cli;
    ssat_table *table;
    ssat_window window;
    /* The places of these columns; SIZE_MAX for those that the table lacks. */
    size_t phenotypes, score, excess, differs;
    SSAT_LIST(kept_row) rows;
    size_t room, mutants, differing;
    bool is_cut, lacks_outputs;
} overview;

static size_t find_column(const ssat_table *table, const char *header) {
    for (size_t c = 0; c < ssat_table_width(table); c++)
        if (strcmp(ssat_table_header(table, c), header) == 0)
            return c;
    return SIZE_MAX;
}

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

static double real_at(const cli_cursor *row, size_t column, double fallback) {
    double value = column == SIZE_MAX ? NAN : ssat_table_real(row->table, row->row, column);
    return isnan(value) ? fallback : value;
}

static const char **copy_cells(const overview *self, const cli_cursor *row) {
    ssat_pool *pool = self->cli->pool;
    const char **cells = SSAT_NEW(pool, const char *, ssat_table_width(self->table));
    for (size_t c = 0; c < ssat_table_width(self->table); c++)
        cells[c] = c > self->phenotypes && c - self->phenotypes <= 2
                       ? abridge(pool, levels_of_phenotypes(pool, cli_cell(row, c)),
                                 self->window.width / 5)
                       : ssat_copy(pool, ssat_slice_of(cli_cell(row, c)));
    return cells;
}

/* The wild type comes first, then the lowest excess, then the lowest score. */
static void keep_row(overview *self, const cli_cursor *row, bool is_wild_type) {
    kept_row own = {NULL, is_wild_type ? -INFINITY : real_at(row, self->excess, 0),
                    real_at(row, self->score, INFINITY)};
    size_t place = self->rows.count;
    while (place && (own.excess != self->rows.at[place - 1].excess
                         ? own.excess < self->rows.at[place - 1].excess
                         : own.score < self->rows.at[place - 1].score))
        place--;
    self->is_cut |= self->rows.count == self->room;
    if (place == self->room)
        return;
    own.cells = copy_cells(self, row);
    if (self->rows.count < self->room)
        SSAT_PUSH(self->cli->pool, self->rows, own);
    memmove(self->rows.at + place + 1, self->rows.at + place,
            (self->rows.count - place - 1) * sizeof own);
    self->rows.at[place] = own;
}

static void read_rows(overview *self) {
    ssat_text last = {0}; /* A mutant may have several rows. */
    for (cli_cursor row = {.cli = self->cli, .table = self->table}; cli_next_row(&row);) {
        const char *mutant = cli_cell(&row, 0), *difference = cli_cell(&row, self->differs);
        bool is_wild_type = strcmp(mutant, "wild-type") == 0;
        bool is_unknown = strcmp(difference, "unknown") == 0, differs = *difference && !is_unknown;
        if (!is_wild_type && (!last.count || strcmp(mutant, last.at) != 0)) {
            self->mutants++;
            self->differing += differs;
        }
        self->lacks_outputs |= is_unknown;
        if (is_wild_type || differs)
            keep_row(self, &row, is_wild_type);
        last.count = 0;
        ssat_append_string(self->cli->pool, &last, mutant);
    }
}

static void put_wild_phenotypes(const overview *self) {
    cli_run *cli = self->cli;
    ssat_put_wrapped(cli->sink, (ssat_window){.width = self->window.width},
                     "Phenotypes are the levels of", cli->arguments.values[OPTION_SHOW]);
    ssat_strings phenotypes =
        levels_of_phenotypes(cli->pool, self->rows.at->cells[self->phenotypes]);
    ssat_put_wrapped(cli->sink, (ssat_window){self->window.width, PHENOTYPE_LINES - 1},
                     phenotypes.count ? "The wild type has" : "The wild type has none.",
                     phenotypes);
    ssat_put_char(cli->sink, '\n');
}

/* The column "differs" is there if some row's other cells do not show its difference. */
static bool is_column_shown(const overview *self, size_t column) {
    static const char *const hidden[] = {"shares", "oscillation", "outputs", NULL};
    if (column != self->differs || cli_has(self->cli, OPTION_DIFFERS))
        return column != self->phenotypes;
    for (size_t r = 0; r < self->rows.count && !cli_has(self->cli, OPTION_FATES); r++)
        if (ssat_is_one_of(ssat_slice_of(self->rows.at[r].cells[column]), hidden))
            return true;
    return false;
}

/* Returns the number of rows that fitted. */
static size_t put_rows(const overview *self) {
    cli_run *cli = self->cli;
    ssat_columns columns = {0};
    for (size_t c = 0; c < ssat_table_width(self->table); c++)
        if (is_column_shown(self, c))
            ssat_add_column(cli->pool, &columns, ssat_table_header(self->table, c), SSAT_TEXTS);
    ssat_rows *rows = cli->held_rows =
        ssat_rows_new(cli->pool, cli_sink(cli), SSAT_ALIGNED, columns);
    rows->window = self->window;
    if (self->phenotypes != SIZE_MAX)
        put_wild_phenotypes(self);
    for (size_t r = 0; r < self->rows.count; r++)
        for (size_t c = 0; c < ssat_table_width(self->table); c++)
            if (is_column_shown(self, c))
                ssat_rows_text(rows, self->rows.at[r].cells[c]);
    ssat_keep_rows_within(rows, self->room);
    size_t shown = rows->count;
    cli_end_rows(cli, true);
    return shown;
}

static void read_step(ssat_pool *pool, void *self) {
    (void)pool;
    read_rows(self);
}

static const char *show_overview(cli_run *cli, ssat_table *table) {
    overview self = {cli,
                     table,
                     cli_window(cli),
                     cli_has(cli, OPTION_TIDY) ? SIZE_MAX : find_column(table, "phenotypes"),
                     cli_has(cli, OPTION_SCORE) ? find_column(table, "score") : SIZE_MAX,
                     cli_has(cli, OPTION_SCORE) ? find_column(table, "excess") : SIZE_MAX,
                     find_column(table, "differs")};
    size_t used = OTHER_LINES + (self.phenotypes != SIZE_MAX ? PHENOTYPE_LINES + 1 : 0);
    self.room = SSAT_MAX(self.window.height, used + 2) - used;
    /* After an interrupt, the rows so far are still worth showing. */
    ssat_error error;
    ssat_status status = ssat_attempt(cli->pool, read_step, &self, &error);
    size_t shown = self.rows.count ? put_rows(&self) : 0;
    if (status != SSAT_OK)
        ssat_fail_again(cli->pool, &error);
    const char *order = self.excess != SIZE_MAX  ? " with the lowest excess"
                        : self.score != SIZE_MAX ? " with the lowest score"
                                                 : "";
    bool has_one_row_each = !cli_has(cli, OPTION_TIDY) && !cli_has(cli, OPTION_FATES);
    return ssat_format(
        cli->pool, "Mutants that differ%s: %zu of %zu%s.\n%s",
        cli_has(cli, OPTION_FATES) ? " in these fates"
        : self.lacks_outputs       ? " in their count"
                                   : "",
        self.differing, self.mutants,
        !self.is_cut && shown == self.rows.count ? ""
        : has_one_row_each ? ssat_format(cli->pool, ", and the %s%zu%s are shown",
                                         *order ? "" : "first ", shown - 1, order)
                           : ssat_format(cli->pool, ", and only the first rows%s are shown", order),
        self.lacks_outputs
            ? "The outputs are too many to compare; choose some with --show. For all rows use -o."
            : "For all rows in full use -o FILE, a pipe or --format table.");
}

static cli_exit run(cli_run *cli) {
    cli_set(cli, "mutant-timeout", cli_value(cli, OPTION_TIMEOUT, NULL));
    bool has_environments = strcmp(cli_value(cli, OPTION_INPUTS, ""), "all") == 0;
    if (has_environments)
        cli_set(cli, "all-inputs", "1");
    bool is_overview = cli_is_watched(cli) && cli_window(cli).height && !has_environments;
    if (is_overview)
        cli_set(cli, "differs", "1");
    ssat_table *table = cli_ask(cli, ssat_query_screen);
    if (is_overview)
        cli->epilogue = show_overview(cli, table);
    else
        cli_print(cli, table);
    cli_note_start(cli, table);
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
    {.option = OPTION_TIDY},
    {.option = OPTION_SCORE},
    {.option = OPTION_DIFFERS},
    {OPTION_TRAPS, .help = "compare minimal trap spaces, which also show oscillations"},
    {OPTION_ATTRACTORS, .help = "compare attractors"},
    {OPTION_FATES, .help = "give the probability of each phenotype, and its change"},
    CLI_UPDATE_MODE_OPTION,
    {.option = OPTION_START},
    {.option = OPTION_RUNS},
    {OPTION_SEED, .help = "the seed of an estimate (default 0)"},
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
               "spaces, and a variable that does not settle shows in a phenotype as a range or *.\n"
               "--inputs all goes through the file's stored environments, with only the wild type\n"
               "unless mutants are asked for.",
    .example = "stablesat screen model.zginml --knockouts --pairs --show Apoptosis -o pairs.tsv",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .times_each_row = true,
    .run = run,
};
