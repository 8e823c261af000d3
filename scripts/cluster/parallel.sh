#!/usr/bin/env bash
# Runs the shards of a job with GNU parallel, and merges them to standard output:
#
#   parallel.sh 20 parts screen model.zginml --pairs > screen.tsv
#
# A shard's file appears only when it is whole, so running this again does the missing ones.
# Set STABLESAT if the command is not on the PATH, and PARALLEL for options of GNU parallel.
set -euo pipefail
if (($# < 4)); then
    echo "usage: parallel.sh N FOLDER COMMAND MODEL [OPTIONS]" >&2
    exit 2
fi
shards=$1 folder=$2 stablesat=${STABLESAT:-stablesat}
shift 2
mkdir -p -- "$folder"
# The first shard always runs, so that the merge notices if the others are from another job.
rm -f -- "$folder/part-1.tsv"
parts=() jobs=() whole=()
for ((i = 1; i <= shards; i++)); do
    parts+=("$folder/part-$i.tsv")
    # GNU parallel hands each job to a shell, so every word is quoted for one.
    [[ -f ${parts[-1]} ]] ||
        jobs+=("$(printf '%q ' "$stablesat" --threads 1 --shard "$i/$shards" -o "${parts[-1]}" "$@")")
done
# The merge says which shards are missing, and passes on a time-out as its status.
printf '%s\n' "${jobs[@]}" | PARALLEL_SHELL=bash parallel || true
[[ -f ${parts[0]} ]] || exit 2
for part in "${parts[@]}"; do
    [[ ! -f $part ]] || whole+=("$part")
done
exec "$stablesat" merge -- "${whole[@]}"
