#include "analyze/report/mutant_map.h"

#include "analyze/report/html.h"
#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <inttypes.h>
#include <string.h>

/* On the page: phenotypes, rows of each effect, and names of mutants that have no row. */
enum { MOST_COLUMNS = 40, MOST_ROWS = 1000, MOST_NAMES = 5000 };

/* In the order of the page. The first two get rows, and the others are only named. */
typedef enum effect {
    CHANGES_PHENOTYPES,
    CHANGES_OTHERWISE,
    UNDECIDED,
    CHANGES_NOTHING,
    EFFECTS
} effect;

typedef struct phenotype {
    int *lows, *highs;
    uint32_t mutants; /* How many of the rows have it. */
    uint32_t column;  /* SSAT_NONE if there is no room for it. */
} phenotype;

typedef struct row {
    const char *mutant, *name, *count;
    const char *remark; /* May be NULL. */
    double score;
    ssat_ids phenotypes;
    uint64_t columns; /* Those that it has, with the first as the highest bit. */
    size_t number;
} row;

struct ssat_mutant_map {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_ids *shown;
    const char *things; /* What the counts are of. */
    bool has_score;
    bool is_of_fates;                /* Their bars take the place of the table. */
    SSAT_LIST(phenotype) phenotypes; /* The wild type's come first. */
    ssat_map phenotype_of;
    row wild_type;
    SSAT_LIST(row) rows[EFFECTS];
    uint64_t totals[EFFECTS];
    ssat_ids columns;
};

ssat_mutant_map *ssat_mutant_map_new(ssat_pool *pool, const ssat_screen *screen) {
    ssat_mutant_map *self = SSAT_NEW(pool, ssat_mutant_map, 1);
    *self = (ssat_mutant_map){pool,
                              screen->model,
                              screen->shown,
                              screen->kind == SSAT_SCREEN_STATES  ? "stable states"
                              : screen->kind == SSAT_SCREEN_TRAPS ? "trap spaces"
                                                                  : "attractors",
                              screen->score != NULL,
                              screen->kind == SSAT_SCREEN_FATES,
                              .phenotype_of = {.pool = pool}};
    return self;
}

static uint64_t phenotype_key(const ssat_mutant_map *self, const ssat_outcome *result, size_t i) {
    size_t width = self->shown->count, size = width * sizeof(int);
    return ssat_hash(ssat_hash(0, result->lows + i * width, size), result->highs + i * width, size);
}

static effect effect_of(ssat_difference difference) {
    if (difference == SSAT_OUTPUTS_NOT_COMPARED || difference == SSAT_DIFFERENCE_UNKNOWN)
        return UNDECIDED;
    return difference == SSAT_NO_DIFFERENCE      ? CHANGES_NOTHING
           : difference == SSAT_OTHER_PHENOTYPES ? CHANGES_PHENOTYPES
                                                 : CHANGES_OTHERWISE;
}

/* Words for a difference that the cells of a row do not show; else NULL. */
static const char *hidden_difference(ssat_difference difference) {
    return difference == SSAT_OTHER_SHARES        ? "the phenotypes have other shares"
           : difference == SSAT_OTHER_OSCILLATION ? "differs in what rests or oscillates"
           : difference == SSAT_OTHER_OUTPUTS     ? "differs in the model's outputs"
                                                  : NULL;
}

static uint32_t keep_phenotype(ssat_mutant_map *self, const ssat_outcome *result, size_t i) {
    uint64_t key = phenotype_key(self, result, i);
    uint32_t number = ssat_map_get(&self->phenotype_of, key);
    if (number >= self->phenotypes.count) {
        size_t width = self->shown->count;
        int *levels = ssat_carve(self->pool, 2 * width * sizeof *levels);
        memcpy(levels, result->lows + i * width, width * sizeof *levels);
        memcpy(levels + width, result->highs + i * width, width * sizeof *levels);
        number = (uint32_t)self->phenotypes.count;
        ssat_map_put(&self->phenotype_of, key, number);
        SSAT_PUSH(self->pool, self->phenotypes, (phenotype){levels, levels + width, 0, SSAT_NONE});
    }
    self->phenotypes.at[number].mutants++;
    return number;
}

static row keep_row(ssat_mutant_map *self, const ssat_screen_row *found, bool is_mapped) {
    const ssat_outcome *result = found->outcome;
    row kept = {ssat_copy(self->pool, ssat_slice_of(found->mutant)),
                ssat_copy(self->pool, ssat_slice_of(found->name)),
                is_mapped && result->count ? ssat_copy(self->pool, ssat_slice_of(result->count))
                                           : "?",
                hidden_difference(found->difference), result->score};
    for (size_t i = 0; is_mapped && self->shown && i < result->phenotype_count; i++)
        SSAT_PUSH(self->pool, kept.phenotypes, keep_phenotype(self, result, i));
    return kept;
}

