/* The small parts of the page. */
#ifndef SSAT_REPORT_HTML_H
#define SSAT_REPORT_HTML_H

#include "analyze/output/drawing.h"

/* A table with more has the class "wide", and is printed small. */
enum { SSAT_MANY_COLUMNS = 24 };
/* The classes less1.. and more1.. go up to this. */
enum { SSAT_EXCESS_SHADES = 4 };
/* The classes f0.. colour so many fates, and one more stands for all others. */
enum { SSAT_FATE_COLOURS = 8 };
/* Digits. */
enum { SSAT_LONGEST_COUNT = 20 };

/* <tag>text</tag>. The tag may have attributes, and the text is escaped. */
void ssat_put_element(ssat_sink *sink, const char *tag, const char *text);
/* A paragraph in small print, in which `this` is code. Never for a model's text. */
void ssat_put_note(ssat_sink *sink, const char *text);
/* A count in decimal, rounded to a power of ten if it is too long to read. */
void ssat_put_count(ssat_sink *sink, const char *digits);
/* With up to two decimals, whatever the locale. A dash if it is not finite. */
void ssat_put_real(ssat_sink *sink, double value);
/* A headline figure. */
void ssat_put_tile(ssat_sink *sink, const char *digits, const char *text);
/* A shaded table cell for the levels low..high of a variable. */
void ssat_put_level_cell(ssat_sink *sink, const ssat_variable *variable, int low, int high,
                         ssat_view_kind kind);
/* The names with commas between them, and past `most` only their number. */
void ssat_put_names(ssat_sink *sink, const ssat_model *model, const uint32_t *variables,
                    size_t count, size_t most);

/* The style sheet, for a network with so many views. */
void ssat_put_style(ssat_sink *sink, size_t view_count);

#endif
