/* Boolean models with one rule on each line, whose names need no quotes.
 *
 * A name may hold blanks and punctuation, so the targets are collected first, and in a rule a
 * target's name wins. Any other name runs up to the next operator or bracket. */
#ifndef SSAT_FORMATS_RULE_LINES_H
#define SSAT_FORMATS_RULE_LINES_H

#include "convert/formats/expression.h"
#include "convert/formats/reading.h"

typedef struct ssat_rule_reader ssat_rule_reader;

/* All but the first three fields are optional. */
typedef struct ssat_dialect {
    const ssat_operator *operators;
    const char *name_marks; /* The punctuation that a name may hold without being a target. */
    /* Reads a line up to its expression, and returns the target. For a line that is no rule, it
     * returns an empty slice. It is called twice for each line. */
    ssat_slice (*read_head)(ssat_scanner *scanner);
    /* Reads the expression and the rest of its line. */
    ssat_formula (*read_body)(ssat_rule_reader *reader);
    /* Reads a line that is no rule, from its start. */
    void (*read_other_line)(ssat_rule_reader *reader);
    /* For the parser, with the reader as their context. */
    uint32_t (*operand)(void *reader, ssat_scanner *scanner);
    uint32_t (*apply)(void *reader, ssat_application application);
    void *notes;           /* For these functions to keep what they find. */
    bool joins_repeats;    /* Several rules for one target are joined by "or". */
    bool splits_at_blanks; /* A bracket inside a word is part of the name. */
} ssat_dialect;

struct ssat_rule_reader {
    const ssat_dialect *dialect;
    ssat_reading *reading;
    ssat_scanner scanner;
    ssat_parser parser;
    ssat_names odd_targets; /* Those that are not one word, or that spell an operator. */
    size_t longest_odd_target;
    SSAT_LIST(ssat_slice) odd_uses; /* Where a rule first has each name that is not one word. */
    ssat_names odd_names;           /* Numbered like them. */
};

void ssat_read_rule_lines(ssat_reading *reading, const ssat_dialect *dialect);

/* For read_head: the trimmed text before `end`, where the scanner then stands. Fails unless it can
 * be a name. */
ssat_slice ssat_scan_target(ssat_scanner *scanner, const char *end);
/* The first `wanted` on the line that is outside brackets and comments, or else the line's end. */
const char *ssat_find_on_line(const char *at, char wanted);
/* For operands: the next name, and the formula for it or for the constant that it spells. */
ssat_slice ssat_scan_rule_name(ssat_rule_reader *reader);
ssat_formula ssat_rule_operand(ssat_rule_reader *reader, ssat_slice name);

/* The same place in the text that still has its time marks. */
static inline const char *ssat_as_written(const ssat_rule_reader *reader, const char *at) {
    return reader->reading->written + (at - reader->scanner.source->text);
}

/* Whether the next line is "targets, factors" with this separator, or BoolODE's "Gene", "Rule". */
bool ssat_is_bnet_header(ssat_scanner ahead, char separator);
bool ssat_is_boolode_header(ssat_scanner ahead);

/* Warns of each name with two readings, and fails where an operator seems to be missing. */
void ssat_check_odd_names(const ssat_rule_reader *reader);
/* The last defence against a misreading: warns if none of several rules reads a target, or if the
 * first rule shares no name with the others. */
void ssat_check_links(const ssat_reading *reading);

#endif
