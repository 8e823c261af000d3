/* Multi-valued logical models: loading them, looking at them and perturbing them. */
#ifndef STABLESAT_MODEL_H
#define STABLESAT_MODEL_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SSAT_PUBLIC __attribute__((visibility("default")))

typedef enum ssat_status {
    SSAT_OK,
    SSAT_ERR_INPUT,      /* A file or an argument is wrong, or past a stated limit. */
    SSAT_ERR_IO,         /* Reading, writing or starting a program failed. */
    SSAT_ERR_MEMORY,     /* An allocation failed. */
    SSAT_ERR_TIMEOUT,    /* The time limit passed; the result is incomplete. */
    SSAT_ERR_INTERRUPTED /* The caller asked to stop; the result is incomplete. */
} ssat_status;

/* Filled by a function that fails, unless the pointer given for it is NULL. Needs no freeing. */
typedef struct ssat_error {
    ssat_status status;
    size_t line, column; /* Counted from 1; 0 when there is no position. */
    char file[1024];     /* Empty when no file is at fault. */
    char message[512];
} ssat_error;

typedef struct ssat_model ssat_model;

/* Reads a model in any supported format, gzipped or not; "-" is standard input. `format` is a name
 * such as "sbml", or NULL to let the content decide. The caller owns the result. NULL on failure.
 */
SSAT_PUBLIC ssat_model *ssat_model_load(const char *path, const char *format, ssat_error *error);

/* Like ssat_model_load, from `length` bytes. Keeps no pointer to them. */
SSAT_PUBLIC ssat_model *ssat_model_parse(const char *bytes, size_t length, const char *format,
                                         ssat_error *error);

/* Accepts NULL. */
SSAT_PUBLIC void ssat_model_free(ssat_model *model);

/* The number of variables. They are numbered from 0, in the file's order. */
SSAT_PUBLIC size_t ssat_model_size(const ssat_model *model);

/* The name is UTF-8 and lives as long as the model. For a variable that does not exist, these
 * return NULL and -1. */
SSAT_PUBLIC const char *ssat_model_name(const ssat_model *model, size_t variable);
SSAT_PUBLIC int ssat_model_lowest(const ssat_model *model, size_t variable);
SSAT_PUBLIC int ssat_model_highest(const ssat_model *model, size_t variable);

/* Clamps the targets of rules, as in "A=0,B=1..2". A mistake in `changes` leaves the model as it
 * was. No other call may use the model meanwhile. */
SSAT_PUBLIC ssat_status ssat_model_fix(ssat_model *model, const char *changes, ssat_error *error);

/* Keeps only the stable states in which `guard` (.mvn syntax) holds. Calls add up. A failure leaves
 * the model as it was. No other call may use the model meanwhile. */
SSAT_PUBLIC ssat_status ssat_model_where(ssat_model *model, const char *guard, ssat_error *error);

/* The library's version, such as "1.0.0". */
SSAT_PUBLIC const char *ssat_version(void);

#ifdef __cplusplus
}
#endif

#endif
