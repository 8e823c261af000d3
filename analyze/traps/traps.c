/* Questions, and their answers as counts. */
#include "analyze/traps/traps.h"

#include "analyze/subspace/closure.h"
#include "analyze/traps/solver.h"

#include <inttypes.h>

ssat_traps *ssat_traps_new(ssat_pool *pool, const ssat_model *model, ssat_trap_question question) {
    ssat_traps *self = SSAT_NEW(pool, ssat_traps, 1);
    if (!question.resources.memory)
        question.resources.memory = SSAT_DEFAULT_MEMORY;
    question.resources.memory = (question.resources.memory + 1) / 2; /* For each way. */
    question.resources.threads = SSAT_MAX(question.resources.threads, 1);
    *self = (ssat_traps){pool, question,
                         question.shown ? question.shown : ssat_all_variables(pool, model)};
    self->is_projected = self->columns->count < model->variables.count || question.counts_behind;
    self->net = ssat_percolation_new(pool, ssat_bounds_new(pool, model), question.escapes_filter);
    self->survey = ssat_survey_new(pool, self->net, question.resources.memory);
    for (size_t c = 0; self->is_projected && c < self->columns->count; c++)
        self->survey->parts->is_shown[self->columns->at[c]] = true;
    self->survey->parts->ignores_hidden_loops =
        self->is_projected && !question.counts_behind && !question.is_oscillating;
    return self;
}

void ssat_traps_mutate(ssat_traps *traps, const ssat_mutant *mutant) {
    traps->mutant = mutant;
}

void ssat_traps_restart(ssat_traps *traps) {
    ssat_survey_start(traps->survey, traps->mutant);
    if (!traps->is_projected ||
        (traps->shadows && ssat_shadows_bytes(traps->shadows) < traps->question.resources.memory))
        return;
    ssat_pool_free(traps->shadow_pool);
    traps->shadow_pool = ssat_pool_child(traps->pool);
    traps->shadows = ssat_shadows_new(traps->shadow_pool, traps->net, traps->columns,
                                      traps->question.counts_behind);
    traps->survey->atlas.shadowed = 0;
}

ssat_shadow ssat_traps_shadow(ssat_traps *traps, ssat_way piece) {
    return ssat_shadow_of(traps->shadows, &traps->survey->atlas, piece,
                          traps->question.is_oscillating);
}

/* What the survey has of an answer: the count of the trap spaces, or else their shadow. */
typedef struct harvest {
    ssat_detour detour;
    bool wants_shadow;
    ssat_number count;
    ssat_shadow shadow;
} harvest;

static harvest new_harvest(ssat_traps *traps, bool counts_behind, bool wants_shadow) {
    return (harvest){{traps, ssat_pool_child(traps->pool), counts_behind}, wants_shadow};
}

/* Lets the survey and the detour take ever longer turns. True if the survey ended first. */
static bool gather(harvest *self) {
    ssat_traps *traps = self->detour.traps;
    ssat_traps_restart(traps);
    for (uint64_t budget = SSAT_SURVEY_HEAD_START;; budget += budget / 2) {
        uint64_t work_limit = traps->net->work + budget;
        ssat_way piece;
        ssat_reply reply;
        while ((reply = ssat_survey_next(traps->survey, UINT64_MAX, work_limit, &piece)) ==
               SSAT_SATISFIABLE)
            if (self->wants_shadow)
                self->shadow = ssat_shadow_union(traps->shadows, self->shadow,
                                                 ssat_traps_shadow(traps, piece));
            else
                ssat_atlas_tally(self->detour.pool, &traps->survey->atlas, piece,
                                 traps->question.is_oscillating, &self->count);
        if (reply == SSAT_UNSATISFIABLE)
            return true;
        /* What the survey has not done by now, the detour usually does sooner. */
        if (ssat_detour_count(&self->detour, budget * 2))
            return false;
    }
}

void ssat_count_behind(ssat_pool *pool, ssat_traps *traps, ssat_number *count) {
    harvest all = new_harvest(traps, true, false);
    ssat_number_copy(pool, count, gather(&all) ? &all.count : &all.detour.count);
    ssat_pool_free(all.detour.pool);
}

void ssat_count_traps(ssat_pool *pool, ssat_traps *traps, ssat_number *count) {
    if (!traps->is_projected) {
        ssat_count_behind(pool, traps, count);
        return;
    }
    harvest all = new_harvest(traps, false, true);
    if (gather(&all))
        ssat_shadow_size(pool, traps->shadows, all.shadow, count);
    else
        ssat_number_copy(pool, count, &all.detour.count);
    ssat_pool_free(all.detour.pool);
}

typedef struct phenotypes {
    ssat_pool *pool;
    size_t row_size;
    SSAT_LIST(uint8_t) cells;
    SSAT_LIST(ssat_number) counts;
} phenotypes;

static bool keep_phenotype(void *context, const uint8_t *cells, const ssat_number *count) {
    phenotypes *all = context;
    for (size_t i = 0; i < all->row_size; i++)
        SSAT_PUSH(all->pool, all->cells, cells[i]);
    SSAT_PUSH(all->pool, all->counts, (ssat_number){0});
    ssat_number_copy(all->pool, &SSAT_LAST(all->counts), count);
    return true;
}

void ssat_trap_phenotypes(ssat_traps *traps, ssat_trap_phenotype_sink *sink, void *context) {
    harvest all = new_harvest(traps, true, true);
    size_t width = traps->columns->count;
    phenotypes rows = {.pool = all.detour.pool, .row_size = width * 2};
    SSAT_RESERVE(rows.pool, rows.cells, 1);
    if (gather(&all))
        ssat_shadow_visit(traps->shadows, all.shadow, keep_phenotype, &rows);
    else
        ssat_detour_phenotypes(&all.detour, keep_phenotype, &rows);
    const uint32_t *order = ssat_sort_boxes(rows.pool, rows.cells.at, rows.counts.count, width);
    int *lows = SSAT_NEW(rows.pool, int, width), *highs = SSAT_NEW(rows.pool, int, width);
    for (size_t i = 0; i < rows.counts.count; i++) {
        ssat_spell_box(traps->net->bounds->model, traps->columns,
                       rows.cells.at + order[i] * rows.row_size, lows, highs);
        if (!sink(context, lows, highs, &rows.counts.at[order[i]]))
            break;
    }
    ssat_pool_free(rows.pool);
}

void ssat_trap_statistics(const ssat_traps *traps) {
    const ssat_percolation *net = traps->net;
    ssat_statistic(traps->pool, "closure", "%" PRIu32 " bounds, %" PRIu32 " gates",
                   net->bounds->count, net->node_count - net->bounds->count);
    ssat_statistic(traps->pool, "survey",
                   "%" PRIu64 " parts, %" PRIu64 " guesses, %" PRIu64 " calls of PicoSAT",
                   traps->survey->fork_count, net->guesses, net->solver_calls);
    ssat_statistic(traps->pool, "motifs", "%" PRIu64, traps->motif_count);
    ssat_statistic(traps->pool, "answered by", traps->detour_count ? "engine" : "survey");
}
