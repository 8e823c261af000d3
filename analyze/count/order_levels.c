#include "analyze/count/order_levels.h"

enum {
    DEEP = 8, /* A node is deep if so many gates lie between it and its rule's top. */
    SHARE_OF_DEEP_NODES = 3, /* The order is used if one in so many nodes is deep. */
    LAYER_WEIGHT = 1 << 20   /* The priority of one layer, in uses of a node. */
};

const int64_t *ssat_order_by_levels(ssat_pool *pool, const ssat_circuit *circuit) {
    bool *is_threshold = SSAT_NEW(pool, bool, circuit->node_count);
    for (uint32_t t = 0; t < circuit->first_threshold[circuit->model->variables.count]; t++)
        is_threshold[circuit->thresholds[t] >> 1] = true;
    /* First the longest way down from the top of a rule. */
    int64_t *priority = SSAT_NEW(pool, int64_t, circuit->core_end);
    size_t deep_count = 0;
    for (uint32_t node = circuit->core_end; node-- > 1;) {
        int64_t depth = is_threshold[node] ? 0 : priority[node];
        ssat_gate gate = circuit->cnf.gates.at[node];
        deep_count += depth >= DEEP;
        for (uint32_t i = 0; i < gate.count; i++) {
            int64_t *below = &priority[circuit->cnf.inputs.at[gate.first + i] >> 1];
            *below = SSAT_MAX(*below, depth + 1);
        }
    }
    for (uint32_t node = 1; node < circuit->core_end; node++)
        priority[node] = is_threshold[node] ? (priority[node] + 1) * LAYER_WEIGHT : 0;
    ssat_release(is_threshold);
    if (deep_count * SHARE_OF_DEEP_NODES >= circuit->core_end)
        return priority;
    ssat_release(priority);
    return NULL;
}
