#include "common/io/readers/sense_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/io/readers/remarks.hpp"
#include "common/io/text/measure.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

// In mm. Steel plate comes 12 m long, float glass 3.21 m wide and carpet 5 m wide.
constexpr double longest_sheet = 13'000;
constexpr double widest_sheet = 3'600;
constexpr double widest_strip = 6'000;
constexpr double shortest_sheet = 130;
constexpr double widest_kerf = 20;
constexpr double widest_trim = 99;
// Where there is no unit, only proportions tell.
constexpr double widest_kerf_share = 0.02;  // of the stock's short side
constexpr double least_part_share = 0.05;   // of the stock's long side, for the longest part

Length longer(Size size) { return std::max(size.width, size.height); }
Length shorter(Size size) { return std::min(size.width, size.height); }

class ScaleCheck {
 public:
  explicit ScaleCheck(const Instance& instance) : instance_(instance), unit_(unit_named(instance.unit)) {
    if (instance.strip_width) stock_ = {*instance.strip_width, *instance.strip_width};
    const bool bars_count = has_only_bars(instance);
    for (const Sheet& sheet : instance.sheets) {
      const bool counts = bars_count || !sheet.is_bar;
      if (counts && sheet.size.area() > stock_.area()) stock_ = sheet.size;
    }
    for (const Part& part : instance.parts) {
      longest_part_ = std::max(longest_part_, longer(part.figure.size()));
      if (part.is_bar) continue;
      if (narrowest_ == nullptr || shorter(part.figure.size()) < shorter(narrowest_->figure.size())) narrowest_ = &part;
    }
  }

  std::string stock_doubt(bool has_own_unit) const {
    if (instance_.strip_width && mm(*instance_.strip_width) > widest_strip)
      return fmt::format("the strip is {:.3g} m wide{}", mm(*instance_.strip_width) / 1000, advice());
    if (!instance_.strip_width && (mm(longer(stock_)) > longest_sheet || mm(shorter(stock_)) > widest_sheet)) {
      return fmt::format("a sheet of {} {} is {:.4g} m long{}", describe(stock_, instance_.unit), instance_.unit,
                         mm(longer(stock_)) / 1000, advice());
    }
    if (unit_ && !instance_.strip_width && mm(longer(stock_)) < shortest_sheet && longest_part_ > longer(stock_))
      return fmt::format("the largest sheet is only {} {}{}", describe(stock_, instance_.unit), instance_.unit,
                         advice());
    if (!has_own_unit && in_units(longest_part_) < least_part_share * in_units(longer(stock_))) {
      return fmt::format(
          "the longest part measures {} and the stock {}; if their units differ, give --unit for the parts and write "
          "the stock's, as in 2440x1220mm",
          format_length(longest_part_), format_length(longer(stock_)));
    }
    return "";
  }

  std::string kerf_doubt() const {
    const Length kerf = instance_.kerf;
    const auto start = "the kerf of " + with_unit(kerf);
    if (narrowest_ != nullptr && kerf > shorter(narrowest_->figure.size()))
      return fmt::format("{} is wider than part {}{}", start, quote(narrowest_->id), advice());
    if (mm(kerf) > widest_kerf) return fmt::format("{} is wider than any saw's{}", start, advice());
    if (!unit_ && narrowest_ != nullptr && in_units(kerf) > widest_kerf_share * in_units(shorter(stock_)))
      return fmt::format("{} is wide for stock {} across; both are in the parts' unit", start,
                         format_length(shorter(stock_)));
    return "";
  }

  std::string trim_doubt() const {
    return mm(instance_.trim) > widest_trim
               ? fmt::format("the trim is {} on every edge{}", with_unit(instance_.trim), advice())
               : "";
  }

 private:
  /// 0 where the unit is not known.
  double mm(Length length) const {
    return unit_ ? in_units(length) * static_cast<int>(*unit_) / static_cast<int>(Unit::mm) : 0;
  }
  std::string with_unit(Length length) const {
    return std::string(trimmed(format_measure(length, instance_.unit) + " " + instance_.unit));
  }
  std::string advice() const {
    return unit_ ? fmt::format("; a number without a unit is in {}, so write any other after it", instance_.unit) : "";
  }

  const Instance& instance_;
  std::optional<Unit> unit_;
  Size stock_;  // the largest
  Length longest_part_ = 0;
  const Part* narrowest_ = nullptr;
};

}  // namespace

std::vector<std::string> doubts_about_scale(const Instance& instance, bool has_own_unit) {
  const ScaleCheck check(instance);
  std::vector doubts{check.stock_doubt(has_own_unit), check.kerf_doubt(), check.trim_doubt()};
  std::erase(doubts, "");
  return doubts;
}

std::vector<std::string> doubts_about_prices(const std::vector<Listed<Sheet>>& sheets) {
  std::vector<std::string> unpriced;
  bool has_priced = false;
  for (const Listed<Sheet>& listed : sheets) {
    const Sheet& sheet = listed.entry;
    if (sheet.quantity == 0) continue;
    has_priced = has_priced || sheet.cost > 0;  // free offcuts go well with sheets that cost their area
    if (!sheet.cost) unpriced.push_back(quote(sheet.id));
  }
  if (unpriced.empty() || !has_priced) return {};
  return {fmt::format("a sheet with no price costs its area, unlike the others: {}; if you own it, price it at 0",
                      describe_some(unpriced))};
}

std::string doubt_about_borrowed_unit(const Instance& instance) {
  return fmt::format("the sizes have no unit, and take {} from an option; say which they are in with --unit",
                     instance.unit);
}

std::vector<std::string> doubts_about_repeats(std::string_view option, const std::vector<std::string>& values) {
  std::vector<std::string> dropped;
  for (const auto& value : values) {
    if (value != values.back()) dropped.push_back(quote(value));
  }
  if (dropped.empty()) return {};
  return {fmt::format("only the last --{} holds, which is {}; not used: {}", option, quote(values.back()),
                      describe_some(dropped))};
}

}  // namespace hyperpack
