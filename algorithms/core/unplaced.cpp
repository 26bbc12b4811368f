#include "algorithms/core/unplaced.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "algorithms/core/lists.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// For each part, whether it fits a sheet so far down an ordered list that no plan gets there.
std::vector<bool> fits_a_hidden_sheet(const Instance& instance, const Problem& problem) {
  std::vector<bool> fits(instance.parts.size());
  if (!problem.ordered || problem.bins.empty() || problem.bins.back().sheet + 1 == count_of(instance.sheets))
    return fits;
  Instance later = instance;
  later.ordered = false;
  later.sheets.erase(later.sheets.begin(), later.sheets.begin() + problem.bins.back().sheet + 1);
  for (const Item& item : problem_of(later).items) fits[item.part] = true;
  return fits;
}

std::string why_hidden(const Instance& instance, const Problem& problem) {
  const Sheet& last = instance.sheets[problem.bins.back().sheet];
  return last.quantity ? "the stock is ordered, and too many sheets come before one that fits"
                       : "the stock is ordered, and unlimited sheet " + quote(last.id) + " hides the later ones";
}

std::string quoted_names(const std::set<std::string>& names) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> shown;
  for (const auto& name : names) {
    if (shown.size() < most_named) shown.push_back(quote(name));
  }
  return joined(shown) + (names.size() > most_named ? fmt::format(" and {} more", names.size() - most_named) : "");
}

Size within_trim(const Instance& instance, const Sheet& sheet) {
  return holding_both(instance.margins_of(sheet).within(Box::at({}, sheet.size)).size(), {});
}

/// Finds what stopped a part by asking which one rule, if it were lifted, would let the part fit.
class Causes {
 public:
  Causes(const Instance& instance, const Problem& problem, const Packing& packing)
      : instance_(instance), problem_(problem), used_(instance.sheets.size()) {
    for (const PackedBin& bin : packing) {
      if (!instance.strip_width && !bin.placed.empty()) ++used_[problem.bins[bin.bin].sheet];
    }
    for (const Sheet& sheet : instance.sheets) materials_.insert(sheet.material);
  }

  std::string why_unplaced(int index) {
    const Part& part = instance_.parts[index];
    const bool has_items = std::ranges::binary_search(problem_.items, index, {}, &Item::part);
    const std::string reason = has_items ? why_no_room_was_left(part) : why_it_fits_nowhere(part);
    const std::set<std::string> disabled(instance_.disabled_stock.begin(), instance_.disabled_stock.end());
    return disabled.empty() ? reason : reason + "; the stock list has disabled " + quoted_names(disabled);
  }

 private:
  /// The stock of one material.
  struct Stock {
    std::vector<int> sheets;
    std::vector<Size> whole;    // of those in stock
    std::vector<Size> usable;   // the same, less their trim
    std::vector<Size> missing;  // usable, of those whose quantity is 0
  };

  const Stock& stock_for(const Part& part) {
    const auto [entry, is_new] = stocks_.try_emplace(part.material);
    Stock& stock = entry->second;
    if (is_new && instance_.strip_width) {
      stock.whole = {{*instance_.strip_width, instance_.strip_length.value_or(limits::strip_length * one_unit)}};
      stock.usable = {within_trim(instance_, {.size = stock.whole[0]})};
    }
    for (int index = 0; is_new && index < count_of(instance_.sheets); ++index) {
      const Sheet& sheet = instance_.sheets[index];
      if (!part.material.empty() && !sheet.material.empty() && sheet.material != part.material) continue;
      stock.sheets.push_back(index);
      (sheet.quantity == 0 ? stock.missing : stock.usable).push_back(within_trim(instance_, sheet));
      if (sheet.quantity != 0) stock.whole.push_back(sheet.size);
    }
    return stock;
  }

  bool fits_any(const Part& part, const std::vector<Size>& rooms) const {
    if (problem_.has_true_shapes) return !rooms.empty() && !true_shape_of(instance_, part, rooms).turns.empty();
    return std::ranges::any_of(instance_.angles_of(part).listed, [&](Angle angle) {
      const Size size = part.size_at(angle, false);
      return std::ranges::any_of(rooms, [&](Size room) { return size.fits_in(room); });
    });
  }

