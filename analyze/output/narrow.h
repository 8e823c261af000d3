/* Aligned text for a window that is too small for the plain table. */
#ifndef SSAT_OUTPUT_NARROW_H
#define SSAT_OUTPUT_NARROW_H

#include "analyze/output/row_state.h"

/* The text, then blanks up to `width` cells of a terminal. */
void ssat_put_padded(ssat_sink *sink, const char *text, size_t width);
/* The lead and the names, wrapped at the window's width. Those past its height are counted instead.
 * Returns how many that were. */
size_t ssat_put_wrapped(ssat_sink *sink, ssat_window window, const char *lead, ssat_strings names);

/* Whether the held rows are wider than the window. */
bool ssat_is_too_wide(const ssat_rows *rows);
/* Writes the held states with a line for each variable. Those that are the same in all rows are
 * listed together. What does not fit the window's height is left out, and counted. */
void ssat_put_upright(const ssat_rows *rows, bool is_complete);
/* Writes other held rows as a paragraph each, with a list at ";" on several lines. */
void ssat_put_paragraphs(const ssat_rows *rows);
/* Drops held rows from the end, but never the first two, until the rest take at most `lines`. */
void ssat_keep_rows_within(ssat_rows *rows, size_t lines);

#endif
