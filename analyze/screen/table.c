#include "analyze/screen/table.h"

#include "analyze/screen/difference.h"

#include <math.h>
#include <string.h>

static const char *count_header(const ssat_screen *screen) {
    return screen->kind == SSAT_SCREEN_STATES  ? "stable_states"
           : screen->kind == SSAT_SCREEN_TRAPS ? "trap_spaces"
                                               : "attractors";
}

static bool is_of_fates(const ssat_screen_table *self) {
    return self->screen->kind == SSAT_SCREEN_FATES;
}

static bool has_ranges(const ssat_screen_table *self) {
    return self->screen->kind != SSAT_SCREEN_STATES;
}

static bool has_excess(const ssat_screen *screen) {
    return screen->score && screen->plan->has_pairs;
}

/* A variable may be called "score" or "name". Its column then gives way. */
static void rename_clashes(ssat_pool *pool, ssat_columns *columns, size_t first, size_t count) {
    ssat_names taken = {.pool = pool};
    for (size_t c = 0; c < columns->count; c++)
        if (c < first || c >= first + count)
            ssat_names_add(&taken, ssat_slice_of(columns->at[c].name));
    for (size_t c = first; c < first + count; c++)
        columns->at[c].name = ssat_names_add_unique(&taken, columns->at[c].name);
}

void ssat_add_screen_columns(ssat_pool *pool, const ssat_screen_table *self,
                             ssat_columns *columns) {
    const ssat_screen *screen = self->screen;
    if (self->environment)
        ssat_add_column(pool, columns, "inputs", SSAT_TEXTS);
    ssat_add_column(pool, columns, "mutant", SSAT_TEXTS);
    if (is_of_fates(self)) {
        ssat_add_column(pool, columns, "probability", SSAT_REALS);
        ssat_add_column(pool, columns, "error", SSAT_REALS);
        ssat_add_column(pool, columns, "change", SSAT_REALS);
    } else {
        ssat_add_column(pool, columns, count_header(screen), SSAT_COUNTS);
    }
    size_t first_variable = columns->count;
    if (self->is_tidy) {
        for (size_t i = 0; i < screen->shown->count; i++)
            ssat_add_column(pool, columns, screen->model->variables.at[screen->shown->at[i]].name,
                            SSAT_REALS);
        if (has_ranges(self))
            ssat_add_column(pool, columns, "ranges", SSAT_TEXTS);
    } else if (is_of_fates(self)) {
        ssat_add_column(pool, columns, "phenotype", SSAT_TEXTS);
    } else if (screen->shown) {
        ssat_add_column(pool, columns, "phenotypes", SSAT_TEXTS);
        ssat_add_column(pool, columns, "gained", SSAT_TEXTS);
        ssat_add_column(pool, columns, "lost", SSAT_TEXTS);
    }
    if (screen->plan->has_names)
        ssat_add_column(pool, columns, "name", SSAT_TEXTS);
    if (screen->score)
        ssat_add_column(pool, columns, "score", SSAT_REALS);
    if (has_excess(screen))
        ssat_add_column(pool, columns, "excess", SSAT_REALS);
    if (screen->finds_differences)
        ssat_add_column(pool, columns, "differs", SSAT_TEXTS);
    if (self->is_tidy)
        rename_clashes(pool, columns, first_variable, screen->shown->count);
}

/* Appends "A=0,B=1..2,C=*", or only those of its parts that are ranges. */
static void spell(const ssat_screen_table *self, const ssat_phenotype_walk *phenotype,
                  bool only_ranges, ssat_text *text) {
    ssat_pool *pool = self->rows->pool;
    size_t start = text->count;
    for (size_t i = 0; i < phenotype->width; i++) {
        const ssat_variable *variable =
            &self->screen->model->variables.at[self->screen->shown->at[i]];
        int low = phenotype->lows[i], high = phenotype->highs[i];
        if (only_ranges && low == high)
            continue;
        char storage[SSAT_RANGE_TEXT] = {(char)('0' + low % 10)};
        ssat_column column = {.lowest = variable->lowest, .highest = variable->highest};
        ssat_append(pool, text, ",", text->count > start);
        ssat_append_string(pool, text, variable->name);
        ssat_append(pool, text, "=", 1);
        ssat_append_string(
            pool, text,
            low == high && low <= 9 ? storage : ssat_cell_of_range(&column, low, high, storage));
    }
}

static ssat_text *emptied(ssat_screen_table *self, size_t which) {
    self->texts[which].count = 0;
    ssat_append(self->rows->pool, &self->texts[which], "", 0);
    return &self->texts[which];
}

