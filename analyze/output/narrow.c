#include "analyze/output/narrow.h"

#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

static size_t width_of(const char *text) {
    return ssat_width(ssat_slice_of(text));
}

void ssat_put_padded(ssat_sink *sink, const char *text, size_t width) {
    ssat_print(sink, "%s%*s", text, (int)(width - SSAT_MIN(width_of(text), width)), "");
}

/* How many names fit, and in how many lines. */
static size_t wrap(ssat_sink *sink, ssat_window window, const char *lead, ssat_strings names,
                   size_t *lines) {
    enum { REST_WIDTH = sizeof " and 1000000 more" };
    size_t used = width_of(lead), placed = 0;
    for (*lines = 1; placed < names.count; placed++) {
        size_t width = width_of(names.at[placed]) + 1;
        bool is_last_line = *lines == window.height;
        size_t reserved = is_last_line && placed + 1 < names.count ? REST_WIDTH : 0;
        bool wraps = used + width + reserved > window.width;
        if (wraps && is_last_line)
            break;
        if (sink)
            ssat_print(sink, "%s %s", wraps ? "\n " : "", names.at[placed]);
        used = (wraps ? 1 : used) + width;
        *lines += wraps;
    }
    return placed;
}

size_t ssat_put_wrapped(ssat_sink *sink, ssat_window window, const char *lead, ssat_strings names) {
    size_t lines;
    ssat_put(sink, lead);
    size_t left = names.count - wrap(sink, window, lead, names, &lines);
    if (left)
        ssat_print(sink, left < names.count ? " and %zu more" : " %zu in all", left);
    ssat_put_char(sink, '\n');
    return left;
}

bool ssat_is_too_wide(const ssat_rows *rows) {
    enum { FEW_COLUMNS = 8 };
    size_t width = 0;
    for (size_t c = 0; c < rows->columns.count; c++)
        width += rows->widths[c] + SSAT_GAP;
    /* A paragraph for each row of many columns is worse than lines that wrap once. */
    if (rows->columns.count > FEW_COLUMNS && !ssat_is_variable_column(&SSAT_LAST(rows->columns)))
        width /= 2;
    return rows->window.width && width > rows->window.width + SSAT_GAP;
}

/* The variables that have one value in all rows. */
typedef struct group {
    const char *value, *lead;
    ssat_strings names;
    size_t lines;
} group;

typedef struct upright {
    const ssat_rows *rows;
    const char *noun;
    ssat_ids varying;
    SSAT_LIST(group) groups;
    size_t name_width, cell_width, per_block, block_count;
} upright;

static const char *cell(const ssat_rows *rows, size_t row, size_t column) {
    return rows->held.at[row * rows->columns.count + column];
}

static int compare_groups(const void *a, const void *b, void *unused) {
    (void)unused;
    const char *left = ((const group *)a)->value, *right = ((const group *)b)->value;
    long order = strtol(left, NULL, 10) - strtol(right, NULL, 10);
    return order ? (order > 0) - (order < 0) : strcmp(left, right);
}

static const char *lead_of(const upright *self, const char *value, bool is_complete) {
    const ssat_rows *rows = self->rows;
    if (!is_complete)
        return ssat_format(rows->pool, "At %s in the %s%s shown:", value, self->noun,
                           ssat_plural(rows->count));
    return rows->count > 1 ? ssat_format(rows->pool, "At %s in every %s:", value, self->noun)
                           : ssat_format(rows->pool, "At %s:", value);
}

static void sort_columns(upright *self, bool is_complete) {
    const ssat_rows *rows = self->rows;
    ssat_names values = {.pool = rows->pool};
    for (uint32_t c = 0; c < rows->columns.count; c++) {
        const char *value = cell(rows, 0, c);
        size_t same = 1;
        while (same < rows->count && strcmp(cell(rows, same, c), value) == 0)
            same++;
        if (same < rows->count || !ssat_is_variable_column(&rows->columns.at[c])) {
            SSAT_PUSH(rows->pool, self->varying, c);
            continue;
        }
        uint32_t number = ssat_names_add(&values, ssat_slice_of(value));
        if (number >= self->groups.count)
            SSAT_PUSH(rows->pool, self->groups,
                      (group){.value = value, .lead = lead_of(self, value, is_complete)});
        SSAT_PUSH(rows->pool, self->groups.at[number].names, rows->columns.at[c].name);
    }
    if (self->groups.count)
        ssat_sort(self->groups.at, self->groups.count, sizeof(group), compare_groups, NULL);
}

static void measure_blocks(upright *self) {
    const ssat_rows *rows = self->rows;
    self->name_width = strlen(self->noun);
    self->cell_width = strlen(ssat_format(rows->pool, "%llu", (unsigned long long)rows->count));
    for (size_t i = 0; i < self->varying.count; i++) {
        uint32_t c = self->varying.at[i];
        self->name_width = SSAT_MAX(self->name_width, width_of(rows->columns.at[c].name));
        for (size_t row = 0; row < rows->count; row++)
            self->cell_width = SSAT_MAX(self->cell_width, strlen(cell(rows, row, c)));
    }
    size_t room = rows->window.width - SSAT_MIN(self->name_width, rows->window.width);
    self->per_block = SSAT_MAX(room / (self->cell_width + 1), 1);
    self->block_count = self->varying.count ? (rows->count - 1) / self->per_block + 1 : 0;
}

