#include "analyze/control/encoding.h"

#include "analyze/subspace/bounds.h"
#include "analyze/subspace/closure.h"
#include "convert/conversion.h"
#include "convert/lowering.h"
#include "convert/simplify.h"

/* The formulas of an encoding, in the order in which they are encoded. */
enum { INSIDE, OUTSIDE, IS_BOX, FIRST_BOUND };

static ssat_control_cnf *start(ssat_pool *pool, const ssat_model *model,
                               const ssat_clamps *clamps) {
    ssat_control_cnf *encoding = SSAT_NEW(pool, ssat_control_cnf, 1);
    *encoding =
        (ssat_control_cnf){pool, clamps, .clamp_on = ssat_alloc_none(pool, model->variables.count)};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_clamp_range all = clamps->of_variable[v];
        uint32_t split = all.first;
        for (int steps = 1; steps <= ssat_span(&model->variables.at[v]); steps++) {
            while (split < all.end && clamps->list.at[split].steps < steps)
                split++;
            SSAT_PUSH(pool, encoding->bounds,
                      (ssat_control_bound){.variable = v, .forcing = {split, all.end}});
            SSAT_PUSH(pool, encoding->bounds,
                      (ssat_control_bound){.variable = v, .forcing = {all.first, split}});
        }
    }
    return encoding;
}

/* `roots` has the formulas named above, then for each bound its own and its closure condition. */
static void encode(ssat_control_cnf *encoding, ssat_walk *walk, ssat_formula *roots,
                   uint32_t bit_count) {
    ssat_cnf *cnf = ssat_tseitin(encoding->pool, walk, roots,
                                 FIRST_BOUND + 2 * encoding->bounds.count, bit_count);
    encoding->cnf = cnf;
    encoding->solver = ssat_solver_load(encoding->pool, cnf);
    encoding->inside = roots[INSIDE];
    encoding->outside = roots[OUTSIDE];
    encoding->bound_of = ssat_alloc_none(encoding->pool, 2 * ((size_t)bit_count + 1));
    encoding->is_box = roots[IS_BOX];
    SSAT_CLAUSE(encoding->solver, encoding->is_box);
    for (uint32_t w = 0; w < encoding->bounds.count; w++) {
        ssat_control_bound *bound = &encoding->bounds.at[w];
        bound->literal = roots[FIRST_BOUND + 2 * w];
        bound->closure = roots[FIRST_BOUND + 2 * w + 1];
        encoding->bound_of[bound->literal] = w;
        bool needs_selector = bound->forcing.first < bound->forcing.end &&
                              bound->closure != bound->literal && bound->closure != SSAT_TRUE;
        bound->selector = needs_selector ? ssat_solver_add_variable(encoding->solver) : SSAT_TRUE;
        SSAT_CLAUSE(encoding->solver, bound->selector ^ 1, bound->literal ^ 1, bound->closure);
    }
}

ssat_control_cnf *ssat_control_cnf_of_states(ssat_pool *pool, const ssat_model *model,
                                             ssat_formula goal, const ssat_clamps *clamps) {
    ssat_control_cnf *encoding = start(pool, model, clamps);
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_conversion *conversion = ssat_convert(scratch, model, ssat_code_named("vanham"));
    ssat_graph *graph = conversion->graph;
    ssat_walk walk = {.pool = scratch, .graph = graph};
    ssat_formula *roots = SSAT_NEW(scratch, ssat_formula, FIRST_BOUND + 2 * encoding->bounds.count);
    roots[INSIDE] = ssat_lower(
        ssat_lowering_new(scratch, model, graph, ssat_coded_threshold, conversion), goal);
    roots[OUTSIDE] = ssat_not(roots[INSIDE]);
    roots[IS_BOX] = SSAT_TRUE;
    ssat_formula *next = roots + FIRST_BOUND;
    for (uint32_t v = 0; v < model->variables.count; v++) {
        const ssat_support *support = &conversion->supports[v];
        roots[IS_BOX] = ssat_and(graph, roots[IS_BOX],
                                 ssat_word_is_admissible(ssat_support_word(conversion, v)));
        for (int k = 0; k < support->coding->span; k++) {
            ssat_formula bit = support->bits[k], target = support->target_at_least[k + 1];
            if (model->variables.at[v].role != SSAT_REGULATED)
                target = bit;
            else if (support->coding->span == 1)
                target = ssat_compact(graph, &walk, target);
            *next++ = bit;
            *next++ = target;
            *next++ = ssat_not(bit);
            *next++ = ssat_not(target);
        }
    }
    encode(encoding, &walk, roots, (uint32_t)conversion->owner.count);
    ssat_pool_free(scratch);
    return encoding;
}

