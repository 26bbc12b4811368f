#include "common/model/validator.hpp"

#include <algorithm>
#include <map>
#include <queue>

#include "common/model/demand.hpp"
#include "common/model/errors.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/regions/shape_validator.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

struct OwnedBox {
  Box box;
  const Placement* owner;
};

using regions::describe;

/// Sweeps upwards. The boxes on the sweep line are disjoint, so a new one can only meet the last that starts before its
/// end.
void check_apart(std::vector<OwnedBox> boxes, Length kerf) {
  std::ranges::sort(boxes, {}, [](const OwnedBox& owned) { return owned.box.y0; });
  std::map<Coord, OwnedBox> on_line;
  std::priority_queue<std::pair<Coord, Coord>, std::vector<std::pair<Coord, Coord>>, std::greater<>> ends;
  for (const OwnedBox& owned : boxes) {
    for (; !ends.empty() && ends.top().first <= owned.box.y0; ends.pop()) on_line.erase(ends.top().second);
    if (const auto after = on_line.lower_bound(owned.box.x1); after != on_line.begin()) {
      const OwnedBox& other = std::prev(after)->second;
      if (other.box.overlaps(owned.box)) {
        throw InputError("{} and {} overlap{}", describe(*other.owner), describe(*owned.owner),
                         kerf > 0 ? " or are closer than the kerf" : "");
      }
    }
    on_line.emplace(owned.box.x0, owned);
    ends.emplace(owned.box.y1, owned.box.x0);
  }
}

class Validator {
 public:
  explicit Validator(const Instance& instance) : instance_(instance), catalogue_(instance_) {
    if (is_checked_as_shapes(instance_)) shapes_.emplace(instance_, catalogue_);
  }

  void check(const Solution& solution) {
    check_quantities(solution);
    check_layouts(solution.layouts, "sheets");
    check_fixed_placements(solution.layouts);
    check_objective(solution);
  }

  /// `list` names them in a message.
  void check_layouts(const std::vector<Layout>& layouts, std::string_view list) {
    if (!instance_.strip_width) {
      check_stock(layouts);
    } else if (layouts.size() != 1 || layouts[0].sheet != strip_id) {
      throw InputError(R"(a strip has exactly one layout, named "strip")");
    }
    for (std::size_t i = 0; i < layouts.size(); ++i)
      at_place(fmt::format("{}[{}]", list, i), [&] { check_layout(layouts[i]); });
  }

 private:
  void check_fixed_placements(const std::vector<Layout>& layouts) const {
    const auto in_order = [](std::vector<Placement> placements) {
      for (Placement& placement : placements) placement.is_extra = false;
      std::ranges::sort(placements);
      return placements;
    };
    if (layouts.size() < instance_.fixed.size()) throw InputError("a fixed sheet is missing");
    for (std::size_t i = 0; i < instance_.fixed.size(); ++i) {
      const Layout& begun = instance_.fixed[i].layout;
      if (layouts[i].sheet != begun.sheet ||
          !std::ranges::includes(in_order(layouts[i].placements), in_order(begun.placements)))
        throw InputError("sheets[{}]: a fixed placement has moved", i);
      if (instance_.fixed[i].is_closed && layouts[i].placements.size() > begun.placements.size())
        throw InputError("sheets[{}]: it is closed, but has gained a part", i);
    }
  }

  void check_quantities(const Solution& solution) const {
    const std::vector<int> copies = copies_in(instance_, solution.layouts);
    const int kits = instance_.kits ? kits_in(instance_, solution.layouts) : 1;
    std::unordered_map<const Part*, std::int64_t> unplaced;
    for (const Unplaced& entry : solution.unplaced) unplaced[&catalogue_.part(entry.part)] += entry.quantity;

    for (const Part& part : instance_.parts) {
      const std::int64_t count = copies[&part - instance_.parts.data()] + unplaced[&part];
      const std::int64_t beyond = count - std::int64_t{kits} * part.quantity;
      if (beyond == 0 || (beyond > 0 && beyond <= part.extra && unplaced[&part] == 0)) continue;
      if (instance_.kits)
        throw InputError("part {} has {} copies, which is not {}", quote(part.id), count, counted(kits, "whole kit"));
      throw InputError(
          "part {} has quantity {}{}, but {} are placed or listed as unplaced", quote(part.id), part.quantity,
          part.extra > 0 && part.extra != any_number ? fmt::format(" and {} extra", part.extra) : "", count);
    }
  }

  void check_stock(const std::vector<Layout>& layouts) const {
    std::unordered_map<const Sheet*, int> used;
    const auto is_spent = [&](const Sheet& sheet) { return sheet.quantity == used[&sheet]; };
    auto next = instance_.sheets.begin();
    for (const Layout& layout : layouts) {
      const Sheet& sheet = catalogue_.sheet(layout.sheet);
      if (is_spent(sheet)) throw InputError("more of sheet {} is used than is in stock", quote(sheet.id));
      next = std::find_if_not(next, instance_.sheets.end(), is_spent);
      if (instance_.ordered && &sheet != &*next) {
        throw InputError("sheets are out of order: {} comes before {}", quote(next->id), quote(sheet.id));
      }
      ++used[&sheet];
    }
  }

