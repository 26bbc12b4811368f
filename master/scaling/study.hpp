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

/// From runs of a fixed amount of work. Speed is evaluations a second, so strong and weak studies read alike.
struct Speed {
  Spread speed_up;         // over the fewest ranks, where each worker counts as one
  Spread efficiency;       // for each worker, in percent
  Spread core_efficiency;  // for each core that is paid for, managers' and unused ones too
};

/// From runs of a fixed time.
struct Quality {
  Spread value;  // at the end
  int runs = 0;
  int reached_target = 0;
  Spread target_seconds;                               // infinite for a run that did not reach it
  std::vector<std::pair<double, double>> convergence;  // seconds, and the median value from then on
};

/// What a study found on one number of ranks.
struct StudyPoint {
  int ranks = 0;
  int workers = 0;  // the ranks that evaluate
  int repeats = 0;
  std::optional<int> nodes;  // the runs of early releases do not say
  int cores = 0;
  Spread evaluations;
  Spread seconds;
  Spread workers_idle;  // in percent, as are the next two
  Spread manager_busy;
  Spread manager_waiting;
  Spread startup_seconds;
  Spread messages;  // that rank 0 sent and received
  Spread bytes;
  std::optional<Speed> speed;
  std::optional<Quality> quality;

  int ranks_per_node() const { return ceil_div(ranks, nodes.value_or(1)); }
};

struct StudyOptions {
  std::optional<Amount> target;       // or else the worst final value on the fewest ranks
  std::optional<int> cores_per_node;  // where whole nodes are paid for; or else a core for each rank
};

struct Study {
  std::string subject;
  std::string objective;
  std::vector<StudyPoint> points;  // by increasing ranks
  std::optional<Amount> target;
  std::vector<std::string> warnings;

  /// How much sooner than the fewest ranks the point's median run reached the target, if both did.
  std::optional<double> target_speed_up(const StudyPoint& point) const;
};

/// Sums up runs of a fixed amount of work, and runs of a fixed time. Throws InputError if they are not of one study.
Study study_of(const std::vector<Solution>& fixed_work, const std::vector<Solution>& fixed_time,
               const StudyOptions& options);

std::string write_study_csv(const Study& study);

}  // namespace hyperpack
