#include "master/batch/table.hpp"

#include <gmock/gmock.h>

#include "tests/master/batch/rows.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Pointee;

TEST(ResultTable, FindsTheRunsOfAnEarlierCallWhereverTheirInputLies) {
  const ScratchFolder folder;
  const auto path = folder.path() / "results.csv";
  const Row row = batch_row("a, \"b\"", "lgf", 12);
  ResultTable(path).add(row);

  const ResultTable table(path);
  Row moved = row;
  moved[column::file] = "elsewhere/suite.2bp";
  EXPECT_THAT(table.find(moved), Pointee(row));
  for (const int cell : {column::instance, column::algorithm, column::seed, column::digest}) {
    Row other = row;
    other[cell] += "0";
    EXPECT_EQ(table.find(other), nullptr) << cell;
  }
}

TEST(ResultTable, ForgetsAFailedRunAndHalfARow) {
  const ScratchFolder folder;
  const auto path = folder.path() / "results.csv";
  Row failed = batch_row("a", "lgf", 12);
  failed[column::status] = "failed";
  ResultTable(path).add(failed);
  const std::string whole = read_file(path);
  write_file(path, whole + "suite.2bp,b,lgf,1,x00");

  EXPECT_EQ(ResultTable(path).find(failed), nullptr);
  EXPECT_EQ(read_file(path), whole);
}

TEST(ResultTable, WidensATableThatEndsAtStoppedBy) {
  const ScratchFolder folder;
  const std::string header =
      "file,instance,algorithm,seed,digest,status,kind,value,lower_bound,ratio,obu,utilisation,evaluations,seconds,"
      "stopped_by";
  const std::string line = "suite.2bp,a,lgf,1,x00000000,ok,,12,10,1.200000,50,,,,done";
  const auto path = folder.write("results.csv", header + "\n" + line + "\n");

  const Row row = batch_row("a", "lgf", 12);
  EXPECT_THAT(ResultTable(path).find(row), Pointee(row));
  EXPECT_EQ(read_file(path), header + ",ratio_mv,ratio_bm,variant\n" + line + ",,,\n");
}

TEST(ResultTable, LeavesAFileOfAnotherKindAsItIs) {
  const ScratchFolder folder;
  const auto path = folder.write("parts.csv", "length,width\n1,2\n");
  EXPECT_THAT(refusal_of([&] { const ResultTable table(path); }), HasSubstr("not a table of an earlier batch"));
  EXPECT_EQ(read_file(path), "length,width\n1,2\n");
}

TEST(SummaryTable, GivesMeansByGroupAndClassOfTheRunsThatSucceeded) {
  Row refused = batch_row("class01_040_02", "lgf", 99);
  refused[column::status] = "refused";
  const std::vector<Row> rows{batch_row("class01_020_01", "lgf", 10), batch_row("class01_020_02", "lgf", 12),
                              batch_row("class01_040_01", "lgf", 14), refused, batch_row("class01_020_01", "mxga", 10)};
  EXPECT_EQ(squeezed(summary_table(rows)),
            " lgf mxga\n"
            " Ratio OBU Ratio OBU\n"
            "class01_020 1.100 50.00 1.000 50.00\n"
            "class01_040 1.400 50.00 -\n"
            "class01 mean 1.200 50.00 1.000 50.00\n"
            "mean 1.200 50.00 1.000 50.00\n"
            "total 36 10\n");
}

}  // namespace
}  // namespace hyperpack::testing
