#include "analyze/verify/verify.h"

#include "analyze/count/listing.h"
#include "analyze/sat/query.h"

#include <string.h>

/* Looks for a counterexample, unless there is one already. Bits outside the formula stay 0, which
 * is admissible under every code. */
static void refute(ssat_miter *miter, ssat_finding *claim, uint32_t variable, ssat_formula fault) {
    if (claim->verdict != SSAT_HOLDS)
        return;
    if (!claim->bits)
        claim->bits = SSAT_NEW(miter->pool, bool, miter->layout->owner.count);
    claim->variable = variable;
    if (ssat_holds_in_region(miter, variable, fault, claim->bits))
        claim->verdict = SSAT_FAILS;
}

static void verify_variable(ssat_miter *miter, uint32_t v, const ssat_modalities *blocks,
                            ssat_verification *result) {
    ssat_graph *graph = miter->graph;
    ssat_moves wanted = ssat_expected_moves(miter, v),
               possible = {SSAT_FALSE, SSAT_FALSE, SSAT_FALSE};
    ssat_formula fault = SSAT_FALSE;
    for (size_t i = 0; i < blocks->count; i++) {
        ssat_formula changes;
        ssat_moves made = ssat_actual_moves(miter, v, &blocks->at[i], &changes);
        ssat_formula is_matched = ssat_and(graph, made.up, wanted.up);
        is_matched = ssat_or(graph, is_matched, ssat_and(graph, made.down, wanted.down));
        is_matched = ssat_or(graph, is_matched, ssat_and(graph, made.stays, wanted.stays));
        fault = ssat_or(graph, fault, ssat_and(graph, changes, ssat_not(is_matched)));
        possible.up = ssat_or(graph, possible.up, made.up);
        possible.down = ssat_or(graph, possible.down, made.down);
        possible.stays = ssat_or(graph, possible.stays, made.stays);
    }
    fault = ssat_or(graph, fault, ssat_and(graph, wanted.up, ssat_not(possible.up)));
    fault = ssat_or(graph, fault, ssat_and(graph, wanted.down, ssat_not(possible.down)));
    refute(miter, &result->bisimilar_with_loops, v, fault);
    refute(miter, &result->moves_change_level, v, possible.stays);
}

/* "No block of the mode changes a bit." */
static ssat_formula is_at_rest(ssat_miter *miter, const ssat_mode *mode) {
    ssat_formula moves = SSAT_FALSE, changes;
    for (uint32_t v = 0; v < miter->layout->model->variables.count; v++)
        for (size_t i = 0; i < mode->blocks[v].count; i++) {
            ssat_actual_moves(miter, v, &mode->blocks[v].at[i], &changes);
            moves = ssat_or(miter->graph, moves, changes);
        }
    return ssat_not(moves);
}

typedef struct stable_state_check {
    ssat_miter *miter;
    ssat_formula is_at_rest;
    ssat_finding finding;
} stable_state_check;

static bool has_fixed_word(void *context, const int *levels) {
    stable_state_check *self = context;
    const ssat_conversion *layout = self->miter->layout;
    ssat_formula question = self->is_at_rest;
    for (size_t v = 0; v < layout->model->variables.count; v++) {
        int steps = levels[v] - layout->model->variables.at[v].lowest;
        question = ssat_and(self->miter->graph, question, self->miter->is_at[v][steps]);
        ssat_canonical_word(layout->supports[v].coding, steps,
                            self->finding.bits + layout->supports[v].first_bit);
    }
    if (!ssat_can_hold(&self->miter->walk, question, NULL))
        self->finding.verdict = SSAT_FAILS;
    return self->finding.verdict == SSAT_HOLDS;
}

