#pragma once

#include <boost/serialization/version.hpp>
#include <functional>
#include <string>
#include <vector>

#include "master/farm/farm.hpp"
#include "master/search/request.hpp"

namespace hyperpack {

/// What a search needs to go on exactly where it was. A rewrite of the search makes it useless.
struct SearchState {
  FarmState farm;
  std::optional<Packing> incumbent;  // at the moment of `farm`

  void serialize(auto& archive, unsigned /*version*/) { archive & farm & incumbent; }
};

/// Everything but `search` is what the run had reached, tasks cut short included, and outlives any rewrite. Plans are
/// in the terms of `problem_of(instance)`, which must therefore keep its unit and its numbers for items and bins.
struct Checkpoint {
  std::string instance;  // as JSON
  Request request;
  std::optional<Packing> best;
  std::int64_t evaluations = 0;
  double seconds = 0;
  std::vector<Improvement> history;
  StoredState search;  // an encoded SearchState

  std::optional<bool> has_true_shapes;  // its problem; not known before format 3

  void serialize(auto& archive, unsigned version) {
    archive & instance & request & best & evaluations & seconds & history & search;
    if (version > 0) archive & has_true_shapes;
  }
};

Bytes write_checkpoint(const Checkpoint& checkpoint);
/// Reads any released format. Throws InputError if the bytes are no checkpoint, or are cut short or damaged.
Checkpoint read_checkpoint(std::string_view bytes);

/// Before format 3, true shapes lay in the sheet's own coordinates, and had no turns 0 to 3 for their boxes.
void migrate_true_shapes(Packing& plan, const Problem& problem);

/// Throws InputError unless a plan from a checkpoint is a valid one for the instance.
void require_valid_plan(const Packing& plan, const Instance& instance, const Problem& problem);

/// Throws InputError if the checkpoint belongs to another instance or algorithm.
void require_same_search(const Checkpoint& checkpoint, const Instance& instance, const std::string& algorithm);

/// Takes the seed, the window and the parameters from the checkpoint. Throws InputError where the user gave another
/// value, unless that only moves a stopping rule.
void adopt_options(const Checkpoint& checkpoint, Request& request,
                   const std::function<bool(const std::string&)>& was_given);

}  // namespace hyperpack

BOOST_CLASS_VERSION(hyperpack::Checkpoint, 1)
