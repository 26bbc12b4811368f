#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"
#include "algorithms/searches/patterns/covering_lp.hpp"

namespace hyperpack::patterns {

enum class TaskKind : std::uint8_t {
  simplex,
  estimate,
  exact_pricing,  // at the duals of the simplex
  rough_pricing,  // at estimated ones
  first_pass,     // a plain plan for some of the types, from which estimates start
  completion,     // a plan for all that a dive has left
};

/// A point in the search: the number of a dive, and how many of its sheets were fixed.
struct Node {
  int dive = 0;
  int fixed = 0;

  static constexpr bool flat = true;
};

struct Task {
  TaskKind kind = TaskKind::simplex;
  Node node;
  std::uint64_t seed = 0;
  CoveringLp lp;               // to solve; for rough pricing, only its waste
  fillers::Request request;    // for the other kinds
  std::vector<double> centre;  // for exact pricing: the running mean of the values
  std::vector<int> stock;      // for a pass

  void serialize(auto& archive, unsigned /*version*/) { archive & kind & node & seed & lp & request & centre & stock; }
};

struct Result {
  TaskKind kind = TaskKind::simplex;
  Node node;
  double milliseconds = 0;  // of its `Work`
  LpSolution solution;
  Plan columns;  // those of pricing have a count of 0

  void serialize(auto& archive, unsigned /*version*/) { archive & kind & node & milliseconds & solution & columns; }
};

std::unique_ptr<Evaluator> make_evaluator(const Setup& setup);

}  // namespace hyperpack::patterns
