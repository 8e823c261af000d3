/* The graphs that dynamics/ finds and that are drawn here. */
#ifndef SSAT_OUTPUT_GRAPHS_H
#define SSAT_OUTPUT_GRAPHS_H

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

typedef enum ssat_fate { SSAT_TRANSIENT, SSAT_STABLE, SSAT_CYCLIC } ssat_fate;

/* States are numbered in sorted order, with the first variable the most significant. */
typedef struct ssat_transitions {
    const ssat_model *model;
    uint32_t state_count;
    uint32_t *first_successor; /* By state, in `successors`; one more closes the last. */
    ssat_ids successors;
    ssat_fate *fates;
    uint32_t *component; /* The strongly connected component of each state. */
} ssat_transitions;

static inline void ssat_state_levels(const ssat_model *model, uint32_t state, int *levels) {
    for (size_t v = model->variables.count; v-- > 0;) {
        uint32_t radix = (uint32_t)ssat_span(&model->variables.at[v]) + 1;
        levels[v] = model->variables.at[v].lowest + (int)(state % radix);
        state /= radix;
    }
}

#endif
