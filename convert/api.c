/* The public functions of <stablesat/model.h>. */
#include "convert/api.h"

#include "convert/formats/formats.h"
#include "convert/formats/guard.h"
#include "convert/formats/speller.h"
#include "convert/input_sets.h"
#include "convert/input_warnings.h"
#include "convert/mutant.h"

#include <stdlib.h>
#include <string.h>

typedef struct request {
    const char *path, *text, *format, *name;
    size_t length;
    ssat_model *model;
} request;

typedef struct making {
    ssat_model_maker *make;
    void *data;
    ssat_model *model;
} making;

static void make_step(ssat_pool *pool, void *data) {
    making *self = data;
    self->model = self->make(pool, self->data);
}

ssat_model *ssat_make_model(ssat_model_maker *make, void *data, ssat_error *error) {
    ssat_pool *pool = ssat_pool_open();
    making self = {make, data, NULL};
    if (!pool)
        ssat_error_memory(error);
    else if (ssat_attempt(pool, make_step, &self, error) != SSAT_OK)
        ssat_pool_free(pool);
    return self.model;
}

static ssat_model *load(ssat_pool *pool, void *data) {
    const request *asked = data;
    if (asked->path)
        return ssat_model_read_file(pool, asked->path, asked->format);
    if (!asked->text)
        ssat_fail(pool, SSAT_ERR_INPUT, "no model was given");
    ssat_source source = ssat_source_from(pool, "<memory>", asked->text, asked->length);
    ssat_model *model = ssat_model_read(pool, &source, asked->format);
    ssat_release(source.text);
    return model;
}

ssat_model *ssat_model_load(const char *path, const char *format, ssat_error *error) {
    return ssat_make_model(load, &(request){.path = path, .format = format}, error);
}

ssat_model *ssat_model_parse(const char *bytes, size_t length, const char *format,
                             ssat_error *error) {
    return ssat_make_model(load, &(request){.text = bytes, .length = length, .format = format},
                           error);
}

static ssat_model *copy(ssat_pool *pool, void *model) {
    return ssat_model_clone(pool, model);
}

ssat_model *ssat_model_copy(const ssat_model *model, ssat_error *error) {
    return ssat_make_model(copy, (void *)model, error);
}

typedef struct excerpt {
    const ssat_model *model;
    size_t variable;
    char *bytes; /* From malloc, with a NUL after them. */
    size_t length;
} excerpt;

static void hand_out(ssat_pool *pool, excerpt *self, ssat_slice content) {
    self->bytes = malloc(content.length + 1);
    if (!self->bytes)
        ssat_fail_memory(pool);
    memcpy(self->bytes, content.at, content.length);
    self->bytes[self->length = content.length] = '\0';
}

static void pack_step(ssat_pool *pool, void *data) {
    hand_out(pool, data, ssat_model_serialize(pool, ((excerpt *)data)->model));
}

char *ssat_model_pack(const ssat_model *model, size_t *length, ssat_error *error) {
    excerpt asked = {.model = model};
    ssat_run(NULL, pack_step, &asked, error);
    *length = asked.length;
    return asked.bytes;
}

static ssat_model *unpack(ssat_pool *pool, void *bytes) {
    return ssat_model_deserialize(pool, *(ssat_slice *)bytes);
}

ssat_model *ssat_model_unpack(const char *bytes, size_t length, ssat_error *error) {
    return ssat_make_model(unpack, &(ssat_slice){bytes, length}, error);
}

static void rule_step(ssat_pool *pool, void *data) {
    enum { LONGEST = 1 << 24 };
    excerpt *asked = data;
    if (asked->variable >= asked->model->variables.count)
        ssat_fail(pool, SSAT_ERR_INPUT, "there is no variable number %zu", asked->variable);
    ssat_slice rule = ssat_slice_of(
        ssat_spell_rule(ssat_speller_new(pool, asked->model), (uint32_t)asked->variable, LONGEST));
    if (rule.length >= LONGEST)
        ssat_fail(pool, SSAT_ERR_INPUT, "the rule of '%s' is past the limit of 16 MiB as text",
                  asked->model->variables.at[asked->variable].name);
    hand_out(pool, asked, rule);
}

