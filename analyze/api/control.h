/* The settings of `control`, which a report reads too. */
#ifndef SSAT_API_CONTROL_H
#define SSAT_API_CONTROL_H

#include "analyze/api/job.h"
#include "analyze/control/control.h"

/* Fails if "genes" or "spare" has an unknown name. */
ssat_control_request ssat_job_control_request(const ssat_job *job);

#endif
