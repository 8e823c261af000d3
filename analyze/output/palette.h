/* The one colour scale of all pictures and pages.
 *
 * Levels differ in lightness alone, and the hues are blue against orange, so all of them stay apart
 * for every kind of colour vision. No meaning rests on colour only. */
#ifndef SSAT_OUTPUT_PALETTE_H
#define SSAT_OUTPUT_PALETTE_H

#define SSAT_INK "#1b2430"
#define SSAT_SOFT_INK "#5b6675"
#define SSAT_FAINT_INK "#aab2bd"
#define SSAT_PAPER "#ffffff"
#define SSAT_ACTIVATION_COLOUR "#0072b2"
#define SSAT_INHIBITION_COLOUR "#d55e00"
#define SSAT_UNSETTLED_COLOUR "#f9cf6b" /* A variable that ranges over several levels. */
#define SSAT_NEUTRAL_COLOUR "#dedede"   /* A free choice, or an input where no state is shown. */
#define SSAT_IDLE_OPACITY "0.33"        /* Of an arrow whose source is too low to act. */

/* A background, and the colour that is readable on it. Both as "#rrggbb". */
typedef struct ssat_shade {
    char fill[8], text[8];
} ssat_shade;

/* Depths run from 0, nearly white, to this, deep blue. */
enum { SSAT_DEEPEST = 24 };
ssat_shade ssat_shade_at(int depth);
/* A level's place in the range lowest..highest of its variable. */
int ssat_depth_of_level(int level, int lowest, int highest);
/* For the levels low..high of a variable whose range is lowest..highest. */
ssat_shade ssat_shade_of_levels(int low, int high, int lowest, int highest);
/* For SSAT_NO_EFFECT, SSAT_ACTIVATES, SSAT_INHIBITS and SSAT_DUAL. */
const char *ssat_sign_colour(unsigned sign);

#endif
