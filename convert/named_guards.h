/* Names that stand for guards: read-outs, stored states and input sets. Of equal names a variable's
 * wins, and then these, in that order. */
#ifndef SSAT_CONVERT_NAMED_GUARDS_H
#define SSAT_CONVERT_NAMED_GUARDS_H

#include "convert/model.h"

/* Puts the levels in the order that model.h asks for, and drops repeats. */
void ssat_sort_levels(ssat_stored_state *state);

/* A run of allowed levels of one variable. */
typedef struct ssat_level_run {
    uint32_t variable;
    int low, high;
} ssat_level_run;

/* The longest run that starts at *index, which then moves past it. False at the end. */
bool ssat_next_run(const ssat_stored_state *state, size_t *index, ssat_level_run *run);
/* Fails at `place` if the file has a fault in it. */
void ssat_require_usable(ssat_pool *pool, const ssat_stored_state *state, ssat_place place);
/* "The state lies in this box". */
ssat_formula ssat_state_guard(ssat_graph *graph, const ssat_model *model,
                              const ssat_stored_state *state);
/* As in "A=1,B=0..1,B=3", where a variable that is repeated may have any of those levels. */
const char *ssat_spell_stored(ssat_pool *pool, const ssat_model *model,
                              const ssat_stored_state *state);

/* All such names, perhaps with repeats. */
ssat_strings ssat_guard_names(ssat_pool *pool, const ssat_model *model);
/* The guard with this name, in the model's graph, where no variable has that name. Fails at `place`
 * if there is none, and suggests the nearest name of any kind. */
ssat_formula ssat_named_guard(ssat_model *model, ssat_slice name, ssat_place place);

/* Whether a list such as "A,Th1" may name a guard that is no variable yet. */
bool ssat_lists_guard(const ssat_model *model, const char *list);
/* Appends a variable with `is_readout` for each of those. */
void ssat_show_guards(ssat_model *model, const char *list, ssat_place place);

#endif
