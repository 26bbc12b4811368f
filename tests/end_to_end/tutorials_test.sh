# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# Runs the commands of each tutorial as they are written, in a folder that looks like a built checkout.

# follow PAGE [COMMAND...]: runs each block of shell code, and the command after each.
follow() {
  local block
  mkdir build
  ln -s "$hyperpack" build/hyperpack
  cp -r "$root/jobs" "$root/cluster-scripts" .
  awk '/^```/ { file = $0 == "```sh" ? sprintf("block-%02d", ++count) : ""; next } file { print > file }' "$root/docs/tutorials/$1"
  for block in block-*; do
    expect 0 bash -e "$block"
    cat out >>printed
    "${@:2}"
  done
}

test_laser() {
  follow laser.md
  [[ -s day/monday-2.dxf && -s day/left.remnants.dxf ]]
  contains day/monday.quote.csv "Harbour Works"
  contains day/noon-2.dxf FIXED
  expect_valid day/noon.json
  grep -qE '^cost +0$' out || fail "Tuesday takes a new sheet"
}

test_panel_saw() {
  follow panel-saw.md
  [[ $(statistic value saw/final.json) == "$(statistic value saw/kitchen.json)" ]]
  grep -qE '^cost +0$' out || fail "the next job takes a new board"
}

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

test_research() { again_under research "$root/cluster-scripts/trial-slurm" --nodes 2; }
research() {
  export OMPI_MCA_rmaps_base_oversubscribe=1 # the test may have a single core
  follow research.md await queue_is_empty
  contains printed "paired by instance"
  contains trial/cluster-plan.json '"nodes": 2,'
  [[ $(cut -d, -f15-17 trial/study/scaling.csv | xargs) == "nodes,ranks_per_node,cores 1,2,2 2,2,4" ]]
  contains trial/figure.svg "Seconds to reach length 155"
}
