#include "analyze/report/pair_matrix.h"

#include "analyze/report/html.h"
#include "convert/base/map.h"
#include "convert/base/portable.h"

#include <math.h>
#include <string.h>

enum { MOST_SINGLES = 48 }; /* Rows of the matrix. */

typedef struct single {
    const char *spelling;
    double score;
    uint64_t fingerprint;
    double strength; /* How far below 0 the lowest value of its pairs is. */
    size_t pairs;    /* Those whose value is a number other than 0. */
} single;

/* The value is the excess. Without a score it is 1 if the outcome is new, and else 0. */
typedef struct pair {
    double value, score;
} pair;

struct ssat_pair_matrix {
    ssat_pool *pool;
    const ssat_screen_plan *plan;
    size_t width; /* Of a phenotype. */
    bool has_score;
    single *singles;
    SSAT_LIST(pair) pairs; /* Only those whose value is not 0. */
    ssat_map pair_of;
    double extremes[2]; /* The largest absolute value below 0, and above. */
};

ssat_pair_matrix *ssat_pair_matrix_new(ssat_pool *pool, const ssat_screen *screen) {
    ssat_pair_matrix *self = SSAT_NEW(pool, ssat_pair_matrix, 1);
    *self = (ssat_pair_matrix){pool,
                               screen->plan,
                               screen->shown ? screen->shown->count : 0,
                               screen->score != NULL,
                               SSAT_NEW(pool, single, screen->plan->singles.count),
                               .pair_of = {.pool = pool}};
    return self;
}

/* Of the phenotypes, or else of the count. */
static uint64_t fingerprint(const ssat_pair_matrix *self, const ssat_outcome *outcome) {
    size_t size = outcome->phenotype_count * self->width * sizeof(int);
    if (size)
        return ssat_hash(ssat_hash(0, outcome->lows, size), outcome->highs, size);
    return outcome->count ? ssat_hash(1, outcome->count, strlen(outcome->count)) : 0;
}

static uint64_t key_of(uint32_t a, uint32_t b) {
    return ssat_pair(SSAT_MIN(a, b), SSAT_MAX(a, b));
}

void ssat_add_to_pair_matrix(ssat_pair_matrix *self, const ssat_screen_row *row) {
    const uint32_t *parts = row->planned->singles;
    if (parts[0] == SSAT_NONE)
        return;
    uint64_t own = fingerprint(self, row->outcome);
    if (parts[1] == SSAT_NONE) {
        self->singles[parts[0]] =
            (single){ssat_copy(self->pool, ssat_slice_of(row->mutant)), row->outcome->score, own};
        return;
    }
    double value = self->has_score ? row->excess
                                   : own != fingerprint(self, row->wild_type) &&
                                         own != self->singles[parts[0]].fingerprint &&
                                         own != self->singles[parts[1]].fingerprint;
    if (value == 0)
        return;
    ssat_map_put(&self->pair_of, key_of(parts[0], parts[1]), (uint32_t)self->pairs.count);
    SSAT_PUSH(self->pool, self->pairs, (pair){value, row->outcome->score});
    for (int i = 0; i < 2 && isfinite(value); i++) {
        single *each = &self->singles[parts[i]];
        each->strength = fmax(each->strength, -value);
        each->pairs++;
        self->extremes[value > 0] = fmax(self->extremes[value > 0], fabs(value));
    }
}

static int compare_strengths(const void *first, const void *second, void *singles) {
    const single *a = (single *)singles + *(const uint32_t *)first,
                 *b = (single *)singles + *(const uint32_t *)second;
    if (a->strength != b->strength)
        return a->strength > b->strength ? -1 : 1;
    return a->pairs != b->pairs ? (a->pairs > b->pairs ? -1 : 1) : (a > b) - (a < b);
}

