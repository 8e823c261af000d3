#include "convert/formats/detect.h"

#include "convert/formats/scanner.h"
#include "convert/formats/xml.h"

#include <string.h>
#include <strings.h>

bool ssat_looks_like_xml(ssat_pool *pool, const ssat_source *source) {
    enum { HEAD = 1000 };
    ssat_slice text = ssat_trim((ssat_slice){source->text, source->length});
    if (!text.length || *text.at != '<')
        return false;
    for (const char *at = text.at; at < text.at + SSAT_MIN(text.length, HEAD); at++) {
        if (strncasecmp(at, "<!doctype html", 14) == 0 || strncasecmp(at, "<html", 5) == 0)
            ssat_fail_at(pool, ssat_source_place(source, at),
                         "this file is an HTML page, not a model; download the raw file");
        if (*at == '<' && ssat_is_ascii_word(at[1]))
            break;
    }
    return true;
}

static const char *detect_xml(const ssat_reading *reading) {
    static const struct {
        const char *root, *format;
    } roots[] = {{"sbml", "sbml"}, {"gxl", "ginml"}, {"Model", "bma"}, {"AnalysisInput", "bma"}};
    for (size_t i = 0; i < SSAT_LENGTH(roots); i++)
        if (ssat_element_is(reading->root, roots[i].root))
            return roots[i].format;
    ssat_fail_at(reading->scratch, reading->root->place,
                 "this XML file has the root <%s>, so it is not an SBML-qual, GINML or BMA model",
                 reading->root->name);
}

static bool has_extension(const char *name, const char *extension) {
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.'))
        if (ssat_slice_is_nocase((ssat_slice){dot + 1, strcspn(dot + 1, ".")}, extension))
            return true;
    return false;
}

/* The format that a line's first tokens give away, or NULL. */
static const char *detect_line(ssat_scanner *scanner) {
    if (ssat_peek(scanner) == '$')
        return "aeon";
    if (ssat_accept(scanner, "\"")) {
        ssat_scan_word(scanner);
        return ssat_accept(scanner, "\"") && ssat_accept(scanner, ",") ? "bnet" : "mvn";
    }
    ssat_slice word = ssat_scan_word(scanner);
    int rank;
    if (!word.length)
        return NULL;
    if (ssat_accept(scanner, ","))
        return "bnet";
    if (ssat_accept(scanner, "->") || ssat_accept(scanner, "-|") || ssat_accept(scanner, "-?"))
        return "aeon";
    if (*scanner->at == '-' || *scanner->at == '+' || *scanner->at == '/')
        scanner->at += strcspn(scanner->at, " \t\n*=");
    if (ssat_accept(scanner, "*") || ssat_accept(scanner, "="))
        return "booleannet";
    if (ssat_accept(scanner, "in") && ssat_is_digit(ssat_peek(scanner)))
        return "mvn";
    if (ssat_accept(scanner, ":"))
        return ssat_slice_to_int(word, &rank)      ? "booleannet"
               : ssat_is_digit(ssat_peek(scanner)) ? "mnet"
                                                   : NULL;
    if (!ssat_accept(scanner, "<-"))
        return NULL;
    /* Both .mvn and .mnet have arrows. A bare constant does not tell them apart. */
    int level;
    if (!ssat_slice_to_int(ssat_scan_word(scanner), &level))
        return "mnet";
    if (ssat_accept(scanner, "if") || ssat_accept(scanner, "otherwise"))
        return "mvn";
    return ssat_at_line_end(scanner) ? "" : "mnet";
}

const char *ssat_detect_format(const ssat_reading *reading) {
    static const char *const by_extension[] = {"mvn", "bnet", "mnet", "aeon", "booleannet"};
    if (reading->root)
        return detect_xml(reading);
    ssat_scanner scanner = ssat_scanner_open(reading->scratch, reading->source);
    if (!ssat_next_line(&scanner))
        ssat_fail_at(reading->scratch, ssat_source_start(reading->source),
                     "the file is empty, or holds only comments");
    const char *first = scanner.at, *found = NULL;
    if (*first == '{' || *first == '[')
        return "bma";
    if (strncmp(first, "p cnf ", 6) == 0 || strncmp(first, "c stablesat", 11) == 0)
        ssat_scanner_fail(&scanner, first,
                          "this file is DIMACS CNF, not a model; see 'stablesat decode'");
    bool has_constants = false;
    for (; ssat_next_line(&scanner); ssat_skip_line(&scanner)) {
        found = detect_line(&scanner);
        if (!found || *found)
            break;
        has_constants = true;
    }
    if (found && *found)
        return found;
    if (has_constants)
        return has_extension(reading->source->name, "mvn") ? "mvn" : "mnet";
    for (size_t i = 0; i < SSAT_LENGTH(by_extension); i++)
        if (has_extension(reading->source->name, by_extension[i]))
            return by_extension[i];
    ssat_scanner_fail(
        &scanner, first,
        "this line starts no model format that stablesat reads; --from names the format");
}
