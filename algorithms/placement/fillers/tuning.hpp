#pragma once

/// The constants of the level filler and of its passes, from the smallest step to the largest.
namespace hyperpack::fillers::tuning {

// A level.
constexpr int least_candidates = 44;
constexpr int most_candidates = 120;  // unless they could not fill the level
constexpr int candidate_widths = 6;   // the candidates could fill the level so many times
constexpr double least_candidate_widths = 1.3;
constexpr int most_candidates_ever = 1200;
constexpr int candidates_for_defects = 10;  // more, that may lie on them
constexpr double skip_rate = 0.1;           // of stacks, so that the same height gives other levels
constexpr int most_looked_at = 1500;        // stacks, in search of ones whose items are still there
constexpr int most_compared = 40;           // stacks, for a gap or a height

// A sheet.
constexpr int most_refilled = 3;                // levels at a time
constexpr double one_level_rate = 0.5;          // of refills whose second level takes all that is left
constexpr int height_draws = 3;                 // the best of so many stacks gives a level its height
constexpr double taller_seed_level_rate = 0.5;  // of a seed's levels that may be taller than it
constexpr int most_bins_tried = 4;

// A request.
constexpr int sheets_per_request = 16;
constexpr int tries_per_request = 4;
constexpr double seeded_rate = 0.5;  // of sheets that start from a random type
constexpr double milliseconds_per_type = 0.008;

// Nesting.

constexpr double milliseconds_per_move = 0.032;

// Dropping.
constexpr double columns_across_a_part = 12;
constexpr int most_failed_drops = 30;  // of types, on one sheet

// A pass.
constexpr int stacks_per_type = 16;
constexpr int most_stacks = 40000;
constexpr double reindex_share = 0.7;  // of the types at the last making of stacks
constexpr double tries_growth = 0.7;   // the exponent by which the tries follow the pool's shrinking
constexpr double sure_share = 0.75;    // of a kind of ordered sheet that the area must need, for it to go out of turn
constexpr double most_growth = 20;
constexpr int most_tries = 150;

// The values.
constexpr double favour_for_large = 0.015;  // the exponent of the area in the first rates
constexpr double correction_step = 0.3;
constexpr double most_change = 0.05;
constexpr double change_if_unplaced = 0.3;
constexpr double most_rate = 8;
constexpr double level_waste_weight = 0.1;  // a level's waste cannot be used, but less of it is a step on the way

}  // namespace hyperpack::fillers::tuning
