#include "analyze/explain/negative_cycle.h"

/* The search runs against the arcs. A place is twice a variable, plus 1 if the way from there to
 * the start is negative. */
typedef struct finder {
    ssat_pool *pool;
    const ssat_arcs *arcs;
    uint32_t *first_arc; /* By target, and one more. */
    uint32_t *targets;   /* By variable: how many are left. */
    bool *is_dropped;
    uint32_t *onward; /* By place: the next on the way to the start; SSAT_NONE if not reached. */
    ssat_ids queue;
} finder;

/* Drops a variable that is on no negative cycle, and all that only lead to dropped ones. */
static void drop(finder *self, uint32_t variable) {
    self->queue.count = 0;
    SSAT_PUSH(self->pool, self->queue, variable);
    self->is_dropped[variable] = true;
    while (self->queue.count) {
        uint32_t target = SSAT_POP(self->queue);
        for (uint32_t i = self->first_arc[target]; i < self->first_arc[target + 1]; i++) {
            uint32_t source = self->arcs->at[i].source;
            if (!--self->targets[source] && !self->is_dropped[source]) {
                self->is_dropped[source] = true;
                SSAT_PUSH(self->pool, self->queue, source);
            }
        }
    }
}

static bool has_negative_way_back(finder *self, uint32_t start) {
    self->queue.count = 0;
    SSAT_PUSH(self->pool, self->queue, start * 2);
    self->onward[start * 2] = start * 2;
    for (size_t next = 0; next < self->queue.count; next++) {
        uint32_t place = self->queue.at[next];
        ssat_tick(self->pool);
        for (uint32_t i = self->first_arc[place / 2]; i < self->first_arc[place / 2 + 1]; i++) {
            ssat_arc arc = self->arcs->at[i];
            for (uint32_t inhibits = 0; inhibits < 2 && !self->is_dropped[arc.source]; inhibits++) {
                uint32_t before = arc.source * 2 + ((place & 1) ^ inhibits);
                if (arc.sign & (inhibits ? SSAT_INHIBITS : SSAT_ACTIVATES) &&
                    self->onward[before] == SSAT_NONE) {
                    self->onward[before] = place;
                    SSAT_PUSH(self->pool, self->queue, before);
                }
            }
        }
        if (self->onward[start * 2 + 1] != SSAT_NONE)
            return true;
    }
    for (size_t i = 0; i < self->queue.count; i++)
        self->onward[self->queue.at[i]] = SSAT_NONE;
    return false;
}

/* The way passes no place twice, so it is negative between the two visits to the first variable
 * that it repeats. */
static ssat_arcs cut_out_cycle(const finder *self, ssat_pool *pool, uint32_t start,
                               size_t variable_count) {
    bool *is_passed = SSAT_NEW(self->pool, bool, variable_count);
    uint32_t end = start * 2 + 1;
    for (; !is_passed[end / 2]; end = self->onward[end])
        is_passed[end / 2] = true;
    uint32_t first = end ^ 1;
    for (uint32_t place = first; place != end; place = self->onward[place])
        first = SSAT_MIN(first, place);
    ssat_arcs loop = {0};
    uint32_t place = first;
    do {
        uint32_t next = self->onward[place];
        SSAT_PUSH(
            pool, loop,
            (ssat_arc){place / 2, next / 2, (place ^ next) & 1 ? SSAT_INHIBITS : SSAT_ACTIVATES});
        place = next == end ? end ^ 1 : next;
    } while (place != first);
    return loop;
}

ssat_arcs ssat_find_negative_cycle(ssat_pool *pool, const ssat_arcs *arcs, size_t variable_count) {
    ssat_pool *scratch = ssat_pool_child(pool);
    finder self = {scratch,
                   arcs,
                   SSAT_NEW(scratch, uint32_t, variable_count + 1),
                   SSAT_NEW(scratch, uint32_t, variable_count),
                   SSAT_NEW(scratch, bool, variable_count),
                   ssat_alloc_none(scratch, 2 * variable_count)};
    for (size_t i = 0; i < arcs->count; i++) {
        self.first_arc[arcs->at[i].target + 1]++;
        self.targets[arcs->at[i].source]++;
    }
    for (size_t v = 0; v < variable_count; v++)
        self.first_arc[v + 1] += self.first_arc[v];
    for (uint32_t v = 0; v < variable_count; v++)
        if (!self.targets[v] && !self.is_dropped[v])
            drop(&self, v);
    ssat_arcs loop = {0};
    for (uint32_t v = 0; v < variable_count && !loop.count; v++) {
        if (self.is_dropped[v])
            continue;
        if (has_negative_way_back(&self, v))
            loop = cut_out_cycle(&self, pool, v, variable_count);
        else
            drop(&self, v);
    }
    ssat_pool_free(scratch);
    return loop;
}
