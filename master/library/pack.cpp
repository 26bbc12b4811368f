#include "master/library/pack.hpp"

#include <algorithm>

#include "master/library/solve.hpp"

namespace hyperpack {

Solution pack(const Instance& instance, const PackOptions& options) {
  // Any number is taken, such as a time that has run out, so each is brought within its option's range.
  Options named{{"algorithm", options.algorithm}, {"seed", std::to_string(options.seed & INT64_MAX)}};
  if (options.seconds) named.emplace_back("time-limit", fmt::format("{}", std::clamp(*options.seconds, 1e-9, 1e9)));
  if (options.evaluations) {
    named.emplace_back("max-evaluations",
                       std::to_string(std::clamp<std::int64_t>(*options.evaluations, 1, INT64_MAX / 2)));
    if (!options.seconds) named.emplace_back("reproducible", "true");
  }
  return solve({.instance = instance}, named);
}

}  // namespace hyperpack
