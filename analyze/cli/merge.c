#include "analyze/cli/print.h"

static cli_exit run(cli_run *cli) {
    const ssat_strings *shards = &cli->arguments.operands;
    int is_complete;
    cli_check(cli, ssat_export_merged(shards->at, shards->count, cli->settings, cli_path(cli),
                                      &is_complete, &cli->error));
    if (is_complete)
        return EXIT_DONE;
    cli->epilogue = "stablesat: some rows are marked 'timeout'; the result is incomplete";
    return EXIT_INCOMPLETE;
}

static const cli_option_use uses[] = {
    CLI_END_OF_OPTIONS,
};

const cli_command cli_merge_command = {
    .name = "merge",
    .operands = "SHARD...",
    .summary = "join the parts of a run with --shard",
    .details = "Joins the shards of one screen, listing or count. It refuses shards that are\n"
               "missing, repeated, cut short or from another job, so run those again.",
    .example = "stablesat merge parts/*.tsv -o screen.tsv",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .reads_model = false,
    .uses = uses,
    .run = run,
};
