#include "algorithms/core/problem.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <tuple>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/machine_rules.hpp"
#include "common/model/demand.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

constexpr int fits_nowhere = -1;         // in place of a type
constexpr int most_rooms_compared = 16;  // in the choice of a true shape's box

class Materials {
 public:
  int number_of(const std::string& name) { return numbers_.emplace(name, numbers_.size()).first->second; }

 private:
  std::map<std::string, int> numbers_{{"", any_material}};
};

/// The geometry of a bin. `sheet` may stand for a strip.
Bin bin_within_trim(const Instance& instance, const Sheet& sheet, Length kerf, const Problem& problem) {
  const Box within = instance.margins_of(sheet).within(bounds_of(sheet));
  const Size usable = holding_both(within.size(), {});
  const auto grown = [&](Length side) { return side > 0 ? side + kerf : 0; };
  Bin bin{.size = {grown(usable.width), grown(usable.height)}, .origin = {within.x0, within.y0}, .kerf = kerf};

  std::vector<Box> zones = sheet.defects;
  for (const Box& clamp : sheet.clamps) zones.push_back(Margins::all(-instance.kerf_of(sheet)).within(clamp));
  for (const Box& on_sheet : zones) {
    const Box defect = on_sheet.moved(-bin.origin.x, -bin.origin.y);
    bin.add_defect(defect);
    if (problem.has_true_shapes) bin.shape.defects.push_back(defect);
  }
  if (!problem.has_true_shapes) return bin;

  bin.shape.usable = Box::at({}, usable);
  bin.shape.trim = instance.trim_of(sheet);
  bin.shape.area = std::min(usable.area(), sheet.area());
  bin.shape.loops = sheet.loops;
  for (Loop& loop : bin.shape.loops) {
    for (Corner& corner : loop) corner = {corner.x - bin.origin.x, corner.y - bin.origin.y, corner.bulge};
  }
  return bin;
}

void add_bins(const Instance& instance, const Kerfs& kerfs, Materials& materials, Problem& problem) {
  if (instance.strip_width) {
    const Length length = instance.strip_length.value_or(limits::strip_length * one_unit);
    const Sheet strip{.size = {*instance.strip_width, length}};
    Bin& bin = problem.bins.emplace_back(bin_within_trim(instance, strip, problem.kerf, problem));
    if (problem.is_strip()) bin.size.height = std::numeric_limits<Coord>::max();
    bin.quantity = 1;
    return;
  }

  const bool priced = problem.objective == ObjectiveKind::cost;
  std::int64_t in_line = 0;
  for (const Sheet& sheet : instance.sheets) {
    if (sheet.quantity == 0) continue;
    Bin& bin = problem.bins.emplace_back(bin_within_trim(instance, sheet, kerfs.of(sheet.material), problem));
    bin.cost = priced ? sheet.price() : 1;
    bin.quantity = sheet.quantity.value_or(unlimited);
    bin.material = materials.number_of(sheet.material);
    bin.sheet = static_cast<int>(&sheet - instance.sheets.data());

    in_line += bin.quantity;
    if (instance.ordered && in_line > limits::parts) break;  // no plan gets past these
  }
}

/// Of a true shape's turns that fit most rooms, the one with the smallest box.
Orientation plainest_orientation(const ItemType& type, const std::vector<Size>& rooms) {
  const auto compared = std::span(rooms).first(std::min(count_of(rooms), most_rooms_compared));
  std::vector<std::tuple<std::ptrdiff_t, float, int>> ranks;
  for (int index = 0; index < (type.aligned > 0 ? type.aligned : count_of(type.turns)); ++index) {
    const Orientation own = type.orientation(type.turns[index]);
    const Size size = type.true_size_at(type.turns[index]);
    const bool turns = type.turn_for({own.angle + quarter_turn, own.mirrored}) && !type.loops.empty();
    const auto misfits = std::ranges::count_if(
        compared, [&](Size room) { return !size.fits_in(room) && !(turns && size.turned().fits_in(room)); });
    const bool fits_any =
        misfits < std::ssize(compared) || std::ranges::any_of(rooms, [&](Size room) { return size.fits_in(room); });
    ranks.emplace_back(fits_any ? misfits : misfits + 1, static_cast<float>(real_area(size)), index);
  }
  return type.orientation(type.turns[std::get<2>(std::ranges::min(ranks))]);
}

