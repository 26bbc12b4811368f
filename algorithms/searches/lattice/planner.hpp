#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "algorithms/searches/lattice/packing_lattice.hpp"

namespace hyperpack::lattice {

/// How a type's copies are laid. Those that are left over are dropped singly, after all types have had their turn.
enum class Manner : std::uint8_t { block, whole_rows, pairs, singly };

/// All that sets one plan apart from another.
struct Recipe {
  std::vector<int> types;       // in the order in which they are laid
  std::vector<Manner> manners;  // for each type

  void serialize(auto& archive, unsigned /*version*/) { archive & types & manners; }
};

bool has_many_copies(const Problem& problem, int type);
/// Finer for fewer types.
Coord column_width_for(const Problem& problem);

/// Makes plans from recipes. What it keeps between them never changes an answer.
class Planner {
 public:
  Planner(const Problem& problem, std::uint64_t seed);

  /// It leaves out the parts for which it finds no room, and any number once `effort` is interrupted.
  Packing plan(const Recipe& recipe, Effort& effort);

 private:
  CuttingPattern fill(int bin, const Recipe& recipe, std::vector<int> left, Effort& effort);
  CuttingPattern best_sheet(const Recipe& recipe, const std::vector<int>& left, const std::vector<int>& stock,
                            Effort& effort);
  int lay(columns::Board& board, int bin, int type, Manner manner, int copies, Effort& effort);
  const std::vector<Profile>& profiles(int type);
  const std::optional<Lattice>& lattice(int bin, int type, Order order, Effort& effort);

  const Problem& problem_;
  std::uint64_t seed_;
  Coord column_width_;
  int trials_ = 0;                                                  // for one lattice
  std::map<int, std::vector<Profile>> profiles_;                    // by type
  std::map<int, std::vector<columns::Intervals>> obstacles_;        // by bin
  std::map<std::pair<int, int>, std::optional<Lattice>> lattices_;  // by bin and type
};

}  // namespace hyperpack::lattice
