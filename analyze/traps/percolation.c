#include "analyze/traps/percolation.h"

#include "cnf/tseitin.h"

#include <assert.h>
#include <string.h>

/* Variable v of the CNF is node v - 1. Formulas are monotone, so a literal's sign only tells
 * whether its gate is an OR. */
static uint32_t node_of(ssat_literal literal) {
    return (literal >> 1) - 1;
}

/* Appends the parts of the filter that must all hold, so that each can be met on its own. */
static void push_conjuncts(ssat_pool *pool, const ssat_bounds *bounds, ssat_ids *roots) {
    ssat_ids pending = {0};
    bool *is_seen = SSAT_NEW(pool, bool, bounds->graph->nodes.count);
    for (SSAT_PUSH(pool, pending, bounds->filter); pending.count;) {
        ssat_formula part = SSAT_POP(pending);
        ssat_node node = ssat_node_of(bounds->graph, part);
        if (is_seen[part >> 1])
            continue;
        is_seen[part >> 1] = true;
        if (node.kind == SSAT_AND) {
            SSAT_PUSH(pool, pending, node.left);
            SSAT_PUSH(pool, pending, node.right);
        } else {
            SSAT_PUSH(pool, *roots, part);
        }
    }
}

static void link_users(ssat_percolation *net) {
    uint32_t edge_count = net->first_input[net->node_count];
    net->first_user = SSAT_NEW(net->pool, uint32_t, net->node_count + 2);
    net->users = SSAT_NEW(net->pool, uint32_t, edge_count);
    for (uint32_t e = 0; e < edge_count; e++)
        net->first_user[net->inputs[e] + 2]++;
    for (uint32_t n = 0; n < net->node_count; n++)
        net->first_user[n + 2] += net->first_user[n + 1];
    for (uint32_t n = 0; n < net->node_count; n++)
        for (uint32_t e = net->first_input[n]; e < net->first_input[n + 1]; e++)
            net->users[net->first_user[net->inputs[e] + 1]++] = n;
}

/* By node of the CNF: its number here. A gate that only one bound uses becomes that bound. */
static uint32_t *number_nodes(ssat_percolation *net, const ssat_cnf *cnf, const ssat_ids *roots) {
    uint32_t count = (uint32_t)cnf->gates.count - 1, bound_count = net->bounds->count;
    uint32_t *uses = SSAT_NEW(cnf->pool, uint32_t, count + 1);
    uint32_t *numbers = ssat_alloc_none(cnf->pool, count);
    for (size_t i = 0; i < cnf->inputs.count; i++)
        uses[cnf->inputs.at[i] >> 1]++;
    for (size_t i = 0; i < roots->count; i++)
        uses[roots->at[i] >> 1]++;
    for (uint32_t bound = 0; bound < bound_count; bound++) {
        numbers[bound] = bound;
        if (roots->at[bound] >> 1 > bound_count && uses[roots->at[bound] >> 1] == 1)
            numbers[node_of(roots->at[bound])] = bound;
    }
    net->node_count = bound_count;
    for (uint32_t n = bound_count; n < count; n++)
        if (numbers[n] == SSAT_NONE)
            numbers[n] = net->node_count++;
    return numbers;
}

static void copy_gates(ssat_percolation *net, const ssat_cnf *cnf, const ssat_ids *roots,
                       const uint32_t *numbers) {
    uint32_t bound_count = net->bounds->count, edge_count = 0;
    /* By node: the literal of its gate, or of a bound's support. */
    ssat_literal *meanings = SSAT_NEW(cnf->pool, ssat_literal, net->node_count);
    for (uint32_t bound = 0; bound < bound_count && bound < roots->count; bound++)
        meanings[bound] = roots->at[bound];
    bool *is_or = SSAT_NEW(cnf->pool, bool, cnf->gates.count);
    for (uint32_t v = bound_count + 1; v < cnf->gates.count; v++) {
        ssat_literal first = cnf->inputs.at[cnf->gates.at[v].first];
        is_or[v] = (first & 1) != is_or[first >> 1];
        meanings[numbers[v - 1]] = v * 2;
    }
    for (uint32_t n = 0; n < net->node_count; n++) {
        uint32_t v = meanings[n] >> 1;
        net->decisive[n] = v ? is_or[v] : meanings[n] == SSAT_FALSE;
        if (!v)
            SSAT_PUSH(net->pool, net->constants, n);
        else if (v <= bound_count || numbers[v - 1] != n)
            net->inputs[edge_count++] = numbers[v - 1];
        else
            for (uint32_t i = 0; i < cnf->gates.at[v].count; i++)
                net->inputs[edge_count++] =
                    numbers[node_of(cnf->inputs.at[cnf->gates.at[v].first + i])];
        net->first_input[n + 1] = edge_count;
    }
}

