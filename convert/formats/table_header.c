#include "convert/formats/table_header.h"

#include "convert/formats/rule_lines.h"

#include <string.h>

enum {
    MOST_COLUMNS = 32,
    LONGEST_HEADER = 1000, /* Bytes. */
    MOST_TITLES = 3,       /* Lines above the header. */
    SAMPLED_ROWS = 100     /* That are searched for signs of logic. */
};

/* The likelier ones come first. */
static const char *const target_words[] = {
    "targets", "target",   "gene",      "genes",     "node",       "nodes",   "species",
    "name",    "variable", "variables", "component", "components", "protein", NULL};
static const char *const rule_words[] = {
    "factors",  "factor",    "rule",     "rules",      "expression", "formula",    "logic",
    "equation", "functions", "function", "regulators", "regulator",  "regulation", NULL};
static const char *const operator_words[] = {"and", "or", "not", NULL};

typedef struct row {
    const char *start, *end;
    ssat_slice cells[MOST_COLUMNS];
    size_t count;
} row;

typedef struct table {
    ssat_scanner body; /* At the first row after the header. */
    char separator;
    row header;
    size_t target, rule; /* Columns of the rows. */
} table;

/* The end of the cell at `at`. Quotes may hold line ends, and brackets separators. */
static const char *scan_cell(const char *at, char separator, ssat_slice *cell) {
    const char *open = at + strspn(at, " "), *close = open + (*open == '"');
    while (*open == '"' && (close = strchr(close, '"')) && close[1] == '"')
        close += 2;
    const char *after = *open == '"' && close ? close + 1 + strspn(close + 1, " ") : NULL;
    if (after && (*after == separator || strchr("\n#", *after))) {
        *cell = ssat_trim(ssat_slice_from_to(open + 1, close));
        return after;
    }
    const char *end = ssat_find_on_line(at, separator);
    *cell = ssat_trim(ssat_slice_from_to(at, end));
    return end;
}

/* Moves past the next row, if there is one. Empty cells at its end do not count. */
static bool next_row(ssat_scanner *scanner, char separator, row *found) {
    if (!ssat_next_line(scanner))
        return false;
    const char *at = scanner->at;
    while (at > scanner->source->text && at[-1] != '\n')
        at--;
    *found = (row){.start = at};
    for (size_t i = 0; !i || *at == separator; i++) {
        ssat_slice cell;
        at = scan_cell(at + (i > 0), separator, &cell);
        if (i < MOST_COLUMNS && cell.length) {
            found->cells[i] = cell;
            found->count = i + 1;
        }
    }
    scanner->at = found->end = at + strcspn(at, "\n");
    return true;
}

static bool next_word(ssat_slice *rest, ssat_slice *word) {
    while (rest->length && !ssat_letter_length(rest->at))
        *rest = ssat_after(*rest, 1);
    *word = (ssat_slice){rest->at, 0};
    for (size_t step;
         word->length < rest->length && (step = ssat_letter_length(word->at + word->length));)
        word->length = SSAT_MIN(word->length + step, rest->length);
    *rest = ssat_after(*rest, word->length);
    return word->length;
}

/* The place in `words` of the first that the cell holds, also as in "Target_node"; else -1. */
static int rank_of(ssat_slice cell, const char *const *words) {
    for (int rank = 0; words[rank] && cell.length; rank++)
        for (ssat_slice rest = cell, word, part; next_word(&rest, &word);)
            while (ssat_split(&word, '_', &part))
                if (ssat_slice_is_nocase(part, words[rank]))
                    return rank;
    return -1;
}

/* The column with the likeliest of the words, other than `taken`; MOST_COLUMNS if there is none. */
static size_t find_column(const row *header, const char *const *words, size_t taken) {
    size_t best = MOST_COLUMNS;
    for (size_t c = 0; c < header->count; c++) {
        int rank = c == taken ? -1 : rank_of(header->cells[c], words);
        if (rank >= 0 && (best == MOST_COLUMNS || rank < rank_of(header->cells[best], words)))
            best = c;
    }
    return best;
}

