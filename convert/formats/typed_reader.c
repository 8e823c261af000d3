#include "convert/formats/typed_reader.h"

#include "convert/base/map.h"
#include "convert/named_guards.h"

#include <string.h>

/* A parser value for "LOW..HIGH", whose ends are the top two terms. */
#define RANGE (SSAT_TERM - 1)

static const ssat_operator operators[] = {
    SSAT_MVN_OPERATORS,
    SSAT_WORD_OPERATORS,
    {",", SSAT_LEFT, 1, SSAT_OP_AND},
    {"..", SSAT_LEFT, 8, SSAT_OP_RANGE},
    {0},
};

/* A number that is also a name. */
typedef struct numeral {
    ssat_slice text;
    int value;
} numeral;

/* Where the things of one parser value start on the other stacks. */
typedef struct frame {
    size_t first_part, first_numeral;
} frame;

/* Only its use tells whether a numeral is a name, so a first pass takes each for a number and notes
 * where that makes no sense, and a second pass takes those for names. */
struct ssat_typed_reader {
    ssat_mvn_reader *mvn;
    ssat_pool *pool;
    ssat_parser parser;
    ssat_names spellings; /* All that ssat_model_find may know. */
    ssat_names guard_names;
    size_t longest_spelling;
    int highest_level;
    SSAT_LIST(frame) frames;
    ssat_ids parts, mentions;
    SSAT_LIST(numeral) numerals;
    ssat_map named_at; /* The offsets of the numerals that are names. */
    ssat_strings warnings;
};

static uint64_t offset_of(const ssat_typed_reader *self, const char *at) {
    return (uint64_t)(at - self->mvn->scanner.source->text);
}

static bool can_follow_name(ssat_scanner ahead) {
    if (ssat_letter_length(ahead.at) || (*ahead.at == '.' && ssat_letter_length(ahead.at + 1)))
        return false;
    char next = ssat_peek(&ahead);
    if (next == '!')
        return ahead.at[1] == '=';
    return ssat_accept(&ahead, "and") || ssat_accept(&ahead, "or") ||
           !(ssat_letter_length(ahead.at) || next == '(' || next == '"');
}

/* The longest name that stands next and leaves a guard readable; its length is 0 if none does. */
static ssat_slice next_among(const ssat_typed_reader *self, const ssat_names *names,
                             ssat_scanner ahead) {
    ssat_peek(&ahead);
    ssat_slice name = {ahead.at, strnlen(ahead.at, self->longest_spelling)};
    for (; name.length; name.length--) {
        ahead.at = name.at + name.length;
        if (can_follow_name(ahead) && ssat_names_find(names, name) != SSAT_NONE)
            break;
    }
    return name;
}

/* A variable's name wins over a guard's, unless that is the whole text and, like "A+B", could be no
 * guard by itself. */
static ssat_slice next_name(const ssat_typed_reader *self, ssat_scanner ahead) {
    ssat_slice variable = next_among(self, &self->spellings, ahead);
    if (!self->guard_names.list.count)
        return variable;
    ssat_slice guard = next_among(self, &self->guard_names, ahead),
               whole = ssat_trim(ssat_slice_of(ahead.source->text));
    bool is_whole = guard.length == whole.length && strcspn(whole.at, "&|=<>,") >= whole.length;
    return !variable.length || is_whole ? guard : variable;
}

/* A guard with a name is 1 where it holds, and else 0. So "Th1 = 0" is its negation. */
static ssat_formula compare_named_guard(ssat_scanner *scanner, ssat_formula guard) {
    for (const ssat_operator *op = operators; op->spelling; op++) {
        ssat_scanner ahead = *scanner;
        int relation = op->meaning - SSAT_OP_COMPARE, low, high;
        if (relation < 0 || !ssat_accept(&ahead, op->spelling))
            continue;
        const char *at = ahead.at;
        low = high = ssat_expect_number(&ahead, "0 or 1");
        if ((relation == SSAT_EQUAL || relation == SSAT_UNEQUAL) && ssat_accept(&ahead, ".."))
            high = ssat_expect_number(&ahead, "0 or 1");
        if (high > 1 || low > high)
            ssat_scanner_fail(&ahead, at, "a read-out or a stored state is only 0 or 1");
        bool holds[2];
        for (int level = 0; level <= 1; level++) {
            bool less = level<low, more = level> high;
            bool outcomes[] = {[SSAT_EQUAL] = !less && !more,
                               [SSAT_UNEQUAL] = less || more,
                               [SSAT_LESS] = less,
                               [SSAT_LESS_EQUAL] = !more,
                               [SSAT_GREATER] = more,
                               [SSAT_GREATER_EQUAL] = !less};
            holds[level] = outcomes[relation];
        }
        *scanner = ahead;
        return holds[0] == holds[1] ? holds[0] : ssat_negate_if(guard, holds[0]);
    }
    return guard;
}

