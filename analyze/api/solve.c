/* The public functions of <stablesat/solve.h>. */
#include <stablesat/solve.h>

#include "analyze/count/listing.h"

#include "convert/base/portable.h"

#include <stdlib.h>
#include <string.h>

typedef struct request {
    const ssat_model *model;
    const char *code;
    double timeout;
    ssat_visitor *visit;
    void *context;
    char *count;
} request;

static const ssat_circuit *prepare(ssat_pool *pool, const request *asked) {
    if (asked->timeout > 0)
        ssat_pool_watch(pool)->deadline = ssat_now() + asked->timeout;
    return ssat_circuit_new(pool, asked->model, ssat_code_require(pool, asked->code),
                            (ssat_focus){0});
}

static bool pass_on(void *data, const int *levels) {
    const request *asked = data;
    return asked->visit(levels, asked->model->variables.count, asked->context) == 0;
}

static void list_step(ssat_pool *pool, void *data) {
    ssat_listing listing = {
        .circuit = prepare(pool, data), .resources = {1, SSAT_DEFAULT_MEMORY}, .limit = UINT64_MAX};
    ssat_list_states(pool, &listing, pass_on, data);
}

ssat_status ssat_stable_list(const ssat_model *model, const char *code, double timeout,
                             ssat_visitor *visit, void *context, ssat_error *error) {
    return ssat_run(NULL, list_step, &(request){model, code, timeout, visit, context, NULL}, error);
}

static void count_step(ssat_pool *pool, void *data) {
    request *asked = data;
    ssat_number count = ssat_count_shard(pool, prepare(pool, asked),
                                         (ssat_resources){1, SSAT_DEFAULT_MEMORY}, (ssat_shard){0});
    const char *text = ssat_number_text(pool, &count);
    asked->count = malloc(strlen(text) + 1);
    if (!asked->count)
        ssat_fail_memory(pool);
    ssat_copy_to(asked->count, text);
}

char *ssat_stable_count(const ssat_model *model, const char *code, double timeout,
                        ssat_error *error) {
    request asked = {.model = model, .code = code, .timeout = timeout};
    ssat_run(NULL, count_step, &asked, error);
    return asked.count;
}
