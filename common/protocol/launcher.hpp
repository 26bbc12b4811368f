#pragma once

#include <string>
#include <string_view>

// What the environment says of the launcher that started this process. Nothing here starts MPI.

namespace hyperpack {

bool has_mpi_launcher();

/// Has a launcher also given this command line to a rank 0, which is another process?
bool is_copy_of_rank_0();

/// Without a process manager, srun starts unconnected copies that all do the same work and write the same files.
void warn_of_unconnected_copies();

/// For a process that MPI has left alone: warns once if the launcher meant it to be one of several.
void warn_of_wrong_launcher(std::string_view mpi);

/// The id that Slurm or PBS gave this job; empty outside one.
std::string scheduler_job();

}  // namespace hyperpack
