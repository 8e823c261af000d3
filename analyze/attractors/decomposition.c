#include "analyze/attractors/decomposition.h"

#include "analyze/subspace/enclosure.h"
#include "convert/base/portable.h"

static ssat_subspace find_space(ssat_pool *pool, const ssat_model *model, const ssat_start *start) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_model unfiltered = *model;
    unfiltered.filter = SSAT_TRUE;
    const ssat_bounds *bounds = ssat_bounds_new(scratch, &unfiltered);
    ssat_subspace space = start ? ssat_start_hull(pool, start) : ssat_whole_space(pool, model);
    if (start)
        ssat_enclose(ssat_encloser_new(scratch, bounds), space);
    else
        ssat_percolated_subspace(
            bounds, ssat_percolation_new(scratch, bounds->graph, bounds->closures, bounds->count),
            space);
    ssat_pool_free(scratch);
    return space;
}

static void cut_live(ssat_pool *pool, ssat_decomposition *self, ssat_cutter *cutter,
                     const ssat_ids *variables) {
    const ssat_model *model = cutter->parent;
    self->live = ssat_cut(pool, cutter, self->space, variables, model->filter);
    self->filter = (uint32_t)variables->count;
    self->regulators = ssat_regulator_graph(pool, self->live.model);
    uint32_t *place = ssat_alloc_none(pool, model->variables.count);
    for (uint32_t i = 0; i < variables->count; i++)
        place[variables->at[i]] = i;
    self->wanted.count = 0;
    for (size_t c = 0; c < self->shown->count; c++) {
        self->column_places[c] = place[self->shown->at[c]];
        if (self->column_places[c] != SSAT_NONE)
            SSAT_PUSH(pool, self->wanted, self->column_places[c]);
    }
    SSAT_PUSH(pool, self->wanted, self->filter);
    ssat_release(place);
}

/* By live variable: whether it is one of the roots, or feeds one. */
static const bool *mark_upstream(ssat_pool *pool, const ssat_decomposition *self,
                                 const uint32_t *roots, size_t count) {
    ssat_ids cone = {0};
    for (size_t i = 0; i < count; i++)
        SSAT_PUSH(pool, cone, roots[i]);
    ssat_digraph_reach(pool, self->regulators, &cone);
    bool *is_upstream = SSAT_NEW(pool, bool, self->regulators.vertex_count);
    for (size_t i = 0; i < cone.count; i++)
        is_upstream[cone.at[i]] = true;
    return is_upstream;
}

/* The projections of the attractors on a cone of influence are the attractors of that cone. */
static void keep_only_cone(ssat_pool *pool, ssat_decomposition *self, ssat_cutter *cutter) {
    const bool *is_upstream = mark_upstream(pool, self, self->wanted.at, self->wanted.count);
    ssat_ids kept = {0};
    for (uint32_t v = 0; v < self->filter; v++)
        if (is_upstream[v])
            SSAT_PUSH(pool, kept, self->live.origin.at[v]);
    if (kept.count < self->filter)
        cut_live(pool, self, cutter, &kept);
}

static const bool *find_outputs(ssat_pool *pool, ssat_decomposition *self) {
    const ssat_model *live = self->live.model;
    bool *is_kept = SSAT_NEW(pool, bool, live->variables.count),
         *is_output = SSAT_NEW(pool, bool, live->variables.count);
    /* An output of several levels that chases a synchronous cycle can do so in several ways. */
    for (size_t v = 0; v < live->variables.count; v++)
        is_kept[v] = self->question->is_synchronous && ssat_span(&live->variables.at[v]) > 1;
    ssat_ids peeled = ssat_digraph_peel(pool, self->regulators, is_kept);
    while (peeled.count) {
        uint32_t v = SSAT_POP(peeled);
        is_output[v] = true;
        SSAT_PUSH(pool, self->outputs, v);
    }
    return is_output;
}

static void add_edge(ssat_pool *pool, ssat_ids *neighbours, uint32_t a, uint32_t b) {
    SSAT_PUSH(pool, neighbours[a], b);
    SSAT_PUSH(pool, neighbours[b], a);
}

