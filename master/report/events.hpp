#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/model/errors.hpp"
#include "common/model/solution.hpp"

/// What --json prints: each function writes one object on one line of standard output, at once.
/// A solution is always an event's last member, so that a reader can cut it out with its exact numbers.
namespace hyperpack::events {

void warning(const Diagnostic& warning);
void progress(double seconds, std::int64_t evaluations, const Objective& objective);
/// With the plan itself.
void progress(const Solution& plan);
/// There is one fault at least. `status` is the exit status that follows.
void error(const std::string& message, const std::vector<Diagnostic>& faults, int status);
void result(const Solution& plan, const std::vector<std::string>& notes, const std::vector<std::string>& files);
/// Of a run that only checks.
void result(const Instance& instance, const std::vector<std::string>& notes, const std::string& settings);

}  // namespace hyperpack::events
