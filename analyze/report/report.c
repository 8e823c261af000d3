/* The order of the page: results first, and the model's facts last. */
#include "analyze/report/report.h"

#include "analyze/report/html.h"
#include "analyze/report/optional_parts.h"
#include "analyze/report/sections.h"
#include "convert/base/portable.h"

#include <string.h>

enum { MOST_LISTED_ARCS = 2000, MOST_LISTED_WARNINGS = 200 }; /* Rows on the page. */

typedef struct page {
    ssat_pool *pool;
    ssat_sink *sink;
    const ssat_report *report;
    const ssat_report_data *data;
    ssat_optional_parts parts;
    const char *total;
} page;

static void put_counted_tile(const page *self, const char *digits, const char *thing) {
    ssat_put_tile(self->sink, digits,
                  ssat_format(self->pool, "%s%s", thing, strcmp(digits, "1") != 0 ? "s" : ""));
}

static void put_tiles(const page *self) {
    const ssat_report_data *data = self->data;
    const ssat_phenotypes *phenotypes = &data->stable_phenotypes;
    ssat_put(self->sink, "<ul class=tiles>\n");
    put_counted_tile(self, self->total, "stable state");
    if (data->oscillating_count)
        put_counted_tile(self, data->oscillating_count,
                         ssat_format(self->pool, "oscillating %s", ssat_oscillation_noun(data)));
    if (phenotypes->rows.count)
        put_counted_tile(
            self,
            ssat_format(self->pool, "%zu%s", phenotypes->rows.count, phenotypes->is_cut ? "+" : ""),
            "stable phenotype");
    if (self->report->mutants.map)
        ssat_put_mutant_tile(self->sink, self->report->mutants.map);
    if (self->report->interventions)
        ssat_put_intervention_tile(self->sink, self->report->interventions);
    ssat_put(self->sink, "</ul>\n");
}

static void explain_oscillation(const page *self) {
    const ssat_report_data *data = self->data;
    size_t listed = data->views.count - data->stable_views;
    if (data->attractors)
        ssat_put_note(
            self->sink,
            ssat_format(self->pool,
                        listed
                            ? "A column marked A is an oscillating attractor under %ssynchronous "
                              "steps. A range or * gives the levels that a variable takes in it."
                            : "No attractor oscillates under %ssynchronous steps.",
                        data->attractors->is_synchronous ? "" : "a"));
    else if (listed)
        ssat_put_note(
            self->sink,
            ssat_format(
                self->pool,
                "%s a minimal trap space in which the model keeps oscillating, and which it never "
                "leaves. A range or * marks a variable that does not settle there.",
                data->stable_views ? "A column marked T is" : "Each column is"));
    if (!data->has_all_oscillating)
        ssat_put_note(
            self->sink,
            data->oscillating_count
                ? ssat_format(
                      self->pool,
                      "These are the first %zu. `stablesat %s --oscillating` lists them all.",
                      listed, ssat_oscillation_command(data))
                : "The search for oscillating trap spaces did not finish in the time "
                  "that a report gives it; try `stablesat traps --oscillating`.");
}

static void explain_data(const page *self) {
    static const char *const readings[] = {
        [SSAT_EVERY_STATE] = "Each column is a stable state. Darker is higher within the "
                             "variable's range.",
        [SSAT_PATTERNS] = "Each column is a pattern of stable states: a grey cell stands for each "
                          "of its levels, and * for all. No state is in two columns.",
        [SSAT_SAMPLE] = "There are too many stable states to show. Each bar divides them by the "
                        "level of the variable. These are counts of states, not probabilities."};
    const ssat_report_data *data = self->data;
    bool has_traps = data->views.count > data->stable_views;
    ssat_print(self->sink, "<h2>%s</h2>\n",
               !has_traps           ? "Stable states"
               : data->attractors   ? "Attractors"
               : data->stable_views ? "Stable states and trap spaces"
                                    : "Trap spaces");
    if (data->stable_views)
        ssat_put_note(self->sink,
                      data->coverage == SSAT_SAMPLE && !data->has_summary
                          ? "There are too many stable states to show. Each column is one example. "
                            "`stablesat summary` gives the share of each level."
                          : readings[data->coverage]);
    else
        ssat_print(self->sink, "<p>There is no stable state%s.</p>\n",
                   data->model->filter == SSAT_TRUE ? ", so the model keeps oscillating"
                                                    : " in which the guard holds");
    explain_oscillation(self);
}

