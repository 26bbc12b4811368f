#include "common/io/drawings/svg_values.hpp"

#include <array>

#include "common/model/errors.hpp"
#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// CSS allows px and deg here, which the attribute takes for granted.
std::vector<double> transform_arguments(std::string_view text) {
  SvgScanner scanner(text);
  std::vector<double> numbers;
  while (!scanner.is_at_end() && numbers.size() <= 6) {
    numbers.push_back(scanner.number());
    for (const std::string_view unit : {"px", "deg"}) {
      if (scanner.rest().starts_with(unit)) scanner = SvgScanner(scanner.rest().substr(unit.size()));
    }
  }
  return numbers;
}

Affine one_transform(std::string_view name, const std::vector<double>& numbers) {
  const auto is = [&](std::string_view wanted, std::size_t count) { return name == wanted && numbers.size() == count; };
  if (is("matrix", 6)) return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}, {numbers[4], numbers[5]}};
  if (is("translate", 1) || is("translateX", 1)) return Affine::moving({numbers[0], 0});
  if (is("translateY", 1)) return Affine::moving({0, numbers[0]});
  if (is("translate", 2)) return Affine::moving({numbers[0], numbers[1]});
  if (is("scale", 1) || is("scale", 2)) return Affine::scaling(numbers[0], numbers.back());
  if (is("rotate", 1)) return Affine::turning(numbers[0] * radians_a_degree);
  if (is("rotate", 3)) {
    const Xy centre{numbers[1], numbers[2]};
    return Affine::moving(centre) * Affine::turning(numbers[0] * radians_a_degree) * Affine::moving(centre * -1);
  }
  if (is("skewX", 1)) return {.y_axis = {std::tan(numbers[0] * radians_a_degree), 1}};
  if (is("skewY", 1)) return {.x_axis = {1, std::tan(numbers[0] * radians_a_degree)}};
  throw InputError("{} with {} is no transform", quote(name), counted(std::ssize(numbers), "number"));
}

}  // namespace

bool SvgScanner::is_at_end() {
  while (!rest_.empty() && (static_cast<unsigned char>(rest_[0]) <= ' ' || rest_[0] == ',')) rest_.remove_prefix(1);
  return rest_.empty();
}

bool SvgScanner::is_at_number() {
  if (is_at_end()) return false;
  return (rest_[0] >= '0' && rest_[0] <= '9') || rest_[0] == '-' || rest_[0] == '+' || rest_[0] == '.';
}

double SvgScanner::number() {
  if (!is_at_number()) fail("a number");
  double value = 0;
  const auto [end, error] = read_real(rest_.substr(rest_[0] == '+' ? 1 : 0), value);
  if (error != std::errc{} || !std::isfinite(value)) fail("a number");
  rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
  return value;
}

Xy SvgScanner::point() {
  const double x = number();
  return {x, number()};
}

bool SvgScanner::flag() {
  if (is_at_end() || (rest_[0] != '0' && rest_[0] != '1')) fail("a flag of 0 or 1");
  return letter() == '1';
}

char SvgScanner::letter() {
  const char first = rest_.front();
  rest_.remove_prefix(1);
  return first;
}

void SvgScanner::fail(std::string_view expected) const {
  if (rest_.starts_with('&')) throw InputError("it uses an XML entity, and those are not expanded");
  throw InputError("expected {}, but found {}", expected, rest_.empty() ? "the end" : quote(rest_));
}

std::optional<double> SvgLength::millimetres() const {
  constexpr std::array<std::pair<std::string_view, double>, 6> units{
      {{"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", 25.4 / 72}, {"pc", 25.4 / 6}, {"q", 0.25}}};
  for (const auto& [name, size] : units) {
    if (!unit.empty() && lower_case(unit) == name) return value * size;
  }
  return std::nullopt;
}

double SvgLength::in_pixels(double whole, double font_size, double dpi) const {
  if (unit.empty() || lower_case(unit) == "px") return value;
  if (const auto size = millimetres()) return *size * dpi / 25.4;
  if (unit == "%") return value * whole / 100;
  if (unit == "em" || unit == "rem") return value * font_size;
  if (unit == "ex") return value * font_size / 2;
  throw InputError("{} is no unit of SVG", quote(unit));
}

SvgLength parse_svg_length(std::string_view text) {
  SvgScanner scanner(text);
  const double value = scanner.number();
  const std::string_view rest = trimmed(scanner.rest());
  if (rest.starts_with(',') && rest.find_first_of("mcip") != std::string_view::npos)
    throw InputError("{} is no length; SVG needs a decimal point", quote(text));
  return {value, rest.substr(0, rest.find_first_of(" ,\t\n-.0123456789"))};
}

Affine parse_svg_transform(std::string_view text) {
  Affine map;
  if (trimmed(text) == "none") return map;
  for (SvgScanner scanner(text); !scanner.is_at_end();) {
    const std::string_view rest = scanner.rest();
    const std::size_t open = rest.find('(');
    const std::size_t close = rest.find(')');
    if (close == std::string_view::npos || close < open) scanner.fail("a transform");
    map = map *
          one_transform(trimmed(rest.substr(0, open)), transform_arguments(rest.substr(open + 1, close - open - 1)));
    scanner = SvgScanner(rest.substr(close + 1));
  }
  return map;
}

std::optional<Extent> parse_view_box(std::string_view text) {
  SvgScanner scanner(text);
  if (scanner.is_at_end()) return std::nullopt;
  const Xy corner = scanner.point();
  const Xy size = scanner.point();
  if (!scanner.is_at_end()) scanner.fail("only four numbers");
  if (size.x <= 0 || size.y <= 0) throw InputError("its width and height must be positive");
  return Extent{corner, corner + size};
}

Affine fitting(const Extent& box, Xy viewport, std::string_view aspect) {
  const auto says = [&](std::string_view word) { return aspect.find(word) != std::string_view::npos; };
  const auto share = [&](std::string_view least, std::string_view most) {
    if (says(least)) return 0.0;
    return says(most) ? 1 : 0.5;
  };
  Xy scale{viewport.x / box.size().x, viewport.y / box.size().y};
  if (!says("none")) scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const Xy shift{(viewport.x - box.size().x * scale.x) * share("xMin", "xMax"),
                 (viewport.y - box.size().y * scale.y) * share("YMin", "YMax")};
  return Affine::moving(shift) * Affine::scaling(scale.x, scale.y) * Affine::moving(box.least * -1);
}

}  // namespace hyperpack::drawings
