/* What a job's settings ask of a picture: its layout, and the state to show on it. */
#ifndef SSAT_API_VIEW_H
#define SSAT_API_VIEW_H

#include "analyze/api/attractors.h"
#include "analyze/output/pictures/picture.h"

ssat_placement ssat_job_placement(const ssat_job *job);
bool ssat_wants_view(const ssat_job *job);
/* Gives the drawing its one view and its caption. Fails if there is no such state. */
void ssat_add_view(const ssat_job *job, ssat_drawing *drawing);
/* The attractors that the settings ask for, with a row for each and a column for each variable. */
ssat_attractor_question *ssat_drawn_attractors(const ssat_job *job);
const char *ssat_attractor_noun(const ssat_job *job);
/* Fails if a listing of `rows` such things is empty, or lacks the row that "state" wants. */
void ssat_require_row(const ssat_job *job, uint64_t rows, uint64_t wanted, const char *thing);

#endif