static void put_choices(const page *self) {
    const ssat_report_data *data = self->data;
    if (data->views.count > 1)
        ssat_put_element(self->sink, "span class=note",
                         data->coverage == SSAT_SAMPLE ? "Show an example" : "Show");
    for (size_t k = 0; k < data->views.count; k++) {
        ssat_print(self->sink, "<input type=radio name=view id=v%zu%s>", k + 1,
                   k ? "" : " checked");
        ssat_put_view_label(self->sink, data, k, "");
    }
}

static void put_network(const page *self) {
    /* How far the picture may shrink, and its widths in pixels for a zoom button and an overview.
     */
    enum { BESIDE_PERCENT = 75, LEAST_PERCENT = 58, SMALL = 480, LARGE = 2100 };
    const ssat_optional_parts *parts = &self->parts;
    if (parts->why_no_picture) {
        ssat_put(self->sink, "</div>\n");
        ssat_put_element(self->sink, "p class=note",
                         ssat_format(self->pool, "The interaction graph is not drawn: %s.",
                                     parts->why_no_picture));
        return;
    }
    /* It goes beside the heat map if it need not shrink much for that, and scrolls before its names
     * get too small. A huge one starts as an overview. */
    double width = parts->picture.width;
    ssat_print(self->sink, "<div class=network style='flex-basis:%.0fpx;--least:%.0fpx'>",
               width * BESIDE_PERCENT / 100, width > LARGE ? 0 : width * LEAST_PERCENT / 100);
    put_choices(self);
    if (width > SMALL)
        ssat_put(self->sink, "<input type=checkbox id=zoom><label for=zoom>Full size</label>");
    ssat_print(self->sink, "\n<div class=picture>%s</div></div></div>\n", parts->picture.text.at);
}

static void put_cycles(const page *self) {
    if (!self->data->attractor_states.count)
        return;
    ssat_put(self->sink, "<h2>The states of the oscillating attractors</h2>\n");
    if (self->parts.drawn_cycles)
        ssat_print(self->sink, "<div class=picture>%s</div>\n", self->parts.cycles.text.at);
    if (self->parts.drawn_cycles < self->data->attractor_states.count)
        ssat_put_note(self->sink,
                      ssat_format(self->pool,
                                  "%s too large to draw here. `stablesat attractors --sizes` "
                                  "counts their states, and `--states` lists them.",
                                  self->parts.drawn_cycles ? "The others are" : "They are"));
}

static void put_fact(const page *self, const char *name, const char *value) {
    ssat_put_element(self->sink, "dt", name);
    ssat_put_element(self->sink, "dd", value);
}

static void put_facts(const page *self) {
    const ssat_model *model = self->data->model;
    ssat_census census = ssat_take_census(model);
    ssat_put(self->sink, "<h2>The model</h2>\n<dl>");
    put_fact(self, "Variables",
             ssat_format(self->pool, "%zu, of which %zu multi-valued and %zu input%s",
                         model->variables.count, census.multivalued, census.inputs,
                         ssat_plural(census.inputs)));
    put_fact(self, "Format", model->format);
    put_fact(self, "Computed by", ssat_format(self->pool, "stablesat %s", ssat_version()));
    ssat_put(self->sink, "</dl>\n");
    if (strlen(self->total) > SSAT_LONGEST_COUNT)
        ssat_print(self->sink,
                   "<details><summary>The exact number of stable states</summary><p>%s</p>"
                   "</details>\n",
                   self->total);
}

