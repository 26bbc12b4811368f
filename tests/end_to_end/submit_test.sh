# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# cluster-scripts/submit and scale on a real, throwaway Slurm, and against a stand-in for PBS's qsub.

# shellcheck disable=SC2016 # it must reach the job unexpanded
awkward='it'\''s a "job" $(touch ran) *'
job_file="$awkward/$awkward.ini"

submit() { "$root/cluster-scripts/submit" --program "$hyperpack" "$@"; }

# Makes a job file that only a limit ends, and moves to a folder with an awkward name.
prepare_job() {
  mkdir -p "$awkward/$awkward"
  cd "$awkward" || exit
  cp "$root/jobs/pargas-jain/letters4.json" "$awkward"
  { echo 'output = plan.json' && cat "$root/jobs/pargas-jain/scaling.ini"; } >"$job_file"
  plan=$awkward/plan.json
}

# searched_in LOG RUN: the log shows progress from that run of the job.
searched_in() {
  [[ -e $1 ]] && awk -v run="$2" '/^note: resuming/ { --run } run <= 1 && /^ +[0-9.]+ s / { seen = 1 } END { exit !seen }' "$1"
}

has_left() { [[ -z $(squeue --noheader --job "$1" 2>/dev/null) ]]; }
expect_state() { [[ $(scontrol show job "$1") == *"JobState=$2"*"Restarts=$3"* ]] || fail "$(scontrol show job "$1")"; }
on_slurm() { again_under "$1" "$root/cluster-scripts/trial-slurm" --nodes 2; }

test_slurm_runs_a_two_node_job() { on_slurm two_node_job; }
two_node_job() {
  local launcher id options=(--reproducible --max-evaluations 20000)
  prepare_job
  expect 0 "$hyperpack" solve --job "$job_file" "${options[@]}" --output alone.json
  for launcher in srun mpirun; do
    id=$(submit --nodes 2 --tasks-per-node 2 --time 10 --queue normal --launcher "$launcher" --requeue 1 "$job_file" -- "${options[@]}")
    await has_left "$id"
    expect_state "$id" COMPLETED 0
    [[ $(scontrol show job "$id") == *"NodeList=node[1-2]"* ]]
    contains "$plan" '"ranks": 4'
    expect_same_outcome alone.json "$plan"
    rm "$plan"
  done
  [[ ! -e ran ]]
  expect 0 srun --nodes 2 "$hyperpack" --version
  contains err "each task runs alone"
}

test_slurm_job_is_warned_requeued_and_resumed() { on_slurm warned_job; }
warned_job() {
  local id first
  prepare_job
  id=$(submit --nodes 2 --time 10 --name long --requeue 1 "$job_file")
  await searched_in "long-$id.log" 1
  scancel --batch --signal USR1 "$id"
  await grep -q 'Going back to the queue' "long-$id.log"
  first=$(sed -nE 's/^evaluations +([0-9]+).*/\1/p' "long-$id.log")
  await searched_in "long-$id.log" 2
  grep -q "^note: resuming from .* $first evaluations" "long-$id.log"
  scancel --batch --signal USR1 "$id"
  await has_left "$id"
  expect_state "$id" COMPLETED 1
  contains "$plan" '"stopped_by": "SIGUSR1"'
  (($(statistic evaluations "$plan") >= first))
  expect_valid "$plan"
}

test_slurm_job_returns_after_preemption_but_not_after_scancel() { on_slurm preempted_job; }
preempted_job() {
  local id
  prepare_job
  id=$(submit --nodes 2 --tasks-per-node 2 --time 10 --name long --requeue 5 "$job_file")
  await searched_in "long-$id.log" 1
  expect 0 srun --partition urgent --nodes 2 true
  await searched_in "long-$id.log" 2
  rm -f "$plan"
  scancel "$id"
  await has_left "$id"
  expect_state "$id" CANCELLED 1
  contains "$plan" '"stopped_by": "SIG'
}

