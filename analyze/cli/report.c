#include "analyze/report/report.h"
#include "analyze/cli/job.h"

static const char *describe_changes(const ssat_job *job) {
    static const ssat_option changing[] = {OPTION_PIN_INPUTS, OPTION_MUTANT, OPTION_FIX,
                                           OPTION_WHERE};
    const char *text = "";
    for (size_t i = 0; i < SSAT_LENGTH(changing); i++)
        for (size_t j = 0; j < job->arguments.values[changing[i]].count; j++)
            text = ssat_format(job->pool, "%s%s%s %s", text, *text ? "  " : "",
                               ssat_option_name(changing[i]),
                               job->arguments.values[changing[i]].at[j]);
    return text;
}

static ssat_exit run(ssat_job *job) {
    if (job->writes_to_terminal)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "a report is a web page; name a file for it, as in -o report.html");
    ssat_report report = {job->model, job->code, job->resources,
                          ssat_listed_variables(job, OPTION_SHOW),
                          .changes = describe_changes(job)};
    ssat_screen_plan plan;
    for (ssat_option option = OPTION_KNOCKOUTS; option <= OPTION_STORED && !report.plan; option++)
        if (ssat_has(job, option)) {
            plan = ssat_job_screen_plan(job);
            report.plan = &plan;
        }
    const char *warning = ssat_write_report(job->pool, &report, job->sink);
    if (warning)
        ssat_warn(job, warning);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_SHOW, .help = "the variables that make a phenotype"},
    SSAT_SCREEN_OPTIONS,
    {.option = OPTION_WHERE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_report_command = {
    .name = "report",
    .operands = "MODEL",
    .summary = "write one HTML page to send to a colleague",
    .details = "Writes a page that needs no network: the model's facts, its interaction graph, a\n"
               "heat map of its stable states, and a screen if you ask for one.",
    .example = "stablesat report model.zginml --knockouts --show Apoptosis -o report.html",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
