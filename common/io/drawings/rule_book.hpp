#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hyperpack::drawings {

/// What is assumed of a drawing's maker. rule_book.cpp gives each its name, its words and an example.
enum class Rule : std::uint8_t {
  clear_paint,
  page,
  no_plot,
  program_dpi,
  filled_art,
  marking_layers,
  notches,
  shared_edges,
  garments,
  pairs,
  faces,
  counterbores,
  ribbons,
  groups,
};

/// Which rules are on, and which have decided something in one drawing.
class RuleBook {
 public:
  static constexpr std::size_t count = static_cast<std::size_t>(Rule::groups) + 1;

  RuleBook();
  /// "ribbons" turns a rule on, and "not-ribbons" off. Throws InputError.
  void choose(std::string_view choice);

  bool is_on(Rule rule) const { return is_on_.at(static_cast<std::size_t>(rule)); }
  /// For a case that the rule is about: whether it is on. If so, the summary will name it.
  bool decides(Rule rule);
  /// One for each rule that has decided, with the option that gives the other reading.
  std::vector<std::string> notes() const;

  /// The option that turns it on.
  static std::string option_for(Rule rule);

 private:
  std::array<bool, count> is_on_{};
  std::array<bool, count> has_decided_{};
};

/// Is the layer named for lines that are not cut through, such as BEND or "Score Lines"?
bool names_marking(std::string_view layer);

}  // namespace hyperpack::drawings
