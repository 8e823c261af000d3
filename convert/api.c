/* The public functions of <stablesat/model.h>. Each model is a pool tree of its own. */
#include "convert/formats/formats.h"
#include "convert/mutant.h"

typedef struct request {
    const char *path, *text, *format;
    size_t length;
    ssat_model *model;
} request;

static void load_step(ssat_pool *pool, void *data) {
    request *asked = data;
    if (!asked->path && !asked->text)
        ssat_fail(pool, SSAT_ERR_INPUT, "no model was given");
    ssat_source source = asked->path
                             ? ssat_source_read(pool, asked->path)
                             : ssat_source_from(pool, "<memory>", asked->text, asked->length);
    asked->model = ssat_model_read(pool, &source, asked->format);
    ssat_release(source.text);
}

static ssat_model *load(request asked, ssat_error *error) {
    ssat_pool *pool = ssat_pool_open();
    if (!pool) {
        ssat_error_memory(error);
        return NULL;
    }
    if (ssat_attempt(pool, load_step, &asked, error) == SSAT_OK)
        return asked.model;
    ssat_pool_free(pool);
    return NULL;
}

ssat_model *ssat_model_load(const char *path, const char *format, ssat_error *error) {
    return load((request){.path = path, .format = format}, error);
}

ssat_model *ssat_model_parse(const char *bytes, size_t length, const char *format,
                             ssat_error *error) {
    return load((request){.text = bytes, .length = length, .format = format}, error);
}

void ssat_model_free(ssat_model *model) {
    ssat_pool_free(model ? model->pool : NULL);
}

size_t ssat_model_size(const ssat_model *model) {
    return model->variables.count;
}

const char *ssat_model_name(const ssat_model *model, size_t variable) {
    return variable < model->variables.count ? model->variables.at[variable].name : NULL;
}

int ssat_model_lowest(const ssat_model *model, size_t variable) {
    return variable < model->variables.count ? model->variables.at[variable].lowest : -1;
}

int ssat_model_highest(const ssat_model *model, size_t variable) {
    return variable < model->variables.count ? model->variables.at[variable].highest : -1;
}

static void fix_step(ssat_pool *pool, void *data) {
    request *asked = data;
    ssat_mutant mutant = ssat_mutant_parse(pool, asked->model, ssat_slice_of(asked->text),
                                           (ssat_place){"<changes>", 1, 1});
    ssat_mutant_apply(asked->model, &mutant);
}

ssat_status ssat_model_fix(ssat_model *model, const char *changes, ssat_error *error) {
    return ssat_attempt(model->pool, fix_step, &(request){.text = changes, .model = model}, error);
}

static void where_step(ssat_pool *pool, void *data) {
    (void)pool;
    request *asked = data;
    ssat_add_filter(asked->model, asked->text, "<guard>");
}

ssat_status ssat_model_where(ssat_model *model, const char *guard, ssat_error *error) {
    return ssat_attempt(model->pool, where_step, &(request){.text = guard, .model = model}, error);
}

const char *ssat_version(void) {
    return SSAT_VERSION;
}
