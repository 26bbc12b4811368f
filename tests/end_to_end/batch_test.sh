# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

rows() { tail -n +2 "$1" | cut -d, -f1-13 | sort; }

test_a_second_call_goes_on_where_the_first_was_cut_off() {
  "$hyperpack" generate class --class 7 --count 2 --output suite.2bp
  local options=(batch suite.2bp --algorithm "lgf,mxga" --seed 1-2 --max-evaluations 300)
  expect 0 on_ranks 3 "${options[@]}" --output whole.csv --solutions plans
  contains out "40 of 40, 40 made now"
  contains out "class07 mean"
  expect_valid plans/class07_100_02-mxga-2-*.json
  head -n 11 whole.csv | head -c -20 >cut.csv
  expect 0 "$hyperpack" "${options[@]}" --output cut.csv
  contains out "40 of 40, 31 made now"
  [[ $(rows whole.csv) == "$(rows cut.csv)" ]]
  expect 0 "$hyperpack" "${options[@]}" --output cut.csv --no-rotate
  contains out "40 made now"
}

test_each_run_may_have_several_ranks() {
  local options=("$root/jobs/pargas-jain/letters4.json" --algorithm pargas --seed 1-6 --reproducible --max-evaluations 4000)
  expect 0 "$hyperpack" batch "${options[@]}" --solutions alone --output table.csv
  expect 0 on_ranks 7 batch "${options[@]}" --ranks-per-run 3 --solutions shared --output table.csv
  contains err "1 rank left over"
  [[ $(grep -c ',ok,' table.csv) == 12 ]] || fail "runs on other numbers of ranks were taken for the same"
  for seed in 1 2 3 4 5 6; do
    expect_same_outcome alone/*-pargas-"$seed"-*.json shared/*-pargas-"$seed"-*.json
    contains shared/*-pargas-"$seed"-*.json '"ranks": 3'
  done

  expect 2 on_ranks 2 batch "${options[@]}" --ranks-per-run 3
  expect_one_message
}

test_one_bad_instance_does_not_end_the_rest() {
  "$hyperpack" generate class --output good.json
  echo '{' >bad.json
  expect 2 on_ranks 3 batch bad.json "$root/jobs/pargas-jain/letters3.json" good.json --algorithm lgfi --output table.csv
  contains err "bad.json: line 2"
  contains err "does not take"
  grep -q '^good.json,.*,ok,' table.csv
}

test_a_foreign_file_is_not_added_to() {
  "$hyperpack" generate class --output good.json
  printf 'my,notes' >notes.csv
  expect 2 "$hyperpack" batch good.json --algorithm lgf --output notes.csv
  [[ $(<notes.csv) == my,notes ]]
}

test_a_table_of_the_first_release_gains_the_new_columns() {
  "$hyperpack" generate class --output good.json
  expect 0 "$hyperpack" batch good.json --algorithm lgf --output new.csv
  cut -d, -f1-15 new.csv >old.csv
  expect 0 "$hyperpack" batch good.json --algorithm lgf,blf --output old.csv
  contains out "2 of 2, 1 made now"
  [[ $(head -n 1 old.csv) == "$(head -n 1 new.csv)" && $(awk -F, '{ print NF }' old.csv | sort -u) == 18 ]]
  expect 0 "$hyperpack" batch good.json --algorithm lgf,blf --output old.csv
  contains out "2 of 2, 0 made now"
}

# Two bars that would cross need two sheets, unless they may turn. Their squares are too small for the first bound to see it.
write_bars() {
  echo '{"name": "bars_1", "sheets": [{"id": "s", "width": 10, "height": 10}],
    "parts": [{"id": "a", "width": 10, "height": 1}, {"id": "b", "width": 1, "height": 10}]}' >bars.json
}

test_each_ratio_has_its_own_bound() {
  write_bars
  expect 0 "$hyperpack" batch bars.json --algorithm lgf --variant "free:" --variant "fixed: --no-rotate" --output table.csv
  contains out "lgf fixed"
  [[ $(cut -d, -f8,10,16- table.csv) == "value,ratio,ratio_mv,ratio_bm,variant
1,1.000000,,1.000000,free
2,2.000000,2.000000,1.000000,fixed" ]] || fail "$(<table.csv)"
}

test_results_are_printed_beside_a_published_table() {
  mkdir job
  (cd job && write_bars)
  printf '%s\n' "algorithm = lgf,blf" "variant = free: bars.json" "variant = fixed: bars.json --no-rotate" \
    "published = paper.csv" >job/job.ini
  printf '%s\n' "Table 9,lgf fixed value,best,fixed gap,ratio_mv,tp obu" "bars,2.50,1" "bar,7" "mean" '"# a note, too"' >job/paper.csv
  expect 0 on_ranks 2 batch --job job/job.ini
  [[ $(sed -n 1,7p out | tr -s ' ') == "Table 9
 lgf fixed fixed
 value best gap ratio_mv
 ours paper ours paper ours ours
bars 2.0 2.50 1 1 0.0 ?
mean 2.0 1 0.0 ?
a note, too" ]] || fail "another table"
}

test_faults_in_an_experiment_are_named_before_any_run() {
  write_bars
  refused() {
    expect 2 "$hyperpack" batch bars.json --output table.csv "${@:2}"
    expect_one_message
    contains err "$1"
    [[ ! -e table.csv ]]
  }
  refused "--variant: expected a name" --variant "two words: --no-rotate"
  refused "--variant: unrecognised option '--output'" --variant "a: --output other.csv"
  refused "--variant: --gsa.side" --variant "a: --gsa.side 1"
  refused "needs an --output" --generate class
  refused "--generate: --class" new.2bp --generate "class --class 11 --output new.2bp"
  printf 'Title,lgf speed\nmean\n' >paper.csv
  refused 'paper.csv: line 1: unknown measure "speed"' --published paper.csv
  printf 'Title,lgf ratio\nmean,high\n' >paper.csv
  refused "paper.csv: line 2" --published paper.csv
  printf 'Title,lgf ratio\nmean,1,05\n' >paper.csv
  refused "paper.csv: line 2: there are more cells than headings" --published paper.csv
}

test_a_job_generates_only_what_is_missing() {
  mkdir job
  printf '%s\n' "generate = impurities --count 2 --parts 20 --defect-sizes parts --output made" "input = made" \
    "algorithm = otree-sa" "max-evaluations = 1" >job/job.ini
  expect 0 "$hyperpack" batch --job job/job.ini
  contains out "6 of 6"
  rm job/made/D10_20_02.json
  expect 0 "$hyperpack" batch --job job/job.ini
  contains out "5 of 5"
  mv job/made own
  expect 0 "$hyperpack" batch --job job/job.ini own
  [[ ! -e job/made ]]
}

test_every_batch_job_prints_its_papers_tables() {
  local job
  cp -r "$root/jobs" .
  "$hyperpack" generate class --count 1 --parts 20 --output jobs/lee/classes.2bp
  cp jobs/lee/classes.2bp jobs/lee/quick-classes.2bp
  "$hyperpack" generate impurities --count 1 --parts 100 --defect-sizes parts --output jobs/beisiegel/generated
  for job in jobs/*/*.ini; do
    [[ $job != jobs/benchmarks/* ]] || continue
    grep -q '^# Run: .*hyperpack batch ' "$job" || continue
    expect 0 "$hyperpack" batch --job "$job" --max-evaluations 200
    grep -qE "^(mean|BK|letters1) " out || fail "$job has no table"
    ! grep -E '\?|No run' out || fail "$job has a gap in a table"
  done
}

test_every_benchmark_job_packs_its_whole_suite() {
  local job suite
  for job in "$root"/jobs/benchmarks/*.ini; do
    suite=$(basename "$job" .ini)
    expect 0 on_ranks 2 batch --job "$job" --max-evaluations 1 --output "$suite.csv"
    [[ $(grep -c ',ok,' "$suite.csv") == $(find "${job%.ini}" -name '*.json' | wc -l) ]] || fail "$job left out an instance"
  done
}