static bool has_column(const row *header, const char *const *words) {
    return find_column(header, words, MOST_COLUMNS) < MOST_COLUMNS;
}

static bool has_any(ssat_slice text, const char *marks) {
    for (; *marks && text.length; marks++)
        if (memchr(text.at, *marks, text.length))
            return true;
    return false;
}

static bool has_operator(ssat_slice cell) {
    ssat_slice word, rest = cell;
    while (cell.length && next_word(&rest, &word))
        if (ssat_is_one_of(word, operator_words))
            return true;
    return has_any(cell, "&|!~");
}

/* "Rule" of "Rule (at t+1)". */
static ssat_slice before_remark(ssat_slice cell) {
    const char *open = memchr(cell.at, '(', cell.length);
    return open && open > cell.at ? ssat_slice_from_to(cell.at, open) : cell;
}

/* Whether a word of these two cells stands in a target or a rule further down. */
static bool has_echo(const table *self, ssat_slice first, ssat_slice second) {
    ssat_names own = {.pool = self->body.pool};
    ssat_slice word, rest;
    for (size_t i = 0; i < 2; i++)
        for (rest = before_remark(i ? second : first); next_word(&rest, &word);)
            if (!ssat_is_one_of(word, operator_words))
                ssat_names_add(&own, word);
    ssat_scanner ahead = self->body;
    for (row each; next_row(&ahead, self->separator, &each);)
        for (size_t i = 0; i < 2; i++)
            for (rest = each.cells[i ? self->rule : self->target];
                 rest.length && next_word(&rest, &word);)
                if (ssat_names_find(&own, word) != SSAT_NONE)
                    return true;
    return false;
}

typedef struct sample {
    bool has_operator, has_link; /* Some rule has an operator; some starts like a target. */
    bool has_rules, is_numbered; /* Some row has a rule; all start with their number. */
    ssat_names targets;
} sample;

static sample take_sample(const table *self) {
    sample found = {.is_numbered = true, .targets.pool = self->body.pool};
    ssat_slice rules[SAMPLED_ROWS];
    size_t count = 0;
    ssat_scanner ahead = self->body;
    for (row each; count < SAMPLED_ROWS && next_row(&ahead, self->separator, &each);) {
        int number;
        if (!each.count)
            continue;
        found.is_numbered &= each.count > self->header.count && each.cells[0].length &&
                             ssat_slice_to_int(each.cells[0], &number);
        ssat_slice word, rest = each.cells[self->target];
        if (rest.length && next_word(&rest, &word))
            ssat_names_add(&found.targets, word);
        rules[count++] = each.cells[self->rule];
    }
    for (size_t i = 0; i < count; i++) {
        found.has_rules |= rules[i].length > 0;
        found.has_operator |= has_operator(rules[i]);
        ssat_slice word;
        found.has_link |= rules[i].length && next_word(&rules[i], &word) &&
                          ssat_names_find(&found.targets, word) != SSAT_NONE;
    }
    return found;
}

/* "V1,V2" or "Column1,Column2", as programs name columns. */
static bool is_numbering(ssat_slice a, ssat_slice b) {
    char last = a.at[a.length - 1];
    return a.length == b.length && memcmp(a.at, b.at, a.length - 1) == 0 &&
           (last == '0' || last == '1') && b.at[b.length - 1] == last + 1;
}

/* A rule has operators, constants, or names such as "x" and "p53", which no heading is. */
static bool could_be_headings(ssat_slice a, ssat_slice b) {
    bool value;
    return is_numbering(a, b) ||
           (a.length > 1 && b.length > 1 && !has_any(a, "0123456789=") &&
            !has_any(b, "0123456789=") && !has_operator(b) && !ssat_is_truth_word(b, &value));
}

