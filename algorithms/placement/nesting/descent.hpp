#pragma once

#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/layout.hpp"

namespace hyperpack::nesting {

/// A place for a part, and its weighted overlap there.
struct Candidate {
  const FormPtr* form = nullptr;
  int region = 0;
  Vec position;
  float cost = std::numeric_limits<float>::infinity();
};

/// Slides one part to a place of locally least cost: a pattern search, `lanes` places at a time, that also tries the
/// places where the part would just touch one or two neighbours.
class Descent {
 public:
  Descent(const Layout& layout, Random& random) : layout_(layout), random_(random) {}

  /// It gives up once the cost is unlikely to get below `to_beat`.
  Candidate run(int part, Candidate start, float step, const float* weights, float to_beat);

 private:
  void gather(float radius);
  void narrow(float radius);
  bool try_ring(float step);
  bool try_contacts();
  bool take_best();

  const Layout& layout_;
  Random& random_;
  shapes::Contacts contacts_;

  // Of the descent under way.
  int part_ = 0;
  const float* weights_ = nullptr;
  Candidate best_;
  Bounds range_;        // of its position
  Vec centre_;          // of the contacts
  shapes::Lanes dx_{};  // places to try, from the centre
  shapes::Lanes dy_{};
};

}  // namespace hyperpack::nesting
