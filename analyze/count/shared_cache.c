#include "analyze/count/shared_cache.h"

#include "convert/base/map.h"

struct ssat_shared_cache {
    ssat_pool *pool;
    ssat_cache *cache;
    ssat_map leader_node; /* By half a name. */
    int64_t *priority, least_priority;
    uint64_t patience;
};

ssat_shared_cache *ssat_shared_cache_new(ssat_pool *pool, ssat_resources resources) {
    ssat_shared_cache *family = SSAT_NEW(pool, ssat_shared_cache, 1);
    *family =
        (ssat_shared_cache){pool, ssat_cache_new(pool, resources.memory, resources.threads > 1),
                            .leader_node.pool = pool};
    return family;
}

static uint64_t name_of(const uint64_t *names, ssat_literal literal) {
    return names[literal >> 1] ^ (literal & 1);
}

static uint64_t sum_inputs(const ssat_circuit *circuit, const uint64_t *names, uint32_t node,
                           uint64_t salt) {
    ssat_gate gate = circuit->cnf.gates.at[node];
    uint64_t sum = ssat_is_free(gate);
    for (uint32_t i = 0; i < gate.count; i++)
        sum += ssat_mix(name_of(names, circuit->cnf.inputs.at[gate.first + i]) + salt);
    return sum;
}

static uint64_t claim(ssat_map *taken, uint64_t wanted) {
    while (wanted < 2 || ssat_map_get(taken, wanted >> 1) != SSAT_NONE)
        wanted += 2;
    ssat_map_put(taken, wanted >> 1, 0);
    return wanted;
}

/* A node is named after a threshold that it stands for, or else after its inputs. The last bit of a
 * name negates it. Results are right for any names that differ within a circuit; names that stay
 * the same between circuits only make the cache useful. */
static uint64_t *name_nodes(ssat_pool *pool, const ssat_circuit *circuit) {
    uint64_t *names = SSAT_NEW(pool, uint64_t, circuit->core_end);
    ssat_map taken = {.pool = pool};
    names[0] = claim(&taken, 0);
    for (uint32_t t = 0; t < circuit->first_threshold[circuit->model->variables.count]; t++) {
        ssat_literal literal = circuit->thresholds[t];
        if (literal >> 1 < circuit->core_end && !names[literal >> 1])
            names[literal >> 1] = claim(&taken, ssat_mix(t)) ^ (literal & 1);
    }
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (!names[node])
            names[node] = claim(&taken, ssat_mix(sum_inputs(circuit, names, node, 1)));
    return names;
}

/* Each half of a key is a hash of its own, of the member's name, state and inputs. */
static void set_keys(ssat_splitter *splitter, const ssat_circuit *circuit, const uint64_t *names) {
    uint64_t seed = 0, salts[] = {ssat_random(&seed), ssat_random(&seed)};
    for (uint32_t node = 1; node < circuit->core_end; node++) {
        uint64_t halves[2];
        for (int half = 0; half < 2; half++)
            halves[half] = ssat_mix(sum_inputs(circuit, names, node, salts[half])) +
                           ssat_mix(names[node] - salts[half]);
        for (uint32_t state = 0; state < 2; state++)
            splitter->keys[node * 2 + state] =
                (ssat_key){ssat_random(&halves[0]), ssat_random(&halves[1])};
    }
}

ssat_counter *ssat_shared_cache_counter(ssat_pool *pool, const ssat_shared_cache *family,
                                        const ssat_circuit *circuit) {
    ssat_counter *counter = ssat_counter_new(pool, circuit, (ssat_resources){.threads = 1});
    ssat_pool *scratch = ssat_pool_child(pool);
    const uint64_t *names = name_nodes(scratch, circuit);
    counter->search->cache = family->cache;
    set_keys(&counter->search->splitter, circuit, names);
    if (family->priority) {
        int64_t *priority = SSAT_NEW(pool, int64_t, circuit->core_end);
        for (uint32_t node = 0; node < circuit->core_end; node++) {
            uint32_t same = ssat_map_get(&family->leader_node, names[node] >> 1);
            priority[node] = same == SSAT_NONE ? family->least_priority : family->priority[same];
        }
        ssat_order_schedule_adopt(counter->search->schedule, priority, family->patience);
    }
    ssat_pool_free(scratch);
    return counter;
}

void ssat_shared_cache_follow(ssat_shared_cache *family, const ssat_counter *leader,
                              uint64_t patience) {
    const ssat_circuit *circuit = leader->search->circuit;
    const int64_t *priority = leader->search->splitter.priority;
    if (!priority)
        return;
    ssat_pool *scratch = ssat_pool_child(family->pool);
    const uint64_t *names = name_nodes(scratch, circuit);
    family->priority = SSAT_NEW(family->pool, int64_t, circuit->core_end);
    family->patience = patience;
    for (uint32_t node = 0; node < circuit->core_end; node++) {
        ssat_map_put(&family->leader_node, names[node] >> 1, node);
        family->priority[node] = priority[node];
        family->least_priority = SSAT_MIN(family->least_priority, priority[node]);
    }
    ssat_pool_free(scratch);
}
