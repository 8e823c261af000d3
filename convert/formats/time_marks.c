#include "convert/formats/time_marks.h"

#include "convert/formats/scanner.h"

#include <string.h>

/* Reads "+1", "- 2" or "+dt", also with the minus sign of Unicode, if that is next. */
static bool scan_offset(const char **cursor, int *offset) {
    const char *at = *cursor;
    size_t sign = *at == '+' || *at == '-' ? 1 : strncmp(at, "\xe2\x88\x92", 3) == 0 ? 3 : 0;
    const char *digits = at + sign + strspn(at + sign, " ");
    ssat_slice number = {digits, strspn(digits, "0123456789")};
    static const char *const steps[] = {"dt", "\xce\x94t", "\xcf\x84"}; /* With delta, and tau. */
    bool is_step = false;
    for (size_t i = 0; i < SSAT_LENGTH(steps) && !is_step; i++) {
        is_step = strncmp(digits, steps[i], strlen(steps[i])) == 0;
        number.length = is_step ? strlen(steps[i]) : number.length;
    }
    int size = 1;
    if (!sign || !(is_step || ssat_slice_to_int(number, &size)))
        return false;
    *offset = *at == '+' ? size : -size;
    *cursor = digits + number.length;
    return true;
}

/* Reads "=-3..-1", up to the closing bracket. */
static const char *scan_range(const char *at, ssat_time_index *index) {
    enum { LONGEST_RANGE = 40 }; /* Bytes. */
    const char *close = memchr(at, ']', strnlen(at, LONGEST_RANGE));
    int first, last;
    if (!close || memchr(at, '\n', (size_t)(close - at)))
        return at;
    index->is_range = true;
    if (ssat_slice_to_range(ssat_slice_from_to(at + 1, close), &first, &last))
        index->times = first < last ? last - first + 1 : first - last + 1;
    return close;
}

ssat_time_index ssat_scan_time_index(const char *start) {
    static const char openers[] = "([{", closers[] = ")]}";
    ssat_time_index index = {0};
    const char *at = start + (*start == '_' || *start == '^');
    const char *opener = *at ? strchr(openers, *at) : NULL, *blanks = opener ? " " : "";
    if (!opener && at == start)
        return index;
    index.has_brackets = opener;
    at += index.has_brackets;
    at += strspn(at, blanks);
    if (((*at >= 'a' && *at <= 'z') || (*at == 'T' && opener)) && !ssat_letter_length(at + 1))
        index.letter = *at++;
    at += strspn(at, blanks);
    bool has_offset = scan_offset(&at, &index.offset);
    if (index.letter && !has_offset && *start == '[' && *at == '=')
        at = scan_range(at, &index);
    at += strspn(at, blanks);
    bool is_closed = opener ? *at == closers[opener - openers] : !ssat_letter_length(at);
    if (is_closed && (index.letter || (*start == '[' && index.offset < 0)))
        index.length = (size_t)(at - start) + index.has_brackets;
    return index;
}

/* Which forms are times in this file. Elsewhere "PUFA(n-3)" or "Ca_t" is just a name. */
typedef struct notation {
    char letter;       /* That counts the steps; 0 if none does. */
    bool has_bare;     /* As in "A_t+1". */
    bool has_ranges;   /* So any letter in square brackets is a time. */
    bool names_delays; /* A target is called like "x[-1]". */
} notation;

/* Goes through the indices that follow a name. */
typedef struct cursor {
    const char *text, *at;
    const char *rule; /* Where the rule of this line starts. */
    ssat_time_index index;
    int target_offset;
} cursor;

static void start_line(cursor *self) {
    const char *end = self->at + strspn(self->at, " \t");
    size_t head = strcspn(end, ",;=\t#\n");
    self->rule = end + (strchr("#\n", end[head]) ? strcspn(end, ":#\n") : head);
    self->target_offset = 1;
}

static bool follows_name(const cursor *self) {
    static const char *const operators[] = {"and", "or", "not", "all", "any", "maj", NULL};
    const char *end = self->at;
    while (end > self->text && end[-1] == ' ')
        end--;
    const char *start = end;
    while (start > self->text && (ssat_is_ascii_word(start[-1]) || start[-1] & 0x80))
        start--;
    if (start == end) /* As in "Ca2+(t)". */
        return end == self->at && end - self->text > 1 && strchr("+-", end[-1]) &&
               ssat_is_ascii_word(end[-2]);
    return self->index.is_range || !ssat_is_one_of(ssat_slice_from_to(start, end), operators);
}

