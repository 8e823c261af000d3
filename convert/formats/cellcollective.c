#include "convert/formats/cellcollective.h"

#include "convert/base/portable.h"
#include "convert/formats/zip.h"

static const char expressions_name[] = "expressions.ALL.txt",
                  inputs_name[] = "external_components.ALL.txt";

static bool is_expressions(const char *path) {
    return ssat_same_nocase(ssat_base_name(path), expressions_name);
}

static bool is_inputs(const char *path) {
    return ssat_same_nocase(ssat_base_name(path), inputs_name);
}

ssat_expression_files ssat_expressions_in_zip(ssat_pool *pool, const ssat_source *archive) {
    ssat_source expressions = ssat_zip_entry(pool, archive, is_expressions);
    return (ssat_expression_files){expressions, ssat_zip_entry(pool, archive, is_inputs)};
}

static ssat_source read_if_there(ssat_pool *pool, const char *folder, const char *name) {
    const char *path =
        ssat_format(pool, "%s%s%s", folder, ssat_ends_with_nocase(folder, "/") ? "" : "/", name);
    return ssat_source_exists(pool, path) ? ssat_source_read(pool, path) : (ssat_source){0};
}

ssat_expression_files ssat_expressions_in_folder(ssat_pool *pool, const char *path) {
    const char *inner =
        ssat_format(pool, "%s%sexpr", path, ssat_ends_with_nocase(path, "/") ? "" : "/");
    const char *folder = ssat_source_exists(pool, inner) ? inner : path;
    ssat_source expressions = read_if_there(pool, folder, expressions_name);
    return (ssat_expression_files){
        expressions, expressions.text ? read_if_there(pool, folder, inputs_name) : expressions};
}

/* The expressions alone are a model too, but it lacks the inputs that no rule uses. */
static ssat_source list_beside(const ssat_reading *reading) {
    if (!reading->path || !is_expressions(reading->path))
        return (ssat_source){0};
    ssat_slice folder = ssat_slice_from_to(reading->path, ssat_base_name(reading->path));
    return read_if_there(reading->scratch,
                         folder.length ? ssat_copy(reading->scratch, folder) : ".", inputs_name);
}

void ssat_declare_listed_inputs(ssat_reading *reading) {
    ssat_model *model = reading->model;
    ssat_source list = reading->inputs.text ? reading->inputs : list_beside(reading);
    if (!list.text)
        return;
    ssat_source_decode(reading->scratch, &list);
    ssat_strings with_rules = {0}, left_out = {0};
    ssat_slice rest = {list.text, list.length}, line;
    while (ssat_split(&rest, '\n', &line)) {
        ssat_tick(reading->scratch);
        ssat_slice name = ssat_trim(line);
        if (!name.length)
            continue;
        if (!reading->inputs.text && ssat_names_find(&model->names, name) == SSAT_NONE) {
            SSAT_PUSH(reading->scratch, left_out, ssat_copy(reading->scratch, name));
            continue;
        }
        uint32_t v = ssat_model_mention(model, name, 1);
        if (model->variables.at[v].role == SSAT_REGULATED)
            SSAT_PUSH(reading->scratch, with_rules, model->variables.at[v].name);
        else
            model->variables.at[v].role = SSAT_INPUT;
    }
    ssat_model_warn_of(model, "these are listed as inputs, but keep the rules that they have",
                       &with_rules);
    ssat_model_warn_of(
        model, "the list of inputs beside this file has more, which count if you give the folder",
        &left_out);
}
