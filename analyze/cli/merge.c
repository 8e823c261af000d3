#include "analyze/cli/job.h"
#include "analyze/perturb/shard.h"

static ssat_exit run(ssat_job *job) {
    if (!ssat_merge_shards(job->pool, job->arguments.operands, job->sink))
        return EXIT_DONE;
    job->epilogue = "stablesat: some rows are marked 'timeout'; the result is incomplete";
    return EXIT_INCOMPLETE;
}

static const ssat_option_use uses[] = {
    SSAT_END_OF_OPTIONS,
};

const ssat_command ssat_merge_command = {
    .name = "merge",
    .operands = "SHARD...",
    .summary = "join the parts of a run with --shard",
    .details = "Joins the shards of one screen, listing or count. It refuses shards that are\n"
               "missing, repeated, cut short or from another job, so run those again.",
    .example = "stablesat merge parts/*.tsv -o screen.tsv",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .reads_model = false,
    .uses = uses,
    .run = run,
};
