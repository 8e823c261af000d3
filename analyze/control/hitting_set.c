#include "analyze/control/hitting_set.h"

#include "analyze/control/nogoods.h"

#include <string.h>

/* One of the sets on the way to the present one. Each has one hold more than the one before. */
typedef struct stage {
    uint32_t hold;     /* The one that it added; SSAT_NONE for the empty set. */
    bool has_first;    /* One of its holds is among the run's `firsts`. */
    uint64_t *allowed; /* The holds that may still be added. */
    ssat_ids standing; /* The nogoods to it. */
} stage;

struct ssat_hitting_sets {
    ssat_pool *pool;
    ssat_verifier *verifier;
    const ssat_clamps *holds;
    ssat_find_sink *sink;
    void *context;
    ssat_nogoods nogoods;
    SSAT_LIST(stage) stages;
    ssat_ids present; /* Sorted. Its stage is stages.at[present.count]. */
    ssat_ids found;   /* Each minimal intervention so far, after its size. */
    size_t memory;
    uint64_t *firsts, *nothing;
    ssat_search_tally tally;
};

static uint64_t *new_set(const ssat_hitting_sets *self) {
    return SSAT_NEW(self->pool, uint64_t, self->holds->words);
}

ssat_hitting_sets *ssat_hitting_sets_new(ssat_pool *pool, ssat_verifier *verifier, size_t memory,
                                         ssat_find_sink *sink, void *context) {
    const ssat_clamps *holds = ssat_verifier_cnf(verifier)->holds;
    ssat_hitting_sets *self = SSAT_NEW(pool, ssat_hitting_sets, 1);
    *self = (ssat_hitting_sets){pool,
                                verifier,
                                holds,
                                sink,
                                context,
                                .nogoods = ssat_nogoods_new(pool, holds->words),
                                .memory = memory};
    self->firsts = new_set(self);
    self->nothing = new_set(self);
    return self;
}

static size_t count_common(const uint64_t *a, const uint64_t *b, size_t words) {
    size_t count = 0;
    for (size_t i = 0; i < words; i++)
        count += (size_t)__builtin_popcountll(a[i] & b[i]);
    return count;
}

static uint32_t first_common(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] & b[i])
            return (uint32_t)(i * 64) + (uint32_t)__builtin_ctzll(a[i] & b[i]);
    return SSAT_NONE;
}

/* Returns whether anything is left. */
static bool narrow(uint64_t *set, const uint64_t *other, size_t words) {
    uint64_t left = 0;
    for (size_t i = 0; i < words; i++)
        left |= set[i] &= other[i];
    return left;
}

static void take(ssat_hitting_sets *self, uint32_t hold) {
    size_t place = self->present.count++;
    for (; place && self->present.at[place - 1] > hold; place--)
        self->present.at[place] = self->present.at[place - 1];
    self->present.at[place] = hold;
    self->stages.at[self->present.count].hold = hold;
    self->tally.visited++;
    ssat_tick(self->pool);
}

static void take_back(ssat_hitting_sets *self) {
    uint32_t hold = self->stages.at[self->present.count].hold;
    size_t kept = 0;
    for (size_t i = 0; i < self->present.count; i++)
        if (self->present.at[i] != hold)
            self->present.at[kept++] = self->present.at[i];
    self->present.count = kept;
}

static bool is_given(const ssat_nogood *nogood, uint32_t hold) {
    for (size_t i = 0; i < nogood->given.count; i++)
        if (nogood->given.at[i] == hold)
            return true;
    return false;
}

/* Asks the verifier about the present set. A set that works becomes a nogood without to_hit,
 * since no larger one is minimal. */
static void verifier_present(ssat_hitting_sets *self) {
    self->tally.verified++;
    const ssat_nogood *nogood = &(ssat_nogood){self->present, self->nothing};
    if (ssat_verifier_check(self->verifier, &self->present, UINT64_MAX) == SSAT_CONTROL_WORKS) {
        SSAT_PUSH(self->pool, self->found, (uint32_t)self->present.count);
        for (size_t i = 0; i < self->present.count; i++)
            SSAT_PUSH(self->pool, self->found, self->present.at[i]);
        self->sink(self->context, &self->present);
    } else {
        nogood = ssat_verifier_nogood(self->verifier);
    }
    uint32_t number = ssat_nogoods_add(&self->nogoods, nogood);
    for (size_t depth = self->present.count + 1; depth-- > 0;) {
        SSAT_PUSH(self->pool, self->stages.at[depth].standing, number);
        if (is_given(nogood, self->stages.at[depth].hold))
            break;
    }
}

