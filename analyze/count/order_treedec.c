#include "analyze/count/order_treedec.h"

#include "convert/base/map.h"

#include <math.h>

enum {
    LARGEST_CLIQUE = 24,    /* In nodes. A wider gate is joined as a chain. */
    EXACT_FILL_DEGREE = 48, /* With more neighbours, all pairs of them count as fill-in. */
    HUB_DEGREE = 2000,      /* The edges of a neighbour with so many are not looked at. */
    WIDEST_BAG = 150,       /* In nodes. The elimination stops there. */
    BAGS_PER_CENTRE = 400,  /* A tree is halved if it has more bags for each node of its width. */
    TIE_BITS = 12           /* The random low bits of a score. */
};

typedef struct vertex {
    ssat_ids neighbours; /* Once eliminated: the rest of its bag. */
    uint64_t score;
    uint32_t position; /* In the elimination; SSAT_NONE before. */
    uint32_t mark;
    ssat_ids tree; /* The bags next to its own. */
    uint32_t from, weight, distance;
    bool is_cut, is_stale;
} vertex;

typedef struct candidate {
    uint64_t score;
    uint32_t vertex;
} candidate;

typedef struct attempt {
    ssat_pool *pool;
    vertex *vertices; /* By node. */
    ssat_ids nodes, order, queue;
    SSAT_LIST(candidate) heap;
    uint32_t mark;
    uint64_t seed, work;
    ssat_ordering result;
} attempt;

static void join(attempt *self, uint32_t a, uint32_t b) {
    if (a == b)
        return;
    SSAT_PUSH(self->pool, self->vertices[a].neighbours, b);
    SSAT_PUSH(self->pool, self->vertices[b].neighbours, a);
}

/* A gate and its open inputs form a clique. Those of a very wide gate form a chain instead. */
static void build_graph(attempt *self, const ssat_splitter *splitter, size_t first_member) {
    const ssat_cnf *cnf = &splitter->assignment->circuit->cnf;
    for (size_t m = first_member; m < splitter->members.count; m++) {
        uint32_t node = splitter->members.at[m] >> 1;
        ssat_gate gate = cnf->gates.at[node];
        self->queue.count = 0;
        if (!(splitter->members.at[m] & 1)) {
            SSAT_PUSH(self->pool, self->nodes, node);
            SSAT_PUSH(self->pool, self->queue, node);
        }
        for (uint32_t i = 0; i < gate.count; i++)
            if (ssat_is_open(splitter->assignment, cnf->inputs.at[gate.first + i] >> 1))
                SSAT_PUSH(self->pool, self->queue, cnf->inputs.at[gate.first + i] >> 1);
        for (size_t i = 1; i < self->queue.count; i++) {
            join(self, self->queue.at[0], self->queue.at[i]);
            for (size_t j = self->queue.count > LARGEST_CLIQUE ? i - 1 : 1; j < i; j++)
                join(self, self->queue.at[j], self->queue.at[i]);
        }
    }
    for (size_t i = 0; i < self->nodes.count; i++) {
        ssat_sort_unique(&self->vertices[self->nodes.at[i]].neighbours);
        self->vertices[self->nodes.at[i]].position = SSAT_NONE;
        self->work += 40 + self->vertices[self->nodes.at[i]].neighbours.count * 8;
    }
}

static void push_candidate(attempt *self, candidate added) {
    SSAT_PUSH(self->pool, self->heap, added);
    size_t i = self->heap.count - 1;
    for (; i && self->heap.at[(i - 1) / 2].score > added.score; i = (i - 1) / 2)
        self->heap.at[i] = self->heap.at[(i - 1) / 2];
    self->heap.at[i] = added;
}

static candidate pop_candidate(attempt *self) {
    candidate *heap = self->heap.at, best = heap[0], moved = SSAT_POP(self->heap);
    size_t i = 0;
    for (size_t child; (child = 2 * i + 1) < self->heap.count; i = child) {
        child += child + 1 < self->heap.count && heap[child + 1].score < heap[child].score;
        if (heap[child].score >= moved.score)
            break;
        heap[i] = heap[child];
    }
    heap[i] = moved;
    return best;
}

static void mark_all(attempt *self, const ssat_ids *set) {
    self->mark++;
    for (size_t i = 0; i < set->count; i++)
        self->vertices[set->at[i]].mark = self->mark;
}

