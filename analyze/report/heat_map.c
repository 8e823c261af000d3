/* The stable states in a report. Shades of one blue stay apart for every kind of colour vision, and
 * each cell has its value as text too. */
#include "analyze/report/report.h"

#include "analyze/stable/patterns.h"
#include "analyze/stable/states.h"

enum { MOST_COLUMNS = 48, MOST_PHENOTYPES = 200, WIDE = 12 };

typedef struct range {
    int low, high;
} range;

typedef struct heat_map {
    ssat_pool *pool;
    const ssat_model *model;
    ssat_sink *sink;
    SSAT_LIST(range) cells; /* State after state. */
    size_t count;
} heat_map;

static bool keep_pattern(void *context, const int *lows, const int *highs) {
    heat_map *self = context;
    for (size_t v = 0; v < self->model->variables.count; v++)
        SSAT_PUSH(self->pool, self->cells, (range){lows[v], highs[v]});
    self->count++;
    return true;
}

static bool keep_state(void *context, const int *levels) {
    return keep_pattern(context, levels, levels);
}

static void put_shaded(ssat_sink *sink, double depth, const char *title, const char *text) {
    ssat_print(sink, "<td style='background:rgb(%d,%d,%d)%s'%s%s%s>", (int)(241 - 233 * depth),
               (int)(245 - 164 * depth), (int)(250 - 94 * depth), depth > 0.6 ? ";color:#fff" : "",
               *title ? " title='" : "", title, *title ? "'" : "");
    ssat_put_markup(sink, text);
}

static range cell_at(const heat_map *self, size_t column, size_t v) {
    return self->cells.at[column * self->model->variables.count + v];
}

static bool varies(const heat_map *self, size_t v) {
    for (size_t column = 0; column < self->count; column++)
        if (cell_at(self, column, v).low != cell_at(self, 0, v).low ||
            cell_at(self, column, v).high != cell_at(self, 0, v).low)
            return true;
    return false;
}

static void put_row(const heat_map *self, size_t v) {
    const ssat_variable *variable = &self->model->variables.at[v];
    char storage[SSAT_RANGE_TEXT];
    ssat_put(self->sink, "<tr>");
    ssat_put_element(self->sink, "th", variable->name);
    for (size_t column = 0; column < self->count; column++) {
        range cell = cell_at(self, column, v);
        const char *text = ssat_range_text(variable, cell.low, cell.high, storage);
        if (cell.low == cell.high)
            put_shaded(self->sink,
                       (double)(cell.low - variable->lowest) / SSAT_MAX(ssat_span(variable), 1), "",
                       text);
        else
            ssat_put_element(self->sink, "td class=free", text);
    }
    ssat_put_char(self->sink, '\n');
}

/* Lists the variables that have one level in all stable states; levels[v] is -1 for the others. */
static void put_constants(const heat_map *self, int *levels) {
    for (size_t count = self->model->variables.count;;) {
        int least = -1;
        for (size_t v = 0; v < count; v++)
            least = levels[v] >= 0 && (least < 0 || levels[v] < least) ? levels[v] : least;
        if (least < 0)
            return;
        ssat_print(self->sink, "<p><b>Always at %d:</b>", least);
        const char *lead = " ";
        for (size_t v = 0; v < count; v++)
            if (levels[v] == least) {
                ssat_put(self->sink, lead);
                ssat_put_markup(self->sink, self->model->variables.at[v].name);
                lead = ", ";
                levels[v] = -1;
            }
        ssat_put(self->sink, "</p>\n");
    }
}

static void put_columns(const heat_map *self) {
    size_t count = self->model->variables.count;
    int *constants = SSAT_NEW(self->pool, int, count);
    ssat_put(self->sink, "<div class=scroll><table class=heat><thead><tr><th>");
    for (size_t column = 1; column <= self->count; column++)
        ssat_print(self->sink, "<th>%zu", column);
    ssat_put(self->sink, "<tbody>\n");
    for (size_t v = 0; v < count; v++) {
        constants[v] =
            count > WIDE && self->count > 1 && !varies(self, v) ? cell_at(self, 0, v).low : -1;
        if (constants[v] < 0)
            put_row(self, v);
    }
    ssat_put(self->sink, "</table></div>\n");
    put_constants(self, constants);
}

