#include "analyze/screen/mutant_list.h"

#include "convert/base/cells.h"

#include <string.h>

static const char *const change_headers[] = {"mutant",
                                             "mutants",
                                             "mutation",
                                             "mutations",
                                             "intervention",
                                             "interventions",
                                             "perturbation",
                                             "perturbations",
                                             "change",
                                             "changes",
                                             NULL};
/* These columns may hold "A=1" without meaning a change. */
static const char *const remark_headers[] = {
    "phenotype", "phenotypes", "gained",      "lost",     "name",     "label",
    "note",      "notes",      "comment",     "comments", "remark",   "remarks",
    "result",    "outcome",    "description", "expected", "observed", NULL};
static const char *const wild_type_names[] = {"wild-type", "wild type", "wildtype", "wt", NULL};

typedef enum column_kind {
    CHANGES,       /* Whatever stands there is a change. */
    MAYBE_CHANGES, /* Only what is spelled like one is. */
    REMARKS
} column_kind;

typedef struct reader {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_source *source;
    ssat_sheet sheet;
    ssat_slice row;
    ssat_cells cells;
    char separator;                 /* Of the header; 0 if each row shows its own. */
    SSAT_LIST(column_kind) columns; /* None without a header. */
    bool has_wild_type, has_warned;
} reader;

static bool is_among(ssat_slice cell, const char *const *words) {
    while (*words && !ssat_slice_is_nocase(cell, *words))
        words++;
    return *words != NULL;
}

static bool has(ssat_slice text, char wanted) {
    return memchr(text.at, wanted, text.length) != NULL;
}

static ssat_slice before_comment(ssat_slice text) {
    for (size_t i = 0; i < text.length; i++)
        if (text.at[i] == '#' && (!i || ssat_is_space(text.at[i - 1])))
            return ssat_trim((ssat_slice){text.at, i});
    return text;
}

static ssat_place place_of(const reader *self, ssat_slice cell) {
    uintptr_t offset = (uintptr_t)cell.at - (uintptr_t)self->row.at;
    return (ssat_place){self->source->name, self->sheet.line,
                        offset <= self->row.length ? offset + 1 : 1};
}

/* The variable that the text starts with, up to one of the `ends`; SSAT_NONE if there is none. */
static uint32_t leading_variable(const reader *self, ssat_slice text, const char *ends) {
    size_t length = 0;
    while (length < text.length && !strchr(ends, text.at[length]))
        length++;
    return ssat_model_find(self->model, ssat_trim((ssat_slice){text.at, length}));
}

/* Whether it is meant as a change, be it a right one or not. */
static bool looks_like_change(const reader *self, ssat_slice cell) {
    size_t start = cell.length;
    while (start && cell.at[start - 1] != '=')
        start--;
    int low, high;
    return start > 1 &&
           (leading_variable(self, cell, "=[") != SSAT_NONE ||
            ssat_slice_to_range((ssat_slice){cell.at + start, cell.length - start}, &low, &high));
}

/* Splits the row in hand, up to any comment. Returns the separator that it took. */
static char split_row(reader *self) {
    char separator = (char)(self->sheet.separator ? self->sheet.separator
                            : self->separator     ? self->separator
                                              : ssat_guess_separator(before_comment(self->row)));
    ssat_cells *cells = &self->cells;
    ssat_split_cells(self->pool, self->row, separator, cells);
    for (size_t c = 0; c < cells->count; c++) {
        ssat_slice whole = ssat_unguard_name(cells->at[c]), kept = before_comment(whole);
        /* Our own tables put a name with "#" between quotes. */
        if (has(self->row, '"') && leading_variable(self, whole, "=[") != SSAT_NONE &&
            !has(kept, '='))
            kept = whole;
        cells->at[c] = ssat_is_spreadsheet_error(whole) ? whole : kept;
        /* In a column of words, or between quotes, "#" ends only its own cell. */
        bool is_in_text = self->columns.count > 1 && c && (kept.length || has(self->row, '"'));
        if (cells->at[c].length < whole.length && (has(kept, '=') || !is_in_text))
            cells->count = c + 1;
    }
    while (cells->count && !SSAT_LAST(*cells).length)
        cells->count--;
    return separator;
}

static bool is_header(const reader *self) {
    bool has_keyword = false;
    for (size_t c = 0; c < self->cells.count; c++) {
        if (looks_like_change(self, self->cells.at[c]))
            return false;
        has_keyword |= is_among(self->cells.at[c], change_headers);
    }
    return has_keyword;
}

static void take_header(reader *self, char separator) {
    self->separator = (char)(self->cells.count > 1 ? separator : 0);
    self->columns.count = 0;
    for (size_t c = 0; c < self->cells.count; c++)
        SSAT_PUSH(self->pool, self->columns,
                  is_among(self->cells.at[c], change_headers)   ? CHANGES
                  : is_among(self->cells.at[c], remark_headers) ? REMARKS
                                                                : MAYBE_CHANGES);
}

static bool mentions_variable(const reader *self) {
    for (size_t c = 0; c < self->cells.count; c++)
        if (leading_variable(self, self->cells.at[c], "=[") != SSAT_NONE ||
            is_among(self->cells.at[c], wild_type_names))
            return true;
    return false;
}

