#include "convert/formats/guard.h"

#include "convert/formats/typed_reader.h"

#include <string.h>

static void pass_on_warnings(ssat_model *model, const ssat_typed_reader *reader) {
    const ssat_strings *warnings = ssat_typed_warnings(reader);
    for (size_t i = 0; i < warnings->count; i++)
        ssat_model_warn(model, warnings->at[i]);
}

/* Text that was pasted from a document may have line ends and blanks of any kind. */
static ssat_source typed_source(ssat_pool *pool, const char *text, const char *origin) {
    ssat_text copy = {0};
    ssat_append_string(pool, &copy, text);
    ssat_source source = {origin, copy.at, copy.count};
    ssat_source_decode(pool, &source);
    return source;
}

ssat_guard ssat_read_guard(ssat_model *model, const char *text, const char *origin) {
    ssat_pool *scratch = ssat_pool_child(model->pool);
    ssat_source source = typed_source(scratch, text, origin);
    ssat_mvn_reader mvn = ssat_mvn_open(scratch, model, &source);
    ssat_typed_reader *reader = ssat_typed_open(&mvn);
    ssat_guard guard = {0};
    ssat_next_line(&mvn.scanner);
    guard.formula = ssat_typed_read(reader, &guard.parts);
    if (ssat_next_line(&mvn.scanner))
        ssat_expected(&mvn.scanner, "an operator");
    const ssat_ids *mentions = ssat_typed_mentions(reader);
    for (size_t i = 0; i < mentions->count; i++)
        SSAT_PUSH(model->pool, guard.variables, mentions->at[i]);
    pass_on_warnings(model, reader);
    ssat_pool_free(scratch);
    return guard;
}

void ssat_check_guard(ssat_pool *pool, const ssat_model *model, const char *text,
                      const char *origin) {
    ssat_pool *scratch = ssat_pool_child(pool);
    ssat_model view = *model;
    view.pool = scratch;
    view.graph = ssat_graph_new(scratch);
    view.warnings = (ssat_strings){0};
    /* Only read-outs need the formulas that the model has. */
    bool needs_graph = model->readouts.count || SSAT_LAST(model->variables).is_readout;
    ssat_read_guard(needs_graph ? ssat_model_clone(scratch, model) : &view, text, origin);
    ssat_pool_free(scratch);
}

static void define_readout(ssat_model *model, ssat_slice name, const char *text, ssat_place place) {
    const char *own = ssat_copy_printable(model->pool, ssat_copy(model->pool, name));
    if (!name.length)
        ssat_fail_at(model->pool, place, "a read-out needs a name");
    if (ssat_model_find(model, name) != SSAT_NONE)
        ssat_fail_at(model->pool, place, "'%s' is a variable; give the read-out another name", own);
    ssat_readout readout = {own, ssat_read_guard(model, text, place.file).formula};
    for (size_t i = 0; i < model->readouts.count; i++)
        if (strcmp(model->readouts.at[i].name, own) == 0) {
            model->readouts.at[i] = readout;
            return;
        }
    SSAT_PUSH(model->pool, model->readouts, readout);
}

void ssat_read_definition(ssat_model *model, const char *definition, const char *origin) {
    ssat_slice text = ssat_trim(ssat_slice_of(definition));
    size_t quoted = ssat_quoted_length(text);
    const char *colon = memchr(text.at + quoted, ':', text.length - quoted);
    ssat_place place = {origin, 1, 1};
    if (!colon)
        ssat_fail_at(model->pool, place, "expected 'NAME: GUARD', found '%.*s'", SSAT_SHOWN(text));
    ssat_slice name = ssat_trim(ssat_slice_from_to(text.at, colon));
    if (quoted == name.length && quoted)
        name = ssat_unquote(name, ssat_carve(model->pool, quoted));
    /* Blanks in place of the name keep the columns of messages right. */
    char *guard = ssat_copy(model->pool, ssat_slice_of(definition));
    memset(guard, ' ', (size_t)(colon + 1 - definition));
    define_readout(model, name, guard, place);
}

void ssat_add_filter(ssat_model *model, const char *guard, const char *origin) {
    ssat_formula added = ssat_read_guard(model, guard, origin).formula;
    model->filter = ssat_and(model->graph, model->filter, added);
}

static bool is_at_case_end(ssat_scanner *scanner) {
    return ssat_at_line_end(scanner) || *scanner->at == ';';
}

static bool is_at_level(ssat_scanner ahead) {
    int level;
    return ssat_slice_to_int(ssat_scan_word(&ahead), &level) &&
           (is_at_case_end(&ahead) || ssat_accept(&ahead, "if") ||
            ssat_accept(&ahead, "otherwise"));
}

