#!/bin/sh
# One task of a gflow sweep. Line N + 1 of tasks.txt has the folder and the flags of task N.
sweep='' array='' java='' named_java='' options=''

set -f
export LC_ALL=C.UTF-8
cd "$sweep" || exit 1
# Where Slurm has no arrays, each task is a job of its own.
index=${SLURM_ARRAY_TASK_ID:-0}
task=${SLURM_JOB_ID-}
[ -z "${SLURM_ARRAY_TASK_ID-}" ] || task=${SLURM_ARRAY_JOB_ID-}_$index
# shellcheck disable=SC2046 # No name or flag holds a space.
set -- $(sed -n "$((index + 1))p" "slurm/$array/tasks.txt")
run=runs/${1:?there is no such task}
shift
mkdir -p "$run" || exit 1
exec >>"$run/run.log" 2>&1
echo "=== $(date -u +%Y-%m-%dT%H:%M:%SZ) Slurm task $task on $(uname -n)"

# The last line tells gflow whether to wait for files, which a network may bring late.
finish() {
  if [ "$1" -eq 0 ] || grep -qs '"status": "stopped"' "$run/summary.json"; then
    echo "The task ended with a result."
  else
    echo "The task ended without a result."
  fi
  exit "$1"
}

[ -x "$java" ] || java=java
java=${GFLOW_JAVA:-${named_java:-$java}}
if ! command -v "$java" >/dev/null; then
  echo "error: there is no Java on $(uname -n); set GFLOW_JAVA to the java of a JRE 17 or newer"
  finish 1
fi
if [ -e "$run/checkpoint" ] || [ -e "$run/summary.json" ]; then set -- "$@" --resume; fi

# TERM comes on pre-emption, when Slurm requeues the task itself, and on scancel.
# USR1 comes shortly before the time limit. The solver answers TERM with a checkpoint.
solver='' signal=''
stop() {
  signal=$1
  [ -z "$solver" ] || kill -TERM "$solver" 2>/dev/null
}
trap 'stop TERM' TERM
trap 'stop USR1' USR1

# shellcheck disable=SC2086 # GFLOW_OPTS is a list of words.
"$java" -XX:MaxRAMPercentage=80 ${GFLOW_OPTS-$options} -jar slurm/solver.jar \
  --threads="${SLURM_CPUS_PER_TASK:-1}" --out="$run" "$@" &
solver=$!
[ -z "$signal" ] || stop "$signal"

# A signal ends `wait` early.
wait "$solver"
status=$?
while kill -0 "$solver" 2>/dev/null; do
  wait "$solver"
  status=$?
done

if [ "$status" -ne 0 ] && [ -z "$signal" ] && [ "$status" -ne 143 ]; then
  echo "error: Java ended with status $status"
elif [ "$status" -gt 128 ] && [ "$signal" = USR1 ] && [ "${SLURM_RESTART_COUNT:-0}" -lt 100 ]; then
  echo "The time limit is near, so the task goes back into the queue."
  (unset SLURM_CLUSTERS && scontrol requeue "$task")
fi
finish "$status"