ssat_control_cnf *ssat_control_cnf_of_traps(ssat_pool *pool, const ssat_model *model,
                                            ssat_formula goal, const ssat_clamps *clamps) {
    ssat_control_cnf *encoding = start(pool, model, clamps);
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_bounds *bounds = ssat_bounds_new(scratch, model);
    ssat_formula *roots = SSAT_NEW(scratch, ssat_formula, FIRST_BOUND + 2 * encoding->bounds.count);
    roots[INSIDE] = ssat_throughout(bounds, goal);
    roots[OUTSIDE] = ssat_throughout(bounds, ssat_not(goal));
    roots[IS_BOX] = ssat_bounds_form_box(bounds);
    for (uint32_t w = 0; w < bounds->count; w++) {
        roots[FIRST_BOUND + 2 * w] = ssat_bound_holds(bounds, w);
        roots[FIRST_BOUND + 2 * w + 1] = bounds->closures[w];
    }
    encode(encoding, &(ssat_walk){.pool = scratch, .graph = bounds->graph}, roots, bounds->count);
    ssat_pool_free(scratch);
    return encoding;
}

void ssat_control_cnf_intervene(ssat_control_cnf *encoding, const ssat_ids *intervention) {
    const ssat_clamp *clamps = encoding->clamps->list.at;
    while (encoding->intervention.count)
        encoding->clamp_on[clamps[SSAT_POP(encoding->intervention)].variable] = SSAT_NONE;
    for (size_t i = 0; i < intervention->count; i++) {
        SSAT_PUSH(encoding->pool, encoding->intervention, intervention->at[i]);
        encoding->clamp_on[clamps[intervention->at[i]].variable] = intervention->at[i];
    }
}

/* What the present intervention assumes for a bound; SSAT_TRUE for nothing. */
static ssat_literal assumption_for(const ssat_control_cnf *encoding, uint32_t bound) {
    return ssat_is_forced(encoding, bound) ? encoding->bounds.at[bound].literal
                                           : encoding->bounds.at[bound].selector;
}

ssat_reply ssat_control_cnf_solve(ssat_control_cnf *encoding, const ssat_literal *wanted,
                                  size_t count, uint64_t budget) {
    SSAT_RESERVE(encoding->pool, encoding->assumptions, count + encoding->bounds.count);
    ssat_literal *next = encoding->assumptions.at;
    for (size_t i = 0; i < count; i++)
        *next++ = wanted[i];
    for (uint32_t w = 0; w < encoding->bounds.count; w++) {
        *next = assumption_for(encoding, w);
        next += *next != SSAT_TRUE;
    }
    return ssat_solver_try(encoding->solver, encoding->assumptions.at,
                           (size_t)(next - encoding->assumptions.at), budget);
}

void ssat_control_cnf_add_failed(ssat_control_cnf *encoding, ssat_nogood *nogood) {
    for (uint32_t w = 0; w < encoding->bounds.count; w++) {
        const ssat_control_bound *bound = &encoding->bounds.at[w];
        ssat_literal assumption = assumption_for(encoding, w);
        if (assumption == SSAT_TRUE || !ssat_solver_failed(encoding->solver, assumption))
            continue;
        if (assumption == bound->literal)
            SSAT_PUSH(encoding->pool, nogood->given, encoding->clamp_on[bound->variable]);
        else
            ssat_add_clamps(nogood->to_hit, bound->forcing);
    }
}
