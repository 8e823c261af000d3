#include "analyze/traps/source.h"

#include <string.h>

/* The search may take this much work, and this much more for each solution and node. */
enum { SEARCH_WORK = 3000000, WORK_PER_SOLUTION_AND_NODE = 300 };
/* It goes on for this many solutions before it makes way for the caller. */
enum { SOLUTIONS_AT_ONCE = 64 };
/* It guesses first where many gates read a bound, and above all where guesses failed before. */
enum { USERS_PER_TROUBLE = 16, BLAMED_WALLS = 2 };

void ssat_source_open(ssat_trap_source *source, const ssat_parts *parts, ssat_trap_part part) {
    ssat_percolation *net = source->net = parts->net;
    source->nodes.count = 0;
    for (int takes_bounds = 1; takes_bounds >= 0; takes_bounds--) {
        for (uint32_t i = part.first; i < part.first + part.source_count; i++) {
            const uint32_t *bounds = parts->first_node + parts->units[i];
            for (uint32_t n = bounds[0]; n < bounds[1]; n++)
                if ((n < net->bounds->count) == takes_bounds && ssat_is_unsettled(net, n))
                    SSAT_PUSH(source->pool, source->nodes, n);
        }
        if (takes_bounds)
            source->bound_count = source->nodes.count;
    }
    source->words = (source->bound_count + 63) / 64;
    source->found = source->given = source->guesses.count = source->rivals.count = 0;
    source->search_work = 0;
    source->is_exhausted = source->has_witness = false;
    ssat_pool_free(source->solver_pool);
    source->solver_pool = NULL;
}

/* The sets of the next solution, emptied. */
static uint64_t *blank_sets(ssat_trap_source *source) {
    SSAT_RESERVE(source->pool, source->sets, (source->found + 1) * 2 * source->words);
    return memset(ssat_source_set(source, source->found, false), 0,
                  2 * source->words * sizeof(uint64_t));
}

void ssat_source_record(ssat_trap_source *source) {
    uint64_t *standing = blank_sets(source), *opposed = standing + source->words;
    for (size_t i = 0; i < source->bound_count; i++) {
        uint32_t bound = source->nodes.at[i];
        standing[i / 64] |= (uint64_t)(source->net->values[bound] == SSAT_STANDS) << i % 64;
        opposed[i / 64] |= (uint64_t)(source->net->values[ssat_opposite(bound)] == SSAT_STANDS)
                           << i % 64;
    }
    source->found++;
}

/* What the search knows of the bounds after a guess. */
typedef struct outlook {
    const uint64_t *standing, *unsettled;
    const uint64_t *tightest; /* The opposites of the rival that is hardest to contradict. */
    int ways;                 /* How many of them are unsettled. */
} outlook;

static outlook look_at_bounds(ssat_trap_source *source) {
    uint64_t *standing = blank_sets(source), *unsettled = standing + source->words;
    for (size_t i = 0; i < source->bound_count; i++) {
        uint8_t value = source->net->values[source->nodes.at[i]];
        standing[i / 64] |= (uint64_t)(value == SSAT_STANDS) << i % 64;
        unsettled[i / 64] |= (uint64_t)(value == SSAT_UNSETTLED) << i % 64;
    }
    source->net->work += source->bound_count;
    return (outlook){standing, unsettled, unsettled, INT32_MAX};
}

static void weigh_rival(ssat_trap_source *source, outlook *view, uint32_t rival) {
    const uint64_t *opposites = ssat_source_set(source, rival, true);
    int ways = 0;
    source->net->work += source->words;
    for (size_t w = 0; w < source->words; w++)
        if (opposites[w] & view->standing[w])
            return;
    for (size_t w = 0; w < source->words; w++)
        ways += __builtin_popcountll(opposites[w] & view->unsettled[w]);
    SSAT_PUSH(source->pool, source->rivals, rival);
    if (ways < view->ways) {
        view->ways = ways;
        view->tightest = opposites;
    }
}

/* Lists the rivals after the last guess. False if one of them cannot be contradicted. */
static bool weigh_rivals(ssat_trap_source *source, outlook *view) {
    if (!source->guesses.count)
        return true;
    const ssat_guess *last = &SSAT_LAST(source->guesses);
    source->rivals.count = last->first_rival;
    for (size_t i = source->guesses.count > 1 ? last[-1].first_rival : 0;
         i < last->first_rival && view->ways; i++)
        weigh_rival(source, view, source->rivals.at[i]);
    for (size_t found = last->first_found; found < source->found && view->ways; found++)
        weigh_rival(source, view, (uint32_t)found);
    return view->ways;
}

