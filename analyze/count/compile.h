/* Compiles all solutions into a series of decision-DNNFs, by cube and conquer (Heule, Kullmann,
 * Wieringa and Biere, 2011).
 *
 * A problem that the search finishes quickly is one cube. Otherwise PicoSAT supplies a solution,
 * and the decisions that lead to it split the rest: each further cube keeps the first few of them
 * and flips the next, from the last decision to the first. So the first solutions never wait for
 * the whole, and memory stays within its budget. */
#ifndef SSAT_COUNT_COMPILE_H
#define SSAT_COUNT_COMPILE_H

#include "analyze/count/count.h"

typedef struct ssat_compiler {
    ssat_search *search;  /* Its assumptions are the present cube, and its graph holds that. */
    uint32_t root;        /* The cube's AND node there. */
    uint64_t cube_budget; /* The work that any cube may take unsplit. The caller may raise it. */
    ssat_cut_cnf cut_cnf;
    ssat_cubes shard_cubes;
    size_t next_shard_cube;
    ssat_ids is_flipped; /* For each assumption past those of the shard. */
    ssat_ids descent;    /* The slots' nodes, in the order in which they are decided. */
    ssat_ids scratch;
    bool is_cube_open;  /* The present cube is still to be compiled or split. */
    uint64_t work_left; /* What the search may yet spend on it, before PicoSAT is asked. */
    SSAT_LIST(uint64_t) excluded;
    uint64_t *witness;
    size_t words;
} ssat_compiler;

ssat_compiler *ssat_compiler_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                                 ssat_shard shard);
/* Goes back to the start, and leaves out these solutions. Each is `words` words with a bit for each
 * slot. The first cubes then lie around them. */
void ssat_compiler_restart(ssat_compiler *compiler, const uint64_t *excluded, size_t count);

/* Moves `root` to the next cube that has solutions, or proves that there is none. After
 * SSAT_OVER_BUDGET it may go on. */
ssat_reply ssat_compile_next_cube(ssat_compiler *compiler, uint64_t budget);
/* Instead: everything as one cube. Returns its root, or SSAT_NONE if there is no solution. Fails if
 * it does not fit in memory. */
uint32_t ssat_compile_whole(ssat_compiler *compiler);
/* The work of the search and of PicoSAT so far. */
uint64_t ssat_compiler_work(const ssat_compiler *compiler);
/* How often PicoSAT was asked. */
uint64_t ssat_compiler_calls(const ssat_compiler *compiler);

#endif
