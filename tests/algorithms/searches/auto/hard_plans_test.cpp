// Small jobs of true shapes whose best plan is known, and easy to miss.

#include <gtest/gtest.h>

#include "algorithms/placement/first_plan.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/text/files.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

Instance sample(const std::string& name) {
  return instance_from(read_file(project_path("tests/samples/plans/" + name + ".json"), 1'000'000));
}

TEST(HardPlans, AreFoundWithinABudget) {
  struct Row {
    std::string name;
    std::int64_t budget = 0;
    double value = 0;
  };
  for (const auto& [name, budget, value] : std::vector<Row>{{"disc-in-ring", 10, 1},
                                                            {"seven-rings", 10, 3},
                                                            {"panels-in-frames", 10, 10},
                                                            {"round-blank", 1, 1},
                                                            {"trapezoid-stock", 1, 200},
                                                            {"far-corners", 100'000, 4},
                                                            {"disc-rows", 100'000, 1},
                                                            {"slivers", 20'000, 146},
                                                            {"one-disc", 300'000, 167}}) {
    const Solution solution = solve(sample(name), "auto", budget);
    EXPECT_TRUE(solution.unplaced.empty()) << name;
    EXPECT_LE(value_of(solution), value) << name;
  }
}

TEST(HardPlans, RingsNestWithNothingToSpareButTheKerf) {
  Instance instance = sample("seven-rings");
  instance.kerf = 2 * one_unit;
  EXPECT_EQ(value_of(solve(instance, "auto", 10)), 3);
  instance.kerf += 10;
  EXPECT_GT(value_of(solve(instance, "auto", 10)), 3);
}

TEST(HardPlans, TheFirstPlanTurnsARailToFitAnLShapedRemnant) {
  // It is longer than either arm, and its box is larger than any that lies within the remnant.
  const Instance instance = instance_from(R"({"rotate": "any",
      "sheets": [{"id": "remnant", "outline": [[0,0],[100,0],[100,60],[60,60],[60,100],[0,100]]}],
      "parts": [{"id": "rail", "width": 120, "height": 4, "quantity": 30}]})");
  const Problem problem = problem_of(instance);
  const Solution solution = solution_of(instance, problem, first_plan(problem), 0);
  EXPECT_EQ(find_violation(solution), std::nullopt);
  EXPECT_TRUE(solution.unplaced.empty());
}

Size reach_on(const Solution& solution) {
  Size reach;
  for (const Placement& placement : solution.layouts.at(0).placements) {
    const Size size = solution.instance.parts[0].size_at(placement.rotation * one_degree, false);
    reach = holding_both(reach, {placement.x + size.width, placement.y + size.height});
  }
  return {reach.width / one_unit, reach.height / one_unit};
}

TEST(Offcut, IsOnTheSideThatTheUserChooses) {
  for (const char* part :
       {R"("width": 20, "height": 20, "quantity": 4)", R"("outline": [[0,0],[19,0],[0,19]], "quantity": 8)"}) {
    Instance instance = instance_from(
        fmt::format(R"({{"sheets": [{{"id": "s", "width": 80, "height": 80}}], "parts": [{{"id": "p", {}}}]}})", part));
    instance.offcut_cut = Direction::horizontal;
    EXPECT_LE(reach_on(solve(instance, "auto", 60'000)).height, 20) << part;
    instance.offcut_cut = Direction::vertical;
    EXPECT_LE(reach_on(solve(instance, "auto", 60'000)).width, 20) << part;
  }
}

TEST(Offcut, TheSmallerOfTwoFreeRemnantsIsCut) {
  for (const char* part : {R"("width": 20, "height": 20)", R"("outline": [[0,0,1],[20,0,1]])"}) {
    const Instance instance = instance_from(fmt::format(R"({{"parts": [{{"id": "p", {}, "quantity": 3}}],
        "sheets": [{{"id": "large", "width": 200, "height": 90, "cost": 0, "quantity": 1}},
                   {{"id": "small", "width": 45, "height": 45, "cost": 0, "quantity": 1}}]}})",
                                                        part));
    const Solution solution = solve(instance, "auto", 20'000);
    ASSERT_EQ(solution.layouts.size(), 1);
    EXPECT_EQ(solution.layouts[0].sheet, "small") << part;
  }
}

}  // namespace
}  // namespace hyperpack::testing
