#include "convert/formats/zginml.h"

#include "convert/base/portable.h"
#include "convert/formats/guard.h"
#include "convert/formats/plain_names.h"
#include "convert/formats/scanner.h"
#include "convert/formats/xml.h"
#include "convert/formats/zip.h"
#include "convert/named_guards.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool is_model_entry(const char *name) {
    return ssat_ends_with_nocase(name, "regulatoryGraph.ginml") || strcmp(name, "ginml") == 0;
}

static bool is_mutant_entry(const char *name) {
    return ssat_ends_with_nocase(name, "GINsim-data/mutant") || strcmp(name, "mutant") == 0;
}

static bool is_state_entry(const char *name) {
    return ssat_ends_with_nocase(name, "GINsim-data/initialState") ||
           strcmp(name, "initialState") == 0;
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

typedef struct reader {
    const ssat_source *archive;
    ssat_model *model;
    const ssat_element *element; /* Of the mutant or state that is being read. */
    ssat_mutant mutant;
    ssat_stored_state state;
} reader;

static uint32_t find_node(ssat_pool *pool, const ssat_model *model, ssat_slice id,
                          const ssat_element *element) {
    uint32_t variable = ssat_names_find(&model->names, ssat_ginml_clean_id(pool, id));
    if (variable == SSAT_NONE)
        ssat_fail_at(pool, element->place, "the model has no variable '%.*s'", SSAT_SHOWN(id));
    return variable;
}

static uint32_t named_variable(ssat_pool *pool, const ssat_model *model,
                               const ssat_element *element, const char *attribute) {
    return find_node(pool, model, ssat_slice_of(ssat_required_attribute(pool, element, attribute)),
                     element);
}

/* "A", or "A:2", in the rule of `target`, as a guard. As in a rule, the thresholds of the edges say
 * which levels are meant. Without an edge, each level counts as a threshold. */
static const char *interaction_guard(ssat_pool *pool, const reader *self, uint32_t target,
                                     ssat_slice atom) {
    const ssat_model *model = self->model;
    ssat_slice id;
    ssat_split(&atom, ':', &id);
    uint32_t source = find_node(pool, model, id, self->element);
    const ssat_variable *variable = &model->variables.at[source];
    int low = 0, lowest = INT_MAX, next = INT_MAX;
    if (atom.at && (!ssat_slice_to_int(atom, &low) || low < 1 || low > variable->highest))
        ssat_fail_at(pool, self->element->place,
                     "a condition tests '%s' at '%.*s'; its levels are 0..%d", variable->name,
                     SSAT_SHOWN(atom), variable->highest);
    bool is_threshold = false;
    for (size_t i = 0; i < model->named_regulations.count; i++) {
        ssat_regulation edge = model->named_regulations.at[i];
        if (edge.source != source || edge.target != target)
            continue;
        is_threshold |= edge.threshold == low;
        lowest = SSAT_MIN(lowest, edge.threshold);
        next = edge.threshold > low ? SSAT_MIN(next, edge.threshold) : next;
    }
    int high = !low           ? variable->highest
               : is_threshold ? SSAT_MIN(next - 1, variable->highest)
                              : low;
    low = low ? low : lowest == INT_MAX ? 1 : lowest;
    const char *name = ssat_spell_name(pool, variable->name);
    if (high == variable->highest)
        return low == 1 ? name : ssat_format(pool, "%s>=%d", name, low);
    return low == high ? ssat_format(pool, "%s=%d", name, low)
                       : ssat_format(pool, "%s=%d..%d", name, low, high);
}

/* A condition in the syntax of GINML's expressions, as a guard. NULL if there is none. */
static const char *read_condition(ssat_pool *pool, const reader *self, uint32_t target,
                                  const char *written) {
    ssat_slice whole = ssat_trim(ssat_slice_of(written ? written : ""));
    if (!whole.length)
        return NULL;
    ssat_text guard = {0};
    for (const char *at = ssat_copy_printable(pool, ssat_copy(pool, whole)); *at;) {
        ssat_slice atom = {at, strcspn(at, " &|!()")};
        ssat_tick(pool);
        if (atom.length) {
            const char *test = interaction_guard(pool, self, target, atom);
            bool needs_brackets = guard.count && SSAT_LAST(guard) == '!' && strchr(test, '=');
            ssat_append_string(pool, &guard,
                               needs_brackets ? ssat_format(pool, "(%s)", test) : test);
        } else {
            ssat_append(pool, &guard, at, 1);
        }
        at += SSAT_MAX(atom.length, 1);
    }
    ssat_check_guard(pool, self->model, guard.at, "<condition>");
    return ssat_copy(self->model->pool, ssat_slice_of(guard.at));
}

static void read_changes(ssat_pool *pool, void *data) {
    reader *self = data;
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
        change.condition =
            read_condition(pool, self, change.variable, ssat_attribute(element, "condition"));
        if (change.condition && !is_clamp)
            ssat_fail_at(pool, element->place, "it holds a regulator under a condition");
        SSAT_PUSH(model->pool, self->mutant.changes, change);
    }
    if (!self->mutant.changes.count)
        ssat_fail_at(pool, self->element->place, "it changes nothing");
}

