#include "convert/formats/formats.h"

#include "convert/formats/detect.h"
#include "convert/formats/printer.h"
#include "convert/formats/xml.h"
#include "convert/formats/zginml.h"

#include <string.h>
#include <strings.h>

typedef enum capacity { HOLDS_BOOLEAN, HOLDS_LEVELS_FROM_ZERO, HOLDS_ALL } capacity;

typedef struct format {
    const char *name, *alias;
    void (*read)(ssat_reading *);
    void (*write)(ssat_printer *);
    capacity holds;
    bool needs_xml;
} format;

static const format formats[] = {
    {"mvn", "mvn", ssat_read_mvn, ssat_write_mvn, HOLDS_ALL, false},
    {"bnet", "boolnet", ssat_read_bnet, ssat_write_bnet, HOLDS_BOOLEAN, false},
    {"mnet", "mnet", ssat_read_mnet, ssat_write_mnet, HOLDS_LEVELS_FROM_ZERO, false},
    {"aeon", "aeon", ssat_read_aeon, ssat_write_aeon, HOLDS_BOOLEAN, false},
    {"sbml", "sbml-qual", ssat_read_sbml, ssat_write_sbml, HOLDS_LEVELS_FROM_ZERO, true},
    {"ginml", "zginml", ssat_read_ginml, NULL, HOLDS_LEVELS_FROM_ZERO, true},
    {"bma", "json", ssat_read_bma, NULL, HOLDS_ALL, false},
    {"booleannet", "cellcollective", ssat_read_booleannet, NULL, HOLDS_BOOLEAN, false},
};

static const format *find_format(ssat_pool *pool, const char *name, bool for_writing) {
    ssat_text known = {0};
    for (const format *each = formats; each < formats + SSAT_LENGTH(formats); each++) {
        if (for_writing && !each->write)
            continue;
        if (strcasecmp(name, each->name) == 0 || strcasecmp(name, each->alias) == 0)
            return each;
        ssat_append_string(pool, &known, known.count ? ", " : "");
        ssat_append_string(pool, &known, each->name);
    }
    ssat_fail(pool, SSAT_ERR_INPUT, "cannot %s the format '%s'; choose from %s",
              for_writing ? "write" : "read", name, known.at);
}

const char *ssat_format_for_output(const char *path) {
    for (const char *dot = strchr(path, '.'); dot; dot = strchr(dot + 1, '.'))
        for (const format *each = formats; each < formats + SSAT_LENGTH(formats); each++) {
            size_t length = strlen(each->name);
            if (each->write && strncasecmp(dot + 1, each->name, length) == 0 &&
                (!dot[length + 1] || strcasecmp(dot + length + 1, ".gz") == 0))
                return each->name;
        }
    return NULL;
}

void ssat_define_boolean(ssat_model *model, uint32_t variable, ssat_formula rule,
                         ssat_place place) {
    ssat_variable *own = &model->variables.at[variable];
    if (own->role == SSAT_REGULATED)
        ssat_fail_at(model->pool, place, "'%s' is defined twice, on lines %u and %zu", own->name,
                     own->line, place.line);
    own->line = (uint32_t)place.line;
    ssat_model_add_case(model, variable, (ssat_case){1, rule, own->line});
}

ssat_model *ssat_model_read(ssat_pool *pool, ssat_source *source, const char *format_name) {
    const format *chosen = format_name ? find_format(pool, format_name, false) : NULL;
    ssat_model *model = ssat_model_new(pool, ssat_copy(pool, ssat_slice_of(source->name)));
    ssat_reading reading = {ssat_pool_child(pool), model, source, NULL};
    const ssat_source *archive = ssat_source_starts_with(source, "PK\x03\x04") ? source : NULL;
    ssat_source entry;
    if (archive) {
        entry = ssat_zginml_model(reading.scratch, archive);
        reading.source = source = &entry;
    }
    ssat_source_decode(archive ? reading.scratch : pool, source);
    if (ssat_looks_like_xml(reading.scratch, source))
        reading.root = ssat_xml_parse(reading.scratch, source);
    if (!chosen)
        chosen = find_format(pool, ssat_detect_format(&reading), false);
    if (chosen->needs_xml && !reading.root)
        ssat_fail_at(pool, ssat_source_start(source), "the %s format is XML, and this file is not",
                     chosen->name);
    model->format = chosen->name;
    chosen->read(&reading);
    if (!model->variables.count)
        ssat_fail_at(pool, ssat_source_start(source), "the model has no variables");
    ssat_model_finish(model);
    if (archive)
        ssat_zginml_read_mutants(reading.scratch, archive, model);
    ssat_pool_free(reading.scratch);
    return model;
}

ssat_model *ssat_model_read_file(ssat_pool *pool, const char *path, const char *format_name) {
    ssat_source source = ssat_source_read(pool, path);
    ssat_model *model = ssat_model_read(pool, &source, format_name);
    ssat_release(source.text);
    return model;
}

void ssat_model_write(ssat_pool *pool, const ssat_model *model, const char *format_name,
                      ssat_sink *sink) {
    const format *chosen = find_format(pool, format_name, true);
    for (size_t v = 0; v < model->variables.count && chosen->holds != HOLDS_ALL; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        bool fits = chosen->holds == HOLDS_BOOLEAN ? ssat_is_boolean(variable)
                                                   : variable->lowest == 0 && variable->highest > 0;
        if (!fits)
            ssat_fail(pool, SSAT_ERR_INPUT,
                      "the %s format cannot hold '%s', whose levels are %d..%d; use mvn, or write "
                      "the Boolean network",
                      chosen->name, variable->name, variable->lowest, variable->highest);
    }
    ssat_pool *scratch = ssat_pool_child(pool);
    chosen->write(ssat_printer_new(scratch, model, sink));
    ssat_pool_free(scratch);
}
