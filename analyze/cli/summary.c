#include "analyze/cli/print.h"
#include "analyze/output/narrow.h"

#include <string.h>

enum { VARIABLE, LEVEL, STABLE_STATES, SHARE };
enum { OTHER_LINES = 4 };

/* A variable's levels that occur, with their shares. */
typedef struct digest {
    const char *name, *shares, *only_level;
} digest;
typedef SSAT_LIST(digest) digests;

static digests digest_rows(ssat_pool *pool, const ssat_rows *rows) {
    digests all = {0};
    for (size_t row = 0; row < rows->count; row++) {
        const char *const *cells = rows->held.at + row * rows->columns.count;
        if (!all.count || strcmp(SSAT_LAST(all).name, cells[VARIABLE]) != 0)
            SSAT_PUSH(pool, all, (digest){cells[VARIABLE], "", NULL});
        digest *last = &SSAT_LAST(all);
        if (strcmp(cells[SHARE], "always") == 0)
            last->only_level = cells[LEVEL];
        else if (strcmp(cells[SHARE], "never") != 0)
            last->shares =
                ssat_format(pool, "%s  %s: %-6s", last->shares, cells[LEVEL], cells[SHARE]);
    }
    return all;
}

/* Returns how many lines it took. */
static size_t put_constants(cli_run *cli, const digests *all, ssat_window room) {
    ssat_names levels = {.pool = cli->pool};
    for (size_t i = 0; i < all->count; i++)
        if (all->at[i].only_level)
            ssat_names_add(&levels, ssat_slice_of(all->at[i].only_level));
    room.height = SSAT_MAX(room.height / SSAT_MAX(levels.list.count, 1), 1);
    for (size_t k = 0; k < levels.list.count; k++) {
        ssat_strings names = {0};
        for (size_t i = 0; i < all->count; i++)
            if (all->at[i].only_level && strcmp(all->at[i].only_level, levels.list.at[k]) == 0)
                SSAT_PUSH(cli->pool, names, all->at[i].name);
        ssat_put_wrapped(cli->sink, room,
                         ssat_format(cli->pool, "Always at %s:", levels.list.at[k]), names);
    }
    return levels.list.count * room.height;
}

/* One line for each variable that varies, as far as the window has room. */
static void put_digest(cli_run *cli, const ssat_rows *rows) {
    digests all = digest_rows(cli->pool, rows);
    ssat_window window = rows->window;
    size_t used = put_constants(cli, &all, (ssat_window){window.width, window.height / 4}) +
                  OTHER_LINES,
           room = SSAT_MAX(window.height, used + 1) - used, varying = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (!*all.at[i].shares || varying++ >= room)
            continue;
        ssat_put_padded(cli->sink, all.at[i].name, rows->widths[VARIABLE]);
        ssat_slice shares = ssat_trim(ssat_slice_of(all.at[i].shares));
        size_t fitting =
            window.width - SSAT_MIN(window.width, rows->widths[VARIABLE] + sizeof "  ...");
        ssat_print(cli->sink, "  %.*s%s\n", (int)SSAT_MIN(shares.length, fitting), shares.at,
                   shares.length > fitting ? "..." : "");
    }
    if (varying > room)
        ssat_print(cli->sink, "and %zu more that vary\n", varying - room);
    ssat_put(cli->sink,
             "For all rows and exact counts use -o FILE, a pipe, --show or --format table.\n");
}

static void watch(cli_run *cli, ssat_table *table) {
    ssat_rows *rows = cli_rows(cli, table, ssat_table_width(table));
    for (cli_cursor cursor = {.cli = cli, .table = table}; cli_next_row(&cursor);)
        cli_copy_row(rows, &cursor);
    bool is_too_long = rows->window.height && rows->count + 2 > rows->window.height;
    if (is_too_long && !rows->has_header)
        put_digest(cli, rows);
    else
        cli_end_rows(cli, true);
}

static cli_exit run(cli_run *cli) {
    if (cli_is_watched(cli))
        cli_set(cli, "format", "table");
    ssat_table *table = cli_ask(cli, ssat_query_summary);
    (cli_is_watched(cli) ? watch : cli_print)(cli, table);
    if (ssat_table_width(table) > SHARE && !cli_has(cli, OPTION_QUIET))
        cli->epilogue =
            ssat_format(cli->pool, "%s; variables that never vary: %s of %s",
                        cli_counted(cli, ssat_table_fact(table, "total"), "stable state"),
                        ssat_table_fact(table, "constant"), ssat_table_fact(table, "variables"));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_SHOW, .help = "only the rows of these variables"},
    {.option = OPTION_FORMAT},
    {.option = OPTION_WHERE},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_summary_command = {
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
