#include "analyze/traps/shadows.h"

#include "analyze/traps/boxes.h"
#include "convert/base/portable.h"

#include <string.h>

#define LEAF SSAT_NONE
enum { ONE = 1 }; /* The box without bounds, cast once. */

typedef struct vertex {
    uint32_t rank;             /* Of its bound; the lowest stands on top. */
    ssat_shadow without, with; /* A leaf has the place of its weight in `with`. */
} vertex;

/* The product is that of sets without common bounds. */
typedef enum operation { UNION, PRODUCT, MINUS, OPERATION_COUNT } operation;

typedef struct task {
    ssat_shadow a, b;
    uint32_t rank; /* LEAF until its two halves were started. */
} task;

struct ssat_shadows {
    ssat_pool *pool;
    const ssat_bounds *bounds;
    const ssat_ids *shown;
    bool is_weighted;
    uint32_t *rank_of, *column_of; /* By bound, and by variable. SSAT_NONE if hidden. */
    ssat_ids ranked;
    SSAT_LIST(vertex) vertices;
    SSAT_LIST(ssat_number) weights;
    ssat_map index, results[OPERATION_COUNT];
    SSAT_LIST(task) tasks;
    ssat_ids answers, factors;
};

static ssat_shadow add_vertex(ssat_shadows *all, vertex added) {
    SSAT_PUSH(all->pool, all->vertices, added);
    return (ssat_shadow)all->vertices.count - 1;
}

static ssat_shadow add_leaf(ssat_shadows *all, ssat_number weight) {
    SSAT_PUSH(all->pool, all->weights, weight);
    return add_vertex(all, (vertex){LEAF, SSAT_NO_SHADOW, (uint32_t)all->weights.count - 1});
}

static void rank_variable(ssat_shadows *all, uint32_t variable) {
    for (uint32_t w = all->bounds->first[variable]; w < all->bounds->first[variable + 1]; w++) {
        all->rank_of[w] = (uint32_t)all->ranked.count;
        SSAT_PUSH(all->pool, all->ranked, w);
    }
}

/* Ranks the shown variables as a walk along the gates meets them, in either direction. That keeps
 * related ones together, and so the diagrams small. */
static void rank_bounds(ssat_shadows *all, const ssat_percolation *net) {
    bool *is_seen = SSAT_NEW(all->pool, bool, net->node_count);
    ssat_ids pending = {0};
    for (size_t c = all->shown->count; c-- > 0;)
        if (ssat_span(&all->bounds->model->variables.at[all->shown->at[c]]))
            SSAT_PUSH(all->pool, pending, all->bounds->first[all->shown->at[c]]);
    while (pending.count) {
        uint32_t node = SSAT_POP(pending);
        if (is_seen[node])
            continue;
        is_seen[node] = true;
        if (node < all->bounds->count && all->rank_of[node] == SSAT_NONE &&
            all->column_of[all->bounds->owner[node]] != SSAT_NONE)
            rank_variable(all, all->bounds->owner[node]);
        for (uint32_t e = net->first_user[node]; e < net->first_user[node + 1]; e++)
            SSAT_PUSH(all->pool, pending, net->users[e]);
        for (uint32_t e = net->first_input[node]; e < net->first_input[node + 1]; e++)
            SSAT_PUSH(all->pool, pending, net->inputs[e]);
    }
    ssat_release(is_seen);
    ssat_release(pending.at);
}

ssat_shadows *ssat_shadows_new(ssat_pool *pool, const ssat_percolation *net, const ssat_ids *shown,
                               bool is_weighted) {
    ssat_shadows *all = SSAT_NEW(pool, ssat_shadows, 1);
    *all = (ssat_shadows){pool,
                          net->bounds,
                          shown,
                          is_weighted,
                          ssat_alloc_none(pool, net->bounds->count),
                          ssat_alloc_none(pool, net->bounds->model->variables.count),
                          .index.pool = pool,
                          .results = {{.pool = pool}, {.pool = pool}, {.pool = pool}}};
    for (uint32_t c = 0; c < shown->count; c++)
        all->column_of[shown->at[c]] = c;
    rank_bounds(all, net);
    for (uint64_t value = SSAT_NO_SHADOW; value <= ONE; value++) {
        ssat_number weight = {0};
        ssat_number_set(pool, &weight, value);
        add_leaf(all, weight);
    }
    return all;
}

size_t ssat_shadows_bytes(const ssat_shadows *all) {
    enum { BYTES_PER_SLOT = 16, BYTES_PER_WEIGHT = 128 };
    size_t slots = all->index.capacity;
    for (size_t i = 0; i < OPERATION_COUNT; i++)
        slots += all->results[i].capacity;
    return slots * BYTES_PER_SLOT + all->vertices.capacity * sizeof(vertex) +
           all->weights.count * BYTES_PER_WEIGHT;
}

