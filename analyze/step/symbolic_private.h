/* What the files behind symbolic.h share. */
#ifndef SSAT_STEP_SYMBOLIC_PRIVATE_H
#define SSAT_STEP_SYMBOLIC_PRIVATE_H

#include "analyze/step/symbolic.h"
#include "convert/base/digraph.h"
#include "convert/lowering.h"

/* The operations in the cache. The first two are followed by their backward forms. */
enum { SSAT_SATURATE = SSAT_DD_FREE_TAG, SSAT_IMAGE, SSAT_RENAME = SSAT_IMAGE + 2 };

static inline uint32_t ssat_symbolic_tag(uint32_t operation, uint32_t place) {
    return place << 8 | operation;
}

/* The steps of one variable. In the relation, its digit names a step and not a level: 2i goes from
 * i up to i + 1, and 2i + 1 comes back. No other variable changes, so none needs a second digit. */
typedef struct ssat_event {
    uint32_t place;
    ssat_dd relation;
} ssat_event;

/* What does not depend on the order of the variables. */
typedef struct ssat_symbolic_rules {
    ssat_lowering *lowering;
    ssat_ids targets; /* For each threshold of a regulated variable, "the target reaches it". */
    uint32_t *first_target; /* By variable, and one more. */
    ssat_digraph supports;  /* From each regulated variable to itself and its regulators. */
} ssat_symbolic_rules;

/* The variable at place p has digit 2p, which counts from its lowest level. Digit 2p + 1 is its
 * next level during a synchronous step. */
struct ssat_symbolic {
    ssat_pool *pool;
    ssat_dds *dds;
    const ssat_model *model;
    const ssat_symbolic_rules *rules;
    ssat_dd *targets; /* Like those of the rules. */
    uint32_t count;
    uint32_t *variable_at, *place_of;
    uint32_t *radix;       /* By place: the number of levels. */
    ssat_event *events;    /* By place. */
    ssat_digraph starting; /* From each place to those whose events have it as their first. */
    uint32_t *next_start;  /* By place, and one more: the next where an event starts, or `count`. */
};

/* The place of the top digit; at least `count` for a constant. */
static inline uint32_t ssat_top_place(const ssat_symbolic *self, ssat_dd f) {
    return ssat_dd_digit(ssat_dd_top(self->dds, f)) / 2;
}

static inline ssat_states ssat_symbolic_keep(ssat_symbolic *self, ssat_states set) {
    SSAT_PUSH(self->pool, self->dds->kept, set);
    return set;
}

/* Called wherever all diagrams that are still needed are kept. */
static inline void ssat_symbolic_tidy(ssat_symbolic *self) {
    if (ssat_dd_is_crowded(self->dds))
        ssat_dd_collect(self->dds);
}

/* "The digit is between `low` and `high`", where `radix` - 1 is its highest value. */
ssat_dd ssat_digit_between(ssat_dds *dds, uint32_t digit, uint32_t radix, uint32_t low,
                           uint32_t high);

#endif
