#include "analyze/output/delimited.h"

#include "convert/base/cells.h"

#include <string.h>

void ssat_put_delimited(ssat_sink *sink, char separator, ssat_cell_kind kind, const char *text) {
    size_t plain = strcspn(text, separator == ',' ? ",;\"\n" : "\t\"\n");
    bool is_quoted = text[plain] || *text == '#';
    /* Most cells need neither quotes nor a guard, and a screen has millions. */
    if (!is_quoted && ssat_is_ascii_word(*text)) {
        ssat_write(sink, text, plain);
        return;
    }
    ssat_put(sink, is_quoted ? "\"" : "");
    ssat_put(sink, kind == SSAT_CELL_NAME && ssat_needs_guard(ssat_slice_of(text)) ? "'" : "");
    for (const char *quote; (quote = strchr(text, '"')); text = quote + 1) {
        ssat_write(sink, text, (size_t)(quote - text));
        ssat_put(sink, "\"\"");
    }
    ssat_put(sink, text);
    ssat_put(sink, is_quoted ? "\"" : "");
}
