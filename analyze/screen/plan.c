#include "analyze/screen/plan.h"

#include "analyze/screen/mutant_list.h"
#include "analyze/screen/selectors.h"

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
    const ssat_ids *genes = request.genes ? request.genes : ssat_all_variables(pool, model);
    for (size_t i = 0; i < genes->count; i++) {
        uint32_t v = genes->at[i];
        const ssat_variable *variable = &model->variables.at[v];
        if (variable->is_readout && request.genes)
            ssat_fail(pool, SSAT_ERR_INPUT, "'%s' only shows a guard, so it cannot be in --genes",
                      variable->name);
        if (variable->is_readout)
            continue;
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

static bool has_conditions(const ssat_mutants *mutants) {
    for (size_t m = 0; m < mutants->count; m++)
        for (size_t i = 0; i < mutants->at[m].changes.count && !mutants->at[m].fault; i++)
            if (mutants->at[m].changes.at[i].condition)
                return true;
    return false;
}

ssat_screen_plan ssat_plan_screen(ssat_pool *pool, const ssat_model *model,
                                  ssat_screen_request request) {
    ssat_screen_plan plan = {.has_names = request.stored, .has_pairs = request.pairs};
    if (!request.knockouts && !request.overexpressions && (request.pairs || request.genes) &&
        (request.stored || request.list))
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "--pairs and --genes apply to --knockouts and --overexpressions, not to listed "
                  "or stored mutants");
    if (!request.knockouts && !request.overexpressions && !request.stored && !request.list &&
        (!request.needs_no_mutant || request.pairs || request.genes))
        request.knockouts = request.overexpressions = true;
    add_singles(pool, &plan, model, request);
    if (request.list)
        plan.has_names |= ssat_read_mutant_list(pool, model, request.list, &plan.others);
    if (request.stored && !model->mutants.count)
        ssat_fail(pool, SSAT_ERR_INPUT, "%s stores no mutants", model->file);
    for (size_t i = 0; request.stored && i < model->mutants.count; i++) {
        ssat_mutant stored = model->mutants.at[i];
        if (stored.fault)
            SSAT_PUSH(pool, plan.warnings,
                      ssat_format(pool, "the stored mutant '%s' is left out: %s", stored.name,
                                  stored.fault));
        else
            SSAT_PUSH(pool, plan.others, stored);
    }
    if (request.stored && has_conditions(&model->mutants))
        SSAT_PUSH(pool, plan.warnings,
                  "some stored mutants have changes with a condition, which apply only where it "
                  "holds; today's GINsim ignores such conditions");
    plan.row_count = 1 + plan.singles.count + plan.pair_count + plan.others.count;
    return plan;
}

static void find_pair(const ssat_screen_plan *plan, uint64_t pair, size_t *singles) {
    size_t low = 0, high = plan->pairs_before.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(plan->pairs_before.at[middle] <= pair ? &low : &high) = middle;
    }
    singles[0] = low;
    singles[1] = first_partner(plan, low) + (pair - plan->pairs_before.at[low]);
}

void ssat_plan_rows(const ssat_screen_plan *plan, uint64_t first, size_t count,
                    ssat_planned *rows) {
    uint64_t first_pair = 1 + plan->singles.count, first_other = first_pair + plan->pair_count;
    size_t pair[2] = {0, plan->singles.count};
    for (uint64_t row = first; row < first + count; row++) {
        ssat_planned *own = &rows[row - first];
        *own = (ssat_planned){.singles = {SSAT_NONE, SSAT_NONE}};
        if (row >= first_other) {
            own->mutant = plan->others.at[row - first_other];
        } else if (row >= first_pair) {
            if (++pair[1] >= plan->singles.count)
                find_pair(plan, row - first_pair, pair);
            for (int i = 0; i < 2; i++) {
                own->singles[i] = (uint32_t)pair[i];
                own->storage[i] = plan->singles.at[pair[i]];
            }
            own->mutant = (ssat_mutant){.changes = {own->storage, 2, 2}};
        } else if (row) {
            own->singles[0] = (uint32_t)(row - 1);
            own->mutant = (ssat_mutant){.changes = {&plan->singles.at[row - 1], 1, 1}};
        }
    }
}

static uint64_t fold_changes(uint64_t hash, const ssat_change *changes, size_t count) {
    for (size_t i = 0; i < count; i++)
        hash = ssat_mix(hash + ssat_change_key(changes[i].variable, changes[i]));
    return ssat_mix(hash + count);
}

uint64_t ssat_plan_fingerprint(const ssat_screen_plan *plan) {
    uint64_t hash =
        fold_changes(plan->pair_count * 2 + plan->has_names, plan->singles.at, plan->singles.count);
    for (size_t i = 0; i < plan->others.count; i++) {
        const ssat_mutant *other = &plan->others.at[i];
        hash = fold_changes(hash, other->changes.at, other->changes.count);
        hash = other->name ? ssat_hash(hash, other->name, strlen(other->name)) : hash;
    }
    return hash;
}

static void append_single(ssat_row_speller *self, uint32_t single) {
    if (!self->singles)
        self->singles = SSAT_NEW(self->pool, ssat_slice, self->plan->singles.count);
    ssat_slice *spelling = &self->singles[single];
    if (!spelling->at)
        *spelling = ssat_slice_of(ssat_mutant_spelling(
            self->pool, self->model,
            &(ssat_mutant){.changes = {&self->plan->singles.at[single], 1, 1}}));
    ssat_append(self->pool, &self->text, spelling->at, spelling->length);
}

const char *ssat_spell_row(ssat_row_speller *self, const ssat_planned *row) {
    if (row->singles[0] == SSAT_NONE)
        return row->mutant.changes.count
                   ? ssat_mutant_spelling(self->pool, self->model, &row->mutant)
                   : "wild-type";
    self->text.count = 0;
    append_single(self, row->singles[0]);
    if (row->singles[1] != SSAT_NONE) {
        ssat_append(self->pool, &self->text, ",", 1);
        append_single(self, row->singles[1]);
    }
    return self->text.at;
}
