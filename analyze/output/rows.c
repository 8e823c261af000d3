#include "analyze/output/rows.h"

#include "analyze/output/narrow.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

enum { MOST_HELD_CELLS = 200000, GAP = 2 };

/* The result is a block of the pool. */
static char *json_text(ssat_pool *pool, const char *text) {
    size_t room = strlen(text) * 6 + 2;
    char *quoted = SSAT_NEW(pool, char, room + 1);
    json_t *string = json_string_nocheck(text);
    size_t length = string ? json_dumpb(string, quoted, room, JSON_ENCODE_ANY) : 0;
    json_decref(string);
    if (!length)
        ssat_fail_memory(pool);
    return quoted;
}

ssat_table *ssat_table_new(ssat_pool *pool, ssat_sink *sink, ssat_table_format format,
                           ssat_strings headers) {
    ssat_table *table = SSAT_NEW(pool, ssat_table, 1);
    *table = (ssat_table){.pool = pool,
                          .sink = sink,
                          .format = format,
                          .headers = headers,
                          .widths = SSAT_NEW(pool, size_t, headers.count),
                          .keys = SSAT_NEW(pool, const char *, headers.count)};
    for (size_t c = 0; c < headers.count; c++) {
        table->widths[c] = ssat_width(ssat_slice_of(headers.at[c]));
        if (format == SSAT_JSON || format == SSAT_JSONL)
            table->keys[c] = json_text(pool, headers.at[c]);
    }
    return table;
}

static void put_aligned(ssat_table *table, size_t column, const char *text) {
    bool is_last = column + 1 == table->headers.count;
    size_t width = ssat_width(ssat_slice_of(text));
    ssat_print(
        table->sink, "%s%*s", text,
        is_last ? 0 : (int)(GAP + table->widths[column] - SSAT_MIN(width, table->widths[column])),
        "");
    ssat_put(table->sink, is_last ? "\n" : "");
}

void ssat_table_start(ssat_table *table) {
    if (table->has_header)
        return;
    table->has_header = true;
    if (table->format == SSAT_JSON)
        ssat_print(table->sink, "{\"%s\":[", table->holds_states ? "variables" : "columns");
    for (size_t c = 0; c < table->headers.count && table->format != SSAT_JSONL; c++) {
        char separator = table->format == SSAT_TSV ? '\t' : ',';
        if (table->format == SSAT_ALIGNED) {
            put_aligned(table, c, table->headers.at[c]);
        } else if (table->format == SSAT_JSON) {
            ssat_print(table->sink, "%s%s", c ? "," : "", table->keys[c]);
        } else {
            ssat_put_delimited(table->sink, separator, SSAT_CELL_NAME, table->headers.at[c]);
            ssat_put_char(table->sink, (char)(c + 1 < table->headers.count ? separator : '\n'));
        }
    }
    if (table->format == SSAT_JSON)
        ssat_print(table->sink, "],\"%s\":[", table->holds_states ? "states" : "rows");
    for (size_t i = 0, c = 0; i < table->held.count;
         i++, c = c + 1 < table->headers.count ? c + 1 : 0)
        put_aligned(table, c, table->held.at[i]);
}

static void put_json_cell(ssat_table *table, ssat_cell_kind kind, const char *text) {
    bool is_lines = table->format == SSAT_JSONL;
    ssat_put(table->sink, table->column ? "," : is_lines ? "{" : table->row_count ? ",\n[" : "\n[");
    if (is_lines)
        ssat_print(table->sink, "%s:", table->keys[table->column]);
    char *quoted = kind == SSAT_CELL_LEVEL ? NULL : json_text(table->pool, text);
    ssat_put(table->sink, quoted ? quoted : text);
    ssat_release(quoted);
    if (table->column + 1 == table->headers.count)
        ssat_put(table->sink, is_lines ? "}\n" : "]");
}

void ssat_table_cell(ssat_table *table, ssat_cell_kind kind, const char *text) {
    bool is_last = table->column + 1 == table->headers.count;
    if (table->format != SSAT_ALIGNED || table->held.count >= MOST_HELD_CELLS)
        ssat_table_start(table);
    if (!table->has_header) {
        SSAT_PUSH(table->pool, table->held, ssat_copy(table->pool, ssat_slice_of(text)));
        table->widths[table->column] =
            SSAT_MAX(table->widths[table->column], ssat_width(ssat_slice_of(text)));
    } else if (table->format == SSAT_ALIGNED) {
        put_aligned(table, table->column, text);
    } else if (table->format == SSAT_TSV || table->format == SSAT_CSV) {
        char separator = table->format == SSAT_TSV ? '\t' : ',';
        ssat_put_delimited(table->sink, separator, kind, text);
        ssat_put_char(table->sink, (char)(is_last ? '\n' : separator));
    } else {
        put_json_cell(table, kind, text);
    }
    table->column = is_last ? 0 : table->column + 1;
    table->row_count += is_last;
}

void ssat_table_level(ssat_table *table, int level) {
    char text[16] = {(char)('0' + level % 10)};
    if (level > 9)
        snprintf(text, sizeof text, "%d", level);
    ssat_table_cell(table, SSAT_CELL_LEVEL, text);
}

static bool is_too_wide(const ssat_table *table) {
    size_t width = 0;
    for (size_t c = 0; c < table->headers.count; c++)
        width += table->widths[c] + GAP;
    return table->screen_width && width > table->screen_width + GAP;
}

void ssat_table_end(ssat_table *table, bool is_complete) {
    if (table->format == SSAT_ALIGNED && !table->has_header && is_too_wide(table)) {
        (table->holds_states ? ssat_put_upright : ssat_put_paragraphs)(table);
        return;
    }
    ssat_table_start(table);
    if (table->format == SSAT_JSON)
        ssat_print(table->sink, "\n],\"complete\":%s}\n", is_complete ? "true" : "false");
}
