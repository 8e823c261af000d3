#include "analyze/traps/parts.h"

#include "convert/base/map.h"

#include <string.h>

/* An unsettled unit of the run that is being split. */
typedef struct vertex {
    uint32_t first_edge, next_edge, last_edge; /* To the units that feed it. */
    uint32_t visit, low;                       /* As in Tarjan's algorithm; `visit` is 0 before. */
    uint32_t group;                            /* SSAT_NONE until that is complete. */
    bool is_wanted;
    ssat_key key;
} vertex;

/* A strongly connected set of vertices. Groups are numbered so that feeders come first. */
typedef struct group {
    uint32_t first, count; /* In `members`. */
    uint32_t leader;       /* Toward the group that stands for its part. */
    uint32_t part;
    uint32_t source; /* For a leader: the best source of its part so far. */
    uint32_t urgency;
    bool is_live, is_source;
} group;

typedef struct ssat_part_scratch {
    vertex *vertices; /* By unit. */
    group *groups;
    ssat_key *keys; /* By node. */
    uint32_t *urgency;
    uint32_t *edges, *open, *members, *path, *waiting;
    uint32_t open_count, member_count, group_count, visit_count;
} scratch;

static void rank_units(ssat_parts *self) {
    const ssat_percolation *net = self->net;
    for (uint32_t n = 0; n < net->bounds->count; n++)
        self->scratch->urgency[self->unit_of[n]] += net->first_user[n + 1] - net->first_user[n];
}

ssat_parts *ssat_parts_new(ssat_pool *pool, ssat_percolation *net) {
    const ssat_bounds *bounds = net->bounds;
    uint32_t variable_count = (uint32_t)bounds->model->variables.count;
    uint32_t count = variable_count + net->node_count - bounds->count;
    ssat_parts *self = SSAT_NEW(pool, ssat_parts, 1);
    *self = (ssat_parts){.net = net,
                         .units = SSAT_NEW(pool, uint32_t, count),
                         .unit_count = count,
                         .first_node = SSAT_NEW(pool, uint32_t, count + 1),
                         .unit_of = SSAT_NEW(pool, uint32_t, net->node_count),
                         .is_shown = SSAT_NEW(pool, bool, count),
                         .scratch = SSAT_NEW(pool, scratch, 1)};
    *self->scratch = (scratch){.vertices = SSAT_NEW(pool, vertex, count),
                               .groups = SSAT_NEW(pool, group, count),
                               .keys = SSAT_NEW(pool, ssat_key, net->node_count),
                               .urgency = SSAT_NEW(pool, uint32_t, count),
                               .edges = SSAT_NEW(pool, uint32_t, net->first_input[net->node_count]),
                               .open = SSAT_NEW(pool, uint32_t, count),
                               .members = SSAT_NEW(pool, uint32_t, count),
                               .path = SSAT_NEW(pool, uint32_t, count),
                               .waiting = SSAT_NEW(pool, uint32_t, count)};
    uint64_t seed = 0;
    for (uint32_t unit = 0; unit < count; unit++) {
        self->units[unit] = unit;
        self->first_node[unit + 1] =
            unit < variable_count ? bounds->first[unit + 1] : self->first_node[unit] + 1;
        for (uint32_t n = self->first_node[unit]; n < self->first_node[unit + 1]; n++) {
            self->unit_of[n] = unit;
            self->scratch->keys[n].low = ssat_random(&seed);
            self->scratch->keys[n].high = ssat_random(&seed);
        }
    }
    rank_units(self);
    return self;
}

/* Makes the vertices, and moves the settled units to the end of the run. */
static void gather(ssat_parts *self, uint32_t *run, uint32_t count) {
    const ssat_percolation net = *self->net;
    scratch *own = self->scratch;
    uint32_t edge_count = 0, open_count = 0, end = count;
    for (uint32_t i = count; i-- > 0;) {
        uint32_t unit = run[i];
        vertex made = {.first_edge = edge_count, .next_edge = edge_count, .group = SSAT_NONE};
        bool is_open = false;
        for (uint32_t n = self->first_node[unit]; n < self->first_node[unit + 1]; n++) {
            if (!ssat_is_unsettled(&net, n))
                continue;
            is_open = true;
            made.is_wanted |= net.required[n] != SSAT_UNSETTLED;
            made.key.low += own->keys[n].low;
            made.key.high += own->keys[n].high;
            for (uint32_t e = net.first_input[n]; e < net.first_input[n + 1]; e++)
                if (ssat_is_unsettled(&net, net.inputs[e]))
                    own->edges[edge_count++] = self->unit_of[net.inputs[e]];
        }
        if (!is_open) {
            run[--end] = unit;
            continue;
        }
        made.last_edge = edge_count;
        made.is_wanted |= self->is_shown[unit];
        own->vertices[unit] = made;
        own->open[open_count++] = unit;
    }
    own->open_count = open_count;
    own->member_count = own->group_count = own->visit_count = 0;
    self->net->work += count + 4 * (open_count + edge_count);
}

