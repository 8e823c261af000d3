#include "analyze/cli/options.h"

#include "convert/base/names.h"

#include <string.h>

typedef enum scope { OWN, WITH_MODEL, EVERYWHERE } scope;

static const struct {
    const char *name, *value, *help; /* `value` is NULL for a flag. */
    scope scope;
} options[OPTION_END] = {
    [OPTION_TO] = {"--to", "FORMAT", "", OWN},
    [OPTION_KIND] = {"--kind", "KIND", "", OWN},
    [OPTION_STATE] = {"--state", "K", "colour the nodes by row K of 'stable', counted from 1", OWN},
    [OPTION_LEVELS] = {"--levels", "A=1,B=0..2", "colour the nodes by these levels", OWN},
    [OPTION_GOAL] = {"--goal", "GUARD", "the phenotype to bring about", OWN},
    [OPTION_MAX_SIZE] = {"--max-size", "K", "the most changes in one intervention (default 3)",
                         OWN},
    [OPTION_COUNT] = {"--count", NULL, "print only their exact number", OWN},
    [OPTION_OSCILLATING] = {"--oscillating", NULL, "leave out the stable states", OWN},
    [OPTION_TRAPS] = {"--traps", NULL, "use minimal trap spaces in place of stable states", OWN},
    [OPTION_LAYOUT] = {"--layout", "LAYOUT",
                       "auto (default: the file's, if any), graphviz or plain", OWN},
    [OPTION_LIMIT] = {"--limit", "N", "stop after N rows", OWN},
    [OPTION_SHOW] = {"--show", "A,B", "", OWN},
    [OPTION_PATTERNS] = {"--patterns", NULL, "disjoint rows with * and ranges such as 1..2", OWN},
    [OPTION_SAMPLE] = {"--sample", "N", "N uniform draws, with replacement", OWN},
    [OPTION_SEED] = {"--seed", "S", "the seed for --sample (default 0)", OWN},
    [OPTION_KNOCKOUTS] = {"--knockouts", NULL, "each variable at its lowest level", OWN},
    [OPTION_OVEREXPRESSIONS] = {"--overexpressions", NULL, "each variable at its highest level",
                                OWN},
    [OPTION_PAIRS] = {"--pairs", NULL, "also every two of those on different variables", OWN},
    [OPTION_GENES] = {"--genes", "A,B", "mutate only these variables", OWN},
    [OPTION_SPARE] = {"--spare", "A,B", "never touch these variables", OWN},
    [OPTION_MUTANTS] = {"--mutants", "FILE", "the mutants in FILE, one on each line, as for --fix",
                        OWN},
    [OPTION_STORED] = {"--stored", NULL, "the mutants saved in a zginml", OWN},
    [OPTION_MULTIVALUED] = {"--multivalued", NULL,
                            "write the model itself, not its Boolean network", OWN},
    [OPTION_KEEP_COPIES] = {"--keep-copies", NULL,
                            "keep every Summing word of a level as a solution", OWN},
    [OPTION_ENGINE] = {"--engine", "ENGINE", "auto (default), or picosat alone on the CNF of 'cnf'",
                       OWN},
    [OPTION_SOLVER] = {"--solver", "COMMAND", "", OWN},
    [OPTION_WITH] = {"--with", "FILE", "compare with a table, a solution file or bioLQM's listing",
                     OWN},
    [OPTION_BOOLEAN] = {"--boolean", "FILE", "check this network, whose bits are called NAME_bK",
                        OWN},
    [OPTION_MODE] = {"--mode", "MODE", "async (default), support, or a file of blocks", OWN},
    [OPTION_AGAINST] = {"--against", "MODE", "the mode to test admissibility against", OWN},
    [OPTION_PARTIAL] = {"--partial", NULL, "accept a list of solutions that stops early", OWN},
    [OPTION_ADMISSIBLE] = {"--admissible", NULL,
                           "leave out Boolean states that stand for no levels", OWN},
    [OPTION_MAX_STATES] = {"--max-states", "N",
                           "the largest transition graph (65536; for svg, 512)", OWN},
    [OPTION_FORMAT] = {"--format", "FORMAT",
                       "table (default at a terminal), tsv, csv, json or jsonl", OWN},
    [OPTION_FIX] = {"--fix", "A=0,B=1..2",
                    "clamp the targets of rules: a mutant, or an input's value", WITH_MODEL},
    [OPTION_MUTANT] = {"--mutant", "NAME", "apply a mutant saved in a zginml", WITH_MODEL},
    [OPTION_PIN_INPUTS] = {"--pin-inputs", NULL,
                           "fix inputs at the start levels that the file gives", WITH_MODEL},
    [OPTION_WHERE] = {"--where", "GUARD", "keep only the states in which GUARD holds", OWN},
    [OPTION_CODE] = {"--code", "CODE", "vanham (default), summing, gray, or a table in a file",
                     WITH_MODEL},
    [OPTION_FROM] = {"--from", "FORMAT", "the model's format, if its content does not tell",
                     WITH_MODEL},
    [OPTION_CFG] = {"--cfg", "FILE", "a MaBoSS configuration (default: the one beside the .bnd)",
                    WITH_MODEL},
    [OPTION_LABELS] = {"--labels", NULL, "call variables by their labels, not their identifiers",
                       WITH_MODEL},
    [OPTION_SHARD] = {"--shard", "I/N", "do only part I of N; see 'stablesat merge'", OWN},
    [OPTION_THREADS] = {"--threads", "N", "use up to N threads (default: all processors)",
                        WITH_MODEL},
    [OPTION_MEMORY] = {"--memory", "SIZE", "the budget of the cache, as in 500M or 8G (default 1G)",
                       WITH_MODEL},
    [OPTION_TIMEOUT] = {"--timeout", "SECONDS", "give up after this long, with status 3",
                        EVERYWHERE},
    [OPTION_OUTPUT] = {"--output", "FILE", "write to FILE; a name that ends in .gz is compressed",
                       EVERYWHERE},
    [OPTION_STATS] = {"--stats", NULL, "sizes, solver calls and times, on standard error",
                      WITH_MODEL},
    [OPTION_QUIET] = {"--quiet", NULL, "no progress, totals or warnings", EVERYWHERE},
    [OPTION_HELP] = {"--help", NULL, "show this help", EVERYWHERE},
};

