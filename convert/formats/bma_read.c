/* Reads the JSON and both XML layouts of BioModelAnalyzer. */
#include "convert/formats/bma.h"
#include "convert/formats/formats.h"
#include "convert/formats/xml.h"

#include <errno.h>
#include <jansson.h>
#include <strings.h>

/* A variable or a relationship, in either syntax. */
typedef struct record {
    const json_t *json;
    const ssat_element *xml;
    ssat_place place;
    const char *kind;
    size_t number;
} record;
typedef SSAT_LIST(record) records;

static json_t *member(const json_t *object, const char *key) {
    for (void *each = json_object_iter((json_t *)object); each;
         each = json_object_iter_next((json_t *)object, each))
        if (strcasecmp(json_object_iter_key(each), key) == 0)
            return json_object_iter_value(each);
    return NULL;
}

/* The text of a field, or NULL if it is missing. */
static const char *field(ssat_pool *pool, record owner, const char *key) {
    if (owner.xml) {
        const ssat_element *child = ssat_first_child(owner.xml, key);
        return child ? child->text : ssat_attribute(owner.xml, key);
    }
    const json_t *value = member(owner.json, key);
    if (json_is_number(value))
        return ssat_format(pool, "%.17g", json_number_value(value));
    if (value && !json_is_null(value) && !json_is_string(value))
        ssat_fail_at(pool, owner.place, "in %s %zu, '%s' must be a string or a number", owner.kind,
                     owner.number, key);
    return json_string_value(value);
}

static const char *either_field(ssat_pool *pool, record owner, const char *key,
                                const char *other_key) {
    const char *value = field(pool, owner, key);
    return value ? value : field(pool, owner, other_key);
}

static int number_field(ssat_pool *pool, record owner, const char *key, const char *other_key) {
    const char *text = either_field(pool, owner, key, other_key);
    int number;
    if (!text)
        ssat_fail_at(pool, owner.place, "%s %zu lacks '%s'", owner.kind, owner.number, key);
    if (!ssat_slice_to_int(ssat_slice_of(text), &number))
        ssat_fail_at(pool, owner.place, "in %s %zu, '%s' is '%.80s', which is not a whole number",
                     owner.kind, owner.number, key, text);
    return number;
}

static void release_json(void *root) {
    json_decref(root);
}

static json_t *parse_json(ssat_pool *pool, const ssat_source *source) {
    json_error_t error;
    errno = 0;
    json_t *root = json_loadb(source->text, source->length, JSON_REJECT_DUPLICATES, &error);
    /* Jansson reports a failed allocation as a syntax error, or drops a character and goes on. */
    if (errno == ENOMEM) {
        json_decref(root);
        ssat_fail_memory(pool);
    }
    if (!root)
        ssat_fail_at(pool,
                     (ssat_place){source->name, (size_t)SSAT_MAX(error.line, 1),
                                  (size_t)SSAT_MAX(error.column, 1)},
                     "bad JSON: %s", error.text);
    ssat_defer(pool, release_json, root);
    return root;
}

static records list_records(const ssat_reading *reading, const json_t *holder, const char *list,
                            const char *item) {
    records found = {0};
    SSAT_EACH_CHILD(element, ssat_first_child(reading->root, list), item)
    SSAT_PUSH(reading->scratch, found,
              (record){NULL, element, element->place, item, found.count + 1});
    const json_t *array = member(holder, list);
    for (size_t i = 0; i < json_array_size(array); i++)
        SSAT_PUSH(reading->scratch, found,
                  (record){json_array_get(array, i), NULL, ssat_source_start(reading->source), item,
                           i + 1});
    return found;
}

static void read_variables(ssat_bma *bma, records variables, records layout) {
    ssat_pool *pool = bma->pool;
    for (uint32_t v = 0; v < variables.count; v++) {
        record each = variables.at[v];
        int id = number_field(pool, each, "Id", "Id");
        if (ssat_map_get(&bma->by_id, (uint64_t)id) != SSAT_NONE)
            ssat_fail_at(pool, each.place, "two variables have the Id %d", id);
        ssat_map_put(&bma->by_id, (uint64_t)id, v);
        const char *name = field(pool, each, "Name"),
                   *formula = either_field(pool, each, "Formula", "Function");
        SSAT_PUSH(pool, bma->variables,
                  (ssat_bma_variable){.name = name ? name : "",
                                      .formula = formula ? formula : "",
                                      .place = each.place});
    }
    for (size_t i = 0; i < layout.count; i++) {
        const char *id = field(pool, layout.at[i], "Id"), *name = field(pool, layout.at[i], "Name");
        int number;
        uint32_t v = id && ssat_slice_to_int(ssat_slice_of(id), &number)
                         ? ssat_map_get(&bma->by_id, (uint64_t)number)
                         : SSAT_NONE;
        if (name && v < bma->variables.count && !*bma->variables.at[v].name)
            bma->variables.at[v].name = name;
    }
}

