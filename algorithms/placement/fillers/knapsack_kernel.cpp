#include "algorithms/placement/fillers/knapsack_kernel.hpp"

#include <algorithm>

// Highway includes this file again for each instruction set. The lane count must be known while compiling.
#define HWY_DISABLED_TARGETS (HWY_SSE4 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/placement/fillers/knapsack_kernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hyperpack::fillers::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The cells from `width` on, at most `most_lanes` at a time. Too few cells for one vector go to a narrower one.
template <int most_lanes>
HWY_INLINE void add_candidate(const std::int16_t* HWY_RESTRICT before, std::int16_t* HWY_RESTRICT after, int size,
                              int width, std::int16_t value) {
  constexpr hn::CappedTag<std::int16_t, most_lanes> cells;
  constexpr int lanes = hn::MaxLanes(cells);
  if (size - width < lanes) {
    if constexpr (lanes > 1) add_candidate<lanes / 2>(before, after, size, width, value);
    return;
  }

  const auto gain = hn::Set(cells, value);
  // The last vector ends with the row. It may do some cells again, with the same result.
  const std::ptrdiff_t last = size - lanes;
  for (std::ptrdiff_t x = width; x < last; x += lanes)
    hn::StoreU(hn::Max(hn::LoadU(cells, before + x), hn::LoadU(cells, before + x - width) + gain), cells, after + x);
  hn::StoreU(hn::Max(hn::LoadU(cells, before + last), hn::LoadU(cells, before + last - width) + gain), cells,
             after + last);
}

void next_row(const std::int16_t* before, std::int16_t* after, int size, int width, std::int16_t value) {
  std::copy_n(before, width, after);
  add_candidate<16>(before, after, size, width, value);
}

}  // namespace hyperpack::fillers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hyperpack::fillers {

HWY_EXPORT(next_row);

void next_knapsack_row(const std::int16_t* before, std::int16_t* after, int size, int width, std::int16_t value) {
  HWY_DYNAMIC_DISPATCH(next_row)(before, after, size, width, value);
}

}  // namespace hyperpack::fillers
#endif
