#include "algorithms/placement/fillers/by_nesting.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/placement/nesting/trader.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::fillers {
namespace {

/// The start's pieces as items, and some more of each type that is wanted. Those that are worth nothing come off.
nesting::Trading trading_for(const Problem& problem, const Request& request, const CuttingPattern& start) {
  nesting::Trading trading{.sheets = {{start.bin, {}}}};
  std::vector<int> used(problem.types.size());
  const auto next_item = [&](int type) {
    const int item = problem.types[type].items[used[type]++];
    trading.prices.emplace_back(item, request.values[type] / in_whole_amounts(problem.items[item].area));
    return item;
  };
  for (const auto& [type, turn, x, y] : start.pieces) {
    if (request.wants(type) && used[type] < request.demand[type])
      trading.sheets[0].placed.push_back({next_item(type), turn, x, y});
  }

  const auto room = static_cast<double>(problem.bins[start.bin].shape.area);
  const double fill = static_cast<double>(area_of(problem, trading.sheets[0])) / room;
  trading.even_fill = std::max(fill, nesting::tuning::first_even_fill);
  for (int type = 0; type < problem.type_count(); ++type) {
    const Item& item = problem.item_of_type(type);
    if (!request.wants(type) || !compatible(item.material, problem.bins[start.bin].material)) continue;
    const double room_for = (trading.even_fill - fill) * room / static_cast<double>(item.area);
    const int offered =
        static_cast<int>(std::min<double>(tuning::spare_copies + room_for, nesting::tuning::most_moving_parts));
    for (int copy = 0; copy < offered && used[type] < request.demand[type]; ++copy)
      trading.loose.push_back(next_item(type));
  }
  return trading;
}

}  // namespace

std::vector<CuttingPattern> by_nesting(nesting::Forms& forms, const Request& request, Random& random, Work& work) {
  const Problem& problem = forms.problem();
  const std::int64_t spent = work.effort.spent();
  std::vector<CuttingPattern> found;
  for (const CuttingPattern& start : request.starts) {
    nesting::Trading trading = trading_for(problem, request, start);
    if (trading.loose.empty() || work.effort.exhausted()) continue;
    trade_parts(forms, trading, request.steps, random, work.effort);
    CuttingPattern pattern = pattern_of(problem, trading.sheets[0]);
    if (request.value_of(pattern) > request.value_of(start)) found.push_back(std::move(pattern));
  }
  work.milliseconds += tuning::milliseconds_per_move * static_cast<double>(work.effort.spent() - spent);
  return found;
}

}  // namespace hyperpack::fillers
