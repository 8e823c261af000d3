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

/* What the file says to its readers. It is plain text of any origin, so escape it. */
typedef struct ssat_notes {
    const char *text;   /* Perhaps several lines; NULL if there is none. */
    ssat_strings links; /* As the file has them, so not all are web addresses: "hugo:5992". */
} ssat_notes;

typedef struct ssat_rate_case {
    double rate;
    ssat_formula guard;
} ssat_rate_case;

/* The rate of a step that the rule allows: that of the first case whose guard holds, else
 * `otherwise`. Each is above 0, and may be huge or infinite. */
typedef struct ssat_rates {
    SSAT_LIST(ssat_rate_case) cases;
    double otherwise;
    bool is_unknown; /* The file's expression takes more values than can be listed. */
} ssat_rates;

typedef struct ssat_variable {
    const char *name;
    const char *label;       /* Another name for people; NULL if none. */
    const char *former_name; /* What it was called before its label or an export renamed it. */
    int lowest, highest;
    int initial;          /* The level at which the file surely starts it; else -1. */
    uint32_t joint_start; /* 1 + its place in the model's `joint_starts`; 0 if it has none. */
    ssat_role role;       /* A finished model gives every input the rule "stay". */
    ssat_rule rule;
    /* Where the file's rule divides by zero. There `rule` keeps the level, so jobs must show that
     * no state that they report is such a one. */
    ssat_formula divides_by_zero;
    ssat_rates up, down; /* Always 1 unless the model `has_rates`. */
    /* The rule as its author wrote it, in the file's own syntax and before any mutant. NULL if the
     * file has only a table, or the text is very long. */
    const char *expression;
    /* It only shows a guard, which is its rule. No rule reads it, nothing may perturb it, and it
     * follows the state at once, without a step of its own. */
    bool is_readout;
    bool is_perturbed; /* A mutant has changed the rule, and the next two hold what it was. */
    ssat_role written_role;
    ssat_rule written_rule;
    ssat_spot spot;
    ssat_notes notes;
    uint32_t line;
    uint32_t last_regulated; /* 1 + the target for which it was last named, to skip most repeats. */
} ssat_variable;

/* Clamps the target of a rule into low..high, or lets the rule see `regulator` held at `low`. */
typedef struct ssat_change {
    uint32_t variable;
    uint32_t regulator; /* SSAT_NONE for a clamp. */
    int low, high;
    /* A guard, as ssat_read_guard reads it, outside which a clamp leaves the target alone. NULL for
     * a change that always applies. Only ssat_rule_changed makes a formula of it, since new nodes
     * in the graph would change the fingerprint of a model that no such mutant touches. */
    const char *condition;
} ssat_change;

/* Whether the change keeps the target within low..high in every state. */
static inline bool ssat_is_plain_clamp(ssat_change change) {
    return change.regulator == SSAT_NONE && !change.condition;
}

typedef struct ssat_mutant {
    const char *name;
    SSAT_LIST(ssat_change) changes; /* Applied in order. */
    const char *fault;              /* Why it cannot be used; NULL if it can. */
} ssat_mutant;
typedef SSAT_LIST(ssat_mutant) ssat_mutants;

typedef struct ssat_allowed_level {
    uint32_t variable;
    int level;
} ssat_allowed_level;

/* A box of states that the file names. A variable that it does not list may have any level. */
typedef struct ssat_stored_state {
    const char *name;
    SSAT_LIST(ssat_allowed_level) levels; /* Those of one variable stand together, rising. */
    const char *fault;                    /* Why it cannot be used; NULL if it can. */
} ssat_stored_state;
typedef SSAT_LIST(ssat_stored_state) ssat_stored_states;

/* Variables whose start levels are drawn together, as one row of a table. */
typedef struct ssat_joint_start {
    ssat_ids variables;
    SSAT_LIST(double) probabilities; /* One for each row. Each is above 0, and their sum is 1. */
    SSAT_LIST(int) levels;           /* Row by row. Rows may repeat. */
} ssat_joint_start;

