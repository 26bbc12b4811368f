# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# Drives --json and the Python package from the programs in tests/programs.

run_tests() { expect 0 env PYTHONDONTWRITEBYTECODE=1 python3 "$root/tests/programs/$1" "${@:2}"; }

test_json_events() {
  command -v python3 >/dev/null || skip "python3 is missing"
  run_tests events.py
}

test_python_on_one_rank() { use_python_package && run_tests package.py OneRank; }
test_python_on_several_ranks() { use_python_package && run_tests package.py SeveralRanks; }
test_python_inputs() { use_python_package && run_tests package.py Inputs; }
test_python_as_a_guest() { use_python_package && run_tests package.py Guest; }

test_a_program_with_a_decimal_comma_reads_the_same_numbers() {
  use_python_package
  localedef --inputfile=de_DE --charmap=UTF-8 "$PWD/de_DE.UTF-8" 2>/dev/null || skip "the package locales is missing"
  LOCPATH=$PWD run_tests package.py Locale
}

test_plans_pass_through_pipes() {
  "$hyperpack" solve - --sheet 96x48 --output plan.json <"$root/jobs/workshop/bookcase.csv" >/dev/null
  "$hyperpack" verify - <plan.json >out
  contains out "valid: sheets 1"
  "$hyperpack" render - --output plan.svg <plan.json
  contains plan.svg "standard input"
  expect 2 "$hyperpack" verify -
  contains err "standard input: the file is empty"
}