static void refuse_other_tables(const table *self, sample rows) {
    static const char *const of_levels[] = {"level", NULL};
    static const char *const of_edges[] = {"sign", "type", "interaction", "effect", "weight", NULL};
    const row *header = &self->header;
    static const char *const of_sources[] = {"regulator", "regulators", "factor", NULL};
    bool has_more_columns = header->count > 2;
    bool is_source_first =
        self->rule < self->target && rank_of(header->cells[self->rule], of_sources) >= 0;
    if (has_more_columns && ssat_slice_is_nocase(header->cells[self->rule], "rule") &&
        has_column(header, of_levels))
        ssat_scanner_fail(&self->body, header->start,
                          "this file is a TabularQual sheet; " SSAT_TABULARQUAL_ADVICE);
    if (!rows.has_operator &&
        (is_source_first || (has_more_columns && has_column(header, of_edges))))
        ssat_scanner_fail(&self->body, header->start,
                          "this file is a list of interactions, which has no rules and so is not a "
                          "logical model");
}

/* Finds the columns, and tells whether the row is a header. `is_sure` if its words say so. */
static bool is_header(table *self, bool *is_sure) {
    const row *header = &self->header;
    size_t rule = find_column(header, rule_words, MOST_COLUMNS),
           target = find_column(header, target_words, rule);
    *is_sure = rule < MOST_COLUMNS && target < MOST_COLUMNS;
    if (!*is_sure) {
        target = !header->cells[0].length;
        rule = target + 1;
    }
    if (!header->cells[target].length || !header->cells[rule].length)
        return false;
    ssat_slice first = header->cells[target], second = header->cells[rule];
    if (first.length == second.length && memcmp(first.at, second.at, first.length) == 0)
        return false;
    if (*is_sure ? has_any(first, "=*") || has_any(second, "=&|!")
                 : strchr("=:", self->separator) || !could_be_headings(first, second))
        return false;
    /* R's write.table gives the column of row numbers no cell in the header. */
    size_t shift = take_sample(self).is_numbered && header->count < MOST_COLUMNS;
    self->target = target + shift;
    self->rule = rule + shift;
    sample rows = take_sample(self);
    bool is_table = *is_sure ? rows.has_rules || !strchr("=:", self->separator)
                             : rows.has_operator || rows.has_link;
    if (!is_table || has_echo(self, first, second))
        return false;
    if (*is_sure)
        refuse_other_tables(self, rows);
    return true;
}

static void append_blanks(ssat_pool *pool, ssat_text *text, const char *from, const char *to) {
    for (; from < to; from++)
        ssat_append(pool, text, *from == '\n' ? "\n" : " ", 1);
}

/* The row as "target, rule", with each in its old place unless the rule came first. The line
 * ends within its cells come after it. */
static void append_row(ssat_pool *pool, ssat_text *text, const table *self, const row *each) {
    ssat_slice target = each->cells[self->target], rule = each->cells[self->rule];
    size_t start = text->count, length = (size_t)(each->end - each->start);
    for (size_t i = 0; i <= length; i++)
        ssat_append(pool, text, " ", 1);
    for (size_t i = 0; i < length; i++)
        ssat_append(pool, text, "\n", each->start[i] == '\n');
    if (!target.length && !rule.length)
        return;
    size_t target_at =
               target.length && self->target < self->rule ? (size_t)(target.at - each->start) : 0,
           comma_at = target_at + target.length,
           rule_at = rule.length ? SSAT_MAX((size_t)(rule.at - each->start), comma_at + 1) : 0;
    for (size_t i = 0; i < target.length; i++)
        text->at[start + target_at + i] = (char)(target.at[i] == '\n' ? ' ' : target.at[i]);
    text->at[start + comma_at] = ',';
    for (size_t i = 0; i < rule.length; i++)
        text->at[start + rule_at + i] = (char)(rule.at[i] == '\n' ? ' ' : rule.at[i]);
}

