#include "analyze/screen/difference.h"

#include "analyze/subspace/cone.h"

#include <math.h>
#include <string.h>

/* Outputs are compared if the wild type has few enough combinations of them. Each may cost as much
 * as a count, so a hard model is allowed fewer: about WORK_PER_MUTANT in the counter's units. */
enum { FEWEST_COMBINATIONS = 4, MOST_COMBINATIONS = 4096, WORK_PER_MUTANT = 100000000 };

ssat_ids ssat_find_outputs(ssat_pool *pool, const ssat_model *model, bool with_inputs) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const ssat_ids *regulators = ssat_list_regulators(scratch, model);
    bool *regulates = SSAT_NEW(scratch, bool, model->variables.count);
    ssat_ids found = {0};
    for (uint32_t v = 0; v < model->variables.count; v++) {
        for (size_t i = 0; i < regulators[v].count && !model->variables.at[v].is_readout; i++)
            regulates[regulators[v].at[i]] |= regulators[v].at[i] != v;
        if (with_inputs && model->variables.at[v].role != SSAT_REGULATED)
            SSAT_PUSH(pool, found, v);
    }
    size_t input_count = found.count;
    for (uint32_t v = 0; v < model->variables.count; v++)
        if (!regulates[v] && model->variables.at[v].role == SSAT_REGULATED &&
            ssat_written_role(&model->variables.at[v]) == SSAT_REGULATED)
            SSAT_PUSH(pool, found, v);
    ssat_pool_free(scratch);
    return found.count > input_count ? found : *ssat_all_variables(pool, model);
}

/* With the inputs, it also shows if a mutant gives the same outputs for other inputs. NULL if there
 * are too many combinations even without them. */
static const ssat_screen_question *ask_about_outputs(ssat_pool *pool,
                                                     const ssat_screen_question *main) {
    uint64_t most = SSAT_MIN(WORK_PER_MUTANT / (main->wild_work + 1), MOST_COMBINATIONS);
    size_t tried = 0;
    for (int with_inputs = 1; with_inputs >= 0; with_inputs--) {
        ssat_pool *own = ssat_pool_child(pool);
        ssat_ids outputs = ssat_find_outputs(own, main->screen->model, with_inputs);
        if (outputs.count != tried) {
            ssat_observables observables = ssat_observables_new(own, &outputs, NULL);
            observables.most_phenotypes = SSAT_MAX(most, FEWEST_COMBINATIONS);
            const ssat_screen_question *question =
                ssat_question_new(own, main->screen, main->kind, observables);
            if (question->wild_type.count && !question->wild_type.has_more)
                return question;
        }
        tried = outputs.count;
        ssat_pool_free(own);
    }
    return NULL;
}

static void add_check(ssat_checks *checks, const ssat_screen_question *question,
                      ssat_difference finding) {
    checks->questions[checks->count] = question;
    checks->findings[checks->count++] = finding;
}

/* The trap spaces and the attractors that rest are stable states. */
static void check_rest(ssat_pool *pool, ssat_checks *checks, ssat_observables observables) {
    const ssat_screen *screen = checks->main->screen;
    if (screen->kind != SSAT_SCREEN_TRAPS && screen->kind != SSAT_SCREEN_ATTRACTORS)
        return;
    observables.variables.count = observables.shown_count;
    observables.score = NULL;
    ssat_screen_kind kind =
        screen->start.count ? SSAT_SCREEN_STABLE_ATTRACTORS : SSAT_SCREEN_STATES;
    add_check(checks, ssat_question_new(pool, screen, kind, observables), SSAT_OTHER_OSCILLATION);
}

ssat_checks ssat_plan_checks(ssat_pool *pool, const ssat_screen_question *main) {
    ssat_checks checks = {main};
    if (!main->wild_type.count)
        return checks;
    check_rest(pool, &checks, main->observables);
    if (main->observables.shown_count)
        return checks;
    const ssat_screen_question *outputs = ask_about_outputs(pool, main);
    if (outputs) {
        add_check(&checks, outputs, SSAT_OTHER_OUTPUTS);
        check_rest(pool, &checks, outputs->observables);
    }
    checks.otherwise = outputs ? SSAT_NO_DIFFERENCE : SSAT_OUTPUTS_NOT_COMPARED;
    return checks;
}

static bool are_apart(double a, double b, double error) {
    return fabs(ssat_rounded_difference(a, b)) > error;
}

