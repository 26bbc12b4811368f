#include <benchmark/benchmark.h>

#include "algorithms/core/lists.hpp"
#include "algorithms/generators/generators.hpp"
#include "algorithms/placement/fillers/by_nesting.hpp"
#include "algorithms/searches/clusters/grouper.hpp"

namespace hyperpack::testing {
namespace {

Problem laser_order(int parts, int kinds) {
  Random random(1);
  return problem_of(generate_shop(parts, kinds, 1, random));
}

/// From an empty sheet, at values by area. Its items are moves, and it reports the share of the sheet that it fills.
void nesting_one_sheet(benchmark::State& state) {
  const Problem problem = laser_order(400, 20);
  nesting::Forms forms(problem);
  fillers::Request request{{}, Supply(problem).copies, {1}, any_material, {{}}, 2000};
  for (int type = 0; type < problem.type_count(); ++type)
    request.values.push_back(static_cast<double>(problem.item_of_type(type).area) /
                             static_cast<double>(problem.bins[0].shape.area));

  Random random(1);
  Effort effort;
  fillers::Work work{effort};
  double fills = 0;
  while (state.KeepRunning()) fills += request.value_of(fillers::by_nesting(forms, request, random, work).at(0));
  state.SetItemsProcessed(effort.spent());
  state.counters["fill"] = benchmark::Counter(fills, benchmark::Counter::kAvgIterations);
}
BENCHMARK(nesting_one_sheet)->Unit(benchmark::kMillisecond);

void grouping_pass(benchmark::State& state) {
  const Problem problem = laser_order(2000, static_cast<int>(state.range(0)));
  clusters::Grouper grouper(problem);
  Random random(1);
  Effort effort;
  while (state.KeepRunning())
    benchmark::DoNotOptimize(grouper.make_pass(indices(problem.types.size()), {}, random, effort));
}
BENCHMARK(grouping_pass)->Arg(30)->Arg(300)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace hyperpack::testing
