#include "analyze/api/job.h"
#include "analyze/dynamics/mode.h"
#include "convert/formats/formats.h"

static void write_model(ssat_job *job) {
    bool is_multivalued = ssat_has(job, SETTING_MULTIVALUED);
    const char *format = ssat_value(job, SETTING_TO, NULL);
    if (!format)
        format = ssat_output_format(job, SETTING_NONE, "bnet, aeon, sbml, mnet, mvn",
                                    is_multivalued ? "mvn" : "bnet");
    ssat_forbid_together(job, SETTING_MULTIVALUED, SETTING_MODE);
    ssat_sink *sink = ssat_job_open(job);
    const ssat_model *written = job->model;
    if (!is_multivalued) {
        const ssat_conversion *conversion = ssat_convert(job->pool, job->model, job->code);
        ssat_mode mode =
            ssat_mode_load(job->pool, conversion, ssat_value(job, SETTING_MODE, "async"));
        written = ssat_boolean_network(ssat_narrow_for_mode(conversion, &mode), true);
    }
    if (!written->variables.count)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "every variable has a single level, so the Boolean network is empty");
    ssat_model_write(job->pool, written, format, sink);
}

ssat_status ssat_export_model(const ssat_model *model, const ssat_settings *settings,
                              const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_model,
                       error);
}