test_slurm_job_under_mpirun_returns_after_preemption() { on_slurm preempted_mpirun_job; }
preempted_mpirun_job() {
  local id
  prepare_job
  id=$(submit --nodes 2 --tasks-per-node 2 --time 10 --name long --launcher mpirun --requeue 1 "$job_file")
  await searched_in "long-$id.log" 1
  expect 0 srun --partition urgent --nodes 2 true
  await searched_in "long-$id.log" 2
}

test_slurm_job_starts_again_once_after_a_crash_at_start() {
  require_open_mpi "the crash is one of Open MPI under PMIx"
  on_slurm job_that_crashes_at_start
}
job_that_crashes_at_start() {
  local id crashes
  prepare_job
  cat >crashing <<END
#!/bin/bash
if ((SLURM_PROCID == 1 && SLURM_STEP_ID < \$(<crashes))); then kill -SEGV \$\$; fi
exec ${hyperpack@Q} "\$@"
END
  chmod +x crashing
  for crashes in 1 2; do
    echo "$crashes" >crashes
    id=$(submit --program crashing --nodes 2 --time 10 --name short "$job_file" -- --max-evaluations 200)
    await has_left "$id"
    [[ $(grep -c 'starting once more' "short-$id.log") == 1 ]] || fail "not started once more"
    if ((crashes == 1)); then expect_state "$id" COMPLETED 0; else expect_state "$id" FAILED 0; fi
  done
  expect_valid "$plan"
}

# signal_rank_1 SIGNAL: the cluster has a process namespace of its own, so only its ranks are seen.
signal_rank_1() {
  local pid
  for pid in $(pgrep -x hyperpack); do
    if grep -qzxE "PMIX?_RANK=1" "/proc/$pid/environ"; then kill -"$1" "$pid"; fi
  done
}

test_slurm_job_ends_when_a_worker_is_killed() { on_slurm job_that_loses_a_worker; }
job_that_loses_a_worker() {
  local launcher id
  prepare_job
  for launcher in srun mpirun; do
    id=$(submit --nodes 2 --time 10 --name long --launcher "$launcher" --requeue 1 "$job_file" -- \
      --checkpoint saved --checkpoint-every 0.1)
    await searched_in "long-$id.log" 1
    await test -e saved
    signal_rank_1 KILL
    await has_left "$id"
    expect_state "$id" FAILED 0
    expect 0 "$hyperpack" solve --job "$job_file" --checkpoint saved --resume --max-evaluations 1
    contains err "note: resuming from"
    rm saved
  done
}

test_slurm_job_with_a_frozen_worker_writes_its_plan_and_returns() { on_slurm job_with_a_frozen_worker; }
job_with_a_frozen_worker() {
  local id
  prepare_job
  id=$(submit --nodes 2 --time 10 --margin 595 --name long --directive --signal=B:USR1@1 --requeue 1 "$job_file")
  await searched_in "long-$id.log" 1
  signal_rank_1 STOP
  await grep -q 'Going back to the queue' "long-$id.log"
  contains "long-$id.log" "warning: rank 1 "
  contains "$plan" '"stopped_by": "time limit"'
  expect_valid "$plan"
}

test_slurm_step_runs_other_commands_without_mpi() { on_slurm commands_in_a_step; }
commands_in_a_step() {
  export OMPI_MCA_pml=missing # MPI cannot start with this
  expect 0 srun --mpi=pmix --nodes 2 "$hyperpack" --version
  [[ $(grep -c '^hyperpack ' out) == 1 ]] || fail "not once for the step"
  # shellcheck disable=SC2016 # for the shell of each task
  expect 0 srun --mpi=pmix --nodes 2 bash -c '"$0" --version && "$0" --version && true' "$hyperpack"
  [[ $(grep -c '^hyperpack ' out) == 4 ]] || fail "not once for each command of each task"
}

