# shellcheck shell=bash disable=SC2154 # the head of the job script sets the variables
# Starting ranks, inside a job.

load_modules() {
  ((${#modules[@]} > 0)) || return 0
  # shellcheck source=/dev/null
  command -v module >/dev/null || source /etc/profile
  module load "${modules[@]}" || exit 1
}

# Sets $slurm_mpi, the plug-in with which srun starts the program. The MPICH that conda-build installs cannot use PMIx, and its
# mpirun is not on the PATH.
find_mpi() {
  local environment
  slurm_mpi=pmix
  environment=$(ldd "$program" 2>/dev/null | sed -n 's|^.libmpi\.so[.0-9]* => \(.*\)/lib/libmpi.*|\1|p') || true
  [[ -e $environment/hyperpack-environment.yml ]] || return 0
  slurm_mpi=pmi2
  [[ $(mpirun --version 2>&1) == *HYDRA* ]] || PATH=$environment/bin:$PATH
}

# pbs_hosts RANKS: "a:4,b:4,c:1", which Open MPI and MPICH both read. A host file would not do: Open MPI takes a name that
# stands there once to have room on every core. The user's own select or nodes may put more than $tasks_per_node on a host.
pbs_hosts() {
  awk -v left="$1" -v each="$tasks_per_node" -v nodes="$job_nodes" '
    NF && !room[$1]++ { hosts[++count] = $1 }
    END {
      for (i = 1; i <= count; ++i) even += (room[hosts[i]] < each ? room[hosts[i]] : each)
      limited = (even >= nodes * each && even >= left)
      for (i = 1; i <= count && left > 0; ++i) {
        ranks = room[hosts[i]]
        if (limited && ranks > each) ranks = each
        if (ranks > left) ranks = left
        printf "%s%s:%d", (i > 1 ? "," : ""), hosts[i], ranks
        left -= ranks
      }
    }' "$PBS_NODEFILE"
}

# Without a scheduler, mpirun fills each of the user's hosts to the last core unless it is told otherwise.
limit_ranks_on_own_hosts() {
  local options=" ${launcher_options[*]} "
  [[ $options =~ \ --?(H|f|hosts?|hostfile|machinefile)[\ =] ]] || return 0
  [[ ! $options =~ \ --?(N|ppn|npernode|pernode|npersocket|map-by|rankfile)[\ =] ]] || return 0
  case $(mpirun --version 2>&1) in
    *"Open MPI"* | *OpenRTE*) launch+=(--map-by "ppr:$tasks_per_node:node") ;;
    *) launch+=(-ppn "$tasks_per_node") ;;
  esac
}

# command_for RANKS: sets $launch to the words that start the program. They fill the nodes in order, $tasks_per_node on each.
command_for() {
  find_mpi
  if [[ -z $launcher ]]; then
    launcher=mpirun
    [[ $scheduler != slurm || $(srun --mpi=list 2>&1) != *"$slurm_mpi"* ]] || launcher=srun
  fi
  case $launcher/$scheduler in
    srun/*)
      launch=(srun "--mpi=$slurm_mpi" --kill-on-bad-exit --nodes=$((($1 - 1) / tasks_per_node + 1)) --ntasks="$1")
      (($1 % tasks_per_node == 0)) || launch+=("--distribution=plane=$tasks_per_node") # or srun would even them out
      ;;
    smpi/*) launch=("$program" --ranks "$1") ;;
    */openpbs | */torque) launch=(mpirun -np "$1" -host "$(pbs_hosts "$1")") ;;
    */slurm) launch=(mpirun -np "$1") ;;
    *)
      launch=(mpirun -np "$1")
      ! $tasks_per_node_given || limit_ranks_on_own_hosts
      ;;
  esac
  launch+=("${launcher_options[@]}")
  [[ $launcher == smpi ]] || launch+=("$program")
}