void ssat_map_mutant(ssat_mutant_map *self, const ssat_screen_row *found) {
    if (!self->wild_type.count) {
        self->wild_type = keep_row(self, found, true);
        return;
    }
    effect kind = effect_of(found->difference);
    if (self->totals[kind]++ >= (kind < UNDECIDED ? MOST_ROWS : MOST_NAMES))
        return;
    row kept = keep_row(self, found, kind < UNDECIDED);
    kept.number = self->rows[kind].count;
    SSAT_PUSH(self->pool, self->rows[kind], kept);
}

/* The wild type's phenotypes, then the others from common to rare. */
static int compare_columns(const void *first, const void *second, void *context) {
    const ssat_mutant_map *self = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    uint32_t of_a = self->phenotypes.at[a].mutants, of_b = self->phenotypes.at[b].mutants;
    if (SSAT_MIN(a, b) >= self->wild_type.phenotypes.count && of_a != of_b)
        return of_a > of_b ? -1 : 1;
    return (a > b) - (a < b);
}

/* Mutants with the same phenotypes come together. */
static int compare_rows(const void *first, const void *second, void *context) {
    (void)context;
    const row *a = first, *b = second;
    if (a->columns != b->columns)
        return a->columns < b->columns ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static uint64_t column_bit(uint32_t column) {
    return column == SSAT_NONE ? 0 : (uint64_t)1 << (MOST_COLUMNS - column);
}

static void find_columns(const ssat_mutant_map *self, row *each) {
    for (size_t i = 0; i < each->phenotypes.count; i++)
        each->columns |= column_bit(self->phenotypes.at[each->phenotypes.at[i]].column);
}

static void arrange(ssat_mutant_map *self) {
    for (uint32_t i = 0; i < self->phenotypes.count; i++)
        SSAT_PUSH(self->pool, self->columns, i);
    if (self->columns.count)
        ssat_sort(self->columns.at, self->columns.count, sizeof(uint32_t), compare_columns, self);
    self->columns.count = SSAT_MIN(self->columns.count, MOST_COLUMNS);
    for (uint32_t column = 0; column < self->columns.count; column++)
        self->phenotypes.at[self->columns.at[column]].column = column;
    find_columns(self, &self->wild_type);
    for (effect kind = CHANGES_PHENOTYPES; kind < UNDECIDED; kind++) {
        for (size_t i = 0; i < self->rows[kind].count; i++)
            find_columns(self, &self->rows[kind].at[i]);
        if (self->rows[kind].count)
            ssat_sort(self->rows[kind].at, self->rows[kind].count, sizeof(row), compare_rows, NULL);
    }
}

static bool has_more_phenotypes(const ssat_mutant_map *self) {
    return self->phenotypes.count > self->columns.count;
}

/* A phenotype reads downwards, as a column of the heat map does. */
static void put_header(ssat_sink *sink, const ssat_mutant_map *self) {
    bool has_phenotypes = self->shown && self->columns.count;
    size_t height = has_phenotypes ? self->shown->count : 1;
    for (size_t i = 0; i < height; i++) {
        const ssat_variable *variable =
            has_phenotypes ? &self->model->variables.at[self->shown->at[i]] : NULL;
        ssat_put(sink, "<tr>");
        ssat_put_element(sink, "th class=corner", variable ? variable->name : "mutant");
        for (size_t column = 0; column < self->columns.count; column++) {
            const phenotype *each = &self->phenotypes.at[self->columns.at[column]];
            ssat_put_level_cell(sink, variable, each->lows[i], each->highs[i], SSAT_TRAP_VIEW);
        }
        if (i + 1 == height)
            ssat_print(sink, "%s<th class=number>%s%s",
                       has_more_phenotypes(self) ? "<th class=number>others" : "", self->things,
                       self->has_score ? "<th class=number>score" : "");
        ssat_put_char(sink, '\n');
    }
}

static void put_others(ssat_sink *sink, const ssat_mutant_map *self, const row *each) {
    size_t kept = 0, gained = 0, wild_count = self->wild_type.phenotypes.count;
    for (size_t i = 0; i < each->phenotypes.count; i++)
        if (self->phenotypes.at[each->phenotypes.at[i]].column == SSAT_NONE)
            ++*(each->phenotypes.at[i] < wild_count ? &kept : &gained);
    size_t counts[] = {kept, gained, wild_count - SSAT_MIN(wild_count, MOST_COLUMNS) - kept};
    static const char *const signs[] = {"\u25cf", "+", "\u2212"};
    ssat_put(sink, "<td class=number>");
    for (size_t i = 0; i < SSAT_LENGTH(counts); i++)
        if (counts[i])
            ssat_print(sink, " %s%zu", signs[i], counts[i]);
}

static void put_row(ssat_sink *sink, const ssat_mutant_map *self, const row *each) {
    static const char *const cells[2][2] = {{"<td>", "<td class=gains>+"},
                                            {"<td class=loses>\u2212", "<td class=has>\u25cf"}};
    ssat_put(sink, each == &self->wild_type ? "<tr class=wild><th>" : "<tr><th>");
    ssat_put_element(sink, "div", each->mutant);
    if (*each->name)
        ssat_put_element(sink, "div class=note", each->name);
    if (each->remark)
        ssat_put_element(sink, "div class='note remark'", each->remark);
    for (uint32_t column = 0; column < self->columns.count; column++)
        ssat_put(sink, cells[(self->wild_type.columns & column_bit(column)) != 0]
                            [(each->columns & column_bit(column)) != 0]);
    if (has_more_phenotypes(self))
        put_others(sink, self, each);
    ssat_put(sink, "<td class=number>");
    ssat_put_count(sink, each->count);
    if (self->has_score) {
        ssat_put(sink, "<td class=number>");
        ssat_put_real(sink, each->score);
    }
    ssat_put_char(sink, '\n');
}

static const char *describe_effect(const ssat_mutant_map *self, effect kind) {
    if (kind == UNDECIDED)
        return "No difference was found, but not all could be compared. `--show` chooses a few "
               "variables to compare.";
    if (self->is_of_fates)
        return "Each of their fates is as likely as in the wild type, within any error. Variables "
               "that are not shown may differ.";
    return ssat_format(self->pool,
                       "They have as many %s as the wild type, with the same levels of the shown "
                       "variables or the outputs. Other variables may differ.",
                       self->things);
}

static void put_names(ssat_sink *sink, const ssat_mutant_map *self, effect kind) {
    uint64_t total = self->totals[kind];
    if (!total)
        return;
    ssat_print(sink, "<details><summary>%" PRIu64 " mutant%s %s</summary>", total,
               ssat_plural(total),
               kind == UNDECIDED ? "may differ"
               : total == 1      ? "does not differ"
                                 : "do not differ");
    ssat_put_note(sink, describe_effect(self, kind));
    ssat_put(sink, "<ul class=names>\n");
    for (size_t i = 0; i < self->rows[kind].count; i++) {
        const row *each = &self->rows[kind].at[i];
        ssat_put(sink, "<li>");
        ssat_put_markup(sink, each->mutant);
        if (*each->name)
            ssat_put_element(sink, "span class=note", ssat_format(self->pool, " (%s)", each->name));
    }
    if (total > MOST_NAMES)
        ssat_print(sink, "<li>and %" PRIu64 " more", total - MOST_NAMES);
    ssat_put(sink, "</ul></details>\n");
}

static uint64_t count_changed(const ssat_mutant_map *self) {
    return self->totals[CHANGES_PHENOTYPES] + self->totals[CHANGES_OTHERWISE];
}

static uint64_t count_all(const ssat_mutant_map *self) {
    return count_changed(self) + self->totals[UNDECIDED] + self->totals[CHANGES_NOTHING];
}

void ssat_put_mutant_tile(ssat_sink *sink, const ssat_mutant_map *self) {
    uint64_t changed = count_changed(self), total = count_all(self);
    ssat_put_tile(sink, ssat_format(self->pool, "%" PRIu64, changed),
                  ssat_format(self->pool, "of %" PRIu64 " mutant%s differ%s", total,
                              ssat_plural(total), changed == 1 ? "s" : ""));
}

static void put_table(ssat_sink *sink, ssat_mutant_map *self) {
    uint64_t changed = count_changed(self);
    arrange(self);
    ssat_put_note(sink, self->shown ? "Each column is a phenotype: \u25cf as in the wild type, + "
                                      "gained, \u2212 lost."
                                    : "With `--show`, this becomes a map of their phenotypes.");
    ssat_print(sink, "<div class=scroll><table class='screen%s'><thead>",
               self->columns.count > SSAT_MANY_COLUMNS ? " wide" : "");
    put_header(sink, self);
    ssat_put(sink, "<tbody>");
    put_row(sink, self, &self->wild_type);
    for (effect kind = CHANGES_PHENOTYPES; kind < UNDECIDED; kind++)
        for (size_t i = 0; i < self->rows[kind].count; i++, changed--)
            put_row(sink, self, &self->rows[kind].at[i]);
    ssat_put(sink, "</table></div>\n");
    if (changed)
        ssat_put_note(sink, ssat_format(self->pool,
                                        "The map leaves out %" PRIu64 " more that differ; "
                                        "`stablesat screen` writes them all.",
                                        changed));
}

void ssat_put_mutant_map(ssat_sink *sink, ssat_mutant_map *self) {
    ssat_print(sink,
               "<h2>Mutants</h2>\n<p>%" PRIu64 " of %" PRIu64
               " mutants differ from the wild type in their %s.</p>\n",
               count_changed(self), count_all(self),
               self->is_of_fates ? "fates, which are drawn above" : self->things);
    if (!self->is_of_fates)
        put_table(sink, self);
    put_names(sink, self, UNDECIDED);
    put_names(sink, self, CHANGES_NOTHING);
}
