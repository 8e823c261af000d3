/* convert/base/portable.c, and what the sink makes of bytes that XML cannot hold. */
#include "convert/base/portable.h"
#include "convert/base/sink.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static int compare_first_bytes(const void *a, const void *b, void *length) {
    return memcmp(a, b, *(size_t *)length);
}

/* Each item is a key and its first place, so a stable sort by key leaves them wholly in order. */
static void sorts_stably(void **state) {
    (void)state;
    unsigned random = 1;
    for (size_t count = 0, key = 1; count < 2000; count += 1 + count / 4) {
        unsigned char items[2000][3] = {{0}}, keys[2000] = {0};
        for (size_t i = 0; i < count; i++) {
            keys[i] = (unsigned char)((random = random * 1103515245 + 12345) >> 29);
            memcpy(items[i], (unsigned char[]){keys[i], (uint8_t)(i >> 8), (uint8_t)i}, 3);
        }
        ssat_sort(items, count, 3, compare_first_bytes, &key);
        for (size_t i = 0; i < count; i++) {
            assert_int_equal(items[i][0], keys[items[i][1] << 8 | items[i][2]]);
            assert_true(!i || memcmp(items[i - 1], items[i], 3) < 0);
        }
    }
}

static void finds_bytes(void **state) {
    (void)state;
    const char text[] = "aab\0aabc";
    assert_ptr_equal(ssat_find_bytes(text, 8, "abc", 3), text + 5);
    assert_ptr_equal(ssat_find_bytes(text, 8, "", 0), text);
    assert_null(ssat_find_bytes(text, 7, "abc", 3));
    assert_ptr_equal(ssat_find_last(text, 'b', 8), text + 6);
    assert_ptr_equal(ssat_find_last(text, 'a', 1), text);
    assert_null(ssat_find_last(text, 'c', 7));
    assert_true(ssat_same_nocase("Gray", "gRAY"));
    assert_false(ssat_same_nocase("gray", "grays"));
    assert_false(ssat_same_nocase("[", "{"));
    assert_true(ssat_same_start_nocase("gray", "GRAYS", 4));
}

#define BAD "\xef\xbf\xbd"

static void markup_is_well_formed(void **state) {
    (void)state;
    static const char *const pairs[][2] = {
        {"<\x01\xce\xba\xf0\x9f\xa7\xac", "&#60; \xce\xba\xf0\x9f\xa7\xac"},
        {"\xe9t\xe2\x82", BAD "t" BAD BAD},
        {"\xc0\xbc", BAD BAD},
        {"\xed\xa0\x80", BAD BAD BAD},
        {"\xef\xbf\xbe", BAD},
        {"\xf4\x90\x80\x80", BAD BAD BAD BAD},
    };
    ssat_pool *pool = ssat_pool_open();
    for (size_t i = 0; i < SSAT_LENGTH(pairs); i++) {
        ssat_sink *sink = ssat_sink_memory(pool);
        ssat_put_markup(sink, pairs[i][0]);
        assert_string_equal(ssat_sink_content(sink).at, pairs[i][1]);
    }
    ssat_pool_free(pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(sorts_stably),
                                       cmocka_unit_test(finds_bytes),
                                       cmocka_unit_test(markup_is_well_formed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
