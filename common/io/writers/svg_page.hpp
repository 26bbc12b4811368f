#pragma once

#include <string>
#include <string_view>

#include "common/model/artwork.hpp"
#include "common/model/instance.hpp"

namespace hyperpack {

/// Many drivers engrave a wider line, and cut only a hairline.
constexpr double hairline_millimetres = 0.025;

/// An SVG file whose coordinates and `size` are in the job's unit. `tag` is one of plan_tags.hpp, or empty.
std::string true_size_svg(const Instance& instance, Xy size, std::string_view layers, std::string_view tag = {});

}  // namespace hyperpack
