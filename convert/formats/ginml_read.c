/* Reads GINML, the XML of GINsim. */
#include "convert/base/map.h"
#include "convert/formats/expression.h"
#include "convert/formats/formats.h"
#include "convert/formats/layout.h"
#include "convert/formats/xml.h"
#include "convert/formats/zginml.h"

#include <string.h>

static const ssat_operator operators[] = {SSAT_BASIC_OPERATORS, {0}};

/* All edges from one source to one target. Each threshold starts an interaction, which is active up
 * to just below the next. */
typedef struct arc {
    uint32_t source, target;
    ssat_ids thresholds;
    uint32_t next;   /* The target's next arc. */
    uint32_t listed; /* The threshold that the parameter being read names, or 0. */
} arc;

typedef struct interaction {
    uint32_t arc, threshold;
} interaction;

typedef struct reader {
    ssat_pool *pool;
    ssat_model *model;
    ssat_parser parser;
    SSAT_LIST(const ssat_element *) nodes;
    SSAT_LIST(arc) arcs;
    ssat_map arc_of_pair;
    uint32_t *first_arc; /* For each target. */
    ssat_names keys;     /* "TARGET KEY", numbered like `interactions`. */
    SSAT_LIST(interaction) interactions;
    ssat_text key;
    uint32_t target;
} reader;

static uint32_t find_node(reader *self, ssat_slice id) {
    uint32_t found = ssat_names_find(&self->model->names, id);
    return found != SSAT_NONE
               ? found
               : ssat_names_find(&self->model->names, ssat_ginml_clean_id(self->pool, id));
}

static void read_node(reader *self, const ssat_element *node) {
    ssat_model *model = self->model;
    ssat_slice id = ssat_ginml_clean_id(
        self->pool, ssat_slice_of(ssat_required_attribute(self->pool, node, "id")));
    uint32_t v = ssat_model_mention(model, id, node->place.line);
    if (v < self->nodes.count)
        ssat_fail_at(self->pool, node->place, "the ids '%.80s' and '%.80s' both stand for '%s'",
                     ssat_attribute(self->nodes.at[v], "id"), ssat_attribute(node, "id"), id.at);
    SSAT_PUSH(self->pool, self->nodes, node);
    ssat_model_set_range(model, v, 0, ssat_number_attribute(self->pool, node, "maxvalue", 1),
                         node->place);
    ssat_take_notes(model->pool, node, &model->variables.at[v].notes);
    const char *label = ssat_attribute(node, "name");
    if ((!label || !*label) && !ssat_slice_is(id, ssat_attribute(node, "id")))
        label = ssat_attribute(node, "id");
    model->variables.at[v].label = label && *label ? ssat_copy_printable(model->pool, label) : NULL;
    model->variables.at[v].role = ssat_flag_attribute(node, "input") ? SSAT_INPUT : SSAT_REGULATED;
}

static uint32_t edge_end(reader *self, const ssat_element *edge, const char *attribute) {
    const char *id = ssat_required_attribute(self->pool, edge, attribute);
    uint32_t variable = find_node(self, ssat_slice_of(id));
    if (variable == SSAT_NONE)
        ssat_fail_at(self->pool, edge->place, "this edge names '%s', which is not a node", id);
    return variable;
}

/* Valid until the next call. */
static ssat_slice key_of(reader *self, uint32_t target, ssat_slice key) {
    self->key.count = 0;
    ssat_append_string(self->pool, &self->key, self->model->variables.at[target].name);
    ssat_append(self->pool, &self->key, " ", 1);
    ssat_append(self->pool, &self->key, key.at, key.length);
    return (ssat_slice){self->key.at, self->key.count};
}

