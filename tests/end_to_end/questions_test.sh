# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
examples=$root/jobs/questions

test_every_output_tells_extra_copies_from_ordered_ones() {
  printf 'Name,Length,Width,Qty,Extra\nTop,80,60,1,\nTile,20,20,1,any\n' >parts.csv
  expect 0 on_ranks 3 solve parts.csv --sheet 100x60 --output plan.json --output plan.csv --output plan.html --output plan.labels.html
  contains out "extra copies  2: 2 × Tile"
  contains plan.json '"format": 3'
  contains plan.html "1 + 2 extra"
  [[ $(grep -c ',true$' plan.csv) == 2 && $(grep -c ',false$' plan.csv) == 2 ]]
  [[ $(grep -c 'Extra copy' plan.labels.html) == 2 ]]
  expect 0 "$hyperpack" render plan.json --output again.csv
  cmp plan.csv again.csv
}

test_fill_says_how_many_of_a_drawing_fit() {
  echo '<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99"><path d="M0 0H48L0 48Z"/></svg>' >half.svg
  expect 0 "$hyperpack" solve half.svg --sheet 100x100 --fill --max-evaluations 20000 --output plan.json
  contains out "extra copies  8: 8 × half"
  contains plan.json '"upper_bound"'
  expect_valid plan.json
}

test_bars_are_printed_as_bars_and_their_offcuts_feed_the_next_job() {
  printf 'Name,Length,Qty,Section\n<Leg>,700,4,45x45\n' >legs.csv
  expect 0 "$hyperpack" solve legs.csv --bar 4800:1:9 --kerf 3 --trim 10 --output plan.html --output plan.svg --output left.stock.csv
  contains out "bars          1"
  contains plan.html '4 × #1 &lt;Leg&gt; <b>700</b>; offcut 1978'
  contains plan.svg '&lt;Leg&gt;'
  printf 'Name,Length,Qty,Section\nRail,950,2,45 x 45\n' >rails.csv
  expect 0 "$hyperpack" solve rails.csv --stock left.stock.csv --kerf 3 --trim 10
  contains out "1 of 1978, 45 x 45"
}

test_a_list_with_due_dates_still_runs_under_a_papers_algorithm() {
  expect 0 "$hyperpack" solve "$examples/orders.csv" --sheet 2440x1220 --algorithm ffdh --output plan.json
  contains err 'column "Due" is not used, but looks like a priority'
  ! grep -q '"priority"' plan.json || fail "the plan has priorities"
}

test_a_search_that_was_stored_without_priorities_resumes_without_them() {
  local run=(solve "$examples/orders.csv" --sheet 2440x1220 --checkpoint saved --resume)
  expect 0 "$hyperpack" "${run[@]}" --no-priorities --max-evaluations 100
  expect 0 "$hyperpack" "${run[@]}" --max-evaluations 200
  contains err "resuming from"
}

test_each_question_gives_one_plan_on_any_ranks() {
  local question options
  for question in fillers kits rush bars; do
    options=(solve --job "$examples/$question.ini" --reproducible --max-evaluations 60000)
    expect 0 "$hyperpack" "${options[@]}" --output alone.json
    expect 0 on_ranks 3 "${options[@]}" --output farmed.json
    expect_same_outcome alone.json farmed.json
  done
}

test_batch_counts_kits() {
  expect 0 on_ranks 2 batch "$examples/stool.csv" --sheet 2440x1220:2 --kits --seed 1-2 --max-evaluations 5000 --output results.csv
  [[ $(grep -c ',ok,kits,' results.csv) == 2 ]]
}
