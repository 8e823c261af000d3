/* One decision-DNNF gives the marginal count of every node that the search always decides. But the
 * search is quick because it drops the gates that nothing needs, and keeping a gate ties its inputs
 * together. So the gates are kept in groups, as large as the search can bear, with a compilation
 * for each. What fits no group is counted singly. */
#include "analyze/count/marginals.h"

#include "analyze/count/ddnnf_count.h"

/* A group may take so many times the work of the compilation that keeps no gate, and more for each
 * node of the core. To fit in memory, it may be split once for every so many of its nodes. */
enum { GROUP_WORK_FACTOR = 4, GROUP_WORK_PER_NODE = 3000, NODES_PER_SPLIT = 4 };
#define LEAST_GROUP_WORK (SSAT_WORK_PER_SECOND / 2)

typedef struct marginal_counter {
    ssat_pool *pool;
    ssat_counter *counter;
    const ssat_ids *assumptions;
    ssat_number **when_true; /* By node; NULL until known. */
    ssat_ids unknown;
    ssat_number *total;
    uint64_t plain_work,
        last_work;        /* Of the compilation that keeps nothing, and of the last one. */
    uint64_t single_work; /* Of all the nodes that were counted singly. */
    size_t compilations, singles;
} marginal_counter;

/* One compilation, in which some nodes have a slot. */
typedef struct compilation {
    ssat_search *search;
    ssat_marginals marginals;
    size_t number_memory;
} compilation;

/* The circuit with slots for the free nodes and the group. With `keeps`, the search gives every
 * node of the group a value in every solution. */
static const ssat_circuit *circuit_for_group(ssat_pool *pool, const ssat_circuit *whole,
                                             const ssat_ids *group, bool keeps) {
    ssat_circuit *circuit = SSAT_NEW(pool, ssat_circuit, 1);
    *circuit = *whole;
    circuit->is_kept = SSAT_NEW(pool, bool, circuit->core_end);
    circuit->slot_of = ssat_alloc_none(pool, circuit->core_end);
    circuit->slots = (ssat_ids){0};
    for (size_t i = 0; i < group->count; i++) {
        circuit->is_kept[group->at[i]] = keeps && !ssat_is_free(whole->cnf.gates.at[group->at[i]]);
        circuit->slot_of[group->at[i]] = 0;
    }
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (circuit->slot_of[node] != SSAT_NONE || ssat_is_free(whole->cnf.gates.at[node])) {
            circuit->slot_of[node] = (uint32_t)circuit->slots.count;
            SSAT_PUSH(pool, circuit->slots, node);
        }
    return circuit;
}

/* Adds the solutions under the search's assumptions. False if work or memory runs out. */
static bool compile_cube(compilation *self, uint64_t budget) {
    ssat_search *search = self->search;
    return ssat_search_run(search, budget - SSAT_MIN(budget, search->assignment.work)) &&
           (!search->result.count ||
            ssat_add_marginals(&self->marginals, search->graph, ssat_search_root(search),
                               self->number_memory));
}

/* What does not fit in memory is split in two by a decision, at most `splits` times. */
static bool compile_all(compilation *self, uint64_t budget, size_t splits) {
    ssat_search *search = self->search;
    size_t assumed = search->decisions.count;
    for (;;) {
        ssat_literal next = SSAT_FALSE;
        if (!compile_cube(self, budget)) {
            uint32_t node = ssat_search_first_decision(search);
            if (search->assignment.work >= budget || node == SSAT_NONE || !splits--)
                return false;
            ssat_search_clear(search);
            if (ssat_search_assume(search, node * 2))
                continue;
            next = node * 2 + 1;
        }
        /* Each decision is true first, so one that is false has been through both values. */
        while (!ssat_search_assume(search, next)) {
            if (search->decisions.count == assumed)
                return true;
            next = SSAT_LAST(search->decisions) & 1 ? SSAT_FALSE : SSAT_LAST(search->decisions) + 1;
            ssat_search_retract(search, search->decisions.count - 1);
        }
    }
}

/* Notes the nodes that had a value in every solution. */
static void keep_counts(marginal_counter *self, compilation *done, const ssat_ids *group) {
    ssat_number_copy(self->counter->pool, self->total, &done->marginals.total);
    for (size_t i = 0; i < group->count; i++) {
        ssat_number *both =
            done->marginals.by_literal + (size_t)done->search->circuit->slot_of[group->at[i]] * 2;
        ssat_number_add(done->marginals.pool, &both[0], &both[1]);
        if (ssat_number_compare(&both[0], &done->marginals.total) == 0) {
            self->when_true[group->at[i]] = SSAT_NEW(self->pool, ssat_number, 1);
            ssat_number_copy(self->pool, self->when_true[group->at[i]], &both[1]);
        }
    }
}

