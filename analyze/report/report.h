/* One self-contained HTML page about a model. It has no script, and loads nothing. */
#ifndef SSAT_REPORT_REPORT_H
#define SSAT_REPORT_REPORT_H

#include "analyze/output/pictures/picture.h"
#include "analyze/report/data.h"
#include "analyze/report/interventions.h"
#include "analyze/report/mutants.h"

typedef struct ssat_report {
    ssat_report_data data; /* After ssat_report_stable_states. */
    const char *caption;   /* A line under the title; may be NULL. */
    ssat_placement placement;
    ssat_fate_bars *fates; /* May be NULL. */
    ssat_mutant_sections mutants;
    const ssat_intervention_list *interventions; /* May be NULL. */
} ssat_report;

/* Adds the oscillating trap spaces, the likely mistakes in the model and the picture. One of these
 * that runs out of time is left out with a warning, and the page is still written. */
void ssat_write_report(ssat_report *report, ssat_sink *sink);

#endif
