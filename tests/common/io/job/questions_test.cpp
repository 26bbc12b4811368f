// Extra copies, filling, priorities and bars, as lists and options give them.

#include <gmock/gmock.h>

#include "common/io/instance_json.hpp"
#include "common/io/job/job.hpp"
#include "common/io/solution_json.hpp"
#include "common/model/validator.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Questions : public ::testing::Test {
 protected:
  Instance read(const std::string& list, const JobOptions& options) {
    Instance instance = load_inputs(folder.write("list.csv", list), options).at(0).instance;
    check_instance(instance);
    return instance;
  }
  std::string refusal(const std::string& list, const JobOptions& options) {
    return refusal_of([&] { read(list, options); });
  }
  GivenOption stock(const std::string& list) { return folder.write("stock.csv", list).c_str(); }

  /// Of one part for each cell under the header; 0 for none.
  std::vector<int> priorities(const std::string& header, const std::vector<std::string>& cells,
                              const JobOptions& options = {.sheet = "900x900"}) {
    std::string list = "Length;Width;" + header + "\n";
    for (const auto& cell : cells) list += "300;200;" + cell + "\n";
    std::vector<int> found;
    for (const Part& part : read(list, options).parts) found.push_back(part.priority.value_or(0));
    return found;
  }

  /// "Leg 720 Pine" for a length, and "Top panel Ply".
  static std::vector<std::string> kinds_of(const Instance& instance) {
    std::vector<std::string> kinds;
    for (const Part& part : instance.parts)
      kinds.push_back(part.id + " " + (part.is_bar ? format_length(part.figure.size().width) : "panel") + " " +
                      part.material);
    return kinds;
  }

  ScratchFolder folder;
};

TEST_F(Questions, AListGivesExtraCopiesAndTheirValue) {
  const Instance instance =
      read("Name,Length,Width,Qty,Extra,Value\nTop,800,400,2,,\nTile,100,100,,any,1.50\nTag,50,20,3,10,\n",
           {.sheet = "900x900"});
  ASSERT_EQ(instance.parts.size(), 3);
  EXPECT_EQ(instance.parts[0].extra, 0);
  EXPECT_EQ(std::pair(instance.parts[1].quantity, instance.parts[1].extra), std::pair(0, any_number));
  EXPECT_TRUE(instance.parts[1].value == 3 * one_amount / 2);
  EXPECT_EQ(std::pair(instance.parts[2].quantity, instance.parts[2].extra), std::pair(3, 10));
}

TEST_F(Questions, ColumnsThatAskNoQuestionAreOnlyTags) {
  const Instance instance = read("Name,Length,Width,Qty,Extra,Value\nTop,800,400,2,sand it,12\n", {.sheet = "900x900"});
  EXPECT_TRUE(instance.parts[0].extra == 0 && !instance.parts[0].value);
  EXPECT_EQ(instance.parts[0].tags, (Tags{{"Extra", "sand it"}, {"Value", "12"}}));
}

TEST_F(Questions, FillMakesQuantitiesTheMostToCutAndTheSheetOne) {
  const Instance instance = read("Name,Length,Width,Qty\nA,80,40,2\nB,10,10,\n", {.sheet = "900x900", .fill = "true"});
  EXPECT_EQ(std::pair(instance.parts[0].quantity, instance.parts[0].extra), std::pair(0, 2));
  EXPECT_EQ(instance.parts[1].extra, any_number);
  EXPECT_EQ(instance.sheets[0].quantity, 1);

  EXPECT_THAT(refusal("Length,Width\n80,40\n", {.strip = "900", .fill = "true"}), HasSubstr("--strip WIDTHxLENGTH"));
  EXPECT_EQ(read("Length,Width\n80,40\n", {.strip = "900x5000", .kits = "true"}).strip_length, 5000 * one_unit);
}

TEST_F(Questions, PrioritiesAreNumbersOrWords) {
  EXPECT_THAT(priorities("Priority", {"5", "", "Rush", "low", "no"}), ElementsAre(5, 0, 1, 3, 0));
  EXPECT_THAT(read("Length,Width,Priority\n30,20,soonish\n", {.sheet = "90x90"}).warnings,
              Contains(HasSubstr("line 2: column \"Priority\" holds no priority")));
}

TEST_F(Questions, DatesAreReadAsPeopleWriteThem) {
  EXPECT_THAT(
      priorities("Due", {"2027-03-04", "4.3.27", "4 March 2027", "Mar 4th, 2027", "04-Mar-27", "20270304", "46450",
                         "2027-03-04T09:30:00", "2027年3月4日", "mardi 2 mars 2027", "1. Mai 2027", "ASAP", ""}),
      ElementsAre(3, 3, 3, 3, 3, 3, 3, 3, 3, 2, 4, 1, 0));
  EXPECT_THAT(priorities("Due date", {"Jan 4", "28 Dec", "Jan 11"}), ElementsAre(2, 1, 3));
  EXPECT_THAT(priorities("Priority;Due", {"2;2027-01-01", "1;2027-06-01", "1;2027-05-01"}), ElementsAre(3, 2, 1));
}

TEST_F(Questions, ADateThatReadsTwoWaysIsSettledByAnotherOrRefused) {
  EXPECT_THAT(priorities("Due", {"03/04/2027", "04/03/2027", "25/01/2027"}), ElementsAre(3, 2, 1));
  EXPECT_THAT(priorities("Due", {"03/04/2027", "04/03/2027", "01/25/2027"}), ElementsAre(2, 3, 1));
  EXPECT_THAT(priorities("Due", {"03/04/27", "04/03/27"}, {.sheet = "900x900", .date_order = "month"}),
              ElementsAre(1, 2));
  const std::string advice = R"(line 2, column "Due": the date "03/04/2027" reads two ways; give --date-order)";
  EXPECT_THAT(refusal_of([&] { priorities("Due", {"03/04/2027", "04/04/2027"}); }), HasSubstr(advice));
  EXPECT_THAT(refusal_of([&] { priorities("Due", {"03/04/2027", "25/01/2027", "01/25/2027"}); }), HasSubstr(advice));
}