static void put_summary(const heat_map *self, const ssat_report *report, const ssat_ids *all) {
    ssat_summary summary =
        ssat_summarise(self->pool, self->model, report->code, all, report->resources);
    int *constants = SSAT_NEW(self->pool, int, all->count), highest = 0, lowest = INT32_MAX;
    for (size_t v = 0; v < all->count; v++) {
        const ssat_variable *variable = &self->model->variables.at[v];
        constants[v] = -1;
        for (int k = 0; k <= ssat_span(variable); k++)
            if (ssat_number_compare(&summary.counts[v][k], &summary.total) == 0)
                constants[v] = variable->lowest + k;
        highest = SSAT_MAX(highest, constants[v] < 0 ? ssat_span(variable) : 0);
        lowest = SSAT_MIN(lowest, -variable->lowest);
    }
    ssat_print(self->sink,
               "<p class=note>There are too many to show. Each cell is the share of the stable "
               "states with the variable at that level%s; "
               "point at it for the exact number.</p>\n<div class=scroll><table "
               "class=heat><thead><tr><th>level",
               lowest ? ", counted from its lowest" : "");
    for (int k = 0; k <= highest; k++)
        ssat_print(self->sink, "<th>%s%d", lowest ? "+" : "", k);
    ssat_put(self->sink, "<tbody>\n");
    for (size_t v = 0; v < all->count; v++) {
        if (constants[v] >= 0)
            continue;
        ssat_put(self->sink, "<tr>");
        ssat_put_element(self->sink, "th", self->model->variables.at[v].name);
        for (int k = 0; k <= ssat_span(&self->model->variables.at[v]); k++) {
            const ssat_number *count = &summary.counts[v][k];
            put_shaded(self->sink, ssat_number_ratio(count, &summary.total),
                       ssat_number_text(self->pool, count),
                       ssat_share_text(self->pool, count, &summary.total));
        }
        ssat_put_char(self->sink, '\n');
    }
    ssat_put(self->sink, "</table></div>\n");
    put_constants(self, constants);
}

typedef struct phenotype_table {
    const heat_map *map;
    size_t width, rows;
} phenotype_table;

static bool put_phenotype(void *context, const int *levels, const ssat_number *count) {
    phenotype_table *self = context;
    if (self->rows++ == MOST_PHENOTYPES)
        return false;
    ssat_put(self->map->sink, "<tr>");
    for (size_t i = 0; i < self->width; i++)
        ssat_print(self->map->sink, "<td>%d", levels[i]);
    ssat_print(self->map->sink, "<td>%s\n", ssat_number_text(self->map->pool, count));
    return true;
}

static void put_phenotypes(const heat_map *self, const ssat_report *report,
                           const ssat_number *total) {
    ssat_put(self->sink, "<h2>Phenotypes</h2>\n<table class=list><tr>");
    for (size_t i = 0; i < report->shown->count; i++)
        ssat_put_element(self->sink, "th", self->model->variables.at[report->shown->at[i]].name);
    ssat_put(self->sink, "<th>Stable states\n");
    const ssat_circuit *circuit = ssat_circuit_new(self->pool, self->model, report->code,
                                                   (ssat_focus){.assumed = report->shown});
    phenotype_table table = {self, report->shown->count, 0};
    ssat_count_phenotypes(ssat_counter_new(self->pool, circuit, report->resources), &(ssat_ids){0},
                          total, report->shown, put_phenotype, &table);
    ssat_print(self->sink, "</table>%s\n",
               table.rows > MOST_PHENOTYPES
                   ? "<p class=note>The table is cut here; <code>stablesat count --show</code> "
                     "writes it all.</p>"
                   : "");
}

void ssat_put_heat_map(ssat_pool *pool, const ssat_report *report, const ssat_number *total,
                       ssat_sink *sink) {
    heat_map self = {.pool = pool, .model = report->model, .sink = sink};
    const ssat_ids *all = ssat_all_variables(pool, report->model);
    bool are_few = ssat_number_clamped(total) <= MOST_COLUMNS;
    ssat_put(sink, "<h2>Stable states</h2>\n");
    if (!total->count) {
        ssat_put(sink, "<p>There is no stable state.</p>\n");
        return;
    }
    ssat_listing listing = {.circuit =
                                ssat_circuit_new(pool, report->model, report->code,
                                                 (ssat_focus){.shown = are_few ? NULL : all}),
                            .resources = report->resources,
                            .sorts_few = true,
                            .limit = MOST_COLUMNS};
    if (are_few)
        ssat_list_states(pool, &listing, keep_state, &self);
    else
        ssat_list_patterns(pool, &listing, keep_pattern, &self);
    if (listing.is_cut) {
        put_summary(&self, report, all);
    } else {
        ssat_print(sink, "<p class=note>%s Darker is higher within the variable's range.</p>\n",
                   are_few ? "Each column is a stable state."
                           : "Each column is a pattern: * stands for any level, and no state is in "
                             "two columns.");
        put_columns(&self);
    }
    if (report->shown)
        put_phenotypes(&self, report, total);
}
