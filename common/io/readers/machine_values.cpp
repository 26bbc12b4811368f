#include "common/io/readers/machine_values.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include "common/io/readers/stock_list.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

/// One unit of a density, a speed or a time, with the spellings that `key_of_unit` gives.
struct RateUnit {
  std::string_view spellings;
  double factor = 1;
  std::optional<Unit> length = {};  // of a speed
};

/// "kgm" for "(kg/m³)".
std::string key_of_unit(std::string_view text) {
  std::string key = folded(text);
  if (const auto per = key.find(" per "); per != std::string::npos) key.erase(per, 4);
  std::erase_if(key, [](unsigned char c) { return c >= 0x80 || std::isalpha(c) == 0; });
  return key;
}

struct Rate {
  double number = 0;
  const RateUnit* unit = nullptr;  // none is stated
};

/// The unit follows the number, or else ends the header.
Rate parse_rate(std::string_view text, const CellContext& cell, std::span<const RateUnit> units,
                std::string_view examples) {
  const auto unit_spelt = [&](std::string_view spelling) {
    const auto found = std::ranges::find_if(
        units, [key = key_of_unit(spelling)](const RateUnit& unit) { return is_among(key, unit.spellings); });
    return found == units.end() ? nullptr : &*found;
  };
  if (cell.header.empty()) require_one_reading(text);
  const std::string plain = folded(text);
  std::string_view rest = plain;
  const auto numeral = take_numeral(rest);
  Rate rate{.unit = unit_spelt(rest)};
  if (numeral.empty() || (!rest.empty() && rate.unit == nullptr))
    throw InputError("expected {}, but found {}", examples, quote(text));
  rate.number = parse_number_in(plain_numeral(numeral, cell.mark), 0, 1e9);

  const std::string_view header = cell.header;
  for (std::size_t at = 0; rate.unit == nullptr && at != std::string_view::npos;
       at = header.find_first_of(" ([_", at + 1))
    rate.unit = unit_spelt(header.substr(at));
  if (rate.unit == nullptr && header.find_first_of("([/") != std::string_view::npos)
    throw InputError("the header's unit is not known; expected {}", examples);
  return rate;
}

}  // namespace

Box parse_clamp(std::string_view text, Ruler& ruler, std::optional<Unit> unit) {
  const auto fields = split(text, ',');
  const auto sides = split_sides(fields.back());
  if (fields.size() != 3 || sides.size() != 2)
    throw InputError("expected X,Y,WxH, such as 300,0,120x60, but found {}", quote(text));

  if (const auto stated = parse_option_length(sides[1]).unit) unit = stated;  // as in 30,0,12x6cm
  const auto length = [&](std::string_view number) {
    const Measure measure = parse_option_length(number);
    return ruler({measure.value, measure.unit ? measure.unit : unit});
  };
  const Box clamp = Box::at({length(fields[0]), length(fields[1])}, {length(sides[0]), length(sides[1])});
  if (clamp.width() <= 0 || clamp.height() <= 0) throw InputError("the sides of {} must be positive", quote(text));
  return clamp;
}

Length parse_gap(std::string_view text, Ruler& ruler, const CellContext& cell) {
  const Measure gap = parse_measure(text, cell.mark);
  if (gap.value < 0) throw InputError("{} must not be negative", quote(text));
  return ruler({gap.value, gap.unit ? gap.unit : cell.unit});
}

double parse_density(std::string_view text, const CellContext& cell) {
  constexpr double densest = 25;
  constexpr double lightest = 0.001;
  // Each is divided by its factor, so that 7850 gives just 7.85.
  static constexpr std::array units{RateUnit{"gcm|gcc|gml|kgdm|kgl|tm"}, RateUnit{"kgm", 1000},
                                    RateUnit{"lbft|lbsft|pcf", 62.42796}, RateUnit{"lbin|lbsin", 0.03612729}};
  const auto [number, unit] = parse_rate(text, cell, units, "a density such as 7.85 g/cm3 or 7850 kg/m3");
  const double density = number / (unit != nullptr ? unit : &units.at(number > densest ? 1 : 0))->factor;
  if (density < lightest || density > densest)
    throw InputError("{} is no density from {} to {} g/cm³", quote(text), lightest, densest);
  return density;
}

double parse_cut_speed(std::string_view text, std::optional<Unit> job_unit, const CellContext& cell) {
  static constexpr std::array units{RateUnit{"mmmin|mmminute", 1, Unit::mm},
                                    RateUnit{"mms|mmsec", 60, Unit::mm},
                                    RateUnit{"cmmin", 1, Unit::cm},
                                    RateUnit{"mmin|mminute", 1, Unit::m},
                                    RateUnit{"inmin|inchmin|ipm", 1, Unit::in},
                                    RateUnit{"ins|insec|ips", 60, Unit::in},
                                    RateUnit{"ftmin|fpm", 1, Unit::ft}};
  const auto [number, unit] =
      parse_rate(text, cell, units, "a speed such as 3000 mm/min, 3 m/min, 50 mm/s or 120 in/min");
  if (number == 0) throw InputError("a speed must be positive");
  if (unit != nullptr && !job_unit)
    throw InputError("this has a unit, but the parts have none; give theirs with --unit");

  const double speed = unit == nullptr ? number : number * unit->factor;
  const auto own = unit == nullptr ? cell.unit : unit->length;
  return own && job_unit && own != job_unit ? speed * static_cast<int>(*own) / static_cast<int>(*job_unit) : speed;
}

double parse_pierce_time(std::string_view text, const CellContext& cell) {
  static constexpr std::array units{RateUnit{"s|sec|secs|seconds"}, RateUnit{"ms", 0.001}, RateUnit{"min", 60}};
  const auto [number, unit] = parse_rate(text, cell, units, "a time such as 0.5 s or 500 ms");
  return unit == nullptr ? number : number * unit->factor;
}

}  // namespace hyperpack
