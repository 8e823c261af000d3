#include "analyze/report/interventions.h"

#include "analyze/report/html.h"
#include "convert/base/names.h"
#include "convert/mutant.h"

enum {
    MOST_ROWS = 2000, /* Interventions on the page. */
    MOST_IN_VIEW = 60 /* Of one size. A larger size with more starts folded. */
};

typedef struct row {
    const char *spelling;
    size_t size;
    const uint32_t *changes; /* Numbers in the list's `changes`. */
    const char *caveat;      /* May be NULL. */
} row;

struct ssat_intervention_list {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_control_request *request;
    ssat_names changes;  /* The spelling of each single change. */
    SSAT_LIST(row) rows; /* By size. */
    bool is_cut;         /* There are more within `max_size`. */
    bool is_exhausted;   /* There is no other of any size. */
};

static bool keep_row(void *context, const ssat_intervention *found) {
    static const char *const caveats[] = {[SSAT_NO_ESCAPE] = NULL,
                                          [SSAT_ESCAPES] = "it can also oscillate outside the goal",
                                          [SSAT_ESCAPE_UNKNOWN] =
                                              "its oscillations were not checked"};
    ssat_intervention_list *list = context;
    list->is_cut = list->rows.count == MOST_ROWS;
    if (list->is_cut)
        return false;
    uint32_t *changes = SSAT_NEW(list->pool, uint32_t, found->size);
    for (size_t i = 0; i < found->size; i++) {
        ssat_change change = found->changes[i];
        const char *spelling =
            ssat_mutant_spelling(list->pool, list->model, &(ssat_mutant){.changes = {&change, 1}});
        changes[i] = ssat_names_add(&list->changes, ssat_slice_of(spelling));
    }
    SSAT_PUSH(list->pool, list->rows,
              (row){ssat_copy(list->pool, ssat_slice_of(found->spelling)), found->size, changes,
                    caveats[found->escape]});
    return true;
}

ssat_intervention_list *ssat_list_interventions(ssat_pool *pool, const ssat_model *model,
                                                const ssat_control *control,
                                                const ssat_control_request *request) {
    ssat_intervention_list *list = SSAT_NEW(pool, ssat_intervention_list, 1);
    *list = (ssat_intervention_list){pool, model, request, {.pool = pool}};
    ssat_control_outcome outcome = {0};
    ssat_control_run(pool, control, keep_row, list, &outcome);
    list->is_exhausted = outcome.is_exhausted;
    return list;
}

static bool needs_no_change(const ssat_intervention_list *list) {
    return list->rows.count && !list->rows.at[0].size;
}

void ssat_put_intervention_tile(ssat_sink *sink, const ssat_intervention_list *list) {
    if (needs_no_change(list))
        ssat_put_tile(sink, "0", "changes needed for the goal");
    else
        ssat_put_tile(sink,
                      ssat_format(list->pool, "%zu%s", list->rows.count, list->is_cut ? "+" : ""),
                      list->rows.count == 1 ? "intervention" : "interventions");
}

/* The change that most of the rows have; SSAT_NONE if no two share one. */
static uint32_t commonest_change(const ssat_intervention_list *list, ssat_ids rows) {
    uint32_t *uses = SSAT_NEW(list->pool, uint32_t, list->changes.list.count), best = SSAT_NONE,
             most = 1;
    for (size_t i = 0; i < rows.count; i++)
        for (size_t k = 0; k < list->rows.at[rows.at[i]].size; k++)
            uses[list->rows.at[rows.at[i]].changes[k]]++;
    for (uint32_t change = 0; change < list->changes.list.count; change++)
        if (uses[change] > most) {
            most = uses[change];
            best = change;
        }
    ssat_release(uses);
    return best;
}

static bool has_change(const row *each, uint32_t change) {
    for (size_t k = 0; k < each->size; k++)
        if (each->changes[k] == change)
            return true;
    return false;
}

/* Its changes but for the shared one. The tooltip has them all. */
static void put_item(ssat_sink *sink, const ssat_intervention_list *list, const row *each,
                     uint32_t shared) {
    ssat_put(sink, "<li title=\"");
    ssat_put_markup(sink, each->spelling);
    ssat_put(sink, "\">");
    for (size_t k = 0, written = 0; k < each->size; k++)
        if (each->changes[k] != shared) {
            ssat_put(sink, written++ ? "," : "");
            ssat_put_markup(sink, list->changes.list.at[each->changes[k]]);
        }
    if (each->caveat)
        ssat_print(sink, " <span class=note>(%s)</span>", each->caveat);
    ssat_put_char(sink, '\n');
}

/* Writes the rows that have the commonest change, or all if none is shared, and removes them. */
static void put_group(ssat_sink *sink, const ssat_intervention_list *list, ssat_ids *rows,
                      bool is_first) {
    uint32_t shared = commonest_change(list, *rows);
    ssat_put(sink, "<div class=group>");
    if (shared != SSAT_NONE) {
        ssat_put(sink, "<p>");
        ssat_put_element(sink, "b", list->changes.list.at[shared]);
        ssat_put(sink, " with one of</p>");
    } else if (!is_first) {
        ssat_put(sink, "<p>Others</p>");
    }
    ssat_put(sink, "<ul class='names sets'>\n");
    size_t left = 0;
    for (size_t i = 0; i < rows->count; i++)
        if (shared == SSAT_NONE || has_change(&list->rows.at[rows->at[i]], shared))
            put_item(sink, list, &list->rows.at[rows->at[i]], shared);
        else
            rows->at[left++] = rows->at[i];
    rows->count = left;
    ssat_put(sink, "</ul></div>\n");
}

/* Those of one size, from `first` on. Returns where the next size starts. */
static size_t put_size(ssat_sink *sink, const ssat_intervention_list *list, size_t first) {
    size_t end = first, size = list->rows.at[first].size;
    ssat_ids rows = {0};
    for (; end < list->rows.count && list->rows.at[end].size == size; end++)
        SSAT_PUSH(list->pool, rows, (uint32_t)end);
    ssat_print(sink, "<details%s><summary>%s%zu with %zu change%s</summary>\n",
               !first || rows.count <= MOST_IN_VIEW ? " open" : "",
               list->is_cut && end == list->rows.count ? "The first " : "", rows.count, size,
               ssat_plural(size));
    while (rows.count)
        put_group(sink, list, &rows, rows.count == end - first);
    ssat_put(sink, "</details>\n");
    return end;
}

void ssat_put_interventions(ssat_sink *sink, const ssat_intervention_list *list) {
    ssat_put(sink, "<h2>Interventions</h2>\n<p>The goal is ");
    ssat_put_element(sink, "code", list->request->goal);
    ssat_print(sink, ". An intervention works if %s.</p>\n",
               list->request->traps
                   ? "every state of every minimal trap space meets the goal"
                   : "the model then has a stable state, and every stable state meets the goal");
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
                   other, list->request->max_size, ssat_plural(list->request->max_size));
}
