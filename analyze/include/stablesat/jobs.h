/* One function for each job. docs/commands.md says what the results mean.
 *
 * A query checks its arguments, and returns a table that the caller frees, or NULL on failure. The
 * work happens when its rows are taken. An export writes a document to `path`: "-" is standard
 * output, NULL is the write callback, and a name that ends in ".gz" is compressed. A failure leaves
 * an existing file as it was, and so does an extension that promises another format.
 *
 * Jobs only read the model, so threads may share one. They see what ssat_model_fix and
 * ssat_model_where did to it. "Reads" lists the settings of a job besides the common ones. */
#ifndef STABLESAT_JOBS_H
#define STABLESAT_JOBS_H

#include <stablesat/settings.h>
#include <stablesat/table.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Models */

/* ssat_model_load and ssat_model_parse, under a time limit and callbacks. Reads: from, and
 * cfg (a list of MaBoSS files) or name (what messages call the bytes). */
SSAT_PUBLIC ssat_model *ssat_import_file(const char *path, const ssat_settings *settings,
                                         ssat_error *error);
SSAT_PUBLIC ssat_model *ssat_import_bytes(const char *bytes, size_t length,
                                          const ssat_settings *settings, ssat_error *error);

/* The mutants that the file stores. Columns: name, changes, and fault (why it is unusable). */
SSAT_PUBLIC ssat_table *ssat_query_stored(const ssat_model *model, const ssat_settings *settings,
                                          ssat_error *error);
/* The names that stand for guards. Columns: kind ("state", "inputs" or "read-out"), name,
 * definition and fault. A state or input set is defined as in "A=1,B=0..1,B=3", where a variable
 * that is repeated may have any of those levels. */
SSAT_PUBLIC ssat_table *ssat_query_names(const ssat_model *model, const ssat_settings *settings,
                                         ssat_error *error);
/* Columns: code, bits, variables and clauses, the last two of the CNF. */
SSAT_PUBLIC ssat_table *ssat_query_sizes(const ssat_model *model, const ssat_settings *settings,
                                         ssat_error *error);
/* Likely mistakes. Column: doubt, a sentence. */
SSAT_PUBLIC ssat_table *ssat_query_doubts(const ssat_model *model, const ssat_settings *settings,
                                          ssat_error *error);

/* Stable states */

/* A level for each variable. Reads: show, limit, start, shard, engine, solver, and proof: the start
 * of the names of a CNF and a DRAT proof that no row is missing. Both appear once the rows have
 * ended. Fact "more", if the limit cut the rows: "yes", or "perhaps" if the proof took too long. */
SSAT_PUBLIC ssat_table *ssat_query_stable(const ssat_model *model, const ssat_settings *settings,
                                          ssat_error *error);
/* The same states as disjoint rows of ranges. Reads: show, limit, shard, proof. Fact: more. */
SSAT_PUBLIC ssat_table *ssat_query_patterns(const ssat_model *model, const ssat_settings *settings,
                                            ssat_error *error);
/* Uniform draws, with replacement. Reads: sample (how many; default 1), seed, show. */
SSAT_PUBLIC ssat_table *ssat_query_sample(const ssat_model *model, const ssat_settings *settings,
                                          ssat_error *error);
/* One cell, which is written without a header: the number of rows that ssat_query_stable has
 * without a limit. Reads: show, shard, engine, start. */
SSAT_PUBLIC ssat_table *ssat_query_count(const ssat_model *model, const ssat_settings *settings,
                                         ssat_error *error);
/* Each combination of the shown variables that occurs, with its number of stable states.
 * Reads: show, engine. Fact "absent": how many combinations have none. */
SSAT_PUBLIC ssat_table *ssat_query_phenotypes(const ssat_model *model,
                                              const ssat_settings *settings, ssat_error *error);
/* Columns: variable, level, stable_states; in the format "table" also share. Reads: show.
 * Facts: "total", "variables", and "constant", the number of those that never vary. */
SSAT_PUBLIC ssat_table *ssat_query_summary(const ssat_model *model, const ssat_settings *settings,
                                           ssat_error *error);

/* Minimal trap spaces */

/* A range for each variable. Reads: show, limit, oscillating. Fact: more. */
SSAT_PUBLIC ssat_table *ssat_query_traps(const ssat_model *model, const ssat_settings *settings,
                                         ssat_error *error);
/* One cell: the number of rows that ssat_query_traps has without a limit. Reads: show, oscillating.
 */
SSAT_PUBLIC ssat_table *ssat_query_trap_count(const ssat_model *model,
                                              const ssat_settings *settings, ssat_error *error);

/* Attractors and fates. Each reads: mode ("async" or "sync"), start, show.
 * Fact "assumed": in words, where the variables begin that the start does not name. */

/* A range for each variable, stable states first. Reads: limit, oscillating; sizes, which puts the
 * column "states" before them; or states, which gives the levels of each state of that row instead.
 * Without a start it gives every attractor. If it runs out of time or memory, the rows so far are
 * right, and the message says what is undecided. Fact: more. */
SSAT_PUBLIC ssat_table *ssat_query_attractors(const ssat_model *model,
                                              const ssat_settings *settings, ssat_error *error);
/* One cell: the number of rows that ssat_query_attractors has without a limit. Reads: oscillating.
 */
SSAT_PUBLIC ssat_table *ssat_query_attractor_count(const ssat_model *model,
                                                   const ssat_settings *settings,
                                                   ssat_error *error);
