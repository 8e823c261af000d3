/* Calls every function of release 1.0, through that release's headers. Never edit this folder. */
#include <stablesat/cnf.h>
#include <stablesat/solve.h>
#include <stdio.h>
#include <stdlib.h>

static int add_up(const int *levels, size_t size, void *context) {
    int *totals = context;
    totals[0]++;
    for (size_t v = 0; v < size; v++)
        totals[1] += levels[v];
    return 0;
}

int main(int count, char **words) {
    ssat_error error;
    int totals[2] = {0};
    ssat_model *model = count == 2 ? ssat_model_load(words[1], NULL, &error) : NULL;
    if (!model || !*ssat_version() || ssat_model_fix(model, "Glucose=0", &error) ||
        ssat_model_where(model, "Lactose >= 1", &error) ||
        ssat_stable_list(model, "gray", 0, add_up, totals, &error) ||
        ssat_cnf_write(model, NULL, "client.cnf", &error))
        return 1;
    char *total = ssat_stable_count(model, NULL, 60, &error);
    printf("%zu variables, %s in %d..%d\n", ssat_model_size(model), ssat_model_name(model, 1),
           ssat_model_lowest(model, 1), ssat_model_highest(model, 1));
    printf("%d listed, sum of levels %d, %s counted\n", totals[0], totals[1], total);
    free(total);
    ssat_model_free(model);
    if (ssat_model_parse("a, b &", 6, "bnet", &error))
        return 1;
    printf("status %d at %zu:%zu\n", (int)error.status, error.line, error.column);
    return 0;
}