static bool next_index(cursor *self) {
    self->at += self->index.length;
    while (*(self->at += strcspn(self->at, "([{_^#\n"))) {
        if (*self->at == '#') {
            self->at += strcspn(self->at, "\n");
        } else if (*self->at == '\n') {
            self->at++;
            start_line(self);
        } else if ((self->index = ssat_scan_time_index(self->at)).length && follows_name(self)) {
            return true;
        } else {
            self->at++;
        }
    }
    return false;
}

static cursor open_cursor(const char *text) {
    cursor self = {text, text};
    start_line(&self);
    return self;
}

static notation find_notation(ssat_pool *pool, const char *text) {
    notation found = {0};
    for (cursor each = open_cursor(text); next_index(&each); ssat_tick(pool)) {
        ssat_time_index index = each.index;
        bool is_target = each.at < each.rule;
        found.has_ranges |= index.is_range;
        found.names_delays |= is_target && !index.letter;
        if (index.letter && ((is_target && index.offset == 1) ||
                             (index.letter == 't' && index.offset && index.has_brackets))) {
            found.letter = index.letter;
            found.has_bare |= !index.has_brackets;
        }
    }
    return found;
}

static bool is_time(notation used, const cursor *each) {
    ssat_time_index index = each->index;
    if (!index.letter)
        return !used.names_delays;
    return (used.has_ranges && *each->at == '[') ||
           (index.letter == used.letter && (index.has_brackets || used.has_bare));
}

/* Makes the source a copy that may be changed, and returns its text. */
static char *own_text(ssat_reading *reading) {
    if (reading->source->text == reading->written) {
        ssat_source *copy = SSAT_NEW(reading->scratch, ssat_source, 1);
        *copy = *reading->source;
        copy->text = ssat_copy(reading->scratch, (ssat_slice){copy->text, copy->length});
        reading->source = copy;
    }
    return reading->source->text;
}

/* "A(0) = True" is a start value. */
static void blank_start_times(char *text) {
    for (char *at = text; (at = strstr(at, "(0)")); at++)
        if (at > text && ssat_is_ascii_word(at[-1]) && at[3 + strspn(at + 3, " ")] == '=')
            memset(at, ' ', strlen("(0)"));
}

static void blank_indices(ssat_reading *reading) {
    notation used = find_notation(reading->scratch, reading->written);
    if (!used.letter && !strchr(reading->written, '['))
        return;
    for (cursor each = open_cursor(reading->written); next_index(&each);) {
        ssat_tick(reading->scratch);
        if (!is_time(used, &each))
            continue;
        memset(own_text(reading) + (each.at - each.text), SSAT_TIME_MARK, each.index.length);
        int lag = (each.index.letter ? each.target_offset : 0) - each.index.offset;
        if (each.at < each.rule)
            each.target_offset = each.index.offset;
        else if (lag != 1 || each.index.is_range)
            reading->model->has_delays = true;
    }
    if (used.letter)
        blank_start_times(own_text(reading));
}

/* What people put around a target to say "next". Only a prime or a star is that by itself. */
typedef struct mark {
    const char *before, *after;
    bool is_symbol;
} mark;

static const mark marks[] = {
    {"", "'", true},
    {"", "\xe2\x80\xb2", true},
    {"", "\xe2\x80\x99", true},
    {"", "*", true},
    {"", "^+", true},
    {"", "`", true},
    {"", "\xc2\xb4", true},
    {"", ".next"},
    {"next(", ")", true},
    {"", "+"},
    {"", "_next"},
    {"", "_new"},
    {"", "_t1"},
    {"next_", ""},
    {"new_", ""},
    {"f_", ""},
    {"f(", ")"},
    {"f", ""},
};

/* The target without its mark, or an empty slice if it does not have that one. */
static ssat_slice without(ssat_slice target, const mark *each) {
    size_t before = strlen(each->before), after = strlen(each->after);
    if (target.length <= before + after ||
        !ssat_slice_is_nocase((ssat_slice){target.at, before}, each->before) ||
        !ssat_slice_is_nocase(ssat_after(target, target.length - after), each->after))
        return (ssat_slice){0};
    return ssat_trim((ssat_slice){target.at + before, target.length - before - after});
}

