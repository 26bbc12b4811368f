#pragma once

#include <optional>

#include "algorithms/core/algorithm.hpp"
#include "algorithms/searches/goals/longest_list.hpp"
#include "algorithms/searches/goals/urgency.hpp"

namespace hyperpack::goals {

/// In their order. A stage with nothing to do passes its time on.
enum class Stage : std::uint8_t {
  none_yet,
  cost,     // the cheapest plan of the ordered items
  list,     // see LongestList
  urgency,  // see Urgency
  value,    // each sheet is filled with what is left over
  rest,     // the cheapest plan of the placed items, apart from the urgent sheets
  done,
};

/// Which attempt comes next, and until when it runs.
class Schedule {
 public:
  /// None once every stage has ended.
  std::optional<Attempt> next(const Setup& setup, const Incumbent& best, double progress);
  void learn(const Outcome& outcome);

  Stage stage() const { return stage_; }
  double end_of(const Attempt& attempt, double progress) const {
    return progress + attempt.share * (stage_end_ - progress);
  }

  void serialize(auto& archive, unsigned /*version*/) {
    archive & stage_ & stage_end_ & rounds_ & attempts_ & list_ & urgency_;
  }

 private:
  std::optional<Attempt> attempt_in_stage(const Setup& setup, const Incumbent& best);
  void start_next_stage(const Setup& setup, const Incumbent& best, double progress);

  Stage stage_ = Stage::none_yet;
  double stage_end_ = 0;  // as the run's progress
  int rounds_ = 0;
  int attempts_ = 0;  // in this stage

  LongestList list_;
  Urgency urgency_;
};

}  // namespace hyperpack::goals
