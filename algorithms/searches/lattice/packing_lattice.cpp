#include "algorithms/searches/lattice/packing_lattice.hpp"

#include <array>
#include <tuple>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/lattice/tuning.hpp"

namespace hyperpack::lattice {
namespace {

using columns::Interval;
using columns::Intervals;

Coord floor_of(Coord value, Coord divisor) { return value / divisor - (value % divisor < 0 ? 1 : 0); }
Coord ceiling_of(Coord value, Coord divisor) { return -floor_of(-value, divisor); }

/// The first and the last i that keep start + i × step within [0, most]. The step is not 0.
std::pair<Coord, Coord> steps_within(Coord start, Coord step, Coord most) {
  if (step < 0) return {ceiling_of(start - most, -step), floor_of(start, -step)};
  return {ceiling_of(-start, step), floor_of(most - start, step)};
}

/// The first and the last cluster of a row whose part at `site` lies within the room.
std::pair<Coord, Coord> row_within(const Lattice& lattice, const Order& order, const Site& site, Coord row) {
  const auto [first, last] =
      steps_within(site.at.column + row * lattice.up.column, lattice.along.column, order.last_column(site.profile));
  const Coord y = site.at.y + row * lattice.up.y;
  const Coord most = order.room.height - order.profiles[site.profile].size.height;
  if (lattice.along.y == 0) return {first, y >= 0 && y <= most ? last : first - 1};
  const auto [lowest, highest] = steps_within(y, lattice.along.y, most);
  return {std::max(first, lowest), std::min(last, highest)};
}

/// How many rows a row climbs or falls across the room, and a few for the cluster's own height.
Coord rows_of_slack(const Lattice& lattice, const Order& order) {
  const Coord columns = order.room.width / order.column_width;
  const double steps = static_cast<double>(columns) / lattice.along.column + 2;
  const Coord height = std::max(lattice.cluster.front().at.y, lattice.cluster.back().at.y);
  return static_cast<Coord>((steps * std::abs(static_cast<double>(lattice.along.y)) + static_cast<double>(height)) /
                            lattice.pitch()) +
         1;
}

/// What a climb varies. Each lattice is the tightest that follows from these.
struct Choice {
  int first = 0;      // the cluster's profiles
  int mate = -1;      // or none
  double mate_x = 0;  // from -1 to 1, of the parts' size; the mate rises from there until it is clear
  double mate_y = 0;
  double step = 1;     // along a row, in the cluster's widths
  double shift = 0;    // from row to row, in steps
  bool falls = false;  // a row whose clusters would meet falls to the right, rather than rises
};

class LatticeSearch {
 public:
  LatticeSearch(const Order& order, Random& random)
      : order_(order), random_(random), no_fits_(order.profiles.size() * order.profiles.size()) {}

  std::optional<Lattice> run(int trials, Effort& effort) {
    std::optional<Lattice> best;
    double least = worst;
    Choice best_choice;
    const int climbs = std::max(trials / tuning::trials_in_a_climb, 2);
    most_meetings_ = std::int64_t{tuning::meetings_in_a_trial} * climbs * tuning::trials_in_a_climb;
    for (int climb = 0; climb < climbs && meetings_ < most_meetings_; ++climb) {
      // The last climbs go on from the best.
      const bool polishes = best && climb >= climbs - 1 - climbs / 8;
      Choice choice = polishes ? best_choice : random_choice();
      double cost = polishes ? cost_of(choice) : worst;
      for (int trial = 0; trial < tuning::trials_in_a_climb && meetings_ < most_meetings_; ++trial) {
        if (trial % tuning::trials_between_clock_reads == 0 && effort.interrupted()) return std::nullopt;
        const Choice next = changed(choice);
        if (const double own = cost_of(next); own <= cost) std::tie(choice, cost) = std::pair(next, own);
      }
      if (cost_of(choice) == worst || cost > tuning::worth_measuring * least) continue;
      cost = measured_length().value_or(cost);
      if (cost < least) std::tie(best, best_choice, least) = std::tuple(lattice_, choice, cost);
    }
    return best;
  }