/* Estimates differ if they lie further apart than their errors explain. */
static ssat_difference compare_fates(ssat_phenotype_walk walk) {
    ssat_difference found = SSAT_NO_DIFFERENCE;
    while (ssat_next_phenotype(&walk)) {
        ssat_portion own = ssat_portion_in(walk.mutant, walk.own),
                     wild = ssat_portion_in(walk.wild_type, walk.wild);
        if (!are_apart(own.share, wild.share, hypot(own.error, wild.error)))
            continue;
        if (!walk.own || !walk.wild)
            return SSAT_OTHER_PHENOTYPES;
        found = SSAT_OTHER_SHARES;
    }
    bool is_exact = !(walk.mutant->error_of_absent > 0 || walk.wild_type->error_of_absent > 0);
    return !found && is_exact && are_apart(walk.mutant->score, walk.wild_type->score, 0)
               ? SSAT_OTHER_SCORE
               : found;
}

static ssat_difference compare(const ssat_screen_question *question, const ssat_outcome *outcome) {
    const ssat_outcome *wild_type = &question->wild_type;
    if (!outcome->count || !wild_type->count)
        return SSAT_DIFFERENCE_UNKNOWN;
    if (outcome->has_more)
        return SSAT_OTHER_PHENOTYPES;
    ssat_phenotype_walk walk = {outcome, wild_type, question->observables.shown_count};
    if (question->kind == SSAT_SCREEN_FATES)
        return compare_fates(walk);
    bool has_other_shares = false;
    while (ssat_next_phenotype(&walk)) {
        if (!walk.own || !walk.wild)
            return SSAT_OTHER_PHENOTYPES;
        has_other_shares |= are_apart(walk.own->share, walk.wild->share, 0);
    }
    return strcmp(outcome->count, wild_type->count) != 0    ? SSAT_OTHER_COUNT
           : has_other_shares                               ? SSAT_OTHER_SHARES
           : are_apart(outcome->score, wild_type->score, 0) ? SSAT_OTHER_SCORE
                                                            : SSAT_NO_DIFFERENCE;
}

const ssat_difference *ssat_find_differences(ssat_pool *results, const ssat_checks *checks,
                                             ssat_examiner **examiners, const ssat_planned *mutants,
                                             const ssat_outcome *outcomes, size_t count) {
    ssat_difference *found = SSAT_NEW(results, ssat_difference, count);
    ssat_pool *scratch = ssat_pool_child(results);
    ssat_outcome *answers = SSAT_NEW(scratch, ssat_outcome, count);
    bool *is_alike = SSAT_NEW(scratch, bool, count);
    for (size_t i = 0; i < count; i++) {
        found[i] = compare(checks->main, &outcomes[i]);
        is_alike[i] = found[i] == SSAT_NO_DIFFERENCE && mutants[i].mutant.changes.count;
    }
    for (size_t c = 0; c < checks->count; c++) {
        ssat_examine(examiners[c], scratch, mutants, count, is_alike, answers);
        for (size_t i = 0; i < count; i++) {
            ssat_difference own =
                is_alike[i] ? compare(checks->questions[c], &answers[i]) : SSAT_NO_DIFFERENCE;
            if (own != SSAT_NO_DIFFERENCE) {
                found[i] = own == SSAT_DIFFERENCE_UNKNOWN ? own : checks->findings[c];
                is_alike[i] = false;
            }
        }
    }
    for (size_t i = 0; i < count; i++)
        found[i] = is_alike[i] ? checks->otherwise : found[i];
    ssat_pool_free(scratch);
    return found;
}

const char *ssat_difference_word(ssat_difference difference) {
    static const char *const words[] = {[SSAT_NO_DIFFERENCE] = "",
                                        [SSAT_OUTPUTS_NOT_COMPARED] = "unknown",
                                        [SSAT_DIFFERENCE_UNKNOWN] = "timeout",
                                        [SSAT_OTHER_PHENOTYPES] = "phenotypes",
                                        [SSAT_OTHER_COUNT] = "count",
                                        [SSAT_OTHER_SHARES] = "shares",
                                        [SSAT_OTHER_SCORE] = "score",
                                        [SSAT_OTHER_OSCILLATION] = "oscillation",
                                        [SSAT_OTHER_OUTPUTS] = "outputs"};
    return words[difference];
}
