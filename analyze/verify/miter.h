/* A miter, as in equivalence checking: a model and a Boolean network over the same bits.
 *
 * The model's side has a formula for each exact level, built here from the code's words and the
 * guards alone. It takes nothing on trust from the inference, whose results it is used to check. */
#ifndef SSAT_VERIFY_MITER_H
#define SSAT_VERIFY_MITER_H

#include "analyze/decide/space.h"

typedef struct ssat_miter {
    ssat_pool *pool;
    const ssat_conversion *layout; /* Only its model, codings and numbering of bits are used. */
    ssat_graph *graph;
    ssat_walk walk;          /* Over `graph`, for anyone. */
    ssat_formula *updates;   /* The network's, by bit. */
    ssat_formula **is_at;    /* By variable and by steps above its lowest level. */
    ssat_formula **at_least; /* Likewise; only meant for admissible words. */
    ssat_formula *is_admissible;
    ssat_space region;
    ssat_walk guard_walk;
    ssat_ids *large_guards; /* By variable, once its expected moves are known. */
    struct ssat_lowering *lowering;
    ssat_formula *sum_formulas; /* By number, in the model's graph. */
} ssat_miter;

/* Fails unless the network has exactly the bits that the layout names. */
ssat_miter *ssat_miter_new(ssat_pool *pool, const ssat_conversion *layout,
                           const ssat_model *network);

/* Where a variable goes, or should go. */
typedef struct ssat_moves {
    ssat_formula up, down, stays;
} ssat_moves;

/* What the model's rule asks for. */
ssat_moves ssat_expected_moves(ssat_miter *miter, uint32_t variable);
/* Sets is_at[k] to "after the block is updated, the word has level k". Returns "a bit changes". */
ssat_formula ssat_levels_after(ssat_miter *miter, uint32_t variable, const ssat_ids *block,
                               ssat_formula *is_at);
/* What updating the block does to an admissible word. `stays` is a change of word within a level.
 */
ssat_moves ssat_actual_moves(ssat_miter *miter, uint32_t variable, const ssat_ids *block,
                             ssat_formula *changes);
/* "Every bit of the variable equals its update." */
ssat_formula ssat_is_fixed(ssat_miter *miter, uint32_t variable);
/* The sum of this number in the model's graph. */
ssat_formula ssat_translate_sum(ssat_miter *miter, uint32_t number);

/* Whether a formula about the moves of a variable can hold in an admissible state. If so, `bits`
 * (perhaps NULL) receives such a state. */
bool ssat_holds_in_region(ssat_miter *miter, uint32_t variable, ssat_formula formula, bool *bits);
/* The same for any state. */
bool ssat_holds_anywhere(ssat_miter *miter, uint32_t variable, ssat_formula formula);

#endif
