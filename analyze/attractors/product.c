#include "analyze/attractors/product.h"

/* The product of two attractors: how many it gives, and their period. */
typedef struct product {
    uint64_t count, period;
} product;

static product product_of(ssat_pool *pool, uint64_t a, uint64_t b, bool is_synchronous) {
    if (!is_synchronous)
        return (product){1, SSAT_MAX(a, b)};
    product both = {a};
    for (uint64_t rest = b; rest;) {
        uint64_t next = both.count % rest;
        both.count = rest;
        rest = next;
    }
    if (__builtin_mul_overflow(a / both.count, b, &both.period))
        ssat_fail(pool, SSAT_ERR_INPUT, "a cycle is longer than the limit of 2^64 - 1 states");
    return both;
}

/* A part's place in the count through all combinations. Its oscillations come first. */
typedef struct digit {
    size_t choice, end;
    uint64_t shift;
    product so_far; /* With the parts before it. */
    ssat_stepper *stepper;
} digit;

typedef struct odometer {
    ssat_pool *pool;
    const ssat_decomposition *network;
    const ssat_part_attractors *found;
    bool are_stable;
    size_t last_oscillating; /* The last part that has an oscillation. */
    digit *digits;
    int *state;
} odometer;

static uint64_t period_before(const odometer *self, size_t part) {
    return part ? self->digits[part - 1].so_far.period : 1;
}

static void take_choice(odometer *self, size_t part) {
    const ssat_part_attractors *found = &self->found[part];
    digit *own = &self->digits[part];
    const ssat_oscillation *oscillation =
        own->choice < found->oscillations.count ? &found->oscillations.at[own->choice] : NULL;
    own->shift = 0;
    own->so_far =
        product_of(self->pool, period_before(self, part), oscillation ? oscillation->period : 1,
                   self->network->question->is_synchronous);
    ssat_levels_to_parent(
        &self->network->parts.at[part].sub,
        oscillation ? oscillation->state
                    : ssat_state_at(&found->stable, own->choice - found->oscillations.count),
        self->state);
}

static void reset(odometer *self, size_t part) {
    const ssat_part_attractors *found = &self->found[part];
    digit *own = &self->digits[part];
    bool must_oscillate =
        !self->are_stable && part == self->last_oscillating && period_before(self, part) == 1;
    own->choice = self->are_stable ? found->oscillations.count : 0;
    own->end = found->oscillations.count + (must_oscillate ? 0 : found->stable.count);
    take_choice(self, part);
}

static bool advance(odometer *self, size_t part) {
    digit *own = &self->digits[part];
    if (++own->shift < own->so_far.count) {
        const ssat_part_attractors *found = &self->found[part];
        if (!own->stepper)
            own->stepper = ssat_stepper_new(self->pool, found->model);
        if (own->shift == 1)
            ssat_stepper_load(own->stepper, found->oscillations.at[own->choice].state);
        ssat_step_all(own->stepper);
        ssat_levels_to_parent(&self->network->parts.at[part].sub, own->stepper->levels,
                              self->state);
        return true;
    }
    if (++own->choice == own->end)
        return false;
    take_choice(self, part);
    return true;
}

void ssat_visit_combinations(ssat_pool *pool, const ssat_decomposition *network,
                             const ssat_part_attractors *found, size_t count, bool are_stable,
                             ssat_combination_sink *sink, void *context) {
    odometer self = {NULL, network, found, are_stable, SIZE_MAX};
    for (size_t part = 0; part < count; part++) {
        if (!found[part].stable.count && (are_stable || !found[part].oscillations.count))
            return;
        self.last_oscillating = found[part].oscillations.count ? part : self.last_oscillating;
    }
    if (!are_stable && self.last_oscillating == SIZE_MAX)
        return;
    self.pool = ssat_pool_child(pool);
    self.digits = SSAT_NEW(self.pool, digit, count);
    self.state = ssat_whole_space(self.pool, network->live.model).lows;
    size_t set = 0;
    do {
        ssat_tick(pool);
        for (; set < count; set++)
            reset(&self, set);
        size_t decisive = sink(context, self.state, period_before(&self, count));
        for (set = SSAT_MIN(decisive, count); set && !advance(&self, set - 1);)
            set--;
    } while (set);
    ssat_pool_free(self.pool);
}

typedef struct ssat_period_count {
    uint64_t period;
    ssat_number count;
} period_count;

void ssat_count_period(ssat_period_counts *counts, uint64_t period, const ssat_number *count) {
    counts->index.pool = counts->pool;
    uint32_t place = ssat_map_get(&counts->index, period);
    if (place == SSAT_NONE) {
        place = (uint32_t)counts->entries.count;
        ssat_map_put(&counts->index, period, place);
        SSAT_PUSH(counts->pool, counts->entries, (period_count){period});
    }
    ssat_number_add(counts->pool, &counts->entries.at[place].count, count);
}

ssat_period_counts ssat_multiply_periods(ssat_pool *pool, const ssat_period_counts *a,
                                         const ssat_period_counts *b, bool is_synchronous) {
    ssat_period_counts result = {ssat_pool_child(pool)};
    ssat_number count = {0};
    for (size_t i = 0; i < a->entries.count; i++)
        for (size_t j = 0; j < b->entries.count; j++) {
            ssat_tick(pool);
            product both =
                product_of(pool, a->entries.at[i].period, b->entries.at[j].period, is_synchronous);
            ssat_number_set(result.pool, &count, both.count);
            ssat_number_multiply(result.pool, &count, &a->entries.at[i].count);
            ssat_number_multiply(result.pool, &count, &b->entries.at[j].count);
            if (count.count)
                ssat_count_period(&result, both.period, &count);
        }
    return result;
}

void ssat_add_period_counts(ssat_pool *pool, const ssat_period_counts *counts, bool are_stable,
                            ssat_number *sum) {
    for (size_t i = 0; i < counts->entries.count; i++)
        if ((counts->entries.at[i].period == 1) == are_stable)
            ssat_number_add(pool, sum, &counts->entries.at[i].count);
}
