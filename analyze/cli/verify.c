#include "analyze/dynamics/verify.h"
#include "analyze/cli/job.h"
#include "convert/formats/formats.h"

#include <string.h>

typedef struct reporter {
    ssat_job *job;
    ssat_pairing *pairing;
    const ssat_mode *mode;
} reporter;

static void put_word(ssat_sink *sink, const ssat_coding *coding, const bool *word) {
    for (int k = 0; k < coding->width; k++)
        ssat_put_char(sink, word[k] ? '1' : '0');
}

static void put_state(const reporter *self, const bool *bits) {
    const ssat_conversion *layout = self->pairing->layout;
    ssat_sink *sink = self->job->sink;
    ssat_put(sink, "  state:   ");
    for (size_t v = 0; v < layout->model->variables.count; v++) {
        const ssat_variable *variable = &layout->model->variables.at[v];
        const ssat_support *support = &layout->supports[v];
        int steps = ssat_psi(support->coding, bits + support->first_bit);
        ssat_print(sink, " %s=%s", variable->name,
                   steps < 0 ? "?" : ssat_format(self->job->pool, "%d", variable->lowest + steps));
        if (support->coding->width > 1) {
            ssat_put_char(sink, '(');
            put_word(sink, support->coding, bits + support->first_bit);
            ssat_put_char(sink, ')');
        }
    }
    ssat_put_char(sink, '\n');
}

static void put_actual_moves(const reporter *self, uint32_t v, const int *values) {
    const ssat_support *support = &self->pairing->layout->supports[v];
    const ssat_blocks *blocks = &self->mode->blocks[v];
    ssat_sink *sink = self->job->sink;
    size_t moves = 0;
    ssat_walk_restart(&self->pairing->walk);
    for (size_t i = 0; i < blocks->count; i++) {
        bool word[SSAT_MOST_BITS], changes = false;
        for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
            word[k] = values[support->first_bit + k];
        for (size_t j = 0; j < blocks->at[i].count; j++) {
            uint32_t k = blocks->at[i].at[j];
            word[k] = ssat_evaluate(&self->pairing->walk,
                                    self->pairing->updates[support->first_bit + k], values);
            changes |= word[k] != values[support->first_bit + k];
        }
        if (!changes)
            continue;
        int steps = ssat_psi(support->coding, word);
        ssat_put(sink, moves++ ? ", or to " : "moves to ");
        put_word(sink, support->coding, word);
        if (steps < 0)
            ssat_put(sink, " (no level)");
        else
            ssat_print(sink, " (level %d)", self->job->model->variables.at[v].lowest + steps);
    }
    ssat_put(sink, moves ? "\n" : "does not move\n");
}

static void put_moves(const reporter *self, ssat_finding finding) {
    const ssat_conversion *layout = self->pairing->layout;
    const ssat_model *model = layout->model;
    ssat_pool *pool = self->job->pool;
    int *levels = SSAT_NEW(pool, int, model->variables.count),
        *values = SSAT_NEW(pool, int, layout->owner.count);
    for (size_t v = 0; v < model->variables.count; v++)
        levels[v] =
            model->variables.at[v].lowest +
            ssat_psi(layout->supports[v].coding, finding.bits + layout->supports[v].first_bit);
    for (size_t bit = 0; bit < layout->owner.count; bit++)
        values[bit] = finding.bits[bit];
    const ssat_variable *variable = &model->variables.at[finding.variable];
    int level = levels[finding.variable],
        target = ssat_target(variable, &(ssat_walk){.pool = pool, .graph = model->graph}, levels);
    ssat_print(
        self->job->sink, "  variable: %s\n  expected: %s level %d\n  actual:   ", variable->name,
        target == level ? "stays at" : "moves to", level + (target > level) - (target < level));
    put_actual_moves(self, finding.variable, values);
}

