/* Tokens of the text formats. */
#ifndef SSAT_FORMATS_SCANNER_H
#define SSAT_FORMATS_SCANNER_H

#include "convert/base/source.h"

typedef struct ssat_scanner {
    ssat_pool *pool;
    const ssat_source *source;
    const char *at;
    size_t line;
    /* For a formula inside XML or JSON: line ends are blanks, "#" is no comment, and errors point
     * to `host` and name `owner`. */
    const char *owner;
    ssat_place host;
    bool is_free_form; /* Line ends are blanks, and "#" is no comment. */
} ssat_scanner;

ssat_scanner ssat_scanner_open(ssat_pool *pool, const ssat_source *source);
/* A scanner for a formula of the variable `owner`, which stands at `host`. Fills `storage`. */
ssat_scanner ssat_scanner_embed(ssat_pool *pool, ssat_source *storage, const char *formula,
                                const char *owner, ssat_place host);

/* Skips blanks and a comment, and returns the next character. */
char ssat_peek(ssat_scanner *scanner);
/* Moves to the next line that holds anything. False at the end of the text. */
bool ssat_next_line(ssat_scanner *scanner);
void ssat_skip_line(ssat_scanner *scanner);
bool ssat_at_line_end(ssat_scanner *scanner);
/* Takes `token` if it is next. A word matches in any case, and only as a whole. */
bool ssat_accept(ssat_scanner *scanner, const char *token);
/* The bytes of the letter, digit or "_" at `at`, in any script; 0 if there is none. */
size_t ssat_letter_length(const char *at);
/* Whether there are only those, with any dots between them. */
bool ssat_is_word(ssat_slice text);
/* The next run of those, with any dots between them; perhaps empty. */
ssat_slice ssat_scan_word(ssat_scanner *scanner);

/* These fail with "expected ..., found ...". */
void ssat_expect(ssat_scanner *scanner, const char *token);
void ssat_expect_line_end(ssat_scanner *scanner);
ssat_slice ssat_expect_word(ssat_scanner *scanner, const char *what);
int ssat_expect_number(ssat_scanner *scanner, const char *what);
/* A number, perhaps with a minus sign. */
int ssat_expect_integer(ssat_scanner *scanner, const char *what);
/* Text in double quotes, in which a backslash escapes the next character. Lives in `storage`. */
ssat_slice ssat_expect_quoted(ssat_scanner *scanner, ssat_text *storage);
_Noreturn void ssat_expected(ssat_scanner *scanner, const char *what);

_Noreturn void ssat_scanner_fail(const ssat_scanner *scanner, const char *at, const char *format,
                                 ...) SSAT_PRINTF(3);

/* Whether a word is 0, 1, true or false in any case, and which. */
bool ssat_is_truth_word(ssat_slice word, bool *value);

#endif