/// Gives the type its figure and quarter turns, with turn 0 at `standing`. Returns whether it may turn from there: a
/// rectangle needs one turn across, and any other figure all four.
bool set_figure(ItemType& type, const Part& part, const Angles& angles, Orientation standing) {
  const bool is_upright = standing.angle % quarter_turn == 0 && !standing.mirrored;
  const Figure figure = is_upright ? part.figure : Figure(part.size_at(standing.angle, standing.mirrored));
  const auto quarters = static_cast<int>(is_upright ? standing.angle / quarter_turn : 0);
  type.figure = quarters == 0 ? figure.grown(type.kerf) : figure.grown(type.kerf).turned(quarters);

  const auto turned = [&](int by) {
    return Orientation{(standing.angle + by * quarter_turn) % full_turn, standing.mirrored};
  };
  const auto allows = [&](int by) { return angles.any || std::ranges::binary_search(angles.listed, turned(by).angle); };
  if (figure.is_rectangle() && (allows(1) || allows(3))) {
    const Orientation across = turned(allows(1) ? 1 : 3);
    type.quarter_turns = {standing, across, standing, across};
    return true;
  }

  const bool may_turn = allows(1) && allows(2) && allows(3);
  for (int turn = 0; turn < ItemType::box_turns; ++turn) type.quarter_turns.at(turn) = turned(may_turn ? turn : 0);
  return may_turn;
}

/// Turns parts into items. Parts of the same shape and rules get one type, unless the job has goals: then each part's
/// ordered copies have one, and its extra copies another.
class PartReader {
 public:
  PartReader(const Instance& instance, const Kerfs& kerfs, Materials& materials, Problem& problem)
      : instance_(instance), kerfs_(kerfs), materials_(materials), problem_(problem) {
    for (const Part& part : instance.parts) {
      if (part.quantity > 0) ranks_.emplace(part.priority.value_or(any_number), 0);
    }
    for (int rank = 0; auto& entry : ranks_) entry.second = rank++;
    problem.ranks = std::max(count_of(ranks_), 1);
  }

  void add(int index) {
    if (copies_[index] == 0) return;
    const Part& part = instance_.parts[index];
    const int material = materials_.number_of(part.material);
    const bool may_mirror = problem_.has_true_shapes && instance_.may_mirror(part);
    const auto [entry, is_new] = known_.try_emplace({part.figure.boxes(), part.loops, instance_.angles_of(part),
                                                     may_mirror, material, part.allow_defects, part.fill_holes});
    if (is_new) entry->second = first_of_its_type(part, material);

    Item item = entry->second;
    item.part = index;
    if (item.type == fits_nowhere) return;
    if (!has_goals_) return problem_.add_copies(item, part.quantity);

    const int ordered = instance_.kits ? copies_[index] : part.quantity;
    if (ordered > 0) add_wanted(item, ordered, {ranks_.at(part.priority.value_or(any_number)), 0, part.quantity});
    if (copies_[index] > ordered)
      add_wanted(item, copies_[index] - ordered, {problem_.ranks, part.worth(), part.extra});
  }

