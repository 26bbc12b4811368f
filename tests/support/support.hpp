#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "algorithms/core/random.hpp"
#include "master/search/request.hpp"

namespace hyperpack::testing {

std::filesystem::path project_path(const std::string& relative);

/// A checked instance from JSON text.
Instance instance_from(std::string_view json);
/// Rectangles on unlimited sheets of one size, or on a strip if its height is 0.
Instance rectangles(Size stock, const std::vector<Size>& parts);

/// The message of the InputError that `action` throws, or "accepted".
std::string refusal_of(const std::function<void()>& action);

using Options = std::vector<std::pair<std::string, std::string>>;
Request request_of(const std::string& algorithm, std::int64_t budget, const Options& options = {});
/// Solves on one rank. An invalid plan throws.
Solution solve(const Instance& instance, const Request& request);
Solution solve(const Instance& instance, const std::string& algorithm, std::int64_t budget = 2000,
               const Options& options = {});

/// The same in the algorithms' own terms, with one task at a time.
Packing best_packing(const Problem& problem, const Algorithm& algorithm, std::int64_t budget);

double value_of(const Solution& solution);

/// A small random instance that asks for some of the given features, with kerf, trim, grain and decimals at times.
Instance random_instance(Random& random, const std::vector<Feature>& allowed, int most_parts = 14);
/// Gives the instance, at times, a margin for each edge, kerfs for its sheets, clamps, and rules on holes.
void add_machine_rules(Instance& instance, Random& random);
/// An outline around the origin, of about this radius, at times with arcs and a hole.
std::vector<Loop> random_loops(Random& random, Length radius);
/// Any set of cells within a square of this side, connected or not.
Figure random_figure(Random& random, int side, std::vector<std::string>& rows);

}  // namespace hyperpack::testing
