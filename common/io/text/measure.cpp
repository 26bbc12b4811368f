#include "common/io/text/measure.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <unordered_map>

#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/guillotine.hpp"
#include "common/model/limits.hpp"
#include "common/model/purchases.hpp"
#include "common/model/text.hpp"
#include "common/model/turning.hpp"

namespace hyperpack {
namespace {

struct Spelling {
  Unit unit;
  std::string_view names;  // ours comes first
};

constexpr std::array spellings{
    Spelling{Unit::mm, "mm|millimeter|millimeters|millimetre|millimetres|milimetros|millimetri|мм|毫米|ミリ"},
    Spelling{Unit::cm,
             "cm|centimeter|centimeters|centimetre|centimetres|zentimeter|centimetros|centimetri|см|厘米|公分|センチ"},
    Spelling{Unit::m, "m|meter|meters|metre|metres|metros|metri|м|米"},
    Spelling{
        Unit::in,
        "in|\"|''|ins|inch|inches|zoll|po|pouce|pouces|pulg|pulgadas|pollici|pol|polegadas|tum|tommer|英寸|インチ"},
    Spelling{Unit::ft, "ft|'|foot|feet|fuss|pieds|pies|piedi"},
};

Length within_limit(Wide length) {
  if (std::max(length, -length) > Wide{limits::length} * one_unit)
    throw InputError("the length is past the limit of {}", limits::length);
  return static_cast<Length>(length);
}

/// Rounds down, so that three parts of 33 1/3 still fit 100.
Length divided(Wide length, int divisor) {
  constexpr Length step = one_unit / 10'000;
  return within_limit(length % divisor == 0 ? length / divisor : length / divisor / step * step);
}

/// Every method gives nothing where the text is of another form.
class MeasureScanner {
 public:
  MeasureScanner(std::string_view text, DecimalMark mark) : rest_(text), mark_(mark) {}

  std::optional<Measure> measure() {
    take('~');
    const int sign = take('-') ? -1 : 1;
    auto value = mixed_number();
    auto unit = take_unit();
    if (value && unit == Unit::ft && !rest_.empty()) {
      take('-');
      const auto inches = mixed_number();
      unit = take_unit().value_or(Unit::in);
      if (!inches || unit != Unit::in) return std::nullopt;
      value = within_limit(Wide{*value} * 12 + *inches);
    }
    if (!value || !rest_.empty()) return std::nullopt;
    return Measure{sign * *value, unit};
  }

 private:
  bool take(char symbol) {
    const bool found = rest_.starts_with(symbol);
    if (found) rest_ = trimmed(rest_.substr(1));
    return found;
  }

  std::optional<Length> number() {
    const auto numeral = take_numeral(rest_);
    rest_ = trimmed(rest_);
    if (numeral.find_first_of("0123456789") == std::string_view::npos) return std::nullopt;
    return parse_length(without_float_noise(plain_numeral(numeral, mark_)));
  }

  /// Programs that compute in binary export 764.4999999999999 for 764.5.
  static std::string without_float_noise(const std::string& plain) {
    const auto point = plain.find('.');
    if (point == std::string::npos || plain.size() - point <= 1 + length_places || plain.find('e') != std::string::npos)
      return plain;
    const Wide ten_millionths = parse_decimal(plain.substr(0, point + 8), 7);
    return format_decimal((ten_millionths + 5) / 10, 6);
  }

  /// "1800/300" is rather a size than a fraction.
  std::optional<Length> fraction(Length numerator) {
    const auto denominator = number();
    if (!denominator || numerator % one_unit != 0 || *denominator % one_unit != 0) return std::nullopt;
    const auto parts = static_cast<unsigned>(*denominator / one_unit);
    if (parts == 0 || parts > 128 || (numerator >= *denominator && !std::has_single_bit(parts))) return std::nullopt;
    return divided(numerator, static_cast<int>(parts));
  }

