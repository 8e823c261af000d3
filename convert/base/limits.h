/* The stated limits. docs/limits.md lists them for users. */
#ifndef SSAT_BASE_LIMITS_H
#define SSAT_BASE_LIMITS_H

enum {
    SSAT_MAX_TEXT = 256 << 20, /* Bytes of one input, after decompression. */
    SSAT_MAX_VARIABLES = 2000000,
    SSAT_MAX_SPAN = 255, /* Highest level minus lowest level. */
    SSAT_MAX_LEVEL = 1000000,
    SSAT_MAX_NUMBER = 1000000000, /* Any number in a rule. */
    SSAT_MAX_NESTING = 1000000,   /* Open brackets or XML elements. */
    SSAT_MAX_FORMULA_NODES = 40000000,
    SSAT_MAX_ARITHMETIC_REGULATORS = 1000, /* In one BMA rule. */
    SSAT_MAX_DIAGRAM_EDGES = 20000000,     /* In the diagrams of one BMA rule. */
    SSAT_MAX_RATE_VALUES = 4096,           /* Of one MaBoSS expression, where each must be known. */
    SSAT_MAX_ATTRIBUTE_DEPTH = 200,        /* MaBoSS attributes that refer to one another. */
    SSAT_MAX_WRITTEN_TESTS = 50000000,     /* In one exported model. */
    SSAT_MAX_COORDINATE = 10000000,        /* In a layout; a place further out is ignored. */
    SSAT_MAX_TABLE_WIDTH = 16              /* Bits of a user's code. */
};

#endif