static void add_interaction(reader *self, const ssat_element *edge, uint32_t number,
                            const char *key, int threshold, ssat_slice sign) {
    arc *own = &self->arcs.at[number];
    if (threshold < 1)
        ssat_fail_at(self->pool, edge->place, "the threshold of an edge must be 1 or more");
    SSAT_PUSH(self->pool, own->thresholds, (uint32_t)threshold);
    SSAT_PUSH(self->model->pool, self->model->named_regulations,
              (ssat_regulation){own->source, own->target, ssat_sign_named(sign), threshold, false,
                                (uint32_t)edge->place.line});
    if (ssat_names_add(&self->keys, key_of(self, own->target, ssat_slice_of(key))) ==
        self->interactions.count)
        SSAT_PUSH(self->pool, self->interactions, (interaction){number, (uint32_t)threshold});
    else if (ssat_attribute(edge, "id"))
        ssat_model_warn(self->model,
                        ssat_format(self->pool,
                                    "two edges have the id '%.80s'; parameters take the first",
                                    key));
    const ssat_variable *source = &self->model->variables.at[own->source];
    if (threshold > source->highest)
        ssat_model_warn(self->model,
                        ssat_format(self->pool,
                                    "the edge '%.80s' is never active: '%s' has no level %d", key,
                                    source->name, threshold));
}

static void read_edge(reader *self, const ssat_element *edge) {
    uint32_t source = edge_end(self, edge, "from"), target = edge_end(self, edge, "to");
    uint32_t number = ssat_map_get(&self->arc_of_pair, ssat_pair(source, target));
    if (number >= self->arcs.count) {
        number = (uint32_t)self->arcs.count;
        SSAT_PUSH(self->pool, self->arcs,
                  (arc){.source = source, .target = target, .next = self->first_arc[target]});
        self->first_arc[target] = number;
        ssat_map_put(&self->arc_of_pair, ssat_pair(source, target), number);
    }
    const char *id = ssat_attribute(edge, "id"), *effects = ssat_attribute(edge, "effects");
    ssat_slice rest = ssat_trim(ssat_slice_of(effects ? effects : "")), item, level;
    const char *sign = ssat_attribute(edge, "sign");
    id = id ? id : "";
    ssat_read_ginml_route(self->model, edge, source, target);
    if (!rest.length)
        add_interaction(self, edge, number, id,
                        ssat_number_attribute(self->pool, edge, "minvalue", 1),
                        ssat_slice_of(sign ? sign : ""));
    while (ssat_split_word(&rest, &item)) {
        int threshold;
        if (!ssat_split(&item, ':', &level) || !ssat_slice_to_int(level, &threshold))
            ssat_fail_at(self->pool, edge->place,
                         "effects=\"%.80s\" is not a list of THRESHOLD:SIGN", effects);
        add_interaction(self, edge, number, ssat_format(self->pool, "%s:%d", id, threshold),
                        threshold, item);
    }
}

/* For threshold 0: no interaction of the arc is active. */
static ssat_formula is_active(reader *self, const arc *own, uint32_t threshold) {
    ssat_graph *graph = self->model->graph;
    size_t next = 0;
    while (next < own->thresholds.count && own->thresholds.at[next] <= threshold)
        next++;
    if (next == own->thresholds.count)
        return ssat_at_least(graph, own->source, threshold);
    return ssat_between(graph, own->source, (int)threshold, (int)own->thresholds.at[next] - 1);
}

static ssat_slice cut_at_last(ssat_slice key, char mark) {
    for (size_t length = key.length; length-- > 0;)
        if (key.at[length] == mark)
            return (ssat_slice){key.at, length};
    return key;
}

static interaction find_interaction(reader *self, ssat_slice key, const ssat_element *parameter) {
    ssat_slice spellings[] = {key, cut_at_last(key, ':'), cut_at_last(key, '#')};
    for (size_t i = 0; i < SSAT_LENGTH(spellings); i++) {
        uint32_t found = ssat_names_find(&self->keys, key_of(self, self->target, spellings[i]));
        if (found < self->interactions.count)
            return self->interactions.at[found];
    }
    ssat_fail_at(self->pool, parameter->place,
                 "this parameter names '%.*s', which is not an interaction into '%s'",
                 SSAT_SHOWN(key), self->model->variables.at[self->target].name);
}

/* The listed interactions are active, and all others are not. */
static ssat_formula context_of(reader *self, const char *list, const ssat_element *parameter) {
    ssat_formula context = SSAT_TRUE;
    ssat_slice rest = ssat_slice_of(list ? list : ""), key;
    while (ssat_split_word(&rest, &key)) {
        interaction named = find_interaction(self, key, parameter);
        arc *own = &self->arcs.at[named.arc];
        if (own->listed && own->listed != named.threshold)
            context = SSAT_FALSE;
        own->listed = named.threshold;
    }
    for (uint32_t a = self->first_arc[self->target]; a != SSAT_NONE; a = self->arcs.at[a].next) {
        arc *own = &self->arcs.at[a];
        context = ssat_and(self->model->graph, is_active(self, own, own->listed), context);
        own->listed = 0;
    }
    return context;
}

