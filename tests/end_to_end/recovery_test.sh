# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# Real signals, killed and frozen ranks, and full disks.
letters=$root/jobs/pargas-jain/letters4.json
endless=(--algorithm pargas --pargas.iterations 2000000000 --pargas.stall 0 --pargas.convergence -1)
saving=(--checkpoint saved --checkpoint-every 0.01)

# A killed mpirun cannot remove its own files.
export TMPDIR=$PWD OMPI_MCA_btl_vader_backing_directory=$PWD

# start RANKS ARGUMENTS...: solves in the background, as the process $job. One rank needs no mpirun.
start() { start_command "$1" solve "${@:2}"; }

start_command() {
  local launcher=()
  (($1 == 1)) || launcher=(mpirun --oversubscribe -np "$1")
  "${launcher[@]}" "$hyperpack" "${@:2}" >out 2>err </dev/null &
  job=$!
}

has_ended() { ! kill -0 "$job" 2>/dev/null; }

# Leaves the job's exit status in $status.
finish() {
  await has_ended
  status=0
  wait "$job" || status=$?
}

# descendants_of PID: MPICH's ranks are children of a proxy, not of mpirun.
descendants_of() {
  local child
  for child in $(pgrep -P "$1" || true); do
    echo "$child"
    descendants_of "$child"
  done
}

pid_of_rank() {
  local pid
  for pid in $(descendants_of "$job"); do
    if grep -qszxE "(OMPI_COMM_WORLD|PMI)_RANK=$1" "/proc/$pid/environ"; then echo "$pid"; fi
  done
}

kill_every_rank() {
  # shellcheck disable=SC2046 # a word for each process
  kill -KILL $(descendants_of "$job") "$job" || true
  finish
} 2>/dev/null

# The search goes on from its checkpoint, and does not start afresh.
expect_to_resume() {
  expect 0 "$hyperpack" solve "$letters" "${endless[@]}" --checkpoint saved --resume --max-evaluations 1 --output next.json
  (($(statistic evaluations next.json) > 1)) || fail "the checkpoint held no progress"
  expect_valid next.json
}

# Waits until the checkpoint holds a plan.
await_progress() { await grep -qs 'lower bound' err; }

# expect_orderly_end SIGNAL
expect_orderly_end() {
  contains plan.json "\"stopped_by\": \"$1\""
  expect_valid plan.json
  expect_to_resume
  expect_same_outcome plan.json next.json
  rm saved plan.json err
}

test_each_signal_leaves_the_plan_and_a_checkpoint() {
  local signal
  for signal in INT TERM USR1; do
    start 1 "$letters" "${endless[@]}" --checkpoint saved --output plan.json
    await_progress
    kill -"$signal" "$job"
    finish
    ((status == 0)) || fail "status $status after SIG$signal"
    grep -q "^stopped by *SIG$signal" out
    expect_orderly_end "SIG$signal"
  done
}

test_signals_to_mpirun_or_to_one_worker() {
  local signal interrupt=INT
  # Open MPI's mpirun turns SIGINT into SIGTERM. It kills a second later, which is too soon for a loaded test machine.
  if has_open_mpi; then interrupt=TERM; fi
  export OMPI_MCA_odls_base_sigkill_timeout=3
  for signal in INT:$interrupt USR1:USR1; do
    start 3 "$letters" "${endless[@]}" --checkpoint saved --output plan.json
    await_progress
    kill -"${signal%:*}" "$job"
    finish
    expect_orderly_end "SIG${signal#*:}"
  done
  start 3 "$letters" "${endless[@]}" --checkpoint saved --output plan.json
  await_progress
  kill -TERM "$(pid_of_rank 2)"
  finish
  ((status == 0)) || fail "status $status"
  expect_orderly_end SIGTERM
}