static const struct {
    const char *spelling;
    cli_option option;
} short_forms[] = {{"-o", OPTION_OUTPUT}, {"-q", OPTION_QUIET}, {"-h", OPTION_HELP}};

extern const cli_command cli_control_command, cli_explain_command, cli_traps_command,
    cli_stable_command, cli_count_command, cli_summary_command, cli_screen_command,
    cli_report_command, cli_info_command, cli_graph_command, cli_convert_command,
    cli_verify_command, cli_cnf_command, cli_decode_command, cli_ilp_command, cli_compare_command,
    cli_merge_command;

/* In the order of the help. A heading stands before its command. */
static const struct {
    const cli_command *command;
    const char *heading;
} commands[] = {
    {&cli_stable_command, "Find where a model settles"},
    {&cli_count_command},
    {&cli_summary_command},
    {&cli_traps_command},
    {&cli_screen_command, "Change the outcome"},
    {&cli_control_command},
    {&cli_explain_command},
    {&cli_merge_command},
    {&cli_info_command, "Understand a model, and show it"},
    {&cli_graph_command},
    {&cli_report_command},
    {&cli_convert_command, "Work with other tools"},
    {&cli_verify_command},
    {&cli_cnf_command},
    {&cli_decode_command},
    {&cli_ilp_command},
    {&cli_compare_command},
};

bool cli_is_setting(cli_option option) {
    static const cli_option own[] = {OPTION_COUNT,  OPTION_PATTERNS,   OPTION_FIX,
                                     OPTION_MUTANT, OPTION_PIN_INPUTS, OPTION_WHERE,
                                     OPTION_LABELS, OPTION_OUTPUT,     OPTION_STATS,
                                     OPTION_QUIET,  OPTION_HELP};
    for (size_t i = 0; i < SSAT_LENGTH(own); i++)
        if (own[i] == option)
            return false;
    return true;
}

const char *cli_option_name(cli_option option) {
    return options[option].name;
}

/* False if the command does not take the option. */
static bool find_use(const cli_command *command, cli_option option, cli_option_use *found) {
    *found = (cli_option_use){option, options[option].value, options[option].help};
    for (const cli_option_use *use = command->uses; use->option != OPTION_END; use++)
        if (use->option == option) {
            found->value = use->value ? use->value : found->value;
            found->help = use->help ? use->help : found->help;
            return true;
        }
    return options[option].scope == EVERYWHERE ||
           (options[option].scope == WITH_MODEL && command->reads_model);
}

static const cli_command *find_command(ssat_pool *pool, const char *name) {
    const char *names[SSAT_LENGTH(commands)];
    for (size_t i = 0; i < SSAT_LENGTH(commands); i++) {
        names[i] = commands[i].command->name;
        if (strcmp(name, names[i]) == 0)
            return commands[i].command;
    }
    if (strpbrk(name, "./"))
        ssat_fail(pool, SSAT_ERR_INPUT, "a command must come first, as in 'stablesat stable %s'",
                  name);
    ssat_fail(pool, SSAT_ERR_INPUT, "unknown command '%s'%s", name,
              ssat_suggest(pool, ssat_slice_of(name), names, SSAT_LENGTH(names)));
}

static cli_option find_option(ssat_pool *pool, ssat_slice name) {
    const char *names[OPTION_END];
    for (size_t i = 0; i < SSAT_LENGTH(short_forms); i++)
        if (ssat_slice_is(name, short_forms[i].spelling))
            return short_forms[i].option;
    for (cli_option option = 0; option < OPTION_END; option++) {
        names[option] = options[option].name;
        if (ssat_slice_is(name, names[option]))
            return option;
    }
    ssat_fail(pool, SSAT_ERR_INPUT, "unknown option '%.*s'%s", SSAT_SHOWN(name),
              ssat_suggest(pool, name, names, OPTION_END));
}

