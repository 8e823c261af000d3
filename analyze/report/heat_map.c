/* A row for each variable that changes. The others are folded away, and in a large model variables
 * with the same row share it. */
#include "analyze/report/sections.h"

#include "analyze/output/palette.h"
#include "analyze/report/html.h"
#include "analyze/stable/states.h"
#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <inttypes.h>

enum {
    MOST_SINGLE_ROWS = 80,        /* With more rows, equal ones are joined. */
    MOST_ROWS_OF_ONE_COLUMN = 30, /* With more, a single state is a list of names. */
    /* These keep the page small: */
    MOST_ROWS = 1000,
    MOST_CELLS = 25000,
    MOST_NAMES = 12000
};

/* A variable that is folded away, with the levels that it always has. */
typedef struct constant {
    uint32_t variable;
    int low, high;
} constant;

typedef struct heat_map {
    ssat_pool *pool;
    ssat_sink *sink;
    const ssat_report_data *data;
    size_t first, end; /* The views that are its columns; none for the shares. */
    SSAT_LIST(ssat_ids) rows;
    SSAT_LIST(constant) constants;
    size_t names_left;
} heat_map;

static void put_some_names(heat_map *self, const uint32_t *variables, size_t count) {
    ssat_put_names(self->sink, self->data->model, variables, count, SSAT_MAX(self->names_left, 3));
    self->names_left -= SSAT_MIN(self->names_left, count);
}

static bool find_constant_in_views(const heat_map *self, constant *found) {
    const ssat_view *views = self->data->views.at;
    found->low = views[self->first].lows[found->variable];
    found->high = views[self->first].highs[found->variable];
    if (self->end - self->first == 1)
        return self->data->model->variables.count > MOST_ROWS_OF_ONE_COLUMN;
    for (size_t k = self->first; k < self->end; k++)
        if (views[k].lows[found->variable] != found->low ||
            views[k].highs[found->variable] != found->low)
            return false;
    return true;
}

static bool find_constant(const heat_map *self, constant *found) {
    if (self->first < self->end)
        return find_constant_in_views(self, found);
    const ssat_variable *variable = &self->data->model->variables.at[found->variable];
    for (int k = 0; k <= ssat_span(variable); k++)
        if (ssat_number_compare(&self->data->summary.counts[found->variable][k],
                                &self->data->total) == 0) {
            found->low = found->high = variable->lowest + k;
            return true;
        }
    return false;
}

/* The same for two variables exactly when their rows look the same. */
static uint64_t fingerprint(const heat_map *self, uint32_t v) {
    const ssat_variable *variable = &self->data->model->variables.at[v];
    uint64_t hash = ssat_mix(ssat_pair((uint32_t)variable->lowest, (uint32_t)variable->highest));
    for (size_t k = self->first; k < self->end; k++) {
        const ssat_view *view = &self->data->views.at[k];
        hash = ssat_mix(hash + 1 + ssat_pair((uint32_t)view->lows[v], (uint32_t)view->highs[v]));
    }
    for (int k = 0; self->first == self->end && k < ssat_span(variable); k++) {
        const ssat_number *count = &self->data->summary.counts[v][k];
        hash = ssat_mix(hash + 1 + count->count);
        for (size_t limb = 0; limb < count->count; limb++)
            hash = ssat_mix(hash + count->at[limb]);
    }
    return hash;
}

static void sort_variables(heat_map *self) {
    ssat_ids changing = {0};
    for (uint32_t v = 0; v < self->data->model->variables.count; v++) {
        constant found = {.variable = v};
        ssat_tick(self->pool);
        if (find_constant(self, &found))
            SSAT_PUSH(self->pool, self->constants, found);
        else
            SSAT_PUSH(self->pool, changing, v);
    }
    ssat_map row_of = {.pool = self->pool};
    for (size_t i = 0; i < changing.count; i++) {
        uint64_t key = changing.count > MOST_SINGLE_ROWS ? fingerprint(self, changing.at[i]) : i;
        uint32_t row = ssat_map_get(&row_of, key);
        ssat_tick(self->pool);
        if (row >= self->rows.count) {
            row = (uint32_t)self->rows.count;
            ssat_map_put(&row_of, key, row);
            SSAT_PUSH(self->pool, self->rows, (ssat_ids){0});
        }
        SSAT_PUSH(self->pool, self->rows.at[row], changing.at[i]);
    }
}

static void put_row_header(heat_map *self, ssat_ids row) {
    /* Names that one row shows unfolded. */
    enum { MOST_IN_VIEW = 3 };
    bool is_folded = row.count > MOST_IN_VIEW;
    ssat_put(self->sink, is_folded ? "<tr><th><details><summary>" : "<tr><th><div>");
    ssat_put_names(self->sink, self->data->model, row.at, row.count, is_folded ? 1 : MOST_IN_VIEW);
    if (is_folded) {
        ssat_put(self->sink, "</summary>");
        put_some_names(self, row.at + 1, row.count - 1);
    }
    ssat_put(self->sink, is_folded ? "</details>" : "</div>");
}

/* Returns the number of its parts. */
static size_t put_bar(const heat_map *self, uint32_t v) {
    const ssat_variable *variable = &self->data->model->variables.at[v];
    size_t parts = 0;
    ssat_put(self->sink, "<td><div class=bar>");
    for (int level = variable->lowest; level <= variable->highest; level++) {
        const ssat_number *count = &self->data->summary.counts[v][level - variable->lowest];
        if (!count->count)
            continue;
        double share = ssat_number_ratio(count, &self->data->total);
        const char *percent = ssat_share_text(self->pool, count, &self->data->total);
        ssat_print(self->sink, "<span class=d%d style=flex:%.0f title='level %d: %s",
                   ssat_depth_of_level(level, variable->lowest, variable->highest), 1000 * share,
                   level, percent);
        if (ssat_number_clamped(count) < UINT64_MAX)
            ssat_print(self->sink, " (%" PRIu64 ")", ssat_number_clamped(count));
        ssat_put(self->sink, "'>");
        if (share > 0.06)
            ssat_print(self->sink, "<b>%d</b>%s%s", level, share > 0.27 ? ": " : "",
                       share > 0.27 ? percent : "");
        ssat_put(self->sink, "</span>");
        parts++;
    }
    ssat_put(self->sink, "</div>");
    return parts;
}

