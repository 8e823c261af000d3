/* The rules, and the notes and links of the model's file. All of it is written as text, and only a
 * web address becomes a link. */
#include "analyze/report/sections.h"

#include "analyze/report/html.h"
#include "convert/formats/speller.h"

#include <string.h>

enum {
    MOST_RULE_BYTES = 2000,
    MOST_NOTE_BYTES = 20000,   /* Of one note. */
    MOST_TABLE_BYTES = 400000, /* The table ends with the row that passes this. */
    MOST_LINKS = 200,          /* Of one note. */
    SHORT_NOTE_BYTES = 200     /* A longer note in the table starts folded. */
};

static bool is_web_address(const char *link) {
    size_t scheme = strcspn(link, ":");
    for (const char *at = link; *at; at++)
        if ((unsigned char)*at <= ' ')
            return false;
    return ssat_is_one_of((ssat_slice){link, scheme}, (const char *[]){"http", "https", NULL}) &&
           strncmp(link + scheme, "://", 3) == 0;
}

static void put_link(ssat_sink *sink, const char *link) {
    bool is_live = is_web_address(link);
    ssat_put(sink, "<li>");
    if (is_live) {
        ssat_put(sink, "<a rel=noreferrer href=\"");
        ssat_put_markup(sink, link);
        ssat_put(sink, "\">");
    }
    ssat_put_markup(sink, link);
    ssat_put(sink, is_live ? "</a>" : "");
}

/* At most so many bytes, in whole characters. */
static const char *shortened(ssat_pool *pool, const char *text, size_t most) {
    if (strlen(text) <= most)
        return text;
    while (most && (text[most] & 0xc0) == 0x80)
        most--;
    return ssat_format(pool, "%.*s\u2026", (int)most, text);
}

static bool has_notes(const ssat_notes *notes) {
    return notes->text || notes->links.count;
}

static void put_notes(ssat_pool *pool, ssat_sink *sink, const ssat_notes *notes) {
    if (notes->text) {
        ssat_put(sink, "<div class=said>");
        ssat_slice rest = ssat_slice_of(shortened(pool, notes->text, MOST_NOTE_BYTES)), line;
        while (ssat_split(&rest, '\n', &line)) {
            ssat_put_markup(sink, ssat_copy(pool, ssat_trim(line)));
            ssat_put_char(sink, '\n');
        }
        ssat_put(sink, "</div>");
    }
    if (!notes->links.count)
        return;
    ssat_put(sink, "<ul class='names links'>");
    for (size_t i = 0; i < SSAT_MIN(notes->links.count, MOST_LINKS); i++)
        put_link(sink, notes->links.at[i]);
    if (notes->links.count > MOST_LINKS)
        ssat_print(sink, "<li>and %zu more", notes->links.count - MOST_LINKS);
    ssat_put(sink, "</ul>");
}

void ssat_put_model_notes(ssat_pool *pool, ssat_sink *sink, const ssat_model *model) {
    if (!has_notes(&model->notes))
        return;
    ssat_put(sink, "<details open><summary>Notes in the file</summary>");
    put_notes(pool, sink, &model->notes);
    ssat_put(sink, "</details>\n");
}

static void put_notes_cell(ssat_pool *pool, ssat_sink *sink, const ssat_notes *notes) {
    bool is_folded =
        (notes->text && strlen(notes->text) > SHORT_NOTE_BYTES) || notes->links.count > 2;
    ssat_put(sink, "<td>");
    if (is_folded) {
        ssat_put(sink, "<details>");
        ssat_put_element(sink, "summary",
                         notes->text ? shortened(pool, notes->text, SHORT_NOTE_BYTES / 3)
                                     : ssat_format(pool, "%zu links", notes->links.count));
    }
    put_notes(pool, sink, notes);
    ssat_put(sink, is_folded ? "</details>" : "");
}

static void put_rule(ssat_sink *sink, ssat_speller *speller, const ssat_variable *variable,
                     uint32_t v) {
    ssat_put(sink, "<tr><td>");
    ssat_put_markup(sink, variable->name);
    if (variable->label && strcmp(variable->label, variable->name) != 0)
        ssat_put_element(sink, "div class=note", variable->label);
    ssat_print(sink, "<td>%d..%d<td>", variable->lowest, variable->highest);
    if (variable->role == SSAT_REGULATED)
        ssat_put_element(sink, "code", ssat_spell_rule(speller, v, MOST_RULE_BYTES));
    else
        ssat_put(sink, "input");
    if (variable->is_perturbed)
        ssat_put(sink, "<span class=note>changed from the file</span>");
}

void ssat_put_rules(ssat_pool *parent, ssat_sink *sink, const ssat_model *model) {
    ssat_pool *pool = ssat_pool_child(parent);
    ssat_speller *speller = ssat_speller_new(pool, model);
    bool is_annotated = false;
    for (size_t v = 0; v < model->variables.count; v++)
        is_annotated |= has_notes(&model->variables.at[v].notes);
    ssat_print(sink,
               "<details><summary>The rule of each variable%s</summary><table class='rules list'>"
               "<thead><tr><th>Variable<th>Levels<th>Rule%s<tbody>\n",
               is_annotated ? ", with its notes" : "", is_annotated ? "<th>Notes" : "");
    size_t end = ssat_sink_content(sink).length + MOST_TABLE_BYTES;
    uint32_t v = 0;
    for (; v < model->variables.count && ssat_sink_content(sink).length < end; v++) {
        put_rule(sink, speller, &model->variables.at[v], v);
        if (is_annotated)
            put_notes_cell(pool, sink, &model->variables.at[v].notes);
        ssat_put_char(sink, '\n');
    }
    ssat_put(sink, "</table>");
    if (v < model->variables.count)
        ssat_put_note(sink,
                      "The table is cut here; `stablesat convert --multivalued` writes all rules.");
    ssat_put(sink, "</details>\n");
    ssat_pool_free(pool);
}