 private:
  static constexpr double worst = std::numeric_limits<double>::infinity();

  const Profile& profile(int index) const { return order_.profiles[index]; }
  int width_of(int index) const { return count_of(profile(index).columns); }

  double cost_of(const Choice& choice) { return build(choice) ? cost_of_lattice() : worst; }

  /// The true length of a long block that the room holds. The cost ignores that the last row may be nearly empty.
  std::optional<double> measured_length() const {
    const double rows = order_.copies / lattice_.parts_in_a_row;
    if (rows < tuning::fewest_rows_measured || order_.copies > tuning::most_copies_measured) return std::nullopt;
    const std::vector<Site> sites = sites_of(lattice_, order_, order_.copies);
    if (count_of(sites) < order_.copies) return std::nullopt;
    const Site& last = sites[order_.copies - 1];
    return static_cast<double>(last.at.y + profile(last.profile).size.height);
  }

  Choice random_choice() {
    Choice choice{.first = random_.below(count_of(order_.profiles)),
                  .mate_x = 2 * random_.uniform() - 1,
                  .mate_y = 2 * random_.uniform() - 1,
                  .step = random_.uniform() + tuning::least_step_share,
                  .shift = random_.below(2) * 0.5,
                  .falls = random_.chance(0.5)};
    if (random_.chance(tuning::half_turn_rate)) {
      // The half turn is among the other turns with the same box.
      const Size size = profile(choice.first).size;
      std::vector<int> mates = indices(order_.profiles.size());
      std::erase_if(mates, [&](int mate) {
        const Size own = profile(mate).size;
        return mate == choice.first || std::abs(own.width - size.width) + std::abs(own.height - size.height) > 4;
      });
      if (!mates.empty()) choice.mate = random_.pick(mates);
    } else if (random_.chance(tuning::other_mate_rate)) {
      choice.mate = random_.below(count_of(order_.profiles));
    }
    return choice;
  }

  Choice changed(Choice choice) {
    const std::array values{&choice.step, &choice.shift, &choice.mate_x, &choice.mate_y};
    const double reach =
        tuning::largest_change * std::pow(tuning::finest_change / tuning::largest_change, random_.uniform());
    do {
      *values.at(random_.below(choice.mate < 0 ? 2 : 4)) += reach * (2 * random_.uniform() - 1);
    } while (random_.chance(0.5));
    // Only these shifts bring every row, or every other, back to the wall.
    if (random_.chance(tuning::snap_rate)) choice.shift = std::round(2 * choice.shift) / 2;
    if (random_.chance(tuning::touching_rate)) choice.step = 1;
    choice.shift -= std::floor(choice.shift);
    choice.step = std::clamp(choice.step, tuning::least_step_share / 2, 2.0);
    choice.mate_x = std::clamp(choice.mate_x, -1.0, 1.0);
    choice.mate_y = std::clamp(choice.mate_y, -1.0, 1.0);
    return choice;
  }

  /// The y at which the moving profile meets the fixed one, if it lies so many columns to the right.
  const Interval* meeting(int fixed, int moving, Coord column, Coord y) {
    ++meetings_;
    if (column <= -width_of(moving) || column >= width_of(fixed)) return nullptr;
    std::vector<std::optional<Intervals>>& table = no_fits_[fixed * order_.profiles.size() + moving];
    table.resize(width_of(fixed) + width_of(moving));
    std::optional<Intervals>& entry = table[column + width_of(moving)];
    if (!entry) entry = columns::no_fit(profile(fixed).columns, profile(moving).columns, static_cast<int>(column));
    return first_meeting(*entry, y, y);
  }

