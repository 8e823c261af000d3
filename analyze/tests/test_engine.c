/* Paths of the engine that only tiny budgets reach, and the public functions. */
#include "analyze/count/compile.h"
#include "analyze/count/decode.h"
#include "analyze/sat/solver.h"
#include "convert/base/state_set.h"
#include "convert/formats/formats.h"

#include <setjmp.h>
#include <stablesat/cnf.h>
#include <stablesat/solve.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void run_in_pool(ssat_step *step) {
    ssat_error error;
    if (ssat_run(NULL, step, NULL, &error) != SSAT_OK)
        fail_msg("%s", error.message);
}

/* Too large for brute force, with enough feedback to cause conflicts. */
static ssat_model *random_model(ssat_pool *pool, uint64_t seed, unsigned size) {
    ssat_sink *text = ssat_sink_memory(pool);
    for (unsigned v = 0; v < size; v++) {
        unsigned highest = ssat_random(&seed) % 5 ? 1 : 3;
        ssat_print(text, "v%u in 0..%u\n", v, highest);
        for (unsigned level = v % 12 ? highest : 0; level > 0; level--) {
            ssat_print(text, "v%u <- %u if", v, level);
            for (int i = 0; i < 4; i++) {
                uint64_t dice = ssat_random(&seed);
                ssat_print(text, " %s %sv%u",
                           i == 0   ? ""
                           : i == 2 ? "|"
                                    : "&",
                           dice % 3 ? "" : "!",
                           i == 0 && dice & 8 ? v : (unsigned)(dice >> 8) % size);
            }
            ssat_put_char(text, '\n');
        }
    }
    ssat_slice content = ssat_sink_content(text);
    ssat_source source = ssat_source_from(pool, "random", content.at, content.length);
    return ssat_model_read(pool, &source, "mvn");
}

/* The slow and plain way: the exported equations, and one blocking clause for each state. */
static ssat_state_set enumerate_by_blocking(ssat_pool *pool, const ssat_model *model,
                                            const ssat_code *code, const ssat_ids *columns) {
    const ssat_conversion *conversion = ssat_convert(pool, model, code);
    const ssat_cnf *cnf = ssat_encode_equations(pool, conversion, SSAT_FIXED_POINTS, NULL, 0);
    ssat_solver *solver = ssat_solver_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_cnf_clauses(cnf, ssat_solver_add, solver);
    ssat_state_set states = ssat_state_set_new(pool, columns->count);
    int *levels = SSAT_NEW(pool, int, columns->count);
    while (ssat_solver_solve(solver, NULL, 0)) {
        const bool *bits = ssat_solver_values(solver) + 1;
        for (size_t c = 0; c < columns->count; c++) {
            const ssat_support *support = &conversion->supports[columns->at[c]];
            levels[c] = ssat_psi(support->coding, bits + support->first_bit);
            for (uint32_t bit = support->first_bit;
                 bit < support->first_bit + (uint32_t)support->coding->width; bit++)
                ssat_solver_add(solver, ssat_dimacs_literal((bit + 1) * 2 + bits[bit]));
        }
        ssat_solver_add(solver, 0);
        assert_true(ssat_state_set_add(&states, levels));
    }
    return states;
}

/* Lists with no budget for a cube, almost no memory, and PicoSAT asked as early as can be. Decodes
 * each state both with vector instructions and without. Returns the number of cubes. */
