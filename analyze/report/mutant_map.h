/* A screen as a map of mutants against phenotypes. It keeps only as much as a page can show. */
#ifndef SSAT_REPORT_MUTANT_MAP_H
#define SSAT_REPORT_MUTANT_MAP_H

#include "analyze/screen/task.h"
#include "convert/base/sink.h"

typedef struct ssat_mutant_map ssat_mutant_map;

/* The screen must find differences. */
ssat_mutant_map *ssat_mutant_map_new(ssat_pool *pool, const ssat_screen *screen);
/* The wild type comes first. */
void ssat_map_mutant(ssat_mutant_map *map, const ssat_screen_row *row);
void ssat_put_mutant_tile(ssat_sink *sink, const ssat_mutant_map *map);
void ssat_put_mutant_map(ssat_sink *sink, ssat_mutant_map *map);

#endif
