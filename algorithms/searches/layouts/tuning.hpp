#pragma once

#include <cstddef>

namespace hyperpack::layouts::tuning {

// Tasks.
constexpr int most_batches = 200;
constexpr int most_parts = 4000;          // on their layouts
constexpr std::size_t most_boxes = 1500;  // of a layout's figures; one with more stays as it is
constexpr int steps = 5000;
constexpr int most_steps = 200'000;
constexpr int least_patience = 10;  // tasks without a gain before the search has stalled, and one more for each layout
constexpr int most_patience = 200;

// The choice of a move and of its batches.
constexpr double merge_rate = 0.3;        // the other moves are sequential passes
constexpr double whole_rate = 0.3;        // of those: all batches are made anew
constexpr int largest_rebuilt = 14;       // batches, in the others
constexpr double favour_for_room = 2;     // beside 1 for a whole sheet of parts in common
constexpr double favour_for_small = 0.5;  // times the logarithm of the count

// Values.
constexpr int first_corrections = 8;      // by the cheapest plan
constexpr double correction_rate = 0.15;  // after each whole pass

// A sequential pass.
constexpr double least_thrift = 0.4;  // the price of waste, over the one that would just use up the slack
constexpr double most_thrift = 2;
constexpr double reserve = 0.5;         // sheets of the slack that are kept for the last layout
constexpr double least_slack = 0.2;     // that the price of waste reckons with
constexpr double bulk_weight = 3;       // of a batch's share of the demand, for each part that waits
constexpr int starts = 3;               // for each batch
constexpr double old_start_rate = 0.7;  // of the old layouts: they are considered as starts
constexpr int steps_per_start = 60;
constexpr double new_count_rate = 0.4;
constexpr double layout_temperature = 0.2;
constexpr int most_excess = 2;  // sheets or batches that repacking is asked to save afterwards

// Repacking at fixed counts.
constexpr int least_repacked = 5;  // batches
constexpr int most_repacked = 14;
constexpr double same_sheets_rate = 0.75;  // of merges
constexpr int steps_per_round = 250;       // it ends after a round in which the pool has not shrunk
constexpr int rounds_when_close = 6;       // but not before so many, if the pool has been down to a part of mean area
constexpr int most_rounds = 18;
constexpr int most_ruined = 3;   // sheets in a step
constexpr int most_removed = 4;  // parts from each
constexpr double order_noise = 0.3;
constexpr double by_part_rate = 0.5;         // of steps: one part also comes off the sheets that hold it
constexpr double stay_rate = 0.3;            // of those sheets: they keep it
constexpr double skip_rate = 0.15;           // of the batches that would take only some of a part's copies
constexpr double repack_temperature = 0.02;  // in mean part areas
constexpr double fill_reward = 0.3;
constexpr double weight_growth = 0.002;  // for each step in the pool

}  // namespace hyperpack::layouts::tuning
