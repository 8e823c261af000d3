/* How a job is done, and who hears about it. Any function that takes settings accepts NULL for the
 * defaults, reads only those that it names, and keeps no pointer to the handle. A job warns of a
 * setting that has no effect on it. */
#ifndef STABLESAT_SETTINGS_H
#define STABLESAT_SETTINGS_H

#include <stablesat/model.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ssat_settings ssat_settings;

/* NULL when out of memory. */
SSAT_PUBLIC ssat_settings *ssat_settings_new(void);
/* Accepts NULL. */
SSAT_PUBLIC void ssat_settings_free(ssat_settings *settings);

/* Names and values are those of the command's options, without the dashes, as in ("max-size", "2").
 * A flag takes "1" or "0". NULL restores the default. The lists "show", "genes", "spare", "cfg"
 * and "start" add up; for the others the last value counts. An unknown name or a malformed value is
 * an error.
 *
 * Every job reads these:
 *   code     "vanham" (default), "summing", "gray", or the path of a table of words
 *   threads  at most so many (default: all processors)
 *   memory   the budget of caches, as in "500M" (default "1G")
 *   output   a file that the caller will replace with the result: reading it is then an error
 *   timeout  seconds, from the start of the call or of a table's first row; default none */
SSAT_PUBLIC ssat_status ssat_settings_set(ssat_settings *settings, const char *name,
                                          const char *value, ssat_error *error);

/* Callbacks run on the thread that called the library, and texts are valid during the callback.
 * They all receive the same context. NULL removes one. */
SSAT_PUBLIC void ssat_settings_set_context(ssat_settings *settings, void *context);

/* Asked many times a second. After a result other than 0, the job fails within a second with
 * SSAT_ERR_INTERRUPTED. */
typedef int ssat_stop_callback(void *context);
SSAT_PUBLIC void ssat_settings_on_stop(ssat_settings *settings, ssat_stop_callback *callback);

/* `done` of `total` things such as "states" or "mutants". `total` is 0 when unknown. The unit
 * "search" is a rough share of a count's work, and NULL only says that the work goes on. */
typedef void ssat_progress_callback(void *context, const char *unit, unsigned long long done,
                                    unsigned long long total);
SSAT_PUBLIC void ssat_settings_on_progress(ssat_settings *settings,
                                           ssat_progress_callback *callback);

/* Something that the user should know, though the job goes on. */
typedef void ssat_warning_callback(void *context, const char *text);
SSAT_PUBLIC void ssat_settings_on_warning(ssat_settings *settings, ssat_warning_callback *callback);

/* A figure about the work, for people. The names may change between releases. */
typedef void ssat_statistic_callback(void *context, const char *name, const char *value);
SSAT_PUBLIC void ssat_settings_on_statistic(ssat_settings *settings,
                                            ssat_statistic_callback *callback);

/* Receives the output of a job whose path is NULL. A result other than 0 fails the job. Unlike the
 * others, it may run on any of the job's threads, but on one at a time. */
typedef int ssat_write_callback(void *context, const char *bytes, size_t length);
SSAT_PUBLIC void ssat_settings_on_write(ssat_settings *settings, ssat_write_callback *callback);

#ifdef __cplusplus
}
#endif

#endif
