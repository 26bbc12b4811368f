#include "master/version.hpp"

#include "commit.hpp"

namespace hyperpack {

std::string program_version() {
  return sizeof HYPERPACK_COMMIT > 1 ? HYPERPACK_VERSION " (commit " HYPERPACK_COMMIT ")" : HYPERPACK_VERSION;
}

}  // namespace hyperpack
