#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "algorithms/placement/remainder.hpp"
#include "master/farm/farm.hpp"
#include "master/search/assignment.hpp"
#include "master/search/checkpoint.hpp"
#include "master/search/subcubes.hpp"

namespace hyperpack {

/// One instance and one algorithm on the farm, from the transformation to the validated solution.
class SearchRun {
 public:
  struct Conditions {
    double started = 0;     // when the time limit began to run
    bool evaluates = true;  // rank 0 runs tasks too
    double writing = 0;     // seconds to leave for the outputs
    bool keeps_state = false;
    bool times_search_only = false;     // the whole time limit runs from when every rank is ready
    Partition partition = {};           // from `partition()`, for a second level of managers
    std::optional<Amount> target = {};  // a value that is good enough
    bool traces = false;
    std::function<void()> heartbeat = {};
    std::function<bool()> is_cancelled = {};
  };

  /// Throws InputError if the algorithm does not take the instance.
  SearchRun(const Instance& instance, const Request& request, WorkerPool& workers);
  SearchRun(const SearchRun&) = delete;
  SearchRun& operator=(const SearchRun&) = delete;
  ~SearchRun() = default;

  /// The result is no worse than these layouts, and a search that is not resumed goes on from them if it can. If they
  /// break a rule, it returns which, and ignores them.
  std::optional<std::string> start_from(std::vector<Layout> layouts);
  /// False if the search has been rewritten since, and starts again from the best plan. Throws InputError.
  bool resume(Checkpoint checkpoint);
  /// For rank 0's pool of all ranks. There is one subcube unless the search can have several managers, and has more
  /// ranks than `most`, which is otherwise the algorithm's choice.
  Partition partition(std::optional<int> most) const;
  void run(const Conditions& conditions);

  // These may be called from the heartbeat too.
  Solution solution() const;
  Checkpoint checkpoint() const;
  bool has_plan() const { return best_.exists(); }
  /// Of the search's best plan, which must exist. It costs far less than `solution`.
  Objective best_objective() const { return objective_at(best_value()); }
  /// Grows whenever the plan gets better.
  int improvements() const;
  double seconds() const;
  std::int64_t evaluations() const;
  std::string status() const;
  std::string remark() const;
  const Origin& origin() const { return origin_; }
  /// After a run that traces: the timeline of all ranks, as JSON.
  std::string trace() const;

 private:
  void adopt_problem(Checkpoint& checkpoint);
  void require_readable(const FarmState& state);
  void note_conditions(const Conditions& conditions);
  std::optional<std::string> note_result();
  bool meets_target() const;
  void consider(const Packing& packing);
  void offer_starting_plan();
  Amount best_value() const;
  Objective objective_at(Amount value) const;
  std::optional<Packing> preferred_plan() const;
  SearchState search_state() const;
  void run_farm(const Conditions& conditions, WorkerPool& workers, OtherSubcubes* others);
  FarmOptions farm_options(const Conditions& conditions);
  const Problem& problem() const { return assignment_.problem; }

  const Instance& whole_;
  Remainder remainder_;
  const Instance& instance_;            // the remainder's, which the problem is made from
  std::optional<Amount> looser_bound_;  // on the whole, where the problem's own does not hold for it
  std::optional<Solution> starting_plan_;
  Assignment assignment_;
  Algorithm algorithm_;
  WorkerPool& workers_;
  Incumbent incumbent_;  // the search's own
  Incumbent best_;       // also counts earlier runs and the first plan
  Origin origin_;
  Traffic earlier_traffic_;  // of a batch's other runs
  double started_ = 0;
  std::optional<Amount> target_;
  std::optional<Timeline> timeline_;
  std::optional<Score> last_seen_;
  int improvements_ = 0;
  std::vector<Improvement> history_;
  std::optional<Checkpoint> resumed_;
  std::optional<FarmState> resumed_farm_;
  std::optional<SearchState> at_cut_;
  std::unique_ptr<Manager> manager_;
  std::unique_ptr<Evaluator> evaluator_;
  std::optional<WorkerPool> own_subcube_;  // where there are several
  std::unique_ptr<Farm> farm_;
  std::optional<FarmReport> report_;
};

}  // namespace hyperpack
