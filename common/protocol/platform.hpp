#pragma once

#include <optional>
#include <string>
#include <vector>

// All that differs between operating systems. Where a system has no answer, the fallback is harmless.

namespace hyperpack {

/// Messages are allocated and freed thousands of times a second. Handing each back to the kernel costs page faults.
void keep_freed_memory();

/// Asks that a sleep of some microseconds should not last much longer.
void wake_on_time();

/// 1 for each core that this process may run on, and 0 for the others. It is equally long on every node.
std::vector<unsigned char> usable_cores();

std::optional<std::string> environment_variable(const char* name);
std::string host_name();
/// The processor's model, or else its architecture.
std::string cpu_name();

/// Empty if unknown.
std::string parent_process_name();
/// Is the parent's standard error known to be a terminal?
bool parent_has_terminal();

}  // namespace hyperpack
