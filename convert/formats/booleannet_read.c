/* Reads BooleanNet rules ("A* = B and not C") and Cell Collective expressions ("A = B AND NOT C").
 */
#include "convert/formats/formats.h"
#include "convert/formats/rule_lines.h"
#include "convert/formats/time_marks.h"

#include <string.h>

static const ssat_operator operators[] = {SSAT_BASIC_OPERATORS, SSAT_WORD_OPERATORS, {0}};

/* The start values, as formulas over independent draws: each "Random" is one. */
typedef struct start_values {
    ssat_graph *graph;
    uint32_t draws;
    ssat_names names;      /* Those that have a value so far. */
    ssat_ids values;       /* Numbered like them. */
    ssat_strings computed; /* Those whose value is an expression. */
} start_values;

static ssat_formula new_draw(start_values *start) {
    return ssat_at_least(start->graph, start->draws++, 1);
}

static void skip_rank(ssat_scanner *scanner) {
    ssat_scanner ahead = *scanner;
    int rank;
    if (ssat_slice_to_int(ssat_scan_word(&ahead), &rank) && ssat_accept(&ahead, ":"))
        *scanner = ahead;
}

static ssat_slice scan_assigned_name(ssat_scanner *scanner) {
    const char *end = scanner->at + strcspn(scanner->at, "*=#\n");
    if (*end != '*' && *end != '=') {
        ssat_expect_word(scanner, "a name");
        ssat_expect(scanner, "=");
    }
    bool has_colon = *end == '=' && end > scanner->at && end[-1] == ':'; /* As in "A := B". */
    ssat_slice name = ssat_scan_target(scanner, end - has_colon);
    scanner->at = end;
    return name;
}

/* People who program end a rule with a semicolon. */
static ssat_formula read_body(ssat_rule_reader *reader) {
    ssat_formula rule = ssat_parse(&reader->parser, &reader->scanner);
    ssat_accept(&reader->scanner, ";");
    return rule;
}

/* What follows the last "=" of a line. */
static ssat_scanner at_last_value(ssat_scanner ahead) {
    for (const char *at = ahead.at; !strchr("\n#", *at); at++)
        if (*at == '=')
            ahead.at = at + 1;
    return ahead;
}

static ssat_slice read_starred_head(ssat_scanner *scanner) {
    skip_rank(scanner);
    ssat_slice name = scan_assigned_name(scanner);
    bool has_star = ssat_accept(scanner, "*");
    ssat_expect(scanner, "=");
    return has_star ? name : (ssat_slice){0};
}

/* Without any star, only "A = True" and the like are start values, and "A' = True" is none. */
static ssat_slice read_plain_head(ssat_scanner *scanner) {
    skip_rank(scanner);
    ssat_slice name = scan_assigned_name(scanner);
    ssat_expect(scanner, "=");
    if (name.at[name.length - 1] == '\'' ||
        memchr(name.at, SSAT_TIME_MARK, (size_t)(scanner->at - name.at)))
        return name;
    ssat_scanner value = at_last_value(*scanner);
    bool is_start =
        ssat_is_one_of(ssat_scan_word(&value), (const char *[]){"true", "false", "random", NULL});
    return is_start && ssat_at_line_end(&value) ? (ssat_slice){0} : name;
}

/* The piecewise-linear mode starts from "(concentration, decay, threshold)". */
static bool read_triple(ssat_scanner *scanner, start_values *start, ssat_formula *value) {
    ssat_scanner ahead = *scanner;
    double numbers[3];
    for (size_t i = 0; i < SSAT_LENGTH(numbers); i++) {
        if (!ssat_accept(&ahead, i ? "," : "("))
            return false;
        ssat_slice number = {ahead.at, strcspn(ahead.at, ",)\n")};
        ahead.at += number.length;
        if (!ssat_slice_to_real(number, &numbers[i]))
            return false;
    }
    ssat_expect(&ahead, ")");
    *scanner = ahead;
    *value = numbers[1] > 0 ? numbers[0] > numbers[2] / numbers[1] : new_draw(start);
    return true;
}

static uint32_t read_start_operand(void *context, ssat_scanner *scanner) {
    (void)scanner;
    ssat_rule_reader *reader = context;
    start_values *start = reader->dialect->notes;
    ssat_slice name = ssat_scan_rule_name(reader);
    bool value;
    if (ssat_is_truth_word(name, &value))
        return value;
    uint32_t known = ssat_names_find(&start->names, name);
    return known == SSAT_NONE ? new_draw(start) : start->values.at[known];
}

