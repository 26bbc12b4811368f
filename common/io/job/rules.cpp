#include "common/io/job/rules.hpp"

#include "common/io/text/folding.hpp"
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
  at_place("give any, or degrees such as 0,180", [&] {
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

/// It replaces the parts' own rules too, but never frees a part from its grain. Returns notes.
std::vector<std::string> apply_turning(const Turning& turning, Instance& instance) {
  instance.rotate = turning.rotate;
  instance.angles = turning.angles;

  int fixed = 0;
  for (Part& part : instance.parts) {
    if (part.is_bar) continue;
    part.angles.reset();
    if (turning.rotate && part.rotate == false) {
      fixed += 1;
    } else {
      part.rotate.reset();
    }
  }
  if (fixed == 0) return {};
  return {"--rotate does not apply to " + counted(fixed, "part") + " that may not turn"};
}

/// With --fill and --kits, stock with no quantity is one sheet. Returns notes.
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

}  // namespace

std::vector<std::string> apply_rules(const JobOptions& options, Ruler& ruler, Instance& instance) {
  instance.kerf = length_given(options.kerf, ruler).value_or(instance.kerf);
  instance.trim = length_given(options.trim, ruler).value_or(instance.trim);

  if (options.guillotine.flag()) instance.guillotine = true;
  if (const auto stages = options.stages.integer(1, limits::stages)) instance.stages = *stages;
  if (const auto direction = options.first_cut.get(direction_named)) instance.first_cut = direction;
  instance.prefer = options.prefer.get(parse_preference).value_or(instance.prefer);
  instance.slack = options.slack.get(parse_slack).value_or(instance.slack);
  instance.is_slack_given = options.slack.is_given();
  instance.offcut_cut = options.offcut_side.get(parse_offcut_side).value_or(instance.offcut_cut);

  if (options.mirror.flag()) instance.mirror = true;
  std::vector<std::string> notes = apply_question(options, instance);
  if (const auto turning = turning_given(options))
    std::ranges::move(apply_turning(*turning, instance), std::back_inserter(notes));
  return notes;
}

}  // namespace hyperpack
