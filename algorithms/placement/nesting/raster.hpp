#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "algorithms/placement/shapes/body.hpp"

namespace hyperpack::nesting {

struct Cell {
  int x = 0;
  int y = 0;

  bool operator==(const Cell&) const = default;
};

/// The cells that a body covers when its origin is at the centre of cell (0, 0).
struct Footprint {
  static constexpr int probe_count = 20;

  struct Span {
    int y = 0;
    int x0 = 0;
    int x1 = 0;  // one past the last
  };

  Footprint() = default;
  Footprint(const shapes::Body& body, double cell_size);

  std::vector<Span> spans;
  std::array<Cell, probe_count> probes{};  // spread evenly over the spans
};

/// A coarse picture of which body lies where. It only suggests places; `Contacts` judges them.
class Raster {
 public:
  using Label = std::uint16_t;  // a body's index plus 1, or 0 for none

  Raster(const shapes::Bounds& area, double cell_size);

  Cell cell_of(shapes::Vec point) const {
    // Without SSE4, std::floor is a call.
    const auto floor = [](double value) { return static_cast<int>(value) - (value < static_cast<int>(value) ? 1 : 0); };
    const shapes::Vec cells = (point - origin_) * (1 / cell_size_);
    return {floor(cells.x + 0.5), floor(cells.y + 0.5)};
  }
  shapes::Vec centre_of(Cell cell) const { return origin_ + shapes::Vec{cell.x * cell_size_, cell.y * cell_size_}; }
  bool is_empty(Cell cell) const { return labels_[cell.y * width_ + cell.x] == 0; }

  void clear() { std::ranges::fill(labels_, 0); }
  /// Within the footprint, changes each cell that has the label `from`.
  void relabel(const Footprint& footprint, Cell at, Label from, Label to);
  /// The sum of the prices of the labels under the probes.
  float price(const Footprint& footprint, Cell at, const std::vector<float>& prices) const {
    const int base = at.y * width_ + at.x;
    const int last = static_cast<int>(labels_.size()) - 1;
    std::array<float, 4> sums{};
    for (int probe = 0; probe < Footprint::probe_count; ++probe) {
      const auto index = static_cast<unsigned>(base + footprint.probes[probe].y * width_ + footprint.probes[probe].x);
      sums[probe % 4] += prices[labels_[std::min<unsigned>(index, last)]];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

 private:
  static constexpr int margin = 2;  // cells

  double cell_size_;
  shapes::Vec origin_;  // the centre of cell (0, 0)
  int width_;
  int height_;
  std::vector<Label> labels_;
};

}  // namespace hyperpack::nesting
