#include "analyze/options/options.h"

#include "convert/base/names.h"

#include <string.h>

const ssat_option_facts ssat_options[OPTION_END] = {
    [OPTION_TO] = {"--to", VALUE_TEXT, "FORMAT", "", OPTION_OF_SOME},
    [OPTION_KIND] = {"--kind", VALUE_TEXT, "KIND", "", OPTION_OF_SOME},
    [OPTION_STATE] = {"--state", VALUE_POSITIVE, "K",
                      "colour the nodes by row K of 'stable', counted from 1", OPTION_OF_SOME},
    [OPTION_LEVELS] = {"--levels", VALUE_TEXT, "A=1,B=0..2", "colour the nodes by these levels",
                       OPTION_OF_SOME},
    [OPTION_GOAL] = {"--goal", VALUE_TEXT, "GUARD", "the phenotype to bring about", OPTION_OF_SOME},
    [OPTION_MAX_SIZE] = {"--max-size", VALUE_WHOLE_NUMBER, "K",
                         "the most changes in one intervention (default 3)", OPTION_OF_SOME},
    [OPTION_COUNT] = {"--count", VALUE_FLAG, NULL, "print only their exact number", OPTION_OF_SOME,
                      OPTION_COMMAND_ONLY},
    [OPTION_OSCILLATING] = {"--oscillating", VALUE_FLAG, NULL, "leave out the stable states",
                            OPTION_OF_SOME},
    [OPTION_TRAPS] = {"--traps", VALUE_FLAG, NULL,
                      "use minimal trap spaces in place of stable states", OPTION_OF_SOME},
    [OPTION_ATTRACTORS] = {"--attractors", VALUE_FLAG, NULL,
                           "use attractors in place of stable states", OPTION_OF_SOME},
    [OPTION_FATES] = {"--fates", VALUE_FLAG, NULL, "give the probability of each fate",
                      OPTION_OF_SOME},
    [OPTION_START] = {"--start", VALUE_LIST, "A=1,B=*",
                      "start from these levels, or from a stored state", OPTION_OF_SOME},
    [OPTION_SIZES] = {"--sizes", VALUE_FLAG, NULL, "give the number of states of each attractor",
                      OPTION_OF_SOME},
    [OPTION_STATES] = {"--states", VALUE_POSITIVE, "K", "list the states of row K, counted from 1",
                       OPTION_OF_SOME},
    [OPTION_RUNS] = {"--runs", VALUE_POSITIVE, "N", "estimate from N simulated runs",
                     OPTION_OF_SOME},
    [OPTION_LAYOUT] = {"--layout", VALUE_TEXT, "LAYOUT",
                       "auto (default: the file's, if any), graphviz or plain", OPTION_OF_SOME},
    [OPTION_LIMIT] = {"--limit", VALUE_WHOLE_NUMBER, "N", "stop after N rows", OPTION_OF_SOME},
    [OPTION_SHOW] = {"--show", VALUE_LIST, "A,B", "", OPTION_OF_SOME},
    [OPTION_PATTERNS] = {"--patterns", VALUE_FLAG, NULL,
                         "disjoint rows with * and ranges such as 1..2", OPTION_OF_SOME,
                         OPTION_COMMAND_ONLY},
    [OPTION_SAMPLE] = {"--sample", VALUE_WHOLE_NUMBER, "N", "N uniform draws, with replacement",
                       OPTION_OF_SOME},
    [OPTION_SEED] = {"--seed", VALUE_WHOLE_NUMBER, "S", "the seed for --sample (default 0)",
                     OPTION_OF_SOME},
    [OPTION_KNOCKOUTS] = {"--knockouts", VALUE_FLAG, NULL, "each variable at its lowest level",
                          OPTION_OF_SOME},
    [OPTION_OVEREXPRESSIONS] = {"--overexpressions", VALUE_FLAG, NULL,
                                "each variable at its highest level", OPTION_OF_SOME},
    [OPTION_PAIRS] = {"--pairs", VALUE_FLAG, NULL, "also every two of those on different variables",
                      OPTION_OF_SOME},
    [OPTION_GENES] = {"--genes", VALUE_LIST, "A,B", "mutate only these variables", OPTION_OF_SOME},
    [OPTION_SPARE] = {"--spare", VALUE_LIST, "A,B", "never touch these variables", OPTION_OF_SOME},
    [OPTION_MUTANTS] = {"--mutants", VALUE_TEXT, "FILE",
                        "the mutants in FILE, one on each line, as for --fix", OPTION_OF_SOME},
    [OPTION_STORED] = {"--stored", VALUE_FLAG, NULL, "the mutants saved in a zginml",
                       OPTION_OF_SOME},
    [OPTION_TIDY] = {"--tidy", VALUE_FLAG, NULL, "a row for each phenotype, with numeric columns",
                     OPTION_OF_SOME},
    [OPTION_SCORE] = {"--score", VALUE_TEXT, "'A - B'",
                      "add each mutant's mean of this, and a pair's excess", OPTION_OF_SOME},
    [OPTION_DIFFERS] = {"--differs", VALUE_FLAG, NULL,
                        "add a column that says how each mutant differs", OPTION_OF_SOME},
    [OPTION_MULTIVALUED] = {"--multivalued", VALUE_FLAG, NULL,
                            "write the model itself, not its Boolean network", OPTION_OF_SOME},
    [OPTION_KEEP_COPIES] = {"--keep-copies", VALUE_FLAG, NULL,
                            "keep every Summing word of a level as a solution", OPTION_OF_SOME},
    [OPTION_ENGINE] = {"--engine", VALUE_TEXT, "ENGINE",
                       "auto (default), or picosat alone on the CNF of 'cnf'", OPTION_OF_SOME},
    [OPTION_SOLVER] = {"--solver", VALUE_TEXT, "COMMAND", "", OPTION_OF_SOME},
    [OPTION_PROOF] = {"--proof", VALUE_TEXT, "P",
                      "prove in P.cnf and P.drat that no state is missing", OPTION_OF_SOME},
    [OPTION_WITH] = {"--with", VALUE_TEXT, "FILE",
                     "compare with a table, a solution file or bioLQM's listing", OPTION_OF_SOME},
    [OPTION_BOOLEAN] = {"--boolean", VALUE_TEXT, "FILE",
                        "check this network, whose bits are called NAME_bK", OPTION_OF_SOME},
    [OPTION_MODE] = {"--mode", VALUE_TEXT, "MODE", "async (default), support, or a file of blocks",
                     OPTION_OF_SOME},
    [OPTION_AGAINST] = {"--against", VALUE_TEXT, "MODE", "the mode to test admissibility against",
                        OPTION_OF_SOME},
    [OPTION_PARTIAL] = {"--partial", VALUE_FLAG, NULL,
                        "accept a list of solutions that stops early", OPTION_OF_SOME},
    [OPTION_HELD_ONLY] = {"--held-only", VALUE_FLAG, NULL,
                          "leave out the levels that --fix or --mutant rules out", OPTION_OF_SOME},
    [OPTION_ADMISSIBLE] = {"--admissible", VALUE_FLAG, NULL,
                           "leave out Boolean states that stand for no levels", OPTION_OF_SOME},
    [OPTION_MAX_STATES] = {"--max-states", VALUE_WHOLE_NUMBER, "N",
                           "the largest transition graph (65536; for svg, 512)", OPTION_OF_SOME},
    [OPTION_FORMAT] = {"--format", VALUE_TEXT, "FORMAT",
                       "table (default at a terminal), tsv, csv, json or jsonl", OPTION_OF_SOME},
    [OPTION_FIX] = {"--fix", VALUE_TEXT, "A=0,B=1..2",
                    "clamp the targets of rules: a mutant, or an input's value", OPTION_WITH_MODEL,
                    OPTION_COMMAND_ONLY},
    [OPTION_MUTANT] = {"--mutant", VALUE_TEXT, "NAME", "apply a mutant saved in a zginml",
                       OPTION_WITH_MODEL, OPTION_COMMAND_ONLY},
    [OPTION_INPUTS] = {"--inputs", VALUE_LIST, "NAME",
                       "hold all inputs: at a stored set, or at A=1 and the rest at 0",
                       OPTION_WITH_MODEL, OPTION_COMMAND_ONLY},
    [OPTION_DEFINE] = {"--define", VALUE_TEXT, "'X: A|B'",
                       "name a guard, for --show and for other guards", OPTION_WITH_MODEL,
                       OPTION_COMMAND_ONLY},
    [OPTION_PIN_INPUTS] = {"--pin-inputs", VALUE_FLAG, NULL,
                           "fix inputs at the start levels that the file gives", OPTION_WITH_MODEL,
                           OPTION_COMMAND_ONLY},
    [OPTION_WHERE] = {"--where", VALUE_TEXT, "GUARD", "keep only the states in which GUARD holds",
                      OPTION_OF_SOME, OPTION_COMMAND_ONLY},
    [OPTION_CODE] = {"--code", VALUE_TEXT, "CODE",
                     "vanham (default), summing, gray, or a table in a file", OPTION_WITH_MODEL},
    [OPTION_FROM] = {"--from", VALUE_TEXT, "FORMAT",
                     "the model's format, if its content does not tell", OPTION_WITH_MODEL},
    [OPTION_CFG] = {"--cfg", VALUE_LIST, "FILE",
                    "a MaBoSS configuration (default: the one beside the .bnd)", OPTION_WITH_MODEL},
    [OPTION_LABELS] = {"--labels", VALUE_FLAG, NULL,
                       "call variables by their labels, not their identifiers", OPTION_WITH_MODEL,
                       OPTION_COMMAND_ONLY},
    [OPTION_SHARD] = {"--shard", VALUE_SHARD, "I/N", "do only part I of N; see 'stablesat merge'",
                      OPTION_OF_SOME},
    [OPTION_THREADS] = {"--threads", VALUE_POSITIVE, "N",
                        "use up to N threads (default: all processors)", OPTION_WITH_MODEL},
    [OPTION_MEMORY] = {"--memory", VALUE_SIZE, "SIZE",
                       "the budget of the cache, as in 500M or 8G (default 1G)", OPTION_WITH_MODEL},
    [OPTION_TIMEOUT] = {"--timeout", VALUE_SECONDS, "SECONDS",
                        "give up after this long, with status 3", OPTION_EVERYWHERE},
    [OPTION_OUTPUT] = {"--output", VALUE_TEXT, "FILE",
                       "write to FILE; a name that ends in .gz is compressed", OPTION_EVERYWHERE},
    [OPTION_STATS] = {"--stats", VALUE_FLAG, NULL,
                      "sizes, solver calls and times, on standard error", OPTION_WITH_MODEL,
                      OPTION_COMMAND_ONLY},
    [OPTION_QUIET] = {"--quiet", VALUE_FLAG, NULL, "no progress, totals or warnings",
                      OPTION_EVERYWHERE, OPTION_COMMAND_ONLY},
    [OPTION_HELP] = {"--help", VALUE_FLAG, NULL, "show this help", OPTION_EVERYWHERE,
                     OPTION_COMMAND_ONLY},
    [OPTION_ALL_INPUTS] = {"--all-inputs", VALUE_FLAG, .side = OPTION_LIBRARY_ONLY},
    [OPTION_CAPTION] = {"--caption", VALUE_TEXT, .side = OPTION_LIBRARY_ONLY},
    [OPTION_KEEP_LEVELS] = {"--keep-levels", VALUE_FLAG, .side = OPTION_LIBRARY_ONLY},
    [OPTION_MUTANT_LINES] = {"--mutant-lines", VALUE_TEXT, .side = OPTION_LIBRARY_ONLY},
    [OPTION_MUTANT_TIMEOUT] = {"--mutant-timeout", VALUE_SECONDS, .side = OPTION_LIBRARY_ONLY},
    [OPTION_NAME] = {"--name", VALUE_TEXT, .side = OPTION_LIBRARY_ONLY},
};

