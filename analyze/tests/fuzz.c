/* The libFuzzer target for every parser of ours. FUZZED_PARSER names one; see scripts/fuzz. */
#include "analyze/external/results_read.h"
#include "analyze/external/sat_solver.h"
#include "analyze/screen/plan.h"
#include "analyze/verify/mode.h"
#include "convert/formats/guard.h"
#include "convert/formats/maboss.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static ssat_model *read_text(ssat_pool *pool, ssat_slice text, const char *format) {
    ssat_source source = ssat_source_from(pool, "input", text.at, text.length);
    return ssat_model_read(pool, &source, format);
}

/* The text is a CNF and, after the first "%", a solver's answer to it. */
static void read_cnf_and_answers(ssat_pool *pool, ssat_slice text) {
    ssat_slice first;
    ssat_split(&text, '%', &first);
    ssat_source problem = ssat_source_from(pool, "cnf", first.at, first.length),
                output = ssat_source_from(pool, "output", text.at, text.length);
    ssat_source_decode(pool, &problem);
    ssat_source_decode(pool, &output);
    ssat_read_answers(pool, &output, ssat_dimacs_read(pool, &problem));
}

/* The model is that of the samples in testdata/stored/ilp-1/. */
static void read_ilp_solutions(ssat_pool *pool, ssat_slice text) {
    static const char rules[] = "a in 0..1\nb in 1..3\na <- 1 if a & b >= 2\n"
                                "b <- 3 if a + b >= 4 | b = 3\nb <- 2 if a\n";
    ssat_source source = ssat_source_from(pool, "input", text.at, text.length);
    ssat_source_decode(pool, &source);
    ssat_results_read(pool, &source, read_text(pool, ssat_slice_of(rules), "mvn"));
}

/* Small files and options that refer to a model. The first byte chooses which. */
static void read_companion(ssat_pool *pool, int kind, ssat_source *source) {
    ssat_model *model =
        read_text(pool, ssat_slice_of("x in 0..1\ny in 0..3\nx <- 1 if x + y >= 2"), "mvn");
    if (kind == 'c')
        ssat_convert(pool, model, ssat_code_read(pool, source));
    else if (kind == 'm')
        ssat_mode_read(pool, ssat_convert(pool, model, ssat_code_named("vanham")), source);
    else if (kind == 'l')
        ssat_plan_screen(pool, model, (ssat_screen_request){.list = source});
    else if (kind == 'p')
        ssat_read_maboss_configuration(pool, source, &(ssat_parameters){.names.pool = pool}, model);
    else if (kind == 'w')
        ssat_add_filter(model, source->text, "guard");
    else
        ssat_results_read(pool, source, model);
}

static void fuzz_step(ssat_pool *pool, void *data) {
    ssat_slice text = *(ssat_slice *)data;
    const char *parser = getenv("FUZZED_PARSER");
    if (parser && strcmp(parser, "dimacs") == 0) {
        read_cnf_and_answers(pool, text);
    } else if (parser && strcmp(parser, "solutions") == 0) {
        read_ilp_solutions(pool, text);
    } else if (parser && strcmp(parser, "companions") == 0 && text.length) {
        ssat_source source = ssat_source_from(pool, "input", text.at + 1, text.length - 1);
        ssat_source_decode(pool, &source);
        read_companion(pool, *text.at, &source);
    } else {
        const ssat_model *model =
            read_text(pool, text, parser && strcmp(parser, "detect") != 0 ? parser : NULL);
        ssat_encode_equations(pool, ssat_convert(pool, model, ssat_code_named("gray")),
                              SSAT_FIXED_POINTS, NULL, 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    ssat_run(&(ssat_watch){.deadline = ssat_now() + 0.5}, fuzz_step,
             &(ssat_slice){(const char *)bytes, length}, NULL);
    return 0;
}
