/* The mutants that a job's settings ask for. The screen and the report share this. */
#ifndef SSAT_API_SCREEN_H
#define SSAT_API_SCREEN_H

#include "analyze/api/job.h"
#include "analyze/screen/task.h"

/* Whether any setting chooses mutants. */
bool ssat_wants_screen(const ssat_job *job);
/* Warns of stored mutants that it leaves out. */
ssat_screen_plan *ssat_job_screen_plan(ssat_job *job);
/* The screen of all the plan's rows that the settings ask for. It still lacks a sink. */
ssat_screen ssat_job_screen(ssat_job *job, const ssat_screen_plan *plan);

#endif
