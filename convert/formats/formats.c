#include "convert/formats/formats.h"

#include "convert/base/portable.h"
#include "convert/formats/cellcollective.h"
#include "convert/formats/detect.h"
#include "convert/formats/rule_lines.h"
#include "convert/formats/table_header.h"
#include "convert/formats/time_marks.h"
#include "convert/formats/xml.h"
#include "convert/formats/zginml.h"
#include "convert/formats/zip.h"

#include <string.h>

/* Each list also has the words that the format's other readers reserve, such as mpbn's "none". */
static const char *const truth_words[] = {"true", "false", NULL};
static const char *const bnet_words[] = {"true",   "false",  "none",   "and",     "or",     "not",
                                         "all",    "any",    "maj",    "sumgt",   "sumlt",  "sumis",
                                         "timegt", "timelt", "timeis", "targets", "target", NULL};
static const char *const booleannet_words[] = {"true", "false", "and", "or", "not", "random", NULL};

static const ssat_file_format formats[] = {
    {"mvn", "mvn", ssat_read_mvn, ssat_write_mvn, SSAT_HOLDS_ALL, .keeps_places = true,
     .keeps_named_guards = true},
    {"bnet", "boolnet", ssat_read_bnet, ssat_write_bnet, SSAT_HOLDS_BOOLEAN, .has_rule_lines = true,
     .keywords = bnet_words},
    {"mnet", "mnet", ssat_read_mnet, ssat_write_mnet, SSAT_HOLDS_LEVELS_FROM_ZERO,
     .keywords = truth_words},
    {"aeon", "aeon", ssat_read_aeon, ssat_write_aeon, SSAT_HOLDS_BOOLEAN, .states_signs = true,
     .keywords = truth_words, .keeps_places = true},
    {"sbml", "sbml-qual", ssat_read_sbml, ssat_write_sbml, SSAT_HOLDS_LEVELS_FROM_ZERO,
     .needs_xml = true, .states_signs = true, .omits_idle_regulators = true, .keeps_labels = true,
     .keeps_places = true, .keeps_start_levels = true},
    {"ginml", "zginml", ssat_read_ginml, NULL, SSAT_HOLDS_LEVELS_FROM_ZERO, .needs_xml = true},
    {"bma", "json", ssat_read_bma, .holds = SSAT_HOLDS_ALL},
    {"booleannet", "cellcollective", ssat_read_booleannet, ssat_write_booleannet,
     SSAT_HOLDS_BOOLEAN, .has_rule_lines = true, .keywords = booleannet_words,
     .keeps_start_levels = true},
    {"maboss", "bnd", ssat_read_maboss, ssat_write_maboss, SSAT_HOLDS_BOOLEAN,
     .keywords = ssat_maboss_keywords, .keeps_start_levels = true},
    {"cnet", "bns", ssat_read_cnet, .holds = SSAT_HOLDS_BOOLEAN},
    {"gitsbe", "gitsbe", ssat_read_gitsbe, .holds = SSAT_HOLDS_BOOLEAN, .has_rule_lines = true},
    {"boolfunctions", "boolfunction", ssat_read_boolfunctions, .holds = SSAT_HOLDS_BOOLEAN,
     .has_rule_lines = true},
    {"boolode", "boolode", ssat_read_boolode, .holds = SSAT_HOLDS_BOOLEAN, .has_rule_lines = true},
};

static const char *list_formats(ssat_pool *pool, bool for_writing) {
    const char *list = "";
    for (size_t i = 0; i < SSAT_LENGTH(formats); i++)
        if (formats[i].write || !for_writing)
            list = ssat_format(pool, "%s%s%s", list, *list ? ", " : "", formats[i].name);
    return list;
}

static const ssat_file_format *find_format(ssat_pool *pool, const char *name, bool for_writing) {
    for (const ssat_file_format *each = formats; each < formats + SSAT_LENGTH(formats); each++)
        if ((each->write || !for_writing) &&
            (ssat_same_nocase(name, each->name) || ssat_same_nocase(name, each->alias)))
            return each;
    ssat_fail(pool, SSAT_ERR_INPUT, "cannot %s the format '%s'; choose from %s",
              for_writing ? "write" : "read", name, list_formats(pool, for_writing));
}

const char *ssat_written_formats(ssat_pool *pool) {
    return list_formats(pool, true);
}

const ssat_file_format *ssat_format_to_write(ssat_pool *pool, const char *name) {
    return find_format(pool, name, true);
}

/* Our exports say in comments which names had to change, so the old ones can still be used. */
static void read_renamings(const ssat_reading *reading) {
    static const char mark[] = " stands for \"";
    const char *text = reading->source->text;
    for (const char *at = text; (at = strstr(at, mark)); at += strcspn(at, "\n")) {
        const char *start = at;
        while (start > text && ssat_is_ascii_word(start[-1]))
            start--;
        ssat_slice former = ssat_after((ssat_slice){at, strcspn(at, "\n")}, strlen(mark) - 1);
        uint32_t v = ssat_names_find(&reading->model->names, ssat_slice_from_to(start, at));
        if (v != SSAT_NONE && ssat_quoted_length(former) == former.length)
            reading->model->variables.at[v].former_name =
                ssat_unquote(former, ssat_carve(reading->model->pool, former.length)).at;
    }
}