test_sigkill_leaves_the_best_plan_so_far() {
  start 1 "$letters" "${endless[@]}" --output plan.json
  await test -e plan.json
  kill_every_rank
  contains plan.json '"stopped_by": "still running"'
  expect_valid plan.json
}

test_a_killed_rank_ends_the_job() {
  local rank
  for rank in 2 0; do
    start 3 "$letters" "${endless[@]}" "${saving[@]}"
    await_progress
    kill -KILL "$(pid_of_rank "$rank")"
    finish
    ((status != 0)) || fail "the job hid the loss of rank $rank"
    expect_to_resume
    rm saved err
  done
}

freeze() { kill -STOP "$(pid_of_rank "$1")"; }
thaw() { kill -CONT "$(pid_of_rank "$1")"; }

# expect_end_without RANK: the job ends well, and names the rank.
expect_end_without() {
  finish
  ((status == 0)) || fail "status $status"
  contains err "warning: rank $1 "
}

test_a_frozen_worker_does_not_outlast_the_time_limit() {
  start 3 "$letters" "${endless[@]}" --time-limit 4 --output plan.json
  await_progress
  freeze 2
  expect_end_without 2
  contains plan.json '"stopped_by": "time limit"'
  expect_valid plan.json
}

# Rank 0 opens its input once MPI has started, so a named pipe holds it there.
test_a_worker_may_freeze_before_it_is_ready() {
  mkfifo job.ini
  start 3 "$letters" --job job.ini "${endless[@]}" --time-limit 8 --output plan.json
  { freeze 1 && echo "seed = 1"; } >job.ini
  expect_end_without 1
  contains plan.json '"stopped_by": "time limit"'
  (($(statistic evaluations plan.json) > 0))
}

# Rank 2 would pass the set-up on to rank 3, which must make all the evaluations that rank 1 does not.
test_a_frozen_rank_does_not_cut_off_those_behind_it() {
  mkfifo job.ini
  start 4 "$letters" --job job.ini "${endless[@]}" --time-limit 2 --manager pure --output plan.json
  { freeze 1 && freeze 2 && echo "seed = 1"; } >job.ini
  expect_end_without 2
  ! grep "rank 3" err || fail "rank 3 was cut off"
  (($(statistic evaluations plan.json) > 0))
}

test_a_frozen_manager_of_a_subcube_costs_only_time() {
  "$hyperpack" generate shapes --parts 30 --kinds 6 --output shapes.json >out
  start 6 shapes.json --subcube 2 --time-limit 3 "${saving[@]}" --output plan.json
  await test -e saved
  freeze 2
  expect_end_without 2
  ! grep "rank [1345] " err || fail "another rank was lost with it"
  expect_valid plan.json
  expect 0 on_ranks 2 solve shapes.json --time-limit 0.2 --checkpoint saved --resume --output next.json
  (($(statistic evaluations next.json) >= $(statistic evaluations plan.json)))
}

test_frozen_workers_do_not_change_a_reproducible_search() {
  local options=("$letters" "${endless[@]}" --reproducible --max-evaluations 200000 --manager pure)
  expect 0 "$hyperpack" solve "${options[@]}" --output unbroken.json

  start 3 "${options[@]}" "${saving[@]}" --output all-frozen.json
  await test -e saved
  freeze 1
  freeze 2
  expect_end_without 1
  expect_same_outcome unbroken.json all-frozen.json

  rm saved
  start 3 "${options[@]}" "${saving[@]}" --output thawed.json
  await test -e saved
  freeze 2
  await grep -q 'rank 2 does not answer' err
  thaw 2
  expect_end_without 2
  contains err "rank 2 answers again"
  expect_same_outcome unbroken.json thawed.json
}

