#include "convert/base/digraph.h"

#include <string.h>

ssat_digraph ssat_digraph_from_lists(ssat_pool *pool, const ssat_ids *successors,
                                     size_t vertex_count) {
    uint32_t *first = SSAT_NEW(pool, uint32_t, vertex_count + 1);
    for (size_t v = 0; v < vertex_count; v++)
        first[v + 1] = first[v] + (uint32_t)successors[v].count;
    uint32_t *heads = SSAT_NEW(pool, uint32_t, first[vertex_count]);
    for (size_t v = 0; v < vertex_count; v++)
        if (successors[v].count)
            memcpy(heads + first[v], successors[v].at, successors[v].count * sizeof *heads);
    return (ssat_digraph){(uint32_t)vertex_count, first, heads};
}

ssat_digraph ssat_digraph_reverse(ssat_pool *pool, ssat_digraph graph, size_t vertex_count) {
    uint32_t *end = SSAT_NEW(pool, uint32_t, vertex_count + 1);
    for (uint32_t arc = 0; arc < graph.first[graph.vertex_count]; arc++)
        end[graph.heads[arc]]++;
    for (size_t v = 0; v < vertex_count; v++)
        end[v + 1] += end[v];
    /* Each list is filled from its end, which leaves `end` at its start. */
    uint32_t *tails = SSAT_NEW(pool, uint32_t, end[vertex_count]);
    for (uint32_t v = graph.vertex_count; v-- > 0;)
        for (uint32_t arc = graph.first[v]; arc < graph.first[v + 1]; arc++)
            tails[--end[graph.heads[arc]]] = v;
    return (ssat_digraph){(uint32_t)vertex_count, end, tails};
}

/* A vertex on the path of a depth-first search. */
typedef struct frame {
    uint32_t vertex, next_arc;
    uint32_t index; /* Tarjan's: how many vertices were visited before it. */
} frame;
typedef SSAT_LIST(frame) search_path;

static void close_component(ssat_sccs *sccs, ssat_ids *open, uint32_t root) {
    uint32_t end = sccs->first[sccs->count];
    while (sccs->of_vertex[root] == SSAT_NONE) {
        sccs->members[end] = SSAT_POP(*open);
        sccs->of_vertex[sccs->members[end++]] = sccs->count;
    }
    sccs->first[++sccs->count] = end;
}

ssat_sccs ssat_digraph_sccs(ssat_pool *pool, ssat_digraph graph) {
    size_t count = graph.vertex_count;
    ssat_sccs sccs = {0, ssat_alloc_none(pool, count), SSAT_NEW(pool, uint32_t, count + 1),
                      SSAT_NEW(pool, uint32_t, count)};
    ssat_pool *scratch = ssat_pool_child(pool);
    uint32_t *lowlink = ssat_alloc_none(scratch, count), visited = 0;
    search_path path = {0};
    ssat_ids open = {0};
    for (uint32_t root = 0; root < count; root++) {
        uint32_t entered = lowlink[root] == SSAT_NONE ? root : SSAT_NONE;
        while (entered != SSAT_NONE || path.count) {
            if (entered != SSAT_NONE) {
                ssat_tick(pool);
                SSAT_PUSH(scratch, path, (frame){entered, graph.first[entered], visited});
                SSAT_PUSH(scratch, open, entered);
                lowlink[entered] = visited++;
                entered = SSAT_NONE;
            }
            frame *top = &SSAT_LAST(path);
            if (top->next_arc == graph.first[top->vertex + 1]) {
                if (lowlink[top->vertex] == top->index)
                    close_component(&sccs, &open, top->vertex);
                path.count--;
                continue;
            }
            /* An arc is looked at again after the visit that it caused. */
            uint32_t head = graph.heads[top->next_arc];
            if (lowlink[head] == SSAT_NONE) {
                entered = head;
                continue;
            }
            if (sccs.of_vertex[head] == SSAT_NONE)
                lowlink[top->vertex] = SSAT_MIN(lowlink[top->vertex], lowlink[head]);
            top->next_arc++;
        }
    }
    ssat_pool_free(scratch);
    return sccs;
}

bool ssat_scc_is_terminal(ssat_digraph graph, const ssat_sccs *sccs, uint32_t component) {
    for (uint32_t i = sccs->first[component]; i < sccs->first[component + 1]; i++)
        for (uint32_t arc = graph.first[sccs->members[i]]; arc < graph.first[sccs->members[i] + 1];
             arc++)
            if (sccs->of_vertex[graph.heads[arc]] != component)
                return false;
    return true;
}

ssat_ids ssat_digraph_postorder(ssat_pool *pool, ssat_digraph graph, const ssat_ids *roots,
                                bool *closes_cycle) {
    enum { NEW, ON_PATH, DONE };
    ssat_pool *scratch = ssat_pool_child(pool);
    uint8_t *stage = SSAT_NEW(scratch, uint8_t, graph.vertex_count);
    search_path path = {0};
    ssat_ids order = {0};
    for (uint32_t i = 0; i < (roots ? roots->count : graph.vertex_count); i++) {
        uint32_t root = roots ? roots->at[i] : i;
        if (stage[root] != NEW)
            continue;
        stage[root] = ON_PATH;
        for (SSAT_PUSH(scratch, path, (frame){root, graph.first[root], 0}); path.count;) {
            frame *top = &SSAT_LAST(path);
            if (top->next_arc == graph.first[top->vertex + 1]) {
                stage[top->vertex] = DONE;
                SSAT_PUSH(pool, order, SSAT_POP(path).vertex);
                continue;
            }
            uint32_t head = graph.heads[top->next_arc++];
            if (stage[head] == NEW) {
                stage[head] = ON_PATH;
                SSAT_PUSH(scratch, path, (frame){head, graph.first[head], 0});
            } else if (stage[head] == ON_PATH && closes_cycle) {
                closes_cycle[head] = true;
            }
        }
    }
    ssat_pool_free(scratch);
    return order;
}

ssat_ids ssat_digraph_peel(ssat_pool *pool, ssat_digraph graph, const bool *is_kept) {
    uint32_t *entering = SSAT_NEW(pool, uint32_t, graph.vertex_count);
    for (uint32_t arc = 0; arc < graph.first[graph.vertex_count]; arc++)
        entering[graph.heads[arc]]++;
    ssat_ids peeled = {0};
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        entering[v] += is_kept && is_kept[v];
        if (!entering[v])
            SSAT_PUSH(pool, peeled, v);
    }
    for (size_t next = 0; next < peeled.count; next++) {
        uint32_t v = peeled.at[next];
        for (uint32_t arc = graph.first[v]; arc < graph.first[v + 1]; arc++)
            if (!--entering[graph.heads[arc]])
                SSAT_PUSH(pool, peeled, graph.heads[arc]);
    }
    ssat_release(entering);
    return peeled;
}

void ssat_digraph_reach(ssat_pool *pool, ssat_digraph graph, ssat_ids *reached) {
    bool *is_reached = SSAT_NEW(pool, bool, graph.vertex_count);
    for (size_t i = 0; i < reached->count; i++)
        is_reached[reached->at[i]] = true;
    for (size_t next = 0; next < reached->count; next++) {
        uint32_t v = reached->at[next];
        for (uint32_t arc = graph.first[v]; arc < graph.first[v + 1]; arc++)
            if (!is_reached[graph.heads[arc]]) {
                is_reached[graph.heads[arc]] = true;
                SSAT_PUSH(pool, *reached, graph.heads[arc]);
            }
    }
    ssat_release(is_reached);
}
