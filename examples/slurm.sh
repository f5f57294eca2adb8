#!/usr/bin/env bash
# Builds a blob as a Slurm job array, and merges it once every shard has succeeded.
#
#     examples/slurm.sh SHARDS FILE.plrc WORLD [flags of plrc build]
#
# `plrc` must be on PATH, and every node must see this folder. The parts and logs go to
# FILE.plrc.parts/. Choose a partition or a time limit with SBATCH_PARTITION and the like, and the
# cores of each task with CPUS. After a failure, run it again: finished parts are only rewritten.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS FILE.plrc WORLD [flags of plrc build]" >&2
  exit 2
fi
shards=$1 blob=$2 parts=$2.parts
shift 2
mkdir -p -- "$parts"

array=$(sbatch --parsable --job-name plrc-build --array "1-$shards" --cpus-per-task "${CPUS:-1}" \
  --output "$parts/%a.log" /dev/stdin "$shards" "$parts" "$@" <<'JOB'
#!/usr/bin/env bash
exec plrc build "${@:3}" --threads "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$1" -o "$2/$SLURM_ARRAY_TASK_ID-of-$1.part"
JOB
)

sbatch --job-name plrc-merge --dependency "afterok:${array%%;*}" --kill-on-invalid-dep yes \
  --output "$parts/merge.log" /dev/stdin "$shards" "$parts" "$blob" <<'JOB'
#!/usr/bin/env bash
exec plrc merge "$2"/*-of-"$1".part -o "$3"
JOB
