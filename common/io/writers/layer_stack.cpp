#include "common/io/writers/layer_stack.hpp"

#include <algorithm>

namespace hyperpack {

std::size_t LayerStack::place_of(const std::string& name, std::size_t least) {
  std::vector<std::size_t>& places = places_[name];
  if (const auto found = std::ranges::lower_bound(places, least); found != places.end()) return *found;
  layers_.push_back({name});
  return places.emplace_back(layers_.size() - 1);
}

}  // namespace hyperpack
