#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// One figure over the repeats of a run.
struct Spread {
  double median = 0;
  double least = 0;
  double most = 0;
};

/// What a study found on one number of ranks. Speed is evaluations a second, so strong and weak studies read alike.
struct StudyPoint {
  int ranks = 0;
  int workers = 0;  // the ranks that evaluate
  int repeats = 0;
  Spread evaluations;
  Spread seconds;
  Spread speed_up;    // over the fewest ranks, where each worker counts as one
  Spread efficiency;  // for each worker, in percent, as are the next two
  Spread workers_idle;
  Spread manager_busy;
  std::optional<Spread> quality;  // the objective's value after a fixed time
};

struct Study {
  std::string subject;
  std::string objective;
  std::vector<StudyPoint> points;  // by increasing ranks
  bool has_fixed_work = true;      // or else the speeds too are from the runs of a fixed time
};

/// Sums up runs of a fixed amount of work, and runs of a fixed time. Throws InputError if they are not of one study.
Study study_of(const std::vector<Solution>& fixed_work, const std::vector<Solution>& fixed_time);

std::string write_study_csv(const Study& study);

}  // namespace hyperpack
