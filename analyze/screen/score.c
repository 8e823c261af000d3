#include "analyze/screen/score.h"

#include "convert/named_guards.h"

#include <string.h>

/* The most brackets and signs that may be open at once, and the values that then wait. */
enum { MOST_NESTING = 100, MOST_WAITING = 2 * MOST_NESTING + 4 };

/* The steps are in postfix order. */
typedef struct ssat_score_step {
    char operation;    /* One of + - * /, or 0 for an operand. */
    uint32_t variable; /* Its place among the score's variables; SSAT_NONE for a number. */
    double number;
} step;

typedef struct parser {
    ssat_pool *pool;
    ssat_model *model;
    ssat_score *score;
    const char *text, *at;
    ssat_strings guard_names;
    int nesting;
} parser;

static ssat_place here(const parser *self) {
    return (ssat_place){"--score", 1, (size_t)(self->at - self->text) + 1};
}

/* Passes the next character if it is one of these, and returns it; else 0. */
static char accept(parser *self, const char *characters) {
    while (ssat_is_space(*self->at))
        self->at++;
    return (char)(*self->at && strchr(characters, *self->at) ? *self->at++ : 0);
}

static bool ends_word(char c) {
    return ssat_is_space(c) || strchr("+-*/()", c);
}

static bool is_name(const parser *self, ssat_slice word) {
    for (size_t i = 0; i < self->guard_names.count; i++)
        if (ssat_slice_is(word, self->guard_names.at[i]))
            return true;
    return ssat_model_find(self->model, word) != SSAT_NONE;
}

/* A name may hold a sign, as NF-kB does, so the longest that the model has wins. */
static ssat_slice next_word(const parser *self) {
    ssat_slice rest = ssat_slice_of(self->at), word = {self->at, ssat_quoted_length(rest)};
    if (word.length)
        return word;
    while (!ends_word(word.at[word.length]))
        word.length++;
    for (size_t end = word.length; rest.at[end] && !ssat_is_space(rest.at[end]);)
        if (ends_word(rest.at[++end]) && is_name(self, (ssat_slice){rest.at, end}))
            word.length = end;
    return word;
}

static void read_operand(parser *self) {
    ssat_slice word = next_word(self);
    step operand = {.variable = SSAT_NONE};
    size_t length = ssat_scan_real(ssat_slice_of(self->at), &operand.number);
    if (!word.length)
        ssat_fail_at(self->pool, here(self), "expected a variable, a number or '('");
    if (length < word.length || is_name(self, word)) {
        if (is_name(self, word) || *word.at == '"')
            ssat_show_guards(self->model, ssat_copy(self->pool, word), here(self));
        uint32_t variable = ssat_model_require(self->pool, self->model, word, here(self));
        ssat_ids *read = &self->score->variables;
        operand.variable = 0;
        while (operand.variable < read->count && read->at[operand.variable] != variable)
            operand.variable++;
        if (operand.variable == read->count)
            SSAT_PUSH(self->pool, *read, variable);
        length = word.length;
    }
    self->at += length;
    SSAT_PUSH(self->pool, self->score->steps, operand);
}

static void read_sum(parser *self);

/* NOLINTBEGIN(misc-no-recursion): MOST_NESTING bounds the depth. */
static void read_factor(parser *self) {
    char opening = accept(self, "(+-");
    if (++self->nesting > MOST_NESTING)
        ssat_fail_at(self->pool, here(self), "more than %d brackets or signs are open",
                     MOST_NESTING);
    if (opening == '(') {
        read_sum(self);
        if (!accept(self, ")"))
            ssat_fail_at(self->pool, here(self), "expected one of + - * / or ')'");
    } else if (opening) {
        SSAT_PUSH(self->pool, self->score->steps, (step){.variable = SSAT_NONE});
        read_factor(self);
        SSAT_PUSH(self->pool, self->score->steps, (step){opening});
    } else {
        read_operand(self);
    }
    self->nesting--;
}

static void read_product(parser *self) {
    read_factor(self);
    for (char operation; (operation = accept(self, "*/"));) {
        read_factor(self);
        SSAT_PUSH(self->pool, self->score->steps, (step){operation});
    }
}

static void read_sum(parser *self) {
    read_product(self);
    for (char operation; (operation = accept(self, "+-"));) {
        read_product(self);
        SSAT_PUSH(self->pool, self->score->steps, (step){operation});
    }
}
/* NOLINTEND(misc-no-recursion) */

const ssat_score *ssat_score_parse(ssat_pool *pool, ssat_model *model, const char *text) {
    parser self = {pool, model, SSAT_NEW(pool, ssat_score, 1),
                   text, text,  ssat_guard_names(pool, model)};
    read_sum(&self);
    if (*self.at)
        ssat_fail_at(pool, here(&self), "expected one of + - * /, found '%.*s'",
                     SSAT_SHOWN(ssat_slice_of(self.at)));
    if (!self.score->variables.count)
        ssat_fail(pool, SSAT_ERR_INPUT, "--score names no variable");
    return self.score;
}

double ssat_score_value(const ssat_score *score, const double *levels) {
    double waiting[MOST_WAITING], top = 0;
    size_t count = 0;
    for (size_t i = 0; i < score->steps.count; i++) {
        step each = score->steps.at[i];
        if (!each.operation) {
            waiting[count++] = top;
            top = each.variable == SSAT_NONE ? each.number : levels[each.variable];
        } else if (count) {
            double left = waiting[--count];
            top = each.operation == '+'   ? left + top
                  : each.operation == '-' ? left - top
                  : each.operation == '*' ? left * top
                                          : left / top;
        }
    }
    return top;
}
