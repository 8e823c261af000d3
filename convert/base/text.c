#include "convert/base/text.h"

#include "convert/base/limits.h"
#include "convert/base/portable.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

ssat_slice ssat_slice_of(const char *string) {
    return (ssat_slice){string, strlen(string)};
}

ssat_slice ssat_trim(ssat_slice slice) {
    while (slice.length && ssat_is_space(*slice.at)) {
        slice.at++;
        slice.length--;
    }
    while (slice.length && ssat_is_space(slice.at[slice.length - 1]))
        slice.length--;
    return slice;
}

bool ssat_slice_is(ssat_slice slice, const char *string) {
    return strncmp(string, slice.at, slice.length) == 0 && strlen(string) == slice.length;
}

bool ssat_slice_is_nocase(ssat_slice slice, const char *string) {
    return strlen(string) == slice.length && ssat_same_start_nocase(slice.at, string, slice.length);
}

bool ssat_is_one_of(ssat_slice slice, const char *const *words) {
    while (*words && !ssat_slice_is_nocase(slice, *words))
        words++;
    return *words;
}

bool ssat_split(ssat_slice *rest, char separator, ssat_slice *part) {
    if (!rest->at)
        return false;
    const char *end = memchr(rest->at, separator, rest->length);
    *part = (ssat_slice){rest->at, end ? (size_t)(end - rest->at) : rest->length};
    *rest = end ? (ssat_slice){end + 1, rest->length - part->length - 1} : (ssat_slice){0};
    return true;
}

bool ssat_split_word(ssat_slice *rest, ssat_slice *word) {
    *rest = ssat_trim(*rest);
    size_t length = 0;
    while (length < rest->length && !ssat_is_space(rest->at[length]))
        length++;
    *word = (ssat_slice){rest->at, length};
    *rest = (ssat_slice){rest->at + length, rest->length - length};
    return length > 0;
}

size_t ssat_quoted_length(ssat_slice slice) {
    if (!slice.length || *slice.at != '"')
        return 0;
    for (size_t i = 1; i < slice.length; i += 1 + (slice.at[i] == '\\'))
        if (slice.at[i] == '"')
            return i + 1;
    return 0;
}

ssat_slice ssat_unquote(ssat_slice quoted, char *plain) {
    size_t length = 0;
    for (size_t i = 1; i + 1 < quoted.length; i++) {
        i += quoted.at[i] == '\\';
        plain[length++] = quoted.at[i];
    }
    return (ssat_slice){plain, length};
}

bool ssat_slice_to_int(ssat_slice slice, int *value) {
    slice = ssat_trim(slice);
    const char *at = slice.at, *end = slice.at + slice.length;
    bool negative = at < end && *at == '-';
    at += at < end && (negative || *at == '+');
    if (at == end || !ssat_is_digit(*at))
        return false;
    int64_t size = 0;
    for (; at < end && ssat_is_digit(*at); at++) {
        size = size * 10 + (*at - '0');
        if (size > SSAT_MAX_NUMBER)
            return false;
    }
    if (at < end && *at == '.')
        for (at++; at < end && *at == '0';)
            at++;
    *value = (int)(negative ? -size : size);
    return at == end;
}

size_t ssat_scan_real(ssat_slice slice, double *value) {
    enum { MOST_DIGITS = 40, FARTHEST = 99999 };
    /* Digits and an exponent without a point, which strtod reads alike in every locale. */
    char plain[MOST_DIGITS + 24] = "0";
    size_t kept = 1, digits = 0, i = 0;
    long shift = 0;
    for (bool is_fraction = false; i < slice.length; i++) {
        if (slice.at[i] == '.' && !is_fraction) {
            is_fraction = true;
            continue;
        }
        if (!ssat_is_digit(slice.at[i]))
            break;
        digits++;
        shift += (kept == MOST_DIGITS) - is_fraction;
        if (kept < MOST_DIGITS && (kept > 1 || slice.at[i] != '0'))
            plain[kept++] = slice.at[i];
    }
    size_t power = i + 1 + (i + 1 < slice.length && strchr("+-", slice.at[i + 1]));
    if (power < slice.length && (slice.at[i] | 32) == 'e' && ssat_is_digit(slice.at[power])) {
        long exponent = 0;
        for (i = power; i < slice.length && ssat_is_digit(slice.at[i]); i++)
            exponent = SSAT_MIN(exponent * 10 + (slice.at[i] - '0'), FARTHEST);
        shift += slice.at[power - 1] == '-' ? -exponent : exponent;
    }
    snprintf(plain + kept, sizeof plain - kept, "e%ld", shift);
    *value = strtod(plain, NULL);
    return digits ? i : 0;
}

bool ssat_slice_to_real(ssat_slice slice, double *value) {
    slice = ssat_trim(slice);
    bool is_negative = slice.length && *slice.at == '-';
    slice = ssat_after(slice, is_negative || (slice.length && *slice.at == '+'));
    size_t length = ssat_scan_real(slice, value);
    *value = is_negative ? -*value : *value;
    return length && length == slice.length;
}

bool ssat_slice_to_range(ssat_slice slice, int *low, int *high) {
    const char *dots = ssat_find_bytes(slice.at, slice.length, "..", 2);
    if (!dots)
        return ssat_slice_to_int(slice, low) && ssat_slice_to_int(slice, high);
    size_t length = (size_t)(dots - slice.at);
    return ssat_slice_to_int((ssat_slice){slice.at, length}, low) &&
           ssat_slice_to_int((ssat_slice){dots + 2, slice.length - length - 2}, high);
}

bool ssat_ends_with_nocase(const char *string, const char *suffix) {
    size_t length = strlen(string), tail = strlen(suffix);
    return length >= tail && ssat_same_nocase(string + length - tail, suffix);
}

char *ssat_copy(ssat_pool *pool, ssat_slice slice) {
    char *copy = ssat_carve(pool, slice.length + 1);
    return slice.length ? memcpy(copy, slice.at, slice.length) : copy;
}

char *ssat_copy_printable(ssat_pool *pool, const char *string) {
    char *copy = ssat_copy(pool, ssat_slice_of(string));
    for (char *letter = copy; *letter; letter++)
        if ((unsigned char)*letter < ' ' || *letter == 0x7f)
            *letter = ' ';
    return copy;
}

char *ssat_format(ssat_pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        ssat_fail_memory(pool);
    char *string = ssat_carve(pool, (size_t)length + 1);
    va_start(arguments, format);
    vsnprintf(string, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return string;
}

void ssat_append(ssat_pool *pool, ssat_text *text, const char *bytes, size_t length) {
    SSAT_RESERVE(pool, *text, text->count + length + 1);
    if (length)
        memcpy(text->at + text->count, bytes, length);
    text->count += length;
    text->at[text->count] = '\0';
}

void ssat_append_string(ssat_pool *pool, ssat_text *text, const char *string) {
    ssat_append(pool, text, string, strlen(string));
}

uint32_t ssat_next_character(ssat_slice *rest) {
    int32_t code;
    ptrdiff_t length = utf8proc_iterate((const uint8_t *)rest->at, (ptrdiff_t)rest->length, &code);
    *rest = ssat_after(*rest, length > 0 ? (size_t)length : 1);
    return length > 0 ? (uint32_t)code : SSAT_NO_CHARACTER;
}

size_t ssat_width(ssat_slice slice) {
    size_t width = 0;
    while (slice.length) {
        uint32_t code = ssat_next_character(&slice);
        width += code < 0x80 || code == SSAT_NO_CHARACTER ? 1 : utf8proc_charwidth((int32_t)code);
    }
    return width;
}
