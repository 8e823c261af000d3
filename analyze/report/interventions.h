/* The page's section on interventions. */
#ifndef SSAT_REPORT_INTERVENTIONS_H
#define SSAT_REPORT_INTERVENTIONS_H

#include "analyze/control/control.h"
#include "convert/base/sink.h"

typedef struct ssat_intervention_list ssat_intervention_list;

/* Runs the search, and keeps as many rows as a page can show. The request must outlive the list. */
ssat_intervention_list *ssat_list_interventions(ssat_pool *pool, const ssat_model *model,
                                                const ssat_control *control,
                                                const ssat_control_request *request);
void ssat_put_intervention_tile(ssat_sink *sink, const ssat_intervention_list *list);
void ssat_put_interventions(ssat_sink *sink, const ssat_intervention_list *list);

#endif