test_slurm_runs_a_scaling_study() { on_slurm study_job; }
study_job() {
  local id
  prepare_job
  id=$("$root/cluster-scripts/scale" --program "$hyperpack" --scheduler slurm --nodes 1,2 --tasks-per-node 2 \
    --evaluations 5000 --seconds 0 --repeats 1 study -- --job "$job_file")
  await has_left "$id"
  expect_state "$id" COMPLETED 0
  [[ $(cut -d, -f1,4 study/scaling.csv | xargs) == "ranks,evaluations 2,5000 4,5000" ]]
}

test_slurm_array_gives_each_member_a_seed_and_files() { on_slurm array_job; }
array_job() {
  local id index options=(--reproducible --max-evaluations 2000)
  prepare_job
  id=$(submit --array 2,5-6 --mem 1M --time 10 --name many "$job_file" -- "${options[@]}")
  await has_left "$id"
  for index in 2 5 6; do
    expect 0 "$hyperpack" solve --job "$job_file" "${options[@]}" --seed "$index" --output "alone-$index.json"
    expect_same_outcome "alone-$index.json" "$awkward/plan-$index.json"
    contains "many-$id-$index.log" "stopped by"
    [[ -s many-$id-$index.checkpoint ]]
  done
  [[ ! -e $plan && $(outcome alone-2.json) != "$(outcome alone-5.json)" ]]
}

test_slurm_array_member_returns_alone() { on_slurm returning_member; }
returning_member() {
  local id
  prepare_job
  id=$(submit --array 1-2 --time 10 --name many --requeue 2 "$job_file")
  await searched_in "many-$id-1.log" 1
  await searched_in "many-$id-2.log" 1
  touch "many-$id-2.requeue" # the last member has the id of the array
  await searched_in "many-$id-2.log" 2
  touch "many-$id-"{1,2}.stop
  await has_left "$id"
  expect_state "${id}_1" COMPLETED 0
  expect_state "${id}_2" COMPLETED 1
}

# placement SCRIPT RANKS...: for each count, a line of the nodes of ranks 0, 1 and so on, as the job script would launch them.
placement() {
  # shellcheck disable=SC2016 # for the shell of each rank
  printf '#!/bin/sh\necho "${PMIX_RANK:-$PMI_RANK} ${imitated_host:-$(hostname)}"\n' >where
  chmod +x where
  sed '/^run_\(job\|study\)$/d' "$1"
  # shellcheck disable=SC2016 # for the job
  echo 'program=./where; for n in '"${*:2}"'; do command_for $n; "${launch[@]}" | sort -n | cut -d" " -f2 | xargs; done >placed'
}

test_slurm_ranks_fill_the_nodes_in_order() {
  again_under filled_nodes "$root/cluster-scripts/trial-slurm" --nodes 3 --cpus 4
}
filled_nodes() {
  local launcher
  prepare_job
  for launcher in srun mpirun; do
    expect 0 submit --dry-run --nodes 3 --tasks-per-node 3 --directive --exclusive --launcher "$launcher" "$job_file"
    await has_left "$(placement out 2 4 6 | sbatch --parsable)"
    [[ $(paste -sd, placed) == "node1 node1,node1 node1 node1 node2,node1 node1 node1 node2 node2 node2" ]] ||
      fail "$launcher: $(<placed)"
  done
}

