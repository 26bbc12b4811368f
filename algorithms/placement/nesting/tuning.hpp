#pragma once

/// The constants of nesting, from the smallest step to the largest. A size is the square root of a part's area.
namespace hyperpack::nesting::tuning {

// Geometry.
constexpr int cells_across_a_part = 11;
constexpr double most_cells_across = 700;   // any sheet or part
constexpr int aligned_per_spread_turn = 3;  // how much likelier free turns along an edge are sampled than others
constexpr double obstacle_weight = 1.5;     // beside a usual part's
constexpr unsigned most_pieces_kept = 200000;
constexpr double weight_power = 0.3;  // of a part's area, by which its overlaps count for more
constexpr double tolerance = 2e-5;    // in usual sizes: a shallower overlap is left to `legalise`
constexpr double cost_at_contact =
    0.005;  // of the larger diameter; the cost jumps, so that a few deep overlaps beat many slight ones

// A descent.
constexpr double first_step = 0.02;     // in sizes, from where the part lies
constexpr double step_spread = 5.0;     // the first step is at times so much longer
constexpr double far_step = 0.1;        // from a sampled place
constexpr double settling_step = 0.25;  // from another part's place
constexpr double last_step = 0.01;
constexpr double inner_ring = 0.45;      // of the step
constexpr double steps_in_radius = 2.2;  // within which contacts are gathered
constexpr double least_gain = 0.01;      // of the cost, or the step shrinks
constexpr double step_shrink = 0.25;
constexpr int most_rounds = 20;
constexpr double hope = 0.3;  // by which a cost may still be too high when the step first shrinks
constexpr double hope_decay = 0.5;

// Sampling.
constexpr int sample_batches = 16;  // each has one turn and one region
constexpr int near_batches = 1;     // of those, around the part
constexpr int samples_in_a_batch = 2;
constexpr double near_reach = 0.3;  // in diameters
constexpr int draws_for_a_gap = 6;
constexpr int spots_kept = 4;              // and improved on the raster
constexpr double first_raster_step = 0.3;  // in sizes
constexpr double distinct_cells = 1.5;
constexpr int descents = 2;           // from the best of those
constexpr double turn_rate = 0.3;     // of moves that also try a slightly different free angle
constexpr double largest_turn = 8.0;  // degrees
constexpr double least_turn_share = 0.03;

constexpr double sampling_threshold = 0.5;  // of the cost of the last place sampled; a part that costs less stays near
constexpr double threshold_decay = 0.9;

// A swap.
constexpr double swap_rate = 0.3;  // of moves that may leave their place
constexpr int partners_drawn = 6;
constexpr double most_size_ratio = 1.6;
constexpr int turns_in_a_swap = 4;
constexpr double swap_margin = 0.7;  // of the two parts' cost, which a swap must beat, as it escapes their weights

// A separation.
constexpr int sliding_passes = 6;             // of patience, at the end of a round
constexpr int least_passes_for_sliding = 25;  // of a round's patience
constexpr double least_growth = 1.1;          // of an overlapping pair's weight in a pass
constexpr double most_growth = 1.45;
constexpr double weight_decay = 0.97;
constexpr double most_weight = 1e12;
constexpr double progress = 0.98;  // of the least overlap so far
constexpr int moves_between_clock_reads = 8;

// Guests.
constexpr int most_corners_of_a_guest = 64;   // and of its hole
constexpr int most_parts_with_guests = 2000;  // on a sheet
constexpr double hole_tolerance = 1e-7;       // in the user's units
constexpr double snug_share = 0.6;            // of a hole's box, from which its host is never opened
constexpr double open_host_rate = 0.3;

// Tidying.
constexpr double largest_tilt_undone = 3;  // degrees
constexpr int pushing_rounds = 6;
constexpr double least_push = 0.003;  // in usual sizes

// A try to add parts to a sheet.
constexpr int least_passes = 2;         // of patience
constexpr int parts_for_a_pass = 3;     // more
constexpr int stages = 3;               // of a try
constexpr int patience_growth = 3;      // from one to the next
constexpr double close_overlap = 0.33;  // in usual areas, below which a second stage follows
constexpr double closeness_shrink = 0.7;
constexpr double long_try_rate = 0.03;
constexpr int long_try_factor = 5;

// A trade. A sheet's fill is its parts' share of its area.
constexpr int trades_drawn = 200;      // of which the most promising is tried
constexpr double pair_rate = 0.25;     // of draws in which two parts come in
constexpr double fill_spread = 0.025;  // over which the odds of a fit fall by a factor of e
constexpr double first_even_fill = 0.75;
constexpr double learning_rate = 0.02;       // of the even fill
constexpr double doubt_after_failure = 0.1;  // by which a trade's promise is multiplied
constexpr double price_growth = 0.015;       // for each trade tried, shared among the donor's parts
constexpr double price_decay = 0.97;         // of a price's excess over 1, in a task
constexpr double most_price = 4;
constexpr int most_idle_draws = 40;               // in a row that offer no trade, after which a task ends
constexpr int most_parts_legalised_at_once = 12;  // a fuller sheet waits for the end of the task
constexpr double squeeze_rate = 0.03;             // of tasks
constexpr int squeeze_passes = 50;

// Exchanging parts for loose ones. A usual value is the median of those on the sheet.
constexpr int vacancies = 60;          // the most parts that one task adds
constexpr double target_rise = 0.05;   // in usual values, above each valid layout
constexpr double sinking_share = 0.5;  // of a task's moves, in which the target sinks by as much
constexpr double least_sinking_moves = 300;
constexpr int changes_drawn = 8;         // of which the cheapest is made, to reach the target
constexpr double least_upgrade = 0.3;    // of what is missing
constexpr double most_gain_counted = 2;  // in usual values
constexpr double most_growth_in_area = 1.5;
constexpr int forms_for_a_replacement = 8;
constexpr int forms_for_an_addition = 16;
constexpr double addition_rate = 0.5;   // of passes
constexpr double most_usual_value = 4;  // in the dearest loose part's. A part that is worth more is not usual
constexpr int least_values_counted = 5;

// A window.
constexpr int most_moving_parts = 120;  // on one sheet
constexpr int parts_in_a_window = 50;

}  // namespace hyperpack::nesting::tuning