TEST_F(Questions, LengthsAndSectionsAreCutFromBars) {
  const Instance instance = read(
      "Name,Length,Qty,Section,Material\nStud,2350,4,45x90,Pine\nNog,555,2,90 x 45,pine\nRail,1800,1,RHS "
      "40x40x3,Steel\n",
      {.stock = stock("Name,Length,Qty,Section\nP,4800,9,45×90\nS,6000,2,RHS 40x40x3\n")});
  EXPECT_THAT(kinds_of(instance),
              ElementsAre("Stud 2350 Pine 45x90", "Nog 555 Pine 45x90", "Rail 1800 Steel RHS 40x40x3"));
  EXPECT_EQ(instance.sheets.at(0).material, "Pine 45x90");
  EXPECT_EQ(instance.sheets.at(1).material, "Steel RHS 40x40x3");
  EXPECT_THAT(kinds_of(read("Length\n1200\n", {.bar = "6000"})), ElementsAre("part 1 1200 bar"));
  EXPECT_THAT(refusal("Length,Section\n900,45x45\n900,45x90\n", {.bar = "6000:3"}),
              HasSubstr("could be \"45x45\" or \"45x90\""));
}

TEST_F(Questions, BarsStandInOneListWithPanelsOnlyIfTheStockHasBars) {
  const std::string list =
      "Name,Length,Width,Qty,Material\nTop,1200,600,1,Ply\nLeg,720,45,4,Pine 45x45\nHandle,596,45,2,Alu\n";
  const auto with_bars =
      stock("Name,Length,Width,Qty,Material\nB,2440,1220,2,Ply\nA,6000,45,3,Alu\nP,4800,45,9,Pine 45x45\n");
  EXPECT_THAT(kinds_of(read(list, {.stock = with_bars})),
              ElementsAre("Top panel Ply", "Leg 720 Pine 45x45", "Handle 596 Alu"));

  const Instance without = read(list, {.sheet = "2440x1220"});
  EXPECT_THAT(kinds_of(without), ElementsAre("Top panel Ply", "Handle panel Alu"));
  EXPECT_THAT(without.warnings, Contains(HasSubstr("line 3 \"Leg\" (lumber)")));
}

TEST_F(Questions, AStockListThatCannotBeReadIsBlamedAndNotTheLengths) {
  EXPECT_THAT(refusal("Length\n1200\n", {.stock = stock("")}), HasSubstr("stock.csv: the file is empty"));
}

TEST_F(Questions, NoLengthLandsOnASheetThatHasNoMaterial) {
  const Instance instance =
      read("Name,Length,Width,Section\nTop,1200,600,\nLeg,720,,45x45\n", {.sheet = "2440x1220", .bar = "4800"});
  EXPECT_THAT(kinds_of(instance), ElementsAre("Top panel panel", "Leg 720 45x45"));
  EXPECT_EQ(solve(instance, "auto").layouts.size(), 2);
}

TEST_F(Questions, ABarIsTrimmedOnlyAtItsEnds) {
  const auto bars_for = [&](const char* trim) {
    return solve(read("Length,Qty\n330,3\n", {.bar = "1006", .kerf = "3", .trim = trim}), "auto").layouts.size();
  };
  EXPECT_EQ(bars_for("5"), 1);
  EXPECT_EQ(bars_for("5.5"), 2);
}

TEST(StoredFiles, Version3OpensWhole) {
  const auto instance = read_file(project_path("tests/samples/instance-v3.json"));
  EXPECT_EQ(write_instance_json(instance_from(instance)) + "\n", instance);
  const auto path = project_path("tests/samples/solution-v3.json");
  EXPECT_EQ(write_solution_json(read_solution(path)), read_file(path));
  EXPECT_EQ(find_violation(read_solution(path)), std::nullopt);
}

TEST(Validator, HoldsAPlanToItsExtraCopiesItsKitsAndItsBound) {
  const Solution sound = read_solution(project_path("tests/samples/solution-v3.json"));
  const auto violation = [&](const auto& spoil) {
    Solution spoilt = sound;
    spoil(spoilt);
    return find_violation(spoilt).value_or("");
  };
  EXPECT_THAT(violation([](Solution& plan) { plan.instance.parts[1].extra = 1; }), HasSubstr("and 1 extra"));
  EXPECT_THAT(violation([](Solution& plan) { plan.objective.upper_bound = 0; }), HasSubstr("upper bound is below"));
  EXPECT_THAT(violation([](Solution& plan) { plan.objective.value += one_amount; }),
              HasSubstr("the objective says value"));

  Solution kits = solve(instance_from(R"({"kits": true, "strip": {"width": 2, "length": 4},
    "parts": [{"id": "a", "width": 1, "height": 1, "quantity": 2}]})"),
                        "auto");
  EXPECT_EQ(value_of(kits), 4);
  kits.instance.strip_length = 3 * one_unit;
  EXPECT_THAT(find_violation(kits).value_or(""), HasSubstr("pass the strip's length"));
  kits.layouts[0].placements.pop_back();
  EXPECT_THAT(find_violation(kits).value_or(""), HasSubstr("which is not 3 whole kits"));
}

}  // namespace
}  // namespace hyperpack::testing