  /// How far a copy of the cluster at this offset must rise, or fall, to clear one part that it meets; 0 if none.
  Coord escape(Coord column, Coord y, bool falls) {
    for (const Site& fixed : lattice_.cluster) {
      for (const Site& moving : lattice_.cluster) {
        const Coord own = y + moving.at.y - fixed.at.y;
        if (const Interval* met =
                meeting(fixed.profile, moving.profile, column + moving.at.column - fixed.at.column, own))
          return falls ? own - met->low : met->high - own;
      }
    }
    return 0;
  }

  bool build(const Choice& choice) {
    build_cluster(choice);
    const int step = std::max(1, static_cast<int>(std::lround(choice.step * width_)));
    Coord rise = 0;
    const Coord sign = choice.falls ? -1 : 1;
    for (int index = 1; index * step < width_; ++index) {
      if (const Coord more = escape(index * step, sign * index * rise, choice.falls); more > 0) {
        rise += ceiling_of(more, index);
        index = 0;
      }
    }
    lattice_.along = {step, sign * rise};
    return stack_rows(static_cast<int>(std::lround(choice.shift * step)) % step);
  }

  void build_cluster(const Choice& choice) {
    Cluster& cluster = lattice_.cluster;
    cluster.assign(1, {choice.first, {}});
    if (choice.mate >= 0) {
      const Profile& under = profile(choice.mate_y < 0 ? choice.mate : choice.first);
      Offset at{static_cast<int>(std::lround(choice.mate_x * width_of(choice.mate_x < 0 ? choice.mate : choice.first))),
                std::llround(choice.mate_y * static_cast<double>(under.size.height))};
      if (const Interval* met = meeting(choice.first, choice.mate, at.column, at.y)) at.y = met->high;
      cluster[0].at = {std::max(-at.column, 0), std::max<Coord>(-at.y, 0)};
      cluster.push_back({choice.mate, {std::max(at.column, 0), std::max<Coord>(at.y, 0)}});
    }
    width_ = 0;
    height_ = 0;
    for (const Site& site : cluster) {
      const Profile& own = profile(site.profile);
      width_ = std::max(width_, site.at.column + width_of(site.profile));
      // Its columns pass its width by the kerf at least, and so bound what the kerf adds to its height.
      const Coord kerf = width_of(site.profile) * order_.column_width - own.size.width;
      height_ = std::max(height_, site.at.y + own.size.height + kerf);
    }
  }

  /// Raises the second row from where the areas alone would allow it, until no row meets the first.
  bool stack_rows(int shift) {
    const auto [step, rise] = lattice_.along;
    const double slope = static_cast<double>(rise) / step;
    const double reach = static_cast<double>(height_) + std::abs(slope) * width_;
    const double least_pitch =
        std::max(count_of(lattice_.cluster) * order_.area / static_cast<double>(step * order_.column_width),
                 reach / tuning::most_rows_in_reach);
    lattice_.up = {shift, std::llround(least_pitch + slope * shift) + 1};
    const std::int64_t last_meeting = meetings_ + tuning::most_meetings_in_a_trial;
    for (int row = 1; (row - 1) * lattice_.pitch() < reach; ++row) {
      if (meetings_ > last_meeting) return false;
      const auto [first, last] = steps_within(row * shift + width_, step, 2 * width_);
      for (Coord index = first; index <= last; ++index) {
        const Coord more = escape(index * step + row * shift, index * rise + row * lattice_.up.y, false);
        if (more == 0) continue;
        lattice_.up.y += ceiling_of(more, row);
        row = 0;
        break;
      }
    }
    return std::ranges::all_of(lattice_.cluster,
                               [&](const Site& site) { return profile(site.profile).size.fits_in(order_.room); });
  }

