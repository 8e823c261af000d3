/* Algebraic decision diagrams (Bahar and others, 1993) from levels to fractions, which hold the
 * arithmetic of one BMA rule.
 *
 * Equal sub-diagrams are shared, so a sum of n regulators takes space polynomial in n. */
#ifndef SSAT_FORMATS_BMA_ADD_H
#define SSAT_FORMATS_BMA_ADD_H

#include "convert/dd/dd.h"
#include "convert/model.h"

typedef struct ssat_diagrams ssat_diagrams;
typedef ssat_dd ssat_diagram;

typedef enum ssat_arithmetic {
    SSAT_ADD,
    SSAT_SUBTRACT,
    SSAT_MULTIPLY,
    SSAT_DIVIDE,
    SSAT_MINIMUM,
    SSAT_MAXIMUM,
    SSAT_FLOOR_OF_SUM /* floor(a + b) */
} ssat_arithmetic;

/* Diagrams for the rule of `target`. Failures name it, at `place`. */
ssat_diagrams *ssat_diagrams_new(ssat_pool *pool, ssat_model *model, uint32_t target,
                                 ssat_place place);
ssat_diagram ssat_diagram_number(ssat_diagrams *all, int64_t numerator, int64_t denominator);
/* The level of a variable. */
ssat_diagram ssat_diagram_level(ssat_diagrams *all, uint32_t variable);
ssat_diagram ssat_diagram_apply(ssat_diagrams *all, ssat_arithmetic operation, ssat_diagram a,
                                ssat_diagram b);
/* Makes a diagram whose values are levels of the target into the target's rule. */
void ssat_diagram_to_rule(ssat_diagrams *all, ssat_diagram root);

#endif
