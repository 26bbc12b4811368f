#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/writers/fixed_placements.hpp"
#include "common/io/writers/picture/bands.hpp"
#include "common/io/writers/picture/cut_steps.hpp"

namespace hyperpack {

/// The user's text as XML or HTML character data, also fit for a quoted attribute.
std::string escape_markup(std::string_view text);

/// A light colour that depends on the id alone, so that a part looks the same on every sheet.
std::string colour_of(std::string_view id);

/// Of a fixed placement, and of a clamp.
constexpr std::string_view fixed_colour = "#8c8c8c";
constexpr std::string_view clamp_colour = "#1c4fa1";

/// "#3": what stands for a part of the instance where its name does not fit.
std::string part_number(const Instance& instance, const Part& part);

/// Sentences on the patterns that this instance's drawings use.
std::vector<std::string> legend_of(const Instance& instance);

/// What a workshop's drawing shows beside the parts. It also numbers them, as a list goes with it.
struct Marks {
  const BandLines& bands;
  std::span<const Box> offcuts;
  std::span<const CutStep> steps;
};

/// SVG definitions that the drawings refer to. A document needs them once.
std::string drawing_definitions();

/// SVG elements that draw one layout to scale, `scale` pixels to the unit, with its top left corner at the origin.
std::string draw_layout(const Instance& instance, const Catalogue& catalogue, const Layout& layout, double scale,
                        const FixedPlacements& fixed = {}, const std::optional<Marks>& marks = {});

/// Likewise one part as it is listed, without its name and sizes.
std::string draw_part(const Instance& instance, const Part& part, double scale, const BandLines& bands);

}  // namespace hyperpack
