#include "analyze/verify/counterexample.h"

#include "convert/base/sink.h"

static void put_word(ssat_sink *sink, const ssat_coding *coding, const bool *word) {
    for (int k = 0; k < coding->width; k++)
        ssat_put_char(sink, word[k] ? '1' : '0');
}

const char *ssat_spell_bits(const ssat_miter *miter, const bool *bits) {
    const ssat_conversion *layout = miter->layout;
    ssat_sink *sink = ssat_sink_memory(miter->pool);
    for (size_t v = 0; v < layout->model->variables.count; v++) {
        const ssat_variable *variable = &layout->model->variables.at[v];
        const ssat_support *support = &layout->supports[v];
        int steps = ssat_psi(support->coding, bits + support->first_bit);
        ssat_print(sink, "%s%s=%s", v ? " " : "", variable->name,
                   steps < 0 ? "?" : ssat_format(miter->pool, "%d", variable->lowest + steps));
        if (support->coding->width > 1) {
            ssat_put_char(sink, '(');
            put_word(sink, support->coding, bits + support->first_bit);
            ssat_put_char(sink, ')');
        }
    }
    return ssat_sink_content(sink).at;
}

static const char *spell_actual_moves(ssat_miter *miter, const ssat_mode *mode, uint32_t v,
                                      const int *values) {
    const ssat_support *support = &miter->layout->supports[v];
    const ssat_modalities *blocks = &mode->blocks[v];
    ssat_sink *sink = ssat_sink_memory(miter->pool);
    size_t moves = 0;
    ssat_walk_restart(&miter->walk);
    for (size_t i = 0; i < blocks->count; i++) {
        bool word[SSAT_MOST_BITS], changes = false;
        for (uint32_t k = 0; k < (uint32_t)support->coding->width; k++)
            word[k] = values[support->first_bit + k];
        for (size_t j = 0; j < blocks->at[i].count; j++) {
            uint32_t k = blocks->at[i].at[j];
            word[k] = ssat_evaluate(&miter->walk, miter->updates[support->first_bit + k], values);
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
            ssat_print(sink, " (level %d)", miter->layout->model->variables.at[v].lowest + steps);
    }
    return moves ? ssat_sink_content(sink).at : "does not move";
}

ssat_counterexample ssat_spell_moves(ssat_miter *miter, const ssat_mode *mode,
                                     ssat_finding finding) {
    const ssat_conversion *layout = miter->layout;
    const ssat_model *model = layout->model;
    ssat_pool *pool = miter->pool;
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
    return (ssat_counterexample){
        .state = ssat_spell_bits(miter, finding.bits),
        .variable = variable->name,
        .expected = ssat_format(pool, "%s level %d", target == level ? "stays at" : "moves to",
                                level + (target > level) - (target < level)),
        .actual = spell_actual_moves(miter, mode, finding.variable, values)};
}