static void list_phenotype(const ssat_screen_table *self, const ssat_phenotype_walk *phenotype,
                           ssat_text *list) {
    ssat_append(self->rows->pool, list, ";", list->count > 0);
    spell(self, phenotype, false, list);
}

static void put_lists(ssat_screen_table *self, const ssat_screen_row *row) {
    ssat_text *all = emptied(self, 0), *gained = emptied(self, 1), *lost = emptied(self, 2);
    ssat_phenotype_walk walk = {row->outcome, row->wild_type, self->screen->shown->count};
    while (ssat_next_phenotype(&walk)) {
        if (walk.own)
            list_phenotype(self, &walk, all);
        if (!walk.own || !walk.wild)
            list_phenotype(self, &walk, walk.own ? gained : lost);
    }
    bool has_both = row->outcome->count && row->wild_type->count;
    ssat_rows_text(self->rows, row->outcome->count ? all->at : "timeout");
    ssat_rows_text(self->rows, has_both ? gained->at : "timeout");
    ssat_rows_text(self->rows, has_both ? lost->at : "timeout");
}

/* A range stands at its middle, so that the columns hold numbers. `phenotype` may be NULL. */
static void put_levels(ssat_screen_table *self, const ssat_screen_row *row,
                       const ssat_phenotype_walk *phenotype) {
    for (size_t i = 0; i < self->screen->shown->count; i++)
        ssat_rows_real(self->rows,
                       phenotype ? (phenotype->lows[i] + phenotype->highs[i]) / 2.0 : NAN);
    ssat_text *ranges = emptied(self, 0);
    if (phenotype)
        spell(self, phenotype, true, ranges);
    if (has_ranges(self))
        ssat_rows_text(self->rows, row->outcome->count ? ranges->at : "timeout");
}

static void put_probability(ssat_screen_table *self, const ssat_screen_row *row,
                            const ssat_phenotype_walk *phenotype) {
    ssat_portion own = {.share = NAN, .error = NAN}, wild = own;
    if (phenotype)
        own = ssat_portion_in(row->outcome, phenotype->own);
    if (phenotype && row->wild_type->count)
        wild = ssat_portion_in(row->wild_type, phenotype->wild);
    ssat_rows_real(self->rows, own.share);
    ssat_rows_real(self->rows, own.error);
    ssat_rows_real(self->rows, ssat_rounded_difference(own.share, wild.share));
}

static void put_phenotype(ssat_screen_table *self, const ssat_screen_row *row,
                          const ssat_phenotype_walk *phenotype) {
    ssat_text *text = emptied(self, 0);
    if (phenotype)
        spell(self, phenotype, false, text);
    ssat_rows_text(self->rows, row->outcome->count ? text->at : "timeout");
}

static void put_line(ssat_screen_table *self, const ssat_screen_row *row,
                     const ssat_phenotype_walk *phenotype) {
    const ssat_screen *screen = self->screen;
    const char *count = phenotype && phenotype->own ? phenotype->own->count : row->outcome->count;
    if (self->environment)
        ssat_rows_text(self->rows, self->environment);
    ssat_rows_text(self->rows, row->mutant);
    if (is_of_fates(self))
        put_probability(self, row, phenotype);
    else
        ssat_rows_text(self->rows, count ? count : "timeout");
    if (self->is_tidy)
        put_levels(self, row, phenotype);
    else if (is_of_fates(self))
        put_phenotype(self, row, phenotype);
    else if (screen->shown)
        put_lists(self, row);
    if (screen->plan->has_names)
        ssat_rows_text(self->rows, row->name);
    if (screen->score)
        ssat_rows_real(self->rows, row->outcome->score);
    if (has_excess(screen))
        ssat_rows_real(self->rows, row->excess);
    if (screen->finds_differences)
        ssat_rows_text(self->rows, ssat_difference_word(row->difference));
}

/* A mutant without any phenotype still has a line. A fate that it has lost has one too. */
void ssat_put_screen_row(void *table, const ssat_screen_row *row) {
    ssat_screen_table *self = table;
    uint64_t before = self->rows->count;
    if ((self->is_tidy || is_of_fates(self)) && row->outcome->count) {
        ssat_phenotype_walk walk = {row->outcome, row->wild_type, self->screen->shown->count};
        while (ssat_next_phenotype(&walk))
            if (walk.own || is_of_fates(self))
                put_line(self, row, &walk);
    }
    if (self->rows->count == before)
        put_line(self, row, NULL);
    if (self->screen->kind >= SSAT_SCREEN_ATTRACTORS)
        ssat_rows_hurry(self->rows);
}
