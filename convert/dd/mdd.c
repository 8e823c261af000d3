#include "convert/dd/mdd.h"

#include <string.h>

ssat_mdds ssat_mdds_new(ssat_pool *pool, int64_t steps) {
    ssat_mdds all = {pool, steps, .by_content.pool = pool, .conjunctions.pool = pool,
                     .meetings.pool = pool};
    SSAT_PUSH(pool, all.vertices, (ssat_mdd_vertex){SSAT_NONE, 0, 0});
    return all;
}

void ssat_mdd_add_run(ssat_mdds *all, size_t first, uint32_t from, ssat_mdd child) {
    all->steps_left--;
    if (all->pending.count == first || SSAT_LAST(all->pending).child != child)
        SSAT_PUSH(all->pool, all->pending, (ssat_mdd_run){from, child});
}

ssat_mdd ssat_mdd_close(ssat_mdds *all, size_t first, uint32_t rank) {
    ssat_mdd_run *runs = all->pending.at + first;
    size_t count = all->pending.count - first, bytes = count * sizeof *runs;
    all->pending.count = first;
    ssat_tick(all->pool);
    if (count == 1)
        return runs->child;
    ssat_mdd negated = runs->child & 1;
    for (size_t i = 0; i < count; i++)
        runs[i].child ^= negated;
    /* A collision moves on to the next key. */
    uint64_t key = ssat_hash(ssat_mix(rank), runs, bytes);
    for (uint32_t found; (found = ssat_map_get(&all->by_content, key)) != SSAT_NONE; key++) {
        ssat_mdd_vertex known = all->vertices.at[found];
        if (known.rank == rank && known.end - known.first == count &&
            memcmp(all->runs.at + known.first, runs, bytes) == 0)
            return found * 2 + negated;
    }
    uint32_t number = (uint32_t)all->vertices.count, start = (uint32_t)all->runs.count;
    SSAT_PUSH(all->pool, all->vertices, (ssat_mdd_vertex){rank, start, start + (uint32_t)count});
    for (size_t i = 0; i < count; i++)
        SSAT_PUSH(all->pool, all->runs, runs[i]);
    ssat_map_put(&all->by_content, key, number);
    return number * 2 + negated;
}

ssat_mdd_scan ssat_mdd_scan_start(const ssat_mdds *all, ssat_mdd a, ssat_mdd b) {
    ssat_mdd_vertex tops[] = {all->vertices.at[a >> 1], all->vertices.at[b >> 1]};
    ssat_mdd_scan scan = {.rank = SSAT_MIN(tops[0].rank, tops[1].rank),
                          .children = {a, b},
                          .negated = {a & 1, b & 1}};
    for (int side = 0; side < 2; side++)
        if (tops[side].rank == scan.rank) {
            scan.children[side] = all->runs.at[tops[side].first].child ^ scan.negated[side];
            scan.next[side] = tops[side].first + 1;
            scan.end[side] = tops[side].end;
        }
    return scan;
}

bool ssat_mdd_scan_next(const ssat_mdds *all, ssat_mdd_scan *scan) {
    uint32_t starts[2];
    for (int side = 0; side < 2; side++)
        starts[side] =
            scan->next[side] < scan->end[side] ? all->runs.at[scan->next[side]].from : SSAT_NONE;
    scan->from = SSAT_MIN(starts[0], starts[1]);
    if (scan->from == SSAT_NONE)
        return false;
    for (int side = 0; side < 2; side++)
        if (starts[side] == scan->from)
            scan->children[side] = all->runs.at[scan->next[side]++].child ^ scan->negated[side];
    return true;
}

ssat_mdd ssat_mdd_and(ssat_mdds *all, ssat_mdd a, ssat_mdd b) {
    ssat_mdd low = SSAT_MIN(a, b), high = SSAT_MAX(a, b);
    if (low == SSAT_TRUE || low == high)
        return high;
    if (low == SSAT_FALSE || low == (high ^ 1) || all->steps_left < 0)
        return SSAT_FALSE;
    ssat_mdd result = ssat_map_get(&all->conjunctions, ssat_pair(low, high));
    if (result != SSAT_NONE)
        return result;
    size_t first = all->pending.count;
    bool is_shallow = true;
    ssat_mdd_scan scan = ssat_mdd_scan_start(all, low, high);
    do {
        is_shallow &= SSAT_MIN(scan.children[0], scan.children[1]) <= SSAT_TRUE;
        ssat_mdd_add_run(all, first, scan.from,
                         ssat_mdd_and(all, scan.children[0], scan.children[1]));
    } while (ssat_mdd_scan_next(all, &scan));
    result = ssat_mdd_close(all, first, scan.rank);
    if (!is_shallow)
        ssat_map_put(&all->conjunctions, ssat_pair(low, high), result);
    return result;
}

bool ssat_mdds_meet(ssat_mdds *all, ssat_mdd a, ssat_mdd b) {
    ssat_mdd low = SSAT_MIN(a, b), high = SSAT_MAX(a, b);
    if (low == SSAT_FALSE || low == (high ^ 1) || all->steps_left < 0)
        return false;
    if (low == SSAT_TRUE || low == high)
        return true;
    uint32_t meets = ssat_map_get(&all->meetings, ssat_pair(low, high));
    if (meets != SSAT_NONE)
        return meets;
    ssat_tick(all->pool);
    ssat_mdd_scan scan = ssat_mdd_scan_start(all, low, high);
    do {
        all->steps_left--;
        meets = ssat_mdds_meet(all, scan.children[0], scan.children[1]);
    } while (!meets && ssat_mdd_scan_next(all, &scan));
    ssat_map_put(&all->meetings, ssat_pair(low, high), meets);
    return meets;
}

void ssat_mdd_witness(const ssat_mdds *all, ssat_mdd f, uint32_t *values) {
    while (f != SSAT_TRUE) {
        ssat_mdd_vertex top = all->vertices.at[f >> 1];
        const ssat_mdd_run *run = all->runs.at + top.first;
        run += (run->child ^ (f & 1)) == SSAT_FALSE;
        values[top.rank] = run->from;
        f = run->child ^ (f & 1);
    }
}
