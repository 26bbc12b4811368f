#include "algorithms/searches/layouts/layouts.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/fillers/annealing.hpp"
#include "algorithms/searches/layouts/messages.hpp"
#include "algorithms/searches/layouts/tuning.hpp"

namespace hyperpack::layouts {
namespace {

/// The batches of one kind of sheet and one material. Parts never leave their group.
struct Group {
  int bin = 0;
  Plan batches;
  int first_sheets = 0;
  int most_sheets = 0;  // with its share of the slack

  void serialize(auto& archive, unsigned /*version*/) { archive & bin & batches & first_sheets & most_sheets; }
};

struct State {
  Random random;
  std::vector<Group> groups;
  Plan fixed;                 // the sheets that ordered stock skips, and crowded ones
  std::vector<float> values;  // of each part, in sheets; 0 until a task has had it
  int idle_tasks = 0;         // since the last gain

  void serialize(auto& archive, unsigned /*version*/) { archive & random & groups & fixed & values & idle_tasks; }
};

/// Tasks may overlap. A result counts if it beats its whole group, or if the batches that it changed are still there.
class LayoutsManager final : public ManagerOf<Task, Task, State> {
 public:
  LayoutsManager(const Setup& setup, preference::PreferredPlan& plan) : problem_(setup.problem), plan_(plan) {
    state_.random = Random(setup.seed);
    state_.values.resize(problem_.types.size());
    form_groups();
    if (!problem_.ordered) share_out_slack();
  }

  std::optional<Proposal<Task>> propose(const SearchContext& context) override {
    // A task that waited behind another would start from an old plan.
    if (!context.has_idle_worker()) return std::nullopt;
    return Proposal<Task>{state_.groups.empty() ? Task{} : task_for(draw_group()), tuning::most_steps};
  }

  void absorb(Task result) override {
    ++state_.idle_tasks;
    if (result.after.empty()) return;
    for (const auto& [type, value] : result.values) state_.values[type] = value;
    Group& group = state_.groups[result.group];
    auto batches = result.is_whole ? std::move(result.after) : with_changes(group.batches, result);
    if (!batches || sheets_in(*batches) > group.most_sheets || rank_of(*batches) > rank_of(group.batches)) return;
    const bool gains = rank_of(*batches) < rank_of(group.batches);
    group.batches = std::move(*batches);
    if (!gains) return;
    state_.idle_tasks = 0;
    plan_.replace(whole_plan());
  }

  std::optional<std::string> finished() const override {
    const bool has_stalled =
        state_.idle_tasks >= std::min(tuning::least_patience + count_of(plan_.batches), tuning::most_patience);
    return reason_if(has_stalled, "stalled");
  }

 private:
  void form_groups() {
    std::map<std::pair<int, int>, Group> groups;
    for (const Batch& batch : plan_.batches) {
      std::size_t boxes = 0;
      for (const Piece& piece : batch.pattern.pieces) boxes += problem_.types[piece.type].figure.boxes().size();
      if (boxes == 0 || boxes > tuning::most_boxes || count_of(batch.pattern.pieces) > fillers::most_on_a_sheet) {
        state_.fixed.push_back(batch);
        continue;
      }
      Group& group = groups[{batch.pattern.bin, material_of(problem_, sample_of(problem_, batch.pattern))}];
      group.bin = batch.pattern.bin;
      group.batches.push_back(batch);
      group.most_sheets = group.first_sheets += batch.count;
    }
    for (auto& [key, group] : groups) state_.groups.push_back(std::move(group));
  }

