#include "algorithms/placement/nesting/legaliser.hpp"

#include <algorithm>

#include "algorithms/core/linear_program.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::nesting {
namespace {

// In usual sizes:
constexpr double margin = 2e-7;  // that covers the program's tolerance
constexpr double program_tolerance = 1e-9;
constexpr double least_gain_of_a_round = 1e-4;
constexpr double snap_grid = 1e-3;  // at most; it is a power of ten
constexpr double snap_reach = 1e-5;
constexpr double pull_downwards = 1e-3;  // on all parts together, beside 1 on the top
// In the user's units:
constexpr double least_margin = 6e-9;  // that covers rounding to billionths
constexpr double least_clearance = 2e-9;
constexpr double touching = 4e-10;      // the deepest that still counts so; 1e-9 is allowed
constexpr double double_noise = 2e-15;  // of the largest coordinate

/// Which contacts may touch. Rounding to billionths keeps one along an axis, and a slanted one only between round
/// numbers.
enum class Touching : std::uint8_t { along_axes, none, all };

bool is_along_axis(Vec normal) { return std::min(std::abs(normal.x), std::abs(normal.y)) < 1e-15; }

class Legaliser {
 public:
  Legaliser(const Layout& layout, int region, const LegaliseOptions& options)
      : layout_(layout), options_(options), walls_(layout.walls(region)), unit_(layout.forms().usual_size()) {
    for (int body = 0; body < layout.body_count(); ++body) {
      if (layout.pose(body).region != region) continue;
      bodies_.push_back(body);
      start_.positions.push_back(layout.pose(body).position);
      parts_ += body < layout.part_count() ? 1 : 0;
      has_followers_ = has_followers_ || layout.member(body).follows_top;
    }
    start_.top = walls_.high.y;
    noise_ = double_noise * std::max({-walls_.low.x, -walls_.low.y, walls_.high.x, walls_.high.y});
  }

  std::optional<Legal> run() {
    if (parts_ == 0) return Legal{{}, shapes::to_length(has_followers_ ? walls_.high.y : walls_.low.y)};
    for (const Touching rule : {Touching::along_axes, Touching::none, Touching::all}) {
      std::optional<Arrangement> arrangement = solve(start_, rule);
      for (int round = 1; arrangement && round < options_.rounds; ++round) {
        auto next = solve(*arrangement, rule);
        if (!next) break;
        if (std::exchange(arrangement, next)->top - next->top < least_gain_of_a_round * unit_) break;
      }
      if (!arrangement) continue;
      for (const bool snaps : {true, false}) {
        if (auto legal = rounded(*arrangement, snaps)) return legal;
      }
    }
    return std::nullopt;
  }

 private:
  struct Arrangement {
    std::vector<Vec> positions;  // for each of `bodies_`
    double top = 0;
  };

  const Form& form(int index) const { return *layout_.pose(bodies_[index]).form; }

  /// Calls `visit(first, second, penetration)` for each two pieces that are nearer than `reach`, gap included.
  void for_near_pieces(const std::vector<Vec>& positions, double reach, const auto& visit) const {
    for (int first = 0; first < parts_; ++first) {
      for (int second = first + 1; second < count_of(bodies_); ++second) {
        const double gap = layout_.member(bodies_[second]).gap;
        const Vec offset = positions[first] - positions[second];
        const shapes::Body& own = form(first).body;
        const shapes::Body& other = form(second).body;
        if (!own.bounds.moved(offset).grown(gap + reach).overlaps(other.bounds)) continue;
        if (layout_.may_overlap(bodies_[first], bodies_[second])) continue;
        for (std::size_t a = 0; a < own.polygons.size(); ++a) {
          const Bounds box = own.polygon_bounds[a].moved(offset).grown(gap + reach);
          for (std::size_t b = 0; b < other.polygons.size(); ++b) {
            if (!box.overlaps(other.polygon_bounds[b])) continue;
            shapes::Penetration found = shapes::penetration(own.polygons[a], offset, other.polygons[b], gap + reach);
            found.depth += gap;
            if (found.depth > -reach) visit(first, second, found);
          }
        }
      }
    }
  }

