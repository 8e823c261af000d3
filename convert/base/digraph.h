/* Directed graphs in adjacency arrays, and the standard passes over them. Nothing recurses. */
#ifndef SSAT_BASE_DIGRAPH_H
#define SSAT_BASE_DIGRAPH_H

#include "convert/base/pool.h"

/* The arcs from vertex v lead to heads[first[v]] .. heads[first[v + 1] - 1]. They may repeat. */
typedef struct ssat_digraph {
    uint32_t vertex_count;
    uint32_t *first, *heads;
} ssat_digraph;

/* successors[v] lists the heads of the arcs from v. */
ssat_digraph ssat_digraph_from_lists(ssat_pool *pool, const ssat_ids *successors,
                                     size_t vertex_count);
/* Turns every arc round. The result has `vertex_count` vertices, which is more than any head of
 * `graph`, so the two ends of an arc may be of different kinds. Its lists are ascending. */
ssat_digraph ssat_digraph_reverse(ssat_pool *pool, ssat_digraph graph, size_t vertex_count);

/* Strongly connected components, numbered in reverse topological order: no arc leads to a higher
 * number. For a graph from targets to their regulators, the upstream components come first. */
typedef struct ssat_sccs {
    uint32_t count;
    uint32_t *of_vertex;
    uint32_t *first, *members; /* Component c has members[first[c]] .. members[first[c + 1] - 1]. */
} ssat_sccs;
/* Tarjan, "Depth-first search and linear graph algorithms" (1972). */
ssat_sccs ssat_digraph_sccs(ssat_pool *pool, ssat_digraph graph);
/* Whether no arc leaves the component. */
bool ssat_scc_is_terminal(ssat_digraph graph, const ssat_sccs *sccs, uint32_t component);

/* The vertices that the roots reach, each after its successors but for the arcs that close a cycle.
 * NULL roots are all vertices. Roots and arcs are followed in the order given. `closes_cycle`, if
 * not NULL, is set for the heads of those back edges, which form a feedback vertex set. */
ssat_ids ssat_digraph_postorder(ssat_pool *pool, ssat_digraph graph, const ssat_ids *roots,
                                bool *closes_cycle);

/* Removes vertices that no arc enters, for as long as there are any, and lists them in that order.
 * Those marked in `is_kept`, which may be NULL, stay. What is left is what a cycle or a kept vertex
 * reaches. For a graph from targets to their regulators, this peels off the network's outputs. */
ssat_ids ssat_digraph_peel(ssat_pool *pool, ssat_digraph graph, const bool *is_kept);

/* Appends to `reached`, which must have no repeats, all else that its vertices reach, nearest
 * first. */
void ssat_digraph_reach(ssat_pool *pool, ssat_digraph graph, ssat_ids *reached);

#endif
