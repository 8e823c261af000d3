/* One operator-precedence parser for the expressions of every format. It keeps its own stacks, so
 * deep nesting costs no recursion. */
#ifndef SSAT_FORMATS_EXPRESSION_H
#define SSAT_FORMATS_EXPRESSION_H

#include "convert/formats/scanner.h"
#include "convert/formula.h"

/* SSAT_CHOICE is the "?" of "a ? b : c", which groups to the right. */
typedef enum ssat_fixity { SSAT_PREFIX, SSAT_LEFT, SSAT_RIGHT, SSAT_CHOICE, SSAT_CALL } ssat_fixity;

typedef struct ssat_operator {
    const char *spelling; /* Of two that start alike, the longer comes first. NULL ends a table. */
    ssat_fixity fixity;
    int precedence; /* Higher binds tighter. */
    int meaning;
} ssat_operator;

/* The meanings that ssat_apply_logic knows. A format numbers its own from SSAT_OP_OWN. */
enum {
    SSAT_OP_NOT,
    SSAT_OP_AND,
    SSAT_OP_OR,
    SSAT_OP_XOR,
    SSAT_OP_IMPLIES,
    SSAT_OP_IFF,
    SSAT_OP_OWN
};

typedef struct ssat_application {
    const ssat_operator *op;
    const char *at;
    uint32_t *operands;
    size_t count;
} ssat_application;

typedef struct ssat_pending {
    const ssat_operator *op; /* NULL for a plain bracket. */
    const char *at;
    size_t first_operand;
    bool is_open; /* It waits for its ")" or ":". */
} ssat_pending;

/* A format fills the fields before `pending`. Values are its own 32-bit handles. */
typedef struct ssat_parser {
    const ssat_operator *operators;
    uint32_t (*operand)(void *reader, ssat_scanner *scanner);
    uint32_t (*apply)(void *reader,
                      ssat_application application); /* NULL: only logic, in `graph`. */
    void *reader;
    ssat_graph *graph;
    /* Whether an operand is next, though it may look like a bracket or a prefix. May be NULL. */
    bool (*is_at_operand)(void *reader, ssat_scanner *scanner);
    bool has_all_brackets; /* Curly and square ones group too. */
    SSAT_LIST(ssat_pending) pending;
    ssat_ids values;
} ssat_parser;

/* Reads as far as the expression goes. */
uint32_t ssat_parse(ssat_parser *parser, ssat_scanner *scanner);
ssat_formula ssat_apply_logic(ssat_graph *graph, int meaning, const ssat_formula *operands,
                              size_t count);

/* What people type or paste from a paper: words, and the signs of logic. */
#define SSAT_WORD_OPERATORS                                                                        \
    {"not", SSAT_PREFIX, 6, SSAT_OP_NOT}, {"and", SSAT_LEFT, 4, SSAT_OP_AND},                      \
        {"or", SSAT_LEFT, 3, SSAT_OP_OR}, {"\xc2\xac", SSAT_PREFIX, 6, SSAT_OP_NOT},               \
        {"\xe2\x88\xa7", SSAT_LEFT, 4, SSAT_OP_AND}, {                                             \
        "\xe2\x88\xa8", SSAT_LEFT, 3, SSAT_OP_OR                                                   \
    }

/* "!", "&" and "|", with their doubled spellings, for the start of a table. */
#define SSAT_BASIC_OPERATORS                                                                       \
    {"!", SSAT_PREFIX, 6, SSAT_OP_NOT}, {"&&", SSAT_LEFT, 4, SSAT_OP_AND},                         \
        {"&", SSAT_LEFT, 4, SSAT_OP_AND}, {"||", SSAT_LEFT, 3, SSAT_OP_OR}, {                      \
        "|", SSAT_LEFT, 3, SSAT_OP_OR                                                              \
    }

#endif