char *ssat_model_rule(const ssat_model *model, size_t variable, ssat_error *error) {
    excerpt asked = {.model = model, .variable = variable};
    ssat_run(NULL, rule_step, &asked, error);
    return asked.bytes;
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

const char *ssat_model_label(const ssat_model *model, size_t variable) {
    return variable < model->variables.count ? model->variables.at[variable].label : NULL;
}

const char *ssat_model_kind(const ssat_model *model, size_t variable) {
    if (variable >= model->variables.count)
        return NULL;
    const ssat_variable *own = &model->variables.at[variable];
    return own->role != SSAT_REGULATED ? "input" : own->rule.cases.count ? "regulated" : "constant";
}

const char *ssat_model_file(const ssat_model *model) {
    return model->file;
}

const char *ssat_model_format(const ssat_model *model) {
    return model->format;
}

const char *ssat_model_mutant(const ssat_model *model, size_t index) {
    return index < model->mutants.count ? model->mutants.at[index].name : NULL;
}

int ssat_model_has_opaque_names(const ssat_model *model) {
    return ssat_names_are_opaque(model);
}

typedef struct audience {
    const ssat_model *model;
    void (*visit)(void *context, const char *text);
    void *context;
} audience;

static void warnings_step(ssat_pool *pool, void *data) {
    const audience *self = data;
    const ssat_strings lists[] = {self->model->warnings, ssat_input_warnings(pool, self->model)};
    for (size_t i = 0; i < SSAT_LENGTH(lists); i++)
        for (size_t j = 0; j < lists[i].count; j++)
            self->visit(self->context, ssat_copy_printable(pool, lists[i].at[j]));
}

ssat_status ssat_model_warnings(const ssat_model *model,
                                void (*visit)(void *context, const char *text), void *context,
                                ssat_error *error) {
    return ssat_run(NULL, warnings_step, &(audience){model, visit, context}, error);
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

static void mutant_step(ssat_pool *pool, void *data) {
    const request *asked = data;
    ssat_mutant_apply(asked->model, ssat_mutant_stored(pool, asked->model, asked->text,
                                                       (ssat_place){"<mutant>", 1, 1}));
}

ssat_status ssat_model_apply_mutant(ssat_model *model, const char *name, ssat_error *error) {
    return ssat_attempt(model->pool, mutant_step, &(request){.text = name, .model = model}, error);
}

static void pin_step(ssat_pool *pool, void *model) {
    (void)pool;
    if (!ssat_pin_inputs(model))
        ssat_model_warn(model,
                        "--pin-inputs changes nothing: the file gives no input a start level");
}

ssat_status ssat_model_pin_inputs(ssat_model *model, ssat_error *error) {
    return ssat_attempt(model->pool, pin_step, model, error);
}

static void inputs_step(ssat_pool *pool, void *data) {
    (void)pool;
    const request *asked = data;
    ssat_hold_inputs(asked->model, asked->text, (ssat_place){"<inputs>", 1, 1});
}

ssat_status ssat_model_hold_inputs(ssat_model *model, const char *inputs, ssat_error *error) {
    return ssat_attempt(model->pool, inputs_step, &(request){.text = inputs, .model = model},
                        error);
}

static void define_step(ssat_pool *pool, void *data) {
    (void)pool;
    const request *asked = data;
    ssat_read_definition(asked->model, asked->text, "<definition>");
}

ssat_status ssat_model_define(ssat_model *model, const char *definition, ssat_error *error) {
    return ssat_attempt(model->pool, define_step, &(request){.text = definition, .model = model},
                        error);
}

static void replace_step(ssat_pool *pool, void *data) {
    (void)pool;
    const request *asked = data;
    ssat_model_set_rule(asked->model, asked->name, asked->text);
}

ssat_status ssat_model_replace_rule(ssat_model *model, const char *name, const char *rule,
                                    ssat_error *error) {
    return ssat_attempt(model->pool, replace_step,
                        &(request){.name = name, .text = rule, .model = model}, error);
}

static void label_step(ssat_pool *pool, void *model) {
    (void)pool;
    ssat_model_use_labels(model);
}

ssat_status ssat_model_name_by_labels(ssat_model *model, ssat_error *error) {
    return ssat_attempt(model->pool, label_step, model, error);
}

void ssat_free(void *memory) {
    free(memory);
}

const char *ssat_version(void) {
    return SSAT_VERSION;
}