/* Scores a vertex by the edges that its elimination would add. */
static void rate(attempt *self, uint32_t node) {
    vertex *own = &self->vertices[node];
    uint64_t degree = own->neighbours.count, missing = degree * (degree - 1);
    if (degree <= EXACT_FILL_DEGREE) {
        mark_all(self, &own->neighbours);
        for (size_t i = 0; i < degree; i++) {
            const ssat_ids *next = &self->vertices[own->neighbours.at[i]].neighbours;
            for (size_t j = 0; j < next->count && next->count < HUB_DEGREE; j++)
                missing -= self->vertices[next->at[j]].mark == self->mark;
            self->work += SSAT_MIN(next->count, HUB_DEGREE) / 2;
        }
    }
    self->work += 20;
    own->is_stale = false;
    own->score = (missing + degree) << TIE_BITS | ssat_random(&self->seed) >> (63 - TIE_BITS);
    push_candidate(self, (candidate){own->score, node});
}

static void eliminate(attempt *self, uint32_t node) {
    const ssat_ids *bag = &self->vertices[node].neighbours;
    for (size_t i = 0; i < bag->count; i++) {
        ssat_ids *other = &self->vertices[bag->at[i]].neighbours;
        for (size_t j = 0; j < other->count; j++)
            if (other->at[j] == node)
                other->at[j] = other->at[--other->count];
        mark_all(self, other);
        for (size_t j = 0; j < bag->count; j++)
            if (j != i && self->vertices[bag->at[j]].mark != self->mark)
                SSAT_PUSH(self->pool, *other, bag->at[j]);
        self->work += 10 + other->count + bag->count;
    }
    /* Scoring is costly, so a neighbour gets an optimistic estimate now, and its true score when it
     * reaches the top of the heap. */
    for (size_t i = 0; i < bag->count; i++) {
        vertex *other = &self->vertices[bag->at[i]];
        uint64_t gain =
            (2 * other->neighbours.count + 1 + 2 * (self->vertices[node].score >> TIE_BITS))
            << TIE_BITS;
        uint64_t floor = other->neighbours.count << TIE_BITS;
        other->score = other->score > gain + floor ? other->score - gain
                                                   : floor + other->score % (1 << TIE_BITS);
        other->is_stale = true;
        push_candidate(self, (candidate){other->score, bag->at[i]});
    }
}

static void place(attempt *self, uint32_t node) {
    self->vertices[node].position = (uint32_t)self->order.count;
    SSAT_PUSH(self->pool, self->order, node);
}

/* Whatever is left when bags grow hopelessly wide, or the work too long, becomes one last bag. */
static void eliminate_all(attempt *self, uint64_t work_limit) {
    for (size_t i = 0; i < self->nodes.count; i++)
        rate(self, self->nodes.at[i]);
    double states = 1;
    while (self->heap.count && self->work < work_limit) {
        candidate next = pop_candidate(self);
        const vertex *own = &self->vertices[next.vertex];
        if (own->position != SSAT_NONE || own->score != next.score)
            continue;
        if (own->is_stale) {
            rate(self, next.vertex);
            continue;
        }
        if (own->neighbours.count >= WIDEST_BAG)
            break;
        ssat_tick(self->pool);
        place(self, next.vertex);
        eliminate(self, next.vertex);
        self->result.width = SSAT_MAX(self->result.width, (uint32_t)own->neighbours.count + 1);
        states += exp2((double)own->neighbours.count + 1);
    }
    ssat_ids rest = {0};
    for (size_t i = 0; i < self->nodes.count; i++)
        if (self->vertices[self->nodes.at[i]].position == SSAT_NONE) {
            place(self, self->nodes.at[i]);
            SSAT_PUSH(self->pool, rest, self->nodes.at[i]);
        }
    /* Each of them hangs on the last, whose bag holds them all. */
    for (size_t i = 0; i < rest.count; i++)
        self->vertices[rest.at[i]].neighbours =
            i + 1 < rest.count ? (ssat_ids){&SSAT_LAST(rest), 1, 1} : rest;
    self->result.width = SSAT_MAX(self->result.width, (uint32_t)rest.count);
    self->result.cost = SSAT_MAX(log2(states), (double)rest.count);
}

/* Links each bag to that of its neighbour that went next, and lists the roots. */
static void build_tree(attempt *self, ssat_ids *roots) {
    for (size_t i = 0; i < self->order.count; i++) {
        uint32_t node = self->order.at[i], next = SSAT_NONE;
        vertex *own = &self->vertices[node];
        for (size_t j = 0; j < own->neighbours.count; j++)
            if (self->vertices[own->neighbours.at[j]].position > i)
                next = SSAT_MIN(next, self->vertices[own->neighbours.at[j]].position);
        if (next == SSAT_NONE) {
            SSAT_PUSH(self->pool, *roots, node);
            continue;
        }
        SSAT_PUSH(self->pool, own->tree, self->order.at[next]);
        SSAT_PUSH(self->pool, self->vertices[self->order.at[next]].tree, node);
    }
}