/* Takes lines from whichever part has most, with the varying variables worth three times as much.
 * Returns how many of those stay. */
static size_t fit_height(upright *self) {
    enum { OTHER_LINES = 6, FEWEST_VARYING = 4, WORTH = 3 };
    const ssat_window window = self->rows->window;
    size_t shown = self->varying.count, total = OTHER_LINES + (shown + 2) * self->block_count;
    for (size_t i = 0; i < self->groups.count; i++) {
        group *each = &self->groups.at[i];
        wrap(NULL, (ssat_window){.width = window.width}, each->lead, each->names, &each->lines);
        total += each->lines;
    }
    while (window.height && total > window.height) {
        group *tallest = NULL;
        for (size_t i = 0; i < self->groups.count; i++)
            if (self->groups.at[i].lines > (tallest ? tallest->lines : 1))
                tallest = &self->groups.at[i];
        if (shown > FEWEST_VARYING && (!tallest || shown > tallest->lines * WORTH)) {
            shown--;
            total -= self->block_count;
        } else if (tallest) {
            tallest->lines--;
            total--;
        } else {
            break;
        }
    }
    return shown;
}

static void put_blocks(const upright *self, size_t shown) {
    const ssat_rows *rows = self->rows;
    for (size_t block = 0; block < self->block_count; block++) {
        size_t first = block * self->per_block,
               end = SSAT_MIN(first + self->per_block, rows->count);
        ssat_put_padded(rows->sink, self->noun, self->name_width);
        for (size_t row = first; row < end; row++)
            ssat_print(rows->sink, " %*zu", (int)self->cell_width, row + 1);
        for (size_t i = 0; i < shown; i++) {
            uint32_t c = self->varying.at[i];
            ssat_put_char(rows->sink, '\n');
            ssat_put_padded(rows->sink, rows->columns.at[c].name, self->name_width);
            for (size_t row = first; row < end; row++)
                ssat_print(rows->sink, " %*s", (int)self->cell_width, cell(rows, row, c));
        }
        if (shown < self->varying.count && block + 1 == self->block_count)
            ssat_print(rows->sink, "\nand %zu more that vary", self->varying.count - shown);
        ssat_put(rows->sink, "\n\n");
    }
}

void ssat_put_upright(const ssat_rows *rows, bool is_complete) {
    if (!rows->count)
        return;
    upright self = {rows, SSAT_LAST(rows->columns).content == SSAT_RANGES ? "row" : "state"};
    sort_columns(&self, is_complete);
    measure_blocks(&self);
    size_t shown = fit_height(&self), left = self.varying.count - shown;
    put_blocks(&self, shown);
    for (size_t i = 0; i < self.groups.count; i++) {
        const group *each = &self.groups.at[i];
        ssat_window room = {rows->window.width, rows->window.height ? each->lines : 0};
        left += ssat_put_wrapped(rows->sink, room, each->lead, each->names);
    }
    if (left)
        ssat_put(rows->sink, "Choose variables with --show, or see all with --format table.\n");
}

static size_t paragraph_lines(const char *text) {
    size_t lines = 0;
    for (ssat_slice rest = ssat_slice_of(text), part; ssat_split(&rest, ';', &part) && part.length;)
        lines++;
    return lines;
}

void ssat_keep_rows_within(ssat_rows *rows, size_t lines) {
    bool is_wide = ssat_is_too_wide(rows);
    size_t kept = 0;
    for (size_t used = 0; kept < rows->count; kept++) {
        used++;
        for (size_t c = 0; c < rows->columns.count && is_wide; c++)
            used += paragraph_lines(cell(rows, kept, c));
        if (used > lines && kept >= 2)
            break;
    }
    rows->count = kept;
    rows->held.count = kept * rows->columns.count;
}

void ssat_put_paragraphs(const ssat_rows *rows) {
    size_t width = 0;
    for (size_t c = 0; c < rows->columns.count; c++)
        width = SSAT_MAX(width, width_of(rows->columns.at[c].name));
    for (size_t row = 0; row < rows->count; row++) {
        ssat_put(rows->sink, row ? "\n" : "");
        for (size_t c = 0; c < rows->columns.count; c++) {
            const char *header = rows->columns.at[c].name;
            for (ssat_slice rest = ssat_slice_of(cell(rows, row, c)), part;
                 ssat_split(&rest, ';', &part) && part.length; header = "") {
                ssat_put_padded(rows->sink, header, width);
                ssat_print(rows->sink, "  %.*s\n", (int)part.length, part.at);
            }
        }
    }
}
