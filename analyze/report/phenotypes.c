/* The table of phenotypes. */
#include "analyze/report/sections.h"

#include "analyze/report/html.h"

#include <string.h>

static void put_examples(ssat_sink *sink, const ssat_fates *fates, const ssat_view *levels) {
    enum { MOST_EXAMPLES = 6 };
    size_t found = 0;
    ssat_put(sink, "<td class=left>");
    for (size_t k = 0; k < fates->views.count; k++)
        if (ssat_has_phenotype(fates, &fates->views.at[k], levels) && found++ < MOST_EXAMPLES)
            ssat_put_view_label(sink, fates, k, " class=choice");
    ssat_put(sink, found > MOST_EXAMPLES ? "\u2026" : "");
}

static void put_rows(ssat_sink *sink, const ssat_fates *fates, const ssat_phenotypes *list) {
    enum { LONGEST_BAR = 100 };
    for (size_t r = 0; r < list->rows.count; r++) {
        const ssat_phenotype *row = &list->rows.at[r];
        ssat_put(sink, "<tr>");
        for (size_t i = 0; i < fates->shown->count; i++)
            ssat_put_level_cell(sink, &fates->model->variables.at[fates->shown->at[i]],
                                row->levels.lows[i], row->levels.highs[i], row->levels.kind);
        ssat_put(sink, "<td class=number>");
        ssat_put_count(sink, row->count);
        if (row->levels.kind == SSAT_TRAP_VIEW)
            ssat_put(sink, "<td class=left>oscillating");
        else
            ssat_print(sink,
                       "<td class=left>stable<td><span class=share style=width:%.0fpx></span>",
                       LONGEST_BAR * row->share);
        ssat_put(sink, row->levels.kind == SSAT_TRAP_VIEW ? "<td>" : "");
        put_examples(sink, fates, &row->levels);
        ssat_put_char(sink, '\n');
    }
}

void ssat_put_phenotypes(ssat_sink *sink, const ssat_fates *fates) {
    enum { LONGEST_LEVEL_HEADER = 56 };
    if (!fates->stable_phenotypes.rows.count && !fates->oscillating_phenotypes.rows.count)
        return;
    ssat_put(sink, "<h2>Phenotypes</h2>\n");
    if (fates->shows_outputs)
        ssat_put_note(sink, "The levels of the variables that regulate no other. `--show` chooses "
                            "different ones.");
    size_t width = 0;
    for (size_t i = 0; i < fates->shown->count; i++)
        width += 2 + strlen(fates->model->variables.at[fates->shown->at[i]].name);
    ssat_print(sink, "<div class=scroll><table class='phenotypes%s'><thead><tr>",
               fates->shown->count > SSAT_MANY_COLUMNS ? " wide" : "");
    for (size_t i = 0; i < fates->shown->count; i++) {
        ssat_put(sink, width > LONGEST_LEVEL_HEADER ? "<th class=upright>" : "<th>");
        ssat_put_element(sink, "span", fates->model->variables.at[fates->shown->at[i]].name);
    }
    ssat_put(sink, "<th class=left colspan=3>Fates<th class=left>Such as<tbody>\n");
    put_rows(sink, fates, &fates->stable_phenotypes);
    put_rows(sink, fates, &fates->oscillating_phenotypes);
    ssat_put(sink, "</table></div>\n");
    if (fates->stable_phenotypes.is_cut)
        ssat_put_note(sink, "There are more stable phenotypes; `stablesat count --show` writes "
                            "them all.");
    if (fates->views.count > fates->stable_views && !fates->has_oscillating_phenotypes)
        ssat_put_note(sink, "Not all oscillating phenotypes are here; `stablesat traps "
                            "--oscillating --show` writes them.");
}
