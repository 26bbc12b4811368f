#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "common/model/instance.hpp"
#include "common/model/traffic.hpp"

namespace hyperpack {

struct Unplaced {
  std::string part;
  int quantity = 0;
  std::string reason;
};

struct Objective {
  ObjectiveKind kind = ObjectiveKind::length;
  Amount value = 0;
  Amount lower_bound = 0;
  Amount upper_bound = 0;  // in place of the lower one, where more is better

  Amount bound() const { return is_maximised(kind) ? upper_bound : lower_bound; }
  std::string_view bound_name() const { return is_maximised(kind) ? "upper bound" : "lower bound"; }
};

/// The moment at which the search reached a better value.
struct Improvement {
  double seconds = 0;
  Amount value = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & seconds & value; }
};

/// Where a plan came from.
struct Origin {
  std::string version;
  std::string host;  // rank 0's
  std::string cpu;
  std::string mpi;  // empty if none was started
  int nodes = 1;
  std::string job;                                              // the scheduler's id for it, if any
  std::string started;                                          // in UTC, as 2026-12-29T08:00:00Z
  std::vector<std::pair<std::string, std::string>> parameters;  // the search's options by name, defaults included
};

/// What the stats of every release call a plan that was written during its search.
constexpr std::string_view still_running = "still running";

struct Stats {
  int ranks = 1;
  std::int64_t evaluations = 0;
  double search_seconds = 0;
  std::string stopped_by;
  std::vector<double> busy;  // the share of the search that each evaluating rank spent on tasks
  double manager_busy = 0;   // the share that rank 0 spent on managing
  std::vector<Improvement> history;
  std::optional<Origin> run = {};
  double startup_seconds = 0;  // starting MPI, reading, and setting up every rank
  double manager_waiting = 0;  // the share of the search in which rank 0 had nothing to do
  Traffic traffic = {};        // rank 0's
};

struct Solution {
  Instance instance;
  std::string algorithm;
  std::int64_t seed = 0;
  Objective objective;
  std::vector<Layout> layouts;
  std::vector<Unplaced> unplaced;
  Stats stats;
};

/// Finds an instance's parts and sheets by id. Throws InputError for an unknown one.
class Catalogue {
 public:
  explicit Catalogue(const Instance& instance);

  const Part& part(const std::string& id) const;
  const Sheet& sheet(const std::string& id) const;
  /// The part as it lies, before it is moved to (x, y).
  Figure figure(const Placement& placement) const {
    return part(placement.part).figure.turned(placement.rotation / 90);
  }
  Box bounding_box(const Placement& placement) const;
  /// The layout's sheet; for a strip, a sheet as long as the layout.
  Sheet stock_of(const Layout& layout) const;

 private:
  const Instance& instance_;
  std::unordered_map<std::string_view, const Part*> parts_;
  std::unordered_map<std::string_view, const Sheet*> sheets_;
};

/// The least size that holds the stock of any of the layouts.
Size largest_stock(const Catalogue& catalogue, const std::vector<Layout>& layouts);

/// The objective's value, from the layouts.
Amount value_of(const Instance& instance, const std::vector<Layout>& layouts);
/// The placed parts' share of the layout's stock.
double utilisation(const Catalogue& catalogue, const Layout& layout);
/// The placed parts' share of all the stock used.
double utilisation(const Solution& solution);

/// A layout, and how many sheets are cut just like it.
struct Pattern {
  Layout layout;
  int count = 0;
};
std::vector<Pattern> distinct_layouts(const Solution& solution);

}  // namespace hyperpack
