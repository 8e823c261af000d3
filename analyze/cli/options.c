#include "analyze/cli/options.h"

#include "convert/base/names.h"
#include "convert/base/os/terminal.h"

#include <string.h>

static const struct {
    const char *spelling;
    ssat_option option;
} short_forms[] = {{"-o", OPTION_OUTPUT}, {"-q", OPTION_QUIET}, {"-h", OPTION_HELP}};

extern const cli_command cli_attractors_command, cli_fates_command, cli_path_command,
    cli_control_command, cli_explain_command, cli_traps_command, cli_stable_command,
    cli_count_command, cli_summary_command, cli_screen_command, cli_report_command,
    cli_info_command, cli_graph_command, cli_convert_command, cli_verify_command, cli_cnf_command,
    cli_decode_command, cli_ilp_command, cli_compare_command, cli_merge_command;

/* In the order of the help. A heading stands before its command. */
static const struct {
    const cli_command *command;
    const char *heading;
} commands[] = {
    {&cli_stable_command, "Find where a model settles"},
    {&cli_count_command},
    {&cli_summary_command},
    {&cli_traps_command},
    {&cli_attractors_command},
    {&cli_fates_command, "Follow a cell from a start"},
    {&cli_path_command},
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

/* False if the command does not take the option. */
static bool find_use(const cli_command *command, ssat_option option, cli_option_use *found) {
    *found = (cli_option_use){option, ssat_options[option].placeholder, ssat_options[option].help};
    for (const cli_option_use *use = command->uses; use->option != OPTION_END; use++)
        if (use->option == option) {
            found->value = use->value ? use->value : found->value;
            found->help = use->help ? use->help : found->help;
            return true;
        }
    return ssat_options[option].scope == OPTION_EVERYWHERE ||
           (ssat_options[option].scope == OPTION_WITH_MODEL && command->reads_model);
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

static ssat_option find_option(ssat_pool *pool, ssat_slice name) {
    for (size_t i = 0; i < SSAT_LENGTH(short_forms); i++)
        if (ssat_slice_is(name, short_forms[i].spelling))
            return short_forms[i].option;
    return ssat_find_option(pool, name, false);
}

/* Returns how many words it took. */
static int read_option(ssat_pool *pool, cli_arguments *arguments, char **words, int left) {
    size_t length = strcspn(words[0], "=");
    ssat_option option = find_option(pool, (ssat_slice){words[0], length});
    bool is_joined = words[0][length] == '=',
         is_apart = ssat_options[option].placeholder && !is_joined;
    if (is_joined && !ssat_options[option].placeholder)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s takes no value", ssat_options[option].name);
    if (is_apart && left < 2)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s needs a value: %s", ssat_options[option].name,
                  ssat_options[option].placeholder);
    SSAT_PUSH(pool, arguments->values[option],
              is_apart    ? words[1]
              : is_joined ? words[0] + length + 1
                          : "1");
    return 1 + is_apart;
}

static void check_fit(ssat_pool *pool, const cli_arguments *arguments) {
    const cli_command *command = arguments->command;
    cli_option_use use;
    for (ssat_option option = 0; option < OPTION_END; option++)
        if (arguments->values[option].count && !find_use(command, option, &use))
            ssat_fail(pool, SSAT_ERR_INPUT, "'%s' does not take %s; see 'stablesat %s --help'",
                      command->name, ssat_options[option].name, command->name);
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
            ssat_add_file_argument(pool, &arguments.operands, word);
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
        ssat_print(sink, "  %-12s%s\n", commands[i].command->name, commands[i].command->summary);
    }
    ssat_put(sink, "\nExit status:\n"
                   "  0  done\n"
                   "  1  a check found a difference, or there is no path\n"
                   "  2  bad usage, bad input or failed output\n"
                   "  3  out of time or memory, or interrupted: the result is incomplete\n"
                   "  4  an internal error: please report it\n"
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
    for (ssat_option option = 0; option < OPTION_END; option++) {
        cli_option_use use;
        if (!find_use(command, option, &use))
            continue;
        const char *brief = "";
        for (size_t i = 0; i < SSAT_LENGTH(short_forms); i++)
            brief = short_forms[i].option == option ? short_forms[i].spelling : brief;
        int used = (int)(strlen(ssat_options[option].name) + (*brief ? strlen(brief) + 2 : 0));
        ssat_print(sink, "  %s%s%s %-*s%s\n", brief, *brief ? ", " : "", ssat_options[option].name,
                   HELP_COLUMN - 2 - used, use.value ? use.value : "", use.help);
    }
    ssat_print(sink, "\nExample:\n  %s\n", command->example);
}
