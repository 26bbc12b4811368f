#pragma once

#include <algorithm>
#include <concepts>
#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/open_sheet.hpp"

namespace hyperpack {

/// A solution under ruin and recreate. Between steps it is valid; `undo` brings back the one from before `ruin`.
template <class Search>
concept RuinAndRecreate = requires(Search search, Effort effort) {
  { search.meets_goal() } -> std::same_as<bool>;
  search.ruin();
  /// False if it gave up, as it may once the step cannot be accepted.
  { search.recreate(effort) } -> std::same_as<bool>;
  { search.accepts() } -> std::same_as<bool>;
  search.keep();
  search.undo();
};

/// The sheets of such a solution, with the changes of the step under way.
template <SheetLayout Layout>
class UndoableSheets : public std::vector<Layout> {
 public:
  /// The sheet, once it is saved for `undo`.
  Layout& change(int index) {
    Layout& sheet = (*this)[index];
    if (std::ranges::find(changed_, index) != changed_.end()) return sheet;

    if (saved_.size() == changed_.size()) saved_.push_back(sheet);
    saved_[changed_.size()] = sheet;
    changed_.push_back(index);
    return sheet;
  }

  /// Calls `visit(index, before, after)` for each changed sheet.
  void for_changes(const auto& visit) const {
    for (std::size_t i = 0; i < changed_.size(); ++i) visit(changed_[i], saved_[i], (*this)[changed_[i]]);
  }

  void keep() { changed_.clear(); }
  void undo() {
    for (std::size_t i = 0; i < changed_.size(); ++i) std::swap((*this)[changed_[i]], saved_[i]);
    changed_.clear();
  }

 private:
  std::vector<int> changed_;
  std::vector<Layout> saved_;  // those sheets as they were, and then spare ones, which keep their memory
};

/// To be asked after each item that a step places. A figure takes long enough to be worth a look at the clock.
inline bool is_interrupted(const SheetRules& rules, Effort& effort) {
  constexpr int rectangles_between_clock_reads = 16;
  return effort.exhausted(rules.has_figures ? 1 : rectangles_between_clock_reads) && effort.interrupted();
}

/// Each step is one evaluation.
void ruin_and_recreate(RuinAndRecreate auto& search, int steps, Effort& effort) {
  constexpr int steps_between_clock_reads = 2;
  for (int step = 0; step < steps && !search.meets_goal() && !effort.exhausted(steps_between_clock_reads); ++step) {
    effort.spend();
    search.ruin();
    if (search.recreate(effort) && search.accepts()) {
      search.keep();
    } else {
      search.undo();
    }
  }
}

}  // namespace hyperpack
