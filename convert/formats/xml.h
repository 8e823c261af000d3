/* An XML document as a tree, read with Expat. Of notes and annotations it keeps only the
 * text and the links.
 *
 * Names are stored without their prefixes, because published files use undeclared ones. No DTD or
 * external entity is ever opened. */
#ifndef SSAT_FORMATS_XML_H
#define SSAT_FORMATS_XML_H

#include "convert/base/source.h"
#include "convert/model.h"

typedef struct ssat_element {
    const char *name;
    const char **attributes; /* Name, value, name, value, ..., NULL. */
    const char *text;        /* Trimmed; "" if the element has children. */
    struct ssat_element *parent, *first, *next;
    ssat_place place;
    ssat_notes *notes;    /* From its <notes> and <annotation>; NULL if it has neither. */
    bool has_annotations; /* For the root: some element has some that are not empty. */
} ssat_element;

const ssat_element *ssat_xml_parse(ssat_pool *pool, const ssat_source *source);

bool ssat_element_is(const ssat_element *element, const char *name);
/* These accept NULL for the element, and return NULL when there is no match. */
const ssat_element *ssat_first_child(const ssat_element *parent, const char *name);
const ssat_element *ssat_next_alike(const ssat_element *element);
const char *ssat_attribute(const ssat_element *element, const char *name);

#define SSAT_EACH_CHILD(child, parent, name)                                                       \
    for (const ssat_element *(child) = ssat_first_child(parent, name); child;                      \
         (child) = ssat_next_alike(child))

/* Appends an element's notes to `notes`, in `pool`. Accepts NULL for the element. */
void ssat_take_notes(ssat_pool *pool, const ssat_element *element, ssat_notes *notes);

/* Fails if the attribute is missing. */
const char *ssat_required_attribute(ssat_pool *pool, const ssat_element *element, const char *name);
/* `fallback` if it is missing or empty; fails if it is not a whole number from 0 up. */
int ssat_number_attribute(ssat_pool *pool, const ssat_element *element, const char *name,
                          int fallback);
/* Whether it is "1", or "true" in any case. */
bool ssat_flag_attribute(const ssat_element *element, const char *name);

#endif
