#pragma once

/// The constants of `patterns`. Those "of the waste" are multiples of the share of the first plan's cost that is waste.
namespace hyperpack::patterns::tuning {

// The program. Costs are in units of the dearest sheet.
constexpr int most_types_for_simplex = 100;    // that are open, each in several copies
constexpr double least_shortfall_cost = 1.01;  // more than any sheet costs
constexpr double shortfall_weight_when_scarce = 100;
constexpr int columns_per_type = 6;
constexpr int spare_columns = 50;
constexpr int least_columns_for_simplex = 700;
constexpr int least_columns_for_unlike_items = 2800;  // as annealing is slow to find a dropped one again

// An estimate.
constexpr int least_types_in_a_first_pass = 300;
constexpr double favour_for_large = 0.004;  // the exponent of the area in the first duals
constexpr double first_markup = 0.15;       // of the waste: the first duals over the cost of the area
constexpr double least_waste = 0.004;
constexpr int updates = 30;  // of the multipliers
constexpr int sweeps_per_update = 4;
constexpr double penalty = 0.3;        // of the waste
constexpr double most_change = 0.05;   // of the waste: of a dual in one solve
constexpr double active_margin = 0.3;  // of the waste: how far a column may be from paying, and be in every sweep

// Pricing at exact duals.
constexpr double smoothing = 0.7;  // the weight of the duals' old mean against the new ones
constexpr double empty_start_rate = 0.1;
constexpr int least_copies_for_stages = 2;  // in the mean. With fewer, values for unlimited demand are a poor guide
constexpr int most_types_for_any_cuts = 8;
constexpr int most_types_for_exact_cuts = 2;  // with more, a sheet may have too many places to cut
constexpr int enough_columns = 20;            // from stages, for the root to do without annealing
constexpr int most_pricings_per_simplex = 6;  // more columns would slow the solves more than they help

// Pricing at estimated duals.
constexpr double noise = 0.15;        // of the waste: the range of a random change to each dual
constexpr double kept_margin = 0.15;  // of the waste: how far a new column may be from paying
constexpr int most_types_by_stages = 300;
constexpr double rate_by_stages = 0.7;    // of the tasks, while the dynamic program can take every type
constexpr int pricings_per_estimate = 2;  // at least
constexpr int workers_per_pricing = 2;    // and one for so many workers, as preparing a solve is most of rank 0's work
constexpr int types_per_task_in_flight = 3;
constexpr int most_fresh_columns_per_type = 12;  // more would slow each solve, during which yet more would come
constexpr int spare_evaluations = 50'000;        // of a task, beside those of annealing

// Fixing sheets once the simplex has stalled. Patience is 1 in the first dive, and grows by 1 with each.
constexpr double least_progress = 0.02;  // of the program's value
constexpr int idle_rounds_at_root = 4;   // for each unit of patience, and 1 below the root
constexpr int most_rounds_at_root = 60;  // likewise
constexpr int most_rounds_below = 2;
constexpr double share_rounded_up = 0.25;  // of the sheets still to come, with no patience
constexpr double rounding_noise = 0.1;
constexpr double rounding_tolerance = 1e-3;

// Backtracking, where the pricing is exact.
constexpr int most_types_of_bars = 400;
constexpr int branches = 2;             // of a node
constexpr int most_nodes_kept = 24;     // the last of a dive
constexpr int failures_in_a_dive = 30;  // for each unit of patience, after which it starts again from the root

// Fixing sheets by the schedule.
constexpr double least_passes = 9;       // the work of a good dive, in first passes over all types
constexpr int most_workers_counted = 6;  // towards that, as its solves follow one another
constexpr int least_tasks = 300;         // of the first dive by estimates, for each worker
constexpr int types_per_task = 3;
constexpr double tasks_growth = 4;    // from dive to dive
constexpr double limit_share = 0.93;  // of what is left of the limit
constexpr double least_time = 0.5;    // for another dive from the root, as a share of the last one's
constexpr double root_share = 0.35;   // of a dive, before it must fix anything
constexpr double pace_exponent = 1.3;
constexpr double least_fixed = 0.01;  // of the open types, at a time
constexpr double most_fixed = 0.25;   // of the open area, at a time
constexpr double large_first = 2;     // the exponent of the pieces' mean area in a column's turn to be fixed

// The tail: the last sheets of a dive, which lose most and take least time.
constexpr double tail_sheets = 12;
constexpr double tail_sheets_after_estimates = 40;
constexpr double least_tails_in_a_dive = 3;  // for its tail to be tried again
constexpr int retries_of_a_tail = 3;
constexpr int tasks_in_the_tail = 100;
constexpr double completion_rate = 0.25;  // of the tasks, after estimates
constexpr double completion_tries = 20;
constexpr int completion_passes = 3;
constexpr int most_items_for_a_tie = 2000;  // for a plan of the best cost to be offered

// What tasks take, roughly.
constexpr double least_milliseconds = 0.2;
constexpr double pass_milliseconds_per_type = 0.2;
constexpr double estimate_milliseconds_per_entry = 7e-5;

}  // namespace hyperpack::patterns::tuning
