#include "common/io/writers/quote.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/model/outlines.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {
namespace {

/// `length_of` measures a cubic by its chords. With twice as many the error is a quarter, which tells how large it is.
double true_length_of(const Path& path) {
  double length = 0;
  for (const Segment& segment : path) {
    const double rough = drawings::length_of(segment);
    length += rough;
    if (!segment.is_cubic) continue;
    const Path halves{drawings::piece_of(segment, 0, 0.5), drawings::piece_of(segment, 0.5, 1)};
    length += (drawings::length_of(halves) - rough) * 4 / 3;
  }
  return length;
}

/// What does not depend on the sheet. A length of a bar is sawn off, and has no loop to cut.
QuoteLine one_copy_of(const Part& part) {
  QuoteLine line{.quantity = 1, .area = in_whole_amounts(part.area())};
  const auto add_loop = [&](const Path& path) {
    line.cut_length += true_length_of(path);
    ++line.pierces;
  };
  if (part.artwork) {
    double area = 0;
    for (const Stroke& cut : part.artwork->cuts) {
      area += std::abs(drawings::signed_area(cut.path)) * (line.pierces == 0 ? 1 : -1);
      add_loop(cut.path);
    }
    if (area > 0) line.area = area;  // holes that overlap could take more than there is
  } else if (!part.is_bar) {
    for (const Loop& loop : loops_of(part)) add_loop(drawings::path_of(loop));
  }
  return line;
}

/// Weights and times, from what the sheet says, or else the list of its material, or else the instance.
class CuttingRates {
 public:
  explicit CuttingRates(const Instance& instance)
      : instance_(instance), materials_(materials_by_name(instance)), unit_(unit_named(instance.unit)) {}

  QuoteLine applied_to(QuoteLine line, const Sheet& sheet, const std::string& material) const {
    const auto own_or_common = [&](auto member) {
      return sheet.cutting.*member ? sheet.cutting.*member : instance_.cutting.*member;
    };
    auto thickness = own_or_common(&CuttingData::thickness);
    if (const auto listed = materials_.find(material); !sheet.cutting.thickness && listed != materials_.end())
      thickness = listed->second.thickness;
    const auto density = own_or_common(&CuttingData::density);
    const auto speed = own_or_common(&CuttingData::cut_speed);
    const double pierce_minutes = own_or_common(&CuttingData::pierce_seconds).value_or(0) / 60;

    line.kilograms = line.minutes = std::nullopt;
    if (sheet.is_bar) return line;
    if (thickness && density && unit_) {
      const double cubic_centimetres =
          line.area * in_units(*thickness) * std::pow(drawings::millimetres_in(*unit_) / 10, 3);
      line.kilograms = cubic_centimetres * *density / 1000;
    }
    if (speed) line.minutes = line.cut_length / *speed + static_cast<double>(line.pierces) * pierce_minutes;
    return line;
  }

 private:
  const Instance& instance_;
  std::map<std::string_view, ListedMaterial> materials_;
  std::optional<Unit> unit_;
};

/// Shares out the whole by the weights, in whole steps. It rounds the running sum, so that errors do not add up. The
/// largest share takes what is less than a step.
void share_out(Amount whole, Amount step, const std::vector<long double>& weights, std::vector<QuoteLine>& lines) {
  const long double sum = std::accumulate(weights.begin(), weights.end(), 0.0L);
  if (sum <= 0) return;
  const Wide steps = whole / step;
  long double running = 0;
  Amount given = 0;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    running += weights[index];
    const Amount due = step * static_cast<Wide>(std::round(running / sum * static_cast<long double>(steps)));
    lines[index].material_cost = due - given;
    given = due;
  }
  lines[std::ranges::max_element(weights) - weights.begin()].material_cost += whole - given;
}

/// Money goes in hundredths. An area or a length may be small in its unit, and keeps six digits.
Amount cost_step_for(const Instance& instance, Amount whole) {
  Amount step = one_amount / 100;
  while (!has_prices(instance) && step > 1 && whole / step < 100'000) step /= 10;
  return step;
}

}  // namespace

void QuoteLine::add(const QuoteLine& other) {
  const auto sum = [](std::optional<double> a, std::optional<double> b) {
    return a && b ? std::optional(*a + *b) : std::nullopt;
  };
  quantity += other.quantity;
  area += other.area;
  cut_length += other.cut_length;
  pierces += other.pierces;
  material_cost += other.material_cost;
  kilograms = sum(kilograms, other.kilograms);
  minutes = sum(minutes, other.minutes);
}

Quote quote_for(const Solution& solution) {
  const Instance& instance = solution.instance;
  const Catalogue catalogue(instance);
  const CuttingRates rates(instance);
  const auto index_of = [&](const Placement& placement) {
    return &catalogue.part(placement.part) - instance.parts.data();
  };
  std::vector<QuoteLine> copies;
  for (const Part& part : instance.parts) copies.push_back(one_copy_of(part));

  Quote result{.parts = std::vector<QuoteLine>(copies.size())};
  std::vector<long double> shares(copies.size());
  for (const Layout& layout : solution.layouts) {
    const Sheet sheet = catalogue.stock_of(layout);
    const std::string material = material_of(catalogue, layout);
    QuoteLine& own = result.sheets.emplace_back();
    for (const Placement& placement : layout.placements) {
      const QuoteLine copy = rates.applied_to(copies[index_of(placement)], sheet, material);
      own.add(copy);
      result.parts[index_of(placement)].add(copy);
    }

    own.material_cost = instance.strip_width ? Amount{sheet.size.height} * one_unit : sheet.price();
    for (const Placement& placement : layout.placements) {
      const auto index = index_of(placement);
      shares[index] += static_cast<long double>(own.material_cost) * copies[index].area / own.area;
    }
    result.total.add(own);
  }

  // A begun sheet may be empty, and all the parts then share its price.
  if (std::ranges::all_of(shares, [](long double share) { return share == 0; }))
    std::ranges::transform(result.parts, shares.begin(), &QuoteLine::area);
  share_out(result.total.material_cost, cost_step_for(instance, result.total.material_cost), shares, result.parts);

  for (const QuoteLine& line : result.parts) {
    result.has_weights |= line.quantity > 0 && line.kilograms;
    result.has_times |= line.quantity > 0 && line.minutes;
  }
  return result;
}

}  // namespace hyperpack