/* The place of the unsettled bound to guess next; SSAT_NONE if there is none. */
static uint32_t choose_bound(const ssat_trap_source *source, const outlook *view) {
    const ssat_percolation *net = source->net;
    if (source->guesses.count && SSAT_LAST(source->guesses).is_reversed && view->ways > 1) {
        uint32_t place = SSAT_LAST(source->guesses).bound, bound = source->nodes.at[place];
        if (ssat_is_unsettled(net, ssat_opposite(bound)))
            return bound & 1 ? place - 1 : place + 1;
    }
    const uint64_t *candidates = view->ways == 1 ? view->tightest : view->unsettled;
    uint32_t best = SSAT_NONE;
    uint64_t best_score = 0;
    for (size_t w = 0; w < source->words; w++)
        for (uint64_t rest = candidates[w] & view->unsettled[w]; rest; rest &= rest - 1) {
            uint32_t place = (uint32_t)w * 64 + (uint32_t)__builtin_ctzll(rest);
            uint32_t floor = source->nodes.at[place] & ~1U;
            uint64_t score = 1 + net->first_user[floor + 2] - net->first_user[floor] +
                             (uint64_t)net->trouble[floor / 2] * USERS_PER_TROUBLE;
            if (score > best_score) {
                best_score = score;
                best = place;
            }
        }
    return best;
}

static bool make_guess(ssat_trap_source *source, ssat_guess *guess) {
    source->net->guesses++;
    guess->trail_size = source->net->trail_size;
    ssat_settle(source->net, source->nodes.at[guess->bound], !guess->is_reversed);
    if (ssat_deduce(source->net))
        return true;
    ssat_percolation *net = source->net;
    net->trouble[source->nodes.at[guess->bound] / 2]++;
    for (uint32_t i = net->propagated, blamed = 0;
         i-- > guess->trail_size && blamed < BLAMED_WALLS;)
        if (net->trail[i] < net->bounds->count) {
            net->trouble[net->trail[i] / 2]++;
            blamed++;
        }
    return false;
}

/* Reverses the last guess that is not reversed yet, without making it. */
static void turn_back(ssat_trap_source *source) {
    while (source->guesses.count && SSAT_LAST(source->guesses).is_reversed)
        source->guesses.count--;
    source->is_exhausted = !source->guesses.count;
    if (source->is_exhausted)
        return;
    ssat_unsettle(source->net, SSAT_LAST(source->guesses).trail_size);
    SSAT_LAST(source->guesses).is_reversed = true;
}

/* A bound is first guessed to stand, so each trap space comes after all the smaller ones in it. One
 * that is disjoint from those found is therefore minimal. The last guess is always yet to be made.
 */
static void take_step(ssat_trap_source *source) {
    if (!source->guesses.count || make_guess(source, &SSAT_LAST(source->guesses))) {
        outlook view = look_at_bounds(source);
        if (weigh_rivals(source, &view)) {
            uint32_t bound = choose_bound(source, &view);
            if (bound != SSAT_NONE) {
                SSAT_PUSH(source->pool, source->guesses,
                          (ssat_guess){bound, .first_rival = source->rivals.count,
                                       .first_found = source->found});
                return;
            }
            ssat_source_record(source);
        }
    }
    turn_back(source);
}

static bool is_search_slow(const ssat_trap_source *source, uint64_t more_work) {
    return source->search_work + more_work >
           SEARCH_WORK + WORK_PER_SOLUTION_AND_NODE * source->found * source->nodes.count;
}

static void mark_inside(const ssat_trap_source *source, bool is_inside) {
    for (size_t i = 0; i < source->nodes.count; i++)
        source->net->is_inside[source->nodes.at[i]] = is_inside;
}

/* Goes on where the search last stopped, and leaves the values as they were. */
static void search(ssat_trap_source *source, uint64_t work_limit) {
    ssat_percolation *net = source->net;
    uint32_t trail_size = net->trail_size;
    uint64_t start = net->work;
    mark_inside(source, true);
    for (size_t i = 0; i + 1 < source->guesses.count; i++)
        make_guess(source, &source->guesses.at[i]);
    while (!source->is_exhausted && source->found < source->given + SOLUTIONS_AT_ONCE &&
           net->work <= work_limit && !is_search_slow(source, net->work - start)) {
        ssat_tick(source->pool);
        take_step(source);
    }
    source->search_work += net->work - start;
    mark_inside(source, false);
    ssat_unsettle(net, trail_size);
}

ssat_reply ssat_source_next(ssat_trap_source *source, uint64_t work_limit) {
    while (source->given == source->found) {
        if (source->is_exhausted)
            return SSAT_UNSATISFIABLE;
        if (source->net->work > work_limit)
            return SSAT_OVER_BUDGET;
        if (!source->solver_pool && !is_search_slow(source, 0)) {
            search(source, work_limit);
            continue;
        }
        ssat_reply reply = ssat_source_consult(source, work_limit);
        if (reply != SSAT_SATISFIABLE)
            return reply;
    }
    const uint64_t *standing = ssat_source_set(source, source->given++, false);
    for (size_t i = 0; i < source->bound_count; i++)
        ssat_settle(source->net, source->nodes.at[i], ssat_set_has(standing, i));
    return SSAT_SATISFIABLE;
}

bool ssat_source_is_point(const ssat_trap_source *source) {
    const uint8_t *values = source->net->values;
    for (size_t i = 0; i < source->bound_count; i++)
        if (values[source->nodes.at[i]] == values[ssat_opposite(source->nodes.at[i])])
            return false;
    return true;
}
