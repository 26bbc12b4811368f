# shellcheck shell=bash disable=SC2154 # the head of the job script sets the variables
# One search, from the job's start to its end or its return to the queue.

# The scheduler warns this script. Both launchers pass SIGUSR1 on to the ranks, which save the search and leave.
pass_on() {
  caught=$1
  [[ -z $search ]] || kill -USR1 "$search" 2>/dev/null
}

# wait, which a trapped signal does not cut short.
outwait() {
  while kill -0 "$1" 2>/dev/null; do wait "$1"; done
  wait "$1"
}

# When a signal kills one rank, the launcher sends SIGTERM to the others and exits with 128 plus that signal's number.
# Pre-emption is a SIGTERM too, but every rank catches it. mpirun then loses its daemons, and exits with 205.
a_rank_died() {
  local last_signal=64
  [[ -z $caught ]] && ((status > 128 && status <= 128 + last_signal)) && grep -qE '^stopped by +SIGTERM' "$summary"
}

# Open MPI 4.1 under srun, on rare occasions, has a segmentation fault while it starts. No rank has then written anything.
# srun reports the SIGTERM with which it ends the other ranks, as they cannot catch it yet.
crashed_at_start() {
  local segmentation_fault=139 terminated=143 most_seconds=60
  [[ -z $caught && ! -s $summary ]] &&
    (((status == segmentation_fault || status == terminated) && SECONDS - launched_at <= most_seconds))
}

# qdel sends SIGTERM to every process of the job, and Open MPI's mpirun answers it by killing the ranks within a second or
# two. With that signal blocked it leaves them all the time that the server gives.
leave_time_to_save() {
  if env --block-signal=TERM true 2>/dev/null; then
    launch=(env --block-signal=TERM "${launch[@]}")
    [[ $(pbs_hosts "$ranks") == *,* ]] || return 0
  fi
  # For an env too old to block a signal, and for an mpirun that gives up as its ssh to another node was ended. Only Open MPI 4
  # has this timeout, and it waits twice as long after any status but 0, so it is not set without need.
  export OMPI_MCA_odls_base_sigkill_timeout=${OMPI_MCA_odls_base_sigkill_timeout:-9}
}

# PBS gives no warning of the wall time, and its qsig also hits the login shell, whose death ends the job. So the job keeps
# the time itself, and takes requests as files.
watch_files_and_clock() {
  until [[ -e $files.stop || -e $files.requeue ]]; do
    [[ $scheduler == slurm ]] || ((SECONDS < warning_at)) || break
    sleep 1
    kill -0 $$ || return
  done
  kill -USR1 $$
}

run_search() {
  launched_at=$SECONDS
  "${launch[@]}" "${arguments[@]}" >"$summary" </dev/null &
  search=$!
  [[ -z $caught ]] || pass_on "$caught"
  outwait "$search"
  status=$?
}

was_cut_off() {
  ! a_rank_died || return
  [[ $caught ]] && ((status != 0 && status != 3)) && return
  grep -qE "^stopped by +(SIG${time_limit:+|time limit})" "$summary"
}

# SIGTERM comes with pre-emption, but also with scancel and qdel, after which a job must stay away.
may_return() {
  ((requeued < requeues)) && [[ ! -e $files.stop ]] || return
  if [[ $scheduler == slurm ]]; then
    [[ $(squeue --noheader --job "$slurm_job" --format %T) == RUNNING ]]
  else
    [[ $caught != TERM ]] && ! grep -qE '^stopped by +SIGTERM' "$summary"
  fi
}

requeue() {
  echo "Going back to the queue ($((requeued + 1)) of $requeues)"
  if [[ $scheduler == slurm ]]; then
    scontrol requeue "$slurm_job"
  else
    # The successor is already queued, and starts only after a status other than 0. This one is EX_TEMPFAIL.
    echo $((requeued + 1)) >"$next_turn" && status=75
  fi
}

# PBS also starts a successor after a failure or a qdel. Status 0 has the server delete the rest of the chain.
leave_unless_called() {
  ((turn > 0)) || return 0
  [[ ! -e $next_turn || $(<"$next_turn") != "$turn" ]] || return 0
  echo "Job $first_job has ended, so there is nothing to continue"
  rm -f "$next_turn"
  exit 0
}

leave_if_stopped() {
  [[ -e $files.stop ]] || return 0
  echo "Found $files.stop, so the search does not start"
  rm -f "$files.stop" "$files.requeue" "$next_turn"
  exit 0
}

# Sets $files, with which the names of this job's own files start. The members of an array share $first_job.
identify_job() {
  local index
  if [[ $scheduler == slurm ]]; then
    slurm_job=$SLURM_JOB_ID first_job=$SLURM_JOB_ID index=${SLURM_ARRAY_TASK_ID-}
    # One member's plain id is also that of the whole array.
    [[ -z $index ]] || slurm_job=${SLURM_ARRAY_JOB_ID}_$index
    [[ -z $array ]] || first_job=$SLURM_ARRAY_JOB_ID
  else
    : "${first_job:=${PBS_JOBID%%.*}}"
    index=${PBS_ARRAY_INDEX:-${PBS_ARRAYID-}}
    [[ -z $array ]] || first_job=${first_job%%[!0-9]*}
  fi
  files=$name-$first_job${array:+-$index}
  [[ -z $array ]] || arguments+=(--seed "$index" "--suffix=$own_suffix-$index")
}

run_job() {
  local files slurm_job
  identify_job
  local requeued=${SLURM_RESTART_COUNT:-$turn} next_turn=$files.next
  leave_unless_called
  leave_if_stopped
  rm -f "$files.requeue" # it was meant for an earlier run
  local summary=$files.summary caught='' search='' watcher status launched_at
  trap 'pass_on USR1' USR1
  trap 'pass_on TERM' TERM
  load_modules
  command_for "$ranks"
  ! $needs_checkpoint || arguments+=(--checkpoint "$name-$first_job.checkpoint")
  [[ -z $time_limit ]] || arguments+=(--time-limit "$time_limit")
  [[ $scheduler == slurm ]] || leave_time_to_save

  watch_files_and_clock &>/dev/null &
  watcher=$!
  run_search
  if crashed_at_start; then
    echo "A rank crashed before the search began; starting once more"
    run_search
  fi
  kill "$watcher" 2>/dev/null

  cat "$summary"
  rm -f "$next_turn" # only now, so that a job which the server reruns after a node fails still finds it
  if was_cut_off && may_return; then requeue || status=1; fi
  rm -f "$summary" "$files.stop" "$files.requeue"
  exit "$status"
}
