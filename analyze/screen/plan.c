#include "analyze/screen/plan.h"

#include "analyze/screen/mutant_list.h"

/* The singles of one variable are neighbours, so a single's partners are all from here on. */
static size_t first_partner(const ssat_screen_plan *plan, size_t single) {
    size_t partner = single + 1;
    while (partner < plan->singles.count &&
           plan->singles.at[partner].variable == plan->singles.at[single].variable)
        partner++;
    return partner;
}

static void add_singles(ssat_pool *pool, ssat_screen_plan *plan, const ssat_model *model,
                        ssat_screen_request request) {
    const ssat_ids *genes = request.genes ? request.genes : ssat_all_variables(pool, model);
    for (size_t i = 0; i < genes->count; i++) {
        uint32_t v = genes->at[i];
        const ssat_variable *variable = &model->variables.at[v];
        if (request.knockouts)
            SSAT_PUSH(pool, plan->singles,
                      (ssat_change){v, SSAT_NONE, variable->lowest, variable->lowest});
        if (request.overexpressions && (ssat_span(variable) || !request.knockouts))
            SSAT_PUSH(pool, plan->singles,
                      (ssat_change){v, SSAT_NONE, variable->highest, variable->highest});
    }
    for (size_t i = 0; request.pairs && i < plan->singles.count; i++) {
        SSAT_PUSH(pool, plan->pairs_before, plan->pair_count);
        plan->pair_count += plan->singles.count - first_partner(plan, i);
    }
}

ssat_screen_plan ssat_plan_screen(ssat_pool *pool, const ssat_model *model,
                                  ssat_screen_request request) {
    ssat_screen_plan plan = {.has_names = request.stored};
    if (!request.knockouts && !request.overexpressions && (request.pairs || request.genes) &&
        (request.stored || request.list))
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "--pairs and --genes apply to --knockouts and --overexpressions, not to listed "
                  "or stored mutants");
    if (!request.knockouts && !request.overexpressions && !request.stored && !request.list)
        request.knockouts = request.overexpressions = true;
    add_singles(pool, &plan, model, request);
    if (request.list)
        plan.has_names |= ssat_read_mutant_list(pool, model, request.list, &plan.others);
    if (request.stored && !model->mutants.count)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s stores no mutants", model->file);
    for (size_t i = 0; request.stored && i < model->mutants.count; i++) {
        ssat_mutant stored = model->mutants.at[i];
        if (stored.fault)
            SSAT_PUSH(pool, plan.skipped,
                      ssat_format(pool, "the stored mutant '%s' is left out: %s", stored.name,
                                  stored.fault));
        else
            SSAT_PUSH(pool, plan.others, stored);
    }
    plan.row_count = 1 + plan.singles.count + plan.pair_count + plan.others.count;
    return plan;
}

ssat_mutant ssat_planned_mutant(const ssat_screen_plan *plan, uint64_t row, ssat_change *storage) {
    if (row == 0)
        return (ssat_mutant){0};
    if (--row < plan->singles.count)
        return (ssat_mutant){.changes = {&plan->singles.at[row], 1, 1}};
    row -= plan->singles.count;
    if (row >= plan->pair_count)
        return plan->others.at[row - plan->pair_count];
    size_t low = 0, high = plan->pairs_before.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(plan->pairs_before.at[middle] <= row ? &low : &high) = middle;
    }
    storage[0] = plan->singles.at[low];
    storage[1] = plan->singles.at[first_partner(plan, low) + (row - plan->pairs_before.at[low])];
    return (ssat_mutant){.changes = {storage, 2, 2}};
}
