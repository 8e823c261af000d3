#!/usr/bin/env bash
#SBATCH --job-name=stablesat
#SBATCH --cpus-per-task=1
# One shard for each task of a Slurm job array:
#
#   sbatch --array=1-20 array.sbatch 20 parts screen model.zginml --pairs
#   stablesat merge parts/part-*.tsv -o screen.tsv
#
# The number of shards is an argument, so that lost ones can be run again with --array=3,17.
# Set STABLESAT if the command is not on the PATH.
set -euo pipefail
if (($# < 4)) || [[ -z ${SLURM_ARRAY_TASK_ID-} ]]; then
    echo "usage: sbatch --array=1-N array.sbatch N FOLDER COMMAND MODEL [OPTIONS]" >&2
    exit 2
fi
shards=$1 folder=$2
shift 2
mkdir -p -- "$folder"
exec "${STABLESAT:-stablesat}" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$folder/part-$SLURM_ARRAY_TASK_ID.tsv" "$@"