# Over TCP the body of a large message leaves only after rank 0 has asked for it. The worker offers its result while
# rank 0 is stopped, and is frozen before rank 0 asks.
test_a_batch_outlives_a_worker_that_freezes_within_a_message() {
  export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_eager_limit=1024 OMPI_MCA_btl_tcp_rndv_eager_limit=1024
  start_command 3 batch "$letters" "${endless[@]}" --seed 1-12 --time-limit 0.3 --manager pure --solutions plans \
    --output table.csv
  await grep -qs ',ok,' table.csv
  sleep 0.1
  freeze 0
  sleep 1
  freeze 1
  thaw 0
  expect_end_without 1
  [[ $(grep -c ',ok,' table.csv) == 12 ]] || fail "not one row for each run"
}

test_a_long_run_of_a_batch_is_not_taken_for_a_frozen_worker() {
  expect 0 on_ranks 2 batch "$letters" "${endless[@]}" --time-limit 8 --manager pure
  ! grep warning err || fail "a busy worker was given up"
}

# MPI cannot start with a transport that does not exist.
test_only_a_search_starts_mpi() {
  local words
  expect 0 "$hyperpack" solve "$letters" --max-evaluations 10 --output plan.json
  export OMPI_MCA_pml=missing MPIR_CVAR_CH4_NETMOD=missing
  for words in --version --help "solve --help" "verify plan.json" "render plan.json --output plan.svg"; do
    # shellcheck disable=SC2086 # they are words
    {
      "$hyperpack" $words >once
      expect 0 on_ranks 3 $words
    }
    cmp once out
  done
  expect 2 on_ranks 3 verify missing.json
  expect_one_message
  ! on_ranks 2 solve "$letters" --max-evaluations 10 &>err || fail "MPI started, so this test shows nothing"
}

# choose_short_search ALGORITHM INSTANCE: sets $options to a search that lasts a moment. Fails if there is nothing to search.
choose_short_search() {
  local evaluations
  options=("$2" --algorithm "$1" --reproducible --quiet)
  "$hyperpack" solve "${options[@]}" --time-limit 0.5 --output trial.json >out 2>err || return
  evaluations=$(statistic evaluations trial.json)
  options+=(--max-evaluations $((evaluations + 100)))
  # A search with slow evaluations may end itself before the limit, and still last long enough to be killed.
  ((evaluations > 100)) || [[ $(statistic stopped_by trial.json) == "time limit"* ]] ||
    [[ $evaluations != 1 && $(statistic search_seconds trial.json) != 0.0* ]]
}

has_saved_again() { [[ -e saved && ! saved -ef seen ]] || has_ended; }

# Kills the search until it ends, each time on another number of ranks. Counts the kills in $kills.
kill_and_resume() {
  local runs
  rm -f saved seen resumed.json
  for ((runs = 0; ; ++runs)); do
    start $((++launches % 3 + 1)) "${options[@]}" "${saving[@]}" --resume --output resumed.json
    ((runs < 3)) || break
    await has_saved_again
    sleep "0.0$((RANDOM % 10))$((RANDOM % 10))"
    kill_every_rank
    ((status == 0 || status == 128 + 9)) || fail "status $status"
    [[ -e resumed.json && $(statistic stopped_by resumed.json) != "still running" ]] || ((++kills))
    ln -f saved seen
  done
  finish
  ((status == 0)) || fail "status $status"
}