  std::string why_it_fits_nowhere(const Part& part) {
    const Stock& stock = stock_for(part);
    if (stock.sheets.empty() && !instance_.strip_width)
      return fmt::format("no stock is called {}; the stock's materials are {}", quote(part.material),
                         quoted_names(materials_));
    if (fits_any(part, stock.missing)) return "the stock ran out: every sheet that it fits has a quantity of 0";
    const std::string where = instance_.strip_width ? "the strip" : std::string(part.is_bar ? "a bar" : "a sheet");
    if (fits_any(part, stock.whole) && !fits_any(part, stock.usable))
      return "it fits " + where + ", but not within the trim";
    Part turning = part;
    turning.angles.reset();
    turning.rotate = true;
    if (!part.is_bar && !fits_any(part, stock.whole) && fits_any(turning, stock.whole)) {
      return fmt::format("it fits {} only if it is turned, which its grain or its rule on rotation forbids{}", where,
                         fits_any(turning, stock.usable) ? "" : ", and then not within the trim");
    }
    if (instance_.strip_width) return instance_.strip_length ? "larger than the strip" : "wider than the strip";
    if (part.is_bar) return "longer than every bar of its kind";
    const bool by_material = !part.material.empty() && materials_ != std::set<std::string>{""};
    return by_material ? "no sheet of its material is large enough" : "larger than every sheet";
  }

  /// The sheets in stock that the part fits. Turning a true shape is slow, so any sheet may be one.
  std::vector<int> sheets_that_take(const Part& part) {
    std::vector<int> sheets = stock_for(part).sheets;
    const Size size = part.size_at(problem_.has_true_shapes ? 0 : instance_.angles_of(part).listed[0], false);
    const bool turns = !problem_.has_true_shapes && fits_any(part, {size.turned()});
    std::erase_if(sheets, [&](int index) {
      const Sheet& sheet = instance_.sheets[index];
      const Size room = within_trim(instance_, sheet);
      return sheet.quantity == 0 ||
             !(problem_.has_true_shapes || size.fits_in(room) || (turns && size.turned().fits_in(room)));
    });
    return sheets;
  }

  std::string why_no_room_was_left(const Part& part) {
    if (instance_.strip_length) return "the strip ran out";
    const auto sheets = sheets_that_take(part);
    const auto is_left = [&](int index) { return used_[index] < instance_.sheets[index].quantity.value_or(unlimited); };
    const auto is_drawn = [&](int index) { return !instance_.sheets[index].loops.empty(); };
    const auto is_flawed = [&](int index) {
      const Sheet& sheet = instance_.sheets[index];
      return (!part.allow_defects && !sheet.defects.empty()) || !sheet.clamps.empty();
    };
    std::vector<int> left;
    std::ranges::copy_if(sheets, std::back_inserter(left), is_left);
    if (std::ranges::any_of(sheets, is_drawn)) return "no room was found within the stock's outlines";
    if (!left.empty() && std::ranges::all_of(left, is_flawed))
      return fmt::format("no room was found between the {} of sheet {}",
                         instance_.sheets[left[0]].defects.empty() ? "clamps" : "defects",
                         quote(instance_.sheets[left[0]].id));
    if (sheets.empty() || (!left.empty() && !problem_.has_true_shapes))
      return "the search found no place for it, though stock is left";
    const Sheet& first = instance_.sheets[sheets[0]];
    const auto count = sheets.size() == 1 && first.quantity
                           ? fmt::format("the quantity of sheet {} is {}", quote(first.id), *first.quantity)
                           : "every sheet that it fits is used up to its quantity";
    return "the stock ran out: " + count +
           (std::ranges::any_of(sheets, is_flawed) ? ", and defects take some of the room" : "");
  }

  const Instance& instance_;
  const Problem& problem_;
  std::vector<int> used_;  // of each sheet
  std::set<std::string> materials_;
  std::map<std::string, Stock> stocks_;
};

}  // namespace

std::vector<Unplaced> unplaced_parts(const Instance& instance, const Problem& problem, const Packing& packing) {
  std::vector<int> copies_placed(instance.parts.size());
  for (const PackedBin& bin : packing) {
    for (const Placed& placed : bin.placed) ++copies_placed[problem.items[placed.item].part];
  }
  const std::vector<bool> is_hidden = fits_a_hidden_sheet(instance, problem);
  Causes causes(instance, problem, packing);
  std::vector<Unplaced> unplaced;
  for (int part = 0; part < count_of(instance.parts); ++part) {
    const int missing = instance.parts[part].quantity - copies_placed[part];
    if (missing <= 0) continue;
    unplaced.push_back({instance.parts[part].id, missing,
                        is_hidden[part] ? why_hidden(instance, problem) : causes.why_unplaced(part)});
  }
  return unplaced;
}

}  // namespace hyperpack
