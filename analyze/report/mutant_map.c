#include "analyze/report/mutant_map.h"

#include "analyze/report/html.h"
#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_COLUMNS = 40, MOST_ROWS = 1000, MOST_UNCHANGED = 5000 };

/* In the order of the page. */
typedef enum effect { CHANGES_PHENOTYPES, CHANGES_COUNT, CHANGES_NOTHING, EFFECTS } effect;

typedef struct phenotype {
    int *lows, *highs;
    uint32_t mutants; /* How many of the rows have it. */
    uint32_t column;  /* SSAT_NONE if there is no room for it. */
} phenotype;

typedef struct row {
    const char *mutant, *name, *count;
    ssat_ids phenotypes;
    uint64_t columns; /* Those that it has, with the first as the highest bit. */
    size_t number;
} row;

struct ssat_mutant_map {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_ids *shown;
    const char *things;
    SSAT_LIST(phenotype) phenotypes; /* The wild type's come first. */
    ssat_map phenotype_of;
    row wild_type;
    SSAT_LIST(row) rows[EFFECTS];
    uint64_t totals[EFFECTS];
    ssat_ids columns;
};

ssat_mutant_map *ssat_mutant_map_new(ssat_pool *pool, const ssat_model *model,
                                     const ssat_ids *shown, bool counts_traps) {
    ssat_mutant_map *self = SSAT_NEW(pool, ssat_mutant_map, 1);
    *self = (ssat_mutant_map){pool, model, shown, counts_traps ? "trap spaces" : "stable states",
                              .phenotype_of = {.pool = pool}};
    return self;
}

static uint64_t phenotype_key(const ssat_mutant_map *self, const ssat_mutant_result *result,
                              size_t i) {
    size_t width = self->shown->count, size = width * sizeof(int);
    return ssat_hash(ssat_hash(0, result->lows + i * width, size), result->highs + i * width, size);
}

static effect effect_of(const ssat_mutant_map *self, const ssat_mutant_result *result) {
    size_t wild_count = self->wild_type.phenotypes.count;
    if (result->phenotype_count != wild_count)
        return CHANGES_PHENOTYPES;
    for (size_t i = 0; i < wild_count; i++)
        if (ssat_map_get(&self->phenotype_of, phenotype_key(self, result, i)) >= wild_count)
            return CHANGES_PHENOTYPES;
    return strcmp(result->count, self->wild_type.count) != 0 ? CHANGES_COUNT : CHANGES_NOTHING;
}

static uint32_t keep_phenotype(ssat_mutant_map *self, const ssat_mutant_result *result, size_t i) {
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

static row keep_row(ssat_mutant_map *self, const ssat_mutant_result *result, bool is_mapped) {
    row kept = {ssat_copy(self->pool, ssat_slice_of(result->mutant)),
                ssat_copy(self->pool, ssat_slice_of(result->name)),
                is_mapped ? ssat_copy(self->pool, ssat_slice_of(result->count)) : ""};
    for (size_t i = 0; is_mapped && i < result->phenotype_count; i++)
        SSAT_PUSH(self->pool, kept.phenotypes, keep_phenotype(self, result, i));
    return kept;
}

void ssat_map_mutant(ssat_mutant_map *self, const ssat_mutant_result *result) {
    if (!self->wild_type.count) {
        self->wild_type = keep_row(self, result, true);
        return;
    }
    effect kind = effect_of(self, result);
    if (self->totals[kind]++ >= (kind == CHANGES_NOTHING ? MOST_UNCHANGED : MOST_ROWS))
        return;
    row kept = keep_row(self, result, kind != CHANGES_NOTHING);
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
    for (effect kind = CHANGES_PHENOTYPES; kind < CHANGES_NOTHING; kind++) {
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
            ssat_print(sink, "%s<th class=number>%s",
                       has_more_phenotypes(self) ? "<th class=number>others" : "", self->things);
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
    for (uint32_t column = 0; column < self->columns.count; column++)
        ssat_put(sink, cells[(self->wild_type.columns & column_bit(column)) != 0]
                            [(each->columns & column_bit(column)) != 0]);
    if (has_more_phenotypes(self))
        put_others(sink, self, each);
    ssat_put(sink, "<td class=number>");
    ssat_put_count(sink, each->count);
    ssat_put_char(sink, '\n');
}

static void put_unchanged(ssat_sink *sink, const ssat_mutant_map *self) {
    uint64_t total = self->totals[CHANGES_NOTHING];
    ssat_print(sink,
               "<details><summary>%" PRIu64 " mutant%s not differ</summary><ul class=names>\n",
               total, total == 1 ? " does" : "s do");
    for (size_t i = 0; i < self->rows[CHANGES_NOTHING].count; i++) {
        const row *each = &self->rows[CHANGES_NOTHING].at[i];
        ssat_put(sink, "<li>");
        ssat_put_markup(sink, each->mutant);
        if (*each->name)
            ssat_put_element(sink, "span class=note", ssat_format(self->pool, " (%s)", each->name));
    }
    if (total > MOST_UNCHANGED)
        ssat_print(sink, "<li>and %" PRIu64 " more", total - MOST_UNCHANGED);
    ssat_put(sink, "</ul></details>\n");
}

static uint64_t count_changed(const ssat_mutant_map *self) {
    return self->totals[CHANGES_PHENOTYPES] + self->totals[CHANGES_COUNT];
}

void ssat_put_mutant_tile(ssat_sink *sink, const ssat_mutant_map *self) {
    uint64_t changed = count_changed(self), total = changed + self->totals[CHANGES_NOTHING];
    ssat_put_tile(sink, ssat_format(self->pool, "%" PRIu64, changed),
                  ssat_format(self->pool, "of %" PRIu64 " mutant%s differ%s", total,
                              ssat_plural(total), changed == 1 ? "s" : ""));
}

void ssat_put_mutant_map(ssat_sink *sink, ssat_mutant_map *self) {
    uint64_t changed = count_changed(self);
    arrange(self);
    ssat_print(sink,
               "<h2>Mutants</h2>\n<p>%" PRIu64 " of %" PRIu64
               " mutants differ from the wild type in their %snumber of %s.</p>\n",
               changed, changed + self->totals[CHANGES_NOTHING],
               self->shown ? "phenotypes or their " : "", self->things);
    ssat_put_note(sink, self->shown ? "Each column is a phenotype: \u25cf as in the wild type, + "
                                      "gained, \u2212 lost."
                                    : "With `--show`, this becomes a map of their phenotypes.");
    ssat_print(sink, "<div class=scroll><table class='screen%s'><thead>",
               self->columns.count > SSAT_MANY_COLUMNS ? " wide" : "");
    put_header(sink, self);
    ssat_put(sink, "<tbody>");
    put_row(sink, self, &self->wild_type);
    for (effect kind = CHANGES_PHENOTYPES; kind < CHANGES_NOTHING; kind++)
        for (size_t i = 0; i < self->rows[kind].count; i++, changed--)
            put_row(sink, self, &self->rows[kind].at[i]);
    ssat_put(sink, "</table></div>\n");
    if (changed)
        ssat_put_note(sink, ssat_format(self->pool,
                                        "The map leaves out %" PRIu64 " more that differ; "
                                        "`stablesat screen` writes them all.",
                                        changed));
    if (self->totals[CHANGES_NOTHING])
        put_unchanged(sink, self);
}
