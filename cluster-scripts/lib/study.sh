# shellcheck shell=bash disable=SC2154 # the head of the job script sets the variables
# The runs of a scaling study. Each leaves a solution file, so a study that was cut off goes on where it stopped.

# measure FILE RANKS EXPECTED_END OPTIONS...
measure() {
  local draft=$folder/unfinished.json status=0 end
  [[ ! -e $folder/$1 ]] || return 0
  command_for "$2"
  "${launch[@]}" solve "${arguments[@]}" "${@:4}" --quiet --output "$draft" >/dev/null </dev/null || status=$?
  ((status == 0 || status == 3)) || exit "$status"
  end=$(sed -nE 's/.*"search_seconds": [0-9.]+, "stopped_by": "([^"]*)".*/\1/p' "$draft")
  [[ $end != SIG* ]] || exit 1
  if grep -qE '"evaluations": 0,' "$draft"; then
    echo "scale: $1: the run made no evaluations before it was stopped by \"$end\"" >&2
    rm -f -- "$draft"
    exit 1
  fi
  [[ $end == "$3"* ]] || echo "warning: $1 was stopped by \"$end\", before its $3" >&2
  mv -- "$draft" "$folder/$1" || exit 1
  echo "made $1" >&2
}

# Asks mpirun itself, which alone knows its host files and settings, before any time goes into the smaller sizes.
require_room() {
  local ranks most=0
  [[ $scheduler == none && $launcher != smpi ]] || return 0
  for ranks in "${rank_counts[@]}"; do
    [[ -e $folder/work-$ranks-$repeats.json || -e $folder/time-$ranks-$repeats.json ]] ||
      most=$((ranks > most ? ranks : most))
  done
  ((most > 1)) || return 0
  [[ $(mpirun -np "$most" "${launcher_options[@]}" true 2>&1 </dev/null) == *"not enough slots"* ]] || return 0
  echo "scale: mpirun has too few slots, usually one for each core, for $most ranks; ask for fewer, or add" \
    "--scheduler NAME for a cluster, --launcher smpi to simulate one, or --launcher-option --oversubscribe to share cores" >&2
  exit 2
}

run_study() {
  local repeat ranks
  load_modules
  require_room
  # The repeats are the outer loop, so that a slow spell of the machine does not fall on one size alone.
  for ((repeat = 1; repeat <= repeats; ++repeat)); do
    for ranks in "${rank_counts[@]}"; do
      [[ -z $evaluations ]] || measure "work-$ranks-$repeat.json" "$ranks" "evaluation budget" --seed "$repeat" \
        --max-evaluations $((weak ? evaluations * ranks : evaluations))
      [[ $seconds == 0 ]] || measure "time-$ranks-$repeat.json" "$ranks" "time limit" --seed "$repeat" \
        --time-limit "$seconds" --time-search-only
    done
  done
  "$program" scaling "$folder" --caption "$caption" --output "$folder/scaling.csv" --output "$folder/scaling.svg"
}