static bool is_workbook(const char *entry) {
    return strcmp(entry, "xl/workbook.xml") == 0;
}

static bool is_open_document(const char *entry) {
    return strcmp(entry, "content.xml") == 0;
}

static ssat_source unzip_model(ssat_reading *reading, const ssat_source *archive) {
    ssat_source ginml = ssat_zginml_model(reading->scratch, archive);
    if (ginml.text)
        return ginml;
    ssat_expression_files files = ssat_expressions_in_zip(reading->scratch, archive);
    if (!files.expressions.text && ssat_zip_entry(reading->scratch, archive, is_workbook).text)
        ssat_fail_at(reading->scratch, ssat_source_start(archive),
                     "this file is an Excel workbook (.xlsx); save the sheet with the targets and "
                     "their rules as CSV, or, if it follows TabularQual, " SSAT_TABULARQUAL_ADVICE);
    if (!files.expressions.text && ssat_zip_entry(reading->scratch, archive, is_open_document).text)
        ssat_fail_at(reading->scratch, ssat_source_start(archive),
                     "this file is an OpenDocument file, such as .ods; save the targets and their "
                     "rules as CSV");
    if (!files.expressions.text)
        ssat_fail_at(reading->scratch, ssat_source_start(archive),
                     "this file is a zip archive or an Office document without a GINsim model or "
                     "Cell Collective's expressions; unpack the model first");
    reading->inputs = files.inputs;
    return files.expressions;
}

/* `reading` has what came with the source, if anything. */
static ssat_model *read_model(ssat_pool *pool, ssat_source *source, const char *format_name,
                              ssat_reading reading) {
    const ssat_file_format *chosen = format_name ? find_format(pool, format_name, false) : NULL;
    ssat_model *model = ssat_model_new(pool, ssat_copy(pool, ssat_slice_of(source->name)));
    reading.scratch = ssat_pool_child(pool);
    reading.model = model;
    const ssat_source *archive = ssat_source_starts_with(source, "PK\x03\x04") ? source : NULL;
    ssat_source entry;
    if (archive) {
        entry = unzip_model(&reading, archive);
        source = &entry;
    }
    reading.source = source;
    ssat_source_decode(archive ? reading.scratch : pool, source);
    if (ssat_looks_like_xml(reading.scratch, source))
        reading.root = ssat_xml_parse(reading.scratch, source);
    const char *under_header =
        chosen && chosen->has_rule_lines && !reading.root ? ssat_take_off_header(&reading) : NULL;
    if (!chosen || under_header)
        chosen =
            find_format(pool, under_header ? under_header : ssat_detect_format(&reading), false);
    if (chosen->needs_xml && !reading.root)
        ssat_fail_at(pool, ssat_source_start(source), "the %s format is XML, and this file is not",
                     chosen->name);
    if (reading.configurations && reading.configurations->count && chosen->read != ssat_read_maboss)
        ssat_fail(pool, SSAT_ERR_INPUT, "--cfg is for a MaBoSS model, and %s is in the %s format",
                  model->file, chosen->name);
    model->format = chosen->name;
    model->has_annotations = reading.root && reading.root->has_annotations;
    if (chosen->has_rule_lines)
        ssat_read_without_time_marks(&reading, chosen->read);
    else
        chosen->read(&reading);
    if (chosen->has_rule_lines || chosen->read == ssat_read_mnet)
        ssat_check_links(&reading);
    if (!model->variables.count)
        ssat_fail_at(pool, ssat_source_start(source), "the model has no variables");
    ssat_model_finish(model);
    if (!reading.root)
        read_renamings(&reading);
    if (archive)
        ssat_zginml_read_stored(reading.scratch, archive, model);
    ssat_pool_free(reading.scratch);
    return model;
}

ssat_model *ssat_model_read(ssat_pool *pool, ssat_source *source, const char *format_name) {
    return ssat_model_read_source(pool, source, format_name, NULL);
}

ssat_model *ssat_model_read_source(ssat_pool *pool, ssat_source *source, const char *format_name,
                                   const ssat_strings *configurations) {
    return read_model(pool, source, format_name, (ssat_reading){.configurations = configurations});
}

ssat_model *ssat_model_read_file(ssat_pool *pool, const char *path, const char *format_name) {
    return ssat_model_read_with(pool, path, format_name, NULL);
}

ssat_model *ssat_model_read_with(ssat_pool *pool, const char *path, const char *format_name,
                                 const ssat_strings *configurations) {
    bool is_file = strcmp(path, "-") != 0;
    ssat_expression_files files =
        is_file ? ssat_expressions_in_folder(pool, path) : (ssat_expression_files){0};
    ssat_source source = files.expressions.text ? files.expressions : ssat_source_read(pool, path);
    ssat_model *model = read_model(pool, &source, format_name,
                                   (ssat_reading){.path = is_file ? path : NULL,
                                                  .configurations = configurations,
                                                  .inputs = files.inputs});
    ssat_release(source.text);
    return model;
}