/* `variable` is the one that shows the guard, or SSAT_NONE. No formula may read that. */
static ssat_formula read_named_guard(ssat_typed_reader *self, uint32_t variable, ssat_slice name,
                                     ssat_place place) {
    ssat_model *model = self->mvn->model;
    ssat_formula guard = variable == SSAT_NONE
                             ? ssat_named_guard(model, name, place)
                             : model->variables.at[variable].rule.cases.at[0].guard;
    ssat_collect_variables(&(ssat_walk){.pool = self->pool, .graph = model->graph}, guard,
                           &self->mentions);
    return compare_named_guard(&self->mvn->scanner, guard);
}

static bool is_at_name(void *context, ssat_scanner *scanner) {
    return next_name(context, *scanner).length;
}

static uint32_t read_operand(void *context, ssat_scanner *scanner) {
    ssat_typed_reader *self = context;
    ssat_peek(scanner);
    const char *at = scanner->at;
    SSAT_PUSH(self->pool, self->frames, (frame){self->parts.count, self->numerals.count});
    SSAT_PUSH(self->pool, self->parts, SSAT_TERM);
    ssat_slice name = next_name(self, *scanner);
    uint32_t value = SSAT_TERM;
    int number;
    bool is_numeral = ssat_is_digit(*at) && ssat_slice_to_int(name, &number) &&
                      ssat_map_get(&self->named_at, offset_of(self, at)) == SSAT_NONE;
    if (is_numeral)
        SSAT_PUSH(self->pool, self->numerals, (numeral){name, number});
    if (name.length && !is_numeral)
        scanner->at += name.length;
    else
        value = ssat_mvn_operand(self->mvn, &name);
    if (!name.at)
        return value;
    uint32_t variable = ssat_model_find(self->mvn->model, name);
    if (variable == SSAT_NONE || self->mvn->model->variables.at[variable].is_readout)
        return read_named_guard(self, variable, name, ssat_source_place(scanner->source, at));
    ssat_terms_push_variable(&self->mvn->terms, variable);
    SSAT_PUSH(self->pool, self->mentions, variable);
    return value;
}

static void take_as_name(ssat_typed_reader *self, numeral each) {
    ssat_map_put(&self->named_at, offset_of(self, each.text.at), 0);
}

static _Noreturn void ask_for_quotes(ssat_typed_reader *self, numeral each) {
    ssat_scanner_fail(&self->mvn->scanner, each.text.at,
                      "%.*s could be a number or a name; write a name in quotes, as \"%.*s\"",
                      SSAT_SHOWN(each.text), SSAT_SHOWN(each.text));
}

/* Settles the numerals from `first` on, which stand in one comparison. */
static void settle_numerals(ssat_typed_reader *self, size_t first, bool is_sensible) {
    const numeral *numerals = self->numerals.at + first;
    size_t count = self->numerals.count - first, named = 0;
    self->numerals.count = first;
    for (size_t i = 0; i < count && !is_sensible; i++)
        if (count == 1 || numerals[i].value > self->highest_level) {
            take_as_name(self, numerals[i]);
            named++;
        }
    if (!is_sensible && !named)
        ask_for_quotes(self, *numerals);
    if (is_sensible && !strchr(self->mvn->scanner.source->text, '"'))
        SSAT_PUSH(self->pool, self->warnings,
                  ssat_format(self->pool,
                              "%d is read as a number; the variable is written \"%.*s\"",
                              numerals->value, SSAT_SHOWN(numerals->text)));
}

typedef struct interval {
    int64_t low, high;
} interval;

