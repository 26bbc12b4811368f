#include "algorithms/placement/columns/profile.hpp"

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"
#include "algorithms/placement/columns/tuning.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::columns {
namespace {

using shapes::Polygon;
using shapes::Vec;

constexpr double least_margin = 4e-9;      // in the user's units; it covers rounding to billionths
constexpr double relative_margin = 1e-13;  // of the largest coordinate

Coord half_of(Length kerf) { return (kerf + 1) / 2; }

double margin_for(const Box& box) {
  return least_margin + relative_margin * in_units(std::max({-box.x0, -box.y0, box.x1, box.y1}));
}

/// What the loops cover within the box, whose x0 is not negative. The material in a column reaches from an edge that
/// passes through the column, or else lies on its centre line.
std::vector<Intervals> covered(const std::vector<Polygon>& loops, const Box& box, Coord column_width, double margin) {
  const double width = in_units(column_width);
  const auto first = static_cast<int>(box.x0 / column_width);
  const auto last = static_cast<int>(std::max<Coord>(box.x1 - 1, box.x0) / column_width);
  const auto column_at = [&](double x) { return static_cast<int>(std::clamp<double>(x / width, first, last)); };
  std::vector<Intervals> columns(last + 1);
  std::vector<std::vector<std::pair<double, int>>> crossings(last + 1);
  const auto cover = [&](int column, double from, double to) {
    const Coord low = std::max(shapes::to_length(std::min(from, to) - margin), box.y0);
    const Coord high = std::min(shapes::to_length(std::max(from, to) + margin), box.y1);
    if (low < high) columns[column].push_back({low, high});
  };
  for (const Polygon& loop : loops) {
    for (std::size_t corner = 0; corner < loop.size(); ++corner) {
      Vec a = loop[corner];
      Vec b = loop[(corner + 1) % loop.size()];
      const int winding = a.x < b.x ? 1 : -1;
      if (winding < 0) std::swap(a, b);
      const auto y_at = [&](double x) { return a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x)); };
      for (int column = column_at(a.x - margin); column <= column_at(b.x + margin); ++column) {
        const double left = column * width - margin;
        const double right = (column + 1) * width + margin;
        if (b.x < left || a.x > right) continue;
        cover(column, left <= a.x ? a.y : y_at(left), right >= b.x ? b.y : y_at(right));
        const double centre = (column + 0.5) * width;
        if (a.x <= centre && centre < b.x) crossings[column].emplace_back(y_at(centre), winding);
      }
    }
  }
  for (int column = first; column <= last; ++column) {
    std::ranges::sort(crossings[column]);
    int winding = 0;
    double below = 0;
    for (const auto& [y, change] : crossings[column]) {
      if (winding != 0) cover(column, below, y);
      winding += change;
      below = y;
    }
    normalise(columns[column]);
  }
  return columns;
}

/// The first `count` columns of all that is within the radius.
std::vector<Intervals> grown(std::vector<Intervals> columns, Coord radius, Coord column_width, int count) {
  columns.resize(count);
  if (radius <= 0) return columns;
  std::vector<Coord> rises{radius};  // by the distance in columns
  for (Coord gap = 0; gap < radius; gap += column_width) {
    const double rise = std::sqrt(static_cast<double>(radius - gap) * static_cast<double>(radius + gap));
    rises.push_back(std::min(radius, static_cast<Coord>(rise * (1 + relative_margin)) + 1));
  }
  std::vector<Intervals> result(count);
  for (int column = 0; column < count; ++column) {
    const int end = std::min(column + count_of(rises), count);
    for (int other = std::max(column - count_of(rises) + 1, 0); other < end; ++other) {
      const Coord rise = rises[std::abs(other - column)];
      for (const auto [low, high] : columns[other]) result[column].push_back({low - rise, high + rise});
    }
    normalise(result[column]);
    result[column].shrink_to_fit();
  }
  return result;
}

int columns_across(Coord length, Coord column_width) {
  return static_cast<int>((length + column_width - 1) / column_width);
}

/// The length is at least 1.
Coord round_length_within(double length) {
  const double power = std::pow(10, std::floor(std::log10(length)));
  for (const double digits : {5.0, 4.0, 2.5, 2.0, 1.25}) {
    if (digits * power <= length) return std::llround(digits * power);
  }
  return std::llround(power);
}

}  // namespace

void normalise(Intervals& intervals) {
  std::ranges::sort(intervals, {}, &Interval::low);
  std::size_t kept = 0;
  for (const Interval next : intervals) {
    if (kept > 0 && next.low < intervals[kept - 1].high) {
      intervals[kept - 1].high = std::max(intervals[kept - 1].high, next.high);
    } else {
      intervals[kept++] = next;
    }
  }
  intervals.resize(kept);
}

Intervals no_fit(const std::vector<Intervals>& fixed, const std::vector<Intervals>& moving, int shift) {
  Intervals found;
  const int end = std::min(count_of(fixed), count_of(moving) + shift);
  for (int column = std::max(shift, 0); column < end; ++column) {
    for (const Interval own : fixed[column]) {
      for (const Interval other : moving[column - shift]) {
        const Interval next{own.low - other.high, own.high - other.low};
        if (!found.empty() && next.low < found.back().high && found.back().low < next.high) {
          found.back() = {std::min(found.back().low, next.low), std::max(found.back().high, next.high)};
        } else {
          found.push_back(next);
        }
      }
    }
  }
  normalise(found);
  found.shrink_to_fit();
  return found;
}

