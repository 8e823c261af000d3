#include "convert/formats/maboss_value.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    OP_CHOOSE = SSAT_OP_OWN,
    OP_KEEP,
    OP_NEGATE,
    OP_LOG,
    OP_EXP,
    OP_PLUS,
    OP_MINUS,
    OP_TIMES,
    OP_DIVIDE,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_UNEQUAL
};

const ssat_operator ssat_maboss_operators[] = {
    {"!=", SSAT_LEFT, 5, OP_UNEQUAL},     {"!", SSAT_PREFIX, 9, SSAT_OP_NOT},
    {"not", SSAT_PREFIX, 9, SSAT_OP_NOT}, {"-", SSAT_PREFIX, 9, OP_NEGATE},
    {"+", SSAT_PREFIX, 9, OP_KEEP},       {"*", SSAT_LEFT, 8, OP_TIMES},
    {"/", SSAT_LEFT, 8, OP_DIVIDE},       {"+", SSAT_LEFT, 7, OP_PLUS},
    {"-", SSAT_LEFT, 7, OP_MINUS},        {"<=", SSAT_LEFT, 6, OP_LESS_EQUAL},
    {"<", SSAT_LEFT, 6, OP_LESS},         {">=", SSAT_LEFT, 6, OP_GREATER_EQUAL},
    {">", SSAT_LEFT, 6, OP_GREATER},      {"==", SSAT_LEFT, 5, OP_EQUAL},
    {"&&", SSAT_LEFT, 4, SSAT_OP_AND},    {"&", SSAT_LEFT, 4, SSAT_OP_AND},
    {"and", SSAT_LEFT, 4, SSAT_OP_AND},   {"||", SSAT_LEFT, 3, SSAT_OP_OR},
    {"|", SSAT_LEFT, 3, SSAT_OP_OR},      {"or", SSAT_LEFT, 3, SSAT_OP_OR},
    {"^", SSAT_LEFT, 2, SSAT_OP_XOR},     {"xor", SSAT_LEFT, 2, SSAT_OP_XOR},
    {"?", SSAT_CHOICE, 1, OP_CHOOSE},     {"log", SSAT_CALL, 0, OP_LOG},
    {"exp", SSAT_CALL, 0, OP_EXP},        {0},
};

/* NaN comes last, and equals itself. */
static int compare_numbers(double a, double b) {
    return isnan(a) || isnan(b) ? !!isnan(a) - !!isnan(b) : (a > b) - (a < b);
}

static int compare_pieces(const void *a, const void *b, void *unused) {
    (void)unused;
    const ssat_piece *left = a, *right = b;
    int order = compare_numbers(left->number, right->number);
    return order ? order : (left->guard > right->guard) - (left->guard < right->guard);
}

static void gather(ssat_value_table *values, double number, ssat_formula guard) {
    if (guard != SSAT_FALSE)
        SSAT_PUSH(values->pool, values->gathered, (ssat_piece){number, guard});
}

/* Makes a value of the gathered pieces, with one piece for each number. */
static uint32_t merge_pieces(ssat_value_table *values, bool is_sign_only) {
    ssat_piece *pieces = values->gathered.at;
    size_t count = 0;
    ssat_sort(pieces, values->gathered.count, sizeof *pieces, compare_pieces, NULL);
    for (size_t i = 0; i < values->gathered.count; i++)
        if (count && compare_numbers(pieces[count - 1].number, pieces[i].number) == 0)
            pieces[count - 1].guard =
                ssat_or(values->graph, pieces[count - 1].guard, pieces[i].guard);
        else
            pieces[count++] = pieces[i];
    /* So the rates of an ordinary node give back its logic as it was written. */
    if (count <= 2)
        pieces[0].guard = count == 1 ? SSAT_TRUE : ssat_not(pieces[1].guard);
    values->gathered.count = 0;
    values->piece_count += count;
    size_t size = count * sizeof *pieces;
    SSAT_PUSH(values->pool, values->list,
              (ssat_piecewise){memcpy(ssat_carve(values->pool, size), pieces, size), count,
                               is_sign_only});
    return (uint32_t)values->list.count - 1;
}

uint32_t ssat_value_of_number(ssat_value_table *values, double number) {
    gather(values, number, SSAT_TRUE);
    return merge_pieces(values, false);
}

static uint32_t zero_or_one(ssat_value_table *values, ssat_formula formula, bool is_sign_only) {
    gather(values, 0, ssat_not(formula));
    gather(values, 1, formula);
    return merge_pieces(values, is_sign_only);
}

uint32_t ssat_value_of_formula(ssat_value_table *values, ssat_formula formula) {
    return zero_or_one(values, formula, false);
}

ssat_formula ssat_value_truth(ssat_value_table *values, uint32_t value) {
    ssat_piecewise own = values->list.at[value];
    for (size_t i = 0; i < own.count; i++)
        if (own.pieces[i].number == 0)
            return ssat_not(own.pieces[i].guard);
    return SSAT_TRUE;
}

ssat_formula ssat_value_faults(ssat_value_table *values, uint32_t value) {
    ssat_piecewise own = values->list.at[value];
    ssat_formula faults = SSAT_FALSE;
    for (size_t i = 0; i < own.count; i++)
        if (!(own.pieces[i].number >= 0))
            faults = ssat_or(values->graph, faults, own.pieces[i].guard);
    return faults;
}

