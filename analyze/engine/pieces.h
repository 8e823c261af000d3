/* All solutions, as a series of decision graphs.
 *
 * A problem that the search finishes quickly is one piece. Otherwise PicoSAT supplies a solution,
 * the decisions that lead to it are fixed, and the pieces are what lies on their other sides, from
 * the last decision to the first. So the first solutions never wait for the whole, and memory stays
 * within its budget. */
#ifndef SSAT_PIECES_H
#define SSAT_PIECES_H

#include "analyze/engine/count.h"

typedef struct ssat_pieces {
    ssat_search *search; /* Its graph holds the present piece. */
    ssat_planner *planner;
    ssat_cubes cubes;
    size_t next_cube;
    ssat_ids is_flipped; /* For each assumption past the cube. */
    ssat_ids descent;    /* The slots' nodes, in the order in which they are decided. */
    uint64_t allowance;  /* Work that any piece may take. The caller may raise it. */
    uint64_t clearings;  /* How often the graph was emptied. */
} ssat_pieces;

ssat_pieces *ssat_pieces_new(ssat_pool *pool, const ssat_circuit *circuit, size_t memory,
                             ssat_shard shard);
/* The root branch of the next piece that has solutions; SSAT_NONE after the last. */
uint32_t ssat_next_piece(ssat_pieces *pieces);
/* Instead: everything as one piece. Fails if that does not fit in memory. */
uint32_t ssat_whole_piece(ssat_pieces *pieces);

#endif
