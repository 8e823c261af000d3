#include "analyze/cli/job.h"
#include "analyze/dynamics/mode.h"
#include "convert/formats/formats.h"

static ssat_exit run(ssat_job *job) {
    bool is_multivalued = ssat_has(job, OPTION_MULTIVALUED);
    const char *by_name = ssat_format_for_output(ssat_value(job, OPTION_OUTPUT, ""));
    const char *format = ssat_value(job, OPTION_TO,
                                    by_name          ? by_name
                                    : is_multivalued ? "mvn"
                                                     : "bnet");
    ssat_forbid_together(job, OPTION_MULTIVALUED, OPTION_MODE);
    const ssat_model *written = job->model;
    if (!is_multivalued) {
        const ssat_conversion *conversion = ssat_convert(job->pool, job->model, job->code);
        ssat_mode mode =
            ssat_mode_load(job->pool, conversion, ssat_value(job, OPTION_MODE, "async"));
        written = ssat_boolean_network(ssat_narrow_for_mode(conversion, &mode), true);
    }
    if (!written->variables.count)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "every variable has a single level, so the Boolean network is empty");
    ssat_model_write(job->pool, written, format, job->sink);
    return EXIT_DONE;
}

static const ssat_option_use uses[] = {
    {OPTION_TO, .help = "bnet (default), aeon, sbml, mnet or mvn"},
    {.option = OPTION_MULTIVALUED},
    {.option = OPTION_MODE},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_convert_command = {
    .name = "convert",
    .operands = "MODEL",
    .summary = "write the bisimilar Boolean network, or change format",
    .details = "Writes a Boolean network whose dynamics is bisimilar to the model's. A variable\n"
               "in 0..1 keeps its name, and bit K of any other is NAME_bK.",
    .example = "stablesat convert model.zginml --to bnet --code gray -o model.bnet",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
