/* Reads the small relatives of .bnet: gitsbe, bioLQM's boolfunctions, and BoolODE. */
#include "convert/formats/formats.h"
#include "convert/formats/rule_lines.h"

#include <string.h>

static const ssat_operator operators[] = {SSAT_BASIC_OPERATORS, SSAT_WORD_OPERATORS, {0}};

/* "equation: A *= B and not ( C )" */
static ssat_slice read_gitsbe_head(ssat_scanner *scanner) {
    static const char *const other_keys[] = {"modelname", "fitness", "stablestate",
                                             "trapspace", "mapping", NULL};
    ssat_scanner ahead = *scanner;
    if (ssat_is_one_of(ssat_scan_word(&ahead), other_keys) && ssat_accept(&ahead, ":"))
        return (ssat_slice){0};
    ssat_expect(scanner, "equation");
    ssat_expect(scanner, ":");
    ssat_slice name = ssat_scan_target(scanner, scanner->at + strcspn(scanner->at, "*=#\n"));
    ssat_expect(scanner, "*");
    ssat_expect(scanner, "=");
    return name;
}

void ssat_read_gitsbe(ssat_reading *reading) {
    ssat_read_rule_lines(
        reading, &(ssat_dialect){operators, "", read_gitsbe_head, .splits_at_blanks = true});
}

/* "A: B & !C" */
static ssat_slice read_boolfunctions_head(ssat_scanner *scanner) {
    ssat_slice name = ssat_scan_target(scanner, ssat_find_on_line(scanner->at, ':'));
    if (name.length == 1 && ssat_is_digit(*name.at))
        ssat_scanner_fail(scanner, name.at, "the constant '%c' cannot be a target", *name.at);
    ssat_expect(scanner, ":");
    return name;
}

/* A constant is one digit, and all but 0 are true. */
static uint32_t read_boolfunctions_operand(void *reader, ssat_scanner *scanner) {
    (void)scanner;
    ssat_slice name = ssat_scan_rule_name(reader);
    return name.length == 1 && ssat_is_digit(*name.at) ? *name.at != '0'
                                                       : ssat_rule_operand(reader, name);
}

void ssat_read_boolfunctions(ssat_reading *reading) {
    ssat_read_rule_lines(reading, &(ssat_dialect){operators, "-/.", read_boolfunctions_head,
                                                  .operand = read_boolfunctions_operand,
                                                  .joins_repeats = true});
}

bool ssat_is_boolode_header(ssat_scanner ahead) {
    return ssat_is_bnet_header(ahead, '\t') ||
           (ssat_accept(&ahead, "Gene") && ahead.at[strspn(ahead.at, " ")] == '\t' &&
            ssat_accept(&ahead, "Rule") && ssat_at_line_end(&ahead));
}

/* "A", a tab, "B and not C" */
static ssat_slice read_boolode_head(ssat_scanner *scanner) {
    if (ssat_is_boolode_header(*scanner))
        return (ssat_slice){0};
    const char *tab = ssat_find_on_line(scanner->at, '\t');
    if (*tab != '\t') {
        ssat_scan_word(scanner);
        ssat_expected(scanner, "a tab and a rule");
    }
    return ssat_scan_target(scanner, tab);
}

void ssat_read_boolode(ssat_reading *reading) {
    ssat_read_rule_lines(reading, &(ssat_dialect){operators, "-/.", read_boolode_head});
}
