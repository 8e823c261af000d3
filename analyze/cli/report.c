#include "analyze/cli/print.h"

static const char *describe_changes(const cli_run *cli) {
    static const ssat_option changing[] = {OPTION_MUTANT, OPTION_FIX, OPTION_WHERE};
    const char *text = cli_has(cli, OPTION_PIN_INPUTS) ? ssat_options[OPTION_PIN_INPUTS].name : "";
    for (size_t i = 0; i < SSAT_LENGTH(changing); i++)
        for (size_t j = 0; j < cli->arguments.values[changing[i]].count; j++)
            text = ssat_format(cli->pool, "%s%s%s %s", text, *text ? "  " : "",
                               ssat_options[changing[i]].name,
                               cli->arguments.values[changing[i]].at[j]);
    return text;
}

static cli_exit run(cli_run *cli) {
    if (cli->is_at_terminal)
        ssat_fail(cli->pool, SSAT_ERR_INPUT,
                  "a report is a web page; name a file for it, as in -o report.html");
    cli_set(cli, "caption", describe_changes(cli));
    cli_check(cli, ssat_export_report(cli->model, cli->settings, cli_path(cli), &cli->error));
    return EXIT_DONE;
}

static const cli_option_use uses[] = {
    {OPTION_SHOW, .help = "the variables that make a phenotype (default: the outputs)"},
    CLI_SCREEN_OPTIONS,
    {OPTION_SCORE, .help = "score the mutants, and colour the pairs by their excess"},
    {OPTION_GOAL, .help = "add the interventions that bring this about"},
    {.option = OPTION_MAX_SIZE},
    {.option = OPTION_SPARE},
    {OPTION_TRAPS, .help = "judge mutants and interventions by minimal trap spaces"},
    {OPTION_ATTRACTORS, .help = "show and draw the attractors, and judge mutants by them"},
    {OPTION_FATES, .help = "draw the probability of each fate, also for the mutants"},
    {OPTION_START, .help = "where fates and mutants start: levels, or a stored state"},
    {.option = OPTION_RUNS},
    {OPTION_SEED, .help = "the seed of those runs (default 0)"},
    {OPTION_MODE, .help = "for attractors and fates: async (default) or sync"},
    {.option = OPTION_WHERE},
    {.option = OPTION_LAYOUT},
    CLI_END_OF_OPTIONS,
};

const cli_command cli_report_command = {
    .name = "report",
    .operands = "MODEL",
    .summary = "write one HTML page to send to a colleague",
    .details = "Writes a page that needs no network: the model's rules and phenotypes, a heat map\n"
               "whose states can be shown on the network, and if you ask for them a screen and\n"
               "the interventions that reach a goal.",
    .example = "stablesat report model.zginml --knockouts --show Apoptosis -o report.html",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
