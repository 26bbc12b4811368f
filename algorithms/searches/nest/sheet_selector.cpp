#include "algorithms/searches/nest/sheet_selector.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/searches/nest/sheet_repeater.hpp"
#include "algorithms/searches/nest/sheet_tuning.hpp"

namespace hyperpack::nest {
namespace {

class SheetSelector {
 public:
  SheetSelector(const Problem& problem, SharedPlan& plan, Random& random)
      : problem_(problem), plan_(plan), random_(random), loose_(plan.unplaced_items()) {}

  SheetTask select(int most_sheets) {
    const std::vector<int> free = candidates();
    if (!loose_.empty() && (free.empty() || random_.chance(sheet_tuning::filling_rate))) {
      choose_loose_parts();
    } else if (!free.empty()) {
      material_ = material_of(problem_, sheet_at(free[0]));
      const bool exchanges =
          problem_.bin_count() > 1 && random_.chance(sheet_tuning::exchange_rate) && choose_exchange();
      if (!exchanges) choose_donor();
    }
    choose_receivers(most_sheets);

    // The first chosen is the first to be emptied, and fresh stock is the last.
    std::ranges::reverse(chosen_);
    for (const int sheet : chosen_) task_.sheets.push_back(sheet_at(sheet));
    task_.loan = plan_.lend(chosen_);
    return std::move(task_);
  }

 private:
  const PackedBin& sheet_at(int place) const { return plan_.sheets()[place].packed; }
  double room_of(int bin) const { return in_whole_amounts(problem_.bins[bin].shape.area); }

  /// The free sheets that suit the material and are not yet chosen, in random order.
  std::vector<int> candidates() {
    std::vector<int> sheets = indices(plan_.sheets().size());
    std::erase_if(sheets, [&](int sheet) {
      return plan_.sheets()[sheet].tasks > 0 || !compatible(material_, material_of(problem_, sheet_at(sheet))) ||
             std::ranges::count(chosen_, sheet) > 0;
    });
    random_.shuffle(sheets);
    return sheets;
  }

  std::vector<int> bins_in_stock() const {
    std::vector<int> bins = indices(problem_.bins.size());
    std::erase_if(bins, [&](int bin) {
      return plan_.spare_stock()[bin] == 0 || !compatible(material_, problem_.bins[bin].material) || room_of(bin) <= 0;
    });
    return bins;
  }

  void choose_loose_parts() {
    task_.raises_prices = true;
    random_.shuffle(loose_);
    material_ = problem_.items[loose_[0]].material;
    for (const int item : loose_) {
      if (count_of(task_.loose) < sheet_tuning::most_loose_parts &&
          compatible(material_, problem_.items[item].material))
        task_.loose.push_back(item);
    }
    if (const std::vector<int> bins = bins_in_stock(); !bins.empty()) task_.sheets.push_back({random_.pick(bins), {}});
  }

  /// The greater, the sooner a sheet should go: the last of an ordered list, and the dearest for what it holds.
  std::pair<int, double> urgency_of(const PackedBin& sheet) const {
    return {problem_.ordered ? sheet.bin : 0,
            static_cast<double>(problem_.bins[sheet.bin].cost) / in_whole_amounts(area_of(problem_, sheet))};
  }

  void choose_donor() {
    std::vector<int> sheets = candidates();
    const bool is_any = random_.chance(sheet_tuning::other_donor_rate);
    if (is_any) sheets.resize(std::min<std::size_t>(sheets.size(), 2));
    chosen_ = {std::ranges::max(sheets, {}, [&](int sheet) { return urgency_of(sheet_at(sheet)); })};
    const auto is_a_better_donor = [&](const SharedPlan::Sheet& sheet) {
      return sheet.tasks > 0 && urgency_of(sheet.packed) > urgency_of(sheet_at(chosen_[0]));
    };
    task_.raises_prices = !is_any && std::ranges::none_of(plan_.sheets(), is_a_better_donor);
  }

  /// One or two fresh sheets, and donors that cost more and whose parts those might hold.
  bool choose_exchange() {
    std::vector<int> bins = bins_in_stock();
    if (problem_.ordered) {
      // A skipped sheet is paid for already.
      int last_bin = 0;
      for (const SharedPlan::Sheet& sheet : plan_.sheets()) last_bin = std::max(last_bin, sheet.packed.bin);
      std::erase_if(bins, [&](int bin) { return bin >= last_bin; });
      if (!bins.empty()) task_.sheets.push_back({random_.pick(bins), {}});
      return false;
    }
    std::vector<int> sheets = candidates();
    for (int draw = 0; draw < sheet_tuning::exchanges_drawn && !bins.empty(); ++draw) {
      Packing fresh{{random_.pick(bins), {}}};
      if (const int bin = random_.pick(bins);
          random_.chance(0.5) && (bin != fresh[0].bin || plan_.spare_stock()[bin] > 1))
        fresh.push_back({bin, {}});
      Amount saving = 0;
      double room = 0;
      for (const PackedBin& sheet : fresh) {
        saving -= problem_.bins[sheet.bin].cost;
        room += sheet_tuning::most_fill_after_exchange * room_of(sheet.bin);
      }
      int donors = 0;
      for (; donors < count_of(sheets) && saving <= 0 && room >= 0; ++donors) {
        std::swap(sheets[donors], sheets[random_.between(donors, count_of(sheets) - 1)]);
        saving += problem_.bins[sheet_at(sheets[donors]).bin].cost;
        room -= in_whole_amounts(area_of(problem_, sheet_at(sheets[donors])));
      }
      // A sheet that costs nothing is worth having even if it takes only some of the parts.
      const bool is_free = fresh.size() == 1 && problem_.bins[fresh[0].bin].cost == 0;
      if (saving <= 0 || (room < 0 && !is_free)) continue;
      task_.sheets = std::move(fresh);
      chosen_.assign(sheets.begin(), sheets.begin() + donors);
      return true;
    }
    return false;
  }

  /// At random, but those with more room are likelier. They follow the donors by falling urgency.
  void choose_receivers(int most_sheets) {
    const int donors = count_of(chosen_);
    std::vector<double> draws;
    for (const SharedPlan::Sheet& sheet : plan_.sheets())
      draws.push_back((1 - fill_of(problem_, sheet.packed)) * random_.uniform());
    int parts = 0;
    for (const int sheet : by_decreasing(candidates(), [&](int index) { return draws[index]; })) {
      if (count_of(chosen_) >= most_sheets || parts >= sheet_tuning::parts_in_a_task) break;
      chosen_.push_back(sheet);
      parts += std::min(count_of(sheet_at(sheet).placed), nesting::tuning::most_moving_parts);
    }
    std::ranges::stable_sort(chosen_.begin() + donors, chosen_.end(), std::greater{},
                             [&](int sheet) { return urgency_of(sheet_at(sheet)); });
  }

  const Problem& problem_;
  SharedPlan& plan_;
  Random& random_;
  std::vector<int> loose_;
  int material_ = any_material;
  std::vector<int> chosen_;  // of the plan's sheets
  SheetTask task_;
};

}  // namespace

SheetTask select_subproblem(const Problem& problem, SharedPlan& plan, int most_sheets, Random& random) {
  return SheetSelector(problem, plan, random).select(most_sheets);
}

}  // namespace hyperpack::nest
