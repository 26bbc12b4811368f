# shellcheck shell=bash disable=SC2154,SC2034 # scheduler.sh shares its variables
# Where a submission to OpenPBS or Torque differs from one to Slurm. Needs options.sh.

# The options ("-N") and resources ("select") that the user's directives set, with their values.
declare -A user_sets=()
# The ranks that the user's own select or nodes has room for.
user_slots=''

read_pbs_directives() {
  local directive words resources resource i
  for directive in "${directives[@]}"; do
    read -ra words <<<"${directive//[\"\']/}"
    for i in "${!words[@]}"; do
      case ${words[i]} in
        -l) IFS=, read -ra resources <<<"${words[i + 1]-}" ;;
        -l*) IFS=, read -ra resources <<<"${words[i]#-l}" ;;
        -?*) resources=("${words[i]:0:2}=") ;;
        *) resources=() ;;
      esac
      for resource in "${resources[@]}"; do
        [[ $resource != [-a-z]*=* ]] || user_sets[${resource%%=*}]=${resource#*=}
      done
    done
  done
  if [[ ${user_sets[select]-} ]]; then
    user_slots=$(slots_in "${user_sets[select]}" mpiprocs)
    user_sets+=([place]='') # our scatter would wait for ever for hosts that the user's chunks do not need
  elif [[ ${user_sets[nodes]-} ]]; then
    user_slots=$(slots_in "${user_sets[nodes]}" ppn)
    user_sets+=([select]='' [place]='') # OpenPBS refuses these beside the older form
  fi
  # The search's time limit must follow the wall time that the job really gets.
  [[ -z ${user_sets[walltime]-} ]] || wall_seconds=$(walltime_seconds "${user_sets[walltime]}") || exit
}

# OpenPBS takes what belongs to a host only within a chunk, if the job has a select, and ours always has one.
require_resources_in_chunks() {
  local resource
  [[ -z $memory || -z ${user_sets[select]-} ]] || refuse "--mem: your select replaces ours; put mem=${memory}b into its chunks"
  [[ -z ${user_sets[nodes]-} || ${user_sets[select]-} ]] || return 0
  for resource in mem vmem ncpus mpiprocs ompthreads arch host vnode; do
    [[ ${user_sets[$resource]+set} ]] || continue
    local remedy="put it into the chunks of a -l select=..."
    [[ $resource != mem || ${user_sets[select]-} ]] || remedy="use --mem SIZE, which is for each node"
    refuse "--directive: OpenPBS refuses -l $resource beside select; $remedy"
  done
}

warn_of_idle_cpus() {
  local chunks chunk
  IFS=+ read -ra chunks <<<"${user_sets[select]-}"
  for chunk in "${chunks[@]}"; do
    [[ $chunk != *mpiprocs=* && $chunk =~ (^|:)ncpus=([2-9]|[1-9][0-9]+)(:|$) ]] || continue
    echo "warning: --directive: $chunk runs one rank on ${BASH_REMATCH[2]} cpus; add :mpiprocs=${BASH_REMATCH[2]} to use them all" >&2
    return
  done
}

# memory_of_job NODES: beside `nodes`, mem is for all of them together.
memory_of_job() {
  local count=$1
  [[ -z ${user_sets[nodes]-} ]] || count=$(slots_in "${user_sets[nodes]}" '')
  echo "$((count * ${memory%?}))${memory: -1}b"
}

# slots_in CHUNKS KEY: "2:KEY=8+big:KEY=4" has 20, or 3 without a KEY. A missing count is 1.
slots_in() {
  local chunks chunk count each slots=0
  IFS=+ read -ra chunks <<<"$1"
  for chunk in "${chunks[@]}"; do
    count=1 each=1
    [[ ! $chunk =~ ^([0-9]{1,9})(:|$) ]] || count=${BASH_REMATCH[1]}
    [[ ! $chunk =~ (^|:)$2=([0-9]{1,9}) ]] || each=${BASH_REMATCH[2]}
    slots=$((slots + 10#$count * 10#$each))
  done
  echo "$slots"
}

# PBS reads a bare number as seconds, where --time reads minutes.
walltime_seconds() {
  local field seconds=0
  require "--directive: walltime" "$1" '([0-9]{1,9}:){0,3}[0-9]{1,9}' "[[[D:]H:]MM:]SS"
  local fields units=(1 60 3600 86400)
  IFS=: read -ra fields <<<"$1"
  for field in "${!fields[@]}"; do
    seconds=$((seconds + 10#${fields[field]} * units[${#fields[@]} - 1 - field]))
  done
  echo "$seconds"
}

# require_slots RANKS: otherwise mpirun would fail, but only after the wait in the queue.
require_slots() {
  [[ -z $user_slots ]] || (($1 <= user_slots)) ||
    refuse "--directive: it has room for $user_slots of the job's $1 ranks; give each chunk mpiprocs, or each node ppn"
}

# not_replaced LINE...: those of our directives that the user has not given. Of two, OpenPBS would keep ours.
not_replaced() {
  local line key
  for line; do
    key=${line:0:2}
    [[ $key != -l ]] || key=${line:3} key=${key%%=*}
    [[ ${user_sets[$key]+set} ]] || echo "$line"
  done
}

# hand_in_chain COUNT WRITER: queues a job and COUNT successors, as servers refuse qsub from a compute node by default.
# `WRITER FIRST_JOB TURN` prints each script. Prints the first job's id.
hand_in_chain() {
  local ids=() id turn
  # Held, as a server refuses a dependency on a job that has already ended.
  id=$(hand_in "$("$2" '' 0)" -h) || exit
  ids=("$id")
  for ((turn = 1; turn <= $1; ++turn)); do
    # The server deletes the rest of the chain when a job ends with status 0.
    if ! id=$(hand_in "$("$2" "${ids[0]%%.*}" "$turn")" -W "depend=afternotok:$id"); then
      withdraw "qsub refused successor $turn of $1; try a lower --requeue" "${ids[@]}"
    fi
    ids+=("$id")
  done
  [[ ${user_sets[-h]+set} ]] || qrls "${ids[0]}" || withdraw "qrls could not release ${ids[0]}" "${ids[@]}"
  echo "note: its successors are ${ids[*]:1}" >&2
  # Deleting only a job that has not started would leave them held for ever.
  echo "note: to cancel them all: qdel $(printf '%s\n' "${ids[@]}" | tac | paste -sd' ')" >&2
  echo "${ids[0]}"
}

# withdraw REASON ID...: last first, so that no deletion releases a job.
withdraw() {
  local i
  for ((i = $#; i > 1; --i)); do qdel "${!i}" || true; done
  echo "${0##*/}: $1; the jobs were deleted" >&2
  exit 1
}