# A stand-in for PBS. qsub only queues, refuses a call from a job, and takes at most five jobs.
imitate_pbs() {
  pbs=$PWD/pbs
  mkdir pbs
  printf 'localhost\n%.0s' 1 2 3 >pbs/nodes
  cat >pbs/qsub <<'END'
#!/bin/bash
[[ $1 != --version ]] || exec echo "pbs_version = 22"
[[ -z $PBS_JOBID ]] || { echo "qsub: Bad UID for job execution" >&2 && exit 1; }
cd "$(dirname "$0")" || exit
echo >>jobs
id=$(wc -l <jobs)
((id <= 5)) || { echo "qsub: would exceed the queue's limit" >&2 && exit 1; }
cat >"$id.sh"
echo "$*" >"$id.options"
echo "$id.server"
END
  cat >pbs/qrls <<'END'
#!/bin/bash
sed -i s/^-h// "$(dirname "$0")/${1%.server}.options"
END
  cat >pbs/qdel <<'END'
#!/bin/bash
for id; do rm "$(dirname "$0")/${id%.server}.sh" && echo "$id" >>"$(dirname "$0")/deleted"; done
END
  printf '#!/bin/sh\necho "module $*"\n' >pbs/module
  chmod +x pbs/{qsub,qrls,qdel,module}
  PATH=$pbs:$PATH
}

# Runs the queued jobs as PBS would: in another folder, with a node file, and only if their dependency is met.
run_pbs_queue() (
  local id options status=0
  cd "$pbs" || exit
  for ((id = 1; id <= $(wc -l <./jobs); ++id)); do
    options=$(<"$id.options")
    [[ -z $options || ($options == "-W depend=afternotok:$((id - 1)).server" && $status != 0) ]] || break
    PBS_JOBID=$id.server PBS_NODEFILE=$PWD/nodes bash "$PWD/$id.sh" >"$id.log" 2>&1 &
    echo $! >"$id.pid"
    wait $! && status=0 || status=$?
    echo "$status" >>statuses
  done
)

test_pbs_job_uses_the_node_file_and_its_successor_goes_on_until_qdel() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler openpbs --tasks-per-node 3 --module gcc/12 --module openmpi --requeue 3 "$job_file"
  [[ $(<out) == 1.server ]]
  contains err "2.server 3.server 4.server"
  run_pbs_queue &
  await searched_in "$pbs/1.log" 1
  kill -USR1 "$(<"$pbs/1.pid")"
  await searched_in "$pbs/2.log" 2
  kill -TERM "$(<"$pbs/2.pid")" # as qdel does
  wait $!
  contains "$pbs/1.log" "module load gcc/12 openmpi"
  contains "$plan" '"ranks": 3'
  expect_valid "$plan"
  [[ $(xargs <"$pbs/statuses") == "75 0" && ! -e ran ]]
}

test_a_job_that_runs_out_of_time_goes_on_in_the_next() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler torque --time 10 --margin 599 --name long --requeue 1 "$job_file"
  run_pbs_queue
  grep -q '^stopped by *time limit' "$pbs/1.log"
  contains "$pbs/2.log" "note: resuming from"
  [[ $(xargs <"$pbs/statuses") == "75 0" && ! -e long-1.next ]]
}

test_pbs_successors_do_not_repeat_a_job_that_failed() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler openpbs --no-check --requeue 3 "$job_file" -- --seed none
  run_pbs_queue
  contains "$pbs/2.log" "nothing to continue"
  [[ $(xargs <"$pbs/statuses") == "2 0" ]]
}

test_pbs_job_returns_or_stops_when_a_file_asks_for_it() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler openpbs --tasks-per-node 2 --name long --requeue 3 "$job_file"
  run_pbs_queue &
  await searched_in "$pbs/1.log" 1
  touch long-1.requeue
  await searched_in "$pbs/2.log" 2
  touch long-1.stop
  wait $!
  contains "$plan" '"stopped_by": "SIGUSR1"'
  [[ $(xargs <"$pbs/statuses") == "75 0" && $(echo long-*) == long-1.checkpoint ]]
}

test_pbs_job_that_is_stopped_in_the_queue_ends_its_chain() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler openpbs --name long --requeue 1 "$job_file"
  touch long-1.stop
  run_pbs_queue
  contains "$pbs/1.log" "the search does not start"
  [[ $(<"$pbs/statuses") == 0 && ! -e $plan && ! -e long-1.stop ]]
}

