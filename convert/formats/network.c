#include "convert/formats/network.h"

#include "convert/lowering.h"
#include "convert/named_guards.h"

/* The bits of one variable stand in a column around its place. */
static void place_bits(ssat_model *network, const ssat_spot *spot, const ssat_support *support) {
    int width = support->coding->width;
    float step = SSAT_MAX(spot->height, 25) + 5;
    for (int k = 0; k < width; k++) {
        ssat_spot *own = &network->variables.at[support->first_bit + (uint32_t)k].spot;
        *own = *spot;
        own->centre.y += step * (float)(2 * k + 1 - width) / 2;
    }
}

static void copy_routes(ssat_model *network, const ssat_conversion *conversion) {
    const ssat_model *model = conversion->model;
    for (size_t i = 0; i < model->bends.count; i++)
        SSAT_PUSH(network->pool, network->bends, model->bends.at[i]);
    for (size_t i = 0; i < model->routes.count; i++) {
        ssat_route route = model->routes.at[i];
        const ssat_support *source = &conversion->supports[route.source],
                           *target = &conversion->supports[route.target];
        route.source = source->first_bit;
        route.target = target->first_bit;
        if (source->coding->width == 1 && target->coding->width == 1)
            SSAT_PUSH(network->pool, network->routes, route);
    }
}

/* False unless the state is a box of bits too, as it is where each threshold has a bit. */
static bool state_in_bits(ssat_pool *pool, const ssat_conversion *conversion,
                          const ssat_stored_state *state, ssat_stored_state *in_bits) {
    *in_bits = (ssat_stored_state){state->name, .fault = state->fault};
    ssat_level_run run;
    for (size_t i = 0; ssat_next_run(state, &i, &run);) {
        const ssat_variable *variable = &conversion->model->variables.at[run.variable];
        if (i < state->levels.count && state->levels.at[i].variable == run.variable)
            return false;
        for (int k = 1; k <= ssat_span(variable); k++) {
            ssat_formula reached = conversion->supports[run.variable].at_least[k];
            ssat_node bit = ssat_node_of(conversion->graph, reached);
            int level = variable->lowest + k;
            if (level > run.low && level <= run.high)
                continue;
            if (bit.kind != SSAT_TEST)
                return false;
            SSAT_PUSH(
                pool, in_bits->levels,
                (ssat_allowed_level){bit.left, (level <= run.low) != ssat_is_negated(reached)});
        }
    }
    ssat_sort_levels(in_bits);
    return true;
}

/* A state that is no box of bits still serves in guards, as a read-out. */
static void copy_named_guards(ssat_model *network, const ssat_conversion *conversion) {
    ssat_pool *pool = network->pool;
    ssat_model *model = ssat_model_clone(pool, conversion->model);
    const ssat_stored_states *lists[] = {&model->states, &model->input_sets};
    ssat_stored_states *copies[] = {&network->states, &network->input_sets};
    for (size_t k = 0; k < SSAT_LENGTH(lists); k++)
        for (size_t i = 0; i < lists[k]->count; i++) {
            const ssat_stored_state *state = &lists[k]->at[i];
            ssat_stored_state in_bits;
            if (state_in_bits(pool, conversion, state, &in_bits)) {
                SSAT_PUSH(pool, *copies[k], in_bits);
            } else if (ssat_model_find(model, ssat_slice_of(state->name)) == SSAT_NONE &&
                       ssat_find_guard_name(model, ssat_slice_of(state->name)).state == state) {
                ssat_readout readout = {state->name, ssat_state_guard(model->graph, model, state)};
                SSAT_PUSH(pool, model->readouts, readout);
            }
        }
    ssat_lowering *lowering =
        ssat_lowering_new(pool, model, network->graph, ssat_coded_threshold, (void *)conversion);
    for (size_t i = 0; i < model->readouts.count; i++) {
        ssat_readout readout = model->readouts.at[i];
        readout.guard = ssat_lower(lowering, readout.guard);
        SSAT_PUSH(pool, network->readouts, readout);
    }
}

