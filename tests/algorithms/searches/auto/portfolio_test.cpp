#include "algorithms/searches/auto/portfolio.hpp"

#include <gtest/gtest.h>

#include <map>

#include "algorithms/generators/generators.hpp"
#include "common/model/text.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

std::vector<automatic::Member> members_for(const Instance& instance, const std::string& left_out = {}) {
  return automatic::portfolio_for(problem_of(instance), left_out);
}

std::string names_of(const std::vector<automatic::Member>& members) {
  std::vector<std::string> names;
  for (const automatic::Member& member : members) names.push_back(member.algorithm.name);
  return joined(names, " ");
}

double lasting_weight(const automatic::Member& member) {
  return member.weight < automatic::Member::at_once ? member.weight : 0;
}

std::string heaviest_of(const std::vector<automatic::Member>& members) {
  return std::ranges::max_element(members, {}, lasting_weight)->algorithm.name;
}

Instance shop(int parts, int kinds, double shaped_share) {
  Random random(1);
  return generate_shop(parts, kinds, shaped_share, random);
}

Instance on_a_strip(Instance instance) {
  instance.strip_width = instance.sheets[0].size.height;
  instance.sheets.clear();
  return instance;
}

TEST(Portfolio, SuitsEachKindOfJob) {
  struct Row {
    Instance job;
    std::string members;
    std::string heaviest;
  };
  Random random(1);
  const std::vector<Row> table{
      {shop(30, 30, 0), "bfdh patterns ruin", "ruin"},
      {shop(1000, 20, 0), "bfdh patterns value-correction ruin", "patterns"},
      {shop(3000, 3000, 0), "lgfi bfdh value-correction ruin", "value-correction"},
      {on_a_strip(shop(50, 50, 0)), "bfdh best-fit ruin", "best-fit"},
      {generate_letters({36, 50}, 60, "CEFHILT", random), "beam best-fit ruin", "beam"},
  };
  for (const auto& [job, members, heaviest] : table) {
    EXPECT_EQ(names_of(members_for(job)), members);
    EXPECT_EQ(heaviest_of(members_for(job)), heaviest) << members;
  }
}

TEST(Portfolio, GivesNestingTimeAsShapesLeaveTheirBoxesEmpty) {
  const auto share_of_nest = [](double shaped_share) {
    const auto members = members_for(shop(300, 100, shaped_share));
    double sum = 0;
    for (const automatic::Member& member : members) sum += lasting_weight(member);
    return members.back().weight / sum;
  };
  EXPECT_LT(share_of_nest(0.05), 0.3);
  EXPECT_GT(share_of_nest(1), 0.7);
}

TEST(Portfolio, HasNoJumpAtAnyNumberOfTypes) {
  std::map<std::string, double> last;
  for (int types = 50; types <= 800; types += types / 50) {
    std::vector<Size> parts;
    for (int type = 0; type < types; ++type) parts.insert(parts.end(), 3, {200 + type % 40, 300 + type / 40});
    for (const automatic::Member& member : members_for(rectangles({2000, 1000}, parts))) {
      double& before = last.try_emplace(member.algorithm.name, member.weight).first->second;
      EXPECT_NEAR(std::exchange(before, member.weight) / member.weight, 1, 0.1) << member.algorithm.name << types;
    }
  }
}

TEST(Portfolio, LeavesOutTheMemberThatIsNamed) {
  EXPECT_EQ(names_of(members_for(shop(1000, 20, 0), "patterns")), "bfdh value-correction ruin");
}

TEST(Portfolio, PassesAMembersParametersOn) {
  const Instance instance = shop(300, 300, 0);
  EXPECT_FALSE(solve(instance, "auto", 30'000, {{"ruin.steps", "10"}}).layouts ==
               solve(instance, "auto", 30'000).layouts);
}

}  // namespace
}  // namespace hyperpack::testing
