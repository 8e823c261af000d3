#include "analyze/report/interventions.h"

#include "analyze/report/html.h"

static bool needs_no_change(const ssat_intervention_list *list) {
    return list->rows.count && !list->rows.at[0].size;
}

void ssat_put_intervention_tile(ssat_pool *pool, ssat_sink *sink,
                                const ssat_intervention_list *list) {
    if (needs_no_change(list))
        ssat_put_tile(sink, "0", "changes needed for the goal");
    else
        ssat_put_tile(sink, ssat_format(pool, "%zu%s", list->rows.count, list->is_cut ? "+" : ""),
                      list->rows.count == 1 ? "intervention" : "interventions");
}

/* Those of one size, from `first` on. Returns where the next size starts. */
static size_t put_size(ssat_sink *sink, const ssat_intervention_list *list, size_t first) {
    enum { MOST_IN_VIEW = 60 };
    const ssat_listed_intervention *rows = list->rows.at;
    size_t end = first, size = rows[first].size;
    while (end < list->rows.count && rows[end].size == size)
        end++;
    ssat_print(sink,
               "<details%s><summary>%s%zu with %zu change%s</summary><ul class='names sets'>\n",
               !first || end - first <= MOST_IN_VIEW ? " open" : "",
               list->is_cut && end == list->rows.count ? "The first " : "", end - first, size,
               ssat_plural(size));
    for (size_t i = first; i < end; i++) {
        ssat_put(sink, "<li>");
        ssat_put_markup(sink, rows[i].spelling);
        if (rows[i].caveat)
            ssat_print(sink, " <span class=note>(%s)</span>", rows[i].caveat);
        ssat_put_char(sink, '\n');
    }
    ssat_put(sink, "</ul></details>\n");
    return end;
}

void ssat_put_interventions(ssat_sink *sink, const ssat_intervention_list *list) {
    ssat_put(sink, "<h2>Interventions</h2>\n<p>The goal is ");
    ssat_put_element(sink, "code", list->goal);
    ssat_print(sink, ", in %s.</p>\n",
               list->judges_traps ? "every state of every minimal trap space"
                                  : "every stable state, of which there must be one");
    if (needs_no_change(list)) {
        ssat_put(sink, "<p>The model meets it without any change.</p>\n");
        if (list->rows.at[0].caveat)
            ssat_print(sink, "<p>However, %s.</p>\n", list->rows.at[0].caveat);
        return;
    }
    if (list->rows.count)
        ssat_put_note(sink, "Each holds its variables at those levels, as `--fix` does, and needs "
                            "all of them.");
    for (size_t first = 0; first < list->rows.count;)
        first = put_size(sink, list, first);
    const char *other = list->rows.count ? " other" : "";
    if (list->is_cut)
        ssat_put_note(sink, "There are more; `stablesat control` writes them all.");
    else if (list->is_exhausted)
        ssat_print(sink,
                   "<p>There is no%s minimal intervention of any size, with the variables and "
                   "levels that may be used.</p>\n",
                   other);
    else
        ssat_print(sink, "<p>There is no%s minimal intervention with up to %zu change%s.</p>\n",
                   other, list->max_size, ssat_plural(list->max_size));
}