  /// The columns are each part's shifts along x and y, and then the top's.
  std::optional<Arrangement> solve(const Arrangement& from, Touching rule) const {
    const int top = 2 * parts_;
    const double reach = options_.reach;
    const double spare = std::max({margin * unit_, least_margin, 100 * noise_});
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> entries;
    std::vector<double> limits;
    const auto add_entry = [&](int column, double entry) {
      if (std::abs(entry) < 1e-15) return;
      columns.push_back(column);
      entries.push_back(entry);
    };
    const auto end_row = [&](double limit) {
      starts.push_back(count_of(columns));
      limits.push_back(limit / unit_);
    };
    for_near_pieces(from.positions, 3 * reach * unit_, [&](int first, int second, const shapes::Penetration& found) {
      add_entry(2 * first, found.normal.x);
      add_entry(2 * first + 1, found.normal.y);
      if (second < parts_) add_entry(2 * second, -found.normal.x);
      if (second < parts_) add_entry(2 * second + 1, -found.normal.y);
      if (layout_.member(bodies_[second]).follows_top) add_entry(top, -found.normal.y);
      const bool may_touch = rule == Touching::all || (rule == Touching::along_axes && is_along_axis(found.normal));
      end_row(-found.depth - (may_touch ? 0 : spare));
    });

    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;
    double highest = walls_.low.y;
    for (int part = 0; part < parts_; ++part) {
      const Bounds box = form(part).extent.moved(from.positions[part]);
      const Vec low = (walls_.low - box.low) * (1 / unit_);
      const double right = std::max((walls_.high.x - box.high.x) / unit_, low.x);
      lower.insert(lower.end(), {std::max(low.x, -reach), std::max(low.y, -reach)});
      upper.insert(upper.end(), {std::min(right, reach), reach});
      costs.insert(costs.end(), {options_.pulls_left ? pull_downwards / parts_ : 0, pull_downwards / parts_});
      add_entry(2 * part + 1, 1);
      add_entry(top, -1);
      end_row(from.top - box.high.y);
      highest = std::max(highest, box.high.y);
    }
    lower.push_back(has_followers_ ? -reach : (highest - from.top) / unit_ - reach);
    upper.push_back(options_.may_rise ? reach : (walls_.high.y - from.top) / unit_);
    costs.push_back(1);

    LinearProgram program;
    program.setPrimalTolerance(program_tolerance);
    program.setMaximumIterations(50 * (top + 10));
    const CoinPackedMatrix rows(false, top + 1, count_of(limits), count_of(entries), entries.data(), columns.data(),
                                starts.data(), nullptr);
    program.loadProblem(rows, lower.data(), upper.data(), costs.data(), nullptr, limits.data());
    program.dual();
    if (!program.isProvenOptimal()) return std::nullopt;

    const double* shifts = program.primalColumnSolution();
    Arrangement to = from;
    to.top += shifts[top] * unit_;
    for (int index = 0; index < count_of(bodies_); ++index) {
      if (index < parts_)
        to.positions[index] = to.positions[index] + Vec{shifts[2 * index], shifts[2 * index + 1]} * unit_;
      if (layout_.member(bodies_[index]).follows_top) to.positions[index].y += shifts[top] * unit_;
    }
    return to;
  }

  /// With `snaps`, a coordinate next to a round number becomes that number, which closes the margins of exact fits.
  std::optional<Legal> rounded(Arrangement arrangement, bool snaps) const {
    const auto grid = std::max<Coord>(shapes::to_length(std::pow(10, std::floor(std::log10(snap_grid * unit_)))), 1);
    const auto snapped = [&](Coord value) {
      const Coord nearest = std::llround(static_cast<long double>(value) / grid) * grid;
      return snaps && std::abs(in_units(nearest - value)) < snap_reach * unit_ ? nearest : value;
    };
    const Box walls{shapes::to_length(walls_.low.x), shapes::to_length(walls_.low.y), shapes::to_length(walls_.high.x),
                    shapes::to_length(walls_.high.y)};
    Legal legal{{}, has_followers_ ? shapes::to_length(arrangement.top) : walls.y0};
    const Coord free_ceiling = options_.may_rise ? std::numeric_limits<Coord>::max() : walls.y1;
    const Coord ceiling = has_followers_ ? legal.top : free_ceiling;
    std::vector<bool> is_round(bodies_.size(), true);
    for (int index = 0; index < count_of(bodies_); ++index) {
      const Layout::Member& member = layout_.member(bodies_[index]);
      if (member.follows_top) arrangement.positions[index].y += in_units(legal.top) - arrangement.top;
      if (index >= parts_) continue;
      Placed placed = Forms::placed_at(member.item, {member.pose.form, 0, arrangement.positions[index]});
      const Size size = layout_.forms().true_size_of(placed);
      placed.x = std::min(std::max(snapped(placed.x), walls.x0), walls.x1 - size.width);
      placed.y = std::min(std::max(snapped(placed.y), walls.y0), ceiling - size.height);
      if (placed.x < walls.x0 || placed.y < walls.y0) return std::nullopt;
      arrangement.positions[index] = shapes::to_vec(placed.x, placed.y) - form(index).extent.low;
      is_round[index] = placed.x % grid == 0 && placed.y % grid == 0;
      legal.top = std::max(legal.top, placed.y + size.height);
      legal.placed.push_back(placed);
    }
    bool is_clear = true;
    for_near_pieces(arrangement.positions, least_clearance + noise_,
                    [&](int first, int second, const shapes::Penetration& found) {
                      const bool is_exact =
                          noise_ < touching && (is_along_axis(found.normal) || (is_round[first] && is_round[second]));
                      is_clear = is_clear && is_exact && found.depth <= std::min(touching, 4 * noise_);
                    });
    return is_clear ? std::optional(legal) : std::nullopt;
  }

  const Layout& layout_;
  LegaliseOptions options_;
  Bounds walls_;
  double unit_;
  double noise_ = 0;         // of a depth in double precision
  std::vector<int> bodies_;  // of the region, the parts first
  int parts_ = 0;
  bool has_followers_ = false;
  Arrangement start_;
};

}  // namespace

std::optional<Legal> legalise(const Layout& layout, int region, const LegaliseOptions& options) {
  return Legaliser(layout, region, options).run();
}

}  // namespace hyperpack::nesting
