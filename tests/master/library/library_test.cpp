// It includes only installed headers, as tests/package builds it against the Debian package too.

#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <future>

#include "common/io/solution_json.hpp"
#include "common/model/validator.hpp"
#include "master/library/pack.hpp"
#include "master/library/parts.hpp"
#include "master/library/solve.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;
using ::testing::Contains;
using ::testing::HasSubstr;

fs::path file(const std::string& relative) { return fs::path(PROJECT_ROOT) / relative; }

/// No search ends on it by itself.
Inputs hard_job() { return {.files = {file("jobs/shapes/strip.json")}}; }

Options budget(int evaluations, Options more = {}) {
  more.insert(more.end(), {{"max-evaluations", std::to_string(evaluations)}, {"reproducible", "true"}});
  return more;
}

std::vector<Diagnostic> faults_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.faults();
  }
  return {{"accepted"}};
}

class Library : public ::testing::Test {
 protected:
  void SetUp() override {
    std::string name = (fs::temp_directory_path() / "hyperpack-XXXXXX").string();
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder = name;
  }
  void TearDown() override { fs::remove_all(folder); }

  fs::path write(const std::string& name, const std::string& text) const {
    std::ofstream(folder / name) << text;
    return folder / name;
  }

  fs::path folder;
};

TEST_F(Library, SolvesACutListAndWritesItsOutputs) {
  std::vector<std::string> notes;
  const Solution plan = solve(
      {.files = {file("jobs/workshop/bookcase.csv")}},
      budget(500, {{"sheet", "96x48"}, {"kerf", "1/8"}, {"guillotine", "true"}, {"output", folder / "plan.json"}}),
      {.on_note = [&](const std::string& note) { notes.push_back(note); }});
  EXPECT_EQ(plan.layouts.size(), 1);
  EXPECT_EQ(plan.instance.kerf, length_of(0.125));
  EXPECT_EQ(read_solution(folder / "plan.json").layouts, plan.layouts);
  EXPECT_THAT(notes, Contains(HasSubstr(R"("Qty" as quantity)")));
}

TEST_F(Library, JoinsDrawingsToAnInstance) {
  const Instance lids{
      .unit = "mm", .sheets = {rectangle_sheet("plate", 1250, 2500)}, .parts = {rectangle_part("lid", 300, 200, 2)}};
  const Solution plan = solve({.files = {file("jobs/drawings/bracket.dxf:3")}, .instance = lids}, budget(200));
  ASSERT_EQ(plan.layouts.size(), 1);
  EXPECT_EQ(std::ranges::count(plan.layouts[0].placements, "bracket", &Placement::part), 3);
  EXPECT_EQ(std::ranges::count(plan.layouts[0].placements, "lid", &Placement::part), 2);

  render(plan, folder / "plan.dxf", {{"outline-layer", "OUTSIDE"}});
  std::ifstream drawing(folder / "plan.dxf");
  EXPECT_THAT(std::string(std::istreambuf_iterator<char>(drawing), {}), HasSubstr("OUTSIDE"));
}

TEST_F(Library, ReadsAnInstanceThatGivesTheSamePlanAsItsFiles) {
  const Inputs list{.files = {file("jobs/workshop/kitchen.csv")}};
  const Options rules{{"stock", file("jobs/workshop/stock.csv")}, {"kerf", "3.2"}, {"stages", "3"}};
  EXPECT_EQ(solve({.instance = read_instance(list, rules)}, budget(300)).layouts,
            solve(list, budget(300, rules)).layouts);
}

TEST_F(Library, TakesParametersAndLetsOptionsOverruleAJobFile) {
  const auto job = write("job.ini", "algorithm = pargas\nno-rotate = true\n");
  const Solution plan = solve({.files = {file("jobs/pargas-jain/letters1.json")}},
                              budget(50, {{"job", job}, {"no-rotate", "false"}, {"pargas.bias", "1.25"}}));
  EXPECT_EQ(plan.algorithm, "pargas");
  EXPECT_TRUE(plan.instance.rotate);
  EXPECT_THAT(plan.stats.run.value_or(Origin{}).parameters, Contains(::testing::Pair("pargas.bias", "1.25")));
}

