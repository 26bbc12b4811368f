#pragma once

/// The constants of `nest` on strips, and of shortening a sheet. A size is the square root of a part's area.
namespace hyperpack::nest::tuning {

// Shortening.
constexpr double first_cut = 0.04;  // of the length
constexpr int quick_passes = 30;    // of patience at that cut; smaller ones get more
constexpr double exploring_cut = 0.005;
constexpr int exploring_passes = 100;
constexpr int exploring_rounds = 3;
constexpr int failures_kept = 4;
constexpr double favour_for_best_failure = 3.0;
constexpr int rivals_of_a_swapped_part = 2;
constexpr double compressing_cut = 0.003;
constexpr double least_compressing_share = 0.05;  // of that
constexpr int compressing_passes = 60;
constexpr int compressing_rounds = 2;
constexpr double compaction_reach = 0.01;  // in usual sizes
constexpr int compaction_rounds = 3;

// A strip.
constexpr double exploring_share = 0.92;  // of the limit
constexpr double racing_share = 0.15;     // of the limit, for which a start from boxes runs beside one from lattices
constexpr double gentle_cut = 0.007;      // the first, where there is time
constexpr double gentle_share = 0.1;      // of the limit, in which that cut doubles
constexpr int moves_in_a_task = 3000;     // after which no separation begins
constexpr int most_moves_in_a_task = 300000;
constexpr double task_milliseconds = 150.0;
constexpr double share_kept = 0.6;             // of the trajectories, at first
constexpr double narrowing_of_lineages = 0.8;  // by which that share falls while exploring
constexpr int idle_tasks_before_replacing = 1;

}  // namespace hyperpack::nest::tuning
