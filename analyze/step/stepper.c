#include "analyze/step/stepper.h"

#include "convert/start.h"

#include <float.h>

enum {
    CACHE_BITS = 12, /* A rule keeps up to 2 to this power results. */
    TARGET_BITS =
        9 /* A cache entry is a key, and below it 1 + the target's distance from lowest. */
};

/* The key of a rule numbers the combinations of levels that it reads. */
typedef struct ssat_stepped_variable {
    uint64_t key;
    uint64_t *entries; /* NULL if there are too many combinations for a key. */
    double *rates;     /* Beside the entries. */
    int lowest;
    uint32_t place; /* In `enabled`, which has the other variables behind its end. */
    uint32_t first_reader, end_reader;
    uint32_t word; /* With `shift` and `width`, its place in the packed state. */
    uint8_t shift, width;
    bool is_hashed, is_readout;
} stepped_variable;

typedef struct ssat_reader_arc {
    uint64_t weight; /* What one level of the regulator adds to the reader's key. */
    uint32_t reader;
} reader_arc;

static void evaluate(ssat_stepper *self, uint32_t v, size_t slot) {
    const ssat_variable *variable = &self->model->variables.at[v];
    stepped_variable *own = &self->variables[v];
    ssat_tick(self->pool);
    ssat_walk_restart(&self->walk);
    int target = self->targets[v] = ssat_target(variable, &self->walk, self->levels);
    if (own->entries)
        own->entries[slot] = own->key << TARGET_BITS | (uint64_t)(target - own->lowest + 1);
    if (!self->rates)
        return;
    /* Files use the largest number for "at once". The scale keeps a sum of those finite. */
    double rate = ssat_rate(target > self->levels[v] ? &variable->up : &variable->down, &self->walk,
                            self->levels);
    self->rates[v] = SSAT_MAX(SSAT_MIN(rate, DBL_MAX) * 0x1p-32, DBL_MIN);
    if (own->entries)
        own->rates[slot] = self->rates[v];
}

/* Swaps the variable across the end of the enabled ones if need be. Whether it must is as good as
 * random, so this has no branch on that. */
static inline void note_target(ssat_stepper *self, uint32_t v) {
    stepped_variable *own = &self->variables[v];
    if (own->is_readout)
        self->levels[v] = self->targets[v];
    uint32_t from = own->place, end = self->enabled_count, was_enabled = from < end,
             is_enabled = self->targets[v] != self->levels[v],
             to = from + ((end - was_enabled - from) & -(was_enabled ^ is_enabled)),
             other = self->enabled[to];
    self->enabled[from] = other;
    self->variables[other].place = from;
    self->enabled[to] = v;
    own->place = to;
    self->enabled_count = end + is_enabled - was_enabled;
}

static inline void update(ssat_stepper *self, uint32_t v) {
    const stepped_variable *own = &self->variables[v];
    size_t slot = own->is_hashed ? own->key * 0x9e3779b97f4a7c15U >> (64 - CACHE_BITS) : own->key;
    uint64_t entry = own->entries ? own->entries[slot] : 0;
    if (entry && entry >> TARGET_BITS == own->key) {
        self->targets[v] = own->lowest + (int)(entry & ((1U << TARGET_BITS) - 1)) - 1;
        if (self->rates)
            self->rates[v] = own->rates[slot];
    } else {
        evaluate(self, v, slot);
    }
    note_target(self, v);
}

void ssat_stepper_set(ssat_stepper *stepper, uint32_t variable, int level) {
    const stepped_variable *own = &stepper->variables[variable];
    uint64_t change = (uint64_t)(int64_t)(level - stepper->levels[variable]);
    stepper->levels[variable] = level;
    stepper->packed[own->word] += change << own->shift;
    for (uint32_t arc = own->first_reader; arc < own->end_reader; arc++) {
        reader_arc to = stepper->readers[arc];
        stepper->variables[to.reader].key += change * to.weight;
        update(stepper, to.reader);
    }
    note_target(stepper, variable);
}

void ssat_stepper_load(ssat_stepper *stepper, const int *levels) {
    uint32_t count = 0;
    for (uint32_t v = 0; v < stepper->count; v++) {
        stepper->moving[count] = v;
        count += (levels[v] != stepper->levels[v]) & !stepper->variables[v].is_readout;
    }
    for (uint32_t i = 0; i < count; i++)
        ssat_stepper_set(stepper, stepper->moving[i], levels[stepper->moving[i]]);
}

void ssat_stepper_load_packed(ssat_stepper *stepper, const uint64_t *packed) {
    for (size_t word = 0; word < stepper->words; word++)
        for (uint64_t differing; (differing = packed[word] ^ stepper->packed[word]);) {
            uint32_t v = stepper->owners[word * 64 + (size_t)__builtin_ctzll(differing)];
            const stepped_variable *own = &stepper->variables[v];
            ssat_stepper_set(stepper, v,
                             own->lowest +
                                 (int)(packed[word] >> own->shift & ((1U << own->width) - 1)));
        }
}

void ssat_step_packed(const ssat_stepper *stepper, uint32_t variable, uint64_t *packed) {
    const stepped_variable *own = &stepper->variables[variable];
    uint64_t unit = UINT64_C(1) << own->shift;
    packed[own->word] += stepper->targets[variable] > stepper->levels[variable] ? unit : -unit;
}

void ssat_step_all(ssat_stepper *stepper) {
    uint32_t count = stepper->enabled_count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v = stepper->enabled[i];
        stepper->moving[i] = v * 2 + (stepper->targets[v] > stepper->levels[v]);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v = stepper->moving[i] / 2;
        ssat_stepper_set(stepper, v, stepper->levels[v] + (stepper->moving[i] & 1 ? 1 : -1));
    }
}

