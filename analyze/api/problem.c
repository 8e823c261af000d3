/* The stable-state problem, for other solvers. */
#include "analyze/api/job.h"
#include "analyze/external/ilp_program.h"
#include "cnf/dimacs.h"

#include <string.h>

static void write_cnf(ssat_job *job) {
    ssat_output_format(job, OPTION_END, "cnf", NULL);
    ssat_sink *sink = ssat_job_open(job);
    ssat_dimacs_write(job->pool, ssat_convert(job->pool, job->model, job->code),
                      ssat_has(job, OPTION_KEEP_COPIES), sink);
}

ssat_status ssat_export_cnf(const ssat_model *model, const ssat_settings *settings,
                            const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_cnf,
                       error);
}

static void write_ilp(ssat_job *job) {
    bool is_mps = strcmp(ssat_output_format(job, OPTION_TO, "lp, mps", "lp"), "mps") == 0;
    ssat_sink *sink = ssat_job_open(job);
    (is_mps ? ssat_ilp_write_mps : ssat_ilp_write_lp)(ssat_ilp_new(job->pool, job->model), sink);
}

ssat_status ssat_export_ilp(const ssat_model *model, const ssat_settings *settings,
                            const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_ilp,
                       error);
}
