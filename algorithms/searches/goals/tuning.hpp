#pragma once

/// The constants of a search with goals. A stage's share is of the limit that is left when it starts.
namespace hyperpack::goals::tuning {

// The stages.
constexpr double share_for_cost = 0.7;  // where only extra copies follow
constexpr double share_for_cost_before_more = 0.4;
constexpr double share_for_cost_if_short = 0.25;  // of stock, by area
constexpr double share_for_cost_if_large = 0.9;
constexpr int least_items_of_a_large_order = 2000;
constexpr int fair_gap_divisor = 30;  // a plan within the bound over this needs only half of that share
constexpr double share_for_list = 0.5;
constexpr double share_for_list_on_one_sheet = 0.03;
constexpr int most_types_for_long_list = 4;  // on one sheet. With more, choosing among them matters more than packing
constexpr double share_for_urgency = 0.85;
constexpr double share_for_urgency_before_value = 0.5;
constexpr int tasks_to_tidy = 30;      // once the most kits or value are found
constexpr int most_rounds = 4;         // through the stages
constexpr double latest_round = 0.85;  // of the limit

// Attempts within a stage.
constexpr double attempts_at_a_list = 5;  // each has so small a part of the time that is left
constexpr double attempts_at_a_rank = 2.5;
constexpr double share_of_placed_area = 0.995;   // of a failed attempt's, that the next one asks for
constexpr double least_rate_in_a_surplus = 0.9;  // of value for area, beside the last copy that the stock's area holds
constexpr int most_copies_in_a_surplus = 50'000;
constexpr double share_for_a_surplus = 0.6;
constexpr int optimism = 4;  // a rank is tried so small a part of the way up from its bound

// Urgency.
constexpr int premium = 10;                 // in percent
constexpr int least_gap_for_a_premium = 4;  // between a rank's sheets and its bound
constexpr double share_for_a_premium = 0.85;
constexpr double share_for_each_share_of_items = 3;  // at least, in a large order
constexpr int most_later_sheets = 100;               // that an attempt takes beside the rank's own
constexpr int most_ranks_provided_for = 4;           // in sharing out the time, so that among many the first get enough
constexpr int least_sheets_to_spend_one = 25;        // of a plan, where no slack is given
constexpr int least_sheets_sooner = 5;               // that a rank must be finished for that

// Filling one sheet.
constexpr double most_urgent_rate = 0.5;  // of tasks that fill in the most urgent rank that is left, and not any
constexpr double kept_rate = 100;         // what a piece that must stay is worth for its share of the sheet

constexpr int first_steps = 500;  // of annealing, or moves of nesting. They grow by as many with each try
constexpr int most_growth_of_steps = 40;
constexpr int workers_for_a_try = 24;    // of nesting: tasks are at least so long, or rank 0 could not keep up
constexpr int spare_evaluations = 5000;  // of a task, for building its start

constexpr int tries_before_a_restart = 4;  // of every sheet
constexpr int restarts_for_a_try = 8;      // more

// The start of annealing, where it is not the sheet as it is.
constexpr double any_cuts_rate = 0.03;
constexpr double any_cuts_noise = 0.02;
constexpr int most_steps_for_any_cuts = 1000;
constexpr double built_start_rate = 0.3;
constexpr double by_stages_rate = 0.7;  // of those
constexpr double empty_start_rate = 0.25;

// Its temperatures, in the mean value of a piece.
constexpr double usual_value_at_first = 0.01;
constexpr double hottest_with_cuts = 0.2;
constexpr double hottest_without_cuts = 0.07;
constexpr double least_share_of_hottest = 0.2;  // at the first step
constexpr double cooling = 0.1;                 // from there to the last
constexpr double cut_tree_rate = 0.5;           // of tasks, where the rules allow any layout

}  // namespace hyperpack::goals::tuning
