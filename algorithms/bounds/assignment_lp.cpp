#include "algorithms/bounds/assignment_lp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algorithms/core/linear_program.hpp"
#include "algorithms/core/lists.hpp"

namespace hyperpack::bounds {
namespace {

constexpr int most_choices = 1000;          // sampled types times kinds
constexpr std::size_t most_functions = 40;  // on an axis
constexpr double missing_bin_cost = 100;    // in prices of the dearest kind
constexpr double least_excess = 1e-3;       // in bins, for a measure to count as broken
constexpr int rows_a_round = 3;             // for each kind
// What each kind of work costs:
constexpr Steps steps_a_share = 15;
constexpr Steps steps_a_solve = 100'000;
constexpr Steps steps_an_element = 15;  // of the matrix, in one solve
constexpr Steps steps_a_pivot = 8000;

/// The item's sizes that fit the bin.
template <class Visit>
void for_each_turn(const Item& item, const Bin& bin, const Visit& visit) {
  if (!compatible(bin.material, item.material)) return;
  if (item.size.fits_in(bin.size)) visit(item.size);
  if (item.turns_usefully() && item.size.turned().fits_in(bin.size)) visit(item.size.turned());
}

}  // namespace

AssignmentLp::AssignmentLp(const Problem& problem, const std::vector<int>& items, const std::vector<Bin>& kinds,
                           Steps& steps)
    : bins_(kinds),
      steps_(steps),
      types_(types_among(problem, items)),
      sample_(sample_of(types_, most_choices / count_of(kinds))),
      lp_(std::make_unique<LinearProgram>()) {
  const std::vector<int> empty_columns(2 * kinds.size() + 1);
  const std::vector<double> ones(sample_.size(), 1);
  lp_->loadProblem(2 * count_of(kinds), count_of(sample_), empty_columns.data(), nullptr, nullptr, nullptr, nullptr,
                   nullptr, ones.data(), ones.data());
  std::vector<Measure> areas;
  for (int kind = 0; kind < count_of(kinds); ++kind) {
    add_kind(kind);
    areas.push_back({.kind = kind});
  }
  add_rows(areas);
}

AssignmentLp::~AssignmentLp() = default;

Requirement AssignmentLp::requirement_at_least_cost() {
  const auto dearest = std::max(1.0, static_cast<double>(std::ranges::max(bins_, {}, &Bin::cost).cost));
  for (int kind = 0; kind < count_of(bins_); ++kind) {
    lp_->setColumnBounds(kind, 0, bins_[kind].quantity);
    lp_->setObjectiveCoefficient(kind, static_cast<double>(bins_[kind].cost) / dearest);
    lp_->setObjectiveCoefficient(missing_column(kind), missing_bin_cost);
  }
  return solve();
}

Requirement AssignmentLp::requirement_against(const Purchase& purchase) {
  // The purchase is fixed, and more bins cost their price: the last optimal basis then stays dual feasible.
  for (int kind = 0; kind < count_of(bins_); ++kind) {
    lp_->setColumnBounds(kind, static_cast<double>(purchase[kind]), static_cast<double>(purchase[kind]));
    lp_->setObjectiveCoefficient(missing_column(kind), lp_->objective()[kind] + least_excess);
  }
  return solve();
}

std::vector<AssignmentLp::Type> AssignmentLp::types_among(const Problem& problem, const std::vector<int>& items) {
  std::vector<Type> types;
  std::vector<int> index_of(problem.types.size(), -1);
  for (const int item : items) {
    int& index = index_of[problem.items[item].type];
    if (index < 0) {
      index = count_of(types);
      types.push_back({&problem.items[item], 0, problem.figure_of(item).is_rectangle()});
    }
    ++types[index].count;
  }
  return types;
}

/// Types at even steps through the total area. Each stands for the area of the steps that end within it.
std::vector<AssignmentLp::Type> AssignmentLp::sample_of(const std::vector<Type>& types, int most) {
  if (count_of(types) <= most) return types;
  const auto area_of_one = [](const Type& type) { return static_cast<double>(type.item->area); };
  double stride = 0;
  for (const Type& type : types) stride += type.count * area_of_one(type) / most;
  std::vector<Type> sample;
  double passed = stride / 2;
  for (const Type& type : types) {
    passed += type.count * area_of_one(type);
    const double strides = std::floor(passed / stride);
    passed -= strides * stride;
    if (strides > 0) sample.push_back({type.item, strides * stride / area_of_one(type), type.is_rectangle});
  }
  return sample;
}

void AssignmentLp::add_kind(int kind) {
  const Bin& bin = bins_[kind];
  Kind& added = kinds_.emplace_back();
  std::vector<int> rows;
  std::vector<Coord> widths;
  std::vector<Coord> heights;
  for (int row = 0; row < count_of(sample_); ++row) {
    for_each_turn(*sample_[row].item, bin, [&](Size size) {
      added.choices.push_back({lp_->numberColumns() + count_of(rows), {}, {}, &sample_[row], size});
      rows.push_back(row);
      // A side over half the bin is rounded up to all of it from the threshold just above what it leaves.
      widths.insert(widths.end(), {size.width, bin.size.width - size.width + 1});
      heights.insert(heights.end(), {size.height, bin.size.height - size.height + 1});
    });
  }
  added.across = dual_feasible_functions(widths, bin.size.width, most_functions);
  added.up = dual_feasible_functions(heights, bin.size.height, most_functions);
  for (Choice& choice : added.choices) {
    for (const DualFeasible& function : added.across)
      choice.across.push_back(static_cast<float>(function(choice.size.width)));
    for (const DualFeasible& function : added.up) choice.up.push_back(static_cast<float>(function(choice.size.height)));
    steps_ -= steps_a_share * count_of(added.across);
  }
  const std::vector<int> starts = indices(rows.size() + 1);
  const std::vector<double> ones(rows.size(), 1);
  if (!rows.empty())
    lp_->addColumns(count_of(rows), nullptr, nullptr, nullptr, starts.data(), rows.data(), ones.data());
}

void AssignmentLp::add_rows(const std::vector<Measure>& measures) {
  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> elements;
  for (const Measure& measure : measures) {
    columns.insert(columns.end(), {measure.kind, missing_column(measure.kind)});
    elements.insert(elements.end(), {-1, -1});
    for (const Choice& choice : kinds_[measure.kind].choices) {
      const double share = share_of(*choice.type, choice.size, measure);
      if (share <= 0) continue;
      columns.push_back(choice.column);
      elements.push_back(share * choice.type->count);
    }
    starts.push_back(count_of(columns));
  }
  const std::vector<double> lower(measures.size(), -COIN_DBL_MAX);
  const std::vector<double> upper(measures.size(), 0);
  lp_->addRows(count_of(measures), lower.data(), upper.data(), starts.data(), columns.data(), elements.data());
  append(measures_, measures);
}

/// Adds the measures by which the LP's solution overfills this kind most, no two with the same function across.
void AssignmentLp::find_broken_measures(int kind, std::vector<Measure>& broken) {
  const Kind& functions = kinds_[kind];
  const double* solution = lp_->primalColumnSolution();
  std::vector<std::vector<float>> loads(functions.across.size(), std::vector<float>(functions.up.size()));
  for (const Choice& choice : functions.choices) {
    const auto count = static_cast<float>(solution[choice.column] * choice.type->count);
    if (count <= 0 || !choice.type->is_rectangle) continue;
    for (std::size_t x = 0; x < loads.size(); ++x) {
      const float weight = count * choice.across[x];
      for (std::size_t y = 0; y < choice.up.size(); ++y) loads[x][y] += weight * choice.up[y];
    }
    steps_ -= count_of(functions.across) * count_of(functions.up) / 2;
  }
  std::vector<float> highest(loads.size());
  std::ranges::transform(loads, highest.begin(), std::ranges::max);
  const double bought = solution[kind] + solution[missing_column(kind)];
  double limit = std::numeric_limits<double>::infinity();  // equal loads mostly come from equal rows
  int rows = 0;
  for (const int x : by_decreasing(indices(loads.size()), [&](int index) { return highest[index]; })) {
    if (rows == rows_a_round || highest[x] <= bought + least_excess * std::max(1.0, bought)) break;
    if (highest[x] >= limit) continue;
    broken.push_back({kind, x, static_cast<int>(std::ranges::max_element(loads[x]) - loads[x].begin())});
    limit = highest[x] - least_excess;
    ++rows;
  }
}

/// How much of a bin one item takes. Figures count by area only, as their bounding boxes may overlap.
double AssignmentLp::share_of(const Type& type, Size size, const Measure& measure) const {
  const Kind& kind = kinds_[measure.kind];
  if (measure.across == 0 && measure.up == 0)
    return static_cast<double>(type.item->area) / real_area(bins_[measure.kind].size);
  return type.is_rectangle ? kind.across[measure.across](size.width) * kind.up[measure.up](size.height) : 0;
}

Requirement AssignmentLp::solve() {
  while (true) {
    lp_->setMaximumIterations(static_cast<int>(std::max(steps_, 4 * fewest_steps) / steps_a_pivot));
    lp_->dual();
    steps_ -= steps_a_solve + steps_an_element * lp_->getNumElements() + steps_a_pivot * lp_->numberIterations();
    if (!lp_->isProvenOptimal()) break;
    std::vector<Measure> broken;
    for (int kind = 0; kind < count_of(kinds_); ++kind) find_broken_measures(kind, broken);
    const Steps for_the_requirement = steps_a_share * count_of(types_) * (count_of(measures_) + count_of(broken));
    if (broken.empty() || steps_ < for_the_requirement) break;
    add_rows(broken);
  }
  return weighted_requirement();
}

/// With the rows' duals as weights, a bin holds at most the sum of its kind's weights. An item needs at least its
/// weighted shares on the kind, and at the turn, where they are least.
Requirement AssignmentLp::weighted_requirement() {
  Requirement requirement{std::vector<double>(bins_.size()), 0};
  std::vector<std::vector<std::pair<Measure, double>>> weighted(bins_.size());
  for (int index = 0; index < count_of(measures_); ++index) {
    const double weight = -lp_->dualRowSolution()[count_of(sample_) + index];
    if (!std::isfinite(weight) || weight <= lp_->dualTolerance()) continue;
    weighted[measures_[index].kind].emplace_back(measures_[index], weight);
    requirement.supply[measures_[index].kind] += weight;
    steps_ -= steps_a_share * count_of(types_);
  }
  for (const Type& type : types_) {
    double least = std::numeric_limits<double>::infinity();
    for (int kind = 0; kind < count_of(bins_); ++kind) {
      for_each_turn(*type.item, bins_[kind], [&](Size size) {
        double need = 0;
        for (const auto& [measure, weight] : weighted[kind]) need += weight * share_of(type, size, measure);
        least = std::min(least, need);
      });
    }
    if (std::isfinite(least)) requirement.demand += type.count * least;
  }
  return requirement;
}

}  // namespace hyperpack::bounds
