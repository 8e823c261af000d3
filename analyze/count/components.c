#include "analyze/count/components.h"

#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <stdlib.h>

#define DROPPED SSAT_NONE
/* What adds to the score of a branch node. */
enum {
    USE_WEIGHT = 160,     /* Each active gate that reads it. */
    INPUT_WEIGHT = 32,    /* Each of its open inputs. */
    IMPACT_PER_BIT = 256, /* Each doubling of the nodes that deciding it removed. */
    CONFLICT_IMPACT = 10 * IMPACT_PER_BIT, /* A conflict instead. */
    IMPACT_MEMORY = 8 /* The impact is a running mean over about so many decisions. */
};

typedef struct ssat_node_scratch {
    uint32_t uses;                 /* By active gates, plus 1 if it is shown. */
    uint32_t root;                 /* Union-find; DROPPED for a dropped node. */
    uint32_t first_edge, end_edge; /* Its open inputs. */
    uint32_t part;                 /* For a root. */
    uint32_t impact;               /* A running mean over the times that it was decided. */
} node_scratch;

void ssat_splitter_start(ssat_pool *pool, ssat_splitter *self, ssat_assignment *assignment) {
    const ssat_circuit *circuit = assignment->circuit;
    uint32_t count = circuit->core_end;
    *self = (ssat_splitter){
        .pool = pool,
        .assignment = assignment,

        .nodes = SSAT_NEW(pool, node_scratch, count),
        .keys = SSAT_NEW(pool, ssat_key, (size_t)count * 2),
        .active = SSAT_NEW(pool, uint32_t, count),
        .unused = SSAT_NEW(pool, uint32_t, count),
        .edges = SSAT_NEW(pool, uint32_t, circuit->first_user[(size_t)count * 2] + 1)};
    uint64_t seed = 0;
    for (size_t member = 0; member < (size_t)count * 2; member++) {
        self->keys[member].low = ssat_random(&seed);
        self->keys[member].high = ssat_random(&seed);
    }
    SSAT_RESERVE(pool, self->members, (size_t)count * 2);
    SSAT_RESERVE(pool, self->settled, circuit->slots.count);
    SSAT_RESERVE(pool, self->unconstrained, circuit->slots.count);
    for (uint32_t node = 1; node < count; node++)
        SSAT_PUSH(pool, self->members, node * 2);
    SSAT_PUSH(pool, self->components, (ssat_component){.size = count - 1});
}

/* Keeps the members that are open or unjustified, and returns how many. */
static uint32_t find_active(ssat_splitter *self, ssat_component whole) {
    const ssat_assignment *assignment = self->assignment;
    const ssat_circuit *circuit = assignment->circuit;
    const ssat_member *members = self->members.at + whole.first;
    uint32_t count = 0;
    for (uint32_t i = 0; i < whole.size; i++) {
        uint32_t node = members[i] >> 1;
        bool is_open = ssat_is_open(assignment, node);
        if (is_open || ssat_is_unjustified(assignment, node)) {
            self->active[count++] = node * 2 + !is_open;
            self->nodes[node].uses = circuit->is_kept[node];
            self->nodes[node].root = node;
            self->nodes[node].part = SSAT_NONE;
        }
        if (!is_open && !(members[i] & 1) && circuit->slot_of[node] != SSAT_NONE)
            self->settled.at[self->settled.count++] =
                circuit->slot_of[node] * 2 + assignment->holds[(size_t)node * 2];
    }
    return count;
}

static void gather_edges(ssat_splitter *self, uint32_t count) {
    const bool *holds = self->assignment->holds;
    const ssat_cnf *cnf = &self->assignment->circuit->cnf;
    node_scratch *nodes = self->nodes;
    uint32_t *edges = self->edges, end = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t node = self->active[i] >> 1;
        ssat_gate gate = cnf->gates.at[node];
        nodes[node].first_edge = end;
        /* An active gate has no false input, so those that are not true are open. */
        for (uint32_t j = 0; j < gate.count; j++) {
            ssat_literal input = cnf->inputs.at[gate.first + j];
            edges[end] = input >> 1;
            end += !holds[input];
        }
        nodes[node].end_edge = end;
    }
    for (uint32_t e = 0; e < end; e++)
        nodes[edges[e]].uses++;
    self->assignment->work += (uint64_t)count * 3 + (uint64_t)end * 2;
}

static void drop_unused(ssat_splitter *self, uint32_t count) {
    const ssat_circuit *circuit = self->assignment->circuit;
    node_scratch *nodes = self->nodes;
    uint32_t waiting = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t node = self->active[i] >> 1;
        /* A shown free node has the one use that being shown gives it. */
        bool is_alone = nodes[node].uses == 1 && circuit->is_shown[node] &&
                        ssat_is_free(circuit->cnf.gates.at[node]);
        if (!(self->active[i] & 1) && (!nodes[node].uses || is_alone))
            self->unused[waiting++] = node;
    }
    while (waiting) {
        uint32_t node = self->unused[--waiting];
        nodes[node].root = DROPPED;
        if (nodes[node].first_edge == nodes[node].end_edge && circuit->slot_of[node] != SSAT_NONE)
            self->unconstrained.at[self->unconstrained.count++] = circuit->slot_of[node];
        for (uint32_t e = nodes[node].first_edge; e < nodes[node].end_edge; e++)
            if (--nodes[self->edges[e]].uses == 0)
                self->unused[waiting++] = self->edges[e];
    }
}

