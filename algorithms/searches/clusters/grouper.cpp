#include "algorithms/searches/clusters/grouper.hpp"

#include <algorithm>
#include <cassert>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/clusters/tuning.hpp"

namespace hyperpack::clusters {
namespace {

using columns::Profile;

Coord tallest_span_of(const Profile& profile) {
  Coord tallest = 0;
  for (const Profile::Span& span : profile.spans) tallest = std::max(tallest, span.range.high - span.range.low);
  return tallest;
}

bool looks_the_same(const Profile& one, const Profile& other) {
  const auto is_near = [&](const Profile::Span& own, const Profile::Span& theirs) {
    const Coord difference = std::abs(own.range.low - theirs.range.low) + std::abs(own.range.high - theirs.range.high);
    return own.column == theirs.column && difference < one.size.height / 50;
  };
  return one.size == other.size && std::ranges::equal(one.spans, other.spans, is_near);
}

}  // namespace

Grouper::Grouper(const Problem& problem)
    : problem_(problem),
      column_width_(columns::column_width_for(
          problem, std::clamp(tuning::columns_in_all_types / problem.type_count(), tuning::fewest_columns_across_a_part,
                              tuning::columns_across_a_part))),
      known_(problem.types.size()) {
  for (const Bin& bin : problem.bins) sheet_area_ = std::max(sheet_area_, real_area(bin.size));
  for (int type = 0; type < problem.type_count(); ++type) {
    const std::vector<Loop>& loops = problem.types[type].loops;
    outline_areas_.push_back(
        std::abs(static_cast<double>(loops.empty() ? problem.item_of_type(type).area : signed_area(loops[0]))));
  }
  least_outline_area_ = std::ranges::min(outline_areas_);
}

Grouping Grouper::make_pass(const std::vector<int>& types, const std::vector<float>& values, Random& random,
                            Effort& effort) {
  const auto box_area = [&](int type) { return real_area(problem_.item_of_type(type).size); };
  left_ = Supply(problem_);
  left_.sheets = {unlimited};
  values_ = outline_areas_;
  for (int index = 0; index < count_of(values); ++index) values_[types[index]] = values[index];

  const double noise = values.empty() ? 0 : tuning::order_noise;
  std::vector<double> ranks(values_.size());
  for (const int type : types) ranks[type] = std::sqrt(box_area(type) * values_[type]) * (1 + noise * random.uniform());
  guests_ = by_decreasing(types, [&](int type) { return ranks[type]; });

  Grouping grouping;
  std::vector<double> shares(values_.size());
  for (const int host : by_decreasing(types, box_area)) {
    while (left_.copies[host] > 0) {
      const CuttingPattern group{
          0, has_gaps(host) && !effort.interrupted() ? best_group(host, effort) : std::vector<Piece>{{host}}};
      const int count = left_.take_all(group);
      assert(count > 0);
      std::erase_if(guests_, [&](int type) { return left_.copies[type] == 0; });

      const double cost = cost_of(box_around(group.pieces));
      const double value = value_of(group.pieces);
      for (const Piece& piece : group.pieces) shares[piece.type] += count * cost * values_[piece.type] / value;
      grouping.cost += count * cost;
      if (group.pieces.size() > 1) grouping.groups.push_back({group.pieces, count});
    }
  }

  for (const int type : types) {
    const double share = shares[type] / problem_.types[type].count();
    grouping.values.push_back(static_cast<float>(std::lerp(values_[type], share, tuning::correction_step)));
  }
  return grouping;
}

double Grouper::value_of(const std::vector<Piece>& pieces) const {
  double value = 0;
  for (const Piece& piece : pieces) value += values_[piece.type];
  return value;
}

/// Large boxes leave larger gaps between them.
double Grouper::cost_of(Size box) const {
  return real_area(box) * (1 + tuning::cost_of_bulk * real_area(box) / sheet_area_);
}

/// Whether its box has room for any part, or for a mate.
bool Grouper::has_gaps(int type) const {
  const Item& item = problem_.item_of_type(type);
  const Length kerf = problem_.types[type].kerf;
  const double box = real_area(item.size.width - kerf, item.size.height - kerf);
  return problem_.types[type].loops.size() > 1 || box - outline_areas_[type] > least_outline_area_ ||
         outline_areas_[type] < tuning::most_fill_to_mate * box;
}

Size Grouper::box_around(const std::vector<Piece>& pieces) {
  Size box;
  for (const auto& [type, turn, x, y] : pieces) {
    if (turn < ItemType::box_turns) return problem_.item_of_type(type).size;
    const Size size = std::ranges::find(known(type).profiles, turn, &Profile::turn)->size;
    const Length kerf = problem_.types[type].kerf;
    box = holding_both(box, {x + size.width + kerf, y + size.height + kerf});
  }
  return box;
}

std::vector<Piece> Grouper::best_group(int host, Effort& effort) {
  const Length kerf = problem_.types[host].kerf;
  std::vector<Piece> best;
  double most = 0;
  for (const Block& block : known(host).blocks) {
    if (count_of(block.sites) > left_.copies[host]) continue;
    std::vector<Piece> pieces = fill(host, block, effort);
    const double rate = value_of(pieces) / cost_of({block.size.width + kerf, block.size.height + kerf});
    if (rate > most) std::tie(most, best) = std::pair(rate, std::move(pieces));
  }
  return best.size() > 1 ? best : std::vector<Piece>{{host}};
}

std::vector<Piece> Grouper::fill(int host, const Block& block, Effort& effort) {
  const Length kerf = problem_.types[host].kerf;
  const int width = columns::columns_within(kerf, block.size.width, column_width_);
  Filling filling{{std::vector<columns::Intervals>(width), Box::at({}, block.size), true, effort},
                  block.size,
                  real_area(block.size)};
  for (const columns::Site& site : block.sites) filling.board.put(host, {known(host).profiles, column_width_}, site);
  note_pieces(0, filling);

  const Item& own = problem_.item_of_type(host);
  Coord tallest_gap = filling.board.tallest_gap() + kerf;
  double largest = std::numeric_limits<double>::infinity();
  int misses = 0;
  for (const int type : guests_) {
    const Item& item = problem_.item_of_type(type);
    const int room_for = tuning::most_members - count_of(filling.board.parts());
    const int copies = std::min(left_.copies[type] - (type == host ? count_of(block.sites) : 0), room_for);
    const bool is_alike = item.material == own.material && (item.allow_defects || !own.allow_defects);
    const bool might_fit =
        outline_areas_[type] < filling.free_area && real_area(item.size) < largest &&
        (problem_.types[type].turns_finely() || item.fits_in({block.size.width + kerf, block.size.height + kerf}));
    if (copies == 0 || !is_alike || !might_fit || effort.interrupted()) continue;
    if (known(type).tallest_span > tallest_gap && filling.empty_holes.empty()) continue;

    if (add_guests(type, copies, filling)) {
      tallest_gap = filling.board.tallest_gap() + kerf;
      largest = std::numeric_limits<double>::infinity();
    } else if (++misses > tuning::most_misses / 2) {
      // Where there are many types, the next few would miss too.
      largest = real_area(item.size) * std::pow(tuning::shrink_after_miss, misses - tuning::most_misses / 2);
    }
  }
  return filling.board.parts();
}

/// False if not one fits.
bool Grouper::add_guests(int type, int copies, Filling& filling) {
  const Known& guest = known(type);
  const std::size_t before = filling.board.parts().size();
  columns::Order order{guest.profiles, column_width_, filling.size, copies};
  if (!guest.pairs.empty()) order.copies -= filling.board.drop(type, order, guest.pairs);
  order.copies -= filling.board.drop(type, order, guest.singles);
  note_pieces(before, filling);
  while (order.copies > 0 && add_to_a_hole(type, filling)) --order.copies;
  return order.copies < copies;
}

/// By the true curves, for a fit that is too snug for the columns.
bool Grouper::add_to_a_hole(int type, Filling& filling) {
  const Known& guest = known(type);
  for (const shapes::Curve& hole : filling.empty_holes) {
    for (int index = 0; index < count_of(guest.outlines); ++index) {
      const auto corner = hole.place_within(guest.outlines[index], in_units(problem_.types[type].kerf));
      if (!corner) continue;
      const Profile& profile = guest.profiles[guest.singles[index][0].profile];
      filling.board.put_exactly({type, profile.turn, corner->x, corner->y}, profile, column_width_);
      note_pieces(filling.board.parts().size() - 1, filling);
      return true;
    }
  }
  return false;
}

/// Takes the board's pieces from `first` on from the free area and the empty holes, and adds their own holes.
void Grouper::note_pieces(std::size_t first, Filling& filling) {
  const std::vector<Piece>& pieces = filling.board.parts();
  const auto holds = [&](const shapes::Curve& hole, const Piece& piece) {
    const Size size = std::ranges::find(known(piece.type).profiles, piece.turn, &Profile::turn)->size;
    const shapes::Bounds around = hole.bounds().grown(in_units(column_width_));
    const shapes::Bounds box = shapes::to_bounds(Box::at({piece.x, piece.y}, size));
    return around.clamp(box.low) == box.low && around.clamp(box.high) == box.high;
  };
  for (std::size_t index = first; index < pieces.size(); ++index) {
    const Piece& piece = pieces[index];
    const ItemType& shape = problem_.types[piece.type];
    filling.free_area -= static_cast<double>(problem_.item_of_type(piece.type).area);
    std::erase_if(filling.empty_holes, [&](const shapes::Curve& hole) { return holds(hole, piece); });

    for (int loop = 1;
         loop < count_of(shape.loops) && count_of(filling.empty_holes) < tuning::most_holes_for_exact_fits; ++loop) {
      if (count_of(shape.loops[loop]) > tuning::most_corners_of_a_curve) continue;
      shapes::Curve hole = shapes::Curve::of(shape, piece.turn, loop).moved(shapes::to_vec(piece.x, piece.y));
      const auto lies_in_it = [&](const Piece& other) { return &other != &piece && holds(hole, other); };
      if (hole.is_convex() && std::ranges::none_of(pieces, lies_in_it)) filling.empty_holes.push_back(std::move(hole));
    }
  }
}

const Grouper::Known& Grouper::known(int type) {
  if (known_[type]) return *known_[type];
  Known& own = known_[type].emplace(Known{columns::profiles_of(problem_, type, column_width_)});
  own.blocks = blocks_of(problem_, type, own.profiles, column_width_);
  own.tallest_span = std::numeric_limits<Coord>::max();

  const ItemType& shape = problem_.types[type];
  for (int index = 0; const Profile& profile : own.profiles) {
    const auto is_the_same = [&](const columns::Cluster& single) {
      return looks_the_same(profile, own.profiles[single[0].profile]);
    };
    if (std::ranges::none_of(own.singles, is_the_same)) {
      own.singles.push_back({{index, {}}});
      own.tallest_span = std::min(own.tallest_span, tallest_span_of(profile));
      // A figure may be in several pieces, so its box says nothing of the holes that it lies in.
      const bool is_plain =
          shape.loops.empty() ? shape.boxes.size() == 1 : count_of(shape.loops[0]) <= tuning::most_corners_of_a_curve;
      if (is_plain) own.outlines.push_back(shapes::Curve::of(shape, profile.turn));
    }
    ++index;
  }
  for (const Block& block : own.blocks) {
    if (block.sites.size() == 2 && 2 * outline_areas_[type] > tuning::dense_pair * real_area(block.size))
      own.pairs.push_back(block.sites);
  }
  return own;
}

}  // namespace hyperpack::clusters
