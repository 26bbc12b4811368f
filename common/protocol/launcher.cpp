#include "common/protocol/launcher.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <optional>
#include <string>

#include "common/protocol/platform.hpp"

namespace hyperpack {
namespace {

std::optional<std::string> process_manager_rank() {
  const auto rank = environment_variable("PMIX_RANK");
  return rank ? rank : environment_variable("PMI_RANK");
}

/// What the launcher says of the job's size, in the variables of MPICH's, Open MPI's and Slurm's.
bool launcher_started_several() {
  for (const char* name : {"PMI_SIZE", "OMPI_COMM_WORLD_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const auto size = environment_variable(name)) return *size != "1";
  }
  return false;
}

}  // namespace

bool has_mpi_launcher() { return environment_variable("OMPI_COMM_WORLD_SIZE") || process_manager_rank(); }

bool is_copy_of_rank_0() {
  if (const auto rank = environment_variable("OMPI_COMM_WORLD_RANK")) return *rank != "0";
  if (process_manager_rank().value_or("0") == "0") return false;
  // A shell or script in an srun step passes its rank on to every command, though each may have work of its own.
  return !environment_variable("SLURM_STEP_ID") || parent_process_name() == "slurmstepd";
}

void warn_of_wrong_launcher(std::string_view mpi) {
  const auto rank = process_manager_rank();
  if (!launcher_started_several() || rank.value_or("0") != "0") return;
  const bool is_srun = environment_variable("SLURM_STEP_ID") && parent_process_name() == "slurmstepd";
  fmt::print(
      stderr,
      "warning: each process runs alone, and all write the same files: this hyperpack is built for {}, which {}\n", mpi,
      is_srun ? "srun's --mpi type does not connect; try srun --mpi=pmix, or that MPI's own mpirun"
              : "the launcher of another MPI does not connect; use that MPI's own mpirun");
}

std::string scheduler_job() {
  return environment_variable("SLURM_JOB_ID").value_or(environment_variable("PBS_JOBID").value_or(""));
}

void warn_of_unconnected_copies() {
  if (has_mpi_launcher() || environment_variable("SLURM_PROCID") != "0") return;
  if (environment_variable("SLURM_STEP_NUM_TASKS").value_or("1") != "1")
    std::fputs("warning: each task runs alone; for one search on all of them, use srun --mpi=pmix or mpirun\n", stderr);
}

}  // namespace hyperpack