static bool count_group(marginal_counter *self, const ssat_ids *group, bool keeps,
                        uint64_t budget) {
    ssat_pool *pool = ssat_pool_child(self->pool);
    size_t memory = self->counter->resources.memory;
    const ssat_circuit *circuit =
        circuit_for_group(pool, self->counter->search->circuit, group, keeps);
    ssat_search *search = ssat_search_new(pool, circuit, ssat_cache_new(pool, memory / 4, false));
    search->graph = ssat_ddnnf_new(pool, circuit->slots.count, memory / 4);
    search->known_work = self->plain_work / 4;
    compilation own = {
        search, {pool, {0}, SSAT_NEW(pool, ssat_number, circuit->slots.count * 2)}, memory / 4};
    bool is_done = !ssat_search_assume_only(search, self->assumptions) ||
                   compile_all(&own, budget, group->count / NODES_PER_SPLIT);
    if (is_done)
        keep_counts(self, &own, group);
    self->last_work = search->assignment.work;
    self->compilations++;
    ssat_pool_free(pool);
    return is_done;
}

static void drop_known(marginal_counter *self) {
    size_t kept = 0;
    for (size_t i = 0; i < self->unknown.count; i++)
        if (!self->when_true[self->unknown.at[i]])
            self->unknown.at[kept++] = self->unknown.at[i];
    self->unknown.count = kept;
}

/* Of a gate's two values, true is the cheaper to count: it settles all the inputs. */
static void count_singly(marginal_counter *self, const ssat_ids *group) {
    ssat_counter *counter = self->counter;
    ssat_ids asked = {0};
    for (size_t i = 0; self->assumptions && i < self->assumptions->count; i++)
        SSAT_PUSH(self->pool, asked, self->assumptions->at[i]);
    for (size_t i = 0; i < group->count; i++, asked.count--, self->singles++) {
        uint64_t before = counter->search->assignment.work;
        ssat_number *count = SSAT_NEW(self->pool, ssat_number, 1);
        SSAT_RESERVE(self->pool, *count, 1);
        SSAT_PUSH(self->pool, asked, group->at[i] * 2);
        ssat_count_under(counter, &asked, count);
        self->when_true[group->at[i]] = count;
        self->single_work += counter->search->assignment.work - before;
    }
    ssat_release(asked.at);
}

/* Neighbours in the circuit's order have much of their cones in common, so groups are runs. */
static void count_unknown(marginal_counter *self) {
    uint64_t nodes = self->counter->search->circuit->core_end,
             group_budget =
                 SSAT_MAX(self->plain_work * GROUP_WORK_FACTOR + nodes * GROUP_WORK_PER_NODE,
                          LEAST_GROUP_WORK);
    bool has_failed = false;
    for (size_t done = 0, size = self->unknown.count; done < self->unknown.count;) {
        ssat_progress(self->pool, "levels", done, self->unknown.count);
        ssat_ids group = {self->unknown.at + done, SSAT_MIN(size, self->unknown.count - done), 0};
        uint64_t singly = (self->single_work + self->plain_work / 4 + nodes) / (self->singles + 1);
        singly = SSAT_MIN(singly, UINT64_MAX / group.count) * group.count;
        if (group.count == 1 || singly <= self->plain_work * 2) {
            count_singly(self, &group);
            size = group.count * 2;
        } else if (count_group(self, &group, true, SSAT_MIN(singly, group_budget))) {
            /* What made a group fail is usually still ahead. */
            size = self->last_work * (has_failed ? 8 : 2) < group_budget ? group.count * 2
                                                                         : group.count;
        } else {
            has_failed = true;
            size = (group.count + 2) / 3;
            continue;
        }
        done += group.count;
    }
}

void ssat_count_marginals(ssat_counter *counter, const ssat_ids *assumptions,
                          const ssat_ids *literals, ssat_number *total, ssat_number *counts) {
    ssat_pool *pool = ssat_pool_child(counter->pool);
    marginal_counter self = {pool, counter, assumptions,
                             SSAT_NEW(pool, ssat_number *, counter->search->circuit->core_end),
                             .total = total};
    self.when_true[0] = SSAT_NEW(pool, ssat_number, 1);
    for (size_t i = 0; i < literals->count; i++)
        SSAT_PUSH(pool, self.unknown, literals->at[i] >> 1);
    ssat_sort_unique(&self.unknown);
    drop_known(&self);
    if (count_group(&self, &self.unknown, false, UINT64_MAX)) {
        self.plain_work = self.last_work;
        drop_known(&self);
        count_unknown(&self);
    } else {
        ssat_count_under(counter, assumptions, total);
        count_singly(&self, &self.unknown);
    }
    for (size_t i = 0; i < literals->count; i++) {
        const ssat_number *when_true = self.when_true[literals->at[i] >> 1];
        bool is_negated = literals->at[i] & 1;
        ssat_number_copy(counter->pool, &counts[i], is_negated ? total : when_true);
        if (is_negated)
            ssat_number_subtract(&counts[i], when_true);
    }
    ssat_statistic(pool, "d-DNNF compilations", "%zu", self.compilations);
    ssat_statistic(pool, "levels counted singly", "%zu", self.singles);
    ssat_pool_free(pool);
}
