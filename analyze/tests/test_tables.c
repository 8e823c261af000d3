/* The public settings and tables, as a client sees them. */
#include <stablesat/jobs.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* 3 * 12 * 2^13 stable states, which is several blocks. */
static const char *const wide = "a in 5..7\nb in 0..11\nc in 0..1\nc <- 1 if a >= 6 & b <= 9\n"
                                "i0 in 0..1\ni1 in 0..1\ni2 in 0..1\ni3 in 0..1\ni4 in 0..1\n"
                                "i5 in 0..1\ni6 in 0..1\ni7 in 0..1\ni8 in 0..1\ni9 in 0..1\n"
                                "j0 in 0..1\nj1 in 0..1\nj2 in 0..1\n";
static const char *const mixed = "a in 5..7\nz in 0..2\nw in 0..1\n"
                                 "z <- 2 if a = 7 & z < 2\nz <- 1 if a = 7\nw <- 1 if w | a = 6\n";

typedef ssat_table *query(const ssat_model *, const ssat_settings *, ssat_error *);

typedef struct text {
    char *at;
    size_t length, capacity;
} text;

static int append(void *context, const char *bytes, size_t length) {
    text *to = context;
    if (!to->at || to->length + length >= to->capacity) {
        to->capacity = (to->length + length + 1) * 2;
        char *moved = realloc(to->at, to->capacity);
        if (!moved)
            return 1;
        to->at = moved;
    }
    memcpy(to->at + to->length, bytes, length);
    to->at[to->length += length] = '\0';
    return 0;
}

static void append_cell(text *to, const char *cell, int is_last) {
    append(to, cell, strlen(cell));
    append(to, is_last ? "\n" : "\t", 1);
}

static ssat_model *parse(const char *source) {
    ssat_model *model = ssat_model_parse(source, strlen(source), NULL, NULL);
    assert_non_null(model);
    return model;
}

/* From names and values in turn, and NULL. */
static ssat_settings *settings_of(const char *const *words) {
    ssat_settings *settings = ssat_settings_new();
    for (; *words; words += 2)
        assert_int_equal(ssat_settings_set(settings, words[0], words[1], NULL), SSAT_OK);
    return settings;
}
#define SETTINGS(...) settings_of((const char *const[]){__VA_ARGS__, NULL})

static size_t step(ssat_table *table) {
    size_t rows;
    assert_int_equal(ssat_table_step(table, &rows, NULL), SSAT_OK);
    return rows;
}

static text stepped(ssat_table *table) {
    text all = {0};
    size_t width = ssat_table_width(table);
    for (size_t c = 0; c < width; c++)
        append_cell(&all, ssat_table_header(table, c), c + 1 == width);
    for (size_t rows; (rows = step(table));)
        for (size_t row = 0; row < rows; row++)
            for (size_t c = 0; c < width; c++)
                append_cell(&all, ssat_table_text(table, row, c), c + 1 == width);
    return all;
}

static void assert_steps_match_file(const char *source, query *ask, ssat_settings *settings) {
    ssat_model *model = parse(source);
    text written = {0};
    ssat_settings_set_context(settings, &written);
    ssat_settings_on_write(settings, append);
    ssat_table *first = ask(model, settings, NULL), *second = ask(model, settings, NULL);
    ssat_settings_free(settings);
    assert_int_equal(ssat_table_write(first, NULL, NULL), SSAT_OK);
    text pulled = stepped(second);
    assert_string_not_equal(ssat_table_fact(first, "rows"), "0");
    assert_string_equal(ssat_table_fact(first, "rows"), ssat_table_fact(second, "rows"));
    assert_int_equal(ssat_table_is_complete(first), ssat_table_is_complete(second));
    assert_int_equal(written.length, pulled.length);
    assert_memory_equal(written.at, pulled.at, pulled.length);
    free(written.at);
    free(pulled.at);
    ssat_table_free(first);
    ssat_table_free(second);
    ssat_model_free(model);
}

static void steps_give_the_rows_of_the_file(void **state) {
    (void)state;
    assert_steps_match_file(wide, ssat_query_stable, SETTINGS("threads", "2", "limit", "100000"));
    assert_steps_match_file(wide, ssat_query_patterns, SETTINGS("code", "gray"));
    assert_steps_match_file(wide, ssat_query_sample, SETTINGS("sample", "700", "seed", "4"));
    assert_steps_match_file(wide, ssat_query_phenotypes, SETTINGS("show", "c", "show", "a"));
    assert_steps_match_file(wide, ssat_query_summary, SETTINGS("code", "summing"));
    assert_steps_match_file(mixed, ssat_query_stable, SETTINGS("engine", "picosat"));
    assert_steps_match_file(mixed, ssat_query_traps, SETTINGS("threads", "1"));
    assert_steps_match_file(mixed, ssat_query_screen, SETTINGS("show", "w", "pairs", "1"));
    assert_steps_match_file(mixed, ssat_query_control, SETTINGS("goal", "w"));
    assert_steps_match_file("a, b\nb, !a\n", ssat_query_explanation, SETTINGS("threads", "1"));
    assert_steps_match_file(mixed, ssat_query_verification, SETTINGS("code", "gray"));
    assert_steps_match_file(mixed, ssat_query_sizes, SETTINGS("threads", "1"));
}