TEST_F(Library, HandsOverBetterAndBetterValidPlansUpToTheBest) {
  std::vector<double> values;
  const auto keep = [&](const Solution& plan) {
    EXPECT_EQ(find_violation(plan), std::nullopt);
    values.push_back(in_whole_amounts(plan.objective.value));
  };
  const Solution plan = solve(hard_job(), budget(20'000), {.on_plan = keep});

  ASSERT_GT(values.size(), 1);
  EXPECT_EQ(std::ranges::adjacent_find(values, std::less_equal()), values.end());
  EXPECT_EQ(values.back(), in_whole_amounts(plan.objective.value));
  EXPECT_EQ(plan.layouts, solve(hard_job(), budget(20'000)).layouts);
}

TEST_F(Library, IsCancelledFromAnotherThread) {
  std::atomic<bool> has_plan = false;
  std::atomic<bool> is_cancelled = false;
  const Callbacks callbacks{.on_plan = [&](const Solution&) { has_plan = true, has_plan.notify_one(); },
                            .is_cancelled = [&] { return is_cancelled.load(); }};
  auto search = std::async(std::launch::async, [&] { return solve(hard_job(), {{"time-limit", "200"}}, callbacks); });
  has_plan.wait(false);
  is_cancelled = true;

  const Solution plan = search.get();
  EXPECT_EQ(plan.stats.stopped_by, "cancelled");
  EXPECT_TRUE(plan.unplaced.empty());
}

TEST_F(Library, GivesAPlanThoughCancelledFromTheStart) {
  const Solution plan = solve(hard_job(), {{"time-limit", "200"}}, {.is_cancelled = [] { return true; }});
  EXPECT_THAT(plan.stats.stopped_by, ::testing::StartsWith("cancelled"));
  EXPECT_TRUE(plan.unplaced.empty());
}

TEST_F(Library, WritesItsOutputsBeforeItPassesOnACallbacksException) {
  const Callbacks failing{.on_plan = [](const Solution&) { throw std::domain_error("enough"); }};
  EXPECT_THROW(solve(hard_job(), {{"time-limit", "200"}, {"output", folder / "plan.json"}}, failing),
               std::domain_error);
  EXPECT_EQ(read_solution(folder / "plan.json").stats.stopped_by, "cancelled");
}

TEST_F(Library, GoesOnFromAPlan) {
  const Solution first = solve(hard_job(), budget(20'000));
  ASSERT_TRUE(first.objective.value < solve(hard_job(), budget(1)).objective.value);
  EXPECT_TRUE(solve({.start = first}, budget(1)).objective.value <= first.objective.value);

  const Solution half = solve({.text = "Name,Width,Height\nleft,5,10\n"}, {{"sheet", "10x10"}});
  const Solution whole = solve({.text = "Name,Width,Height\nright,5,10\n", .start = half}, {{"keep", "all"}});
  ASSERT_EQ(whole.layouts.size(), 1);
  EXPECT_EQ(whole.layouts[0].placements.size(), 2);
  EXPECT_THAT(whole.layouts[0].placements, Contains(half.layouts[0].placements[0]));
}

TEST_F(Library, GivesEachOfSeveralThreadsThePlanThatItWouldGetAlone) {
  const std::vector<std::pair<Inputs, Options>> jobs{
      {hard_job(), {}},
      {{.files = {file("jobs/drawings/bracket.dxf:9"), file("jobs/drawings/lid.svg:3")}}, {{"sheet", "500x600"}}},
      {{.files = {file("jobs/benchmarks/cabinets/cabinets12_1.json")}}, {{"algorithm", "patterns"}}},
      {{.files = {file("tests/samples/impurities.json")}}, {}}};
  const auto all_plans = [&](const std::string& name) {
    std::vector<std::vector<Layout>> plans;
    for (auto [inputs, options] : jobs) {
      options.emplace_back("output", folder / (name + ".html"));
      plans.push_back(solve(inputs, budget(2000, options)).layouts);
    }
    return plans;
  };

  auto one = std::async(std::launch::async, all_plans, "one");
  auto other = std::async(std::launch::async, all_plans, "other");
  const auto together = std::pair(one.get(), other.get());
  const auto alone = all_plans("alone");
  EXPECT_EQ(together.first, alone);
  EXPECT_EQ(together.second, alone);
}

TEST_F(Library, NamesTheFilePlaceAndCauseOfEachFault) {
  const auto list = write("list.csv", "Name,Length,Width\nSide,abc,560\nTop,5,5\nShelf,564,\n");
  const auto rows = faults_of([&] { solve({.files = {list}}, {{"strip", "1000"}}); });
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(rows[0].place, R"(line 2, column "Length")");
  EXPECT_EQ(rows[1].file, list);
  EXPECT_EQ(rows[1].place, R"(line 4, column "Width")");
  EXPECT_EQ(rows[1].cause, "the size is missing");

  const auto drawing = write("broken.svg", "<svg>\n<path d='M 0 0 X'/></svg>");
  const auto order = write("order.csv", "File,Quantity\nbroken.svg,1\n");
  const Diagnostic within = faults_of([&] { solve({.files = {order}}, {{"strip", "1000"}}); })[0];
  EXPECT_EQ(within.file, drawing);
  EXPECT_EQ(within.place, "line 2: <path>: d");
  EXPECT_THAT(within.message, ::testing::StartsWith(order.string() + ": line 2: " + drawing.string()));

  const auto job = write("job.ini", "seed = 1\nrotate = sideways\n");
  const Diagnostic option = faults_of([&] { solve(hard_job(), {{"job", job}}); })[0];
  EXPECT_EQ(option.file, job);
  EXPECT_EQ(option.place, "line 2: rotate");
  EXPECT_THAT(option.cause, ::testing::StartsWith("give any, or degrees"));

  EXPECT_EQ(faults_of([] { solve({.text = "{\n\"kerf\" 3\n}"}); })[0].place, "line 2, column 8");
}

TEST_F(Library, RefusesOptionsThatItWouldOtherwiseMisread) {
  const auto refusal = [](const Options& options) { return faults_of([&] { solve(hard_job(), options); })[0].message; };
  EXPECT_EQ(refusal({{"time_limit", "1"}}), R"(unknown option "time_limit")");
  EXPECT_EQ(refusal({{"rotate", "0"}, {"rotate", "180"}}), "--rotate: it takes one value only");
  EXPECT_EQ(refusal({{"guillotine", "perhaps"}}), R"(--guillotine: expected true or false, but found "perhaps")");
  EXPECT_EQ(refusal({{"output", std::string("a.json\0b.json", 13)}}), "--output: the value holds a NUL byte");
  EXPECT_THAT(refusal({{"check", "true"}}), HasSubstr("read_instance"));
}

TEST_F(Library, NamesTheFileAndPlaceOfAWarning) {
  std::vector<Diagnostic> warnings;
  const auto list = file("tests/samples/lists/two-tables.csv");
  read_instance({.files = {list}}, {{"sheet", "3000x3000"}},
                {.on_warning = [&](const Diagnostic& warning) { warnings.push_back(warning); }});
  ASSERT_EQ(warnings.size(), 1);
  EXPECT_EQ(warnings[0].file, list);
  EXPECT_EQ(warnings[0].place, "line 5");
  EXPECT_EQ(warnings[0].cause, "another table starts here; only the first table is read");
}

TEST_F(Library, RendersNoInvalidPlan) {
  Solution plan = solve({.text = "Width,Height,Quantity\n5,10,2\n"}, {{"sheet", "10x10"}});
  plan.layouts[0].placements[1] = plan.layouts[0].placements[0];
  EXPECT_THAT(faults_of([&] { render(plan, folder / "plan.dxf"); })[0].cause, HasSubstr("overlap"));
  EXPECT_TRUE(fs::is_empty(folder));
}

TEST_F(Library, BuildsPartsWhoseSizesAreThoseOfTheirShapes) {
  const Size disc = shaped_part("disc", circle(80, 7, -3)).figure.size();
  EXPECT_NEAR(in_units(disc.width), 80, 1e-8);
  EXPECT_NEAR(in_units(disc.height), 80, 1e-8);
  EXPECT_EQ(rectangle_part("slat", 0.1 + 0.2, 1).figure.size().width, parse_length("0.3"));

  const Instance job{.sheets = {shaped_sheet("remnant", {{0, 0}, {200, 0}, {0, 200}}, {circle(4, 10, 150)})},
                     .parts = {shaped_part("wedge", {{0, 0}, {30, 0}, {0, 20}, {0, 0}}, {}, 2),
                               shaped_part("step", {{5, 5}, {25, 5}, {25, 15}, {15, 15}, {15, 25}, {5, 25}}),
                               figure_part("L", {"#.", "##"}, 3)}};
  EXPECT_EQ(solve({.instance = job}, budget(300)).layouts.at(0).placements.size(), 6);
}

TEST_F(Library, BuildsNoPartFromABadShape) {
  const auto refusal = [](const Ring& outline, const std::vector<Ring>& holes = {}) {
    return faults_of([&] { shaped_part("p", outline, holes); })[0].message;
  };
  EXPECT_THAT(refusal({}), HasSubstr(R"("p": )"));
  EXPECT_THAT(refusal({{0, 0}, {4, 3}, {4, 0}, {0, 2}}), HasSubstr("crosses"));
  EXPECT_THAT(refusal(circle(10), {circle(2, 20, 0)}), HasSubstr("holes[0]"));
  EXPECT_THAT(refusal(circle(NAN)), HasSubstr("is not a length"));
  EXPECT_THAT(faults_of([] { rectangle_part("p", 1, -1); })[0].cause, HasSubstr("positive"));
}

TEST_F(Library, PacksWithATimeThatHasRunOut) {
  const Instance job{.sheets = {rectangle_sheet("board", 10, 10)}, .parts = {rectangle_part("tile", 5, 5, 8)}};
  EXPECT_EQ(pack(job, {.seconds = -1}).layouts.size(), 2);
}

}  // namespace
}  // namespace hyperpack
