#pragma once

/// The constants of profiles and boards.
namespace hyperpack::columns::tuning {

// Columns.
constexpr double most_columns_across_a_part = 1500;
constexpr double most_columns_across_stock = 60000;
constexpr double most_columns_across_trim = 50;
constexpr int most_turns = 8;
constexpr int copies_in_a_row = 8;  // from which the columns are made to suit the commonest part

// Dropping.
constexpr int places_across_a_part = 14;
constexpr int most_places = 160;  // across the stock, for one turn
constexpr int draws_for_a_window = 12;
constexpr int depth_searched = 10;  // in the part's diameters below the top, where there are many types
constexpr int block_depth = 3;      // in its parts' heights below the top, from where a block rises

}  // namespace hyperpack::columns::tuning
