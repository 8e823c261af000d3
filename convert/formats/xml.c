#include "convert/formats/xml.h"

#include "convert/base/limits.h"
#include "convert/base/names.h"

#include <expat.h>
#include <string.h>

enum { CHUNK = 1 << 20, MOST_ELEMENTS = 12000000 };

typedef struct builder {
    ssat_pool *pool;
    const ssat_source *source;
    XML_Parser parser;
    const char *start;    /* Of what Expat reads. */
    size_t skipped_lines; /* Blank lines before the declaration, which Expat would refuse. */
    ssat_names names;
    ssat_element *root, *open, *previous; /* `previous` is the last closed child of `open`. */
    size_t depth, ignored_depth, element_count;
    ssat_text text;
    ssat_text note;    /* Of the <notes> or <annotation> that is open. */
    size_t note_depth; /* The ignored depth of the element that holds the prose; 0 outside it. */
    bool is_html;      /* In <notes>, a line end is just a blank. */
    ssat_error error;
    /* The arguments of the callback under way. */
    const char *name, **attributes;
    ssat_slice characters;
} builder;

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static const char *intern(builder *self, const char *name) {
    uint32_t number = ssat_names_add(&self->names, ssat_slice_of(without_prefix(name)));
    return self->names.list.at[number];
}

static ssat_place current_place(const builder *self) {
    return (ssat_place){self->source->name,
                        XML_GetCurrentLineNumber(self->parser) + self->skipped_lines,
                        XML_GetCurrentColumnNumber(self->parser) + 1};
}

static bool is_annotation(const char *name) {
    return strcmp(name, "notes") == 0 || strcmp(name, "annotation") == 0;
}

/* In a document that names a DTD, Expat drops an unknown entity from an attribute without a word.
 */
static void check_attribute_entities(ssat_pool *pool, const builder *self) {
    static const char *const known[] = {"&amp;", "&#", "&lt;", "&gt;", "&quot;", "&apos;"};
    const char *at = self->start + XML_GetCurrentByteIndex(self->parser),
               *end = at + XML_GetCurrentByteCount(self->parser);
    for (; (at = memchr(at, '&', (size_t)(end - at))); at++) {
        size_t i = 0;
        while (i < SSAT_LENGTH(known) && strncmp(at, known[i], strlen(known[i])) != 0)
            i++;
        if (i == SSAT_LENGTH(known))
            ssat_fail_at(pool, current_place(self),
                         "the XML entity '%.*s' is refused; write its text out",
                         (int)SSAT_MIN(strcspn(at + 1, ";"), 80), at + 1);
    }
}

static void end_note_line(builder *self) {
    while (self->note.count && SSAT_LAST(self->note) == ' ')
        self->note.count--;
    if (self->note.count && SSAT_LAST(self->note) != '\n')
        ssat_append(self->pool, &self->note, "\n", 1);
}

static void end_line_at_block(builder *self, const char *name) {
    static const char *const blocks[] = {"p",  "br", "div", "li",  "tr",    "h1",
                                         "h2", "h3", "h4",  "pre", "title", NULL};
    if (self->note_depth && ssat_is_one_of(ssat_slice_of(name), blocks))
        end_note_line(self);
}

static void add_note_text(ssat_pool *pool, void *data) {
    builder *self = data;
    for (size_t i = 0; i < self->characters.length; i++) {
        char next = self->characters.at[i];
        if (ssat_is_space(next) && (self->is_html || next != '\n'))
            next = ' ';
        if (next != ' ' || (self->note.count && !ssat_is_space(SSAT_LAST(self->note))))
            ssat_append(pool, &self->note, &next, 1);
    }
}

/* SBML has its prose in <notes> and its links in RDF, and GINML both in <annotation>. */
static void open_in_annotation(builder *self) {
    const char *name = without_prefix(self->name);
    self->root->has_annotations |= self->ignored_depth++ > 0;
    if (!self->open->notes)
        self->open->notes = ssat_carve(self->pool, sizeof(ssat_notes));
    end_line_at_block(self, name);
    if (!self->note_depth && (strcmp(name, "notes") == 0 || strcmp(name, "comment") == 0)) {
        self->note_depth = self->ignored_depth;
        self->is_html = *name == 'n';
    }
    for (const char **pair = self->attributes; *pair; pair += 2) {
        const char *key = without_prefix(pair[0]);
        ssat_slice link = ssat_trim(ssat_slice_of(pair[1]));
        if (link.length && (strcmp(key, "href") == 0 || strcmp(key, "resource") == 0))
            SSAT_PUSH(self->pool, self->open->notes->links, ssat_copy(self->pool, link));
    }
}

