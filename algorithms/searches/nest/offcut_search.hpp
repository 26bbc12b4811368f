#pragma once

#include <vector>

#include "algorithms/core/search.hpp"
#include "algorithms/searches/nest/sheet_task.hpp"

namespace hyperpack::nest {

Area free_area_of(const Problem& problem, const PackedBin& sheet);
/// The place of the sheet that can leave the largest offcut. The packing must not be empty.
int roomiest_sheet(const Problem& problem, const Packing& packing);

/// Rank 0's part in shortening the last sheet. It keeps a few attempts, from different plans and towards either side,
/// and gives most tasks to the one that is ahead.
class OffcutSearch {
 public:
  void clear() {
    attempts_.clear();
    tasks_ = idle_tasks_ = 0;
  }
  /// Adds an attempt for each side that the offcut may be on. Of the earlier ones, only the best stays.
  void add_plan(const Problem& problem, const Packing& plan);
  bool is_behind(const Score& score) const {
    return attempts_.empty() || score.minus_offcut < -attempts_[best()].offcut;
  }
  /// Whether it has gone so long without a gain that it may end.
  bool has_stalled(int workers) const { return attempts_.empty() || idle_tasks_ >= patience() * workers; }

  SheetTask next_task(const Problem& problem, const SearchContext& context, Random& random);
  /// Returns the attempt's whole plan, if that has changed.
  std::optional<Packing> absorb(const Problem& problem, SheetTask task);

  void serialize(auto& archive, unsigned /*version*/) { archive & attempts_ & next_number_ & tasks_ & idle_tasks_; }

 private:
  struct Attempt {
    int number = 0;
    Direction cut = Direction::horizontal;
    Packing sheets;  // the last sheet, and then those that may take its parts
    Packing rest;
    Area offcut = 0;
    Progress progress;
    int tasks = 0;       // that were sent
    int idle_tasks = 0;  // that have come back since it last gained

    void serialize(auto& archive, unsigned /*version*/) {
      archive & number & cut & sheets & rest & offcut & progress & tasks & idle_tasks;
    }
  };

  int best() const;
  int patience() const;
  Attempt& choose_attempt(double progress, Random& random);
  void change_companions(const Problem& problem, Attempt& attempt, Random& random);

  std::vector<Attempt> attempts_;
  int next_number_ = 0;
  int tasks_ = 0;
  int idle_tasks_ = 0;  // since the best attempt last got notably better
};

}  // namespace hyperpack::nest
