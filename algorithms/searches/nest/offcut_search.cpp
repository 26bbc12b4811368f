#include "algorithms/searches/nest/offcut_search.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"

namespace hyperpack::nest {
namespace {

Area offcut_of(const Problem& problem, const PackedBin& sheet, Direction cut) {
  const Size whole = problem.bins[sheet.bin].size;
  const Size extent = extent_of(problem, sheet);
  return (cut == Direction::horizontal ? Size{whole.width, whole.height - extent.height}
                                       : Size{whole.width - extent.width, whole.height})
      .area();
}

/// A sheet of very many parts gets shorter only once a whole row has gone.
bool has_sunk(const PackedBin& before, const PackedBin& after, Direction cut) {
  const auto sum_of = [&](const PackedBin& sheet) {
    double sum = 0;
    for (const Placed& placed : sheet.placed) sum += in_units(cut == Direction::horizontal ? placed.y : placed.x);
    return sum;
  };
  return count_of(before.placed) > nesting::tuning::most_moving_parts && sum_of(after) < sum_of(before);
}

}  // namespace

Area free_area_of(const Problem& problem, const PackedBin& sheet) {
  return sheet.placed.empty() ? -1 : problem.bins[sheet.bin].shape.area - area_of(problem, sheet);
}

int roomiest_sheet(const Problem& problem, const Packing& packing) {
  return std::ranges::max(indices(packing.size()), {},
                          [&](int sheet) { return free_area_of(problem, packing[sheet]); });
}

void OffcutSearch::add_plan(const Problem& problem, const Packing& plan) {
  if (plan.empty()) return;
  if (!attempts_.empty()) attempts_ = {Attempt(attempts_[best()])};
  Packing rest = plan;
  const int last = roomiest_sheet(problem, plan);
  rest.erase(rest.begin() + last);
  for (const Direction cut : {Direction::horizontal, Direction::vertical}) {
    if (problem.offcut_cut.value_or(cut) == cut)
      attempts_.push_back({next_number_++, cut, {plan[last]}, rest, offcut_of(problem, plan[last], cut)});
  }
  idle_tasks_ = 0;
}

int OffcutSearch::best() const {
  return std::ranges::max(indices(attempts_.size()), {}, [&](int index) { return attempts_[index].offcut; });
}

/// More parts take longer to find their places, and a search that has gained late may do so again.
int OffcutSearch::patience() const {
  const int parts = std::min(count_of(attempts_[best()].sheets[0].placed), sheet_tuning::most_parts_for_patience);
  return sheet_tuning::least_idle_tasks + parts * parts / sheet_tuning::squared_parts_for_a_task +
         std::min(tasks_ - idle_tasks_, parts * parts);
}

/// An attempt that is still gaining fast has not shown what it can do.
OffcutSearch::Attempt& OffcutSearch::choose_attempt(double progress, Random& random) {
  const auto is_young = [](const Attempt& attempt) {
    return attempt.tasks < 2 || (attempt.idle_tasks == 0 && attempt.tasks < sheet_tuning::tasks_while_young);
  };
  Attempt* youngest = nullptr;
  for (Attempt& attempt : attempts_) {
    if (is_young(attempt) && (youngest == nullptr || attempt.tasks < youngest->tasks)) youngest = &attempt;
  }
  if (youngest != nullptr && progress < sheet_tuning::compressing_from) return *youngest;
  return random.chance(sheet_tuning::rival_rate * (1 - progress)) ? random.pick(attempts_) : attempts_[best()];
}

/// Random sheets of the same material, as long as all their parts can move at once.
void OffcutSearch::change_companions(const Problem& problem, Attempt& attempt, Random& random) {
  attempt.rest.insert(attempt.rest.end(), attempt.sheets.begin() + 1, attempt.sheets.end());
  attempt.sheets.resize(1);
  random.shuffle(attempt.rest);

  const int material = material_of(problem, attempt.sheets[0]);
  int parts = count_of(attempt.sheets[0].placed);
  int wanted = random.below(sheet_tuning::most_companions + 1);
  std::erase_if(attempt.rest, [&](const PackedBin& sheet) {
    const bool suits = material_of(problem, sheet) == material &&
                       parts + count_of(sheet.placed) <= sheet_tuning::most_parts_with_companions;
    if (wanted == 0 || !suits) return false;
    --wanted;
    parts += count_of(sheet.placed);
    attempt.sheets.push_back(sheet);
    return true;
  });

  attempt.number = next_number_++;
  attempt.progress.failures.clear();
  attempt.idle_tasks = 1;
}

SheetTask OffcutSearch::next_task(const Problem& problem, const SearchContext& context, Random& random) {
  const double progress = context.progress.value_or(0);
  const bool is_late = progress >= sheet_tuning::compressing_from ||
                       idle_tasks_ >= sheet_tuning::exploring_patience * patience() * context.workers;
  Attempt& attempt = choose_attempt(progress, random);
  const bool has_other_sheets = attempt.sheets.size() + attempt.rest.size() > 1;
  if (has_other_sheets && attempt.idle_tasks > sheet_tuning::idle_tasks_with_companions * context.workers)
    change_companions(problem, attempt, random);
  ++attempt.tasks;
  return {{.sheets = attempt.sheets},
          attempt.number,
          {},
          0,
          attempt.cut,
          is_late ? Phase::compress : Phase::explore,
          attempt.progress};
}

std::optional<Packing> OffcutSearch::absorb(const Problem& problem, SheetTask task) {
  const auto attempt = std::ranges::find(attempts_, task.line, &Attempt::number);
  if (attempt == attempts_.end()) return std::nullopt;
  ++tasks_;
  ++idle_tasks_;
  ++attempt->idle_tasks;
  if (task.sheets == attempt->sheets) {
    attempt->progress = std::move(task.progress);
    return std::nullopt;
  }

  const Area offcut = offcut_of(problem, task.sheets[0], attempt->cut);
  const bool sinks = offcut == attempt->offcut && has_sunk(attempt->sheets[0], task.sheets[0], attempt->cut);
  if (offcut <= attempt->offcut && !sinks) return std::nullopt;
  const double notable =
      sheet_tuning::least_progress * static_cast<double>(problem.bins[task.sheets[0].bin].size.area() - offcut);
  if (sinks || static_cast<double>(offcut - attempt->offcut) > notable) {
    attempt->idle_tasks = 0;
    if (offcut >= attempts_[best()].offcut) idle_tasks_ = 0;
  }

  attempt->offcut = offcut;
  attempt->progress = std::move(task.progress);
  attempt->sheets = std::move(task.sheets);
  Packing plan = attempt->rest;
  plan.insert(plan.end(), attempt->sheets.rbegin(), attempt->sheets.rend());
  return with_skipped_sheets(problem, std::move(plan));
}

}  // namespace hyperpack::nest
