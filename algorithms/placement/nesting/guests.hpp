#pragma once

#include <map>
#include <vector>

#include "algorithms/core/random.hpp"
#include "algorithms/placement/nesting/forms.hpp"

namespace hyperpack::nesting {

/// Parts that lie in the holes of others, and move with them for one task. That keeps fits that are too snug for
/// flattened curves, and a host whose holes are closed is far quicker to move.
class Guests {
 public:
  /// Takes the guests off the sheets, and tells `forms` of their hosts. A host with much room to spare may stay open.
  Guests(Forms& forms, Packing& sheets, Random& random);
  ~Guests() { forms_.set_hosts({}); }
  Guests(const Guests&) = delete;
  Guests& operator=(const Guests&) = delete;

  void put_back(Packing& sheets) const;
  /// Adds the guests of these items.
  void add_to(std::vector<int>& items) const;

 private:
  Forms& forms_;
  std::map<int, std::vector<Placed>> of_host_;  // from its corner
};

}  // namespace hyperpack::nesting
