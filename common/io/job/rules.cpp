#include "common/io/job/rules.hpp"

#include <algorithm>
#include <map>

#include "common/io/job/angle_rules.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/banding.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

Preference parse_preference(std::string_view name) {
  if (lower_case(name) == "offcut") return Preference::offcut;
  if (lower_case(name) == "sawing") return Preference::sawing;
  if (lower_case(name) == "layouts") return Preference::layouts;
  throw InputError("expected offcut, sawing or layouts, but found {}", quote(name));
}

std::optional<Direction> parse_offcut_side(std::string_view text) {
  const std::string side = lower_case(text);
  if (side == "top") return Direction::horizontal;
  if (side == "right") return Direction::vertical;
  if (side == "either") return std::nullopt;
  throw InputError("{} is not one of top, right, either", quote(text));
}

double parse_slack(std::string_view percent) {
  if (percent.ends_with('%')) percent.remove_suffix(1);
  return parse_number_in(percent, 0, 100);
}

Turning parse_turning(const std::string& text) {
  if (folded(text) == "any") return {.angles = Angles{.any = true}};
  if (is_among(folded(text), "true|false")) return {.rotate = folded(text) == "true"};
  std::vector<Angle> angles;
  with_advice("give any, or degrees such as 0,180", [&] {
    for (const auto& degrees : split(text, ',')) angles.push_back(parse_angle(trimmed(degrees)));
  });
  return turning_by(std::move(angles));
}

std::optional<Turning> turning_given(const JobOptions& options) {
  auto turning = options.rotate.get(parse_turning);
  if (!options.no_rotate.flag()) return turning;
  if (turning) throw InputError("give --rotate or --no-rotate, but not both");
  return Turning{.rotate = false};
}

/// T, or EDGE=T for some edges, or both: "10,left=40".
Margins parse_margins(const std::string& text, Ruler& ruler) {
  if (text.find('=') == std::string::npos) return Margins::all(ruler(parse_option_length(text)));

  Margins margins;
  std::map<std::string, Length*> edges{
      {"left", &margins.left}, {"bottom", &margins.bottom}, {"right", &margins.right}, {"top", &margins.top}};
  const auto items = split(text, ',');
  for (std::size_t index = 0; index < items.size(); ++index) {
    const auto sides = split(items[index], '=');
    if (index == 0 && sides.size() == 1) {
      margins = Margins::all(ruler(parse_option_length(sides[0])));
      continue;
    }
    const auto edge = edges.extract(folded(sides[0]));
    if (!edge || sides.size() != 2)
      throw InputError("expected left, bottom, right and top, each at most once, as in 10,left=40, but found {}",
                       quote(items[index]));
    *edge.mapped() = at_place(edge.key(), [&] { return ruler(parse_option_length(sides[1])); });
  }
  return margins;
}

void apply_trim(const JobOptions& options, Ruler& ruler, Instance& instance) {
  const auto margins = options.trim.get([&](const std::string& text) { return parse_margins(text, ruler); });
  if (!margins) return;
  const bool is_even = margins == Margins::all(margins->left);
  instance.trim = is_even ? margins->left : 0;
  instance.margins = is_even ? std::nullopt : margins;
}

bool allows_more(const Angles& one, const Angles& other) {
  return !other.any && (one.any || !std::ranges::includes(other.listed, one.listed));
}

}  // namespace

void apply_rules(const JobOptions& options, Ruler& ruler, Instance& instance) {
  instance.kerf = length_given(options.kerf, ruler).value_or(instance.kerf);
  apply_trim(options, ruler, instance);

  if (options.guillotine.flag()) instance.guillotine = true;
  if (const auto stages = options.stages.integer(1, limits::stages)) instance.stages = *stages;
  if (const auto direction = options.first_cut.get(direction_named)) instance.first_cut = direction;
  instance.prefer = options.prefer.get(parse_preference).value_or(instance.prefer);
  instance.slack = options.slack.get(parse_slack).value_or(instance.slack);
  if (options.slack.is_given()) instance.is_slack_given = true;
  instance.offcut_cut = options.offcut_side.get(parse_offcut_side).value_or(instance.offcut_cut);

  if (options.mirror.flag()) instance.mirror = true;
  if (const auto turning = turning_given(options)) {
    instance.rotate = turning->rotate;
    instance.angles = turning->angles;
  }
}

Remarks overrule_turning(const JobOptions& options, std::vector<Part>& parts) {
  const auto turning = turning_given(options);
  if (!turning) return {};
  const Angles given = angles_of(*turning);

  int fixed = 0;
  std::vector<std::string> freed;
  for (Part& part : parts) {
    if (part.is_bar) continue;
    if (part.angles && allows_more(given, *part.angles)) freed.push_back(quote(part.id));
    part.angles.reset();
    if (turning->rotate && part.rotate == false) {
      fixed += 1;
    } else {
      part.rotate.reset();
    }
  }

  Remarks remarks;
  if (fixed > 0) remarks.notes.push_back("--rotate does not apply to " + counted(fixed, "part") + " that may not turn");
  if (!freed.empty()) {
    remarks.warnings.push_back(fmt::format("--{}rotate replaces the angles of {}, and allows others",
                                           options.rotate.is_given() ? "" : "no-", describe_some(freed)));
  }
  return remarks;
}

void overrule_holes(const JobOptions& options, std::vector<Part>& parts) {
  if (!options.no_parts_in_holes.flag()) return;
  for (Part& part : parts) part.fill_holes = part.fill_holes && is_rectangle(part);
}

std::vector<std::string> apply_question(const JobOptions& options, Instance& instance) {
  if (options.fill.flag()) instance.fill = true;
  if (options.kits.flag()) instance.kits = true;
  if (!options.fill.flag() && !options.kits.flag()) return {};

  std::vector<std::string> uncounted;
  for (Sheet& sheet : instance.sheets) {
    if (!sheet.quantity) uncounted.push_back(quote(sheet.id));
    sheet.quantity = sheet.quantity.value_or(1);
  }
  if (uncounted.empty()) return {};
  return {"no quantity, so one of: " + describe_some(uncounted)};
}

}  // namespace hyperpack
