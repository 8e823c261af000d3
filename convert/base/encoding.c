#include "convert/base/encoding.h"

#include <string.h>
#include <utf8proc.h>

static bool starts_with(const ssat_text *text, const char *prefix) {
    return strncmp(text->at, prefix, strlen(prefix)) == 0;
}

static const char *known_binary_kind(const ssat_text *text) {
    static const struct {
        const char *magic, *kind;
    } kinds[] = {
        {"%PDF-", "a PDF document"},
        {"\x89PNG", "a PNG image"},
        {"\xff\xd8\xff", "a JPEG image"},
        {"GIF89a", "a GIF image"},
        {"\xd0\xcf\x11\xe0", "a Microsoft Office document"},
        {"{\\rtf", "a rich-text (RTF) document; save it as plain text"},
        {"PK\x03\x04", "a zip archive or a workbook; save its content as plain text"},
        {"BZh91AY", "compressed with bzip2; unpack it first"},
        {"\xfd"
         "7zXZ",
         "compressed with xz; unpack it first"},
        {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"},
        {"\x7f"
         "ELF",
         "a program"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the real file first"},
    };
    for (size_t i = 0; i < SSAT_LENGTH(kinds); i++)
        if (starts_with(text, kinds[i].magic))
            return kinds[i].kind;
    return NULL;
}

typedef struct encoding {
    const char *name;
    size_t unit; /* In bytes. */
    bool is_big_endian;
} encoding;

/* Without a byte-order mark, the zero bytes of the first ASCII characters give wide text away. */
static encoding wide_encoding(const ssat_text *text) {
    const char *at = text->at;
    bool is_long = text->count >= 4;
    if (is_long && memcmp(at, "\xff\xfe\0\0", 4) == 0)
        return (encoding){"UTF-32LE", 4, false};
    if (is_long && memcmp(at, "\0\0\xfe\xff", 4) == 0)
        return (encoding){"UTF-32BE", 4, true};
    if (starts_with(text, "\xff\xfe") || (is_long && at[0] && !at[1] && at[2] && !at[3]))
        return (encoding){"UTF-16LE", 2, false};
    if (starts_with(text, "\xfe\xff") || (is_long && !at[0] && at[1] && !at[2] && at[3]))
        return (encoding){"UTF-16BE", 2, true};
    return (encoding){0};
}

static bool is_utf8(const ssat_text *text) {
    for (ssat_slice rest = {text->at, text->count}; rest.length;)
        if (!(*rest.at & 0x80))
            rest = ssat_after(rest, 1);
        else if (ssat_next_character(&rest) == SSAT_NO_CHARACTER)
            return false;
    return true;
}

static uint32_t next_unit(ssat_slice *rest, encoding from) {
    if (rest->length < from.unit)
        return SSAT_NO_CHARACTER;
    uint32_t unit = 0;
    for (size_t i = 0; i < from.unit; i++)
        unit = unit << 8 | (uint8_t)rest->at[from.is_big_endian ? i : from.unit - 1 - i];
    *rest = ssat_after(*rest, from.unit);
    return unit;
}

/* What it gives may be no valid code point. */
static uint32_t next_code_point(ssat_slice *rest, encoding from) {
    /* Where Windows-1252 differs from Latin-1, from 0x80 on. 0 is unassigned. */
    static const uint16_t windows[32] = {
        0x20ac, 0,      0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0,      0x17d,  0,      0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0,      0x17e,  0x178};
    uint32_t code = next_unit(rest, from);
    if (from.unit == 1 && code >= 0x80 && code < 0xa0)
        return windows[code - 0x80] ? windows[code - 0x80] : SSAT_NO_CHARACTER;
    if (from.unit != 2 || code >> 10 != 0xd800 >> 10)
        return code;
    uint32_t low = next_unit(rest, from);
    return low >> 10 == 0xdc00 >> 10 ? 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff))
                                     : SSAT_NO_CHARACTER;
}

/* Not by iconv, which Windows lacks, and which in a static program needs files beside it. */
static const char *recode(ssat_pool *pool, ssat_text *text, encoding from) {
    size_t room = text->count * 3 + 1;
    ssat_text plain = {ssat_resize(pool, NULL, room, 1), 0, room};
    bool is_valid = true;
    for (ssat_slice rest = {text->at, text->count}; rest.length && is_valid;) {
        int32_t code = (int32_t)next_code_point(&rest, from);
        is_valid = utf8proc_codepoint_valid(code);
        if (is_valid)
            plain.count += (size_t)utf8proc_encode_char(code, (uint8_t *)plain.at + plain.count);
    }
    plain.at[plain.count] = '\0';
    ssat_release(text->at);
    *text = plain;
    return is_valid ? NULL : ssat_format(pool, "this is neither UTF-8 nor %s text", from.name);
}

static bool is_plain_ascii(const ssat_text *text) {
    unsigned char unusual = 0;
    for (size_t i = 0; i < text->count; i++) {
        unsigned char c = (unsigned char)text->at[i];
        unusual |= (unsigned char)((c >= 0x80) | (c == '\r') | (c == 0) | (c == 0x1a));
    }
    return !unusual;
}

/* The length of a blank or an invisible character at `at`, or 0. */
static size_t invisible_length(const unsigned char *at, bool *is_blank) {
    if (at[0] == 0xc2) {
        *is_blank = at[1] == 0xa0;
        return at[1] == 0xa0 || at[1] == 0xad ? 2 : 0;
    }
    uint32_t code =
        at[0] >> 4 == 0xe ? (at[0] & 15U) << 12 | (at[1] & 63U) << 6 | (at[2] & 63U) : 0;
    *is_blank = (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000;
    return *is_blank || (code >= 0x200b && code <= 0x200f) || code == 0x2060 || code == 0xfeff ? 3
                                                                                               : 0;
}

/* Unifies line ends and spaces, and drops byte-order marks and other characters without width. */
static void tidy(ssat_text *text) {
    const char *in = text->at, *end = in + text->count;
    char *out = text->at;
    if (in < end && end[-1] == '\x1a') /* The DOS end-of-file mark. */
        end--;
    while (in < end) {
        bool is_blank;
        size_t skipped = invisible_length((const unsigned char *)in, &is_blank);
        if (skipped) {
            in += skipped;
            if (is_blank)
                *out++ = ' ';
        } else if (*in == '\r') {
            in += in[1] == '\n' ? 2 : 1;
            *out++ = '\n';
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    text->count = (size_t)(out - text->at);
}

const char *ssat_decode_text(ssat_pool *pool, ssat_text *text) {
    const char *kind = known_binary_kind(text);
    if (kind) {
        text->count = 0;
        return ssat_format(pool, "this file is %s", kind);
    }
    if (is_plain_ascii(text))
        return NULL;
    encoding wide = wide_encoding(text);
    const char *fault = wide.name ? recode(pool, text, wide) : NULL;
    if (fault)
        return fault;
    if (strlen(text->at) < text->count) {
        text->count = strlen(text->at);
        return "this file holds binary data, not text";
    }
    if (!is_utf8(text))
        fault = recode(pool, text, (encoding){"WINDOWS-1252", 1, false});
    tidy(text);
    return fault;
}
