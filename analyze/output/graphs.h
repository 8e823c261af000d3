/* The graphs that analyze/graphs/ finds and that are drawn here. */
#ifndef SSAT_OUTPUT_GRAPHS_H
#define SSAT_OUTPUT_GRAPHS_H

#include "convert/base/digraph.h"
#include "convert/base/state_set.h"
#include "convert/model.h"

/* Whether raising the source by one level can raise the target's target, lower it, or both. */
enum { SSAT_NO_EFFECT, SSAT_ACTIVATES, SSAT_INHIBITS, SSAT_DUAL };

typedef struct ssat_arc {
    uint32_t source, target;
    unsigned sign; /* Of all steps together. */
    /* The sign of each step of the source: entry 0 is for the step up from its lowest level. */
    const uint8_t *step_signs;
} ssat_arc;
typedef SSAT_LIST(ssat_arc) ssat_arcs;

/* Whether the level that is `steps` above the source's lowest, from 1 to its span, is a threshold
 * of the arc. */
static inline bool ssat_arc_acts_at(const ssat_arc *arc, int steps) {
    return arc->step_signs[steps - 1] != SSAT_NO_EFFECT;
}

/* An arc between variables, as the Boolean network shows it. */
typedef struct ssat_support_arc {
    uint32_t source, target;
    bool joins_bits;      /* Some bit of the source acts on some bit of the target. */
    unsigned marker_sign; /* Over the arcs from marker to marker. */
    unsigned true_sign;
} ssat_support_arc;
typedef SSAT_LIST(ssat_support_arc) ssat_support_arcs;

typedef enum ssat_state_kind { SSAT_TRANSIENT, SSAT_STABLE, SSAT_CYCLIC } ssat_state_kind;

/* A state transition graph. Its states are either all those of a box, numbered in sorted order with
 * the first variable the most significant, or those of some attractors. A read-out is no
 * part of a state, and stands at its lowest level. */
typedef struct ssat_transitions {
    const ssat_model *model;
    const int *lows, *highs;           /* The box; NULL for attractors. */
    const ssat_state_set *states;      /* Attractor after attractor; NULL for a box. */
    ssat_ids attractor_ends;           /* Where each attractor ends in `states`. */
    const uint64_t *attractor_numbers; /* What a picture calls each. */
    ssat_digraph steps;                /* Its vertices are the states. */
    ssat_state_kind *kinds;
    bool *is_hidden; /* Such a state is not drawn, and neither are its steps. */
    bool has_hidden;
} ssat_transitions;

static inline void ssat_state_levels(const ssat_transitions *graph, uint32_t state, int *levels) {
    for (size_t v = graph->model->variables.count; v-- > 0;)
        if (graph->states) {
            levels[v] = ssat_state_at(graph->states, state)[v];
        } else {
            uint32_t radix = (uint32_t)(graph->highs[v] - graph->lows[v]) + 1;
            levels[v] = graph->lows[v] + (int)(state % radix);
            state /= radix;
        }
}

#endif