static void put_finding(const reporter *self, const char *claim, ssat_finding finding,
                        bool with_state) {
    static const char *const verdicts[] = {"yes", "no", "undecided"};
    ssat_print(self->job->sink, "%s: %s\n", claim, verdicts[finding.verdict]);
    if (finding.verdict == SSAT_FAILS && with_state)
        put_state(self, finding.bits);
}

static void put_condition(const reporter *self, const char *claim, uint32_t fault) {
    if (fault == SSAT_NONE)
        ssat_print(self->job->sink, "%s: yes\n", claim);
    else
        ssat_print(self->job->sink, "%s: no (at %s)\n", claim,
                   self->job->model->variables.at[fault].name);
}

static ssat_exit run(ssat_job *job) {
    ssat_pool *pool = job->pool;
    const char *file = ssat_value(job, OPTION_BOOLEAN, NULL);
    const ssat_conversion *conversion = ssat_convert(pool, job->model, job->code);
    ssat_mode mode = ssat_mode_load(pool, conversion, ssat_value(job, OPTION_MODE, "async"));
    ssat_mode other = ssat_mode_load(
        pool, conversion,
        ssat_value(job, OPTION_AGAINST, strcmp(mode.name, "support") == 0 ? "async" : "support"));
    if (!file)
        conversion = ssat_narrow_for_mode(conversion, &mode);
    const ssat_model *network =
        file ? ssat_model_read_file(pool, file, NULL) : ssat_boolean_network(conversion, true);
    reporter self = {job, ssat_pairing_new(pool, conversion, network), &mode};
    ssat_verification result = ssat_verify(self.pairing, &mode);
    uint32_t inadmissible = ssat_admissibility_fault(self.pairing, &mode, &other);

    ssat_print(job->sink, "Network: %s, %zu bit%s, code %s%s, mode %s\n\n",
               file ? network->file : "our conversion", conversion->owner.count,
               ssat_plural(conversion->owner.count), conversion->code->name,
               conversion->code == job->code ? "" : " (narrowed from summing)", mode.name);
    put_finding(&self, "Bisimilar", result.bisimilar, true);
    if (result.bisimilar.verdict == SSAT_FAILS) {
        put_moves(&self, result.bisimilar);
        put_finding(&self, "Bisimilar if self-loops are kept", result.bisimilar_with_loops, false);
    }
    put_finding(&self, "All fixed points are in the admissible region", result.fixed_points_inside,
                true);
    put_finding(&self, "Every inadmissible state can reach the region", result.region_is_reachable,
                result.fixed_points_inside.verdict != SSAT_FAILS);
    put_finding(&self, "Stability is preserved (every move changes a level)",
                result.moves_change_level, false);
    put_finding(&self, "Every stable state keeps a fixed point", result.keeps_stable_states, true);
    put_condition(&self, "The distance condition for stability holds",
                  ssat_distance_fault(&mode, conversion));
    put_condition(
        &self, ssat_format(pool, "Mode %s is admissible with respect to %s", mode.name, other.name),
        inadmissible);
    return result.bisimilar.verdict == SSAT_HOLDS &&
                   result.fixed_points_inside.verdict == SSAT_HOLDS
               ? EXIT_DONE
               : EXIT_DIFFERENT;
}

static const ssat_option_use uses[] = {
    {.option = OPTION_BOOLEAN},
    {.option = OPTION_MODE},
    {.option = OPTION_AGAINST},
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_verify_command = {
    .name = "verify",
    .operands = "MODEL",
    .summary = "prove or refute that a Boolean network is bisimilar",
    .details = "Proves that a Boolean network is bisimilar to the model's unit-step dynamics, or\n"
               "gives a counterexample. Status 1 means that it is not, or that a fixed point lies\n"
               "outside the admissible region.",
    .example = "stablesat verify model.zginml --boolean from-biolqm.bnet",
    .fewest_operands = 1,
    .most_operands = 1,
    .reads_model = true,
    .uses = uses,
    .run = run,
};
