#include "convert/formats/zginml.h"

#include "convert/formats/scanner.h"
#include "convert/formats/xml.h"
#include "convert/formats/zip.h"

#include <string.h>

static bool is_model_entry(const char *name) {
    return ssat_ends_with_nocase(name, "regulatoryGraph.ginml") || strcmp(name, "ginml") == 0;
}

static bool is_mutant_entry(const char *name) {
    return ssat_ends_with_nocase(name, "GINsim-data/mutant") || strcmp(name, "mutant") == 0;
}

ssat_source ssat_zginml_model(ssat_pool *pool, const ssat_source *archive) {
    return ssat_zip_entry(pool, archive, is_model_entry);
}

ssat_slice ssat_ginml_clean_id(ssat_pool *pool, ssat_slice id) {
    char *clean = ssat_carve(pool, id.length + 2);
    size_t length = 0;
    if (!id.length || !ssat_letter_length(id.at) || ssat_is_digit(*id.at))
        clean[length++] = '_';
    for (size_t i = 0; i < id.length; i++) {
        size_t letter = SSAT_MIN(ssat_letter_length(id.at + i), id.length - i);
        memcpy(clean + length, id.at + i, letter);
        length += letter;
        if (letter)
            i += letter - 1;
        else if ((id.at[i] & 0xc0) != 0x80)
            clean[length++] = '_';
    }
    return (ssat_slice){clean, length};
}

typedef struct mutant_reader {
    const ssat_source *archive;
    ssat_model *model;
    const ssat_element *element;
    ssat_mutant mutant;
} mutant_reader;

static uint32_t named_variable(ssat_pool *pool, const ssat_model *model,
                               const ssat_element *element, const char *attribute) {
    const char *id = ssat_required_attribute(pool, element, attribute);
    uint32_t variable =
        ssat_names_find(&model->names, ssat_ginml_clean_id(pool, ssat_slice_of(id)));
    if (variable == SSAT_NONE)
        ssat_fail_at(pool, element->place, "the model has no variable '%s'", id);
    return variable;
}

static void read_changes(ssat_pool *pool, void *data) {
    mutant_reader *self = data;
    const ssat_model *model = self->model;
    for (const ssat_element *element = self->element->first; element; element = element->next) {
        bool is_clamp = ssat_element_is(element, "change");
        if (!is_clamp && !ssat_element_is(element, "regulatorChange"))
            continue;
        ssat_change change = {.variable = named_variable(pool, model, element, "target")};
        change.regulator = is_clamp ? SSAT_NONE : named_variable(pool, model, element, "regulator");
        const ssat_variable *held =
            &model->variables.at[is_clamp ? change.variable : change.regulator];
        change.low = ssat_number_attribute(pool, element, is_clamp ? "min" : "value", 0);
        change.high =
            is_clamp ? ssat_number_attribute(pool, element, "max", held->highest) : change.low;
        if (change.low > change.high || change.low > held->highest)
            ssat_fail_at(pool, element->place, "it holds '%s' in %d..%d, but its levels are 0..%d",
                         held->name, change.low, change.high, held->highest);
        change.high = SSAT_MIN(change.high, held->highest);
        SSAT_PUSH(model->pool, self->mutant.changes, change);
    }
    if (!self->mutant.changes.count)
        ssat_fail_at(pool, self->element->place, "it changes nothing");
}

/* Runs a step, and returns the message of a fault in the input. Other failures go on. */
static const char *fault_of(ssat_pool *pool, ssat_step *step, mutant_reader *self) {
    ssat_error error;
    ssat_status status = ssat_attempt(pool, step, self, &error);
    if (status != SSAT_OK && status != SSAT_ERR_INPUT)
        ssat_fail_again(pool, &error);
    return status == SSAT_OK ? NULL : ssat_copy(self->model->pool, ssat_slice_of(error.message));
}

static void read_mutants(ssat_pool *pool, void *data) {
    mutant_reader *self = data;
    ssat_model *model = self->model;
    ssat_source entry = ssat_zip_entry(pool, self->archive, is_mutant_entry);
    if (!entry.length)
        return;
    ssat_source_decode(pool, &entry);
    const ssat_element *root = ssat_xml_parse(pool, &entry),
                       *list = ssat_first_child(root, "listOfPerturbations");
    ssat_names names = {.pool = model->pool};
    SSAT_EACH_CHILD(element, list ? list : root, "mutant") {
        const char *given = ssat_attribute(element, "name");
        const char *name = given && *given
                               ? ssat_copy_printable(model->pool, given)
                               : ssat_format(model->pool, "mutant %zu", model->mutants.count + 1);
        name = ssat_names_add_unique(&names, name);
        self->element = element;
        self->mutant = (ssat_mutant){.name = name};
        const char *fault = fault_of(pool, read_changes, self);
        self->mutant.fault = fault;
        SSAT_PUSH(model->pool, model->mutants, self->mutant);
    }
}

void ssat_zginml_read_mutants(ssat_pool *scratch, const ssat_source *archive, ssat_model *model) {
    const char *fault =
        fault_of(scratch, read_mutants, &(mutant_reader){.archive = archive, .model = model});
    if (fault)
        ssat_model_warn(model,
                        ssat_format(model->pool, "the stored mutants cannot be read: %s", fault));
}
