#pragma once

#include <map>
#include <optional>
#include <string>

#include "algorithms/core/item_type.hpp"

// Where an instance's rules are finer than a problem can say, `problem_of` takes the stricter side.

namespace hyperpack {

/// A box is grown before its sheet is known, so all sheets that one part may go on share the widest of their kerfs.
class Kerfs {
 public:
  explicit Kerfs(const Instance& instance);

  /// Of a part's material, or a sheet's.
  Length of(const std::string& material) const;
  Length widest() const { return widest_; }

 private:
  std::map<std::string, Length> by_material_;  // empty where all is one
  Length widest_ = 0;
};

/// A search may put any part into any hole that it is shown, so it is not shown one that a barred part might fit.
class OpenHoles {
 public:
  explicit OpenHoles(const Instance& instance) : instance_(instance) {}

  std::vector<Loop> of(const Part& part, Length kerf);

 private:
  struct Guests {
    LeastGuest allowed;
    LeastGuest barred;
  };

  const Instance& instance_;
  std::map<std::string, Guests> guests_;  // by the host's material
};

/// If the instance's problem may lose plans: an instance with looser rules, whose bounds hold for it.
std::optional<Instance> relaxation_of(const Instance& instance);

}  // namespace hyperpack
