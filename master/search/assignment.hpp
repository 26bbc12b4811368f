#pragma once

#include <memory>

#include "master/search/request.hpp"

namespace hyperpack {

/// The `setup` message of a search. It carries the problem, so that workers need no shared file system.
struct Assignment {
  Request request;
  Problem problem;
  Amount lower_bound = 0;
  Amount upper_bound = 0;

  /// The request's, with a second phase if the problem calls for one. Throws InputError.
  Algorithm algorithm() const;
  Setup setup() const {
    return {problem, request.settings, static_cast<std::uint64_t>(request.seed), lower_bound, upper_bound};
  }
  void serialize(auto& archive, unsigned /*version*/) { archive & request & problem & lower_bound & upper_bound; }
};

/// The evaluator for an encoded Assignment.
std::unique_ptr<Evaluator> evaluator_from(std::string_view assignment);

}  // namespace hyperpack
