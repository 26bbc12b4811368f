#pragma once

#include <string>
#include <utility>
#include <vector>

#include "algorithms/core/algorithm.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {

/// So many copies of each size, with guillotine cuts.
inline Instance cut_list(Size sheet, const std::vector<std::pair<Size, int>>& parts) {
  std::vector<Size> sizes;
  for (const auto& [size, quantity] : parts) sizes.push_back(size);
  Instance instance = rectangles(sheet, sizes);
  for (std::size_t i = 0; i < parts.size(); ++i) instance.parts[i].quantity = parts[i].second;
  instance.guillotine = true;
  return instance;
}

/// The sides, floors, shelves, doors and rails of some cupboards, with kerf, trim, grain and three stages.
inline Instance cupboards(int count, Random& random) {
  std::vector<std::pair<Size, int>> parts;
  for (; count > 0; --count) {
    const Coord height = 700 + 200 * random.below(3);
    const Coord width = 400 + 100 * random.below(4);
    const Coord depth = 300 + 130 * random.below(3);
    parts.insert(parts.end(), {{{height, depth}, 2},
                               {{height - 4, width - 4}, 1},
                               {{width - 36, depth}, 2},
                               {{width - 38, depth - 20}, random.between(1, 3)},
                               {{width - 36, 100}, 2}});
  }
  Instance instance = cut_list({2440, 1220}, parts);
  for (std::size_t i = 0; i < parts.size(); ++i) instance.parts[i].rotate = i % 5 >= 2;
  instance.kerf = 4 * one_unit;
  instance.trim = 10 * one_unit;
  instance.stages = 3;
  return instance;
}

/// Any rectangles and any stock, under guillotine rules.
inline Instance random_guillotine_instance(Random& random) {
  auto features = every_feature();
  std::erase(features, Feature::figures);
  Instance instance = random_instance(random, features);
  instance.guillotine = true;
  return instance;
}

}  // namespace hyperpack::testing