static size_t check_cubes(ssat_pool *pool, const ssat_circuit *circuit,
                          const ssat_state_set *expected) {
    ssat_compiler *compiler = ssat_compiler_new(pool, circuit, 3000, (ssat_shard){0});
    ssat_cursor *cursor = ssat_cursor_new(compiler->search->graph);
    ssat_batch *batches[] = {ssat_batch_new(pool, circuit), ssat_batch_new(pool, circuit)};
    batches[1]->is_portable = true;
    ssat_state_set found = ssat_state_set_new(pool, expected->width);
    int *levels = SSAT_NEW(pool, int, expected->width);
    size_t cube_count = 0;
    compiler->cube_budget = 0;
    compiler->search->head_start = 0;
    for (; ssat_compile_next_cube(compiler, UINT64_MAX) == SSAT_SATISFIABLE; cube_count++) {
        ssat_cursor_first(cursor, compiler->root);
        for (bool has_more = true; has_more;) {
            for (ssat_batch_clear(batches[0]), ssat_batch_clear(batches[1]);
                 has_more && batches[0]->count < SSAT_BATCH_SIZE;
                 has_more = ssat_cursor_next(cursor)) {
                ssat_batch_add(batches[0], cursor->row);
                ssat_batch_add(batches[1], cursor->row);
            }
            for (int path = 0; path < 2; path++) {
                ssat_batch_decode(batches[path]);
                for (size_t i = 0; i < batches[path]->count; i++) {
                    ssat_batch_levels(batches[path], i, levels);
                    assert_int_not_equal(ssat_state_set_find(expected, levels), SSAT_NONE);
                    assert_int_equal(ssat_state_set_add(&found, levels), path == 0);
                    assert_int_equal(ssat_state_set_find(&found, levels),
                                     found.count - (path ? batches[path]->count - i : 1));
                }
            }
        }
    }
    assert_int_equal(found.count, expected->count);
    return cube_count;
}

static void tiny_budgets_step(ssat_pool *outer, void *data) {
    (void)data;
    static const char *const codes[] = {"summing", "vanham", "gray"};
    size_t cube_count = 0, state_count = 0;
    for (unsigned seed = 0; seed < 90; seed++) {
        ssat_pool *pool = ssat_pool_child(outer);
        const ssat_model *model = random_model(pool, seed, 20 + seed % 45);
        const ssat_code *code = ssat_code_named(codes[seed % 3]);
        ssat_ids columns = *ssat_all_variables(pool, model);
        columns.count /= seed % 2 ? 3 : 1;
        ssat_state_set expected = enumerate_by_blocking(pool, model, code, &columns);
        const ssat_circuit *circuit =
            ssat_circuit_new(pool, model, code, (ssat_focus){.shown = seed % 2 ? &columns : NULL});
        cube_count += check_cubes(pool, circuit, &expected);
        state_count += expected.count;
        ssat_counter *counter = ssat_counter_new(pool, circuit, (ssat_resources){1, 1});
        ssat_number count = {0};
        counter->search->head_start = 0;
        ssat_count_under(counter, NULL, &count);
        assert_int_equal(ssat_number_clamped(&count), expected.count);
        ssat_pool_free(pool);
    }
    assert_true(cube_count > 300 && state_count > 10000);
}

static void tiny_budgets_lose_nothing(void **state) {
    (void)state;
    run_in_pool(tiny_budgets_step);
}

static void numbers_step(ssat_pool *pool, void *data) {
    (void)data;
    uint64_t seed = 1;
    ssat_number ours = {0}, operand = {0}, bound = {0};
    mpz_t theirs, view;
    mpz_init_set_ui(theirs, 0);
    for (int round = 0; round < 300; round++) {
        ssat_number_set(pool, &bound, 1);
        ssat_number_shift(pool, &bound, ssat_random(&seed) % 200);
        ssat_number_random(pool, &operand, &bound, &seed);
        assert_true(ssat_number_compare(&operand, &bound) < 0);
        mpz_roinit_n(view, operand.at, (mp_size_t)operand.count);
        (round % 2 ? ssat_number_multiply : ssat_number_add)(pool, &ours, &operand);
        (round % 2 ? mpz_mul : mpz_add)(theirs, theirs, view);
        char *digits =
            mpz_get_str(SSAT_NEW(pool, char, mpz_sizeinbase(theirs, 10) + 2), 10, theirs);
        assert_string_equal(ssat_number_text(pool, &ours), digits);
        assert_true(ssat_number_parse(pool, &operand, ssat_slice_of(digits)));
        ssat_number_subtract(&operand, &ours);
        assert_int_equal(operand.count, 0);
    }
    mpz_clear(theirs);
}

