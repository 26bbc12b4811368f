# shellcheck shell=bash disable=SC2154 # submit sets the variables
# What submit refuses at once, as it would otherwise fail after the wait in the queue. Needs options.sh and pbs.sh.

# require_indices OPTION LIST
require_indices() {
  local number='(0|[1-9][0-9]{0,8})' range last=-1
  require "$1" "${2-}" "$number(-$number)?(,$number(-$number)?)*" "numbers or ranges, such as 1-10 or 1,4-6"
  for range in ${2//,/ }; do
    ((last < ${range%-*} && ${range%-*} <= ${range#*-})) || refuse "$1: expected rising numbers, but found ${2@Q}"
    last=${range#*-}
  done
}

directive_makes_array() {
  case $scheduler in
    slurm) [[ " ${directives[*]}" =~ \ (-a|--array) ]] ;;
    openpbs) [[ ${user_sets[-J]+set} ]] ;;
    torque) [[ ${user_sets[-t]+set} ]] ;;
  esac
}

# require_possible_array HYPERPACK_OPTIONS...
require_possible_array() {
  if directive_makes_array; then
    [[ -z $array ]] || refuse "--array: a --directive asks for an array too; leave that out"
    echo "warning: --directive: the members of this array share one seed and one output; --array gives each its own" >&2
  fi
  [[ -n $array ]] || return 0
  [[ $verb == solve ]] || refuse "--array: a --batch has seeds of its own, and its members would all write one table"
  [[ -z $(job_option seed /dev/null "$@") ]] || refuse "--array: each member's seed is its index, so leave out --seed"
  [[ $scheduler == slurm ]] || ((requeues == 0)) ||
    refuse "--array: under PBS, --requeue needs a successor for each member, but one would wait for the whole array"
  [[ $scheduler != openpbs || ($array =~ ^[0-9]+-[0-9]+$ && ${array%-*} != "${array#*-}") ]] ||
    refuse "--array: OpenPBS takes one range of two or more members, such as 1-10, but found ${array@Q}"
}

# try_program ARGUMENTS...: with the job's modules, which must not stay loaded for the scheduler's own commands.
try_program() (
  set +euo pipefail # a site's profile is not written for these
  # shellcheck source=cluster-scripts/lib/launch.sh
  source "$lib/launch.sh"
  load_modules >/dev/null
  "$program" "$@"
) </dev/null 2>&1

# Only hyperpack's own verdict refuses a job. A login node may lack the libraries or instructions that the job's nodes have.
check_with_program() {
  local words=("${arguments[@]}") first_index=${array%%[-,]*} said status=0
  ! $needs_checkpoint || words+=(--checkpoint "$name-JOBID.checkpoint")
  [[ -z $time_limit ]] || words+=(--time-limit "$time_limit")
  [[ -z $array ]] || words+=(--seed "$first_index" "--suffix=$own_suffix-$first_index")
  said=$(try_program "${words[@]}" --check) || status=$?
  if ((status == 0)); then
    grep '^warning: ' <<<"$said" >&2 || true
  elif ((status > 2)) || ! grep -q '^hyperpack: ' <<<"$said"; then
    said=$(grep -m 1 . <<<"$said") || true
    echo "warning: the job is not checked, as the program does not run here: ${said:-status $status}" >&2
  elif [[ $(try_program "$verb" --help) =~ --check([^-a-z]|$) ]]; then
    sed -n '/^hyperpack: /,$p' <<<"$said" >&2
    exit "$status"
  else
    echo "warning: the job is not checked, as $program is too old to have --check" >&2
  fi
}
