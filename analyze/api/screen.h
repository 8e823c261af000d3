/* The mutants that a job's settings ask for. The screen and the report share this. */
#ifndef SSAT_API_SCREEN_H
#define SSAT_API_SCREEN_H

#include "analyze/api/job.h"
#include "analyze/screen/plan.h"

/* Whether any setting chooses mutants. */
bool ssat_wants_screen(const ssat_job *job);
/* Warns of stored mutants that it leaves out. */
ssat_screen_plan *ssat_job_screen_plan(ssat_job *job);

#endif
