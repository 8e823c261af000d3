#include "convert/code.h"

#include "convert/base/portable.h"

#include <string.h>

static const ssat_code built_in[] = {
    {.kind = SSAT_SUMMING, .name = "summing"},
    {.kind = SSAT_VAN_HAM, .name = "vanham"},
    {.kind = SSAT_GRAY, .name = "gray"},
};

const ssat_code *ssat_code_named(const char *name) {
    for (size_t i = 0; i < SSAT_LENGTH(built_in); i++)
        if (ssat_same_nocase(name, built_in[i].name))
            return &built_in[i];
    return NULL;
}

const ssat_code *ssat_code_require(ssat_pool *pool, const char *name) {
    const ssat_code *code = ssat_code_named(name ? name : "vanham");
    if (!code)
        ssat_fail(pool, SSAT_ERR_INPUT, "unknown code '%s'; choose from summing, vanham, gray",
                  name);
    return code;
}

static bool is_listed(const ssat_coding *coding) {
    return coding->kind == SSAT_GRAY || coding->kind == SSAT_TABLE;
}

static void cut_table(ssat_pool *pool, const ssat_code *code, ssat_coding *coding) {
    uint32_t used = 0;
    for (size_t i = 0; i < code->words.count; i++)
        used |= code->words.at[i].level <= coding->span ? code->words.at[i].bits : 0;
    coding->width = __builtin_popcount(used);
    for (size_t i = 0; i < code->words.count; i++) {
        ssat_code_word word = code->words.at[i], cut = {0, word.level};
        for (int bit = code->width; bit-- > 0;)
            if (used >> bit & 1)
                cut.bits = cut.bits << 1 | (word.bits >> bit & 1);
        if (word.level <= coding->span)
            SSAT_PUSH(pool, coding->words, cut);
    }
}

const ssat_coding *ssat_coding_new(ssat_pool *pool, const ssat_code *code, int span) {
    ssat_coding *coding = SSAT_NEW(pool, ssat_coding, 1);
    /* Up to one bit there is only one code. */
    *coding =
        (ssat_coding){.kind = span <= 1 ? SSAT_VAN_HAM : code->kind, .span = span, .width = span};
    if (!is_listed(coding))
        return coding;
    if (coding->kind == SSAT_TABLE) {
        cut_table(pool, code, coding);
    } else {
        coding->width = 32 - __builtin_clz((unsigned)span);
        for (int level = 0; level <= span; level++)
            SSAT_PUSH(pool, coding->words, (ssat_code_word){(uint32_t)(level ^ level >> 1), level});
    }
    coding->level_of = SSAT_NEW(pool, int16_t, (size_t)1 << coding->width);
    memset(coding->level_of, 0xff, sizeof(int16_t) << coding->width);
    for (size_t i = 0; i < coding->words.count; i++)
        coding->level_of[coding->words.at[i].bits] = (int16_t)coding->words.at[i].level;
    return coding;
}

int ssat_psi(const ssat_coding *coding, const bool *word) {
    int ones = 0;
    uint32_t packed = 0;
    for (int k = 0; k < coding->width; k++) {
        if (coding->kind == SSAT_VAN_HAM && word[k] && ones < k)
            return -1;
        ones += word[k];
        packed = packed << 1 | word[k];
    }
    return is_listed(coding) ? coding->level_of[packed] : ones;
}

static uint32_t first_word(const ssat_coding *coding, int level) {
    size_t i = 0;
    while (coding->words.at[i].level != level)
        i++;
    return coding->words.at[i].bits;
}

void ssat_canonical_word(const ssat_coding *coding, int level, bool *word) {
    uint32_t packed = is_listed(coding) ? first_word(coding, level) : 0;
    for (int k = 0; k < coding->width; k++)
        word[k] = is_listed(coding) ? packed >> (coding->width - 1 - k) & 1 : k < level;
}

bool ssat_is_marker(const ssat_coding *coding, int bit) {
    if (coding->kind != SSAT_TABLE)
        return coding->kind != SSAT_GRAY || bit == 0;
    /* In a table: a bit that no step to the next level clears. */
    uint32_t mask = 1U << (coding->width - 1 - bit);
    for (size_t i = 0; i < coding->words.count; i++) {
        ssat_code_word word = coding->words.at[i];
        if ((word.bits & mask) && coding->level_of[word.bits ^ mask] == word.level + 1)
            return false;
    }
    return true;
}

/* A set of listed words. Other words are outside it, or may go either way if `is_loose`. */
typedef struct word_set {
    ssat_word_formulas word;
    bool (*contains)(const struct word_set *, uint32_t bits, int level);
    int number, step;
    bool is_loose;
} word_set;

/* The members that start with the `depth` bits of `prefix`; SSAT_NONE if it does not matter. */
static ssat_formula members_from(const word_set *set, int depth, uint32_t prefix) {
    const ssat_coding *coding = set->word.coding;
    if (depth == coding->width) {
        int level = coding->level_of[prefix];
        return level >= 0      ? set->contains(set, prefix, level)
               : set->is_loose ? SSAT_NONE
                               : SSAT_FALSE;
    }
    ssat_formula no = members_from(set, depth + 1, prefix << 1),
                 yes = members_from(set, depth + 1, prefix << 1 | 1);
    if (no == SSAT_NONE || yes == SSAT_NONE)
        return SSAT_MIN(no, yes);
    return ssat_choose(set->word.graph, set->word.bits[depth], yes, no);
}

static bool reaches_number(const word_set *set, uint32_t bits, int level) {
    (void)bits;
    return level >= set->number;
}

static bool is_first_of_level(const word_set *set, uint32_t bits, int level) {
    return bits == first_word(set->word.coding, level);
}

static bool flip_makes_step(const word_set *set, uint32_t bits, int level) {
    const ssat_coding *coding = set->word.coding;
    int flipped = coding->level_of[bits ^ 1U << (coding->width - 1 - set->number)];
    return flipped >= 0 && flipped == level + set->step;
}

void ssat_word_thresholds(ssat_word_formulas word, ssat_formula *at_least) {
    const ssat_coding *coding = word.coding;
    if (coding->kind == SSAT_SUMMING) {
        ssat_tally(word.graph, word.bits, (size_t)coding->width, (size_t)coding->span, at_least);
        return;
    }
    at_least[0] = SSAT_TRUE;
    for (int k = 1; k <= coding->span; k++)
        at_least[k] = is_listed(coding)
                          ? members_from(&(word_set){word, reaches_number, k, 0, true}, 0, 0)
                          : word.bits[k - 1];
}

static ssat_formula ones_come_first(ssat_word_formulas word) {
    ssat_formula ordered = SSAT_TRUE;
    for (int k = 1; k < word.coding->width; k++)
        ordered = ssat_and(word.graph, ordered,
                           ssat_or(word.graph, word.bits[k - 1], ssat_not(word.bits[k])));
    return ordered;
}

ssat_formula ssat_word_is_admissible(ssat_word_formulas word) {
    if (is_listed(word.coding))
        return members_from(&(word_set){word, reaches_number, 0, 0, false}, 0, 0);
    return word.coding->kind == SSAT_SUMMING ? SSAT_TRUE : ones_come_first(word);
}

ssat_formula ssat_word_is_canonical(ssat_word_formulas word) {
    if (is_listed(word.coding))
        return members_from(&(word_set){word, is_first_of_level, 0, 0, false}, 0, 0);
    return ones_come_first(word);
}

ssat_formula ssat_word_flip_moves(ssat_word_formulas word, int bit, int step) {
    return members_from(&(word_set){word, flip_makes_step, bit, step, true}, 0, 0);
}
