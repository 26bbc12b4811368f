#include "common/io/writers/svg_page.hpp"

#include <fmt/format.h>

#include "common/io/drawings/plan_tags.hpp"
#include "common/io/drawings/sketch.hpp"
#include "common/io/writers/drawing.hpp"
#include "common/io/writers/svg_curves.hpp"

namespace hyperpack {

std::string true_size_svg(const Instance& instance, Xy size, std::string_view layers, std::string_view tag) {
  const auto number = [](double value) { return svg_number(value, length_places); };
  const Unit unit = unit_named(instance.unit).value_or(Unit::mm);
  const Unit shown = is_imperial(unit) ? Unit::in : Unit::mm;
  const Xy real = size * (drawings::millimetres_in(unit) / drawings::millimetres_in(shown));
  auto tags = fmt::format(R"({}="{}")", drawings::tags::svg_unit_attribute, name_of(unit));
  if (!tag.empty()) tags += fmt::format(R"( {}="{}")", drawings::tags::svg_attribute, tag);

  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
 width="{0}{2}" height="{1}{2}" viewBox="0 0 {3} {4}" {5}>
<title>{6}</title>
{7}</svg>
)",
                     number(real.x), number(real.y), name_of(shown), number(size.x), number(size.y), tags,
                     escape_markup(instance.name), layers);
}

}  // namespace hyperpack
