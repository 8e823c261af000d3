#include "convert/gates.h"

/* The image of a node that has no literal yet. A node is absorbed when its only user is a
 * conjunction of which it is a conjunctive part. It then needs no gate of its own, and a chain of
 * one operator becomes one gate. */
#define UNUSED (SSAT_NONE - 2)
#define ABSORBED (SSAT_NONE - 1)
#define NEEDED SSAT_NONE

static bool is_conjunction(const ssat_graph *graph, ssat_formula f) {
    return ssat_node_of(graph, f).kind == (ssat_is_negated(f) ? SSAT_OR : SSAT_AND);
}

static void note_use(ssat_walk *walk, ssat_formula f, bool can_absorb) {
    uint32_t *image = &walk->image[f >> 1];
    if (*image >= UNUSED)
        *image = *image == UNUSED && can_absorb ? ABSORBED : NEEDED;
}

/* Lists the nodes that have no literal yet, and finds those that can be absorbed. */
static void find_new_nodes(ssat_encoder *self, const uint32_t *roots, size_t root_count) {
    ssat_walk *walk = self->walk;
    self->nodes.count = 0;
    for (size_t r = 0; r < root_count; r++) {
        ssat_walk_to(walk, roots[r]);
        for (size_t i = 0; i < walk->order.count; i++) {
            uint32_t number = walk->order.at[i];
            ssat_node node = walk->graph->nodes.at[number];
            SSAT_PUSH(self->pool, self->nodes, number);
            walk->image[number] =
                ssat_map_get(&self->once_absorbed, number) == SSAT_NONE ? UNUSED : NEEDED;
            for (int side = 0; side < 2 && ssat_is_connective(node); side++) {
                ssat_formula part =
                    ssat_negate_if(side ? node.right : node.left, node.kind == SSAT_OR);
                note_use(walk, part, is_conjunction(walk->graph, part));
            }
        }
        note_use(walk, roots[r], false);
    }
}

/* Lets the walk find again the nodes that the last call absorbed. Each is absorbed only once, so
 * that asking for every link of a chain stays linear. */
static void reopen_absorbed(ssat_encoder *self) {
    self->once_absorbed.pool = self->pool;
    for (size_t i = 0; i < self->nodes.count; i++)
        if (self->walk->image[self->nodes.at[i]] == ABSORBED) {
            ssat_map_put(&self->once_absorbed, self->nodes.at[i], 0);
            self->walk->seen[self->nodes.at[i]] = 0;
        }
}

static void push_parts(ssat_encoder *self, ssat_formula conjunction) {
    ssat_node node = ssat_node_of(self->walk->graph, conjunction);
    SSAT_PUSH(self->pool, self->stack, node.right ^ (conjunction & 1));
    SSAT_PUSH(self->pool, self->stack, node.left ^ (conjunction & 1));
}

static uint32_t encode_conjunction(ssat_encoder *self, ssat_formula conjunction) {
    self->conjuncts.count = 0;
    for (push_parts(self, conjunction); self->stack.count;) {
        ssat_formula part = SSAT_POP(self->stack);
        if (self->walk->image[part >> 1] == ABSORBED)
            push_parts(self, part);
        else
            SSAT_PUSH(self->pool, self->conjuncts, ssat_image(self->walk, part));
    }
    return self->add_gate(self->context, &self->conjuncts);
}

void ssat_encode(ssat_encoder *self, uint32_t *roots, size_t root_count) {
    ssat_walk *walk = self->walk;
    reopen_absorbed(self);
    find_new_nodes(self, roots, root_count);
    for (size_t i = 0; i < self->nodes.count; i++) {
        ssat_node node = walk->graph->nodes.at[self->nodes.at[i]];
        if (!ssat_is_connective(node))
            walk->image[self->nodes.at[i]] = self->add_leaf(self->context, node);
    }
    for (size_t i = 0; i < self->nodes.count; i++) {
        uint32_t number = self->nodes.at[i];
        bool is_or = walk->graph->nodes.at[number].kind == SSAT_OR;
        if (walk->image[number] == NEEDED)
            walk->image[number] = encode_conjunction(self, number * 2 + is_or) ^ is_or;
    }
    for (size_t r = 0; r < root_count; r++)
        roots[r] = ssat_image(walk, roots[r]);
}