static uint8_t *unsettled_values(ssat_pool *pool, size_t count) {
    return memset(SSAT_NEW(pool, uint8_t, count), SSAT_UNSETTLED, count);
}

ssat_percolation *ssat_percolation_new(ssat_pool *pool, const ssat_bounds *bounds, bool escapes) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_ids roots = {0};
    for (uint32_t bound = 0; bound < bounds->count; bound++)
        SSAT_PUSH(scratch, roots, bounds->closures[bound]);
    if (escapes)
        SSAT_PUSH(scratch, roots, bounds->filter);
    else
        push_conjuncts(scratch, bounds, &roots);
    ssat_walk walk = {.pool = scratch, .graph = bounds->graph};
    const ssat_cnf *cnf = ssat_tseitin(scratch, &walk, roots.at, roots.count, bounds->count);

    ssat_percolation *net = SSAT_NEW(pool, ssat_percolation, 1);
    *net = (ssat_percolation){.pool = pool, .bounds = bounds};
    const uint32_t *numbers = number_nodes(net, cnf, &roots);
    net->first_input = SSAT_NEW(pool, uint32_t, net->node_count + 1);
    net->inputs = SSAT_NEW(pool, uint32_t, cnf->inputs.count + bounds->count);
    net->decisive = SSAT_NEW(pool, uint8_t, net->node_count);
    copy_gates(net, cnf, &roots, numbers);
    link_users(net);
    net->required = unsettled_values(pool, net->node_count);
    for (size_t i = bounds->count; i < roots.count; i++)
        if (roots.at[i] > SSAT_TRUE)
            net->required[numbers[node_of(roots.at[i])]] = !escapes;
        else
            net->is_refuted |= roots.at[i] == escapes;
    net->outer = SSAT_NEW(pool, uint32_t, bounds->count);
    net->inner = ssat_alloc_none(pool, bounds->count);
    for (uint32_t bound = 0; bound < bounds->count; bound++) {
        net->outer[bound] = ssat_weaker_bound(bounds, bound);
        if (net->outer[bound] != SSAT_NONE)
            net->inner[net->outer[bound]] = bound;
    }
    net->values = unsettled_values(pool, net->node_count);
    net->is_inside = SSAT_NEW(pool, bool, net->node_count);
    net->trouble = SSAT_NEW(pool, uint32_t, bounds->count / 2);
    net->trail = SSAT_NEW(pool, uint32_t, net->node_count);
    ssat_pool_free(scratch);
    return net;
}

void ssat_unsettle(ssat_percolation *net, uint32_t trail_size) {
    while (net->trail_size > trail_size)
        net->values[net->trail[--net->trail_size]] = SSAT_UNSETTLED;
    net->propagated = trail_size;
}

/* Settles the node if it is not yet. False if it has another value. Accepts SSAT_NONE. */
static inline bool imply(ssat_percolation *net, uint32_t node, uint8_t value) {
    if (node != SSAT_NONE && ssat_is_unsettled(net, node))
        ssat_settle(net, node, value);
    return node == SSAT_NONE || net->values[node] == value;
}

static inline bool keep_box_shape(ssat_percolation *net, uint32_t bound) {
    if (net->values[bound] == SSAT_FALLS)
        return imply(net, net->inner[bound], SSAT_FALLS);
    return imply(net, net->outer[bound], SSAT_STANDS) &&
           imply(net, ssat_opposite(bound), SSAT_FALLS);
}

/* Whether an input that has just got this value leaves the gate no other. */
static inline bool forces(const ssat_percolation *net, uint32_t gate, uint8_t value) {
    if (value == net->decisive[gate])
        return true;
    for (uint32_t e = net->first_input[gate]; e < net->first_input[gate + 1]; e++)
        if (net->values[net->inputs[e]] != value)
            return false;
    return true;
}

