/* Warnings and progress on standard error. */
#include "analyze/cli/job.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void ssat_erase_progress(ssat_job *job) {
    if (job->shows_progress)
        fputs("\r\x1b[K", stderr);
    job->shows_progress = false;
}

void ssat_warn(ssat_job *job, const char *message) {
    if (ssat_has(job, OPTION_QUIET))
        return;
    ssat_erase_progress(job);
    fprintf(stderr, "stablesat: warning: %s\n", message);
}

void ssat_show_progress(void *listener, const char *unit, uint64_t done, uint64_t total) {
    ssat_job *job = listener;
    double now = ssat_now();
    /* Once results scroll by, they are the progress. */
    if (now < job->started + 1 || now < job->last_progress + (unit ? 0.2 : 1) ||
        (job->writes_to_terminal && ssat_sink_has_shown(job->sink)))
        return;
    job->last_progress = now;
    job->shows_progress = true;
    fprintf(stderr, "\r\x1b[K%.0f s: ", now - job->started);
    if (!unit)
        fputs("searching", stderr);
    else if (strcmp(unit, "search") == 0)
        fprintf(stderr, "counting, roughly %" PRIu64 "%% searched", done * 100 / total);
    else if (total)
        fprintf(stderr, "%" PRIu64 " of %" PRIu64 " %s", done, total, unit);
    else
        fprintf(stderr, "%" PRIu64 " %s", done, unit);
}
