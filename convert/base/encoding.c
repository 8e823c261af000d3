#include "convert/base/encoding.h"

#include <iconv.h>
#include <string.h>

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

/* Without a byte-order mark, the zero bytes of the first ASCII characters give wide text away. */
static const char *wide_encoding(const ssat_text *text) {
    const char *at = text->at;
    if (text->count >= 4 && memcmp(at, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (text->count >= 4 && memcmp(at, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    bool is_long = text->count >= 4;
    if (starts_with(text, "\xff\xfe") || (is_long && at[0] && !at[1] && at[2] && !at[3]))
        return "UTF-16LE";
    if (starts_with(text, "\xfe\xff") || (is_long && !at[0] && at[1] && !at[2] && at[3]))
        return "UTF-16BE";
    return NULL;
}

static bool is_utf8(const ssat_text *text) {
    for (ssat_slice rest = {text->at, text->count}; rest.length;)
        if (!(*rest.at & 0x80))
            rest = ssat_after(rest, 1);
        else if (ssat_next_character(&rest) == SSAT_NO_CHARACTER)
            return false;
    return true;
}

static const char *recode(ssat_pool *pool, const char *file, ssat_text *text,
                          const char *encoding) {
    size_t room = text->count * 3, left = text->count;
    ssat_text plain = {ssat_resize(pool, NULL, room + 1, 1), 0, room + 1};
    char *in = text->at, *out = plain.at;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        ssat_fail_errno(pool, file, "convert the text to UTF-8");
    size_t result = iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    *out = '\0';
    plain.count = (size_t)(out - plain.at);
    ssat_release(text->at);
    *text = plain;
    return result == (size_t)-1 ? ssat_format(pool, "this is neither UTF-8 nor %s text", encoding)
                                : NULL;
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

const char *ssat_decode_text(ssat_pool *pool, const char *file, ssat_text *text) {
    const char *kind = known_binary_kind(text);
    if (kind) {
        text->count = 0;
        return ssat_format(pool, "this file is %s", kind);
    }
    if (is_plain_ascii(text))
        return NULL;
    const char *wide = wide_encoding(text), *fault = wide ? recode(pool, file, text, wide) : NULL;
    if (fault)
        return fault;
    if (strlen(text->at) < text->count) {
        text->count = strlen(text->at);
        return "this file holds binary data, not text";
    }
    if (!is_utf8(text))
        fault = recode(pool, file, text, "WINDOWS-1252");
    tidy(text);
    return fault;
}
