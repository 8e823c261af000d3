/* The minimal trap spaces of a source, from PicoSAT. Variable i + 1 stands for nodes.at[i]. */
#include "analyze/traps/source.h"

#include "convert/base/map.h"

#define POINT_WORK (SSAT_WORK_PER_SECOND / 2)

static ssat_literal literal_at(size_t place) {
    return (ssat_literal)(place + 1) * 2;
}

/* Adds "one of the bounds in the set stands". */
static void require_one(ssat_trap_source *source, const uint64_t *set) {
    for (size_t i = 0; i < source->bound_count; i++)
        if (ssat_set_has(set, i))
            ssat_solver_add(source->solver, ssat_dimacs_literal(literal_at(i)));
    ssat_solver_add(source->solver, 0);
}

/* A node outside the source is settled, and so a constant. */
static ssat_literal literal_of(const ssat_trap_source *source, const ssat_map *places,
                               uint32_t node) {
    uint32_t place = ssat_map_get(places, node);
    return place == SSAT_NONE ? source->net->values[node] : literal_at(place);
}

/* While there is work left for points, it admits nothing else. */
static void start_solver(ssat_trap_source *source) {
    const ssat_percolation *net = source->net;
    ssat_pool_free(source->solver_pool);
    ssat_pool *pool = source->solver_pool = ssat_pool_child(source->pool);
    ssat_solver *solver = source->solver = ssat_solver_new(pool, (uint32_t)source->nodes.count);
    ssat_map places = {.pool = pool};
    ssat_ids clause = {0};
    for (uint32_t i = 0; i < source->nodes.count; i++)
        ssat_map_put(&places, source->nodes.at[i], i);
    for (uint32_t i = 0; i < source->nodes.count; i++) {
        uint32_t node = source->nodes.at[i];
        /* The negation of an OR is the AND of the negations. */
        ssat_literal is_or = net->decisive[node], all = literal_at(i) ^ is_or;
        clause.count = 0;
        SSAT_PUSH(pool, clause, all);
        for (uint32_t e = net->first_input[node]; e < net->first_input[node + 1]; e++) {
            ssat_literal input = literal_of(source, &places, net->inputs[e]) ^ is_or;
            SSAT_CLAUSE(solver, all ^ 1, input);
            SSAT_PUSH(pool, clause, input ^ 1);
        }
        ssat_solver_clause(solver, clause.at, clause.count);
        if (!source->point_work)
            ssat_solver_prefer(solver, literal_at(i));
        if (i >= source->bound_count)
            continue;
        ssat_literal opposite = literal_of(source, &places, ssat_opposite(node));
        SSAT_CLAUSE(solver, literal_at(i) ^ 1, opposite ^ 1);
        if (source->point_work)
            SSAT_CLAUSE(solver, literal_at(i), opposite);
        if (net->outer[node] != SSAT_NONE)
            SSAT_CLAUSE(solver, literal_at(i) ^ 1, literal_of(source, &places, net->outer[node]));
    }
    for (size_t solution = 0; solution < source->found; solution++)
        require_one(source, ssat_source_set(source, solution, true));
}

static ssat_reply ask(ssat_trap_source *source, const ssat_ids *assumptions, uint64_t work_limit) {
    ssat_percolation *net = source->net;
    uint64_t before = ssat_solver_work(source->solver);
    ssat_reply reply = SSAT_OVER_BUDGET;
    if (work_limit == UINT64_MAX)
        reply = (ssat_reply)ssat_solver_solve(source->solver, assumptions->at, assumptions->count);
    else if (net->work < work_limit)
        reply = ssat_solver_try(source->solver, assumptions->at, assumptions->count,
                                work_limit - net->work);
    net->solver_calls++;
    net->work += ssat_solver_work(source->solver) - before;
    return reply;
}

/* Records the witness as a solution. */
static void record_witness(ssat_trap_source *source) {
    uint32_t trail_size = source->net->trail_size;
    for (size_t i = 0; i < source->bound_count; i++)
        ssat_settle(source->net, source->nodes.at[i],
                    ssat_solver_holds(source->solver, literal_at(i)));
    ssat_source_record(source);
    ssat_unsettle(source->net, trail_size);
}

/* Keeps the witness's bounds and asks for one more, until there is no room for any. */
static ssat_reply shrink_witness(ssat_trap_source *source, ssat_ids *kept, uint64_t work_limit) {
    for (;;) {
        kept->count = 0;
        for (size_t i = 0; i < source->bound_count; i++)
            if (ssat_solver_holds(source->solver, literal_at(i)))
                SSAT_PUSH(source->solver_pool, *kept, literal_at(i));
        /* This clause may stay: no trap space around this one is wanted any more. */
        for (size_t i = 0; i < source->bound_count; i++)
            if (!ssat_solver_holds(source->solver, literal_at(i)))
                ssat_solver_add(source->solver, ssat_dimacs_literal(literal_at(i)));
        ssat_solver_add(source->solver, 0);
        ssat_reply reply = ask(source, kept, work_limit);
        if (reply != SSAT_SATISFIABLE)
            return reply == SSAT_UNSATISFIABLE ? SSAT_SATISFIABLE : reply;
    }
}

/* A point needs no proof that it is minimal, which can be far harder than finding it. */
static bool find_point(ssat_trap_source *source, uint64_t work_limit) {
    uint64_t start = source->net->work;
    ssat_reply reply =
        ask(source, &(ssat_ids){0}, SSAT_MIN(work_limit, start + source->point_work));
    source->point_work -= SSAT_MIN(source->point_work, source->net->work - start);
    if (reply == SSAT_UNSATISFIABLE)
        source->point_work = 0;
    if (reply == SSAT_SATISFIABLE)
        source->point_work = POINT_WORK;
    else if (!source->point_work)
        start_solver(source);
    return reply == SSAT_SATISFIABLE;
}

static ssat_reply find_box(ssat_trap_source *source, uint64_t work_limit) {
    ssat_ids kept = {0};
    ssat_reply reply = source->has_witness ? SSAT_SATISFIABLE : ask(source, &kept, work_limit);
    if (reply == SSAT_SATISFIABLE) {
        reply = shrink_witness(source, &kept, work_limit);
        source->has_witness = reply == SSAT_OVER_BUDGET;
    }
    ssat_release(kept.at);
    return reply;
}

ssat_reply ssat_source_consult(ssat_trap_source *source, uint64_t work_limit) {
    if (!source->solver_pool) {
        source->point_work = POINT_WORK;
        start_solver(source);
    }
    ssat_reply reply = source->point_work && find_point(source, work_limit) ? SSAT_SATISFIABLE
                       : source->point_work                                 ? SSAT_OVER_BUDGET
                                            : find_box(source, work_limit);
    if (reply != SSAT_SATISFIABLE)
        return reply;
    record_witness(source);
    require_one(source, ssat_source_set(source, source->found - 1, true));
    return reply;
}
