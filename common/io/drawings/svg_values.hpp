#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "common/io/drawings/path.hpp"

/// The values of SVG's attributes. Each function throws InputError.
namespace hyperpack::drawings {

constexpr double css_dpi = 96;

/// Reads numbers and letters that blanks or commas may separate.
class SvgScanner {
 public:
  explicit SvgScanner(std::string_view text) : rest_(text) {}

  bool is_at_end();
  bool is_at_number();
  double number();
  Xy point();
  /// A 0 or a 1, which needs no separator after it.
  bool flag();
  char letter();
  std::string_view rest() const { return rest_; }
  [[noreturn]] void fail(std::string_view expected) const;

 private:
  std::string_view rest_;
};

struct SvgLength {
  double value = 0;
  std::string_view unit;

  /// Nothing for pixels, percentages and the like.
  std::optional<double> millimetres() const;
  /// `whole` is 100%.
  double in_pixels(double whole, double font_size, double dpi = css_dpi) const;
};
/// The first, if there is a list.
SvgLength parse_svg_length(std::string_view text);

Affine parse_svg_transform(std::string_view text);

/// Nothing for empty text.
std::optional<Extent> parse_view_box(std::string_view text);
/// Fits the box to a viewport at the origin. `aspect` is a preserveAspectRatio.
Affine fitting(const Extent& box, Xy viewport, std::string_view aspect);

/// The subpaths of a `d` attribute.
std::vector<Path> parse_svg_path(std::string_view data);

}  // namespace hyperpack::drawings
