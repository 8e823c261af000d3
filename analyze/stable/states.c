#include "analyze/stable/states.h"

#include "analyze/stable/patterns.h"
#include "convert/base/portable.h"

#include <stdio.h>
#include <string.h>

static bool put_state(void *rows, const int *levels) {
    ssat_rows_levels(rows, levels);
    return true;
}

void ssat_tabulate_set(ssat_rows *rows, const ssat_state_set *states) {
    const uint32_t *order = ssat_state_set_order(states);
    for (size_t i = 0; i < states->count; i++)
        ssat_rows_levels(rows, ssat_state_at(states, order[i]));
}

enum { MOST_PLANES = 4 }; /* For levels of one digit. */

/* The text of eight columns: a digit and a separator for each. */
typedef uint16_t octet __attribute__((vector_size(16), aligned(1), may_alias));

/* Every row is the row of lowest levels plus the binary digits of its own. */
typedef struct layout {
    const char *opening, *closing;
    ssat_strings leads; /* What stands before each level. */
    bool skips_first_comma;
    size_t row_size;
    char *lowest_row; /* NULL unless each column takes exactly two bytes. */
    octet ones[256];
} layout;

/* Inlined for each number of planes, so that their loops unroll. */
static inline __attribute__((always_inline)) char *
add_digits(const layout *form, const ssat_batch batch, char *at, size_t plane_count) {
    size_t columns = batch.circuit->columns.count, opening = strlen(form->opening),
           octets = (columns + 7) / 8;
    const octet *lowest = (const octet *)form->lowest_row;
    for (size_t solution = 0; solution < batch.count; solution++, at += columns * 2) {
        for (size_t i = 0; i < opening; i++)
            *at++ = form->opening[i];
        for (size_t word = 0; word < batch.column_words; word++) {
            uint64_t digits[MOST_PLANES];
            for (size_t plane = 0; plane < plane_count; plane++)
                digits[plane] = ssat_batch_digits(&batch, solution, plane, word);
            for (size_t i = word * 8, end = SSAT_MIN(i + 8, octets); i < end; i++) {
                octet text = lowest[i];
                for (size_t plane = 0; plane < plane_count; digits[plane++] >>= 8)
                    text += form->ones[digits[plane] & 255] << plane;
                ((octet *)at)[i] = text;
            }
        }
    }
    return at;
}

static void render_by_addition(const layout *form, const ssat_batch *batch, char **cursor) {
    size_t planes = batch->plane_count;
    *cursor = planes == 1   ? add_digits(form, *batch, *cursor, 1)
              : planes == 2 ? add_digits(form, *batch, *cursor, 2)
              : planes == 3 ? add_digits(form, *batch, *cursor, 3)
                            : add_digits(form, *batch, *cursor, MOST_PLANES);
}

static void render_cell_by_cell(const layout *form, const ssat_batch *batch, char **cursor) {
    int *levels = SSAT_NEW(batch->pool, int, form->leads.count);
    char *at = *cursor;
    for (size_t solution = 0; solution < batch->count; solution++) {
        ssat_batch_levels(batch, solution, levels);
        at = ssat_copy_to(at, form->opening);
        for (size_t c = 0; c < form->leads.count; c++) {
            for (const char *lead = form->leads.at[c]; *lead; lead++)
                *at++ = *lead;
            int power = 1;
            while (power * 10 <= levels[c])
                power *= 10;
            for (; power > 1; power /= 10)
                *at++ = (char)('0' + levels[c] / power % 10);
            *at++ = (char)('0' + levels[c] % 10);
        }
        at = ssat_copy_to(at, form->closing);
    }
    ssat_release(levels);
    *cursor = at;
}

static void render(const void *context, const ssat_batch *batch, uint64_t first, ssat_text *text) {
    const layout *form = context;
    SSAT_RESERVE(batch->pool, *text, text->count + batch->count * form->row_size + sizeof(octet));
    char *start = text->at + text->count, *end = start;
    (form->lowest_row ? render_by_addition : render_cell_by_cell)(form, batch, &end);
    if (form->skips_first_comma && first == 0 && end > start)
        memmove(start, start + 1, (size_t)(--end - start));
    text->count = (size_t)(end - text->at);
}

