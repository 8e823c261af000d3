#include "analyze/traps/tour.h"

#include <string.h>

enum { LANES = SSAT_SORTED_TRAPS, WORDS = LANES / 64 };

typedef struct lanes {
    uint64_t words[WORDS];
} lanes;

/* A fork that is yet to be taken. Cells form lists that share their tails. */
typedef struct errand {
    uint32_t fork, next;
    bool can_oscillate; /* This fork or a later one. */
} errand;

/* A fork that was taken, and the way through it. */
typedef struct turn {
    ssat_way way;
    uint32_t next_way, last_way;
    uint32_t errands;    /* The list after this fork. */
    size_t errand_count; /* The cells in use before the way's own. */
    size_t first_lane;   /* The first trap space that has the way. */
    bool lacks_range;    /* No way before this one oscillates, and one must. */
} turn;

struct ssat_tour {
    ssat_pool *pool;
    const ssat_percolation *net;
    ssat_boxes *boxes;
    const ssat_atlas *atlas;
    ssat_ids order;   /* The nodes that the mutant leaves unsettled, inputs first where possible. */
    lanes *standing;  /* By node. */
    bool *is_stale;   /* By node: an input has changed. */
    bool *is_settled; /* By the mutant. */
    size_t lane_count;
    SSAT_LIST(errand) errands;
    SSAT_LIST(turn) turns;
};

static void order_nodes(ssat_tour *self) {
    const ssat_percolation *net = self->net;
    uint32_t *next_input = ssat_alloc_none(self->pool, net->node_count);
    ssat_ids path = {0};
    for (uint32_t bound = 0; bound < net->bounds->count; bound++) {
        if (self->is_settled[bound] || next_input[bound] != SSAT_NONE)
            continue;
        next_input[bound] = net->first_input[bound];
        for (SSAT_PUSH(self->pool, path, bound); path.count;) {
            uint32_t node = SSAT_LAST(path);
            if (next_input[node] == net->first_input[node + 1]) {
                SSAT_PUSH(self->pool, self->order, SSAT_POP(path));
                continue;
            }
            uint32_t input = net->inputs[next_input[node]++];
            if (!self->is_settled[input] && next_input[input] == SSAT_NONE) {
                next_input[input] = net->first_input[input];
                SSAT_PUSH(self->pool, path, input);
            }
        }
    }
    ssat_release(next_input);
    ssat_release(path.at);
}

ssat_tour *ssat_tour_new(ssat_pool *pool, const ssat_percolation *net, ssat_boxes *boxes) {
    ssat_tour *self = SSAT_NEW(pool, ssat_tour, 1);
    *self = (ssat_tour){pool,
                        net,
                        boxes,
                        .standing = SSAT_NEW(pool, lanes, net->node_count),
                        .is_stale = SSAT_NEW(pool, bool, net->node_count),
                        .is_settled = SSAT_NEW(pool, bool, net->node_count)};
    for (uint32_t n = 0; n < net->node_count; n++) {
        self->is_settled[n] = !ssat_is_unsettled(net, n);
        if (net->values[n] == SSAT_STANDS)
            memset(&self->standing[n], 0xff, sizeof(lanes));
    }
    order_nodes(self);
    return self;
}

/* Lets a node stand wherever its inputs say so. Returns whether that is news. */
static bool raise_node(ssat_tour *self, uint32_t node) {
    const ssat_percolation *net = self->net;
    uint64_t flip = net->decisive[node] ? UINT64_MAX : 0, news = 0;
    lanes all;
    memset(&all, 0xff, sizeof all);
    for (uint32_t e = net->first_input[node]; e < net->first_input[node + 1]; e++)
        for (size_t w = 0; w < WORDS; w++)
            all.words[w] &= self->standing[net->inputs[e]].words[w] ^ flip;
    for (size_t w = 0; w < WORDS; w++) {
        news |= (all.words[w] ^ flip) & ~self->standing[node].words[w];
        self->standing[node].words[w] |= all.words[w] ^ flip;
    }
    return news;
}

static void percolate(ssat_tour *self) {
    const ssat_percolation *net = self->net;
    memset(self->is_stale, true, net->node_count);
    for (bool has_news = true; has_news;) {
        ssat_poll(self->pool);
        has_news = false;
        for (size_t i = 0; i < self->order.count; i++) {
            uint32_t node = self->order.at[i];
            if (!self->is_stale[node])
                continue;
            self->is_stale[node] = false;
            if (!raise_node(self, node))
                continue;
            has_news = true;
            for (uint32_t e = net->first_user[node]; e < net->first_user[node + 1]; e++)
                self->is_stale[net->users[e]] = true;
        }
    }
}

/* Byte i of the result, counted from the least significant, is bit i of `bits`. */
static uint64_t spread(uint8_t bits) {
    uint64_t lone_bits = bits * UINT64_C(0x0101010101010101) & UINT64_C(0x8040201008040201);
    return (lone_bits + UINT64_C(0x7f7f7f7f7f7f7f7f)) >> 7 & UINT64_C(0x0101010101010101);
}

