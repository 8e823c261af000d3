#include "analyze/cli/job.h"

#include "analyze/perturb/shard.h"
#include "convert/base/map.h"
#include "convert/base/team.h"
#include "convert/doubts.h"
#include "convert/formats/formats.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_THREADS = 1024, MOST_SHARDS = 1000000 };

bool ssat_has(const ssat_job *job, ssat_option option) {
    return job->arguments.values[option].count > 0;
}

const char *ssat_value(const ssat_job *job, ssat_option option, const char *fallback) {
    return ssat_has(job, option) ? SSAT_LAST(job->arguments.values[option]) : fallback;
}

static _Noreturn void reject(const ssat_job *job, ssat_option option, const char *wanted) {
    ssat_fail(job->pool, SSAT_ERR_INPUT, "%s needs %s, not '%s'", ssat_option_name(option), wanted,
              ssat_value(job, option, ""));
}

uint64_t ssat_whole_number(const ssat_job *job, ssat_option option, uint64_t fallback) {
    const char *text = ssat_value(job, option, NULL);
    if (!text)
        return fallback;
    char *end;
    errno = 0;
    uint64_t number = strtoull(text, &end, 10);
    if (!ssat_is_digit(*text) || *end || errno)
        reject(job, option, "a whole number");
    return number;
}

double ssat_timeout(const ssat_job *job) {
    char *end;
    double seconds = strtod(ssat_value(job, OPTION_TIMEOUT, "0"), &end);
    if (ssat_has(job, OPTION_TIMEOUT) && (*end || !(seconds > 0 && seconds < 1e9)))
        reject(job, OPTION_TIMEOUT, "a number of seconds above 0");
    return seconds;
}

size_t ssat_choice_of(const ssat_job *job, ssat_option option, const char *names,
                      const char *fallback) {
    const char *value = ssat_value(job, option, fallback);
    ssat_slice rest = ssat_slice_of(names), name;
    for (size_t index = 0; ssat_split(&rest, ',', &name); index++)
        if (ssat_slice_is_nocase(ssat_trim(name), value))
            return index;
    reject(job, option, ssat_format(job->pool, "one of %s", names));
}

const ssat_ids *ssat_listed_variables(const ssat_job *job, ssat_option option) {
    const ssat_strings *lists = &job->arguments.values[option];
    ssat_ids *variables = lists->count ? SSAT_NEW(job->pool, ssat_ids, 1) : NULL;
    for (size_t i = 0; i < lists->count; i++)
        ssat_model_require_all(job->pool, job->model, lists->at[i],
                               (ssat_place){ssat_option_name(option), 1, 1}, variables);
    return variables;
}

void ssat_forbid_together(const ssat_job *job, ssat_option a, ssat_option b) {
    if (ssat_has(job, a) && ssat_has(job, b))
        ssat_fail(job->pool, SSAT_ERR_INPUT, "%s and %s cannot be used together",
                  ssat_option_name(a), ssat_option_name(b));
}

bool ssat_output_ends_with(const ssat_job *job, const char *extension) {
    const char *path = ssat_value(job, OPTION_OUTPUT, "");
    return ssat_ends_with_nocase(path, extension) ||
           ssat_ends_with_nocase(path, ssat_format(job->pool, "%s.gz", extension));
}

static void read_resources(ssat_job *job) {
    uint64_t threads = ssat_whole_number(job, OPTION_THREADS, ssat_processor_count());
    if (!threads)
        reject(job, OPTION_THREADS, "a number from 1 up");
    job->resources =
        (ssat_resources){(unsigned)SSAT_MIN(threads, MOST_THREADS), SSAT_DEFAULT_MEMORY};
    if (!ssat_has(job, OPTION_MEMORY))
        return;
    static const char units[] = "kmgt";
    char *unit;
    double size = strtod(ssat_value(job, OPTION_MEMORY, ""), &unit);
    const char *known = strchr(units, *unit ? *unit | 32 : 'm');
    if (!known || !(size > 0 && size < 1e6) ||
        (*unit && unit[1] && strcasecmp(unit + 1, "b") != 0 && strcasecmp(unit + 1, "ib") != 0))
        reject(job, OPTION_MEMORY, "a size such as 500M or 8G");
    job->resources.memory = (size_t)(size * (double)((uint64_t)1024 << 10 * (known - units)));
}

