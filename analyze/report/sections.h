/* The sections of the page that show fates. */
#ifndef SSAT_SECTIONS_H
#define SSAT_SECTIONS_H

#include "analyze/report/fates.h"

void ssat_put_phenotypes(ssat_sink *sink, const ssat_fates *fates);
/* The views as columns, and beside a sample the share of each level instead. */
void ssat_put_heat_map(ssat_sink *sink, const ssat_fates *fates);

#endif
