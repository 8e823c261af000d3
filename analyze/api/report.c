/* The report. The screen and the interventions run here, and hand their rows to the page. */
#include "analyze/report/report.h"
#include "analyze/api/control.h"
#include "analyze/api/screen.h"
#include "analyze/api/view.h"
#include "analyze/screen/screen.h"

static void map_mutant(void *map, const ssat_screen_row *row) {
    const ssat_outcome *found = row->outcome;
    ssat_map_mutant(map, &(ssat_mutant_result){row->mutant, row->name, found->count,
                                               found->phenotype_count, found->lows, found->highs});
}

static ssat_mutant_map *run_screen(ssat_job *job, const ssat_screen_plan *plan,
                                   const ssat_ids *shown) {
    bool counts_traps = ssat_has(job, OPTION_TRAPS);
    ssat_mutant_map *map = ssat_mutant_map_new(job->pool, job->model, shown, counts_traps);
    ssat_screen screen = ssat_job_screen(job, plan);
    screen.sink = map_mutant;
    screen.context = map;
    ssat_run_screen(job->pool, &screen);
    return map;
}

typedef struct collector {
    ssat_pool *pool;
    ssat_intervention_list *list;
} collector;

static bool list_intervention(void *context, const ssat_intervention *row) {
    static const char *const caveats[] = {[SSAT_NO_ESCAPE] = NULL,
                                          [SSAT_ESCAPES] = "it can also oscillate outside the goal",
                                          [SSAT_ESCAPE_UNKNOWN] =
                                              "its oscillations were not checked"};
    const collector *self = context;
    self->list->is_cut = self->list->rows.count == SSAT_MOST_LISTED_INTERVENTIONS;
    if (!self->list->is_cut)
        SSAT_PUSH(self->pool, self->list->rows,
                  (ssat_listed_intervention){ssat_copy(self->pool, ssat_slice_of(row->spelling)),
                                             row->size, caveats[row->escape]});
    return !self->list->is_cut;
}

static const ssat_intervention_list *run_control(const ssat_job *job, const ssat_control *control,
                                                 const ssat_control_request *request) {
    ssat_intervention_list *list = SSAT_NEW(job->pool, ssat_intervention_list, 1);
    *list = (ssat_intervention_list){request->goal, request->traps, request->max_size};
    ssat_control_outcome outcome = {0};
    ssat_control_run(job->pool, control, list_intervention, &(collector){job->pool, list},
                     &outcome);
    list->is_exhausted = outcome.is_exhausted;
    return list;
}

static void write_report(ssat_job *job) {
    ssat_output_format(job, OPTION_END, "html", NULL);
    /* All settings are checked before any long work. */
    const ssat_screen_plan *plan = ssat_wants_screen(job) ? ssat_job_screen_plan(job) : NULL;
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
    if (plan)
        report.mutants = run_screen(job, plan, report.data.shown);
    if (control)
        report.interventions = run_control(job, control, &request);
    ssat_write_report(&report, sink);
}

ssat_status ssat_export_report(const ssat_model *model, const ssat_settings *settings,
                               const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_report,
                       error);
}