static void add_paragraph(ssat_pool *pool, ssat_notes *notes, const char *text) {
    notes->text = notes->text ? ssat_format(pool, "%s\n%s", notes->text, text)
                              : ssat_copy(pool, ssat_slice_of(text));
}

static void close_in_annotation(builder *self) {
    end_line_at_block(self, without_prefix(self->name));
    if (self->note_depth == self->ignored_depth)
        self->note_depth = 0;
    if (--self->ignored_depth || !self->note.count)
        return;
    ssat_slice text = ssat_trim((ssat_slice){self->note.at, self->note.count});
    if (text.length && !self->open->notes->text)
        self->open->notes->text = ssat_copy(self->pool, text);
    self->note.count = 0;
}

void ssat_take_notes(ssat_pool *pool, const ssat_element *element, ssat_notes *notes) {
    const ssat_notes *own = element ? element->notes : NULL;
    if (own && own->text)
        add_paragraph(pool, notes, own->text);
    for (size_t i = 0; own && i < own->links.count; i++)
        SSAT_PUSH(pool, notes->links, ssat_copy_printable(pool, own->links.at[i]));
}

static void open_element(ssat_pool *pool, void *data) {
    builder *self = data;
    if (++self->depth > SSAT_MAX_NESTING)
        ssat_fail_at(pool, current_place(self), "the XML nests deeper than the limit of %d",
                     SSAT_MAX_NESTING);
    if (self->ignored_depth || (self->open && is_annotation(without_prefix(self->name)))) {
        open_in_annotation(self);
        return;
    }
    if (++self->element_count > MOST_ELEMENTS)
        ssat_fail_at(pool, current_place(self), "the XML has more than the limit of %d elements",
                     MOST_ELEMENTS);
    size_t count = 0;
    while (self->attributes[count])
        count += 2;
    if ((int)count > XML_GetSpecifiedAttributeCount(self->parser))
        ssat_fail_at(pool, current_place(self),
                     "default attributes from a DOCTYPE are refused; write them out");
    if (count && !strstr(self->name, "visualsetting"))
        check_attribute_entities(pool, self);
    ssat_element *element = ssat_carve(pool, sizeof *element);
    *element = (ssat_element){.name = intern(self, self->name),
                              .text = "",
                              .parent = self->open,
                              .place = current_place(self)};
    element->attributes = ssat_carve(pool, (count + 1) * sizeof(char *));
    for (size_t i = 0; i < count; i += 2) {
        const char *name = self->attributes[i];
        element->attributes[i] = intern(self, strncmp(name, "xmlns:", 6) == 0 ? "xmlns" : name);
        element->attributes[i + 1] = ssat_copy(pool, ssat_slice_of(self->attributes[i + 1]));
    }
    *(self->previous ? &self->previous->next
      : self->open   ? &self->open->first
                     : &self->root) = element;
    self->open = element;
    self->previous = NULL;
    self->text.count = 0;
}

static void close_element(ssat_pool *pool, void *data) {
    builder *self = data;
    self->depth--;
    if (self->ignored_depth) {
        close_in_annotation(self);
        return;
    }
    if (!self->open->first && self->text.count)
        self->open->text =
            ssat_copy(pool, ssat_trim((ssat_slice){self->text.at, self->text.count}));
    self->previous = self->open;
    self->open = self->open->parent;
}

static void add_text(ssat_pool *pool, void *data) {
    builder *self = data;
    ssat_append(pool, &self->text, self->characters.at, self->characters.length);
}

static void refuse_entity(ssat_pool *pool, void *data) {
    builder *self = data;
    ssat_fail_at(pool, current_place(self), "the XML entity '%.80s' is refused; write its text out",
                 self->name);
}