/* Returns how many words it took. */
static int read_option(ssat_pool *pool, cli_arguments *arguments, char **words, int left) {
    size_t length = strcspn(words[0], "=");
    cli_option option = find_option(pool, (ssat_slice){words[0], length});
    bool is_joined = words[0][length] == '=', is_apart = options[option].value && !is_joined;
    if (is_joined && !options[option].value)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s takes no value", options[option].name);
    if (is_apart && left < 2)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s needs a value: %s", options[option].name,
                  options[option].value);
    SSAT_PUSH(pool, arguments->values[option],
              is_apart    ? words[1]
              : is_joined ? words[0] + length + 1
                          : "1");
    return 1 + is_apart;
}

static void check_fit(ssat_pool *pool, const cli_arguments *arguments) {
    const cli_command *command = arguments->command;
    cli_option_use use;
    for (cli_option option = 0; option < OPTION_END; option++)
        if (arguments->values[option].count && !find_use(command, option, &use))
            ssat_fail(pool, SSAT_ERR_INPUT, "'%s' does not take %s; see 'stablesat %s --help'",
                      command->name, options[option].name, command->name);
    if (arguments->operands.count < command->fewest_operands)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "usage: stablesat %s %s [OPTIONS]; see 'stablesat %s --help'", command->name,
                  command->operands, command->name);
    if (arguments->operands.count > command->most_operands)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "unexpected argument '%s'; usage: stablesat %s %s [OPTIONS]",
                  arguments->operands.at[command->most_operands], command->name, command->operands);
}

cli_arguments cli_parse_arguments(ssat_pool *pool, int count, char **words) {
    cli_arguments arguments = {0};
    bool takes_options = true;
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        if (takes_options && strcmp(word, "--") == 0)
            takes_options = false;
        else if (takes_options && strcmp(word, "--version") == 0)
            arguments.wants_version = true;
        else if (takes_options && word[0] == '-' && word[1])
            i += read_option(pool, &arguments, words + i, count - i) - 1;
        else if (arguments.command)
            SSAT_PUSH(pool, arguments.operands, word);
        else if (strcmp(word, "help") == 0)
            SSAT_PUSH(pool, arguments.values[OPTION_HELP], "");
        else
            arguments.command = find_command(pool, word);
    }
    if (arguments.wants_version || arguments.values[OPTION_HELP].count)
        return arguments;
    if (!arguments.command)
        ssat_fail(
            pool, SSAT_ERR_INPUT,
            "usage: stablesat COMMAND MODEL [OPTIONS]; 'stablesat --help' lists the commands");
    check_fit(pool, &arguments);
    return arguments;
}

static void put_overview(ssat_sink *sink) {
    ssat_put(sink,
             "Usage: stablesat COMMAND MODEL [OPTIONS]\n\n"
             "Finds the stable states of multi-valued logical models, exactly.\n"
             "MODEL is a file from GINsim, BMA, MaBoSS, BoolNet, Cell Collective or the like,\n"
             "SBML-qual or .mvn. It may be gzipped, or - for standard input.\n");
    for (size_t i = 0; i < SSAT_LENGTH(commands); i++) {
        if (commands[i].heading)
            ssat_print(sink, "\n%s:\n", commands[i].heading);
        ssat_print(sink, "  %-9s%s\n", commands[i].command->name, commands[i].command->summary);
    }
    ssat_put(sink, "\nExit status:\n"
                   "  0  done\n"
                   "  1  a check found a difference\n"
                   "  2  bad usage, bad input or failed output\n"
                   "  3  out of time or memory, or interrupted: the result is incomplete\n"
                   "\nExample:\n"
                   "  stablesat stable model.zginml --fix p53=0\n"
                   "  stablesat stable --help\n");
}

void cli_put_help(ssat_sink *sink, const cli_command *command) {
    enum { HELP_COLUMN = 22 };
    if (!command) {
        put_overview(sink);
        return;
    }
    ssat_print(sink, "Usage: stablesat %s %s [OPTIONS]\n\n%s\n\nOptions:\n", command->name,
               command->operands, command->details);
    for (cli_option option = 0; option < OPTION_END; option++) {
        cli_option_use use;
        if (!find_use(command, option, &use))
            continue;
        const char *brief = "";
        for (size_t i = 0; i < SSAT_LENGTH(short_forms); i++)
            brief = short_forms[i].option == option ? short_forms[i].spelling : brief;
        int used = (int)(strlen(options[option].name) + (*brief ? strlen(brief) + 2 : 0));
        ssat_print(sink, "  %s%s%s %-*s%s\n", brief, *brief ? ", " : "", options[option].name,
                   HELP_COLUMN - 2 - used, use.value ? use.value : "", use.help);
    }
    ssat_print(sink, "\nExample:\n  %s\n", command->example);
}
