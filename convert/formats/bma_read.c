/* Reads the JSON and both XML layouts of BioModelAnalyzer. */
#include "convert/base/limits.h"
#include "convert/formats/bma.h"
#include "convert/formats/formats.h"
#include "convert/formats/json.h"
#include "convert/formats/layout.h"
#include "convert/formats/xml.h"

#include <math.h>

/* A variable, a relationship or a container, in either syntax. */
typedef struct record {
    ssat_json json;
    const ssat_element *xml;
    ssat_place place;
    const char *kind;
    size_t number;
} record;
typedef SSAT_LIST(record) records;

/* Where a field stands; or the record, if it has none. */
static ssat_place place_of(record owner, const char *key, const char *other_key) {
    const char *keys[] = {key, other_key};
    for (size_t i = 0; i < SSAT_LENGTH(keys); i++) {
        const ssat_element *child = ssat_first_child(owner.xml, keys[i]);
        ssat_json member = ssat_json_member(owner.json, keys[i]);
        if (child || member.value)
            return child ? child->place : member.place;
    }
    return owner.place;
}

/* The text of a field, or NULL if it is missing. */
static const char *field(ssat_pool *pool, record owner, const char *key) {
    if (owner.xml) {
        const ssat_element *child = ssat_first_child(owner.xml, key);
        return child ? child->text : ssat_attribute(owner.xml, key);
    }
    const json_t *value = ssat_json_member_value(owner.json.value, key);
    if (json_is_number(value))
        return ssat_format(pool, "%.17g", json_number_value(value));
    if (value && !json_is_null(value) && !json_is_string(value))
        ssat_fail_at(pool, place_of(owner, key, key),
                     "in %s %zu, '%s' must be a string or a number", owner.kind, owner.number, key);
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
        ssat_fail_at(pool, place_of(owner, key, other_key),
                     "in %s %zu, '%s' is '%.80s', which is not a whole number", owner.kind,
                     owner.number, key, text);
    return number;
}

static records list_records(const ssat_reading *reading, ssat_json holder, const char *list,
                            const char *kind) {
    records found = {0};
    SSAT_EACH_CHILD(element, ssat_first_child(reading->root, list), kind)
    SSAT_PUSH(reading->scratch, found,
              (record){{0}, element, element->place, kind, found.count + 1});
    ssat_json array = ssat_json_member(holder, list), item = {0};
    while ((item = ssat_json_item(array, found.count, item)).value) {
        ssat_tick(reading->scratch);
        SSAT_PUSH(reading->scratch, found, (record){item, NULL, item.place, kind, found.count + 1});
    }
    return found;
}

/* What `by_id` has for the number in a field; SSAT_NONE if it has none. */
static uint32_t look_up(ssat_pool *pool, const ssat_map *by_id, record owner, const char *key) {
    const char *id = field(pool, owner, key);
    int number;
    return id && ssat_slice_to_int(ssat_slice_of(id), &number)
               ? ssat_map_get(by_id, (uint64_t)number)
               : SSAT_NONE;
}

static void read_variables(ssat_bma *bma, records variables, records layout) {
    ssat_pool *pool = bma->pool;
    for (uint32_t v = 0; v < variables.count; v++) {
        record each = variables.at[v];
        int id = number_field(pool, each, "Id", "Id");
        if (ssat_map_get(&bma->by_id, (uint64_t)id) != SSAT_NONE)
            ssat_fail_at(pool, place_of(each, "Id", "Id"), "two variables have the Id %d", id);
        ssat_map_put(&bma->by_id, (uint64_t)id, v);
        const char *name = field(pool, each, "Name"),
                   *formula = either_field(pool, each, "Formula", "Function");
        SSAT_PUSH(pool, bma->variables,
                  (ssat_bma_variable){.name = name ? name : "",
                                      .formula = formula ? formula : "",
                                      .place = place_of(each, "Formula", "Function")});
    }
    for (size_t i = 0; i < layout.count; i++) {
        const char *name = field(pool, layout.at[i], "Name");
        uint32_t v = look_up(pool, &bma->by_id, layout.at[i], "Id");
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
        ssat_model_mention(bma->model, ssat_slice_of(name), each.place.line);
        int lowest = number_field(pool, each, "RangeFrom", "RangeFrom");
        ssat_model_set_range(bma->model, v, lowest, number_field(pool, each, "RangeTo", "RangeTo"),
                             place_of(each, "RangeTo", "RangeTo"));
    }
}

static uint32_t relationship_end(ssat_bma *bma, record relationship, const char *key,
                                 const char *other_key) {
    int id = number_field(bma->pool, relationship, key, other_key);
    uint32_t variable = ssat_map_get(&bma->by_id, (uint64_t)id);
    if (variable == SSAT_NONE)
        ssat_fail_at(bma->pool, place_of(relationship, key, other_key),
                     "Relationship %zu names the Id %d, which no variable has", relationship.number,
                     id);
    return variable;
}