static void numbers_agree_with_gmp_integers(void **state) {
    (void)state;
    run_in_pool(numbers_step);
}

static int stop_at_two(const int *levels, size_t size, void *context) {
    assert_int_equal(size, 2);
    assert_int_equal(levels[1], 4);
    return ++*(int *)context == 2;
}

static void assert_count(const ssat_model *model, const char *expected) {
    char *count = ssat_stable_count(model, "gray", 0, NULL);
    assert_string_equal(count, expected);
    free(count);
}

static void the_public_functions_keep_their_contracts(void **state) {
    (void)state;
    static const char text[] = "a in 0..5\nb in 3..4\nb <- 4\nnot part of it";
    ssat_error error;
    assert_null(ssat_model_parse(text, strlen(text), NULL, &error));
    assert_int_equal(error.status, SSAT_ERR_INPUT);
    assert_int_equal(error.line, 4);
    assert_null(ssat_model_load("/nowhere", NULL, NULL));
    ssat_model *model = ssat_model_parse(text, (size_t)(strstr(text, "not") - text), NULL, &error);
    assert_string_equal(ssat_model_name(model, 1), "b");
    assert_null(ssat_model_name(model, ssat_model_size(model)));
    assert_int_equal(ssat_model_lowest(model, 1), 3);
    assert_int_equal(ssat_model_highest(model, 0), 5);
    assert_int_equal(ssat_model_fix(model, "a=1,b=9", &error), SSAT_ERR_INPUT);
    assert_int_equal(ssat_model_where(model, "a &", &error), SSAT_ERR_INPUT);
    assert_count(model, "6");
    assert_int_equal(ssat_model_fix(model, "a=1..4", &error), SSAT_OK);
    assert_int_equal(ssat_model_where(model, "a != b", &error), SSAT_OK);
    assert_count(model, "3");
    int visits = 0;
    assert_int_equal(ssat_stable_list(model, NULL, 0, stop_at_two, &visits, &error), SSAT_OK);
    assert_int_equal(visits, 2);
    assert_int_equal(ssat_stable_list(model, NULL, 1e-9, stop_at_two, &visits, &error),
                     SSAT_ERR_TIMEOUT);
    assert_null(ssat_stable_count(model, "binary", 0, &error));
    assert_int_equal(ssat_cnf_write(model, NULL, "/dev/null", &error), SSAT_OK);
    assert_int_equal(ssat_cnf_write(model, NULL, "/dev/full", &error), SSAT_ERR_IO);
    ssat_model_free(model);
    ssat_model_free(NULL);
}

/* Refutes an assumption, takes the next step `*data`, and asks whether the assumption failed. */
static void ask_for_failed_assumption(ssat_pool *pool, void *data) {
    const ssat_literal a = 2, b = 4;
    ssat_solver *solver = ssat_solver_new(pool, 2);
    SSAT_CLAUSE(solver, a ^ 1);
    assert_false(ssat_solver_solve(solver, &a, 1));
    if (!strcmp(data, "solve"))
        assert_true(ssat_solver_solve(solver, &b, 1));
    if (!strcmp(data, "add"))
        SSAT_CLAUSE(solver, b);
    assert_true(ssat_solver_failed(solver, a));
}

static void failed_assumptions_need_a_refutation(void **state) {
    (void)state;
    char steps[][8] = {"none", "solve", "add"};
    ssat_error error;
    assert_int_equal(ssat_run(NULL, ask_for_failed_assumption, steps[0], &error), SSAT_OK);
    for (int i = 1; i < 3; i++) {
        assert_int_not_equal(ssat_run(NULL, ask_for_failed_assumption, steps[i], &error), SSAT_OK);
        assert_non_null(strstr(error.message, "internal error"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(tiny_budgets_lose_nothing),
                                       cmocka_unit_test(failed_assumptions_need_a_refutation),
                                       cmocka_unit_test(numbers_agree_with_gmp_integers),
                                       cmocka_unit_test(the_public_functions_keep_their_contracts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
