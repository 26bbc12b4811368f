#pragma once

#include <cstdint>
#include <vector>

#include "common/model/solution.hpp"

/// How many copies are wanted beyond a plain order, and how many a plan has.
namespace hyperpack {

bool has_extras(const Instance& instance);
/// Whether some ordered parts are more urgent than others.
bool has_priorities(const Instance& instance);

/// For each part, the most copies that a plan could have: ordered ones, and extra ones or further kits as far as the
/// stock's area and the limits on a plan's size allow.
std::vector<int> most_copies(const Instance& instance);

/// The same with a usual amount of waste, for estimates of time.
std::vector<int> likely_copies(const Instance& instance);

std::vector<Layout> fixed_layouts(const Instance& instance);

/// Of each part.
std::vector<int> copies_in(const Instance& instance, const std::vector<Layout>& layouts);
int kits_in(const Instance& instance, const std::vector<Layout>& layouts);

struct Extras {
  std::int64_t copies = 0;
  Amount value = 0;
};
Extras extras_in(const Instance& instance, const std::vector<Layout>& layouts);

/// Sets `is_extra` on every copy that comes after its part's ordered ones.
void mark_extra_copies(Solution& solution);

/// The number of the sheet, from 1, on which the last ordered part of a priority is cut.
struct Finish {
  int priority = 0;
  int sheet = 0;
};
/// The most urgent first. Parts with no priority are left out.
std::vector<Finish> finishes_of(const Solution& solution);

}  // namespace hyperpack
