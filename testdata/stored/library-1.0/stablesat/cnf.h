/* Export of the stable-state problem to other SAT solvers. */
#ifndef STABLESAT_CNF_H
#define STABLESAT_CNF_H

#include <stablesat/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes DIMACS CNF with exactly one solution for each stable state. `code` is "summing", "vanham",
 * "gray", or NULL for "vanham". A `path` that ends in ".gz" is compressed, and "-" is standard
 * output. A failure leaves an existing file as it was. */
SSAT_PUBLIC ssat_status ssat_cnf_write(const ssat_model *model, const char *code, const char *path,
                                       ssat_error *error);

#ifdef __cplusplus
}
#endif

#endif
