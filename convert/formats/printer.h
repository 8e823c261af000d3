/* What the writers share: safe names, and formulas written out as text. */
#ifndef SSAT_PRINTER_H
#define SSAT_PRINTER_H

#include "convert/formats/formats.h"

typedef struct ssat_syntax {
    const char *truth[2];
    /* Writes a test or a sum, or its negation. NULL writes Boolean names. */
    void (*put_leaf)(ssat_printer *printer, ssat_node leaf, bool negated);
    /* Writes "x >= k & x < k + 1" as one test. May be NULL. */
    void (*put_equality)(ssat_printer *printer, uint32_t variable, int level);
    bool is_mathml;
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
    const char **names; /* From ssat_plain_names. */
    ssat_graph *graph;  /* Holds the formulas to write. */
    ssat_walk walk;     /* Over `graph`. */
    ssat_rule *rules;   /* For each variable, in `graph`. */
    SSAT_LIST(ssat_print_step) steps;
};

/* Unique names of ASCII letters, digits and "_" that no format reserves. A name that is such
 * already stays as it is. */
const char **ssat_plain_names(ssat_pool *pool, const ssat_model *model);

ssat_printer *ssat_printer_new(ssat_pool *pool, const ssat_model *model, ssat_sink *sink);
/* Copies the rules, with sums spelled out as threshold tests unless `keeps_sums`. With
 * `as_thresholds`, case i of a rule says "the target is i + 1 or more". Fails before anything is
 * written if the text would be past the limit. */
void ssat_printer_load(ssat_printer *printer, bool keeps_sums, bool as_thresholds);
void ssat_print_formula(ssat_printer *printer, const ssat_syntax *syntax, ssat_formula formula);
/* A "#" comment for each name that had to change. */
void ssat_print_renamings(ssat_printer *printer);

#endif
