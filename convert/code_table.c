/* A user's table of words and levels. */
#include "convert/base/limits.h"
#include "convert/code.h"
#include "convert/formats/scanner.h"

typedef struct reader {
    ssat_scanner scanner;
    ssat_code *code;
    SSAT_LIST(const char *) spellings; /* Where each word stands. */
    uint32_t *entry_of;                /* By word. */
} reader;

static void read_entry(reader *self) {
    ssat_scanner *scanner = &self->scanner;
    ssat_code *code = self->code;
    ssat_slice text = ssat_expect_word(scanner, "a word of 0s and 1s");
    ssat_code_word word = {0};
    for (size_t i = 0; i < text.length; i++) {
        if (text.at[i] != '0' && text.at[i] != '1')
            ssat_scanner_fail(scanner, text.at,
                              "'%.*s' is not a word of 0s and 1s; each line is WORD LEVEL",
                              SSAT_SHOWN(text));
        word.bits = word.bits << 1 | (text.at[i] == '1');
    }
    if (text.length > SSAT_MAX_TABLE_WIDTH)
        ssat_scanner_fail(scanner, text.at, "this word is longer than the limit of %d bits",
                          SSAT_MAX_TABLE_WIDTH);
    if (!self->entry_of) {
        code->width = (int)text.length;
        self->entry_of = ssat_alloc_none(scanner->pool, (size_t)1 << code->width);
    }
    if ((int)text.length != code->width)
        ssat_scanner_fail(scanner, text.at, "this word has %zu bits, but the first has %d",
                          text.length, code->width);
    if (self->entry_of[word.bits] != SSAT_NONE)
        ssat_scanner_fail(scanner, text.at, "the word %.*s is listed twice", SSAT_SHOWN(text));
    (void)(ssat_accept(scanner, ",") || ssat_accept(scanner, ";") || ssat_accept(scanner, "="));
    word.level = ssat_expect_number(scanner, "a level");
    if (word.level > SSAT_MAX_SPAN)
        ssat_scanner_fail(scanner, text.at, "level %d is past the limit of %d", word.level,
                          SSAT_MAX_SPAN);
    if (!ssat_at_line_end(scanner))
        ssat_expected(scanner, "the end of the line");
    code->highest = SSAT_MAX(code->highest, word.level);
    self->entry_of[word.bits] = (uint32_t)code->words.count;
    SSAT_PUSH(scanner->pool, code->words, word);
    SSAT_PUSH(scanner->pool, self->spellings, text.at);
}

static int level_of(const reader *self, uint32_t bits) {
    return self->entry_of[bits] < self->code->words.count
               ? self->code->words.at[self->entry_of[bits]].level
               : -1;
}

static void check_neighbour(const reader *self, size_t entry, int level) {
    const ssat_code *code = self->code;
    ssat_code_word word = code->words.at[entry];
    if (level < 0 || level > code->highest)
        return;
    for (int bit = 0; bit < code->width; bit++)
        if (level_of(self, word.bits ^ 1U << bit) == level)
            return;
    ssat_scanner_fail(&self->scanner, self->spellings.at[entry],
                      "the word %.*s of level %d has no neighbour at level %d: a step between "
                      "levels must flip exactly one bit",
                      code->width, self->spellings.at[entry], word.level, level);
}

const ssat_code *ssat_code_read(ssat_pool *pool, const ssat_source *source) {
    reader self = {.scanner = ssat_scanner_open(pool, source),
                   .code = SSAT_NEW(pool, ssat_code, 1)};
    ssat_code *code = self.code;
    *code = (ssat_code){.kind = SSAT_TABLE, .name = "table"};
    if (ssat_next_line(&self.scanner) && ssat_accept(&self.scanner, "word"))
        ssat_skip_line(&self.scanner);
    while (ssat_next_line(&self.scanner))
        read_entry(&self);
    bool has_word[SSAT_MAX_SPAN + 1] = {false};
    for (size_t i = 0; i < code->words.count; i++)
        has_word[code->words.at[i].level] = true;
    for (int level = 0; level <= code->highest; level++)
        if (!has_word[level])
            ssat_fail_at(pool, ssat_source_start(source),
                         "level %d has no word; every level up to the highest needs one", level);
    if (!self.entry_of || level_of(&self, 0) != 0)
        ssat_fail_at(
            pool, ssat_source_start(source),
            "level 0 must be the word of all zeros, which is where bits go when no guard holds");
    for (size_t i = 0; i < code->words.count; i++) {
        check_neighbour(&self, i, code->words.at[i].level - 1);
        check_neighbour(&self, i, code->words.at[i].level + 1);
    }
    return code;
}