 private:
  void add_wanted(Item item, int count, Want want) {
    want.like = item.type;
    if (problem_.types[item.type].count() > 0) {
      ItemType twin = problem_.types[item.type];
      twin.items.clear();
      item.type = problem_.type_count();
      problem_.types.push_back(std::move(twin));
    }
    problem_.wants.push_back(want);
    problem_.add_copies(item, count);
  }
  Item first_of_its_type(const Part& part, int material) {
    Item item{.type = fits_nowhere, .material = material, .allow_defects = part.allow_defects && !has_clamps_};
    const Angles angles = instance_.angles_of(part);
    ItemType type = problem_.has_true_shapes ? true_shape_of(instance_, part, rooms_for(material)) : ItemType();
    if (problem_.has_true_shapes && type.turns.empty()) return item;
    type.kerf = kerfs_.of(part.material);
    append(type.loops, open_holes_.of(part, type.kerf));

    const Orientation standing =
        problem_.has_true_shapes ? plainest_orientation(type, rooms_for(material)) : Orientation{angles.listed[0]};
    item.may_turn = set_figure(type, part, angles, standing);
    item.size = type.figure.size();
    item.area = problem_.has_true_shapes ? part.area() : type.figure.area();
    if (std::ranges::none_of(problem_.bins, [&](const Bin& bin) { return bin.takes(item); })) return item;

    item.type = problem_.type_count();
    problem_.types.push_back(std::move(type));
    return item;
  }

  /// The distinct usable sizes of the bins that suit a material, the largest first.
  const std::vector<Size>& rooms_for(int material) {
    const auto [entry, is_new] = rooms_.try_emplace(material);
    if (!is_new) return entry->second;

    std::set<Size> sizes;
    for (const Bin& bin : problem_.bins) {
      if (compatible(bin.material, material)) sizes.insert(bin.shape.usable.size());
    }
    return entry->second = by_decreasing(std::vector(sizes.begin(), sizes.end()), &Size::area);
  }

  const Instance& instance_;
  const Kerfs& kerfs_;
  Materials& materials_;
  Problem& problem_;
  std::vector<int> copies_ = most_copies(instance_);
  bool has_goals_ = instance_.kits || has_extras(instance_) || has_priorities(instance_);
  std::map<int, int> ranks_;  // by priority
  bool has_clamps_ = instance_.has_clamps();
  OpenHoles open_holes_{instance_};
  std::map<std::tuple<std::vector<Box>, std::vector<Loop>, Angles, bool, int, bool, bool>, Item> known_;
  std::map<int, std::vector<Size>> rooms_;
};

Length common_divisor(const Problem& problem) {
  Length divisor = 0;
  const auto include = [&](const std::vector<Box>& boxes) {
    for (const Box& box : boxes)
      divisor = std::gcd(std::gcd(std::gcd(divisor, box.x0), box.y0), std::gcd(box.x1, box.y1));
  };
  for (const ItemType& type : problem.types) include(type.figure.boxes());
  for (const Bin& bin : problem.bins) include(bin.defects);
  return std::max<Length>(divisor, 1);
}

std::vector<Box> divided(std::vector<Box> boxes, Length unit) {
  for (Box& box : boxes) box = {box.x0 / unit, box.y0 / unit, box.x1 / unit, box.y1 / unit};
  return boxes;
}

}  // namespace

void Bin::add_defect(const Box& defect) {
  const Box late{defect.x0 + kerf, defect.y0 + kerf, defect.x1, defect.y1};
  if (late.overlaps(Box::at({}, size))) defects.push_back(late);
}

const Box* Bin::defect_under(const Item& item, const Box& box) const {
  if (item.allow_defects) return nullptr;
  const auto found = std::ranges::find_if(defects, [&](const Box& defect) { return defect.overlaps(box); });
  return found == defects.end() ? nullptr : &*found;
}

Size Problem::size_at(int type, int turn) const {
  if (turn < ItemType::box_turns) return item_of_type(type).size_at(turn);
  const Size size = types[type].true_size_at(turn);
  return {size.width + types[type].kerf, size.height + types[type].kerf};
}

bool Problem::has_figures() const {
  return std::ranges::any_of(types, [](const ItemType& type) { return !type.figure.is_rectangle(); });
}