/* Tarjan's algorithm, with a stack of its own. */
static void find_groups(scratch *own, uint32_t start) {
    vertex *vertices = own->vertices;
    uint32_t depth = 0, waiting_count = 0;
    for (own->path[depth++] = start; depth;) {
        uint32_t unit = own->path[depth - 1];
        vertex *top = &vertices[unit];
        if (!top->visit) {
            top->visit = top->low = ++own->visit_count;
            own->waiting[waiting_count++] = unit;
        }
        for (; top->next_edge < top->last_edge; top->next_edge++) {
            const vertex *feeder = &vertices[own->edges[top->next_edge]];
            if (!feeder->visit)
                break;
            if (feeder->group == SSAT_NONE)
                top->low = SSAT_MIN(top->low, feeder->low);
        }
        if (top->next_edge < top->last_edge) {
            own->path[depth++] = own->edges[top->next_edge];
            continue;
        }
        depth--;
        if (top->low != top->visit)
            continue;
        uint32_t first = own->member_count, number = own->group_count++;
        while (top->group == SSAT_NONE) {
            uint32_t member = own->members[own->member_count++] = own->waiting[--waiting_count];
            vertices[member].group = number;
        }
        own->groups[number] = (group){first, own->member_count - first, number, .part = SSAT_NONE,
                                      .source = SSAT_NONE};
    }
}

static uint32_t leader_of(group *groups, uint32_t number) {
    while (groups[number].leader != number)
        number = groups[number].leader = groups[groups[number].leader].leader;
    return number;
}

static bool matters(const ssat_parts *self, const group *each) {
    const scratch *own = self->scratch;
    bool is_loop = each->count > 1;
    for (uint32_t i = each->first; i < each->first + each->count; i++) {
        const vertex *member = &own->vertices[own->members[i]];
        if (member->is_wanted || (is_loop && !self->ignores_hidden_loops))
            return true;
        for (uint32_t e = member->first_edge; e < member->last_edge; e++)
            is_loop |= own->edges[e] == own->members[i];
    }
    return is_loop && !self->ignores_hidden_loops;
}

/* Marks the groups that matter and those that feed them, and joins each to its feeders. */
static void join_groups(const ssat_parts *self) {
    scratch *own = self->scratch;
    for (uint32_t number = own->group_count; number-- > 0;) {
        group *each = &own->groups[number];
        each->is_live = each->is_source = each->is_live || matters(self, each);
        if (!each->is_live)
            continue;
        uint32_t leader = leader_of(own->groups, number);
        for (uint32_t i = each->first; i < each->first + each->count; i++) {
            const vertex *member = &own->vertices[own->members[i]];
            each->urgency = SSAT_MAX(each->urgency, own->urgency[own->members[i]]);
            for (uint32_t e = member->first_edge; e < member->last_edge; e++) {
                uint32_t feeder = own->vertices[own->edges[e]].group;
                if (feeder == number)
                    continue;
                each->is_source = false;
                own->groups[feeder].is_live = true;
                own->groups[leader_of(own->groups, feeder)].leader = leader;
            }
        }
    }
}

/* Appends the parts with their sizes and keys, and chooses their sources. */
static void measure_parts(ssat_parts *self) {
    scratch *own = self->scratch;
    for (uint32_t number = 0; number < own->group_count; number++) {
        group *each = &own->groups[number];
        if (!each->is_live)
            continue;
        group *leader = &own->groups[leader_of(own->groups, number)];
        if (leader->part == SSAT_NONE) {
            leader->part = (uint32_t)self->found.count;
            SSAT_PUSH(self->net->pool, self->found, (ssat_trap_part){0});
        }
        ssat_trap_part *part = &self->found.at[leader->part];
        part->count += each->count;
        for (uint32_t i = each->first; i < each->first + each->count; i++) {
            part->key.low += own->vertices[own->members[i]].key.low;
            part->key.high += own->vertices[own->members[i]].key.high;
        }
        if (each->is_source &&
            (leader->source == SSAT_NONE || each->urgency > own->groups[leader->source].urgency)) {
            leader->source = number;
            part->source_count = each->count;
        }
    }
}

static void drop(ssat_parts *self, uint32_t unit) {
    for (uint32_t n = self->first_node[unit]; n < self->first_node[unit + 1]; n++)
        if (ssat_is_unsettled(self->net, n))
            ssat_settle(self->net, n, SSAT_DROPPED);
}

/* Rewrites the run: each part with its source first, and then the dropped units. */
static void arrange(ssat_parts *self, uint32_t first, size_t first_part) {
    scratch *own = self->scratch;
    for (size_t p = first_part; p < self->found.count; p++) {
        ssat_trap_part *part = &self->found.at[p];
        part->first = first;
        first += part->count;
        part->count = part->source_count;
    }
    for (uint32_t number = 0; number < own->group_count; number++) {
        const group *each = &own->groups[number];
        uint32_t home = first;
        if (each->is_live) {
            const group *leader = &own->groups[leader_of(own->groups, number)];
            ssat_trap_part *part = &self->found.at[leader->part];
            home = part->first + (leader->source == number ? 0 : part->count);
            part->count += leader->source == number ? 0 : each->count;
        } else {
            first += each->count;
        }
        for (uint32_t i = 0; i < each->count; i++) {
            self->units[home + i] = own->members[each->first + i];
            if (!each->is_live)
                drop(self, own->members[each->first + i]);
        }
    }
    self->net->propagated = self->net->trail_size;
}

void ssat_split_parts(ssat_parts *parts, uint32_t first, uint32_t count) {
    scratch *own = parts->scratch;
    gather(parts, parts->units + first, count);
    for (uint32_t i = 0; i < own->open_count; i++)
        if (!own->vertices[own->open[i]].visit)
            find_groups(own, own->open[i]);
    join_groups(parts);
    size_t first_part = parts->found.count;
    measure_parts(parts);
    arrange(parts, first, first_part);
}