static void put_column_headers(const heat_map *self) {
    const ssat_report_data *data = self->data;
    ssat_put(self->sink, "<thead>");
    if (self->first < data->stable_views && data->stable_views < self->end)
        ssat_print(self->sink,
                   "<tr><th class=corner><th class=span colspan=%zu>stable"
                   "<th class=span colspan=%zu>oscillating",
                   data->stable_views, self->end - data->stable_views);
    ssat_put(self->sink, "<tr><th class=corner>");
    for (size_t k = self->first; k < self->end; k++) {
        ssat_put(self->sink, "<th>");
        ssat_put_view_label(self->sink, data, k, "");
    }
}

static void put_table(heat_map *self) {
    size_t columns = self->end - self->first, cells = 0, row = 0;
    ssat_print(self->sink, "<div class=scroll><table class='%s%s'>", columns ? "heat" : "shares",
               columns > SSAT_MANY_COLUMNS ? " wide" : "");
    if (columns)
        put_column_headers(self);
    ssat_put(self->sink, "<tbody>\n");
    for (; row < SSAT_MIN(self->rows.count, MOST_ROWS) && cells < MOST_CELLS; row++) {
        uint32_t v = self->rows.at[row].at[0];
        put_row_header(self, self->rows.at[row]);
        for (size_t k = self->first; k < self->end; k++) {
            const ssat_view *view = &self->data->views.at[k];
            ssat_put_level_cell(self->sink, &self->data->model->variables.at[v], view->lows[v],
                                view->highs[v], view->kind);
        }
        /* A part of a bar takes the bytes of several cells. */
        cells += columns ? columns : 5 * put_bar(self, v);
        ssat_put_char(self->sink, '\n');
    }
    ssat_put(self->sink, "</table></div>\n");
    size_t left_out = 0;
    for (; row < self->rows.count; row++)
        left_out += self->rows.at[row].count;
    if (left_out)
        ssat_put_note(self->sink,
                      ssat_format(self->pool,
                                  "The table leaves out %zu more variable%s. `stablesat %s` has "
                                  "them all.",
                                  left_out, ssat_plural(left_out),
                                  !columns ? "summary"
                                  : self->first < self->data->stable_views
                                      ? "stable"
                                      : ssat_oscillation_command(self->data)));
}

static int compare_constants(const void *first, const void *second, void *context) {
    (void)context;
    const constant *a = first, *b = second;
    int widths = (b->low < b->high) - (a->low < a->high);
    return widths               ? widths
           : a->low != b->low   ? b->low - a->low
           : a->high != b->high ? b->high - a->high
                                : (a->variable > b->variable) - (a->variable < b->variable);
}

/* A paragraph for each level. With no table they are the result itself, and stay in view. */
static void put_constants(heat_map *self) {
    /* Names past which the list starts folded. */
    enum { MOST_IN_VIEW = 300 };
    const constant *all = self->constants.at;
    size_t count = self->constants.count;
    ssat_sort(self->constants.at, count, sizeof *all, compare_constants, NULL);
    ssat_print(self->sink, "<details class=constants%s><summary>",
               self->rows.count || count > MOST_IN_VIEW ? "" : " open");
    if (self->end - self->first == 1)
        ssat_print(self->sink, "The levels of all %zu variables", count);
    else
        ssat_print(self->sink, "%zu variable%s the same in %s", count, count == 1 ? " is" : "s are",
                   self->first < self->end ? "all columns" : "all stable states");
    ssat_put(self->sink, "</summary>\n");
    ssat_ids names = {0};
    for (size_t i = 0; i < count; i++) {
        SSAT_PUSH(self->pool, names, all[i].variable);
        if (i + 1 < count && all[i + 1].low == all[i].low && all[i + 1].high == all[i].high)
            continue;
        if (all[i].low == all[i].high)
            ssat_print(self->sink, "<p><b>At %d:</b> ", all[i].low);
        else
            ssat_print(self->sink, "<p><b>%s %d..%d:</b> ",
                       self->first < self->data->stable_views ? "At any of" : "Oscillating in",
                       all[i].low, all[i].high);
        put_some_names(self, names.at, names.count);
        ssat_put(self->sink, "</p>\n");
        names.count = 0;
    }
    ssat_put(self->sink, "</details>\n");
}

static void put_map(ssat_sink *sink, const ssat_report_data *data, size_t first, size_t end) {
    heat_map self = {ssat_pool_child(data->pool), sink, data, first, end, .names_left = MOST_NAMES};
    sort_variables(&self);
    if (self.rows.count)
        put_table(&self);
    if (self.constants.count)
        put_constants(&self);
    ssat_pool_free(self.pool);
}

void ssat_put_heat_map(ssat_sink *sink, const ssat_report_data *data) {
    size_t first = data->has_summary ? data->stable_views : 0;
    if (first) {
        ssat_put(sink, "<div class=map>");
        put_map(sink, data, 0, 0);
        ssat_put(sink, "</div>\n");
    }
    if (first < data->views.count) {
        ssat_put(sink, "<div class=map>");
        put_map(sink, data, first, data->views.count);
        ssat_put(sink, "</div>\n");
    }
}
