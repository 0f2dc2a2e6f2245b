#!/usr/bin/env bash
# Runs a regression as a Slurm job array, a shard for each task, and merges the results.
#
#   slurm-array.sh SHARDS DIR [OPTIONS OF 'vkcosim regress']
#
# DIR is a new folder, on a file system that the nodes share. The exit status is that of the merge.
# sbatch reads SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT and so on from the environment.
set -euo pipefail
vkcosim=${VKCOSIM:-vkcosim}

# The array's tasks run this script too.
if [ "${1:-}" = --task ]; then
    exec "$vkcosim" regress --shard "$SLURM_ARRAY_TASK_ID/$2" --out "$3/shard-$SLURM_ARRAY_TASK_ID" "${@:4}"
fi

if [ $# -lt 2 ]; then
    echo "Usage: $0 SHARDS DIR [OPTIONS OF 'vkcosim regress']" >&2
    exit 2
fi
shards=$1 folder=$2
shift 2
# A bad option shows here, not in the queue. An old folder could stand in for a task that died.
"$vkcosim" regress --shard "1/$shards" --list "$@" >/dev/null
mkdir "$folder" || exit 2

# A task fails if one of its tests does. Whether all of them ran is for the merge to say.
sbatch --wait --job-name=vkcosim --array="1-$shards" --output="${folder//%/%%}/shard-%a.log" \
    "$0" --task "$shards" "$folder" "$@" >&2 || true
"$vkcosim" merge "$folder"/shard-*/ --junit "$folder/junit.xml"
