/* Distinct states, numbered in the order of their arrival. */
#ifndef SSAT_BASE_STATE_SET_H
#define SSAT_BASE_STATE_SET_H

#include "convert/base/map.h"

typedef struct ssat_state_set {
    ssat_pool *pool;
    size_t width, count;
    SSAT_LIST(int) levels; /* State after state. */
    ssat_map index;
} ssat_state_set;

ssat_state_set ssat_state_set_new(ssat_pool *pool, size_t width);
/* SSAT_NONE if absent. */
uint32_t ssat_state_set_find(const ssat_state_set *set, const int *levels);
/* False if it was there already. */
bool ssat_state_set_add(ssat_state_set *set, const int *levels);
/* The numbers of the states, in the order of their levels. */
const uint32_t *ssat_state_set_order(const ssat_state_set *set);
static inline const int *ssat_state_at(const ssat_state_set *set, size_t number) {
    return set->levels.at + number * set->width;
}

#endif