# qdel_while_saving_takes SECONDS: SIGTERM goes to every process of the job. Rank 0 is held up, as by a large plan.
qdel_while_saving_takes() {
  local job rank_0
  cat >telling <<END
#!/bin/bash
echo \$\$ >"rank-\${PMIX_RANK:-\$PMI_RANK}"
exec ${hyperpack@Q} "\$@"
END
  chmod +x telling
  expect 0 submit --program telling --scheduler openpbs --tasks-per-node 2 --name long --requeue 1 "$job_file"
  PBS_JOBID=1.server PBS_NODEFILE=$pbs/nodes setsid bash "$pbs/1.sh" >1.log 2>&1 &
  job=$!
  await searched_in 1.log 1
  rank_0=$(<rank-0)
  kill -STOP "$rank_0"
  pkill -TERM --session "$job"
  # mpirun sends SIGCONT before it kills.
  for _ in $(seq $(($1 * 100))); do kill -STOP "$rank_0" && sleep 0.01; done
  kill -CONT "$rank_0"
  wait "$job" || true
  contains "$plan" '"stopped_by": "SIG'
  [[ -s long-1.checkpoint && ! -e long-1.next ]]
}

test_qdel_leaves_a_slow_job_time_to_save() {
  imitate_pbs
  prepare_job
  qdel_while_saving_takes 3
}

test_qdel_leaves_time_to_save_where_env_cannot_block_signals() {
  [[ $(mpirun --version) == *"(Open MPI) 4."* ]] || skip "only Open MPI 4 can be told to wait"
  imitate_pbs
  # shellcheck disable=SC2016 # for the stand-in
  printf '#!/bin/bash\n[[ $1 != --block-signal* ]] && exec /usr/bin/env "$@"\n' >"$pbs/env"
  chmod +x "$pbs/env"
  prepare_job
  qdel_while_saving_takes 3
}

test_submit_prints_the_command_that_cancels_a_chain() {
  imitate_pbs
  prepare_job
  expect 0 submit --scheduler openpbs --requeue 2 "$job_file"
  bash -c "$(sed -n 's/^note: to cancel them all: //p' err)"
  [[ $(xargs <"$pbs/deleted") == "3.server 2.server 1.server" ]]
}

test_pbs_array_gives_each_member_a_seed_and_files() {
  local options=(--reproducible --max-evaluations 2000)
  imitate_pbs
  prepare_job
  export PBS_NODEFILE=$pbs/nodes
  expect 0 submit --scheduler openpbs --array 3-4 --name many "$job_file" -- "${options[@]}"
  contains "$pbs/1.sh" "#PBS -J 3-4"
  PBS_JOBID='1[3].server' PBS_ARRAY_INDEX=3 expect 0 bash "$pbs/1.sh"
  expect 0 submit --scheduler torque --array 3,7 --name many "$job_file" -- "${options[@]}" --suffix _b
  contains "$pbs/2.sh" "#PBS -t 3,7"
  PBS_JOBID='2[3].server' PBS_ARRAYID=3 expect 0 bash "$pbs/2.sh"
  expect 0 "$hyperpack" solve --job "$job_file" "${options[@]}" --seed 3 --output alone.json
  expect_same_outcome alone.json "$awkward/plan-3.json"
  expect_same_outcome alone.json "$awkward/plan_b-3.json"
  [[ $(echo many-*) == "many-1-3.checkpoint many-2_b-3.checkpoint" ]]
}

# refused TEXT OPTIONS...
refused() {
  expect 2 submit --dry-run "$job_file" "${@:2}"
  contains err "$1"
  [[ ! -s out && $(wc -l <err) == 1 ]] || fail "not one message for ${*:2}"
}

