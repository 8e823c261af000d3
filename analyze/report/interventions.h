/* The page's section on interventions. */
#ifndef SSAT_REPORT_INTERVENTIONS_H
#define SSAT_REPORT_INTERVENTIONS_H

#include "convert/base/sink.h"

typedef struct ssat_listed_intervention {
    const char *spelling;
    size_t size;
    const char *caveat; /* May be NULL. */
} ssat_listed_intervention;

typedef struct ssat_intervention_list {
    const char *goal;
    bool judges_traps;
    size_t max_size;
    SSAT_LIST(ssat_listed_intervention) rows; /* By size. */
    bool is_cut;                              /* There are more within `max_size`. */
    bool is_exhausted;                        /* There is no other of any size. */
} ssat_intervention_list;

enum { SSAT_MOST_LISTED_INTERVENTIONS = 2000 };

void ssat_put_intervention_tile(ssat_pool *pool, ssat_sink *sink,
                                const ssat_intervention_list *list);
void ssat_put_interventions(ssat_sink *sink, const ssat_intervention_list *list);

#endif
