#pragma once

/// The constants of `nest` on strips, and of shortening a sheet. A size is the square root of a part's area.
namespace hyperpack::nest::tuning {

// Shortening.
constexpr double first_cut = 0.04;  // of the length
constexpr int quick_passes = 30;    // of patience at that cut; smaller ones get more
constexpr double exploring_cut = 0.006;
constexpr int exploring_passes = 80;
constexpr int exploring_rounds = 2;
constexpr int failures_kept = 6;
constexpr double favour_for_best_failure = 3.0;
constexpr int swaps_tried = 4;
constexpr int rivals_of_a_swapped_part = 1;
constexpr double compressing_cut = 0.003;
constexpr double least_compressing_share = 0.05;  // of that
constexpr int compressing_passes = 60;
constexpr int compressing_rounds = 2;
constexpr double relaxing_rate = 0.5;       // of the tries that compress, while there are failures
constexpr double least_relaxed_cut = 0.14;  // of the way from the best length to theirs
constexpr double most_relaxed_cut = 0.7;
constexpr double least_way_to_target = 0.001;  // of the length, or the failures are dropped
constexpr double compaction_reach = 0.01;      // in usual sizes
constexpr int compaction_rounds = 3;

// A strip.
constexpr double exploring_share = 0.92;  // of the limit
constexpr double racing_share = 0.15;     // of the limit, for which a start from boxes runs beside one from lattices
constexpr double gentle_cut = 0.01;       // the first, where there is time
constexpr double gentle_share = 0.1;      // of the limit, in which that cut doubles
constexpr int moves_in_a_task = 3000;     // after which no separation begins
constexpr int most_moves_in_a_task = 300000;
constexpr double task_milliseconds = 150.0;
// Several workers on a strip.
constexpr int shared_moves_for_a_part = 15;   // after which no separation begins
constexpr int shared_moves_for_a_worker = 3;  // at least, so that rank 0 keeps up
constexpr int most_shared_moves = 10;         // times those
constexpr double raced_cut_rate = 0.5;
constexpr double deepest_raced_cut = 3;  // times the trajectory's own
constexpr double narrowing_from = 0.3;   // of the limit
constexpr double first_team = 2;         // workers on each trajectory
constexpr int starts_for_one_from_lattices = 4;

}  // namespace hyperpack::nest::tuning
