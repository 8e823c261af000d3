/* Minimal interventions: the minimal sets of variables to clamp so that the model meets a goal.
 * docs/interventions.md has the definitions.
 *
 * The method is counterexample-guided abstraction refinement, CEGAR (Clarke, Grumberg, Jha, Lu and
 * Veith, 2000). hitting_set.h proposes a set of clamps, and verifier.h accepts it or returns a
 * nogood, which generalise.h makes as strong as it can. */
#ifndef SSAT_CONTROL_CONTROL_H
#define SSAT_CONTROL_CONTROL_H

#include "convert/model.h"

enum { SSAT_DEFAULT_INTERVENTION_SIZE = 3 };

typedef struct ssat_control_request {
    const char *goal;              /* A guard in .mvn syntax. */
    const ssat_ids *genes, *spare; /* If both are NULL, the variables of the goal are spared. */
    size_t max_size;
    uint64_t limit;                  /* Of the rows; UINT64_MAX for none. */
    bool knockouts, overexpressions; /* Only the lowest or highest levels; with neither, all. */
    bool traps;                      /* Judge by minimal trap spaces, not by stable states. */
    size_t memory;                   /* Bytes for what the search learns; 0 for the default. */
} ssat_control_request;

/* Whether some minimal trap space has a state outside the goal. Never so with `traps`. */
typedef enum ssat_escape { SSAT_NO_ESCAPE, SSAT_ESCAPES, SSAT_ESCAPE_UNKNOWN } ssat_escape;

typedef struct ssat_intervention {
    const char *spelling; /* As --fix takes it, in model order; or "wild-type". */
    const ssat_change *changes;
    size_t size;
    ssat_escape escape;
    bool ends_burst; /* The next row may be long in coming. */
} ssat_intervention;

/* The row lives until this returns. False ends the search. */
typedef bool ssat_intervention_receiver(void *context, const ssat_intervention *row);

/* How far a search came. It stays true after a failure. */
typedef struct ssat_control_outcome {
    size_t complete_sizes; /* All rows with fewer changes than this were handed over. */
    bool is_exhausted;     /* There is no other minimal intervention of any size. */
    bool is_cut, has_more; /* By the limit or the receiver; and if a row is known to be left out. */
} ssat_control_outcome;

typedef struct ssat_control ssat_control;

/* Checks the request, and starts no search. The model is only read. */
ssat_control *ssat_control_new(ssat_pool *pool, const ssat_model *model,
                               const ssat_control_request *request);
/* Hands over the rows by size, then in the order of their variables and levels. Before it fails
 * for lack of time, it hands over those that it has found. */
void ssat_control_run(ssat_pool *pool, const ssat_control *control,
                      ssat_intervention_receiver *receive, void *context,
                      ssat_control_outcome *outcome);

#endif