/* Connected components, where variables that start together are connected too. */
static ssat_sccs find_components(ssat_pool *pool, const ssat_decomposition *self,
                                 const bool *is_output, const uint32_t *tables) {
    const ssat_start *start = self->question->start;
    ssat_digraph graph = self->regulators;
    ssat_ids *neighbours = SSAT_NEW(pool, ssat_ids, graph.vertex_count);
    uint32_t *last_of_table = ssat_alloc_none(pool, start ? start->tables.count : 0);
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        if (is_output[v])
            continue;
        for (uint32_t arc = graph.first[v]; arc < graph.first[v + 1]; arc++)
            add_edge(pool, neighbours, v, graph.heads[arc]);
        if (!start)
            continue;
        uint32_t table = self->question->is_synchronous ? 0 : tables[self->live.origin.at[v]];
        if (last_of_table[table] != SSAT_NONE)
            add_edge(pool, neighbours, v, last_of_table[table]);
        last_of_table[table] = v;
    }
    return ssat_digraph_sccs(pool, ssat_digraph_from_lists(pool, neighbours, graph.vertex_count));
}

static int compare_parts(const void *a, const void *b, void *context) {
    (void)context;
    const ssat_part *left = a, *right = b;
    return (right->is_filtered + right->is_shown) - (left->is_filtered + left->is_shown);
}

static void find_parts(ssat_pool *pool, ssat_decomposition *self) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_start *start = self->question->start;
    const uint32_t *tables = start ? ssat_start_index(scratch, start) : NULL;
    const bool *is_output = find_outputs(pool, self),
               *is_filtered = mark_upstream(scratch, self, &self->filter, 1),
               *is_shown = mark_upstream(scratch, self, self->wanted.at, self->wanted.count);
    ssat_sccs components = find_components(scratch, self, is_output, tables);
    ssat_cutter *cutter = ssat_cutter_new(scratch, self->live.model, true);
    ssat_subspace space = ssat_whole_space(scratch, self->live.model);
    bool *is_done = SSAT_NEW(scratch, bool, components.count);
    ssat_ids members = {0}, in_model = {0};
    for (uint32_t v = 0; v < self->filter; v++) {
        uint32_t component = components.of_vertex[v];
        if (is_output[v] || is_done[component])
            continue;
        is_done[component] = true;
        members.count = in_model.count = 0;
        for (uint32_t i = components.first[component]; i < components.first[component + 1]; i++)
            SSAT_PUSH(scratch, members, components.members[i]);
        ssat_sort_unique(&members);
        ssat_part part = {ssat_cut(pool, cutter, space, &members, SSAT_NONE)};
        for (size_t i = 0; i < members.count; i++) {
            part.is_filtered |= is_filtered[members.at[i]];
            part.is_shown |= is_shown[members.at[i]];
            SSAT_PUSH(scratch, in_model, self->live.origin.at[members.at[i]]);
        }
        part.start = start ? ssat_start_of_some(pool, start, tables, &in_model) : NULL;
        SSAT_PUSH(pool, self->parts, part);
    }
    ssat_sort(self->parts.at, self->parts.count, sizeof(ssat_part), compare_parts, NULL);
    ssat_pool_free(scratch);
}

ssat_decomposition *ssat_decompose(ssat_pool *pool, const ssat_model *model,
                                   const ssat_attractor_question *question, bool keeps_rates) {
    ssat_require_steps(pool, model, "its attractors");
    ssat_decomposition *self = SSAT_NEW(pool, ssat_decomposition, 1);
    *self = (ssat_decomposition){
        question, question->shown ? question->shown : ssat_all_variables(pool, model),
        find_space(pool, model, question->start), model->variables.count};
    self->column_places = SSAT_NEW(pool, uint32_t, self->shown->count);
    ssat_cutter *cutter = ssat_cutter_new(pool, model, keeps_rates);
    ssat_ids open = ssat_open_variables(pool, self->space, model->variables.count);
    cut_live(pool, self, cutter, &open);
    if (question->merges_rows && question->kinds == SSAT_ANY_ATTRACTOR)
        keep_only_cone(pool, self, cutter);
    find_parts(pool, self);
    return self;
}

void ssat_project(const ssat_decomposition *network, ssat_subspace live, ssat_subspace columns) {
    for (size_t c = 0; c < network->shown->count; c++) {
        uint32_t place = network->column_places[c];
        int constant = network->space.lows[network->shown->at[c]];
        columns.lows[c] = place == SSAT_NONE ? constant : live.lows[place];
        columns.highs[c] = place == SSAT_NONE ? constant : live.highs[place];
    }
}
