#include "convert/formats/detect.h"

#include "convert/base/portable.h"
#include "convert/formats/rule_lines.h"
#include "convert/formats/table_header.h"
#include "convert/formats/xml.h"

#include <string.h>

bool ssat_looks_like_xml(ssat_pool *pool, const ssat_source *source) {
    enum { HEAD = 1000 };
    ssat_slice text = ssat_trim((ssat_slice){source->text, source->length});
    if (!text.length || *text.at != '<')
        return false;
    for (const char *at = text.at; at < text.at + SSAT_MIN(text.length, HEAD); at++) {
        if (ssat_same_start_nocase(at, "<!doctype html", 14) ||
            ssat_same_start_nocase(at, "<html", 5))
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

static ssat_slice rest_of_line(const ssat_scanner *scanner) {
    return (ssat_slice){scanner->at, strcspn(scanner->at, "#\n")};
}

static bool holds(ssat_slice line, const char *text) {
    return ssat_find_bytes(line.at, line.length, text, strlen(text));
}

static bool has_line(ssat_scanner ahead, bool (*starts)(ssat_scanner)) {
    for (; ssat_next_line(&ahead); ssat_skip_line(&ahead))
        if (starts(ahead))
            return true;
    return false;
}

static bool starts_aeon_rule(ssat_scanner ahead) {
    return *ahead.at == '$';
}

static bool starts_gitsbe_rule(ssat_scanner ahead) {
    return ssat_accept(&ahead, "equation") && ssat_accept(&ahead, ":") &&
           holds(rest_of_line(&ahead), "=");
}

static bool starts_maboss_node(ssat_scanner ahead) {
    if (ssat_accept(&ahead, "/*") || *ahead.at == '*') {
        const char *close = ssat_find_bytes(ahead.at, strcspn(ahead.at, "\n"), "*/", 2);
        ahead.at = close ? close + 2 : ahead.at;
    }
    ahead.is_free_form = true;
    return ssat_accept(&ahead, "node") && ssat_scan_word(&ahead).length &&
           (ssat_peek(&ahead) == '{' || *ahead.at == '/');
}

static bool starts_maboss_setting(ssat_scanner ahead) {
    ssat_slice line = rest_of_line(&ahead);
    return holds(line, "=") && holds(line, ";") &&
           ((*line.at == '$' && !holds(line, ":")) || holds(line, ".istate") ||
            holds(line, "max_time"));
}

/* "p 0 -> 1", perhaps with the name in quotes. */
static bool starts_automata_transition(ssat_scanner ahead) {
    int level;
    if (ssat_accept(&ahead, "\""))
        ahead.at += strcspn(ahead.at, "\"\n");
    return (ssat_accept(&ahead, "\"") || ssat_scan_word(&ahead).length) &&
           ssat_slice_to_int(ssat_scan_word(&ahead), &level) && ssat_accept(&ahead, "->") &&
           ssat_slice_to_int(ssat_scan_word(&ahead), &level);
}

/* Cuts the next cell off a line of a table, whatever separates them. */
static ssat_slice next_cell(ssat_scanner *scanner) {
    scanner->at += strspn(scanner->at, " \t,;\"");
    ssat_slice cell = {scanner->at, strcspn(scanner->at, " \t,;\"\n")};
    scanner->at += cell.length;
    return cell;
}

/* What the file is, if its first line shows that it has no rules; else NULL. */
static const char *kind_without_rules(ssat_scanner scanner) {
    static const char *const sources[] = {"gene1", "source", "from", "regulator",
                                          "node1", "tf",     NULL},
                             *const targets[] = {"gene2",       "target", "to", "node2",
                                                 "interaction", "sign",   NULL};
    if (strncmp(scanner.at, "p cnf ", 6) == 0 || strncmp(scanner.at, "c stablesat", 11) == 0)
        return "DIMACS CNF, not a model; see 'stablesat decode'";
    if (has_line(scanner, starts_automata_transition) && !strchr(scanner.source->text, '$'))
        return "an automata network of Pint (.an), which stablesat does not read; export the model "
               "that it was made from as SBML-qual, or write 'p 0 -> 1 when UP' and 'p 1 -> 0 when "
               "DOWN' as the .bnet rule 'p, (!p & UP) | (p & !DOWN)'";
    ssat_slice first = next_cell(&scanner), second = next_cell(&scanner);
    bool has_operator = strpbrk(scanner.source->text, "&|!");
    if (ssat_is_one_of(first, sources) && ssat_is_one_of(second, targets) && !has_operator)
        return "a list of interactions, which has no rules and so is not a logical model";
    if (ssat_is_one_of(first,
                       (const char *[]){"Transitions_ID", "Species_ID", "Model_source", NULL}))
        return "a TabularQual sheet; " SSAT_TABULARQUAL_ADVICE;
    if (ssat_slice_is(first, "Genes") && ssat_slice_is(second, "Values"))
        return "a table of BoolODE's start values, not a model";
    return NULL;
}

static bool is_sif(ssat_scanner scanner) {
    static const char *const relations[] = {
        "1",          "-1",        "+1",        "+",        "-",        "pp",
        "pd",         "pr",        "rc",        "cr",       "gl",       "pm",
        "mp",         "activates", "inhibits",  "activate", "inhibit",  "activation",
        "inhibition", "represses", "regulates", "positive", "negative", NULL};
    next_cell(&scanner);
    return (ssat_is_one_of(next_cell(&scanner), relations) && next_cell(&scanner).length) ||
           has_extension(scanner.source->name, "sif");
}

static bool names_and_node(ssat_scanner ahead) {
    ssat_slice cell = next_cell(&ahead);
    int number;
    return cell.length > 3 && ssat_slice_is_nocase((ssat_slice){cell.at, 3}, "and") &&
           ssat_slice_to_int(ssat_after(cell, 3), &number);
}

/* Prose and settings have commas and colons too. Rules have operators, or name one another. */
static bool shows_logic(ssat_scanner ahead, char separator) {
    enum { MOST_LINES = 100, MOST_BYTES = 1 << 16 };
    const char *text = ahead.source->text;
    size_t length = SSAT_MIN(ahead.source->length, MOST_BYTES);
    for (int i = 0; i < MOST_LINES && ssat_next_line(&ahead); i++, ssat_skip_line(&ahead)) {
        const char *end = ssat_find_on_line(ahead.at, separator);
        ssat_slice target = ssat_trim(ssat_slice_from_to(ahead.at, end)),
                   line = rest_of_line(&ahead);
        if (*end != separator || !target.length)
            continue;
        if (holds(line, "&") || holds(line, "|"))
            return true;
        for (const char *at = text;
             (at = ssat_find_bytes(at, length - (size_t)(at - text), target.at, target.length));
             at++)
            if (at > text && at[-1] != '\n' && at != target.at && !ssat_is_ascii_word(at[-1]) &&
                !ssat_is_ascii_word(at[target.length]))
                return true;
    }
    return false;
}

static bool has_tab_and_operator(ssat_scanner ahead) {
    ssat_slice line = rest_of_line(&ahead);
    return holds(line, "\t") && (holds(line, "&") || holds(line, "|") || holds(line, "\t!"));
}

/* Both .mvn and .mnet have arrows. A bare constant does not tell them apart, and gives "". */
static const char *detect_arrow(ssat_scanner scanner) {
    int level;
    ssat_scan_word(&scanner);
    if (!ssat_accept(&scanner, "<-") || !ssat_slice_to_int(ssat_scan_word(&scanner), &level))
        return "mnet";
    if (ssat_accept(&scanner, "if") || ssat_accept(&scanner, "otherwise"))
        return "mvn";
    return ssat_at_line_end(&scanner) ? "" : "mnet";
}

/* The format that a line gives away, or NULL. `likely` gets one that it only may be in. */
static const char *detect_line(ssat_scanner scanner, const char **likely) {
    static const struct {
        char separator;
        const char *format;
    } separated[] = {{'=', "booleannet"}, {',', "bnet"}, {':', "boolfunctions"}};
    ssat_slice line = rest_of_line(&scanner);
    ssat_scanner ahead = scanner;
    if (*line.at == '$')
        return "aeon";
    if (ssat_accept(&ahead, ".v"))
        return "cnet";
    if (ssat_is_bnet_header(scanner, ';'))
        return "bnet";
    if (ssat_is_boolode_header(scanner))
        return "boolode";
    if (ssat_accept(&ahead, "\"")) {
        ahead.at += strcspn(ahead.at, "\"\n");
        return ssat_accept(&ahead, "\"") && ssat_accept(&ahead, ",") ? "bnet" : "mvn";
    }
    if (ssat_scan_word(&ahead).length && ssat_accept(&ahead, "in") &&
        ssat_is_digit(ssat_peek(&ahead)))
        return "mvn";
    if (holds(line, "<-"))
        return detect_arrow(scanner);
    if (!holds(line, ",") && !holds(line, "=") &&
        (holds(line, "->") || holds(line, "-|") || holds(line, "-?"))) {
        if (!has_line(scanner, starts_aeon_rule) && !has_extension(scanner.source->name, "aeon"))
            ssat_scanner_fail(
                &scanner, line.at,
                "this file is a list of arrows, which stablesat does not read; a logical "
                "model needs a rule for each variable, as in 'b, !a'");
        return "aeon";
    }
    for (size_t i = 0; i < SSAT_LENGTH(separated); i++) {
        char separator = separated[i].separator;
        const char *end = ssat_find_on_line(line.at, separator);
        ssat_slice target = ssat_trim(ssat_slice_from_to(line.at, end));
        if (*end != separator)
            continue;
        bool is_clear = separator != ':' && ssat_letter_length(line.at) &&
                        (!holds(target, " ") || holds(target, "*") || holds(target, ":") ||
                         holds(target, "1)") || holds(target, "1]"));
        ssat_slice rule = ssat_trim(ssat_slice_from_to(end + 1, line.at + line.length));
        *likely =
            !holds(rule, " ") && !holds(rule, "/") && rule.length ? separated[i].format : NULL;
        return is_clear || shows_logic(scanner, separator) ? separated[i].format : NULL;
    }
    return NULL;
}

static const char *detect_text(ssat_scanner scanner) {
    static const char *const by_extension[] = {
        "mvn", "bnet", "mnet", "aeon", "booleannet", "cnet", "gitsbe", "boolfunctions", "boolode"};
    const char *name = scanner.source->name, *found = NULL, *likely = NULL;
    bool has_constants = false;
    for (ssat_scanner ahead = scanner; ssat_next_line(&ahead); ssat_skip_line(&ahead)) {
        found = detect_line(ahead, &likely);
        if (!found || *found)
            break;
        has_constants = true;
    }
    if (found && *found)
        return found;
    if (has_constants)
        return has_extension(name, "mvn") ? "mvn" : "mnet";
    if (is_sif(scanner) && has_line(scanner, names_and_node))
        ssat_scanner_fail(&scanner, scanner.at,
                          "this file is a logical model in the SIF of CellNOpt, with nodes such as "
                          "'and1'; convert it to SBML-qual in R, with toSBML(readSIF(FILE), "
                          "\"model.sbml\") of the package CellNOptR");
    if (is_sif(scanner))
        ssat_scanner_fail(
            &scanner, scanner.at,
            "this file is a SIF list of interactions, which has no rules and so is not "
            "a logical model");
    if (*ssat_find_on_line(scanner.at, '\t') == '\t' && has_line(scanner, has_tab_and_operator))
        return "boolode";
    for (size_t i = 0; i < SSAT_LENGTH(by_extension); i++)
        if (has_extension(name, by_extension[i]))
            return by_extension[i];
    ssat_scanner_fail(
        &scanner, scanner.at, "this line starts no model format that stablesat reads%s",
        likely ? ssat_format(scanner.pool, "; if it is a rule, add --from %s", likely) : "");
}

const char *ssat_detect_format(ssat_reading *reading) {
    if (reading->root)
        return detect_xml(reading);
    const ssat_source *source = reading->source;
    ssat_scanner scanner = ssat_scanner_open(reading->scratch, source);
    if (!ssat_next_line(&scanner))
        ssat_fail_at(reading->scratch, ssat_source_start(source),
                     "the file is empty, or holds only comments");
    bool has_semicolon = strchr(source->text, ';');
    if (strchr(source->text, '{') && has_line(scanner, starts_maboss_node))
        return "maboss";
    const char *kind =
        has_semicolon && has_line(scanner, starts_maboss_setting)
            ? "a MaBoSS configuration; give the .bnd as the model, and this with --cfg"
            : kind_without_rules(scanner);
    if (kind)
        ssat_scanner_fail(&scanner, scanner.at, "this file is %s", kind);
    if (*scanner.at == '{' || (*scanner.at == '[' && !ssat_letter_length(scanner.at + 1)))
        return "bma";
    if (has_extension(source->name, "bnd") && (has_semicolon || *scanner.at == '/'))
        return "maboss";
    if (holds(rest_of_line(&scanner), ":") && has_line(scanner, starts_gitsbe_rule))
        return "gitsbe";
    const char *under_header = ssat_take_off_header(reading);
    return under_header ? under_header : detect_text(scanner);
}