static void read_shard(ssat_job *job) {
    if (!ssat_has(job, OPTION_SHARD))
        return;
    if (!ssat_parse_shard(ssat_slice_of(ssat_value(job, OPTION_SHARD, "")), &job->shard) ||
        job->shard.count > MOST_SHARDS)
        reject(job, OPTION_SHARD, "I/N, with I from 1 to N and N up to 1000000");
    ssat_forbid_together(job, OPTION_SHARD, OPTION_LIMIT);
    ssat_sink_start_checksum(job->sink);
}

static void read_code(ssat_job *job) {
    const char *name = ssat_value(job, OPTION_CODE, "vanham");
    job->code = ssat_code_named(name);
    if (job->code)
        return;
    if (access(name, F_OK) != 0)
        reject(job, OPTION_CODE, "summing, vanham, gray, or a file with a table of words");
    ssat_source table = ssat_source_read_text(job->pool, name);
    job->code = ssat_code_read(job->pool, &table);
}

static void change_model(ssat_job *job) {
    ssat_model *model = job->model;
    const ssat_strings *values = job->arguments.values;
    if (ssat_has(job, OPTION_PIN_INPUTS) && !ssat_pin_inputs(model))
        ssat_warn(job, "--pin-inputs changes nothing: the file gives no input a start level");
    for (size_t i = 0; i < values[OPTION_MUTANT].count; i++)
        ssat_mutant_apply(model, ssat_mutant_stored(job->pool, model, values[OPTION_MUTANT].at[i],
                                                    (ssat_place){"--mutant", 1, 1}));
    for (size_t i = 0; i < values[OPTION_FIX].count; i++) {
        ssat_mutant mutant = ssat_mutant_parse(
            job->pool, model, ssat_slice_of(values[OPTION_FIX].at[i]), (ssat_place){"--fix", 1, 1});
        ssat_mutant_apply(model, &mutant);
    }
    for (size_t i = 0; i < values[OPTION_WHERE].count; i++)
        ssat_add_filter(model, values[OPTION_WHERE].at[i], "--where");
}

static void protect_inputs(const ssat_job *job, const struct stat *output,
                           const ssat_strings *paths) {
    struct stat input;
    for (size_t i = 0; i < paths->count; i++)
        if (stat(paths->at[i], &input) == 0 && input.st_dev == output->st_dev &&
            input.st_ino == output->st_ino)
            ssat_fail(job->pool, SSAT_ERR_INPUT, "the output would replace the input %s",
                      paths->at[i]);
}

static void check_output_name(const ssat_job *job) {
    static const ssat_option files[] = {OPTION_MUTANTS, OPTION_WITH,    OPTION_BOOLEAN,
                                        OPTION_MODE,    OPTION_AGAINST, OPTION_CODE};
    static const char *const never_written[] = {".png",   ".pdf",    ".xlsx", ".xls",
                                                ".ginml", ".zginml", ".zip"};
    for (size_t i = 0; i < SSAT_LENGTH(never_written); i++)
        if (ssat_output_ends_with(job, never_written[i]))
            ssat_fail(job->pool, SSAT_ERR_INPUT,
                      "stablesat writes no %s files; see 'stablesat %s --help'", never_written[i],
                      job->arguments.command->name);
    struct stat output;
    if (stat(ssat_value(job, OPTION_OUTPUT, ""), &output) != 0 || !S_ISREG(output.st_mode))
        return;
    protect_inputs(job, &output, &job->arguments.operands);
    for (size_t i = 0; i < SSAT_LENGTH(files); i++)
        protect_inputs(job, &output, &job->arguments.values[files[i]]);
}

