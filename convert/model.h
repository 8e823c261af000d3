/* The multi-valued model. A Boolean network is a model whose ranges are all 0..1. */
#ifndef SSAT_MODEL_H
#define SSAT_MODEL_H

#include "convert/base/names.h"
#include "convert/formula.h"

typedef struct ssat_case {
    int level;
    ssat_formula guard;
    uint32_t line; /* In the model's file; 0 if unknown. */
} ssat_case;

/* The target is the level of the first case whose guard holds, else `otherwise`. */
typedef struct ssat_rule {
    SSAT_LIST(ssat_case) cases;
    int otherwise;
} ssat_rule;

typedef enum ssat_role {
    SSAT_REGULATED,
    SSAT_INPUT,    /* Declared as a free input. */
    SSAT_UNDEFINED /* A free input only because the file gives it no rule. */
} ssat_role;

typedef struct ssat_variable {
    const char *name;
    const char *label; /* Another name for people; NULL if none. */
    int lowest, highest;
    int initial;    /* The file's start level of an input; -1 if none. */
    ssat_role role; /* A finished model gives every input the rule "stay". */
    ssat_rule rule;
    uint32_t line;
    uint32_t last_regulated; /* 1 + the target for which it was last named, to skip most repeats. */
} ssat_variable;

/* Clamps the target of a rule into low..high, or lets the rule see `regulator` held at `low`. */
typedef struct ssat_change {
    uint32_t variable;
    uint32_t regulator; /* SSAT_NONE for a clamp. */
    int low, high;
} ssat_change;

typedef struct ssat_mutant {
    const char *name;
    SSAT_LIST(ssat_change) changes; /* Applied in order. */
    const char *fault;              /* Why it cannot be used; NULL if it can. */
} ssat_mutant;
typedef SSAT_LIST(ssat_mutant) ssat_mutants;

typedef struct ssat_regulation {
    uint32_t source, target;
} ssat_regulation;

struct ssat_model {
    ssat_pool *pool;
    const char *file, *format;
    ssat_graph *graph;
    SSAT_LIST(ssat_variable) variables;
    ssat_names names;    /* Numbered like the variables. */
    ssat_formula filter; /* Only stable states that satisfy it are reported. */
    /* Those that the file draws or mentions, whether or not a rule keeps them. May have repeats. */
    SSAT_LIST(ssat_regulation) named_regulations;
    ssat_mutants mutants;
    ssat_strings warnings; /* What a reader found that could change the answer. */
    bool has_nested_cases; /* The format overlaps its cases by design. */
};

ssat_model *ssat_model_new(ssat_pool *pool, const char *file);
/* The number of the variable called `name`. A new one is an undefined variable in 0..1. */
uint32_t ssat_model_mention(ssat_model *model, ssat_slice name, size_t line);
/* Fails at `place` if the range is empty or past a limit. */
void ssat_model_set_range(ssat_model *model, uint32_t variable, int lowest, int highest,
                          ssat_place place);
/* Makes the variable regulated, and appends a case to its rule. */
void ssat_model_add_case(ssat_model *model, uint32_t variable, ssat_case added);
void ssat_model_name_regulation(ssat_model *model, uint32_t source, uint32_t target);
/* Notes something that could change the answer. */
void ssat_model_warn(ssat_model *model, const char *warning);
/* Puts the listed variables first, in that order; a repeat is ignored. */
void ssat_model_reorder(ssat_model *model, const ssat_ids *first);
/* Marks the variables whose rule only keeps them as inputs, and gives each input its rule. A
 * reader's last step. */
void ssat_model_finish(ssat_model *model);

/* A variable by its name or by a label that only it has; SSAT_NONE if there is none. */
uint32_t ssat_model_find(const ssat_model *model, ssat_slice name);
/* Like ssat_model_find, but fails at `place` and suggests the nearest name. */
uint32_t ssat_model_require(ssat_pool *pool, const ssat_model *model, ssat_slice name,
                            ssat_place place);
/* Appends the variables of a list such as "A,B", each once. */
void ssat_model_require_all(ssat_pool *pool, const ssat_model *model, const char *list,
                            ssat_place place, ssat_ids *variables);

const ssat_ids *ssat_all_variables(ssat_pool *pool, const ssat_model *model);

typedef struct ssat_census {
    size_t multivalued, inputs;
} ssat_census;
ssat_census ssat_take_census(const ssat_model *model);

static inline int ssat_span(const ssat_variable *variable) {
    return variable->highest - variable->lowest;
}
static inline bool ssat_is_boolean(const ssat_variable *variable) {
    return variable->lowest == 0 && variable->highest == 1;
}

/* The target of a variable at the given levels. `walk` is over the model's graph, and must restart
 * when the levels change. */
int ssat_target(const ssat_variable *variable, ssat_walk *walk, const int *levels);
/* "The target is `level` or more", from guards[i] in `graph` for each case i. */
ssat_formula ssat_target_reaches(const ssat_rule *rule, const ssat_formula *guards, int level,
                                 ssat_graph *graph);
/* Replaces `regulators` by the sorted variables that the rule mentions. Restarts the walk. */
void ssat_rule_mentions(const ssat_rule *rule, ssat_walk *walk, ssat_ids *regulators);
/* Changes whenever the names, ranges, rules or filter do. */
uint64_t ssat_model_fingerprint(ssat_pool *pool, const ssat_model *model);

#endif
