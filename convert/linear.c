#include "convert/linear.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"

#include <stdlib.h>

static bool is_too_large(int64_t number) {
    return llabs(number) > SSAT_MAX_NUMBER;
}

void ssat_terms_push_number(ssat_terms *terms, int number) {
    SSAT_PUSH(terms->pool, terms->stack, (ssat_term){terms->summands.count, number});
}

void ssat_terms_push_variable(ssat_terms *terms, uint32_t variable) {
    ssat_terms_push_number(terms, 0);
    SSAT_PUSH(terms->pool, terms->summands, (ssat_summand){variable, 1});
}

void ssat_terms_push_copy(ssat_terms *terms, size_t depth) {
    size_t index = terms->stack.count - 1 - depth;
    ssat_terms_push_number(terms, (int)terms->stack.at[index].constant);
    for (size_t i = terms->stack.at[index].first_summand;
         i < terms->stack.at[index + 1].first_summand; i++) {
        ssat_summand summand = terms->summands.at[i];
        SSAT_PUSH(terms->pool, terms->summands, summand);
    }
}

void ssat_terms_drop(ssat_terms *terms) {
    terms->summands.count = SSAT_POP(terms->stack).first_summand;
}

static const char *scale(ssat_terms *terms, int64_t factor) {
    ssat_term *top = &SSAT_LAST(terms->stack);
    top->constant *= factor;
    bool overflows = is_too_large(top->constant);
    for (size_t i = top->first_summand; i < terms->summands.count; i++) {
        terms->summands.at[i].weight *= factor;
        overflows |= is_too_large(terms->summands.at[i].weight);
    }
    return overflows ? SSAT_NUMBER_TOO_LARGE : NULL;
}

void ssat_terms_negate(ssat_terms *terms) {
    scale(terms, -1);
}

const char *ssat_terms_add(ssat_terms *terms) {
    int64_t constant = SSAT_POP(terms->stack).constant;
    SSAT_LAST(terms->stack).constant += constant;
    return is_too_large(SSAT_LAST(terms->stack).constant) ? SSAT_NUMBER_TOO_LARGE : NULL;
}

const char *ssat_terms_multiply(ssat_terms *terms) {
    ssat_term right = SSAT_POP(terms->stack), *left = &SSAT_LAST(terms->stack);
    if (right.first_summand == terms->summands.count)
        return scale(terms, right.constant);
    if (left->first_summand != right.first_summand)
        return "a product of two variables is not linear";
    int64_t factor = left->constant;
    left->constant = right.constant;
    return scale(terms, factor);
}

bool ssat_terms_top_is_bare(const ssat_terms *terms) {
    ssat_term top = SSAT_LAST(terms->stack);
    size_t count = terms->summands.count - top.first_summand;
    if (count == 0)
        return top.constant == 0 || top.constant == 1;
    return count == 1 && top.constant == 0 && SSAT_LAST(terms->summands).weight == 1;
}

static int compare_summands(const void *a, const void *b, void *unused) {
    (void)unused;
    uint32_t left = ((const ssat_summand *)a)->variable,
             right = ((const ssat_summand *)b)->variable;
    return (left > right) - (left < right);
}

/* Leaves one summand for each variable whose weights do not cancel. */
static bool gather(ssat_sum *sum) {
    if (sum->count > 1)
        ssat_sort(sum->summands, sum->count, sizeof *sum->summands, compare_summands, NULL);
    size_t kept = 0;
    int64_t total = 0;
    for (size_t i = 0; i < sum->count;) {
        ssat_summand merged = sum->summands[i++];
        while (i < sum->count && sum->summands[i].variable == merged.variable)
            merged.weight += sum->summands[i++].weight;
        total += llabs(merged.weight);
        if (merged.weight)
            sum->summands[kept++] = merged;
    }
    sum->count = kept;
    return !is_too_large(total);
}

static int64_t divide_up(int64_t dividend, int64_t positive_divisor) {
    return dividend / positive_divisor + (dividend % positive_divisor > 0);
}

static ssat_formula reaches(ssat_graph *graph, ssat_sum sum, int64_t bound) {
    sum.bound = bound;
    if (sum.count != 1)
        return sum.count ? ssat_sum_node(graph, sum) : bound <= 0;
    ssat_summand only = sum.summands[0];
    if (only.weight > 0)
        return ssat_at_least(graph, only.variable, divide_up(bound, only.weight));
    return ssat_not(ssat_at_least(graph, only.variable, divide_up(1 - bound, -only.weight)));
}

ssat_formula ssat_terms_compare(ssat_terms *terms, ssat_graph *graph, ssat_relation relation) {
    SSAT_RESERVE(terms->pool, terms->summands, 1);
    ssat_terms_negate(terms);
    bool overflows = ssat_terms_add(terms) != NULL;
    ssat_term difference = SSAT_LAST(terms->stack);
    ssat_sum sum = {terms->summands.at + difference.first_summand,
                    terms->summands.count - difference.first_summand, 0};
    ssat_terms_drop(terms);
    if (overflows || !gather(&sum))
        return SSAT_NONE;
    int64_t bound = -difference.constant;
    if (relation == SSAT_GREATER_EQUAL || relation == SSAT_LESS)
        return ssat_negate_if(reaches(graph, sum, bound), relation == SSAT_LESS);
    if (relation == SSAT_GREATER || relation == SSAT_LESS_EQUAL)
        return ssat_negate_if(reaches(graph, sum, bound + 1), relation == SSAT_LESS_EQUAL);
    ssat_formula reached = reaches(graph, sum, bound);
    ssat_formula equal = ssat_and(graph, reached, ssat_not(reaches(graph, sum, bound + 1)));
    return ssat_negate_if(equal, relation == SSAT_UNEQUAL);
}