  /// The mean over as many rows as the copies need. Rows differ, as each starts at its own distance from the wall.
  double parts_in_a_row() const {
    const int step = lattice_.along.column;
    const int share = order_.copies / count_of(lattice_.cluster);
    double mean = 0;
    for (const Site& site : lattice_.cluster) {
      const int last = order_.last_column(site.profile);
      const int whole_steps = last / step;
      const int spare = last % step;
      int start = site.at.column % step;
      int parts = 0;
      int rows = 0;
      for (; rows < tuning::most_rows_sampled && (parts < share || rows % 2 == 1); ++rows) {
        parts += whole_steps + (start <= spare ? 1 : 0);
        start += lattice_.up.column - (start + lattice_.up.column >= step ? step : 0);
      }
      mean += static_cast<double>(parts) / std::max(rows, 1);
    }
    return mean;
  }

  /// About the length that the copies take.
  double cost_of_lattice() {
    lattice_.parts_in_a_row = parts_in_a_row();
    if (lattice_.parts_in_a_row == 0) return worst;
    const double steps = lattice_.parts_in_a_row / count_of(lattice_.cluster);
    const double ragged = std::min(steps * std::abs(static_cast<double>(lattice_.along.y)), lattice_.pitch());
    const double length = order_.copies / lattice_.parts_in_a_row * lattice_.pitch() +
                          tuning::overhang * (std::max(static_cast<double>(height_) - lattice_.pitch(), 0.0) + ragged);
    const auto room = static_cast<double>(order_.room.height);
    if (length < tuning::surely_fits * room || room > tuning::most_rows_counted * static_cast<double>(height_))
      return length;
    const Coord slack = rows_of_slack(lattice_, order_);
    Coord on_sheet = 0;
    for (Coord row = -slack; row <= static_cast<Coord>(room / lattice_.pitch()) + slack; ++row) {
      for (const Site& site : lattice_.cluster) {
        const auto [first, last] = row_within(lattice_, order_, site, row);
        on_sheet += std::max<Coord>(last - first + 1, 0);
      }
    }
    if (on_sheet >= order_.copies) return std::min(length, room);
    // Between lattices that put as many on a sheet, the denser leads on to more.
    return room * (order_.copies + 1) / (static_cast<double>(on_sheet) + room / length / (1 + room / length));
  }

  const Order& order_;
  Random& random_;
  std::vector<std::vector<std::optional<Intervals>>> no_fits_;  // for each two profiles, and each shift

  std::int64_t meetings_ = 0;  // that were looked up, as a measure of the work
  std::int64_t most_meetings_ = 0;

  // Of the trial under way.
  Lattice lattice_;
  int width_ = 0;  // of its cluster, with the kerf
  Coord height_ = 0;
};

}  // namespace

std::optional<Lattice> best_lattice(const Order& order, int trials, Random& random, Effort& effort) {
  return LatticeSearch(order, random).run(trials, effort);
}

std::vector<Site> sites_of(const Lattice& lattice, const Order& order, int wanted) {
  const Coord slack = rows_of_slack(lattice, order);
  const double rows = std::min(static_cast<double>(order.room.height) / lattice.pitch(),
                               2 * wanted / lattice.parts_in_a_row + tuning::spare_rows);
  Order low = order;
  const double top =
      rows * lattice.pitch() + static_cast<double>(order.profiles[lattice.cluster[0].profile].size.height);
  if (top < static_cast<double>(order.room.height)) low.room.height = static_cast<Coord>(top);
  std::vector<Site> sites;
  for (Coord row = -slack; row <= static_cast<Coord>(top / lattice.pitch()) + slack; ++row) {
    for (const Site& site : lattice.cluster) {
      const auto [first, last] = row_within(lattice, low, site, row);
      for (Coord index = first; index <= last; ++index) {
        sites.push_back({site.profile,
                         {static_cast<int>(site.at.column + index * lattice.along.column + row * lattice.up.column),
                          site.at.y + index * lattice.along.y + row * lattice.up.y}});
      }
    }
  }
  std::ranges::sort(sites, {}, [&](const Site& site) {
    return std::tuple(site.at.y + order.profiles[site.profile].size.height, site.at.column, site.profile);
  });
  return sites;
}

}  // namespace hyperpack::lattice
