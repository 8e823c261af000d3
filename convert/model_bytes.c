/* A whole model as bytes. Text formats will not do, since they cannot share sub-formulas.
 *
 * One description of the fields serves both directions. Numbers take seven bits a byte, and a hash
 * of all the bytes ends them. */
#include "convert/base/limits.h"
#include "convert/base/map.h"
#include "convert/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char tag[] = "stablesat model 2\n";
enum { HASH_SIZE = 8 };

typedef struct channel {
    ssat_pool *pool;
    bool is_reading;
    ssat_text written;
    ssat_slice unread;
    ssat_model *model; /* Only read, unless is_reading. */
} channel;

static void require(channel *self, bool holds) {
    if (!holds)
        ssat_fail(self->pool, SSAT_ERR_INPUT, "the packed model is damaged or cut short");
}

/* Writes the value, or reads one that must lie in low..high. Returns it. */
static int64_t number(channel *self, int64_t value, int64_t low, int64_t high) {
    uint64_t bits = self->is_reading ? 0 : (uint64_t)value - (uint64_t)low;
    ssat_tick(self->pool);
    if (!self->is_reading) {
        for (; bits >= 0x80; bits >>= 7)
            SSAT_PUSH(self->pool, self->written, (char)(bits | 0x80));
        SSAT_PUSH(self->pool, self->written, (char)bits);
        return value;
    }
    for (unsigned shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
        require(self, self->unread.length && shift < 64);
        byte = (unsigned char)*self->unread.at;
        self->unread = ssat_after(self->unread, 1);
        bits |= (uint64_t)(byte & 0x7f) << shift;
    }
    require(self, low <= high && bits <= (uint64_t)(high - low));
    return low + (int64_t)bits;
}

/* Moves a field. Writing stores nothing, since threads may share the model. */
#define FIELD(self, field, low, high)                                                              \
    ((self)->is_reading ? (void)((field) = (__typeof__(field))number(self, 0, low, high))          \
                        : (void)number(self, (int64_t)(field), low, high))
/* Moves the length of a list, whose items take a byte or more each. */
#define LENGTH(self, list)                                                                         \
    (FIELD(self, (list).count, 0, (int64_t)(self)->unread.length),                                 \
     (self)->is_reading && (list).count                                                            \
         ? (void)((list).at = ssat_alloc((self)->pool, (list).count, sizeof *(list).at),           \
                  (list).capacity = (list).count)                                                  \
         : (void)0)

static void string(channel *self, const char **field, bool is_required) {
    size_t size = *field ? strlen(*field) + 1 : 0;
    FIELD(self, size, is_required, (int64_t)self->unread.length);
    if (size && self->is_reading) {
        require(self, size - 1 <= self->unread.length && !memchr(self->unread.at, 0, size - 1));
        *field = ssat_copy(self->pool, (ssat_slice){self->unread.at, size - 1});
        self->unread = ssat_after(self->unread, size - 1);
    } else if (size) {
        ssat_append_string(self->pool, &self->written, *field);
    }
}

static void real(channel *self, float *field) {
    uint32_t bits;
    memcpy(&bits, field, sizeof bits);
    FIELD(self, bits, 0, UINT32_MAX);
    if (self->is_reading) {
        memcpy(field, &bits, sizeof bits);
        require(self, fabsf(*field) <= SSAT_MAX_COORDINATE);
    }
}

/* A rate or a probability. The bits of a double above 0 are those of an integer above 0. */
static void positive_real(channel *self, double *field) {
    const int64_t infinity = (int64_t)0x7ff << 52;
    int64_t bits;
    memcpy(&bits, field, sizeof bits);
    FIELD(self, bits, 1, infinity);
    if (self->is_reading)
        memcpy(field, &bits, sizeof bits);
}

static void strings(channel *self, ssat_strings *list) {
    LENGTH(self, *list);
    for (size_t i = 0; i < list->count; i++)
        string(self, &list->at[i], true);
}

