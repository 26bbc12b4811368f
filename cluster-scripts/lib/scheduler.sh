# shellcheck shell=bash disable=SC2034,SC2154 # pbs.sh shares its variables, and `assignments` reads them by name
# Writing a job script for Slurm, OpenPBS or Torque, and handing it in. Needs options.sh and pbs.sh.

scheduler='' tasks_per_node=1 wall_seconds=3600 queue='' account='' name='' launcher='' program='' dry_run=false
memory='' # for each node, as a number and one of m, g and t
tasks_per_node_given=false
modules=() directives=() launcher_options=()

scheduler_help="\
  --tasks-per-node N      ranks on each node (1)
  --time H:MM:SS          the wall time; also D-H:MM:SS, or minutes (1:00:00)
  --mem SIZE              the memory for each node, such as 500M or 4G
  --queue NAME            the queue, or Slurm's partition
  --account NAME          the account to charge
  --module NAME           an environment module to load; may be repeated
  --name NAME             the job's name
  --directive TEXT        one more line for the scheduler, such as --exclusive; may be repeated
  --launcher-option WORD  one more word for the launcher; may be repeated
  --program FILE          the executable (the one beside this script, or on the PATH)
  --dry-run               print the job script, and submit nothing"

# Takes one option and its value. Names go into directives, where no quoting is portable, so they must be plain.
read_scheduler_option() {
  local plain='[A-Za-z0-9_][A-Za-z0-9_.,@:+/-]*' word="a name of letters, digits and _.,@:+/-"
  case $1 in
    --tasks-per-node) require_count "$@" && tasks_per_node=$2 tasks_per_node_given=true ;;
    --mem) require "$1" "${2-}" '[1-9][0-9]{0,8}[MGTmgt][Bb]?' "a size such as 500M or 4G" && memory=${2,,} memory=${memory%b} ;;
    --time) wall_seconds=$(seconds_in "$1" "${2-}") || exit ;;
    --queue) require "$1" "${2-}" "$plain" "$word" && queue=$2 ;;
    --account) require "$1" "${2-}" "$plain" "$word" && account=$2 ;;
    --module) require "$1" "${2-}" "$plain" "$word" && modules+=("$2") ;;
    --name) require "$1" "${2-}" '[A-Za-z][A-Za-z0-9_.-]*' "a name of letters, digits and _.-" && name=$2 ;;
    --directive) require "$1" "${2-}" '-[[:print:]]+' "one line that starts with -" && directives+=("$2") ;;
    --launcher-option) require_value "$@" && launcher_options+=("$2") ;;
    --program)
      [[ -f ${2-} && -x $2 ]] || refuse "--program: ${2-} is not an executable file"
      program=$(realpath -- "$2")
      ;;
    *) refuse "unrecognised option ${1@Q}; see --help" ;;
  esac
}

