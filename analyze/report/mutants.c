#include "analyze/report/mutants.h"

#include "analyze/screen/screen.h"

typedef struct receiver {
    ssat_pool *pool;
    ssat_fate_bars *fates;
    ssat_mutant_sections sections;
    SSAT_LIST(uint8_t) differences; /* By row, from the screen that shows no variable. */
    size_t next;
} receiver;

static void keep_difference(void *context, const ssat_screen_row *row) {
    receiver *self = context;
    SSAT_PUSH(self->pool, self->differences, (uint8_t)row->difference);
}

static void hand_on(void *context, const ssat_screen_row *found) {
    receiver *self = context;
    ssat_screen_row row = *found;
    if (self->differences.count && row.difference == SSAT_NO_DIFFERENCE)
        row.difference = self->differences.at[self->next];
    self->next++;
    ssat_map_mutant(self->sections.map, &row);
    if (self->fates)
        ssat_add_fate_bar(self->fates, &row);
    if (self->sections.pairs)
        ssat_add_to_pair_matrix(self->sections.pairs, &row);
}

ssat_mutant_sections ssat_screen_for_report(ssat_pool *pool, ssat_screen screen,
                                            const ssat_ids *outputs, ssat_fate_bars *fates) {
    receiver self = {pool, fates};
    screen.finds_differences = true;
    screen.context = &self;
    /* A screen that shows nothing compares more, such as which inputs give which outputs. The page
     * must not pass a mutant that the command would not. */
    if (!screen.shown && outputs) {
        screen.sink = keep_difference;
        ssat_run_screen(pool, &screen);
        screen.shown = outputs;
    }
    self.sections.map = ssat_mutant_map_new(pool, &screen);
    if (screen.plan->pair_count)
        self.sections.pairs = ssat_pair_matrix_new(pool, &screen);
    screen.sink = hand_on;
    ssat_run_screen(pool, &screen);
    return self.sections;
}
