#pragma once

#include <vector>

#include "algorithms/core/effort.hpp"
#include "algorithms/placement/nesting/sampler.hpp"

namespace hyperpack::nesting {

/// Guided local search for a layout without overlap. Each move of a part is one evaluation.
class Separator {
 public:
  struct Patience {
    int passes = 0;  // without progress, after which it goes back to the least overlap
    int rounds = 0;  // of that, after which it fails
  };

  Separator(Layout& layout, Random& random, Effort& effort);

  /// Leaves the layout with the least overlap that it met, and returns that: 0 on success.
  double separate(Patience patience);

  /// Turns and slides a part that has just been put in another's place.
  void settle(int part);

  // The steps of a pass, for a search that has more moves.
  /// In a random order.
  const std::vector<int>& overlapping_parts();
  /// Returns the part's weighted overlap after the move.
  float move(int part) { return move(part, Reach::leaves); }
  void update_weights();
  float* weights_of(int part) { return &weights_[static_cast<std::size_t>(part) * layout_.body_count()]; }

 private:
  /// The layout with the least overlap so far.
  struct Best {
    double overlap = 0;
    std::vector<Pose> poses;
  };

  enum class Reach : std::uint8_t {
    slides,  // downhill from where it lies
    leaves,  // or to a gap anywhere
    swaps,   // or to another part's place
  };

  void make_passes(int patience, Reach reach, Best& best);
  void reset_weights();

  float move(int part, Reach reach);
  bool try_swap(int part, float cost);
  void try_gaps(int part, Candidate& best);

  void try_turning(int part, Candidate& best, FormPtr& turned);
  void set_weight(int part, int other, float weight);

  Layout& layout_;
  Random& random_;
  Effort& effort_;
  Descent descent_;
  Sampler sampler_;
  std::vector<float> weights_;               // for each part, against each body; at least 1, and symmetric
  std::vector<std::pair<int, int>> raised_;  // the pairs whose weight is above 1, the lower index first
  std::vector<float> ones_;
  std::vector<float> thresholds_;  // for each part: the cost below which no other place is likely to be better
  std::vector<int> order_;
};

}  // namespace hyperpack::nesting
