/* The parts of the page that it can do without, so that each gets only so much time. */
#ifndef SSAT_REPORT_EXTRAS_H
#define SSAT_REPORT_EXTRAS_H

#include "analyze/output/pictures/picture.h"
#include "analyze/report/data.h"

typedef struct ssat_extras {
    ssat_report_data *data;
    ssat_placement placement;
    ssat_strings doubts;
    bool has_doubts, has_arcs; /* They were found in time. */
    ssat_arcs arcs;
    ssat_svg picture;
    const char *why_no_picture; /* NULL if there is one. */
} ssat_extras;

/* Also adds the oscillating data. Warns of what it leaves out, and fails for lack of memory or on
 * an interrupt, but never for lack of time. */
ssat_extras ssat_find_extras(ssat_report_data *data, ssat_placement placement);

#endif
