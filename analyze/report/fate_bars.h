/* The probabilities of the fates as stacked bars: one for the wild type, and one for each mutant
 * that differs. */
#ifndef SSAT_REPORT_FATE_BARS_H
#define SSAT_REPORT_FATE_BARS_H

#include "analyze/fates/fates.h"
#include "analyze/screen/task.h"
#include "convert/base/sink.h"

typedef struct ssat_fate_bars ssat_fate_bars;

/* Finds the fates of the wild type. The question must show variables and merge rows. `start` has
 * what the user gave, perhaps nothing. Both must outlive the result. */
ssat_fate_bars *ssat_fate_bars_new(ssat_pool *pool, const ssat_model *model,
                                   const ssat_fate_question *question, const ssat_strings *start);
/* Takes each row of a screen of fates that shows the same variables. */
void ssat_add_fate_bar(ssat_fate_bars *bars, const ssat_screen_row *row);
void ssat_put_fate_bars(ssat_sink *sink, ssat_fate_bars *bars);

#endif
