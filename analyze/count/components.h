/* Component decomposition: splits what an assignment leaves open into connected components, whose
 * counts multiply (Bayardo and Pehoushek, 2000). It also chooses the node to branch on.
 *
 * An open gate that nothing open depends on takes exactly one value in each solution of the rest,
 * so it is dropped, and so in turn are the gates that only it needed. */
#ifndef SSAT_COUNT_COMPONENTS_H
#define SSAT_COUNT_COMPONENTS_H

#include "analyze/count/cache.h"
#include "analyze/count/propagate.h"

/* Twice a node, plus 1 if it is an unjustified gate and not an open node. The set of its members
 * determines a component's solutions. */
typedef uint32_t ssat_member;

typedef struct ssat_component {
    size_t first; /* In `members`. */
    uint32_t size;
    bool is_hidden; /* It has no shown node, so one solution is as good as all. */
    ssat_key key;
} ssat_component;

typedef struct ssat_splitter {
    ssat_pool *pool;
    ssat_assignment *assignment;
    /* By node; NULL for all zeros. The node decided next has the highest sum of this, its uses, and
     * a little for its open inputs and for what deciding it has achieved before. */
    const int64_t *priority;
    /* Stacks, which the caller cuts back. Component 0 is the whole core. */
    ssat_ids members;
    SSAT_LIST(ssat_component) components;
    /* What the last split found besides: */
    ssat_ids settled; /* Nodes with a slot that got a value, as twice the slot plus the value. */
    ssat_ids unconstrained; /* The slots of free nodes on which nothing depends any more. */
    struct ssat_node_scratch *nodes;
    ssat_key *keys; /* By member. */
    uint32_t *active, *unused, *edges;
} ssat_splitter;

void ssat_splitter_start(ssat_pool *pool, ssat_splitter *splitter, ssat_assignment *assignment);
/* Pushes the parts of a component under the present assignment, the smallest first. */
void ssat_split_component(ssat_splitter *splitter, size_t component);
/* Remember what deciding a node did: it split `component` into the parts from `first_part` on, or
 * it led to a conflict. */
void ssat_note_split(ssat_splitter *splitter, uint32_t node, size_t component, size_t first_part);
void ssat_note_conflict(ssat_splitter *splitter, uint32_t node);
/* The node to decide next in a part that the last split of its members pushed. */
uint32_t ssat_choose_branch(const ssat_splitter *splitter, size_t component);

#endif