/* "A = B = value". */
static void read_start_values(ssat_rule_reader *reader) {
    ssat_model *model = reader->reading->model;
    ssat_scanner *scanner = &reader->scanner;
    start_values *start = reader->dialect->notes;
    skip_rank(scanner);
    ssat_scanner names = *scanner, ahead = *scanner = at_last_value(*scanner);
    const char *value_at = scanner->at;
    ssat_slice word = ssat_scan_word(&ahead);
    bool truth, is_literal = ssat_at_line_end(&ahead) && (ssat_is_truth_word(word, &truth) ||
                                                          ssat_slice_is_nocase(word, "random"));
    uint32_t value;
    if (read_triple(scanner, start, &value)) {
        is_literal = true;
    } else {
        ssat_parser parser = {operators, read_start_operand, NULL, reader, start->graph};
        value = ssat_parse(&parser, scanner);
        ssat_release(parser.pending.at);
        ssat_release(parser.values.at);
    }
    ssat_expect_line_end(scanner);
    while (names.at < value_at) {
        ssat_slice name = scan_assigned_name(&names);
        uint32_t v = ssat_model_mention(model, name, names.line),
                 index = ssat_names_add(&start->names, name);
        if (index == start->values.count)
            SSAT_PUSH(scanner->pool, start->values, value);
        start->values.at[index] = value;
        if (!is_literal)
            SSAT_PUSH(scanner->pool, start->computed, model->variables.at[v].name);
        ssat_expect(&names, "=");
    }
}

/* The most draws that values may share. Their table has a row for each outcome. */
enum { MOST_SHARED_DRAWS = 10 };

/* Gives the model the start of some of the named variables, which share no draw with the others.
 * `outcome` has room for all draws. */
static void tabulate(ssat_model *model, const start_values *start, const ssat_ids *members,
                     ssat_walk *walk, int *outcome) {
    ssat_pool *pool = ssat_pool_child(walk->pool);
    ssat_joint_start table = {0};
    ssat_ids draws = {0};
    ssat_walk_restart(walk);
    for (size_t i = 0; i < members->count; i++) {
        ssat_slice name = ssat_slice_of(start->names.list.at[members->at[i]]);
        SSAT_PUSH(pool, table.variables, ssat_names_find(&model->names, name));
        ssat_collect_variables(walk, start->values.at[members->at[i]], &draws);
    }
    if (draws.count > MOST_SHARED_DRAWS) {
        ssat_model_warn(model,
                        ssat_format(pool,
                                    "the start value of '%s' is tied to more than %d random "
                                    "ones, so all those are taken as independent and random",
                                    start->names.list.at[members->at[0]], MOST_SHARED_DRAWS));
    } else {
        for (uint32_t row = 0; row < 1U << draws.count; row++) {
            for (size_t i = 0; i < draws.count; i++)
                outcome[draws.at[i]] = (int)(row >> i & 1);
            ssat_walk_restart(walk);
            SSAT_PUSH(pool, table.probabilities, 1);
            for (size_t i = 0; i < members->count; i++)
                SSAT_PUSH(pool, table.levels,
                          ssat_evaluate(walk, start->values.at[members->at[i]], outcome));
        }
        ssat_model_set_start(model, &table);
    }
    ssat_release(draws.at);
    ssat_pool_free(pool);
}

static uint32_t root_of(uint32_t *parent, uint32_t node) {
    while (parent[node] != node)
        node = parent[node] = parent[parent[node]];
    return node;
}

/* Values that share a draw lie in one connected component of their graph. */
static void set_start(ssat_pool *pool, ssat_model *model, const start_values *start) {
    size_t count = start->graph->nodes.count;
    uint32_t *parent = SSAT_NEW(pool, uint32_t, count);
    for (uint32_t n = 1; n < count; n++) {
        ssat_node node = start->graph->nodes.at[n];
        parent[n] = n;
        if (ssat_is_connective(node)) {
            parent[root_of(parent, node.left >> 1)] = n;
            parent[root_of(parent, node.right >> 1)] = n;
        }
    }
    ssat_ids *members = SSAT_NEW(pool, ssat_ids, count);
    for (uint32_t i = 0; i < start->values.count; i++) {
        ssat_ids *own = &members[root_of(parent, start->values.at[i] >> 1)];
        SSAT_PUSH(pool, *own, i);
    }
    ssat_walk walk = {.pool = pool, .graph = start->graph};
    int *outcome = SSAT_NEW(pool, int, start->draws);
    for (size_t n = 0; n < count; n++)
        if (members[n].count)
            tabulate(model, start, &members[n], &walk, outcome);
}

static bool has_starred_rule(ssat_scanner ahead) {
    for (; ssat_next_line(&ahead); ssat_skip_line(&ahead))
        if (ahead.at[strcspn(ahead.at, "*=#\n")] == '*')
            return true;
    return false;
}

void ssat_read_booleannet(ssat_reading *reading) {
    ssat_model *model = reading->model;
    bool has_stars = has_starred_rule(ssat_scanner_open(reading->scratch, reading->source));
    start_values start = {ssat_graph_new(reading->scratch), .names.pool = reading->scratch};
    ssat_strings starless = {0};
    ssat_read_rule_lines(reading,
                         &(ssat_dialect){operators, "-+/:.;,'[]",
                                         has_stars ? read_starred_head : read_plain_head, read_body,
                                         .read_other_line = read_start_values, .notes = &start});
    set_start(reading->scratch, model, &start);
    ssat_strings computed = start.computed;
    for (size_t i = 0; i < computed.count; i++)
        if (model->variables.at[ssat_names_find(&model->names, ssat_slice_of(computed.at[i]))]
                .role == SSAT_UNDEFINED)
            SSAT_PUSH(reading->scratch, starless, computed.at[i]);
    ssat_model_warn_of(
        model, "a line without a star gives a start value and no rule, so these are free inputs",
        &starless);
}
