#include "analyze/control/hitting_set.h"

#include "analyze/control/nogoods.h"

#include <string.h>

/* A level of the depth-first search. Its set has one clamp more than that of the level before. */
typedef struct level {
    uint32_t clamp;    /* The one that it added; SSAT_NONE for the empty set. */
    bool has_first;    /* One of its clamps is among the run's `firsts`. */
    uint64_t *allowed; /* The clamps that may still be added. */
    ssat_ids unhit;    /* The nogoods that rule it out. */
} level;

struct ssat_hitting_sets {
    ssat_pool *pool;
    ssat_verifier *verifier;
    const ssat_clamps *clamps;
    ssat_solution_sink *sink;
    void *context;
    ssat_nogoods nogoods;
    SSAT_LIST(level) levels;
    ssat_ids present; /* Sorted. Its level is levels.at[present.count]. */
    ssat_ids found;   /* Each minimal intervention so far, after its size. */
    size_t memory;
    uint64_t *firsts;
    ssat_hitting_set_counts counts;
};

static uint64_t *new_set(const ssat_hitting_sets *self) {
    return SSAT_NEW(self->pool, uint64_t, self->clamps->words);
}

ssat_hitting_sets *ssat_hitting_sets_new(ssat_pool *pool, ssat_verifier *verifier, size_t memory,
                                         ssat_solution_sink *sink, void *context) {
    const ssat_clamps *clamps = ssat_verifier_cnf(verifier)->clamps;
    ssat_hitting_sets *self = SSAT_NEW(pool, ssat_hitting_sets, 1);
    *self = (ssat_hitting_sets){pool,
                                verifier,
                                clamps,
                                sink,
                                context,
                                .nogoods = ssat_nogoods_new(pool, clamps->words),
                                .memory = memory};
    self->firsts = new_set(self);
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

static void take(ssat_hitting_sets *self, uint32_t clamp) {
    size_t place = self->present.count++;
    for (; place && self->present.at[place - 1] > clamp; place--)
        self->present.at[place] = self->present.at[place - 1];
    self->present.at[place] = clamp;
    self->levels.at[self->present.count].clamp = clamp;
    self->counts.visited++;
    ssat_tick(self->pool);
}

static void take_back(ssat_hitting_sets *self) {
    uint32_t clamp = self->levels.at[self->present.count].clamp;
    size_t kept = 0;
    for (size_t i = 0; i < self->present.count; i++)
        if (self->present.at[i] != clamp)
            self->present.at[kept++] = self->present.at[i];
    self->present.count = kept;
}

static bool is_given(const ssat_nogood *nogood, uint32_t clamp) {
    for (size_t i = 0; i < nogood->given.count; i++)
        if (nogood->given.at[i] == clamp)
            return true;
    return false;
}

/* A set that works becomes a nogood that nothing can hit, since no superset of it is minimal. */
static void verify_present(ssat_hitting_sets *self) {
    self->counts.verified++;
    const ssat_nogood *nogood = &(ssat_nogood){self->present, NULL};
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
        SSAT_PUSH(self->pool, self->levels.at[depth].unhit, number);
        if (is_given(nogood, self->levels.at[depth].clamp))
            break;
    }
}

static void descend(ssat_hitting_sets *self, uint32_t clamp) {
    level *parent = &self->levels.at[self->present.count], *own = parent + 1;
    ssat_bitset_remove(parent->allowed, clamp);
    take(self, clamp);
    own->has_first = parent->has_first || ssat_bitset_has(self->firsts, clamp);
    memcpy(own->allowed, parent->allowed, self->clamps->words * sizeof(uint64_t));
    ssat_clamp_range siblings = self->clamps->of_variable[self->clamps->list.at[clamp].variable];
    for (uint32_t sibling = siblings.first; sibling < siblings.end; sibling++)
        ssat_bitset_remove(own->allowed, sibling);
    SSAT_RESERVE(self->pool, own->unhit, parent->unhit.count);
    own->unhit.count = 0;
    for (size_t i = 0; i < parent->unhit.count; i++) {
        uint32_t nogood = parent->unhit.at[i];
        own->unhit.at[own->unhit.count] = nogood;
        own->unhit.count += !ssat_bitset_has(ssat_set_to_hit(&self->nogoods, nogood), clamp);
    }
    ssat_nogoods_find(self->pool, &self->nogoods, &self->present, clamp, SIZE_MAX, &own->unhit);
}