/* A collision moves on to the next key. */
static ssat_shadow branch(ssat_shadows *all, vertex made) {
    if (made.with == SSAT_NO_SHADOW)
        return made.without;
    uint64_t key = ssat_mix(ssat_mix(ssat_pair(made.without, made.with)) + made.rank);
    for (ssat_shadow found; (found = ssat_map_get(&all->index, key)) != SSAT_NONE; key++)
        if (memcmp(&all->vertices.at[found], &made, sizeof made) == 0)
            return found;
    ssat_map_put(&all->index, key, (uint32_t)all->vertices.count);
    return add_vertex(all, made);
}

/* The result if it needs no descent, else SSAT_NONE. */
static ssat_shadow at_once(ssat_shadows *all, operation kind, ssat_shadow a, ssat_shadow b) {
    if (a == SSAT_NO_SHADOW || b == SSAT_NO_SHADOW)
        return kind == UNION ? a | b : kind == MINUS ? a : SSAT_NO_SHADOW;
    if (kind == PRODUCT && (a == ONE || b == ONE))
        return a == ONE ? b : a;
    if (a == b && (kind == MINUS || !all->is_weighted))
        return kind == MINUS ? SSAT_NO_SHADOW : a;
    ssat_shadow known = ssat_map_get(&all->results[kind], ssat_pair(a, b));
    vertex left = all->vertices.at[a], right = all->vertices.at[b];
    if (known != SSAT_NONE || left.rank != LEAF || right.rank != LEAF)
        return known;
    if (kind == MINUS)
        return SSAT_NO_SHADOW;
    ssat_number weight = {0};
    ssat_number_copy(all->pool, &weight, &all->weights.at[left.with]);
    (kind == UNION ? ssat_number_add : ssat_number_multiply)(all->pool, &weight,
                                                             &all->weights.at[right.with]);
    ssat_shadow leaf = add_leaf(all, weight);
    ssat_map_put(&all->results[kind], ssat_pair(a, b), leaf);
    return leaf;
}

/* The boxes with or without the bound of a rank. A factor without that bound serves both halves. */
static ssat_shadow half(const ssat_shadows *all, operation kind, ssat_shadow whole, uint32_t rank,
                        bool has_bound) {
    vertex top = all->vertices.at[whole];
    if (top.rank == rank)
        return has_bound ? top.with : top.without;
    return has_bound && kind != PRODUCT ? SSAT_NO_SHADOW : whole;
}

static ssat_shadow apply(ssat_shadows *all, operation kind, ssat_shadow a, ssat_shadow b) {
    for (SSAT_PUSH(all->pool, all->tasks, (task){a, b, LEAF}); all->tasks.count;) {
        task next = SSAT_POP(all->tasks);
        ssat_shadow answer;
        if (next.rank != LEAF) {
            ssat_shadow without = SSAT_POP(all->answers), with = SSAT_POP(all->answers);
            answer = branch(all, (vertex){next.rank, without, with});
            ssat_map_put(&all->results[kind], ssat_pair(next.a, next.b), answer);
        } else {
            answer = at_once(all, kind, next.a, next.b);
        }
        if (answer != SSAT_NONE) {
            SSAT_PUSH(all->pool, all->answers, answer);
            continue;
        }
        ssat_tick(all->pool);
        next.rank = SSAT_MIN(all->vertices.at[next.a].rank, all->vertices.at[next.b].rank);
        SSAT_PUSH(all->pool, all->tasks, next);
        for (int has_bound = 0; has_bound < 2; has_bound++)
            SSAT_PUSH(all->pool, all->tasks,
                      (task){half(all, kind, next.a, next.rank, has_bound),
                             half(all, kind, next.b, next.rank, has_bound), LEAF});
    }
    return SSAT_POP(all->answers);
}

ssat_shadow ssat_shadow_union(ssat_shadows *all, ssat_shadow a, ssat_shadow b) {
    return apply(all, UNION, a, b);
}

ssat_shadow ssat_shadow_minus(ssat_shadows *all, ssat_shadow a, ssat_shadow b) {
    return apply(all, MINUS, a, b);
}

typedef struct caster {
    const ssat_shadows *all;
    const ssat_atlas *atlas;
} caster;

static int compare_forks(const void *a, const void *b, void *context) {
    const caster *self = context;
    const ssat_fork *forks = self->atlas->forks.at;
    uint32_t left = self->all->vertices.at[forks[*(const uint32_t *)a].shadows[0]].rank,
             right = self->all->vertices.at[forks[*(const uint32_t *)b].shadows[0]].rank;
    return (left < right) - (left > right);
}

/* The one box that has the way's shown bounds. */
static ssat_shadow shown_bounds(ssat_shadows *all, const ssat_atlas *atlas, ssat_way way) {
    all->factors.count = 0;
    for (uint32_t i = 0; i < way.bound_count; i++)
        if (all->rank_of[ssat_way_bounds(atlas, way)[i]] != SSAT_NONE)
            SSAT_PUSH(all->pool, all->factors, all->rank_of[ssat_way_bounds(atlas, way)[i]]);
    ssat_sort_unique(&all->factors);
    ssat_shadow box = ONE;
    while (all->factors.count)
        box = branch(all, (vertex){SSAT_POP(all->factors), SSAT_NO_SHADOW, box});
    return box;
}

