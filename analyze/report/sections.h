/* The sections of the page that need no state of their own. */
#ifndef SSAT_REPORT_SECTIONS_H
#define SSAT_REPORT_SECTIONS_H

#include "analyze/report/data.h"

void ssat_put_phenotypes(ssat_sink *sink, const ssat_report_data *data);
/* The views as columns, and beside a sample the share of each level instead. */
void ssat_put_heat_map(ssat_sink *sink, const ssat_report_data *data);
/* What the file says of the whole model, if anything. */
void ssat_put_model_notes(ssat_pool *pool, ssat_sink *sink, const ssat_model *model);
/* A table with each variable's rule, and what the file says of it. The sink is in memory. */
void ssat_put_rules(ssat_pool *pool, ssat_sink *sink, const ssat_model *model);

#endif
