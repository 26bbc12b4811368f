#include "algorithms/searches/exact_fit/exact_fit.hpp"

#include <bit>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/exact_fit/cover.hpp"
#include "algorithms/searches/exact_fit/full_sheets.hpp"
#include "algorithms/searches/exact_fit/tiler.hpp"
#include "algorithms/searches/exact_fit/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::exact_fit {
namespace {

/// Adds new sheets to those kept; or, if it has a pool, looks there for a better set than they are.
struct Task {
  FullSheets kept = {};
  FullSheets pool = {};
  std::vector<int> wanted = {};  // item types to favour
  std::uint64_t seed = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & kept & pool & wanted & seed; }
};

struct Result {
  FullSheets sheets;
  bool is_maximal = false;  // the other parts are proven to fill no sheet
  std::int64_t spent = 0;
  FullSheets found = {};  // all that its beams met

  void serialize(auto& archive, unsigned /*version*/) { archive & sheets & is_maximal & spent & found; }
};

struct State {
  Random random;
  FullSheets best;
  bool is_maximal = false;              // of `best`
  FullSheets pool;                      // no two have the same contents
  std::vector<std::uint64_t> contents;  // of those
  bool has_new_sheets = false;          // since the last search for a cover
  std::uint64_t tasks = 0;
  std::int64_t spent_in_vain = 0;  // since `best` last grew

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & best & is_maximal & pool & contents & has_new_sheets & tasks & spent_in_vain;
  }
};

/// Of the parts that it can use. An item's area may be off by a half of the last place, and this is never too low.
Area usable_area(const Problem& problem) {
  Area area = problem.item_count();
  for (const int type : usable_types(problem)) area += area_of_type(problem, type) * problem.types[type].count();
  return area;
}

bool makes_whole_sheets(const Problem& problem) {
  const Area area = usable_area(problem);
  return std::ranges::any_of(usable_bins(problem),
                             [&](int bin) { return area % problem.bins[bin].shape.area <= 2 * problem.item_count(); });
}

/// Keeps the set of full sheets that holds most area, and has tasks add to it, or to a part of it.
class SheetCollector final : public PlanManager<Task, Result, State> {
 public:
  SheetCollector(const Setup& setup, Incumbent& incumbent) : PlanManager(setup, incumbent) {
    for (const int bin : usable_bins(problem_)) least_sheet_ = std::min(least_sheet_, problem_.bins[bin].shape.area);
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    // Most jobs have no exact fit, and one task shows that.
    const bool is_promising = makes_whole_sheets_ || !state_.best.empty();
    if (finished() || context.in_flight >= (is_promising ? context.workers : 1)) return std::nullopt;
    // Each doubling of the allowance is half as frequent, so all get the same share of the time.
    const int doublings = std::min(std::countr_zero(++state_.tasks), tuning::most_doublings);
    const std::int64_t allowance = std::min(tuning::least_allowance << doublings, patience());
    Task task{.seed = state_.random.next()};
    if (state_.has_new_sheets && state_.random.chance(tuning::chance_of_cover)) {
      state_.has_new_sheets = false;
      task.pool = state_.pool;
      task.kept = state_.best;
    } else {
      task.kept = sheets_to_keep();
      if (!state_.best.empty()) task.wanted = types_left_out();
    }
    return Proposal<Task>{std::move(task), allowance,
                          static_cast<double>(allowance) / tuning::evaluations_per_millisecond};
  }

  void absorb(Result result) override {
    state_.spent_in_vain += std::max(result.spent, tuning::least_charge);
    for (const CuttingPattern& sheet : result.found) add_to_pool(sheet);
    const Area gain = area_in(problem_, result.sheets) - area_in(problem_, state_.best);
    if (gain < 0) return;
    if (gain > 0) {
      state_.spent_in_vain = 0;
      Plan plan;
      for (const CuttingPattern& sheet : result.sheets) plan.push_back({sheet});
      incumbent_.offer(first_plan_around(problem_, std::move(plan)));
    }
    state_.is_maximal = result.is_maximal || (state_.is_maximal && result.sheets == state_.best);
    state_.best = std::move(result.sheets);
  }

  std::optional<std::string> finished() const override {
    const bool is_settled =
        usable_area_ - area_in(problem_, state_.best) < least_sheet_ || (state_.is_maximal && state_.best.empty());
    return reason_if(is_settled || state_.spent_in_vain >= patience(), "no more full sheets");
  }

  double fruitless_attempts() const override {
    return static_cast<double>(state_.spent_in_vain) / tuning::evaluations_per_attempt;
  }

 private:
  void add_to_pool(const CuttingPattern& sheet) {
    const std::uint64_t contents = contents_of(sheet);
    if (std::ranges::find(state_.contents, contents) != state_.contents.end()) return;
    state_.has_new_sheets = true;
    if (count_of(state_.pool) < tuning::pool_size) {
      state_.pool.push_back(sheet);
      state_.contents.push_back(contents);
    } else {
      const int replaced = state_.random.below(tuning::pool_size);
      state_.pool[replaced] = sheet;
      state_.contents[replaced] = contents;
    }
  }