static uint32_t any_enabled(const ssat_stepper *self, uint64_t random) {
    return self->enabled[(random >> 32) * self->enabled_count >> 32];
}

void ssat_step_at_random(ssat_stepper *stepper, uint64_t *seed) {
    if (!stepper->rates) {
        ssat_step_one(stepper, any_enabled(stepper, ssat_random(seed)));
        return;
    }
    double total = 0;
    for (uint32_t i = 0; i < stepper->enabled_count; i++)
        total += stepper->rates[stepper->enabled[i]];
    double left = total * ssat_random_fraction(seed);
    uint32_t i = 0;
    for (; i + 1 < stepper->enabled_count && left >= stepper->rates[stepper->enabled[i]]; i++)
        left -= stepper->rates[stepper->enabled[i]];
    ssat_step_one(stepper, stepper->enabled[i]);
}

uint32_t ssat_step_with_bias(ssat_stepper *stepper, uint64_t *seed, uint64_t bias) {
    enum { MOST_REDRAWS = 24 };
    /* The avoided steps are a half, a quarter, an eighth or a sixteenth of all. */
    uint64_t avoided_if_clear = (2U << bias % 4) - 1;
    uint32_t v = any_enabled(stepper, ssat_random(seed));
    for (int redraws = 0; redraws < MOST_REDRAWS && stepper->enabled_count > 1; redraws++) {
        uint64_t step = (uint64_t)v * 2 + (stepper->targets[v] > stepper->levels[v]);
        if (ssat_mix(bias + step) & avoided_if_clear)
            break;
        v = any_enabled(stepper, ssat_random(seed));
    }
    ssat_step_one(stepper, v);
    return v;
}

/* Gives each variable a field that lies within one word. */
static void lay_out_fields(ssat_stepper *self) {
    ssat_ids owners = {0};
    for (uint32_t v = 0; v < self->count; v++) {
        stepped_variable *own = &self->variables[v];
        while (!own->is_readout && ssat_span(&self->model->variables.at[v]) >> own->width)
            own->width++;
        if (!own->width)
            continue;
        while (owners.count % 64 + own->width > 64)
            SSAT_PUSH(self->pool, owners, SSAT_NONE);
        own->word = (uint32_t)(owners.count / 64);
        own->shift = owners.count % 64;
        for (int bit = 0; bit < own->width; bit++)
            SSAT_PUSH(self->pool, owners, v);
    }
    self->owners = owners.at;
    self->words = SSAT_MAX((owners.count + 63) / 64, 1);
    self->packed = SSAT_NEW(self->pool, uint64_t, self->words);
}

/* Makes the variable a reader of the regulator, and returns the combinations with that one. */
static uint64_t add_reader(ssat_stepper *self, uint32_t v, uint32_t regulator,
                           uint64_t combinations) {
    self->readers[self->variables[regulator].end_reader++] = (reader_arc){combinations, v};
    uint64_t levels = (uint64_t)ssat_span(&self->model->variables.at[regulator]) + 1;
    return combinations >> (64 - TARGET_BITS) ? combinations : combinations * levels;
}

static void connect_rule(ssat_stepper *self, ssat_digraph regulators, uint32_t v) {
    /* Which rate applies depends on the variable's own level. */
    uint64_t combinations = self->rates ? add_reader(self, v, v, 1) : 1;
    for (uint32_t arc = regulators.first[v]; arc < regulators.first[v + 1]; arc++)
        if (!self->rates || regulators.heads[arc] != v)
            combinations = add_reader(self, v, regulators.heads[arc], combinations);
    if (combinations >> (64 - TARGET_BITS))
        return;
    stepped_variable *own = &self->variables[v];
    own->is_hashed = combinations > 1U << CACHE_BITS;
    size_t size = SSAT_MIN(combinations, 1U << CACHE_BITS);
    own->entries = ssat_carve(self->pool, size * sizeof *own->entries);
    own->rates = self->rates ? ssat_carve(self->pool, size * sizeof *own->rates) : NULL;
}

ssat_stepper *ssat_stepper_new(ssat_pool *pool, const ssat_model *model) {
    size_t count = model->variables.count;
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_digraph regulators = ssat_regulator_graph(scratch, model),
                 readers = ssat_digraph_reverse(scratch, regulators, count);
    ssat_stepper *self = SSAT_NEW(pool, ssat_stepper, 1);
    *self = (ssat_stepper){pool,
                           model,
                           count,
                           SSAT_NEW(pool, int, count),
                           SSAT_NEW(pool, int, count),
                           SSAT_NEW(pool, uint32_t, count),
                           .rates = model->has_rates ? SSAT_NEW(pool, double, count) : NULL,
                           .variables = SSAT_NEW(pool, stepped_variable, count),
                           .readers = SSAT_NEW(pool, reader_arc, readers.first[count] + count),
                           .moving = SSAT_NEW(pool, uint32_t, count),
                           .walk = {.pool = pool, .graph = model->graph}};
    for (uint32_t v = 0; v < count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        self->levels[v] = variable->lowest;
        self->enabled[v] = v;
        self->variables[v] = (stepped_variable){.lowest = variable->lowest,
                                                .place = v,
                                                .first_reader = readers.first[v] + v,
                                                .end_reader = readers.first[v] + v,
                                                .is_readout = variable->is_readout};
        if (variable->is_readout)
            SSAT_PUSH(pool, self->readouts, v);
    }
    lay_out_fields(self);
    for (uint32_t v = 0; v < count; v++) {
        connect_rule(self, regulators, v);
        update(self, v);
    }
    ssat_pool_free(scratch);
    return self;
}
