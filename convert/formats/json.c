#include "convert/formats/json.h"

#include "convert/base/portable.h"

#include <errno.h>
#include <string.h>

/* Jansson's lexer goes on when its buffer fails to grow, and can crash if the byte that it drops
 * ends a token. Its allocator can be replaced only for the whole process. So we put a string before
 * the first member that is longer than any token. The buffer then does all its growing inside that
 * string, where the input can be ended safely after a failure. */
enum { OPENING, PADDING, AFTER_PADDING, MEMBERS, PART_COUNT };

typedef struct feed {
    ssat_pool *pool;
    ssat_slice parts[PART_COUNT];
    bool lacks_memory;
} feed;

/* A failure must not unwind through Jansson, so a request to stop ends its input instead. */
static size_t feed_text(void *buffer, size_t room, void *data) {
    feed *self = data;
    self->lacks_memory |= errno == ENOMEM;
    if (self->lacks_memory || ssat_must_stop(self->pool))
        return 0;
    errno = 0;
    ssat_slice *part = self->parts;
    while (!part->length && part < self->parts + MEMBERS)
        part++;
    size_t length = SSAT_MIN(room, part->length);
    memcpy(buffer, part->at, length);
    *part = ssat_after(*part, length);
    return length;
}

/* A quote and blanks: a little more than a power of two, since the buffer grows by doubling. */
static ssat_slice padding_for(ssat_pool *pool, const ssat_source *source) {
    size_t power = 16, token = 0;
    bool is_quoted = false, is_escaped = false;
    for (const char *at = source->text; at < source->text + source->length; at++) {
        is_quoted ^= *at == '"' && !is_escaped;
        is_escaped = is_quoted && *at == '\\' && !is_escaped;
        token = is_quoted || !strchr(" \t\n,:[]{}", *at) ? token + 1 : 0;
        power *= token > power ? 2 : 1;
    }
    char *padding = memset(ssat_alloc(pool, power + 5, 1), ' ', power + 4);
    *padding = '"';
    return (ssat_slice){padding, power + 4};
}

static void release(void *root) {
    json_decref(root);
}

static void step(ssat_json *cursor) {
    char passed = *cursor->at++;
    cursor->place.line += passed == '\n';
    cursor->place.column = passed == '\n' ? 1 : cursor->place.column + ((passed & 0xc0) != 0x80);
}

static void skip_blanks(ssat_json *cursor) {
    while (ssat_is_space(*cursor->at))
        step(cursor);
}

/* Jansson keeps no places, but it has checked the text. So it is enough to count brackets on the
 * way to the value after the next `separator`. */
static void pass_separator(ssat_json *cursor, char separator) {
    bool is_quoted = false;
    for (size_t depth = 0; is_quoted || depth || *cursor->at != separator; step(cursor)) {
        char next = *cursor->at;
        if (next == '"')
            is_quoted = !is_quoted;
        else if (next == '\\')
            step(cursor);
        else if (!is_quoted && (next == '{' || next == '['))
            depth++;
        else if (!is_quoted && (next == '}' || next == ']'))
            depth--;
    }
    step(cursor);
    skip_blanks(cursor);
}

ssat_json ssat_json_parse(ssat_pool *pool, const ssat_source *source) {
    ssat_json whole = {NULL, source->text, ssat_source_start(source)};
    skip_blanks(&whole);
    bool is_object = *whole.at == '{';
    if (!is_object && *whole.at != '[')
        ssat_fail_at(pool, whole.place, "bad JSON: '[' or '{' expected");
    const char *members = whole.at + 1, *first = members + strspn(members, " \t\n");
    ssat_slice padding = padding_for(pool, source),
               after = ssat_slice_of(is_object ? "\":0," : "\",");
    after.length -= *first == '}' || *first == ']';
    feed input = {pool,
                  {ssat_slice_from_to(source->text, members), padding, after,
                   ssat_slice_from_to(members, source->text + source->length)}};
    json_error_t error;
    errno = 0;
    json_t *root = json_load_callback(feed_text, &input, JSON_REJECT_DUPLICATES, &error);
    /* Jansson reports a failed allocation as a syntax error. */
    input.lacks_memory |= errno == ENOMEM;
    ssat_defer(pool, release, root);
    if (input.lacks_memory)
        ssat_fail_memory(pool);
    ssat_poll(pool);
    if ((size_t)error.line == whole.place.line)
        error.column -= (int)(padding.length + after.length);
    ssat_place place = {source->name, (size_t)SSAT_MAX(error.line, 1),
                        (size_t)SSAT_MAX(error.column, 1)};
    if (!root && json_error_code(&error) == json_error_stack_overflow)
        ssat_fail_at(pool, place, "the JSON nests deeper than the limit of %d",
                     JSON_PARSER_MAX_DEPTH);
    if (!root)
        ssat_fail_at(pool, place, "bad JSON: %s", error.text);
    if (is_object)
        json_object_del(root, padding.at + 1);
    else
        json_array_remove(root, 0);
    ssat_release((void *)padding.at);
    whole.value = root;
    return whole;
}

/* Jansson keeps members in the order of the text. */
static const json_t *find_member(const json_t *object, const char *key, size_t *index) {
    *index = 0;
    for (void *each = json_object_iter((json_t *)object); each;
         each = json_object_iter_next((json_t *)object, each), ++*index)
        if (ssat_same_nocase(json_object_iter_key(each), key))
            return json_object_iter_value(each);
    return NULL;
}

const json_t *ssat_json_member_value(const json_t *object, const char *key) {
    size_t index;
    return find_member(object, key, &index);
}

ssat_json ssat_json_member(ssat_json object, const char *key) {
    size_t index;
    ssat_json member = {find_member(object.value, key, &index), object.at, object.place};
    if (!member.value)
        return (ssat_json){0};
    for (step(&member); index; index--)
        pass_separator(&member, ',');
    pass_separator(&member, ':');
    return member;
}

ssat_json ssat_json_item(ssat_json array, size_t index, ssat_json previous) {
    ssat_json item = index ? previous : array;
    item.value = json_array_get(array.value, index);
    if (!item.value)
        return (ssat_json){0};
    if (index)
        pass_separator(&item, ',');
    else
        step(&item);
    skip_blanks(&item);
    return item;
}
