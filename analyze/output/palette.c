#include "analyze/output/palette.h"

#include <stdio.h>

ssat_shade ssat_shade_at(double depth) {
    static const double stops[3][3] = {{240, 245, 251}, {133, 184, 224}, {12, 74, 146}};
    /* Here dark and white text have the same contrast with the fill. */
    const double first_dark = 0.73;
    int half = depth > 0.5;
    const double *from = stops[half], *to = stops[half + 1];
    unsigned colour = 0;
    for (int i = 0; i < 3; i++)
        colour = colour << 8 | (unsigned)(from[i] + (to[i] - from[i]) * (2 * depth - half) + 0.5);
    ssat_shade shade =
        depth < first_dark ? (ssat_shade){"", SSAT_INK} : (ssat_shade){"", SSAT_PAPER};
    snprintf(shade.fill, sizeof shade.fill, "#%06x", colour & 0xffffff);
    return shade;
}

ssat_shade ssat_shade_of_levels(int low, int high, int lowest, int highest) {
    if (low != high)
        return (ssat_shade){SSAT_UNSETTLED_COLOUR, SSAT_INK};
    if (low >= highest)
        return ssat_shade_at(highest > 0);
    return ssat_shade_at(low > lowest ? ((double)low - lowest) / ((double)highest - lowest) : 0);
}

const char *ssat_sign_colour(unsigned sign) {
    static const char *const colours[] = {SSAT_SOFT_INK, SSAT_ACTIVATION_COLOUR,
                                          SSAT_INHIBITION_COLOUR, SSAT_INK};
    return colours[sign];
}
