#pragma once

#include <optional>
#include <vector>

#include "algorithms/placement/nesting/descent.hpp"

namespace hyperpack::nesting {

/// Finds promising places for a part on the raster: anywhere, in gaps, and near where it lies.
class Sampler {
 public:
  Sampler(const Layout& layout, Random& random) : layout_(layout), random_(random), prices_(layout.body_count() + 1) {}

  /// The best first. Their costs are the raster's, not the true ones.
  const std::vector<Candidate>& sample(int part, const float* weights);

  /// Likewise for other forms, in place of a part and about where it lies.
  const std::vector<Candidate>& sample_instead(int part, const std::vector<const FormPtr*>& forms,
                                               const float* weights);
  /// Likewise for other forms anywhere, to fill a vacancy.
  const std::vector<Candidate>& sample_gaps(int vacancy, const std::vector<const FormPtr*>& forms,
                                            const float* weights);

  /// Two parts, each about where the other lies.
  struct Swap {
    int partner = 0;
    Candidate own;
    Candidate partners;
  };
  /// Of a few parts of other shapes and about its size, the one with which it would overlap least. None if no draw
  /// suits.
  std::optional<Swap> sample_swap(int part, const float* weights);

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
  Candidate best_turn_at(int part, const Pose& place);
  Spot spot_for(const FormPtr& form, int region) const;
  void draw_near(const FormPtr& form, int region, Vec position);
  void draw_in_gaps(const FormPtr& form, int region);
  Cell draw_cell(Cell low, Cell high);
  const std::vector<Candidate>& best_spots(const Pose& now);
  void consider(Spot spot, Cell cell);
  void descend(Spot& spot) const;

  const Layout& layout_;
  Random& random_;
  std::vector<float> prices_;  // for each label
  std::vector<Spot> spots_;    // the best so far, by rising price
  std::vector<Candidate> candidates_;
};

}  // namespace hyperpack::nesting
