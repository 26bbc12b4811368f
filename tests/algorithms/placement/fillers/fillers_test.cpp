#include <gtest/gtest.h>

#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/by_any_cuts.hpp"
#include "algorithms/placement/fillers/filler.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

class Fillers : public ::testing::Test {
 protected:
  fillers::Request random_request(const Problem& problem) {
    fillers::Request request{.bin_prices = std::vector<double>(problem.bins.size(), 1)};
    for (const ItemType& type : problem.types) {
      request.values.push_back(0.01 + random.uniform());
      request.demand.push_back(type.count());
    }
    return request;
  }

  /// A few small sizes, with more copies of each than the sheet holds.
  Problem plentiful_problem(int stages) {
    const Size sheet{random.between(7, 13), random.between(7, 13)};
    std::vector<Size> parts;
    for (int size = 0; size < 3; ++size) parts.insert(parts.end(), 45, {random.between(2, 7), random.between(2, 7)});
    Instance instance = rectangles(sheet, parts);
    instance.rotate = random.chance(0.5);
    Problem problem = problem_of(instance);
    problem.stages = stages;
    return problem;
  }

  Effort effort;
  fillers::Work work{effort};
  Random random{1};
};

/// The best value of a sheet, by trying every cut at every stage.
class PlainKnapsack {
 public:
  PlainKnapsack(const Problem& problem, const fillers::Request& request) : problem_(problem), request_(request) {}

  double best(Size room, int stages, Direction cuts) {
    const auto key = std::tuple(room.width, room.height, stages, cuts);
    if (known_.contains(key)) return known_[key];
    double value = stages > 0 ? best(room, stages - 1, across(cuts)) : 0;
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (problem_.items[problem_.types[type].items[0]].fits_in(room)) value = std::max(value, request_.values[type]);
    }
    const auto side = cuts == Direction::horizontal ? &Size::height : &Size::width;
    for (Coord cut = 1; stages > 0 && cut < room.*side; ++cut) {
      Size first = room;
      Size second = room;
      first.*side = cut;
      second.*side -= cut;
      value = std::max(value, best(first, stages, cuts) + best(second, stages, cuts));
    }
    return known_[key] = value;
  }

 private:
  const Problem& problem_;
  const fillers::Request& request_;
  std::map<std::tuple<Coord, Coord, int, Direction>, double> known_;
};

TEST_F(Fillers, ByStagesIsExactForPlentifulDemand) {
  for (int trial = 0; trial < 200; ++trial) {
    Problem problem = plentiful_problem(2 + trial % 2);
    problem.first_cut = random.chance(0.5) ? Direction::horizontal : Direction::vertical;
    const fillers::Request request = random_request(problem);
    const double best = PlainKnapsack(problem, request).best(problem.bins[0].size, problem.stages, *problem.first_cut);
    ASSERT_NEAR(request.value_of(fillers::by_stages(SheetRules(problem), request, random, work).at(0)), best, 1e-3);
  }
}

TEST_F(Fillers, ByAnyCutsIsExactForPlentifulDemand) {
  for (int trial = 0; trial < 40; ++trial) {
    const Problem problem = plentiful_problem(unlimited);
    const fillers::Request request = random_request(problem);
    ASSERT_NEAR(request.value_of(fillers::by_any_cuts(SheetRules(problem), request, random, work).at(0)),
                PlainKnapsack(problem, request).best(problem.bins[0].size, 12, Direction::horizontal), 1e-6);
  }
}

// From AAA.. it finds AAABB.
TEST_F(Fillers, ByAnnealingImprovesItsStart) {
  const Problem problem = problem_of(rectangles({5, 1}, {{3, 1}, {3, 1}, {2, 1}, {2, 1}}));
  const fillers::Request request{{1, 0.5}, {2, 2}, {1}, any_material, {{0, {{0}}}}, 30};
  EXPECT_EQ(area_of(problem, fillers::by_annealing(SheetRules(problem), request, random, work).at(0)), 5);
}

TEST_F(Fillers, AllKeepTheRulesAndTheDemand) {
  auto features = every_feature();
  std::erase(features, Feature::strip);
  int checked = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Instance instance = random_instance(random, features, 20);
    const Problem problem = problem_of(instance);
    if (problem.items.empty() || problem.ordered) continue;
    fillers::Request request = random_request(problem);
    request.material = random.pick(problem.items).material;
    request.starts = {{}, {}};
    request.steps = 40;
    for (fillers::Filler* filler :
         {fillers::by_stages, fillers::by_any_cuts, fillers::by_levels, fillers::by_annealing}) {
      for (const CuttingPattern& pattern : filler(SheetRules(problem), request, random, work)) {
        ASSERT_TRUE(Supply(problem).take(pattern));
        ASSERT_EQ(find_violation(solution_of(instance, problem, packing_of(problem, {{pattern}}), 0)), std::nullopt);
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 300);
}

}  // namespace
}  // namespace hyperpack::testing
