#include "analyze/output/rows.h"

#include "analyze/output/delimited.h"
#include "analyze/output/narrow.h"
#include "convert/base/portable.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* More cells are worth holding if they are then folded to fit a window. */
enum { MOST_HELD_CELLS = 200000, MOST_FOLDED_CELLS = 10000000 };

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

ssat_rows *ssat_rows_new(ssat_pool *pool, ssat_sink *sink, ssat_row_format format,
                         ssat_columns columns) {
    ssat_rows *rows = SSAT_NEW(pool, ssat_rows, 1);
    *rows = (ssat_rows){.pool = pool,
                        .sink = sink,
                        .format = format,
                        .columns = columns,
                        .variable_count = ssat_variable_column_count(columns),
                        .has_header = format == SSAT_PACKED || format == SSAT_JSONL,
                        .widths = SSAT_NEW(pool, size_t, columns.count),
                        .keys = SSAT_NEW(pool, const char *, columns.count)};
    for (size_t c = 0; c < columns.count; c++) {
        if (format == SSAT_ALIGNED)
            rows->widths[c] = ssat_width(ssat_slice_of(columns.at[c].name));
        if (format == SSAT_JSON || format == SSAT_JSONL)
            rows->keys[c] = json_text(pool, columns.at[c].name);
    }
    return rows;
}

static bool holds_states(const ssat_rows *rows) {
    return rows->variable_count == rows->columns.count;
}

static char separator_after(const ssat_rows *rows, size_t column) {
    return (char)(column + 1 == rows->columns.count ? '\n' : rows->format == SSAT_TSV ? '\t' : ',');
}

static void put_aligned(ssat_rows *rows, size_t column, const char *text) {
    if (column + 1 == rows->columns.count) {
        ssat_print(rows->sink, "%s\n", text);
        return;
    }
    ssat_put_padded(rows->sink, text, rows->widths[column]);
    ssat_print(rows->sink, "%*s", SSAT_GAP, "");
}

static void put_delimited(ssat_rows *rows, size_t column, ssat_cell_kind kind, const char *text) {
    ssat_put_delimited(rows->sink, rows->format == SSAT_TSV ? '\t' : ',', kind, text);
    ssat_put_char(rows->sink, separator_after(rows, column));
}

void ssat_rows_start(ssat_rows *rows) {
    if (rows->has_header)
        return;
    rows->has_header = true;
    if (rows->format == SSAT_JSON)
        ssat_print(rows->sink, "{\"%s\":[", holds_states(rows) ? "variables" : "columns");
    for (size_t c = 0; c < rows->columns.count; c++) {
        if (rows->format == SSAT_ALIGNED)
            put_aligned(rows, c, rows->columns.at[c].name);
        else if (rows->format == SSAT_JSON)
            ssat_print(rows->sink, "%s%s", c ? "," : "", rows->keys[c]);
        else
            put_delimited(rows, c, SSAT_CELL_NAME, rows->columns.at[c].name);
    }
    if (rows->format == SSAT_JSON)
        ssat_print(rows->sink, "],\"%s\":[", holds_states(rows) ? "states" : "rows");
    for (size_t i = 0, c = 0; i < rows->held.count;
         i++, c = c + 1 < rows->columns.count ? c + 1 : 0)
        put_aligned(rows, c, rows->held.at[i]);
}

static void put_json_cell(ssat_rows *rows, ssat_cell_kind kind, const char *text) {
    bool is_lines = rows->format == SSAT_JSONL;
    ssat_put(rows->sink, rows->column ? "," : is_lines ? "{" : rows->count ? ",\n[" : "\n[");
    if (is_lines) {
        ssat_put(rows->sink, rows->keys[rows->column]);
        ssat_put_char(rows->sink, ':');
    }
    char *quoted = kind == SSAT_CELL_LEVEL ? NULL : json_text(rows->pool, text);
    ssat_put(rows->sink, quoted ? quoted : text);
    ssat_release(quoted);
    if (rows->column + 1 == rows->columns.count)
        ssat_put(rows->sink, is_lines ? "}\n" : "]");
}

static void pass_cells(ssat_rows *rows, size_t count) {
    rows->column += count;
    if (rows->column < rows->columns.count)
        return;
    rows->column = 0;
    rows->count++;
    if (rows->format != SSAT_PACKED)
        return;
    ssat_write_from(rows->pool, rows->sink, rows->line.at, rows->line.count);
    rows->line.count = 0;
}

static void put_cell(ssat_rows *rows, ssat_cell_kind kind, const char *text) {
    if (rows->format != SSAT_ALIGNED ||
        rows->held.count >= (rows->window.height ? MOST_FOLDED_CELLS : MOST_HELD_CELLS))
        ssat_rows_start(rows);
    if (!rows->has_header) {
        SSAT_PUSH(rows->pool, rows->held, ssat_copy(rows->pool, ssat_slice_of(text)));
        rows->widths[rows->column] =
            SSAT_MAX(rows->widths[rows->column], ssat_width(ssat_slice_of(text)));
    } else if (rows->format == SSAT_ALIGNED) {
        put_aligned(rows, rows->column, text);
    } else if (rows->format == SSAT_PACKED) {
        ssat_append(rows->pool, &rows->line, text, strlen(text) + 1);
    } else if (rows->format == SSAT_TSV || rows->format == SSAT_CSV) {
        put_delimited(rows, rows->column, kind, text);
    } else {
        put_json_cell(rows, kind, text);
    }
    pass_cells(rows, 1);
}

