/* The parts of the page that it can do without, so that each gets only so much time. */
#ifndef SSAT_EXTRAS_H
#define SSAT_EXTRAS_H

#include "analyze/output/pictures/picture.h"
#include "analyze/report/fates.h"

typedef struct ssat_extras {
    ssat_fates *fates;
    ssat_placement placement;
    ssat_strings doubts;
    bool has_doubts, has_arcs; /* They were found in time. */
    ssat_arcs arcs;
    ssat_svg picture;
    const char *why_no_picture; /* NULL if there is one. */
} ssat_extras;

/* Also adds the oscillating fates. Warns of what it leaves out, and fails for lack of memory or on
 * an interrupt, but never for lack of time. */
ssat_extras ssat_find_extras(ssat_fates *fates, ssat_placement placement);

#endif
