/* What a job's settings ask of a picture: its layout, and the state to show on it. */
#ifndef SSAT_API_VIEW_H
#define SSAT_API_VIEW_H

#include "analyze/api/job.h"
#include "analyze/output/pictures/picture.h"

ssat_placement ssat_job_placement(const ssat_job *job);
bool ssat_wants_view(const ssat_job *job);
/* Gives the drawing its one view and its caption. Fails if there is no such state. */
void ssat_add_view(const ssat_job *job, ssat_drawing *drawing);

#endif
