#include "algorithms/placement/fillers/pass.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/level_filler.hpp"
#include "algorithms/placement/fillers/tuning.hpp"
#include "algorithms/placement/stock.hpp"

namespace hyperpack::fillers {
namespace {

class Pass {
 public:
  Pass(const Problem& problem, const Order& order, PassStyle style, Random& random, Effort& effort)
      : problem_(problem), style_(style), random_(random), effort_(effort), stock_(order.stock) {
    for (const Demand& demand : order.demands)
      by_material_[problem.item_of_type(demand.type).material].push_back(demand);
  }

  std::optional<Plan> run() {
    // Items of no material go last, so that they can fill the gaps on every material's sheets.
    std::vector<Demand>& plain = by_material_[any_material];
    for (const auto& [material, demands] : by_material_) {
      if (material != any_material && !pack(material, demands, plain)) return std::nullopt;
    }
    std::vector<Demand> none;
    if (!pack(any_material, plain, none)) return std::nullopt;
    if (problem_.ordered) add_skipped_sheets();
    return std::move(plan_);
  }

 private:
  /// Packs the demands, and with them any of the plain ones, which have no material and whose counts it lowers. False
  /// if the effort ran out.
  bool pack(int material, const std::vector<Demand>& demands, std::vector<Demand>& plain) {
    Pool pool;
    for (const Demand& demand : demands) pool.add(problem_, demand);
    for (const Demand& demand : plain) pool.add(problem_, demand);
    LevelFiller filler(problem_, pool, random_, effort_);
    std::deque<int> bins = bins_for(material, pool, count_of(demands));
    std::deque<int> seeds = seeds_of(pool, count_of(demands));
    int types_left = pool.types_left();
    const int types_at_first = types_left;

    for (double reindex_at = types_left; !bins.empty();) {
      while (!seeds.empty() && pool.left[seeds.front()] == 0) seeds.pop_front();
      if (seeds.empty()) break;
      if (types_left <= reindex_at) {
        filler.index_pool(room_for(pool));
        reindex_at = tuning::reindex_share * types_left;
      }
      const double growth =
          std::min<double>(std::pow(1.0 * types_at_first / types_left, tuning::tries_growth), tuning::most_growth);
      const auto tries = static_cast<int>(std::min<double>(style_.tries * growth, tuning::most_tries));
      // A sheet of plain items alone would bring this material no nearer to its end.
      const auto seed = style_.seeded || !plain.empty() ? std::optional(seeds.front()) : std::nullopt;
      const std::vector<int> choice = choose_bins(bins);
      CuttingPattern pattern =
          problem_.is_strip() ? filler.fill_level(seed, tries) : filler.fill_sheet(choice, seed, tries);
      if (effort_.exhausted()) return false;
      if (pattern.pieces.empty()) {
        std::erase_if(bins, [&](int bin) { return std::ranges::count(choice, bin) > 0; });
        continue;
      }
      const int bin = pattern.bin;
      types_left -= add_batch(std::move(pattern), pool);
      if (stock_[bin] == 0) bins.erase(std::ranges::find(bins, bin));
    }
    for (int index = 0; index < count_of(plain); ++index) plain[index].count = pool.left[count_of(demands) + index];
    return true;
  }

  /// Cuts the layout as often as the pool and the stock allow. Returns how many types that uses up.
  int add_batch(CuttingPattern pattern, Pool& pool) {
    std::map<int, int> counts;
    for (const Piece& piece : pattern.pieces) ++counts[pool.entries.at(piece.type)];
    int copies = problem_.is_strip() ? unlimited : stock_[pattern.bin];
    for (const auto& [entry, count] : counts) copies = std::min(copies, pool.left[entry] / count);
    int used_up = 0;
    for (const auto& [entry, count] : counts) {
      pool.left[entry] -= copies * count;
      if (pool.left[entry] == 0) ++used_up;
    }
    if (!problem_.is_strip()) stock_[pattern.bin] -= copies;
    plan_.push_back({std::move(pattern), copies});
    return used_up;
  }

