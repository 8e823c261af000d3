/* Codes, which store a level in bits, and their decoding function psi.
 *
 * Levels here count from 0 to `span`. A word is an array of `width` bools, bit 1 first. */
#ifndef SSAT_CONVERT_CODE_H
#define SSAT_CONVERT_CODE_H

#include "convert/base/source.h"
#include "convert/formula.h"

typedef enum ssat_code_kind { SSAT_SUMMING, SSAT_VAN_HAM, SSAT_GRAY, SSAT_TABLE } ssat_code_kind;

typedef struct ssat_code_word {
    uint32_t bits; /* Bit 1 is the most significant. */
    int level;
} ssat_code_word;

typedef struct ssat_code {
    ssat_code_kind kind;
    const char *name;
    /* Only for a user's table: */
    SSAT_LIST(ssat_code_word) words;
    int width, highest;
} ssat_code;

/* "summing", "vanham" or "gray"; NULL for any other name. */
const ssat_code *ssat_code_named(const char *name);
/* Like ssat_code_named, but fails; NULL stands for the default, "vanham". */
const ssat_code *ssat_code_require(ssat_pool *pool, const char *name);
/* Reads lines "WORD LEVEL", and checks what the inference needs of them. */
const ssat_code *ssat_code_read(ssat_pool *pool, const ssat_source *source);

enum { SSAT_MOST_BITS = 255 };

/* A code cut to one range. */
typedef struct ssat_coding {
    ssat_code_kind kind;
    int span, width;
    SSAT_LIST(ssat_code_word) words; /* Gray and tables: every admissible word. */
    int16_t *level_of;               /* Gray and tables: by word, -1 if inadmissible. */
} ssat_coding;

/* A table must have the levels up to `span`. It loses the bits that only higher levels use. */
const ssat_coding *ssat_coding_new(ssat_pool *pool, const ssat_code *code, int span);

/* The level of a word, or -1 outside the admissible region. */
int ssat_psi(const ssat_coding *coding, const bool *word);
/* The one word of a level that stands for it in solutions. */
void ssat_canonical_word(const ssat_coding *coding, int level, bool *word);
/* Whether the paper takes signs from this bit (from 0). */
bool ssat_is_marker(const ssat_coding *coding, int bit);

/* Formulas over the formulas `bits`, one for each bit of a word. */
typedef struct ssat_word_formulas {
    const ssat_coding *coding;
    ssat_graph *graph;
    const ssat_formula *bits;
} ssat_word_formulas;

/* Sets at_least[k], for k from 0 to span, to "psi >= k". Only meant for admissible words. */
void ssat_word_thresholds(ssat_word_formulas word, ssat_formula *at_least);
ssat_formula ssat_word_is_admissible(ssat_word_formulas word);
ssat_formula ssat_word_is_canonical(ssat_word_formulas word);
/* "Flipping this bit changes psi by `step`", which is 1 or -1. Only for Gray and tables. */
ssat_formula ssat_word_flip_moves(ssat_word_formulas word, int bit, int step);

#endif
