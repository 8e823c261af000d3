/* A deep copy of a model. */
#include "convert/model.h"

#include <string.h>

static void *copy_block(ssat_pool *pool, const void *items, size_t count, size_t size) {
    return count ? memcpy(ssat_resize(pool, NULL, count, size), items, count * size) : NULL;
}

/* Gives a list that was copied by value a block of its own. */
#define DETACH(pool, list)                                                                         \
    ((list).at = copy_block(pool, (list).at, (list).count, sizeof *(list).at),                     \
     (list).capacity = (list).count)

static const char *copy_string(ssat_pool *pool, const char *string) {
    return string ? ssat_copy(pool, ssat_slice_of(string)) : NULL;
}

static void detach_strings(ssat_pool *pool, ssat_strings *strings) {
    DETACH(pool, *strings);
    for (size_t i = 0; i < strings->count; i++)
        strings->at[i] = copy_string(pool, strings->at[i]);
}

static void detach_notes(ssat_pool *pool, ssat_notes *notes) {
    notes->text = copy_string(pool, notes->text);
    detach_strings(pool, &notes->links);
}

static void copy_conditions(ssat_pool *pool, ssat_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        changes[i].condition = copy_string(pool, changes[i].condition);
}

static void detach_stored(ssat_pool *pool, ssat_stored_states *list) {
    DETACH(pool, *list);
    for (size_t i = 0; i < list->count; i++) {
        list->at[i].name = copy_string(pool, list->at[i].name);
        list->at[i].fault = copy_string(pool, list->at[i].fault);
        DETACH(pool, list->at[i].levels);
    }
}

static ssat_graph *clone_graph(ssat_pool *pool, const ssat_graph *graph) {
    ssat_graph *copy = copy_block(pool, graph, 1, sizeof *graph);
    copy->pool = pool;
    DETACH(pool, copy->nodes);
    DETACH(pool, copy->sums);
    copy->slots = copy_block(pool, graph->slots, graph->capacity, sizeof *graph->slots);
    for (size_t i = 0; i < copy->sums.count; i++) {
        ssat_sum *sum = &copy->sums.at[i];
        sum->summands = copy_block(pool, sum->summands, sum->count, sizeof *sum->summands);
    }
    return copy;
}

static void detach_variables(ssat_pool *pool, ssat_model *copy) {
    ssat_names *names = &copy->names;
    names->pool = pool;
    names->slots = copy_block(pool, names->slots, names->capacity, sizeof *names->slots);
    DETACH(pool, names->list);
    DETACH(pool, copy->variables);
    for (size_t v = 0; v < copy->variables.count; v++) {
        ssat_variable *variable = &copy->variables.at[v];
        ssat_tick(pool);
        variable->name = names->list.at[v] = copy_string(pool, variable->name);
        variable->label = copy_string(pool, variable->label);
        variable->former_name = copy_string(pool, variable->former_name);
        DETACH(pool, variable->rule.cases);
        DETACH(pool, variable->written_rule.cases);
        DETACH(pool, variable->up.cases);
        DETACH(pool, variable->down.cases);
        variable->expression = copy_string(pool, variable->expression);
        detach_notes(pool, &variable->notes);
    }
}

ssat_model *ssat_model_clone(ssat_pool *pool, const ssat_model *model) {
    ssat_model *copy = copy_block(pool, model, 1, sizeof *model);
    copy->pool = pool;
    copy->file = copy_string(pool, model->file);
    copy->format = copy_string(pool, model->format);
    copy->graph = clone_graph(pool, model->graph);
    detach_variables(pool, copy);
    DETACH(pool, copy->named_regulations);
    DETACH(pool, copy->routes);
    DETACH(pool, copy->bends);
    DETACH(pool, copy->applied);
    copy_conditions(pool, copy->applied.at, copy->applied.count);
    DETACH(pool, copy->mutants);
    for (size_t i = 0; i < copy->mutants.count; i++) {
        ssat_mutant *mutant = &copy->mutants.at[i];
        mutant->name = copy_string(pool, mutant->name);
        mutant->fault = copy_string(pool, mutant->fault);
        DETACH(pool, mutant->changes);
        copy_conditions(pool, mutant->changes.at, mutant->changes.count);
    }
    detach_stored(pool, &copy->states);
    detach_stored(pool, &copy->input_sets);
    DETACH(pool, copy->readouts);
    for (size_t i = 0; i < copy->readouts.count; i++)
        copy->readouts.at[i].name = copy_string(pool, copy->readouts.at[i].name);
    DETACH(pool, copy->joint_starts);
    for (size_t i = 0; i < copy->joint_starts.count; i++) {
        ssat_joint_start *start = &copy->joint_starts.at[i];
        DETACH(pool, start->variables);
        DETACH(pool, start->probabilities);
        DETACH(pool, start->levels);
    }
    detach_notes(pool, &copy->notes);
    detach_strings(pool, &copy->warnings);
    return copy;
}