test_every_search_survives_sigkill() {
  local algorithm instance options kills tries launches=0
  local -A searches
  "$hyperpack" generate class --class 7 --parts 200 --output sheets.json
  rectangles_on_a_strip 200 >strip.json
  "$hyperpack" generate shop --parts 150 --kinds 6 --shaped 100 --output shapes.json
  puzzle_with_no_solution >puzzle.json
  for algorithm in $("$hyperpack" algorithms | sed -nE 's/^([a-z0-9-]+):.*/\1/p'); do
    for instance in "$letters" sheets.json strip.json shapes.json puzzle.json; do
      choose_short_search "$algorithm" "$instance" || continue
      expect 0 "$hyperpack" solve "${options[@]}" --output unbroken.json
      for ((kills = 0, tries = 0; kills < 2; ++tries)); do
        ((tries < 20)) || fail "${options[*]} always ends before it is killed"
        kill_and_resume
        [[ $(outcome unbroken.json) == "$(outcome resumed.json)" ]] || fail "the kills changed ${options[*]}"
      done
      echo "$algorithm on ${instance##*/}: killed $kills times, $(statistic evaluations resumed.json) evaluations"
      searches[$algorithm]=tried
      [[ $algorithm == auto ]] || break # which has another search for each kind of problem
    done
    # A routine that makes one plan has nothing to resume. Every other algorithm must have been killed.
    [[ -v searches[$algorithm] ]] || ends_by_itself_at_once "$algorithm" || fail "no instance suits $algorithm"
  done
}

ends_by_itself_at_once() {
  [[ " bfdh ffdh nfdh blf tp fc ad lgf lgfi lgfi-of clusters " == *" $1 "* ]]
}

# Its area is that of whole sheets, so exact-fit goes on for long.
puzzle_with_no_solution() {
  local part parts=()
  for ((part = 1; part <= 14; ++part)); do
    parts+=("{\"id\": \"$part\", \"outline\": [[0,0],[$((part + 2)),0],[0,$((part % 5 * 2 + 4))]], \"quantity\": 60}")
  done
  (IFS=, && echo "{\"sheets\": [{\"id\": \"s\", \"width\": 30, \"height\": 2}, {\"id\": \"t\", \"width\": 31, \"height\": 29}], \"parts\": [${parts[*]}]}")
}

rectangles_on_a_strip() {
  local part parts=()
  for ((part = 1; part <= $1; ++part)); do
    parts+=("{\"id\": \"$part\", \"width\": $((part * 37 % 83 + 9)), \"height\": $((part * 53 % 71 + 7))}")
  done
  (IFS=, && echo "{\"strip\": {\"width\": 211}, \"parts\": [${parts[*]}]}")
}

# expect_refusal FILE CAUSE ARGUMENTS...
expect_refusal() {
  cp "$1" before
  expect 2 "$hyperpack" solve --checkpoint "$1" "${@:3}"
  expect_one_message
  contains err "$1: $2"
  cmp "$1" before
}

test_a_checkpoint_that_does_not_fit_is_refused_and_kept() {
  local same=("$letters" --algorithm pargas --resume)
  expect 0 "$hyperpack" solve "${same[@]}" --checkpoint saved --max-evaluations 500
  head -c -1 saved >short
  expect_refusal short "the checkpoint is cut short" "${same[@]}"
  sed 's/letters4/letters5/' saved >damaged
  expect_refusal damaged "the checkpoint is damaged" "${same[@]}"
  sed '2s/^./\x09/' saved >newer
  expect_refusal newer "the checkpoint has format 9" "${same[@]}"
  echo "my notes" >notes
  expect_refusal notes "this is not a checkpoint" "$letters"
  expect_refusal saved "the checkpoint belongs to another instance" "${letters/4.json/3.json}" --algorithm pargas
  expect_refusal saved "the checkpoint belongs to another instance" "${same[@]}" --no-rotate
  expect_refusal saved "the checkpoint belongs to algorithm pargas" "$letters" --resume
  expect_refusal saved "the checkpoint was made with --seed 1" "${same[@]}" --seed 2
  expect_refusal saved "the checkpoint was made with --pargas.bias 2" "${same[@]}" --pargas.bias 3
  expect 2 on_ranks 3 solve "${same[@]}" --checkpoint short
  expect_one_message
}

test_an_unwritable_file_is_found_before_the_search() {
  expect 1 "$hyperpack" solve "$letters" "${endless[@]}" --output missing/plan.json
  contains err "missing/plan.json: cannot write"
  expect 1 on_ranks 2 solve "$letters" "${endless[@]}" --checkpoint missing/saved
  contains err "missing/saved: cannot write"
  expect_one_message
}

