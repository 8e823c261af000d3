/* The multi-valued model. A Boolean network is a model whose ranges are all 0..1. */
#ifndef SSAT_CONVERT_MODEL_H
#define SSAT_CONVERT_MODEL_H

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

/* The layout is in the file's own units, usually pixels, with y growing downwards. */
typedef struct ssat_location {
    float x, y;
} ssat_location;

/* Where the file draws a variable. */
typedef struct ssat_spot {
    bool is_given;
    ssat_location centre;
    float width, height; /* 0 if the file gives no size. */
} ssat_spot;

/* A regulation that the file draws with bends. They run from source to target, without the ends. */
typedef struct ssat_route {
    uint32_t source, target;
    uint32_t first_bend, bend_count; /* In the model's `bends`. */
    bool is_curved;
} ssat_route;

typedef struct ssat_variable {
    const char *name;
    const char *label;       /* Another name for people; NULL if none. */
    const char *former_name; /* What it was called before its label or an export renamed it. */
    int lowest, highest;
    int initial;    /* The file's start level of an input; -1 if none. */
    ssat_role role; /* A finished model gives every input the rule "stay". */
    ssat_rule rule;
    bool is_perturbed; /* A mutant has changed the rule, and the next two hold what it was. */
    ssat_role written_role;
    ssat_rule written_rule;
    ssat_spot spot;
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

/* Flags, so that what a file says of one pair in several places can be joined with "|". */
enum {
    SSAT_SIGN_NONE,
    SSAT_SIGN_POSITIVE,
    SSAT_SIGN_NEGATIVE,
    SSAT_SIGN_DUAL,
    SSAT_SIGN_UNKNOWN /* The file draws the regulation and leaves its sign open. */
};

typedef struct ssat_regulation {
    uint32_t source, target;
    unsigned sign;
    int threshold;    /* The level of the source at which the sign holds; 0 for any. */
    bool is_optional; /* The file allows it to have no effect. */
    uint32_t line;
} ssat_regulation;
typedef SSAT_LIST(ssat_regulation) ssat_regulations;

struct ssat_model {
    ssat_pool *pool;
    const char *file, *format;
    ssat_graph *graph;
    SSAT_LIST(ssat_variable) variables;
    ssat_names names;    /* Numbered like the variables. */
    ssat_formula filter; /* Only stable states that satisfy it are reported. */
    /* Those that the file draws, with the sign that it states, and those that a rule mentions, with
     * SSAT_SIGN_NONE, whether or not the rule keeps them. May have repeats. */
    ssat_regulations named_regulations;
    SSAT_LIST(ssat_route) routes; /* A pair may have several. */
    SSAT_LIST(ssat_location) bends;
    ssat_mutants mutants;           /* Those that the file stores. */
    SSAT_LIST(ssat_change) applied; /* The changes made since it was read, in order. */
    ssat_strings warnings;          /* What a reader found that could change the answer. */
    bool has_nested_cases;          /* The format overlaps its cases by design. */
    bool has_annotations; /* The file has notes or annotations, which the model does not hold. */
};

ssat_model *ssat_model_new(ssat_pool *pool, const char *file);
/* A copy in `pool` that shares nothing with its source and only reads it. Formulas keep their
 * numbers, so the fingerprint is the same. */
ssat_model *ssat_model_clone(ssat_pool *pool, const ssat_model *model);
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
/* Notes "explanation: A, B and 3 more", unless there are no names. */
void ssat_model_warn_of(ssat_model *model, const char *explanation, const ssat_strings *names);
/* Puts the listed variables first, in that order; a repeat is ignored. */
void ssat_model_reorder(ssat_model *model, const ssat_ids *first);
/* Whether a rule for the variable reads only the variable itself, and keeps it at each level. */
bool ssat_only_keeps_level(ssat_pool *pool, const ssat_model *model, uint32_t variable,
                           const ssat_rule *rule);
/* Marks the variables whose rule only keeps them as inputs, and gives each input its rule. A
 * reader's last step. */
void ssat_model_finish(ssat_model *model);

/* Names each variable after its label, made unique, or fails and changes nothing. */
void ssat_model_use_labels(ssat_model *model);
/* Whether most names say little, like "csa12", while the labels say more. */
bool ssat_names_are_opaque(const ssat_model *model);

/* The whole model as bytes in `pool`, for another process that runs the same release. */
ssat_slice ssat_model_serialize(ssat_pool *pool, const ssat_model *model);
/* Fails unless the bytes are such a model. */
ssat_model *ssat_model_deserialize(ssat_pool *pool, ssat_slice bytes);

/* A variable by its name, its former name or a label that only it has, any of them perhaps in
 * double quotes; SSAT_NONE if there is none.
 */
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
/* The role that the file gave it, whatever mutants did since. */
static inline ssat_role ssat_written_role(const ssat_variable *variable) {
    return variable->is_perturbed ? variable->written_role : variable->role;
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