void ssat_rows_text(ssat_rows *rows, const char *text) {
    bool is_ours = rows->columns.at[rows->column].content != SSAT_TEXTS;
    put_cell(rows, is_ours ? SSAT_CELL_PLAIN : SSAT_CELL_NAME, text);
}

void ssat_rows_number(ssat_rows *rows, int number) {
    char text[16] = {(char)('0' + number % 10)};
    if (number < 0 || number > 9)
        snprintf(text, sizeof text, "%d", number);
    put_cell(rows, SSAT_CELL_LEVEL, text);
}

void ssat_rows_real(ssat_rows *rows, double value) {
    char text[SSAT_REAL_TEXT];
    bool is_json = rows->format == SSAT_JSON || rows->format == SSAT_JSONL;
    put_cell(rows, SSAT_CELL_LEVEL,
             isnan(value) ? (is_json ? "null" : "") : ssat_cell_of_real(value, 10, text));
}

static void pack_ranges(ssat_rows *rows, const int *lows, const int *highs) {
    SSAT_RESERVE(rows->pool, rows->line, rows->line.count + rows->variable_count * 2);
    char *at = rows->line.at + rows->line.count;
    for (size_t c = 0; c < rows->variable_count; c++) {
        const ssat_column *column = &rows->columns.at[rows->column + c];
        *at++ = (char)(lows[c] - column->lowest);
        if (column->content == SSAT_RANGES)
            *at++ = (char)(highs[c] - column->lowest);
    }
    rows->line.count = (size_t)(at - rows->line.at);
    pass_cells(rows, rows->variable_count);
}

/* These cells never need quotes, so a whole row goes in one write. */
static void delimit_ranges(ssat_rows *rows, const int *lows, const int *highs) {
    ssat_rows_start(rows);
    SSAT_RESERVE(rows->pool, rows->line, rows->variable_count * SSAT_RANGE_TEXT);
    char *at = rows->line.at, separator = rows->format == SSAT_TSV ? '\t' : ',';
    for (size_t c = 0, count = rows->variable_count; c < count; c++) {
        char storage[SSAT_RANGE_TEXT];
        if (lows[c] == highs[c] && lows[c] <= 9)
            *at++ = (char)('0' + lows[c]);
        else
            at = ssat_copy_to(at, ssat_cell_of_range(&rows->columns.at[rows->column + c], lows[c],
                                                     highs[c], storage));
        *at++ = separator;
    }
    at[-1] = separator_after(rows, rows->column + rows->variable_count - 1);
    ssat_write(rows->sink, rows->line.at, (size_t)(at - rows->line.at));
    pass_cells(rows, rows->variable_count);
}

void ssat_rows_ranges(ssat_rows *rows, const int *lows, const int *highs) {
    char storage[SSAT_RANGE_TEXT];
    if (rows->format == SSAT_PACKED)
        pack_ranges(rows, lows, highs);
    else if (rows->format == SSAT_TSV || rows->format == SSAT_CSV)
        delimit_ranges(rows, lows, highs);
    else
        for (size_t c = 0; c < rows->variable_count; c++) {
            if (lows[c] == highs[c])
                ssat_rows_number(rows, lows[c]);
            else
                ssat_rows_text(rows, ssat_cell_of_range(&rows->columns.at[rows->column], lows[c],
                                                        highs[c], storage));
        }
}

void ssat_rows_levels(ssat_rows *rows, const int *levels) {
    ssat_rows_ranges(rows, levels, levels);
}

/* Allows a burst of writes at first and after a pause, and else one in each millisecond. */
void ssat_rows_hurry(ssat_rows *rows) {
    const double spacing = 0.001, burst = 0.2;
    double now = ssat_now();
    if (rows->hurried_until > now)
        return;
    rows->hurried_until = SSAT_MAX(rows->hurried_until, now - burst) + spacing;
    ssat_sink_flush(rows->sink);
}

static void put_held(ssat_rows *rows, bool is_complete) {
    if (rows->format != SSAT_ALIGNED || rows->has_header || !ssat_is_too_wide(rows))
        ssat_rows_start(rows);
    else if (ssat_is_variable_column(&SSAT_LAST(rows->columns)))
        ssat_put_upright(rows, is_complete);
    else
        ssat_put_paragraphs(rows);
}

void ssat_rows_end(ssat_rows *rows, bool is_complete) {
    put_held(rows, is_complete);
    if (rows->format == SSAT_JSON)
        ssat_print(rows->sink, "\n],\"complete\":%s}\n", is_complete ? "true" : "false");
}

void ssat_rows_break_off(ssat_rows *rows) {
    if (!rows->count)
        return;
    rows->held.count = SSAT_MIN(rows->held.count, rows->count * rows->columns.count);
    put_held(rows, false);
    ssat_sink_flush(rows->sink);
}