static void notes(channel *self, ssat_notes *own) {
    string(self, &own->text, false);
    strings(self, &own->links);
}

static void variable_number(channel *self, uint32_t *field) {
    FIELD(self, *field, 0, (int64_t)self->model->variables.count - 1);
}

static void formula(channel *self, ssat_formula *field) {
    FIELD(self, *field, 0, (int64_t)self->model->graph->nodes.count * 2 - 1);
}

static void declaration(channel *self, ssat_variable *variable) {
    string(self, &variable->name, true);
    string(self, &variable->label, false);
    string(self, &variable->former_name, false);
    FIELD(self, variable->lowest, 0, SSAT_MAX_LEVEL);
    FIELD(self, variable->highest, variable->lowest,
          SSAT_MIN(variable->lowest + SSAT_MAX_SPAN, SSAT_MAX_LEVEL));
    FIELD(self, variable->initial, -1, variable->highest);
    FIELD(self, variable->is_readout, false, true);
    string(self, &variable->expression, false);
    notes(self, &variable->notes);
    FIELD(self, variable->role, SSAT_REGULATED, SSAT_UNDEFINED);
    FIELD(self, variable->line, 0, UINT32_MAX);
    FIELD(self, variable->spot.is_given, false, true);
    if (variable->spot.is_given) {
        real(self, &variable->spot.centre.x);
        real(self, &variable->spot.centre.y);
        real(self, &variable->spot.width);
        real(self, &variable->spot.height);
    }
}

static void sum(channel *self, ssat_sum *own) {
    FIELD(self, own->count, 1, (int64_t)self->unread.length);
    if (!own->summands)
        own->summands = SSAT_NEW(self->pool, ssat_summand, own->count);
    int64_t total = 0;
    for (size_t i = 0; i < own->count; i++) {
        variable_number(self, &own->summands[i].variable);
        FIELD(self, own->summands[i].weight, -SSAT_MAX_NUMBER, SSAT_MAX_NUMBER);
        total += llabs(own->summands[i].weight);
        require(self, own->summands[i].weight && total <= SSAT_MAX_NUMBER);
    }
    int64_t farthest = (int64_t)SSAT_MAX_NUMBER * SSAT_MAX_LEVEL * 2;
    FIELD(self, own->bound, -farthest, farthest);
}

/* Reading builds each node anew, and it must get the number that it had. */
static void node(channel *self, uint32_t index) {
    ssat_graph *graph = self->model->graph;
    ssat_node own = self->is_reading ? (ssat_node){0} : graph->nodes.at[index];
    FIELD(self, own.kind, SSAT_TEST, SSAT_OR);
    ssat_sum terms =
        own.kind == SSAT_SUM && !self->is_reading ? graph->sums.at[own.left] : (ssat_sum){0};
    if (own.kind == SSAT_SUM) {
        sum(self, &terms);
    } else if (own.kind == SSAT_TEST) {
        variable_number(self, &own.left);
        FIELD(self, own.right, 1, SSAT_MAX_LEVEL);
    } else {
        formula(self, &own.left);
        formula(self, &own.right);
    }
    if (!self->is_reading)
        return;
    ssat_formula built = own.kind == SSAT_SUM ? ssat_sum_node(graph, terms)
                         : own.kind == SSAT_TEST
                             ? ssat_at_least(graph, own.left, own.right)
                             : ssat_connect(graph, own.kind, own.left, own.right);
    ssat_release(terms.summands);
    require(self, built == index * 2);
}

static void rule(channel *self, ssat_rule *own, const ssat_variable *variable) {
    FIELD(self, own->otherwise, variable->lowest, variable->highest);
    LENGTH(self, own->cases);
    for (size_t i = 0; i < own->cases.count; i++) {
        FIELD(self, own->cases.at[i].level, variable->lowest, variable->highest);
        formula(self, &own->cases.at[i].guard);
        FIELD(self, own->cases.at[i].line, 0, UINT32_MAX);
    }
}

