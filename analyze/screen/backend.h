/* The ways in which a screen finds the outcomes of mutants. */
#ifndef SSAT_SCREEN_BACKEND_H
#define SSAT_SCREEN_BACKEND_H

#include "analyze/screen/task.h"

/* One question that is asked of all mutants. Once it is prepared, threads only read it. */
typedef struct ssat_screen_question {
    const ssat_screen *screen;
    ssat_screen_kind kind;
    ssat_observables observables;
    bool *matters; /* By variable: whether its rule can change an answer. */
    /* For the back end to fill: */
    ssat_outcome wild_type;
    uint64_t wild_work;     /* What that took, in the counter's units; 0 if unknown. */
    uint64_t rows_per_turn; /* How many mutants a thread had best take at once. */
    bool is_bit_parallel;   /* A few mutants take as long as a whole turn. */
    void *own;
} ssat_screen_question;

/* A mutant, with only those changes that matter, and the place for its outcome. */
typedef struct ssat_trial {
    ssat_mutant mutant;
    ssat_outcome *outcome;
} ssat_trial;

typedef struct ssat_trials {
    const ssat_trial *at;
    size_t count;
    ssat_pool *results; /* Where the outcomes are to live. */
} ssat_trials;

typedef struct ssat_screen_backend {
    void (*prepare)(ssat_pool *pool, ssat_screen_question *question);
    /* What one thread keeps between mutants. It is given up, with its pool, after a time-out. */
    void *(*open_worker)(ssat_pool *pool, const ssat_screen_question *question);
    /* Answers those that are quick to answer together, and leaves the others. May be NULL. */
    void (*examine_together)(void *worker, ssat_trials trials);
    /* Answers the first. Those of the others that lack an answer come next on this worker. */
    void (*examine_first)(void *worker, ssat_trials trials);
} ssat_screen_backend;

extern const ssat_screen_backend ssat_screen_by_states, ssat_screen_by_steps;

/* The changes of a mutant that matter to the question. They may be copied to `pool`. */
ssat_mutant ssat_relevant_changes(ssat_pool *pool, const ssat_screen_question *question,
                                  ssat_mutant mutant);
/* Runs a step without progress reports. False if it takes longer than one mutant may. */
bool ssat_finish_in_time(ssat_pool *pool, const ssat_screen *screen, ssat_step *step, void *data);

#endif
