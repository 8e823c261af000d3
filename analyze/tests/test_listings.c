/* The recheck of listed rows, and listings of trap spaces in stages. */
#include "analyze/stable/patterns.h"
#include "analyze/traps/box_recheck.h"
#include "analyze/traps/traps.h"
#include "convert/base/state_set.h"
#include "convert/formats/formats.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static ssat_model *parse(ssat_pool *pool, const char *text) {
    ssat_source source = ssat_source_from(pool, "test", text, strlen(text));
    return ssat_model_read(pool, &source, "bnet");
}

typedef enum route { LISTING, DIRECT, SAMPLE, PATTERNS, TRAPS, ROUTE_COUNT } route;
typedef enum fault { NO_FAULT, WRONG_RULE, WRONG_FILTER, FAULT_COUNT } fault;

typedef struct trial {
    route route;
    fault fault;
    bool is_projected, is_long;
    size_t rows;
} trial;

static bool count_state(void *context, const int *levels) {
    (void)levels;
    ((trial *)context)->rows++;
    return true;
}

static bool count_box(void *context, const int *lows, const int *highs) {
    (void)highs;
    return count_state(context, lows);
}

/* Changing the model after its CNF is made has the same effect as a fault in making that CNF. The
 * faults are in the variable y, which a projection hides, and spoil only the states with a = 1. */
static void plant_fault(ssat_model *model, fault planted) {
    uint32_t y = ssat_model_find(model, ssat_slice_of("y"));
    if (planted == WRONG_RULE)
        model->variables.at[y].rule.cases.count = 0;
    if (planted == WRONG_FILTER)
        model->filter = ssat_not(ssat_at_least(model->graph, y, 1));
}

static void list_with_fault(ssat_pool *pool, void *data) {
    trial *self = data;
    const char *text = "y, a & b\na, b\nb, a\nc, y\n";
    for (int i = 0; self->is_long && i < 11; i++)
        text = ssat_format(pool, "%si%d, i%d\n", text, i, i);
    ssat_model *model = parse(pool, text);
    ssat_ids columns = *ssat_all_variables(pool, model);
    columns.at += self->is_projected;
    columns.count -= self->is_projected;
    const ssat_ids *shown = self->is_projected || self->route == PATTERNS ? &columns : NULL;
    if (self->route == TRAPS) {
        ssat_traps *traps = ssat_traps_new(pool, model, (ssat_trap_question){.shown = shown});
        ssat_count_traps(pool, traps, &(ssat_number){0});
        plant_fault(model, self->fault);
        ssat_list_traps(traps, UINT64_MAX, count_box, self);
        return;
    }
    const ssat_code *code = ssat_code_require(pool, NULL);
    ssat_listing listing = {.resources = {1, SSAT_DEFAULT_MEMORY},
                            .limit = self->route == SAMPLE ? 2000 : UINT64_MAX,
                            .is_sample = self->route == SAMPLE};
    if (self->route == DIRECT)
        listing.direct = ssat_direct_new(pool, model, code, shown, (ssat_shard){0});
    listing.circuit = listing.direct ? &listing.direct->outline
                                     : ssat_circuit_new(pool, model, code, (ssat_focus){shown});
    plant_fault(model, self->fault);
    if (self->route == PATTERNS)
        ssat_list_patterns(pool, &listing, count_box, self);
    else
        ssat_list_states(pool, &listing, count_state, self);
}

static void every_route_catches_a_planted_fault(void **state) {
    (void)state;
    for (int i = 0; i < ROUTE_COUNT * FAULT_COUNT * 4; i++) {
        trial each = {(route)(i / 4 % ROUTE_COUNT), (fault)(i / 4 / ROUTE_COUNT), i & 1, i & 2};
        ssat_status status = ssat_run(NULL, list_with_fault, &each, NULL);
        if (status != (each.fault ? SSAT_ERR_INTERNAL : SSAT_OK) || (!each.fault && each.rows < 2))
            fail_msg("trial %d ended with status %d after %zu rows", i, status, each.rows);
    }
}

static void check_box(ssat_pool *pool, void *ends) {
    static const bool is_relevant[] = {true, true};
    ssat_recheck_box(ssat_box_recheck_new(pool, parse(pool, "a, !a & b\nb, b\n"), is_relevant),
                     ends);
}

