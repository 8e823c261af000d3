/* Reads SBML Level 3 with the qual package. */
#include "convert/formats/formats.h"
#include "convert/formats/layout.h"
#include "convert/formats/mathml.h"

#include <string.h>

typedef struct species {
    bool has_max_level;
    const ssat_element *transition;
} species;

/* An input or output whose id stands for a number in the math of its transition. */
typedef struct alias {
    const ssat_element *transition;
    int number;
} alias;

typedef struct reader {
    ssat_pool *pool;
    ssat_model *model;
    ssat_math math;
    SSAT_LIST(species) species;
    ssat_names alias_names;
    SSAT_LIST(alias) aliases;
    const ssat_element *transition;
    uint32_t target;
} reader;

static void read_species(reader *self, const ssat_element *element) {
    ssat_model *model = self->model;
    const char *id = ssat_required_attribute(self->pool, element, "id"),
               *label = ssat_attribute(element, "name");
    uint32_t v = ssat_model_mention(model, ssat_slice_of(id), element->place.line);
    if (v < self->species.count)
        ssat_fail_at(self->pool, element->place, "two species have the id '%s'", id);
    int highest = ssat_number_attribute(self->pool, element, "maxLevel", -1);
    SSAT_PUSH(self->pool, self->species, (species){.has_max_level = highest >= 0});
    ssat_variable *variable = &model->variables.at[v];
    if (highest >= 0)
        ssat_model_set_range(model, v, 0, highest, element->place);
    variable->label = label && *label ? ssat_copy_printable(model->pool, label) : NULL;
    ssat_take_notes(model->pool, element, &variable->notes);
    variable->initial = ssat_number_attribute(self->pool, element, "initialLevel", -1);
    if (ssat_flag_attribute(element, "constant"))
        variable->role = SSAT_INPUT;
}

static uint32_t find_species(reader *self, const char *id, const ssat_element *element) {
    uint32_t variable = ssat_names_find(&self->model->names, ssat_slice_of(id));
    if (variable == SSAT_NONE)
        ssat_fail_at(self->pool, element->place, "'%.80s' is not a qualitative species%s", id,
                     ssat_suggest(self->pool, ssat_slice_of(id), self->model->names.list.at,
                                  self->species.count));
    return variable;
}

static void push_identifier(void *context, ssat_terms *terms, const ssat_element *identifier) {
    reader *self = context;
    ssat_slice id = ssat_slice_of(identifier->text);
    uint32_t number = ssat_names_find(&self->alias_names, id);
    if (number == SSAT_NONE || self->aliases.at[number].transition != self->transition ||
        ssat_names_find(&self->model->names, id) != SSAT_NONE) {
        uint32_t regulator = find_species(self, id.at, identifier);
        ssat_terms_push_variable(terms, regulator);
        ssat_model_name_regulation(self->model, regulator, self->target);
    } else if (self->aliases.at[number].number >= 0) {
        ssat_terms_push_number(terms, self->aliases.at[number].number);
    } else {
        ssat_fail_at(self->pool, identifier->place,
                     "'%.80s' stands for no single thresholdLevel or outputLevel", id.at);
    }
}

static void read_port(reader *self, const ssat_element *port, const char *level_attribute) {
    const char *effect = ssat_attribute(port, "transitionEffect"), *id = ssat_attribute(port, "id");
    if (effect && (strcmp(effect, "production") == 0 || strcmp(effect, "consumption") == 0))
        ssat_fail_at(self->pool, port->place,
                     "the effect '%s' makes this a Petri net, not a logical model", effect);
    if (!id)
        return;
    alias fresh = {self->transition, ssat_number_attribute(self->pool, port, level_attribute, -1)};
    uint32_t number = ssat_names_add(&self->alias_names, ssat_slice_of(id));
    if (number == self->aliases.count)
        SSAT_PUSH(self->pool, self->aliases, fresh);
    alias *known = &self->aliases.at[number];
    if (known->transition == self->transition && known->number != fresh.number)
        fresh.number = -1;
    *known = fresh;
}

static int result_level(reader *self, const ssat_element *term) {
    int level = ssat_number_attribute(self->pool, term, "resultLevel", -1);
    if (level < 0)
        ssat_fail_at(self->pool, term->place, "<%s> lacks the attribute 'resultLevel'", term->name);
    return level;
}

