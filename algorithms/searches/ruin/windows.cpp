#include "algorithms/searches/ruin/windows.hpp"

#include <algorithm>
#include <span>

#include "algorithms/core/lists.hpp"

namespace hyperpack::ruin {
namespace {

constexpr int most_items_on_a_sheet = 1000;
constexpr std::size_t most_boxes_on_a_sheet = 3000;  // one step on more could outlast a time limit's grace
constexpr double border_noise = 0.3;                 // a border has half of the items before it, give or take half this

struct Boxed {
  Placed placed;
  Box box;
};

/// A rectangle of the sheet that is still to be split.
struct Region {
  Box box;
  std::span<Boxed> pieces;  // those that lie wholly within it
  std::vector<Box> obstacles;
  Direction first_cut = Direction::horizontal;
  int stages = unlimited;
  int uncut_directions = 0;  // in which no cut runs across it; it stays 2 in the halves of such a region
};

Coord Box::* low_side(Direction cut) { return cut == Direction::vertical ? &Box::x0 : &Box::y0; }
Coord Box::* high_side(Direction cut) { return cut == Direction::vertical ? &Box::x1 : &Box::y1; }

/// Items of any material may join a sheet that has none yet, but all its windows must agree on one.
int common_material(const Problem& problem, const PackedBin& packed, Random& random) {
  if (const int own = material_of(problem, packed); own != any_material) return own;

  const int first = random.below(problem.item_count());
  for (int offset = 0; offset < problem.item_count(); ++offset) {
    const int material = problem.items[(first + offset) % problem.item_count()].material;
    if (material != any_material) return material;
  }
  return any_material;
}

class Splitter {
 public:
  Splitter(const Problem& problem, const Sheet& sheet, int most_items, Random& random)
      : problem_(problem),
        bin_(sheet.packed.bin),
        material_(common_material(problem, sheet.packed, random)),
        most_items_(most_items),
        random_(random) {
    for (const Placed& placed : sheet.packed.placed) pieces_.push_back({placed, box_of(problem, placed)});
    regions_.push_back({Box::at({}, sheet.size), pieces_, {}, first_cut(), problem.stages});
  }

  SplitSheet run() {
    while (!regions_.empty()) {
      const Region region = std::move(regions_.back());
      regions_.pop_back();
      // Cuts are the better borders even where no rule asks for them: they fix no item, and suit cut trees.
      if (region.stages == unlimited && count_of(region.pieces) <= most_items_) {
        add_window(region);
      } else if (region.uncut_directions < 2) {
        split_along_cuts(region);
      } else {
        split_in_two(region);
      }
    }
    return std::move(split_);
  }

 private:
  Direction first_cut() const {
    if (problem_.first_cut) return *problem_.first_cut;
    if (problem_.stages == unlimited) return Direction::horizontal;
    std::vector<Box> boxes(pieces_.size());
    std::ranges::transform(pieces_, boxes.begin(), &Boxed::box);
    const bool is_allowed =
        stages_needed(std::move(boxes), Direction::horizontal).value_or(unlimited) <= problem_.stages;
    return is_allowed ? Direction::horizontal : Direction::vertical;
  }

  /// Across the longer side if it can. The items on the border stay where they are.
  void split_in_two(const Region& region) {
    const Direction cut = region.box.width() > region.box.height() ? Direction::vertical : Direction::horizontal;
    if (!split_in_two(region, cut) && !split_in_two(region, across(cut))) add_window(region);
  }

