#include "analyze/report/html.h"

#include "analyze/output/palette.h"

#include <math.h>
#include <string.h>

void ssat_put_element(ssat_sink *sink, const char *tag, const char *text) {
    ssat_print(sink, "<%s>", tag);
    ssat_put_markup(sink, text);
    ssat_print(sink, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void ssat_put_note(ssat_sink *sink, const char *text) {
    bool is_code = false;
    ssat_put(sink, "<p class=note>");
    for (; *text; text++)
        if (*text == '`')
            ssat_put(sink, (is_code = !is_code) ? "<code>" : "</code>");
        else
            ssat_put_char(sink, *text);
    ssat_put(sink, "</p>\n");
}

void ssat_put_count(ssat_sink *sink, const char *digits) {
    size_t length = strlen(digits);
    if (length > SSAT_LONGEST_COUNT)
        ssat_print(sink, "\u2248\u202f%c.%.2s\u202f\u00d7\u202f10<sup>%zu</sup>", *digits,
                   digits + 1, length - 1);
    else
        ssat_put_markup(sink, digits);
}

void ssat_put_real(ssat_sink *sink, double value) {
    if (!isfinite(value)) {
        ssat_put(sink, "\u2013");
        return;
    }
    double hundredths = round(fabs(value) * 100);
    int fraction = (int)fmod(hundredths, 100);
    ssat_print(sink, "%s%.0f", value < 0 ? "\u2212" : "", floor(hundredths / 100));
    /* A value that rounds to 0 keeps its decimals, to show that it is not 0. */
    if (fraction % 10 || (hundredths == 0 && value != 0))
        ssat_print(sink, ".%02d", fraction);
    else if (fraction)
        ssat_print(sink, ".%d", fraction / 10);
}

void ssat_put_tile(ssat_sink *sink, const char *digits, const char *text) {
    ssat_put(sink, "<li><b>");
    ssat_put_count(sink, digits);
    ssat_put(sink, "</b> ");
    ssat_put_markup(sink, text);
    ssat_put(sink, "</li>\n");
}

void ssat_put_level_cell(ssat_sink *sink, const ssat_variable *variable, int low, int high,
                         ssat_view_kind kind) {
    if (low == high) {
        ssat_print(sink, "<td class=d%d>%d",
                   ssat_depth_of_level(low, variable->lowest, variable->highest), low);
        return;
    }
    ssat_print(sink, "<td class=%s>", kind == SSAT_TRAP_VIEW ? "moves" : "free");
    if (high - low == ssat_span(variable))
        ssat_put_char(sink, '*');
    else
        ssat_print(sink, "%d..%d", low, high);
}

void ssat_put_names(ssat_sink *sink, const ssat_model *model, const uint32_t *variables,
                    size_t count, size_t most) {
    for (size_t i = 0; i < SSAT_MIN(count, most); i++) {
        ssat_put(sink, i ? ", " : "");
        ssat_put_markup(sink, model->variables.at[variables[i]].name);
    }
    if (count > most)
        ssat_print(sink, " and %zu more", count - most);
}
