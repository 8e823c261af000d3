#include "convert/formula.h"

#include "convert/base/limits.h"
#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

static uint32_t *find_slot(const ssat_graph *graph, ssat_node node) {
    size_t mask = graph->capacity - 1;
    size_t i = (ssat_mix(ssat_pair(node.left, node.right)) + node.kind) & mask;
    for (; graph->slots[i]; i = (i + 1) & mask) {
        ssat_node other = graph->nodes.at[graph->slots[i]];
        if (other.left == node.left && other.right == node.right && other.kind == node.kind)
            break;
    }
    return &graph->slots[i];
}

static void rehash(ssat_graph *graph, size_t capacity) {
    uint32_t *old = graph->slots;
    graph->slots = SSAT_NEW(graph->pool, uint32_t, capacity);
    graph->capacity = capacity;
    ssat_release(old);
    for (uint32_t i = 1; i < graph->nodes.count; i++)
        *find_slot(graph, graph->nodes.at[i]) = i;
}

static ssat_formula intern(ssat_graph *graph, ssat_node node) {
    if (graph->nodes.count * 2 >= graph->capacity)
        rehash(graph, graph->capacity * (graph->capacity < (1 << 20) ? 4 : 2));
    uint32_t *slot = find_slot(graph, node);
    if (!*slot) {
        if (graph->nodes.count >= SSAT_MAX_FORMULA_NODES)
            ssat_fail(graph->pool, SSAT_ERR_INPUT,
                      "the rules need more than the limit of %d formula nodes",
                      SSAT_MAX_FORMULA_NODES);
        if (graph->nodes.count % 4096 == 0)
            ssat_poll(graph->pool);
        SSAT_PUSH(graph->pool, graph->nodes, node);
        *slot = (uint32_t)graph->nodes.count - 1;
    }
    return *slot * 2;
}

ssat_graph *ssat_graph_new(ssat_pool *pool) {
    ssat_graph *graph = SSAT_NEW(pool, ssat_graph, 1);
    graph->pool = pool;
    SSAT_PUSH(pool, graph->nodes, (ssat_node){SSAT_CONSTANT, 0, 0});
    rehash(graph, 256);
    return graph;
}

void ssat_graph_renumber(ssat_graph *graph, const uint32_t *new_number) {
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.at[i].kind == SSAT_TEST)
            graph->nodes.at[i].left = new_number[graph->nodes.at[i].left];
    for (size_t i = 0; i < graph->sums.count; i++)
        for (size_t j = 0; j < graph->sums.at[i].count; j++) {
            ssat_summand *summand = &graph->sums.at[i].summands[j];
            summand->variable = new_number[summand->variable];
        }
    rehash(graph, graph->capacity);
}

ssat_formula ssat_at_least(ssat_graph *graph, uint32_t variable, int64_t level) {
    if (level <= 0 || level > SSAT_MAX_LEVEL)
        return level <= 0;
    return intern(graph, (ssat_node){SSAT_TEST, variable, (uint32_t)level});
}

ssat_formula ssat_between(ssat_graph *graph, uint32_t variable, int low, int high) {
    ssat_formula reached = ssat_at_least(graph, variable, low);
    return ssat_and(graph, reached, ssat_not(ssat_at_least(graph, variable, (int64_t)high + 1)));
}

ssat_formula ssat_sum_node(ssat_graph *graph, ssat_sum sum) {
    size_t bytes = sum.count * sizeof *sum.summands;
    sum.summands = memcpy(ssat_carve(graph->pool, bytes), sum.summands, bytes);
    SSAT_PUSH(graph->pool, graph->sums, sum);
    return intern(graph, (ssat_node){SSAT_SUM, (uint32_t)graph->sums.count - 1, 0});
}

ssat_formula ssat_connect(ssat_graph *graph, ssat_node_kind kind, ssat_formula a, ssat_formula b) {
    ssat_formula neutral = kind == SSAT_AND ? SSAT_TRUE : SSAT_FALSE;
    if (a == neutral || a == b)
        return b;
    if (b == neutral)
        return a;
    if (a == ssat_not(neutral) || b == ssat_not(neutral) || a == ssat_not(b))
        return ssat_not(neutral);
    return intern(graph, (ssat_node){kind, a, b});
}

ssat_formula ssat_and(ssat_graph *graph, ssat_formula a, ssat_formula b) {
    return ssat_connect(graph, SSAT_AND, a, b);
}

ssat_formula ssat_or(ssat_graph *graph, ssat_formula a, ssat_formula b) {
    return ssat_connect(graph, SSAT_OR, a, b);
}

ssat_formula ssat_xor(ssat_graph *graph, ssat_formula a, ssat_formula b) {
    return ssat_choose(graph, a, ssat_not(b), b);
}

ssat_formula ssat_choose(ssat_graph *graph, ssat_formula test, ssat_formula yes, ssat_formula no) {
    if (yes == no)
        return yes;
    if (yes == SSAT_TRUE)
        return ssat_or(graph, test, no);
    if (no == SSAT_TRUE)
        return ssat_or(graph, ssat_not(test), yes);
    ssat_formula first = ssat_and(graph, test, yes);
    return ssat_or(graph, first, ssat_and(graph, ssat_not(test), no));
}

