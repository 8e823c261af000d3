/* The double mutants of a screen, as a matrix of single change against single change. With a score
 * a cell shows the pair's excess, and else whether the pair does something that neither single
 * does. */
#ifndef SSAT_REPORT_PAIR_MATRIX_H
#define SSAT_REPORT_PAIR_MATRIX_H

#include "analyze/screen/task.h"
#include "convert/base/sink.h"

typedef struct ssat_pair_matrix ssat_pair_matrix;

ssat_pair_matrix *ssat_pair_matrix_new(ssat_pool *pool, const ssat_screen *screen);
/* Takes every row of the screen, in order. */
void ssat_add_to_pair_matrix(ssat_pair_matrix *matrix, const ssat_screen_row *row);
void ssat_put_pair_matrix(ssat_sink *sink, const ssat_pair_matrix *matrix);

#endif