# seconds_in OPTION TIME
seconds_in() {
  local seconds=0
  if [[ $2 =~ ^[0-9]{1,6}$ ]]; then
    seconds=$((10#$2 * 60))
  elif [[ $2 =~ ^(([0-9]{1,3})-)?([0-9]{1,4}):([0-5][0-9]):([0-5][0-9])$ ]]; then
    local part=("${BASH_REMATCH[@]}")
    seconds=$((((10#0${part[2]} * 24 + 10#${part[3]}) * 60 + 10#${part[4]}) * 60 + 10#${part[5]}))
  fi
  ((seconds > 0)) || refuse "$1: expected H:MM:SS, D-H:MM:SS or minutes, but found ${2@Q}"
  echo "$seconds"
}

detect_scheduler() {
  if command -v sbatch >/dev/null; then
    echo slurm
  elif ! command -v qsub >/dev/null; then
    refuse "found neither sbatch nor qsub; for a dry run, name a --scheduler"
  elif [[ $(qsub --version 2>&1) == *pbs_version* ]]; then
    echo openpbs
  else
    echo torque
  fi
}

# settle_defaults NAME: once every option is read.
settle_defaults() {
  [[ -n $name ]] || name=${1//[^A-Za-z0-9_.-]/_}
  [[ $name == [A-Za-z]* ]] || name=job$name
  [[ -n $scheduler ]] || scheduler=$(detect_scheduler)
  [[ -n $program ]] || program=$(find_program "hyperpack$([[ $launcher != smpi ]] || echo -smpi)")
  [[ $launcher != srun || $scheduler == slurm ]] || refuse "--launcher srun needs --scheduler slurm"
  [[ $scheduler != openpbs && $scheduler != torque ]] || read_pbs_directives
  [[ $scheduler != openpbs ]] || { require_resources_in_chunks && warn_of_idle_cpus; }
}

# script_head NODES [SLURM_DIRECTIVE...]: with $array set, for a job array.
script_head() {
  local wall lines=() prefix=PBS job_nodes=$1 array=${array-} id=%j
  [[ -z $array ]] || id=%A-%a
  printf -v wall '%02d:%02d:%02d' $((wall_seconds / 3600)) $((wall_seconds / 60 % 60)) $((wall_seconds % 60))
  case $scheduler in
    slurm)
      prefix=SBATCH
      lines=("--job-name=$name" "--nodes=$job_nodes" "--ntasks-per-node=$tasks_per_node" "--time=$wall"
        ${queue:+"--partition=$queue"} ${account:+"--account=$account"} "--output=$name-$id.log" --open-mode=append
        --requeue ${memory:+"--mem=${memory^^}"} ${array:+"--array=$array"} "${@:2}")
      ;;
    # Without -k, the log appears only when the job ends. A user's -k n, or -o under Torque, brings that back.
    openpbs)
      lines=("-l select=$1:ncpus=$tasks_per_node:mpiprocs=$tasks_per_node${memory:+:mem=${memory}b}" "-l place=scatter"
        ${array:+"-J $array"} "-k oed")
      ;;&
    torque)
      lines=("-l nodes=$1:ppn=$tasks_per_node" ${array:+"-t $array"})
      [[ ${user_sets[-o]+set} ]] || lines+=("-k oe") # it puts the log into the home folder, whatever -o says
      ;;&
    openpbs | torque)
      [[ -z $memory || ($scheduler == openpbs && -z ${user_sets[nodes]-}) ]] || lines+=("-l mem=$(memory_of_job "$1")")
      lines=("-N $name" "${lines[@]}" "-l walltime=$wall" ${queue:+"-q $queue"} ${account:+"-A $account"}
        "-S /bin/bash" "-j oe" "-r y")
      mapfile -t lines < <(not_replaced "${lines[@]}")
      ;;
  esac
  echo '#!/bin/bash'
  [[ $scheduler == none ]] || printf "#$prefix %s\n" "${lines[@]}" "${directives[@]}"
  printf '\ncd %s || exit 1\n' "${PWD@Q}"
  assignments scheduler job_nodes tasks_per_node tasks_per_node_given modules launcher launcher_options program
}

# Prints the named variables as shell code in which any text stays text.
assignments() {
  local variable
  for variable; do
    local -n value=$variable
    if [[ $(declare -p "$variable") == "declare -a"* ]]; then
      echo "$variable=(${value[*]@Q})"
    else
      echo "$variable=${value@Q}"
    fi
  done
}

# A job script carries the code that it runs, so that it needs nothing but the program when its turn comes.
include() {
  local file
  for file; do
    echo
    grep -v '^# shellcheck ' "$(dirname "${BASH_SOURCE[0]}")/$file"
  done
}

# hand_in SCRIPT_TEXT [OPTION...]: prints the job's id.
hand_in() {
  local command=(qsub)
  [[ $scheduler != slurm ]] || command=(sbatch --parsable)
  [[ $scheduler != none ]] || command=(bash)
  ! $dry_run || command=(cat)
  command -v "${command[0]}" >/dev/null || refuse "cannot find ${command[0]}; --dry-run prints the script"
  "${command[@]}" "${@:2}" <<<"$1"
}