void ssat_tally(ssat_graph *graph, const ssat_formula *operands, size_t count, size_t most,
                ssat_formula *at_least) {
    for (size_t k = 0; k <= most; k++)
        at_least[k] = k == 0;
    for (size_t i = 0; i < count; i++)
        for (size_t k = SSAT_MIN(i + 1, most); k > 0; k--)
            at_least[k] =
                ssat_or(graph, at_least[k], ssat_and(graph, at_least[k - 1], operands[i]));
}

void ssat_walk_restart(ssat_walk *walk) {
    if (++walk->pass == UINT32_MAX) {
        memset(walk->seen, 0, walk->capacity * sizeof *walk->seen);
        walk->pass = 0;
    }
}

static void cover_graph(ssat_walk *walk) {
    size_t old = walk->capacity, wanted = SSAT_MAX(walk->graph->nodes.count, old + old / 2);
    walk->seen = ssat_resize(walk->pool, walk->seen, wanted, sizeof *walk->seen);
    walk->image = ssat_resize(walk->pool, walk->image, wanted, sizeof *walk->image);
    memset(walk->seen + old, 0, (wanted - old) * sizeof *walk->seen);
    walk->image[0] = 0;
    walk->capacity = wanted;
}

void ssat_walk_to(ssat_walk *walk, ssat_formula root) {
    if (walk->capacity < walk->graph->nodes.count)
        cover_graph(walk);
    ssat_tick(walk->pool);
    uint32_t mark = walk->pass + 1, *seen = walk->seen;
    seen[0] = mark;
    walk->order.count = walk->stack.count = 0;
    if (seen[root >> 1] != mark)
        SSAT_PUSH(walk->pool, walk->stack, root >> 1);
    while (walk->stack.count) {
        uint32_t number = SSAT_LAST(walk->stack);
        ssat_node node = walk->graph->nodes.at[number];
        if (ssat_is_connective(node) && seen[node.left >> 1] != mark) {
            SSAT_PUSH(walk->pool, walk->stack, node.left >> 1);
        } else if (ssat_is_connective(node) && seen[node.right >> 1] != mark) {
            SSAT_PUSH(walk->pool, walk->stack, node.right >> 1);
        } else {
            seen[number] = mark;
            walk->stack.count--;
            SSAT_PUSH(walk->pool, walk->order, number);
        }
    }
}

ssat_formula ssat_rebuild(ssat_walk *walk, ssat_formula root, ssat_graph *target,
                          ssat_replacer *replace, void *context) {
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        uint32_t number = walk->order.at[i];
        ssat_node node = walk->graph->nodes.at[number];
        walk->image[number] = ssat_is_connective(node)
                                  ? ssat_connect(target, node.kind, ssat_image(walk, node.left),
                                                 ssat_image(walk, node.right))
                                  : replace(context, node);
    }
    return ssat_image(walk, root);
}

static bool sum_holds(const ssat_sum *sum, const int *levels) {
    int64_t total = 0;
    for (size_t i = 0; i < sum->count; i++)
        total += sum->summands[i].weight * levels[sum->summands[i].variable];
    return total >= sum->bound;
}

bool ssat_evaluate(ssat_walk *walk, ssat_formula root, const int *levels) {
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        uint32_t *value = &walk->image[walk->order.at[i]];
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        if (node.kind == SSAT_TEST)
            *value = levels[node.left] >= (int)node.right;
        else if (node.kind == SSAT_SUM)
            *value = sum_holds(&walk->graph->sums.at[node.left], levels);
        else if (node.kind == SSAT_AND)
            *value = ssat_image(walk, node.left) & ssat_image(walk, node.right);
        else
            *value = ssat_image(walk, node.left) | ssat_image(walk, node.right);
    }
    return ssat_image(walk, root);
}

void ssat_collect_variables(ssat_walk *walk, ssat_formula root, ssat_ids *variables) {
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        if (node.kind == SSAT_TEST)
            SSAT_PUSH(walk->pool, *variables, node.left);
        if (node.kind == SSAT_SUM)
            for (size_t j = 0; j < walk->graph->sums.at[node.left].count; j++)
                SSAT_PUSH(walk->pool, *variables,
                          walk->graph->sums.at[node.left].summands[j].variable);
    }
}

uint32_t ssat_written_size(ssat_walk *walk, ssat_formula root) {
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        uint64_t size = 1;
        if (ssat_is_connective(node))
            size = (uint64_t)walk->image[node.left >> 1] + walk->image[node.right >> 1];
        walk->image[walk->order.at[i]] = (uint32_t)SSAT_MIN(size, UINT32_MAX);
    }
    return walk->image[root >> 1];
}

static int compare_ids(const void *a, const void *b, void *unused) {
    (void)unused;
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

void ssat_sort_unique(ssat_ids *ids) {
    enum { FEW = 24 };
    if (ids->count > FEW)
        ssat_sort(ids->at, ids->count, sizeof *ids->at, compare_ids, NULL);
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++) {
        uint32_t id = ids->at[i];
        size_t home = kept;
        while (home && ids->at[home - 1] > id)
            home--;
        if (home && ids->at[home - 1] == id)
            continue;
        for (size_t j = kept++; j > home; j--)
            ids->at[j] = ids->at[j - 1];
        ids->at[home] = id;
    }
    ids->count = kept;
}
