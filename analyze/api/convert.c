#include "analyze/api/job.h"
#include "analyze/graphs/interactions.h"
#include "analyze/output/file_name.h"
#include "analyze/verify/mode.h"
#include "convert/base/os/file.h"
#include "convert/formats/formats.h"
#include "convert/formats/network.h"

#include <string.h>

static const ssat_file_format *chosen_format(const ssat_job *job, const char *fallback) {
    const char *name = ssat_value(job, OPTION_TO, NULL),
               *promised = ssat_promised_format(job->path);
    if (!name)
        name = ssat_output_format(job, OPTION_END, ssat_written_formats(job->pool), fallback);
    const ssat_file_format *format = ssat_format_to_write(job->pool, name);
    if (promised && strcmp(promised, format->name) != 0)
        ssat_warning(job->pool, "%s gets the format %s, though its name promises %s", job->path,
                     format->name, promised);
    return format;
}

/* `origin` is as for ssat_find_interactions. */
static ssat_regulations true_signs(ssat_pool *pool, const ssat_model *model,
                                   const ssat_conversion *origin) {
    static const unsigned signs_by_effect[] = {[SSAT_NO_EFFECT] = SSAT_SIGN_NONE,
                                               [SSAT_ACTIVATES] = SSAT_SIGN_POSITIVE,
                                               [SSAT_INHIBITS] = SSAT_SIGN_NEGATIVE,
                                               [SSAT_DUAL] = SSAT_SIGN_DUAL};
    ssat_arcs arcs = ssat_find_interactions(pool, model, origin);
    ssat_regulations signs = {0};
    for (size_t i = 0; i < arcs.count; i++)
        SSAT_PUSH(pool, signs,
                  (ssat_regulation){arcs.at[i].source, arcs.at[i].target,
                                    signs_by_effect[arcs.at[i].sign]});
    return signs;
}

static const ssat_conversion *job_conversion(const ssat_job *job) {
    const ssat_conversion *conversion = ssat_convert(job->pool, job->model, job->code);
    ssat_mode mode = ssat_mode_load(job->pool, conversion, ssat_value(job, OPTION_MODE, "async"));
    return ssat_narrow_for_mode(conversion, &mode);
}

/* Its named regulations are the true ones, if the format states signs. */
static const ssat_model *boolean_network(const ssat_job *job, const ssat_conversion *conversion,
                                         const ssat_file_format *format) {
    ssat_model *network = ssat_boolean_network(conversion, true);
    if (format->states_signs && network->variables.count)
        network->named_regulations = true_signs(job->pool, network, conversion);
    ssat_complete_network(network, conversion);
    return network;
}

/* Where the .cfg goes that MaBoSS needs beside a .bnd; NULL if nowhere. One that a person wrote is
 * never replaced. */
static const char *configuration_path(const ssat_job *job, const ssat_file_format *format) {
    const char *promised = ssat_promised_format(job->path);
    bool is_needed = ssat_has(job, OPTION_START) || ssat_has(job, OPTION_SHOW);
    if (format->write != ssat_write_maboss || !promised || strcmp(promised, "maboss") != 0) {
        if (is_needed)
            ssat_fail(job->pool, SSAT_ERR_INPUT,
                      "--start and --show go into the .cfg of a MaBoSS model, so they need an "
                      "output file such as model.bnd");
        return NULL;
    }
    const char *path = ssat_likely_configurations(job->pool, job->path).at[0];
    ssat_source existing =
        ssat_file_exists(path) ? ssat_source_read(job->pool, path) : (ssat_source){0};
    if (!existing.length || ssat_source_starts_with(&existing, SSAT_CONFIGURATION_MARK))
        return path;
    if (is_needed)
        ssat_fail(job->pool, SSAT_ERR_INPUT,
                  "%s would get the start and the shown variables, but stablesat did not write it; "
                  "move it, or choose another name",
                  path);
    ssat_warning(job->pool, "%s is left as it is; the new .bnd uses none of its parameters", path);
    return NULL;
}

/* A model that MaBoSS can hold as it is has a node for each variable, just like its network. */
static void write_configuration(ssat_job *job, const ssat_conversion *conversion,
                                const ssat_model *written, const char *path) {
    const ssat_start *start =
        ssat_start_read(job->pool, job->model, ssat_values(job, OPTION_START));
    const ssat_ids *shown = ssat_listed_variables(job, OPTION_SHOW);
    conversion =
        conversion ? conversion : ssat_convert(job->pool, job->model, ssat_code_named("vanham"));
    ssat_sink_flush(job->sink);
    ssat_sink *sink = ssat_sink_open(job->pool, path);
    ssat_write_maboss_configuration(job->pool, written, ssat_start_in_network(conversion, start),
                                    shown ? ssat_shown_in_network(conversion, shown) : NULL, sink);
    ssat_sink_commit(sink);
}

static void write_model(ssat_job *job) {
    bool must_keep_levels = ssat_has(job, OPTION_MULTIVALUED),
         may_keep_levels = ssat_has(job, OPTION_KEEP_LEVELS) && !ssat_has(job, OPTION_MODE);
    ssat_forbid_together(job, OPTION_MULTIVALUED, OPTION_MODE);
    const ssat_file_format *format =
        chosen_format(job, must_keep_levels || may_keep_levels ? "mvn" : "bnet");
    const char *configuration = configuration_path(job, format);
    ssat_sink *sink = ssat_job_open(job);
    bool keeps_levels =
        must_keep_levels || (may_keep_levels && !ssat_find_misfit(format, job->model));
    const ssat_conversion *conversion = keeps_levels ? NULL : job_conversion(job);
    const ssat_model *written =
        keeps_levels ? job->model : boolean_network(job, conversion, format);
    ssat_regulations signs = written->named_regulations;
    if (keeps_levels && format->states_signs && !ssat_find_misfit(format, written))
        signs = true_signs(job->pool, written, NULL);
    ssat_model_write(job->pool, written, format, &signs, sink);
    if (configuration)
        write_configuration(job, conversion, written, configuration);
    ssat_warn_of_losses(job->pool, job->model, format, keeps_levels);
}

ssat_status ssat_export_model(const ssat_model *model, const ssat_settings *settings,
                              const char *path, ssat_error *error) {
    return ssat_export((ssat_job){.model = model, .settings = settings, .path = path}, write_model,
                       error);
}
