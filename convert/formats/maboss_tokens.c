#include "convert/formats/maboss.h"

#include <string.h>

/* The end of the comment at `at`, or `at` if none starts there. */
static char *comment_end(const ssat_scanner *scanner, char *at) {
    bool starts_line = at == scanner->source->text || at[-1] == '\n';
    if ((*at == '#' && starts_line) || strncmp(at, "//", 2) == 0)
        return at + strcspn(at, "\n");
    if (strncmp(at, "/*", 2) != 0)
        return at;
    char *close = strstr(at + 2, "*/");
    if (!close)
        ssat_scanner_fail(scanner, at, "this comment is never closed");
    return close + 2;
}

static char *string_end(const ssat_scanner *scanner, char *open) {
    char *at = open + 1;
    for (; *at != '"'; at += 1 + (*at == '\\' && at[1]))
        if (!*at)
            ssat_scanner_fail(scanner, open, "this quote is never closed");
    return at + 1;
}

static void blank_out(char *at, const char *end) {
    for (; at < end; at++)
        *at = *at == '\n' ? '\n' : ' ';
}

ssat_scanner ssat_maboss_open(ssat_pool *pool, const ssat_source *source) {
    ssat_source *copy = SSAT_NEW(pool, ssat_source, 1);
    *copy = (ssat_source){source->name, ssat_copy(pool, (ssat_slice){source->text, source->length}),
                          source->length};
    ssat_scanner scanner = ssat_scanner_open(pool, copy);
    scanner.is_free_form = true;
    for (char *at = copy->text; *(at += strcspn(at, "/#\""));) {
        ssat_tick(pool);
        bool is_string = *at == '"'; /* Its text has no effect, so only its quotes stay. */
        char *end = is_string ? string_end(&scanner, at) : comment_end(&scanner, at);
        blank_out(at + is_string, end - is_string);
        at = SSAT_MAX(end, at + 1);
    }
    return scanner;
}

bool ssat_maboss_accept_number(ssat_scanner *scanner, double *number) {
    char next = ssat_peek(scanner);
    if (!ssat_is_digit(next) && next != '.')
        return false;
    const char *end = scanner->source->text + scanner->source->length;
    size_t length = ssat_scan_real(ssat_slice_from_to(scanner->at, end), number);
    scanner->at += length;
    return length;
}

ssat_slice ssat_maboss_expect_name(ssat_scanner *scanner, const char *what) {
    ssat_peek(scanner);
    ssat_slice name = {scanner->at, 0};
    for (size_t step; (step = ssat_letter_length(name.at + name.length));)
        name.length += step;
    if (!name.length || ssat_is_digit(*name.at))
        ssat_expected(scanner, what);
    scanner->at += name.length;
    return name;
}
