# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

header_bytes=37
pargas_run=("$root/jobs/pargas-jain/letters1.json" --algorithm pargas --reproducible --max-evaluations 60000
  --pargas.population 20 --pargas.iterations 5000 --pargas.stall 0 --pargas.convergence -1 --seed 3)

# little_endian NUMBER BYTES
little_endian() {
  local i
  for ((i = 0; i < $2; i++)); do printf '%b' "\\x$(printf %02x $(($1 >> 8 * i & 255)))"; done
}

# overwrite FILE OFFSET: with the standard input.
overwrite() { dd of="$1" bs=1 seek="$2" conv=notrunc status=none; }

# Gives a changed checkpoint its right checksum and size. A gzip stream's last 8 bytes begin with the same CRC-32.
reseal() {
  tail -c +$((header_bytes + 1)) "$1" >body
  gzip -c body | tail -c 8 >trailer
  { head -c 4 trailer && little_endian "$(stat -c %s body)" 8; } | overwrite "$1" $((header_bytes - 12))
}

# Where the search's version lies in a checkpoint of pargas: after the last mention of its name. Its size follows.
version_offset() { echo $(($(grep -abo pargas "$1" | tail -n 1 | cut -d: -f1) + 6)); }

# expect_refused MESSAGE ARGUMENTS...: on one rank and on several, the file "saved" is named and left as it was.
expect_refused() {
  local ranks
  cp saved before
  for ranks in 1 3; do
    expect 2 on_ranks "$ranks" solve "${@:2}" --checkpoint saved --resume --output plan.json
    expect_one_message
    contains err "saved: $1"
    cmp saved before
    [[ ! -e plan.json ]] || fail "a plan was written"
  done
}

test_pargas_goes_on_from_format_2_as_if_unbroken() {
  cp "$root/tests/samples/pargas-v2.checkpoint" saved
  expect 0 on_ranks 3 solve "${pargas_run[@]}" --checkpoint saved --resume --output resumed.json
  contains err "note: resuming from length"
  ! grep -q "starts again" err || fail "the population was dropped"
  expect 0 "$hyperpack" solve "${pargas_run[@]}" --output unbroken.json
  expect_same_outcome unbroken.json resumed.json
}

# Whether auto goes on or starts again depends on its version today; what it had reached is kept either way.
test_auto_resumes_from_format_2() {
  cp "$root/tests/samples/auto-v2.checkpoint" saved
  expect 0 "$hyperpack" solve "$root/jobs/pargas-jain/letters3.json" --max-evaluations 4000 --checkpoint saved --resume \
    --output resumed.json
  contains err "note: resuming from length 52, lower bound 45, 3000 evaluations"
  contains resumed.json '"seed": 7'
  [[ $(statistic evaluations resumed.json) == 4000 ]] || fail "the count was lost"
  expect_valid resumed.json
}

test_a_checkpoint_of_format_1_is_rewritten_in_format_3() {
  local options=("$root/jobs/pargas-jain/letters3.json" --checkpoint saved --resume)
  cp "$root/tests/samples/auto-figures-v1.checkpoint" saved
  expect 0 "$hyperpack" solve "${options[@]}" --max-evaluations 1500
  contains err "note: resuming from length 50, lower bound 45, 1000 evaluations"
  contains err "note: auto has changed since this checkpoint, and starts again from its best plan"
  (($(od -An -tu1 -j21 -N1 saved) == 3)) || fail "not format 3"
  expect 0 "$hyperpack" solve "${options[@]}" --max-evaluations 2000
  contains err "1500 evaluations"
  ! grep -q "starts again" err || fail "the new state was dropped"
}

test_a_search_of_another_version_starts_again_and_says_so() {
  cp "$root/tests/samples/pargas-v2.checkpoint" saved
  little_endian 99 4 | overwrite saved "$(version_offset saved)"
  reseal saved
  expect 0 "$hyperpack" solve "${pargas_run[@]}" --checkpoint saved --resume --output resumed.json
  contains err "note: resuming from length 39"
  contains err "note: pargas has changed since this checkpoint, and starts again from its best plan"
  expect_valid resumed.json
}

test_an_invalid_plan_with_a_right_checksum_is_refused() {
  echo '{"strip": {"width": 9}, "rotate": false, "parts": [{"id": "a", "width": 4, "height": 7, "quantity": 2}]}' >in.json
  expect 0 "$hyperpack" solve in.json --max-evaluations 100 --checkpoint saved
  # The parts lie side by side, and no longer can once they are wider.
  LC_ALL=C sed -i 's/"width": 4/"width": 5/' in.json saved
  reseal saved
  expect_refused "the checkpoint's plan is invalid" in.json
}

test_a_search_state_cut_short_with_a_right_checksum_is_refused() {
  local size_offset
  cp "$root/tests/samples/pargas-v2.checkpoint" saved
  size_offset=$(($(version_offset saved) + 4))
  truncate -s $((size_offset + 4 + 100)) saved
  little_endian 100 4 | overwrite saved "$size_offset"
  reseal saved
  expect_refused "the data is cut short" "${pargas_run[@]}"
}

test_a_later_format_is_refused() {
  cp "$root/tests/samples/pargas-v2.checkpoint" saved
  little_endian 200 4 | overwrite saved 21
  expect_refused "the checkpoint has format 200" "${pargas_run[@]}"
}

test_patterns_refuses_ordered_sheets_before_it_makes_a_checkpoint() {
  echo '{"ordered": true, "sheets": [{"id": "s", "width": 9, "height": 9, "quantity": 2}],
    "parts": [{"id": "a", "width": 4, "height": 7, "quantity": 2}]}' >in.json
  expect 2 "$hyperpack" solve in.json --algorithm patterns --checkpoint saved
  expect_one_message
  contains err "algorithm patterns does not take ordered sheets; use auto"
  [[ ! -e saved ]] || fail "a checkpoint was written"
}