/* Bounds on the term that has `depth` terms above it. Counts its variables, and gives the last. */
static interval bounds_of(const ssat_typed_reader *self, size_t depth, size_t *variables,
                          const ssat_variable **last) {
    const int64_t far = INT64_MAX / 4;
    const ssat_terms *terms = &self->mvn->terms;
    const ssat_term *term = &SSAT_LAST(terms->stack) - depth;
    size_t end = depth ? term[1].first_summand : terms->summands.count;
    interval bounds = {term->constant, term->constant};
    for (size_t i = term->first_summand; i < end; i++, ++*variables) {
        ssat_summand summand = terms->summands.at[i];
        *last = &self->mvn->model->variables.at[summand.variable];
        int64_t a = summand.weight * (*last)->lowest, b = summand.weight * (*last)->highest;
        bounds = (interval){SSAT_MIN(SSAT_MAX(bounds.low + SSAT_MIN(a, b), -far), far),
                            SSAT_MIN(SSAT_MAX(bounds.high + SSAT_MAX(a, b), -far), far)};
    }
    return bounds;
}

/* Whether the ranges alone do not decide the comparison of the top two terms. If they do, it warns,
 * unless the comparison only repeats an end of a range. */
static bool check_comparison(ssat_typed_reader *self, ssat_relation relation, bool is_range_end) {
    size_t variables = 0;
    const ssat_variable *last = NULL;
    interval left = bounds_of(self, 1, &variables, &last),
             right = bounds_of(self, 0, &variables, &last);
    bool can_be_less = left.low<right.high, can_be_more = left.high> right.low;
    bool can_be_equal = left.low <= right.high && left.high >= right.low;
    bool can_hold[] = {
        [SSAT_EQUAL] = can_be_equal,  [SSAT_UNEQUAL] = can_be_less || can_be_more,
        [SSAT_LESS] = can_be_less,    [SSAT_LESS_EQUAL] = can_be_less || can_be_equal,
        [SSAT_GREATER] = can_be_more, [SSAT_GREATER_EQUAL] = can_be_more || can_be_equal};
    if (!last || (can_hold[relation] && (can_be_equal || is_range_end)))
        return last;
    const char *cause = variables == 1 ? ssat_format(self->pool, "'%s' has levels %d..%d",
                                                     last->name, last->lowest, last->highest)
                                       : "the levels allow nothing else";
    SSAT_PUSH(self->pool, self->warnings,
              ssat_format(self->pool, "a comparison with '%s' %s holds: %s", last->name,
                          can_hold[relation] ? "always" : "never", cause));
    return false;
}

static ssat_formula compare_with_end(ssat_typed_reader *self, ssat_application call,
                                     ssat_relation relation, bool *is_sensible) {
    ssat_operator op = {call.op->spelling, SSAT_LEFT, 0, SSAT_OP_COMPARE + (int)relation};
    ssat_terms_push_copy(&self->mvn->terms, 2);
    ssat_terms_push_copy(&self->mvn->terms, relation == SSAT_GREATER_EQUAL ? 2 : 1);
    *is_sensible &= check_comparison(self, relation, true);
    return ssat_mvn_apply(self->mvn,
                          (ssat_application){&op, call.at, (uint32_t[]){SSAT_TERM, SSAT_TERM}, 2});
}

static ssat_formula test_range(ssat_typed_reader *self, ssat_application call, bool *is_sensible) {
    ssat_formula above = compare_with_end(self, call, SSAT_GREATER_EQUAL, is_sensible);
    ssat_formula below = compare_with_end(self, call, SSAT_LESS_EQUAL, is_sensible);
    for (int i = 0; i < 3; i++)
        ssat_terms_drop(&self->mvn->terms);
    return ssat_negate_if(ssat_and(self->mvn->model->graph, above, below),
                          call.op->meaning == SSAT_OP_COMPARE + SSAT_UNEQUAL);
}

static uint32_t make_range(ssat_typed_reader *self, ssat_application call, frame first) {
    size_t variables = 0;
    const ssat_variable *last;
    if (call.operands[0] != SSAT_TERM || call.operands[1] != SSAT_TERM ||
        bounds_of(self, 1, &variables, &last).low > bounds_of(self, 0, &variables, &last).high)
        ssat_scanner_fail(&self->mvn->scanner, call.at, "a range is LOW..HIGH, as in A=1..2");
    self->numerals.count = first.first_numeral;
    return RANGE;
}

/* Makes the value whose frame is `own` a formula. Those above it are formulas already. */
static ssat_formula as_guard(ssat_typed_reader *self, uint32_t value, frame own, const char *at) {
    if (value == RANGE)
        ssat_scanner_fail(&self->mvn->scanner, at, "a range goes after '=' or '!=', as in A=1..2");
    if (self->numerals.count > own.first_numeral) {
        numeral bare = SSAT_POP(self->numerals);
        if (bare.value <= 1)
            ask_for_quotes(self, bare);
        take_as_name(self, bare);
        self->numerals.count = own.first_numeral;
        ssat_terms_drop(&self->mvn->terms);
        return SSAT_TRUE;
    }
    value = ssat_mvn_as_guard(self->mvn, value, at);
    if (self->parts.at[own.first_part] == SSAT_TERM)
        self->parts.at[own.first_part] = value;
    return value;
}

