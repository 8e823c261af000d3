/* The inference of a Boolean network that is bisimilar to a model's unit-step dynamics.
 *
 * It follows the structure of the guards, with one shared formula for each threshold test, so its
 * size follows the text of the rules. docs/method.md derives the formulas. */
#ifndef SSAT_CONVERT_CONVERSION_H
#define SSAT_CONVERT_CONVERSION_H

#include "convert/code.h"
#include "convert/model.h"

/* The bits of one variable. Thresholds count from its lowest level, and run from 0 to span. */
typedef struct ssat_support {
    const ssat_coding *coding;
    uint32_t first_bit;
    ssat_formula *bits;
    ssat_formula *at_least;        /* psi(bits) >= k */
    ssat_formula *target_at_least; /* The rule's target >= k */
} ssat_support;

typedef struct ssat_conversion {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_code *code;
    ssat_graph *graph; /* Its variables are the bits. */
    ssat_support *supports;
    ssat_ids owner; /* The variable of each bit. */
    ssat_formula filter;
} ssat_conversion;

ssat_conversion *ssat_convert(ssat_pool *pool, const ssat_model *model, const ssat_code *code);

/* An ssat_threshold whose context is a conversion. */
ssat_formula ssat_coded_threshold(void *context, uint32_t variable, int level);
ssat_word_formulas ssat_support_word(const ssat_conversion *conversion, uint32_t variable);
/* The paper's formula for each bit of a variable. Inadmissible words go to all zeros. */
void ssat_infer_updates(const ssat_conversion *conversion, uint32_t variable,
                        ssat_formula *updates);
/* For each bit, its value in the canonical word of the target. A canonical word is a fixed point of
 * the updates exactly when it equals this word. */
void ssat_target_word(const ssat_conversion *conversion, uint32_t variable, ssat_formula *word);

/* A variable in 0..1 keeps its name; bit k of any other is NAME_bK, made unique. */
const char **ssat_bit_names(const ssat_conversion *conversion);
/* The updates as a model. With `simplify`, formulas are shortened for people to read. */
ssat_model *ssat_boolean_network(const ssat_conversion *conversion, bool simplify);

#endif
