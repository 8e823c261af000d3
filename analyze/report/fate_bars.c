#include "analyze/report/fate_bars.h"

#include "analyze/report/html.h"
#include "convert/base/portable.h"
#include "convert/base/state_set.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* On the page: bars, and the variables of the key. */
enum { MOST_BARS = 300, MOST_KEY_VARIABLES = 40 };

typedef struct part {
    uint32_t fate;
    double probability, error;
} part;

typedef struct bar {
    const char *mutant, *name;
    SSAT_LIST(part) parts;
    double distance; /* From the wild type: the probability that has moved to other fates. */
    size_t number;
    double score;
} bar;

struct ssat_fate_bars {
    ssat_pool *pool;
    const ssat_model *model;
    const ssat_fate_question *question;
    const ssat_strings *start;
    ssat_fates wild_type;
    ssat_state_set fates; /* Each as its lows and then its highs. The wild type's come first. */
    int *both;
    SSAT_LIST(double) weights; /* By fate: its probability in all bars together. */
    SSAT_LIST(bar) bars;
    bool has_score;
    ssat_ids coloured; /* The fates that have a colour and a letter. */
};

static void add_part(ssat_fate_bars *self, const int *lows, const int *highs, double probability,
                     double error) {
    size_t width = self->fates.width / 2;
    memcpy(self->both, lows, width * sizeof *lows);
    memcpy(self->both + width, highs, width * sizeof *highs);
    if (ssat_state_set_add(&self->fates, self->both))
        SSAT_PUSH(self->pool, self->weights, 0);
    uint32_t fate = ssat_state_set_find(&self->fates, self->both);
    bar *own = &SSAT_LAST(self->bars);
    SSAT_PUSH(self->pool, own->parts, (part){fate, probability, error});
    self->weights.at[fate] += probability;
    double before =
        fate < self->wild_type.rows.count ? self->wild_type.rows.at[fate].probability : 0;
    own->distance += fmax(probability - before, 0);
}

ssat_fate_bars *ssat_fate_bars_new(ssat_pool *pool, const ssat_model *model,
                                   const ssat_fate_question *question, const ssat_strings *start) {
    size_t width = question->attractors.shown->count;
    ssat_fate_bars *self = SSAT_NEW(pool, ssat_fate_bars, 1);
    *self = (ssat_fate_bars){pool,
                             model,
                             question,
                             start,
                             ssat_find_fates(pool, model, question),
                             ssat_state_set_new(pool, 2 * width),
                             SSAT_NEW(pool, int, 2 * width)};
    SSAT_PUSH(pool, self->bars, (bar){"wild-type", ""});
    for (size_t i = 0; i < self->wild_type.rows.count; i++) {
        ssat_fate fate = self->wild_type.rows.at[i];
        add_part(self, fate.lows, fate.highs, fate.probability, fate.error);
    }
    return self;
}

void ssat_add_fate_bar(ssat_fate_bars *self, const ssat_screen_row *row) {
    const ssat_outcome *found = row->outcome;
    size_t width = self->fates.width / 2, number = self->bars.count;
    self->has_score |= !isnan(found->score);
    if (!row->planned->mutant.changes.count)
        self->bars.at[0].score = found->score;
    if (row->difference < SSAT_OTHER_PHENOTYPES)
        return;
    SSAT_PUSH(self->pool, self->bars,
              (bar){ssat_copy(self->pool, ssat_slice_of(row->mutant)),
                    ssat_copy(self->pool, ssat_slice_of(row->name)), .number = number,
                    .score = found->score});
    for (size_t i = 0; i < found->phenotype_count; i++)
        add_part(self, found->lows + i * width, found->highs + i * width, found->portions[i].share,
                 found->portions[i].error);
}

