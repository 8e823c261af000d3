/* The report. */
#include "analyze/report/report.h"
#include "analyze/api/attractors.h"
#include "analyze/api/control.h"
#include "analyze/api/screen.h"
#include "analyze/api/view.h"
#include "analyze/screen/difference.h"

/* NULL unless the settings ask for attractors. The page shows all of them, whatever the start. */
static const ssat_attractor_question *attractor_question(const ssat_job *job) {
    if (!ssat_has(job, OPTION_ATTRACTORS))
        return NULL;
    ssat_forbid_together(job, OPTION_ATTRACTORS, OPTION_TRAPS);
    ssat_require_steps(job->pool, job->model, "its attractors");
    ssat_attractor_question *question = SSAT_NEW(job->pool, ssat_attractor_question, 1);
    *question = (ssat_attractor_question){
        ssat_job_is_synchronous(job), .kinds = SSAT_ONLY_OSCILLATING, .resources = job->resources};
    return question;
}

/* NULL unless the settings ask for fates. It still lacks the variables to show. */
static ssat_fate_question *fate_question(const ssat_job *job) {
    if (!ssat_has(job, OPTION_FATES))
        return NULL;
    ssat_require_steps(job->pool, job->model, "its trajectories");
    ssat_fate_question *question = SSAT_NEW(job->pool, ssat_fate_question, 1);
    *question = (ssat_fate_question){{ssat_job_is_synchronous(job), ssat_job_start_states(job),
                                      .merges_rows = true, .resources = job->resources},
                                     ssat_whole_number(job, OPTION_RUNS, 0),
                                     ssat_whole_number(job, OPTION_SEED, 0)};
    return question;
}

static void write_report(ssat_job *job) {
    ssat_pool *pool = job->pool;
    ssat_output_format(job, OPTION_END, "html", NULL);
    /* All settings are checked before any long work. */
    ssat_screen screen =
        ssat_wants_screen(job) ? ssat_job_screen(job, ssat_job_screen_plan(job)) : (ssat_screen){0};
    ssat_fate_question *fates = fate_question(job);
    bool has_goal = ssat_has(job, OPTION_GOAL);
    if (!has_goal && (ssat_has(job, OPTION_MAX_SIZE) || ssat_has(job, OPTION_SPARE)))
        ssat_fail(pool, SSAT_ERR_INPUT, "--max-size and --spare need --goal");
    if (ssat_has(job, OPTION_START) && !fates && !screen.plan)
        ssat_fail(pool, SSAT_ERR_INPUT,
                  "in a report, --start needs --fates or a screen of mutants");
    ssat_control_request request =
        has_goal ? ssat_job_control_request(job) : (ssat_control_request){0};
    const ssat_control *control = has_goal ? ssat_control_new(pool, job->model, &request) : NULL;
    ssat_report report = {.data = {pool, job->model, job->code, job->resources,
                                   ssat_listed_variables(job, OPTION_SHOW),
                                   attractor_question(job)},
                          .caption = ssat_value(job, OPTION_CAPTION, NULL),
                          .placement = ssat_job_placement(job)};
    ssat_sink *sink = ssat_job_open(job);
    ssat_report_stable_states(&report.data);
    if (report.data.attractors)
        ssat_report_oscillations(pool, &report.data);
    if (fates) {
        ssat_ids *outputs = SSAT_NEW(pool, ssat_ids, 1);
        *outputs = ssat_find_outputs(pool, job->model, false);
        screen.shown = fates->attractors.shown = report.data.shown ? report.data.shown : outputs;
        report.fates = ssat_fate_bars_new(pool, job->model, fates, ssat_values(job, OPTION_START));
    }
    if (screen.plan)
        report.mutants = ssat_screen_for_report(pool, screen, report.data.shown, report.fates);
    if (control)
        report.interventions = ssat_list_interventions(pool, job->model, control, &request);
    ssat_write_report(&report, sink);
}

ssat_status ssat_export_report(const ssat_model *model, const ssat_settings *settings,
                               const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_report,
                       error);
}
