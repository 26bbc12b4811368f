#include "algorithms/placement/begun_sheet.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "common/model/demand.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/purchases.hpp"

namespace hyperpack {
namespace {

constexpr int most_candidates = 200;  // copies that are offered to one leftover
constexpr int stages_of_shelves = 3;  // a first plan uses no more
constexpr int most_leftovers_filled = 2000;

std::vector<Box> grown_boxes(const Catalogue& catalogue, const Layout& layout, Length kerf) {
  std::vector<Box> boxes;
  for (const Placement& placement : layout.placements) {
    const Box box = catalogue.bounding_box(placement);
    boxes.push_back({box.x0, box.y0, box.x1 + kerf, box.y1 + kerf});
  }
  return boxes;
}

/// All is grown by the kerf. The parts must be guillotine.
std::vector<Box> leftovers_within(const Box& sheet, std::vector<Box> parts, Direction first) {
  struct Slice {
    Box box;
    std::span<Box> parts;
    Direction cuts = Direction::horizontal;
  };

  std::vector<Box> leftovers;
  for (std::vector<Slice> waiting{{sheet, parts, first}}; !waiting.empty();) {
    Slice rest = waiting.back();
    waiting.pop_back();
    if (rest.parts.size() == 1 && rest.parts[0] == rest.box) continue;

    const auto low = rest.cuts == Direction::vertical ? &Box::x0 : &Box::y0;
    const auto high = rest.cuts == Direction::vertical ? &Box::x1 : &Box::y1;
    const auto cut_at = [&](Coord position) {
      Box slice = rest.box;
      slice.*high = rest.box.*low = position;
      return slice;
    };
    for (const std::span<Box> group : cut_apart(rest.parts, rest.cuts)) {
      leftovers.push_back(cut_at(group.front().*low));
      waiting.push_back({cut_at(std::ranges::max(group, {}, high).*high), group, across(rest.cuts)});
    }
    leftovers.push_back(rest.box);
  }
  return leftovers;
}

/// Adds the most urgent of the copies that are still wanted to a leftover.
class LeftoverFiller {
 public:
  LeftoverFiller(const Instance& instance, const std::vector<Layout>& begun)
      : instance_(instance), catalogue_(instance), placed_(copies_in(instance, begun)) {
    order_ = by_decreasing(indices(instance.parts.size()), [&](int index) {
      const Part& part = instance.parts[index];
      return std::pair(-part.priority.value_or(any_number), part.area());
    });
  }

  const Catalogue& catalogue() const { return catalogue_; }

  void fill(Layout& layout, const Box& leftover) {
    Instance piece = candidates_for(layout, leftover);
    if (piece.parts.empty()) return;

    Layout best = layout;
    double most = utilisation(catalogue_, layout);
    for (int stages = 1; stages <= std::min(instance_.stages.value_or(1), stages_of_shelves); ++stages) {
      for (const Direction first : {Direction::horizontal, Direction::vertical}) {
        piece.stages = stages;
        piece.first_cut = first;
        Layout fuller = with_first_plan(layout, piece, {leftover.x0, leftover.y0});
        const double share = utilisation(catalogue_, fuller);
        if (share > most && keeps_stages(instance_, catalogue_, fuller))
          std::tie(most, best) = std::pair(share, std::move(fuller));
      }
    }

    for (const Placement& added : std::span(best.placements).subspan(layout.placements.size()))
      ++placed_[&catalogue_.part(added.part) - instance_.parts.data()];
    layout = std::move(best);
  }

 private:
  /// A plain instance of one sheet, with the parts of the most urgent priority that has any to fit.
  Instance candidates_for(const Layout& layout, const Box& leftover) {
    std::erase_if(order_, [&](int index) { return placed_[index] >= instance_.parts[index].quantity; });
    Instance piece{.rotate = instance_.rotate,
                   .sheets = {piece_of(instance_, catalogue_.stock_of(layout), leftover)},
                   .angles = instance_.angles};
    piece.sheets[0].material = material_of(catalogue_, layout);
    piece.sheets[0].quantity = 1;

    int copies = 0;
    for (const int index : order_) {
      const Part& part = instance_.parts[index];
      if (copies >= most_candidates || (copies > 0 && part.priority != piece.parts[0].priority)) break;
      const std::string& material = piece.sheets[0].material;
      const auto fits = [&](Angle angle) { return part.size_at(angle, false).fits_in(leftover.size()); };
      if ((!material.empty() && !part.material.empty() && part.material != material) ||
          std::ranges::none_of(instance_.angles_of(part).listed, fits))
        continue;

      Part& candidate = piece.parts.emplace_back(part);
      candidate.extra = 0;
      candidate.quantity = std::min(part.quantity - placed_[index], most_candidates);
      copies += candidate.quantity;
    }
    return piece;
  }

