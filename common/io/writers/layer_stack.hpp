#pragma once

#include <map>
#include <string>
#include <vector>

namespace hyperpack {

/// The layers of an SVG. A machine goes through them in turn, so a name comes again where something on it must follow a
/// later layer, as a part's hole follows the outline of the part that lies in it.
class LayerStack {
 public:
  struct Layer {
    std::string name;
    std::string elements = {};
  };

  /// The place of the first layer of this name from `least` on, which is added if there is none.
  std::size_t place_of(const std::string& name, std::size_t least = 0);
  void add(std::size_t place, const std::string& elements) { layers_[place].elements += elements; }

  /// Some may be empty.
  const std::vector<Layer>& layers() const { return layers_; }

 private:
  std::vector<Layer> layers_;
  std::map<std::string, std::vector<std::size_t>> places_;
};

}  // namespace hyperpack
