# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# Runs the commands of the README and the tutorials as they are written, in a folder that looks like a built checkout.

make_checkout() {
  mkdir build
  ln -s "$hyperpack" build/hyperpack
  cp -r "$root/jobs" "$root/cluster-scripts" "$root/run" "$root/run-tests" .
}

# split_blocks PAGE LANGUAGE: writes each such block of code to a file LANGUAGE-NN.
split_blocks() {
  awk -v language="$2" '/^```/ { file = $0 == "```" language ? sprintf("%s-%02d", language, ++count) : ""; next }
    file { print > file }' "$root/$1"
}

# follow TUTORIAL [COMMAND...]: runs each block of shell code, and the command after each.
follow() {
  local block
  make_checkout
  split_blocks "docs/tutorials/$1" sh
  for block in sh-*; do
    expect 0 bash -e "$block"
    cat out >>printed
    "${@:2}"
  done
}

# This test is itself run by ./run-tests, so stand-ins take the place of the build, the tests and the package manager.
test_readme() {
  local tool
  make_checkout
  mkdir tools
  for tool in cmake ctest; do printf '#!/bin/sh\necho %s "$@"\n' $tool >tools/$tool; done
  printf '#!/bin/sh\necho installed\n' >tools/dpkg-query
  chmod +x tools/*

  split_blocks README.md sh
  expect 0 env PATH="$PWD/tools:$PATH" bash -ec "$(cat sh-*)"
  contains out "ctest --test-dir build"
  [[ -s build/example/kitchen.html && -s build/example/letters.svg ]]
  contains plan.html Shelf

  use_python_package
  split_blocks README.md python
  expect 0 python3 python-01
  [[ $(<out) == "4 sheets" ]]
}

test_library_page() {
  make_checkout
  split_blocks docs/library.md cpp
  cmp cpp-01 "$root/tests/package/example.cpp" # which package_test builds and runs
  split_blocks docs/library.md sh
  expect 0 env PATH="$PWD/build:$PATH" bash -e sh-01
  contains <(tail -n 1 out) '"kind": "length", "value": 12,'

  use_python_package
  split_blocks docs/library.md python
  expect 0 python3 python-01
  contains out "'part': "
  [[ -s plan.dxf ]]
}

test_every_link_leads_somewhere() {
  local page link target
  while read -r page; do
    while read -r link; do
      target=${page%/*}/${link%%#*}
      [[ $link != \#* ]] || target=$page
      [[ -e $target ]] || fail "$page: there is no $link"
      [[ $link == *\#* ]] || continue
      sed -nE 's/^#+ //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' >anchors
      grep -qxF -- "${link#*#}" anchors || fail "$page: no heading for $link"
    done < <(awk '/^```/ { in_code = !in_code } !in_code' "$page" | grep -oE '\]\([^):]+\)' | sed 's/^](//; s/)$//')
  done < <(find "$root/README.md" "$root/docs" -name '*.md')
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
