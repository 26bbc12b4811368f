#include "algorithms/placement/fillers/by_nesting.hpp"

#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/placement/nesting/exchanger.hpp"

namespace hyperpack::fillers {

std::vector<CuttingPattern> by_nesting(nesting::Forms& forms, const Request& request, Random& random, Work& work) {
  const Problem& problem = forms.problem();
  const std::int64_t spent = work.effort.spent();
  std::vector<CuttingPattern> found;
  for (const CuttingPattern& start : request.starts) {
    if (work.effort.exhausted()) break;

    // Pieces that are worth nothing come off.
    PackedBin sheet{start.bin, {}};
    std::vector<int> loose = request.demand;
    for (const auto& [type, turn, x, y] : start.pieces) {
      if (request.wants(type) && loose[type] > 0)
        sheet.placed.push_back({problem.types[type].items[request.demand[type] - loose[type]--], turn, x, y});
    }

    const int own = material_of(problem, sheet);
    const int material = own == any_material ? request.material : own;
    for (int type = 0; type < problem.type_count(); ++type) {
      const int needed = problem.item_of_type(type).material;
      if (!request.wants(type) || (needed != any_material && needed != material)) loose[type] = 0;
    }
    if (exchange_parts(forms, sheet, request.values, std::move(loose), request.steps, random, work.effort))
      found.push_back(pattern_of(problem, sheet));
  }
  work.milliseconds += tuning::milliseconds_per_move * static_cast<double>(work.effort.spent() - spent);
  return found;
}

}  // namespace hyperpack::fillers
