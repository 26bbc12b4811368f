#pragma once

#include <vector>

#include "algorithms/placement/nesting/descent.hpp"

namespace hyperpack::nesting {

/// Finds promising places for a part on the raster: anywhere, in gaps, and near where it lies.
class Sampler {
 public:
  Sampler(const Layout& layout, Random& random) : layout_(layout), random_(random), prices_(layout.body_count() + 1) {}

  /// The best first. Their costs are the raster's, not the true ones.
  const std::vector<Candidate>& sample(int part, const float* weights);

 private:
  struct Spot {
    const FormPtr* form = nullptr;
    int region = 0;
    Cell cell;
    Cell low;  // the range of `cell`
    Cell high;
    float price = 0;
  };

  void set_prices(int part, const float* weights);
  Spot spot_for(const FormPtr& form, int region) const;
  void consider(Spot spot, Cell cell);
  void descend(Spot& spot) const;

  const Layout& layout_;
  Random& random_;
  std::vector<float> prices_;  // for each label
  std::vector<Spot> spots_;    // the best so far, by rising price
  std::vector<Candidate> candidates_;
};

}  // namespace hyperpack::nesting
