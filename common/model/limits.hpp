#pragma once

#include <cstddef>
#include <cstdint>

/// The largest input that is accepted. docs/formats.md lists the main ones.
namespace hyperpack::limits {

constexpr std::size_t input_bytes = std::size_t{16} << 20;
constexpr std::size_t json_instance_bytes = std::size_t{128} << 20;
constexpr std::size_t solution_bytes = std::size_t{256} << 20;
constexpr std::size_t checkpoint_bytes = std::size_t{2} << 30;
constexpr std::size_t json_depth = 32;
constexpr std::size_t table_rows = 200'000;
constexpr std::size_t table_columns = 20'000;
constexpr std::size_t table_cells = 3'000'000;
constexpr std::size_t cell_bytes = 100'000;
constexpr std::size_t name_bytes = 250;
constexpr int parts = 500'000;  // copies included
constexpr int sheet_kinds = 20'000;
constexpr int sheet_quantity = 1'000'000'000;
constexpr std::size_t defects_per_sheet = 1'000;
constexpr std::size_t outline_points = 2'000;
constexpr std::size_t figure_cells = 1'000'000;
constexpr std::size_t figure_boxes = 2'000;
constexpr std::size_t all_boxes = 4'000'000;
constexpr std::size_t shape_corners = 10'000;       // of a true shape or a drawn sheet, with its holes
constexpr std::size_t all_corners = 2'000'000;      // of all of them
constexpr std::size_t placed_corners = 10'000'000;  // of the parts, copies included
constexpr int bulge = 10'000;
constexpr std::int64_t value = 1'000'000'000'000;  // of one copy
constexpr int priority = 1'000'000'000;
constexpr std::size_t listed_angles = 3'600;
constexpr int stages = 1'000'000;
constexpr std::int64_t length = 1'000'000'000;
constexpr std::int64_t strip_length = 4'000'000'000;  // the parts end to end

}  // namespace hyperpack::limits
