/* The parser behind guard.h. */
#ifndef SSAT_FORMATS_TYPED_READER_H
#define SSAT_FORMATS_TYPED_READER_H

#include "convert/formats/mvn_guard.h"

typedef struct ssat_typed_reader ssat_typed_reader;

ssat_typed_reader *ssat_typed_open(ssat_mvn_reader *mvn);
/* Reads as far as a guard goes, and appends its outermost operands to `parts`, in the model's pool,
 * unless that is NULL. */
ssat_formula ssat_typed_read(ssat_typed_reader *reader, ssat_ids *parts);
/* What was suspect so far, and the variables that were named, perhaps with repeats. */
const ssat_strings *ssat_typed_warnings(const ssat_typed_reader *reader);
const ssat_ids *ssat_typed_mentions(const ssat_typed_reader *reader);

#endif
