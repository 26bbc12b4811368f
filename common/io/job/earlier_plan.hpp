#pragma once

#include "common/io/job/job.hpp"
#include "common/model/solution.hpp"

namespace hyperpack {

/// How to go on from a plan. Each member but the last is the option of that name.
struct PlanOptions {
  GivenOption from = {};
  GivenOption keep = {};
  GivenOption closed = {};
  GivenOption pin = {};
  GivenOption recut = {};
  std::optional<Solution> plan = {};  // in place of `from`
};

struct ContinuedJob {
  Job job;
  std::vector<Layout> layouts;  // of the earlier plan, its fixed sheets first; none without `from`
};

/// As `load_job`, but with `from` the operands add their parts to that plan's, and may be none.
ContinuedJob load_continued_job(const std::vector<Operand>& operands, const PlanOptions& plan,
                                const JobOptions& options);

}  // namespace hyperpack
