#include "analyze/attractors/nfvs.h"

#include "convert/base/digraph.h"

#include <string.h>

/* A set is not searched for needless members if that would visit more arcs than this. */
enum { MOST_PRUNING_ARCS = 20000000 };

/* The double cover of the signed graph has the vertices 2v and 2v + 1, and an inhibition changes
 * sides. So a closed walk through v is negative exactly if those two are strongly connected. */
static ssat_sccs cover_components(ssat_pool *pool, const ssat_arcs *arcs, const bool *is_left,
                                  size_t count) {
    uint32_t *first = SSAT_NEW(pool, uint32_t, count * 2 + 1),
             *heads = SSAT_NEW(pool, uint32_t, arcs->count * 4), end = 0;
    size_t next = 0;
    for (uint32_t vertex = 0; vertex < count * 2; first[++vertex] = end) {
        size_t i = next;
        for (; i < arcs->count && arcs->at[i].target == vertex / 2; i++) {
            const ssat_arc *arc = &arcs->at[i];
            if (!is_left[arc->target] || !is_left[arc->source])
                continue;
            if (arc->sign & SSAT_SIGN_POSITIVE)
                heads[end++] = arc->source * 2 + vertex % 2;
            if (arc->sign & SSAT_SIGN_NEGATIVE)
                heads[end++] = arc->source * 2 + !(vertex % 2);
        }
        next = vertex % 2 ? i : next;
    }
    return ssat_digraph_sccs(pool, (ssat_digraph){(uint32_t)count * 2, first, heads});
}

static bool is_on_negative_walk(const ssat_sccs *cover, size_t v) {
    return cover->of_vertex[v * 2] == cover->of_vertex[v * 2 + 1];
}

/* Takes from each component with a negative cycle the variable with most paths through it. */
static void take_one_of_each(ssat_pool *pool, const ssat_arcs *arcs, bool *is_left, size_t count,
                             ssat_ids *set) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_sccs cover = cover_components(scratch, arcs, is_left, count);
    uint64_t *entering = SSAT_NEW(scratch, uint64_t, count),
             *leaving = SSAT_NEW(scratch, uint64_t, count);
    for (size_t i = 0; i < arcs->count; i++) {
        const ssat_arc *arc = &arcs->at[i];
        if (!arc->sign ||
            cover.of_vertex[(size_t)arc->source * 2] != cover.of_vertex[(size_t)arc->target * 2])
            continue;
        /* A variable that inhibits itself is in every such set. */
        uint64_t weight = arc->source != arc->target         ? 1
                          : (arc->sign & SSAT_SIGN_NEGATIVE) ? count
                                                             : 0;
        entering[arc->target] += weight;
        leaving[arc->source] += weight;
    }
    uint32_t *best = ssat_alloc_none(scratch, cover.count);
    for (uint32_t v = 0; v < count; v++) {
        uint32_t *other = &best[cover.of_vertex[(size_t)v * 2]];
        if (is_on_negative_walk(&cover, v) &&
            (*other == SSAT_NONE || entering[v] * leaving[v] > entering[*other] * leaving[*other]))
            *other = v;
    }
    for (uint32_t component = 0; component < cover.count; component++)
        if (best[component] != SSAT_NONE) {
            is_left[best[component]] = false;
            SSAT_PUSH(pool, *set, best[component]);
        }
    ssat_pool_free(scratch);
}

static void drop_needless(ssat_pool *pool, const ssat_arcs *arcs, bool *is_left, size_t count,
                          ssat_ids *set) {
    for (size_t i = set->count; i--;) {
        ssat_poll(pool);
        ssat_pool *scratch = ssat_pool_child(pool);
        uint32_t v = set->at[i];
        is_left[v] = true;
        ssat_sccs cover = cover_components(scratch, arcs, is_left, count);
        is_left[v] = !is_on_negative_walk(&cover, v);
        if (is_left[v])
            memmove(set->at + i, set->at + i + 1, (--set->count - i) * sizeof *set->at);
        ssat_pool_free(scratch);
    }
}

ssat_ids ssat_find_nfvs(ssat_pool *pool, const ssat_arcs *arcs, const bool *is_open,
                        size_t variable_count) {
    bool *is_left = memcpy(SSAT_NEW(pool, bool, variable_count), is_open, variable_count);
    ssat_ids set = {0};
    for (size_t before = SIZE_MAX; set.count != before;) {
        ssat_poll(pool);
        before = set.count;
        take_one_of_each(pool, arcs, is_left, variable_count, &set);
    }
    if (set.count > 1 && set.count * arcs->count <= MOST_PRUNING_ARCS)
        drop_needless(pool, arcs, is_left, variable_count, &set);
    return set;
}