static inline uint32_t find_root(node_scratch *nodes, uint32_t node) {
    while (nodes[node].root != node)
        node = nodes[node].root = nodes[nodes[node].root].root;
    return node;
}

/* Joins each gate with its inputs, takes the dropped nodes out, and returns how many remain. */
static uint32_t connect(ssat_splitter *self, uint32_t count) {
    node_scratch *nodes = self->nodes;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t node = self->active[i] >> 1;
        if (nodes[node].root == DROPPED)
            continue;
        self->active[kept++] = self->active[i];
        uint32_t root = find_root(nodes, node);
        for (uint32_t e = nodes[node].first_edge; e < nodes[node].end_edge; e++) {
            uint32_t other = find_root(nodes, self->edges[e]);
            nodes[SSAT_MAX(root, other)].root = SSAT_MIN(root, other);
            root = SSAT_MIN(root, other);
        }
    }
    return kept;
}

static inline void add_member(const ssat_splitter *self, ssat_component *part, ssat_member member) {
    part->size++;
    part->key.low += self->keys[member].low;
    part->key.high += self->keys[member].high;
    if (part->is_hidden && !(member & 1) && self->assignment->circuit->is_shown[member >> 1])
        part->is_hidden = false;
}

static int compare_sizes(const void *a, const void *b, void *unused) {
    (void)unused;
    const ssat_component *left = a, *right = b;
    if (left->size != right->size)
        return left->size < right->size ? -1 : 1;
    return left->first < right->first ? -1 : 1;
}

static void push_parts(ssat_splitter *self, uint32_t count) {
    node_scratch *nodes = self->nodes;
    size_t first_part = self->components.count;
    uint32_t *part_of = self->unused;
    for (uint32_t i = 0; i < count; i++) {
        node_scratch *root = &nodes[find_root(nodes, self->active[i] >> 1)];
        if (root->part == SSAT_NONE) {
            root->part = (uint32_t)(self->components.count - first_part);
            SSAT_PUSH(self->pool, self->components,
                      (ssat_component){.is_hidden = self->assignment->circuit->is_projected});
        }
        part_of[i] = root->part;
        add_member(self, &self->components.at[first_part + root->part], self->active[i]);
    }
    SSAT_RESERVE(self->pool, self->members, self->members.count + count);
    ssat_component *parts = self->components.at + first_part;
    size_t part_count = self->components.count - first_part;
    for (size_t p = 0; p < part_count; p++)
        parts[p].first = self->members.count += parts[p].size;
    for (uint32_t i = count; i-- > 0;)
        self->members.at[--parts[part_of[i]].first] = self->active[i];
    if (part_count > 1)
        ssat_sort(parts, part_count, sizeof *parts, compare_sizes, NULL);
}

void ssat_split_component(ssat_splitter *self, size_t component) {
    self->settled.count = self->unconstrained.count = 0;
    uint32_t count = find_active(self, self->components.at[component]);
    self->assignment->work += 20 + self->components.at[component].size;
    gather_edges(self, count);
    drop_unused(self, count);
    push_parts(self, connect(self, count));
}

static void note_impact(ssat_splitter *self, uint32_t node, uint32_t impact) {
    uint32_t *mean = &self->nodes[node].impact;
    *mean = (*mean * (IMPACT_MEMORY - 1) + impact) / IMPACT_MEMORY;
}

/* The impact is about the logarithm of how much smaller the largest part became. */
void ssat_note_split(ssat_splitter *self, uint32_t node, size_t component, size_t first_part) {
    uint32_t left = self->components.count > first_part ? SSAT_LAST(self->components).size : 0;
    uint64_t gain = 1 + (uint64_t)self->components.at[component].size - left;
    uint32_t bits = 63 - (uint32_t)__builtin_clzll(gain);
    note_impact(self, node,
                bits * IMPACT_PER_BIT + (uint32_t)(gain * IMPACT_PER_BIT >> bits) - IMPACT_PER_BIT);
}

void ssat_note_conflict(ssat_splitter *self, uint32_t node) {
    note_impact(self, node, CONFLICT_IMPACT);
}

uint32_t ssat_choose_branch(const ssat_splitter *self, size_t component) {
    const ssat_circuit *circuit = self->assignment->circuit;
    ssat_component part = self->components.at[component];
    bool must_be_shown = circuit->is_projected && !part.is_hidden;
    uint32_t best = SSAT_NONE;
    int64_t best_score = INT64_MIN;
    for (uint32_t i = 0; i < part.size; i++) {
        uint32_t member = self->members.at[part.first + i], node = member >> 1;
        if (member & 1 || (must_be_shown && !circuit->is_shown[node]))
            continue;
        const node_scratch *own = &self->nodes[node];
        int64_t score = (own->uses + (self->priority ? self->priority[node] : 0)) * USE_WEIGHT +
                        (int64_t)(own->end_edge - own->first_edge) * INPUT_WEIGHT + own->impact;
        if (score > best_score) {
            best = node;
            best_score = score;
        }
    }
    return best;
}
