/* The values of MaBoSS expressions: real numbers that depend on which nodes are on. */
#ifndef SSAT_FORMATS_MABOSS_VALUE_H
#define SSAT_FORMATS_MABOSS_VALUE_H

#include "convert/formats/expression.h"

extern const ssat_operator ssat_maboss_operators[];

/* A value is `number` where `guard` holds. The guards of one value share out all states. */
typedef struct ssat_piece {
    double number;
    ssat_formula guard;
} ssat_piece;

typedef struct ssat_piecewise {
    const ssat_piece *pieces; /* By rising number. */
    size_t count;
    /* It had too many numbers, none below 0, so that now 1 stands for any above 0. */
    bool is_sign_only;
} ssat_piecewise;

/* The values that handles stand for. Starts as {.pool = pool, .graph = graph}. */
typedef struct ssat_value_table {
    ssat_pool *pool;
    ssat_graph *graph;
    SSAT_LIST(ssat_piecewise) list;
    SSAT_LIST(ssat_piece) gathered;
    size_t piece_count;
} ssat_value_table;

uint32_t ssat_value_of_number(ssat_value_table *values, double number);
/* 1 where the formula holds, and else 0. */
uint32_t ssat_value_of_formula(ssat_value_table *values, ssat_formula formula);
/* `scanner` is for errors. */
uint32_t ssat_value_apply(ssat_value_table *values, const ssat_scanner *scanner,
                          ssat_application call);
/* Where it is not 0. */
ssat_formula ssat_value_truth(ssat_value_table *values, uint32_t value);
/* Where it is below 0, or is not a number. */
ssat_formula ssat_value_faults(ssat_value_table *values, uint32_t value);

#endif
