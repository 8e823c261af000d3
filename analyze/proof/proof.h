/* A proof that a listing has every stable state, in the DRAT format (Wetzler, Heule and Hunt,
 * "DRAT-trim: Efficient Checking and Trimming Using Expressive Clausal Proofs", 2014).
 *
 * PicoSAT refutes the exported CNF together with a blocking clause for each row, and the clauses
 * that it learns are the proof. This is a run of its own, because the engine that lists the states
 * rewrites the formulas without a derivation. docs/solvers.md has the format of the files. */
#ifndef SSAT_PROOF_PROOF_H
#define SSAT_PROOF_PROOF_H

#include "analyze/proof/blocking.h"
#include "convert/base/sink.h"

enum { SSAT_PROOF_VERSION = 1 };

/* Writes and commits both files. False, without a commit, if the rows lack a stable state. */
bool ssat_prove(ssat_pool *pool, const ssat_blocking *rows, ssat_sink *problem, ssat_sink *lemmas);

#endif
