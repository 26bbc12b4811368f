#include "algorithms/placement/nesting/raster.hpp"

#include <algorithm>
#include <numbers>

namespace hyperpack::nesting {

using shapes::Vec;

Footprint::Footprint(const shapes::Body& body, double cell_size) {
  std::vector<Span> of_pieces;
  for (const shapes::Polygon& piece : body.polygons) {
    const shapes::Bounds box = shapes::bounds_of(piece);
    for (auto row = static_cast<int>(std::ceil(box.low.y / cell_size)); row * cell_size < box.high.y; ++row) {
      const double y = row * cell_size;
      shapes::Bounds chord;
      Vec from = piece.back();
      for (const Vec to : piece) {
        if ((from.y <= y) != (to.y <= y)) chord.add({from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y), y});
        from = to;
      }
      if (chord.low.x > chord.high.x) continue;
      const Span span{row, static_cast<int>(std::ceil(chord.low.x / cell_size)),
                      static_cast<int>(std::ceil(chord.high.x / cell_size))};
      if (span.x0 < span.x1) of_pieces.push_back(span);
    }
  }
  std::ranges::sort(of_pieces, {}, [](const Span& span) { return std::pair(span.y, span.x0); });
  for (const Span& span : of_pieces) {
    if (spans.empty() || spans.back().y != span.y || spans.back().x1 < span.x0) spans.push_back(span);
    spans.back().x1 = std::max(spans.back().x1, span.x1);
  }
  if (spans.empty()) spans.push_back({0, 0, 1});

  // Rows get probes in step with their cells, and the golden ratio spreads them along the rows.
  double cells = 0;
  for (const Span& span : spans) cells += span.x1 - span.x0;
  auto span = spans.begin();
  double before = 0;
  for (int probe = 0; probe < probe_count; ++probe) {
    for (; before + span->x1 - span->x0 <= (probe + 0.5) * cells / probe_count; ++span) before += span->x1 - span->x0;
    const double along = std::fmod(0.3 + probe * std::numbers::phi, 1);
    probes[probe] = {span->x0 + static_cast<int>(along * (span->x1 - span->x0)), span->y};
  }
}

Raster::Raster(const shapes::Bounds& area, double cell_size)
    : cell_size_(cell_size),
      origin_(area.grown(margin * cell_size).low),
      width_(static_cast<int>(area.size().x / cell_size) + 2 * margin + 1),
      height_(static_cast<int>(area.size().y / cell_size) + 2 * margin + 1),
      labels_(static_cast<std::size_t>(width_) * height_) {}

void Raster::relabel(const Footprint& footprint, Cell at, Label from, Label to) {
  for (const auto& [y, x0, x1] : footprint.spans) {
    if (at.y + y < 0 || at.y + y >= height_) continue;
    Label* row = &labels_[static_cast<std::size_t>(at.y + y) * width_];
    for (int x = std::max(at.x + x0, 0), end = std::min(at.x + x1, width_); x < end; ++x)
      row[x] = row[x] == from ? to : row[x];
  }
}

}  // namespace hyperpack::nesting
