#include "analyze/count/shared_cache.h"

#include "convert/base/map.h"

struct ssat_shared_cache {
    ssat_pool *pool;
    ssat_cache *cache;
    ssat_map
        ordered_node; /* From a name, without its last bit, to a node of the ordered circuit. */
    int64_t *priority, least_priority;
    uint64_t budget;
};

ssat_shared_cache *ssat_shared_cache_new(ssat_pool *pool, ssat_resources resources) {
    ssat_shared_cache *shared = SSAT_NEW(pool, ssat_shared_cache, 1);
    *shared =
        (ssat_shared_cache){pool, ssat_cache_new(pool, resources.memory, resources.threads > 1),
                            .ordered_node.pool = pool};
    return shared;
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

static uint64_t unique_name(ssat_map *taken, uint64_t wanted) {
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
    names[0] = unique_name(&taken, 0);
    for (uint32_t t = 0; t < circuit->first_threshold[circuit->model->variables.count]; t++) {
        ssat_literal literal = circuit->thresholds[t];
        if (literal >> 1 < circuit->core_end && !names[literal >> 1])
            names[literal >> 1] = unique_name(&taken, ssat_mix(t)) ^ (literal & 1);
    }
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (!names[node])
            names[node] = unique_name(&taken, ssat_mix(sum_inputs(circuit, names, node, 1)));
    return names;
}

/* Each half of a key is a hash of its own, of the node's name, state and inputs. */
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

ssat_counter *ssat_shared_cache_counter(ssat_pool *pool, const ssat_shared_cache *shared,
                                        const ssat_circuit *circuit) {
    ssat_counter *counter = ssat_counter_new(pool, circuit, (ssat_resources){.threads = 1});
    ssat_pool *scratch = ssat_pool_child(pool);
    const uint64_t *names = name_nodes(scratch, circuit);
    counter->search->cache = shared->cache;
    set_keys(&counter->search->splitter, circuit, names);
    if (shared->priority) {
        int64_t *priority = SSAT_NEW(pool, int64_t, circuit->core_end);
        for (uint32_t node = 0; node < circuit->core_end; node++) {
            uint32_t same = ssat_map_get(&shared->ordered_node, names[node] >> 1);
            priority[node] = same == SSAT_NONE ? shared->least_priority : shared->priority[same];
        }
        ssat_order_schedule_adopt(counter->search->schedule, priority, shared->budget);
    }
    ssat_pool_free(scratch);
    return counter;
}

void ssat_shared_cache_follow(ssat_shared_cache *shared, const ssat_counter *first,
                              uint64_t budget) {
    const ssat_circuit *circuit = first->search->circuit;
    const int64_t *priority = first->search->splitter.priority;
    if (!priority)
        return;
    ssat_pool *scratch = ssat_pool_child(shared->pool);
    const uint64_t *names = name_nodes(scratch, circuit);
    shared->priority = SSAT_NEW(shared->pool, int64_t, circuit->core_end);
    shared->budget = budget;
    for (uint32_t node = 0; node < circuit->core_end; node++) {
        ssat_map_put(&shared->ordered_node, names[node] >> 1, node);
        shared->priority[node] = priority[node];
        shared->least_priority = SSAT_MIN(shared->least_priority, priority[node]);
    }
    ssat_pool_free(scratch);
}
