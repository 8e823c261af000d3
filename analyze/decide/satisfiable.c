#include "analyze/decide/satisfiable.h"

#include "analyze/decide/diagrams.h"
#include "analyze/decide/simulate.h"
#include "analyze/sat/query.h"

enum { DRAWS = 16 }; /* Rounds of random simulation, with 64 states each. */

/* A formula that is known to be able to hold is replaced by true, and one that cannot by false. */
typedef struct questions {
    ssat_formula *formulas;
    size_t count;
    bool *bits;
} questions;

static bool are_settled(const questions *asked) {
    for (size_t i = 0; i < asked->count; i++)
        if (asked->formulas[i] > SSAT_TRUE)
            return false;
    return true;
}

static void settle_by_diagrams(ssat_word_diagrams *diagrams, void *context) {
    questions *asked = context;
    for (size_t i = 0; i < asked->count; i++) {
        ssat_dd states = ssat_diagram_of(diagrams, asked->formulas[i]);
        asked->formulas[i] = states != SSAT_FALSE;
        if (states != SSAT_FALSE && asked->bits)
            ssat_diagram_witness(diagrams, states, asked->bits);
    }
}

static void settle_by_simulation(ssat_pool *pool, ssat_space space, questions *asked) {
    ssat_simulation *simulation = ssat_simulation_new(pool, space, asked->formulas, asked->count);
    for (int draw = 0; draw < DRAWS && !are_settled(asked); draw++) {
        ssat_simulation_draw(simulation);
        ssat_simulation_evaluate(simulation);
        for (size_t i = 0; i < asked->count; i++) {
            ssat_lanes holds = ssat_simulation_value(simulation, i);
            asked->formulas[i] = holds ? SSAT_TRUE : asked->formulas[i];
            for (size_t k = 0; holds && asked->bits && k < simulation->bits.count; k++)
                asked->bits[simulation->bits.at[k]] =
                    simulation->states[k] >> __builtin_ctzll(holds) & 1;
        }
    }
}

static void settle_by_sat(ssat_pool *pool, ssat_space space, questions *asked) {
    ssat_formula inside = ssat_lies_in(space, asked->formulas, asked->count);
    bool *answers = SSAT_NEW(pool, bool, asked->count);
    for (size_t i = 0; i < asked->count; i++)
        asked->formulas[i] = ssat_and(space.graph, asked->formulas[i], inside);
    if (asked->bits)
        *answers = ssat_can_hold(space.walk, *asked->formulas, asked->bits);
    else
        ssat_which_can_hold(space.walk, asked->formulas, asked->count, answers);
    for (size_t i = 0; i < asked->count; i++)
        asked->formulas[i] = answers[i];
}

static void settle(ssat_space space, questions asked) {
    if (are_settled(&asked) || ssat_try_diagrams(space, asked.formulas, asked.count, SSAT_QUICK,
                                                 settle_by_diagrams, &asked))
        return;
    ssat_pool *pool = ssat_pool_child(space.walk->pool);
    settle_by_simulation(pool, space, &asked);
    if (!are_settled(&asked) && !ssat_try_diagrams(space, asked.formulas, asked.count,
                                                   SSAT_THOROUGH, settle_by_diagrams, &asked))
        settle_by_sat(pool, space, &asked);
    ssat_pool_free(pool);
}

bool ssat_can_hold_in(ssat_space space, ssat_formula formula, bool *bits) {
    settle(space, (questions){&formula, 1, bits});
    return formula;
}

void ssat_which_can_hold_in(ssat_space space, ssat_formula *formulas, size_t count) {
    settle(space, (questions){formulas, count, NULL});
}
