#include "analyze/api/engine.h"

bool ssat_is_plain(const ssat_job *job) {
    return ssat_choice_of(job, OPTION_ENGINE, "auto, picosat", "auto") == 1;
}

void ssat_table_choose_engine(ssat_table *table, const char *shard_kind) {
    table->shard_kind = shard_kind;
    table->shard_details = ssat_is_plain(&table->job);
}

static void report_size(ssat_pool *pool, const ssat_cnf *cnf) {
    ssat_statistic(pool, "exported CNF", "%zu variables, %zu clauses", cnf->gates.count - 1,
                   ssat_cnf_clause_count(cnf));
}

const ssat_circuit *ssat_job_circuit(const ssat_job *job, ssat_focus focus) {
    /* The engine works on a reduced form, but the size to compare is that of the export. */
    if (ssat_pool_watch(job->pool)->on_statistic) {
        ssat_pool *scratch = ssat_pool_child(job->pool);
        report_size(scratch,
                    ssat_encode_equations(scratch, ssat_convert(scratch, job->model, job->code),
                                          SSAT_FIXED_POINTS, NULL, 0));
        ssat_pool_free(scratch);
    }
    const ssat_circuit *circuit = ssat_circuit_new(job->pool, job->model, job->code, focus);
    ssat_statistic(job->pool, "conversion", "%.4f s", circuit->conversion_seconds);
    ssat_statistic(job->pool, "encoding", "%.4f s", circuit->encoding_seconds);
    return circuit;
}

ssat_direct *ssat_job_direct(const ssat_job *job, const ssat_ids *shown) {
    double start = ssat_now();
    ssat_direct *direct = ssat_direct_new(job->pool, job->model, job->code, shown, job->shard);
    double seconds = ssat_now() - start;
    report_size(job->pool, direct->enumerator.cnf);
    ssat_statistic(job->pool, "conversion and encoding", "%.4f s", seconds);
    return direct;
}

void ssat_table_note_more(ssat_table *table, ssat_reply more) {
    table->is_partial = more != SSAT_UNSATISFIABLE;
    if (table->is_partial)
        ssat_table_note(table, "more", more == SSAT_SATISFIABLE ? "yes" : "perhaps");
}
