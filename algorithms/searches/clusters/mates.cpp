#include "algorithms/searches/clusters/mates.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/clusters/tuning.hpp"

namespace hyperpack::clusters {
namespace {

using columns::Intervals;
using columns::Offset;
using columns::Profile;
using columns::Site;

class Mater {
 public:
  Mater(const Problem& problem, int type, const std::vector<Profile>& profiles, Coord column_width)
      : problem_(problem), type_(type), profiles_(profiles), column_width_(column_width) {}

  std::vector<Block> run() const {
    const Item& item = problem_.item_of_type(type_);
    const int first =
        std::ranges::min(indices(profiles_.size()), {}, [&](int index) { return area_of(profiles_[index].size); });
    std::vector<Block> blocks{block_of({{first, {}}})};
    const ItemType& shape = problem_.types[type_];
    const Area filled = shape.loops.empty() ? item.area : signed_area(shape.loops[0]);
    if (std::abs(static_cast<double>(filled)) > tuning::most_fill_to_mate * real_area(blocks[0].size)) return blocks;

    const int opposite = half_turn_of(first);
    const Offset step = best_offset(blocks[0], blocks[0]);
    for (const int length : tuning::run_lengths) {
      const Block run = run_of(first, step, length);
      if (length > 1 && !pays(run)) break;
      if (length > 1) blocks.push_back(run);
      if (opposite < 0 || 2 * length > shape.count()) continue;

      const Block mate = run_of(opposite, step, length);
      const Block both = joined(run, mate, best_offset(run, mate));
      if (pays(both)) blocks.push_back(both);
    }
    return blocks;
  }

 private:
  double area_of(Size size) const {
    return real_area(size.width + problem_.types[type_].kerf, size.height + problem_.types[type_].kerf);
  }

  /// -1 if there is none.
  int half_turn_of(int profile) const {
    const ItemType& shape = problem_.types[type_];
    const Orientation own = shape.orientation(profiles_[profile].turn);
    const auto turn = shape.turn_for({own.angle + 2 * quarter_turn, own.mirrored});
    const auto found = std::ranges::find(profiles_, turn.value_or(-1), &Profile::turn);
    return found == profiles_.end() ? -1 : static_cast<int>(found - profiles_.begin());
  }

  bool pays(const Block& block) const {
    Item box = problem_.item_of_type(type_);
    const double apart = count_of(block.sites) * real_area(box.size);
    box.size = {block.size.width + problem_.types[type_].kerf, block.size.height + problem_.types[type_].kerf};
    const auto suits = [&](const Bin& bin) {
      return bin.takes(box) &&
             (block.sites.size() == 2 || real_area(box.size) < tuning::most_sheet_share * real_area(bin.size));
    };
    return count_of(block.sites) <= problem_.types[type_].count() &&
           area_of(block.size) < (1 - tuning::least_saving) * apart && std::ranges::any_of(problem_.bins, suits);
  }

  Block block_of(columns::Cluster sites) const {
    Offset least = sites[0].at;
    for (const Site& site : sites) least = {std::min(least.column, site.at.column), std::min(least.y, site.at.y)};
    Size size;
    for (auto& [profile, at] : sites) {
      at = {at.column - least.column, at.y - least.y};
      const Size own = profiles_[profile].size;
      size = holding_both(size, {at.column * column_width_ + own.width, at.y + own.height});
    }
    return {std::move(sites), size};
  }

  /// Copies that clear their neighbours may yet meet later ones, and the run then ends early.
  Block run_of(int profile, Offset step, int length) const {
    const std::vector<Intervals>& own = profiles_[profile].columns;
    columns::Cluster sites{{profile, {}}};
    for (int index = 1; index < length; ++index) {
      const Offset at{index * step.column, index * step.y};
      if (columns::first_meeting(columns::no_fit(own, own, at.column), at.y, at.y) != nullptr) {
        if (index > 1) break;
        return run_of(profile, best_offset(block_of(sites), block_of(sites)), length);
      }
      sites.push_back({profile, at});
    }
    return block_of(std::move(sites));
  }

  Block joined(const Block& fixed, const Block& moving, Offset offset) const {
    columns::Cluster sites = fixed.sites;
    for (const auto& [profile, at] : moving.sites)
      sites.push_back({profile, {at.column + offset.column, at.y + offset.y}});
    return block_of(std::move(sites));
  }

  std::vector<Intervals> columns_of(const Block& block) const {
    std::vector<Intervals> taken(columns::columns_within(problem_.types[type_].kerf, block.size.width, column_width_));
    for (const auto& [profile, at] : block.sites) {
      for (const auto& [column, range] : profiles_[profile].spans)
        taken[at.column + column].push_back({at.y + range.low, at.y + range.high});
    }
    for (Intervals& column : taken) columns::normalise(column);
    return taken;
  }

  /// Of the places at which `moving` touches `fixed`, the one at which the box around both is smallest.
  Offset best_offset(const Block& fixed, const Block& moving) const {
    const std::vector<Intervals> own = columns_of(fixed);
    const std::vector<Intervals> other = columns_of(moving);
    Offset best{count_of(own), 0};
    double least = std::numeric_limits<double>::infinity();
    const auto consider = [&](int column) {
      const Coord x = column * column_width_;
      const Coord width = std::max(fixed.size.width, x + moving.size.width) - std::min<Coord>(x, 0);
      const Intervals meetings = columns::no_fit(own, other, column);
      const auto consider_at = [&](Coord y) {
        const double area =
            area_of({width, std::max(fixed.size.height, y + moving.size.height) - std::min<Coord>(y, 0)});
        if (area < least) std::tie(least, best) = std::pair(area, Offset{column, y});
      };
      if (columns::first_meeting(meetings, 0, 0) == nullptr) consider_at(0);
      for (const auto [low, high] : meetings) {
        consider_at(low);
        consider_at(high);
      }
    };

    const int stride = std::max(count_of(own) / tuning::shifts_tried, 1);
    for (int column = -count_of(other) / stride * stride; column <= count_of(own); column += stride) consider(column);
    for (int step = stride; step > 1;) {
      step = (step + 1) / 2;
      for (const int column : {best.column - step, best.column + step}) consider(column);
    }
    return best;
  }

  const Problem& problem_;
  int type_;
  const std::vector<Profile>& profiles_;
  Coord column_width_;
};

}  // namespace

std::vector<Block> blocks_of(const Problem& problem, int type, const std::vector<Profile>& profiles,
                             Coord column_width) {
  return Mater(problem, type, profiles, column_width).run();
}

}  // namespace hyperpack::clusters
