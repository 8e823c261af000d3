/* The MathML of SBML-qual function terms. */
#ifndef SSAT_FORMATS_MATHML_H
#define SSAT_FORMATS_MATHML_H

#include "convert/formats/xml.h"
#include "convert/linear.h"

/* The caller fills the first four fields and terms.pool. */
typedef struct ssat_math {
    ssat_pool *pool;
    ssat_graph *graph;
    /* Pushes the term that a <ci> stands for. */
    void (*push_identifier)(void *context, ssat_terms *terms, const ssat_element *identifier);
    void *context;
    ssat_terms terms;
    ssat_ids values;
} ssat_math;

/* The condition inside a <math> element. */
ssat_formula ssat_math_read(ssat_math *math, const ssat_element *element);

#endif
