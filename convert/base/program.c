#include "convert/base/program.h"

#include "convert/base/os/file.h"
#include "convert/base/os/process.h"
#include "convert/base/portable.h"

#include <errno.h>
#include <string.h>

static void remove_path(void *path) {
    ssat_file_remove(path);
}

const char *ssat_temporary_path(ssat_pool *pool, const char *name) {
    const char *folder = ssat_make_temporary_folder(pool);
    ssat_defer(pool, remove_path, (void *)folder);
    char *path = ssat_format(pool, "%s/%s", folder, name);
    ssat_defer(pool, remove_path, path);
    return path;
}

static const char *package_note(ssat_pool *pool, const char *path) {
    static const struct {
        const char *program, *package;
    } known[] = {
        {"glpsol", "Debian package glpk-utils"}, {"cbc", "Debian package coinor-cbc"},
        {"dot", "Debian package graphviz"},      {"rsvg-convert", "Debian package librsvg2-bin"},
        {"picosat", "Debian package picosat"},   {"cadical", "Debian package cadical"},
        {"minisat", "Debian package minisat"},   {"cryptominisat5", "Debian package cryptominisat"},
        {"clasp", "Debian package clasp"},       {"highs", "conda-forge package highs"},
        {"scip", "conda-forge package scip"}};
    for (size_t i = 0; i < SSAT_LENGTH(known); i++)
        if (strcmp(ssat_base_name(path), known[i].program) == 0)
            return ssat_format(pool, " (%s)", known[i].package);
    return "";
}

void ssat_blame_program(ssat_pool *pool, const ssat_program *program, const char *what) {
    ssat_fail(pool, SSAT_ERR_IO, "'%s'%s %s%s%s", program->name, package_note(pool, program->name),
              what, *program->last_words ? ": " : "", program->last_words);
}

static const char *last_line(ssat_pool *pool, ssat_source text) {
    ssat_slice all = ssat_trim((ssat_slice){text.text, text.length});
    const char *start = ssat_find_last(all.at, '\n', all.length);
    start = start ? start + 1 : all.at;
    return ssat_format(pool, "%.*s", (int)SSAT_MIN(all.at + all.length - start, 200), start);
}

ssat_program ssat_run_program(ssat_pool *pool, const char *const *arguments) {
    ssat_pool *scratch = ssat_pool_child(pool);
    const char *output = ssat_temporary_path(scratch, "output"),
               *errors = ssat_temporary_path(scratch, "errors");
    ssat_program program = {.name = arguments[0], .last_words = ""};
    const char *missing = "is not installed, or not on the PATH";
    ssat_process_end end;
    int problem = ssat_process_run(scratch, arguments, output, errors, &end);
    if (problem == ENOMEM)
        ssat_fail_memory(pool);
    if (problem)
        ssat_blame_program(pool, &program, problem == ENOENT ? missing : "cannot be started");
    program.output = ssat_source_read(pool, output);
    program.output.name = ssat_format(pool, "<output of %s>", program.name);
    program.last_words = last_line(pool, ssat_source_read(scratch, errors));
    if (!*program.last_words)
        program.last_words = last_line(pool, program.output);
    if (end.crash)
        ssat_blame_program(pool, &program, end.crash);
    /* POSIX lets a failed start show only as a silent exit with this status. QEMU does that. */
    if (end.status == 127 && !*program.last_words)
        ssat_blame_program(pool, &program, missing);
    program.status = end.status;
    ssat_pool_free(scratch);
    return program;
}