/* A guard with a name. It becomes a variable only where it is shown. */
typedef struct ssat_readout {
    const char *name;
    ssat_formula guard;
} ssat_readout;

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
    ssat_mutants mutants;                  /* Those that the file stores. */
    SSAT_LIST(ssat_change) applied;        /* The changes made since it was read, in order. */
    ssat_stored_states states, input_sets; /* Names are unique within each list. */
    SSAT_LIST(ssat_readout) readouts;
    /* The file's own start. A variable is in at most one of these. One that is in none starts at
     * its `initial` level, or without that at each level alike. */
    SSAT_LIST(ssat_joint_start) joint_starts;
    ssat_notes notes;
    ssat_strings warnings; /* What a reader found that could change the answer. */
    bool has_nested_cases; /* The format overlaps its cases by design. */
    bool has_annotations;  /* The file has notes or annotations, which no export keeps. */
    bool has_rates;        /* The format gives each step a rate, as MaBoSS does. */
    bool has_delays;       /* The file's rules read earlier states, and ours the present one. */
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
/* Replaces what was known of the start of some distinct variables. Here the probabilities may have
 * any finite sum above 0, and rows of 0 are dropped. Keeps no pointer into `start`. */
void ssat_model_set_start(ssat_model *model, const ssat_joint_start *start);
/* Keeps a copy of the author's text of a rule, on one line, unless it is very long. */
void ssat_model_set_expression(ssat_model *model, uint32_t variable, ssat_slice text);
/* Puts the listed variables first, in that order; a repeat is ignored. */
void ssat_model_reorder(ssat_model *model, const ssat_ids *first);
/* Whether a rule for the variable reads only the variable itself, and keeps it at each level. */
bool ssat_only_keeps_level(ssat_pool *pool, const ssat_model *model, uint32_t variable,
                           const ssat_rule *rule);
/* Marks the variables whose rule only keeps them as inputs, and gives each input its rule. A
 * reader's last step. */
void ssat_model_finish(ssat_model *model);

/* Fails if a rule divides by zero in some state. `job`, such as "its mutants", names what needs
 * more than the model's own stable states. */
void ssat_require_total_rules(ssat_pool *pool, const ssat_model *model, const char *job);
/* The same for a job that follows steps, which also fails if the model has delays. */
void ssat_require_steps(ssat_pool *pool, const ssat_model *model, const char *job);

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

/* The entry with this name, perhaps in double quotes; NULL if there is none. */
const ssat_stored_state *ssat_find_stored(const ssat_stored_states *list, ssat_slice name);

/* A read-out or else a stored state or input set, on the same terms. See named_guards.h. */
typedef struct ssat_guard_name {
    const char *name; /* NULL if there is none. */
    const ssat_readout *readout;
    const ssat_stored_state *state;
} ssat_guard_name;
ssat_guard_name ssat_find_guard_name(const ssat_model *model, ssat_slice name);
/* Cuts the first name off a list. A name may hold commas, so a longer one that exists will do. */
ssat_slice ssat_next_listed_name(const ssat_model *model, ssat_slice *rest);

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
/* The rate at the given levels, on the same terms. */
double ssat_rate(const ssat_rates *rates, ssat_walk *walk, const int *levels);
/* "The target is `level` or more", from guards[i] in `graph` for each case i. */
ssat_formula ssat_target_reaches(const ssat_rule *rule, const ssat_formula *guards, int level,
                                 ssat_graph *graph);
/* Replaces `regulators` by the sorted variables that the rule mentions. Restarts the walk. */
void ssat_rule_mentions(const ssat_rule *rule, ssat_walk *walk, ssat_ids *regulators);
/* Changes whenever the names, ranges, rules or filter do. */
uint64_t ssat_model_fingerprint(ssat_pool *pool, const ssat_model *model);

#endif
