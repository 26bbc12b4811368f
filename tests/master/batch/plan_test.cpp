#include "master/batch/plan.hpp"

#include <gmock/gmock.h>

#include "common/model/text.hpp"
#include "master/commands/commands.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class BatchPlan : public ::testing::Test {
 protected:
  std::string instance_file(const std::string& name, int width) const {
    const auto text =
        fmt::format(R"({{"strip": {{"width": {}}}, "parts": [{{"id": "p", "width": 2, "height": 3}}]}})", width);
    return folder.write(name, text).string();
  }

  std::vector<hyperpack::Run> runs_of(std::vector<std::string> words) {
    auto options = batch_command().options;
    options.push_back({.name = "input", .value_name = "FILE", .repeats = true});
    words.insert(words.begin(), input);
    return plan_runs(variants_from(Arguments(words, options)), 1, table);
  }

  /// "instance algorithm seed" for each run.
  std::vector<std::string> names_of_runs(const std::vector<std::string>& words) {
    std::vector<std::string> names;
    for (const auto& run : runs_of(words))
      names.push_back(joined({run.key[column::instance], run.key[column::algorithm], run.key[column::seed]}, " "));
    return names;
  }

  std::string digest(const std::vector<std::string>& words) { return runs_of(words).at(0).key[column::digest]; }

  ScratchFolder folder;
  std::string input = instance_file("a.json", 10);
  ResultTable table{std::nullopt};
};

TEST_F(BatchPlan, IsInputsByAlgorithmsBySeeds) {
  EXPECT_THAT(names_of_runs({}), ElementsAre("a auto 1"));
  EXPECT_THAT(names_of_runs({"--algorithm", "nfdh, ffdh", "--seed", "2-3,7"}),
              ElementsAre("a nfdh 2", "a nfdh 3", "a nfdh 7", "a ffdh 2", "a ffdh 3", "a ffdh 7"));
}

TEST_F(BatchPlan, TakesAFoldersInstancesAndEachRunOnce) {
  instance_file("c.json", 10);
  instance_file("b.json", 10);
  folder.write("notes.txt", "no instance");
  EXPECT_THAT(names_of_runs({folder.path().string(), "--seed", "1,1"}),
              ElementsAre("a auto 1", "b auto 1", "c auto 1"));
}

TEST_F(BatchPlan, TheDigestFollowsTheContentAndTheOptions) {
  const std::string plain = digest({});
  EXPECT_EQ(digest({"--quiet"}), plain);
  EXPECT_NE(digest({"--kerf", "1"}), plain);
  EXPECT_NE(digest({"--max-evaluations", "5"}), plain);
  EXPECT_NE(digest({"--variant", "same:"}), plain);
  instance_file("a.json", 11);
  EXPECT_NE(digest({}), plain);
}

TEST_F(BatchPlan, AVariantInheritsWhatItLeavesOpen) {
  const auto runs = runs_of({"--kerf", "1", "--seed", "4", "--variant", "Plain:", "--variant", "wide: --kerf 2"});
  ASSERT_EQ(runs.size(), 2);
  EXPECT_EQ(instance_from(*runs[0].instance).kerf, one_unit);
  EXPECT_EQ(instance_from(*runs[1].instance).kerf, 2 * one_unit);
  EXPECT_EQ(runs[1].request.seed, 4);
  EXPECT_EQ(runs[0].row({"ok"}).at(column::variant), "plain");
}

TEST_F(BatchPlan, ABadInputGetsItsRowAtOnce) {
  const auto runs = runs_of({folder.write("broken.json", "{").string(), instance_file("narrow.json", 0)});
  ASSERT_EQ(runs.size(), 3);
  EXPECT_EQ(table.find(runs[0].key), nullptr);
  for (const auto& run : {runs[1], runs[2]}) {
    EXPECT_EQ(run.instance, nullptr);
    ASSERT_NE(table.find(run.key), nullptr);
    EXPECT_EQ(table.find(run.key)->at(column::status), "refused");
  }
  EXPECT_THAT(table.find(runs[2].key)->at(column::stopped_by), HasSubstr("width must be positive"));
}

TEST_F(BatchPlan, RefusesBadSeedsAndVariants) {
  EXPECT_THAT(refusal_of([&] { runs_of({"--seed", "5-2"}); }), StartsWith("--seed: "));
  EXPECT_THAT(refusal_of([&] { runs_of({"--variant", "=1+1: --kerf 2"}); }), HasSubstr("a name of one word"));
  EXPECT_THAT(refusal_of([&] { runs_of({"--variant", "a: --seed x"}); }), StartsWith("--variant: --seed: "));
}

}  // namespace
}  // namespace hyperpack::testing
