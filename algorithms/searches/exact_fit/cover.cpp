#include "algorithms/searches/exact_fit/cover.hpp"

#include <algorithm>
#include <tuple>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/exact_fit/tuning.hpp"

namespace hyperpack::exact_fit {
namespace {

class CoverSearch {
 public:
  CoverSearch(const Problem& problem, const FullSheets& pool, Area area_to_beat, Effort& effort)
      : problem_(problem), pool_(pool), effort_(effort), supply_(problem), best_area_(area_to_beat) {
    for (const CuttingPattern& sheet : pool) least_sheet_ = std::min(least_sheet_, area_of_sheet(sheet));
  }

  /// `open` holds the sheets that this branch may still add.
  void extend(std::vector<int> open, Area area) {
    if (area > best_area_) std::tie(best_area_, best_) = std::pair(area, chosen_);
    if (count_of(chosen_) >= tuning::most_sheets_in_a_cover) return;
    std::erase_if(open, [&](int sheet) { return !is_supplied(pool_[sheet]); });
    while (!open.empty() && !effort_.exhausted()) {
      effort_.spend(std::min<std::int64_t>(effort_.left(), 1 + count_of(open) / tuning::sheets_per_evaluation));
      const auto [type, reachable] = scarcest_type(open);
      if (reachable < least_sheet_ || area + reachable <= best_area_) return;
      const auto branch = std::ranges::find_if(open, [&](int sheet) {
        return std::ranges::find(pool_[sheet].pieces, type, &Piece::type) != pool_[sheet].pieces.end();
      });
      supply_.take(pool_[*branch]);
      chosen_.push_back(*branch);
      extend(open, area + area_of_sheet(pool_[*branch]));
      chosen_.pop_back();
      supply_.give_back(pool_[*branch]);
      open.erase(branch);
    }
  }

  const std::vector<int>& best() const { return best_; }

 private:
  Area area_of_sheet(const CuttingPattern& sheet) const { return problem_.bins[sheet.bin].shape.area; }

  bool is_supplied(const CuttingPattern& sheet) {
    if (!supply_.take(sheet)) return false;
    supply_.give_back(sheet);
    return true;
  }

  /// The type that fewest of these sheets hold, and a bound on the area that they can add.
  std::pair<int, Area> scarcest_type(const std::vector<int>& open) const {
    std::vector<int> uses(problem_.types.size());
    for (const int sheet : open) {
      for (const Piece& piece : pool_[sheet].pieces) ++uses[piece.type];
    }
    int scarcest = pool_[open[0]].pieces[0].type;
    Area reachable = problem_.item_count();  // more than rounding can have taken off
    for (int type = 0; type < problem_.type_count(); ++type) {
      if (uses[type] == 0) continue;
      reachable += area_of_type(problem_, type) * supply_.copies[type];
      if (uses[type] < uses[scarcest]) scarcest = type;
    }
    return {scarcest, problem_.bin_count() == 1 ? reachable - reachable % least_sheet_ : reachable};
  }

  const Problem& problem_;
  const FullSheets& pool_;
  Effort& effort_;
  Supply supply_;
  Area least_sheet_ = area_in(problem_, pool_);
  std::vector<int> chosen_;
  Area best_area_;
  std::vector<int> best_;
};

}  // namespace

FullSheets best_cover(const Problem& problem, FullSheets pool, Area area_to_beat, Random& random, Effort& effort) {
  random.shuffle(pool);
  CoverSearch search(problem, pool, area_to_beat, effort);
  search.extend(indices(pool.size()), 0);
  FullSheets cover;
  for (const int sheet : search.best()) cover.push_back(pool[sheet]);
  return cover;
}

}  // namespace hyperpack::exact_fit
