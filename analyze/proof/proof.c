#include "analyze/proof/proof.h"

#include "analyze/sat/solver.h"
#include "cnf/dimacs.h"
#include "convert/base/os/file.h"
#include "convert/base/program.h"

#include <inttypes.h>
#include <string.h>

/* drat-trim takes the first word "cnf" before a number for the header, even within a comment. In a
 * quoted name, a backslash hides the word and leaves the name as it is. */
static void put_key(ssat_pool *pool, ssat_sink *sink, const ssat_conversion *conversion) {
    ssat_sink *key = ssat_sink_memory(pool);
    ssat_dimacs_put_key(key, conversion, false);
    const char *rest = ssat_sink_content(key).at;
    for (const char *word; (word = strstr(rest, " cnf")); rest = word + 1) {
        ssat_write(sink, rest, (size_t)(word - rest));
        ssat_put(sink, " \\");
    }
    ssat_put(sink, rest);
}

/* All comments come before the header, where every checker takes them. */
static void put_problem(ssat_pool *pool, ssat_sink *sink, const ssat_cnf *cnf,
                        const ssat_blocking *rows) {
    ssat_print(sink, "c stablesat proof %d\n", SSAT_PROOF_VERSION);
    put_key(pool, sink, rows->conversion);
    ssat_print(sink, "c rows %zu\np cnf %zu %zu\n", rows->count, cnf->gates.count - 1,
               ssat_cnf_clause_count(cnf) + rows->count);
    ssat_cnf_clauses(cnf, ssat_put_literal, sink);
    ssat_blocking_clauses(rows, ssat_put_literal, sink);
}

static void close_stream(void *stream) {
    fclose(stream);
}

static FILE *open_log(ssat_pool *pool, const char *path, bool is_for_writing) {
    FILE *log = ssat_stream_open(path, is_for_writing);
    if (!log)
        ssat_fail_errno(pool, path, "open");
    ssat_defer(pool, close_stream, log);
    return log;
}

/* Copies PicoSAT's log without its header line, and returns the number of clauses. The proof must
 * end in the empty clause, which PicoSAT leaves out if unit propagation alone refutes the CNF. */
static uint64_t copy_lemmas(ssat_pool *pool, const char *path, ssat_sink *sink) {
    FILE *log = open_log(pool, path, false);
    uint64_t count = 1;
    char piece[1 << 12];
    for (bool starts_line = true, is_kept = true; fgets(piece, sizeof piece, log);
         ssat_tick(pool)) {
        if (starts_line && *piece == '0')
            break;
        if (starts_line)
            count += is_kept = *piece != '%';
        if (is_kept)
            ssat_put(sink, piece);
        starts_line = strchr(piece, '\n') != NULL;
    }
    if (ferror(log))
        ssat_fail_errno(pool, path, "read");
    ssat_put(sink, "0\n");
    return count;
}

/* PicoSAT writes its lemmas only to a FILE, so they pass through a temporary one. */
static bool refute(ssat_pool *outer, const ssat_cnf *cnf, const ssat_blocking *rows,
                   const char *path) {
    ssat_pool *pool = ssat_pool_child(outer);
    FILE *log = open_log(pool, path, true);
    ssat_solver *solver = ssat_solver_new(pool, (uint32_t)cnf->gates.count - 1);
    ssat_solver_log_lemmas(solver, log);
    ssat_cnf_clauses(cnf, ssat_solver_add, solver);
    ssat_blocking_clauses(rows, ssat_solver_add, solver);
    bool is_refuted = !ssat_solver_solve(solver, NULL, 0);
    if (fflush(log) != 0 || ferror(log))
        ssat_fail_errno(pool, path, "write");
    ssat_pool_free(pool);
    return is_refuted;
}

bool ssat_prove(ssat_pool *pool, const ssat_blocking *rows, ssat_sink *problem, ssat_sink *lemmas) {
    double start = ssat_now();
    const ssat_cnf *cnf = ssat_encode_equations(pool, rows->conversion, SSAT_FIXED_POINTS, NULL, 0);
    put_problem(pool, problem, cnf, rows);
    ssat_progress(pool, "rows to prove complete", rows->count, 0);
    const char *log = ssat_temporary_path(pool, "lemmas");
    if (!refute(pool, cnf, rows, log))
        return false;
    ssat_statistic(pool, "lemmas in the proof", "%" PRIu64, copy_lemmas(pool, log, lemmas));
    ssat_sink_commit_both(problem, lemmas);
    ssat_statistic(pool, "proof", "%.4f s", ssat_now() - start);
    return true;
}