  /// Sheet by sheet, to the group that has least for its size.
  void share_out_slack() {
    Amount budget = plan_.most_cost - cost_of(problem_, plan_.batches);
    std::vector<int> stock;
    for (const Bin& bin : problem_.bins) stock.push_back(bin.quantity);
    for (const Batch& batch : state_.fixed) stock[batch.pattern.bin] -= batch.count;
    std::multimap<double, Group*> by_share;
    const auto enqueue = [&](Group& group) {
      by_share.emplace((group.most_sheets + 1.0) / group.first_sheets, &group);
    };
    for (Group& group : state_.groups) {
      stock[group.bin] -= group.first_sheets;
      enqueue(group);
    }
    while (!by_share.empty()) {
      Group& group = *by_share.extract(by_share.begin()).mapped();
      const Amount cost = problem_.bins[group.bin].cost;
      if (cost == 0 || cost > budget || stock[group.bin] == 0 || group.most_sheets >= 2 * group.first_sheets) continue;
      budget -= cost;
      --stock[group.bin];
      ++group.most_sheets;
      enqueue(group);
    }
  }

  /// In proportion to the layouts that it could lose.
  int draw_group() {
    int spare = 0;
    int drawn = 0;
    for (int index = 0; index < count_of(state_.groups); ++index) {
      const int own = count_of(state_.groups[index].batches) - 1;
      spare += own;
      if (own > 0 && state_.random.below(spare) < own) drawn = index;
    }
    return drawn;
  }

  Task task_for(int index) {
    const Group& group = state_.groups[index];
    Task task{
        .group = index, .before = draw_batches(group.batches), .seed = state_.random.next(), .steps = tuning::steps};
    task.is_whole = task.before.size() == group.batches.size();
    const std::int64_t sheets = sheets_in(task.before);
    const std::int64_t all = sheets_in(group.batches);
    task.most_sheets = static_cast<int>(sheets + ceil_div((group.most_sheets - all) * sheets, all));
    for (const Batch& batch : task.before) {
      for (const Piece& piece : batch.pattern.pieces) task.values.emplace_back(piece.type, state_.values[piece.type]);
    }
    std::ranges::sort(task.values);
    task.values.erase(std::ranges::unique(task.values).begin(), task.values.end());
    return task;
  }

  /// All, if a task can take them; else those that share most parts with a random one.
  Plan draw_batches(const Plan& batches) {
    std::vector<bool> is_wanted(problem_.types.size());
    for (const Piece& piece : state_.random.pick(batches).pattern.pieces) is_wanted[piece.type] = true;
    std::vector<double> keys;
    for (const Batch& batch : batches) {
      const auto shared =
          std::ranges::count_if(batch.pattern.pieces, [&](const Piece& piece) { return is_wanted[piece.type]; });
      keys.push_back(static_cast<double>(shared) + state_.random.uniform());
    }
    Plan drawn;
    int parts = 0;
    for (const int index : by_decreasing(indices(keys.size()), [&](int batch) { return keys[batch]; })) {
      if (count_of(drawn) == tuning::most_batches || (parts > tuning::most_parts && drawn.size() > 1)) break;
      parts += count_of(drawn.emplace_back(batches[index]).pattern.pieces);
    }
    return drawn;
  }

  std::optional<Plan> with_changes(Plan batches, Task& result) const {
    for (const Batch& old : result.before) {
      if (std::erase(result.after, old) == 0 && std::erase(batches, old) == 0) return std::nullopt;
    }
    append(batches, result.after);
    return merged(problem_, std::move(batches));
  }

  Plan whole_plan() const {
    Plan batches = state_.fixed;
    for (const Group& group : state_.groups) {
      append(batches, group.batches);
      // In ordered stock, a sheet that is no longer needed is skipped, and still paid for.
      const int unused = group.first_sheets - sheets_in(group.batches);
      if (problem_.ordered && unused > 0) batches.push_back({{group.bin, {}}, unused});
    }
    return batches;
  }

  const Problem& problem_;
  preference::PreferredPlan& plan_;
};

}  // namespace

std::unique_ptr<Manager> make_manager(const Setup& setup, preference::PreferredPlan& plan) {
  return std::make_unique<LayoutsManager>(setup, plan);
}

}  // namespace hyperpack::layouts
