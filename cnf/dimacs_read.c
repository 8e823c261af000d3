#include "cnf/dimacs.h"

#include "convert/base/limits.h"
#include "convert/formats/scanner.h"

#include <stdlib.h>

typedef struct reader {
    ssat_pool *pool;
    ssat_scanner scanner;
    ssat_dimacs *dimacs;
    const ssat_code *code;
    ssat_text table, name;
    const ssat_coding *codings[SSAT_MAX_SPAN + 1];
    int announced_variables;
} reader;

static void read_version(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    for (; ssat_next_line(scanner) && ssat_accept(scanner, "c"); ssat_skip_line(scanner)) {
        if (!ssat_accept(scanner, "stablesat") || !ssat_accept(scanner, "cnf"))
            continue;
        const char *at = scanner->at;
        int version = ssat_expect_number(scanner, "a format version");
        if (version != SSAT_DIMACS_VERSION)
            ssat_scanner_fail(scanner, at,
                              "this CNF has format version %d, which needs a newer stablesat",
                              version);
        return;
    }
    ssat_fail_at(self->pool, ssat_source_start(scanner->source),
                 "this is not a file from 'stablesat cnf': its decoding comments are missing");
}

static const ssat_coding *coding_for(reader *self, int span) {
    if (!self->code && self->table.count)
        self->code = ssat_code_read(self->pool, &(ssat_source){self->scanner.source->name,
                                                               self->table.at, self->table.count});
    if (!self->code || (self->code->kind == SSAT_TABLE && span > SSAT_MAX(self->code->highest, 1)))
        ssat_scanner_fail(&self->scanner, self->scanner.at,
                          "no comment above gives a code for this variable");
    if (!self->codings[span])
        self->codings[span] = ssat_coding_new(self->pool, self->code, span);
    return self->codings[span];
}

static void read_variable(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    ssat_dimacs *dimacs = self->dimacs;
    ssat_place place = {scanner->source->name, scanner->line, 1};
    uint32_t v =
        ssat_model_mention(dimacs->model, ssat_expect_quoted(scanner, &self->name), scanner->line);
    if (v < dimacs->codings.count)
        ssat_fail_at(self->pool, place, "'%s' is listed twice", self->name.at);
    int lowest = ssat_expect_number(scanner, "a range");
    ssat_expect(scanner, "..");
    int highest = ssat_expect_number(scanner, "the highest level");
    ssat_model_set_range(dimacs->model, v, lowest, highest, place);
    const ssat_coding *coding = coding_for(self, highest - lowest);
    SSAT_PUSH(self->pool, dimacs->codings, coding);
    ssat_expect(scanner, "bits");
    for (int k = 0; k < coding->width; k++)
        SSAT_PUSH(self->pool, dimacs->bits,
                  (uint32_t)ssat_expect_number(scanner, "the DIMACS variable of a bit"));
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "the end of the line");
}

static void read_comment(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    if (ssat_accept(scanner, "variable")) {
        read_variable(self);
    } else if (ssat_accept(scanner, "variables")) {
        self->announced_variables = ssat_expect_number(scanner, "the number of variables");
    } else if (ssat_accept(scanner, "copies")) {
        self->dimacs->keeps_copies = ssat_accept(scanner, "kept");
    } else if (ssat_accept(scanner, "code")) {
        self->code = ssat_code_named(ssat_copy(self->pool, ssat_scan_word(scanner)));
    } else if (ssat_accept(scanner, "word")) {
        const char *start = scanner->at;
        ssat_skip_line(scanner);
        ssat_append(self->pool, &self->table, start, (size_t)(scanner->at - start));
        ssat_append_string(self->pool, &self->table, "\n");
    }
    ssat_skip_line(scanner);
}

static void read_clauses(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    ssat_dimacs *dimacs = self->dimacs;
    size_t found = 0;
    while (ssat_next_line(scanner)) {
        if (ssat_accept(scanner, "c")) {
            ssat_skip_line(scanner);
            continue;
        }
        const char *at = scanner->at;
        int literal = ssat_expect_integer(scanner, "a literal");
        if ((uint32_t)abs(literal) > dimacs->variable_count)
            ssat_scanner_fail(scanner, at, "the header has only %u variables",
                              dimacs->variable_count);
        SSAT_PUSH(self->pool, dimacs->literals, literal);
        found += literal == 0;
    }
    if (found != dimacs->clause_count || (dimacs->literals.count && SSAT_LAST(dimacs->literals)))
        ssat_scanner_fail(
            scanner, scanner->at,
            "the header announces %zu clauses, but %zu follow: the file is cut short or edited",
            dimacs->clause_count, found);
}

ssat_dimacs *ssat_dimacs_read(ssat_pool *pool, const ssat_source *source) {
    ssat_dimacs *dimacs = SSAT_NEW(pool, ssat_dimacs, 1);
    reader self = {.pool = pool, .scanner = ssat_scanner_open(pool, source), .dimacs = dimacs};
    ssat_scanner *scanner = &self.scanner;
    dimacs->model = ssat_model_new(pool, source->name);
    read_version(&self);
    while (ssat_next_line(scanner) && ssat_accept(scanner, "c"))
        read_comment(&self);
    const char *header = scanner->at;
    ssat_expect(scanner, "p");
    ssat_expect(scanner, "cnf");
    dimacs->variable_count = (uint32_t)ssat_expect_number(scanner, "the number of variables");
    dimacs->clause_count = (size_t)ssat_expect_number(scanner, "the number of clauses");
    if (!dimacs->codings.count || dimacs->codings.count != (size_t)self.announced_variables)
        ssat_scanner_fail(scanner, header, "the comments describe %zu of the model's %d variables",
                          dimacs->codings.count, self.announced_variables);
    if (dimacs->variable_count > source->length)
        ssat_scanner_fail(scanner, header,
                          "the header announces more variables than the file can hold");
    for (size_t i = 0; i < dimacs->bits.count; i++)
        if (dimacs->bits.at[i] < 1 || dimacs->bits.at[i] > dimacs->variable_count)
            ssat_scanner_fail(scanner, header,
                              "a comment names the variable %u, which the header lacks",
                              dimacs->bits.at[i]);
    read_clauses(&self);
    return dimacs;
}

size_t ssat_dimacs_broken_clause(const ssat_dimacs *dimacs, const bool *values) {
    size_t clause = 1;
    bool holds = false;
    for (size_t i = 0; i < dimacs->literals.count; i++) {
        int literal = dimacs->literals.at[i];
        if (!literal && !holds)
            return clause;
        holds = literal && (holds || values[abs(literal)] == (literal > 0));
        clause += !literal;
    }
    return 0;
}

bool ssat_dimacs_decode(const ssat_dimacs *dimacs, const bool *values, int *levels) {
    size_t next_bit = 0;
    for (size_t v = 0; v < dimacs->codings.count; v++) {
        bool word[SSAT_MOST_BITS];
        for (int k = 0; k < dimacs->codings.at[v]->width; k++)
            word[k] = values[dimacs->bits.at[next_bit++]];
        int level = ssat_psi(dimacs->codings.at[v], word);
        if (level < 0)
            return false;
        levels[v] = dimacs->model->variables.at[v].lowest + level;
    }
    return true;
}
