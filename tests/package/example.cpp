#include <iostream>

#include "master/library/parts.hpp"
#include "master/library/solve.hpp"

int main() {
  using namespace hyperpack;
  const Instance job{.sheets = {rectangle_sheet("plate", 1000, 500)},
                     .parts = {rectangle_part("lid", 300, 200, 4), shaped_part("ring", circle(180), {circle(90)}, 6)}};
  const auto show = [](const Solution& better) { std::cout << better.layouts.size() << " sheets\n"; };

  const Solution plan = solve({.instance = job}, {{"kerf", "2"}, {"time-limit", "1"}}, {.on_plan = show});
  render(plan, "plan.dxf");
}
