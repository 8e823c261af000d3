#include "analyze/dynamics/decide.h"

#include "analyze/engine/prover.h"

const ssat_formula *ssat_admissible_words(ssat_pool *pool, const ssat_conversion *conversion) {
    ssat_formula *words = SSAT_NEW(pool, ssat_formula, conversion->model->variables.count);
    for (uint32_t v = 0; v < conversion->model->variables.count; v++)
        words[v] = ssat_word_is_admissible(ssat_support_word(conversion, v));
    return words;
}

void ssat_tested_variables(ssat_space space, const ssat_formula *formulas, size_t count,
                           ssat_ids *variables) {
    variables->count = 0;
    ssat_walk_restart(space.walk);
    for (size_t i = 0; i < count; i++)
        ssat_collect_variables(space.walk, formulas[i], variables);
    for (size_t i = 0; i < variables->count; i++)
        variables->at[i] = space.layout->owner.at[variables->at[i]];
    ssat_sort_unique(variables);
}

ssat_formula ssat_lies_in(ssat_space space, const ssat_formula *formulas, size_t count) {
    ssat_formula inside = SSAT_TRUE;
    ssat_ids variables = {0};
    if (space.is_admissible)
        ssat_tested_variables(space, formulas, count, &variables);
    for (size_t i = 0; i < variables.count; i++)
        inside = ssat_and(space.graph, inside, space.is_admissible[variables.at[i]]);
    ssat_release(variables.at);
    return inside;
}

typedef struct questions {
    const ssat_formula *formulas;
    size_t count;
    bool *answers, *bits;
} questions;

static void answer_by_diagrams(ssat_word_diagrams *diagrams, void *context) {
    questions *asked = context;
    for (size_t i = 0; i < asked->count; i++) {
        ssat_mdd states = ssat_diagram_of(diagrams, asked->formulas[i]);
        asked->answers[i] = states != SSAT_FALSE;
        if (asked->answers[i] && asked->bits)
            ssat_diagram_witness(diagrams, states, asked->bits);
    }
}

static bool is_settled_by_diagrams(ssat_space space, questions asked) {
    return ssat_try_diagrams(space, asked.formulas, asked.count, SSAT_QUICK, answer_by_diagrams,
                             &asked) ||
           ssat_try_diagrams(space, asked.formulas, asked.count, SSAT_PATIENT, answer_by_diagrams,
                             &asked);
}

bool ssat_can_hold_in(ssat_space space, ssat_formula formula, bool *bits) {
    bool answer = formula == SSAT_TRUE;
    if (formula <= SSAT_TRUE ||
        is_settled_by_diagrams(space, (questions){&formula, 1, &answer, bits}))
        return answer;
    return ssat_can_hold(space.walk,
                         ssat_and(space.graph, formula, ssat_lies_in(space, &formula, 1)), bits);
}

void ssat_which_can_hold_in(ssat_space space, const ssat_formula *formulas, size_t count,
                            bool *answers) {
    if (is_settled_by_diagrams(space, (questions){formulas, count, answers, NULL}))
        return;
    ssat_formula inside = ssat_lies_in(space, formulas, count),
                 *confined = SSAT_NEW(space.walk->pool, ssat_formula, count);
    for (size_t i = 0; i < count; i++)
        confined[i] = ssat_and(space.graph, formulas[i], inside);
    ssat_which_can_hold(space.walk, confined, count, answers);
    ssat_release(confined);
}