static void make_room(reader *self, uint32_t v, int level, const ssat_element *term) {
    const ssat_variable *variable = &self->model->variables.at[v];
    if (level <= variable->highest)
        return;
    if (self->species.at[v].has_max_level)
        ssat_fail_at(self->pool, term->place, "'%s' has no level %d; its maxLevel is %d",
                     variable->name, level, variable->highest);
    ssat_model_set_range(self->model, v, 0, level, term->place);
}

static void read_rule(reader *self, uint32_t v, const ssat_element *terms) {
    ssat_model *model = self->model;
    ssat_variable *variable = &model->variables.at[v];
    const ssat_element *fallback = ssat_first_child(terms, "defaultTerm");
    if (ssat_next_alike(fallback))
        ssat_fail_at(self->pool, ssat_next_alike(fallback)->place,
                     "a transition has only one <defaultTerm>");
    variable->role = fallback ? SSAT_REGULATED : SSAT_INPUT;
    self->target = v;
    SSAT_EACH_CHILD(term, terms, "functionTerm") {
        const ssat_element *math = ssat_first_child(term, "math");
        if (!math)
            ssat_fail_at(self->pool, term->place, "this <functionTerm> has no <math>");
        if (!math->first) {
            ssat_model_warn(model, ssat_format(self->pool,
                                               "a term of '%s' (line %zu) has an empty <math>, so "
                                               "it never holds",
                                               variable->name, term->place.line));
            make_room(self, v, result_level(self, term), term);
            continue;
        }
        ssat_case added = {result_level(self, term), ssat_math_read(&self->math, math),
                           (uint32_t)term->place.line};
        make_room(self, v, added.level, term);
        ssat_model_add_case(model, v, added);
    }
    if (fallback) {
        make_room(self, v, result_level(self, fallback), fallback);
        variable->rule.otherwise = result_level(self, fallback);
    }
}

static void read_sign(reader *self, const ssat_element *input, uint32_t target) {
    const char *source = ssat_required_attribute(self->pool, input, "qualitativeSpecies"),
               *sign = ssat_attribute(input, "sign");
    /* A thresholdLevel is only a number for the math, and does not say where the sign holds. */
    SSAT_PUSH(self->model->pool, self->model->named_regulations,
              (ssat_regulation){find_species(self, source, input), target,
                                ssat_sign_named(ssat_slice_of(sign ? sign : "")),
                                .line = (uint32_t)input->place.line});
}

static void read_transition(reader *self, const ssat_element *transition) {
    const ssat_element *outputs = ssat_first_child(transition, "listOfOutputs");
    const ssat_element *terms = ssat_first_child(transition, "listOfFunctionTerms");
    self->transition = transition;
    SSAT_EACH_CHILD(input, ssat_first_child(transition, "listOfInputs"), "input")
    read_port(self, input, "thresholdLevel");
    SSAT_EACH_CHILD(output, outputs, "output")
    read_port(self, output, "outputLevel");
    SSAT_EACH_CHILD(output, outputs, "output") {
        uint32_t v = find_species(
            self, ssat_required_attribute(self->pool, output, "qualitativeSpecies"), output);
        const ssat_element *earlier = self->species.at[v].transition;
        if (earlier && earlier != transition)
            ssat_fail_at(self->pool, output->place,
                         "'%s' is the output of two transitions, on lines %zu and %zu",
                         self->model->variables.at[v].name, earlier->place.line,
                         transition->place.line);
        if (!earlier)
            ssat_take_notes(self->model->pool, transition, &self->model->variables.at[v].notes);
        self->species.at[v].transition = transition;
        SSAT_EACH_CHILD(input, ssat_first_child(transition, "listOfInputs"), "input")
        read_sign(self, input, v);
        if (self->model->variables.at[v].role == SSAT_UNDEFINED)
            read_rule(self, v, terms);
        else if (!earlier && terms && terms->first)
            ssat_model_warn(
                self->model,
                ssat_format(self->pool,
                            "'%s' is constant, so it is a free input and its transition is ignored",
                            self->model->variables.at[v].name));
    }
}

