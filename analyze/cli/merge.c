#include "analyze/cli/job.h"
#include "analyze/screen/shard.h"

static ssat_exit run(ssat_job *job) {
    if (!ssat_merge_shards(job->pool, job->arguments.operands, job->sink))
        return EXIT_DONE;
    job->epilogue = "stablesat: some rows are marked 'timeout'; the result is incomplete";
    return EXIT_INCOMPLETE;
}

const ssat_command ssat_merge_command = {
    "merge",
    "SHARD...",
    "join the parts of a run with --shard",
    "Joins the shards of one screen, listing or count. It refuses shards that are\n"
    "missing, repeated, cut short or from another job, so run those again.",
    "stablesat merge parts/*.tsv -o screen.tsv",
    1,
    SIZE_MAX,
    false,
    (const ssat_option_use[]){{.option = OPTION_COUNT}},
    run};