  bool split_in_two(const Region& region, Direction cut) {
    const auto low = low_side(cut);
    const auto high = high_side(cut);
    const std::span<Boxed> pieces = region.pieces;
    std::vector<Coord> starts(pieces.size());
    std::ranges::transform(pieces, starts.begin(), [&](const Boxed& piece) { return piece.box.*low; });
    const double share = 0.5 + border_noise * (random_.uniform() - 0.5);
    const auto middle = starts.begin() + static_cast<int>(share * count_of(starts));
    std::ranges::nth_element(starts, middle);
    const Coord border = *middle;
    if (border == region.box.*low) return false;

    // Stable, so that the windows are the same on every platform.
    const auto rest =
        std::ranges::stable_partition(pieces, [&](const Boxed& piece) { return piece.box.*high <= border; });
    const auto after = std::ranges::stable_partition(rest, [&](const Boxed& piece) { return piece.box.*low < border; });
    std::vector<Box> obstacles = region.obstacles;
    for (const Boxed& piece : std::span(rest.begin(), after.begin())) {
      split_.fixed.push_back(piece.placed);
      obstacles.push_back(piece.box);
    }
    const auto add_half = [&](Coord Box::* side, std::span<Boxed> within) {
      Region half = region;
      half.pieces = within;
      half.obstacles = obstacles;
      half.box.*side = border;
      std::erase_if(half.obstacles, [&](const Box& obstacle) { return !obstacle.overlaps(half.box); });
      regions_.push_back(std::move(half));
    };
    add_half(high, {pieces.begin(), rest.begin()});
    add_half(low, {after.begin(), after.end()});
    return true;
  }

  /// Makes the cuts of the region's first stage, and gathers the slices between them into runs. A slice that is a run
  /// of its own goes on to the next stage.
  void split_along_cuts(const Region& region) {
    const auto start = [low = low_side(region.first_cut)](const Boxed& piece) { return piece.box.*low; };
    const auto end = [high = high_side(region.first_cut)](const Boxed& piece) { return piece.box.*high; };
    std::ranges::stable_sort(region.pieces, {}, start);
    std::span<Boxed> rest = region.pieces;
    Coord border = region.box.*low_side(region.first_cut);
    while (!rest.empty()) {
      const auto wanted = static_cast<std::size_t>(random_.between(ceil_div(most_items_, 2), most_items_));
      const std::size_t first_slice = before_first_cut(rest, start, end).size();
      std::size_t count = first_slice;
      while (count < rest.size()) {
        const std::size_t slice = before_first_cut(rest.subspan(count), start, end).size();
        if (count + slice > wanted) break;
        count += slice;
      }
      Region run{region.box, rest.first(count), {}, region.first_cut, region.stages};
      rest = rest.subspan(count);
      run.box.*low_side(run.first_cut) = border;
      if (!rest.empty()) run.box.*high_side(run.first_cut) = border = start(rest[0]);
      if (count > first_slice || count == 1) {
        add_window(run);
      } else {
        run.uncut_directions = count == region.pieces.size() ? region.uncut_directions + 1 : 1;
        run.first_cut = across(run.first_cut);
        if (run.stages != unlimited) --run.stages;
        regions_.push_back(std::move(run));
      }
    }
  }

  void add_window(const Region& region) {
    const Point origin{region.box.x0, region.box.y0};
    Window window{origin, {}, material_, region.first_cut, region.stages};
    for (const Box& obstacle : region.obstacles) window.obstacles.push_back(obstacle.moved(-origin.x, -origin.y));
    PackedBin packed{bin_, {}};
    for (const auto& [placed, box] : region.pieces)
      packed.placed.push_back({placed.item, placed.turn, placed.x - origin.x, placed.y - origin.y});
    split_.windows.push_back({std::move(packed), region.box.size(), std::move(window)});
  }

  const Problem& problem_;
  int bin_;
  int material_;
  int most_items_;
  Random& random_;
  std::vector<Boxed> pieces_;
  std::vector<Region> regions_;  // disjoint, and so are their pieces
  SplitSheet split_;
};

}  // namespace

bool is_crowded(const Problem& problem, const PackedBin& packed) {
  if (count_of(packed.placed) > most_items_on_a_sheet) return true;
  std::size_t boxes = 0;
  for (const Placed& placed : packed.placed) boxes += problem.figure_of(placed.item).boxes().size();
  return boxes > most_boxes_on_a_sheet;
}

SplitSheet split_into_windows(const Problem& problem, const Sheet& sheet, int most_items, Random& random) {
  return Splitter(problem, sheet, most_items, random).run();
}

void append_window(std::vector<Placed>& placed, const Sheet& window) {
  const Point origin = window.window.value_or(Window{}).origin;
  for (const Placed& one : window.packed.placed)
    placed.push_back({one.item, one.turn, one.x + origin.x, one.y + origin.y});
}

}  // namespace hyperpack::ruin
