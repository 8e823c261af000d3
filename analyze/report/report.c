#include "analyze/report/report.h"

#include "analyze/dynamics/check.h"
#include "analyze/dynamics/interactions.h"
#include "analyze/output/pictures/picture.h"
#include "convert/base/portable.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_DRAWN_VARIABLES = 400,
    MOST_DRAWN_ARCS = 900,
    MOST_LISTED = 5000,
    SECONDS_FOR_LAYOUT = 30
};

static const char style[] =
    "body{font:15px/1.45 "
    "system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:72rem;margin:2rem auto;padding:0 "
    "1.5rem}"
    "h1{font-size:1.6rem;margin-bottom:.2rem;overflow-wrap:anywhere}h2{font-size:1.2rem;margin-top:"
    "2.2rem;border-bottom:1px solid #ddd}"
    "p{margin:.5rem 0}.note{color:#555}.scroll{overflow:auto}summary{cursor:pointer;margin:.5rem 0}"
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:.15rem "
    "1.2rem}dt{color:#555}dd{margin:0;overflow-wrap:anywhere}"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}"
    ".list th,.list td{text-align:left;padding:.15rem 1.2rem .15rem 0;border-bottom:1px solid "
    "#eee;vertical-align:top;overflow-wrap:anywhere}"
    ".heat{font-size:13px}.heat td{min-width:1.7rem;padding:0 .3rem;text-align:center;border:1px "
    "solid #fff}"
    ".heat th{font-weight:400;padding:0 .3rem;white-space:nowrap}.heat tbody "
    "th{text-align:right;position:sticky;left:0;background:#fff}"
    ".heat thead th{color:#555}.free{background:#fbe9c6}.same{color:#777}.picture "
    "svg{max-width:100%;height:auto}"
    "#zoom:checked~.picture "
    "svg{max-width:none}.up{color:#0072B2;font-weight:600}.down{color:#b34d00;font-weight:600}";

void ssat_put_element(ssat_sink *sink, const char *tag, const char *text) {
    ssat_print(sink, "<%s>", tag);
    ssat_put_markup(sink, text);
    ssat_print(sink, "</%.*s>", (int)strcspn(tag, " "), tag);
}

static void put_fact(ssat_sink *sink, const char *name, const char *value) {
    ssat_put_element(sink, "dt", name);
    ssat_put_element(sink, "dd", value);
}

static void put_facts(ssat_pool *pool, const ssat_report *report, const ssat_number *total,
                      ssat_sink *sink) {
    const ssat_model *model = report->model;
    ssat_census census = ssat_take_census(model);
    ssat_put(sink, "<dl>");
    put_fact(sink, "Stable states", ssat_number_text(pool, total));
    put_fact(sink, "Variables",
             ssat_format(pool, "%zu, of which %zu multi-valued and %zu input%s",
                         model->variables.count, census.multivalued, census.inputs,
                         ssat_plural(census.inputs)));
    if (*report->changes)
        put_fact(sink, "Changed by", report->changes);
    put_fact(sink, "Format", model->format);
    put_fact(sink, "Computed by",
             ssat_format(pool, "stablesat %s, code %s", ssat_version(), report->code->name));
    ssat_put(sink, "</dl>\n");
    ssat_strings findings = ssat_check_model(pool, model);
    if (!findings.count)
        return;
    ssat_print(sink, "<details><summary>%zu thing%s in the model worth a look</summary><ul>\n",
               findings.count, ssat_plural(findings.count));
    for (size_t i = 0; i < findings.count; i++)
        ssat_put_element(sink, "li", findings.at[i]);
    ssat_put(sink, "</ul></details>\n");
}

typedef struct picture {
    const ssat_model *model;
    ssat_arcs arcs;
    const char *svg;
} picture;

static void draw_step(ssat_pool *pool, void *data) {
    picture *self = data;
    if (self->model->variables.count > MOST_DRAWN_VARIABLES || self->arcs.count > MOST_DRAWN_ARCS)
        ssat_fail(pool, SSAT_ERR_INPUT, "it is too large to read; 'stablesat graph' writes it");
    ssat_scene *scene =
        ssat_interaction_scene(&(ssat_drawing){.pool = pool}, self->model, self->arcs);
    ssat_arrange_scene(scene, SSAT_PLACE_ANYHOW);
    self->svg = ssat_scene_svg(scene).text.at;
}

static void put_arc_table(const picture *graph, ssat_sink *sink) {
    static const char *const effects[] = {"", "activates", "inhibits", "activates or inhibits"};
    ssat_put(sink, "<details><summary>As a table</summary><table "
                   "class=list><tr><th>Regulator<th>Effect<th>Target\n");
    for (size_t i = 0; i < SSAT_MIN(graph->arcs.count, MOST_LISTED); i++) {
        ssat_arc arc = graph->arcs.at[i];
        if (!arc.sign || graph->model->variables.at[arc.target].role != SSAT_REGULATED)
            continue;
        ssat_put(sink, "<tr>");
        ssat_put_element(sink, "td", graph->model->variables.at[arc.source].name);
        ssat_put_element(sink, "td", effects[arc.sign]);
        ssat_put_element(sink, "td", graph->model->variables.at[arc.target].name);
    }
    ssat_print(sink, "</table>%s</details>\n",
               graph->arcs.count > MOST_LISTED ? "<p class=note>The table is cut here.</p>" : "");
}