  /// The first entries of the pool, largest first; on a strip, by how high a level they need.
  std::deque<int> seeds_of(const Pool& pool, int count) const {
    const auto seeds = by_decreasing(indices(count), [&](int entry) {
      const Item& item = *pool.items[entry];
      if (!problem_.is_strip()) return pool.values[entry];
      const Coord width = problem_.bins[0].size.width;
      const bool lies_turned =
          item.may_turn && item.size.height <= width && (item.size.width > width || item.size.width < item.size.height);
      return static_cast<double>(item.size_at(lies_turned ? 1 : 0).height);
    });
    return {seeds.begin(), seeds.end()};
  }

  /// The bins in stock that suit the material, in the order in which to use them.
  std::deque<int> bins_for(int material, const Pool& pool, int demands) const {
    auto bins = indices(problem_.bins.size());
    std::erase_if(bins,
                  [&](int bin) { return stock_[bin] == 0 || !compatible(problem_.bins[bin].material, material); });
    if (!problem_.ordered) {
      bins = by_decreasing(bins, [&](int bin) { return -cost_per_area(problem_.bins[bin]); });
      return {bins.begin(), bins.end()};
    }
    // Those sheets of a list that the area is sure to need may be filled in any order. The smallest and the most
    // flawed go first, while there is most choice.
    double area = 0;
    for (int entry = 0; entry < demands; ++entry)
      area += static_cast<double>(pool.items[entry]->area) * pool.left[entry];
    auto sure_end = bins.begin();
    for (; sure_end != bins.end(); ++sure_end) {
      // Of the last kind that it needs, it may not need all.
      const double sheet = real_area(problem_.bins[*sure_end].size);
      if (area < tuning::sure_share * sheet * stock_[*sure_end]) break;
      area -= sheet * stock_[*sure_end];
    }
    std::ranges::stable_sort(bins.begin(), sure_end, {}, [&](int bin) {
      return std::pair(problem_.bins[bin].size.area(), -count_of(problem_.bins[bin].defects));
    });
    return {bins.begin(), bins.end()};
  }

  /// The bins to try for the next sheet: the first in an order, or else the cheapest for their area and some others.
  std::vector<int> choose_bins(const std::deque<int>& bins) {
    if (problem_.ordered) return {bins.front()};
    if (count_of(bins) <= tuning::most_bins_tried) return {bins.begin(), bins.end()};
    std::vector<int> choice(bins.begin(), bins.begin() + tuning::most_bins_tried / 2);
    while (count_of(choice) < tuning::most_bins_tried) choice.push_back(random_.pick(bins));
    return choice;
  }

  /// What holds any sheet, or any level worth making.
  Size room_for(const Pool& pool) const {
    Size room;
    for (const Bin& bin : problem_.bins) room = holding_both(room, bin.size);
    if (!problem_.is_strip()) return room;
    room.height = 0;
    for (int entry = 0; entry < count_of(pool.items); ++entry) {
      const Size size = pool.items[entry]->size;
      if (pool.left[entry] > 0)
        room.height = std::max({room.height, size.height, pool.items[entry]->may_turn ? size.width : 0});
    }
    return room;
  }

  void add_skipped_sheets() {
    int last_used = 0;
    for (const Batch& batch : plan_) last_used = std::max(last_used, batch.pattern.bin);
    for (int bin = 0; bin < last_used; ++bin) {
      if (stock_[bin] > 0) plan_.push_back({{bin, {}}, stock_[bin]});
    }
  }

  const Problem& problem_;
  PassStyle style_;
  Random& random_;
  Effort& effort_;
  std::map<int, std::vector<Demand>> by_material_;
  std::vector<int> stock_;  // less what the plan uses
  Plan plan_;
};

}  // namespace

std::optional<Plan> make_pass(const Problem& problem, const Order& order, PassStyle style, Random& random,
                              Effort& effort) {
  return Pass(problem, order, style, random, effort).run();
}

}  // namespace hyperpack::fillers