/* Skips "NAME <-", which must name the target. In a guard, "A<-1" would compare with -1. */
static void skip_target(ssat_mvn_reader *mvn, uint32_t target) {
    ssat_scanner start = mvn->scanner;
    bool has_name = *start.at == '"' || ssat_letter_length(start.at);
    ssat_slice name = has_name ? ssat_mvn_scan_name(mvn, "a name") : (ssat_slice){0};
    if (!has_name || !ssat_accept(&mvn->scanner, "<-"))
        mvn->scanner = start;
    else if (ssat_model_find(mvn->model, name) != target)
        ssat_scanner_fail(&start, start.at, "this is a rule for '%.*s', not for '%s'",
                          SSAT_SHOWN(name), mvn->model->variables.at[target].name);
}

/* Returns whether the case always applies. */
static bool read_case(ssat_mvn_reader *mvn, ssat_typed_reader *reader, uint32_t target,
                      ssat_rule *rule) {
    ssat_scanner *scanner = &mvn->scanner;
    const ssat_variable *variable = &mvn->model->variables.at[target];
    skip_target(mvn, target);
    int level = variable->highest;
    if (is_at_level(*scanner)) {
        level = ssat_mvn_expect_level(mvn, target);
        if (!ssat_accept(scanner, "if")) {
            ssat_accept(scanner, "otherwise");
            rule->otherwise = level;
            return true;
        }
    } else if (ssat_span(variable) != 1) {
        ssat_expected(scanner, "a level, as in '2 if A; 1 if B; 0 otherwise'");
    }
    ssat_case added = {level, ssat_typed_read(reader, NULL), 0};
    SSAT_PUSH(mvn->model->pool, rule->cases, added);
    return false;
}

static ssat_rule read_rule(ssat_mvn_reader *mvn, ssat_typed_reader *reader, uint32_t target) {
    ssat_scanner *scanner = &mvn->scanner;
    ssat_rule rule = {.otherwise = mvn->model->variables.at[target].lowest};
    if (!ssat_next_line(scanner))
        ssat_expected(scanner, "a rule");
    for (bool is_closed = false; ssat_next_line(scanner); ssat_accept(scanner, ";")) {
        if (is_closed)
            ssat_scanner_fail(scanner, scanner->at,
                              "this case can never apply: the one before gives a level in every "
                              "state");
        is_closed = read_case(mvn, reader, target, &rule);
        if (!is_at_case_end(scanner))
            ssat_expected(scanner, "an operator, ';' or the end of the line");
    }
    return rule;
}

/* Forgets what the file and any mutant said of the target's rule. */
static void forget_rule(ssat_model *model, uint32_t target) {
    size_t kept = 0;
    for (size_t i = 0; i < model->named_regulations.count; i++)
        if (model->named_regulations.at[i].target != target)
            model->named_regulations.at[kept++] = model->named_regulations.at[i];
    model->named_regulations.count = kept;
    kept = 0;
    for (size_t i = 0; i < model->applied.count; i++)
        if (model->applied.at[i].variable != target)
            model->applied.at[kept++] = model->applied.at[i];
    model->applied.count = kept;
    model->variables.at[target].is_perturbed = false;
}

void ssat_model_set_rule(ssat_model *model, const char *name, const char *text) {
    ssat_pool *scratch = ssat_pool_child(model->pool);
    uint32_t target =
        ssat_model_require(scratch, model, ssat_slice_of(name), (ssat_place){"<name>", 1, 1});
    ssat_source source = typed_source(scratch, text, "<rule>");
    ssat_mvn_reader mvn = ssat_mvn_open(scratch, model, &source);
    ssat_typed_reader *reader = ssat_typed_open(&mvn);
    ssat_variable changed = model->variables.at[target];
    changed.rule = read_rule(&mvn, reader, target);
    changed.expression = NULL;
    changed.divides_by_zero = SSAT_FALSE;
    changed.up = changed.down = (ssat_rates){.otherwise = 1};
    changed.role =
        ssat_only_keeps_level(scratch, model, target, &changed.rule) ? SSAT_INPUT : SSAT_REGULATED;
    const ssat_ids *mentions = ssat_typed_mentions(reader);
    SSAT_RESERVE(model->pool, model->named_regulations,
                 model->named_regulations.count + mentions->count);
    pass_on_warnings(model, reader);
    /* Nothing can fail from here on. */
    model->variables.at[target] = changed;
    forget_rule(model, target);
    for (size_t i = 0; i < mentions->count; i++)
        SSAT_PUSH(model->pool, model->named_regulations,
                  (ssat_regulation){.source = mentions->at[i], .target = target});
    ssat_pool_free(scratch);
}