/* An allowed clamp of the unhit nogood that has the fewest; SSAT_NONE if that has none. */
static uint32_t choose_clamp(ssat_hitting_sets *self) {
    const level *own = &self->levels.at[self->present.count];
    size_t words = self->clamps->words;
    const uint64_t *best = self->firsts;
    size_t fewest = own->has_first ? SIZE_MAX : count_common(best, own->allowed, words);
    if (fewest && !own->unhit.count)
        verify_present(self);
    for (size_t i = 0; fewest && i < own->unhit.count; i++) {
        const uint64_t *to_hit = ssat_set_to_hit(&self->nogoods, own->unhit.at[i]);
        size_t count = count_common(to_hit, own->allowed, words);
        if (count < fewest) {
            fewest = count;
            best = to_hit;
        }
    }
    return first_common(best, own->allowed, words);
}

/* The last clamp must hit all nogoods at once. */
static void add_last_clamp(ssat_hitting_sets *self) {
    level *own = &self->levels.at[self->present.count];
    size_t words = self->clamps->words, applied = 0;
    if (!own->has_first && !narrow(own->allowed, self->firsts, words))
        return;
    if (!own->unhit.count)
        verify_present(self);
    for (;;) {
        for (; applied < own->unhit.count; applied++)
            if (!narrow(own->allowed, ssat_set_to_hit(&self->nogoods, own->unhit.at[applied]),
                        words))
                return;
        uint32_t clamp = first_common(own->allowed, own->allowed, words);
        if (clamp == SSAT_NONE)
            return;
        ssat_bitset_remove(own->allowed, clamp);
        take(self, clamp);
        own[1].unhit.count = 0;
        ssat_nogoods_find(self->pool, &self->nogoods, &self->present, clamp, 1, &own[1].unhit);
        if (!own[1].unhit.count)
            verify_present(self);
        take_back(self);
    }
}

/* The verifier can derive any nogood again, except those that come from solutions. None of these is
 * unhit at a level that the search has gone below. */
static void forget_if_full(ssat_hitting_sets *self) {
    if (ssat_nogoods_bytes(&self->nogoods) <= self->memory)
        return;
    ssat_pool_free(self->nogoods.pool);
    self->nogoods = ssat_nogoods_new(self->pool, self->clamps->words);
    for (size_t i = 0; i < self->found.count; i += 1 + self->found.at[i]) {
        ssat_tick(self->pool);
        ssat_nogoods_add(&self->nogoods,
                         &(ssat_nogood){{self->found.at + i + 1, self->found.at[i]}, NULL});
    }
    for (size_t depth = 0; depth < self->levels.count; depth++)
        self->levels.at[depth].unhit.count = 0;
    self->memory = SSAT_MAX(self->memory, 2 * ssat_nogoods_bytes(&self->nogoods));
    self->counts.restarts++;
}

static void start_run(ssat_hitting_sets *self, size_t size, ssat_clamp_range firsts) {
    size_t bytes = self->clamps->words * sizeof(uint64_t);
    while (self->levels.count <= size)
        SSAT_PUSH(self->pool, self->levels, (level){.clamp = SSAT_NONE, .allowed = new_set(self)});
    SSAT_RESERVE(self->pool, self->present, size);
    level *root = self->levels.at;
    ssat_add_clamps(memset(self->firsts, 0, bytes), firsts);
    ssat_add_clamps(memset(root->allowed, 0, bytes),
                    (ssat_clamp_range){firsts.first, (uint32_t)self->clamps->list.count});
}

bool ssat_hitting_sets_run(ssat_hitting_sets *self, size_t size, ssat_clamp_range firsts) {
    bool may_grow = false;
    start_run(self, size, firsts);
    if (!size) {
        verify_present(self);
        return choose_clamp(self) != SSAT_NONE;
    }
    for (;;) {
        uint32_t clamp = SSAT_NONE;
        if (self->present.count + 1 < size) {
            clamp = choose_clamp(self);
        } else {
            may_grow = may_grow || choose_clamp(self) != SSAT_NONE;
            add_last_clamp(self);
        }
        if (clamp != SSAT_NONE) {
            descend(self, clamp);
        } else if (self->present.count) {
            take_back(self);
            forget_if_full(self);
        } else {
            return may_grow;
        }
    }
}

ssat_hitting_set_counts ssat_hitting_sets_counts(const ssat_hitting_sets *self) {
    return self->counts;
}
