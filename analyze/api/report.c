/* The report. */
#include "analyze/report/report.h"
#include "analyze/api/control.h"
#include "analyze/api/screen.h"
#include "analyze/api/view.h"

static void write_report(ssat_job *job) {
    ssat_output_format(job, OPTION_END, "html", NULL);
    /* All settings are checked before any long work. */
    ssat_screen screen =
        ssat_wants_screen(job) ? ssat_job_screen(job, ssat_job_screen_plan(job)) : (ssat_screen){0};
    bool has_goal = ssat_has(job, OPTION_GOAL);
    if (!has_goal && (ssat_has(job, OPTION_MAX_SIZE) || ssat_has(job, OPTION_SPARE)))
        ssat_fail(job->pool, SSAT_ERR_INPUT, "--max-size and --spare need --goal");
    ssat_control_request request =
        has_goal ? ssat_job_control_request(job) : (ssat_control_request){0};
    const ssat_control *control =
        has_goal ? ssat_control_new(job->pool, job->model, &request) : NULL;
    ssat_report report = {.data = {job->pool, job->model, job->code, job->resources,
                                   ssat_listed_variables(job, OPTION_SHOW)},
                          .caption = ssat_value(job, OPTION_CAPTION, NULL),
                          .placement = ssat_job_placement(job)};
    ssat_sink *sink = ssat_job_open(job);
    ssat_report_stable_states(&report.data);
    if (screen.plan)
        report.mutants = ssat_screen_for_report(job->pool, screen, report.data.shown);
    if (control)
        report.interventions = ssat_list_interventions(job->pool, job->model, control, &request);
    ssat_write_report(&report, sink);
}

ssat_status ssat_export_report(const ssat_model *model, const ssat_settings *settings,
                               const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_report,
                       error);
}
