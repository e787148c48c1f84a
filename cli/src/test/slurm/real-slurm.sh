#!/bin/bash
# Tries `gflow sweep --slurm`, and the manual's job script for --mpi, on a real one-node Slurm, which
# it starts on loopback and stops again. It uses no system configuration or key.
# Needs root and Debian's slurm-wlm, munge, iproute2, openmpi-bin and mpich.
# The arguments choose among the trials `arrays`, `interruptions` and `ranks` (default: all).
# GFLOW names the command (default: this checkout's); SLURM_TRIAL_PORT the first of two free ports.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../../.." && pwd)
gflow=${GFLOW:-$root/gflow}
trials=("$@")
(($#)) || trials=(arrays interruptions ranks)
port=${SLURM_TRIAL_PORT:-16817}
host=$(hostname -s)

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Repeats a command until it succeeds.
await() {
  local end=$((SECONDS + 240))
  until "$@"; do
    ((SECONDS < end)) || fail "gave up waiting for: $*"
    sleep 0.5
  done
}

for tool in slurmctld slurmd sbatch munged mungekey ss; do
  command -v "$tool" >/dev/null || fail "$tool is missing"
done
[ "$(id -u)" = 0 ] || fail "slurmd needs root"
[[ $(getent ahostsv4 "$(hostname)") == 127.* ]] || fail "Slurm listens at $host, which is not loopback"
[ -z "$(ss -Htln "sport = $port or sport = $((port + 1))")" ] || fail "port $port or the next is taken"

work=$(mktemp -d)
chmod 755 "$work"
export SLURM_CONF=$work/slurm.conf
daemons=()

is_idle() { [ -z "$(squeue --noheader)" ]; }

stop_cluster() {
  local status=$?
  if ((${#daemons[@]} == 3)); then
    scancel --user=root || :
    for _ in {1..60}; do is_idle || sleep 1; done
  fi
  if ((${#daemons[@]})); then kill "${daemons[@]}" || :; fi
  wait
  if ((status == 0)); then rm -rf "$work"; else echo "the logs are in $work" >&2; fi
}
trap stop_cluster EXIT

start_cluster() {
  mkdir "$work/state" "$work/spool"
  cat >"$SLURM_CONF" <<EOF
ClusterName=trial
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MaxArraySize=4
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=low Nodes=ALL Default=YES PriorityTier=1
PartitionName=graceful Nodes=ALL PriorityTier=1 GraceTime=10
PartitionName=high Nodes=ALL PriorityTier=2
EOF
  mungekey --create --keyfile="$work/munge.key"
  munged --foreground --socket="$work/munge.socket" --key-file="$work/munge.key" \
    --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" &>"$work/munged.log" &
  daemons+=($!)
  await test -S "$work/munge.socket"
  slurmctld -D &>"$work/slurmctld.log" &
  daemons+=($!)
  slurmd -D -N "$host" &>"$work/slurmd.log" &
  daemons+=($!)
  await node_is_up
  ! ss -Htln "sport = $port or sport = $((port + 1))" | awk '{print $4}' | grep -v '^127\.' ||
    fail "Slurm listens beyond loopback"
}

node_is_up() { [ "$(sinfo --noheader --partition=low --format=%T 2>/dev/null)" = idle ]; }
is_pending() { [ "$(squeue --noheader --partition=low,graceful --format=%T)" = PENDING ]; }
has_grown() { [ "$(stat -c %s "$1" 2>/dev/null || echo 0)" -gt "$2" ]; }

# Slurm holds a requeued job back for two minutes, which this skips.
release() {
  await is_pending
  scontrol update JobId="$(squeue --noheader --partition=low,graceful --format=%A)" StartTime=now
}

# Sweeps to the time $1 here and on Slurm, which must take the runs in jobs of the sizes $2.
same_table() {
  local sweep=("$gflow" sweep ring.gflow --vary "eps=0.1,0,0.2" --vary seed=1..2 --until "$1")
  "${sweep[@]}" --out local &>/dev/null || :
  "${sweep[@]}" --out "it's 100%j φ" --slurm 2>&1 | tee said || :
  [ "$(grep -c ",done,,[0-9]*,$1," local/sweep.csv)" = 4 ] || fail "the local sweep lacks its four good runs"
  cmp local/sweep.csv "it's 100%j φ/sweep.csv" || fail "the tables differ"
  [ "$(awk '/^Submitted/ { print $5 }' said | xargs)" = "$2" ] || fail "the jobs are not of $2 runs"
  await is_idle
}

reconfigure() {
  sed -i "$1" "$SLURM_CONF"
  scontrol reconfigure
  await node_is_up
}

arrays() {
  echo "== the same table as a local sweep, failed runs included, under MaxArraySize=4"
  SBATCH_ARRAY_INX=7 SBATCH_JOB_NAME=other SBATCH_EXPORT=NONE SQUEUE_STATES=PD same_table 0.5 "4 2"

  echo "== extended, under max_array_tasks=3, with a scontrol that tells nothing"
  reconfigure 's/^MaxArraySize.*/&\nSchedulerParameters=max_array_tasks=3/'
  mkdir mute && ln -s /bin/false mute/scontrol
  PATH=$work/mute:$PATH same_table 0.75 "3 3"

  echo "== extended again, where arrays are turned off"
  reconfigure 's/^MaxArraySize.*/MaxArraySize=0/'
  same_table 1.0 "1 1 1 1 1 1"
  reconfigure 's/^MaxArraySize.*/MaxArraySize=4/'

  echo "== SBATCH_WAIT does not hold up --no-wait"
  SBATCH_WAIT=1 timeout 200 "$gflow" sweep ring.gflow --vary seed=1 --until 1 --out held --slurm --no-wait --sbatch=--hold
  scancel --user=root
  await is_idle
}

# The manual's job script on two ranks, with srun's --mpi=$1 and the command $2. A warning signal, from
# scancel or from the time limit as $3 says, stops it; submitted again, it gives one process's bytes.
job_script() {
  echo "== srun --mpi=$1 $2, warned by $3"
  local submit=(sbatch --parsable --nodes=1 --ntasks-per-node=2 --cpus-per-task=1 --output=job.log) job end file
  rm -rf out alone job.log
  awk '/^```/ { if (on) exit; fence = NR } NR == fence + 1 && /^#!\/bin\/bash/ { on = 1 } on' "$root/docs/mpi.md" |
    sed "s/--mpi=pmix/--mpi=$1/; s/gflow run model.gflow/$2/" >job.sh
  job=$("${submit[@]}" job.sh)
  has_stepped() { has_grown out/history.csv 2000 || { is_idle && fail "the job ended: $(cat job.log)"; }; }
  await has_stepped
  if [ "$3" = scancel ]; then scancel --signal=USR1 "$job"; else scontrol update JobId="$job" TimeLimit=5; fi
  await is_idle
  cat job.log
  [ "$(grep -c 'A checkpoint is saved' job.log)" = 1 ] || fail "there is not one word of a checkpoint"

  end=$(tail -1 out/history.csv | awk -F, '{ print $2 + 0.1 }')
  sed -i "s/--resume/& --until $end/" job.sh
  job=$("${submit[@]}" job.sh)
  await is_idle
  cat job.log
  [[ $(scontrol show job "$job") == *JobState=COMPLETED* ]] || fail "the second job failed"
  grep -q 'resumed from .* 2 ranks' job.log || fail "it did not resume on two ranks"
  "$gflow" run model.gflow --until "$end" --out alone --quiet
  for file in history.csv u_0001.npy; do cmp out/$file alone/$file || fail "$file differs"; done
}

ranks() {
  # These keep all traffic on this machine.
  export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo UCX_TLS=self,sm
  export SLURM_PMIX_DIRECT_CONN=false
  mkdir bin && ln -s "$gflow" bin/gflow
  PATH=$work/bin:$PATH
  sed 's/^axis.*/axis x, y in [0, 2*pi] points 96/; s/^run.*/&, until = 1e4/' ring.gflow >model.gflow
  "$gflow" jar model.gflow --out solver.jar
  job_script pmix "gflow run model.gflow" "the time limit"
  job_script pmix "java -jar solver.jar" scancel
  job_script pmi2 "gflow run model.gflow" scancel
  job_script pmi2 "java -jar solver.jar" scancel
}

# A run that is pre-empted, cancelled, or near its time limit ends as an unbroken one does.
interruptions() {
  local sweep=("$gflow" sweep ring.gflow --vary seed=1 --until 1e4 --format none --slurm --out long)
  local run=long/runs/seed=1 attempts=0

  # Waits until the next attempt has added rows to the history.
  stepping() {
    attempts=$((attempts + 1))
    await begun $attempts
    await has_grown $run/history.csv "$(stat -c %s $run/history.csv 2>/dev/null || echo 0)"
  }
  begun() { [ "$(grep -cs '^Ring: grid' "$run/run.log")" = "$1" ]; }
  saved() { [ "$(grep -c 'A checkpoint is saved' "$run/run.log")" = "$attempts" ]; }
  preempt() {
    sbatch --quiet --partition=high --exclusive --output=/dev/null --wrap=true
    await saved
    release
  }

  echo "== no second submission; pre-emption"
  "${sweep[@]}" --no-wait
  "${sweep[@]}" --no-wait
  [ "$(squeue --noheader --array | wc -l)" = 1 ] || fail "a queued task was submitted again"
  stepping
  preempt
  stepping

  echo "== scancel is final"
  scancel --partition=low
  await saved
  await is_idle

  echo "== pre-emption with a grace time"
  "${sweep[@]}" --no-wait --sbatch "-p graceful"
  stepping
  preempt
  stepping

  echo "== the time limit"
  scontrol update JobId="$(squeue --noheader --partition=graceful --format=%A)" TimeLimit=1
  await saved
  release
  stepping
  scancel --partition=graceful
  await saved
  await is_idle

  echo "== the history is that of an unbroken run"
  [ "$(grep -c 'resumed from' $run/run.log)" = $((attempts - 1)) ] || fail "an attempt began afresh"
  "$gflow" run ring.gflow --until "$(tail -1 $run/history.csv | awk -F, '{print int($2) + 2}')" \
    --format none --quiet --out unbroken
  cmp -n "$(stat -c %s $run/history.csv)" $run/history.csv unbroken/history.csv || fail "they differ"
}

start_cluster
cd "$work"
cat >ring.gflow <<'EOF'
axis x in [0, 2*pi] points 4096
param eps = 0.1
field u = random(-0.1, 0.1)
energy eps/2 * |grad(u)|^2 + (u^2 - 1)^2 / (4*eps)
mobility u = 1
noise u = 1e-6
run dt = 0.005
EOF
for trial in "${trials[@]}"; do
  case $trial in
    arrays) arrays ;;
    interruptions) interruptions ;;
    ranks) ranks ;;
    *) fail "there is no trial $trial" ;;
  esac
done
echo "passed with $(sinfo --version)"
