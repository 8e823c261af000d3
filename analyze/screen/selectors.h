/* One model for many mutants.
 *
 * Each changed form of a rule gets a switch: a new Boolean input that makes the variable follow
 * that form. The model is then converted once, a mutant is a set of assumptions about the
 * selectors, and what the search learns for one mutant serves the others. */
#ifndef SSAT_SCREEN_SELECTORS_H
#define SSAT_SCREEN_SELECTORS_H

#include "convert/base/map.h"
#include "convert/mutant.h"

typedef struct ssat_selectors {
    ssat_model *model;  /* The original's variables, then the selectors. */
    ssat_ids selectors; /* Their numbers in `model`. */
    ssat_map next_form; /* From a form and a change to the form that results. */
    size_t variable_count;
} ssat_selectors;

/* Adds formulas to the model's graph, and changes nothing else in it. */
ssat_selectors ssat_selectors_new(ssat_pool *pool, ssat_model *model, const ssat_mutants *mutants);
/* Sets is_on[i] for each switch i that a mutant needs, and clears the others. It may join the
 * changes that several of the selectors_of's mutants make to different variables. */
void ssat_select_mutant(const ssat_selectors *selectors_of, const ssat_mutant *mutant, bool *is_on);

#endif
