/* The parts that the page can do without. Each has a time limit of its own. */
#ifndef SSAT_REPORT_OPTIONAL_PARTS_H
#define SSAT_REPORT_OPTIONAL_PARTS_H

#include "analyze/output/pictures/picture.h"
#include "analyze/report/data.h"

typedef struct ssat_optional_parts {
    ssat_report_data *data;
    ssat_placement placement;
    ssat_strings warnings;    /* Likely mistakes in the model. */
    bool is_linted, has_arcs; /* They were found in time. */
    ssat_arcs arcs;
    ssat_svg picture;
    ssat_svg cycles; /* The states of the attractors that fit; its text is NULL if none does. */
    size_t drawn_cycles;
    const char *why_no_picture; /* NULL if there is one. */
} ssat_optional_parts;

/* Also adds the oscillating trap spaces to the data, unless it has attractors. Warns of what it
 * leaves out, and fails for lack of memory or on an interrupt, but never for lack of time. */
ssat_optional_parts ssat_find_optional_parts(ssat_report_data *data, ssat_placement placement);

#endif