  void check_layout(const Layout& layout) {
    const Sheet sheet = catalogue_.stock_of(layout);
    std::string_view material = sheet.material;
    for (const Placement& placement : layout.placements) {
      const Part& part = catalogue_.part(placement.part);
      if (material.empty()) material = part.material;
      if (!part.material.empty() && part.material != material) {
        throw InputError("{} is of material {}, on a sheet of {}", describe(placement), quote(part.material),
                         quote(material));
      }
      check_turn(part, placement);
    }
    if (sheet.size.height > instance_.strip_length.value_or(sheet.size.height))
      throw InputError("the parts pass the strip's length");
    if (shapes_) return shapes_->check(sheet, layout.placements);
    check_figures(sheet, layout);
  }

  void check_figures(const Sheet& sheet, const Layout& layout) const {
    const Length kerf = instance_.kerf_of(sheet);
    std::vector<OwnedBox> grown;
    for (const Placement& placement : layout.placements) {
      const Part& part = catalogue_.part(placement.part);
      const Figure figure = catalogue_.figure(placement);
      check_position(sheet, part, figure, placement);
      const Figure with_kerf = figure.grown(kerf);
      for (const Box& box : with_kerf.boxes()) grown.push_back({box.moved(placement.x, placement.y), &placement});
    }
    check_apart(grown, kerf);
    if (instance_.needs_guillotine()) check_cuts(layout, kerf);
  }

  void check_turn(const Part& part, const Placement& placement) const {
    const Angle angle = placement.angle();
    const Angles angles = instance_.angles_of(part);
    if (angle < 0 || angle >= full_turn || !(angles.any || std::ranges::binary_search(angles.listed, angle)))
      throw InputError("{} may not be turned by {}", describe(placement), format_angle(angle));
    if (placement.mirror && !instance_.may_mirror(part))
      throw InputError("{} may not be mirrored", describe(placement));
  }

  void check_position(const Sheet& sheet, const Part& part, const Figure& figure, const Placement& placement) const {
    if (!instance_.margins_of(sheet).within(Box::at({}, sheet.size)).contains(catalogue_.bounding_box(placement)))
      throw InputError("{} leaves the usable area", describe(placement));

    const Margins around = Margins::all(-instance_.kerf_of(sheet));
    for (const Box& own : figure.boxes()) {
      const Box box = own.moved(placement.x, placement.y);
      if (!part.allow_defects &&
          std::ranges::any_of(sheet.defects, [&](const Box& defect) { return defect.overlaps(box); }))
        throw InputError("{} covers a defect", describe(placement));
      if (std::ranges::any_of(sheet.clamps, [&](const Box& clamp) { return around.within(clamp).overlaps(box); }))
        throw InputError("{} is within the kerf of a clamp", describe(placement));
    }
  }

  void check_cuts(const Layout& layout, Length kerf) const {
    std::vector<Box> boxes;
    for (const Placement& placement : layout.placements) {
      const Box box = catalogue_.bounding_box(placement);
      boxes.push_back({box.x0, box.y0, box.x1 + kerf, box.y1 + kerf});
    }
    const auto stages = instance_.stages ? fewest_stages(boxes, instance_.first_cut)
                                         : stages_needed(std::move(boxes), Direction::horizontal);
    if (!stages) throw InputError("the parts cannot be freed by guillotine cuts");
    if (*stages <= instance_.stages.value_or(*stages)) return;
    throw InputError("the cuts need {} stages{}, of {} allowed", *stages,
                     instance_.first_cut ? fmt::format(" if the first is {}", name_of(*instance_.first_cut)) : "",
                     *instance_.stages);
  }

  void check_objective(const Solution& solution) const {
    const Objective& stated = solution.objective;
    const Amount value = value_of(instance_, solution.layouts);
    // Arcs and angles give lengths and areas that no decimal holds, and each program rounds them in its own way.
    const bool is_count = stated.kind == ObjectiveKind::sheets || stated.kind == ObjectiveKind::kits;
    const Amount slack = shapes_ && !is_count ? value / 1'000'000 : 0;
    if (stated.kind != instance_.objective_kind() || stated.value < value - slack || stated.value > value + slack) {
      throw InputError("the objective says {} {}, but the layout gives {} {}", name_of(stated.kind),
                       format_amount(stated.value), name_of(instance_.objective_kind()), format_amount(value));
    }
    if (is_maximised(stated.kind) && stated.upper_bound < stated.value)
      throw InputError("the upper bound is below the solution");
    if (solution.unplaced.empty() && stated.lower_bound > stated.value)
      throw InputError("the lower bound is above the solution");
  }

  const Instance& instance_;
  Catalogue catalogue_;
  std::optional<regions::ShapeValidator> shapes_;
};

}  // namespace

void check_fixed_sheets(const Instance& instance) {
  if (instance.fixed.empty()) return;
  if (instance.kits) throw InputError("fixed sheets do not go with kits");
  const std::vector<Layout> layouts = fixed_layouts(instance);
  const std::vector<int> copies = at_place("fixed", [&] { return copies_in(instance, layouts); });
  for (std::size_t index = 0; index < copies.size(); ++index) {
    const Part& part = instance.parts[index];
    if (copies[index] - part.quantity > part.extra)
      throw InputError("part {} has quantity {}, but {} are placed", quote(part.id), part.quantity, copies[index])
          .at("fixed");
  }
  Validator(instance).check_layouts(layouts, "fixed");
}

std::optional<std::string> find_violation(const Solution& solution) {
  try {
    Validator(solution.instance).check(solution);
    return std::nullopt;
  } catch (const InputError& violation) {
    return violation.what();
  }
}

}  // namespace hyperpack
