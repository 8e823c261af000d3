/* The table of model formats, and their readers and writers. */
#ifndef SSAT_FORMATS_FORMATS_H
#define SSAT_FORMATS_FORMATS_H

#include "convert/base/sink.h"
#include "convert/formats/reading.h"

/* Reads `source` (which it may decode in place) as the named format, or as what its content shows
 * if `format` is NULL. The model lives in `pool`. */
ssat_model *ssat_model_read(ssat_pool *pool, ssat_source *source, const char *format);
/* The same, from a file. */
ssat_model *ssat_model_read_file(ssat_pool *pool, const char *path, const char *format);
/* The same, with the MaBoSS configuration files that give a .bnd its parameters, in order. With
 * NULL or none, they are looked for beside the model. */
ssat_model *ssat_model_read_with(ssat_pool *pool, const char *path, const char *format,
                                 const ssat_strings *configurations);
ssat_model *ssat_model_read_source(ssat_pool *pool, ssat_source *source, const char *format,
                                   const ssat_strings *configurations);
/* Where the .cfg of a .bnd is looked for, the likelier first. `path` may be NULL. */
ssat_strings ssat_likely_configurations(ssat_pool *pool, const char *path);

typedef struct ssat_printer ssat_printer;

typedef enum ssat_capacity {
    SSAT_HOLDS_BOOLEAN,
    SSAT_HOLDS_LEVELS_FROM_ZERO,
    SSAT_HOLDS_ALL
} ssat_capacity;

typedef struct ssat_file_format {
    const char *name, *alias;
    void (*read)(ssat_reading *);
    void (*write)(ssat_printer *); /* NULL if it is only read. */
    ssat_capacity holds;
    bool needs_xml, states_signs;
    bool has_rule_lines;         /* As in rule_lines.h. */
    bool omits_idle_regulators;  /* Its readers refuse a regulator that has no effect. */
    const char *const *keywords; /* That a written name must avoid, in any case. NULL ends them. */
    bool keeps_labels, keeps_places, keeps_start_levels, keeps_named_guards;
} ssat_file_format;

/* Fails if there is no such format, or it is only read. */
const ssat_file_format *ssat_format_to_write(ssat_pool *pool, const char *name);
/* Their names, with commas between them. */
const char *ssat_written_formats(ssat_pool *pool);
/* A variable whose levels the format cannot hold, or NULL. */
const ssat_variable *ssat_find_misfit(const ssat_file_format *format, const ssat_model *model);
/* Fails if there is one. `signs` has the true sign of each regulation, for a format that states
 * them, with SSAT_SIGN_NONE for no effect; a pair that it lacks is written without a claim. It may
 * be NULL. */
void ssat_model_write(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                      const ssat_regulations *signs, ssat_sink *sink);
/* Says what such a file lacks, if it holds the model itself or else its Boolean network. */
void ssat_warn_of_losses(ssat_pool *pool, const ssat_model *model, const ssat_file_format *format,
                         bool keeps_levels);

void ssat_read_mvn(ssat_reading *reading);
void ssat_read_bnet(ssat_reading *reading);
void ssat_read_booleannet(ssat_reading *reading);
void ssat_read_mnet(ssat_reading *reading);
void ssat_read_aeon(ssat_reading *reading);
void ssat_read_ginml(ssat_reading *reading);
void ssat_read_sbml(ssat_reading *reading);
void ssat_read_bma(ssat_reading *reading);
void ssat_read_maboss(ssat_reading *reading);
void ssat_read_cnet(ssat_reading *reading);
void ssat_read_gitsbe(ssat_reading *reading);
void ssat_read_boolfunctions(ssat_reading *reading);
void ssat_read_boolode(ssat_reading *reading);

void ssat_write_mvn(ssat_printer *printer);
void ssat_write_bnet(ssat_printer *printer);
void ssat_write_mnet(ssat_printer *printer);
void ssat_write_aeon(ssat_printer *printer);
void ssat_write_sbml(ssat_printer *printer);
void ssat_write_booleannet(ssat_printer *printer);
void ssat_write_maboss(ssat_printer *printer);
extern const char *const ssat_maboss_keywords[];
/* The .cfg that goes with it, whose first line is this mark. MaBoSS reports only the variables that
 * are shown, or all if that is NULL. */
struct ssat_start;
void ssat_write_maboss_configuration(ssat_pool *pool, const ssat_model *model,
                                     const struct ssat_start *start, const bool *is_shown,
                                     ssat_sink *sink);
#define SSAT_CONFIGURATION_MARK                                                                    \
    "// Written by stablesat, which may replace it while this line stands."

#endif
