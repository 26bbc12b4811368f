#include <algorithm>
#include <cmath>
#include <limits>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/layouts/layouts.hpp"
#include "algorithms/searches/layouts/repacking.hpp"
#include "algorithms/searches/layouts/sequential.hpp"
#include "algorithms/searches/layouts/tuning.hpp"

namespace hyperpack::layouts {
namespace {

/// The task's sheet, and one item for each of its parts.
Problem local_problem_of(const Problem& whole, const Task& task) {
  std::vector<int> items;
  for (const auto& [type, value] : task.values) items.push_back(whole.types[type].items[0]);
  Problem local = problem_of_items(whole, items);
  local.bins = {whole.bins[task.before[0].pattern.bin]};
  return local;
}

/// A large neighbourhood search: it makes some batches anew, or does without one and repacks some others.
class LayoutReducer {
 public:
  LayoutReducer(const Problem& whole, Task& task, Effort& effort)
      : task_(task),
        effort_(effort),
        problem_(local_problem_of(whole, task)),
        rules_(problem_),
        random_(task.seed),
        batches_(task.before) {
    for (Batch& batch : batches_) {
      batch.pattern.bin = 0;
      for (Piece& piece : batch.pattern.pieces) {
        const auto entry = std::ranges::lower_bound(task.values, piece.type, {}, &std::pair<int, float>::first);
        piece.type = static_cast<int>(entry - task.values.begin());
      }
    }
    load_values();
  }

  void run() {
    while (effort_.spent() < task_.steps && !effort_.exhausted()) {
      effort_.spend();
      if (is_new_ || !random_.chance(tuning::merge_rate)) {
        const bool is_whole = std::exchange(is_new_, false) || random_.chance(tuning::whole_rate);
        rebuild(is_whole ? count_of(batches_) : random_.between(2, tuning::largest_rebuilt));
      } else {
        merge();
      }
    }
    unload();
  }

 private:
  /// The cheapest plan's sheets are each worth about 1, which gives new parts their values.
  void load_values() {
    const double sheet = real_area(problem_.bins[0].size);
    for (const auto& [item, value] : task_.values) {
      is_new_ = is_new_ || value == 0;
      values_.push_back(value > 0 ? value : rules_.areas[values_.size()] / sheet);
    }
    for (int round = 0; is_new_ && round < tuning::first_corrections; ++round) correct_values(batches_, 1, values_);
  }

  void rebuild(int count) {
    const Plan old = take_out(count, random_.below(count_of(batches_)));
    const int most_sheets = task_.most_sheets - sheets_in(batches_);
    const bool is_whole = batches_.empty();
    auto made =
        sequential_pass(rules_, old, values_, most_sheets, count_of(old) + tuning::most_excess, random_, effort_);
    if (made && is_whole) learn_from(*made);
    if (made) made = within(std::move(*made), most_sheets, count_of(old));
    put_back(old, made);
  }

  /// Parts that ended on wasteful sheets will be placed sooner. The sum of all values stays as it is.
  void learn_from(const Plan& pass) {
    const double before = worth_of(pass);
    correct_values(pass, tuning::correction_rate, values_);
    const double scale = before / worth_of(pass);
    for (double& value : values_) value *= scale;
  }

  double worth_of(const Plan& batches) const {
    double worth = 0;
    for (const auto& [pattern, count] : batches) {
      for (const Piece& piece : pattern.pieces) worth += count * values_[piece.type];
    }
    return worth;
  }

  /// The last batches of a pass are its worst, so repacking them may save a few sheets.
  std::optional<Plan> within(Plan batches, int most_sheets, int most_batches) {
    const int excess = sheets_in(batches) - most_sheets;
    if (excess <= 0) return batches;
    if (excess > tuning::most_excess) return std::nullopt;
    batches = by_decreasing(std::move(batches), [&](const Batch& batch) {
      return std::pair(batch.count, area_of(problem_, batch.pattern));
    });
    const auto first = batches.end() - std::min(count_of(batches), tuning::most_repacked);
    const Plan last(first, batches.end());
    batches.erase(first, batches.end());
    std::vector<int> counts = counts_of(last);
    for (int saved = 0; saved < excess && !counts.empty(); ++saved) {
      if (--counts.back() == 0) counts.pop_back();
    }
    if (count_of(batches) + count_of(counts) > most_batches) return std::nullopt;
    counts.resize(last.size());
    const auto repacked = with_counts(rules_, last, counts, random_, effort_);
    if (!repacked) return std::nullopt;
    append(batches, *repacked);
    return batches;
  }

