/* Completes and decodes up to 512 solutions at once, by bit-parallel simulation of the circuit.
 *
 * A solution arrives as its values at the slots that the search set. Evaluating the circuit until
 * nothing changes gives all other nodes, and the thresholds among them give the levels. */
#ifndef SSAT_COUNT_DECODE_H
#define SSAT_COUNT_DECODE_H

#include "analyze/count/circuit.h"

enum { SSAT_BATCH_WORDS = 8, SSAT_BATCH_SIZE = SSAT_BATCH_WORDS * 64 };

/* Two halves, because compilers handle a vector that is wider than a register badly. */
typedef uint64_t ssat_half __attribute__((vector_size(SSAT_BATCH_WORDS / 2 * sizeof(uint64_t))));
typedef union ssat_vector {
    ssat_half halves[2];
    uint64_t words[SSAT_BATCH_WORDS];
} ssat_vector;

typedef struct ssat_batch {
    ssat_pool *pool;
    const ssat_circuit *circuit;
    size_t count;
    bool is_decoded;
    bool is_portable; /* Use no instruction that a processor may lack. */
    size_t row_words, column_words, plane_count;
    ssat_vector *rows, *values, *planes;
    ssat_vector *errors;     /* By slot: where its gate disagrees with the search. */
    uint32_t *first_readers; /* By slot: the first gate that has it as an input. */
} ssat_batch;

ssat_batch *ssat_batch_new(ssat_pool *pool, const ssat_circuit *circuit);

/* Before and after they are evaluated, solutions have a word each in every 64 vectors. */
static inline uint64_t *ssat_batch_words(ssat_vector *vectors, size_t word) {
    return (uint64_t *)(vectors + word * 64);
}

static inline void ssat_batch_clear(ssat_batch *batch) {
    batch->count = 0;
    batch->is_decoded = false;
}

/* Adds the row of a cursor. */
static inline void ssat_batch_add(ssat_batch *batch, const uint64_t *row) {
    size_t solution = batch->count++;
    for (size_t word = 0; word < batch->row_words; word++)
        ssat_batch_words(batch->rows, word)[solution] = row[word];
}

/* Instead, for every solution that the batch ever gets: adds a level for each column. */
void ssat_batch_add_levels(ssat_batch *batch, const int *levels);

/* After this, the solutions can be read until the batch is cleared. */
void ssat_batch_decode(ssat_batch *batch);
/* Fills `order` with the numbers of the decoded solutions, in the order of their levels. */
void ssat_batch_order(const ssat_batch *batch, uint32_t *order);

/* Bit `plane` of (level - lowest), for 64 columns of a solution. */
static inline uint64_t ssat_batch_digits(const ssat_batch *batch, size_t solution, size_t plane,
                                         size_t column_word) {
    return ssat_batch_words(batch->planes, plane * batch->column_words + column_word)[solution];
}

/* One level for each column of the circuit. */
void ssat_batch_levels(const ssat_batch *batch, size_t solution, int *levels);

#endif
