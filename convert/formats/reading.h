/* What a reader works with. */
#ifndef SSAT_READING_H
#define SSAT_READING_H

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
} ssat_reading;

#endif