  /// Gives the sheets of a small batch to another, with one more or fewer at times.
  void merge() {
    int dropped = random_.below(count_of(batches_));
    if (const int other = random_.below(count_of(batches_)); batches_[other].count < batches_[dropped].count)
      dropped = other;
    const int spare = task_.most_sheets - sheets_in(batches_);
    const Plan old = take_out(random_.between(tuning::least_repacked, tuning::most_repacked), dropped);
    std::vector<int> counts = counts_of(old);
    const int sheets = std::exchange(counts[0], 0) +
                       (random_.chance(tuning::same_sheets_rate) ? 0 : random_.between(-1, std::min(spare, 1)));
    if (old.size() > 1) counts[best_receiver(old, sheets)] += sheets;
    put_back(old, with_counts(rules_, old, counts, random_, effort_));
  }

  /// The batch that keeps most of its parts if it has so many more sheets, in place of the first batch.
  int best_receiver(const Plan& batches, int sheets) {
    std::vector<int> supply(values_.size());
    std::pair best(std::numeric_limits<double>::max(), 1);
    for (int index = 1; index < count_of(batches); ++index) {
      const int count = batches[index].count + sheets;
      std::ranges::fill(supply, 0);
      for (const Batch& batch : batches) {
        if (batch.count >= count && &batch != batches.data() && &batch != &batches[index]) continue;
        for (const Piece& piece : batch.pattern.pieces) supply[piece.type] += batch.count;
      }
      double lost = real_area(problem_.bins[0].size);
      for (const Piece& piece : batches[index].pattern.pieces) {
        supply[piece.type] -= count;
        if (supply[piece.type] >= 0) lost -= rules_.areas[piece.type];
      }
      best = std::min(best, {lost * count * (1 + random_.uniform()), index});
    }
    return best.second;
  }

  static std::vector<int> counts_of(const Plan& batches) {
    std::vector<int> counts;
    for (const Batch& batch : batches) counts.push_back(batch.count);
    return counts;
  }

  /// The seed first, and then mostly batches that are small, share its parts, or have room.
  Plan take_out(int count, int seed) {
    std::vector<bool> is_wanted(values_.size());
    for (const Piece& piece : batches_[seed].pattern.pieces) is_wanted[piece.type] = true;
    const double sheet = real_area(problem_.bins[0].size);
    std::vector<double> keys;
    for (const Batch& batch : batches_) {
      double shared = 0;
      double room = 1;
      for (const Piece& piece : batch.pattern.pieces) {
        room -= values_[piece.type];
        if (is_wanted[piece.type]) shared += rules_.areas[piece.type] / sheet;
      }
      keys.push_back(shared + tuning::favour_for_room * room - tuning::favour_for_small * std::log(batch.count) +
                     random_.uniform());
    }
    keys[seed] = std::numeric_limits<double>::max();
    Plan taken;
    Plan rest;
    for (const int index : by_decreasing(indices(keys.size()), [&](int batch) { return keys[batch]; }))
      (count_of(taken) < count ? taken : rest).push_back(std::move(batches_[index]));
    batches_ = std::move(rest);
    return taken;
  }

  /// A tie goes to the new batches, so that the search drifts.
  void put_back(const Plan& old, const std::optional<Plan>& made) {
    append(batches_, made && rank_of(*made) <= rank_of(old) ? *made : old);
  }

  void unload() {
    for (Batch& batch : batches_) {
      batch.pattern.bin = task_.before[0].pattern.bin;
      for (Piece& piece : batch.pattern.pieces) piece.type = task_.values[piece.type].first;
    }
    task_.after = std::move(batches_);
    for (std::size_t part = 0; part < values_.size(); ++part)
      task_.values[part].second = static_cast<float>(values_[part]);
  }

  Task& task_;
  Effort& effort_;
  Problem problem_;
  SheetRules rules_;
  Random random_;
  Plan batches_;  // in the local problem's numbers
  std::vector<double> values_;
  bool is_new_ = false;  // no task has had these parts yet
};

class LayoutsEvaluator final : public EvaluatorOf<Task, Task> {
 public:
  explicit LayoutsEvaluator(const Setup& setup) : problem_(setup.problem) {}

  Task evaluate(Task task, Effort& effort) override {
    if (task.before.empty()) {
      effort.spend();  // so that a budget always runs out
      return task;
    }
    LayoutReducer(problem_, task, effort).run();
    task.after = merged(problem_, std::move(task.after));
    return task;
  }

 private:
  const Problem& problem_;
};

}  // namespace

std::unique_ptr<Evaluator> make_evaluator(const Setup& setup) { return new_evaluator<LayoutsEvaluator>(setup); }

}  // namespace hyperpack::layouts
