#include "master/batch/published.hpp"

#include <gmock/gmock.h>

#include "tests/master/batch/rows.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;

std::string printed_beside(std::string_view csv, const std::vector<Row>& runs) {
  const ScratchFolder folder;
  return squeezed(PublishedTable(folder.write("table.csv", csv)).beside(runs));
}

TEST(PublishedTable, PutsOurFiguresBesideThePapers) {
  const std::vector<Row> runs{batch_row("c1_01", "lgf", 11), batch_row("c1_02", "lgf", 14),
                              batch_row("c10_01", "lgf", 20)};
  EXPECT_EQ(printed_beside("Table 3,lgf value,lgf best,lgf gap,mxga value\n"
                           "c1,12.0,11,20,9\n"
                           "c2,13.0,12,30,9\n"
                           "mean,12.5,11,25,9\n"
                           "# From page 4, rounded\n",
                           runs),
            "Table 3\n"
            " lgf lgf lgf\n"
            " value best gap\n"
            " ours paper ours paper ours paper\n"
            "c1 12.5 12.0 11 11 25.0 20\n"
            "mean 15.0 12.5 11 11 50.0 25\n"
            "From page 4, rounded\n");
}

TEST(PublishedTable, SelectsByAlgorithmAndVariant) {
  std::vector<Row> runs{batch_row("a", "lgf", 10), batch_row("a", "lgf", 20), batch_row("a", "tp", 40)};
  runs[1][column::variant] = runs[2][column::variant] = "oriented";
  EXPECT_THAT(printed_beside("T,lgf value,oriented value,lgf oriented value\na\n", runs),
              HasSubstr("\na 15.0 30.0 20.0\n"));
}

TEST(PublishedTable, GivesNoMeanWhereARunWentWrong) {
  std::vector<Row> runs{batch_row("a", "lgf", 10), batch_row("a", "lgf", 12, 2)};
  runs[1][column::status] = "unplaced";
  EXPECT_THAT(printed_beside("T,value\na,11\n", runs), HasSubstr("\na ? 11\n"));
  EXPECT_EQ(printed_beside("T,value\nb,11\n", runs), "T\nNo run belongs in this table.\n");
}

TEST(PublishedTable, ReadsSemicolonsAndDecimalCommas) {
  EXPECT_THAT(printed_beside("T;ratio\na;1,25\n", {batch_row("a", "lgf", 12)}), HasSubstr("\na 1.200 1.25\n"));
}

TEST(PublishedTable, RefusesAFaultWithItsLine) {
  const Options cases{{"T\na\n", "a heading for each column"},
                      {"T,value\n", "the table has no rows"},
                      {"T,lgf speed\na,1\n", R"(line 1: unknown measure "speed")"},
                      {"T,value\n,1\n", "line 2: the row has no label"},
                      {"T,value\na,1,2\n", "line 2: there are more cells than headings"},
                      {"T,value\na,1\nb,many\n", R"(line 3: "many" is not a number)"}};
  for (const auto& each : cases)
    EXPECT_THAT(refusal_of([&] { printed_beside(each.first, {}); }), HasSubstr(each.second));
}

}  // namespace
}  // namespace hyperpack::testing
