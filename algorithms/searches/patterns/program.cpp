#include "algorithms/searches/patterns/program.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <queue>

#include "algorithms/placement/fillers/along_bars.hpp"
#include "algorithms/placement/stock.hpp"
#include "algorithms/searches/patterns/patterns.hpp"
#include "algorithms/searches/patterns/tuning.hpp"

namespace hyperpack::patterns {

bool suits_exact_pricing(const Problem& problem) {
  return problem.type_count() <= tuning::most_types_of_bars && fillers::has_only_bars(problem);
}

Costs::Costs(const Problem& whole)
    : problem(whole), of_area(whole.types.size() + whole.bins.size()), has_exact_pricing(suits_exact_pricing(whole)) {
  allow_estimates = !has_exact_pricing;
  for (const Bin& bin : problem.bins) dearest = std::max(dearest, bin.cost);
  const auto bins =
      by_decreasing(indices(problem.bins.size()), [&](int bin) { return -cost_per_area(problem.bins[bin]); });
  const bool has_scarce_bins = std::ranges::any_of(bins, [&](int bin) { return is_scarce(bin); });

  std::map<int, double> area_of_material;
  double largest = 1;
  for (const Item& item : problem.items) {
    area_of_material[item.material] += real_area(item.size);
    largest = std::max(largest, static_cast<double>(item.area));
  }

  for (int type = 0; type < problem.type_count(); ++type) {
    // The cheap bins go first, and the last that the material needs sets its price.
    const Item& item = problem.item_of_type(type);
    double area = area_of_material[item.material];
    double rate = 0;
    for (auto bin = bins.begin(); bin != bins.end() && area > 0; ++bin) {
      if (!problem.bins[*bin].takes(item)) continue;
      area -= real_area(problem.bins[*bin].size) * problem.bins[*bin].quantity;
      rate = cost_per_area(problem.bins[*bin]) * scaled(1);
    }
    allow_estimates = allow_estimates && area <= 0 && rate > 0 && !problem.has_true_shapes;
    of_area[type] = rate * real_area(item.size);

    for (const int bin : bins) {
      double& own = of_area[problem.type_count() + bin];
      if (problem.bins[bin].takes(item)) own = std::max(own, rate * real_area(problem.bins[bin].size));
    }
    // Leaving out a larger item costs more.
    const double weight = has_scarce_bins ? tuning::shortfall_weight_when_scarce : 1;
    of_shortfall.push_back(tuning::least_shortfall_cost + weight * static_cast<double>(item.area) / largest);
  }
}

Program::Program(const Costs& costs)
    : left_(costs.problem),
      open_area_(costs.problem.item_area()),
      open_types_(costs.problem.type_count()),
      duals_(costs.of_area),
      basis_(duals_.size() + open_types_) {
  const Problem& problem = costs.problem;
  const double mean_area = static_cast<double>(open_area_) / problem.item_count();
  for (int type = 0; type < open_types_; ++type)
    duals_[type] *= std::pow(real_area(problem.item_of_type(type).size) / mean_area, tuning::favour_for_large);
  for (int bin = 0; bin < problem.bin_count(); ++bin) {
    double& premium = duals_[open_types_ + bin];
    premium = costs.is_scarce(bin) ? std::max(premium - costs.scaled(problem.bins[bin].cost), 0.0) : 0;
  }

  // The first basis leaves out everything, and so has all its stock to spare.
  std::fill(basis_.begin() + open_types_, basis_.end(), 1);
}

void Program::calibrate(const Costs& costs, Amount plain_cost) {
  const int types = count_of(left_.copies);
  double by_area = 0;
  for (int type = 0; type < types; ++type) by_area += costs.of_area[type] * left_.copies[type];
  double cost = costs.scaled(plain_cost);
  for (int bin = 0; bin < count_of(left_.sheets); ++bin) cost += duals_[types + bin] * left_.sheets[bin];

  waste_ = std::max(1 - by_area / std::max(cost, by_area), tuning::least_waste);
  for (int type = 0; type < types; ++type) duals_[type] *= 1 + tuning::first_markup * waste_;
}

void Program::add(Plan batches, Random& random) {
  for (auto& [pattern, count] : batches) {
    std::ranges::stable_sort(pattern.pieces, {}, &Piece::type);
    trim(columns_.emplace_back(Column{std::move(pattern), 0, static_cast<float>(count)}));
  }

  // This order brings equal columns together, and is otherwise random: coordinate descent is slow where like columns
  // follow one another.
  std::vector<std::pair<std::uint64_t, int>> order;
  const std::uint64_t salt = random.next();
  for (int index = 0; index < count_of(columns_); ++index) {
    if (!columns_[index].pattern.pieces.empty()) order.emplace_back(scramble(columns_[index].contents ^ salt), index);
  }
  std::ranges::sort(order);

  std::vector<Column> distinct;
  distinct.reserve(order.size());
  for (const auto& [key, index] : order) {
    if (!distinct.empty() && distinct.back().contents == columns_[index].contents) {
      distinct.back().amount += columns_[index].amount;
      distinct.back().is_basic |= columns_[index].is_basic;
    } else {
      distinct.push_back(std::move(columns_[index]));
    }
  }
  columns_ = std::move(distinct);
}

/// Takes off the pieces that pass the demand, or all if the bin has run out.
void Program::trim(Column& column) const {
  std::vector<Piece>& pieces = column.pattern.pieces;
  int kept = 0;
  for (int copies = 0, last_type = -1; const Piece piece : pieces) {
    copies = piece.type == last_type ? copies + 1 : 1;
    last_type = piece.type;
    if (copies <= left_.copies[piece.type] && left_.sheets[column.pattern.bin] > 0) pieces[kept++] = piece;
  }

  if (kept == count_of(pieces) && column.contents != 0) return;
  pieces.resize(kept);
  column.contents = contents_of(column.pattern);
}

void Program::trim_columns() {
  for (Column& column : columns_) trim(column);
  std::erase_if(columns_, [](const Column& column) { return column.pattern.pieces.empty(); });
}

bool Program::suits_simplex(const Costs& costs) const {
  return open_types_ <= tuning::most_types_for_simplex || !costs.allow_estimates;
}

/// As places in `duals_`.
std::vector<int> Program::open_rows(const Costs& costs) const {
  const int types = count_of(left_.copies);
  std::vector<int> rows = indices(duals_.size());
  std::erase_if(rows, [&](int row) { return row < types ? left_.copies[row] == 0 : !costs.is_scarce(row - types); });
  assert(std::ranges::lower_bound(rows, types) - rows.begin() == open_types_);
  return rows;
}

/// Its columns are each open type's shortfall, and then the patterns.
CoveringLp Program::lp(const Costs& costs) const {
  const int types = count_of(left_.copies);
  const std::vector<int> rows = open_rows(costs);
  std::vector<int> place(duals_.size(), -1);
  CoveringLp lp{.waste = waste_};
  for (const int row : rows) {
    place[row] = count_of(lp.demand);
    lp.demand.push_back(row < types ? left_.copies[row] : -left_.sheets[row - types]);
    lp.usual_duals.push_back(costs.of_area[row]);
    lp.last.duals.push_back(duals_[row]);
    lp.last.basis.push_back(basis_[row]);
  }

  const auto end_column = [&](double cost, float amount, std::uint8_t is_basic) {
    lp.end_column(cost);
    lp.last.amounts.push_back(amount);
    lp.last.basis.push_back(is_basic);
  };
  for (int row = 0; row < open_types_; ++row) {
    lp.add_entry(row, 1);
    end_column(costs.of_shortfall[rows[row]], 0, basis_[duals_.size() + rows[row]]);
  }
  for (const auto& [pattern, contents, amount, is_basic] : columns_) {
    for (const Piece& piece : pattern.pieces) lp.add_entry(place[piece.type], 1);
    if (const int row = place[types + pattern.bin]; row >= 0) lp.add_entry(row, -1);
    end_column(costs.scaled(costs.problem.bins[pattern.bin].cost), amount, is_basic);
  }
  return lp;
}

void Program::take(const Costs& costs, const LpSolution& solution) {
  const std::vector<int> rows = open_rows(costs);
  assert(solution.amounts.size() == open_types_ + columns_.size());
  const auto is_basic = [&](int variable) {
    return variable < count_of(solution.basis) ? solution.basis[variable] : 0;
  };
  estimate_ = costs.scaled(cost_of(costs.problem, fixed_)) + solution.objective;
  for (int row = 0; row < count_of(rows); ++row) {
    duals_[rows[row]] = std::max(solution.duals[row], 0.0);
    basis_[rows[row]] = is_basic(row);
    if (row < open_types_) basis_[duals_.size() + rows[row]] = is_basic(count_of(rows) + row);
  }

  const bool is_unlike = costs.problem.item_count() < 2 * costs.problem.type_count();
  const int for_simplex = is_unlike ? tuning::least_columns_for_unlike_items : tuning::least_columns_for_simplex;
  const int wanted =
      std::max(tuning::columns_per_type * open_types_ + tuning::spare_columns, suits_simplex(costs) ? for_simplex : 0);
  float least_gain = -std::numeric_limits<float>::infinity();
  if (count_of(columns_) > wanted) {
    std::vector<float> gains(solution.gains.begin() + open_types_, solution.gains.end());
    std::ranges::nth_element(gains, gains.begin() + wanted, std::greater{});
    least_gain = gains[wanted];
  }

  for (int index = open_types_; Column & column : columns_) {
    column.amount = solution.amounts[index];
    column.is_basic = is_basic(count_of(rows) + index);
    if (column.amount <= 0 && column.is_basic == 0 && solution.gains[index] <= least_gain)
      column.pattern.pieces.clear();
    ++index;
  }
  std::erase_if(columns_, [](const Column& column) { return column.pattern.pieces.empty(); });
}

fillers::Request Program::request(const Costs& costs) const {
  const int types = count_of(left_.copies);
  fillers::Request request{{duals_.begin(), duals_.begin() + types}, left_.copies};
  for (int bin = 0; bin < count_of(left_.sheets); ++bin)
    request.bin_prices.push_back(costs.scaled(costs.problem.bins[bin].cost) + duals_[types + bin]);
  return request;
}

std::vector<int> Program::columns_in_use() const {
  std::vector<int> used = indices(columns_.size());
  std::erase_if(used, [&](int index) { return columns_[index].amount < tuning::rounding_tolerance; });
  return used;
}

std::vector<CuttingPattern> Program::draw_starts(int count, Random& random) const {
  std::vector<int> in_stock = indices(left_.sheets.size());
  std::erase_if(in_stock, [&](int bin) { return left_.sheets[bin] == 0; });
  // A pattern in use is worth just its price, so any gain on it is a column worth having.
  std::vector<int> used = columns_in_use();
  random.shuffle(used);

  std::vector<CuttingPattern> starts;
  for (int start = 0; start < count && !in_stock.empty(); ++start) {
    const bool is_empty = used.empty() || random.chance(tuning::empty_start_rate);
    starts.push_back(is_empty ? CuttingPattern{random.pick(in_stock), {}}
                              : columns_[used[start % used.size()]].pattern);
  }
  return starts;
}

/// Fixes one sheet, unless others have just taken some of its pieces.
bool Program::fix(const Costs& costs, const CuttingPattern& pattern) {
  if (!left_.take(pattern)) return false;
  fixed_.push_back({pattern});
  open_area_ -= area_of(costs.problem, pattern);
  for (int last_type = -1; const Piece& piece : pattern.pieces) {
    if (piece.type != last_type && left_.copies[piece.type] == 0) --open_types_;
    last_type = piece.type;
  }
  return true;
}

bool Program::fix_rounded(const Costs& costs, double share, Random& random) {
  const std::vector<int> used = columns_in_use();
  const int before = count_of(fixed_);
  double total = 0;
  std::vector<double> fractions(columns_.size());
  for (const int index : used) {
    auto copies = static_cast<int>(columns_[index].amount + tuning::rounding_tolerance);
    total += columns_[index].amount;
    fractions[index] = columns_[index].amount - static_cast<float>(copies) + tuning::rounding_noise * random.uniform();
    while (copies > 0 && fix(costs, columns_[index].pattern)) --copies;
  }

  const int wanted = before + 1 + static_cast<int>(total * share);
  for (const int index : by_decreasing(used, [&](int column) { return fractions[column]; })) {
    if (count_of(fixed_) < wanted) fix(costs, columns_[index].pattern);
  }
  trim_columns();
  return count_of(fixed_) > before;
}

bool Program::fix_untried(const Costs& costs, std::vector<std::uint64_t>& tried, Random& random) {
  std::vector<int> used = columns_in_use();
  std::erase_if(used, [&](int index) { return std::ranges::count(tried, columns_[index].contents) > 0; });
  if (used.empty()) return false;

  std::vector<double> keys(columns_.size());
  for (const int index : used) keys[index] = columns_[index].amount + tuning::rounding_noise * random.uniform();
  used = by_decreasing(std::move(used), [&](int index) { return keys[index]; });
  tried.push_back(columns_[used[0]].contents);

  // Many copies are safe to fix but for the last, which leaves the choice to the nodes below.
  const int before = count_of(fixed_);
  for (const int index : used) {
    auto copies = static_cast<int>(columns_[index].amount + tuning::rounding_tolerance) - 1;
    while (copies > 0 && fix(costs, columns_[index].pattern)) --copies;
  }
  if (count_of(fixed_) == before) fix(costs, columns_[used[0]].pattern);
  trim_columns();
  return count_of(fixed_) > before;
}

bool Program::fix_down_to(const Costs& costs, Area open_area, int open_types) {
  // Sheets of large pieces go first, so that the last sheets have small ones to fill them with.
  std::priority_queue<std::pair<double, int>> queue;
  const auto enqueue = [&](int index) {
    const auto& [pattern, contents, amount, is_basic] = columns_[index];
    if (amount <= 0) return;
    double sum = 0;
    for (const Piece& piece : pattern.pieces) sum += costs.of_area[piece.type];
    queue.emplace(amount * std::pow(sum / count_of(pattern.pieces), tuning::large_first), index);
  };
  for (int index = 0; index < count_of(columns_); ++index) enqueue(index);
  if (queue.empty() && !columns_.empty()) queue.emplace(0, 0);

  const int before = count_of(fixed_);
  while (!queue.empty()) {
    const int index = queue.top().second;
    queue.pop();
    if (!fix(costs, columns_[index].pattern)) continue;
    columns_[index].amount = std::max(columns_[index].amount - 1, 0.0F);
    if (open_area_ <= open_area || open_types_ <= open_types) break;
    enqueue(index);
  }
  trim_columns();
  return count_of(fixed_) > before;
}

}  // namespace hyperpack::patterns
