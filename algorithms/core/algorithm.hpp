#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "algorithms/core/parameters.hpp"
#include "algorithms/core/search.hpp"

namespace hyperpack {

/// What a problem may ask of an algorithm.
enum class Feature : std::uint8_t {
  strip,
  sheets,
  figures,
  guillotine,
  two_stages,  // a limit of two or more
  one_stage,
  defects,
  mixed_stock,
  limited_stock,
  materials,
  true_shapes,
  extras,
  kits,
  priorities,
};

/// All but true shapes, which need a geometry of their own, and the goals that only `auto` takes.
std::vector<Feature> every_feature();
std::vector<Feature> features_of(const Problem& problem);
std::string name_of(Feature feature);

/// What both halves of an algorithm are built from. The problem outlives them.
struct Setup {
  const Problem& problem;
  Settings settings;
  std::uint64_t seed = 0;
  Amount lower_bound = 0;
  Amount upper_bound = 0;  // on the gain, where the question is to fill or for kits
};

/// An entry of the registry.
struct Algorithm {
  std::string name;
  std::string summary;
  std::vector<Feature> takes;
  std::vector<Parameter> parameters;
  std::function<std::unique_ptr<Manager>(const Setup&, Incumbent&)> make_manager;
  std::function<std::unique_ptr<Evaluator>(const Setup&)> make_evaluator;
  double default_seconds = 0;  // the time limit where the user gives no limit; 0 if its own rules end it
  int window = 64;             // tasks in flight under --reproducible
  bool polishes = false;       // it goes on briefly after meeting the lower bound, and then stops itself
  /// What the user should know of how it treats this problem; empty if nothing.
  std::function<std::string(const Setup&)> remark = {};
  /// Which of its own limits the problem passes, in words that follow "does not take"; empty if none.
  std::function<std::string(const Problem&)> limit_passed = {};
  /// Raise it when the manager can no longer go on from the states and tasks that the last release stored.
  int state_version = 1;
  /// Among plans of equal cost it reports the one that its own fitness prefers, and not the one with the best `Score`.
  bool has_own_fitness = false;
  /// Set only if its manager goes on from better plans that others put into the incumbent. A larger job than this may
  /// then have several managers, each with some of the workers.
  std::function<std::optional<int>(const Problem&)> most_ranks_for_a_manager = {};

  /// What follows `--` in the option that sets a parameter. A member's parameter has its member's name already.
  std::string option_for(const std::string& parameter) const {
    return parameter.find('.') == std::string::npos ? name + "." + parameter : parameter;
  }
  bool has(Feature feature) const { return std::ranges::find(takes, feature) != takes.end(); }
  /// The first thing in the problem that it does not take, in words.
  std::optional<std::string> obstacle(const Problem& problem) const;
};

/// A search's private state as it is stored. Only the algorithm of that name, at that version, can read it.
struct StoredState {
  std::string algorithm;
  int version = 0;
  Bytes bytes;

  static StoredState of(const Algorithm& owner, Bytes state) {
    return {owner.name, owner.state_version, std::move(state)};
  }
  bool belongs_to(const Algorithm& owner) const { return algorithm == owner.name && version == owner.state_version; }
  void serialize(auto& archive, unsigned /*version*/) { archive & algorithm & version & bytes; }
};

template <class ConcreteManager>
std::unique_ptr<Manager> new_manager(const Setup& setup, Incumbent& incumbent) {
  return std::make_unique<ConcreteManager>(setup, incumbent);
}

template <class ConcreteEvaluator>
std::unique_ptr<Evaluator> new_evaluator(const Setup& setup) {
  return std::make_unique<ConcreteEvaluator>(setup);
}

}  // namespace hyperpack