/* Only the Id identifies, so a name that is empty or repeated gets it as a suffix. */
static void declare_variables(ssat_bma *bma, records variables) {
    ssat_pool *pool = bma->pool;
    ssat_names given = {.pool = pool}, unique = {.pool = pool};
    uint32_t *uses = SSAT_NEW(pool, uint32_t, variables.count),
             *name_of = SSAT_NEW(pool, uint32_t, variables.count);
    for (size_t v = 0; v < variables.count; v++) {
        name_of[v] = ssat_names_add(
            &given, ssat_trim(ssat_slice_of(ssat_copy_printable(pool, bma->variables.at[v].name))));
        uses[name_of[v]]++;
    }
    for (size_t i = 0; i < given.list.count; i++)
        if (uses[i] == 1)
            ssat_names_add(&unique, ssat_slice_of(given.list.at[i]));
    for (uint32_t v = 0; v < variables.count; v++) {
        record each = variables.at[v];
        const char *name = given.list.at[name_of[v]];
        if (!*name || uses[name_of[v]] > 1)
            name =
                ssat_names_add_unique(&unique, ssat_format(pool, "%s_%d", *name ? name : "var",
                                                           number_field(pool, each, "Id", "Id")));
        ssat_model_mention(bma->model, ssat_slice_of(name), each.xml ? each.place.line : 0);
        int lowest = number_field(pool, each, "RangeFrom", "RangeFrom");
        ssat_model_set_range(bma->model, v, lowest, number_field(pool, each, "RangeTo", "RangeTo"),
                             each.place);
    }
}

static uint32_t relationship_end(ssat_bma *bma, record relationship, const char *key,
                                 const char *other_key) {
    int id = number_field(bma->pool, relationship, key, other_key);
    uint32_t variable = ssat_map_get(&bma->by_id, (uint64_t)id);
    if (variable == SSAT_NONE)
        ssat_fail_at(bma->pool, relationship.place,
                     "Relationship %zu names the Id %d, which no variable has", relationship.number,
                     id);
    return variable;
}

static void read_relationship(ssat_bma *bma, record relationship) {
    uint32_t source = relationship_end(bma, relationship, "FromVariable", "FromVariableId");
    uint32_t regulated = relationship_end(bma, relationship, "ToVariable", "ToVariableId");
    ssat_bma_variable *target = &bma->variables.at[regulated];
    ssat_model_name_regulation(bma->model, source, regulated);
    const char *type = field(bma->pool, relationship, "Type");
    if (type && strcasecmp(type, "Activator") == 0)
        SSAT_PUSH(bma->pool, target->activators, source);
    else if (type && strcasecmp(type, "Inhibitor") == 0)
        SSAT_PUSH(bma->pool, target->inhibitors, source);
    else
        ssat_fail_at(bma->pool, relationship.place,
                     "Relationship %zu has the Type '%.40s', not Activator or Inhibitor",
                     relationship.number, type ? type : "");
    SSAT_PUSH(bma->pool, target->regulators, source);
}

void ssat_read_bma(ssat_reading *reading) {
    ssat_pool *pool = reading->scratch;
    ssat_bma bma = {.pool = pool, .model = reading->model, .by_id.pool = pool};
    const json_t *root = reading->root ? NULL : parse_json(pool, reading->source);
    const json_t *body = member(root, "Model") ? member(root, "Model") : root;
    records variables = list_records(reading, body, "Variables", "Variable");
    records relationships = list_records(reading, body, "Relationships", "Relationship"),
            layout = {0};
    if (root && !json_is_object(json_array_get(member(body, "Variables"), 0)))
        ssat_fail_at(pool, ssat_source_start(reading->source),
                     "this JSON has no Model.Variables, so it is not a BioModelAnalyzer model");
    if (root)
        layout = list_records(reading, member(root, "Layout"), "Variables", "Variable");
    read_variables(&bma, variables, layout);
    declare_variables(&bma, variables);
    for (size_t i = 0; i < relationships.count; i++)
        read_relationship(&bma, relationships.at[i]);
    for (uint32_t v = 0; v < variables.count; v++)
        ssat_bma_build_rule(&bma, v);
    reading->model->has_nested_cases = true;
}
