/* Proves rules necessary without a solver, by recursive model rotation (Belov and Marques-Silva,
 * "Accelerating MUS extraction with recursive model rotation", 2011).
 *
 * A state that passes the filter and breaks just one rule of a set shows that the set needs that
 * rule. Mending it by a change of one level often breaks just one other, and so on. A loop of any
 * length then costs one SAT call instead of one for each rule. */
#ifndef SSAT_EXPLAIN_MODEL_ROTATION_H
#define SSAT_EXPLAIN_MODEL_ROTATION_H

#include "cnf/tseitin.h"
#include "convert/conversion.h"

typedef enum ssat_rule_status { SSAT_FREED, SSAT_CANDIDATE, SSAT_NECESSARY } ssat_rule_status;

typedef struct ssat_rotation_problem {
    const ssat_conversion *conversion; /* In the Van Ham code. */
    const ssat_cnf *cnf;               /* Bit b is its variable b + 1. */
    const ssat_literal *roots;         /* The target of each bit, then the parts of the filter. */
    size_t part_count;
    const ssat_ids *regulators; /* By variable, like the next. */
    ssat_rule_status *statuses; /* The caller may change them between calls. */
} ssat_rotation_problem;

typedef struct ssat_rotation ssat_rotation;

ssat_rotation *ssat_rotation_new(ssat_pool *pool, ssat_rotation_problem problem);
/* `values` is a solution of the CNF that passes the filter, and breaks no rule but that of `broken`
 * and freed ones. Marks this rule, and perhaps others, as necessary. */
void ssat_rotate(ssat_rotation *rotation, const bool *values, uint32_t broken);

#endif