Area Problem::area_of(const std::vector<int>& some_items) const {
  Area area = 0;
  for (const int item : some_items) area += items[item].area;
  return area;
}

Area Problem::item_area() const {
  Area area = 0;
  for (const Item& item : items) area += item.area;
  return area;
}

Amount Problem::with_slack(Amount cost) const {
  constexpr double rounding = 1 + 1e-12;  // so that 3% of 100 sheets are 3
  const double paid = std::max(static_cast<double>(cost) - unpaid_length, 0.0);
  return cost + static_cast<Amount>(paid * slack / 100 * rounding);
}

void Problem::add_copies(const Item& item, int count) {
  for (int copy = 0; copy < count; ++copy) {
    types[item.type].items.push_back(item_count());
    items.push_back(item);
  }
}

void Problem::fit_strip_to_items() {
  Coord& end_to_end = bins[0].size.height = 0;
  for (const Item& item : items) end_to_end += is_extra(item.type) ? 0 : std::max(item.size.width, item.size.height);
}

Problem problem_of(const Instance& instance, bool has_true_shapes) {
  assert(instance.fixed.empty());
  const Kerfs kerfs(instance);
  Problem problem;
  problem.objective = instance.cost_kind();
  if (instance.fill || instance.kits) problem.question = instance.fill ? Question::fill : Question::kits;
  problem.guillotine = instance.needs_guillotine();
  problem.stages = instance.stages.value_or(unlimited);
  if (instance.stages) problem.first_cut = instance.first_cut;
  problem.ordered = instance.ordered && !instance.strip_width;
  problem.prefer = instance.prefer;
  problem.offcut_cut = instance.offcut_cut;
  problem.slack = instance.slack;
  problem.may_spend_a_sheet = !instance.is_slack_given && instance.slack == 0;
  problem.kerf = kerfs.widest();
  problem.has_true_shapes = has_true_shapes;

  Materials materials;
  add_bins(instance, kerfs, materials, problem);
  PartReader reader(instance, kerfs, materials, problem);
  for (int part = 0; part < count_of(instance.parts); ++part) reader.add(part);
  if (instance.kits && problem.type_count() < count_of(instance.parts)) return {problem.rules(), {}, {}, problem.bins};

  if (problem.is_strip()) {
    problem.unpaid_length = static_cast<double>(instance.kerf - problem.bins[0].origin.y);
    problem.fit_strip_to_items();
  }
  if (!has_true_shapes) use_largest_unit(problem);
  return problem;
}

/// Rounding a bin down loses nothing: any plan can be pushed down and left onto the items' own grid.
void use_largest_unit(Problem& problem) {
  const Length unit = problem.unit = common_divisor(problem);
  problem.unpaid_length /= static_cast<double>(unit);

  for (ItemType& type : problem.types) {
    type.figure = Figure(divided(type.figure.boxes(), unit));
    const Area area = type.figure.area();
    for (const int item : type.items) {
      problem.items[item].size = type.figure.size();
      problem.items[item].area = area;
    }
  }
  for (Bin& bin : problem.bins) {
    bin.size = {bin.size.width / unit, bin.size.height / unit};
    bin.defects = divided(bin.defects, unit);
  }
}

Problem problem_of_items(const Problem& whole, const std::vector<int>& items) {
  Problem local{whole.rules(), {}, {}, whole.bins};
  for (const int index : items) {
    Item item = whole.items[index];
    local.types.push_back({.figure = whole.figure_of(index)});
    item.part = item.type = local.item_count();
    local.add_copies(item, 1);
  }
  return local;
}

Problem with_a_type_for_each_part(const Problem& problem) {
  Problem split{problem.rules(), {}, {}, problem.bins};
  for (Item item : problem.items) {
    if (split.items.empty() || split.items.back().part != item.part)
      split.types.push_back({.figure = problem.types[item.type].figure});
    item.type = split.type_count() - 1;
    split.add_copies(item, 1);
  }
  return split;
}

}  // namespace hyperpack
