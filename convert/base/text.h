/* Strings that live in a pool. */
#ifndef SSAT_BASE_TEXT_H
#define SSAT_BASE_TEXT_H

#include "convert/base/pool.h"

/* Part of a string, without a terminator. Print it with "%.*s" and SSAT_SHOWN. */
typedef struct ssat_slice {
    const char *at;
    size_t length;
} ssat_slice;
#define SSAT_SHOWN(slice) (int)SSAT_MIN((slice).length, 80), (slice).at

typedef SSAT_LIST(const char *) ssat_strings;
/* A growing string. `at` is NUL-terminated once anything was appended. */
typedef SSAT_LIST(char) ssat_text;

ssat_slice ssat_slice_of(const char *string);
ssat_slice ssat_trim(ssat_slice slice);
bool ssat_slice_is(ssat_slice slice, const char *string);
bool ssat_slice_is_nocase(ssat_slice slice, const char *string);
/* Whether it is one of the words, in any case. NULL ends them. */
bool ssat_is_one_of(ssat_slice slice, const char *const *words);
/* Cuts the part before the next `separator` off `rest`. False once nothing is left. */
bool ssat_split(ssat_slice *rest, char separator, ssat_slice *part);
/* Like ssat_split, at runs of white space. */
bool ssat_split_word(ssat_slice *rest, ssat_slice *word);
/* The length of the text in double quotes at the front, with both quotes, or 0. A backslash in it
 * escapes the next character. */
size_t ssat_quoted_length(ssat_slice slice);
/* Writes what such a text stands for to `plain`, which has room for as many bytes. */
ssat_slice ssat_unquote(ssat_slice quoted, char *plain);
/* Reads a whole slice as a decimal integer; "2.0" counts. False past ±SSAT_MAX_NUMBER. */
bool ssat_slice_to_int(ssat_slice slice, int *value);
/* Reads a number without a sign, such as "12.", ".5" or "1e-3", off the front, in any locale.
 * Returns its length, or 0. */
size_t ssat_scan_real(ssat_slice slice, double *value);
/* The same for a whole slice, which may have a sign. */
bool ssat_slice_to_real(ssat_slice slice, double *value);
/* Reads "2" or "1..2". */
bool ssat_slice_to_range(ssat_slice slice, int *low, int *high);
bool ssat_ends_with_nocase(const char *string, const char *suffix);

char *ssat_copy(ssat_pool *pool, ssat_slice slice);
/* A copy with a space for each control character. */
char *ssat_copy_printable(ssat_pool *pool, const char *string);
char *ssat_format(ssat_pool *pool, const char *format, ...) SSAT_PRINTF(2);
void ssat_append(ssat_pool *pool, ssat_text *text, const char *bytes, size_t length);
void ssat_append_string(ssat_pool *pool, ssat_text *text, const char *string);
/* Cuts one UTF-8 character off text that is not empty. A byte that starts none is cut off alone,
 * and gives SSAT_NO_CHARACTER. */
uint32_t ssat_next_character(ssat_slice *rest);
enum { SSAT_NO_CHARACTER = 0x110000 };
/* The columns that UTF-8 text takes at a terminal, whatever the locale. */
size_t ssat_width(ssat_slice slice);

static inline ssat_slice ssat_after(ssat_slice slice, size_t skipped) {
    return (ssat_slice){slice.at + skipped, slice.length - skipped};
}
static inline ssat_slice ssat_slice_from_to(const char *start, const char *end) {
    return (ssat_slice){start, (size_t)(end - start)};
}
static inline bool ssat_is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline bool ssat_is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
static inline bool ssat_is_ascii_word(char c) {
    return ssat_is_digit(c) || c == '_' || ((c | 32) >= 'a' && (c | 32) <= 'z');
}
static inline const char *ssat_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
