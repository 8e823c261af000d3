/* One model for many mutants, by selector variables (Een and Sorensson, 2003).
 *
 * Each changed form of a rule gets a selector: a new Boolean input that makes the variable follow
 * that form. The model is then converted once, and a mutant is a set of assumptions. */
#ifndef SSAT_SCREEN_SELECTORS_H
#define SSAT_SCREEN_SELECTORS_H

#include "convert/base/map.h"
#include "convert/mutant.h"

typedef struct ssat_selectors {
    ssat_model *model; /* The original's variables, and from `first` on the selectors. */
    uint32_t first, count;
    ssat_map next_form; /* From a form and a change to the form that results. */
} ssat_selectors;

/* Adds formulas to the model's graph, and changes nothing else in it. */
ssat_selectors ssat_selectors_new(ssat_pool *pool, ssat_model *model, const ssat_mutants *mutants);
/* The selector, counted from 0, that is on for the variable of a mutant's change; all that none of
 * its changes asks for are off. The mutant may join the changes that several of those given to
 * ssat_selectors_new make to different variables. */
uint32_t ssat_selector_for(const ssat_selectors *selectors, const ssat_mutant *mutant,
                           size_t change);

/* A hash of a change, when it is made to one form of a rule. A variable's number stands for its own
 * rule, and a selector's for a changed one. */
uint64_t ssat_change_key(uint32_t form, ssat_change change);

#endif