/* Runs a step, and returns the message of a fault in the input. Other failures go on. */
static const char *fault_of(ssat_pool *pool, ssat_step *step, reader *self) {
    ssat_error error;
    ssat_status status = ssat_attempt(pool, step, self, &error);
    if (status != SSAT_OK && status != SSAT_ERR_INPUT)
        ssat_fail_again(pool, &error);
    return status == SSAT_OK ? NULL : ssat_copy(self->model->pool, ssat_slice_of(error.message));
}

/* NULL if the archive has no such entry. */
static const ssat_element *parse_entry(ssat_pool *pool, const reader *self,
                                       bool (*is_wanted)(const char *name)) {
    ssat_source *entry = SSAT_NEW(pool, ssat_source, 1);
    *entry = ssat_zip_entry(pool, self->archive, is_wanted);
    if (!entry->length)
        return NULL;
    ssat_source_decode(pool, entry);
    return ssat_xml_parse(pool, entry);
}

/* The element's name, made unique among `names`. One without a name is called "KIND NUMBER". */
static const char *unique_name(ssat_names *names, const ssat_element *element, const char *kind) {
    const char *given = ssat_attribute(element, "name");
    return ssat_names_add_unique(
        names, given && *given ? ssat_copy_printable(names->pool, given)
                               : ssat_format(names->pool, "%s %zu", kind, names->list.count + 1));
}

static void read_mutants(ssat_pool *pool, void *data) {
    reader *self = data;
    ssat_model *model = self->model;
    const ssat_element *root = parse_entry(pool, self, is_mutant_entry),
                       *list = ssat_first_child(root, "listOfPerturbations");
    ssat_names names = {.pool = model->pool};
    SSAT_EACH_CHILD(element, list ? list : root, "mutant") {
        self->element = element;
        self->mutant = (ssat_mutant){.name = unique_name(&names, element, "mutant")};
        const char *fault = fault_of(pool, read_changes, self);
        self->mutant.fault = fault;
        SSAT_PUSH(model->pool, model->mutants, self->mutant);
    }
}

/* "A;1 B;0;1": a variable, then each level that it may have. */
static void read_levels(ssat_pool *pool, void *data) {
    reader *self = data;
    const ssat_model *model = self->model;
    ssat_slice rest = ssat_slice_of(ssat_required_attribute(pool, self->element, "value"));
    for (ssat_slice item, part; ssat_split_word(&rest, &item);) {
        ssat_split(&item, ';', &part);
        ssat_allowed_level allowed = {find_node(pool, model, part, self->element), 0};
        const ssat_variable *variable = &model->variables.at[allowed.variable];
        while (ssat_split(&item, ';', &part) && part.length) {
            if (!ssat_slice_to_int(part, &allowed.level) || allowed.level < 0 ||
                allowed.level > variable->highest)
                ssat_fail_at(pool, self->element->place,
                             "'%s' has no level '%.*s'; its levels are 0..%d", variable->name,
                             SSAT_SHOWN(part), variable->highest);
            SSAT_PUSH(model->pool, self->state.levels, allowed);
        }
    }
    ssat_sort_levels(&self->state);
}

static void read_state_list(ssat_pool *pool, reader *self, const ssat_element *first,
                            const char *kind, ssat_stored_states *list) {
    ssat_names names = {.pool = self->model->pool};
    for (self->element = first; self->element; self->element = ssat_next_alike(self->element)) {
        self->state = (ssat_stored_state){.name = unique_name(&names, self->element, kind)};
        const char *fault = fault_of(pool, read_levels, self);
        self->state.fault = fault;
        self->state.levels.count *= !fault;
        SSAT_PUSH(self->model->pool, *list, self->state);
    }
}

static void read_states(ssat_pool *pool, void *data) {
    reader *self = data;
    const ssat_element *root = parse_entry(pool, self, is_state_entry);
    read_state_list(pool, self, ssat_first_child(root, "initialState"), "state",
                    &self->model->states);
    read_state_list(pool, self, ssat_first_child(root, "input"), "inputs",
                    &self->model->input_sets);
}

void ssat_zginml_read_stored(ssat_pool *scratch, const ssat_source *archive, ssat_model *model) {
    reader self = {.archive = archive, .model = model};
    const char *fault = fault_of(scratch, read_mutants, &self);
    if (fault)
        ssat_model_warn(model,
                        ssat_format(model->pool, "the stored mutants cannot be read: %s", fault));
    fault = fault_of(scratch, read_states, &self);
    if (fault)
        ssat_model_warn(model,
                        ssat_format(model->pool, "the stored states cannot be read: %s", fault));
}