static uint32_t apply(void *context, ssat_application call) {
    ssat_typed_reader *self = context;
    const frame *frames = self->frames.at + self->frames.count - call.count;
    self->frames.count -= call.count - 1;
    int meaning = call.op->meaning, relation = meaning - SSAT_OP_COMPARE;
    bool is_sensible = true, tests_range = (relation == SSAT_EQUAL || relation == SSAT_UNEQUAL) &&
                                           call.operands[0] == SSAT_TERM &&
                                           call.operands[1] == RANGE;
    for (size_t i = call.count; i-- > 0;)
        if (meaning < SSAT_OP_OWN || (call.operands[i] == RANGE && !tests_range))
            call.operands[i] = as_guard(self, call.operands[i], frames[i], call.at);
    if (relation >= 0 && call.operands[0] == SSAT_TERM && call.operands[1] == SSAT_TERM)
        is_sensible = check_comparison(self, (ssat_relation)relation, false);
    uint32_t result = meaning == SSAT_OP_RANGE ? make_range(self, call, *frames)
                      : tests_range            ? test_range(self, call, &is_sensible)
                                               : ssat_mvn_apply(self->mvn, call);
    if (relation >= 0 && self->numerals.count > frames->first_numeral)
        settle_numerals(self, frames->first_numeral, is_sensible);
    if (meaning != SSAT_OP_AND) {
        self->parts.at[frames->first_part] = result;
        self->parts.count = frames->first_part + 1;
    }
    return result;
}

ssat_typed_reader *ssat_typed_open(ssat_mvn_reader *mvn) {
    ssat_pool *pool = mvn->scanner.pool;
    ssat_typed_reader *self = SSAT_NEW(pool, ssat_typed_reader, 1);
    *self = (ssat_typed_reader){mvn,
                                pool,
                                {operators, read_operand, apply, self, .is_at_operand = is_at_name},
                                .spellings.pool = pool,
                                .guard_names.pool = pool,
                                .named_at.pool = pool};
    for (size_t v = 0; v < mvn->model->variables.count; v++) {
        const ssat_variable *variable = &mvn->model->variables.at[v];
        const char *spellings[] = {variable->name, variable->former_name, variable->label};
        self->highest_level = SSAT_MAX(self->highest_level, variable->highest);
        ssat_tick(pool);
        for (size_t i = 0; i < SSAT_LENGTH(spellings); i++)
            if (spellings[i]) {
                ssat_names_add(&self->spellings, ssat_slice_of(spellings[i]));
                self->longest_spelling = SSAT_MAX(self->longest_spelling, strlen(spellings[i]));
            }
    }
    ssat_strings guards = ssat_guard_names(pool, mvn->model);
    for (size_t i = 0; i < guards.count; i++) {
        ssat_slice name = ssat_slice_of(guards.at[i]);
        int number;
        if (!ssat_slice_to_int(name, &number))
            ssat_names_add(&self->guard_names, name);
        self->longest_spelling = SSAT_MAX(self->longest_spelling, name.length);
    }
    return self;
}

ssat_formula ssat_typed_read(ssat_typed_reader *reader, ssat_ids *parts) {
    ssat_scanner *scanner = &reader->mvn->scanner;
    ssat_peek(scanner);
    const char *start = scanner->at;
    size_t warned = reader->warnings.count, named;
    ssat_formula formula;
    do {
        scanner->at = start;
        reader->frames.count = reader->parts.count = 0;
        reader->warnings.count = warned;
        named = reader->named_at.count;
        formula = as_guard(reader, ssat_parse(&reader->parser, scanner), (frame){0, 0}, start);
    } while (reader->named_at.count > named);
    for (size_t i = 0; parts && i < reader->parts.count; i++)
        SSAT_PUSH(reader->mvn->model->pool, *parts, reader->parts.at[i]);
    return formula;
}

const ssat_strings *ssat_typed_warnings(const ssat_typed_reader *reader) {
    return &reader->warnings;
}

const ssat_ids *ssat_typed_mentions(const ssat_typed_reader *reader) {
    return &reader->mentions;
}
