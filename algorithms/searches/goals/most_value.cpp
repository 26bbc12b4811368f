#include "algorithms/searches/goals/most_value.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "algorithms/bounds/upper_bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/searches/goals/changes.hpp"
#include "algorithms/searches/goals/sheet_task.hpp"
#include "algorithms/searches/goals/tuning.hpp"

namespace hyperpack::goals {
namespace {

/// The sheets as the search has them.
struct Sheets {
  Plan plan;  // each batch keeps its place. An empty one is stock
  Supply left;
  std::vector<int> tries;  // of each batch; a gain halves them

  void serialize(auto& archive, unsigned /*version*/) { archive & plan & left & tries; }
};

struct ValueState : Sheets {
  Random random;
  int restarts = 0;
  std::optional<Sheets> before_restart;
  bool is_optimal = false;

  void serialize(auto& archive, unsigned /*version*/) {
    archive& static_cast<Sheets&>(*this) & random & restarts & before_restart & is_optimal;
  }
};

class ValueManager final : public ManagerOf<SheetTask, SheetResult, ValueState> {
 public:
  ValueManager(const Setup& setup, Incumbent& incumbent) : problem_(setup.problem), incumbent_(incumbent) {
    state_ = {{plan_of(problem_, incumbent.packing()), Supply(problem_)}, Random(setup.seed)};
    std::erase_if(state_.plan, [](const Batch& batch) { return batch.pattern.pieces.empty(); });
    for (const auto& [pattern, count] : state_.plan) state_.left.take(pattern, count);
    for (int bin = 0; bin < problem_.bin_count(); ++bin) {
      const int unused = std::min(std::exchange(state_.left.sheets[bin], 0), problem_.item_count());
      if (unused > 0) state_.plan.push_back({{bin, {}}, unused});
    }
    state_.tries.resize(state_.plan.size());

    const bool fills = problem_.question == Question::fill;
    bound_ = fills ? setup.upper_bound : value_bound_by_area(problem_, Supply(problem_).sheets);
    check_bound();
  }

  std::optional<Proposal<SheetTask>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    const bool restarts = has_stalled();
    if (restarts) restart_two_sheets();

    const int batch = least_tried_batch();
    SheetTask task{batch, state_.random.next(), state_.tries[batch]++, request_for(state_.plan[batch].pattern)};
    // Tries side by side say less than tries in a row that the sheet needs longer ones.
    if (problem_.has_true_shapes) {
      const double side_by_side = std::max(1.0 * context.workers / count_of(state_.plan), 1.0);
      task.tries = static_cast<int>(std::ceil(task.tries / std::sqrt(side_by_side)));
      if (task.tries > 0) task.tries = std::max(task.tries, context.workers / tuning::workers_for_a_try);
    }
    // Given its pick, the first of them would only take back what it had.
    for (int type = 0; type < problem_.type_count() && restarts; ++type) {
      int& demand = task.request.demand[type];
      if (problem_.is_extra(type) && state_.random.chance(0.5)) demand = state_.random.between(0, demand);
    }

    const int evaluations = steps_for(task.tries) + tuning::spare_evaluations;
    return Proposal<SheetTask>{std::move(task), evaluations};
  }

  /// Other results may have changed the batch since, so the pattern is held against what it is now.
  void absorb(SheetResult result) override {
    if (result.batch >= count_of(state_.plan)) return;
    const auto [old, count] = state_.plan[result.batch];
    if (!result.start.pieces.empty()) {
      if (result.pattern == result.start) return;
      if (auto both = with_changes(problem_, old, std::move(result.start), result.pattern))
        result.pattern = std::move(*both);
    }

    const auto gain = worth_of(result.pattern) <=> worth_of(old);
    if (gain < 0 || result.pattern.pieces.empty() || (old.pieces.empty() && !may_open_sheet(result.pattern))) return;

    int replaced = 0;
    for (; replaced < count; ++replaced) {
      state_.left.give_back(old);
      if (state_.left.take(result.pattern)) continue;
      state_.left.take(old);
      break;
    }
    if (replaced < count && gain == 0) {
      // Batches are not split for nothing.
      state_.left.give_back(result.pattern, replaced);
      state_.left.take(old, replaced);
      return;
    }
    if (replaced == 0) return;

    state_.plan[result.batch] = {std::move(result.pattern), replaced};
    if (replaced < count) {
      state_.plan.push_back({old, count - replaced});
      state_.tries.push_back(0);
    }
    if (gain == 0) return;
    state_.tries[result.batch] = ceil_div(state_.tries[result.batch], 2);
    incumbent_.offer(packing_of(problem_, state_.plan));
    check_bound();
  }

  std::optional<std::string> finished() const override { return reason_if(state_.is_optimal, "optimal"); }

 private:
  int rank_of(int type) const { return problem_.wants[type].rank; }
  Amount worth_of(int type) const {
    return problem_.is_extra(type) ? problem_.wants[type].value : problem_.item_of_type(type).area;
  }

  /// For each rank.
  std::vector<Amount> worth_of(const CuttingPattern& pattern) const {
    std::vector<Amount> worth(problem_.ranks + 1);
    for (const Piece& piece : pattern.pieces) worth[rank_of(piece.type)] += worth_of(piece.type);
    return worth;
  }

