#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/model/solution.hpp"

namespace hyperpack {

struct PackOptions {
  std::string algorithm = "auto";
  std::int64_t seed = 1;
  std::optional<double> seconds = {};
  std::optional<std::int64_t> evaluations = {};  // on its own, it makes the result the same on every machine
};

/// A short form of `solve`, which solve.hpp describes.
Solution pack(const Instance& instance, const PackOptions& options = {});

}  // namespace hyperpack
