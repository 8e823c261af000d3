#include "analyze/verify/mode.h"

#include "convert/base/os/file.h"
#include "convert/formats/scanner.h"

#include <limits.h>
#include <string.h>

static void fill_defaults(ssat_pool *pool, const ssat_conversion *conversion, ssat_mode *mode,
                          bool is_whole) {
    for (size_t v = 0; v < conversion->model->variables.count; v++) {
        ssat_modalities *blocks = &mode->blocks[v];
        for (int k = blocks->count ? INT_MAX : 0; k < conversion->supports[v].coding->width; k++) {
            if (!k || !is_whole)
                SSAT_PUSH(pool, *blocks, (ssat_ids){0});
            SSAT_PUSH(pool, SSAT_LAST(*blocks), (uint32_t)k);
        }
    }
}

static ssat_mode new_mode(ssat_pool *pool, const ssat_conversion *conversion, const char *name) {
    return (ssat_mode){name, SSAT_NEW(pool, ssat_modalities, conversion->model->variables.count)};
}

static void read_block(ssat_scanner *scanner, const ssat_conversion *conversion,
                       const ssat_names *bits, ssat_mode *mode) {
    ssat_ids block = {0};
    ssat_text storage = {0};
    uint32_t owner = SSAT_NONE;
    while (!ssat_at_line_end(scanner)) {
        if (ssat_accept(scanner, ",") || ssat_accept(scanner, "{") || ssat_accept(scanner, "}"))
            continue;
        const char *at = scanner->at;
        ssat_slice name = *at == '"' ? ssat_expect_quoted(scanner, &storage)
                                     : ssat_expect_word(scanner, "the name of a bit");
        uint32_t bit = ssat_names_find(bits, name);
        if (bit == SSAT_NONE)
            ssat_scanner_fail(scanner, at, "unknown bit '%.*s'%s", SSAT_SHOWN(name),
                              ssat_suggest(scanner->pool, name, bits->list.at, bits->list.count));
        if (owner != SSAT_NONE && owner != conversion->owner.at[bit])
            ssat_scanner_fail(
                scanner, at,
                "'%.*s' is not a bit of '%s': the bits on one line must belong to one variable",
                SSAT_SHOWN(name), conversion->model->variables.at[owner].name);
        owner = conversion->owner.at[bit];
        SSAT_PUSH(scanner->pool, block, bit - conversion->supports[owner].first_bit);
    }
    ssat_sort_unique(&block);
    if (block.count)
        SSAT_PUSH(scanner->pool, mode->blocks[owner], block);
}

ssat_mode ssat_mode_read(ssat_pool *pool, const ssat_conversion *conversion,
                         const ssat_source *source) {
    ssat_mode mode = new_mode(pool, conversion, source->name);
    ssat_names bits = {.pool = pool};
    const char **names = ssat_bit_names(conversion);
    for (size_t bit = 0; bit < conversion->owner.count; bit++)
        ssat_names_add(&bits, ssat_slice_of(names[bit]));
    for (ssat_scanner scanner = ssat_scanner_open(pool, source); ssat_next_line(&scanner);)
        read_block(&scanner, conversion, &bits, &mode);
    fill_defaults(pool, conversion, &mode, false);
    return mode;
}

ssat_mode ssat_mode_load(ssat_pool *pool, const ssat_conversion *conversion, const char *name) {
    bool is_whole = strcmp(name, "support") == 0;
    if (!is_whole && strcmp(name, "async") != 0) {
        if (!ssat_file_exists(name))
            ssat_fail(pool, SSAT_ERR_INPUT, "the mode '%s' is not async, support or a file", name);
        ssat_source source = ssat_source_read_text(pool, name);
        return ssat_mode_read(pool, conversion, &source);
    }
    ssat_mode mode = new_mode(pool, conversion, name);
    fill_defaults(pool, conversion, &mode, is_whole);
    return mode;
}

static int largest_block(const ssat_modalities *blocks) {
    size_t largest = 0;
    for (size_t i = 0; i < blocks->count; i++)
        largest = SSAT_MAX(largest, blocks->at[i].count);
    return (int)largest;
}

const ssat_conversion *ssat_narrow_for_mode(const ssat_conversion *conversion,
                                            const ssat_mode *mode) {
    for (size_t v = 0;
         v < conversion->model->variables.count && conversion->code->kind == SSAT_SUMMING; v++)
        if (largest_block(&mode->blocks[v]) > 1)
            return ssat_convert(conversion->pool, conversion->model, ssat_code_named("vanham"));
    return conversion;
}

/* The fewest bits in which two words of one level differ. */
static int least_distance(const ssat_coding *coding) {
    int least = coding->kind == SSAT_SUMMING ? 2 : INT_MAX;
    for (size_t i = 0; i < coding->words.count && coding->kind == SSAT_TABLE; i++)
        for (size_t j = 0; j < i; j++)
            if (coding->words.at[i].level == coding->words.at[j].level)
                least = SSAT_MIN(
                    least, __builtin_popcount(coding->words.at[i].bits ^ coding->words.at[j].bits));
    return least;
}

uint32_t ssat_distance_fault(const ssat_mode *mode, const ssat_conversion *conversion) {
    for (uint32_t v = 0; v < conversion->model->variables.count; v++)
        if (least_distance(conversion->supports[v].coding) <= largest_block(&mode->blocks[v]))
            return v;
    return SSAT_NONE;
}
