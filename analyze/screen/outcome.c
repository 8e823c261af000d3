#include "analyze/screen/outcome.h"

enum { MOST_PHENOTYPES = 10000 };

ssat_outcome ssat_outcome_new(ssat_pool *pool, const ssat_screen *screen) {
    return (ssat_outcome){pool, screen, .phenotypes.pool = pool};
}

void ssat_note_phenotype(ssat_outcome *self, const int *lows, const int *highs) {
    ssat_pool *pool = self->pool;
    const ssat_ids *shown = self->screen->shown;
    ssat_text spelling = {0};
    if (self->phenotypes.list.count == MOST_PHENOTYPES)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "a mutant has more than %d phenotypes; give --show fewer variables",
                  MOST_PHENOTYPES);
    for (size_t i = 0; i < shown->count; i++) {
        const ssat_variable *variable = &self->screen->model->variables.at[shown->at[i]];
        const char *comma = i ? "," : "", *name = variable->name;
        ssat_append_string(pool, &spelling,
                           lows[i] == highs[i] ? ssat_format(pool, "%s%s=%d", comma, name, lows[i])
                           : highs[i] - lows[i] == ssat_span(variable)
                               ? ssat_format(pool, "%s%s=*", comma, name)
                               : ssat_format(pool, "%s%s=%d..%d", comma, name, lows[i], highs[i]));
        SSAT_PUSH(pool, self->lows, lows[i]);
        SSAT_PUSH(pool, self->highs, highs[i]);
    }
    ssat_names_add(&self->phenotypes, (ssat_slice){spelling.at, spelling.count});
    ssat_release(spelling.at);
}

/* The phenotypes of `all` that `without` (perhaps NULL) does not have. */
static const char *join_phenotypes(ssat_pool *pool, const ssat_outcome *all,
                                   const ssat_outcome *without) {
    if (!all->count || (without && !without->count))
        return "timeout";
    ssat_text text = {0};
    for (size_t i = 0; i < all->phenotypes.list.count; i++) {
        const char *phenotype = all->phenotypes.list.at[i];
        if (without && ssat_names_find(&without->phenotypes, ssat_slice_of(phenotype)) != SSAT_NONE)
            continue;
        ssat_append_string(pool, &text, text.count ? ";" : "");
        ssat_append_string(pool, &text, phenotype);
    }
    return text.count ? text.at : "";
}

ssat_screen_row ssat_outcome_row(ssat_pool *pool, const ssat_outcome *outcome,
                                 const ssat_outcome *wild_type) {
    return (ssat_screen_row){.count = outcome->count ? outcome->count : "timeout",
                             .phenotypes = join_phenotypes(pool, outcome, NULL),
                             .gained = join_phenotypes(pool, outcome, wild_type),
                             .lost = join_phenotypes(pool, wild_type, outcome),
                             .phenotype_count = outcome->count ? outcome->phenotypes.list.count : 0,
                             .lows = outcome->lows.at,
                             .highs = outcome->highs.at};
}

bool ssat_finish_in_time(ssat_pool *pool, const ssat_screen *screen, ssat_step *step, void *data) {
    ssat_watch *watch = ssat_pool_watch(pool), usual = *watch;
    double deadline = screen->timeout > 0 ? ssat_now() + screen->timeout : 0;
    bool is_own_deadline = deadline > 0 && (usual.deadline <= 0 || deadline < usual.deadline);
    watch->on_progress = NULL;
    watch->on_statistic = NULL;
    watch->deadline = is_own_deadline ? deadline : usual.deadline;
    ssat_error error;
    ssat_status status = ssat_attempt(pool, step, data, &error);
    *watch = usual;
    if (status != SSAT_OK && !(status == SSAT_ERR_TIMEOUT && is_own_deadline))
        ssat_fail_again(pool, &error);
    return status == SSAT_OK;
}