test_an_array_that_cannot_work_is_refused() {
  prepare_job
  refused "all write one table" --scheduler slurm --array 1-2 --batch
  refused "leave out --seed" --scheduler slurm --array 1-2 -- --seed 4
  refused "a successor for each member" --scheduler torque --array 1-2 --requeue 1
  refused "one range of two or more" --scheduler openpbs --array 1,3
  refused "one range of two or more" --scheduler openpbs --array 3-3
  refused "asks for an array too" --scheduler openpbs --array 1-2 --directive '-J 1-4'
  expect 0 submit --dry-run --scheduler slurm --directive --array=1-4 "$job_file"
  contains err "share one seed and one output"
}

test_memory_is_asked_for_each_node() {
  prepare_job
  expect 0 submit --dry-run --scheduler slurm --nodes 3 --mem 4gb "$job_file"
  contains out "#SBATCH --mem=4G"
  expect 0 submit --dry-run --scheduler openpbs --nodes 3 --mem 4G "$job_file"
  [[ $(grep '^#PBS.*mem' out) == "#PBS -l select=3:ncpus=1:mpiprocs=1:mem=4gb" ]]
  expect 0 submit --dry-run --scheduler torque --nodes 3 --mem 500M "$job_file"
  contains out "#PBS -l mem=1500mb"
  expect 0 submit --dry-run --scheduler openpbs --mem 4G --directive '-l nodes=2:ppn=8' "$job_file"
  [[ $(grep '^#PBS.*\(mem\|select\)' out) == "#PBS -l mem=8gb" ]]
  expect 0 submit --dry-run --scheduler torque --mem 4G --directive '-l mem=1gb' "$job_file"
  [[ $(grep '^#PBS.*mem' out) == "#PBS -l mem=1gb" ]]
  refused "use --mem" --scheduler openpbs --directive '-l walltime=10:00,mem=1gb'
  refused "refuses -l ncpus beside select" --scheduler openpbs --directive '-l ncpus=4'
  refused "put mem=4gb into its chunks" --scheduler openpbs --mem 4G --directive '-l select=2'
  expect 0 "$root/cluster-scripts/scale" --program "$hyperpack" --dry-run --scheduler openpbs --nodes 1,2 --mem 4G study -- \
    --job "$job_file"
  contains out "#PBS -l select=2:ncpus=1:mpiprocs=1:mem=4gb"
}

test_a_select_drops_our_place_and_idle_cpus_get_a_warning() {
  prepare_job
  expect 0 submit --dry-run --scheduler openpbs --directive '-l select=1:ncpus=4' "$job_file"
  contains err "one rank on 4 cpus; add :mpiprocs=4"
  [[ $(directives) != *place* ]]
  expect 0 submit --dry-run --scheduler openpbs --directive '-l select=2:ncpus=4:mpiprocs=1+ncpus=1' "$job_file"
  [[ ! -s err ]]
}

test_torque_keeps_a_log_where_the_user_wants_it() {
  prepare_job
  expect 0 submit --dry-run --scheduler torque --directive '-o mine.log' "$job_file"
  [[ $(directives) != *-k* && $(directives) == *"-o mine.log" ]]
}

test_submit_checks_the_job_first() {
  local before
  imitate_pbs
  prepare_job
  expect 2 submit --scheduler openpbs "$job_file" -- --time-limt 5
  expect_one_message
  contains err time-limt
  expect 1 submit --scheduler openpbs "$job_file" -- --output missing/plan.json
  expect_one_message
  echo '{' >broken.json
  printf 'input = broken.json\noutput = table.csv\n' >broken.ini
  expect 2 submit --scheduler openpbs --batch broken.ini
  contains err broken.json
  [[ ! -e $pbs/jobs ]]
  before=$(find .)
  expect 0 submit --scheduler openpbs "$job_file"
  [[ $(<out) == 1.server && ! -s err && $(find .) == "$before" ]]
}