/* Adds the shadows of a way's trap spaces to the sums. With `is_oscillating`, those with a range go
 * to sums[1]; all others go to sums[0]. None goes to both, so weights stay right. */
static void cast(ssat_shadows *all, const ssat_atlas *atlas, ssat_way way, bool is_oscillating,
                 ssat_shadow *sums) {
    ssat_shadow own[2] = {SSAT_NO_SHADOW, SSAT_NO_SHADOW};
    own[is_oscillating && !way.is_point] = shown_bounds(all, atlas, way);
    for (uint32_t i = 0; i < way.fork_count; i++)
        SSAT_PUSH(all->pool, all->factors, ssat_way_forks(atlas, way)[i]);
    /* From the bottom up, each factor only goes on top of the product so far. */
    if (all->factors.count > 1)
        ssat_sort(all->factors.at, all->factors.count, sizeof(uint32_t), compare_forks,
                  &(caster){all, atlas});
    for (size_t i = 0; i < all->factors.count; i++) {
        const ssat_shadow *factor = atlas->forks.at[all->factors.at[i]].shadows;
        ssat_shadow either = apply(all, UNION, factor[0], factor[1]);
        own[1] = apply(all, UNION, apply(all, PRODUCT, own[1], either),
                       apply(all, PRODUCT, own[0], factor[1]));
        own[0] = apply(all, PRODUCT, own[0], factor[0]);
    }
    for (int i = 0; i < 2; i++)
        sums[i] = apply(all, UNION, sums[i], own[i]);
}

ssat_shadow ssat_shadow_of(ssat_shadows *all, ssat_atlas *atlas, ssat_way piece,
                           bool is_oscillating) {
    for (; atlas->shadowed < atlas->forks.count; atlas->shadowed++) {
        ssat_fork *fork = &atlas->forks.at[atlas->shadowed];
        fork->shadows[0] = fork->shadows[1] = SSAT_NO_SHADOW;
        for (uint32_t i = 0; i < fork->way_count; i++)
            cast(all, atlas, atlas->ways.at[fork->first_way + i], is_oscillating, fork->shadows);
    }
    ssat_shadow sums[2] = {SSAT_NO_SHADOW, SSAT_NO_SHADOW};
    cast(all, atlas, piece, is_oscillating, sums);
    return sums[is_oscillating];
}

void ssat_shadow_size(ssat_pool *pool, const ssat_shadows *all, ssat_shadow shadow,
                      ssat_number *count) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_map places = {.pool = scratch};
    SSAT_LIST(ssat_number) sizes = {0};
    ssat_ids pending = {0};
    for (SSAT_PUSH(scratch, pending, shadow); pending.count;) {
        ssat_shadow next = SSAT_LAST(pending);
        vertex top = all->vertices.at[next];
        ssat_number size = {0};
        ssat_tick(scratch);
        if (top.rank == LEAF) {
            ssat_number_set(scratch, &size, next != SSAT_NO_SHADOW);
        } else {
            uint32_t without = ssat_map_get(&places, top.without),
                     with = ssat_map_get(&places, top.with);
            if (without == SSAT_NONE || with == SSAT_NONE) {
                SSAT_PUSH(scratch, pending, with == SSAT_NONE ? top.with : top.without);
                continue;
            }
            ssat_number_copy(scratch, &size, &sizes.at[without]);
            ssat_number_add(scratch, &size, &sizes.at[with]);
        }
        ssat_map_put(&places, SSAT_POP(pending), (uint32_t)sizes.count);
        SSAT_PUSH(scratch, sizes, size);
    }
    ssat_number_copy(pool, count, &SSAT_LAST(sizes));
    ssat_pool_free(scratch);
}

/* A vertex whose bound was raised, and the cell as it was before. */
typedef struct step {
    ssat_shadow without;
    uint8_t *cell, before[2];
} step;

void ssat_shadow_visit(const ssat_shadows *all, ssat_shadow shadow, ssat_shadow_sink *sink,
                       void *context) {
    ssat_pool *scratch = ssat_pool_child(all->pool);
    uint8_t *cells = SSAT_NEW(scratch, uint8_t, all->shown->count * 2);
    step *path = SSAT_NEW(scratch, step, all->ranked.count);
    ssat_open_box(all->bounds, all->shown, cells);
    for (size_t depth = 0;;) {
        vertex top = all->vertices.at[shadow];
        if (top.rank != LEAF) {
            uint32_t bound = all->ranked.at[top.rank];
            uint8_t *cell = cells + (size_t)all->column_of[all->bounds->owner[bound]] * 2;
            path[depth++] = (step){top.without, cell, {cell[0], cell[1]}};
            ssat_raise_bound(all->bounds, bound, cell);
            shadow = top.with;
            continue;
        }
        ssat_tick(scratch);
        if ((shadow != SSAT_NO_SHADOW && !sink(context, cells, &all->weights.at[top.with])) ||
            !depth)
            break;
        depth--;
        memcpy(path[depth].cell, path[depth].before, 2);
        shadow = path[depth].without;
    }
    ssat_pool_free(scratch);
}
