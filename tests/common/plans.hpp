#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "common/model/validator.hpp"

namespace hyperpack::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

inline Size whole_units(Length width, Length height) { return {width * one_unit, height * one_unit}; }

inline Part panel(std::string id, Length width, Length height, std::string material = {}) {
  return {.id = std::move(id), .figure = Figure(whole_units(width, height)), .material = std::move(material)};
}

inline Placement laid_at(std::string part, Length x, Length y, int rotation = 0) {
  return {std::move(part), x * one_unit, y * one_unit, rotation};
}

/// A valid plan of these layouts. A part's quantity is the number of its placements, and one with none is unplaced.
inline Solution laid_out(Instance instance, std::vector<Layout> layouts) {
  Solution plan{.instance = std::move(instance), .layouts = std::move(layouts)};
  for (Part& part : plan.instance.parts) {
    int copies = 0;
    for (const Layout& layout : plan.layouts)
      copies += static_cast<int>(std::ranges::count(layout.placements, part.id, &Placement::part));
    if (copies == 0) plan.unplaced.push_back({part.id, part.quantity, "no room"});
    if (copies > 0) part.quantity = copies;
  }
  plan.objective = {plan.instance.objective_kind(), value_of(plan.instance, plan.layouts), 0};
  EXPECT_EQ(find_violation(plan), std::nullopt);
  return plan;
}

/// Each stretch of the text that lies between the two marks.
inline std::vector<std::string> all_between(std::string_view text, std::string_view start, std::string_view end) {
  std::vector<std::string> found;
  for (auto from = text.find(start); from != std::string_view::npos; from = text.find(start, from)) {
    from += start.size();
    found.emplace_back(text.substr(from, text.find(end, from) - from));
  }
  return found;
}

/// What a reader sees: the text without its tags, with one blank for each run of tags and blanks.
inline std::string seen_in(std::string_view markup) {
  std::string text;
  bool is_in_tag = false;
  for (const char byte : markup) {
    is_in_tag |= byte == '<';
    const bool is_blank = is_in_tag || byte == ' ' || byte == '\n';
    if (!is_blank || (!text.empty() && text.back() != ' ')) text += is_blank ? ' ' : byte;
    is_in_tag &= byte != '>';
  }
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

}  // namespace hyperpack::testing
