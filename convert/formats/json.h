/* A JSON document, read with Jansson, with the place of each value in the text. */
#ifndef SSAT_FORMATS_JSON_H
#define SSAT_FORMATS_JSON_H

#include "convert/base/source.h"

#include <jansson.h>

/* All zeros is a value that is missing. These functions accept one. */
typedef struct ssat_json {
    const json_t *value;
    const char *at;
    ssat_place place;
} ssat_json;

/* The values live as long as `pool`. */
ssat_json ssat_json_parse(ssat_pool *pool, const ssat_source *source);
/* Keys match in any case. Finding the place takes time in line with the text before it. */
ssat_json ssat_json_member(ssat_json object, const char *key);
const json_t *ssat_json_member_value(const json_t *object, const char *key);
/* Item 0 of an array, or with `previous` the item after that one, whose index the caller gives. */
ssat_json ssat_json_item(ssat_json array, size_t index, ssat_json previous);

#endif