test_a_full_disk_never_replaces_a_good_file() {
  unshare --map-root-user --mount true || skip "a small file system needs a mount namespace, which is not allowed here"
  again_under fill_a_disk unshare --map-root-user --mount
}

fill_a_disk() {
  local files=(--checkpoint disk/saved --checkpoint-every 0.01 --resume --output disk/plan.json)
  mkdir disk
  mount -t tmpfs -o size=1m tmpfs disk
  expect 0 "$hyperpack" solve "$letters" "${endless[@]}" "${files[@]}" --max-evaluations 500
  cp -r disk good
  head -c 1M /dev/zero >disk/ballast 2>/dev/null || true

  start 1 "$letters" "${endless[@]}" "${files[@]}" --output elsewhere.json
  await grep -qs 'No space left on device; the search goes on' err
  kill -TERM "$job"
  finish
  ((status == 1)) || fail "status $status"
  expect_one_message
  expect_valid elsewhere.json
  diff -r --exclude ballast good disk

  # The log is on the full disk too, and then room is made.
  "$hyperpack" solve "$letters" "${endless[@]}" "${files[@]}" --output later.json >disk/log 2>&1 &
  job=$!
  await test -e later.json
  rm disk/ballast
  kill -TERM "$job"
  finish
  ((status == 0)) || fail "status $status"
  contains disk/plan.json SIGTERM
  umount disk
}

test_a_lost_terminal_does_not_cost_the_plan() {
  mkfifo pipe
  env --default-signal "$hyperpack" solve "$letters" "${endless[@]}" --checkpoint saved --output plan.json >pipe 2>&1 &
  job=$!
  head -n 1 pipe >err
  kill -HUP "$job"
  finish
  expect_orderly_end SIGHUP
}

# The sample was left by a run of these options that was killed with tasks in flight. Users keep such files.
test_a_checkpoint_of_format_1_is_resumed() {
  local options=("$root/jobs/pargas-jain/letters1.json" --algorithm pargas --reproducible --max-evaluations 60000
    --pargas.population 20 --pargas.iterations 5000 --pargas.stall 0 --pargas.convergence -1 --seed 3)
  cp "$root/tests/samples/pargas-v1.checkpoint" saved
  expect 0 "$hyperpack" solve "${options[@]}" --checkpoint saved --resume --output resumed.json
  contains err "note: resuming from length"
  expect 0 "$hyperpack" solve "${options[@]}" --output unbroken.json
  expect_same_outcome unbroken.json resumed.json
}

# Each sample holds one search's state after 1,000 evaluations, in the layout that format 1 gave it.
test_every_search_resumes_its_state_of_format_1() {
  local name input options
  while read -r name input options; do
    cp "$root/tests/samples/$name-v1.checkpoint" saved
    # shellcheck disable=SC2086 # the options are words
    expect 0 "$hyperpack" solve "$root/$input" $options --max-evaluations 2000 --checkpoint saved --resume \
      --output resumed.json </dev/null
    contains err "note: resuming from"
    expect 0 "$hyperpack" verify resumed.json </dev/null
  done <<'SAMPLES'
auto-sheets tests/samples/impurities.json --sheet 200x300
auto-strip jobs/dorband/rectangles25.json --strip 23
auto-figures jobs/pargas-jain/letters3.json
mxga tests/samples/impurities.json --sheet 200x300 --algorithm mxga --mxga.population 4
sga tests/samples/impurities.json --sheet 200x300 --algorithm sga --sga.population 4
uts tests/samples/impurities.json --sheet 200x300 --algorithm uts
rdm tests/samples/impurities.json --sheet 200x300 --algorithm rdm
gsa jobs/dorband/rectangles25.json --algorithm gsa --gsa.side 3
otree-sa tests/samples/impurities.json --algorithm otree-sa
SAMPLES
}
