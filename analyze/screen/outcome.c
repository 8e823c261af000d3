#include "analyze/screen/outcome.h"

#include <math.h>
#include <string.h>

/* For one mutant: the most phenotypes, and the most combinations of levels that a score may need
 * besides. */
enum { MOST_PHENOTYPES = 10000, MOST_COMBINATIONS = 100000 };

ssat_observables ssat_observables_new(ssat_pool *pool, const ssat_ids *shown,
                                      const ssat_score *score) {
    ssat_observables self = {.shown_count = shown ? shown->count : 0, .score = score};
    for (size_t i = 0; i < self.shown_count; i++)
        SSAT_PUSH(pool, self.variables, shown->at[i]);
    for (size_t i = 0; score && i < score->variables.count; i++) {
        uint32_t place = 0;
        while (place < self.variables.count && self.variables.at[place] != score->variables.at[i])
            place++;
        if (place == self.variables.count)
            SSAT_PUSH(pool, self.variables, score->variables.at[i]);
        SSAT_PUSH(pool, self.score_places, place);
    }
    return self;
}

int ssat_compare_ranges(const int *lows, const int *highs, const int *other_lows,
                        const int *other_highs, size_t width) {
    for (size_t i = 0; i < width; i++) {
        if (lows[i] != other_lows[i])
            return lows[i] - other_lows[i];
        if (highs[i] != other_highs[i])
            return highs[i] - other_highs[i];
    }
    return 0;
}

double ssat_rounded_difference(double a, double b) {
    return fabs(a - b) <= 1e-12 * fmax(fabs(a), fabs(b)) ? 0 : a - b;
}

static void *copy_of(ssat_pool *pool, const void *bytes, size_t size) {
    return size ? memcpy(ssat_carve(pool, size), bytes, size) : NULL;
}

/* Most counts are small, and a screen has millions. */
static const char *spell_count(ssat_pool *pool, const ssat_number *count) {
    if (count->count > 1)
        return ssat_number_text(pool, count);
    char digits[24] = "", *end = digits + sizeof digits, *at = end - 1;
    uint64_t rest = count->count ? count->at[0] : 0;
    do
        *--at = (char)('0' + rest % 10);
    while (rest /= 10);
    return copy_of(pool, at, (size_t)(end - at));
}

void ssat_collector_start(ssat_collector *self, ssat_pool *results, const ssat_number *total) {
    self->results = results;
    self->total = total;
    self->lows.count = self->highs.count = self->portions.count = self->combinations = 0;
    self->score_sum = self->score_weight = 0;
    self->has_more = false;
}

static void add_to_score(ssat_collector *self, const int *lows, const int *highs, double weight) {
    const ssat_ids *places = &self->observables->score_places;
    if (++self->combinations > MOST_COMBINATIONS)
        ssat_fail(self->pool, SSAT_ERR_INPUT,
                  "a mutant has more than %d combinations of levels to score; give --score fewer "
                  "variables",
                  MOST_COMBINATIONS);
    SSAT_RESERVE(self->pool, self->middles, places->count);
    for (size_t i = 0; i < places->count; i++)
        self->middles.at[i] = (lows[places->at[i]] + highs[places->at[i]]) / 2.0;
    self->score_sum += weight * ssat_score_value(self->observables->score, self->middles.at);
    self->score_weight += weight;
}

static void close_phenotype(ssat_collector *self) {
    if (self->portions.count && self->total)
        SSAT_LAST(self->portions) =
            (ssat_portion){spell_count(self->results, &self->last_count),
                           ssat_number_ratio(&self->last_count, self->total)};
}

static bool is_last_phenotype(const ssat_collector *self, const int *lows, const int *highs) {
    size_t width = self->observables->shown_count, last = self->lows.count - width;
    return self->portions.count &&
           !ssat_compare_ranges(lows, highs, self->lows.at + last, self->highs.at + last, width);
}

