#include "common/model/cut_sequence.hpp"

#include <algorithm>
#include <map>

#include "common/model/cut_order.hpp"

namespace hyperpack {
namespace {

struct Axis {
  Coord Box::* low;
  Coord Box::* high;

  explicit Axis(Direction cut)
      : low(cut == Direction::vertical ? &Box::x0 : &Box::y0), high(cut == Direction::vertical ? &Box::x1 : &Box::y1) {}
};

struct Piece {
  int number = 0;
  Box box;
  std::span<Box> parts;  // grown by the kerf
  Direction direction = Direction::horizontal;
  int stage = 1;
};

class Saw {
 public:
  Saw(const Catalogue& catalogue, const Layout& layout, Length kerf) : kerf_(kerf) {
    for (const Placement& placement : layout.placements) {
      const Box box = catalogue.bounding_box(placement);
      placement_at_.emplace(box, static_cast<int>(grown_.size()));
      grown_.push_back({box.x0, box.y0, box.x1 + kerf, box.y1 + kerf});
    }
  }

  /// With `trims_first`, the edge across the first cuts is trimmed once, and not strip by strip.
  std::optional<CutSequence> take_apart(Size sheet, Direction first, bool trims_first, std::optional<int> most_stages) {
    sequence_ = {};
    rounds_.clear();
    pieces_ = 1;
    is_trimming_ = true;
    Piece whole{0, Box::at({}, sheet), grown_, across(first), 0};
    if (grown_.empty()) return CutSequence{{}, {whole.box}};
    if (trims_first) cut_up_to(whole, std::ranges::min(grown_, {}, Axis(whole.direction).low));
    waiting_ = {turned(whole)};
    while (!waiting_.empty()) {
      const Piece piece = waiting_.back();
      waiting_.pop_back();
      if (!make_round(piece, most_stages)) return std::nullopt;
    }
    if (auto grouped = grouped_by_setting(sequence_.cuts, rounds_); settings_of(grouped) < sequence_.settings())
      sequence_.cuts = std::move(grouped);
    return std::move(sequence_);
  }

 private:
  static Piece turned(const Piece& piece) {
    return {piece.number, piece.box, piece.parts, across(piece.direction), piece.stage + 1};
  }

  /// Makes all of a piece's parallel cuts before it turns to any slice, as one would at the saw.
  bool make_round(Piece piece, std::optional<int> most_stages) {
    if (yield_of(piece).kind != Yield::Kind::piece) return true;
    const auto groups = cut_apart(piece.parts, piece.direction);
    is_trimming_ = piece.parts.size() == 1;
    if (!is_trimming_ && piece.stage > most_stages.value_or(piece.stage)) return false;
    if (!is_trimming_ && piece.stage > 1 && groups.size() == 1) return false;
    const Axis axis(piece.direction);
    const auto first_slice = std::ssize(waiting_);
    for (const auto group : groups) {
      cut_up_to(piece, group.front());
      const Coord end = std::ranges::max(group, {}, axis.high).*axis.high - kerf_;
      waiting_.push_back(turned(end < piece.box.*axis.high ? cut(piece, end, group.size()) : piece));
    }
    std::reverse(waiting_.begin() + first_slice, waiting_.end());
    return true;
  }

  void cut_up_to(Piece& piece, const Box& part) {
    const Axis axis(piece.direction);
    if (part.*axis.low > piece.box.*axis.low) cut(piece, part.*axis.low - kerf_, 0);
  }

  /// Cuts off a slice with the first `parts` of the piece.
  Piece cut(Piece& piece, Coord position, std::size_t parts) {
    const Axis axis(piece.direction);
    Cut made{piece.number, piece.box, piece.direction, piece.box, is_trimming_ ? 0 : piece.stage};
    made.blade.*axis.low = std::max(position, piece.box.*axis.low);
    made.blade.*axis.high = std::min(position + kerf_, piece.box.*axis.high);
    Piece slice{pieces_, piece.box, piece.parts.first(parts), piece.direction, piece.stage};
    slice.box.*axis.high = made.blade.*axis.low;
    piece.box.*axis.low = made.blade.*axis.high;
    piece.parts = piece.parts.subspan(parts);
    made.slice = yield_of(slice);
    made.rest = yield_of(piece);
    if (made.slice.kind == Yield::Kind::piece) ++pieces_;
    if (made.slice.kind == Yield::Kind::waste) sequence_.leftovers.push_back(slice.box);
    if (made.rest.kind == Yield::Kind::waste) sequence_.leftovers.push_back(piece.box);
    sequence_.cuts.push_back(made);
    rounds_.push_back(piece.stage);
    return slice;
  }

  Yield yield_of(const Piece& piece) const {
    if (piece.parts.empty()) return {piece.box.area() > 0 ? Yield::Kind::waste : Yield::Kind::nothing};
    const auto found = placement_at_.find(piece.box);
    return found == placement_at_.end() ? Yield{Yield::Kind::piece, piece.number}
                                        : Yield{Yield::Kind::part, found->second};
  }

  Length kerf_;
  std::vector<Box> grown_;
  std::map<Box, int> placement_at_;
  CutSequence sequence_;
  std::vector<int> rounds_;  // of each cut: its stage, also where it only trims
  std::vector<Piece> waiting_;
  int pieces_ = 1;
  bool is_trimming_ = false;
};

Area largest_leftover(const CutSequence& sequence) {
  Area largest = 0;
  for (const Box& box : sequence.leftovers) largest = std::max(largest, box.area());
  return largest;
}

bool is_better(const CutSequence& one, const CutSequence& other, Size sheet) {
  const Area gain = largest_leftover(one) - largest_leftover(other);
  if (outweighs_settings(std::max(gain, -gain), sheet)) return gain > 0;
  return std::tuple(one.settings(), -gain, one.cuts.size()) < std::tuple(other.settings(), Area{0}, other.cuts.size());
}

}  // namespace

Wide CutSequence::length() const {
  Wide sum = 0;
  for (const Cut& cut : cuts) sum += cut.length();
  return sum;
}

std::int64_t CutSequence::settings() const { return settings_of(cuts); }

bool outweighs_settings(Area leftover, Size sheet) { return leftover > sheet.area() / 8; }

std::optional<CutSequence> plan_cuts(const Instance& instance, const Catalogue& catalogue, const Layout& layout) {
  const Sheet sheet = catalogue.stock_of(layout);
  Saw saw(catalogue, layout, instance.kerf_of(sheet));
  const Margins margins = instance.margins_of(sheet);
  std::optional<CutSequence> best;
  for (const Direction first : {Direction::horizontal, Direction::vertical}) {
    if ((sheet.is_bar ? Direction::vertical : instance.first_cut.value_or(first)) != first) continue;
    const Length margin_across = first == Direction::horizontal ? margins.left : margins.bottom;
    auto sequence = saw.take_apart(sheet.size, first, margin_across > 0 && !instance.first_cut, instance.stages);
    if (sequence && (!best || is_better(*sequence, *best, sheet.size))) best = std::move(sequence);
  }
  return best;
}

std::string piece_name(int number) {
  constexpr std::string_view letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";
  constexpr int count = letters.size();
  return (number < count ? "" : piece_name(number / count - 1)) + letters[number % count];
}

}  // namespace hyperpack
