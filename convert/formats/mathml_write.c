#include "convert/formats/mathml_write.h"

/* A run of operands to join. An empty one closes an <apply>, and `kept` operands outlive it. */
typedef struct run {
    size_t first, count;
    bool is_and;
    size_t kept;
} run;

typedef struct writer {
    ssat_printer *printer;
    ssat_pool *pool;
    ssat_ids operands, unopened;
    SSAT_LIST(run) runs;
    bool has_arithmetic;
} writer;

static void put_number(ssat_sink *sink, int64_t number) {
    ssat_put(sink, "<cn type=\"integer\">");
    ssat_put_int(sink, number);
    ssat_put(sink, "</cn>");
}

static void put_comparison(ssat_printer *printer, const char *relation, uint32_t variable,
                           int64_t level) {
    ssat_print(printer->sink, "<apply><%s/><ci>%s</ci>", relation, printer->names[variable]);
    put_number(printer->sink, level);
    ssat_put(printer->sink, "</apply>");
}

static void put_sum(ssat_printer *printer, const ssat_sum *sum, bool negated) {
    ssat_sink *sink = printer->sink;
    ssat_print(sink, "<apply><%s/><apply><plus/>", negated ? "lt" : "geq");
    for (size_t i = 0; i < sum->count; i++) {
        bool is_weighted = sum->summands[i].weight != 1;
        if (is_weighted) {
            ssat_put(sink, "<apply><times/>");
            put_number(sink, sum->summands[i].weight);
        }
        ssat_print(sink, "<ci>%s</ci>%s", printer->names[sum->summands[i].variable],
                   is_weighted ? "</apply>" : "");
    }
    ssat_put(sink, "</apply>");
    put_number(sink, sum->bound);
    ssat_put(sink, "</apply>");
}

static bool is_atom(const ssat_graph *graph, ssat_formula formula) {
    ssat_node node = ssat_node_of(graph, formula);
    return !ssat_is_connective(node) ||
           (!ssat_is_negated(formula) && ssat_is_equality(graph, node));
}

static void put_atom(writer *self, ssat_formula formula) {
    ssat_printer *printer = self->printer;
    ssat_node node = ssat_node_of(printer->graph, formula);
    bool negated = ssat_is_negated(formula);
    self->has_arithmetic |= node.kind == SSAT_SUM;
    if (node.kind == SSAT_CONSTANT) {
        ssat_put(printer->sink, negated ? "<true/>" : "<false/>");
    } else if (node.kind == SSAT_SUM) {
        put_sum(printer, &printer->graph->sums.at[node.left], negated);
    } else if (node.kind == SSAT_AND) {
        ssat_node reached = ssat_node_of(printer->graph, node.left);
        put_comparison(printer, "eq", reached.left, reached.right);
    } else if (ssat_is_boolean(&printer->model->variables.at[node.left])) {
        put_comparison(printer, "eq", node.left, !negated);
    } else {
        put_comparison(printer, negated ? "lt" : "geq", node.left, node.right);
    }
}

static bool acts_as_and(const ssat_graph *graph, ssat_formula formula) {
    return (ssat_node_of(graph, formula).kind == SSAT_AND) != ssat_is_negated(formula);
}

/* Appends the operands of a chain of one connective, with negations moved onto them. */
static run gather_chain(writer *self, ssat_formula root) {
    const ssat_graph *graph = self->printer->graph;
    run chain = {self->operands.count, 0, acts_as_and(graph, root), self->operands.count};
    SSAT_PUSH(self->pool, self->unopened, root);
    while (self->unopened.count) {
        ssat_formula next = SSAT_POP(self->unopened);
        ssat_node node = ssat_node_of(graph, next);
        if (is_atom(graph, next) || acts_as_and(graph, next) != chain.is_and) {
            SSAT_PUSH(self->pool, self->operands, next);
            chain.count++;
            continue;
        }
        SSAT_PUSH(self->pool, self->unopened, ssat_negate_if(node.right, ssat_is_negated(next)));
        SSAT_PUSH(self->pool, self->unopened, ssat_negate_if(node.left, ssat_is_negated(next)));
    }
    return chain;
}

static void open_run(writer *self, run own) {
    size_t half = own.count / 2, all = self->operands.count;
    ssat_put(self->printer->sink, own.is_and ? "<apply><and/>" : "<apply><or/>");
    SSAT_PUSH(self->pool, self->runs, (run){.kept = own.kept});
    SSAT_PUSH(self->pool, self->runs, (run){own.first + half, own.count - half, own.is_and, all});
    SSAT_PUSH(self->pool, self->runs, (run){own.first, half, own.is_and, all});
}

bool ssat_print_mathml(ssat_printer *printer, ssat_formula formula) {
    writer self = {.printer = printer, .pool = ssat_pool_child(printer->pool)};
    SSAT_PUSH(self.pool, self.operands, formula);
    SSAT_PUSH(self.pool, self.runs, (run){.count = 1});
    while (self.runs.count) {
        run next = SSAT_POP(self.runs);
        ssat_tick(self.pool);
        if (!next.count) {
            ssat_put(printer->sink, "</apply>");
            self.operands.count = next.kept;
        } else if (next.count > 1) {
            open_run(&self, next);
        } else if (is_atom(printer->graph, self.operands.at[next.first])) {
            put_atom(&self, self.operands.at[next.first]);
        } else {
            open_run(&self, gather_chain(&self, self.operands.at[next.first]));
        }
    }
    ssat_pool_free(self.pool);
    return self.has_arithmetic;
}