static void read_relationship(ssat_bma *bma, record relationship) {
    uint32_t source = relationship_end(bma, relationship, "FromVariable", "FromVariableId");
    uint32_t regulated = relationship_end(bma, relationship, "ToVariable", "ToVariableId");
    ssat_bma_variable *target = &bma->variables.at[regulated];
    const char *type = field(bma->pool, relationship, "Type");
    ssat_slice word = ssat_trim(ssat_slice_of(type ? type : ""));
    unsigned sign = SSAT_SIGN_UNKNOWN;
    int number;
    /* Only a variable without a formula depends on the type. */
    bool is_numeric = ssat_slice_to_int(word, &number),
         counts = ssat_bma_has_default_rule(bma, regulated);
    if (ssat_is_one_of(word, (const char *[]){"Activator", "0", NULL})) {
        SSAT_PUSH(bma->pool, target->activators, source);
        sign = SSAT_SIGN_POSITIVE;
    } else if (ssat_is_one_of(word, (const char *[]){"Inhibitor", "1", NULL})) {
        SSAT_PUSH(bma->pool, target->inhibitors, source);
        sign = SSAT_SIGN_NEGATIVE;
    } else if (counts) {
        ssat_fail_at(bma->pool, place_of(relationship, "Type", "Type"),
                     "Relationship %zu has the Type '%.40s', not Activator or Inhibitor",
                     relationship.number, type ? type : "");
    }
    bma->relies_on_numeric_types |= is_numeric && counts;
    sign = is_numeric ? SSAT_SIGN_UNKNOWN : sign;
    SSAT_PUSH(
        bma->model->pool, bma->model->named_regulations,
        (ssat_regulation){source, regulated, sign, .line = (uint32_t)relationship.place.line});
    SSAT_PUSH(bma->pool, target->regulators, source);
}

static bool read_location(ssat_pool *pool, record owner, const char *x, const char *y,
                          ssat_location *location) {
    return ssat_read_coordinate(field(pool, owner, x), &location->x) &&
           ssat_read_coordinate(field(pool, owner, y), &location->y);
}

/* In XML a position counts within one cell of a grid: the variable's own, or its container's. */
static bool place_in_grid(ssat_pool *pool, record variable, const record *container,
                          ssat_location *location) {
    ssat_location cell = {0, 0};
    if (!read_location(pool, variable, "CellX", "CellY", &cell) && container)
        read_location(pool, *container, "PositionX", "PositionY", &cell);
    location->x = cell.x * 250 + location->x * 190 / 300 + 30;
    location->y = cell.y * 280 + location->y * 230 / 350 + 25;
    return fabsf(location->x) + fabsf(location->y) < SSAT_MAX_COORDINATE;
}

static void read_layout(ssat_bma *bma, records layout, records containers) {
    ssat_pool *pool = bma->pool;
    ssat_map containers_by_id = {.pool = pool};
    for (uint32_t i = 0; i < containers.count; i++) {
        const char *id = field(pool, containers.at[i], "Id");
        int number;
        if (id && ssat_slice_to_int(ssat_slice_of(id), &number))
            ssat_map_put(&containers_by_id, (uint64_t)number, i);
    }
    for (size_t i = 0; i < layout.count; i++) {
        record each = layout.at[i];
        uint32_t v = look_up(pool, &bma->by_id, each, "Id");
        if (v == SSAT_NONE)
            continue;
        const char *description = field(pool, each, "Description");
        if (description && *description) {
            bma->model->has_annotations = true;
            bma->model->variables.at[v].notes.text =
                ssat_copy(bma->model->pool, ssat_slice_of(description));
        }
        ssat_spot *spot = &bma->model->variables.at[v].spot;
        spot->is_given = read_location(pool, each, "PositionX", "PositionY", &spot->centre);
        if (!spot->is_given || !each.xml)
            continue;
        uint32_t c = look_up(pool, &containers_by_id, each, "ContainerId");
        spot->is_given = place_in_grid(pool, each, c < containers.count ? &containers.at[c] : NULL,
                                       &spot->centre);
    }
}

void ssat_read_bma(ssat_reading *reading) {
    ssat_pool *pool = reading->scratch;
    ssat_bma bma = {.pool = pool, .model = reading->model, .by_id.pool = pool};
    ssat_json root = reading->root ? (ssat_json){0} : ssat_json_parse(pool, reading->source);
    ssat_json body = ssat_json_member(root, "Model");
    body = body.value ? body : root;
    records variables = list_records(reading, body, "Variables", "Variable");
    records relationships = list_records(reading, body, "Relationships", "Relationship");
    if (root.value && !(variables.count && json_is_object(variables.at[0].json.value)))
        ssat_fail_at(pool, ssat_source_start(reading->source),
                     "this JSON has no Model.Variables, so it is not a BioModelAnalyzer model");
    records layout = root.value ? list_records(reading, ssat_json_member(root, "Layout"),
                                               "Variables", "Variable")
                                : variables;
    read_variables(&bma, variables, layout);
    declare_variables(&bma, variables);
    read_layout(&bma, layout, list_records(reading, (ssat_json){0}, "Containers", "Container"));
    for (size_t i = 0; i < relationships.count; i++)
        read_relationship(&bma, relationships.at[i]);
    for (uint32_t v = 0; v < variables.count; v++)
        ssat_bma_build_rule(&bma, v);
    if (bma.relies_on_numeric_types)
        ssat_model_warn(
            bma.model,
            "the types of relationships are numbers; 0 is read as Activator, and 1 as Inhibitor");
    reading->model->has_nested_cases = true;
}
