#include "analyze/screen/mutant_list.h"

#include "convert/base/cells.h"

#include <string.h>

/* The words of a header say what its column holds. */
static const char *const change_words[] = {"mutant",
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
/* A header of these words alone, as "Also" or "Drug 2", may stand over further changes. So may the
 * count in one of our own tables, which cannot be mistaken for one. */
static const char *const further_words[] = {
    "also",   "and",    "plus",  "with",   "first", "second",   "third",          "gene",
    "genes",  "node",   "nodes", "drug",   "drugs", "knockout", "overexpression", "ko",
    "stable", "states", "trap",  "spaces", "size",  NULL};
static const char *const name_words[] = {"name", "names", "label", NULL};
/* In these columns "A=1" is an outcome. */
static const char *const outcome_words[] = {"phenotype", "phenotypes", "gained",  "lost",
                                            "ranges",    "result",     "outcome", "expected",
                                            "observed",  "predicted",  "inputs",  NULL};
static const char *const wild_type_names[] = {"wild-type", "wild type", "wildtype", "wt", NULL};

typedef enum column_kind {
    CHANGES,          /* Whatever stands there is a change. */
    NUMBERED_CHANGES, /* As under "Mutation 2" or "Mutant #". Only what is spelled like one is. */
    MAYBE_CHANGES,    /* The same, but such a header alone does not make a row of headers. */
    NAMES,
    OUTCOMES,
    OTHER_TEXT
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
    ssat_strings headers;
    size_t width;   /* The cells of the header, with any empty ones at its end. */
    size_t padding; /* Empty cells at the end of the row in hand, which `cells` leaves out. */
    bool has_wild_type, has_names;
    bool has_doubted_name, has_doubted_column, has_doubted_length; /* Each is said once. */
} reader;

static bool has(ssat_slice text, char wanted) {
    return memchr(text.at, wanted, text.length) != NULL;
}

static ssat_slice before_comment(ssat_slice text) {
    for (size_t i = 0; i < text.length; i++) {
        size_t name = ssat_quoted_length(ssat_after(text, i));
        if (name && i + name < text.length && strchr("=[]", text.at[i + name]))
            i += name;
        else if (text.at[i] == '#' && (!i || ssat_is_space(text.at[i - 1])))
            return ssat_trim((ssat_slice){text.at, i});
    }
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
        /* A name such as "clone #1" must not hide the changes after it. */
        if (kept.length && c < self->columns.count && self->columns.at[c] == NAMES)
            kept = whole;
        cells->at[c] = ssat_is_spreadsheet_error(whole) ? whole : kept;
        /* In a column of words, or between quotes, "#" ends only its own cell. */
        bool is_in_text = self->columns.count > 1 && c && (kept.length || has(self->row, '"'));
        if (cells->at[c].length < whole.length && (has(kept, '=') || !is_in_text))
            cells->count = c + 1;
    }
    for (self->padding = 0; cells->count && !SSAT_LAST(*cells).length; cells->count--)
        self->padding++;
    return separator;
}

static bool is_letter(char c) {
    return ssat_is_ascii_word(c) && !ssat_is_digit(c) && c != '_';
}

static column_kind kind_of(ssat_slice header) {
    bool has_change = false, has_name = false, has_outcome = false, has_other = false;
    for (size_t start = 0, end = 0; start < header.length; start = ++end) {
        while (end < header.length && is_letter(header.at[end]))
            end++;
        ssat_slice word = {header.at + start, end - start};
        bool is_change = ssat_is_one_of(word, change_words);
        has_change |= is_change;
        has_name |= ssat_is_one_of(word, name_words);
        has_outcome |= ssat_is_one_of(word, outcome_words);
        has_other |= word.length > 1 && !is_change && !ssat_is_one_of(word, further_words);
    }
    return has_outcome                            ? OUTCOMES
           : has_name                             ? NAMES
           : has_other                            ? OTHER_TEXT
           : ssat_is_one_of(header, change_words) ? CHANGES
           : has_change                           ? NUMBERED_CHANGES
                                                  : MAYBE_CHANGES;
}

static bool is_header(const reader *self) {
    bool has_keyword = false;
    for (size_t c = 0; c < self->cells.count; c++) {
        if (looks_like_change(self, self->cells.at[c]))
            return false;
        has_keyword |= kind_of(self->cells.at[c]) <= NUMBERED_CHANGES;
    }
    return has_keyword;
}

