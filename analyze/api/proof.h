/* The setting "proof", for the jobs that list stable states. */
#ifndef SSAT_API_PROOF_H
#define SSAT_API_PROOF_H

#include "analyze/api/job.h"
#include "analyze/output/rows.h"
#include "analyze/proof/blocking.h"

/* For `prepare`: whether the setting is given. Fails if another one leaves out stable states. */
bool ssat_wants_proof(const ssat_job *job);

/* Adds all rows of the listing. */
typedef void ssat_row_finder(ssat_pool *pool, const ssat_job *job, ssat_blocking *found);
/* For `fill`: finds the rows, writes them, and then proves them complete. Since it holds the rows
 * until it has them all, a listing past the limits of a proof is refused before its first row. */
void ssat_fill_with_proof(const ssat_job *job, ssat_rows *rows, ssat_row_finder *find);

#endif
