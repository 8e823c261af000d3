#include "convert/formats/json.h"

#include "convert/base/portable.h"

#include <errno.h>
#include <string.h>

typedef struct feed {
    ssat_pool *pool;
    ssat_slice rest;
} feed;

/* A failure must not unwind through Jansson, so a request to stop ends its input instead. */
static size_t feed_text(void *buffer, size_t room, void *data) {
    feed *self = data;
    size_t length = ssat_must_stop(self->pool) ? 0 : SSAT_MIN(room, self->rest.length);
    memcpy(buffer, self->rest.at, length);
    self->rest = ssat_after(self->rest, length);
    return length;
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
    json_error_t error;
    errno = 0;
    json_t *root = json_load_callback(feed_text, &(feed){pool, {source->text, source->length}},
                                      JSON_REJECT_DUPLICATES, &error);
    /* Jansson reports a failed allocation as a syntax error, or drops a character and goes on. */
    bool lacks_memory = errno == ENOMEM;
    ssat_defer(pool, release, root);
    if (lacks_memory)
        ssat_fail_memory(pool);
    ssat_poll(pool);
    ssat_place place = {source->name, (size_t)SSAT_MAX(error.line, 1),
                        (size_t)SSAT_MAX(error.column, 1)};
    if (!root && json_error_code(&error) == json_error_stack_overflow)
        ssat_fail_at(pool, place, "the JSON nests deeper than the limit of %d",
                     JSON_PARSER_MAX_DEPTH);
    if (!root)
        ssat_fail_at(pool, place, "bad JSON: %s", error.text);
    ssat_json whole = {root, source->text, ssat_source_start(source)};
    skip_blanks(&whole);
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
