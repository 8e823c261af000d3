/* For the benchmark: writes the CNF that our model counter works on, so that another counter can
 * have the same preprocessing. The comment `c p show` lists an independent support. */
#include "analyze/count/circuit.h"
#include "convert/formats/formats.h"

#include <stdio.h>

static void count_clause(void *count, int literal) {
    *(size_t *)count += !literal;
}

static void print_literal(void *context, int literal) {
    (void)context;
    printf("%d%c", literal, literal ? ' ' : '\n');
}

/* The gates outside the core feed nothing that is open, so they do not change the count. */
static void core_clauses(const ssat_circuit *circuit, ssat_clause_sink *add, void *context) {
    for (uint32_t node = 1; node < circuit->core_end; node++)
        if (!ssat_is_free(circuit->cnf.gates.at[node]))
            ssat_gate_clauses(&circuit->cnf, node, add, context);
    for (size_t i = 0; i < circuit->cnf.facts.count; i++)
        ssat_fact_clause(circuit->cnf.facts.at[i], add, context);
}

static void write_cnf(ssat_pool *pool, void *path) {
    const ssat_model *model = ssat_model_read_file(pool, path, NULL);
    const ssat_circuit *circuit =
        ssat_circuit_new(pool, model, ssat_code_require(pool, NULL), (ssat_focus){0});
    size_t clause_count = 0;
    core_clauses(circuit, count_clause, &clause_count);
    printf("p cnf %u %zu\nc p show ", circuit->core_end - 1, clause_count);
    for (size_t i = 0; i < circuit->slots.count; i++)
        print_literal(NULL, (int)circuit->slots.at[i]);
    print_literal(NULL, 0);
    core_clauses(circuit, print_literal, NULL);
}

int main(int count, char **arguments) {
    ssat_error error;
    if (count == 2 && ssat_run(NULL, write_cnf, arguments[1], &error) == SSAT_OK)
        return fflush(stdout) != 0;
    fprintf(stderr, "%s\n", count == 2 ? error.message : "usage: preprocessed_cnf MODEL");
    return 2;
}