static void descend(ssat_hitting_sets *self, uint32_t hold) {
    stage *parent = &self->stages.at[self->present.count], *own = parent + 1;
    ssat_drop_clamp(parent->allowed, hold);
    take(self, hold);
    own->has_first = parent->has_first || ssat_has_clamp(self->firsts, hold);
    memcpy(own->allowed, parent->allowed, self->holds->words * sizeof(uint64_t));
    ssat_clamp_range rivals = self->holds->of_variable[self->holds->list.at[hold].variable];
    for (uint32_t rival = rivals.first; rival < rivals.end; rival++)
        ssat_drop_clamp(own->allowed, rival);
    SSAT_RESERVE(self->pool, own->standing, parent->standing.count);
    own->standing.count = 0;
    for (size_t i = 0; i < parent->standing.count; i++) {
        uint32_t nogood = parent->standing.at[i];
        own->standing.at[own->standing.count] = nogood;
        own->standing.count += !ssat_has_clamp(ssat_set_to_hit(&self->nogoods, nogood), hold);
    }
    ssat_nogoods_find(self->pool, &self->nogoods, &self->present, hold, SIZE_MAX, &own->standing);
}

/* An allowed remedy of the nogood that has fewest; SSAT_NONE if that has none. */
static uint32_t choose_remedy(ssat_hitting_sets *self) {
    const stage *own = &self->stages.at[self->present.count];
    size_t words = self->holds->words;
    const uint64_t *best = self->firsts;
    size_t fewest = own->has_first ? SIZE_MAX : count_common(best, own->allowed, words);
    if (fewest && !own->standing.count)
        verifier_present(self);
    for (size_t i = 0; fewest && i < own->standing.count; i++) {
        const uint64_t *to_hit = ssat_set_to_hit(&self->nogoods, own->standing.at[i]);
        size_t count = count_common(to_hit, own->allowed, words);
        if (count < fewest) {
            fewest = count;
            best = to_hit;
        }
    }
    return first_common(best, own->allowed, words);
}

/* The last hold must remedy all nogoods at once. */
static void add_last_hold(ssat_hitting_sets *self) {
    stage *own = &self->stages.at[self->present.count];
    size_t words = self->holds->words, heeded = 0;
    if (!own->has_first && !narrow(own->allowed, self->firsts, words))
        return;
    if (!own->standing.count)
        verifier_present(self);
    for (;;) {
        for (; heeded < own->standing.count; heeded++)
            if (!narrow(own->allowed, ssat_set_to_hit(&self->nogoods, own->standing.at[heeded]),
                        words))
                return;
        uint32_t hold = first_common(own->allowed, own->allowed, words);
        if (hold == SSAT_NONE)
            return;
        ssat_drop_clamp(own->allowed, hold);
        take(self, hold);
        own[1].standing.count = 0;
        ssat_nogoods_find(self->pool, &self->nogoods, &self->present, hold, 1, &own[1].standing);
        if (!own[1].standing.count)
            verifier_present(self);
        take_back(self);
    }
}

/* The verifier can raise any nogood again, except those to the supersets of what was found. None of
 * these stands at a stage that the search has gone on from. */
static void forget_if_full(ssat_hitting_sets *self) {
    if (ssat_nogoods_bytes(&self->nogoods) <= self->memory)
        return;
    ssat_pool_free(self->nogoods.pool);
    self->nogoods = ssat_nogoods_new(self->pool, self->holds->words);
    for (size_t i = 0; i < self->found.count; i += 1 + self->found.at[i]) {
        ssat_tick(self->pool);
        ssat_nogoods_add(&self->nogoods, &(ssat_nogood){{self->found.at + i + 1, self->found.at[i]},
                                                        self->nothing});
    }
    for (size_t depth = 0; depth < self->stages.count; depth++)
        self->stages.at[depth].standing.count = 0;
    self->memory = SSAT_MAX(self->memory, 2 * ssat_nogoods_bytes(&self->nogoods));
    self->tally.fresh_starts++;
}

static void start_run(ssat_hitting_sets *self, size_t size, ssat_clamp_range firsts) {
    size_t bytes = self->holds->words * sizeof(uint64_t);
    while (self->stages.count <= size)
        SSAT_PUSH(self->pool, self->stages, (stage){.hold = SSAT_NONE, .allowed = new_set(self)});
    SSAT_RESERVE(self->pool, self->present, size);
    stage *root = self->stages.at;
    ssat_add_clamps(memset(self->firsts, 0, bytes), firsts);
    ssat_add_clamps(memset(root->allowed, 0, bytes),
                    (ssat_clamp_range){firsts.first, (uint32_t)self->holds->list.count});
}

bool ssat_hitting_sets_run(ssat_hitting_sets *self, size_t size, ssat_clamp_range firsts) {
    bool may_grow = false;
    start_run(self, size, firsts);
    if (!size) {
        verifier_present(self);
        return choose_remedy(self) != SSAT_NONE;
    }
    for (;;) {
        uint32_t hold = SSAT_NONE;
        if (self->present.count + 1 < size) {
            hold = choose_remedy(self);
        } else {
            may_grow = may_grow || choose_remedy(self) != SSAT_NONE;
            add_last_hold(self);
        }
        if (hold != SSAT_NONE) {
            descend(self, hold);
        } else if (self->present.count) {
            take_back(self);
            forget_if_full(self);
        } else {
            return may_grow;
        }
    }
}

ssat_search_tally ssat_hitting_sets_tally(const ssat_hitting_sets *self) {
    return self->tally;
}