void ssat_job_prepare(ssat_job *job) {
    check_output_name(job);
    job->sink = ssat_sink_open(job->pool, ssat_value(job, OPTION_OUTPUT, NULL));
    job->writes_to_terminal = ssat_sink_is_terminal(job->sink);
    if (!job->arguments.command->reads_model)
        return;
    read_resources(job);
    read_shard(job);
    read_code(job);
    job->model = ssat_model_read_file(job->pool, job->arguments.operands.at[0],
                                      ssat_value(job, OPTION_FROM, NULL));
    change_model(job);
    ssat_warn_of_doubtful_inputs(job->model);
    for (size_t i = 0; i < job->model->warnings.count; i++)
        ssat_warn(job, job->model->warnings.at[i]);
}

ssat_screen_plan ssat_job_screen_plan(ssat_job *job) {
    ssat_source list;
    if (ssat_has(job, OPTION_MUTANTS))
        list = ssat_source_read_text(job->pool, ssat_value(job, OPTION_MUTANTS, ""));
    ssat_screen_plan plan =
        ssat_plan_screen(job->pool, job->model,
                         (ssat_screen_request){
                             ssat_has(job, OPTION_KNOCKOUTS), ssat_has(job, OPTION_OVEREXPRESSIONS),
                             ssat_has(job, OPTION_PAIRS), ssat_has(job, OPTION_STORED),
                             ssat_listed_variables(job, OPTION_GENES),
                             ssat_has(job, OPTION_MUTANTS) ? &list : NULL});
    for (size_t i = 0; i < plan.skipped.count; i++)
        ssat_warn(job, plan.skipped.at[i]);
    return plan;
}

static struct winsize screen_size(void) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return (struct winsize){.ws_row = size.ws_row ? size.ws_row : 24,
                            .ws_col = size.ws_col ? size.ws_col : 80};
}

ssat_table *ssat_job_table(ssat_job *job, ssat_strings headers) {
    bool is_terminal = job->writes_to_terminal;
    const char *usual = is_terminal                            ? "table"
                        : ssat_output_ends_with(job, ".csv")   ? "csv"
                        : ssat_output_ends_with(job, ".json")  ? "json"
                        : ssat_output_ends_with(job, ".jsonl") ? "jsonl"
                                                               : "tsv";
    ssat_table_format format = (ssat_table_format)ssat_choice_of(
        job, OPTION_FORMAT, SSAT_TABLE_FORMATS, job->shard.count && is_terminal ? "tsv" : usual);
    if (job->shard.count && format != SSAT_TSV && format != SSAT_CSV)
        ssat_fail(job->pool, SSAT_ERR_INPUT, "a shard must be tsv or csv");
    ssat_table *table = ssat_table_new(job->pool, job->sink, format, headers);
    table->screen_width = is_terminal ? screen_size().ws_col : 0;
    return table;
}

uint64_t ssat_screenful(const ssat_job *job) {
    enum { OTHER_LINES = 4, FEWEST_ROWS = 5 };
    return job->writes_to_terminal && !job->shard.count
               ? (uint64_t)SSAT_MAX(screen_size().ws_row - OTHER_LINES, FEWEST_ROWS)
               : UINT64_MAX;
}

static uint64_t fold_text(uint64_t hash, const char *text) {
    return ssat_hash(hash, text, strlen(text));
}

static uint64_t fingerprint(const ssat_job *job) {
    static const ssat_option decisive[] = {OPTION_SHOW, OPTION_PATTERNS, OPTION_FORMAT};
    uint64_t hash = fold_text(
        fold_text(ssat_model_fingerprint(job->pool, job->model), ssat_version()), job->code->name);
    for (size_t i = 0; i < job->code->words.count; i++)
        hash = ssat_mix(
            hash + ssat_pair(job->code->words.at[i].bits, (uint32_t)job->code->words.at[i].level));
    for (size_t i = 0; i < SSAT_LENGTH(decisive); i++)
        for (size_t j = 0; j < job->arguments.values[decisive[i]].count; j++)
            hash = fold_text(hash + i, job->arguments.values[decisive[i]].at[j]);
    return hash;
}

void ssat_job_close_shard(ssat_job *job, uint64_t details, bool has_timeouts) {
    details += ssat_output_ends_with(job, ".csv");
    if (job->shard.count)
        ssat_close_shard(job->sink,
                         (ssat_shard_label){job->arguments.command->name, job->shard,
                                            ssat_mix(fingerprint(job) + details), has_timeouts});
}
