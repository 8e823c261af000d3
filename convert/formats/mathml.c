#include "convert/formats/mathml.h"

#include "convert/formats/expression.h"

/* A value is a formula, or this mark for a term on the stack of terms. */
#define TERM SSAT_NONE

enum { OP_PLUS = SSAT_OP_OWN, OP_MINUS, OP_TIMES, OP_COMPARE };

typedef struct function {
    const char *name;
    int meaning;
    size_t fewest, most;
} function;

static const function functions[] = {
    {"eq", OP_COMPARE + SSAT_EQUAL, 2, SIZE_MAX},
    {"and", SSAT_OP_AND, 0, SIZE_MAX},
    {"or", SSAT_OP_OR, 0, SIZE_MAX},
    {"not", SSAT_OP_NOT, 1, 1},
    {"xor", SSAT_OP_XOR, 0, SIZE_MAX},
    {"implies", SSAT_OP_IMPLIES, 2, 2},
    {"neq", OP_COMPARE + SSAT_UNEQUAL, 2, 2},
    {"lt", OP_COMPARE + SSAT_LESS, 2, SIZE_MAX},
    {"leq", OP_COMPARE + SSAT_LESS_EQUAL, 2, SIZE_MAX},
    {"gt", OP_COMPARE + SSAT_GREATER, 2, SIZE_MAX},
    {"geq", OP_COMPARE + SSAT_GREATER_EQUAL, 2, SIZE_MAX},
    {"plus", OP_PLUS, 0, SIZE_MAX},
    {"minus", OP_MINUS, 1, 2},
    {"times", OP_TIMES, 0, SIZE_MAX},
};

static const function *function_of(const ssat_element *element) {
    for (size_t i = 0; i < SSAT_LENGTH(functions); i++)
        if (*element->name == *functions[i].name && ssat_element_is(element, functions[i].name))
            return &functions[i];
    return NULL;
}

static ssat_formula as_condition(ssat_math *math, uint32_t value, const ssat_element *element) {
    if (value != TERM)
        return value;
    if (!ssat_terms_top_is_bare(&math->terms))
        ssat_fail_at(math->pool, element->place, "a number stands where a condition belongs");
    ssat_terms_push_number(&math->terms, 1);
    return ssat_terms_compare(&math->terms, math->graph, SSAT_GREATER_EQUAL);
}

/* MathML chains comparisons: a < b < c. */
static ssat_formula compare_all(ssat_math *math, const ssat_element *element,
                                ssat_relation relation, size_t count) {
    ssat_formula all = SSAT_TRUE;
    for (; count > 1; count--) {
        ssat_terms_push_copy(&math->terms, 1);
        ssat_terms_push_copy(&math->terms, 1);
        ssat_formula pair = ssat_terms_compare(&math->terms, math->graph, relation);
        if (pair == SSAT_NONE)
            ssat_fail_at(math->pool, element->place, SSAT_NUMBER_TOO_LARGE);
        all = ssat_and(math->graph, pair, all);
        ssat_terms_drop(&math->terms);
    }
    ssat_terms_drop(&math->terms);
    return all;
}

static void calculate(ssat_math *math, const ssat_element *element, int meaning, size_t count) {
    if (meaning == OP_MINUS)
        ssat_terms_negate(&math->terms);
    if (!count)
        ssat_terms_push_number(&math->terms, meaning == OP_TIMES);
    for (; count > 1; count--) {
        const char *fault =
            meaning == OP_TIMES ? ssat_terms_multiply(&math->terms) : ssat_terms_add(&math->terms);
        if (fault)
            ssat_fail_at(math->pool, element->place, "%s", fault);
    }
}

static uint32_t apply(ssat_math *math, const ssat_element *element) {
    const function *applied = element->first ? function_of(element->first) : NULL;
    size_t count = 0;
    for (const ssat_element *child = element->first; child; child = child->next)
        count++;
    if (!applied && count == 1) /* An <apply> that only wraps another. */
        return SSAT_POP(math->values);
    if (!applied)
        ssat_fail_at(math->pool, element->place, "this <apply> does not start with an operator");
    if (--count < applied->fewest || count > applied->most)
        ssat_fail_at(math->pool, element->place, "<%s> cannot have %zu operand%s", applied->name,
                     count, ssat_plural(count));
    SSAT_RESERVE(math->pool, math->values, 1);
    math->values.count -= count;
    uint32_t *operands = math->values.at + math->values.count;
    for (size_t i = count; i-- > 0;)
        if (applied->meaning < SSAT_OP_OWN)
            operands[i] = as_condition(math, operands[i], element);
        else if (operands[i] != TERM)
            ssat_fail_at(math->pool, element->place, "<%s> needs numbers, not conditions",
                         applied->name);
    if (applied->meaning < SSAT_OP_OWN)
        return ssat_apply_logic(math->graph, applied->meaning, operands, count);
    if (applied->meaning >= OP_COMPARE)
        return compare_all(math, element, (ssat_relation)(applied->meaning - OP_COMPARE), count);
    calculate(math, element, applied->meaning, count);
    return TERM;
}

/* The operands of an <apply> are on the stack already. */
static uint32_t value_of(ssat_math *math, const ssat_element *element) {
    int number;
    if (ssat_element_is(element, "apply"))
        return apply(math, element);
    if (ssat_element_is(element, "true") || ssat_element_is(element, "false"))
        return *element->name == 't';
    if (ssat_element_is(element, "ci"))
        math->push_identifier(math->context, &math->terms, element);
    else if (!ssat_element_is(element, "cn"))
        ssat_fail_at(math->pool, element->place, "the MathML element <%.80s> is not supported here",
                     element->name);
    else if (element->first)
        ssat_fail_at(math->pool, element->place,
                     "a <cn> in parts is not supported; write a whole number");
    else if (ssat_slice_to_int(ssat_slice_of(element->text), &number) &&
             ssat_number_attribute(math->pool, element, "base", 10) == 10)
        ssat_terms_push_number(&math->terms, number);
    else
        ssat_fail_at(math->pool, element->place, "<cn>%.80s</cn> is not a whole decimal number",
                     element->text);
    return TERM;
}

static const ssat_element *first_operand(const ssat_element *element) {
    if (!element->first || !ssat_element_is(element, "apply"))
        return NULL;
    return function_of(element->first) ? element->first->next : element->first;
}

static const ssat_element *deepest_first(const ssat_element *element) {
    for (const ssat_element *below; (below = first_operand(element));)
        element = below;
    return element;
}

ssat_formula ssat_math_read(ssat_math *math, const ssat_element *element) {
    if (!element->first || element->first->next)
        ssat_fail_at(math->pool, element->place, "<math> must hold exactly one condition");
    for (const ssat_element *at = deepest_first(element->first); at != element;
         at = at->next ? deepest_first(at->next) : at->parent) {
        uint32_t value = value_of(math, at);
        SSAT_PUSH(math->pool, math->values, value);
    }
    return as_condition(math, SSAT_POP(math->values), element);
}
