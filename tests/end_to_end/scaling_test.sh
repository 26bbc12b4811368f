# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
endless=(--job "$root/jobs/pargas-jain/scaling.ini")
simulator=$hyperpack-smpi

scale() { "$root/cluster-scripts/scale" "$@"; }
columns() { tail -n +2 "$2" | cut -d, -f"$1" | xargs; }
require_simulator() { [[ -x $simulator ]] || skip "there is no simulator; configure with -DHYPERPACK_SMPI=ON"; }

test_a_study_under_mpirun_can_be_extended() {
  local options=(--program "$hyperpack" --launcher-option --oversubscribe --evaluations 3000 --seconds 0.1 "my study")
  expect 0 scale "${options[@]}" --weak --ranks 1,2 --repeats 1 -- "${endless[@]}"
  expect 0 scale "${options[@]}" --weak --ranks 2 --repeats 2 -- "${endless[@]}"
  [[ $(grep -c '^made ' err) == 2 ]]
  [[ $(columns 1,3,4 "my study/scaling.csv") == "1,1,3000 2,2,6000" ]]
  contains "my study/scaling.svg" "Weak scaling"
  contains "my study/scaling.svg" "Packing reached in a fixed time: length"
  expect 2 scale "${options[@]}" --ranks 1 -- "${endless[@]}"
  contains err "my study: it holds a study with other settings: weak was '1', and is '0'"
  expect 2 scale "${options[@]:0:8}" other --ranks 1 -- missing.json
  expect_one_message
}

test_a_study_is_refused_once_its_job_or_placement_has_changed() {
  local version again=(scale --program "$hyperpack" --ranks 1 --evaluations 100 --seconds 0)
  cp "$root"/tests/samples/studies/{job.ini,parts.json} .
  for version in 1 2; do
    cp -r "$root/tests/samples/studies/v$version" .
    expect 0 "${again[@]}" --repeats 2 "v$version" -- --job job.ini
    [[ $(grep -c '^made ' err) == 1 && $(columns 3 "v$version/scaling.csv") == 2 ]]
  done

  expect 2 "${again[@]}" --tasks-per-node 2 v1 -- --job job.ini
  contains err "tasks-per-node was 1, and is 2"
  expect 2 "${again[@]}" --scheduler slurm v1 -- --job job.ini
  contains err "scheduler was none, and is slurm"
  sed -i 's/population = 10/population = 17/' job.ini
  sed -i 's/"quantity": 3/"quantity": 4/' parts.json
  expect 2 "${again[@]}" v1 -- --job job.ini
  contains err "pargas.population was 10, and is 17"
  contains err "the instance's checksum was"
  [[ ! -e v1/work-1-3.json ]]
}

test_a_study_says_what_to_ask_for_when_slots_are_short() {
  require_open_mpi "its mpirun starts any number of ranks"
  echo 'localhost slots=2' >hosts
  expect 2 scale --program "$hyperpack" --launcher-option --hostfile --launcher-option hosts --ranks 1,3 --evaluations 10 \
    study -- "${endless[@]}"
  contains err "for 3 ranks; ask for fewer"
  [[ $(wc -l <err) == 1 && ! -e study/work-1-1.json ]]
}

test_a_timed_run_without_evaluations_ends_the_study() {
  expect 1 scale --program "$hyperpack" --ranks 1 --evaluations 10 --seconds 0.000000001 study -- "${endless[@]}"
  contains err "time-1-1.json: the run made no evaluations"
  [[ ! -e study/time-1-1.json ]]
}

# Here start-up takes longer than the limit: each message is under way for 0.05 simulated seconds.
test_every_size_searches_for_the_whole_time() {
  local ranks
  require_simulator
  expect 0 scale --launcher smpi --program "$simulator" --launcher-option --latency=0.05 --ranks 1,3 --repeats 1 \
    --evaluations 10 --seconds 0.08 study -- "${endless[@]}" --manager working
  for ranks in 1 3; do
    awk -v seconds="$(statistic search_seconds "study/time-$ranks-1.json")" 'BEGIN { exit !(seconds >= 0.079) }'
  done
}

# run_file NAME RANKS EVALUATIONS SECONDS BUSY
run_file() {
  sed -E "/\"stats\"/,\$d" plan.json >"runs/$1.json"
  echo "\"stats\": {\"ranks\": $2, \"evaluations\": $3, \"search_seconds\": $4, \"busy\": [$5], \"manager_busy\": 0.25}}" >>"runs/$1.json"
}

test_the_figures_of_a_study() {
  echo '{"name": "<b>&", "strip": {"width": 5}, "parts": [{"id": "a", "width": 5, "height": 7}]}' >in.json
  expect 0 "$hyperpack" solve in.json --output plan.json
  mkdir runs
  expect 2 "$hyperpack" scaling runs
  run_file work-a 1 1000 8 1
  run_file work-b 1 1000 10 1
  run_file work-c 1 1000 40 1
  run_file work-d 5 600 2 0.5,1,1,0.5
  run_file time-d 5 600 2 1,1,1,1
  expect 0 "$hyperpack" scaling runs --output table.csv --output plot.svg
  [[ $(columns 1-14 table.csv) == "1,1,3,1000,10.000000,8.000000,40.000000,1.00,100.0,0.0,25.0,,, \
5,4,1,600,2.000000,2.000000,2.000000,3.00,75.0,25.0,25.0,7,7,7" ]]
  contains plot.svg "on &lt;b&gt;&amp;"
  run_file time-e 5 0 2 1,1,1,1
  expect 2 "$hyperpack" scaling runs
  contains err "time-e.json: stats: the run made no evaluations"
  rm runs/time-e.json
  run_file work-e 2 600 0 1
  expect 2 "$hyperpack" scaling runs
  contains err "work-e.json: stats: "
}