/* The page is still worth having without Graphviz. */
static const char *put_graph(ssat_pool *pool, const ssat_model *model, ssat_sink *sink) {
    picture graph = {model, ssat_find_interactions(pool, model, NULL), NULL};
    ssat_watch *watch = ssat_pool_watch(pool);
    double deadline = watch->deadline;
    watch->deadline = deadline > 0 ? deadline : ssat_now() + SECONDS_FOR_LAYOUT;
    ssat_error error;
    ssat_status status = ssat_attempt(ssat_pool_child(pool), draw_step, &graph, &error);
    watch->deadline = deadline;
    if (status == SSAT_ERR_MEMORY)
        ssat_fail_again(pool, &error);
    ssat_poll(pool);
    const char *warning =
        status == SSAT_OK
            ? NULL
            : ssat_format(pool, "the interaction graph is not drawn: %s", error.message);
    ssat_put(sink, "<h2>Interactions</h2>\n");
    if (warning)
        ssat_put_element(sink, "p class=note", ssat_format(pool, "T%s.", warning + 1));
    else
        ssat_print(sink,
                   "<p class=note>Signs come from what the rules do: <span class=up>blue arrows "
                   "activate</span>, "
                   "<span class=down>orange bars inhibit</span>, and black ones do either. Inputs "
                   "are grey.</p>\n"
                   "<input type=checkbox id=zoom><label for=zoom> Full size</label><div "
                   "class='picture scroll'>%s</div>\n",
                   graph.svg);
    put_arc_table(&graph, sink);
    return warning;
}

typedef struct screen_table {
    ssat_pool *pool;
    ssat_sink *sink;
    bool has_phenotypes;
    const char *wild_count;
    uint64_t changed, unchanged;
    ssat_sink *unchanged_rows;
} screen_table;

static void put_phenotypes(ssat_sink *sink, const char *opening, const char *list) {
    ssat_print(sink, "<td%s>", opening);
    for (; *list; list++)
        if (*list == ';')
            ssat_put(sink, "<br>");
        else
            ssat_put_markup(sink, (char[]){*list, '\0'});
}

static void put_screen_row(void *context, const ssat_screen_row *row) {
    screen_table *self = context;
    bool is_wild = !self->wild_count;
    if (is_wild)
        self->wild_count = ssat_copy(self->pool, ssat_slice_of(row->count));
    bool is_same =
        !is_wild && strcmp(row->count, self->wild_count) == 0 && !*row->gained && !*row->lost;
    ssat_sink *sink = is_same ? self->unchanged_rows : self->sink;
    if (!is_wild && ++*(is_same ? &self->unchanged : &self->changed) > MOST_LISTED)
        return;
    ssat_put(sink, "<tr><td>");
    ssat_put_markup(sink, row->mutant);
    if (*row->name)
        ssat_put_element(sink, "div class=note", row->name);
    ssat_put_element(sink, "td", row->count);
    if (self->has_phenotypes) {
        put_phenotypes(sink, "", row->phenotypes);
        put_phenotypes(sink, " class=up", row->gained);
        put_phenotypes(sink, " class=down", row->lost);
    }
    ssat_put_char(sink, '\n');
}

static void put_screen(ssat_pool *pool, const ssat_report *report, ssat_sink *sink) {
    const char *opening =
        report->shown
            ? "<table class=list><tr><th>Mutant<th>Stable states<th>Phenotypes<th>Gained<th>Lost\n"
            : "<table class=list><tr><th>Mutant<th>Stable states\n";
    const char *measure =
        report->shown ? "number of stable states or their phenotypes" : "number of stable states";
    screen_table table = {pool, ssat_sink_memory(pool), report->shown != NULL,
                          .unchanged_rows = ssat_sink_memory(pool)};
    ssat_run_screen(pool, &(ssat_screen){report->model,
                                         report->code,
                                         report->plan,
                                         report->shown,
                                         report->resources,
                                         {0},
                                         0,
                                         put_screen_row,
                                         &table});
    ssat_print(sink,
               "<h2>Mutants</h2>\n<p>%" PRIu64 " of %" PRIu64
               " mutants differ from the wild type in their %s.</p>\n%s%s</table>\n",
               table.changed, table.changed + table.unchanged, measure, opening,
               ssat_sink_content(table.sink).at);
    if (table.unchanged)
        ssat_print(sink,
                   "<details><summary>The other %" PRIu64 "</summary>%s%s</table></details>\n",
                   table.unchanged, opening, ssat_sink_content(table.unchanged_rows).at);
    if (table.changed > MOST_LISTED || table.unchanged > MOST_LISTED)
        ssat_print(sink,
                   "<p class=note>Each table is cut after %d mutants; <code>stablesat "
                   "screen</code> writes them all.</p>\n",
                   MOST_LISTED);
}

const char *ssat_write_report(ssat_pool *pool, const ssat_report *report, ssat_sink *output) {
    /* The page is put together in memory, so that a failure shows none of it. */
    ssat_sink *sink = ssat_sink_memory(pool);
    const char *title = ssat_base_name(report->model->file);
    ssat_number total =
        ssat_count_shard(pool, ssat_circuit_new(pool, report->model, report->code, (ssat_focus){0}),
                         report->resources, (ssat_shard){0});
    ssat_put(sink, "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n<meta name=viewport "
                   "content='width=device-width,initial-scale=1'>\n");
    ssat_put_element(sink, "title", title);
    ssat_print(sink, "\n<style>%s</style></head><body>\n", style);
    ssat_put_element(sink, "h1", title);
    put_facts(pool, report, &total, sink);
    const char *warning = put_graph(pool, report->model, sink);
    ssat_put_heat_map(pool, report, &total, sink);
    if (report->plan)
        put_screen(pool, report, sink);
    ssat_put(sink, "</body></html>\n");
    ssat_slice page = ssat_sink_content(sink);
    ssat_write(output, page.at, page.length);
    return warning;
}
