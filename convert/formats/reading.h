/* What a reader works with. */
#ifndef SSAT_FORMATS_READING_H
#define SSAT_FORMATS_READING_H

#include "convert/base/source.h"
#include "convert/model.h"

typedef struct ssat_element ssat_element;

/* A reader fills `model`, and keeps all else in `scratch`. */
typedef struct ssat_reading {
    ssat_pool *scratch;
    ssat_model *model;
    const ssat_source *source;
    const ssat_element *root; /* NULL unless the source is XML. */
    const char *path;         /* NULL unless the source is a file, beside which others may lie. */
    const ssat_strings *configurations; /* May be NULL. */
    ssat_source inputs; /* The list that came with the model; its text is NULL if none did. */
    uint32_t target;    /* The variable whose rule is being read. */
    /* For formats with a rule on each line: */
    bool has_header;
    const char *written; /* The source's text before its time marks went, at the same offsets. */
    SSAT_LIST(ssat_slice) targets; /* Where the source names the target of each rule. */
} ssat_reading;

#define SSAT_TABULARQUAL_ADVICE                                                                    \
    "convert it to SBML-qual with 'to-sbml' of the Python package tabularqual"

/* The formula "it is on" for a name in the rule of reading->target. */
ssat_formula ssat_read_regulator(ssat_reading *reading, ssat_slice name, size_t line);
/* The sign that SBML and GINML mean by a word such as "positive". */
unsigned ssat_sign_named(ssat_slice word);
/* Gives a Boolean variable the rule on `line`. Fails at `place` if it has one already. */
void ssat_define_boolean(ssat_model *model, uint32_t variable, ssat_formula rule, ssat_place place);

#endif