/* "A = 1" tests level 2 as its upper end, so it takes "A = 2" or more to show that an input
 * without maxLevel is meant to have more levels. */
static void warn_of_short_ranges(reader *self) {
    const ssat_graph *graph = self->model->graph;
    for (size_t n = 0; n < graph->nodes.count; n++) {
        ssat_node test = graph->nodes.at[n];
        if (test.kind != SSAT_TEST || self->species.at[test.left].has_max_level)
            continue;
        const ssat_variable *variable = &self->model->variables.at[test.left];
        if (variable->role != SSAT_REGULATED && test.right == 3)
            ssat_model_warn(self->model,
                            ssat_format(self->pool,
                                        "the input '%s' has no maxLevel, so its levels are 0..1, "
                                        "though a rule tests a higher one",
                                        variable->name));
    }
}

/* An element in the wrong place would be skipped, and a transition's output be a free input. */
static void check_place(ssat_pool *pool, const ssat_element *element) {
    static const struct {
        const char *name, *parent;
        bool is_single;
    } places[] = {{"listOfQualitativeSpecies", "model", true},
                  {"listOfTransitions", "model", true},
                  {"qualitativeSpecies", "listOfQualitativeSpecies"},
                  {"transition", "listOfTransitions"},
                  {"listOfOutputs", "transition", true},
                  {"listOfFunctionTerms", "transition", true},
                  {"output", "listOfOutputs"},
                  {"defaultTerm", "listOfFunctionTerms"},
                  {"functionTerm", "listOfFunctionTerms"}};
    for (size_t i = 0; i < SSAT_LENGTH(places); i++) {
        if (!ssat_element_is(element, places[i].name))
            continue;
        if (!ssat_element_is(element->parent, places[i].parent))
            ssat_fail_at(pool, element->place, "this <%s> stands in <%s>, but belongs in <%s>",
                         element->name, element->parent->name, places[i].parent);
        const ssat_element *second = places[i].is_single ? ssat_next_alike(element) : NULL;
        if (second && second->first)
            ssat_fail_at(pool, second->place, "a <%s> has only one <%s>; join the two",
                         places[i].parent, element->name);
    }
}

static void check_places(ssat_pool *pool, const ssat_element *root) {
    static const char *const skipped[] = {"math", "listOfLayouts", "listOfModelDefinitions", NULL};
    for (const ssat_element *element = root->first; element;) {
        ssat_tick(pool);
        check_place(pool, element);
        if (element->first && !ssat_is_one_of(ssat_slice_of(element->name), skipped)) {
            element = element->first;
            continue;
        }
        while (element != root && !element->next)
            element = element->parent;
        element = element->next;
    }
}

void ssat_read_sbml(ssat_reading *reading) {
    ssat_pool *pool = reading->scratch;
    ssat_model *model = reading->model;
    reader self = {.pool = pool, .model = model, .alias_names.pool = pool};
    self.math = (ssat_math){pool, model->graph, push_identifier, &self, .terms.pool = pool};
    SSAT_RESERVE(pool, self.species, 1);
    const ssat_element *body = ssat_first_child(reading->root, "model");
    const ssat_element *list = ssat_first_child(body, "listOfQualitativeSpecies");
    check_places(pool, reading->root);
    if (!list)
        ssat_fail_at(pool, reading->root->place,
                     "this SBML has no qualitative species: it is a reaction model, not a logical "
                     "one (SBML-qual)");
    ssat_take_notes(model->pool, reading->root, &model->notes);
    ssat_take_notes(model->pool, body, &model->notes);
    SSAT_EACH_CHILD(element, list, "qualitativeSpecies")
    read_species(&self, element);
    SSAT_EACH_CHILD(transition, ssat_first_child(body, "listOfTransitions"), "transition")
    read_transition(&self, transition);
    warn_of_short_ranges(&self);
    ssat_read_sbml_layout(pool, model, body);
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        if (variable->initial <= variable->highest)
            continue;
        ssat_model_warn(
            model,
            ssat_format(model->pool,
                        "the initialLevel %d of '%s' is outside its levels 0..%d, and is ignored",
                        variable->initial, variable->name, variable->highest));
        variable->initial = -1;
    }
}
