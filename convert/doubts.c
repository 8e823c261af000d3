#include "convert/doubts.h"

#include <string.h>

enum { MOST_NAMED = 8 };

typedef enum doubt { NO_TRANSITION, ONLY_START_VALUE, CASE_TWIN, NO_NAME, NO_DOUBT } doubt;

static const char *const explanations[] = {
    [NO_TRANSITION] =
        "species without a transition are free inputs here, while bioLQM holds them at 0",
    [ONLY_START_VALUE] = "nodes with only a start value are free inputs; --pin-inputs holds them",
    [CASE_TWIN] = "names that differ from a defined one only in case are free inputs",
    [NO_NAME] =
        "these are never defined, so they are free inputs, though they do not look like names",
};

static ssat_slice in_lower_case(ssat_pool *pool, const char *name) {
    char *lower = ssat_copy(pool, ssat_slice_of(name));
    for (char *letter = lower; *letter; letter++)
        if (*letter >= 'A' && *letter <= 'Z')
            *letter |= 32;
    return ssat_slice_of(lower);
}

/* A number, an expression without spaces, or the second column of an unknown header. */
static bool is_no_name(ssat_slice lower) {
    static const char *const headers[] = {"factors", "function",   "functions", "rule",
                                          "rules",   "expression", "formula",   "random"};
    for (size_t i = 0; i < SSAT_LENGTH(headers); i++)
        if (ssat_slice_is(lower, headers[i]))
            return true;
    const char *plus = strchr(lower.at, '+');
    return strspn(lower.at, "0123456789.") == lower.length ||
           (plus && ssat_is_ascii_word(plus[1])) || strchr(".'", lower.at[lower.length - 1]);
}

ssat_strings ssat_doubtful_inputs(ssat_pool *pool, const ssat_model *model) {
    ssat_strings warnings = {0};
    ssat_names defined = {.pool = pool};
    const char *lists[NO_DOUBT] = {0};
    size_t counts[NO_DOUBT] = {0};
    for (size_t v = 0; v < model->variables.count; v++)
        if (model->variables.at[v].role != SSAT_UNDEFINED)
            ssat_names_add(&defined, in_lower_case(pool, model->variables.at[v].name));
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        if (variable->role != SSAT_UNDEFINED)
            continue;
        ssat_slice lower = in_lower_case(pool, variable->name);
        doubt kind = strcmp(model->format, "sbml") == 0              ? NO_TRANSITION
                     : variable->initial >= 0                        ? ONLY_START_VALUE
                     : ssat_names_find(&defined, lower) != SSAT_NONE ? CASE_TWIN
                     : is_no_name(lower)                             ? NO_NAME
                                                                     : NO_DOUBT;
        if (kind != NO_DOUBT && counts[kind]++ < MOST_NAMED)
            lists[kind] = lists[kind] ? ssat_format(pool, "%s, %s", lists[kind], variable->name)
                                      : variable->name;
    }
    for (doubt kind = 0; kind < NO_DOUBT; kind++)
        if (counts[kind])
            SSAT_PUSH(pool, warnings, ssat_format(pool, "%s: %s%s", explanations[kind], lists[kind],
                                   counts[kind] > MOST_NAMED
                                       ? ssat_format(pool, " and %zu more (see 'stablesat info')",
                                                     counts[kind] - MOST_NAMED)
                                       : ""));
    return warnings;
}

void ssat_warn_of_doubtful_inputs(ssat_model *model) {
    ssat_strings warnings = ssat_doubtful_inputs(model->pool, model);
    for (size_t i = 0; i < warnings.count; i++)
        ssat_model_warn(model, warnings.at[i]);
}
