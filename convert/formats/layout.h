/* Where files draw their variables. A layout carries no logic, so a fault in it is no error: what
 * cannot be read is left out. */
#ifndef SSAT_FORMATS_LAYOUT_H
#define SSAT_FORMATS_LAYOUT_H

#include "convert/formats/formats.h"

/* False if the text is NULL, no number, or too far out. */
bool ssat_read_coordinate(const char *text, float *coordinate);
/* Writes x, `between`, y and `after`, with up to three decimals and in any locale. */
void ssat_put_location(ssat_sink *sink, ssat_location location, const char *between,
                       const char *after);

/* From comment lines that start with `mark`: "#@ NAME X Y", or AEON's "#position:NAME:X,Y". */
void ssat_read_comment_layout(const ssat_reading *reading, const char *mark);
/* From the layout package, in an SBML <model>. */
void ssat_read_sbml_layout(ssat_pool *scratch, ssat_model *model, const ssat_element *body);
/* Adds the ids that it uses to `ids`. */
void ssat_write_sbml_layout(ssat_printer *printer, ssat_names *ids);
/* From a GINML <graph>, whose nodes are the model's variables in that order. */
void ssat_read_ginml_spots(ssat_pool *scratch, ssat_model *model, const ssat_element *graph);
void ssat_read_ginml_route(ssat_model *model, const ssat_element *edge, uint32_t source,
                           uint32_t target);

#endif
