#include "algorithms/searches/beam/sheet_manager.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/beam/beam.hpp"
#include "algorithms/searches/beam/messages.hpp"
#include "algorithms/searches/beam/pricing.hpp"
#include "algorithms/searches/beam/tuning.hpp"
#include "algorithms/searches/plan_manager.hpp"
#include "algorithms/searches/shared_plan.hpp"

namespace hyperpack::beam {
namespace {

struct SheetState {
  Random random;
  Pricing pricing;
  SharedPlan plan;
  Area emptiest_offered = 0;  // the items' area on the emptiest sheet of the last plan offered

  void serialize(auto& archive, unsigned /*version*/) { archive & random & pricing & plan & emptiest_offered; }
};

class SheetManager final : public PlanManager<SheetTask, SheetResult, SheetState> {
 public:
  SheetManager(const Setup& setup, Incumbent& incumbent)
      : PlanManager(setup, incumbent),
        shapes_(shapes_on(grid_of(problem_), problem_)),
        widest_(widest_beam(shapes_, setup.settings.integer("width"))) {
    state_.pricing = Pricing::at_start(shapes_, state_.random.next());
    state_.plan.reset(problem_, {});
  }

  std::optional<Proposal<SheetTask>> propose(const SearchContext& context) override {
    if (incumbent_.is_ahead_of(state_.plan.standing(problem_))) state_.plan.reset(problem_, incumbent_.packing());
    const std::vector<int> places = draw_sheets();
    SheetTask task = places.empty() ? whole_task() : task_for(places);

    const int figures = std::max(count_of(task.items), 1);
    const double share = std::min(1.0, static_cast<double>(figures) / most_figures());
    task.guide = state_.pricing.next_guide(shapes_, share, context.workers, widest_);

    const int kinds = problem_.ordered ? 1 : std::min(problem_.bin_count(), tuning::kinds_tried);
    const std::int64_t likely = std::int64_t{task.guide.width} * figures * kinds;
    // A search goes on past its best layout, and a kind that takes nothing costs an evaluation too.
    const std::int64_t most = 4 * likely + problem_.bin_count();
    return Proposal<SheetTask>{std::move(task), most, milliseconds_for(shapes_, likely, figures)};
  }

  void absorb(SheetResult result) override {
    learn_from(result.sheets);

    // A task on all items stands against whatever the plan has become.
    SharedPlan& plan = state_.plan;
    if (result.replaces.empty()) result.replaces = plan.lend(indices(plan.sheets().size()));
    const auto is_as_good = [&](const Packing& old, const Packing& repacked) {
      return spread_of(repacked) <= spread_of(old);
    };
    if (plan.merge(problem_, result.replaces, result.sheets, is_as_good)) offer_if_better();
  }

 private:
  /// Lower where the waste is gathered in late sheets of an ordered list, and then in few sheets.
  std::pair<double, double> spread_of(const Packing& sheets) const {
    std::pair<double, double> spread;
    for (const PackedBin& sheet : sheets) {
      const auto area = static_cast<double>(area_of(problem_, sheet));
      spread.first += problem_.ordered ? area * sheet.bin : 0;
      spread.second -= area * area / std::max(1.0, real_area(problem_.bins[sheet.bin].size));
    }
    return spread;
  }

  /// At the same cost, an emptier sheet is likely to leave a larger offcut.
  void offer_if_better() {
    if (state_.plan.sheets().empty()) return;
    const Area emptiest = std::ranges::min_element(state_.plan.sheets(), {}, &SharedPlan::Sheet::area)->area;
    const std::pair best(incumbent_.score().standing(), state_.emptiest_offered);
    if (std::pair(state_.plan.standing(problem_), emptiest) >= best) return;

    state_.emptiest_offered = emptiest;
    incumbent_.offer(state_.plan.packing(problem_));
  }

  /// Places in the plan; none for a task on all items. Wasteful sheets are likelier, and those that other tasks hold
  /// come last.
  std::vector<int> draw_sheets() {
    Random& random = state_.random;
    const auto& sheets = state_.plan.sheets();
    const bool may_take_all = problem_.item_count() <= tuning::most_repacked || !incumbent_.is_complete();
    const bool takes_most = state_.pricing.rounds == 0 || random.chance(tuning::whole_chance);
    if (count_of(sheets) <= 2 || (takes_most && may_take_all)) return {};

    std::vector<double> keys;
    for (const SharedPlan::Sheet& sheet : sheets) {
      const double fill =
          static_cast<double>(sheet.area) / std::max(1.0, real_area(problem_.bins[sheet.packed.bin].size));
      const double weight = 1 - fill + tuning::least_sheet_weight;
      keys.push_back(std::pow(random.uniform(), tuning::least_sheet_weight / weight) - sheet.tasks);
    }

    const double per_sheet = static_cast<double>(problem_.item_count()) / count_of(sheets);
    const double most = std::clamp<double>(tuning::most_repacked / per_sheet, 2, count_of(sheets));
    const double count = takes_most ? most : 2 * std::pow(most / 2, random.uniform() * random.uniform());
    std::vector<int> places = by_decreasing(indices(sheets.size()), [&](int place) { return keys[place]; });
    places.resize(std::lround(count));
    return places;
  }

  SheetTask whole_task() const { return {.items = indices(problem_.items.size()), .stock = Supply(problem_).sheets}; }

  /// It may also use spare stock; of an ordered list, only the sheets that the plan skips before its own last.
  SheetTask task_for(const std::vector<int>& places) {
    SheetTask task{.replaces = state_.plan.lend(places), .stock = state_.plan.spare_stock()};
    const auto sheet_at = [&](int place) -> const PackedBin& { return state_.plan.sheets()[place].packed; };
    if (problem_.ordered) {
      const int last = sheet_at(std::ranges::max(places, {}, [&](int place) { return sheet_at(place).bin; })).bin;
      std::fill(task.stock.begin() + last, task.stock.end(), 0);
    }

    for (const int place : places) {
      ++task.stock[sheet_at(place).bin];
      append(task.items, items_of(sheet_at(place)));
    }
    return task;
  }

  int most_figures() const { return std::clamp(problem_.item_count(), 1, tuning::most_repacked); }

  /// Only large tasks show which shapes come late. What is on their last sheet counts as left over.
  void learn_from(const Packing& sheets) {
    std::vector<int> order;
    std::vector<int> copies(shapes_.shapes.size());
    for (const PackedBin& sheet : sheets) {
      for (const Placed& placed : sheet.placed) ++copies[order.emplace_back(shapes_.shape_of[placed.item])];
    }
    if (2 * count_of(order) < most_figures()) return;
    state_.pricing.correct(shapes_, copies, order);

    std::vector<int> left_over(copies.size());
    for (const Placed& placed : sheets.back().placed) ++left_over[shapes_.shape_of[placed.item]];
    state_.pricing.raise_premiums(shapes_, left_over);
  }

  ShapeSet shapes_;
  int widest_;  // by --beam.width and by memory; at least 1
};

}  // namespace

std::unique_ptr<Manager> make_sheet_manager(const Setup& setup, Incumbent& incumbent) {
  return new_manager<SheetManager>(setup, incumbent);
}

}  // namespace hyperpack::beam