typedef struct survey {
    SSAT_LIST(ssat_slice) marked; /* Targets that no rule reads, and whose names have no rule. */
    ssat_strings linked;          /* Those of them whose names a rule reads. */
    ssat_strings read;            /* Marked targets that are read both with and without the mark. */
    size_t others;                /* Targets without the mark, but for free inputs. */
} survey;

static survey survey_targets(ssat_reading *reading, const mark *each, const bool *is_read) {
    const ssat_model *model = reading->model;
    ssat_pool *pool = reading->scratch;
    survey found = {0};
    for (size_t i = 0; i < reading->targets.count; i++) {
        ssat_slice target = reading->targets.at[i], name = without(target, each);
        uint32_t v = ssat_names_find(&model->names, target),
                 plain = name.length ? ssat_names_find(&model->names, name) : SSAT_NONE;
        const ssat_variable *own = &model->variables.at[v];
        bool is_linked = plain != SSAT_NONE && model->variables.at[plain].role == SSAT_UNDEFINED;
        ssat_tick(pool);
        if (name.length && !is_read[v] && (is_linked || plain == SSAT_NONE)) {
            SSAT_PUSH(pool, found.marked, target);
            if (is_linked)
                SSAT_PUSH(pool, found.linked, own->name);
            continue;
        }
        if (is_linked)
            SSAT_PUSH(pool, found.read, own->name);
        ssat_formula rule = own->rule.cases.at[0].guard;
        ssat_node test = ssat_node_of(model->graph, rule);
        found.others += test.kind != SSAT_TEST || test.left != v || ssat_is_negated(rule);
    }
    return found;
}

/* Whether it blanked any. Pushes a warning for each doubt. */
static bool blank_marks(ssat_reading *reading, const mark *each, const bool *is_read,
                        ssat_strings *warnings) {
    ssat_pool *pool = reading->scratch;
    survey found = survey_targets(reading, each, is_read);
    if (each->is_symbol && found.read.count)
        SSAT_PUSH(pool, *warnings,
                  ssat_format(pool,
                              "rules read these both with and without the mark, so each is taken "
                              "as two variables: %s",
                              ssat_first_few(pool, &found.read)));
    if (!found.linked.count || found.read.count || (found.others && !each->is_symbol))
        return false;
    if (found.others || !each->is_symbol)
        SSAT_PUSH(pool, *warnings,
                  ssat_format(pool,
                              "these have two readings, and each is taken as the next level of the "
                              "name in it, not as a variable of its own: %s",
                              ssat_first_few(pool, &found.linked)));
    const char *old = reading->source->text;
    char *text = own_text(reading);
    for (size_t i = 0; i < found.marked.count; i++) {
        char *start = text + (found.marked.at[i].at - old);
        size_t after = strlen(each->after);
        memset(start, SSAT_TIME_MARK, strlen(each->before));
        memset(start + found.marked.at[i].length - after, SSAT_TIME_MARK, after);
    }
    return true;
}

static bool has_mark(const ssat_reading *reading, const mark *each) {
    for (size_t i = 0; i < reading->targets.count; i++)
        if (without(reading->targets.at[i], each).length)
            return true;
    return false;
}

void ssat_read_without_time_marks(ssat_reading *reading, void (*read)(ssat_reading *)) {
    ssat_model *model = reading->model;
    reading->written = reading->source->text;
    blank_indices(reading);
    ssat_model empty = *model;
    read(reading);
    bool *is_read = SSAT_NEW(reading->scratch, bool, model->variables.count);
    for (size_t i = 0; i < model->named_regulations.count; i++)
        is_read[model->named_regulations.at[i].source] = true;
    ssat_strings warnings = {0};
    for (const mark *each = marks; each < marks + SSAT_LENGTH(marks); each++)
        if (has_mark(reading, each) && blank_marks(reading, each, is_read, &warnings)) {
            empty.graph = ssat_graph_new(model->pool);
            empty.warnings =
                (ssat_strings){model->warnings.at, empty.warnings.count, model->warnings.capacity};
            *model = empty;
            reading->targets.count = 0;
            read(reading);
            break;
        }
    for (size_t i = 0; i < warnings.count; i++)
        ssat_model_warn(model, warnings.at[i]);
}