  static Layout with_first_plan(Layout layout, const Instance& piece, Point offset) {
    const Problem problem = problem_of(piece);
    if (problem.items.empty()) return layout;
    for (const Layout& added : solution_of(piece, problem, first_plan(problem), 0).layouts) {
      for (Placement placement : added.placements) {
        placement.x += offset.x;
        placement.y += offset.y;
        layout.placements.push_back(std::move(placement));
      }
    }
    return layout;
  }

  const Instance& instance_;
  Catalogue catalogue_;
  std::vector<int> placed_;  // of each part
  std::vector<int> order_;   // of the parts that are still wanted
};

}  // namespace

std::vector<Box> guillotine_leftovers(const Instance& instance, const Catalogue& catalogue, const Layout& layout) {
  const Sheet sheet = catalogue.stock_of(layout);
  const Length kerf = instance.kerf_of(sheet);
  const Box usable = instance.margins_of(sheet).within(Box::at({}, sheet.size));
  const std::vector<Box> parts = grown_boxes(catalogue, layout, kerf);

  std::vector<Box> best;
  for (const Direction first : {Direction::horizontal, Direction::vertical}) {
    if (instance.stages &&
        (instance.first_cut.value_or(first) != first || stages_needed(parts, first) > instance.stages))
      continue;
    std::vector<Box> leftovers =
        leftovers_within({usable.x0, usable.y0, usable.x1 + kerf, usable.y1 + kerf}, parts, first);
    for (Box& box : leftovers) box = {box.x0, box.y0, box.x1 - kerf, box.y1 - kerf};
    std::erase_if(leftovers, [](const Box& box) { return box.width() <= 0 || box.height() <= 0; });

    leftovers = by_decreasing(std::move(leftovers), &Box::area);
    if (best.empty() || (!leftovers.empty() && leftovers[0].area() > best[0].area())) best = std::move(leftovers);
  }
  return best;
}

Sheet piece_of(const Instance& instance, const Sheet& sheet, const Box& box) {
  Sheet piece = sheet;
  piece.size = box.size();
  piece.margins = Margins{};
  piece.kerf = instance.kerf_of(sheet);

  const Box reach = Margins::all(-*piece.kerf).within(box);
  for (std::vector<Box>* zones : {&piece.defects, &piece.clamps}) {
    std::erase_if(*zones, [&](const Box& zone) { return !zone.overlaps(reach); });
    for (Box& zone : *zones) zone = zone.moved(-box.x0, -box.y0);
  }
  return piece;
}

bool keeps_stages(const Instance& instance, const Catalogue& catalogue, const Layout& layout) {
  const auto stages =
      fewest_stages(grown_boxes(catalogue, layout, instance.kerf_of(catalogue.stock_of(layout))), instance.first_cut);
  return stages && *stages <= instance.stages.value_or(*stages);
}

void fill_within_stages(const Instance& instance, std::vector<Layout>& begun) {
  LeftoverFiller filler(instance, begun);
  std::vector<std::pair<int, Box>> leftovers;
  for (int sheet = 0; sheet < count_of(begun); ++sheet) {
    if (instance.fixed[sheet].is_closed) continue;
    for (const Box& box : guillotine_leftovers(instance, filler.catalogue(), begun[sheet]))
      leftovers.emplace_back(sheet, box);
  }

  // The smallest go first, so that the large ones stay whole if they can.
  leftovers = by_decreasing(std::move(leftovers), [](const auto& entry) { return entry.second.area(); });
  leftovers.resize(std::min(count_of(leftovers), most_leftovers_filled));
  std::ranges::reverse(leftovers);
  for (const auto& [sheet, leftover] : leftovers) filler.fill(begun[sheet], leftover);
}

}  // namespace hyperpack
