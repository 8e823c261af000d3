#include "analyze/report/report.h"
#include "analyze/api/screen.h"

static void write_report(ssat_job *job) {
    ssat_output_format(job, SETTING_NONE, "html", NULL);
    const ssat_screen_plan *plan = ssat_wants_screen(job) ? ssat_job_screen_plan(job) : NULL;
    ssat_report report = {job->model,     job->code,
                          job->resources, ssat_listed_variables(job, SETTING_SHOW),
                          plan,           ssat_value(job, SETTING_CAPTION, "")};
    const char *warning = ssat_write_report(job->pool, &report, ssat_job_open(job));
    if (warning)
        ssat_warning(job->pool, "%s", warning);
}

ssat_status ssat_export_report(const ssat_model *model, const ssat_settings *settings,
                               const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_report,
                       error);
}