  std::optional<Length> mixed_number() {
    const auto first = number();
    if (first && take('/')) return fraction(*first);
    const bool dash = take('-');
    const auto numerator = number();
    if (!numerator) return dash ? std::nullopt : first;
    const auto part = first && take('/') ? fraction(*numerator) : std::nullopt;
    if (!part || *part >= one_unit || *first % one_unit != 0) return std::nullopt;
    return *first + *part;
  }

  std::optional<Unit> take_unit() {
    const auto word = rest_.substr(0, rest_.find_first_of("0123456789 -."));
    const auto unit = unit_named(word);
    if (unit) rest_ = trimmed(rest_.substr(word.size() + (rest_.substr(word.size()).starts_with('.') ? 1 : 0)));
    return unit;
  }

  std::string_view rest_;
  DecimalMark mark_;
};

/// To four digits or so, for the bounds of a shape.
std::string describe_roughly(Size size, std::string_view unit) {
  Length step = 1;
  while (std::min(size.width, size.height) / step >= 10'000) step *= 10;
  const auto rounded = [&](Length length) { return (length + step / 2) / step * step; };
  return describe(Size{rounded(size.width), rounded(size.height)}, unit);
}

}  // namespace

std::optional<Unit> unit_named(std::string_view name) {
  if (name.empty()) return std::nullopt;
  static const auto units = [] {
    std::unordered_map<std::string_view, Unit> by_name;
    for (const auto& [unit, names] : spellings) {
      for (const auto each : split(names, '|')) by_name.emplace(each, unit);
    }
    return by_name;
  }();
  const auto found = units.find(folded(name));
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

std::string_view name_of(Unit unit) {
  const auto names = std::ranges::find(spellings, unit, &Spelling::unit)->names;
  return names.substr(0, names.find('|'));
}

Length Measure::in(std::optional<Unit> target) const {
  return unit && target ? divided(Wide{value} * static_cast<int>(*unit), static_cast<int>(*target)) : value;
}

Measure parse_measure(std::string_view text, DecimalMark mark) {
  if (const auto measure = MeasureScanner(folded(text), mark).measure()) return *measure;
  throw InputError("{} is not a length, such as 764.5, 76 cm or 11 1/4 in", quote(text));
}

bool is_measure(std::string_view text) {
  try {
    return MeasureScanner(folded(text), DecimalMark::point).measure().has_value();
  } catch (const InputError&) {
    return false;
  }
}

Amount parse_price(std::string_view text, DecimalMark mark) {
  constexpr std::string_view currencies =
      "|€|$|£|¥|eur|euro|usd|gbp|chf|cad|aud|kr|fr.|-|- €|"
      "kr.|sek|nok|dkk|:-|r$|zl|pln|₽|р.|руб|руб.|₴|грн|грн.|₺|tl|元|円";
  const auto price = folded(text);
  if (is_among(price, "free|gratis|gratuit|kostenlos")) return 0;
  const auto start = std::min(price.find_first_of("0123456789.,"), price.size());
  auto rest = std::string_view(price).substr(start);
  const auto numeral = take_numeral(rest);
  const auto before = trimmed(std::string_view(price).substr(0, start));
  if (numeral.empty() || before.starts_with('-') || !is_among(before, currencies) ||
      !is_among(trimmed(rest), currencies)) {
    throw InputError("{} is not the price of a sheet", quote(text));
  }
  return parse_decimal(plain_numeral(numeral, mark), amount_places);
}

std::vector<std::string_view> split_sides(std::string_view text) {
  for (const std::string_view times : {"x", "X", "×", "*", "х", "Х"}) {  // the last two are Cyrillic
    if (text.find(times) == std::string_view::npos) continue;
    std::vector<std::string_view> sides;
    for (auto at = text.find(times); at != std::string_view::npos && sides.size() < 3; at = text.find(times)) {
      sides.push_back(trimmed(text.substr(0, at)));
      text.remove_prefix(at + times.size());
    }
    sides.push_back(trimmed(text));
    return sides;
  }
  return {text};
}

std::string format_measure(Length length, std::string_view unit) {
  constexpr Length finest = 64;
  const Length rest = length % one_unit;
  if (unit != name_of(Unit::in) || rest <= 0 || rest % (one_unit / finest) != 0) return format_length(length);
  const Length common = std::gcd(rest, one_unit);
  const auto fraction = fmt::format("{}/{}", rest / common, one_unit / common);
  return length < one_unit ? fraction : fmt::format("{} {}", length / one_unit, fraction);
}

std::string describe(Size size, std::string_view unit) {
  return format_measure(size.width, unit) + " × " + format_measure(size.height, unit);
}

std::string describe(const Part& part, std::string_view unit) {
  if (part.is_bar) return format_measure(part.figure.size().width, unit);
  return part.loops.empty() ? describe(part.figure.size(), unit) : describe_roughly(part.figure.size(), unit);
}

std::string describe(const Sheet& sheet, std::string_view unit) {
  if (sheet.is_bar) return format_measure(sheet.size.width, unit);
  return sheet.loops.empty() ? describe(sheet.size, unit) : "an outline within " + describe_roughly(sheet.size, unit);
}

std::string describe_rules(const Instance& instance) {
  const auto rule = [&](std::string_view name, Length length) {
    return std::string(trimmed(fmt::format("{} {} {}", name, format_measure(length, instance.unit), instance.unit)));
  };
  std::vector<std::string> rules{instance.kerf > 0 ? rule("kerf", instance.kerf) : "no kerf"};
  const auto has_own_kerf = [&](const Sheet& sheet) { return instance.kerf_of(sheet) != instance.kerf; };
  if (std::ranges::any_of(instance.sheets, has_own_kerf)) rules.back() += " or the sheet's own";
  if (instance.margins) {
    const auto [left, bottom, right, top] = *instance.margins;
    for (const auto& [name, width] :
         {std::pair("left trim", left), {"bottom trim", bottom}, {"right trim", right}, {"top trim", top}}) {
      if (width > 0) rules.push_back(rule(name, width));
    }
  } else if (instance.trim > 0) {
    rules.push_back(rule("trim", instance.trim));
  }
  if (std::ranges::any_of(instance.sheets, [](const Sheet& sheet) { return !sheet.clamps.empty(); }))
    rules.emplace_back("clamps");
  if (!instance.fixed.empty()) rules.push_back(counted(std::ssize(instance.fixed), "fixed sheet"));
  if (has_only_bars(instance)) return joined(rules) + ", bars";
  rules.emplace_back(instance.needs_guillotine() ? "guillotine cuts" : "free cuts");
  if (instance.stages) rules.back() += " in " + counted(*instance.stages, "stage");
  if (instance.first_cut) rules.push_back(fmt::format("first cut {}", name_of(*instance.first_cut)));
  if (instance.has_true_shapes()) rules.emplace_back("true shapes");
  if (const auto& angles = instance.angles) {
    constexpr std::size_t most_named = 8;
    const auto named = angles->listed.size() > most_named ? counted(std::ssize(angles->listed), "angle")
                                                          : "turns of " + format_angles(*angles, "/") + " degrees";
    rules.push_back(angles->any ? "any angle" : named);
  } else if (!instance.rotate) {
    rules.emplace_back("no rotation");
  }
  if (instance.mirror) rules.emplace_back("mirroring");
  const auto own = std::ranges::count_if(instance.parts, [&](const Part& part) {
    return (part.angles && part.angles != instance.angles) || instance.may_mirror(part) != instance.mirror;
  });
  if (own > 0) rules.push_back("own angles or mirroring for " + counted(own, "part"));
  if (instance.ordered) rules.emplace_back("sheets in order");
  return joined(rules);
}

Length Ruler::operator()(const Measure& measure) {
  if (measure.unit && measure.unit != unit_ && (!unit_ || borrowed_)) {
    // Those who buy sheets in feet or metres seldom size their parts so.
    if (borrowed_ || measure.unit == Unit::ft || measure.unit == Unit::m)
      throw InputError("this is in {}, but the parts have no unit; give theirs with --unit", name_of(*measure.unit));
    unit_ = measure.unit;
    borrowed_ = true;
  }
  return measure.in(unit_);
}

}  // namespace hyperpack
