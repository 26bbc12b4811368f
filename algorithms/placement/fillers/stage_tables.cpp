#include "algorithms/placement/fillers/stage_tables.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"

namespace hyperpack::fillers {
namespace {

constexpr float least_ratio = 1 + 1e-6F;  // of a value to one that it improves on
constexpr int spare_strip_tables = 128;   // about so many more heights are kept, for sheets that are not the best
constexpr double milliseconds_per_cell = 3e-7;
constexpr double milliseconds_per_lookup = 3e-6;

/// The ranges do not overlap, which lets the compiler use vector instructions.
void raise_to(float* __restrict target, const float* __restrict source, int count, float value) {
  for (int i = 0; i < count; ++i) target[i] = std::max(target[i], source[i] + value);
}

/// Lets the knapsack take any number of a new item. False if what it has is as good.
bool add_item(ValueTable& table, int size, float value, Work& work) {
  const int end = count_of(table);
  if (size >= end || value <= table[size] * least_ratio) return false;
  for (int from = size; from < end; from += size)
    raise_to(&table[from], &table[from - size], std::min(size, end - from), value);
  work.milliseconds += milliseconds_per_cell * (end - size);
  return true;
}

/// The same for a knapsack that holds one item.
bool add_lone_item(ValueTable& table, int size, float value) {
  if (value <= table[size]) return false;
  for (int capacity = size; capacity < count_of(table); ++capacity) table[capacity] = std::max(table[capacity], value);
  return true;
}

/// Adds the pieces by width to one knapsack, and keeps it at each width that changes it. Returns those widths.
std::vector<int> fill_stacks(StageTables& tables, int height, Work& work) {
  ValueTable stack(height + 1);
  tables.stacks = {stack};
  std::vector<int> widths{0};
  for (auto first = tables.pieces.begin(); first != tables.pieces.end() && !work.effort.interrupted();) {
    const int width = first->width;
    const auto last =
        std::find_if(first, tables.pieces.end(), [&](const TurnedType& piece) { return piece.width > width; });
    bool changed = false;
    for (auto piece = first; piece != last; ++piece) {
      changed |= tables.stacks_pile ? add_item(stack, piece->height, piece->value, work)
                                    : add_lone_item(stack, piece->height, piece->value);
    }
    if (changed) {
      tables.stacks.push_back(stack);
      widths.push_back(width);
    }
    for (; first != last; ++first) first->stack_table = count_of(widths) - 1;
  }
  return widths;
}

void keep_strips(StageTables& tables, int height, const ValueTable& strip) {
  StripTable& kept = tables.strips.emplace_back(StripTable{height, strip, {}});
  kept.stack_values.reserve(tables.pieces.size());
  for (const TurnedType& piece : tables.pieces) {
    const int above = height - piece.height;
    const float rest = above >= 0 && tables.stacks_pile ? tables.stacks[piece.stack_table][above] : 0;
    kept.stack_values.push_back(above >= 0 ? piece.value + rest : -1);
  }
}

}  // namespace

bool StageTables::fill(Work& work) {
  CellSize largest;
  for (const CellSize sheet : sheets) {
    largest = {std::max(largest.width, sheet.width), std::max(largest.height, sheet.height)};
    piles.emplace_back(sheet.height + 1);
  }
  std::erase_if(pieces,
                [&](const TurnedType& piece) { return piece.width > largest.width || piece.height > largest.height; });
  std::ranges::stable_sort(pieces, {}, &TurnedType::width);
  const std::vector<int> widths = fill_stacks(*this, largest.height, work);
  std::vector<bool> is_piece_height(largest.height + 1);
  for (const TurnedType& piece : pieces) is_piece_height[piece.height] = true;

  // A stack that fits one height fits all greater ones, so one knapsack serves every height in turn.
  ValueTable strip(largest.width + 1);
  int next_spare = 0;
  for (int height = 1; height <= largest.height; ++height) {
    if (work.effort.interrupted()) return false;
    for (int table = 1; table < count_of(stacks); ++table) add_item(strip, widths[table], stacks[table][height], work);
    bool is_needed = false;
    for (int sheet = 0; sheet < count_of(sheets); ++sheet)
      is_needed |= add_item(piles[sheet], height, strip[sheets[sheet].width], work);
    const bool is_spare = is_piece_height[height] && height >= next_spare;
    if (!is_needed && !is_spare && height < largest.height) continue;
    keep_strips(*this, height, strip);
    next_spare = height + largest.height / spare_strip_tables;
  }
  const std::size_t lookups = stacks.size() * largest.height + strips.size() * (pieces.size() + largest.width / 4);
  work.milliseconds += milliseconds_per_lookup * static_cast<double>(lookups);
  return true;
}

}  // namespace hyperpack::fillers