int columns_within(Length kerf, Coord width, Coord column_width) {
  return columns_across(width + 2 * half_of(kerf), column_width);
}

Coord column_width_for(const Problem& problem, double across) {
  if (problem.items.empty()) return one_unit;
  double logarithms = 0;
  double least = 1;
  for (const Item& item : problem.items) {
    const auto width = static_cast<double>(item.size.width);
    const auto height = static_cast<double>(item.size.height);
    logarithms += std::log(width * height) / 2;
    least = std::max(least, std::max(width, height) / tuning::most_columns_across_a_part);
  }
  for (const Bin& bin : problem.bins) {
    const StockShape& stock = bin.shape;
    least = std::max({least, static_cast<double>(stock.usable.size().width) / tuning::most_columns_across_stock,
                      stock.loops.empty() ? 0 : static_cast<double>(stock.trim) / tuning::most_columns_across_trim});
  }

  const Coord round = round_length_within(std::max(least, std::exp(logarithms / problem.item_count()) / across));
  const ItemType& commonest = *std::ranges::max_element(problem.types, {}, &ItemType::count);
  const Coord width = problem.items[commonest.items[0]].size.width - commonest.kerf + 2 * half_of(commonest.kerf);
  if (commonest.count() < tuning::copies_in_a_row || width < 2 * round) return round;
  const Coord columns = 2 * columns_across(width, 2 * round);
  return (width + columns - 1) / columns;
}

std::vector<Profile> profiles_of(const Problem& problem, int type, Coord column_width, std::vector<int> turns) {
  const ItemType& shape = problem.types[type];
  const Loop outline = shape.loops.empty() ? corners_of(shape.boxes) : shape.loops[0];
  const Box unturned = bounds_of(outline);
  const Vec origin = shape.loops.empty() ? Vec{} : shapes::to_vec(unturned.x0, unturned.y0);
  const std::vector<Polygon> flat = shapes::flattened(shape);
  const Coord radius = half_of(shape.kerf);
  const int likely = shape.aligned > 0 ? shape.aligned : count_of(shape.turns);
  const int kept = turns.empty() ? std::min(likely, tuning::most_turns) : 0;
  for (int index = 0; index < kept; ++index) turns.push_back(shape.turns[index * likely / kept]);

  std::vector<Profile> profiles;
  for (const int turn : turns) {
    const Box box = bounds_of(outline, shape.angle_of(turn), shape.is_mirrored(turn));
    const shapes::Rotation rotation(shape.degrees_of(turn), shape.is_mirrored(turn));
    std::vector<Polygon> loops = flat;
    for (Polygon& loop : loops) {
      for (Vec& point : loop) point = rotation(point + origin) - shapes::to_vec(box.x0 - radius, box.y0);
    }
    Profile& profile = profiles.emplace_back(Profile{turn, box.size(), {}, {}});
    profile.columns = grown(covered(loops, Box::at({radius, 0}, profile.size), column_width, margin_for(unturned)),
                            radius, column_width, columns_across(profile.size.width + 2 * radius, column_width));
    for (int column = 0; column < count_of(profile.columns); ++column) {
      for (const Interval range : profile.columns[column]) profile.spans.push_back({column, range});
    }
    Random(0).shuffle(profile.spans);
  }
  return profiles;
}

std::vector<Intervals> obstacles_of(const Problem& problem, int bin, Coord column_width) {
  const StockShape& stock = problem.bins[bin].shape;
  const Coord radius = half_of(problem.bins[bin].kerf);
  const Size size = stock.usable.size();
  const int count = columns_within(problem.bins[bin].kerf, size.width, column_width);
  std::vector<Intervals> columns(count);
  if (std::vector<Polygon> outside = shapes::outside_of(stock); !outside.empty()) {
    // What lies beside the usable box still counts within the trim, so the columns begin further left.
    const int padding = columns_across(stock.trim, column_width) + 1;
    const Coord reach = padding * column_width;
    for (Polygon& piece : outside) {
      for (Vec& point : piece) point = point - shapes::to_vec(stock.usable.x0 - radius - reach, stock.usable.y0);
    }
    const Box box{0, -reach, count * column_width + 2 * reach, size.height + reach};
    const auto padded = grown(covered(outside, box, column_width, margin_for(stock.usable)), stock.trim - radius,
                              column_width, count + 2 * padding);
    std::copy_n(padded.begin() + padding, count, columns.begin());
  }
  for (const Box& defect : stock.defects) {
    const Box box = defect.moved(radius - stock.usable.x0, -stock.usable.y0);
    for (Coord column = std::max<Coord>(box.x0, 0) / column_width; column < count && column * column_width < box.x1;
         ++column)
      columns[column].push_back({box.y0, box.y1});
  }
  for (Intervals& column : columns) normalise(column);
  return columns;
}

}  // namespace hyperpack::columns