test_the_check_loads_the_modules_and_only_warns_if_the_program_does_not_run() {
  prepare_job
  cat >needy <<END
#!/bin/bash
[[ \$loaded == openmpi ]] || { echo "needy: cannot open libmpi.so" >&2 && exit 127; }
exec ${hyperpack@Q} "\$@"
END
  printf '#!/bin/sh\necho "hyperpack: unrecognised option" >&2; exit 2\n' >old
  chmod +x needy old
  # shellcheck disable=SC2317 # submit calls it
  module() { [[ $2 != absent ]] && export loaded=$2; }
  export -f module
  refused --frobnicate --scheduler slurm --program needy --module openmpi -- --frobnicate
  expect 0 submit --dry-run --scheduler slurm --program needy "$job_file"
  contains err "warning: the job is not checked, as the program does not run here: needy: cannot open libmpi.so"
  expect 0 submit --dry-run --scheduler slurm --module absent "$job_file"
  contains err "warning: the job is not checked"
  expect 0 submit --dry-run --scheduler slurm --program old "$job_file"
  contains err "too old to have --check"
}

# Open MPI starts its daemon for each host on this machine, through a stand-in for ssh.
imitate_hosts() {
  [[ $(mpirun --version) == *"(Open MPI) 4."* ]] || skip "the stand-in for ssh is for Open MPI 4"
  # shellcheck disable=SC2016 # for the stand-in
  printf '#!/bin/bash\nimitated_host=$1 TMPDIR=$(mktemp -d -p "${0%%/*}") exec bash -c "${*:2}"\n' >agent
  chmod +x agent
  export OMPI_MCA_plm_rsh_agent=$PWD/agent OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_rtc=^hwloc
  export OMPI_MCA_if_base_do_not_resolve=1
}

test_pbs_ranks_fill_the_nodes_in_order() {
  # placed NODE_FILE RANK_COUNTS SUBMIT_OPTIONS...
  placed() {
    tr ' ' '\n' <<<"$1" >nodes
    expect 0 submit --dry-run --scheduler openpbs "${@:3}" "$job_file"
    PBS_NODEFILE=nodes bash -c "$(placement out "$2")" </dev/null
    paste -sd, placed
  }
  imitate_hosts
  prepare_job
  [[ $(placed "a b c" 2 --nodes 3) == "a b" ]]
  [[ $(placed "a a b b c c" "2 3" --nodes 3 --tasks-per-node 2) == "a a,a a b" ]]
  [[ $(placed "a a a b b b" 4 --nodes 2 --tasks-per-node 2 --directive '-l select=2:mpiprocs=3') == "a a b b" ]]
  [[ $(placed "a a a b" 4 --directive '-l select=mpiprocs=3+1') == "a a a b" ]]
  [[ $(placed "a a a a" 4 --nodes 2 --tasks-per-node 2 --directive '-l select=2:mpiprocs=2') == "a a a a" ]]
}

test_ranks_fill_hosts_of_the_users_own_in_order() {
  imitate_hosts
  printf '%s slots=4\n' a b c >hosts
  expect 0 "$root/cluster-scripts/scale" --program "$hyperpack" --dry-run --nodes 1,2 --tasks-per-node 2 \
    --launcher-option --hostfile --launcher-option hosts study -- --job "$root/jobs/pargas-jain/scaling.ini"
  bash -c "$(placement out 2 3)" </dev/null
  [[ $(paste -sd, placed) == "a a,a a b" ]] || fail "$(<placed)"
}

test_a_chain_that_pbs_refuses_is_withdrawn() {
  imitate_pbs
  prepare_job
  expect 1 submit --scheduler openpbs --requeue 9 "$job_file"
  contains err "qsub refused successor 5 of 9"
  [[ ! -s out && -z $(find "$pbs" -name '*.sh') ]]
}

directives() { sed -n 's/^#PBS //p' out | xargs; }

