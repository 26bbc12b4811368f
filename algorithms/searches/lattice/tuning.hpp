#pragma once

/// The constants of `lattice`.
namespace hyperpack::lattice::tuning {

// Which jobs it is for.
constexpr int many_copies = 8;
constexpr int many_parts = 250;
constexpr int many_types = 100;  // past this, it makes one plan, and deep gaps stay empty

// Columns.
constexpr double columns_across_a_part = 160;  // at least, of a usual one
constexpr int few_types = 2;
constexpr double columns_across_one_of_few = 400;
constexpr double fewest_columns_across_a_part = 24;
constexpr double columns_in_all_types = 300000;

// The search for a lattice.
constexpr int trials_in_all = 300000;  // shared by the types
constexpr int most_trials = 60000;
constexpr int trials_in_a_climb = 300;
constexpr int trials_between_clock_reads = 32;
constexpr int meetings_in_a_trial = 150;  // in the mean; thin shapes need more, and so get fewer trials
constexpr int most_meetings_in_a_trial = 20'000;
constexpr double surely_fits = 0.8;     // of the sheet's height; a longer block's sites are counted
constexpr double half_turn_rate = 0.6;  // of climbs; and of the others, that have any mate
constexpr double other_mate_rate = 0.3;
constexpr double least_step_share = 0.25;  // of a part's width
constexpr double finest_change = 0.004;    // of a parameter's range
constexpr double largest_change = 0.5;
constexpr double snap_rate = 0.25;      // of trials, whose shift is a whole or half step
constexpr double touching_rate = 0.03;  // of trials, in which the boxes of a row's clusters touch
constexpr int most_rows_sampled = 200;
constexpr int spare_rows = 12;            // of sites, beyond twice those that the copies need
constexpr int most_rows_counted = 40;     // on a sheet; a taller one counts as a strip
constexpr double worth_measuring = 1.02;  // of the least cost
constexpr int fewest_rows_measured = 8;
constexpr int most_copies_measured = 5000;
constexpr int most_rows_in_reach = 64;
constexpr double overhang = 0.5;  // of a cluster's height, that the end of a block wastes

// Recipes.
constexpr int most_bins_compared = 6;
constexpr int parts_in_all_plans = 8000;
constexpr int fewest_plans = 4;
constexpr int most_plans = 60;
constexpr double most_progress = 0.05;  // since its first plan began, after which no other does
constexpr double task_milliseconds = 10;

}  // namespace hyperpack::lattice::tuning
