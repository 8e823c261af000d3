#include "analyze/attractors/part.h"

#include "analyze/count/listing.h"

ssat_part_attractors ssat_part_attractors_new(ssat_pool *pool, const ssat_part *part,
                                              ssat_resources resources) {
    return (ssat_part_attractors){pool,
                                  part->sub.model,
                                  part->start,
                                  resources,
                                  .stable = ssat_state_set_new(pool, part->sub.origin.count),
                                  .rounds = SSAT_ROUND_COUNT};
}

static bool add_state(void *states, const int *levels) {
    ssat_state_set_add(states, levels);
    return true;
}

bool ssat_list_part_stable(ssat_part_attractors *found, uint64_t limit) {
    ssat_pool *scratch = ssat_pool_child(found->pool);
    ssat_listing listing = {.circuit = ssat_circuit_new(scratch, found->model,
                                                        ssat_code_named("vanham"), (ssat_focus){0}),
                            .resources = found->resources,
                            .limit = limit,
                            .sorts_few = true,
                            .is_quiet = true};
    ssat_list_states(scratch, &listing, add_state, &found->stable);
    ssat_pool_free(scratch);
    return !listing.is_cut;
}

uint64_t ssat_most_stable(const ssat_part_attractors *found) {
    enum { INDEX_BYTES = 48, SHARE = 4 }; /* Its arrays double, and the search needs memory too. */
    return 1 + found->resources.memory / SHARE / (found->stable.width * sizeof(int) + INDEX_BYTES);
}

void ssat_fail_too_many_stable(ssat_pool *pool) {
    ssat_fail(pool, SSAT_ERR_MEMORY,
              "a part of the model has more stable states than fit in --memory; hold some inputs");
}

bool ssat_leads_into(const ssat_oscillation *oscillation, const int *levels, size_t width) {
    if (!ssat_subspace_has(oscillation->trap, levels, width))
        return false;
    for (size_t i = 0; i < oscillation->member_count; i++)
        if (ssat_compare_levels(oscillation->state + i * width, levels, width) == 0)
            return true;
    return oscillation->is_alone ||
           (oscillation->states && ssat_reach_has(oscillation->states, levels));
}

const ssat_oscillation *ssat_oscillation_ahead(const ssat_part_attractors *found,
                                               const int *levels) {
    for (size_t i = found->oscillations.count; i--;)
        if (ssat_leads_into(&found->oscillations.at[i], levels, found->stable.width))
            return &found->oscillations.at[i];
    return NULL;
}
