#include "algorithms/searches/sawing/chain.hpp"

#include <algorithm>
#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/slicing/tidy.hpp"
#include "algorithms/searches/sawing/tuning.hpp"
#include "common/model/cut_sequence.hpp"

namespace hyperpack::sawing {
namespace {

using Entry = Chain::Entry;

std::vector<Entry> entries_of(const Problem& problem, const preference::PreferredPlan& plan) {
  std::vector<Entry> entries;
  for (const auto& [pattern, count] : plan.batches) {
    const PackedBin layout = sample_of(problem, pattern);
    Size room = problem.bins[layout.bin].size;
    if (problem.is_strip()) room.height = static_cast<Coord>(std::min<Amount>(room.height, plan.most_cost));
    entries.push_back({{layout, room, problem.first_cut}, count, material_of(problem, layout)});
  }
  return entries;
}

/// Splits each count into powers of two, from the highest down, but uses no power that would have too few peers.
std::vector<Entry> with_peers(std::vector<Entry> whole) {
  std::vector<Entry> entries;
  for (int count = 1 << 20; count > 0; count /= 2) {
    std::map<int, int> peers;  // by material
    for (const Entry& entry : whole) peers[entry.material] += entry.count / count;
    for (Entry& entry : whole) {
      if (entry.count < count || (count > 1 && peers[entry.material] < tuning::least_peers)) continue;
      entries.insert(entries.end(), entry.count / count, {entry.sheet, count, entry.material});
      entry.count %= count;
    }
  }
  return entries;
}

/// Each is a peer of a random batch, on the same kind of sheet.
void add_empty_sheets(const Problem& problem, Amount budget, std::vector<Entry>& entries, Random& random) {
  std::vector<int> stock;
  for (const Bin& bin : problem.bins) stock.push_back(bin.quantity);
  for (const Entry& entry : entries) stock[entry.sheet.layout.bin] -= entry.count;
  std::vector<int> order = indices(entries.size());
  random.shuffle(order);
  for (const int index : order) {
    const int bin = entries[index].sheet.layout.bin;
    const int count = entries[index].count;
    const Amount cost = problem.bins[bin].cost * count;
    if (cost == 0 || cost > budget || stock[bin] < count) continue;
    budget -= cost;
    stock[bin] -= count;
    entries.push_back({{{bin, {}}, problem.bins[bin].size, problem.first_cut}, count, entries[index].material});
  }
}

}  // namespace

Chain Chain::to_tidy(const Problem& problem, const preference::PreferredPlan& plan) {
  Chain chain{entries_of(problem, plan)};
  if (problem.is_strip()) return chain;
  Area largest = 0;
  for (const Entry& entry : chain.entries) {
    const PackedBin& layout = entry.sheet.layout;
    if (!layout.placed.empty()) largest = std::max(largest, Offcut::of(problem, layout).area);
  }
  for (Entry& entry : chain.entries) {
    Sheet& sheet = entry.sheet;
    const auto offcut = Offcut::of(problem, sheet.layout);
    if (offcut.area < largest && !outweighs_settings(offcut.area, sheet.room)) continue;
    sheet.room = offcut.rest;
    sheet.first_cut = slicing::needed_first_cut(problem, sheet.layout);
  }
  return chain;
}

Chain Chain::to_improve(const Problem& problem, const preference::PreferredPlan& plan, Random& random) {
  Chain chain{with_peers(entries_of(problem, plan))};
  if (!problem.is_strip() && !problem.ordered)
    add_empty_sheets(problem, plan.most_cost - cost_of(problem, plan.batches), chain.entries, random);
  return chain;
}

int Chain::part_count() const {
  int parts = 0;
  for (const Entry& entry : entries) parts += count_of(entry.sheet.layout.placed);
  return parts;
}

Plan Chain::batches(const Problem& problem) const {
  Plan batches;
  for (const Entry& entry : entries) batches.push_back({pattern_of(problem, entry.sheet.layout), entry.count});
  return batches;
}

Task Chain::take_out(int parts, Random& random) {
  std::vector<int> free = indices(entries.size());
  std::erase_if(free, [&](int index) { return entries[index].is_out; });
  random.shuffle(free);
  Task task;
  for (const int index : free) {
    Entry& entry = entries[index];
    if (entry.count != entries[free[0]].count || entry.material != entries[free[0]].material) continue;
    entry.is_out = true;
    task.entries.push_back(index);
    task.sheets.push_back(entry.sheet);
    parts -= count_of(entry.sheet.layout.placed);
    if (parts < 0) break;
  }
  return task;
}

void Chain::put_back(Task result) {
  for (int index = 0; index < count_of(result.entries); ++index) {
    Entry& entry = entries[result.entries[index]];
    entry.sheet = std::move(result.sheets[index]);
    entry.is_out = false;
  }
  if (!result.entries.empty()) gain += result.gain * entries[result.entries[0]].count;
}

}  // namespace hyperpack::sawing
