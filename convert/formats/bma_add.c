#include "convert/formats/bma_add.h"

#include "convert/base/limits.h"
#include "convert/base/map.h"

#include <string.h>

#define LEAF SSAT_NONE

typedef struct fraction {
    int64_t numerator, denominator; /* In lowest terms, with a positive denominator. */
} fraction;

typedef struct vertex {
    uint32_t rank;  /* Of its regulator; the lowest stands on top. LEAF for a number. */
    uint32_t first; /* In `edges`, one for each level; for a leaf, in `numbers`. */
} vertex;

struct ssat_diagrams {
    ssat_pool *pool;
    ssat_model *model;
    uint32_t target;
    ssat_place place;
    ssat_ids regulators, edges, stack;
    SSAT_LIST(vertex) vertices;
    SSAT_LIST(fraction) numbers;
    ssat_map by_content, results, formulas;
};

ssat_diagrams *ssat_diagrams_new(ssat_pool *pool, ssat_model *model, uint32_t target,
                                 ssat_place place) {
    ssat_diagrams *all = SSAT_NEW(pool, ssat_diagrams, 1);
    *all = (ssat_diagrams){pool,
                           model,
                           target,
                           place,
                           .by_content.pool = pool,
                           .results.pool = pool,
                           .formulas.pool = pool};
    return all;
}

static _Noreturn void refuse(const ssat_diagrams *all, const char *cause) {
    ssat_fail_at(all->pool, all->place, "the rule of '%s' %s",
                 all->model->variables.at[all->target].name, cause);
}

static size_t edge_count(const ssat_diagrams *all, uint32_t rank) {
    return (size_t)ssat_span(&all->model->variables.at[all->regulators.at[rank]]) + 1;
}

/* `content` is a fraction or a row of children. A collision moves on to the next key. */
static ssat_diagram intern(ssat_diagrams *all, uint32_t rank, const void *content, size_t bytes) {
    uint64_t key = ssat_hash(ssat_mix(rank), content, bytes);
    for (uint32_t found; (found = ssat_map_get(&all->by_content, key)) != SSAT_NONE; key++) {
        vertex known = all->vertices.at[found];
        if (known.rank == rank && memcmp(rank == LEAF ? (void *)&all->numbers.at[known.first]
                                                      : (void *)&all->edges.at[known.first],
                                         content, bytes) == 0)
            return found;
    }
    SSAT_PUSH(all->pool, all->vertices,
              (vertex){rank, (uint32_t)(rank == LEAF ? all->numbers.count : all->edges.count)});
    if (rank == LEAF)
        SSAT_PUSH(all->pool, all->numbers, *(const fraction *)content);
    for (size_t i = 0; rank != LEAF && i < bytes / sizeof(uint32_t); i++)
        SSAT_PUSH(all->pool, all->edges, ((const uint32_t *)content)[i]);
    ssat_map_put(&all->by_content, key, (uint32_t)all->vertices.count - 1);
    return (uint32_t)all->vertices.count - 1;
}

ssat_diagram ssat_diagram_number(ssat_diagrams *all, int64_t numerator, int64_t denominator) {
    if (!denominator)
        refuse(all, "can divide by zero");
    int64_t divisor = denominator;
    for (int64_t rest = numerator; rest;) {
        int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    if ((divisor < 0) != (denominator < 0))
        divisor = -divisor;
    fraction reduced = {numerator / divisor, denominator / divisor};
    return intern(all, LEAF, &reduced, sizeof reduced);
}

/* Pops a row of children from the stack. */
static ssat_diagram branch(ssat_diagrams *all, uint32_t rank) {
    size_t count = edge_count(all, rank);
    all->stack.count -= count;
    const uint32_t *row = all->stack.at + all->stack.count;
    for (size_t i = 1; i < count; i++)
        if (row[i] != row[0])
            return intern(all, rank, row, count * sizeof *row);
    return row[0];
}

ssat_diagram ssat_diagram_level(ssat_diagrams *all, uint32_t variable) {
    uint32_t rank = 0;
    while (rank < all->regulators.count && all->regulators.at[rank] != variable)
        rank++;
    if (rank == SSAT_MAX_ARITHMETIC_REGULATORS)
        refuse(all, ssat_format(all->pool, "has more than the limit of %u regulators", rank));
    if (rank == all->regulators.count)
        SSAT_PUSH(all->pool, all->regulators, variable);
    const ssat_variable *own = &all->model->variables.at[variable];
    for (int level = own->lowest; level <= own->highest; level++)
        SSAT_PUSH(all->pool, all->stack, ssat_diagram_number(all, level, 1));
    return branch(all, rank);
}

/* Results stay below 2^62, so that a sum of two cannot overflow. */
static int64_t times(const ssat_diagrams *all, int64_t a, int64_t b) {
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product) || product > INT64_MAX / 2 ||
        product < -(INT64_MAX / 2))
        refuse(all, "reaches a fraction that does not fit in 62 bits");
    return product;
}

