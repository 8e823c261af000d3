/* Rules that are written over time, as papers and BoolNet do: "A(t+1) = B(t)", "A' = B" or
 * "A, B[-2]". In a stable state all times are alike, so the marks go before the rules are read. */
#ifndef SSAT_FORMATS_TIME_MARKS_H
#define SSAT_FORMATS_TIME_MARKS_H

#include "convert/formats/reading.h"

/* What stands for each byte of a mark. It is a blank that no name holds. */
#define SSAT_TIME_MARK '\v'

/* Runs a reader of rule lines on a copy of the source without the marks. Only a first reading tells
 * a marked target from an odd name, so it may run twice. */
void ssat_read_without_time_marks(ssat_reading *reading, void (*read)(ssat_reading *));

/* "(t+1)", "[t]", "_{n+1}", BoolNet's "[-2]", or its range "[t=-3..-1]". */
typedef struct ssat_time_index {
    size_t length; /* 0 if the text is none of them. */
    char letter;   /* 0 for a number alone. */
    int offset;
    bool is_range, has_brackets;
    int times; /* In a range; 0 unless both its ends are numbers. */
} ssat_time_index;
ssat_time_index ssat_scan_time_index(const char *at);

#endif