static void rates(channel *self, ssat_rates *own) {
    FIELD(self, own->is_unknown, false, true);
    positive_real(self, &own->otherwise);
    LENGTH(self, own->cases);
    for (size_t i = 0; i < own->cases.count; i++) {
        positive_real(self, &own->cases.at[i].rate);
        formula(self, &own->cases.at[i].guard);
    }
}

static void rules(channel *self, ssat_variable *variable) {
    formula(self, &variable->divides_by_zero);
    rates(self, &variable->up);
    rates(self, &variable->down);
    rule(self, &variable->rule, variable);
    FIELD(self, variable->is_perturbed, false, true);
    if (variable->is_perturbed) {
        FIELD(self, variable->written_role, SSAT_REGULATED, SSAT_UNDEFINED);
        rule(self, &variable->written_rule, variable);
    }
}

static void changes(channel *self, ssat_change *list, size_t count) {
    for (ssat_change *change = list; count--; change++) {
        variable_number(self, &change->variable);
        bool is_clamp = change->regulator == SSAT_NONE;
        FIELD(self, is_clamp, false, true);
        if (!is_clamp)
            variable_number(self, &change->regulator);
        else if (self->is_reading)
            change->regulator = SSAT_NONE;
        const ssat_variable *held =
            &self->model->variables.at[is_clamp ? change->variable : change->regulator];
        FIELD(self, change->low, held->lowest, held->highest);
        FIELD(self, change->high, change->low, held->highest);
        string(self, &change->condition, false);
    }
}

static void mutants(channel *self, ssat_model *model) {
    LENGTH(self, model->mutants);
    for (size_t i = 0; i < model->mutants.count; i++) {
        ssat_mutant *mutant = &model->mutants.at[i];
        string(self, &mutant->name, true);
        string(self, &mutant->fault, false);
        LENGTH(self, mutant->changes);
        changes(self, mutant->changes.at, mutant->changes.count);
    }
    LENGTH(self, model->applied);
    changes(self, model->applied.at, model->applied.count);
}

static void level_of(channel *self, int *field, uint32_t variable) {
    const ssat_variable *own = &self->model->variables.at[variable];
    FIELD(self, *field, own->lowest, own->highest);
}

static void stored_states(channel *self, ssat_stored_states *list) {
    LENGTH(self, *list);
    for (size_t i = 0; i < list->count; i++) {
        ssat_stored_state *state = &list->at[i];
        string(self, &state->name, true);
        string(self, &state->fault, false);
        LENGTH(self, state->levels);
        for (size_t j = 0; j < state->levels.count; j++) {
            variable_number(self, &state->levels.at[j].variable);
            level_of(self, &state->levels.at[j].level, state->levels.at[j].variable);
        }
    }
}

static void joint_start(channel *self, size_t index) {
    ssat_joint_start *start = &self->model->joint_starts.at[index];
    LENGTH(self, start->variables);
    LENGTH(self, start->probabilities);
    LENGTH(self, start->levels);
    size_t width = start->variables.count;
    require(self, start->levels.count && start->levels.count == width * start->probabilities.count);
    for (size_t i = 0; i < width; i++) {
        variable_number(self, &start->variables.at[i]);
        if (self->is_reading)
            self->model->variables.at[start->variables.at[i]].joint_start = (uint32_t)index + 1;
    }
    for (size_t row = 0; row < start->probabilities.count; row++) {
        positive_real(self, &start->probabilities.at[row]);
        for (size_t i = 0; i < width; i++)
            level_of(self, &start->levels.at[row * width + i], start->variables.at[i]);
    }
}

