/* One model for many mutants.
 *
 * Each changed form of a rule gets a switch: a new Boolean input that makes the variable follow
 * that form. The model is then converted once, a mutant is a set of assumptions about the switches,
 * and what the search learns for one mutant serves the others. */
#ifndef SSAT_SWITCHES_H
#define SSAT_SWITCHES_H

#include "convert/base/map.h"
#include "convert/mutant.h"

typedef struct ssat_switchboard {
    ssat_model *model;  /* The original's variables, then the switches. */
    ssat_ids switches;  /* Their numbers in `model`. */
    ssat_map next_form; /* From a form and a change to the form that results. */
    size_t variable_count;
} ssat_switchboard;

/* Adds formulas to the model's graph, and changes nothing else in it. */
ssat_switchboard ssat_switchboard_new(ssat_pool *pool, ssat_model *model,
                                      const ssat_mutants *mutants);
/* Sets is_on[i] for each switch i that a mutant needs, and clears the others. It may join the
 * changes that several of the board's mutants make to different variables. */
void ssat_select_switches(const ssat_switchboard *board, const ssat_mutant *mutant, bool *is_on);

#endif
