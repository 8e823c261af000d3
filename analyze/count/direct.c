#include "analyze/count/direct.h"

#include "analyze/sat/independent_support.h"
#include "convert/base/bitset.h"
#include "convert/base/portable.h"
#include "convert/base/state_set.h"

#include <inttypes.h>

/* The most blocking clauses that are active at once. More of them slow down propagation, and fewer
 * make for more solvers to load. */
enum { BLOCKED_AT_ONCE = 100 };

static int compare_uses(const void *a, const void *b, void *context) {
    const uint32_t *uses = context;
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    if (uses[left] != uses[right])
        return uses[left] > uses[right] ? -1 : 1;
    return left < right ? -1 : left > right;
}

/* Splits on free inputs first, which divide the solutions evenly, and then on the bits that most
 * gates read, which divide the work. */
static ssat_cubes shard_cubes(ssat_pool *pool, const ssat_allsat *enumerator, ssat_shard shard) {
    const ssat_cnf *cnf = enumerator->cnf;
    uint32_t *uses = SSAT_NEW(pool, uint32_t, cnf->gates.count);
    ssat_ids ranked = {0};
    for (size_t i = 0; i < cnf->inputs.count; i++)
        uses[cnf->inputs.at[i] >> 1]++;
    for (size_t i = 0; i < enumerator->variables.count; i++) {
        uint32_t variable = enumerator->variables.at[i];
        if (ssat_is_free(cnf->gates.at[variable]))
            uses[variable] |= 1U << 31;
        SSAT_PUSH(pool, ranked, variable);
    }
    if (shard.count > 1 && ranked.count)
        ssat_sort(ranked.at, ranked.count, sizeof *ranked.at, compare_uses, uses);
    return ssat_deal_cubes(pool, &ranked, shard);
}

static void choose_bits(ssat_direct *self) {
    ssat_allsat *enumerator = &self->enumerator;
    ssat_pool *pool = enumerator->pool;
    const ssat_ids *columns = &self->outline.columns;
    const bool *is_implied = ssat_implied_variables(pool, self->conversion, columns);
    SSAT_LIST(bool) marks = {0};
    for (size_t c = 0; c < columns->count; c++) {
        const ssat_support *support = &self->conversion->supports[columns->at[c]];
        for (uint32_t k = 1; k <= (uint32_t)support->coding->width; k++) {
            SSAT_PUSH(pool, enumerator->variables, support->first_bit + k);
            SSAT_PUSH(pool, marks, is_implied[columns->at[c]]);
        }
    }
    enumerator->is_implied = marks.at;
}

ssat_direct *ssat_direct_new(ssat_pool *pool, const ssat_model *model, const ssat_code *code,
                             const ssat_ids *shown, ssat_shard shard) {
    ssat_direct *self = SSAT_NEW(pool, ssat_direct, 1);
    ssat_allsat *enumerator = &self->enumerator;
    self->conversion = ssat_convert(pool, model, code);
    enumerator->cnf = ssat_encode_equations(pool, self->conversion, SSAT_FIXED_POINTS, NULL, 0);
    self->outline.model = model;
    self->outline.columns = *(shown ? shown : ssat_all_variables(pool, model));
    enumerator->pool = pool;
    enumerator->room = BLOCKED_AT_ONCE;
    choose_bits(self);
    /* The update formulas of a multi-valued variable read its own bits, so unit propagation does
     * not derive its level from its regulators. Probing does, and pays where most bits are such. */
    enumerator->probes = self->conversion->owner.count > model->variables.count * 3 / 2;
    ssat_cubes cubes = shard_cubes(pool, enumerator, shard);
    ssat_allsat_start(enumerator, cubes.at, cubes.count);
    return self;
}

void ssat_direct_levels(const ssat_direct *self, const uint64_t *solution, int *levels) {
    size_t next_bit = 0;
    for (size_t c = 0; c < self->outline.columns.count; c++) {
        uint32_t variable = self->outline.columns.at[c];
        const ssat_coding *coding = self->conversion->supports[variable].coding;
        bool word[SSAT_MOST_BITS];
        for (int k = 0; k < coding->width; k++)
            word[k] = ssat_bitset_has(solution, next_bit++);
        int steps =
            coding->width == 1 && coding->kind != SSAT_TABLE ? word[0] : ssat_psi(coding, word);
        if (steps < 0)
            ssat_fail_internal(self->enumerator.pool,
                               "PicoSAT gave a word that stands for no level");
        levels[c] = self->outline.model->variables.at[variable].lowest + steps;
    }
}

/* Returns the number of solutions. `visit` may be NULL. */
static uint64_t enumerate(ssat_direct *self, void (*visit)(void *), void *context) {
    ssat_allsat *enumerator = &self->enumerator;
    double start = ssat_now();
    uint64_t count = 0;
    while (ssat_allsat_next(enumerator, UINT64_MAX) == SSAT_SATISFIABLE) {
        ssat_progress(enumerator->pool, "states", ++count, 0);
        if (visit)
            visit(context);
    }
    ssat_statistic(enumerator->pool, "states from PicoSAT", "%" PRIu64, count);
    ssat_statistic(enumerator->pool, "PicoSAT calls", "%" PRIu64, enumerator->calls);
    ssat_statistic(enumerator->pool, "enumeration", "%.4f s", ssat_now() - start);
    return count;
}

uint64_t ssat_direct_count(ssat_direct *self) {
    return enumerate(self, NULL, NULL);
}

typedef struct tally {
    const ssat_direct *direct;
    const ssat_ids *variables;
    ssat_state_set phenotypes;
    SSAT_LIST(uint64_t) counts;
    int *state, *phenotype;
} tally;

static void tally_solution(void *context) {
    tally *self = context;
    ssat_direct_levels(self->direct, self->direct->enumerator.solution, self->state);
    for (size_t i = 0; i < self->variables->count; i++)
        self->phenotype[i] = self->state[self->variables->at[i]];
    if (ssat_state_set_add(&self->phenotypes, self->phenotype))
        SSAT_PUSH(self->phenotypes.pool, self->counts, 1);
    else
        self->counts.at[ssat_state_set_find(&self->phenotypes, self->phenotype)]++;
}

void ssat_direct_phenotypes(ssat_direct *self, const ssat_ids *variables, ssat_phenotype_sink *sink,
                            void *context) {
    ssat_pool *pool = ssat_pool_child(self->enumerator.pool);
    tally found = {self, variables, ssat_state_set_new(pool, variables->count),
                   .state = SSAT_NEW(pool, int, self->outline.columns.count),
                   .phenotype = SSAT_NEW(pool, int, variables->count)};
    enumerate(self, tally_solution, &found);
    const uint32_t *order = ssat_state_set_order(&found.phenotypes);
    ssat_number count = {0};
    for (size_t i = 0; i < found.counts.count; i++) {
        ssat_number_set(pool, &count, found.counts.at[order[i]]);
        if (!sink(context, ssat_state_at(&found.phenotypes, order[i]), &count))
            break;
    }
    ssat_pool_free(pool);
}
