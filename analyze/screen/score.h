/* An arithmetic expression over the levels of variables, such as "Survival - 2 * Apoptosis". */
#ifndef SSAT_SCREEN_SCORE_H
#define SSAT_SCREEN_SCORE_H

#include "convert/model.h"

typedef struct ssat_score {
    ssat_ids variables; /* Those that it reads, each once. */
    SSAT_LIST(struct ssat_score_step) steps;
} ssat_score;

/* Reads numbers, names, + - * / and brackets. Fails at a place in "--score". A read-out or stored
 * state that it names becomes a variable of the model. */
const ssat_score *ssat_score_parse(ssat_pool *pool, ssat_model *model, const char *text);
/* `levels` has a value for each of the score's variables, in their order. Not finite after a
 * division by zero. */
double ssat_score_value(const ssat_score *score, const double *levels);

#endif
