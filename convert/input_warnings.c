#include "convert/input_warnings.h"

#include <string.h>

typedef enum warning_kind {
    NO_TRANSITION,
    UNUSED_START_LEVEL,
    ONLY_START_VALUE,
    CASE_TWIN,
    LOOK_ALIKE,
    NO_NAME,
    NO_WARNING
} warning_kind;

static const char *const explanations[] = {
    [NO_TRANSITION] =
        "species without a transition are free inputs here, while bioLQM holds them at 0",
    [UNUSED_START_LEVEL] =
        "inputs take every level, whatever their initialLevel; --pin-inputs holds them at it",
    [ONLY_START_VALUE] = "nodes with only a start value are free inputs; --pin-inputs holds them",
    [CASE_TWIN] = "names that differ from a defined one only in case are free inputs",
    [LOOK_ALIKE] = "names that are close to a defined one, but are never defined, are free inputs",
    [NO_NAME] =
        "these are never defined, so they are free inputs, though they do not look like names",
};

/* A number, an operator, an expression without spaces, or the second column of a header. */
static bool is_no_name(const char *name) {
    static const char *const words[] = {"factors",    "function", "functions", "rule",  "rules",
                                        "expression", "formula",  "random",    "value", "target",
                                        "and",        "or",       "xor",       NULL};
    const char *plus = strchr(name, '+');
    return ssat_is_one_of(ssat_slice_of(name), words) || !name[strspn(name, "0123456789.")] ||
           (plus && ssat_is_ascii_word(plus[1])) || strchr(".'", name[strlen(name) - 1]);
}

static warning_kind warning_for(const ssat_variable *variable, bool is_sbml, const char *alike) {
    if (is_sbml && variable->role == SSAT_INPUT && variable->initial >= 0 && ssat_span(variable))
        return UNUSED_START_LEVEL;
    if (variable->role != SSAT_UNDEFINED)
        return NO_WARNING;
    if (is_sbml)
        return NO_TRANSITION;
    if (variable->initial >= 0)
        return ONLY_START_VALUE;
    if (variable->joint_start)
        return NO_WARNING; /* A start value declares it, though a random one. */
    if (alike)
        return ssat_slice_is_nocase(ssat_slice_of(alike), variable->name) ? CASE_TWIN : LOOK_ALIKE;
    return is_no_name(variable->name) ? NO_NAME : NO_WARNING;
}

ssat_strings ssat_input_warnings(ssat_pool *pool, const ssat_model *model) {
    ssat_pool *scratch = ssat_pool_child(pool);
    bool is_sbml = model->format && strcmp(model->format, "sbml") == 0;
    const char **alikes = is_sbml ? NULL : ssat_look_alikes(scratch, model);
    ssat_strings warnings = {0}, lists[NO_WARNING] = {0};
    for (size_t v = 0; v < model->variables.count; v++) {
        const char *name = model->variables.at[v].name, *alike = alikes ? alikes[v] : NULL;
        warning_kind kind = warning_for(&model->variables.at[v], is_sbml, alike);
        if (kind == CASE_TWIN || kind == LOOK_ALIKE)
            name = ssat_format(scratch, "%s (did you mean '%s'?)", name, alike);
        if (kind != NO_WARNING)
            SSAT_PUSH(scratch, lists[kind], name);
    }
    for (warning_kind kind = 0; kind < NO_WARNING; kind++)
        if (lists[kind].count)
            SSAT_PUSH(pool, warnings,
                      ssat_format(pool, "%s: %s", explanations[kind],
                                  ssat_first_few(scratch, &lists[kind])));
    ssat_pool_free(scratch);
    return warnings;
}
