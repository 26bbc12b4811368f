#include "algorithms/searches/layouts/repacking.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/cut_tree.hpp"
#include "algorithms/placement/fillers/annealing.hpp"
#include "algorithms/placement/free_layout.hpp"
#include "algorithms/placement/ruin_and_recreate.hpp"
#include "algorithms/searches/layouts/tuning.hpp"

namespace hyperpack::layouts {
namespace {

/// Minimises the pool's weighted area. A part on a layout stands for as many copies as the batch has sheets, so it can
/// go there only while the pool holds that many.
template <SheetLayout Layout>
class BatchRepacker {
 public:
  BatchRepacker(const SheetRules& rules, const Plan& old, const std::vector<int>& counts, Random& random)
      : rules_(rules), random_(random), copies_(rules.areas.size()), weights_(rules.areas.size(), 1) {
    int parts = 0;
    for (const auto& [pattern, count] : old) {
      for (const Piece& piece : pattern.pieces) {
        add_to_pool(piece.type, count);
        ++parts;
        mean_area_ += rules.areas[piece.type];
      }
    }
    mean_area_ /= parts;
    for (const int index : by_decreasing(indices(old.size()), [&](int batch) { return counts[batch]; })) {
      if (counts[index] > 0) add_sheet(old[index].pattern, counts[index]);
    }
    std::erase_if(pool_, [&](int part) { return copies_[part] == 0; });
  }

  std::optional<Plan> run(Effort& effort) {
    for (int round = 1; round <= tuning::most_rounds && !sheets_.empty() && !meets_goal(); ++round) {
      const double before = least_area_;
      ruin_and_recreate(*this, tuning::steps_per_round, effort);
      const bool is_close = least_area_ <= mean_area_ && round <= tuning::rounds_when_close;
      if (least_area_ >= before && !is_close) break;
    }
    if (!meets_goal()) return std::nullopt;
    Plan batches;
    for (int index = 0; index < count_of(sheets_); ++index) {
      if (sheets_[index].item_count() > 0)
        batches.push_back({pattern_of(rules_.problem, sheets_[index].packed()), counts_[index]});
    }
    return batches;
  }

  bool meets_goal() const { return pool_.empty(); }

  /// Takes a few parts off a few sheets, and at times one part off several, so that its copies can be shared out anew.
  void ruin() {
    threshold_ = -tuning::repack_temperature * mean_area_ * std::log(1 - random_.uniform());
    old_pool_.clear();
    for (const int part : pool_) {
      old_pool_.emplace_back(part, copies_[part]);
      threshold_ += cost_of(part);
    }
    for (int sheets = random_.between(1, tuning::most_ruined); sheets > 0; --sheets) {
      const int index = random_.below(count_of(sheets_));
      sheets_.change(index).remove(random_.between(1, tuning::most_removed), random_, taken_off_);
      pool_taken_off(index);
    }
    if (!random_.chance(tuning::by_part_rate)) return;
    const int part = random_.pick(pool_);
    for (int index = 0; index < count_of(sheets_); ++index) {
      if (!sheets_[index].holds(part) || random_.chance(tuning::stay_rate)) continue;
      sheets_.change(index).remove_item(part, taken_off_);
      pool_taken_off(index);
    }
  }

  bool recreate(Effort& effort) {
    const double noise = tuning::order_noise * random_.uniform();
    const bool by_bulk = random_.chance(0.5);
    order_.clear();
    for (const int part : pool_) {
      const double priority = by_bulk ? cost_of(part) : rules_.areas[part] * weights_[part];
      order_.emplace_back(priority * (1 + noise * random_.uniform()), part);
    }
    std::ranges::sort(order_, std::greater{});
    left_out_ = 0;
    for (const auto& [priority, part] : order_) {
      while (copies_[part] > 0 && place(part)) {
        if (is_interrupted(rules_, effort)) return false;
      }
      left_out_ += cost_of(part);
      if (left_out_ > threshold_ + tuning::fill_reward * mean_area_) return false;
      if (is_interrupted(rules_, effort)) return false;
    }
    return true;
  }