bool ssat_percolate(ssat_percolation *net) {
    while (net->propagated < net->trail_size) {
        uint32_t node = net->trail[net->propagated++];
        uint8_t value = net->values[node];
        if (value == SSAT_DROPPED)
            continue;
        if (net->required[node] == !value)
            return false;
        if (node < net->bounds->count)
            keep_box_shape(net, node);
        net->work += 1 + net->first_user[node + 1] - net->first_user[node];
        for (uint32_t e = net->first_user[node]; e < net->first_user[node + 1]; e++)
            if (ssat_is_unsettled(net, net->users[e]) && forces(net, net->users[e], value))
                ssat_settle(net, net->users[e], value);
    }
    return true;
}

/* A gate with its decisive value needs an input that has it. */
static inline bool justify(ssat_percolation *net, uint32_t gate) {
    uint32_t candidate = SSAT_NONE;
    for (uint32_t e = net->first_input[gate]; e < net->first_input[gate + 1]; e++) {
        uint32_t input = net->inputs[e];
        if (net->values[input] == net->decisive[gate])
            return true;
        if (ssat_is_unsettled(net, input) && candidate != SSAT_NONE)
            return true;
        if (ssat_is_unsettled(net, input))
            candidate = input;
    }
    return candidate != SSAT_NONE && imply(net, candidate, net->decisive[gate]);
}

static bool deduce_inputs(ssat_percolation *net, uint32_t gate) {
    if (net->values[gate] == net->decisive[gate])
        return justify(net, gate);
    for (uint32_t e = net->first_input[gate]; e < net->first_input[gate + 1]; e++)
        if (!imply(net, net->inputs[e], net->values[gate]))
            return false;
    return true;
}

static inline bool deduce_user(ssat_percolation *net, uint32_t gate, uint8_t value) {
    if (net->values[gate] == value)
        return true;
    if (!ssat_is_unsettled(net, gate))
        return value != net->decisive[gate] && justify(net, gate);
    if (forces(net, gate, value))
        ssat_settle(net, gate, value);
    return true;
}

bool ssat_deduce(ssat_percolation *net) {
    while (net->propagated < net->trail_size) {
        uint32_t node = net->trail[net->propagated++];
        if ((node < net->bounds->count && !keep_box_shape(net, node)) || !deduce_inputs(net, node))
            return false;
        net->work += 2 + net->first_user[node + 1] - net->first_user[node];
        for (uint32_t e = net->first_user[node]; e < net->first_user[node + 1]; e++)
            if (net->is_inside[net->users[e]] &&
                !deduce_user(net, net->users[e], net->values[node]))
                return false;
    }
    return true;
}

/* Clamps of one target compose to a clamp. */
static ssat_change overall_clamp(const ssat_model *model, const ssat_mutant *mutant,
                                 uint32_t variable) {
    ssat_change all = {variable, SSAT_NONE, model->variables.at[variable].lowest,
                       model->variables.at[variable].highest};
    for (size_t i = 0; i < mutant->changes.count; i++) {
        ssat_change next = mutant->changes.at[i];
        assert(next.regulator == SSAT_NONE);
        if (next.variable != variable)
            continue;
        all.low = SSAT_MIN(SSAT_MAX(all.low, next.low), next.high);
        all.high = SSAT_MIN(SSAT_MAX(all.high, next.low), next.high);
    }
    return all;
}

bool ssat_percolate_mutant(ssat_percolation *net, const ssat_mutant *mutant) {
    const ssat_bounds *bounds = net->bounds;
    ssat_unsettle(net, 0);
    for (size_t i = 0; mutant && i < mutant->changes.count; i++) {
        ssat_change clamp = overall_clamp(bounds->model, mutant, mutant->changes.at[i].variable);
        const ssat_variable *variable = &bounds->model->variables.at[clamp.variable];
        for (int level = variable->lowest + 1; level <= variable->highest; level++) {
            if (level > clamp.low && level <= clamp.high)
                continue;
            uint32_t floor = ssat_lower_bound(bounds, clamp.variable, level - variable->lowest);
            imply(net, floor, level <= clamp.low);
            imply(net, ssat_opposite(floor), level > clamp.high);
        }
    }
    for (size_t i = 0; i < net->constants.count; i++)
        imply(net, net->constants.at[i], !net->decisive[net->constants.at[i]]);
    return !net->is_refuted && ssat_percolate(net);
}
