/* Runs a report's screen, and hands its rows to the sections that show them. */
#ifndef SSAT_REPORT_MUTANTS_H
#define SSAT_REPORT_MUTANTS_H

#include "analyze/report/fate_bars.h"
#include "analyze/report/mutant_map.h"
#include "analyze/report/pair_matrix.h"

/* Each may be NULL. */
typedef struct ssat_mutant_sections {
    ssat_mutant_map *map;
    ssat_pair_matrix *pairs;
} ssat_mutant_sections;

/* The screen needs no sink. If it shows no variable, the sections show `outputs`, which may be
 * NULL. A screen of fates also adds its mutants to `fates`, which is else NULL. */
ssat_mutant_sections ssat_screen_for_report(ssat_pool *pool, ssat_screen screen,
                                            const ssat_ids *outputs, ssat_fate_bars *fates);

#endif
