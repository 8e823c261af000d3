#include "convert/base/names.h"

#include "convert/base/map.h"

enum { LONGEST_COMPARED = 63 };

static uint32_t *find_slot(const ssat_names *names, ssat_slice name) {
    size_t mask = names->capacity - 1, i = ssat_hash(0, name.at, name.length) & mask;
    while (names->slots[i] != SSAT_NONE && !ssat_slice_is(name, names->list.at[names->slots[i]]))
        i = (i + 1) & mask;
    return &names->slots[i];
}

uint32_t ssat_names_find(const ssat_names *names, ssat_slice name) {
    return names->capacity ? *find_slot(names, name) : SSAT_NONE;
}

uint32_t ssat_names_add(ssat_names *names, ssat_slice name) {
    if (names->list.count * 2 >= names->capacity) {
        size_t capacity = names->capacity ? names->capacity * 2 : 64;
        uint32_t *old = names->slots;
        names->slots = ssat_alloc_none(names->pool, capacity);
        names->capacity = capacity;
        ssat_release(old);
        for (uint32_t i = 0; i < names->list.count; i++)
            *find_slot(names, ssat_slice_of(names->list.at[i])) = i;
    }
    uint32_t *slot = find_slot(names, name);
    if (*slot == SSAT_NONE) {
        SSAT_PUSH(names->pool, names->list, ssat_copy(names->pool, name));
        *slot = (uint32_t)names->list.count - 1;
    }
    return *slot;
}

const char *ssat_names_add_unique(ssat_names *names, const char *wanted) {
    enum { PLAIN_TRIES = 20 };
    const char *name = wanted;
    for (size_t n = 2; ssat_names_find(names, ssat_slice_of(name)) != SSAT_NONE; n++) {
        /* Jumping ahead keeps many equal names from taking quadratic time. */
        size_t suffix = n < PLAIN_TRIES ? n : n + names->list.count;
        name = ssat_format(names->pool, "%s_%zu", wanted, suffix);
    }
    uint32_t number = ssat_names_add(names, ssat_slice_of(name));
    return names->list.at[number];
}

const char *ssat_first_few(ssat_pool *pool, const ssat_strings *names) {
    enum { FEW = 8 };
    const char *list = "";
    for (size_t i = 0; i < SSAT_MIN(names->count, FEW); i++)
        list = ssat_format(pool, "%s%s%.160s", list, i ? ", " : "", names->at[i]);
    return names->count > FEW ? ssat_format(pool, "%s and %zu more", list, names->count - FEW)
                              : list;
}

static bool same_letter(char a, char b) {
    return a == b || ((a | 32) == (b | 32) && (a | 32) >= 'a' && (a | 32) <= 'z');
}

size_t ssat_name_distance(ssat_slice a, ssat_slice b) {
    while (a.length && b.length && same_letter(*a.at, *b.at)) {
        a = (ssat_slice){a.at + 1, a.length - 1};
        b = (ssat_slice){b.at + 1, b.length - 1};
    }
    if (a.length > LONGEST_COMPARED || b.length > LONGEST_COMPARED)
        return SSAT_MAX(a.length, b.length);
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a.length; i++)
        for (size_t j = 0; j <= b.length; j++) {
            int best = (int)(i + j);
            if (i && j) {
                best = SSAT_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = SSAT_MIN(best, cost[i - 1][j - 1] + !same_letter(a.at[i - 1], b.at[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a.at[i - 1], b.at[j - 2]) &&
                same_letter(a.at[i - 2], b.at[j - 1]))
                best = SSAT_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    return cost[a.length][b.length];
}

const char *ssat_suggest(ssat_pool *pool, ssat_slice name, const char *const *candidates,
                         size_t count) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t distance = ssat_name_distance(name, ssat_slice_of(candidates[i]));
        if (distance < least) {
            least = distance;
            nearest = candidates[i];
        }
    }
    bool is_close = least <= SSAT_MAX(name.length / 2, 2);
    return nearest ? ssat_format(pool,
                                 is_close ? "; did you mean '%.80s'?" : "; the nearest is '%.80s'",
                                 nearest)
                   : "";
}
