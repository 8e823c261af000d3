/* Reads CNET, the truth tables of BNS, bioLQM and CANA. */
#include "convert/base/limits.h"
#include "convert/formats/formats.h"
#include "convert/formats/scanner.h"

#include <string.h>

typedef struct node {
    ssat_slice label, comment; /* Its name by a ".l" line, and by the comment before its table. */
    size_t line;               /* Of its table; 0 until that is read. */
    ssat_ids regulators;
    ssat_formula rule;
    bool has_rows;
} node;

typedef struct row {
    const char *pattern; /* Without blanks. */
    size_t line;
} row;
typedef SSAT_LIST(row) rows;

typedef struct reader {
    ssat_scanner scanner;
    ssat_model *model;
    node *nodes;
    size_t count;
    bool has_labels;
    ssat_pool *table_pool; /* For the rows of the table that is being read, by their result. */
    rows rows[2];
} reader;

static uint32_t read_node_number(reader *self) {
    ssat_peek(&self->scanner);
    const char *at = self->scanner.at;
    int number = ssat_expect_number(&self->scanner, "the number of a node");
    if (number < 1 || (size_t)number > self->count)
        ssat_scanner_fail(&self->scanner, at, "there is no node %d; they count from 1 to %zu",
                          number, self->count);
    return (uint32_t)number - 1;
}

static void expect_line_end(ssat_scanner *scanner) {
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "the end of the line");
}

/* The name in "# 3 = CycE" or "# CycE", if that is the last line with anything on it before `at`.
 */
static ssat_slice name_in_comment(const char *text, const char *at, uint32_t v) {
    ssat_slice before = ssat_trim(ssat_slice_from_to(text, at)), number_text;
    const char *end = before.at + before.length, *start = end;
    while (start > text && start[-1] != '\n')
        start--;
    ssat_slice comment = ssat_trim(ssat_slice_from_to(start, end));
    if (!comment.length || *comment.at != '#')
        return (ssat_slice){0};
    comment = ssat_trim(ssat_after(comment, 1));
    if (ssat_is_word(comment) && !ssat_is_digit(*comment.at))
        return comment;
    int number;
    ssat_split(&comment, '=', &number_text);
    return comment.at && ssat_slice_to_int(number_text, &number) && number == (int)v + 1
               ? ssat_trim(comment)
               : (ssat_slice){0};
}

static bool overlap(const char *a, const char *b) {
    for (; *a; a++, b++)
        if (*a != *b && *a != '-' && *b != '-')
            return false;
    return true;
}

static _Noreturn void fail_at_clash(const reader *self, row zero, row one) {
    ssat_fail_at(
        self->scanner.pool,
        (ssat_place){self->scanner.source->name, SSAT_MAX(zero.line, one.line), 1},
        "two rows apply to one input: '%.60s' on line %zu gives 0, and '%.60s' on line %zu "
        "gives 1",
        zero.pattern, zero.line, one.pattern, one.line);
}

/* Fails if rows with different results share an input. Only those with a "-" need a search. */
static void close_table(reader *self) {
    ssat_pool *pool = self->table_pool;
    ssat_names patterns = {.pool = pool};
    rows first_uses = {0};
    for (int result = 0; result <= 1; result++)
        for (size_t i = 0; i < self->rows[result].count; i++) {
            row own = self->rows[result].at[i];
            const rows *others = &self->rows[!result];
            for (size_t j = 0; j < others->count && (j || strchr(own.pattern, '-')); j++) {
                ssat_tick(pool);
                if (overlap(own.pattern, others->at[j].pattern))
                    fail_at_clash(self, result ? others->at[j] : own, result ? own : others->at[j]);
            }
            ssat_slice pattern = ssat_slice_of(own.pattern);
            if (!result && ssat_names_add(&patterns, pattern) == first_uses.count)
                SSAT_PUSH(pool, first_uses, own);
            uint32_t twin = result ? ssat_names_find(&patterns, pattern) : SSAT_NONE;
            if (twin < first_uses.count)
                fail_at_clash(self, first_uses.at[twin], own);
        }
    ssat_pool_free(pool);
    self->table_pool = ssat_pool_child(self->scanner.pool);
    self->rows[0] = self->rows[1] = (rows){0};
}

static node *read_table_head(reader *self, const char *at) {
    ssat_scanner *scanner = &self->scanner;
    close_table(self);
    uint32_t v = read_node_number(self);
    node *own = &self->nodes[v];
    if (own->line)
        ssat_scanner_fail(scanner, at, "node %u has two tables, on lines %zu and %zu", v + 1,
                          own->line, scanner->line);
    own->line = scanner->line;
    own->comment = name_in_comment(scanner->source->text, at, v);
    for (int left = ssat_expect_number(scanner, "the number of regulators"); left; left--)
        SSAT_PUSH(scanner->pool, own->regulators, read_node_number(self));
    expect_line_end(scanner);
    return own;
}