static void bytes_count_from_the_lowest_level(void **state) {
    (void)state;
    ssat_model *model = parse(wide);
    ssat_table *table = ssat_query_stable(model, NULL, NULL);
    size_t width = ssat_table_width(table), total = 0, blocks = 0;
    assert_int_equal(ssat_table_type(table, 0), SSAT_COLUMN_LEVEL);
    assert_int_equal(ssat_table_lowest(table, 0), 5);
    for (size_t rows; (rows = step(table)); total += rows, blocks++) {
        const unsigned char *bytes = ssat_table_bytes(table);
        for (size_t row = 0; row < rows; row++, bytes += width)
            assert_true(bytes[2] == (bytes[0] >= 1 && bytes[1] <= 9) &&
                        ssat_table_low(table, row, 0) == 5 + bytes[0]);
        assert_null(ssat_table_text(table, rows, 0));
    }
    assert_int_equal(total, 3 * 12 << 13);
    assert_true(blocks > 1 && ssat_table_is_complete(table));
    ssat_table_free(table);
    ssat_model_free(model);
}

static void a_range_is_two_bytes(void **state) {
    (void)state;
    ssat_model *model = parse(mixed);
    ssat_settings *settings = SETTINGS("oscillating", "1", "show", "a,z");
    ssat_table *table = ssat_query_traps(model, settings, NULL);
    assert_int_equal(step(table), 1);
    assert_int_equal(ssat_table_type(table, 1), SSAT_COLUMN_RANGE);
    assert_memory_equal(ssat_table_bytes(table), "\2\2\1\2", 4);
    assert_int_equal(ssat_table_high(table, 0, 1), 2);
    assert_string_equal(ssat_table_text(table, 0, 1), "1..2");
    ssat_table_free(table);
    ssat_settings_free(settings);
    ssat_model_free(model);
}

static void a_table_may_be_dropped_at_any_time(void **state) {
    (void)state;
    ssat_model *model = parse(wide);
    for (int steps = 0; steps < 3; steps++) {
        ssat_table *table = ssat_query_stable(model, NULL, NULL);
        for (int i = 0; i < steps; i++)
            assert_true(step(table) > 0);
        assert_false(ssat_table_is_complete(table));
        assert_null(ssat_table_fact(table, "rows"));
        ssat_error error;
        if (steps)
            assert_int_equal(ssat_table_write(table, "-", &error), SSAT_ERR_INPUT);
        ssat_table_free(table);
    }
    ssat_model_free(model);
}

static void a_cut_table_says_so(void **state) {
    (void)state;
    ssat_model *model = parse(wide);
    ssat_settings *settings = SETTINGS("limit", "3");
    ssat_table *table = ssat_query_stable(model, settings, NULL);
    free(stepped(table).at);
    assert_string_equal(ssat_table_fact(table, "rows"), "3");
    assert_string_equal(ssat_table_fact(table, "more"), "yes");
    assert_false(ssat_table_is_complete(table));
    ssat_table_free(table);
    ssat_settings_free(settings);
    ssat_model_free(model);
}

static void mistakes_are_returned(void **state) {
    (void)state;
    static const char *const wrong[][3] = {{"limt", "1", "did you mean 'limit'"},
                                           {"limit", "-1", "a whole number"},
                                           {"timeout", "soon", "seconds"},
                                           {"memory", "8X", "a size"},
                                           {"pairs", "yes", "1 or 0"}};
    ssat_settings *settings = SETTINGS("show", "nobody");
    ssat_error error;
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        assert_int_equal(ssat_settings_set(settings, wrong[i][0], wrong[i][1], &error),
                         SSAT_ERR_INPUT);
        assert_non_null(strstr(error.message, wrong[i][2]));
    }
    ssat_model *model = parse(mixed);
    assert_null(ssat_query_summary(model, settings, &error));
    assert_non_null(strstr(error.message, "unknown variable 'nobody'"));
    assert_int_equal(ssat_settings_set(settings, "show", NULL, NULL), SSAT_OK);
    assert_int_equal(ssat_settings_set(settings, "shard", "1/2", NULL), SSAT_OK);
    assert_null(ssat_query_summary(model, settings, &error));
    assert_non_null(strstr(error.message, "cannot be cut"));
    assert_int_equal(ssat_export_cnf(model, NULL, NULL, &error), SSAT_ERR_INPUT);
    ssat_settings_free(settings);
    ssat_model_free(model);
}

static void assert_count(const ssat_model *model, const char *expected) {
    ssat_table *table = ssat_query_count(model, NULL, NULL);
    assert_int_equal(step(table), 1);
    assert_string_equal(ssat_table_text(table, 0, 0), expected);
    ssat_table_free(table);
}

static void a_copy_changes_alone(void **state) {
    (void)state;
    ssat_model *model = parse(mixed), *copy = ssat_model_copy(model, NULL);
    assert_int_equal(ssat_model_replace_rule(copy, "z", "1", NULL), SSAT_OK);
    assert_count(model, "3");
    ssat_model_free(model);
    size_t length;
    char *bytes = ssat_model_pack(copy, &length, NULL);
    ssat_model_free(copy);
    model = ssat_model_unpack(bytes, length, NULL);
    assert_null(ssat_model_unpack(bytes, length - 1, NULL));
    free(bytes);
    assert_count(model, "5");
    assert_string_equal(ssat_model_kind(model, 0), "input");
    assert_string_equal(ssat_model_kind(model, 1), "constant");
    ssat_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_give_the_rows_of_the_file),
        cmocka_unit_test(bytes_count_from_the_lowest_level),
        cmocka_unit_test(a_range_is_two_bytes),
        cmocka_unit_test(a_table_may_be_dropped_at_any_time),
        cmocka_unit_test(a_cut_table_says_so),
        cmocka_unit_test(mistakes_are_returned),
        cmocka_unit_test(a_copy_changes_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
