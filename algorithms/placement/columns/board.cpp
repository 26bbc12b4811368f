#include "algorithms/placement/columns/board.hpp"

#include <utility>
#include "algorithms/core/lists.hpp"
#include "algorithms/placement/columns/tuning.hpp"

namespace hyperpack::columns {

int Board::lay_block(int type, const Order& order, const std::vector<Site>& sites, int leading) {
  Coord base = 0;
  if (!parts_.empty() && !sites.empty()) {
    const int first_rows = std::min({count_of(sites), order.copies, leading});
    const Coord height = order.profiles[sites[0].profile].size.height;
    const Offset start{0, std::max<Coord>(top_ - tuning::block_depth * height, 0)};
    base = lowest(order, {sites.begin(), sites.begin() + first_rows}, start, order.room.height);
  }
  int laid = 0;
  for (const Site& site : sites) {
    const Profile& profile = order.profiles[site.profile];
    const Coord y = base + site.at.y;
    if (laid == order.copies || y + profile.size.height > order.room.height || effort_.interrupted()) break;
    if (lowest(profile, {site.at.column, y}, y) > y) continue;
    put(type, order, site, {0, base});
    ++laid;
  }
  return laid;
}

int Board::drop(int type, const Order& order, const std::vector<Cluster>& clusters, bool tries_every_column) {
  // For each cluster and column, a y below which it does not fit. The board only fills, so these only rise.
  std::vector<std::vector<Coord>> floors(clusters.size(), std::vector<Coord>(columns_.size()));
  int laid = 0;
  while (laid + count_of(clusters[0]) <= order.copies) {
    Spot best;
    const int centre = count_of(columns_) > tuning::most_places ? low_column() : 0;
    for (std::size_t index = 0; index < clusters.size() && !effort_.interrupted(); ++index)
      find_spot(order, clusters[index], centre, tries_every_column, floors[index], best);
    if (best.cluster == nullptr) break;
    for (const Site& site : *best.cluster) put(type, order, site, best.at);
    laid += count_of(*best.cluster);
  }
  return laid;
}

/// Tries evenly spaced columns, within a window if the stock is wide, and then ever nearer ones around the best.
void Board::find_spot(const Order& order, const Cluster& cluster, int centre, bool tries_every_column,
                      std::vector<Coord>& floors, Spot& best) const {
  int last = count_of(columns_);
  int width = 0;
  Coord height = 0;
  for (const Site& site : cluster) {
    last = std::min(last, order.last_column(site.profile) - site.at.column);
    width = std::max(width, count_of(order.profiles[site.profile].columns));
    height = std::max(height, site.at.y + order.profiles[site.profile].size.height);
  }
  const Coord depth = tuning::depth_searched * std::max(height, width * order.column_width);
  const Coord floor = searches_deep_ ? 0 : std::max<Coord>(std::min(top_, surface(centre)) - depth, 0);
  const auto consider = [&](int column) {
    if (column < 0 || column > last) return;
    const Coord most = std::min(order.room.height - height, best.middle - height / 2);
    const Coord y = floors[column] = lowest(order, cluster, {column, std::max(floors[column], floor)}, most);
    if (y <= most && (y + height / 2 < best.middle || column < best.at.column))
      best = {&cluster, {column, y}, y + height / 2};
  };
  const int stride = tries_every_column ? 1 : std::max(width / tuning::places_across_a_part, 1);
  const int window = tries_every_column ? count_of(columns_) : stride * tuning::most_places;
  const int first = std::max(std::min(centre - window / 2, last - window), 0) / stride * stride;
  for (int column = first; column < std::min(first + window + stride, last); column += stride) consider(column);
  consider(last);
  for (int step = stride; step > 1 && best.cluster == &cluster;) {
    step = (step + 1) / 2;
    for (const int column : {best.at.column - step, best.at.column + step}) consider(column);
  }
}

int Board::low_column() {
  int best = random_.below(count_of(columns_));
  for (int draw = 0; draw < tuning::draws_for_a_window; ++draw) {
    if (const int other = random_.below(count_of(columns_)); surface(other) < surface(best)) best = other;
  }
  return best;
}

Coord Board::lowest(const Profile& profile, Offset at, Coord most) const {
  const std::size_t count = profile.spans.size();
  for (std::size_t index = 0, clear = 0; clear < count && at.y <= most;) {
    const auto& [column, range] = profile.spans[index];
    if (const Interval* met = first_meeting(columns_[at.column + column], at.y + range.low, at.y + range.high)) {
      at.y = met->high - range.low;
      clear = 0;
    } else {
      ++clear;
      index = index + 1 < count ? index + 1 : 0;
    }
  }
  return at.y;
}

Coord Board::lowest(const Order& order, const Cluster& cluster, Offset at, Coord most) const {
  for (std::size_t index = 0, clear = 0; clear < cluster.size() && at.y <= most; index = (index + 1) % cluster.size()) {
    const auto& [profile, own] = cluster[index];
    const Coord y = lowest(order.profiles[profile], {at.column + own.column, at.y + own.y}, most + own.y) - own.y;
    clear = y == at.y ? clear + 1 : 1;
    at.y = y;
  }
  return at.y;
}

void Board::put(int type, const Order& order, const Site& site, Offset shift) {
  const Profile& profile = order.profiles[site.profile];
  const Offset at{site.at.column + shift.column, site.at.y + shift.y};
  for (const auto& [column, range] : profile.spans) {
    Intervals& taken = columns_[at.column + column];
    taken.insert(std::ranges::upper_bound(taken, at.y + range.low, {}, &Interval::low),
                 {at.y + range.low, at.y + range.high});
  }
  parts_.push_back({type, profile.turn, usable_.x0 + at.column * order.column_width, usable_.y0 + at.y});
  top_ = std::max(top_, at.y + profile.size.height);
}

void Board::put_exactly(const Piece& piece, const Profile& profile, Coord column_width) {
  const Point at{piece.x - usable_.x0, piece.y - usable_.y0};
  for (const Coord shift : {at.x / column_width, ceil_div(at.x, column_width)}) {
    for (const auto& [column, range] : profile.spans) {
      if (shift + column >= count_of(columns_)) continue;
      columns_[shift + column].push_back({at.y + range.low, at.y + range.high});
      normalise(columns_[shift + column]);
    }
  }
  parts_.push_back(piece);
  top_ = std::max(top_, at.y + profile.size.height);
}

Coord Board::tallest_gap() const {
  Coord tallest = 0;
  for (const Intervals& taken : columns_) {
    Coord below = 0;
    for (const auto [low, high] : taken) tallest = std::max(tallest, low - std::exchange(below, high));
    tallest = std::max(tallest, usable_.height() - below);
  }
  return tallest;
}

}  // namespace hyperpack::columns
