#include "analyze/output/narrow.h"

#include <string.h>

static const char *cell(const ssat_table *table, size_t row, size_t column) {
    return table->held.at[row * table->headers.count + column];
}

static void put_varying(const ssat_table *table, const bool *is_constant) {
    size_t name_width = strlen("state"),
           cell_width =
               strlen(ssat_format(table->pool, "%llu", (unsigned long long)table->row_count));
    for (size_t c = 0; c < table->headers.count; c++)
        for (size_t row = 0; row < table->row_count && !is_constant[c]; row++) {
            name_width = SSAT_MAX(name_width, ssat_width(ssat_slice_of(table->headers.at[c])));
            cell_width = SSAT_MAX(cell_width, strlen(cell(table, row, c)));
        }
    size_t per_block = SSAT_MAX(
        (table->screen_width - SSAT_MIN(name_width, table->screen_width)) / (cell_width + 1), 1);
    for (size_t first = 0; first < table->row_count; first += per_block) {
        size_t end = SSAT_MIN(first + per_block, table->row_count);
        ssat_print(table->sink, "%-*s", (int)name_width, "state");
        for (size_t row = first; row < end; row++)
            ssat_print(table->sink, " %*zu", (int)cell_width, row + 1);
        for (size_t c = 0; c < table->headers.count; c++) {
            if (is_constant[c])
                continue;
            ssat_print(table->sink, "\n%s%*s", table->headers.at[c],
                       (int)(name_width - ssat_width(ssat_slice_of(table->headers.at[c]))), "");
            for (size_t row = first; row < end; row++)
                ssat_print(table->sink, " %*s", (int)cell_width, cell(table, row, c));
        }
        ssat_put(table->sink, "\n\n");
    }
}

/* Lists the constant columns that have `value`, and takes them out of `is_constant`. */
static void put_group(const ssat_table *table, bool *is_constant, const char *value) {
    const char *lead = ssat_format(
        table->pool, table->row_count > 1 ? "At %s in all these states:" : "At %s:", value);
    size_t used = strlen(lead);
    ssat_put(table->sink, lead);
    for (size_t c = 0; c < table->headers.count; c++) {
        if (!is_constant[c] || strcmp(cell(table, 0, c), value) != 0)
            continue;
        size_t width = ssat_width(ssat_slice_of(table->headers.at[c])) + 1;
        bool wraps = used + width > table->screen_width;
        ssat_print(table->sink, "%s %s", wraps ? "\n " : "", table->headers.at[c]);
        used = (wraps ? 1 : used) + width;
        is_constant[c] = false;
    }
    ssat_put_char(table->sink, '\n');
}

void ssat_put_upright(const ssat_table *table) {
    bool *is_constant = SSAT_NEW(table->pool, bool, table->headers.count), has_varying = false;
    for (size_t c = 0; c < table->headers.count && table->row_count; c++) {
        is_constant[c] = true;
        for (size_t row = 1; row < table->row_count; row++)
            is_constant[c] &= strcmp(cell(table, row, c), cell(table, 0, c)) == 0;
        has_varying |= !is_constant[c];
    }
    if (has_varying)
        put_varying(table, is_constant);
    for (;;) {
        const char *least = NULL;
        for (size_t c = 0; c < table->headers.count; c++)
            if (is_constant[c] && (!least || strverscmp(cell(table, 0, c), least) < 0))
                least = cell(table, 0, c);
        if (!least)
            break;
        put_group(table, is_constant, least);
    }
}

void ssat_put_paragraphs(const ssat_table *table) {
    int width = 0;
    for (size_t c = 0; c < table->headers.count; c++)
        width = SSAT_MAX(width, (int)strlen(table->headers.at[c]));
    for (size_t i = 0; i < table->row_count * table->headers.count; i++) {
        const char *header = table->headers.at[i % table->headers.count];
        ssat_put(table->sink, i && i % table->headers.count == 0 ? "\n" : "");
        for (ssat_slice rest = ssat_slice_of(table->held.at[i]), part;
             ssat_split(&rest, ';', &part) && part.length; header = "")
            ssat_print(table->sink, "%-*s  %.*s\n", width, header, (int)part.length, part.at);
    }
}