static void a_box_must_be_closed_and_minimal(void **state) {
    (void)state;
    int oscillating[] = {0, 1, 1, 1}, open[] = {0, 0, 1, 1}, too_large[] = {0, 1, 0, 0};
    assert_int_equal(ssat_run(NULL, check_box, oscillating, NULL), SSAT_OK);
    assert_int_equal(ssat_run(NULL, check_box, open, NULL), SSAT_ERR_INTERNAL);
    assert_int_equal(ssat_run(NULL, check_box, too_large, NULL), SSAT_ERR_INTERNAL);
}

static ssat_model *random_network(ssat_pool *pool, uint64_t seed, unsigned size, unsigned inputs) {
    const char *text = "";
    for (unsigned v = 0; v < size; v++) {
        text = ssat_format(pool, "%sv%u, ", text, v);
        for (int i = 0; i < 3; i++) {
            uint64_t dice = ssat_random(&seed);
            text = ssat_format(pool, "%s%sv%u%s", text, dice % 2 ? "" : "!",
                               (unsigned)(dice >> 8) % (size + inputs),
                               i == 0   ? " & "
                               : i == 1 ? " | "
                                        : "\n");
        }
    }
    for (unsigned v = size; v < size + inputs; v++)
        text = ssat_format(pool, "%sv%u, v%u\n", text, v, v);
    return parse(pool, text);
}

static bool keep_box(void *context, const int *lows, const int *highs) {
    ssat_state_set *boxes = context;
    int ends[64];
    for (size_t i = 0; i < boxes->width; i++)
        ends[i] = (i % 2 ? highs : lows)[i / 2];
    assert_true(ssat_state_set_add(boxes, ends));
    return true;
}

static ssat_state_set list_boxes(ssat_pool *pool, const ssat_model *model,
                                 ssat_trap_question question, uint64_t limit, ssat_reply has_more) {
    ssat_state_set boxes = ssat_state_set_new(
        pool, 2 * (question.shown ? question.shown->count : model->variables.count));
    assert_int_equal(
        ssat_list_traps(ssat_traps_new(pool, model, question), limit, keep_box, &boxes), has_more);
    return boxes;
}

/* The usual route is compared with brute force by the tests of the command. */
static void compare_routes(ssat_pool *outer, void *data) {
    (void)data;
    size_t long_listings = 0;
    for (unsigned seed = 0; seed < 120; seed++) {
        ssat_pool *pool = ssat_pool_child(outer);
        const ssat_model *model = random_network(pool, seed, 10, seed % 10 < 2 ? 10 : 3);
        ssat_ids columns = *ssat_all_variables(pool, model);
        columns.at += 6;
        columns.count -= 6;
        ssat_trap_question question = {.shown = seed % 2 ? &columns : NULL,
                                       .is_oscillating = seed % 7 == 0};
        ssat_state_set usual = list_boxes(pool, model, question, UINT64_MAX, SSAT_UNSATISFIABLE);
        /* With the larger budget, the second turn finds all motifs, and the rows are sorted. */
        bool is_sorted = seed % 5 < 2 && seed % 10 >= 2 && usual.count < SSAT_MANY;
        question.motif_budget = is_sorted ? 30000 : 1;
        bool is_cut = seed % 3 == 0 && usual.count;
        size_t limit = is_cut ? ssat_mix(seed) % usual.count : usual.count;
        ssat_state_set other = list_boxes(pool, model, question, limit,
                                          is_cut ? SSAT_SATISFIABLE : SSAT_UNSATISFIABLE);
        assert_int_equal(other.count, limit);
        for (size_t i = 0; i < other.count; i++) {
            uint32_t place = ssat_state_set_find(&usual, ssat_state_at(&other, i));
            assert_true(is_cut || !is_sorted ? place != SSAT_NONE : place == i);
        }
        long_listings += other.count > SSAT_MANY;
        ssat_pool_free(pool);
    }
    assert_true(long_listings > 5);
}

static void a_listing_in_stages_has_the_same_rows(void **state) {
    (void)state;
    ssat_error error;
    if (ssat_run(NULL, compare_routes, NULL, &error) != SSAT_OK)
        fail_msg("%s", error.message);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_route_catches_a_planted_fault),
                                       cmocka_unit_test(a_box_must_be_closed_and_minimal),
                                       cmocka_unit_test(a_listing_in_stages_has_the_same_rows)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