/* Goes past whatever stands above the first header, if no mutant does. */
static void skip_titles(reader *self) {
    ssat_sheet start = self->sheet;
    for (ssat_sheet before = start; ssat_next_row(&self->sheet, &self->row); before = self->sheet) {
        split_row(self);
        if (is_header(self))
            start = before;
        if (is_header(self) || mentions_variable(self))
            break;
    }
    self->sheet = start;
}

/* Without a header to set it off, a title must be plainly no attempt at a mutant. */
static bool is_bare_title(const reader *self) {
    return !self->columns.count && !has(self->row, '=') && !mentions_variable(self) &&
           !ssat_is_spreadsheet_error(self->cells.at[0]) &&
           leading_variable(self, self->cells.at[0], " :@%") == SSAT_NONE;
}

static void add_changes(reader *self, ssat_slice cell, ssat_mutant *mutant) {
    while (cell.length && cell.at[cell.length - 1] == ',')
        cell.length--;
    self->has_wild_type |= is_among(cell, wild_type_names);
    if (!cell.length || is_among(cell, wild_type_names))
        return;
    ssat_mutant part = ssat_mutant_parse(self->pool, self->model, cell, place_of(self, cell));
    for (size_t i = 0; i < part.changes.count; i++)
        SSAT_PUSH(self->pool, mutant->changes, part.changes.at[i]);
}

static void read_plain_row(reader *self, char separator, ssat_mutant *mutant) {
    const ssat_cells *cells = &self->cells;
    bool can_join = separator == ',' && !has(self->row, '"');
    for (size_t c = 0; c < cells->count; c++) {
        ssat_slice cell = cells->at[c];
        /* A name may hold commas. */
        while (can_join && cell.length && !has(cell, '=') && !is_among(cell, wild_type_names) &&
               c + 1 < cells->count) {
            c++;
            cell.length = (size_t)(cells->at[c].at + cells->at[c].length - cell.at);
        }
        add_changes(self, cell, mutant);
    }
}

/* A bare name beside a mutant may be a label for it, or a change without its level. */
static void doubt_bare_name(reader *self, ssat_slice cell, const ssat_mutant *mutant) {
    uint32_t variable = ssat_model_find(self->model, cell);
    for (size_t i = 0; i < mutant->changes.count; i++)
        if (mutant->changes.at[i].variable == variable)
            return;
    if (variable == SSAT_NONE || ssat_is_digit(*cell.at) || self->has_warned)
        return;
    self->has_warned = true;
    ssat_warning(self->pool, "%s:%zu: '%.*s' has no level, so it is not taken as a change",
                 self->source->name, self->sheet.line, SSAT_SHOWN(cell));
}

static void read_headed_row(reader *self, ssat_mutant *mutant) {
    const ssat_cells *cells = &self->cells;
    size_t surplus = cells->count - SSAT_MIN(cells->count, self->columns.count), first = 0;
    int number;
    /* R numbers its rows in a column without a header. */
    if (surplus && ssat_slice_to_int(cells->at[0], &number))
        first++, surplus--;
    for (size_t c = first, column = 0; c < cells->count; c++) {
        column_kind kind = column < self->columns.count ? self->columns.at[column] : MAYBE_CHANGES;
        if (kind == CHANGES || (kind == MAYBE_CHANGES && looks_like_change(self, cells->at[c])))
            add_changes(self, cells->at[c], mutant);
        /* A list that was typed without quotes runs on over several cells. */
        if (kind == CHANGES && surplus && c + 1 < cells->count &&
            looks_like_change(self, cells->at[c + 1]))
            surplus--;
        else
            column++;
    }
    for (size_t c = 0; c < SSAT_MIN(cells->count, self->columns.count); c++)
        if (self->columns.at[c] == MAYBE_CHANGES)
            doubt_bare_name(self, cells->at[c], mutant);
}

void ssat_read_mutant_list(ssat_pool *pool, const ssat_model *model, const ssat_source *list,
                           ssat_mutants *mutants) {
    reader self = {pool, model, list,
                   .sheet = ssat_sheet_open((ssat_slice){list->text, list->length})};
    size_t before = mutants->count;
    for (skip_titles(&self); ssat_next_row(&self.sheet, &self.row); ssat_tick(pool)) {
        char separator = split_row(&self);
        ssat_mutant mutant = {0};
        if (!self.cells.count)
            continue;
        if (is_header(&self))
            take_header(&self, separator);
        else if (mutants->count == before && is_bare_title(&self))
            ssat_warning(pool, "%s:%zu: '%.*s' is taken as a title, since it has no change",
                         list->name, self.sheet.line, SSAT_SHOWN(ssat_trim(self.row)));
        else if (self.columns.count > 1)
            read_headed_row(&self, &mutant);
        else
            read_plain_row(&self, separator, &mutant);
        if (mutant.changes.count)
            SSAT_PUSH(pool, *mutants, mutant);
    }
    if (mutants->count == before && !self.has_wild_type)
        ssat_fail_at(pool, ssat_source_start(list),
                     "this file lists no mutant; a line should read like NAME=LEVEL,NAME=LEVEL");
}
