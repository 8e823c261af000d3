#include "cnf/dimacs.h"

#include <stablesat/cnf.h>

void ssat_put_literal(void *sink, int literal) {
    ssat_put_int(sink, literal);
    ssat_put_char(sink, literal ? ' ' : '\n');
}

/* Ganak takes only one such line, and only once the header has announced its variables. */
static void put_projection(ssat_sink *sink, size_t bit_count) {
    ssat_put(sink, "c p show ");
    for (size_t variable = 1; variable <= bit_count; variable++)
        ssat_put_literal(sink, (int)variable);
    ssat_put_literal(sink, 0);
}

void ssat_dimacs_put_key(ssat_sink *sink, const ssat_conversion *conversion, bool keeps_copies) {
    const ssat_code *code = conversion->code;
    ssat_print(sink, "c code %s\nc copies %s\n", code->name, keeps_copies ? "kept" : "excluded");
    for (size_t i = 0; i < code->words.count; i++) {
        ssat_put(sink, "c word ");
        for (int bit = code->width; bit-- > 0;)
            ssat_put_int(sink, code->words.at[i].bits >> bit & 1);
        ssat_print(sink, " %d\n", code->words.at[i].level);
    }
    ssat_print(sink, "c variables %zu\n", conversion->model->variables.count);
    for (size_t v = 0; v < conversion->model->variables.count; v++) {
        const ssat_variable *variable = &conversion->model->variables.at[v];
        const ssat_support *support = &conversion->supports[v];
        ssat_put(sink, "c variable ");
        ssat_put_quoted(sink, variable->name);
        ssat_print(sink, " %d..%d bits", variable->lowest, variable->highest);
        for (int k = 1; k <= support->coding->width; k++)
            ssat_print(sink, " %u", support->first_bit + (uint32_t)k);
        ssat_put_char(sink, '\n');
    }
}

void ssat_dimacs_write(ssat_pool *pool, const ssat_conversion *conversion, bool keeps_copies,
                       ssat_sink *sink) {
    ssat_cnf *cnf = ssat_encode_equations(
        pool, conversion, keeps_copies ? SSAT_FIXED_POINTS_WITH_COPIES : SSAT_FIXED_POINTS, NULL,
        0);
    ssat_print(sink, "c stablesat cnf %d\n", SSAT_DIMACS_VERSION);
    ssat_dimacs_put_key(sink, conversion, keeps_copies);
    ssat_print(sink, "c t pmc\np cnf %zu %zu\n", cnf->gates.count - 1, ssat_cnf_clause_count(cnf));
    put_projection(sink, conversion->owner.count);
    ssat_cnf_clauses(cnf, ssat_put_literal, sink);
}

typedef struct request {
    const ssat_model *model;
    const char *code, *path;
} request;

static void write_step(ssat_pool *pool, void *data) {
    const request *asked = data;
    ssat_sink *sink = ssat_sink_open(pool, asked->path);
    ssat_dimacs_write(pool, ssat_convert(pool, asked->model, ssat_code_require(pool, asked->code)),
                      false, sink);
    ssat_sink_commit(sink);
}

ssat_status ssat_cnf_write(const ssat_model *model, const char *code, const char *path,
                           ssat_error *error) {
    return ssat_run(NULL, write_step, &(request){model, code, path}, error);
}
