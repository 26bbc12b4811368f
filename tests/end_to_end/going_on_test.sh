# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# solve --from, with --keep, --closed, --pin and --recut.

quickly=(--max-evaluations 3000 --quiet)

# Five panels, of which a sheet takes four.
first_plan() {
  printf 'Name,Length,Width,Qty\npanel,490,490,5\n' >parts.csv
  printf 'Name,Length,Width,Qty\nrush,300,200,1\n' >rush.csv
  expect 0 "$hyperpack" solve parts.csv --sheet 1000x1000 --kerf 4 "${quickly[@]}" "$@" --output plan.json
  "$hyperpack" render plan.json --output plan.csv
}

# The number of the sheet that holds one panel.
last_sheet() { tail -n +2 plan.csv | cut -d, -f1 | sort | uniq -u; }

test_a_rush_part_joins_a_begun_sheet_but_not_a_closed_one() {
  local rules
  for rules in --mirror --guillotine --stages=3; do
    first_plan "$rules"
    expect 0 on_ranks 2 solve --from plan.json --keep all rush.csv "${quickly[@]}" --output more.json
    grep -qE '^sheets +2$' out
    contains more.json '"fixed": ['
    expect_valid more.json
  done
  expect 0 "$hyperpack" solve --from plan.json --closed 1-2 rush.csv "${quickly[@]}" --output more.json
  grep -qE '^sheets +3$' out
  expect 0 "$hyperpack" solve --from more.json "${quickly[@]}" --output again.json
  [[ $(grep -c '"closed": true' again.json) == 2 ]]
}

test_a_spoiled_part_is_cut_again() {
  first_plan
  expect 0 "$hyperpack" solve --from plan.json --keep all --recut panel:2 "${quickly[@]}" --output more.csv
  [[ $(grep -c panel more.csv) == 7 ]]
  grep -qE '^sheets +2$' out
}

test_an_edited_placement_is_pinned() {
  printf 'Name,Length,Width,Qty\nlid,300,200,1\nside,600,400,2\n' >parts.csv
  expect 0 "$hyperpack" solve parts.csv --sheet 1000x1000 "${quickly[@]}" --output plan.json
  sed -i -E 's/"part": "lid", [^}]*/"part": "lid", "x": 50, "y": 60, "rotation": 0/' plan.json
  expect 0 "$hyperpack" solve --from plan.json --pin lid "${quickly[@]}" --output pinned.json
  [[ $(grep -c '"part": "lid", "x": 50, "y": 60' pinned.json) == 2 ]]
  expect_valid pinned.json

  # A pinned part is still to be cut, until its sheet is kept. Pinning a part that is cut does not cut it twice.
  expect 0 "$hyperpack" render pinned.json --output pinned.dxf
  [[ $(grep -c FIXED pinned.dxf) == 0 ]]
  expect 0 "$hyperpack" solve --from pinned.json --keep 1 "${quickly[@]}" --output kept.json --output kept.dxf
  contains kept.dxf FIXED
  expect 0 "$hyperpack" solve --from kept.json --pin lid "${quickly[@]}" --output again.dxf
  cmp kept.dxf again.dxf


  sed -i 's/"x": 50, "y": 60/"x": 950, "y": 60/' plan.json
  expect 2 "$hyperpack" solve --from plan.json --pin lid
  contains err 'plan.json: fixed[0]: part "lid" at (950, 60) leaves the usable area'
}

test_more_time_goes_on_from_the_plan() {
  local letters=$root/jobs/pargas-jain/letters3.json before
  expect 0 "$hyperpack" solve "$letters" --max-evaluations 20000 --output plan.json
  before=$(statistic value plan.json)
  expect 0 "$hyperpack" solve --from plan.json --max-evaluations 1 --output plan.json
  (($(statistic value plan.json) <= before))
  grep -qE "\"history\": \[\[[0-9.]+, $before\]" plan.json
}

test_a_search_with_fixed_sheets_resumes() {
  first_plan
  local options=(--from plan.json --keep "$(last_sheet)" rush.csv --checkpoint saved --resume --output more.json)
  expect 0 "$hyperpack" solve "${options[@]}" --max-evaluations 10
  expect 0 "$hyperpack" solve "${options[@]}" --max-evaluations 500
  contains err "resuming from sheets 2"
  expect_valid more.json
}

test_bad_choices_are_refused() {
  local options
  first_plan
  for options in --keep=3 --keep=2-1 --closed=x --keep= --pin=none --recut=panel "--keep=1 --recut=panel:0"; do
    # shellcheck disable=SC2086 # the last has two words
    expect 2 "$hyperpack" solve --from plan.json $options
    expect_one_message
  done
  expect 2 "$hyperpack" solve parts.csv --sheet 1000x1000 --keep 1
  contains err "need --from"
  expect 2 "$hyperpack" solve --from parts.csv
  expect_one_message
}

test_a_stored_plan_keeps_its_machine_and_its_fixed_sheets() {
  local sample=$root/tests/samples/solution-machine-v3.json
  expect_valid "$sample"
  expect 0 "$hyperpack" render "$sample" --output again.json
  cmp "$sample" again.json
  expect 0 "$hyperpack" solve --from "$sample" "${quickly[@]}" --output more.json
  [[ $(sed '/"algorithm"/,$d' more.json) == "$(sed '/"algorithm"/,$d' "$sample")" ]]
}