/* Counts the floors and ceilings of eight rows at a time. */
static void write_rows(const ssat_tour *self, uint8_t *cells) {
    const ssat_ids *columns = self->boxes->columns;
    const uint32_t *first_bound = self->net->bounds->first;
    size_t row_size = columns->count * 2;
    for (size_t row = 0; row < self->lane_count; row += 8) {
        size_t row_count = SSAT_MIN(8, self->lane_count - row);
        for (size_t c = 0; c < columns->count; c++) {
            uint64_t lows = 0, highs = 0;
            for (uint32_t w = first_bound[columns->at[c]]; w < first_bound[columns->at[c] + 1];
                 w += 2) {
                lows += spread((uint8_t)(self->standing[w].words[row / 64] >> row % 64));
                highs += spread((uint8_t) ~(self->standing[w + 1].words[row / 64] >> row % 64));
            }
            uint8_t *cell = cells + row * row_size + c * 2;
            for (size_t i = 0; i < row_count; i++, cell += row_size, lows >>= 8, highs >>= 8) {
                cell[0] = (uint8_t)lows;
                cell[1] = (uint8_t)highs;
            }
        }
    }
}

/* Raises the bounds of a turn's way in the lanes that have had it so far. */
static void mark_lanes(ssat_tour *self, const turn *taken) {
    const uint32_t *bounds = ssat_way_bounds(self->atlas, taken->way);
    for (size_t lane = taken->first_lane; lane < self->lane_count; lane = (lane | 63) + 1) {
        size_t length = SSAT_MIN(self->lane_count, (lane | 63) + 1) - lane;
        uint64_t mask = UINT64_MAX >> (64 - length) << lane % 64;
        for (uint32_t i = 0; i < taken->way.bound_count; i++)
            self->standing[bounds[i]].words[lane / 64] |= mask;
    }
}

void ssat_tour_flush(ssat_tour *tour) {
    if (!tour->lane_count)
        return;
    for (size_t i = 0; i < tour->turns.count; i++) {
        mark_lanes(tour, &tour->turns.at[i]);
        tour->turns.at[i].first_lane = 0;
    }
    percolate(tour);
    write_rows(tour, ssat_boxes_add(tour->boxes, tour->lane_count));
    tour->lane_count = 0;
    for (size_t i = 0; i < tour->order.count; i++)
        tour->standing[tour->order.at[i]] = (lanes){0};
}

static bool can_oscillate(const ssat_tour *self, uint32_t errands) {
    return errands != SSAT_NONE && self->errands.at[errands].can_oscillate;
}

/* Moves the last turn to its next way that leads to a wanted trap space. False if it has none. */
static bool take_next_way(ssat_tour *self) {
    turn *last = &SSAT_LAST(self->turns);
    bool takes_any = !last->lacks_range || can_oscillate(self, last->errands);
    while (last->next_way < last->last_way) {
        last->way = self->atlas->ways.at[last->next_way++];
        last->first_lane = self->lane_count;
        if (takes_any || last->way.can_oscillate)
            return true;
    }
    return false;
}

/* Takes the first way of each fork that is left. */
static void descend(ssat_tour *self) {
    for (;;) {
        turn last = SSAT_LAST(self->turns);
        uint32_t errands = last.errands;
        self->errands.count = last.errand_count;
        for (uint32_t i = last.way.fork_count; i-- > 0;) {
            uint32_t fork = ssat_way_forks(self->atlas, last.way)[i];
            errand added = {fork, errands,
                            self->atlas->forks.at[fork].can_oscillate ||
                                can_oscillate(self, errands)};
            errands = (uint32_t)self->errands.count;
            SSAT_PUSH(self->pool, self->errands, added);
        }
        if (errands == SSAT_NONE)
            return;
        const ssat_fork *fork = &self->atlas->forks.at[self->errands.at[errands].fork];
        SSAT_PUSH(self->pool, self->turns,
                  (turn){.next_way = fork->first_way,
                         .last_way = fork->first_way + fork->way_count,
                         .errands = self->errands.at[errands].next,
                         .errand_count = self->errands.count,
                         .lacks_range = last.lacks_range && last.way.is_point});
        take_next_way(self);
    }
}

void ssat_tour_piece(ssat_tour *tour, const ssat_atlas *atlas, ssat_way piece, bool is_oscillating,
                     uint64_t most) {
    if (is_oscillating && !piece.can_oscillate)
        return;
    tour->atlas = atlas;
    SSAT_PUSH(tour->pool, tour->turns,
              (turn){piece, .errands = SSAT_NONE, .first_lane = tour->lane_count,
                     .lacks_range = is_oscillating});
    while (tour->turns.count) {
        descend(tour);
        if (++tour->lane_count == LANES)
            ssat_tour_flush(tour);
        bool goes_on = --most && !tour->boxes->is_cut;
        for (; tour->turns.count; tour->turns.count--) {
            mark_lanes(tour, &SSAT_LAST(tour->turns));
            if (goes_on && take_next_way(tour))
                break;
        }
    }
}
