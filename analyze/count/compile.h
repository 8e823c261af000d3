/* All solutions, as a series of decision graphs.
 *
 * A problem that the search finishes quickly is one piece. Otherwise PicoSAT supplies a solution,
 * the decisions that lead to it are fixed, and the pieces are what lies on their other sides, from
 * the last decision to the first. So the first solutions never wait for the whole, and memory stays
 * within its budget. */
#ifndef SSAT_COUNT_COMPILE_H
#define SSAT_COUNT_COMPILE_H

#include "analyze/count/count.h"
#include "analyze/count/cut_cnf.h"

typedef struct ssat_compiler {
    ssat_search *search; /* Its graph holds the present piece. */
    uint32_t root;       /* The piece's branch there. */
    uint64_t allowance;  /* Work that any piece may take. The caller may raise it. */
    ssat_cut_cnf core;
    ssat_order_schedule *planner;
    ssat_cubes cubes;
    size_t next_cube;
    ssat_ids is_flipped; /* For each assumption past the cube. */
    ssat_ids descent;    /* The slots' nodes, in the order in which they are decided. */
    ssat_ids scratch;
    bool is_in_part;   /* What lies under the assumptions is still to be covered. */
    uint64_t patience; /* What the search may yet spend on that, before PicoSAT is asked. */
    SSAT_LIST(uint64_t) excluded;
    uint64_t *witness;
    size_t words;
} ssat_compiler;

ssat_compiler *ssat_compiler_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                                 ssat_shard shard);
/* Goes back to the start, and leaves out these solutions. Each is `words` words with a bit for each
 * slot. The first pieces then lie around them. */
void ssat_compiler_restart(ssat_compiler *pieces, const uint64_t *excluded, size_t count);

/* Moves `root` to the next piece that has solutions, or proves that there is none. After
 * SSAT_OVER_BUDGET it may go on. */
ssat_reply ssat_compile_next_cube(ssat_compiler *pieces, uint64_t budget);
/* The same without a budget. Returns the root, or SSAT_NONE after the last piece. */
uint32_t ssat_next_piece(ssat_compiler *pieces);
/* Instead: everything as one piece. Fails if that does not fit in memory. */
uint32_t ssat_compile_whole(ssat_compiler *pieces);
/* The work of the search and of PicoSAT so far. */
uint64_t ssat_compiler_work(const ssat_compiler *pieces);
/* How often PicoSAT was asked. */
uint64_t ssat_compiler_calls(const ssat_compiler *pieces);

#endif
