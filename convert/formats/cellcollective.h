/* Cell Collective's export: a file of expressions and a list of inputs, in a zip or a folder. */
#ifndef SSAT_FORMATS_CELLCOLLECTIVE_H
#define SSAT_FORMATS_CELLCOLLECTIVE_H

#include "convert/formats/reading.h"

/* Either text is NULL if the file is missing. */
typedef struct ssat_expression_files {
    ssat_source expressions, inputs;
} ssat_expression_files;

ssat_expression_files ssat_expressions_in_zip(ssat_pool *pool, const ssat_source *archive);
/* `path` is the folder that holds expr/, or expr/ itself. Both are missing if it is no folder. */
ssat_expression_files ssat_expressions_in_folder(ssat_pool *pool, const char *path);
/* Makes an input of each name in reading->inputs. */
void ssat_declare_listed_inputs(ssat_reading *reading);

#endif
