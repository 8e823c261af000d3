#include "analyze/screen/plan.h"

#include "analyze/output/delimited.h"

#include <string.h>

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
    for (uint32_t i = 0; i < (request.genes ? request.genes->count : model->variables.count); i++) {
        uint32_t v = request.genes ? request.genes->at[i] : i;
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

/* Only the first cell of a line counts, so the result of a screen is a list too. */
static void add_listed(ssat_pool *pool, ssat_screen_plan *plan, const ssat_model *model,
                       const ssat_source *list) {
    ssat_cells cells = {0};
    ssat_place place = {list->name, 1, 1};
    for (ssat_slice rest = {list->text, list->length}, line; ssat_split(&rest, '\n', &line);
         place.line++) {
        line = ssat_trim(line);
        if (!line.length || *line.at == '#')
            continue;
        ssat_split_cells(pool, line,
                         *line.at == '"' && !memchr(line.at, '\t', line.length) ? ',' : '\t',
                         &cells);
        ssat_slice text = ssat_unguard_name(cells.at[0]);
        const char *comment = memmem(text.at, text.length, " #", 2);
        while (text.length && (text.at[text.length - 1] == ',' || text.at[text.length - 1] == ';'))
            text.length--;
        if (comment)
            text.length = (size_t)(comment - text.at);
        if (text.length && !ssat_slice_is_nocase(text, "mutant") &&
            !ssat_slice_is(text, "wild-type"))
            SSAT_PUSH(pool, plan->others, ssat_mutant_parse(pool, model, text, place));
    }
}

ssat_screen_plan ssat_plan_screen(ssat_pool *pool, const ssat_model *model,
                                  ssat_screen_request request) {
    ssat_screen_plan plan = {.has_names = request.stored};
    if (!request.knockouts && !request.overexpressions &&
        (request.pairs || request.genes || (!request.stored && !request.list)))
        request.knockouts = request.overexpressions = true;
    add_singles(pool, &plan, model, request);
    if (request.list)
        add_listed(pool, &plan, model, request.list);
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
