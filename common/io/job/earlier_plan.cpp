#include "common/io/job/earlier_plan.hpp"

#include <algorithm>
#include <set>

#include "common/io/solution_json.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// "1-3,5" or "all", as a flag for each of so many sheets.
std::vector<bool> chosen_sheets(const GivenOption& option, std::size_t count) {
  std::vector<bool> chosen(count);
  option.all([&](const std::string& text) {
    if (lower_case(trimmed(text)) == "all") {
      chosen.assign(count, true);
      return true;
    }
    const auto sheets = static_cast<std::int64_t>(count);
    with_advice(fmt::format("the plan has {}; give all, or numbers such as 1-3,5", counted(sheets, "sheet")), [&] {
      for (const auto range : split(text, ',')) {
        const auto dash = range.find('-');
        const auto first = parse_integer(trimmed(range.substr(0, dash)), 1, sheets);
        const auto last =
            dash == std::string_view::npos ? first : parse_integer(trimmed(range.substr(dash + 1)), first, sheets);
        std::fill(chosen.begin() + first - 1, chosen.begin() + last, true);
      }
    });
    return true;
  });
  return chosen;
}

Part& part_named(Instance& instance, std::string_view id) {
  const auto part = std::ranges::find(instance.parts, id, &Part::id);
  if (part == instance.parts.end()) throw InputError("the plan has no part {}", quote(id));
  return *part;
}

/// PART or PART:COUNT. A spoiled copy keeps its place, as its metal is gone, so the order grows.
Part& order_again(Instance& instance, std::string_view text) {
  const auto colon = std::ranges::count(instance.parts, text, &Part::id) > 0 ? std::string_view::npos : text.rfind(':');
  Part& part = part_named(instance, text.substr(0, colon));
  const auto most = limits::parts - part.quantity;
  part.quantity +=
      colon == std::string_view::npos ? 1 : static_cast<int>(parse_integer(text.substr(colon + 1), 1, most));
  return part;
}

/// The named parts stay where the layout has them. Those of their copies that were cut before are still so.
void pin_parts(FixedSheet& sheet, const Layout& layout, const std::set<std::string>& parts) {
  const auto is_named = [&](const Placement& placement) { return parts.contains(placement.part); };
  std::multiset<Placement> named;
  std::ranges::copy_if(layout.placements, std::inserter(named, named.end()), is_named);

  std::vector<Placement> placements;
  for (const Placement& placement : sheet.already_cut())
    if (!is_named(placement) || !named.extract(placement).empty()) placements.push_back(placement);
  const auto cut = std::ssize(placements);

  const auto pinned_before = std::span(sheet.layout.placements).last(sheet.pinned);
  std::ranges::remove_copy_if(pinned_before, std::back_inserter(placements), is_named);
  placements.insert(placements.end(), named.begin(), named.end());
  sheet.pinned = static_cast<int>(std::ssize(placements) - cut);
  sheet.layout.placements = std::move(placements);
}

/// What was fixed in the earlier plan stays so. Returns its layouts in their new order.
std::vector<Layout> fix_sheets(Solution& plan, const PlanOptions& options) {
  Instance& instance = plan.instance;
  const std::vector<bool> is_kept = chosen_sheets(options.keep, plan.layouts.size());
  const std::vector<bool> is_closed = chosen_sheets(options.closed, plan.layouts.size());
  const auto pinned_ids = options.pin.all([&](const std::string& id) { return part_named(instance, id).id; });
  const std::set<std::string> pinned(pinned_ids.begin(), pinned_ids.end());

  const std::vector<FixedSheet> earlier = std::exchange(instance.fixed, {});
  std::vector<Layout> first;
  std::vector<Layout> others;
  for (std::size_t index = 0; index < plan.layouts.size(); ++index) {
    Layout layout = plan.layouts[index];
    for (Placement& placement : layout.placements) placement.is_extra = false;
    const bool was_fixed = index < earlier.size();
    FixedSheet sheet = was_fixed ? earlier[index] : FixedSheet{{layout.sheet, {}}};

    if (is_kept[index] || is_closed[index])
      sheet = {layout, sheet.is_closed || is_closed[index]};
    else
      pin_parts(sheet, layout, pinned);

    const bool is_fixed = was_fixed || is_kept[index] || is_closed[index] || sheet.pinned > 0;
    if (is_fixed) instance.fixed.push_back(std::move(sheet));
    (is_fixed ? first : others).push_back(plan.layouts[index]);
  }
  first.insert(first.end(), others.begin(), others.end());
  return first;
}

}  // namespace

ContinuedJob load_continued_job(const std::vector<Operand>& operands, const PlanOptions& plan,
                                const JobOptions& options) {
  if (plan.plan && plan.from.is_given()) throw InputError("give a starting plan or --from, but not both");
  const std::optional<std::filesystem::path> path = plan.plan ? "starting plan" : plan.from.path();
  if (!path) {
    if (plan.keep.is_given() || plan.closed.is_given() || plan.pin.is_given() || plan.recut.is_given())
      throw InputError("--keep, --closed, --pin and --recut need --from PLAN.json");
    return {load_job(operands, options), {}};
  }

  Solution earlier = plan.plan ? *plan.plan : read_solution(*path);
  // An edited plan need not be valid as a whole, but it must name only its own parts and sheets.
  in_file(*path, [&] {
    if (plan.plan) check_instance(earlier.instance);
    const Catalogue catalogue(earlier.instance);
    for (const Layout& layout : earlier.layouts) utilisation(catalogue, layout);
  });
  std::vector<Layout> layouts = fix_sheets(earlier, plan);
  plan.recut.all([&](const std::string& text) { return order_again(earlier.instance, text).id; });
  if (plan.recut.is_given() && earlier.instance.fixed.empty())
    throw InputError("--recut needs the sheet with the spoiled part to stay: give --keep or --closed");

  return {load_job_onto(std::move(earlier.instance), *path, operands, options), std::move(layouts)};
}

}  // namespace hyperpack
