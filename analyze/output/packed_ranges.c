#include "analyze/output/packed_ranges.h"

#include <string.h>

/* Eight cells, or their text if each is one digit and a separator. */
typedef uint16_t octet __attribute__((vector_size(16), aligned(1), may_alias));
enum { OCTET_CELLS = 8, LONGEST_CELL = 5 };

static void put_cell_by_cell(ssat_rows *rows, const uint8_t *cells, size_t row_count) {
    size_t width = rows->columns.count;
    int *lows = SSAT_NEW(rows->pool, int, width * 2), *highs = lows + width;
    for (size_t row = 0; row < row_count; row++) {
        for (size_t c = 0; c < width; c++) {
            lows[c] = rows->columns.at[c].lowest + *cells++;
            highs[c] = rows->columns.at[c].lowest + *cells++;
        }
        ssat_rows_ranges(rows, lows, highs);
    }
    ssat_release(lows);
}

static inline char *put_digits(const ssat_column *column, const uint8_t *cell, char separator,
                               char *at) {
    bool is_whole = cell[0] != cell[1] && cell[1] - cell[0] == column->highest - column->lowest;
    *at++ = (char)(is_whole ? '*' : '0' + column->lowest + cell[0]);
    if (cell[0] != cell[1] && !is_whole) {
        *at++ = '.';
        *at++ = '.';
        *at++ = (char)('0' + column->lowest + cell[1]);
    }
    *at++ = separator;
    return at;
}

/* `lowest` is the text of the row of lowest levels. Eight points are that plus their low ends. */
static char *put_row(const ssat_rows *rows, const uint8_t *cells, const char *lowest, char *at) {
    static const uint8_t low_ends[sizeof(octet)] = {255, 0, 255, 0, 255, 0, 255, 0,
                                                    255, 0, 255, 0, 255, 0, 255, 0};
    size_t width = rows->columns.count;
    for (size_t c = 0; c < width;) {
        size_t end = SSAT_MIN(c + OCTET_CELLS, width);
        if (end - c == OCTET_CELLS) {
            octet ends = *(const octet *)(cells + c * 2), gaps = (ends ^ ends >> 8) & 255;
            uint64_t halves[2];
            memcpy(halves, &gaps, sizeof halves);
            if (!(halves[0] | halves[1])) {
                *(octet *)at = *(const octet *)(lowest + c * 2) + (ends & *(const octet *)low_ends);
                at += sizeof(octet);
                c = end;
            }
        }
        for (; c < end; c++)
            at = put_digits(&rows->columns.at[c], cells + c * 2, lowest[c * 2 + 1], at);
    }
    return at;
}

static void put_delimited_digits(ssat_rows *rows, const uint8_t *cells, size_t row_count) {
    size_t width = rows->columns.count;
    char *lowest = SSAT_NEW(rows->pool, char, width * 2);
    for (size_t c = 0; c < width; c++) {
        lowest[c * 2] = (char)('0' + rows->columns.at[c].lowest);
        lowest[c * 2 + 1] = (char)(c + 1 == width ? '\n' : rows->format == SSAT_TSV ? '\t' : ',');
    }
    ssat_rows_start(rows);
    SSAT_RESERVE(rows->pool, rows->line, row_count * width * LONGEST_CELL);
    char *at = rows->line.at;
    for (size_t row = 0; row < row_count; row++)
        at = put_row(rows, cells + row * width * 2, lowest, at);
    ssat_write(rows->sink, rows->line.at, (size_t)(at - rows->line.at));
    rows->count += row_count;
    ssat_release(lowest);
}

void ssat_rows_packed_ranges(ssat_rows *rows, const uint8_t *cells, size_t row_count) {
    bool is_digits = rows->format == SSAT_TSV || rows->format == SSAT_CSV;
    for (size_t c = 0; c < rows->columns.count; c++)
        is_digits &= rows->columns.at[c].highest <= 9;
    if (is_digits) {
        put_delimited_digits(rows, cells, row_count);
    } else if (rows->format == SSAT_PACKED) {
        ssat_write_from(rows->pool, rows->sink, (const char *)cells,
                        row_count * rows->columns.count * 2);
        rows->count += row_count;
    } else {
        put_cell_by_cell(rows, cells, row_count);
    }
}