static ssat_diagram calculate(ssat_diagrams *all, ssat_arithmetic operation, fraction a,
                              fraction b) {
    if (operation == SSAT_MULTIPLY)
        return ssat_diagram_number(all, times(all, a.numerator, b.numerator),
                                   times(all, a.denominator, b.denominator));
    int64_t left = times(all, a.numerator, b.denominator),
            right = times(all, b.numerator, a.denominator);
    if (operation == SSAT_DIVIDE)
        return ssat_diagram_number(all, left, right);
    int64_t common = times(all, a.denominator, b.denominator), sum = left + right;
    switch (operation) {
    case SSAT_ADD:
        return ssat_diagram_number(all, sum, common);
    case SSAT_SUBTRACT:
        return ssat_diagram_number(all, left - right, common);
    case SSAT_MINIMUM:
        return ssat_diagram_number(all, SSAT_MIN(left, right), common);
    case SSAT_MAXIMUM:
        return ssat_diagram_number(all, SSAT_MAX(left, right), common);
    default:
        return ssat_diagram_number(all, sum / common - (sum % common < 0), 1);
    }
}

static ssat_diagram child(const ssat_diagrams *all, ssat_diagram parent, uint32_t rank,
                          size_t index) {
    vertex top = all->vertices.at[parent];
    return top.rank == rank ? all->edges.at[top.first + index] : parent;
}

ssat_diagram ssat_diagram_apply(ssat_diagrams *all, ssat_arithmetic operation, ssat_diagram a,
                                ssat_diagram b) {
    uint64_t key = ssat_pair(a << 3 | operation, b);
    ssat_diagram result = ssat_map_get(&all->results, key);
    if (result != SSAT_NONE)
        return result;
    ssat_tick(all->pool);
    if (all->edges.count + all->results.count * 2 > SSAT_MAX_DIAGRAM_EDGES)
        refuse(all, ssat_format(all->pool, "needs a decision diagram past the limit of %d entries",
                                SSAT_MAX_DIAGRAM_EDGES));
    vertex left = all->vertices.at[a], right = all->vertices.at[b];
    uint32_t rank = SSAT_MIN(left.rank, right.rank);
    if (rank == LEAF) {
        result =
            calculate(all, operation, all->numbers.at[left.first], all->numbers.at[right.first]);
    } else {
        for (size_t i = 0; i < edge_count(all, rank); i++) {
            ssat_diagram below =
                ssat_diagram_apply(all, operation, child(all, a, rank, i), child(all, b, rank, i));
            SSAT_PUSH(all->pool, all->stack, below);
        }
        result = branch(all, rank);
    }
    ssat_map_put(&all->results, key, result);
    return result;
}

/* "The diagram's value is `level` or more". */
static ssat_formula reaches(ssat_diagrams *all, ssat_diagram root, int level) {
    vertex top = all->vertices.at[root];
    if (top.rank == LEAF)
        return all->numbers.at[top.first].numerator >= level;
    ssat_formula result = ssat_map_get(&all->formulas, ssat_pair(root, (uint32_t)level));
    if (result != SSAT_NONE)
        return result;
    ssat_graph *graph = all->model->graph;
    uint32_t variable = all->regulators.at[top.rank];
    bool rises = true, falls = true;
    for (size_t i = 1; i < edge_count(all, top.rank); i++) {
        ssat_diagram before = all->edges.at[top.first + i - 1],
                     after = all->edges.at[top.first + i];
        ssat_diagram larger =
            before == after ? after : ssat_diagram_apply(all, SSAT_MAXIMUM, before, after);
        rises &= larger == after;
        falls &= larger == before;
    }
    ssat_formula previous = result = reaches(all, all->edges.at[top.first], level);
    for (size_t i = 1; i < edge_count(all, top.rank); i++) {
        ssat_formula next = reaches(all, all->edges.at[top.first + i], level);
        if (next == previous)
            continue;
        ssat_formula test =
            ssat_at_least(graph, variable, all->model->variables.at[variable].lowest + (int64_t)i);
        /* The monotone forms are shorter, and they propagate better. */
        if (rises)
            result = ssat_or(graph, result, ssat_and(graph, test, next));
        else if (falls)
            result = ssat_and(graph, result, ssat_or(graph, ssat_not(test), next));
        else
            result = ssat_choose(graph, test, next, result);
        previous = next;
    }
    ssat_map_put(&all->formulas, ssat_pair(root, (uint32_t)level), result);
    return result;
}

void ssat_diagram_to_rule(ssat_diagrams *all, ssat_diagram root) {
    ssat_variable *target = &all->model->variables.at[all->target];
    target->role = SSAT_REGULATED;
    ssat_formula above = SSAT_FALSE;
    for (int level = target->highest; level > target->lowest && above != SSAT_TRUE; level--) {
        ssat_formula guard = reaches(all, root, level);
        if (guard == SSAT_TRUE)
            target->rule.otherwise = level;
        else if (guard != above)
            ssat_model_add_case(all->model, all->target, (ssat_case){level, guard, 0});
        above = guard;
    }
}