static void rewrite(ssat_reading *reading, const table *self, bool picks_columns) {
    ssat_pool *pool = reading->scratch;
    const ssat_source *source = reading->source;
    ssat_text text = {0};
    ssat_scanner ahead = self->body;
    const char *copied = self->header.end;
    append_blanks(pool, &text, source->text, copied);
    for (row each; picks_columns && next_row(&ahead, self->separator, &each); copied = each.end) {
        ssat_append(pool, &text, copied, (size_t)(each.start - copied));
        append_row(pool, &text, self, &each);
    }
    ssat_append_string(pool, &text, copied);
    ssat_source *rewritten = SSAT_NEW(pool, ssat_source, 1);
    *rewritten = (ssat_source){source->name, text.at, text.count};
    reading->source = rewritten;
}

/* Whether the rows have cells beyond the target and the rule that no heading accounts for. */
static bool has_unnamed_cells(const table *self, bool is_sure) {
    static const char *const of_chance[] = {"probabilities", "probability", "prob", "p", NULL};
    size_t named = SSAT_MAX(self->rule, self->target) + 1;
    if (is_sure && !has_column(&self->header, of_chance))
        named = self->header.count > 2 ? MOST_COLUMNS : named;
    ssat_scanner ahead = self->body;
    for (row each; next_row(&ahead, self->separator, &each);)
        for (size_t c = named; c < each.count; c++)
            if (each.cells[c].length && !ssat_slice_is(each.cells[c], "1"))
                return true;
    return false;
}

static const char *take_off(ssat_reading *reading, const table *self, bool is_sure) {
    if (!is_sure)
        ssat_model_warn(
            reading->model,
            ssat_format(
                reading->scratch,
                "line %zu is taken as a header, since '%.*s' and '%.*s' occur nowhere else; "
                "if it is a rule, write 'targets, factors' above it",
                ssat_source_place(reading->source, self->header.start).line,
                SSAT_SHOWN(self->header.cells[!self->header.cells[0].length]),
                SSAT_SHOWN(self->header.cells[!self->header.cells[0].length + 1])));
    reading->has_header = true;
    /* Cells that nothing accounts for stay, so that the reader names them. */
    bool picks_columns = !strchr("=:", self->separator) && !has_unnamed_cells(self, is_sure);
    rewrite(reading, self, picks_columns);
    if (picks_columns)
        return "bnet";
    return self->separator == '='    ? "booleannet"
           : self->separator == ':'  ? "boolfunctions"
           : self->separator == '\t' ? "boolode"
                                     : "bnet";
}

/* Whether the readers take the table as it is. */
static bool is_standard(ssat_scanner line) {
    ssat_scanner ahead = line;
    row header;
    char separator = ',';
    if (!ssat_is_bnet_header(line, separator))
        separator = (char)(ssat_is_bnet_header(line, ';') ? ';' : '\t');
    return (separator != '\t' || ssat_is_boolode_header(line)) &&
           next_row(&ahead, separator, &header) && header.count == 2 && header.cells[0].length &&
           !(next_row(&ahead, separator, &header) && header.count > 2);
}

const char *ssat_take_off_header(ssat_reading *reading) {
    ssat_scanner line = ssat_scanner_open(reading->scratch, reading->source);
    for (int titles = 0; titles <= MOST_TITLES && ssat_next_line(&line); titles++) {
        ssat_slice text = {line.at, strcspn(line.at, "#\n")};
        if (text.length > LONGEST_HEADER)
            break;
        if (!titles && is_standard(line)) {
            reading->has_header = true;
            break;
        }
        bool is_title = !has_any(text, "&|!<$");
        for (const char *separator = ",;\t=:"; *separator; separator++) {
            table self = {line, *separator};
            bool is_sure;
            next_row(&self.body, *separator, &self.header);
            if (self.header.count < 2)
                continue;
            if (is_header(&self, &is_sure) && (is_sure || !titles))
                return take_off(reading, &self, is_sure);
            is_title &= *separator == ':' || strncmp(text.at, "sep=", 4) == 0;
            break;
        }
        if (!is_title)
            break;
        ssat_skip_line(&line);
    }
    return NULL;
}
