#include "analyze/step/explorer.h"

static uint64_t *state_at(const ssat_explorer *self, uint32_t state) {
    return self->states.at + state * self->stepper->words;
}

/* The state that is looked for stands behind the last one. */
static uint64_t *stage(ssat_explorer *self) {
    size_t words = self->stepper->words;
    SSAT_RESERVE(self->pool, self->states, (self->count + 1) * words);
    uint64_t *staged = state_at(self, self->count);
    for (size_t word = 0; word < words; word++)
        staged[word] = self->stepper->packed[word];
    return staged;
}

static bool is_staged(const void *wanted, uint32_t state) {
    const ssat_explorer *self = wanted;
    /* The hash of a single word is a bijection. */
    return self->stepper->words == 1 || memcmp(state_at(self, state), state_at(self, self->count),
                                               self->stepper->words * sizeof(uint64_t)) == 0;
}

static uint32_t look_up(ssat_explorer *self, uint32_t new_number) {
    const uint64_t *staged = state_at(self, self->count);
    uint64_t hash = staged[0];
    for (size_t word = 1; word < self->stepper->words; word++)
        hash = ssat_mix(hash) + staged[word];
    self->index.pool = self->pool;
    return ssat_map_intern(&self->index, hash, is_staged, self, new_number);
}

static uint32_t add_staged(ssat_explorer *self, uint32_t parent) {
    uint32_t state = look_up(self, self->count);
    if (state < self->count)
        return state;
    if (self->keeps_parents)
        SSAT_PUSH(self->pool, self->parents, parent);
    self->states.count += self->stepper->words;
    return self->count++;
}

uint32_t ssat_explorer_add(ssat_explorer *explorer) {
    stage(explorer);
    return add_staged(explorer, SSAT_NONE);
}

uint32_t ssat_explorer_find(ssat_explorer *explorer) {
    stage(explorer);
    return look_up(explorer, SSAT_NONE);
}

void ssat_explorer_load(ssat_explorer *explorer, uint32_t state) {
    ssat_stepper_load_packed(explorer->stepper, state_at(explorer, state));
}

bool ssat_explorer_next(ssat_explorer *explorer) {
    if (explorer->keeps_arcs && explorer->first.count == explorer->visited)
        SSAT_PUSH(explorer->pool, explorer->first, (uint32_t)explorer->heads.count);
    if (explorer->visited == explorer->count)
        return false;
    ssat_tick(explorer->pool);
    ssat_explorer_load(explorer, explorer->visited++);
    return true;
}

static void add_successor(ssat_explorer *self) {
    uint32_t head = add_staged(self, self->visited - 1);
    if (self->keeps_arcs)
        SSAT_PUSH(self->pool, self->heads, head);
}

void ssat_explorer_expand(ssat_explorer *explorer) {
    ssat_stepper *stepper = explorer->stepper;
    if (explorer->is_synchronous) {
        ssat_step_all(stepper);
        stage(explorer);
        add_successor(explorer);
        return;
    }
    for (uint32_t i = 0; i < stepper->enabled_count; i++) {
        ssat_step_packed(stepper, stepper->enabled[i], stage(explorer));
        add_successor(explorer);
        if (explorer->keeps_arcs && stepper->rates)
            SSAT_PUSH(explorer->pool, explorer->rates, stepper->rates[stepper->enabled[i]]);
    }
}

ssat_digraph ssat_explorer_graph(const ssat_explorer *explorer) {
    return (ssat_digraph){explorer->count, explorer->first.at, explorer->heads.at};
}

size_t ssat_explorer_state_bytes(const ssat_stepper *stepper) {
    enum { INDEX_BYTES = 48 };
    return 2 * (stepper->words * sizeof(uint64_t) + INDEX_BYTES);
}

size_t ssat_explorer_bytes(const ssat_explorer *explorer) {
    size_t numbers = explorer->parents.count + explorer->first.count + explorer->heads.count;
    return explorer->count * ssat_explorer_state_bytes(explorer->stepper) +
           2 * (explorer->rates.count * sizeof(double) + numbers * sizeof(uint32_t));
}
