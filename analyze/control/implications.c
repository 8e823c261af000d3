#include "analyze/control/implications.h"

/* Searches the graph from each literal to those that it depends on. A cycle is negative exactly
 * when it leads from a literal to its negation. */
static bool has_negative_cycle(ssat_pool *pool, const ssat_control_cnf *encoding) {
    const ssat_cnf *cnf = encoding->cnf;
    uint32_t count = 2 * (uint32_t)cnf->gates.count, *first = SSAT_NEW(pool, uint32_t, count + 1);
    ssat_ids heads = {0};
    for (ssat_literal literal = 2; literal < count; literal++) {
        ssat_gate gate = cnf->gates.at[literal >> 1];
        if (ssat_is_free(gate))
            SSAT_PUSH(pool, heads, encoding->bounds.at[encoding->bound_of[literal]].closure);
        for (uint32_t i = 0; i < gate.count; i++)
            SSAT_PUSH(pool, heads, cnf->inputs.at[gate.first + i] ^ (literal & 1));
        first[literal + 1] = (uint32_t)heads.count;
    }
    ssat_sccs sccs = ssat_digraph_sccs(pool, (ssat_digraph){count, first, heads.at});
    for (ssat_literal literal = 2; literal < count; literal += 2)
        if (sccs.of_vertex[literal] == sccs.of_vertex[literal + 1])
            return true;
    return false;
}

typedef struct search {
    ssat_pool *pool;
    const ssat_control_cnf *encoding;
    bool *is_seen;          /* By literal. */
    bool *has_constant;     /* By variable of the model: one of its bounds always holds. */
    uint32_t *uses_on_path; /* By variable: its bounds between the goal and the present literal. */
    ssat_ids stack; /* Twice a literal to enter, or twice a variable plus 1 to leave its bound. */
    uint64_t *sufficient;
} search;

static void push(search *self, ssat_literal literal) {
    if (literal > SSAT_TRUE && !self->is_seen[literal])
        SSAT_PUSH(self->pool, self->stack, 2 * literal);
}

static const ssat_control_bound *bound_of(const search *self, ssat_literal literal) {
    const ssat_control_cnf *encoding = self->encoding;
    bool is_bound = ssat_is_free(encoding->cnf->gates.at[literal >> 1]) && literal > SSAT_TRUE &&
                    encoding->bound_of[literal] != SSAT_NONE;
    return is_bound ? &encoding->bounds.at[encoding->bound_of[literal]] : NULL;
}

/* A clamp replaces the rule of its variable, so the chain must not rely on that rule. */
static void enter_bound(search *self, const ssat_control_bound *bound) {
    if (!self->uses_on_path[bound->variable]++ && !self->has_constant[bound->variable])
        ssat_add_clamps(self->sufficient, bound->forcing);
    SSAT_PUSH(self->pool, self->stack, 2 * bound->variable + 1);
    push(self, bound->closure);
}

/* Any false input makes a conjunction false. One input makes it true if the others always hold. */
static void enter_gate(search *self, ssat_literal literal) {
    ssat_gate gate = self->encoding->cnf->gates.at[literal >> 1];
    size_t open_count = 0;
    ssat_literal open = SSAT_TRUE;
    for (uint32_t i = 0; i < gate.count; i++) {
        ssat_literal input = self->encoding->cnf->inputs.at[gate.first + i];
        const ssat_control_bound *bound = bound_of(self, input);
        if (literal & 1) {
            push(self, input ^ 1);
        } else if (!bound || bound->closure != SSAT_TRUE) {
            open = input;
            open_count++;
        }
    }
    if (open_count == 1)
        push(self, open);
}

static void search_from_goal(search *self) {
    const ssat_control_cnf *encoding = self->encoding;
    for (size_t w = 0; w < encoding->bounds.count; w++)
        self->has_constant[encoding->bounds.at[w].variable] |=
            encoding->bounds.at[w].closure == SSAT_TRUE;
    for (push(self, encoding->inside); self->stack.count;) {
        uint32_t entry = SSAT_POP(self->stack), subject = entry >> 1;
        ssat_tick(self->pool);
        if (entry & 1) {
            self->uses_on_path[subject]--;
        } else if (!self->is_seen[subject]) {
            const ssat_control_bound *bound = bound_of(self, subject);
            self->is_seen[subject] = true;
            if (bound)
                enter_bound(self, bound);
            else
                enter_gate(self, subject);
        }
    }
}

const uint64_t *ssat_find_sufficient_clamps(const ssat_control_cnf *encoding, bool by_traps) {
    ssat_pool *pool = ssat_pool_child(encoding->pool);
    size_t variables = encoding->bounds.count ? SSAT_LAST(encoding->bounds).variable + 1 : 0;
    search self = {pool,
                   encoding,
                   SSAT_NEW(pool, bool, 2 * encoding->cnf->gates.count),
                   SSAT_NEW(pool, bool, variables),
                   SSAT_NEW(pool, uint32_t, variables),
                   .sufficient = SSAT_NEW(encoding->pool, uint64_t, encoding->clamps->words)};
    /* A mutant must also keep a stable state. Without a negative cycle, every mutant has one. */
    if (by_traps || !has_negative_cycle(pool, encoding))
        search_from_goal(&self);
    ssat_pool_free(pool);
    return self.sufficient;
}
