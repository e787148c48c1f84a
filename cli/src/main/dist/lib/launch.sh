# shellcheck shell=sh
# Starts the JVM. Sourced by bin/gflow, and by the gflow script in the root of the sources.

# Under --mpi, this process's number in the job and on its node. An MPI's own launcher comes first:
# inside a Slurm job, the variables of Slurm are set as well.
mpi='' rank=0 local_rank=0
for word; do
  if [ "$word" = --mpi ]; then
    mpi=--enable-native-access=ALL-UNNAMED
    rank=${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-${PMIX_RANK:-${SLURM_PROCID:-0}}}}
    local_rank=${OMPI_COMM_WORLD_LOCAL_RANK:-${MPI_LOCALRANKID:-${SLURM_LOCALID:-$rank}}}
  fi
done

# Ends with the message $1, after the text of the file $2 if there is one. One rank of a node speaks.
# A launcher kills all ranks once one has ended, so the others leave the first some time.
fail() {
  [ "$rank" = 0 ] || sleep 3
  if [ "$local_rank" = 0 ]; then
    [ ! -f "${2-}" ] || cat "$2" >&2
    printf 'error: %s\n' "$1" >&2
  fi
  exit 1
}

cache=${GFLOW_CACHE:-${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}/gflow}

if [ -n "${JAVA_HOME-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=$(command -v java) || fail "gflow needs JDK 17 or newer, and there is no java on the PATH"
fi

# Java takes its encoding of file names from the locale. Under C, or a locale that is not
# installed, it could not open any file with a letter beyond ASCII in its path.
case $(locale charmap 2>&1) in
  *ANSI_X3* | *ASCII* | *' '*)
    # Older macOS and Red Hat have no C.UTF-8.
    case $(env LC_ALL=C.UTF-8 locale charmap 2>/dev/null) in
      UTF-8 | '') export LC_ALL=C.UTF-8 ;;
      *) export LC_ALL=en_US.UTF-8 ;;
    esac
    ;;
esac

# Sets $options. Relocating the class-data archive would take longer than the rest of the JVM's start.
choose_options() {
  options="-Xlog:disable -XX:-UsePerfData -Dfile.encoding=UTF-8
    -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0
    -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
  # Inlining these into every pass gains nothing, and keeps the JIT on a core for half a second more.
  options="$options -XX:CompileCommand=quiet"
  for methods in 'vector.Vector*::*' 'grid.PointTile::*' 'grid.ModeTile::*' 'state.PointLoops$Call::run' \
    'state.JetChannels::*' 'state.Advancing::*' 'step.ModeLoops::*'; do
    options="$options -XX:CompileCommand=dontinline,org.gflow.internal.$methods"
  done
  for methods in slope curvature; do
    options="$options -XX:CompileCommand=dontinline,*VectorLoops::$methods"
  done
  # A busy JIT would raise its thresholds, and leave the vector loops in the interpreter.
  options="$options -XX:Tier3LoadFeedback=1000 -XX:Tier4LoadFeedback=1000 -XX:Tier3DelayOn=1000"
  users="${GFLOW_OPTS-} ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}"
  # Only G1 aligns large arrays to cache lines. Vector code makes much garbage until it is compiled,
  # and G1's answer, a larger heap, would add a gigabyte to the process: so keep the heap tight.
  case $users in
    *+Use*GC*) ;;
    *) options="$options -XX:+UseG1GC -XX:G1HeapRegionSize=2m -XX:MaxNewSize=32m
      -XX:MinHeapFreeRatio=0 -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0" ;;
  esac
  case $users in
    *-Xmx* | *HeapSize* | *RAM*) ;;
    *) options="$options -Xms64m -XX:MaxRAMPercentage=85" ;;
  esac
  # JDK 17 compiles the Vector API fully for ARM's NEON, but not for its SVE.
  if [ -e /proc/sys/abi/sve_default_vector_length ]; then
    options="$options -XX:UseSVE=0"
  fi
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    options="$options -XX:+UseTransparentHugePages"
  fi
}

# Goes through the common commands with the given options for the JVM. The optimising compiler would
# only triple the work.
rehearse() {
  # shellcheck disable=SC2086
  GFLOW_CACHE=$draft "$java" $options -XX:TieredStopAtLevel=1 "$@" \
    -cp "$jars/gflow-cli.jar" org.gflow.internal.cli.Rehearsal "$draft"
}

