/* The table of model formats, and their readers and writers. */
#ifndef SSAT_FORMATS_H
#define SSAT_FORMATS_H

#include "convert/base/sink.h"
#include "convert/base/source.h"
#include "convert/model.h"

/* Reads `source` (which it may decode in place) as the named format, or as what its content shows
 * if `format` is NULL. The model lives in `pool`. */
ssat_model *ssat_model_read(ssat_pool *pool, ssat_source *source, const char *format);
/* The same, from a file. */
ssat_model *ssat_model_read_file(ssat_pool *pool, const char *path, const char *format);
/* Fails if the format cannot be written or cannot hold the model. */
void ssat_model_write(ssat_pool *pool, const ssat_model *model, const char *format,
                      ssat_sink *sink);
/* The writable format that a file name asks for, or NULL. */
const char *ssat_format_for_output(const char *path);

typedef struct ssat_element ssat_element;

/* What a reader works with. It fills `model`, and keeps all else in `scratch`. */
typedef struct ssat_reading {
    ssat_pool *scratch;
    ssat_model *model;
    const ssat_source *source;
    const ssat_element *root; /* NULL unless the source is XML. */
} ssat_reading;

void ssat_read_mvn(ssat_reading *reading);
void ssat_read_bnet(ssat_reading *reading);
void ssat_read_booleannet(ssat_reading *reading);
void ssat_read_mnet(ssat_reading *reading);
void ssat_read_aeon(ssat_reading *reading);
void ssat_read_ginml(ssat_reading *reading);
void ssat_read_sbml(ssat_reading *reading);
void ssat_read_bma(ssat_reading *reading);

/* Adds a guard in .mvn syntax to the model's filter. `origin` names it in messages. */
void ssat_add_filter(ssat_model *model, const char *guard, const char *origin);

/* Gives a Boolean variable the rule on `line`. Fails at `place` if it has one already. */
void ssat_define_boolean(ssat_model *model, uint32_t variable, ssat_formula rule, ssat_place place);

typedef struct ssat_printer ssat_printer;
void ssat_write_mvn(ssat_printer *printer);
void ssat_write_bnet(ssat_printer *printer);
void ssat_write_mnet(ssat_printer *printer);
void ssat_write_aeon(ssat_printer *printer);
void ssat_write_sbml(ssat_printer *printer);

#endif
