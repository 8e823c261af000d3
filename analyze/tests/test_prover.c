/* The incremental Tseitin encoder, against evaluation. */
#include "analyze/sat/query.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { BITS = 4, GATES = 14, GRAPHS = 150 };

/* Later gates mostly read the one before, which makes chains that can be merged. */
static void draw_formulas(ssat_graph *graph, uint64_t *seed, ssat_formula *formulas) {
    for (uint32_t i = 0; i < BITS + GATES; i++) {
        uint64_t choice = ssat_random(seed);
        formulas[i] =
            i < BITS ? ssat_at_least(graph, i, 1)
                     : ssat_connect(graph, choice % 4 ? SSAT_AND : SSAT_OR,
                                    ssat_negate_if(formulas[i - 1], choice % 5 == 0),
                                    ssat_negate_if(formulas[(choice >> 8) % i], choice % 3 == 0));
    }
}

/* Two copies share a solver. The second reads a constant, and results of the first. */
static void check_two_copies(ssat_pool *pool, uint64_t seed) {
    ssat_graph *graph = ssat_graph_new(pool);
    ssat_formula formulas[BITS + GATES];
    draw_formulas(graph, &seed, formulas);
    ssat_solver *solver = ssat_solver_new(pool, 0);
    ssat_prover copies[2] = {{pool, graph, solver}, {pool, graph, solver}};
    ssat_literal bits[2][BITS];
    for (size_t bit = 0; bit < BITS; bit++) {
        bits[0][bit] = ssat_prover_literal(&copies[0], formulas[bit]);
        bits[1][bit] = bit ? ssat_prover_literal(&copies[0], formulas[BITS + GATES - bit * 3])
                           : (ssat_literal)(seed & 1);
    }
    copies[1].bits = bits[1];
    /* From the top down, each formula may have been merged into the one before. */
    ssat_literal literals[2][BITS + GATES];
    for (size_t i = BITS + GATES; i-- > 0;)
        for (int copy = 0; copy < 2; copy++)
            literals[copy][i] = ssat_prover_literal(&copies[copy], formulas[i]);
    ssat_walk walk = {.pool = pool, .graph = graph};
    for (uint32_t state = 0; state < 1 << BITS; state++) {
        ssat_literal assumed[BITS + 1];
        int levels[BITS];
        for (size_t bit = 0; bit < BITS; bit++)
            assumed[bit] = bits[0][bit] ^ (state >> bit & 1);
        for (int copy = 0; copy < 2; copy++) {
            assert_true(ssat_solver_solve(solver, assumed, BITS));
            for (size_t bit = 0; bit < BITS; bit++)
                levels[bit] = ssat_solver_holds(solver, bits[copy][bit]);
            ssat_walk_restart(&walk);
            for (size_t i = 0; i < BITS + GATES; i++) {
                assumed[BITS] = literals[copy][i] ^ ssat_evaluate(&walk, formulas[i], levels);
                assert_false(ssat_solver_solve(solver, assumed, BITS + 1));
            }
        }
    }
}

static void check_graphs(ssat_pool *pool, void *unused) {
    (void)unused;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        ssat_pool *own = ssat_pool_child(pool);
        check_two_copies(own, seed);
        ssat_pool_free(own);
    }
}

static void the_bits_force_each_literal_to_its_formulas_value(void **state) {
    (void)state;
    assert_int_equal(ssat_run(NULL, check_graphs, NULL, NULL), SSAT_OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bits_force_each_literal_to_its_formulas_value)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
