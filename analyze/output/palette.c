#include "analyze/output/palette.h"

#include <stdio.h>

ssat_shade ssat_shade_at(int depth) {
    static const double stops[3][3] = {{240, 245, 251}, {133, 184, 224}, {12, 74, 146}};
    enum { MIDDLE = SSAT_DEEPEST / 2, FIRST_WITH_WHITE_TEXT = 18 };
    int half = depth > MIDDLE;
    double share = (double)depth / MIDDLE - half;
    const double *from = stops[half], *to = stops[half + 1];
    unsigned colour = 0;
    for (int i = 0; i < 3; i++)
        colour = colour << 8 | (unsigned)(from[i] + (to[i] - from[i]) * share + 0.5);
    ssat_shade shade =
        depth < FIRST_WITH_WHITE_TEXT ? (ssat_shade){"", SSAT_INK} : (ssat_shade){"", SSAT_PAPER};
    snprintf(shade.fill, sizeof shade.fill, "#%06x", colour & 0xffffff);
    return shade;
}

int ssat_depth_of_level(int level, int lowest, int highest) {
    if (level >= highest)
        return highest > 0 ? SSAT_DEEPEST : 0;
    if (level <= lowest)
        return 0;
    /* Only the ends of the range get the ends of the scale. */
    int depth = (int)(SSAT_DEEPEST * ((double)level - lowest) / ((double)highest - lowest) + 0.5);
    return depth + (depth == 0) - (depth == SSAT_DEEPEST);
}

ssat_shade ssat_shade_of_levels(int low, int high, int lowest, int highest) {
    return low == high ? ssat_shade_at(ssat_depth_of_level(low, lowest, highest))
                       : (ssat_shade){SSAT_UNSETTLED_COLOUR, SSAT_INK};
}

const char *ssat_sign_colour(unsigned sign) {
    static const char *const colours[] = {SSAT_SOFT_INK, SSAT_ACTIVATION_COLOUR,
                                          SSAT_INHIBITION_COLOUR, SSAT_INK};
    return colours[sign];
}