/* Without bisimilarity there is no local argument, so stable states are tried one by one. */
static ssat_finding try_stable_states(ssat_miter *miter, const ssat_mode *mode) {
    enum { MOST_TRIED = 2000 }; /* Stable states. */
    stable_state_check self = {
        miter,
        is_at_rest(miter, mode),
        {SSAT_HOLDS, SSAT_NEW(miter->pool, bool, miter->layout->owner.count), SSAT_NONE}};
    ssat_listing listing = {.circuit = ssat_circuit_new(miter->pool, miter->layout->model,
                                                        ssat_code_named("vanham"), (ssat_focus){0}),
                            .resources = {1, SSAT_DEFAULT_MEMORY},
                            .limit = MOST_TRIED};
    ssat_list_states(miter->pool, &listing, has_fixed_word, &self);
    if (self.finding.verdict == SSAT_HOLDS && listing.is_cut)
        self.finding.verdict = SSAT_UNDECIDED;
    return self.finding;
}

ssat_verification ssat_verify(ssat_miter *miter, const ssat_mode *mode) {
    size_t count = miter->layout->model->variables.count;
    ssat_verification result = {0};
    for (uint32_t v = 0; v < count; v++) {
        ssat_progress(miter->pool, "variables", v, count);
        verify_variable(miter, v, &mode->blocks[v], &result);
    }
    result.bisimilar = result.bisimilar_with_loops.verdict == SSAT_FAILS
                           ? result.bisimilar_with_loops
                           : result.moves_change_level;
    if (result.bisimilar.verdict == SSAT_FAILS)
        result.keeps_stable_states = try_stable_states(miter, mode);
    result.fixed_points_inside = ssat_check_fixed_points_inside(miter);
    result.region_is_reachable =
        ssat_check_region_is_reachable(miter, mode, result.fixed_points_inside);
    return result;
}

static bool give_same_levels(ssat_miter *miter, uint32_t v, const ssat_ids *a, const ssat_ids *b) {
    ssat_formula after_a[SSAT_MOST_BITS + 1], after_b[SSAT_MOST_BITS + 1], differs = SSAT_FALSE;
    ssat_levels_after(miter, v, a, after_a);
    ssat_levels_after(miter, v, b, after_b);
    for (int k = 0; k <= miter->layout->supports[v].coding->span; k++)
        differs = ssat_or(miter->graph, differs, ssat_xor(miter->graph, after_a[k], after_b[k]));
    return !ssat_holds_in_region(miter, v, differs, NULL);
}

static bool is_same_block(const ssat_ids *a, const ssat_ids *b) {
    return a->count == b->count && memcmp(a->at, b->at, a->count * sizeof *a->at) == 0;
}

static bool has_partner(ssat_miter *miter, uint32_t v, const ssat_ids *block,
                        const ssat_mode *other) {
    const ssat_ids nothing = {0};
    for (size_t i = 0; i < other->blocks[v].count; i++)
        if (is_same_block(block, &other->blocks[v].at[i]))
            return true;
    for (size_t i = 0; i < other->blocks[v].count; i++)
        if (give_same_levels(miter, v, block, &other->blocks[v].at[i]))
            return true;
    /* Blocks of different variables are alike only if neither ever changes a level. */
    if (!give_same_levels(miter, v, block, &nothing))
        return false;
    for (uint32_t w = 0; w < miter->layout->model->variables.count; w++)
        for (size_t i = 0; i < other->blocks[w].count; i++)
            if (give_same_levels(miter, w, &other->blocks[w].at[i], &nothing))
                return true;
    return false;
}

uint32_t ssat_admissibility_fault(ssat_miter *miter, const ssat_mode *mode,
                                  const ssat_mode *other) {
    const ssat_mode *both[] = {mode, other};
    for (uint32_t v = 0; v < miter->layout->model->variables.count; v++)
        for (int side = 0; side < 2; side++)
            for (size_t i = 0; i < both[side]->blocks[v].count; i++)
                if (!has_partner(miter, v, &both[side]->blocks[v].at[i], both[!side]))
                    return v;
    return SSAT_NONE;
}
