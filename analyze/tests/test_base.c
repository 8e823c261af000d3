/* The fallbacks of convert/base/portable.c, and what the sink makes of bytes that XML cannot hold.
 */
#include "convert/base/portable.h"
#include "convert/base/sink.h"

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static int compare_plainly(const void *a, const void *b) {
    return memcmp(a, b, 3);
}

static int compare_by_context(const void *a, const void *b, void *size) {
    return memcmp(a, b, *(size_t *)size);
}

static void sorts_as_qsort_does(void **state) {
    (void)state;
    unsigned random = 1;
    for (size_t count = 0, size = 3; count < 200; count++) {
        char ours[600] = {0}, theirs[600] = {0};
        for (size_t i = 0; i < count * size; i++)
            ours[i] = theirs[i] = (char)((random = random * 1103515245 + 12345) >> 30);
        ssat_sort(ours, count, size, compare_by_context, &size);
        qsort(theirs, count, size, compare_plainly);
        assert_memory_equal(ours, theirs, sizeof ours);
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
    char storage[100];
    assert_string_equal(ssat_error_text(EPIPE, storage, sizeof storage), strerror(EPIPE));
    assert_true(ssat_usable_processors() >= 1);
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
    const struct CMUnitTest tests[] = {cmocka_unit_test(sorts_as_qsort_does),
                                       cmocka_unit_test(finds_bytes),
                                       cmocka_unit_test(markup_is_well_formed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
