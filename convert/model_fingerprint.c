/* A hash of all that decides the stable states of a model. */
#include "convert/model.h"

#include "convert/base/map.h"

static uint64_t fold(uint64_t hash, int64_t a, int64_t b) {
    return ssat_mix(ssat_mix(hash + (uint64_t)a) + (uint64_t)b);
}

static uint64_t fold_formula(uint64_t hash, ssat_walk *walk, ssat_formula root) {
    ssat_walk_to(walk, root);
    for (size_t i = 0; i < walk->order.count; i++) {
        ssat_node node = walk->graph->nodes.at[walk->order.at[i]];
        hash = fold(fold(hash, walk->order.at[i], node.kind), node.left, node.right);
        if (node.kind != SSAT_SUM)
            continue;
        const ssat_sum *sum = &walk->graph->sums.at[node.left];
        for (size_t j = 0; j < sum->count; j++)
            hash = fold(hash, sum->summands[j].variable, sum->summands[j].weight);
        hash = fold(hash, sum->bound, 0);
    }
    return fold(hash, root, 0);
}

uint64_t ssat_model_fingerprint(ssat_pool *pool, const ssat_model *model) {
    ssat_walk walk = {.pool = pool, .graph = model->graph};
    uint64_t hash = fold_formula(1, &walk, model->filter);
    for (size_t v = 0; v < model->variables.count; v++) {
        const ssat_variable *variable = &model->variables.at[v];
        for (const char *letter = variable->name; *letter; letter++)
            hash = fold(hash, (unsigned char)*letter, 0);
        hash = fold(fold(hash, variable->lowest, variable->highest), variable->rule.otherwise, 0);
        for (size_t i = 0; i < variable->rule.cases.count; i++) {
            ssat_case each = variable->rule.cases.at[i];
            hash = fold(fold_formula(hash, &walk, each.guard), each.level, 0);
        }
    }
    return hash;
}