  std::int64_t patience() const {
    if (makes_whole_sheets_) return tuning::patience_for_whole_sheets;
    return state_.best.empty() ? tuning::patience : tuning::patience_with_full_sheets;
  }

  /// A full sheet may hold parts that others need, so some tasks start without a few.
  FullSheets sheets_to_keep() {
    Random& random = state_.random;
    if (random.chance(tuning::chance_of_fresh_start)) return {};
    FullSheets kept = state_.best;
    if (!state_.is_maximal && random.chance(tuning::chance_of_keeping_all)) return kept;
    random.shuffle(kept);
    kept.resize(std::max(0, count_of(kept) - random.between(1, tuning::most_sheets_emptied)));
    return kept;
  }

  std::vector<int> types_left_out() const {
    Supply supply(problem_);
    for (const CuttingPattern& sheet : state_.best) supply.take(sheet);
    std::vector<int> types = indices(problem_.types.size());
    std::erase_if(types, [&](int type) { return supply.copies[type] == 0; });
    return types;
  }

  Area usable_area_ = usable_area(problem_);
  Area least_sheet_ = usable_area_ + 1;
  bool makes_whole_sheets_ = makes_whole_sheets(problem_);
};

class SheetFinder final : public EvaluatorOf<Task, Result> {
 public:
  explicit SheetFinder(const Setup& setup) : problem_(setup.problem) {}

  Result evaluate(Task task, Effort& effort) override {
    effort.spend();
    Random random(task.seed);
    if (!task.pool.empty()) {
      FullSheets cover = best_cover(problem_, std::move(task.pool), area_in(problem_, task.kept), random, effort);
      return {std::move(cover), false, effort.spent()};
    }
    if (!puzzle_) puzzle_.emplace(problem_);
    Supply supply(problem_);
    Result result{std::move(task.kept)};
    for (const CuttingPattern& sheet : result.sheets) supply.take(sheet);
    worth_.clear();
    for (int type = 0; type < problem_.type_count(); ++type)
      worth_.push_back(static_cast<double>(area_of_type(problem_, type)));
    const double favour = 1 + random.uniform() * tuning::most_favour;
    for (const int type : task.wanted) worth_[type] *= favour;
    std::vector<int> bins = puzzle_->bins;
    while (true) {
      const FullSheets found = find_sheets(supply, bins, random, effort);
      if (found.empty()) break;
      const CuttingPattern& sheet = random.pick(found);
      while (supply.take(sheet)) result.sheets.push_back(sheet);
      if (count_of(result.found) < tuning::pool_size) append(result.found, found);
    }
    result.is_maximal = bins.empty();
    result.spent = effort.spent();
    return result;
  }

 private:
  /// Tries ever wider beams on each of the bins, and drops those that the supply cannot fill.
  FullSheets find_sheets(const Supply& supply, std::vector<int>& bins, Random& random, Effort& effort) {
    Area area = problem_.item_count();  // more than rounding can have taken off
    for (const int type : puzzle_->types) area += area_of_type(problem_, type) * supply.copies[type];
    std::erase_if(bins, [&](int bin) { return supply.sheets[bin] == 0 || area < problem_.bins[bin].shape.area; });
    // A narrow beam meets the same few sheets every time, so a longer task starts wider.
    const auto first = std::clamp<std::int64_t>(effort.left() / tuning::evaluations_per_width, tuning::first_width,
                                                tuning::greatest_width);
    for (int width = static_cast<int>(first); !bins.empty(); width = std::min(2 * width, tuning::greatest_width)) {
      for (const int bin : std::vector(bins)) {
        if (effort.exhausted()) return {};
        Tiler tiler(*puzzle_, bin, supply.copies, worth_, effort);
        if (FullSheets found = tiler.search(width, random); !found.empty()) return found;
        if (tiler.was_complete()) std::erase(bins, bin);
      }
    }
    return {};
  }

  const Problem& problem_;
  std::optional<Puzzle> puzzle_;  // made for the first task, which many ranks never get
  std::vector<double> worth_;     // of each item type, in this task
};

std::string limit_passed(const Problem& problem) {
  if (!problem.has_true_shapes) return "jobs without true shapes";
  if (problem.kerf > 0) return "a kerf";
  if (usable_bins(problem).empty())
    return "stock that has only sheets with defects, arcs, many corners or a trimmed outline";
  if (usable_types(problem).empty())
    return "jobs with very many corners, or with no part that has a few straight edges and a quarter turn";
  return "";
}

}  // namespace

bool is_puzzle(const Problem& problem) {
  return !algorithm().obstacle(problem) && usable_area(problem) >= problem.item_area() && makes_whole_sheets(problem);
}

Algorithm algorithm() {
  return {
      .name = "exact-fit",
      .summary = "true shapes: finds sheets that straight-edged parts fill exactly",
      .takes = {Feature::sheets, Feature::figures, Feature::defects, Feature::mixed_stock, Feature::limited_stock,
                Feature::materials, Feature::true_shapes},
      .parameters = {},
      .make_manager = new_manager<SheetCollector>,
      .make_evaluator = new_evaluator<SheetFinder>,
      .window = 8,
      .limit_passed = limit_passed,
      .state_version = 2,
  };
}

}  // namespace hyperpack::exact_fit