static void drawing(channel *self, ssat_model *model) {
    LENGTH(self, model->named_regulations);
    for (size_t i = 0; i < model->named_regulations.count; i++) {
        ssat_regulation *named = &model->named_regulations.at[i];
        variable_number(self, &named->source);
        variable_number(self, &named->target);
        FIELD(self, named->sign, SSAT_SIGN_NONE, SSAT_SIGN_UNKNOWN);
        FIELD(self, named->threshold, 0, SSAT_MAX_NUMBER);
        FIELD(self, named->is_optional, false, true);
        FIELD(self, named->line, 0, UINT32_MAX);
    }
    LENGTH(self, model->bends);
    for (size_t i = 0; i < model->bends.count; i++) {
        real(self, &model->bends.at[i].x);
        real(self, &model->bends.at[i].y);
    }
    LENGTH(self, model->routes);
    for (size_t i = 0; i < model->routes.count; i++) {
        ssat_route *route = &model->routes.at[i];
        variable_number(self, &route->source);
        variable_number(self, &route->target);
        FIELD(self, route->first_bend, 0, (int64_t)model->bends.count);
        FIELD(self, route->bend_count, 0, (int64_t)model->bends.count - route->first_bend);
        FIELD(self, route->is_curved, false, true);
    }
}

static void whole_model(channel *self, ssat_model *model) {
    string(self, &model->file, true);
    string(self, &model->format, false);
    FIELD(self, model->has_nested_cases, false, true);
    FIELD(self, model->has_annotations, false, true);
    FIELD(self, model->has_rates, false, true);
    FIELD(self, model->has_delays, false, true);
    LENGTH(self, model->variables);
    for (size_t v = 0; v < model->variables.count; v++) {
        ssat_variable *variable = &model->variables.at[v];
        declaration(self, variable);
        if (self->is_reading)
            require(self, *variable->name &&
                              ssat_names_add(&model->names, ssat_slice_of(variable->name)) == v);
    }
    int64_t nodes = number(self, (int64_t)model->graph->nodes.count, 1, SSAT_MAX_FORMULA_NODES);
    for (uint32_t index = 1; index < nodes; index++)
        node(self, index);
    for (size_t v = 0; v < model->variables.count; v++)
        rules(self, &model->variables.at[v]);
    formula(self, &model->filter);
    mutants(self, model);
    drawing(self, model);
    stored_states(self, &model->states);
    stored_states(self, &model->input_sets);
    LENGTH(self, model->readouts);
    for (size_t i = 0; i < model->readouts.count; i++) {
        string(self, &model->readouts.at[i].name, true);
        formula(self, &model->readouts.at[i].guard);
    }
    LENGTH(self, model->joint_starts);
    for (size_t i = 0; i < model->joint_starts.count; i++)
        joint_start(self, i);
    notes(self, &model->notes);
    strings(self, &model->warnings);
}

static void spell_hash(const char *bytes, size_t length, char *spelling) {
    uint64_t hash = ssat_hash(0, bytes, length);
    for (int i = 0; i < HASH_SIZE; i++)
        spelling[i] = (char)(hash >> 8 * i);
}

ssat_slice ssat_model_serialize(ssat_pool *pool, const ssat_model *model) {
    channel self = {.pool = pool, .model = (ssat_model *)model};
    char hash[HASH_SIZE];
    ssat_append_string(pool, &self.written, tag);
    whole_model(&self, self.model);
    spell_hash(self.written.at, self.written.count, hash);
    ssat_append(pool, &self.written, hash, HASH_SIZE);
    return (ssat_slice){self.written.at, self.written.count};
}

ssat_model *ssat_model_deserialize(ssat_pool *pool, ssat_slice bytes) {
    size_t tag_length = strlen(tag);
    if (bytes.length < tag_length + HASH_SIZE || memcmp(bytes.at, tag, tag_length) != 0)
        ssat_fail(pool, SSAT_ERR_INPUT, "these bytes are not a model that this release packed");
    char hash[HASH_SIZE];
    bytes.length -= HASH_SIZE;
    spell_hash(bytes.at, bytes.length, hash);
    channel self = {pool, true, .unread = ssat_after(bytes, tag_length),
                    .model = ssat_model_new(pool, NULL)};
    require(&self, memcmp(hash, bytes.at + bytes.length, HASH_SIZE) == 0);
    whole_model(&self, self.model);
    require(&self, !self.unread.length);
    return self.model;
}
