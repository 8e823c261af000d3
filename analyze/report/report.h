/* One self-contained HTML page about a model. It has no script, and loads nothing. */
#ifndef SSAT_REPORT_H
#define SSAT_REPORT_H

#include "analyze/perturb/screen.h"
#include "analyze/stable/summary.h"
#include "convert/base/sink.h"

typedef struct ssat_report {
    const ssat_model *model;
    const ssat_code *code;
    ssat_resources resources;
    const ssat_ids *shown;        /* The variables of a phenotype; may be NULL. */
    const ssat_screen_plan *plan; /* NULL for no screen. */
    const char *changes;          /* The options that changed the model; may be "". */
} ssat_report;

/* Returns a warning about what the page had to leave out, or NULL. */
const char *ssat_write_report(ssat_pool *pool, const ssat_report *report, ssat_sink *sink);

/* The section on stable states: all of them, or their patterns, or their summary. */
void ssat_put_heat_map(ssat_pool *pool, const ssat_report *report, const ssat_number *total,
                       ssat_sink *sink);
/* <tag>text</tag>, with the text escaped. */
void ssat_put_element(ssat_sink *sink, const char *tag, const char *text);

#endif
