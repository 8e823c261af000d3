/* The states of one attractor. */
#include "analyze/attractors/attractors.h"
#include "analyze/attractors/part.h"

typedef struct expander {
    const ssat_submodel *live;
    int *levels;
    ssat_attractor_state_sink *visit;
    void *context;
} expander;

static bool visit_in_model(void *context, const int *levels) {
    const expander *self = context;
    ssat_levels_to_parent(self->live, levels, self->levels);
    return self->visit(self->context, self->levels);
}

void ssat_visit_attractor(ssat_pool *pool, const ssat_model *model,
                          const ssat_attractor_question *question, const int *state,
                          ssat_attractor_state_sink *visit, void *context) {
    ssat_pool *scratch = ssat_pool_child(pool);
    size_t count = model->variables.count;
    ssat_attractor_question from_state = {.start = ssat_start_at(scratch, state, count)};
    const ssat_submodel *live = &ssat_decompose(scratch, model, &from_state, false)->live;
    expander self = {live, ssat_copy_levels(scratch, state, count), visit, context};
    int *levels = SSAT_NEW(scratch, int, live->origin.count);
    ssat_levels_from_parent(live, state, levels);
    if (question->is_synchronous) {
        ssat_stepper *stepper = ssat_stepper_new(scratch, live->model);
        ssat_stepper_load(stepper, levels);
        for (uint64_t left = ssat_run_to_cycle(stepper, levels);
             left && visit_in_model(&self, stepper->levels); left--)
            ssat_step_all(stepper);
    } else {
        const ssat_start *start = ssat_start_at(scratch, levels, live->origin.count);
        ssat_reach_visit(ssat_reach_new(scratch, live->model, start, question->resources.memory),
                         false, visit_in_model, &self);
    }
    ssat_pool_free(scratch);
}