static uint32_t read_atom(void *context, ssat_scanner *scanner) {
    reader *self = context;
    ssat_peek(scanner);
    ssat_slice id = {scanner->at, strcspn(scanner->at, " \t\n&|!():#")};
    if (!id.length)
        ssat_expected(scanner, "a regulator, '!' or '('");
    scanner->at += id.length;
    uint32_t source = find_node(self, id),
             number = ssat_map_get(&self->arc_of_pair, ssat_pair(source, self->target));
    if (number == SSAT_NONE)
        ssat_scanner_fail(scanner, id.at, "'%.*s' is not a regulator of this node", SSAT_SHOWN(id));
    const arc *own = &self->arcs.at[number];
    char mark = *scanner->at;
    if (mark != ':' && mark != '#')
        return ssat_at_least(self->model->graph, source, own->thresholds.at[0]);
    scanner->at++;
    uint32_t wanted = (uint32_t)ssat_expect_number(scanner, "a number");
    for (size_t i = 0; i < own->thresholds.count; i++)
        if (wanted == (mark == '#' ? i + 1 : own->thresholds.at[i]))
            return is_active(self, own, own->thresholds.at[i]);
    ssat_scanner_fail(scanner, id.at, "'%.*s%c%u' is not an interaction into this node",
                      SSAT_SHOWN(id), mark, wanted);
}

static int read_level(reader *self, const ssat_element *element, const char *attribute) {
    const ssat_variable *variable = &self->model->variables.at[self->target];
    int level = ssat_number_attribute(self->pool, element, attribute, 0);
    if (level > variable->highest)
        ssat_fail_at(self->pool, element->place, "'%s' has no level %d; its maxvalue is %d",
                     variable->name, level, variable->highest);
    return level;
}

static ssat_formula read_expression(reader *self, const ssat_element *expression) {
    ssat_source storage;
    ssat_scanner scanner = ssat_scanner_embed(
        self->pool, &storage, ssat_required_attribute(self->pool, expression, "str"),
        self->model->variables.at[self->target].name, expression->place);
    if (ssat_at_line_end(&scanner))
        return SSAT_FALSE;
    ssat_formula formula = ssat_parse(&self->parser, &scanner);
    ssat_expect_line_end(&scanner);
    return formula;
}

static void read_expressions(reader *self, const ssat_element *node) {
    ssat_graph *graph = self->model->graph;
    int highest = self->model->variables.at[self->target].highest;
    ssat_case *values = ssat_carve(self->pool, ((size_t)highest + 1) * sizeof *values);
    SSAT_EACH_CHILD(value, node, "value") {
        ssat_case *own = &values[read_level(self, value, "val")];
        own->line = (uint32_t)value->place.line;
        SSAT_EACH_CHILD(expression, value, "exp")
        own->guard = ssat_or(graph, own->guard, read_expression(self, expression));
    }
    /* Where the expressions of different values hold together, GINsim gives 0. */
    ssat_formula some = SSAT_FALSE, several = SSAT_FALSE;
    for (int level = 0; level <= highest; level++) {
        several = ssat_or(graph, several, ssat_and(graph, some, values[level].guard));
        some = ssat_or(graph, some, values[level].guard);
    }
    if (several != SSAT_FALSE)
        ssat_model_add_case(self->model, self->target,
                            (ssat_case){0, several, (uint32_t)node->place.line});
    for (int level = highest; level > 0; level--)
        if (values[level].guard != SSAT_FALSE)
            ssat_model_add_case(self->model, self->target,
                                (ssat_case){level, values[level].guard, values[level].line});
}