static void take_header(reader *self, char separator) {
    self->separator = (char)(self->cells.count > 1 ? separator : 0);
    self->columns.count = self->headers.count = 0;
    self->width = self->cells.count + self->padding;
    for (size_t c = 0; c < self->cells.count; c++) {
        SSAT_PUSH(self->pool, self->columns, kind_of(self->cells.at[c]));
        SSAT_PUSH(self->pool, self->headers, ssat_copy(self->pool, self->cells.at[c]));
        self->has_names |= SSAT_LAST(self->columns) == NAMES;
    }
}

static bool mentions_variable(const reader *self) {
    for (size_t c = 0; c < self->cells.count; c++)
        if (leading_variable(self, self->cells.at[c], "=[") != SSAT_NONE ||
            ssat_is_one_of(self->cells.at[c], wild_type_names))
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
    self->has_wild_type |= ssat_is_one_of(cell, wild_type_names);
    if (!cell.length || ssat_is_one_of(cell, wild_type_names))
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
        while (can_join && cell.length && !has(cell, '=') &&
               !ssat_is_one_of(cell, wild_type_names) && c + 1 < cells->count) {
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
    if (variable == SSAT_NONE || ssat_is_digit(*cell.at) || self->has_doubted_name)
        return;
    self->has_doubted_name = true;
    ssat_warning(self->pool, "%s:%zu: '%.*s' has no level, so it is not taken as a change",
                 self->source->name, self->sheet.line, SSAT_SHOWN(cell));
}

static void doubt_column(reader *self, ssat_slice cell, size_t column) {
    if (self->has_doubted_column || !looks_like_change(self, cell) ||
        leading_variable(self, cell, "=[") == SSAT_NONE)
        return;
    self->has_doubted_column = true;
    ssat_warning(self->pool,
                 "%s:%zu: '%.*s' stands in the column '%s', so it is not taken as a change; put "
                 "all the changes of a mutant in one cell, between double quotes",
                 self->source->name, self->sheet.line, SSAT_SHOWN(cell), self->headers.at[column]);
}

static void doubt_length(reader *self, ssat_slice cell, size_t column) {
    if (self->has_doubted_length || column >= self->columns.count ||
        self->columns.at[column] <= MAYBE_CHANGES)
        return;
    self->has_doubted_length = true;
    ssat_warning(self->pool,
                 "%s:%zu: this row is longer than the header, so '%.*s' is taken as a change, and "
                 "not as its '%s'",
                 self->source->name, self->sheet.line, SSAT_SHOWN(cell), self->headers.at[column]);
}

static bool is_quoted(const reader *self, ssat_slice cell) {
    size_t column = place_of(self, cell).column;
    return column > 1 && self->row.at[column - 2] == '"';
}

static void read_headed_row(reader *self, ssat_mutant *mutant) {
    const ssat_cells *cells = &self->cells;
    size_t surplus = cells->count - SSAT_MIN(cells->count, self->columns.count), first = 0;
    size_t length = cells->count + self->padding;
    size_t empty_surplus = length - SSAT_MIN(length, self->width + surplus);
    int number;
    /* R numbers its rows in a column without a header. */
    if (surplus && ssat_slice_to_int(cells->at[0], &number))
        first++, surplus--;
    for (size_t c = first, column = 0; c < cells->count; c++) {
        ssat_slice cell = cells->at[c];
        column_kind kind = column < self->columns.count ? self->columns.at[column] : MAYBE_CHANGES;
        if (kind == CHANGES || (kind <= MAYBE_CHANGES && looks_like_change(self, cell)))
            add_changes(self, cell, mutant);
        else if (kind == NAMES && !mutant->name && cell.length)
            mutant->name = ssat_copy_printable(self->pool, ssat_copy(self->pool, cell));
        else if (kind == OTHER_TEXT)
            doubt_column(self, cell, column);
        /* A list that was typed without quotes runs on over several cells. */
        bool may_run_on =
            kind == CHANGES && c + 1 < cells->count && looks_like_change(self, cells->at[c + 1]);
        if (may_run_on && surplus) {
            surplus--;
        } else if (may_run_on && empty_surplus && !is_quoted(self, cell)) {
            empty_surplus--;
            doubt_length(self, cells->at[c + 1], column + 1);
        } else {
            column++;
        }
    }
    for (size_t c = 0; c < SSAT_MIN(cells->count, self->columns.count); c++)
        if (self->columns.at[c] != CHANGES && self->columns.at[c] <= MAYBE_CHANGES)
            doubt_bare_name(self, cells->at[c], mutant);
}

bool ssat_read_mutant_list(ssat_pool *pool, const ssat_model *model, const ssat_source *list,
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
    return self.has_names;
}
