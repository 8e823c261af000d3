#include "convert/dd/order.h"

#include "convert/base/portable.h"

#include <string.h>

/* The most rounds of FORCE, and of moving every digit. */
enum { FORCE_ROUNDS = 20, MOVING_ROUNDS = 8 };
/* A round of moves reads every membership once for each digit. This limits that product. */
enum { MOST_MOVING_WORK = 20000000 };
/* Centres of gravity are in this fraction of a place. */
enum { PARTS_PER_PLACE = 1024 };

typedef struct arranger {
    ssat_pool *pool;
    ssat_digraph groups, groups_of;
    uint32_t count, *order, *place;
    int64_t *scores; /* By digit or by place, and two more. */
} arranger;

static void set_places(arranger *self) {
    for (uint32_t i = 0; i < self->count; i++)
        self->place[self->order[i]] = i;
}

typedef struct extent {
    uint32_t first, last;
} extent;

/* The places of a group, as if the digit at place `absent` were taken out of the order. */
static extent extent_of(const arranger *self, uint32_t group, uint32_t absent) {
    extent found = {SSAT_NONE, 0};
    for (uint32_t i = self->groups.first[group]; i < self->groups.first[group + 1]; i++) {
        uint32_t place = self->place[self->groups.heads[i]];
        if (place == absent)
            continue;
        place -= place > absent;
        found = (extent){SSAT_MIN(found.first, place), SSAT_MAX(found.last, place)};
    }
    return found;
}

static uint64_t total_span(const arranger *self) {
    uint64_t total = 0;
    for (uint32_t group = 0; group < self->groups.vertex_count; group++) {
        extent own = extent_of(self, group, SSAT_NONE);
        total += own.first < own.last ? own.last - own.first : 0;
    }
    return total;
}

static int compare_scores(const void *a, const void *b, void *context) {
    const arranger *self = context;
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    if (self->scores[left] != self->scores[right])
        return self->scores[left] < self->scores[right] ? -1 : 1;
    return (self->place[left] > self->place[right]) - (self->place[left] < self->place[right]);
}

/* Sorts the digits by the mean of their groups' centres of gravity. */
static void force_round(arranger *self) {
    const uint32_t *first = self->groups.first, *members = self->groups.heads;
    for (uint32_t digit = 0; digit < self->count; digit++)
        self->scores[digit] = (int64_t)self->place[digit] * PARTS_PER_PLACE;
    for (uint32_t group = 0; group < self->groups.vertex_count; group++) {
        int64_t sum = 0;
        for (uint32_t i = first[group]; i < first[group + 1]; i++)
            sum += self->place[members[i]];
        for (uint32_t i = first[group]; i < first[group + 1]; i++)
            self->scores[members[i]] += sum * PARTS_PER_PLACE / (first[group + 1] - first[group]);
    }
    for (uint32_t digit = 0; digit < self->count; digit++)
        self->scores[digit] /= 1 + self->groups_of.first[digit + 1] - self->groups_of.first[digit];
    ssat_sort(self->order, self->count, sizeof *self->order, compare_scores, self);
    set_places(self);
}

/* Moves a digit to where the total span is least. Returns whether it moved. */
static bool move_digit(arranger *self, uint32_t digit) {
    /* rise[p] is what the total gains when the digit goes from place p - 1 to place p. */
    int64_t *rise = memset(self->scores, 0, (self->count + 2) * sizeof *rise);
    uint32_t from = self->place[digit], next_own = self->groups_of.first[digit];
    for (uint32_t group = 0; group < self->groups.vertex_count; group++) {
        extent others = extent_of(self, group, from);
        bool is_own =
            next_own < self->groups_of.first[digit + 1] && self->groups_of.heads[next_own] == group;
        next_own += is_own;
        if (!is_own && others.first < others.last) {
            rise[others.first + 1]++;
            rise[others.last + 1]--;
        }
        for (uint32_t p = 1; is_own && others.first != SSAT_NONE && p < self->count; p++)
            rise[p] += (p > others.last + 1) - (p <= others.first);
    }
    uint32_t best = from;
    for (uint32_t p = 1; p < self->count; p++)
        rise[p] += rise[p - 1];
    for (uint32_t p = 0; p < self->count; p++)
        best = rise[p] < rise[best] ? p : best;
    for (uint32_t p = from; p != best; p = p < best ? p + 1 : p - 1)
        self->order[p] = self->order[p < best ? p + 1 : p - 1];
    self->order[best] = digit;
    set_places(self);
    return best != from;
}

uint64_t ssat_dd_arrange(ssat_pool *pool, ssat_digraph groups, uint32_t *order, uint32_t count) {
    pool = ssat_pool_child(pool);
    arranger self = {pool,
                     groups,
                     ssat_digraph_reverse(pool, groups, count),
                     count,
                     order,
                     SSAT_NEW(pool, uint32_t, count),
                     SSAT_NEW(pool, int64_t, (size_t)count + 2)};
    uint32_t *best = SSAT_NEW(pool, uint32_t, count);
    uint64_t least = UINT64_MAX;
    set_places(&self);
    for (int round = 0; round <= FORCE_ROUNDS; round++, force_round(&self)) {
        ssat_poll(pool);
        uint64_t span = total_span(&self);
        if (span < least)
            memcpy(best, order, count * sizeof *best);
        least = SSAT_MIN(least, span);
    }
    memcpy(order, best, count * sizeof *best);
    set_places(&self);
    bool goes_on =
        (uint64_t)count * (count + groups.first[groups.vertex_count]) <= MOST_MOVING_WORK;
    for (int round = 0; round < MOVING_ROUNDS && goes_on; round++) {
        ssat_poll(pool);
        goes_on = false;
        for (uint32_t digit = 0; digit < count; digit++)
            goes_on |= move_digit(&self, digit);
    }
    least = total_span(&self);
    ssat_pool_free(pool);
    return least;
}
