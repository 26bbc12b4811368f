#pragma once

/// The constants of `value-correction`. Those of a pass are with the fillers.
namespace hyperpack::value_correction::tuning {

// The values.
constexpr double rate_on_defects = 0.97;
constexpr double corrections_at_once = 2;  // that count in full

// A dive.
constexpr double first_tries = 6;
constexpr double tries_per_depth = 1.4;
constexpr double first_stage_passes = 3;
constexpr double other_style_rate = 0.15;
constexpr double share_fixed = 0.5;  // of the open area, after each stage
constexpr int fewest_open_sheets = 3;
constexpr double effort_growth = 6;  // from dive to dive
constexpr double most_effort = 400;
constexpr double share_for_a_dive = 0.8;  // of what is left of the limit

// A dive on many workers.
constexpr int many_tasks_at_once = 9;
constexpr double first_effort_of_many = 2.25;
constexpr double share_for_a_first_stage = 0.75;  // of what is left of the limit
constexpr double least_growth_for_a_restart = 2;  // of the tries

// Tasks.
constexpr int least_types_in_a_group = 15000;
constexpr int least_items_in_a_group = 2000;
constexpr int least_copies_in_a_group = 2;  // of a type, in the mean
constexpr int most_types_in_a_group = 30000;
constexpr double share_of_workers = 0.8;
constexpr double most_copies_counted = 7;
constexpr double milliseconds_per_try = 0.002;  // for each item
constexpr double least_milliseconds = 8;
constexpr int most_passes = 10;

}  // namespace hyperpack::value_correction::tuning