/* Keeps the text of a rule that has only expressions, as "2 if A:2; 1 if A:1 | B". */
static void keep_expressions(reader *self, const ssat_element *node) {
    bool is_boolean = ssat_is_boolean(&self->model->variables.at[self->target]);
    ssat_text text = {0};
    SSAT_EACH_CHILD(value, node, "value") {
        int level = read_level(self, value, "val");
        const char *joint = ssat_format(self->pool, "%s%d if ", text.count ? "; " : "", level);
        if (is_boolean && level && !text.count && !ssat_next_alike(value))
            joint = "";
        SSAT_EACH_CHILD(expression, value, "exp") {
            ssat_slice own = ssat_trim(ssat_slice_of(ssat_attribute(expression, "str")));
            if (!own.length)
                continue;
            ssat_append_string(self->pool, &text, joint);
            ssat_append(self->pool, &text, own.at, own.length);
            joint = " | ";
        }
    }
    if (text.count)
        ssat_model_set_expression(self->model, self->target, (ssat_slice){text.at, text.count});
    ssat_release(text.at);
}

static void read_rule(reader *self, const ssat_element *node) {
    int base = read_level(self, node, "basevalue");
    if (base)
        ssat_model_add_case(
            self->model, self->target,
            (ssat_case){base, context_of(self, "", node), (uint32_t)node->place.line});
    SSAT_EACH_CHILD(parameter, node, "parameter") {
        ssat_formula context =
            context_of(self, ssat_attribute(parameter, "idActiveInteractions"), parameter);
        ssat_model_add_case(self->model, self->target,
                            (ssat_case){read_level(self, parameter, "val"), context,
                                        (uint32_t)parameter->place.line});
    }
    if (self->first_arc[self->target] != SSAT_NONE) {
        read_expressions(self, node);
        if (!base && !ssat_first_child(node, "parameter"))
            keep_expressions(self, node);
    } else if (ssat_first_child(ssat_first_child(node, "value"), "exp")) {
        ssat_model_warn(
            self->model,
            ssat_format(
                self->pool,
                "'%s' has no incoming edge, so it is constant and its expressions are ignored",
                self->model->variables.at[self->target].name));
    }
}

static void apply_node_order(reader *self, const char *list) {
    ssat_ids order = {0};
    bool *is_listed = SSAT_NEW(self->pool, bool, self->nodes.count);
    ssat_slice rest = ssat_slice_of(list ? list : ""), id;
    while (ssat_split_word(&rest, &id)) {
        uint32_t variable = find_node(self, id);
        if (variable == SSAT_NONE || is_listed[variable])
            return;
        is_listed[variable] = true;
        SSAT_PUSH(self->pool, order, variable);
    }
    if (order.count == self->nodes.count)
        ssat_model_reorder(self->model, &order);
}

void ssat_read_ginml(ssat_reading *reading) {
    ssat_pool *pool = reading->scratch;
    reader self = {
        .pool = pool, .model = reading->model, .arc_of_pair.pool = pool, .keys.pool = pool};
    self.parser = (ssat_parser){
        .operators = operators, .operand = read_atom, .reader = &self, .graph = self.model->graph};
    const ssat_element *graph = ssat_first_child(reading->root, "graph");
    const char *kind = ssat_attribute(graph, "class");
    if (!graph)
        ssat_fail_at(pool, reading->root->place,
                     "a GINML model has a <graph>, and this file has none");
    if (kind && strcmp(kind, "regulatory") != 0)
        ssat_fail_at(pool, graph->place,
                     "this is a GINsim graph of class '%.40s', not a regulatory graph", kind);
    ssat_take_notes(self.model->pool, graph, &self.model->notes);
    SSAT_EACH_CHILD(node, graph, "node")
    read_node(&self, node);
    ssat_read_ginml_spots(pool, self.model, graph);
    SSAT_RESERVE(pool, self.arcs, self.nodes.count);
    self.first_arc = ssat_alloc_none(pool, self.nodes.count);
    SSAT_EACH_CHILD(edge, graph, "edge")
    read_edge(&self, edge);
    for (size_t i = 0; i < self.arcs.count; i++)
        ssat_sort_unique(&self.arcs.at[i].thresholds);
    for (self.target = 0; self.target < self.nodes.count; self.target++)
        if (self.model->variables.at[self.target].role == SSAT_REGULATED)
            read_rule(&self, self.nodes.at[self.target]);
    apply_node_order(&self, ssat_attribute(graph, "nodeorder"));
}
