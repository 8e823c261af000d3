/* The guards of .mvn: comparisons of linear terms, joined by logic. */
#ifndef SSAT_FORMATS_MVN_GUARD_H
#define SSAT_FORMATS_MVN_GUARD_H

#include "convert/formats/expression.h"
#include "convert/linear.h"
#include "convert/model.h"

/* A parser value is a formula, or this mark for a term on the stack of terms. */
#define SSAT_TERM SSAT_NONE

/* A comparison is SSAT_OP_COMPARE plus its ssat_relation. */
enum {
    SSAT_OP_PLUS = SSAT_OP_OWN,
    SSAT_OP_MINUS,
    SSAT_OP_TIMES,
    SSAT_OP_NEGATE,
    SSAT_OP_RANGE,
    SSAT_OP_COMPARE
};

#define SSAT_MVN_OPERATORS                                                                         \
    {"!=", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_UNEQUAL}, SSAT_BASIC_OPERATORS,                    \
        {"==", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_EQUAL},                                        \
        {"=", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_EQUAL},                                         \
        {"<=", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_LESS_EQUAL},                                   \
        {"<", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_LESS},                                          \
        {">=", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_GREATER_EQUAL},                                \
        {">", SSAT_LEFT, 7, SSAT_OP_COMPARE + SSAT_GREATER}, {"+", SSAT_LEFT, 9, SSAT_OP_PLUS},    \
        {"-", SSAT_LEFT, 9, SSAT_OP_MINUS}, {"*", SSAT_LEFT, 10, SSAT_OP_TIMES}, {                 \
        "-", SSAT_PREFIX, 11, SSAT_OP_NEGATE                                                       \
    }

typedef struct ssat_mvn_reader {
    ssat_model *model;
    ssat_scanner scanner;
    ssat_terms terms;
    ssat_text unquoted;
} ssat_mvn_reader;

ssat_mvn_reader ssat_mvn_open(ssat_pool *scratch, ssat_model *model, const ssat_source *source);
/* A word, or any text in double quotes. Valid until the next call. */
ssat_slice ssat_mvn_scan_name(ssat_mvn_reader *reader, const char *what);
/* Reads a number or a truth value. For a name it fills `name`, and the caller pushes the term. */
uint32_t ssat_mvn_operand(ssat_mvn_reader *reader, ssat_slice *name);
uint32_t ssat_mvn_apply(ssat_mvn_reader *reader, ssat_application call);
/* A value that starts at `at` as a formula: a bare name means "1 or more". */
ssat_formula ssat_mvn_as_guard(ssat_mvn_reader *reader, uint32_t value, const char *at);
/* Reads a level, and fails if the variable does not have it. */
int ssat_mvn_expect_level(ssat_mvn_reader *reader, uint32_t variable);

#endif
