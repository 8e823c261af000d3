#include "analyze/screen/backend.h"

ssat_mutant ssat_relevant_changes(ssat_pool *pool, const ssat_screen_question *question,
                                  ssat_mutant mutant) {
    size_t count = 0;
    for (size_t i = 0; i < mutant.changes.count; i++) {
        /* A condition adds regulators, so that any variable may come to matter. */
        if (mutant.changes.at[i].condition)
            return mutant;
        count += question->matters[mutant.changes.at[i].variable];
    }
    if (count == mutant.changes.count)
        return mutant;
    ssat_mutant kept = {.changes.at = ssat_carve(pool, count * sizeof(ssat_change))};
    for (size_t i = 0; i < mutant.changes.count; i++)
        if (question->matters[mutant.changes.at[i].variable])
            kept.changes.at[kept.changes.count++] = mutant.changes.at[i];
    return kept;
}

bool ssat_finish_in_time(ssat_pool *pool, const ssat_screen *screen, ssat_step *step, void *data) {
    ssat_watch *watch = ssat_pool_watch(pool), usual = *watch;
    double deadline = screen->timeout > 0 ? ssat_now() + screen->timeout : 0;
    bool is_own_deadline = deadline > 0 && (usual.deadline <= 0 || deadline < usual.deadline);
    watch->on_progress = NULL;
    watch->on_statistic = NULL;
    watch->on_warning = NULL;
    watch->deadline = is_own_deadline ? deadline : usual.deadline;
    ssat_error error;
    ssat_status status = ssat_attempt(pool, step, data, &error);
    *watch = usual;
    if (status != SSAT_OK && !(status == SSAT_ERR_TIMEOUT && is_own_deadline))
        ssat_fail_again(pool, &error);
    return status == SSAT_OK;
}
