#include "analyze/perturb/control_testbed.h"

#include "analyze/traps/supports.h"
#include "analyze/traps/walls.h"
#include "convert/conversion.h"
#include "convert/lowering.h"
#include "convert/simplify.h"

/* The formulas of a testbed, in the order in which they are encoded. */
enum { INSIDE, OUTSIDE, IS_BOX, FIRST_WALL };

static ssat_testbed *start(ssat_pool *pool, const ssat_model *model, const ssat_holds *holds) {
    ssat_testbed *bed = SSAT_NEW(pool, ssat_testbed, 1);
    *bed = (ssat_testbed){pool, holds, .hold_on = ssat_alloc_none(pool, model->variables.count)};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        ssat_hold_range all = holds->of_variable[v];
        uint32_t split = all.first;
        for (int steps = 1; steps <= ssat_span(&model->variables.at[v]); steps++) {
            while (split < all.end && holds->list.at[split].steps < steps)
                split++;
            SSAT_PUSH(pool, bed->walls,
                      (ssat_tested_wall){.variable = v, .raisers = {split, all.end}});
            SSAT_PUSH(pool, bed->walls,
                      (ssat_tested_wall){.variable = v, .raisers = {all.first, split}});
        }
    }
    return bed;
}

/* `roots` has the formulas named above, then for each wall its own and that of its support. */
static void encode(ssat_testbed *bed, ssat_walk *walk, ssat_formula *roots, uint32_t bit_count) {
    ssat_cnf *cnf =
        ssat_tseitin(bed->pool, walk, roots, FIRST_WALL + 2 * bed->walls.count, bit_count);
    bed->cnf = cnf;
    bed->oracle = ssat_oracle_load(bed->pool, cnf);
    bed->inside = roots[INSIDE];
    bed->outside = roots[OUTSIDE];
    bed->wall_of = ssat_alloc_none(bed->pool, 2 * ((size_t)bit_count + 1));
    bed->is_box = roots[IS_BOX];
    SSAT_CLAUSE(bed->oracle, bed->is_box);
    for (uint32_t w = 0; w < bed->walls.count; w++) {
        ssat_tested_wall *wall = &bed->walls.at[w];
        wall->stands = roots[FIRST_WALL + 2 * w];
        wall->support = roots[FIRST_WALL + 2 * w + 1];
        bed->wall_of[wall->stands] = w;
        bool can_be_freed = wall->raisers.first < wall->raisers.end &&
                            wall->support != wall->stands && wall->support != SSAT_TRUE;
        wall->enforced = can_be_freed ? ssat_oracle_fresh(bed->oracle) : SSAT_TRUE;
        SSAT_CLAUSE(bed->oracle, wall->enforced ^ 1, wall->stands ^ 1, wall->support);
    }
}

ssat_testbed *ssat_testbed_of_states(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                     const ssat_holds *holds) {
    ssat_testbed *bed = start(pool, model, holds);
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_conversion *conversion = ssat_convert(scratch, model, ssat_code_named("vanham"));
    ssat_graph *graph = conversion->graph;
    ssat_walk walk = {.pool = scratch, .graph = graph};
    ssat_formula *roots = SSAT_NEW(scratch, ssat_formula, FIRST_WALL + 2 * bed->walls.count);
    roots[INSIDE] = ssat_lower(
        ssat_lowering_new(scratch, model, graph, ssat_coded_threshold, conversion), goal);
    roots[OUTSIDE] = ssat_not(roots[INSIDE]);
    roots[IS_BOX] = SSAT_TRUE;
    ssat_formula *next = roots + FIRST_WALL;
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
    encode(bed, &walk, roots, (uint32_t)conversion->owner.count);
    ssat_pool_free(scratch);
    return bed;
}

ssat_testbed *ssat_testbed_of_traps(ssat_pool *pool, const ssat_model *model, ssat_formula goal,
                                    const ssat_holds *holds) {
    ssat_testbed *bed = start(pool, model, holds);
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_walls *walls = ssat_walls_new(scratch, model);
    ssat_formula *roots = SSAT_NEW(scratch, ssat_formula, FIRST_WALL + 2 * bed->walls.count);
    roots[INSIDE] = ssat_throughout(walls, goal);
    roots[OUTSIDE] = ssat_throughout(walls, ssat_not(goal));
    roots[IS_BOX] = ssat_walls_form_box(walls);
    for (uint32_t w = 0; w < walls->count; w++) {
        roots[FIRST_WALL + 2 * w] = ssat_wall_stands(walls, w);
        roots[FIRST_WALL + 2 * w + 1] = walls->supports[w];
    }
    encode(bed, &(ssat_walk){.pool = scratch, .graph = walls->graph}, roots, walls->count);
    ssat_pool_free(scratch);
    return bed;
}

void ssat_testbed_intervene(ssat_testbed *bed, const ssat_ids *intervention) {
    const ssat_hold *holds = bed->holds->list.at;
    while (bed->intervention.count)
        bed->hold_on[holds[SSAT_POP(bed->intervention)].variable] = SSAT_NONE;
    for (size_t i = 0; i < intervention->count; i++) {
        SSAT_PUSH(bed->pool, bed->intervention, intervention->at[i]);
        bed->hold_on[holds[intervention->at[i]].variable] = intervention->at[i];
    }
}

/* What the present intervention assumes for a wall; SSAT_TRUE for nothing. */
static ssat_literal assumption_for(const ssat_testbed *bed, uint32_t wall) {
    return ssat_is_raised(bed, wall) ? bed->walls.at[wall].stands : bed->walls.at[wall].enforced;
}

ssat_reply ssat_testbed_seek(ssat_testbed *bed, const ssat_literal *wanted, size_t count,
                             uint64_t budget) {
    SSAT_RESERVE(bed->pool, bed->assumptions, count + bed->walls.count);
    ssat_literal *next = bed->assumptions.at;
    for (size_t i = 0; i < count; i++)
        *next++ = wanted[i];
    for (uint32_t w = 0; w < bed->walls.count; w++) {
        *next = assumption_for(bed, w);
        next += *next != SSAT_TRUE;
    }
    return ssat_oracle_try(bed->oracle, bed->assumptions.at, (size_t)(next - bed->assumptions.at),
                           budget);
}

void ssat_testbed_blame(ssat_testbed *bed, ssat_objection *objection) {
    for (uint32_t w = 0; w < bed->walls.count; w++) {
        const ssat_tested_wall *wall = &bed->walls.at[w];
        ssat_literal assumption = assumption_for(bed, w);
        if (assumption == SSAT_TRUE || !ssat_oracle_blames(bed->oracle, assumption))
            continue;
        if (assumption == wall->stands)
            SSAT_PUSH(bed->pool, objection->given, bed->hold_on[wall->variable]);
        else
            ssat_add_holds(objection->remedies, wall->raisers);
    }
}