static void read_row(reader *self, node *own) {
    ssat_scanner *scanner = &self->scanner;
    ssat_graph *graph = self->model->graph;
    size_t width = own->regulators.count;
    char *pattern = ssat_carve(self->table_pool, width + 1);
    for (size_t i = 0; i <= width; i++, scanner->at++) {
        if (ssat_at_line_end(scanner) || !strchr(i == width ? "01" : "01-", *scanner->at))
            ssat_expected(scanner, i == width ? "the result, 0 or 1" : "0, 1 or -");
        pattern[i] = (char)(i < width ? *scanner->at : 0);
    }
    own->has_rows = true;
    ssat_formula term = scanner->at[-1] == '1';
    SSAT_PUSH(self->table_pool, self->rows[term], (row){pattern, scanner->line});
    expect_line_end(scanner);
    for (size_t i = 0; i < width && term != SSAT_FALSE; i++)
        if (pattern[i] != '-')
            term = ssat_and(
                graph, term,
                ssat_negate_if(ssat_at_least(graph, own->regulators.at[i], 1), pattern[i] == '0'));
    own->rule = ssat_or(graph, own->rule, term);
}

static void read_label(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    node *own = &self->nodes[read_node_number(self)];
    if (ssat_at_line_end(scanner))
        ssat_expected(scanner, "a name");
    own->label = ssat_trim((ssat_slice){scanner->at, strcspn(scanner->at, "#\n")});
    self->has_labels = true;
}

static bool accept_directive(ssat_scanner *scanner, const char *directive) {
    return !(scanner->at[1] && ssat_is_ascii_word(scanner->at[2])) &&
           ssat_accept(scanner, directive);
}

static void read_lines(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    node *table = NULL;
    for (; ssat_next_line(scanner) && !accept_directive(scanner, ".e"); ssat_skip_line(scanner)) {
        const char *at = scanner->at;
        if (accept_directive(scanner, ".n"))
            table = read_table_head(self, at);
        else if (accept_directive(scanner, ".l"))
            read_label(self);
        else if (table && *at != '.')
            read_row(self, table);
        else
            ssat_expected(scanner, "'.n', '.l' or '.e'");
    }
}

/* A name that is missing or taken gets the node's number. */
static void declare_nodes(reader *self) {
    ssat_pool *pool = self->scanner.pool;
    ssat_names taken = {.pool = pool};
    const char **names = SSAT_NEW(pool, const char *, self->count);
    for (int pass = 0; pass < 2; pass++)
        for (size_t v = 0; v < self->count; v++) {
            ssat_tick(pool);
            const char *given = ssat_copy_printable(
                pool,
                ssat_copy(pool, self->has_labels ? self->nodes[v].label : self->nodes[v].comment));
            if (!pass && *given && ssat_names_find(&taken, ssat_slice_of(given)) == SSAT_NONE)
                names[v] = ssat_names_add_unique(&taken, given);
            else if (pass && !names[v])
                names[v] = ssat_names_add_unique(
                    &taken, ssat_format(pool, "%s_%zu", *given ? given : "node", v + 1));
        }
    for (size_t v = 0; v < self->count; v++)
        ssat_model_mention(self->model, ssat_slice_of(names[v]), self->nodes[v].line);
}

static void define_nodes(reader *self) {
    ssat_model *model = self->model;
    ssat_strings bare = {0};
    for (uint32_t v = 0; v < self->count; v++) {
        const node *own = &self->nodes[v];
        bool is_bare = !own->regulators.count && !own->has_rows;
        if (is_bare)
            SSAT_PUSH(self->scanner.pool, bare, model->variables.at[v].name);
        if (is_bare && self->has_labels)
            model->variables.at[v].role = SSAT_INPUT;
        else
            ssat_model_add_case(model, v, (ssat_case){1, own->rule, (uint32_t)own->line});
        for (size_t i = 0; i < own->regulators.count; i++)
            ssat_model_name_regulation(model, own->regulators.at[i], v);
    }
    ssat_model_warn_of(model,
                       self->has_labels
                           ? "nodes without regulators or rows are free inputs here, as "
                             "in CANA, while BNS and bioLQM hold them at 0"
                           : "nodes without regulators or rows are 0 here, as in BNS "
                             "and bioLQM, while CANA takes them as free inputs",
                       &bare);
}

void ssat_read_cnet(ssat_reading *reading) {
    reader self = {ssat_scanner_open(reading->scratch, reading->source), reading->model};
    ssat_scanner *scanner = &self.scanner;
    ssat_next_line(scanner);
    const char *at = scanner->at;
    ssat_expect(scanner, ".v");
    self.count = (size_t)ssat_expect_number(scanner, "the number of nodes");
    if (self.count > SSAT_MAX_VARIABLES)
        ssat_scanner_fail(scanner, at, "the model has more than the limit of %d variables",
                          SSAT_MAX_VARIABLES);
    expect_line_end(scanner);
    self.nodes = SSAT_NEW(reading->scratch, node, self.count);
    self.table_pool = ssat_pool_child(reading->scratch);
    read_lines(&self);
    close_table(&self);
    for (size_t v = 0; v < self.count; v++)
        if (!self.nodes[v].line)
            ssat_scanner_fail(scanner, at,
                              "node %zu of these %zu has no table; is the file cut short?", v + 1,
                              self.count);
    declare_nodes(&self);
    define_nodes(&self);
}
