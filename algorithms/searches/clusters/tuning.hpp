#pragma once

#include <array>

/// The constants of `clusters`.
namespace hyperpack::clusters::tuning {

// Mates and runs.
constexpr double columns_across_a_part = 110;
constexpr double columns_in_all_types = 15'000;
constexpr double fewest_columns_across_a_part = 24;
constexpr double most_fill_to_mate = 0.76;  // of its box by a part's outline; a disc has 0.785
inline constexpr std::array run_lengths{1, 2, 3, 4, 6, 8};
constexpr double least_saving = 0.06;  // of their boxes' area, for parts to be joined
constexpr int shifts_tried = 24;       // at first, and then ever nearer ones around the best
constexpr double most_sheet_share = 0.25;
constexpr double cost_of_bulk = 0.1;  // a box costs its area, and this much more times its share of a sheet

// Filling.
constexpr int most_misses = 24;             // of types, in one box
constexpr double shrink_after_miss = 0.96;  // of the box area of the next type to be tried
constexpr int most_members = 300;
constexpr int most_holes_for_exact_fits = 16;
constexpr int most_corners_of_a_curve = 64;  // for an exact fit
constexpr double dense_pair = 0.8;           // of its box, for a pair to be dropped as one

// Passes.
constexpr double order_noise = 0.5;
constexpr double correction_step = 0.7;
constexpr int most_passes = 60;
constexpr int most_idle_passes = 8;
constexpr double least_gain = 1e-3;
constexpr int parts_for_a_pass = 4;  // a smaller job gets fewer
constexpr int most_types_in_a_pass = 500;
constexpr double most_progress = 0.2;  // after which no pass begins
constexpr double most_progress_on_many_workers = 0.45;
constexpr double most_progress_in_first_round = 0.6;
constexpr int most_parts_to_join = 5000;

}  // namespace hyperpack::clusters::tuning
