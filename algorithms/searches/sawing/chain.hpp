#pragma once

#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/searches/preferred_plan.hpp"
#include "algorithms/searches/sawing/messages.hpp"

namespace hyperpack::sawing {

/// A plan that is being annealed, by tasks on disjoint sets of its sheets.
struct Chain {
  /// A batch. It exchanges slices only with its peers: those of the same count and material.
  struct Entry {
    Sheet sheet;
    int count = 1;
    int material = any_material;
    bool is_out = false;  // in a task

    void serialize(auto& archive, unsigned /*version*/) { archive & sheet & count & material & is_out; }
  };

  /// Keeps the plan's batches and its large offcuts as they are.
  static Chain to_tidy(const Problem& problem, const preference::PreferredPlan& plan);
  /// Splits batches so that they have peers, and spends the slack on empty sheets.
  static Chain to_improve(const Problem& problem, const preference::PreferredPlan& plan, Random& random);

  /// One for each batch.
  int part_count() const;
  Plan batches(const Problem& problem) const;
  /// Some peers with about so many parts, or none if every sheet is out.
  Task take_out(int parts, Random& random);
  void put_back(Task result);

  std::vector<Entry> entries;
  double gain = 0;  // by how much the work has fallen since the search began

  void serialize(auto& archive, unsigned /*version*/) { archive & entries & gain; }
};

}  // namespace hyperpack::sawing