  bool may_open_sheet(const CuttingPattern& pattern) const {
    const auto is_ordered = [&](const Piece& piece) { return !problem_.is_extra(piece.type); };
    return problem_.question == Question::fill || std::ranges::any_of(pattern.pieces, is_ordered);
  }

  void check_bound() {
    const bool has_all = std::ranges::max(state_.left.copies) == 0;
    state_.is_optimal = has_all || (incumbent_.is_complete() && gain_of(problem_, incumbent_.packing()) >= bound_);
  }

  /// True shapes take too long to fill a sheet again.
  bool has_stalled() const {
    if (problem_.has_true_shapes || !incumbent_.is_complete() || sheets_in(state_.plan) < 2) return false;
    return std::ranges::min(state_.tries) >=
           tuning::tries_before_a_restart + state_.restarts / tuning::restarts_for_a_try;
  }

  /// Takes the extra copies off two sheets, so that they can be shared out anew. The last restart is undone if it lost.
  void restart_two_sheets() {
    Sheets& sheets = state_;
    const Packing packing = packing_of(problem_, sheets.plan);
    if (state_.before_restart && gain_of(problem_, packing) < gain_of(problem_, incumbent_.packing()))
      sheets = *state_.before_restart;
    state_.before_restart = sheets;
    ++state_.restarts;

    for (int sheet = 0; sheet < 2; ++sheet) {
      auto batch = state_.random.below(sheets.plan.size());
      if (sheets.plan[batch].count > 1) {
        --sheets.plan[batch].count;
        sheets.plan.push_back({sheets.plan[batch].pattern});
        batch = sheets.tries.size();
        sheets.tries.push_back(0);
      }
      CuttingPattern& pattern = sheets.plan[batch].pattern;
      sheets.left.give_back(pattern);
      std::erase_if(pattern.pieces, [&](const Piece& piece) { return problem_.is_extra(piece.type); });
      sheets.left.take(pattern);
      sheets.tries[batch] = 0;
    }
  }

  /// Of equals, the one with most room, so that the first tasks gain most.
  int least_tried_batch() const {
    const int fewest = std::ranges::min(state_.tries);
    std::pair<Area, int> best{-1, 0};
    for (int batch = 0; batch < count_of(state_.plan); ++batch) {
      const CuttingPattern& pattern = state_.plan[batch].pattern;
      if (state_.tries[batch] == fewest)
        best = std::max(best, {problem_.room_on(pattern.bin) - area_of(problem_, pattern), batch});
    }
    return best.second;
  }

  /// The sheet's own, or that of a random type that could go on it.
  int draw_material(const CuttingPattern& pattern) {
    const int own = material_of(problem_, sample_of(problem_, pattern));
    return own != any_material ? own : problem_.item_of_type(state_.random.below(problem_.type_count())).material;
  }

  /// Of the ranks that have items left for the sheet, mostly the most urgent.
  int draw_rank(const Bin& bin, int material) {
    std::set<int> ranks{problem_.ranks};
    for (int type = 0; type < problem_.type_count(); ++type) {
      const Item& item = problem_.item_of_type(type);
      if (state_.left.copies[type] > 0 && bin.takes(item) && compatible(item.material, material))
        ranks.insert(rank_of(type));
    }
    if (ranks.size() > 1 && !has_extras_) ranks.erase(problem_.ranks);
    const std::vector choices(ranks.begin(), ranks.end());
    return state_.random.chance(tuning::most_urgent_rate) ? choices[0] : state_.random.pick(choices);
  }

  /// One rank is filled in. More urgent pieces are worth too much to come off, and less urgent ones nothing.
  fillers::Request request_for(CuttingPattern start) {
    const int material = draw_material(start);
    const int rank = draw_rank(problem_.bins[start.bin], material);
    std::erase_if(start.pieces, [&](const Piece& piece) { return rank_of(piece.type) > rank; });

    fillers::Request request{std::vector<double>(problem_.types.size()), std::vector<int>(problem_.types.size())};
    for (const Piece& piece : start.pieces) ++request.demand[piece.type];
    const auto room = static_cast<double>(problem_.room_on(start.bin));
    double best_rate = 0;
    for (int type = 0; type < problem_.type_count(); ++type) {
      const Item& item = problem_.item_of_type(type);
      if (rank_of(type) != rank || (item.material != any_material && item.material != material)) continue;
      request.demand[type] += state_.left.copies[type];
      request.values[type] = static_cast<double>(worth_of(type));
      best_rate = std::max(best_rate, request.values[type] / static_cast<double>(item.area));
    }

    // In these units no sheet of that rank is worth more than 1.
    for (int type = 0; type < problem_.type_count(); ++type) {
      const double share = static_cast<double>(problem_.item_of_type(type).area) / room;
      if (request.values[type] > 0) request.values[type] /= best_rate * room;
      if (rank_of(type) < rank) request.values[type] = 1 + tuning::kept_rate * share;
    }
    request.material = material;
    request.starts = {std::move(start)};
    return request;
  }

  const Problem& problem_;
  Incumbent& incumbent_;
  bool has_extras_ = std::ranges::any_of(problem_.wants, &Want::is_extra);
  Amount bound_;
};

}  // namespace

const Algorithm& most_value() {
  static const Algorithm algorithm{
      .name = "most-value", .make_manager = new_manager<ValueManager>, .make_evaluator = make_sheet_evaluator};
  return algorithm;
}

}  // namespace hyperpack::goals
