/* Finds the .cfg files of a MaBoSS model. */
#include "convert/base/os/file.h"
#include "convert/formats/maboss.h"

#include <string.h>

/* x.cfg and x.bnd.cfg, for x.bnd or x.bnd.gz. */
ssat_strings ssat_likely_configurations(ssat_pool *pool, const char *path) {
    ssat_strings paths = {0};
    if (!path)
        return paths;
    const char *plain = ssat_copy(
        pool, (ssat_slice){path, strlen(path) - (ssat_ends_with_nocase(path, ".gz") ? 3 : 0)});
    const char *dot = strrchr(plain, '.');
    if (dot && !strchr(dot, '/'))
        SSAT_PUSH(pool, paths,
                  ssat_format(pool, "%.*s.%s", (int)(dot - plain), plain,
                              strcmp(dot, ".BND") == 0 ? "CFG" : "cfg"));
    SSAT_PUSH(pool, paths, ssat_format(pool, "%s.cfg", plain));
    return paths;
}

typedef struct configuring {
    ssat_parameters *parameters;
    ssat_model *model;
    const char *path;
} configuring;

static void configure(ssat_pool *pool, void *data) {
    const configuring *asked = data;
    ssat_source source = ssat_source_read_text(pool, asked->path);
    ssat_read_maboss_configuration(pool, &source, asked->parameters, asked->model);
}

/* A clause that names the .cfg in the model's folder, if there is just one. It is never taken
 * unasked, since it may be that of another model. */
static const char *suggest_configuration(ssat_pool *pool, const char *path) {
    const char *folder = ssat_copy(pool, ssat_slice_from_to(path, ssat_base_name(path)));
    ssat_strings found = {0};
    for (const char *const *name = ssat_list_folder(pool, *folder ? folder : "."); *name; name++)
        if (**name != '.' && ssat_ends_with_nocase(*name, ".cfg"))
            SSAT_PUSH(pool, found, *name);
    return found.count == 1
               ? ssat_format(pool, "; the only .cfg in its folder is %s%s", folder, found.at[0])
               : "";
}

const char *ssat_read_maboss_configurations(ssat_reading *reading, ssat_parameters *parameters,
                                            bool needs_parameters) {
    ssat_pool *pool = reading->scratch;
    ssat_model *model = reading->model;
    const ssat_strings *given = reading->configurations;
    if (given && given->count) {
        for (size_t i = 0; i < given->count; i++)
            configure(pool, &(configuring){parameters, model, given->at[i]});
        return ssat_format(pool, "in %s", ssat_first_few(pool, given));
    }
    ssat_strings likely = ssat_likely_configurations(pool, reading->path);
    for (size_t i = 0; i < likely.count; i++) {
        if (!ssat_source_exists(pool, likely.at[i]))
            continue;
        /* A model without parameters does not need the file, so it may be at fault. */
        ssat_error error;
        ssat_status status =
            ssat_attempt(pool, configure, &(configuring){parameters, model, likely.at[i]}, &error);
        if (status != SSAT_OK &&
            (needs_parameters || (status != SSAT_ERR_INPUT && status != SSAT_ERR_IO)))
            ssat_fail_again(pool, &error);
        if (status != SSAT_OK)
            ssat_model_warn(model,
                            ssat_format(pool, "%s is read only up to a fault on line %zu: %s",
                                        likely.at[i], error.line, error.message));
        if (needs_parameters)
            ssat_model_warn(
                model, ssat_format(pool, "the parameters are those of %s; --cfg names other files",
                                   likely.at[i]));
        return ssat_format(pool, "in %s", likely.at[i]);
    }
    return likely.count && needs_parameters
               ? ssat_format(pool, "(looked for %s)%s", ssat_first_few(pool, &likely),
                             suggest_configuration(pool, reading->path))
               : "(the model is no file, so no .cfg lies beside it)";
}