static double calculate_alone(int meaning, double a) {
    return meaning == OP_LOG ? log(a) : meaning == OP_EXP ? exp(a) : meaning == OP_NEGATE ? -a : a;
}

static double calculate(int meaning, double a, double b) {
    switch (meaning) {
    case OP_LOG:
        return log(a) / log(b);
    case OP_EXP:
        return exp(a * log(b));
    case OP_PLUS:
        return a + b;
    case OP_MINUS:
        return a - b;
    case OP_TIMES:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_LESS:
        return a < b;
    case OP_LESS_EQUAL:
        return a <= b;
    case OP_GREATER:
        return a > b;
    case OP_GREATER_EQUAL:
        return a >= b;
    default:
        return (a == b) == (meaning == OP_EQUAL);
    }
}

static _Noreturn void fail_too_many(const ssat_scanner *scanner, const char *at) {
    ssat_scanner_fail(scanner, at, "this expression takes more than the limit of %d values",
                      SSAT_MAX_RATE_VALUES);
}

static bool is_finite_from_zero(ssat_piecewise own) {
    return own.pieces[0].number >= 0 && isfinite(own.pieces[own.count - 1].number);
}

static uint32_t choose(ssat_value_table *values, const ssat_scanner *scanner,
                       ssat_application call) {
    ssat_formula test = ssat_value_truth(values, call.operands[0]);
    if (test == SSAT_TRUE || test == SSAT_FALSE)
        return call.operands[test == SSAT_TRUE ? 1 : 2];
    bool is_sign_only = false;
    for (size_t branch = 1; branch <= 2; branch++) {
        ssat_piecewise own = values->list.at[call.operands[branch]];
        is_sign_only |= own.is_sign_only;
        for (size_t i = 0; i < own.count; i++)
            gather(values, own.pieces[i].number,
                   ssat_and(values->graph, ssat_negate_if(test, branch == 2), own.pieces[i].guard));
    }
    if (values->gathered.count > SSAT_MAX_RATE_VALUES)
        fail_too_many(scanner, call.at);
    return merge_pieces(values, is_sign_only);
}

/* A sum of many weighted nodes has too many values to list. As long as nothing is negative, it is
 * enough to know where it is 0. */
static uint32_t apply_to_signs(ssat_value_table *values, const ssat_scanner *scanner,
                               ssat_application call) {
    int meaning = call.op->meaning;
    ssat_piecewise a = values->list.at[call.operands[0]],
                   b = values->list.at[call.operands[call.count - 1]];
    if (call.count != 2 || !is_finite_from_zero(a) || !is_finite_from_zero(b))
        fail_too_many(scanner, call.at);
    ssat_formula first = ssat_value_truth(values, call.operands[0]),
                 second = ssat_value_truth(values, call.operands[1]);
    if (meaning == OP_PLUS)
        return zero_or_one(values, ssat_or(values->graph, first, second), true);
    if (meaning == OP_TIMES || (meaning == OP_DIVIDE && second == SSAT_TRUE))
        return zero_or_one(values, ssat_and(values->graph, first, second), true);
    if (meaning < OP_LESS || (first != SSAT_FALSE && second != SSAT_FALSE))
        fail_too_many(scanner, call.at);
    return SSAT_NONE; /* A comparison with 0 needs no more than is known. */
}

uint32_t ssat_value_apply(ssat_value_table *values, const ssat_scanner *scanner,
                          ssat_application call) {
    int meaning = call.op->meaning;
    if (values->piece_count > SSAT_MAX_FORMULA_NODES)
        fail_too_many(scanner, call.at);
    if (meaning < SSAT_OP_OWN) {
        for (size_t i = 0; i < call.count; i++)
            call.operands[i] = ssat_value_truth(values, call.operands[i]);
        return ssat_value_of_formula(
            values, ssat_apply_logic(values->graph, meaning, call.operands, call.count));
    }
    if (meaning == OP_CHOOSE)
        return choose(values, scanner, call);
    if (call.count < 1 || call.count > 2)
        ssat_scanner_fail(scanner, call.at, "'%s' takes a number, and perhaps a base",
                          call.op->spelling);
    ssat_piecewise a = values->list.at[call.operands[0]],
                   b = values->list.at[call.operands[call.count - 1]];
    bool is_too_wide = call.count == 2 && a.count * b.count > SSAT_MAX_RATE_VALUES;
    uint32_t by_signs = a.is_sign_only || b.is_sign_only || is_too_wide
                            ? apply_to_signs(values, scanner, call)
                            : SSAT_NONE;
    if (by_signs != SSAT_NONE)
        return by_signs;
    for (const ssat_piece *left = a.pieces; left < a.pieces + a.count; left++) {
        if (call.count == 1)
            gather(values, calculate_alone(meaning, left->number), left->guard);
        for (size_t j = 0; call.count == 2 && j < b.count; j++)
            gather(values, calculate(meaning, left->number, b.pieces[j].number),
                   ssat_and(values->graph, left->guard, b.pieces[j].guard));
    }
    return merge_pieces(values, false);
}
