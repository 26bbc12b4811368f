#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/model/solution.hpp"

namespace hyperpack {

/// What is left to do around an instance's fixed sheets, as an instance that has none. The room on a begun sheet
/// becomes stock that costs nothing, so no search needs to know of fixed placements.
class Remainder {
 public:
  /// The instance outlives it. Throws InputError if nothing can be added to a fixed strip.
  explicit Remainder(const Instance& whole);

  /// The whole itself, if nothing is fixed.
  const Instance& instance() const { return rest_ ? *rest_ : whole_; }
  /// Does each plan of the whole have its match here? If not, a bound on this one is none on the whole.
  bool is_exact() const { return is_exact_; }

  Amount whole_value(Amount own_value) const;
  /// With the fixed sheets first. Its bound is left to the caller.
  Solution whole_solution(Solution own) const;
  /// The other way; none if the plan has added to a begun sheet.
  std::optional<std::vector<Layout>> own_layouts(const std::vector<Layout>& of_whole) const;

 private:
  /// Where a piece of free stock lies.
  struct Room {
    int fixed_sheet = 0;
    Point offset;
  };

  void take_off_fixed_parts();
  void continue_strip();
  void take_off_fixed_sheets();
  std::vector<Sheet> rooms_on(int fixed_sheet, const Catalogue& catalogue);

  const Instance& whole_;
  std::vector<Layout> begun_;  // the fixed sheets, and what has been added to them here
  std::optional<Instance> rest_;
  std::map<std::string, Room> rooms_;  // by the id of a sheet of `rest_`
  Amount begun_value_ = 0;
  bool is_exact_ = true;
};

}  // namespace hyperpack