/* All singles if they fit, and else the strongest of those that have a marked pair. */
static ssat_ids choose_singles(const ssat_pair_matrix *self) {
    ssat_ids chosen = {0};
    for (uint32_t i = 0; i < self->plan->singles.count; i++)
        if (self->singles[i].pairs || self->plan->singles.count <= MOST_SINGLES)
            SSAT_PUSH(self->pool, chosen, i);
    if (chosen.count > MOST_SINGLES) {
        ssat_sort(chosen.at, chosen.count, sizeof *chosen.at, compare_strengths, self->singles);
        chosen.count = MOST_SINGLES;
        ssat_sort_unique(&chosen);
    }
    return chosen;
}

static void put_excess(ssat_sink *sink, const ssat_pair_matrix *self, pair found, uint32_t a,
                       uint32_t b) {
    ssat_put(sink, "<td");
    if (isfinite(found.value))
        ssat_print(
            sink, " class=%s%.0f", found.value < 0 ? "less" : "more",
            ceil(SSAT_EXCESS_SHADES * (fabs(found.value) / self->extremes[found.value > 0])));
    ssat_put(sink, " title=\"");
    ssat_put_markup(sink, self->singles[a].spelling);
    ssat_put_char(sink, ',');
    ssat_put_markup(sink, self->singles[b].spelling);
    ssat_put(sink, ": score ");
    ssat_put_real(sink, found.score);
    ssat_put(sink, "\">");
    ssat_put_real(sink, found.value);
}

static void put_cell(ssat_sink *sink, const ssat_pair_matrix *self, uint32_t a, uint32_t b) {
    uint32_t number = ssat_map_get(&self->pair_of, key_of(a, b));
    if (self->plan->singles.at[a].variable == self->plan->singles.at[b].variable) {
        ssat_put(sink, "<td class=free>");
        if (a == b && self->has_score)
            ssat_put_real(sink, self->singles[a].score);
    } else if (number == SSAT_NONE) {
        ssat_put(sink, "<td>");
    } else if (self->has_score) {
        put_excess(sink, self, self->pairs.at[number], a, b);
    } else {
        ssat_put(sink, "<td class=gains>+");
    }
}

static void explain(ssat_sink *sink, const ssat_pair_matrix *self) {
    if (self->has_score)
        ssat_put_note(
            sink,
            "A cell is the excess of a pair: its score less the lower score of its two singles. "
            "Blue is lower than either alone, orange is higher than the lower one, and blank is 0. "
            "A dash marks a missing score. The grey diagonal has the score of each single.");
    else
        ssat_put_note(
            sink,
            ssat_format(
                self->pool,
                "+ marks a pair that has %s than the wild type and than either of its singles. "
                "With `--score`, the cells show by how much a pair exceeds its singles.",
                self->width ? "other phenotypes" : "another count"));
}

void ssat_put_pair_matrix(ssat_sink *sink, const ssat_pair_matrix *self) {
    ssat_ids chosen = choose_singles(self);
    size_t left_out = self->plan->singles.count - chosen.count;
    ssat_put(sink, "<h2>Pairs</h2>\n");
    explain(sink, self);
    ssat_print(sink, "<div class=scroll><table class='pairs%s'><thead><tr><th class=corner>",
               chosen.count > SSAT_MANY_COLUMNS ? " wide" : "");
    for (size_t i = 0; i < chosen.count; i++) {
        ssat_put(sink, "<th class=upright>");
        ssat_put_element(sink, "span", self->singles[chosen.at[i]].spelling);
    }
    ssat_put(sink, "<tbody>\n");
    for (size_t i = 0; i < chosen.count; i++) {
        ssat_put(sink, "<tr><th>");
        ssat_put_element(sink, "div", self->singles[chosen.at[i]].spelling);
        for (size_t k = 0; k < chosen.count; k++)
            put_cell(sink, self, chosen.at[i], chosen.at[k]);
        ssat_put_char(sink, '\n');
    }
    ssat_put(sink, "</table></div>\n");
    if (left_out)
        ssat_put_note(sink,
                      ssat_format(self->pool,
                                  "The matrix leaves out %zu single%s, with %s. `--genes` chooses "
                                  "some, and `stablesat screen --pairs` writes all pairs.",
                                  left_out, ssat_plural(left_out),
                                  chosen.count == MOST_SINGLES ? "less synergy or fewer marks"
                                                               : "no marked pair"));
}
