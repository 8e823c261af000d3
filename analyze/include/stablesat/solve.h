/* The stable states of a model.
 *
 * `code` is "summing", "vanham", "gray", or NULL for "vanham"; all give the same states. `timeout`
 * is in seconds, and 0 means none. These calls only read the model, so threads may share one. */
#ifndef STABLESAT_SOLVE_H
#define STABLESAT_SOLVE_H

#include <stablesat/model.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Receives the level of each of the `size` variables, valid during the call. Returns 0 to go on. */
typedef int ssat_visitor(const int *levels, size_t size, void *context);

/* Visits each stable state once, on the calling thread. SSAT_OK means that all were visited, or
 * that the visitor asked to stop. After a failure, those that were visited are right but not all.
 */
SSAT_PUBLIC ssat_status ssat_stable_list(const ssat_model *model, const char *code, double timeout,
                                         ssat_visitor *visit, void *context, ssat_error *error);

/* The exact number of stable states, in decimal. The caller frees it with ssat_free. NULL on
 * failure. */
SSAT_PUBLIC char *ssat_stable_count(const ssat_model *model, const char *code, double timeout,
                                    ssat_error *error);

#ifdef __cplusplus
}
#endif

#endif