/* The wild type, and then from the largest change down. Rounding must not reorder equal ones. */
static int compare_bars(const void *first, const void *second, void *context) {
    (void)context;
    const bar *a = first, *b = second;
    double of_a = round(a->distance * 1e6), of_b = round(b->distance * 1e6);
    if (a->number && b->number && of_a != of_b)
        return of_a > of_b ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static int compare_weights(const void *first, const void *second, void *context) {
    const double *weights = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return weights[a] != weights[b] ? (weights[a] > weights[b] ? -1 : 1) : (a > b) - (a < b);
}

/* The wild type's likeliest fates get at least half of the colours. The rest go to the fates with
 * the most probability in all bars together. */
static void choose_colours(ssat_fate_bars *self) {
    for (uint32_t fate = 0; fate < self->fates.count; fate++)
        SSAT_PUSH(self->pool, self->coloured, fate);
    size_t kept = SSAT_MIN(self->wild_type.rows.count, SSAT_FATE_COLOURS / 2);
    if (kept < self->coloured.count)
        ssat_sort(self->coloured.at + kept, self->coloured.count - kept, sizeof(uint32_t),
                  compare_weights, self->weights.at);
    self->coloured.count = SSAT_MIN(self->coloured.count, SSAT_FATE_COLOURS);
    ssat_sort_unique(&self->coloured);
}

static void put_percent(ssat_sink *sink, double probability, double error) {
    ssat_put_real(sink, 100 * probability);
    if (error > 0) {
        ssat_put(sink, " \u00b1 ");
        ssat_put_real(sink, 100 * error);
    }
    ssat_put_char(sink, '%');
}

/* Colour SSAT_FATE_COLOURS stands for all other fates. */
static void put_part(ssat_sink *sink, size_t colour, double probability, double error) {
    char letter[] = {(char)('A' + colour), 0};
    const char *name = colour < SSAT_FATE_COLOURS ? letter : "other";
    ssat_print(sink, "<span class=f%zu style=flex:%.0f title='%s: ", colour, 10000 * probability,
               name);
    put_percent(sink, probability, error);
    ssat_put(sink, "'>");
    /* A narrow part has no room for words. */
    if (probability > 0.12)
        ssat_print(sink, "<b>%s</b> %.0f%%", name,
                   fmin(100 * probability, probability < 1 - 1e-9 ? 99 : 100));
    else if (probability > 0.025 && colour < SSAT_FATE_COLOURS)
        ssat_print(sink, "<b>%s</b>", name);
    ssat_put(sink, "</span>");
}

static void put_bar(ssat_sink *sink, const ssat_fate_bars *self, const bar *each) {
    part by_colour[SSAT_FATE_COLOURS + 1] = {{0}};
    double rest = 1;
    for (size_t k = 0; k < each->parts.count; k++) {
        size_t colour = 0;
        while (colour < self->coloured.count && self->coloured.at[colour] != each->parts.at[k].fate)
            colour++;
        by_colour[colour].probability += each->parts.at[k].probability;
        by_colour[colour].error = hypot(by_colour[colour].error, each->parts.at[k].error);
        rest -= each->parts.at[k].probability;
    }
    ssat_put(sink, each->number ? "<tr><th>" : "<tr class=wild><th>");
    ssat_put_element(sink, "div", each->mutant);
    if (*each->name)
        ssat_put_element(sink, "div class=note", each->name);
    ssat_put(sink, "<td><div class=bar>");
    for (size_t colour = 0; colour <= SSAT_FATE_COLOURS; colour++)
        if (by_colour[colour].probability > 0 || by_colour[colour].error > 0)
            put_part(sink, colour, by_colour[colour].probability, by_colour[colour].error);
    if (rest > 1e-4)
        ssat_print(sink, "<span style=flex:%.0f title='not ended, or outside the guard'></span>",
                   10000 * rest);
    ssat_put(sink, self->has_score ? "</div><td class=number>score " : "</div>");
    if (self->has_score)
        ssat_put_real(sink, each->score);
    ssat_put_char(sink, '\n');
}

/* The places of all shown variables if they are few, and else of those that tell the fates apart.
 */
static ssat_ids key_columns(const ssat_fate_bars *self) {
    size_t width = self->fates.width / 2;
    ssat_ids columns = {0};
    for (uint32_t c = 0; c < width && columns.count < MOST_KEY_VARIABLES; c++) {
        bool is_wanted = width <= MOST_KEY_VARIABLES;
        for (size_t k = 1; k < self->coloured.count; k++) {
            const int *first = ssat_state_at(&self->fates, self->coloured.at[0]),
                      *own = ssat_state_at(&self->fates, self->coloured.at[k]);
            is_wanted |= own[c] != first[c] || own[width + c] != first[width + c];
        }
        if (is_wanted)
            SSAT_PUSH(self->pool, columns, c);
    }
    return columns;
}

static void put_key(ssat_sink *sink, const ssat_fate_bars *self) {
    const ssat_ids *shown = self->question->attractors.shown;
    const ssat_variable *variables = self->model->variables.at;
    ssat_ids columns = key_columns(self);
    ssat_print(sink, "<div class=scroll><table class='fates%s'><thead><tr><th>Fate",
               columns.count > SSAT_MANY_COLUMNS ? " wide" : "");
    for (size_t i = 0; i < columns.count; i++) {
        ssat_put(sink, columns.count > 6 ? "<th class=upright>" : "<th>");
        ssat_put_element(sink, "span", variables[shown->at[columns.at[i]]].name);
    }
    ssat_put(sink, "<th class=number>Probability in the wild type<tbody>\n");
    for (size_t colour = 0; colour < self->coloured.count; colour++) {
        uint32_t fate = self->coloured.at[colour];
        const int *both = ssat_state_at(&self->fates, fate);
        ssat_print(sink, "<tr><td class=f%zu><b>%c</b>", colour, (char)('A' + colour));
        for (size_t i = 0; i < columns.count; i++)
            ssat_put_level_cell(sink, &variables[shown->at[columns.at[i]]], both[columns.at[i]],
                                both[shown->count + columns.at[i]], SSAT_TRAP_VIEW);
        ssat_put(sink, "<td class=number>");
        if (fate < self->wild_type.rows.count)
            put_percent(sink, self->wild_type.rows.at[fate].probability,
                        self->wild_type.rows.at[fate].error);
        else
            ssat_put(sink, self->wild_type.may_lack_rows ? "never drawn" : "not reached");
        ssat_put_char(sink, '\n');
    }
    ssat_put(sink, "</table></div>\n");
    if (columns.count < shown->count || self->coloured.count < self->fates.count)
        ssat_put_note(sink, "The key leaves out some variables or fates. `--show` chooses the "
                            "variables, and `stablesat fates` writes all fates.");
}

static void explain(ssat_sink *sink, const ssat_fate_bars *self) {
    const ssat_attractor_question *asked = &self->question->attractors;
    ssat_put(sink, "<p>The probability of ending in each fate, from ");
    for (size_t i = 0; i < self->start->count; i++) {
        ssat_put(sink, i ? " with " : "");
        ssat_put_element(sink, "code", self->start->at[i]);
    }
    ssat_put(sink, self->start->count ? ".</p>\n"
                                      : "the file's own start, or else from every state.</p>\n");
    if (asked->start->assumption)
        ssat_put_element(sink, "p class=note",
                         ssat_format(self->pool, "Assumed: %s.", asked->start->assumption));
    ssat_put_note(
        sink,
        ssat_format(
            self->pool, "%s %s%s",
            asked->is_synchronous
                ? "Steps are synchronous, so each is a share of the start states."
                : "The probabilities depend on the rates: each possible step is as likely as "
                  "any other, unless the file gives rates.",
            self->wild_type.runs ? ssat_format(self->pool,
                                               "Those of the wild type are estimates from %" PRIu64
                                               " runs, with half of a 95%% interval.",
                                               self->wild_type.runs)
                                 : "Those of the wild type are exact.",
            self->wild_type.may_lack_rows ? " Other fates may be reachable that no run ended in."
                                          : ""));
}

void ssat_put_fate_bars(ssat_sink *sink, ssat_fate_bars *self) {
    ssat_sort(self->bars.at, self->bars.count, sizeof(bar), compare_bars, NULL);
    choose_colours(self);
    ssat_put(sink, "<h2>Fates</h2>\n");
    explain(sink, self);
    put_key(sink, self);
    if (self->bars.count > 1)
        ssat_put_note(sink, "The mutants that differ follow, from the largest change down. Point "
                            "at a part of a bar for its figure and any error.");
    ssat_put(sink, "<div class=scroll><table class=bars><tbody>\n");
    for (size_t i = 0; i < SSAT_MIN(self->bars.count, MOST_BARS); i++)
        put_bar(sink, self, &self->bars.at[i]);
    ssat_put(sink, "</table></div>\n");
    if (self->bars.count > MOST_BARS)
        ssat_put_note(sink,
                      "The bars are cut here; `stablesat screen --fates` writes all mutants.");
}
