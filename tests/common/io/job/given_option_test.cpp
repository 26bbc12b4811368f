#include "common/io/job/given_option.hpp"

#include <gmock/gmock.h>

#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(GivenOption, HasNoValueUnlessItIsGiven) {
  const GivenOption option;
  EXPECT_FALSE(option.is_given());
  EXPECT_FALSE(option.flag());
  EXPECT_EQ(option.text(), std::nullopt);
  EXPECT_EQ(option.path(), std::nullopt);
}

TEST(GivenOption, TakesTheLastValueButChecksAll) {
  GivenOption option;
  option.add({"7", "job.ini: line 2: stages"});
  option.add({"3", "--stages"});
  EXPECT_EQ(option.integer(1, 9), 3);
  EXPECT_THAT(refusal_of([&] { option.integer(1, 5); }), ::testing::StartsWith("job.ini: line 2: stages: "));
}

TEST(GivenOption, ReadsFlagsInSeveralSpellings) {
  for (const char* yes : {"true", "Yes", "ON", "1"}) EXPECT_TRUE(GivenOption(yes).flag()) << yes;
  for (const char* no : {"false", "No", "OFF", "0"}) EXPECT_FALSE(GivenOption(no).flag()) << no;
  EXPECT_EQ(refusal_of([] { GivenOption("maybe").flag(); }), R"(expected true or false, but found "maybe")");
}

TEST(GivenOption, PathsAreRelativeToWhereTheyWereGiven) {
  GivenOption option;
  option.add({"stock.csv", "stock", "jobs/job.ini"});
  option.add({"/srv/stock.csv", "stock", "jobs/job.ini"});
  EXPECT_THAT(option.paths(), ::testing::ElementsAre("jobs/stock.csv", "/srv/stock.csv"));
  option.add({"", "--stock"});
  EXPECT_EQ(refusal_of([&] { option.paths(); }), "--stock: the file name is empty");
}

}  // namespace
}  // namespace hyperpack::testing