static const layout *lay_out(const ssat_rows *rows, const ssat_circuit *circuit) {
    ssat_pool *pool = rows->pool;
    layout *form = SSAT_NEW(pool, layout, 1);
    bool is_array = rows->format == SSAT_JSON, is_object = rows->format == SSAT_JSONL;
    const char *separator = rows->format == SSAT_TSV ? "\t" : ",";
    form->opening = is_array ? ",\n[" : is_object ? "{" : "";
    form->closing = is_array ? "]" : is_object ? "}\n" : "\n";
    form->skips_first_comma = is_array;
    form->row_size = strlen(form->opening) + strlen(form->closing);
    char *row = SSAT_NEW(pool, char, circuit->columns.count * 2 + sizeof(octet));
    bool is_even = !is_object;
    for (size_t c = 0; c < circuit->columns.count; c++) {
        const ssat_variable *variable = &circuit->model->variables.at[circuit->columns.at[c]];
        const char *lead = c ? separator : "";
        SSAT_PUSH(pool, form->leads,
                  is_object ? ssat_format(pool, "%s%s:", lead, rows->keys[c]) : lead);
        form->row_size += strlen(SSAT_LAST(form->leads)) + (variable->highest > 9 ? 7 : 1);
        is_even &= variable->highest <= 9;
        row[c * 2] = (char)('0' + variable->lowest % 10);
        row[c * 2 + 1] = *(c + 1 < circuit->columns.count ? separator : form->closing);
    }
    form->lowest_row = is_even ? row : NULL;
    for (size_t digits = 0; digits < 256; digits++)
        for (size_t i = 0; i < 8; i++)
            ((char *)&form->ones[digits])[i * 2] = (char)(digits >> i & 1);
    return form;
}

/* Eight binary digits, one in each byte, from a table by the byte that holds them. Against a loop
 * over the columns, this halves the time in which a client gets a million states. */
typedef struct spreader {
    uint64_t bytes[256];
} spreader;

static void add_plane(char *at, const uint64_t *spread, uint64_t digits, size_t plane) {
    for (; digits; digits >>= 8, at += 8) {
        uint64_t levels;
        memcpy(&levels, at, sizeof levels);
        levels |= spread[digits & 255] << plane;
        memcpy(at, &levels, sizeof levels);
    }
}

static void pack(const void *context, const ssat_batch *batch, uint64_t first, ssat_text *text) {
    (void)first;
    const uint64_t *spread = ((const spreader *)context)->bytes;
    const ssat_batch own = *batch;
    size_t columns = own.circuit->columns.count;
    SSAT_RESERVE(own.pool, *text, text->count + own.count * columns + 64);
    char *at = text->at + text->count;
    for (size_t solution = 0; solution < own.count; solution++, at += columns)
        for (size_t word = 0; word < own.column_words; word++) {
            uint64_t digits = own.plane_count ? ssat_batch_digits(&own, solution, 0, word) : 0;
            for (size_t i = 0; i < 8; i++)
                memcpy(at + word * 64 + i * 8, &spread[digits >> i * 8 & 255], 8);
            for (size_t plane = 1; plane < own.plane_count; plane++)
                add_plane(at + word * 64, spread, ssat_batch_digits(&own, solution, plane, word),
                          plane);
        }
    text->count += own.count * columns;
}

static void pack_states(ssat_rows *rows, ssat_listing *listing) {
    spreader *table = SSAT_NEW(rows->pool, spreader, 1);
    for (size_t digits = 0; digits < 256; digits++)
        for (size_t i = 0; i < 8; i++)
            ((char *)&table->bytes[digits])[i] = (char)(digits >> i & 1);
    ssat_write_states(rows->pool, listing, pack, table, rows->columns.count, rows->sink);
}

void ssat_tabulate_states(ssat_rows *rows, ssat_listing *listing) {
    if (rows->format == SSAT_ALIGNED) {
        ssat_list_states(rows->pool, listing, put_state, rows);
        return;
    }
    if (rows->format == SSAT_PACKED) {
        pack_states(rows, listing);
    } else {
        const layout *form = lay_out(rows, listing->circuit);
        ssat_rows_start(rows);
        ssat_write_states(rows->pool, listing, render, form, form->row_size, rows->sink);
    }
    rows->count = listing->listed;
}

static bool put_pattern(void *rows, const int *lows, const int *highs) {
    ssat_rows_ranges(rows, lows, highs);
    ssat_rows_hurry(rows);
    return true;
}

void ssat_tabulate_patterns(ssat_rows *rows, ssat_listing *listing) {
    ssat_list_patterns(rows->pool, listing, put_pattern, rows);
}

const char *ssat_share_text(ssat_pool *pool, const ssat_number *count, const ssat_number *total) {
    double percent = 100 * ssat_number_ratio(count, total);
    if (!count->count || ssat_number_compare(count, total) == 0)
        return count->count ? "always" : "never";
    return percent < 0.1    ? "<0.1%"
           : percent > 99.9 ? ">99.9%"
                            : ssat_format(pool, "%.1f%%", percent);
}