test_a_solution_records_its_origin() {
  SLURM_JOB_ID='4"2' expect 0 on_ranks 2 solve "${endless[@]}" --pargas.population 17 --max-evaluations 500 --output plan.json
  contains plan.json "\"run\": {\"version\": \"$("$hyperpack" --version | cut -d' ' -f2-)\", \"host\": \"$(uname -n)\""
  contains plan.json '"nodes": 1, "job": "4\"2", "started": "'"$(date -u +%Y)"
  contains plan.json '"pargas.population": 17,'
  contains plan.json '"max-evaluations": 500,'
  [[ $(statistic mpi plan.json) == *MPI* ]]
  (($(statistic messages_sent plan.json) > 1 && $(statistic bytes_received plan.json) > 0))
  expect 0 "$hyperpack" render plan.json --output again.json
  cmp plan.json again.json
}

test_a_target_ends_the_search() {
  expect 0 "$hyperpack" solve "${endless[@]}" --target 170 --output plan.json
  [[ $(statistic stopped_by plan.json) == target ]] && (($(statistic value plan.json) <= 170))
  expect 0 "$hyperpack" solve "${endless[@]}" --target 1 --max-evaluations 100
  contains out "evaluation budget"
  expect 2 "$hyperpack" solve "${endless[@]}" --target low
  expect_one_message
}

test_a_trace_shows_every_rank_of_every_subcube() {
  "$hyperpack" generate shapes --parts 30 --kinds 6 --output shapes.json >out
  expect 0 on_ranks 4 solve shapes.json --subcube 2 --manager pure --time-limit 1 --time-search-only --trace trace.json
  [[ $(grep -E '"name": "tasks?"' trace.json | grep -oE '"pid": [0-9]+' | uniq | sort | xargs) == "pid: 2 pid: 4" ]]
  [[ $(grep '"name": "manage"' trace.json | grep -oE '"pid": [0-9]+' | uniq | sort | xargs) == "pid: 1 pid: 3" ]]
  contains trace.json '"name": "wait"'
  expect 2 "$hyperpack" solve shapes.json --trace shapes.json
}

test_the_wrong_launcher_is_named() {
  local another=(PMI_RANK=0 PMI_SIZE=2)
  [[ $(mpirun --version) != *HYDRA* ]] || another=(OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=2)
  expect 0 env "${another[@]}" "$hyperpack" solve "${endless[@]}" --max-evaluations 10
  contains err "warning: each process runs alone"
  contains err "the launcher of another MPI"
  expect 0 on_ranks 1 solve "${endless[@]}" --max-evaluations 10
  [[ $(<err) != *"runs alone"* ]]
}

test_a_simulated_cluster_runs_the_same_search() {
  local options=("${endless[@]}" --reproducible --window 200 --max-evaluations 50000)
  require_simulator
  expect 0 "$hyperpack" solve "${options[@]}" --output real.json
  expect 0 "$simulator" --ranks 64 solve "${options[@]}" --output "a simulated.json"
  contains err "all times are simulated"
  contains "a simulated.json" '"ranks": 64'
  expect_same_outcome real.json "a simulated.json"
  expect 2 "$simulator" --ranks 3 solve missing.json
  expect_one_message
  expect 2 "$simulator" --ranks 0 solve "${endless[@]}"
  expect_one_message
}

test_subcubes_count_all_their_workers() {
  local seconds=1.5
  has_open_mpi || seconds=5 # MPICH's ranks spin while they start, which takes long where they share a core
  "$hyperpack" generate shapes --parts 30 --kinds 6 --output shapes.json >out
  expect 0 on_ranks 6 solve shapes.json --subcube 3 --manager pure --time-limit "$seconds" --output plan.json
  contains out "4 workers busy"
  expect_valid plan.json
  expect 0 on_ranks 4 solve "${endless[@]}" --subcube 2 --manager pure --time-limit 0.2
  contains err "--subcube does not apply"
  contains out "3 workers busy"
}

test_a_study_may_compare_plans_alone() {
  require_simulator
  expect 0 scale --launcher smpi --program "$simulator" --ranks 1,9 --repeats 1 --seconds 0.1 study -- "${endless[@]}"
  [[ $(columns 12 study/scaling.csv) =~ ^[0-9]+\ [0-9]+$ ]] || fail "not a length for each size"
  contains study/scaling.svg "Packing reached in a fixed time"
  expect 2 scale --ranks 1 --seconds 0 other -- "${endless[@]}"
}

test_a_simulated_study_feels_the_latency() {
  require_simulator
  expect 0 scale --launcher smpi --program "$simulator" --launcher-option --latency=0.5 --ranks 9 --repeats 1 \
    --evaluations 10 --seconds 0 study -- "${endless[@]}"
  contains study/scaling.svg "Simulated"
  # No task can come back in less than two simulated latencies.
  (($(columns 5 study/scaling.csv | cut -d. -f1) >= 1))
}