test_a_pbs_directive_replaces_ours() {
  local select='-l select=2:ncpus=8:mpiprocs=8:mem=4gb+mpiprocs=3'
  prepare_job
  expect 0 submit --scheduler openpbs --dry-run --directive "$select" --directive '-lplace=pack,walltime=10:00 -N mine' "$job_file"
  [[ $(directives) == "-k oed -S /bin/bash -j oe -r y $select -lplace=pack,walltime=10:00 -N mine" ]]
  contains out "ranks='19'"
  contains out "time_limit='540'"
  expect 0 submit --scheduler openpbs --dry-run --name a --nodes 2 --directive '-l place=excl' "$job_file"
  [[ $(directives) == "-N a -l select=2:ncpus=1:mpiprocs=1 -k oed -l walltime=01:00:00 -S /bin/bash -j oe -r y -l place=excl" ]]
  expect 0 submit --scheduler torque --dry-run --name a --nodes 2 --directive '-l nodes=2:ppn=4:fast' "$job_file"
  [[ $(directives) == "-N a -k oe -l walltime=01:00:00 -S /bin/bash -j oe -r y -l nodes=2:ppn=4:fast" ]]
  contains out "ranks='2'"
  expect 2 submit --scheduler openpbs --dry-run --nodes 2 --tasks-per-node 8 --directive '-l select=2:ncpus=8' "$job_file"
  contains err "room for 2 of the job's 16 ranks"
  expect 2 submit --scheduler openpbs --dry-run --directive '-l walltime=soon' "$job_file"
  contains err "walltime: expected"
}

test_a_dry_run_prints_the_directives() {
  local options=(--dry-run --nodes 4 --tasks-per-node=32 --time 1-2:03:04 --queue long --account p-1 --name cut)
  prepare_job
  expect 0 submit --scheduler slurm "${options[@]}" --directive --exclusive "$job_file"
  [[ $(sed -n 's/^#SBATCH //p' out | xargs) == "--job-name=cut --nodes=4 --ntasks-per-node=32 --time=26:03:04 \
--partition=long --account=p-1 --output=cut-%j.log --open-mode=append --requeue --signal=B:USR1@30 --exclusive" ]]
  contains out "time_limit='93724'"
  expect 0 submit --scheduler openpbs "${options[@]}" "$job_file"
  [[ $(sed -n 's/^#PBS //p' out | xargs) == "-N cut -l select=4:ncpus=32:mpiprocs=32 -l place=scatter -k oed \
-l walltime=26:03:04 -q long -A p-1 -S /bin/bash -j oe -r y" ]]
  sed -i '1i time-limit = 30 # shorter than the job\ncheckpoint = "mine"' "$job_file"
  expect 0 submit --scheduler torque "${options[@]}" "$job_file"
  contains out "#PBS -l nodes=4:ppn=32"
  contains out "time_limit=''"
  contains out "needs_checkpoint='false'"
}

test_bad_options_are_refused() {
  local options
  prepare_job
  for options in --nodes=0 --nodes --time=1:30 --time=0 --margin=3600 --scheduler=lsf --frobnicate "--queue=a b" \
    $'--directive=--a\nreboot' --launcher=srun --program=none second.ini --mem=4 --mem=0G --mem=1.5G --mem \
    --array=1- --array=3-1 --array=1-3,2 --array; do
    expect 2 submit --scheduler torque --dry-run "$job_file" "$options"
    [[ ! -s out && $(wc -l <err) == 1 ]] || fail "not one message for $options"
  done
  expect 2 submit --scheduler slurm --dry-run missing.ini
  contains err "missing.ini: cannot read"
  expect 2 submit --scheduler slurm --dry-run "$root/jobs/pargas-jain/scaling.ini"
  contains err "names no output"
}

test_the_scripts_find_an_installed_program() {
  mkdir -p home/bin home/share/hyperpack
  cp "$hyperpack" home/bin
  cp -r "$root/cluster-scripts" home/share/hyperpack
  expect 0 home/share/hyperpack/cluster-scripts/submit --scheduler slurm --dry-run "$root/jobs/pargas-jain/set1.ini"
  contains out "program='$(realpath home/bin/hyperpack)'"
}
