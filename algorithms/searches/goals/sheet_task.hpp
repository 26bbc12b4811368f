#pragma once

#include <memory>

#include "algorithms/core/algorithm.hpp"
#include "algorithms/placement/fillers/filler.hpp"

namespace hyperpack::goals {

struct SheetTask {
  int batch = 0;
  std::uint64_t seed = 0;
  int tries = 0;  // that the sheet has had
  /// With one start. Pieces that are worth more than 1 must stay, and all others together are worth no more than 1.
  fillers::Request request;

  void serialize(auto& archive, unsigned /*version*/) { archive & batch & seed & tries & request; }
};

struct SheetResult {
  int batch = 0;
  CuttingPattern pattern;
  CuttingPattern start = {};  // only where the task nested one window of a crowded sheet

  void serialize(auto& archive, unsigned /*version*/) { archive & batch & pattern & start; }
};

/// Of annealing or nesting, in a task for a sheet that has had so many tries.
int steps_for(int tries);
std::unique_ptr<Evaluator> make_sheet_evaluator(const Setup& setup);

}  // namespace hyperpack::goals
