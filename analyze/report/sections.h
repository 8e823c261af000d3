/* The sections of the page that show data. */
#ifndef SSAT_REPORT_SECTIONS_H
#define SSAT_REPORT_SECTIONS_H

#include "analyze/report/data.h"

void ssat_put_phenotypes(ssat_sink *sink, const ssat_report_data *data);
/* The views as columns, and beside a sample the share of each level instead. */
void ssat_put_heat_map(ssat_sink *sink, const ssat_report_data *data);

#endif
