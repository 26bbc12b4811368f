# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
letters=$root/jobs/pargas-jain/letters3.json

test_solve_verify_render() {
  expect 0 on_ranks 3 solve "$letters" --algorithm pargas --output plan.json --output plan.svg
  contains out "2 workers busy"
  contains plan.json '"ranks": 3'
  expect_valid plan.json
  expect 0 "$hyperpack" render plan.json --output again.svg
  cmp plan.svg again.svg
  sed -E 's/"y": [0-9]+/"y": 0/' plan.json >broken.json
  expect 1 "$hyperpack" verify broken.json
  contains out "overlap"
}

test_reproducible_on_any_rank_count() {
  local ranks options=(--algorithm pargas --reproducible --max-evaluations 12345)
  expect 0 "$hyperpack" solve "$letters" "${options[@]}" --output alone.json
  contains alone.json '"evaluations": 12345,'
  for ranks in 1 2 3 5; do
    expect 0 on_ranks "$ranks" solve "$letters" "${options[@]}" --output farmed.json
    expect_same_outcome alone.json farmed.json
  done
}

test_bad_input_gives_one_message() {
  echo '{"strip": {"width": 5}, "parts": [{"id": "a", "width": 1, "hieght": 2}]}' >bad.json
  expect 2 on_ranks 3 solve bad.json
  expect_one_message
  contains err 'bad.json: parts[0] ("a"): unknown key "hieght"'
  expect 2 on_ranks 3 solve "$letters" --pargas.bias x
  expect_one_message
  expect 2 "$hyperpack" solve "$letters" --time 3
  expect 2 "$hyperpack" solve "$letters" --output plan.png
  expect 2 "$hyperpack" solve "$letters" --algorithm pargas --guillotine
  expect 2 "$hyperpack" frobnicate
}

test_an_output_never_replaces_the_input() {
  cp "$letters" mine.json
  expect 2 "$hyperpack" solve mine.json --output ./mine.json
  cmp "$letters" mine.json
}

test_unplaced_parts_are_named() {
  echo '{"strip": {"width": 5}, "parts": [{"id": "big", "width": 6, "height": 7}, {"id": "b", "width": 1, "height": 2}]}' >in.json
  expect 3 on_ranks 2 solve in.json --output plan.json
  contains err '"big": wider than the strip'
  expect_valid plan.json
}

test_job_file_paths_are_relative_to_it_and_the_command_line_wins() {
  mkdir "my jobs"
  cp "$letters" "my jobs/a#1.json"
  printf '%s\r\n' 'input = a#1.json' 'output = plan.json  # here' 'algorithm = pargas' 'seed = 4' '[pargas]' \
    'iterations = 0' 'population = 7' >"my jobs/job.ini"
  expect 0 "$hyperpack" solve --job "my jobs/job.ini" --seed 9
  contains "my jobs/plan.json" '"seed": 9'
  contains "my jobs/plan.json" '"evaluations": 7,'
  echo 'bias = high' >>"my jobs/job.ini"
  expect 2 "$hyperpack" solve --job "my jobs/job.ini"
  contains err 'job.ini: line 8: pargas.bias: "high" is not a number'
}

test_every_job_file_runs() {
  local job command
  cp -r "$root/jobs" .
  for job in jobs/*/*.ini; do
    command=$(sed -nE 's/^# Run: .*hyperpack (solve|batch) .*/\1/p' "$job")
    [[ $command == solve ]] || continue
    expect 0 "$hyperpack" solve --job "$job" --max-evaluations 3000 --output plan.json
    expect_valid plan.json
  done
}

test_check_makes_no_search_and_no_file() {
  expect 0 "$hyperpack" solve "$letters" --check --output plan.json --checkpoint saved
  expect 0 "$hyperpack" batch "$letters" --check --ranks-per-run 8 --output table.csv --solutions plans
  [[ ! -s out && $(echo *) == "err out" ]]
  expect 2 "$hyperpack" solve "$letters" --check --algorithm pargas --guillotine
  expect 2 "$hyperpack" batch missing.json --check
  expect 1 "$hyperpack" solve "$letters" --check --output nowhere/plan.json
}

test_a_suffix_goes_into_every_name() {
  expect 0 "$hyperpack" solve "$letters" --max-evaluations 10 --suffix -7 --output a.labels.html --output b.json \
    --checkpoint saved --trace trace.json
  [[ $(echo *) == "a-7.labels.html b-7.json err out saved-7 trace-7.json" ]]
  expect 2 "$hyperpack" solve "$letters" --suffix /x --output plan.json
}

test_the_page_of_a_running_search_refreshes_itself() {
  "$hyperpack" solve --job "$root/jobs/pargas-jain/scaling.ini" --output plan.html >out 2>err &
  await test -e plan.html
  contains plan.html 'http-equiv="refresh"'
  kill -USR1 $!
  wait $!
  [[ $(<plan.html) != *http-equiv* ]]
}

test_help_and_listings() {
  expect 0 "$hyperpack" --help
  contains out "verify SOLUTION"
  expect 0 "$hyperpack" solve --help
  contains out "--time-limit SECONDS"
  expect 0 "$hyperpack" --version
  contains out "hyperpack 0."
  expect 0 on_ranks 2 algorithms
  [[ $(grep -c -- "--pargas.bias 2" out) == 1 ]]
}