  /// Full sheets and empty ones are worth more than half-full ones: waste in one place can be used.
  bool accepts() const {
    const auto reward = [](const Layout& sheet) { return sheet.used_area() * sheet.used_area() / sheet.area(); };
    double gain = 0;
    sheets_.for_changes([&](int index, const Layout& before, const Layout& after) {
      gain += counts_[index] * (reward(after) - reward(before));
    });
    return left_out_ == 0 || left_out_ - tuning::fill_reward * gain <= threshold_;
  }

  void keep() {
    std::erase_if(pool_, [&](int part) { return copies_[part] == 0; });
    double area = 0;
    for (const int part : pool_) area += rules_.areas[part] * copies_[part];
    least_area_ = std::min(least_area_, area);
    end_step();
  }

  void undo() {
    sheets_.undo();
    for (const int part : pool_) copies_[part] = 0;
    pool_.clear();
    for (const auto& [part, copies] : old_pool_) add_to_pool(part, copies);
    end_step();
  }

 private:
  /// Keeps those of the layout's parts that the pool can supply.
  void add_sheet(CuttingPattern pattern, int count) {
    for (const Piece& piece : std::exchange(pattern.pieces, {})) {
      if (copies_[piece.type] < count) continue;
      copies_[piece.type] -= count;
      pattern.pieces.push_back(piece);
    }
    sheets_.emplace_back(rules_).load(sample_of(rules_.problem, pattern), rules_.problem.bins[0].size, taken_off_);
    counts_.push_back(count);
    for (const int part : std::exchange(taken_off_, {})) copies_[part] += count;
  }

  /// On the largest batch that has room, but for a few that it overlooks.
  bool place(int part) {
    Spot spot;
    int chosen = -1;
    for (int index = 0; index < count_of(sheets_) && (chosen < 0 || counts_[index] == counts_[chosen]); ++index) {
      if (counts_[index] > copies_[part] || !may_take(sheets_[index], part)) continue;
      if (counts_[index] < copies_[part] && counts_[index] > 1 && random_.chance(tuning::skip_rate)) continue;
      if (sheets_[index].improve(part, spot, random_)) chosen = index;
    }
    if (chosen < 0) return false;
    sheets_.change(chosen).insert(part, spot);
    copies_[part] -= counts_[chosen];
    return true;
  }

  void add_to_pool(int part, int copies) {
    if (copies_[part] == 0) pool_.push_back(part);
    copies_[part] += copies;
  }

  void pool_taken_off(int index) {
    for (const int part : taken_off_) add_to_pool(part, counts_[index]);
    taken_off_.clear();
  }

  double cost_of(int part) const { return rules_.areas[part] * weights_[part] * copies_[part]; }

  /// A quick test that rules out most sheets, and keeps them from growing too crowded for a step.
  bool may_take(const Layout& sheet, int part) const {
    return sheet.may_take(rules_.problem.items[part], rules_.areas[part]) &&
           sheet.item_count() < fillers::most_on_a_sheet;
  }

  void end_step() {
    sheets_.keep();
    for (const int part : pool_) weights_[part] += tuning::weight_growth;
  }

  const SheetRules& rules_;
  Random& random_;
  double mean_area_ = 0;  // of the parts on the old layouts

  // The current solution.
  UndoableSheets<Layout> sheets_;
  std::vector<int> counts_;  // of each of them; they fall
  std::vector<int> pool_;    // the parts of which copies wait
  std::vector<int> copies_;  // of each part in the pool
  std::vector<double> weights_;
  double least_area_ = std::numeric_limits<double>::max();  // that the pool has had

  // Of the step under way.
  double threshold_ = 0;
  double left_out_ = 0;
  std::vector<std::pair<int, int>> old_pool_;  // each part and its copies
  std::vector<std::pair<double, int>> order_;
  std::vector<int> taken_off_;
};

}  // namespace

std::optional<Plan> with_counts(const SheetRules& rules, const Plan& old, const std::vector<int>& counts,
                                Random& random, Effort& effort) {
  if (rules.problem.guillotine) return BatchRepacker<CutTree>(rules, old, counts, random).run(effort);
  return BatchRepacker<FreeLayout>(rules, old, counts, random).run(effort);
}

}  // namespace hyperpack::layouts
