#include "convert/formats/network.h"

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