/* Columns: probability, error, and a range for each variable; the likeliest first. Without a start
 * it takes the file's own. Reads: runs, seed, limit.
 * Facts: more; and for an estimate "runs", "unfinished" (the share that met no attractor), and
 * "undrawn": "perhaps" if attractors that have no row may be reachable. */
SSAT_PUBLIC ssat_table *ssat_query_fates(const ssat_model *model, const ssat_settings *settings,
                                         ssat_error *error);
/* Columns: step, change, and a level for each variable. There is no row if there is no path.
 * Reads: goal (required). Facts: "exists", "yes" or "no"; "shortest", "yes" or "perhaps". */
SSAT_PUBLIC ssat_table *ssat_query_path(const ssat_model *model, const ssat_settings *settings,
                                        ssat_error *error);

/* Perturbations */

/* The wild type and each mutant; docs/screens.md has the columns. Reads: knockouts,
 * overexpressions, pairs, genes, stored, mutants (a path), mutant-lines (the text of such a file),
 * all-inputs (each stored input set in turn); traps, attractors or fates, with start, mode, runs
 * and seed; show, tidy, score, differs; shard, mutant-timeout (seconds for each). Facts:
 * "timeouts", how many mutants are so marked, if any; "assumed", of a start. */
SSAT_PUBLIC ssat_table *ssat_query_screen(const ssat_model *model, const ssat_settings *settings,
                                          ssat_error *error);
/* Minimal interventions, smallest first. The first columns are intervention and size.
 * Reads: goal (required), max-size, genes, spare, knockouts, overexpressions, traps, limit.
 * Facts: more; "complete-size", the largest size of which all rows were given, if any; "larger":
 * "no" if none past max-size can work, else "perhaps"; "escapes", how many rows are so marked. */
SSAT_PUBLIC ssat_table *ssat_query_control(const ssat_model *model, const ssat_settings *settings,
                                           ssat_error *error);
/* A minimal set of rules that leave no stable state in the guard of ssat_model_where. The first
 * column is variable. There is no row if such a state exists.
 * Facts: "exists", "yes" or "no"; "parts" of the guard that matter, and the number of
 * "other-parts"; a negative "loop" among the rules, and its "loop-length". */
SSAT_PUBLIC ssat_table *ssat_query_explanation(const ssat_model *model,
                                               const ssat_settings *settings, ssat_error *error);

/* Checks */

/* Whether a Boolean network is bisimilar to the model. Columns: claim, verdict, and for a
 * counterexample state, variable, expected and actual. Reads: boolean, mode, against.
 * Facts: "network", which describes it, and "verdict": "yes" or "no". */
SSAT_PUBLIC ssat_table *ssat_query_verification(const ssat_model *model,
                                                const ssat_settings *settings, ssat_error *error);
/* Up to 20 states that only we found, and 20 that only the other side did: a level for each
 * variable, then found_by, "sat" or "other". Reads: with and partial, or solver and limit.
 * Facts: "verdict" ("equal", "member", "different" or "undecided"); "cause" if the other side is
 * incomplete; for a solver's list "scope", how it was compared, and perhaps "advice"; and for each
 * side, as in "sat-states" or "other-states": name, states, only, seconds and size. */
SSAT_PUBLIC ssat_table *ssat_query_comparison(const ssat_model *model,
                                              const ssat_settings *settings, ssat_error *error);
/* The states in a SAT solver's answer to a file from ssat_export_cnf. Reads: partial.
 * Facts: more, and "solutions", their number in the answer. */
SSAT_PUBLIC ssat_table *ssat_query_decoding(const char *cnf_path, const char *solutions_path,
                                            const ssat_settings *settings, ssat_error *error);

/* Documents */

/* The Boolean network, or the model itself. Reads: to, multivalued, mode, and keep-levels, which
 * is multivalued wherever the format can hold the levels. For a path such as "x.bnd", start and
 * show go into MaBoSS's "x.cfg". */
SSAT_PUBLIC ssat_status ssat_export_model(const ssat_model *model, const ssat_settings *settings,
                                          const char *path, ssat_error *error);
/* Reads: keep-copies. */
SSAT_PUBLIC ssat_status ssat_export_cnf(const ssat_model *model, const ssat_settings *settings,
                                        const char *path, ssat_error *error);
/* Reads: to. */
SSAT_PUBLIC ssat_status ssat_export_ilp(const ssat_model *model, const ssat_settings *settings,
                                        const char *path, ssat_error *error);
/* Reads: kind, format, layout, mode, held-only, admissible, max-states, state, traps, oscillating,
 * attractors, start, and levels: a state or box to show, as in "A=1,B=0..2". */
SSAT_PUBLIC ssat_status ssat_export_graph(const ssat_model *model, const ssat_settings *settings,
                                          const char *path, ssat_error *error);
/* One HTML page. Reads: show, layout, caption (a line under the title), attractors, fates, start,
 * mode, runs, seed, score, the settings that choose a screen's mutants, and those of
 * ssat_query_control. */
SSAT_PUBLIC ssat_status ssat_export_report(const ssat_model *model, const ssat_settings *settings,
                                           const char *path, ssat_error *error);
/* Joins the `count` shard files of one job. Unless it is NULL, `is_complete` receives 0 if a mutant
 * in them ran out of time, and else 1. */
SSAT_PUBLIC ssat_status ssat_export_merged(const char *const *shards, size_t count,
                                           const ssat_settings *settings, const char *path,
                                           int *is_complete, ssat_error *error);

#ifdef __cplusplus
}
#endif

#endif
