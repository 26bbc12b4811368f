#pragma once

#include <string>

namespace hyperpack {

/// "0.3.0", or "0.3.0 (commit 1a2b3c4)" if it was built in a repository.
std::string program_version();

}  // namespace hyperpack