ssat_option ssat_find_option(ssat_pool *pool, ssat_slice name, bool is_for_library) {
    const char *names[OPTION_END];
    size_t count = 0;
    for (ssat_option option = 0; option < OPTION_END; option++) {
        if (ssat_options[option].side ==
            (is_for_library ? OPTION_COMMAND_ONLY : OPTION_LIBRARY_ONLY))
            continue;
        names[count] = ssat_options[option].name + (is_for_library ? strlen("--") : 0);
        if (ssat_slice_is(name, names[count++]))
            return option;
    }
    ssat_fail(pool, SSAT_ERR_INPUT, "unknown %s '%.*s'%s", is_for_library ? "setting" : "option",
              SSAT_SHOWN(name), ssat_suggest(pool, name, names, count));
}

void ssat_forbid_options(ssat_pool *pool, const ssat_strings *values, ssat_option a,
                         ssat_option b) {
    if (values[a].count && values[b].count)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s and %s cannot be used together", ssat_options[a].name,
                  ssat_options[b].name);
}

/* Returns the number at the front of the text, or 0, and leaves what follows it in `rest`. */
static double leading_number(const char *text, ssat_slice *rest) {
    double value;
    *rest = ssat_slice_of(text + strspn(text, " +"));
    size_t length = ssat_scan_real(*rest, &value);
    *rest = ssat_after(*rest, length);
    return length ? value : 0;
}

double ssat_seconds_of(const char *text) {
    ssat_slice rest;
    double seconds = leading_number(text, &rest);
    return !rest.length && seconds < 1e9 ? seconds : 0;
}

size_t ssat_bytes_of(const char *text) {
    static const char units[] = "kmgt";
    static const char *const endings[] = {"", "b", "ib", NULL};
    ssat_slice rest;
    double size = leading_number(text, &rest);
    const char *unit = strchr(units, rest.length ? *rest.at | 32 : 'm');
    if (!unit || !(size > 0 && size < 1e6) ||
        (rest.length && !ssat_is_one_of(ssat_after(rest, 1), endings)))
        return 0;
    return SSAT_MAX((size_t)(size * (double)((uint64_t)1024 << 10 * (unit - units))), 1);
}
