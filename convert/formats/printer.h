/* What the writers share: safe names, and formulas written out as text. */
#ifndef SSAT_FORMATS_PRINTER_H
#define SSAT_FORMATS_PRINTER_H

#include "convert/base/map.h"
#include "convert/formats/formats.h"
#include "convert/formats/plain_names.h"
#include "convert/lowering.h"

typedef struct ssat_syntax {
    const char *truth[2];
    /* Writes a test or a sum, or its negation. NULL writes Boolean names. */
    void (*put_leaf)(ssat_printer *printer, ssat_node leaf, bool negated);
    /* Writes "x >= k & x < k + 1" as one test. May be NULL. */
    void (*put_equality)(ssat_printer *printer, uint32_t variable, int level);
    bool has_words; /* "and", "or" and "not" in place of signs. */
} ssat_syntax;

typedef struct ssat_print_step {
    const char *text; /* NULL for a formula. */
    ssat_formula formula;
    ssat_node_kind parent;
} ssat_print_step;

struct ssat_printer {
    ssat_pool *pool;
    const ssat_model *model;
    ssat_sink *sink;
    const char **names;      /* Fit for the format. */
    ssat_map signs;          /* The true ones by pair, if the caller gave them. */
    ssat_graph *graph;       /* Holds the formulas to write. */
    ssat_walk walk;          /* Over `graph`. */
    ssat_lowering *copying;  /* Into `graph`, with sums kept. */
    ssat_lowering *spelling; /* The same, with sums spelled out as threshold tests. */
    ssat_rule *rules;        /* For each variable, in `graph`. */
    size_t most_bytes;       /* If not 0, formulas stop once a memory sink holds more. */
    SSAT_LIST(ssat_print_step) steps;
};

/* `signs` may be NULL. */
ssat_printer *ssat_printer_new(ssat_pool *pool, const ssat_model *model,
                               const ssat_regulations *signs, ssat_sink *sink);
/* SSAT_SIGN_UNKNOWN for a regulation without a known effect. */
unsigned ssat_printer_sign(const ssat_printer *printer, uint32_t source, uint32_t target);

typedef enum ssat_rule_form {
    SSAT_AS_WRITTEN,
    /* Case i says "the target is i + 1 or more", and there is at least one. No sums. */
    SSAT_AS_THRESHOLDS,
    /* The same, but a rule keeps its sums if it would be large without them. */
    SSAT_AS_SMALL_THRESHOLDS
} ssat_rule_form;

/* Fills `rules`. Fails before anything is written if the text would be past the limit. */
void ssat_printer_load(ssat_printer *printer, ssat_rule_form form);
void ssat_print_formula(ssat_printer *printer, const ssat_syntax *syntax, ssat_formula formula);
/* Whether a node is "x >= k & x < k + 1". */
bool ssat_is_equality(const ssat_graph *graph, ssat_node node);
/* A comment for each name that had to change, and each range that had to grow. */
void ssat_print_renamings(ssat_printer *printer, const char *comment_mark);

/* The syntax of .mvn. It does not use `names`. */
extern const ssat_syntax ssat_mvn_syntax;

#endif