static void put_warnings(const page *self) {
    ssat_strings warnings = self->parts.warnings;
    if (!self->parts.is_linted)
        ssat_put_note(self->sink, "It was not checked for likely mistakes; try `stablesat info`.");
    if (!warnings.count)
        return;
    ssat_print(self->sink,
               "<details><summary>%zu thing%s in the model worth a look</summary><ul>\n",
               warnings.count, ssat_plural(warnings.count));
    for (size_t i = 0; i < SSAT_MIN(warnings.count, MOST_LISTED_WARNINGS); i++)
        ssat_put_element(self->sink, "li", warnings.at[i]);
    ssat_put(self->sink, "</ul>");
    if (warnings.count > MOST_LISTED_WARNINGS)
        ssat_put_note(self->sink, "The list is cut here; `stablesat info` has the rest.");
    ssat_put(self->sink, "</details>\n");
}

static void put_arc_table(const page *self) {
    static const char *const effects[] = {"", "activates", "inhibits", "activates or inhibits"};
    const ssat_model *model = self->data->model;
    ssat_arcs arcs = self->parts.arcs;
    if (!self->parts.has_arcs || !arcs.count)
        return;
    ssat_print(self->sink,
               "<details><summary>%zu interaction%s</summary><table class=list><thead><tr>"
               "<th>Regulator<th>Effect<th>Target<tbody>\n",
               arcs.count, ssat_plural(arcs.count));
    for (size_t i = 0; i < SSAT_MIN(arcs.count, MOST_LISTED_ARCS); i++) {
        const char *threshold = ssat_threshold_text(self->pool, model, &arcs.at[i]);
        ssat_put(self->sink, "<tr><td>");
        ssat_put_markup(self->sink, model->variables.at[arcs.at[i].source].name);
        ssat_print(self->sink, "%s%s<td>%s<td>", threshold ? " at " : "",
                   threshold ? threshold : "", effects[arcs.at[i].sign]);
        ssat_put_markup(self->sink, model->variables.at[arcs.at[i].target].name);
        ssat_put_char(self->sink, '\n');
    }
    ssat_put(self->sink, "</table>");
    if (arcs.count > MOST_LISTED_ARCS)
        ssat_put_note(self->sink, "The table is cut here; `stablesat graph --format tsv` has all.");
    ssat_put(self->sink, "</details>\n");
}

static void put_head(const page *self) {
    const char *title = ssat_base_name(self->data->model->file), *caption = self->report->caption;
    ssat_put(self->sink, "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
                         "<meta name=viewport content='width=device-width,initial-scale=1'>\n");
    ssat_put_element(self->sink, "title", title);
    ssat_put_style(self->sink, self->data->views.count);
    ssat_put(self->sink, "</head><body>\n");
    ssat_put_element(self->sink, "h1", title);
    if (caption && *caption)
        ssat_put_element(self->sink, "p class=note", caption);
}

static void compose(const page *self) {
    put_head(self);
    put_tiles(self);
    if (self->report->fates)
        ssat_put_fate_bars(self->sink, self->report->fates);
    ssat_put_phenotypes(self->sink, self->data);
    explain_data(self);
    ssat_put(self->sink, "<div class=states>\n");
    ssat_put_heat_map(self->sink, self->data);
    put_network(self);
    put_cycles(self);
    if (self->report->mutants.map)
        ssat_put_mutant_map(self->sink, self->report->mutants.map);
    if (self->report->mutants.pairs)
        ssat_put_pair_matrix(self->sink, self->report->mutants.pairs);
    if (self->report->interventions)
        ssat_put_interventions(self->sink, self->report->interventions);
    put_facts(self);
    ssat_put_model_notes(self->pool, self->sink, self->data->model);
    put_warnings(self);
    ssat_put_rules(self->pool, self->sink, self->data->model);
    put_arc_table(self);
    ssat_put(self->sink, "</body></html>\n");
}

void ssat_write_report(ssat_report *report, ssat_sink *sink) {
    ssat_pool *pool = report->data.pool;
    /* The page is put together in memory, so that a failure shows none of it. */
    page self = {pool,
                 ssat_sink_memory(pool),
                 report,
                 &report->data,
                 ssat_find_optional_parts(&report->data, report->placement),
                 ssat_number_text(pool, &report->data.total)};
    /* All results are in, and the little that remains is not worth losing them for. */
    ssat_pool_watch(pool)->deadline = 0;
    compose(&self);
    ssat_slice text = ssat_sink_content(self.sink);
    ssat_write(sink, text.at, text.length);
}
