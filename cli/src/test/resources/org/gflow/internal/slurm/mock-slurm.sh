#!/bin/sh
# Stands in for sbatch, squeue and scontrol, by the name it is called under. It keeps its state in
# its own folder: `calls` lists the calls, and `queue` has a line "NAME INDEX SCRIPT" for each task,
# or `queue-NAME` on another cluster. These files there change what it does:
#   hold    tasks stay queued
#   down    every command fails
#   most    holds the site's MaxArraySize
#   secret  scontrol does not show the configuration
#   late    summaries appear only at the second call of squeue after their tasks have ended
here=${0%/*}
command=${0##*/}
echo "$command $*" >>"$here/calls"
refuse() {
  echo "$command: error: $1" >&2
  exit 1
}
[ ! -e "$here/down" ] || refuse "Unable to contact slurm controller"
most=1001
[ ! -e "$here/most" ] || read -r most <"$here/most"
cluster=${SLURM_CLUSTERS-} last=''
[ "$command" != sbatch ] || cluster=${cluster:-${SBATCH_CLUSTERS-}}
for word; do
  case $word in
    --job-name=* | --name=*) name=${word#*=} ;;
    --array=0-*) last=${word#*0-} && last=${last%\%*} ;;
    --clusters=*) cluster=${word#*=} ;;
    --chdir=*) sweep=${word#*=} ;;
  esac
done
queue=$here/queue${cluster:+-$cluster}
touch "$queue"
case $command in
  sbatch)
    [ "${last:--1}" -lt "$most" ] || refuse "Batch job submission failed: Invalid job array specification"
    [ -z "${SBATCH_WAIT+set}" ] || refuse "it would wait for the job"
    index=0
    while [ "$index" -le "${last:-0}" ]; do
      if [ -e "$here/hold" ]; then
        shown=${last:+$index}
        echo "$name ${shown:-N/A} $word" >>"$queue"
      elif [ -n "$last" ]; then
        SLURM_ARRAY_JOB_ID=77 SLURM_ARRAY_TASK_ID=$index sh "$word"
      else
        SLURM_JOB_ID=77 sh "$word"
      fi
      index=$((index + 1))
    done
    if [ -e "$here/late" ]; then
      echo "$sweep" >"$here/hidden"
      for file in "$sweep"/runs/*/summary.json; do mv "$file" "$file.hidden"; done
    fi
    printf 'Your account has 100 hours left\n77;cluster\n'
    ;;
  squeue)
    if [ -e "$here/due" ]; then
      for file in "$(cat "$here/due")"/runs/*/*.hidden; do mv "$file" "${file%.hidden}"; done
      rm "$here/due"
    fi
    [ ! -e "$here/hidden" ] || mv "$here/hidden" "$here/due"
    [ -z "$cluster" ] || echo "CLUSTER: $cluster"
    while read -r job index _; do
      case ,$name, in *",$job,"*) echo "$job $index" ;; esac
    done <"$queue"
    ;;
  scontrol)
    case $* in *'show config')
      [ ! -e "$here/secret" ] || refuse "Access/permission denied"
      printf 'MaxArraySize            = %s\nMaxJobCount             = 10000\n' "$most"
      ;;
    esac
    ;;
esac
