/* The table of phenotypes. */
#include "analyze/report/sections.h"

#include "analyze/report/html.h"

#include <string.h>

static void put_examples(ssat_sink *sink, const ssat_report_data *data, const ssat_view *levels) {
    /* Columns of the heat map that one row points to. */
    enum { MOST_EXAMPLES = 6 };
    size_t found = 0;
    ssat_put(sink, "<td class=left>");
    for (size_t k = 0; k < data->views.count; k++)
        if (ssat_has_phenotype(data, &data->views.at[k], levels) && found++ < MOST_EXAMPLES)
            ssat_put_view_label(sink, data, k, " class=choice");
    ssat_put(sink, found > MOST_EXAMPLES ? "\u2026" : "");
}

static void put_rows(ssat_sink *sink, const ssat_report_data *data, const ssat_phenotypes *list) {
    for (size_t r = 0; r < list->rows.count; r++) {
        const ssat_phenotype *row = &list->rows.at[r];
        ssat_put(sink, "<tr>");
        for (size_t i = 0; i < data->shown->count; i++)
            ssat_put_level_cell(sink, &data->model->variables.at[data->shown->at[i]],
                                row->levels.lows[i], row->levels.highs[i], row->levels.kind);
        ssat_put(sink, "<td class=number>");
        ssat_put_count(sink, row->count);
        ssat_print(sink, "<td class=left>%s",
                   row->levels.kind == SSAT_TRAP_VIEW ? "oscillating" : "stable");
        put_examples(sink, data, &row->levels);
        ssat_put_char(sink, '\n');
    }
}

void ssat_put_phenotypes(ssat_sink *sink, const ssat_report_data *data) {
    /* Bytes of all the names together, past which they stand upright. */
    enum { LONGEST_LEVEL_HEADER = 56 };
    if (!data->stable_phenotypes.rows.count && !data->oscillating_phenotypes.rows.count)
        return;
    ssat_put(sink, "<h2>Phenotypes</h2>\n");
    if (data->shows_outputs)
        ssat_put_note(sink, "The levels of the variables that regulate no other. `--show` chooses "
                            "different ones.");
    size_t width = 0;
    for (size_t i = 0; i < data->shown->count; i++)
        width += 2 + strlen(data->model->variables.at[data->shown->at[i]].name);
    ssat_print(sink, "<div class=scroll><table class='phenotypes%s'><thead><tr>",
               data->shown->count > SSAT_MANY_COLUMNS ? " wide" : "");
    for (size_t i = 0; i < data->shown->count; i++) {
        ssat_put(sink, width > LONGEST_LEVEL_HEADER ? "<th class=upright>" : "<th>");
        ssat_put_element(sink, "span", data->model->variables.at[data->shown->at[i]].name);
    }
    ssat_put(sink, "<th class=number>Number<th class=left>Kind<th class=left>Examples<tbody>\n");
    put_rows(sink, data, &data->stable_phenotypes);
    put_rows(sink, data, &data->oscillating_phenotypes);
    ssat_put(sink, "</table></div>\n");
    ssat_put_note(
        sink,
        ssat_format(
            data->pool,
            "A number counts stable states or %ss. It is not a probability; `--fates` adds those.",
            ssat_oscillation_noun(data)));
    if (data->stable_phenotypes.is_cut)
        ssat_put_note(sink, "There are more stable phenotypes; `stablesat count --show` writes "
                            "them all.");
    if (data->views.count > data->stable_views && !data->has_oscillating_phenotypes)
        ssat_put_note(sink, ssat_format(data->pool,
                                        "Not all oscillating phenotypes are here; `stablesat %s "
                                        "--oscillating --show` writes them.",
                                        ssat_oscillation_command(data)));
}
