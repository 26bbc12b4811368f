#include "master/search/checkpoint.hpp"

#include <gtest/gtest.h>

#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

TEST(Checkpoint, IsRefusedIfCutOrChangedAtAnyByte) {
  const Bytes whole = write_checkpoint({.instance = "{}", .request = request_of("pargas", 10), .evaluations = 7});
  EXPECT_EQ(read_checkpoint(whole).evaluations, 7);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    EXPECT_EQ(refusal_of([&] { read_checkpoint(whole.substr(0, at)); }), "the checkpoint is cut short");
    Bytes changed = whole;
    ++changed[at];
    EXPECT_THROW(read_checkpoint(changed), InputError) << at;
  }
  EXPECT_THROW(read_checkpoint(whole + "x"), InputError);
}

}  // namespace
}  // namespace hyperpack::testing