static bool open_phenotype(ssat_collector *self, const int *lows, const int *highs) {
    size_t most = self->observables->most_phenotypes;
    self->has_more = most && self->portions.count == most;
    if (self->has_more)
        return false;
    if (self->portions.count == MOST_PHENOTYPES)
        ssat_fail(self->pool, SSAT_ERR_INPUT,
                  "a mutant has more than %d phenotypes; give --show fewer variables",
                  MOST_PHENOTYPES);
    close_phenotype(self);
    for (size_t i = 0; i < self->observables->shown_count; i++) {
        SSAT_PUSH(self->pool, self->lows, lows[i]);
        SSAT_PUSH(self->pool, self->highs, highs[i]);
    }
    SSAT_PUSH(self->pool, self->portions, (ssat_portion){0});
    self->last_count.count = 0;
    return true;
}

bool ssat_collect(ssat_collector *self, const int *lows, const int *highs,
                  const ssat_number *count) {
    /* Whole weights add up without rounding, so that equal means come out equal. */
    if (self->observables->score)
        add_to_score(self, lows, highs,
                     self->total->count == 1 ? (double)ssat_number_clamped(count)
                                             : ssat_number_ratio(count, self->total));
    if (!self->observables->shown_count)
        return true;
    if (!is_last_phenotype(self, lows, highs) && !open_phenotype(self, lows, highs))
        return false;
    ssat_number_add(self->pool, &self->last_count, count);
    return true;
}

void ssat_collect_fate(ssat_collector *self, const int *lows, const int *highs,
                       double probability) {
    if (self->observables->score)
        add_to_score(self, lows, highs, probability);
    if (is_last_phenotype(self, lows, highs) || open_phenotype(self, lows, highs))
        SSAT_LAST(self->portions).share += probability;
}

static void copy_phenotypes(ssat_pool *pool, ssat_outcome *outcome, size_t width) {
    size_t count = outcome->phenotype_count;
    outcome->lows = copy_of(pool, outcome->lows, count * width * sizeof(int));
    outcome->highs = copy_of(pool, outcome->highs, count * width * sizeof(int));
    outcome->portions = copy_of(pool, outcome->portions, count * sizeof(ssat_portion));
}

ssat_outcome ssat_collector_finish(ssat_collector *self) {
    close_phenotype(self);
    double mean = self->score_weight > 0 ? self->score_sum / self->score_weight : NAN;
    mp_limb_t fates = self->portions.count;
    ssat_outcome outcome = {
        spell_count(self->results, self->total ? self->total : &(ssat_number){&fates, 1, 1}),
        self->has_more ? 0 : self->portions.count,
        self->lows.at,
        self->highs.at,
        self->portions.at,
        self->has_more,
        .score = isfinite(mean) ? mean : NAN};
    copy_phenotypes(self->results, &outcome, self->observables->shown_count);
    return outcome;
}

ssat_outcome ssat_outcome_copy(ssat_pool *pool, const ssat_outcome *outcome, size_t width) {
    ssat_outcome copy = *outcome;
    copy.count = ssat_copy(pool, ssat_slice_of(outcome->count));
    copy_phenotypes(pool, &copy, width);
    for (size_t i = 0; i < copy.phenotype_count; i++)
        if (copy.portions[i].count)
            copy.portions[i].count = ssat_copy(pool, ssat_slice_of(copy.portions[i].count));
    return copy;
}

bool ssat_next_phenotype(ssat_phenotype_walk *self) {
    const ssat_outcome *mutant = self->mutant, *wild_type = self->wild_type;
    bool has_own = self->next_own < mutant->phenotype_count,
         has_wild = self->next_wild < wild_type->phenotype_count;
    if (!has_own && !has_wild)
        return false;
    size_t own = self->next_own * self->width, wild = self->next_wild * self->width;
    int order = has_own && has_wild ? ssat_compare_ranges(mutant->lows + own, mutant->highs + own,
                                                          wild_type->lows + wild,
                                                          wild_type->highs + wild, self->width)
                                    : has_wild - has_own;
    self->own = order <= 0 ? &mutant->portions[self->next_own++] : NULL;
    self->wild = order >= 0 ? &wild_type->portions[self->next_wild++] : NULL;
    self->lows = order <= 0 ? mutant->lows + own : wild_type->lows + wild;
    self->highs = order <= 0 ? mutant->highs + own : wild_type->highs + wild;
    return true;
}
