#include "convert/formats/scanner.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

ssat_scanner ssat_scanner_open(ssat_pool *pool, const ssat_source *source) {
    return (ssat_scanner){.pool = pool, .source = source, .at = source->text, .line = 1};
}

ssat_scanner ssat_scanner_embed(ssat_pool *pool, ssat_source *storage, const char *formula,
                                const char *owner, ssat_place host) {
    *storage = (ssat_source){host.file, (char *)formula, strlen(formula)};
    return (ssat_scanner){pool, storage, formula, host.line, owner, host, true};
}

char ssat_peek(ssat_scanner *scanner) {
    while (ssat_is_space(*scanner->at) && (*scanner->at != '\n' || scanner->is_free_form))
        scanner->line += *scanner->at++ == '\n';
    if (*scanner->at == '#' && !scanner->is_free_form)
        ssat_skip_line(scanner);
    return *scanner->at;
}

void ssat_skip_line(ssat_scanner *scanner) {
    scanner->at += strcspn(scanner->at, "\n");
}

bool ssat_next_line(ssat_scanner *scanner) {
    ssat_tick(scanner->pool);
    for (; ssat_peek(scanner) == '\n'; scanner->at++)
        scanner->line++;
    return *scanner->at != '\0';
}

bool ssat_at_line_end(ssat_scanner *scanner) {
    return ssat_peek(scanner) == '\n' || *scanner->at == '\0';
}

/* The bytes of the character at `at`, and its code point. */
static size_t read_character(const char *at, uint32_t *code) {
    size_t length = 1;
    *code = (unsigned char)*at;
    while (*code >= 0xc0 && length < 4 && (at[length] & 0xc0) == 0x80)
        length++;
    *code &= length > 1 ? 0x7fU >> length : 0xff;
    for (size_t i = 1; i < length; i++)
        *code = *code << 6 | (at[i] & 0x3f);
    return length;
}

size_t ssat_letter_length(const char *at) {
    /* Punctuation and operators: taken into a name, a negation sign would make a new input. */
    static const uint32_t symbols[][2] = {{0x80, 0xb1},     {0xb4, 0xb4},     {0xb6, 0xb8},
                                          {0xbb, 0xbf},     {0xd7, 0xd7},     {0xf7, 0xf7},
                                          {0x2000, 0x206f}, {0x2190, 0x2bff}, {0x3000, 0x303f},
                                          {0xff00, 0xff20}, {0xff5b, 0xff65}, {0xffe0, 0xffff}};
    if (!(*at & 0x80))
        return ssat_is_ascii_word(*at);
    uint32_t code;
    size_t length = read_character(at, &code);
    for (size_t i = 0; i < SSAT_LENGTH(symbols); i++)
        if (code >= symbols[i][0] && code <= symbols[i][1])
            return 0;
    return length;
}

static size_t word_length(const char *start) {
    for (const char *at = start;;) {
        while (ssat_is_ascii_word(*at))
            at++;
        size_t step =
            *at == '.' ? at > start && ssat_letter_length(at + 1) : ssat_letter_length(at);
        if (!step)
            return (size_t)(at - start);
        at += step;
    }
}

bool ssat_is_word(ssat_slice text) {
    return text.length && word_length(text.at) >= text.length;
}

bool ssat_accept(ssat_scanner *scanner, const char *token) {
    if ((ssat_peek(scanner) | 32) != (*token | 32))
        return false;
    size_t length = strlen(token);
    if (!ssat_same_start_nocase(scanner->at, token, length) ||
        (ssat_is_ascii_word(*token) && word_length(scanner->at) != length))
        return false;
    scanner->at += length;
    return true;
}

ssat_slice ssat_scan_word(ssat_scanner *scanner) {
    ssat_peek(scanner);
    ssat_slice word = {scanner->at, word_length(scanner->at)};
    scanner->at += word.length;
    return word;
}

void ssat_scanner_fail(const ssat_scanner *scanner, const char *at, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (scanner->owner)
        ssat_fail_at(scanner->pool, scanner->host, "in the rule of '%.80s', at character %zu: %s",
                     scanner->owner, (size_t)(at - scanner->source->text) + 1, cause);
    ssat_fail_at(scanner->pool, ssat_source_place(scanner->source, at), "%s", cause);
}

void ssat_expected(ssat_scanner *scanner, const char *what) {
    if (ssat_at_line_end(scanner))
        ssat_scanner_fail(scanner, scanner->at, "expected %s, found the end of the %s", what,
                          scanner->owner          ? "rule"
                          : scanner->is_free_form ? "file"
                                                  : "line");
    uint32_t code;
    size_t first_length = read_character(scanner->at, &code);
    ssat_slice found = {scanner->at, SSAT_MAX(word_length(scanner->at), first_length)};
    if (code < ' ' || code == 0x7f)
        found = ssat_slice_of(ssat_format(scanner->pool, "U+%04X", code));
    ssat_scanner_fail(scanner, scanner->at, "expected %s, found '%.*s'", what, SSAT_SHOWN(found));
}

void ssat_expect(ssat_scanner *scanner, const char *token) {
    if (!ssat_accept(scanner, token))
        ssat_expected(scanner, ssat_format(scanner->pool, "'%s'", token));
}

void ssat_expect_line_end(ssat_scanner *scanner) {
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner,
                      scanner->owner ? "an operator" : "an operator or the end of the line");
}

ssat_slice ssat_expect_word(ssat_scanner *scanner, const char *what) {
    ssat_slice word = ssat_scan_word(scanner);
    if (!word.length)
        ssat_expected(scanner, what);
    return word;
}

int ssat_expect_number(ssat_scanner *scanner, const char *what) {
    if (!ssat_is_digit(ssat_peek(scanner)))
        ssat_expected(scanner, what);
    ssat_slice word = ssat_scan_word(scanner);
    int number;
    if (!ssat_slice_to_int(word, &number))
        ssat_scanner_fail(scanner, word.at, "'%.*s' is not a whole number up to %d",
                          SSAT_SHOWN(word), SSAT_MAX_NUMBER);
    return number;
}

int ssat_expect_integer(ssat_scanner *scanner, const char *what) {
    return ssat_accept(scanner, "-") ? -ssat_expect_number(scanner, what)
                                     : ssat_expect_number(scanner, what);
}

ssat_slice ssat_expect_quoted(ssat_scanner *scanner, ssat_text *storage) {
    ssat_expect(scanner, "\"");
    const char *open = scanner->at - 1;
    storage->count = 0;
    ssat_append(scanner->pool, storage, "", 0);
    for (; *scanner->at != '"'; scanner->at++) {
        scanner->at += *scanner->at == '\\';
        if (*scanner->at == '\n' || !*scanner->at)
            ssat_scanner_fail(scanner, open, "this quote is never closed");
        ssat_append(scanner->pool, storage, scanner->at, 1);
    }
    scanner->at++;
    return (ssat_slice){storage->at, storage->count};
}

bool ssat_is_truth_word(ssat_slice word, bool *value) {
    if (word.length != 1 && word.length != 4 && word.length != 5)
        return false;
    *value = ssat_slice_is(word, "1") || ssat_slice_is_nocase(word, "true");
    return *value || ssat_slice_is(word, "0") || ssat_slice_is_nocase(word, "false");
}