/* Lists in `queue` the bags that can be reached without crossing a cut one. */
static void spread_from(attempt *self, uint32_t start) {
    self->queue.count = 0;
    self->vertices[start].from = start;
    SSAT_PUSH(self->pool, self->queue, start);
    for (size_t i = 0; i < self->queue.count; i++) {
        uint32_t node = self->queue.at[i];
        vertex *own = &self->vertices[node];
        own->weight = 1;
        for (size_t j = 0; j < own->tree.count; j++)
            if (own->tree.at[j] != own->from && !self->vertices[own->tree.at[j]].is_cut) {
                self->vertices[own->tree.at[j]].from = node;
                SSAT_PUSH(self->pool, self->queue, own->tree.at[j]);
            }
    }
}

/* The centroid of the tree: no part that it leaves has more than half of the bags. */
static uint32_t find_centre(attempt *self, uint32_t start) {
    spread_from(self, start);
    for (size_t i = self->queue.count; i-- > 1;) {
        const vertex *own = &self->vertices[self->queue.at[i]];
        if ((size_t)own->weight * 2 > self->queue.count)
            return self->queue.at[i];
        self->vertices[own->from].weight += own->weight;
    }
    return start;
}

/* Gives `depth` to the nodes of a bag that have none, and returns the depth for the bags beyond. */
static uint32_t claim_bag(attempt *self, uint32_t node, uint32_t depth) {
    const ssat_ids *bag = &self->vertices[node].neighbours;
    bool has_new = false;
    for (size_t i = 0; i <= bag->count; i++) {
        uint32_t *own = &self->result.depth[i < bag->count ? bag->at[i] : node];
        has_new |= *own == SSAT_NONE;
        *own = SSAT_MIN(*own, depth);
    }
    return depth + has_new;
}

/* A long thin tree is halved again and again, or the search would take it one bag at a time. */
static void measure_depths(attempt *self) {
    ssat_ids starts = {0};
    build_tree(self, &starts);
    while (starts.count) {
        uint32_t start = SSAT_POP(starts), depth = self->vertices[start].distance,
                 centre = find_centre(self, start);
        vertex *own = &self->vertices[centre];
        own->distance = depth;
        if (self->queue.count > (size_t)BAGS_PER_CENTRE * self->result.width) {
            own->is_cut = true;
            depth = claim_bag(self, centre, depth);
            for (size_t j = 0; j < own->tree.count; j++)
                if (!self->vertices[own->tree.at[j]].is_cut) {
                    self->vertices[own->tree.at[j]].distance = depth;
                    SSAT_PUSH(self->pool, starts, own->tree.at[j]);
                }
            continue;
        }
        spread_from(self, centre);
        for (size_t i = 0; i < self->queue.count; i++) {
            vertex *each = &self->vertices[self->queue.at[i]];
            each->distance =
                claim_bag(self, self->queue.at[i], self->vertices[each->from].distance);
        }
    }
}

ssat_ordering ssat_order_nodes(ssat_pool *pool, const ssat_circuit *circuit, uint64_t effort) {
    enum { WORK_PER_NODE = 5000 }; /* What one attempt may take beyond `effort`. */
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_assignment assignment;
    ssat_splitter splitter;
    ssat_assignment_start(scratch, &assignment, circuit);
    ssat_splitter_start(scratch, &splitter, &assignment);
    uint32_t node_count = circuit->core_end;
    size_t member_count = splitter.members.count;
    if (!assignment.is_refuted)
        ssat_split_component(&splitter, 0);
    uint64_t seed = effort;
    ssat_ordering best = {0};
    for (uint64_t work = 0; !best.depth || work < effort;) {
        attempt self = {.pool = ssat_pool_child(pool), .seed = ssat_random(&seed)};
        self.vertices = SSAT_NEW(self.pool, vertex, node_count);
        build_graph(&self, &splitter, member_count);
        eliminate_all(&self, effort + (uint64_t)node_count * WORK_PER_NODE);
        if (!best.depth || self.result.cost < best.cost) {
            self.result.depth = ssat_alloc_none(pool, node_count);
            measure_depths(&self);
            ssat_release(best.depth);
            best = self.result;
        }
        work += self.work + node_count;
        ssat_pool_free(self.pool);
    }
    ssat_pool_free(scratch);
    return best;
}
