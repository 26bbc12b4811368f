#include "algorithms/searches/layouts/sequential.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/annealing.hpp"
#include "algorithms/searches/layouts/tuning.hpp"

namespace hyperpack::layouts {
namespace {

/// The parts that still wait, and what a batch of them is worth.
class Demand {
 public:
  Demand(const Plan& batches, const std::vector<double>& values)
      : values_(values), left_(values.size()), weights_(values) {
    for (const auto& [pattern, count] : batches) {
      for (const Piece& piece : pattern.pieces) left_[piece.type] += count;
    }
    update();
    double sum = 0;
    for (const int part : parts_) sum += weights_[part];
    for (double& weight : weights_) weight *= count_of(parts_) / sum;
  }

  const std::vector<int>& parts() const { return parts_; }
  const std::vector<int>& left() const { return left_; }

  /// Waste is dearer, the less of the sheets is to spare for the work that is left.
  void set_price_of_waste(int sheets, double thrift) {
    sheets_ = sheets;
    double complexity = 0;
    for (const int part : parts_) complexity += weights_[part] * std::log1p(left_[part]);
    price_of_waste_ = thrift * complexity / std::max(sheets - worth_ - tuning::reserve, tuning::least_slack);
  }

  /// Of the largest batch with so many copies of these parts on a sheet. The layouts that a demand needs grow about as
  /// the sum of its quantities' logarithms, so a batch gains by ending parts, or nearly, and by its bulk.
  fillers::Rating rate(const fillers::Contents& contents) const {
    const auto& [copies, parts] = contents;
    if (parts.empty()) return {};
    int count = unlimited;
    for (const int part : parts) count = std::min(count, left_[part] / copies[part]);
    double gain = 0;
    double value = 0;
    bool is_last = parts.size() == parts_.size() && count <= sheets_;
    for (const int part : parts) {
      is_last = is_last && count * copies[part] == left_[part];
      gain += weights_[part] * std::log((1.0 + left_[part]) / (1.0 + left_[part] - count * copies[part]));
      value += values_[part] * copies[part];
    }
    gain += tuning::bulk_weight * count_of(parts_) * count * value / worth_;
    const double waste = count * (1 - value);
    // The last batch may use up the slack.
    return {gain - price_of_waste_ * (is_last ? std::min(waste, 0.0) : waste), count};
  }

  void take(const Batch& batch) {
    for (const Piece& piece : batch.pattern.pieces) left_[piece.type] -= batch.count;
    update();
  }

 private:
  void update() {
    parts_ = indices(left_.size());
    std::erase_if(parts_, [&](int part) { return left_[part] == 0; });
    worth_ = 0;
    for (const int part : parts_) worth_ += values_[part] * left_[part];
  }

  const std::vector<double>& values_;
  std::vector<int> left_;        // of each part
  std::vector<double> weights_;  // of each part's logarithm: as its value, but 1 in the mean
  std::vector<int> parts_;       // of which some are left
  double worth_ = 0;             // of them all, in sheets
  int sheets_ = 0;               // that they may take
  double price_of_waste_ = 0;    // for a sheet
};

/// The old layouts that are best as they stand, less what passes the demand, and an empty sheet.
std::vector<CuttingPattern> starts_for(const Demand& demand, const Plan& old, Random& random) {
  std::vector<std::pair<double, CuttingPattern>> trimmed;
  for (const Batch& batch : old) {
    if (!random.chance(tuning::old_start_rate)) continue;
    CuttingPattern pattern;
    fillers::Contents contents(demand.left().size());
    for (const Piece& piece : batch.pattern.pieces) {
      if (contents.copies[piece.type] == demand.left()[piece.type]) continue;
      contents.add(piece.type);
      pattern.pieces.push_back(piece);
    }
    trimmed.emplace_back(demand.rate(contents).merit, std::move(pattern));
  }

  std::vector<CuttingPattern> starts;
  for (auto& [merit, pattern] : by_decreasing(std::move(trimmed), &std::pair<double, CuttingPattern>::first)) {
    if (count_of(starts) + 1 < tuning::starts) starts.push_back(std::move(pattern));
  }
  starts.resize(tuning::starts);
  return starts;
}

/// Anneals each start, and then the best once more. Its count is 0 if no part could be placed.
Batch next_batch(const SheetRules& rules, const Demand& demand, const Plan& old, const std::vector<double>& values,
                 Random& random, Effort& effort) {
  const fillers::Goal goal{.demand = demand.left(),
                           .orders = fillers::draw_orders(rules.problem, values, demand.parts(), random),
                           .rate = [&](const fillers::Contents& contents) { return demand.rate(contents); },
                           .temperature = [](int /*pieces*/) { return tuning::layout_temperature; },
                           .new_count_rate = tuning::new_count_rate};
  fillers::RatedPattern best;
  const auto go_on_from = [&](const CuttingPattern& start) {
    auto found = fillers::anneal(rules, goal, start, rules.problem.guillotine, tuning::steps_per_start, random, effort);
    if (found.rating.merit > best.rating.merit) best = std::move(found);
  };

  std::ranges::for_each(starts_for(demand, old, random), go_on_from);
  go_on_from(best.pattern);
  return {std::move(best.pattern), best.rating.count};
}

}  // namespace

std::optional<Plan> sequential_pass(const SheetRules& rules, const Plan& old, const std::vector<double>& values,
                                    int most_sheets, int most_batches, Random& random, Effort& effort) {
  Demand demand(old, values);
  const double thrift = tuning::least_thrift * std::pow(tuning::most_thrift / tuning::least_thrift, random.uniform());

  Plan batches;
  while (!demand.parts().empty()) {
    if (count_of(batches) == most_batches || effort.exhausted()) return std::nullopt;
    demand.set_price_of_waste(most_sheets - sheets_in(batches), thrift);
    Batch batch = next_batch(rules, demand, old, values, random, effort);
    if (batch.count == 0) return std::nullopt;
    demand.take(batch);
    batches.push_back(std::move(batch));
  }
  return batches;
}

void correct_values(const Plan& batches, double rate, std::vector<double>& values) {
  std::vector<double> shares(values.size());
  std::vector<int> copies(values.size());
  for (const auto& [pattern, count] : batches) {
    double value = 0;
    for (const Piece& piece : pattern.pieces) value += values[piece.type];
    for (const Piece& piece : pattern.pieces) {
      shares[piece.type] += count * values[piece.type] / value;
      copies[piece.type] += count;
    }
  }
  for (std::size_t part = 0; part < values.size(); ++part) {
    if (copies[part] > 0) values[part] = std::lerp(values[part], shares[part] / copies[part], rate);
  }
}

}  // namespace hyperpack::layouts
