#include "algorithms/searches/goals/changes.hpp"

#include <gmock/gmock.h>

#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(ChangesToAPattern, AddUpUnlessTheyTouch) {
  const Problem problem = problem_of(instance_from(R"({"sheets": [{"id": "s", "width": 23, "height": 3}],
      "parts": [{"id": "a", "width": 2, "height": 3, "quantity": 9}]})"));
  const auto row = [](const std::vector<Coord>& places) {
    CuttingPattern pattern;
    for (const Coord x : places) pattern.pieces.push_back({.x = x});
    return pattern;
  };
  const auto merged_row = [&](const std::vector<Coord>& now, const std::vector<Coord>& found) {
    const auto both = goals::with_changes(problem, row(now), row({1, 11}), row(found));
    return both ? both->pieces : std::vector<Piece>();
  };
  const Coord width = problem.size_at(0, 0).width;

  EXPECT_THAT(merged_row({0, 3, 11}, {1, 10, 13}), ::testing::UnorderedElementsAreArray(row({0, 3, 10, 13}).pieces));
  EXPECT_THAT(merged_row({1, 6, 11}, {1, 6 + width, 11}), ::testing::SizeIs(4));
  EXPECT_THAT(merged_row({1, 6, 11}, {1, 5 + width, 11}), ::testing::IsEmpty());  // the new pieces overlap
  EXPECT_THAT(merged_row({1, 15}, {1, 8}), ::testing::IsEmpty());                 // both moved one piece
}

}  // namespace
}  // namespace hyperpack::testing
