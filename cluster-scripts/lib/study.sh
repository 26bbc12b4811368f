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

# changes OLD NEW: how two lists of NAME=VALUE lines differ, on one line.
changes() {
  awk '
    { name = value = $0; sub(/ ?=.*/, "", name); sub(/^[^=]*= ?/, "", value) }
    !(name in seen) { seen[name]; names[++count] = name }
    NR == FNR { old[name] = value; next }
    { new[name] = value }
    END {
      for (i = 1; i <= count; ++i) {
        was = old[names[i]] ""; is = new[names[i]] ""
        if (was != is) text = text (text ? "; " : "") names[i] " was " (was == "" ? "unset" : was) ", and is " (is == "" ? "unset" : is)
      }
      print text
    }' <(echo "$1") <(echo "$2")
}

# The command line does not show a change within the job file or its inputs, so the program says what they come to.
# A study of format 1 has no such record, and is taken on trust once.
require_same_conditions() {
  local record=$folder/conditions conditions
  conditions=$("$program" solve "${arguments[@]}" --show-settings 2>"$folder/.messages") ||
    { cat -- "$folder/.messages" >&2 && rm -f -- "$folder/.messages" && exit 2; }
  rm -f -- "$folder/.messages"
  conditions="format = 2"$'\n'$placement$'\n'$conditions

  if [[ -e $record && $(<"$record") != "$conditions" ]] && compgen -G "$(printf %q "$folder")/*-*-*.json" >/dev/null; then
    echo "scale: $folder: it holds a study with other settings: $(changes "$(<"$record")" "$conditions")" >&2
    exit 2
  fi
  echo "$conditions" >"$folder/.conditions" && mv -- "$folder/.conditions" "$record" || exit 1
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
  find_mpi
  require_same_conditions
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
  "$program" scaling "$folder" --caption "$caption" "${table_options[@]}" \
    --output "$folder/scaling.csv" --output "$folder/scaling.svg"
}
