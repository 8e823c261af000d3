#include "analyze/proof/blocking.h"

#include "convert/base/limits.h"

#include <string.h>

/* What is known of the words of all variables with one number of levels. */
typedef struct ssat_code_words {
    int span, width;
    bool *bits; /* The canonical word of each level, one after another. */
    /* By level and bit: the last level up to which the bit keeps the value that it has there. */
    uint8_t *steady_until;
    bool has_only_cubes; /* Each range of levels is a cube. */
} code_words;

static const ssat_support *support_of(const ssat_blocking *self, size_t column) {
    return &self->conversion->supports[self->columns->at[column]];
}

static const code_words *words_of(const ssat_blocking *self, size_t column) {
    return &self->words_by_span[support_of(self, column)->coding->span];
}

static int lowest_of(const ssat_blocking *self, size_t column) {
    return self->conversion->model->variables.at[self->columns->at[column]].lowest;
}

static code_words tabulate_words(ssat_pool *pool, const ssat_coding *coding) {
    size_t width = (size_t)coding->width, size = ((size_t)coding->span + 1) * width;
    code_words words = {coding->span, coding->width, SSAT_NEW(pool, bool, size + 1),
                        SSAT_NEW(pool, uint8_t, size + 1),
                        coding->kind == SSAT_VAN_HAM || coding->kind == SSAT_SUMMING};
    for (int level = coding->span; level >= 0; level--) {
        size_t first = (size_t)level * width;
        ssat_canonical_word(coding, level, words.bits + first);
        for (size_t at = first; at < first + width; at++)
            words.steady_until[at] =
                level < coding->span && words.bits[at] == words.bits[at + width]
                    ? words.steady_until[at + width]
                    : (uint8_t)level;
    }
    return words;
}

ssat_blocking *ssat_blocking_new(ssat_pool *pool, const ssat_conversion *conversion,
                                 const ssat_ids *columns) {
    ssat_blocking *self = SSAT_NEW(pool, ssat_blocking, 1);
    *self = (ssat_blocking){pool, conversion, columns,
                            .words_by_span = SSAT_NEW(pool, code_words, SSAT_MAX_SPAN + 1),
                            .part = SSAT_NEW(pool, uint8_t, columns->count * 2)};
    size_t cells = 0;
    for (size_t c = 0; c < columns->count; c++) {
        const ssat_coding *coding = support_of(self, c)->coding;
        if (!self->words_by_span[coding->span].bits)
            self->words_by_span[coding->span] = tabulate_words(pool, coding);
        cells += (size_t)SSAT_MAX(coding->width, 1);
    }
    self->most_rows = SSAT_MIN(SSAT_MAX_PROOF_ROWS, SSAT_MAX_PROOF_CELLS / SSAT_MAX(cells, 1));
    return self;
}

/* Whether no other level has the bits in which those from `low` to `high` agree. */
static bool is_cube(const code_words *words, int low, int high) {
    if (words->has_only_cubes || low == high)
        return true;
    size_t width = (size_t)words->width, first = (size_t)low * width;
    for (int other = 0; other <= words->span; other++) {
        bool is_excluded = other < low || other > high;
        for (size_t k = 0; k < width && is_excluded; k++)
            is_excluded = words->steady_until[first + k] < high ||
                          words->bits[first + k] == words->bits[(size_t)other * width + k];
        if (is_excluded)
            return false;
    }
    return true;
}

/* Sets the column of `part` to the longest cube that starts at `low`, and ends by `high`. */
static void take_cube(ssat_blocking *self, size_t column, int low, int high) {
    while (!is_cube(words_of(self, column), low, high))
        high--;
    self->part[column * 2] = (uint8_t)low;
    self->part[column * 2 + 1] = (uint8_t)high;
}

static void keep_part(ssat_blocking *self) {
    size_t size = self->columns->count * 2;
    if (self->count == self->most_rows)
        ssat_fail(self->pool, SSAT_ERR_INPUT,
                  "the listing is past the limit of %zu rows for a proof on this model. Try "
                  "--patterns under the code vanham, or narrow it with --show, --where or --fix",
                  self->most_rows);
    SSAT_RESERVE(self->pool, self->ends, self->ends.count + size);
    memcpy(self->ends.at + self->ends.count, self->part, size);
    self->ends.count += size;
    self->count++;
    ssat_tick(self->pool);
}

void ssat_blocking_add(ssat_blocking *blocking, const int *lows, const int *highs) {
    size_t count = blocking->columns->count;
    /* Counts through the cubes like an odometer. The columns from `column` on start again. */
    for (size_t column = 0;;) {
        for (; column < count; column++)
            take_cube(blocking, column, lows[column] - lowest_of(blocking, column),
                      highs[column] - lowest_of(blocking, column));
        keep_part(blocking);
        while (column && blocking->part[column * 2 - 1] ==
                             highs[column - 1] - lowest_of(blocking, column - 1))
            column--;
        if (!column)
            return;
        take_cube(blocking, column - 1, blocking->part[column * 2 - 1] + 1,
                  highs[column - 1] - lowest_of(blocking, column - 1));
    }
}

void ssat_blocking_row(const ssat_blocking *blocking, size_t row, int *lows, int *highs) {
    const uint8_t *ends = blocking->ends.at + row * blocking->columns->count * 2;
    for (size_t c = 0; c < blocking->columns->count; c++) {
        lows[c] = lowest_of(blocking, c) + ends[c * 2];
        highs[c] = lowest_of(blocking, c) + ends[c * 2 + 1];
    }
}

void ssat_blocking_clauses(const ssat_blocking *blocking, ssat_clause_sink *add, void *context) {
    const uint8_t *ends = blocking->ends.at;
    for (size_t row = 0; row < blocking->count; row++) {
        for (size_t c = 0; c < blocking->columns->count; c++, ends += 2) {
            const code_words *words = words_of(blocking, c);
            size_t first = (size_t)ends[0] * (size_t)words->width;
            for (uint32_t k = 0; k < (uint32_t)words->width; k++)
                if (words->steady_until[first + k] >= ends[1])
                    add(context,
                        ssat_dimacs_literal((support_of(blocking, c)->first_bit + k + 1) * 2 +
                                            words->bits[first + k]));
        }
        add(context, 0);
        ssat_tick(blocking->pool);
    }
}