/* A failure must not unwind through Expat, so each callback catches its own. */
static void guarded(builder *self, ssat_step *step) {
    if (self->error.status == SSAT_OK &&
        ssat_attempt(self->pool, step, self, &self->error) != SSAT_OK)
        XML_StopParser(self->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes) {
    builder *self = data;
    self->name = name;
    self->attributes = attributes;
    guarded(self, open_element);
}

static void on_end(void *data, const char *name) {
    ((builder *)data)->name = name;
    guarded(data, close_element);
}

static void on_text(void *data, const char *characters, int length) {
    builder *self = data;
    self->characters = (ssat_slice){characters, (size_t)length};
    if (self->ignored_depth)
        self->root->has_annotations |= ssat_trim(self->characters).length > 0;
    if (self->note_depth)
        guarded(self, add_note_text);
    else if (!self->ignored_depth && !self->previous)
        guarded(self, add_text);
}

static void on_unknown_entity(void *data, const char *name, int is_parameter) {
    (void)is_parameter;
    builder *self = data;
    self->name = name;
    if (!self->ignored_depth)
        guarded(self, refuse_entity);
}

static void on_entity_declaration(void *data, const char *name, int is_parameter, const char *value,
                                  int length, const char *base, const char *system,
                                  const char *public, const char *notation) {
    (void)value, (void)length, (void)base, (void)system, (void)public, (void)notation;
    on_unknown_entity(data, name, is_parameter);
}

static void free_parser(void *parser) {
    XML_ParserFree(parser);
}

static _Noreturn void report(builder *self) {
    enum XML_Error code = XML_GetErrorCode(self->parser);
    if (self->error.status != SSAT_OK)
        ssat_fail_again(self->pool, &self->error);
    if (code == XML_ERROR_NO_MEMORY)
        ssat_fail_memory(self->pool);
    bool is_cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    ssat_fail_at(self->pool, current_place(self), "bad XML: %s",
                 is_cut ? "the file is cut short" : XML_ErrorString(code));
}

const ssat_element *ssat_xml_parse(ssat_pool *pool, const ssat_source *source) {
    ssat_pool *parsing = ssat_pool_child(pool);
    /* The text is UTF-8 by now, whatever its declaration says. */
    builder self = {
        .pool = pool, .source = source, .parser = XML_ParserCreate("UTF-8"), .names.pool = pool};
    if (!self.parser)
        ssat_fail_memory(pool);
    ssat_defer(parsing, free_parser, self.parser);
    XML_SetUserData(self.parser, &self);
    XML_SetElementHandler(self.parser, on_start, on_end);
    XML_SetCharacterDataHandler(self.parser, on_text);
    XML_SetEntityDeclHandler(self.parser, on_entity_declaration);
    XML_SetSkippedEntityHandler(self.parser, on_unknown_entity);
    ssat_slice rest = ssat_trim((ssat_slice){source->text, source->length});
    self.start = rest.at;
    self.skipped_lines = ssat_source_place(source, rest.at).line - 1;
    do {
        /* Expat reads an unfinished token again with each chunk, so chunks grow. */
        size_t length = SSAT_MIN(rest.length, CHUNK + (source->length - rest.length) / 4);
        ssat_poll(pool);
        if (XML_Parse(self.parser, rest.at, (int)length, length == rest.length) != XML_STATUS_OK)
            report(&self);
        rest = (ssat_slice){rest.at + length, rest.length - length};
    } while (rest.length);
    ssat_pool_free(parsing);
    return self.root;
}

bool ssat_element_is(const ssat_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

static const ssat_element *first_named(const ssat_element *element, const char *name) {
    while (element && !ssat_element_is(element, name))
        element = element->next;
    return element;
}

const ssat_element *ssat_first_child(const ssat_element *parent, const char *name) {
    return parent ? first_named(parent->first, name) : NULL;
}

const ssat_element *ssat_next_alike(const ssat_element *element) {
    return element ? first_named(element->next, element->name) : NULL;
}

const char *ssat_attribute(const ssat_element *element, const char *name) {
    for (size_t i = 0; element && element->attributes[i]; i += 2)
        if (strcmp(element->attributes[i], name) == 0)
            return element->attributes[i + 1];
    return NULL;
}

const char *ssat_required_attribute(ssat_pool *pool, const ssat_element *element,
                                    const char *name) {
    const char *value = ssat_attribute(element, name);
    if (!value)
        ssat_fail_at(pool, element->place, "<%s> lacks the attribute '%s'", element->name, name);
    return value;
}

int ssat_number_attribute(ssat_pool *pool, const ssat_element *element, const char *name,
                          int fallback) {
    const char *value = ssat_attribute(element, name);
    int number = fallback;
    if (value && *value && (!ssat_slice_to_int(ssat_slice_of(value), &number) || number < 0))
        ssat_fail_at(pool, element->place, "%s=\"%.80s\" is not a whole number from 0 up", name,
                     value);
    return number;
}

bool ssat_flag_attribute(const ssat_element *element, const char *name) {
    const char *value = ssat_attribute(element, name);
    ssat_slice word = ssat_trim(ssat_slice_of(value ? value : ""));
    return ssat_slice_is(word, "1") || ssat_slice_is_nocase(word, "true");
}
