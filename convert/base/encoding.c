/* ssat_source_decode: from text as people save it to plain UTF-8. */
#include "convert/base/source.h"

#include <iconv.h>
#include <string.h>

static void refuse_known_binary(ssat_pool *pool, const ssat_source *source) {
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
        if (ssat_source_starts_with(source, kinds[i].magic))
            ssat_fail_at(pool, ssat_source_start(source), "this file is %s", kinds[i].kind);
}

/* Without a byte-order mark, the zero bytes of the first ASCII characters give wide text away. */
static const char *wide_encoding(const ssat_source *source) {
    const char *at = source->text;
    if (source->length >= 4 && memcmp(at, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (source->length >= 4 && memcmp(at, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    bool is_long = source->length >= 4;
    if (ssat_source_starts_with(source, "\xff\xfe") ||
        (is_long && at[0] && !at[1] && at[2] && !at[3]))
        return "UTF-16LE";
    if (ssat_source_starts_with(source, "\xfe\xff") ||
        (is_long && !at[0] && at[1] && !at[2] && at[3]))
        return "UTF-16BE";
    return NULL;
}

/* The length of the valid UTF-8 sequence of several bytes at `at`, or 0. */
static size_t sequence_length(const unsigned char *at) {
    size_t length = at[0] >= 0xf0 ? 4 : at[0] >= 0xe0 ? 3 : 2;
    if (at[0] < 0xc2 || at[0] > 0xf4)
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((at[i] & 0xc0) != 0x80)
            return 0;
    bool overlong = (at[0] == 0xe0 && at[1] < 0xa0) || (at[0] == 0xf0 && at[1] < 0x90);
    bool no_character = (at[0] == 0xed && at[1] >= 0xa0) || (at[0] == 0xf4 && at[1] >= 0x90);
    return overlong || no_character ? 0 : length;
}

static bool is_utf8(const ssat_source *source) {
    const unsigned char *at = (const unsigned char *)source->text, *end = at + source->length;
    for (size_t length; at < end; at += length) {
        length = *at < 0x80 ? 1 : sequence_length(at);
        if (!length)
            return false;
    }
    return true;
}

static void recode(ssat_pool *pool, ssat_source *source, const char *encoding) {
    size_t room = source->length * 3, left = source->length;
    char *text = ssat_resize(pool, NULL, room + 1, 1), *in = source->text, *out = text;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        ssat_fail_errno(pool, source->name, "convert the text to UTF-8");
    size_t result = iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    *out = '\0';
    ssat_release(source->text);
    source->text = text;
    source->length = (size_t)(out - text);
    if (result == (size_t)-1)
        ssat_fail_at(pool, ssat_source_place(source, out), "this is neither UTF-8 nor %s text",
                     encoding);
}

static bool is_plain_ascii(const ssat_source *source) {
    unsigned char unusual = 0;
    for (size_t i = 0; i < source->length; i++) {
        unsigned char c = (unsigned char)source->text[i];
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
static void tidy(ssat_source *source) {
    const char *in = source->text, *end = in + source->length;
    char *out = source->text;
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
    source->length = (size_t)(out - source->text);
}

void ssat_source_decode(ssat_pool *pool, ssat_source *source) {
    refuse_known_binary(pool, source);
    if (is_plain_ascii(source))
        return;
    const char *wide = wide_encoding(source);
    if (wide)
        recode(pool, source, wide);
    const char *zero = memchr(source->text, '\0', source->length);
    if (zero)
        ssat_fail_at(pool, ssat_source_place(source, zero),
                     "this file holds binary data, not text");
    if (!is_utf8(source))
        recode(pool, source, "WINDOWS-1252");
    tidy(source);
}
