#include "analyze/decide/simulate.h"

#include "convert/base/map.h"

#include <string.h>

static ssat_lanes in_all_lanes(ssat_lanes values, int lane) {
    return values >> lane & 1 ? UINT64_MAX : 0;
}

ssat_simulation *ssat_simulation_new(ssat_pool *pool, ssat_space space,
                                     const ssat_formula *formulas, size_t count) {
    ssat_simulation *self = SSAT_NEW(pool, ssat_simulation, 1);
    *self = (ssat_simulation){pool, space.layout, .seed = 1};
    SSAT_RESERVE(pool, self->variables, 1);
    ssat_tested_variables(space, formulas, count, &self->variables);
    self->bits = ssat_bits_of(pool, space.layout, &self->variables);
    ssat_walk *walk = space.walk;
    ssat_walk_restart(walk);
    SSAT_PUSH(pool, self->nodes, (ssat_node){SSAT_CONSTANT, 0, 0});
    for (size_t r = 0; r < count; r++) {
        ssat_walk_to(walk, formulas[r]);
        for (size_t i = 0; i < walk->order.count; i++) {
            ssat_node node = space.graph->nodes.at[walk->order.at[i]];
            if (ssat_is_connective(node))
                node = (ssat_node){node.kind, ssat_image(walk, node.left),
                                   ssat_image(walk, node.right)};
            else
                node.left = (uint32_t)ssat_place_of_bit(&self->bits, node.left);
            walk->image[walk->order.at[i]] = (uint32_t)self->nodes.count * 2;
            SSAT_PUSH(pool, self->nodes, node);
        }
        SSAT_PUSH(pool, self->roots, ssat_image(walk, formulas[r]));
    }
    self->states = SSAT_NEW(pool, ssat_lanes, self->bits.count);
    self->values = SSAT_NEW(pool, ssat_lanes, self->nodes.count);
    return self;
}

/* The further a lane is from the middle, the likelier is the level at its end of the range. */
static int draw_level(ssat_simulation *self, int span, int lane) {
    uint64_t random = ssat_random(&self->seed);
    int lean = lane * 2 + 1 - SSAT_LANE_COUNT;
    if ((int)(random % SSAT_LANE_COUNT) < lean * lean / SSAT_LANE_COUNT)
        return lean > 0 ? span : 0;
    return (int)(random / SSAT_LANE_COUNT % (uint64_t)(span + 1));
}

void ssat_simulation_draw(ssat_simulation *self) {
    memset(self->states, 0, self->bits.count * sizeof *self->states);
    ssat_lanes *own = self->states;
    for (size_t i = 0; i < self->variables.count; i++) {
        const ssat_coding *coding = self->layout->supports[self->variables.at[i]].coding;
        ssat_tick(self->pool);
        for (int lane = 0; lane < SSAT_LANE_COUNT; lane++) {
            bool word[SSAT_MOST_BITS];
            ssat_canonical_word(coding, draw_level(self, coding->span, lane), word);
            for (int k = 0; k < coding->width; k++)
                own[k] |= (ssat_lanes)word[k] << lane;
        }
        own += coding->width;
    }
}

static ssat_lanes value_of(const ssat_lanes *values, ssat_formula f) {
    return values[f >> 1] ^ in_all_lanes(f, 0);
}

void ssat_simulation_evaluate(ssat_simulation *self) {
    ssat_lanes *values = self->values;
    ssat_poll(self->pool);
    for (size_t i = 1; i < self->nodes.count; i++) {
        ssat_node node = self->nodes.at[i];
        if (!ssat_is_connective(node)) {
            values[i] = self->states[node.left];
            continue;
        }
        ssat_lanes left = value_of(values, node.left), right = value_of(values, node.right);
        values[i] = node.kind == SSAT_AND ? left & right : left | right;
    }
}

ssat_lanes ssat_simulation_value(const ssat_simulation *self, size_t formula) {
    return value_of(self->values, self->roots.at[formula]);
}

static int pick_lane(ssat_simulation *self, ssat_lanes among) {
    int lane = (int)(ssat_random(&self->seed) % SSAT_LANE_COUNT);
    while (!(among >> lane & 1))
        lane = (lane + 1) % SSAT_LANE_COUNT;
    return lane;
}

/* Lane after lane, takes more of the variables in which two lanes differ from the second. Returns
 * how many differ. */
static size_t blend(ssat_simulation *self, int first, int second) {
    size_t differing = 0, seen = 0;
    for (int is_counted = 0; is_counted < 2; is_counted++) {
        ssat_lanes *own = self->states;
        for (size_t i = 0; i < self->variables.count; i++) {
            int width = self->layout->supports[self->variables.at[i]].coding->width;
            bool differs = false;
            for (int k = 0; k < width; k++)
                differs |= (own[k] >> first ^ own[k] >> second) & 1;
            ssat_lanes later = is_counted && differs
                                   ? ~UINT64_C(1) << (seen++ * (SSAT_LANE_COUNT - 1) / differing)
                                   : 0;
            for (int k = 0; k < width && is_counted; k++)
                own[k] =
                    (in_all_lanes(own[k], first) & ~later) | (in_all_lanes(own[k], second) & later);
            differing += differs && !is_counted;
            own += width;
        }
    }
    return differing;
}

bool ssat_simulation_find_edge(ssat_simulation *self, size_t formula) {
    ssat_lanes holds = ssat_simulation_value(self, formula);
    if (!holds || !~holds)
        return false;
    if (ssat_random(&self->seed) & 1)
        holds = ~holds;
    int near = pick_lane(self, holds), far = pick_lane(self, ~holds);
    for (size_t differing = SIZE_MAX; differing >= SSAT_LANE_COUNT;) {
        differing = blend(self, near, far);
        ssat_simulation_evaluate(self);
        holds = ssat_simulation_value(self, formula);
        far = __builtin_ctzll(holds ^ in_all_lanes(holds, 0));
        near = far - 1;
    }
    for (size_t i = 0; i < self->bits.count; i++)
        self->states[i] = in_all_lanes(self->states[i], near);
    return true;
}
