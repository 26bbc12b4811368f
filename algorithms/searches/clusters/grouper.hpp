#pragma once

#include <optional>
#include <vector>

#include "algorithms/placement/shapes/boxes.hpp"
#include "algorithms/placement/shapes/curves.hpp"
#include "algorithms/searches/clusters/mates.hpp"

namespace hyperpack::clusters {

/// A way to put all parts into boxes, alone or in groups.
struct Grouping {
  std::vector<shapes::Group> groups;
  double cost = 0;            // about the boxes' area
  std::vector<float> values;  // for the next pass: each type's share of the boxes that it lay in

  void serialize(auto& archive, unsigned /*version*/) { archive & groups & cost & values; }
};

/// Finds groups. What it keeps between passes never changes an answer.
class Grouper {
 public:
  explicit Grouper(const Problem& problem);

  /// Takes the types by falling size. For each, it fills the gaps in each of its blocks with smaller parts, and repeats
  /// the one with the most value for its box. There is a value for each of these types, or else none: then each has its
  /// area. If `effort` is interrupted, the other parts stay alone.
  Grouping make_pass(const std::vector<int>& types, const std::vector<float>& values, Random& random, Effort& effort);

 private:
  /// What is known of a type once it has been needed.
  struct Known {
    std::vector<columns::Profile> profiles;
    std::vector<Block> blocks;
    std::vector<columns::Cluster> singles;  // the profiles that differ
    std::vector<columns::Cluster> pairs;    // a dense one, if there is any
    std::vector<shapes::Curve> outlines;    // of the singles
    Coord tallest_span = 0;                 // in the turn in which that is least
  };
  /// A box that is being filled.
  struct Filling {
    columns::Board board;
    Size size;
    double free_area = 0;
    std::vector<shapes::Curve> empty_holes = {};  // convex ones
  };

  const Known& known(int type);
  double value_of(const std::vector<Piece>& pieces) const;
  double cost_of(Size box) const;
  bool has_gaps(int type) const;
  std::vector<Piece> best_group(int host, Effort& effort);
  std::vector<Piece> fill(int host, const Block& block, Effort& effort);
  bool add_guests(int type, int copies, Filling& filling);
  bool add_to_a_hole(int type, Filling& filling);
  void note_pieces(std::size_t first, Filling& filling);
  Size box_around(const std::vector<Piece>& pieces);

  const Problem& problem_;
  Coord column_width_;
  double sheet_area_ = 1;
  std::vector<std::optional<Known>> known_;
  std::vector<double> outline_areas_;  // holes included
  double least_outline_area_ = 0;

  // Of the pass under way.
  Supply left_;
  std::vector<double> values_;
  std::vector<int> guests_;  // the types in the order in which they are tried
};

}  // namespace hyperpack::clusters
