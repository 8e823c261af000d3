#include "analyze/output/palette.h"

#include <stablesat/table.h>
#include <string.h>

void ssat_level_colours(int low, int high, int lowest, int highest, char fill[8], char text[8]) {
    ssat_shade shade = ssat_shade_of_levels(low, high, lowest, highest);
    memcpy(fill, shade.fill, sizeof shade.fill);
    memcpy(text, shade.text, sizeof shade.text);
}
