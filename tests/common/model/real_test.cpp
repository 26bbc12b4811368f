#include "common/model/real.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace hyperpack::testing {
namespace {

TEST(ReadReal, BothWaysTakeTheSameCharactersAndGiveTheSameNumber) {
  constexpr double unread = 7;
  constexpr std::errc invalid = std::errc::invalid_argument;
  constexpr std::errc out_of_range = std::errc::result_out_of_range;
  struct Case {
    std::string_view text;
    int length = 0;
    double value = 0;
    std::errc error{};
  };
  const std::vector<Case> cases{{"0.1", 3, 0.1},
                                {"-.5.5", 3, -0.5},
                                {"5.", 2, 5},
                                {"1-2", 1, 1},
                                {"2,5", 1, 2},
                                {"1.5E+2x", 6, 150},
                                {"3em", 1, 3},
                                {"3e-", 1, 3},
                                {"0x10", 1, 0},
                                {std::string_view("1234").substr(0, 2), 2, 12},
                                {"", 0, unread, invalid},
                                {"-", 0, unread, invalid},
                                {".e1", 0, unread, invalid},
                                {"+1", 0, unread, invalid},
                                {" 1", 0, unread, invalid},
                                {"1e999", 5, unread, out_of_range},
                                {"1e-999", 6, unread, out_of_range}};
  for (const auto read : {read_real, read_real_by_strtod}) {
    for (const Case& expected : cases) {
      double value = unread;
      const auto [end, error] = read(expected.text, value);
      EXPECT_EQ(end - expected.text.data(), expected.length) << expected.text;
      EXPECT_EQ(value, expected.value) << expected.text;
      EXPECT_EQ(error, expected.error) << expected.text;
    }
  }
}

}  // namespace
}  // namespace hyperpack::testing
