#include "algorithms/searches/auto/portfolio.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/papers/routines/routines.hpp"
#include "algorithms/placement/shapes/boxes.hpp"
#include "algorithms/searches/beam/beam.hpp"
#include "algorithms/searches/best_fit/best_fit.hpp"
#include "algorithms/searches/clusters/clusters.hpp"
#include "algorithms/searches/exact_fit/exact_fit.hpp"
#include "algorithms/searches/lattice/lattice.hpp"
#include "algorithms/searches/nest/nest.hpp"
#include "algorithms/searches/patterns/patterns.hpp"
#include "algorithms/searches/ruin/ruin.hpp"
#include "algorithms/searches/through_boxes.hpp"
#include "algorithms/searches/value_correction/value_correction.hpp"

namespace hyperpack::automatic {
namespace {

constexpr double least_weight = 0.04;  // a member with less would not get past its first task
constexpr int many_parts = 2000;       // below this `ruin` passes LGFi within milliseconds, and does better without it
constexpr int most_choices_for_beam = 20'000;
constexpr double weight_of_exact_patterns = 20;
constexpr double lattice_weight = 20;  // beside that of `nest`. It soon ends, and `nest` goes on from its plan
constexpr double most_concavity_for_boxes_first = 0.15;  // on a strip with no holes

/// Rises smoothly from 0 to 1, and is a half at `middle`.
double ramp(double value, double middle, double steepness) { return 1 / (1 + std::pow(middle / value, steepness)); }

/// What bounding boxes add to the parts' area, as a share of that. The kerf that true shapes' areas lack is left out.
double concavity_of(const Problem& problem) {
  double boxes = 0;
  for (const Item& item : problem.items) {
    const Coord margin = problem.has_true_shapes ? problem.types[item.type].kerf : 0;
    boxes += real_area(item.size.width - margin, item.size.height - margin);
  }
  return std::max(boxes / static_cast<double>(problem.item_area()) - 1, 0.0);
}

double parts_on_a_sheet(const Problem& problem) {
  return real_area(problem.bins[0].size) * problem.item_count() / static_cast<double>(problem.item_area());
}

double sheets_for_each_type(const Problem& problem) {
  return problem.item_count() / parts_on_a_sheet(problem) / problem.type_count();
}

/// A linear program pays where patterns are cut many times, or where the choice of sheets matters. With more types it
/// needs more copies to pay, and it slows down on crowded sheets.
double weight_of_patterns(const Problem& problem) {
  if (!problem.is_strip() && patterns::suits_exact_pricing(problem)) return weight_of_exact_patterns;
  const double copies = 1.0 * problem.item_count() / problem.type_count();
  const double for_copies = std::min((problem.bin_count() > 1 ? 0.5 : 0.15) * std::pow(copies, 3), 60.0);
  const double for_size = ramp(problem.type_count(), 120, 4) * ramp(sheets_for_each_type(problem), 0.8, 3);
  return std::max(std::min(for_copies, 2.0), for_copies * for_size) *
         ramp(250 * copies * copies, problem.type_count(), 3) * ramp(500, parts_on_a_sheet(problem), 4);
}

/// Building sheets anew pays where many unlike parts wait, and where bounding boxes say enough of them.
double weight_of_value_correction(const Problem& problem, double concavity) {
  const double for_types = std::clamp(std::pow(problem.type_count() / 300.0, 2), 0.1, 12.0);
  const double full_weight = problem.is_strip() && !problem.guillotine ? 0.2 : for_types;
  return full_weight * ramp(problem.item_count(), 140, 6) * ramp(0.03, concavity, 8);
}

/// It packs figures by their bounding boxes. Where those add next to no area, it does better than `beam`, and it leaves
/// the portfolio once no plan of boxes can be shorter than the best.
double weight_of_best_fit(const Problem& problem, double concavity) {
  if (!problem.has_figures()) return 6;
  return 144 * ramp(0.01, concavity, 8) + 6 * ramp(0.1, concavity, 8);
}

/// Interlocking pays as far as the figures leave their boxes empty, and less on a grid that must be rounded.
double weight_of_beam(const Problem& problem, double concavity) {
  const int choices = problem.is_strip() ? problem.item_count() : problem.type_count();
  if (!problem.has_figures() || choices > most_choices_for_beam) return 0;

  // The other searches slow down sharply with the number of figures on a sheet.
  const double full_weight =
      problem.is_strip() ? 50 : std::clamp(std::pow(parts_on_a_sheet(problem), 2) / 10, 2.0, 200.0);
  return full_weight * std::clamp(std::pow(concavity / 0.05, 2), 0.02, 1.0) *
         (beam::grid_of(problem).is_exact() ? 1 : 0.1);
}

/// Beside all searches of boxes together. It follows the area that only nesting can use.
double share_of_nesting(const Problem& problem) {
  const bool is_drawn = std::ranges::any_of(problem.bins, [](const Bin& bin) { return !bin.shape.loops.empty(); });
  return std::clamp(std::pow(concavity_of(problem) / 0.06, 2), is_drawn ? 1 : 0.1, problem.is_strip() ? 200.0 : 20.0);
}

/// Beside `nest`. A sheet that took long to nest pays only if it is cut many times.
double share_of_nested_patterns(const Problem& problem) { return ramp(sheets_for_each_type(problem), 2, 4); }

void keep_suitable(std::vector<Member>& members, const Problem& problem, const std::string& left_out) {
  const auto is_unsuitable = [&](const Member& member) {
    return member.weight < least_weight || member.algorithm.name == left_out || member.algorithm.obstacle(problem);
  };
  members.erase(std::remove_if(members.begin(), members.end() - 1, is_unsuitable), members.end() - 1);
}

std::vector<Member> members_for_rectangles(const Problem& problem, const std::string& left_out,
                                           ruin::Polishing polishing) {
  std::vector<Member> members;
  const bool all_turn = std::ranges::all_of(problem.items, &Item::may_turn);
  for (Algorithm& routine : routines::algorithms()) {
    const bool is_lgfi = routine.name == (all_turn ? "lgfi" : "lgfi-of");
    if (routine.name == "bfdh" || (is_lgfi && problem.item_count() > many_parts))
      members.push_back({std::move(routine), Member::at_once});
  }

  const double concavity = concavity_of(problem);
  const double beam_weight = weight_of_beam(problem, concavity);
  members.push_back({beam::algorithm(), beam_weight});
  // Pricing one sheet of many figures can take seconds.
  const double patterns_weight = weight_of_patterns(problem) * ramp(10, beam_weight, 8);
  members.push_back({patterns::algorithm(patterns::IfShortOfTime::stop), patterns_weight});
  members.push_back({value_correction::algorithm(), weight_of_value_correction(problem, concavity), "patterns"});
  members.push_back({best_fit::algorithm(), weight_of_best_fit(problem, concavity)});
  members.push_back({ruin::algorithm(polishing)});
  keep_suitable(members, problem, left_out);
  return members;
}

std::vector<Member> members_for_shapes(const Problem& problem, const std::string& left_out) {
  std::vector<Member> members =
      members_for_rectangles(shapes::Boxes(problem).problem(), left_out, ruin::Polishing::early);
  std::erase_if(members, [](const Member& member) { return member.weight == Member::at_once; });
  double box_weights = 0;
  for (Member& member : members) {
    // The boxes have only a part of the limit, and rounding costs a dive about a sheet.
    if (member.algorithm.name == "patterns") member.weight *= ramp(sheets_for_each_type(problem), 0.8, 4);
    member.algorithm = through_boxes(member.algorithm);
    box_weights += member.weight;
  }

  // Nesting gains slowly, so it mostly goes on from what the searches of boxes soon find.
  const double nest_weight = box_weights * share_of_nesting(problem);
  const bool is_held_back = clusters::suits(problem) || concavity_of(problem) < most_concavity_for_boxes_first;
  if (exact_fit::is_puzzle(problem)) members.push_back({exact_fit::algorithm(), nest_weight + box_weights});
  if (lattice::suits(problem))
    members.push_back(
        {.algorithm = lattice::algorithm(), .weight = lattice_weight * nest_weight, .is_held_back = is_held_back});
  members.push_back({.algorithm = patterns::with_nesting(),
                     .weight = share_of_nested_patterns(problem) * nest_weight,
                     .is_held_back = is_held_back});
  members.push_back({.algorithm = nest::algorithm(), .weight = nest_weight, .is_held_back = is_held_back});

  if (clusters::suits(problem)) {
    for (Member& member : members) member.waits_for = "clusters";
    members.insert(members.begin(), {clusters::algorithm(), Member::at_once});
  }
  keep_suitable(members, problem, left_out);
  return members;
}

}  // namespace

std::vector<Algorithm> candidates() {
  return {ruin::algorithm(),     value_correction::algorithm(),
          patterns::algorithm(), best_fit::algorithm(),
          beam::algorithm(),     nest::algorithm(),
          clusters::algorithm(), exact_fit::algorithm(),
          lattice::algorithm(),  patterns::with_nesting()};
}

std::vector<Member> portfolio_for(const Problem& problem, const std::string& left_out) {
  return problem.has_true_shapes ? members_for_shapes(problem, left_out)
                                 : members_for_rectangles(problem, left_out, ruin::Polishing::last);
}

}  // namespace hyperpack::automatic
