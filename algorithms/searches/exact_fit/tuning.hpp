#pragma once

#include <cstdint>

/// An evaluation is one test of whether a part lies within the free region, or other work that takes about as long.
namespace hyperpack::exact_fit::tuning {

// What it takes.
constexpr int most_corners_of_a_part = 32;
constexpr int most_corners_in_all = 4000;  // of the types that it can use
constexpr int most_bins = 16;

// Filling one sheet.
constexpr int most_free_edges = 160;  // a step takes time in their square
constexpr int edge_pairs_per_evaluation = 200;
constexpr int most_parts_on_a_sheet = 500;
constexpr int few_fits = 24;    // a direction with no more part corners than this is checked after every placement
constexpr int most_sums = 128;  // kept for a direction; any longer length passes for a sum
constexpr int first_width = 4;
constexpr std::int64_t evaluations_per_width = 4000;
constexpr int most_sheets_from_a_beam = 32;
constexpr int greatest_width = 1 << 14;
constexpr double most_area_weight = 16;  // edges that a whole sheet's area is worth; each beam draws its own weight
constexpr double noise = 1;              // in edges
constexpr int polling_stride = 32;

// Choosing among the full sheets found.
constexpr int pool_size = 1000;
constexpr int most_sheets_in_a_cover = 500;
constexpr int sheets_per_evaluation = 32;  // that a node of the branch and bound looks at
constexpr double chance_of_cover = 0.15;

// Tasks.
constexpr std::int64_t least_allowance = 20'000;
constexpr int most_doublings = 7;
constexpr double evaluations_per_millisecond = 1000;
constexpr double evaluations_per_attempt = 150'000;  // without a gain, for `auto` to count one as fruitless
constexpr std::int64_t least_charge = 2000;          // for a task, against the patience
constexpr double most_favour = 4;  // added to the worth of a part that the best set leaves out, in its own areas
constexpr int most_sheets_emptied = 3;
constexpr double chance_of_fresh_start = 0.3;
constexpr double chance_of_keeping_all = 0.7;  // unless that is proven useless

// Evaluations without a gain, after which it ends.
constexpr std::int64_t patience = 40'000;
constexpr std::int64_t patience_with_full_sheets = 200'000;
constexpr std::int64_t patience_for_whole_sheets = 12'000'000;  // the parts' area is just that of some sheets

}  // namespace hyperpack::exact_fit::tuning