# Writes the classes of a rehearsal to $draft/archive, as a layer on the JDK's own archive. Some
# JDKs have none, and get a whole one. Naming the Vector API's module here archives its classes,
# though a run loads the module later.
dump_classes() {
  # The archive outlives this run, so it is made without this run's options.
  unset GFLOW_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  choose_options
  set -f -- --add-modules jdk.incubator.vector
  # shellcheck disable=SC2086
  if "$java" $options -Xshare:on -version; then
    rehearse "$@" -XX:ArchiveClassesAtExit="$draft/archive"
  else
    rehearse -XX:DumpLoadedClassList="$draft/classes" &&
      "$java" $options "$@" -Xshare:dump -cp "$jars/gflow-cli.jar" \
        -XX:SharedClassListFile="$draft/classes" -XX:SharedArchiveFile="$draft/archive"
  fi
}

# Makes $archive for the jars in $jars, after linking or copying them there if that is not $lib.
# A failure leaves the archive empty, so as not to try again at every start.
make_archive() (
  folder=${archive%/*}
  { mkdir -p "$folder" && draft=$(mktemp -d "$archive.XXXXXX"); } 2>/dev/null || exit
  trap 'rm -rf "$draft" "$archive.lock"' EXIT
  trap 'exit 1' HUP INT TERM
  echo "gflow: preparing for quick starts, which takes some seconds and happens once" >&2
  exec </dev/null >/dev/null 2>&1
  exec 9>>"$archive.lock"
  flock 9 || :
  [ ! -e "$archive" ] || exit 0
  if [ "$folder" != "$lib" ]; then
    find "${folder%/*}" -maxdepth 1 -name '*.gflow-lib' -mtime +90 -exec rm -rf {} +
  fi
  if [ "$jars" != "$lib" ]; then
    # A link would change what ls shows of this one, and so the archive's name.
    cp -p "$lib/gflow-cli.jar" "$draft" && mv "$draft/gflow-cli.jar" "$jars" || exit
    for jar in "$lib"/*.jar; do
      copy=$jars/${jar##*/}
      [ -e "$copy" ] || ln "$jar" "$copy" || { cp -p "$jar" "$draft/jar" && mv "$draft/jar" "$copy"; } || exit
    done
  fi
  if ! dump_classes || [ ! -s "$draft/archive" ]; then
    rm -f "$draft/archive"
    : >"$draft/archive"
  fi
  mv -f "$draft/archive" "$archive"
)

# JDK 17 archives no class from a jar whose URL has an escape in it, as for a space.
is_plain() {
  case $1 in *[!A-Za-z0-9/._+~@,-]*) return 1 ;; esac
}

# Sets $archive to the class-data archive for this Java, and $jars to the folder of the jars that it
# belongs to. Of the ranks of a job only the first makes it, and the others start without.
find_archive() {
  # shellcheck disable=SC2012 # Paths, sizes and times: what the JVM itself checks an archive by.
  key=$(LC_ALL=C TZ=UTC0 ls -lLn "$java" "$lib/gflow-cli.jar" | cksum)
  archive=$lib/${key%% *}.jsa
  if [ ! -e "$archive" ] && { [ ! -w "$lib" ] || { ! is_plain "$lib" && is_plain "$cache"; }; }; then
    archive=$cache/archives/${key%% *}.gflow-lib/classes.jsa
  fi
  jars=$lib
  is_plain "$lib" || jars=${archive%/*}
  [ ! -e "$archive" ] || return 0
  case $("$java" -version 2>&1) in
    *'version "1.'* | *'version "9'* | *'version "1'[0-6][.\"]*)
      fail "gflow needs JDK 17 or newer, and $java is older; point JAVA_HOME at another" ;;
  esac
  [ "$rank" != 0 ] || make_archive || :
}

# Replaces this process by the gflow installed in $1, with the remaining arguments.
launch() {
  lib=$1/lib
  shift
  choose_options
  archive=
  [ -n "${GFLOW_NO_ARCHIVE-}" ] || find_archive
  set -- org.gflow.internal.cli.Main "$@"
  if [ -s "$archive" ]; then
    set -- -XX:SharedArchiveFile="$archive" -cp "$jars/gflow-cli.jar" "$@"
  else
    set -- -cp "$lib/gflow-cli.jar" "$@"
  fi
  set -f
  # shellcheck disable=SC2086 # The user's options come last, and so win.
  exec "$java" $options $mpi ${GFLOW_OPTS-} "$@"
}
