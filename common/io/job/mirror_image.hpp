#pragma once

#include "common/model/instance.hpp"

namespace hyperpack {

/// The other hand of a drawn part or a rectangle: left and right change places. Its text still reads forwards.
Part mirror_image_of(Part part);

}  // namespace hyperpack
