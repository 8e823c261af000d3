/* What the page says of a model's stable states and trap spaces, before any of it is HTML. */
#ifndef SSAT_REPORT_DATA_H
#define SSAT_REPORT_DATA_H

#include "analyze/attractors/attractors.h"
#include "analyze/output/drawing.h"
#include "analyze/stable/summary.h"

/* How the first views stand for the stable states. */
typedef enum ssat_coverage { SSAT_EVERY_STATE, SSAT_PATTERNS, SSAT_SAMPLE } ssat_coverage;

typedef struct ssat_phenotype {
    ssat_view levels; /* By place in `shown`. */
    const char *count;
} ssat_phenotype;

typedef struct ssat_phenotypes {
    SSAT_LIST(ssat_phenotype) rows;
    bool is_cut;
} ssat_phenotypes;

typedef struct ssat_report_data {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_code *code;
    ssat_resources resources;
    const ssat_ids *shown; /* The variables of a phenotype; may be NULL. */
    /* If not NULL, oscillating attractors take the place of oscillating trap spaces. */
    const ssat_attractor_question *attractors;

    ssat_number total;
    ssat_coverage coverage;
    SSAT_LIST(ssat_view) views; /* Stable ones, then oscillating trap spaces. */
    size_t stable_views;
    SSAT_LIST(const int *) attractor_states; /* One for each view of an attractor. */
    bool has_summary;                        /* Only beside a sample, and if it fits in memory. */
    ssat_summary summary;
    bool shows_outputs; /* Nobody chose `shown`: it is the variables that regulate nothing. */
    ssat_phenotypes stable_phenotypes, oscillating_phenotypes;

    bool has_all_oscillating;        /* The views have them all. */
    bool has_oscillating_phenotypes; /* The list of those is whole. */
    const char *oscillating_count;   /* NULL if unknown. */
} ssat_report_data;

/* Fills in all that is about stable states. */
void ssat_report_stable_states(ssat_report_data *data);
/* Adds the oscillating trap spaces or attractors. What it has found stays valid if it runs out of
 * time. */
void ssat_report_oscillations(ssat_pool *scratch, ssat_report_data *data);

static inline const char *ssat_oscillation_noun(const ssat_report_data *data) {
    return data->attractors ? "attractor" : "trap space";
}
/* The command that lists them. */
static inline const char *ssat_oscillation_command(const ssat_report_data *data) {
    return data->attractors ? "attractors" : "traps";
}

/* Whether a view has the levels of a phenotype, or as a pattern includes them. */
bool ssat_has_phenotype(const ssat_report_data *data, const ssat_view *view,
                        const ssat_view *levels);
/* "3" for a stable view, "T3" for a trap space, and "A3" for an attractor, as a label that chooses
 * it on the network. */
void ssat_put_view_label(ssat_sink *sink, const ssat_report_data *data, size_t view,
                         const char *attributes);

#endif
