#include "convert/formats/expression.h"

#include "convert/base/limits.h"

ssat_formula ssat_apply_logic(ssat_graph *graph, int meaning, const ssat_formula *operands,
                              size_t count) {
    if (meaning == SSAT_OP_NOT)
        return ssat_not(operands[0]);
    if (meaning == SSAT_OP_IMPLIES)
        return ssat_or(graph, ssat_not(operands[0]), operands[1]);
    if (meaning == SSAT_OP_IFF)
        return ssat_choose(graph, operands[0], operands[1], ssat_not(operands[1]));
    ssat_formula result = meaning == SSAT_OP_AND;
    for (size_t i = 0; i < count; i++)
        result = meaning == SSAT_OP_XOR
                     ? ssat_xor(graph, result, operands[i])
                     : ssat_connect(graph, meaning == SSAT_OP_AND ? SSAT_AND : SSAT_OR, result,
                                    operands[i]);
    return result;
}

static bool is_infix(const ssat_operator *op) {
    return op->fixity != SSAT_PREFIX && op->fixity != SSAT_CALL;
}

static const ssat_operator *accept_operator(const ssat_parser *parser, ssat_scanner *scanner,
                                            bool infix) {
    const char *start = scanner->at;
    for (const ssat_operator *op = parser->operators; op->spelling; op++) {
        if ((*op->spelling | 32) != (*start | 32) || is_infix(op) != infix ||
            !ssat_accept(scanner, op->spelling))
            continue;
        if (op->fixity != SSAT_CALL || ssat_accept(scanner, "("))
            return op;
        scanner->at = start;
    }
    return NULL;
}

static void postpone(ssat_parser *parser, ssat_scanner *scanner, const ssat_operator *op,
                     const char *at) {
    if (parser->pending.count >= SSAT_MAX_NESTING)
        ssat_scanner_fail(scanner, at, "the rule nests deeper than the limit of %d",
                          SSAT_MAX_NESTING);
    SSAT_PUSH(scanner->pool, parser->pending,
              (ssat_pending){op, at, parser->values.count - (op && is_infix(op)),
                             !op || op->fixity == SSAT_CALL || op->fixity == SSAT_CHOICE});
}

static void reduce(ssat_parser *parser, ssat_scanner *scanner) {
    ssat_pending top = SSAT_POP(parser->pending);
    if (!top.op)
        return;
    SSAT_RESERVE(scanner->pool, parser->values, top.first_operand + 1);
    ssat_application call = {top.op, top.at, parser->values.at + top.first_operand,
                             parser->values.count - top.first_operand};
    call.operands[0] =
        parser->apply ? parser->apply(parser->reader, call)
                      : ssat_apply_logic(parser->graph, top.op->meaning, call.operands, call.count);
    parser->values.count = top.first_operand + 1;
}

static void reduce_from(ssat_parser *parser, ssat_scanner *scanner, int precedence) {
    while (parser->pending.count && !SSAT_LAST(parser->pending).is_open &&
           SSAT_LAST(parser->pending).op->precedence >= precedence)
        reduce(parser, scanner);
}

/* Reads opening brackets and prefixes, up to and including one value. */
static void parse_operand(ssat_parser *parser, ssat_scanner *scanner) {
    while (!parser->is_at_operand || !parser->is_at_operand(parser->reader, scanner)) {
        char next = ssat_peek(scanner);
        bool opens = next == '(' || (parser->has_all_brackets && (next == '{' || next == '['));
        const char *at = scanner->at;
        scanner->at += opens;
        const ssat_operator *op = opens ? NULL : accept_operator(parser, scanner, false);
        if (!opens && !op)
            break;
        postpone(parser, scanner, op, at);
        if (op && op->fixity == SSAT_CALL && ssat_accept(scanner, ")")) {
            reduce(parser, scanner);
            return;
        }
    }
    uint32_t value = parser->operand(parser->reader, scanner);
    SSAT_PUSH(scanner->pool, parser->values, value);
}

/* Reads closing brackets, up to and including an operator or comma. False at the end. */
static bool parse_continuation(ssat_parser *parser, ssat_scanner *scanner) {
    for (;;) {
        char next = ssat_peek(scanner);
        const char *at = scanner->at;
        const ssat_operator *op = next == ')' ? NULL : accept_operator(parser, scanner, true);
        if (op) {
            reduce_from(parser, scanner, op->precedence + (op->fixity != SSAT_LEFT));
            postpone(parser, scanner, op, at);
            return true;
        }
        reduce_from(parser, scanner, 0);
        if (!parser->pending.count)
            return false;
        ssat_pending *open = &SSAT_LAST(parser->pending);
        if (open->op && open->op->fixity == SSAT_CHOICE) {
            ssat_expect(scanner, ":");
            open->is_open = false;
            return true;
        }
        if (open->op && ssat_accept(scanner, ","))
            return true;
        char closer = (char)(*open->at == '{' ? '}' : *open->at == '[' ? ']' : ')');
        if (next != closer && ssat_at_line_end(scanner))
            ssat_scanner_fail(scanner, open->at, "this bracket is never closed");
        if (next != closer)
            ssat_expected(scanner, ssat_format(scanner->pool, "an operator or '%c'", closer));
        scanner->at++;
        reduce(parser, scanner);
    }
}

uint32_t ssat_parse(ssat_parser *parser, ssat_scanner *scanner) {
    parser->pending.count = parser->values.count = 0;
    do {
        ssat_tick(scanner->pool);
        parse_operand(parser, scanner);
    } while (parse_continuation(parser, scanner));
    return parser->values.at[0];
}
