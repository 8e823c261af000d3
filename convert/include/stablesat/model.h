/* Multi-valued logical models: loading them, looking at them and perturbing them. */
#ifndef STABLESAT_MODEL_H
#define STABLESAT_MODEL_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define SSAT_PUBLIC __attribute__((visibility("default")))
#else
#define SSAT_PUBLIC
#endif

typedef enum ssat_status {
    SSAT_OK,
    SSAT_ERR_INPUT,       /* A file or an argument is wrong, or past a stated limit. */
    SSAT_ERR_IO,          /* Reading, writing or starting a program failed. */
    SSAT_ERR_MEMORY,      /* An allocation failed. */
    SSAT_ERR_TIMEOUT,     /* The time limit passed; the result is incomplete. */
    SSAT_ERR_INTERRUPTED, /* The caller asked to stop; the result is incomplete. */
    SSAT_ERR_INTERNAL     /* A self-check failed: the fault is the library's. Discard the result. */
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

/* A model that shares nothing with the first. NULL on failure. */
SSAT_PUBLIC ssat_model *ssat_model_copy(const ssat_model *model, ssat_error *error);

/* The whole model as `length` bytes, for another process that runs the same release. The caller
 * frees them with ssat_free. NULL on failure. */
SSAT_PUBLIC char *ssat_model_pack(const ssat_model *model, size_t *length, ssat_error *error);
SSAT_PUBLIC ssat_model *ssat_model_unpack(const char *bytes, size_t length, ssat_error *error);

/* Accepts NULL. */
SSAT_PUBLIC void ssat_model_free(ssat_model *model);

/* The number of variables. They are numbered from 0, in the file's order. */
SSAT_PUBLIC size_t ssat_model_size(const ssat_model *model);

/* The name is UTF-8 and lives as long as the model. For a variable that does not exist, these
 * return NULL and -1. */
SSAT_PUBLIC const char *ssat_model_name(const ssat_model *model, size_t variable);
SSAT_PUBLIC int ssat_model_lowest(const ssat_model *model, size_t variable);
SSAT_PUBLIC int ssat_model_highest(const ssat_model *model, size_t variable);

/* Another name for people, such as SBML's `name`; NULL if there is none. */
SSAT_PUBLIC const char *ssat_model_label(const ssat_model *model, size_t variable);
/* "input", "constant" or "regulated"; NULL for a variable that does not exist. */
SSAT_PUBLIC const char *ssat_model_kind(const ssat_model *model, size_t variable);
/* The rule in .mvn syntax. The caller frees it with ssat_free. NULL on failure. */
SSAT_PUBLIC char *ssat_model_rule(const ssat_model *model, size_t variable, ssat_error *error);

/* The name of the file, and that of its format. They live as long as the model. */
SSAT_PUBLIC const char *ssat_model_file(const ssat_model *model);
SSAT_PUBLIC const char *ssat_model_format(const ssat_model *model);
/* The names of the mutants that the file stores, from 0; NULL after the last. */
SSAT_PUBLIC const char *ssat_model_mutant(const ssat_model *model, size_t index);
/* 1 if the names say little, like "csa12", and the labels say more. */
SSAT_PUBLIC int ssat_model_has_opaque_names(const ssat_model *model);

/* Visits a sentence for each thing in the file, or in the changes since, that may not mean what its
 * author meant. Show these to users: each could change an answer. */
SSAT_PUBLIC ssat_status ssat_model_warnings(const ssat_model *model,
                                            void (*visit)(void *context, const char *text),
                                            void *context, ssat_error *error);

/* Clamps the targets of rules, as in "A=0,B=1..2". A mistake in `changes` leaves the model as it
 * was. No other call may use the model meanwhile. */
SSAT_PUBLIC ssat_status ssat_model_fix(ssat_model *model, const char *changes, ssat_error *error);

/* Keeps only the stable states in which `guard` (.mvn syntax) holds. Calls add up. A failure leaves
 * the model as it was. No other call may use the model meanwhile. */
SSAT_PUBLIC ssat_status ssat_model_where(ssat_model *model, const char *guard, ssat_error *error);

/* These change a model too, on the same terms. */

/* Applies a stored mutant. */
SSAT_PUBLIC ssat_status ssat_model_apply_mutant(ssat_model *model, const char *name,
                                                ssat_error *error);
/* Holds each input at the start level that the file gives it, if any. */
SSAT_PUBLIC ssat_status ssat_model_pin_inputs(ssat_model *model, ssat_error *error);
/* Holds the inputs, in place of whatever held them before. `inputs` is the name of a stored input
 * set, which leaves free the inputs that it does not list. Or it is levels, as in "A=1,B=0..1,C=*",
 * and every other input is at its lowest level. Levels may also follow a name, and override it. */
SSAT_PUBLIC ssat_status ssat_model_hold_inputs(ssat_model *model, const char *inputs,
                                               ssat_error *error);
/* Adds the read-out "NAME: GUARD". Like the name of a stored state, NAME then stands for its guard
 * in other guards, and for a column of 0 or 1 in the setting "show". It adds no variable. */
SSAT_PUBLIC ssat_status ssat_model_define(ssat_model *model, const char *definition,
                                          ssat_error *error);
/* Replaces the rule of a variable by one in .mvn syntax. */
SSAT_PUBLIC ssat_status ssat_model_replace_rule(ssat_model *model, const char *name,
                                                const char *rule, ssat_error *error);
/* Names each variable after its label, made unique. The old names still work in arguments. */
SSAT_PUBLIC ssat_status ssat_model_name_by_labels(ssat_model *model, ssat_error *error);

/* Frees bytes or text that the library handed out. Accepts NULL. free() does the same if the caller
 * and the library share one C runtime, which only on Windows they may not. */
SSAT_PUBLIC void ssat_free(void *memory);

/* The library's version, such as "1.0.0". */
SSAT_PUBLIC const char *ssat_version(void);

#ifdef __cplusplus
}
#endif

#endif