static uint32_t add_constant(ssat_model *network, const ssat_variable *variable) {
    const char *name = variable->name;
    while (ssat_names_find(&network->names, ssat_slice_of(name)) != SSAT_NONE)
        name = ssat_format(network->pool, "%s_", name);
    uint32_t v = ssat_model_mention(network, ssat_slice_of(name), 0);
    ssat_variable *constant = &network->variables.at[v];
    constant->lowest = constant->highest = constant->rule.otherwise = variable->lowest > 0;
    constant->role = SSAT_REGULATED;
    constant->label = variable->label;
    constant->former_name = variable->former_name;
    constant->spot = variable->spot;
    if (variable->lowest > 1)
        ssat_warning(network->pool, "'%s' has only the level %d, and is written as the constant 1",
                     variable->name, variable->lowest);
    return v;
}

void ssat_complete_network(ssat_model *network, const ssat_conversion *conversion) {
    const ssat_model *model = conversion->model;
    size_t bits = network->variables.count;
    ssat_ids order = {0};
    copy_routes(network, conversion);
    if (model->states.count || model->input_sets.count || model->readouts.count)
        copy_named_guards(network, conversion);
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        const ssat_support *support = &conversion->supports[v];
        place_bits(network, &variable->spot, support);
        for (int k = 0; k < support->coding->width; k++)
            SSAT_PUSH(network->pool, order, support->first_bit + (uint32_t)k);
        if (ssat_is_boolean(variable))
            network->variables.at[support->first_bit].former_name = variable->former_name;
        if (!support->coding->width)
            SSAT_PUSH(network->pool, order, add_constant(network, variable));
    }
    if (network->variables.count > bits)
        ssat_model_reorder(network, &order);
}

/* The first variable of the complete network for each of the model, and one more. */
static const uint32_t *first_nodes(const ssat_conversion *conversion) {
    size_t count = conversion->model->variables.count;
    uint32_t *first = SSAT_NEW(conversion->pool, uint32_t, count + 1);
    for (size_t v = 0; v < count; v++)
        first[v + 1] = first[v] + (uint32_t)SSAT_MAX(conversion->supports[v].coding->width, 1);
    return first;
}

const bool *ssat_shown_in_network(const ssat_conversion *conversion, const ssat_ids *shown) {
    const uint32_t *first = first_nodes(conversion);
    bool *is_shown = SSAT_NEW(conversion->pool, bool, first[conversion->model->variables.count]);
    for (size_t i = 0; i < shown->count; i++)
        for (uint32_t node = first[shown->at[i]]; node < first[shown->at[i] + 1]; node++)
            is_shown[node] = true;
    return is_shown;
}

const ssat_start *ssat_start_in_network(const ssat_conversion *conversion,
                                        const ssat_start *start) {
    ssat_pool *pool = conversion->pool;
    const uint32_t *first = first_nodes(conversion);
    ssat_start *coded = SSAT_NEW(pool, ssat_start, 1);
    coded->variable_count = first[start->variable_count];
    for (size_t t = 0; t < start->tables.count; t++) {
        const ssat_joint_start *table = &start->tables.at[t];
        const ssat_ids *variables = &table->variables;
        ssat_joint_start in_bits = {.probabilities = table->probabilities};
        for (size_t i = 0; i < variables->count; i++)
            for (uint32_t node = first[variables->at[i]]; node < first[variables->at[i] + 1];
                 node++)
                SSAT_PUSH(pool, in_bits.variables, node);
        for (size_t i = 0, column = 0; i < table->levels.count; i++, column++) {
            column = column < variables->count ? column : 0;
            uint32_t v = variables->at[column];
            int lowest = conversion->model->variables.at[v].lowest;
            bool word[SSAT_MOST_BITS] = {lowest > 0}; /* That of a constant, which has no bits. */
            ssat_canonical_word(conversion->supports[v].coding, table->levels.at[i] - lowest, word);
            for (uint32_t k = 0; k < first[v + 1] - first[v]; k++)
                SSAT_PUSH(pool, in_bits.levels, word[k]);
        }
        SSAT_PUSH(pool, coded->tables, in_bits);
    }
    return coded;
}
