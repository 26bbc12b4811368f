#include "algorithms/placement/nesting/trader.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/guests.hpp"
#include "algorithms/placement/nesting/sheet_fitter.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {
namespace {

class Trader {
 public:
  Trader(Forms& forms, Trading& task, Random& random, Effort& effort)
      : forms_(forms),
        problem_(forms.problem()),
        task_(task),
        effort_(effort),
        random_(random),
        fitter_(forms, random_, effort),
        prices_(problem_.items.size(), 1) {
    for (const auto& [item, price] : task.prices) prices_[item] = price;
    for (const PackedBin& sheet : task.sheets)
      holders_.push_back({{forms, sheet, std::numeric_limits<Coord>::max(), random_}});
    if (is_filling()) {
      // The loose parts lie on a sheet of no account, which takes any part back.
      holders_.push_back({{forms, {}, 0, random_}});
      for (const int item : task.loose) holders_.back().region.parts.push_back({item});
    }
    for (Holder& holder : holders_) holder.area = area_in_units(forms_, holder.region.parts);
    donor_ = count_of(holders_) - 1;
  }

  void run(std::int64_t last_move) {
    std::vector<Holder> fullest = holders_;
    if (donor_ > 1 && !is_filling() && random_.chance(tuning::squeeze_rate)) squeeze();
    int idle_draws = 0;
    while (find_donor() && idle_draws < tuning::most_idle_draws && effort_.spent() < last_move &&
           !effort_.exhausted()) {
      effort_.spend();
      const std::optional<Trade> trade = choose_trade();
      idle_draws = trade ? 0 : idle_draws + 1;
      const bool is_made = trade && try_trade(*trade);
      // Prices that rise lead through plans that place less.
      if (is_made && is_filling() && (!task_.raises_prices || holders_.back().area <= fullest.back().area))
        fullest = holders_;
      if (task_.raises_prices) raise_prices();
    }
    if (is_filling()) holders_ = std::move(fullest);
    write_result();
  }

 private:
  struct Holder : SheetWindow {
    double area = 0;  // of the moving parts
    bool is_valid = true;
    int version = 0;
  };

  /// Up to two of a holder's parts, by their rising places in it.
  struct Chosen {
    std::array<int, 2> places{};
    int count = 0;

    std::span<const int> all() const { return std::span(places).first(count); }
  };

  struct Trade {
    int receiver = 0;
    Chosen given;  // by the donor
    Chosen returned;
    double odds = 0;        // of fitting the receiver, from 0 to 1
    std::uint64_t key = 0;  // the same for the same types and the same receiver, until that changes
  };

  bool is_filling() const { return !task_.loose.empty(); }

  bool find_donor() {
    const auto is_empty = [](const Holder& holder) { return holder.region.parts.empty() && holder.rest.empty(); };
    while (donor_ > 0 && !is_filling() && is_empty(holders_[donor_])) --donor_;
    return donor_ > 0 && !holders_[donor_].region.parts.empty();
  }

  Chosen draw_parts(const Holder& holder, int count) {
    const int parts = count_of(holder.region.parts);
    Chosen chosen{{}, std::min(count, parts)};
    if (chosen.count > 0) chosen.places[0] = random_.below(parts);
    if (chosen.count > 1) {
      chosen.places[1] = (chosen.places[0] + 1 + random_.below(parts - 1)) % parts;
      std::ranges::sort(chosen.places);
    }
    return chosen;
  }

  /// Of some random trades, the one whose gain in priced area, times its odds, is greatest.
  std::optional<Trade> choose_trade() {
    std::optional<Trade> best;
    double most = 0;
    for (int draw = 0; draw < tuning::trades_drawn; ++draw) {
      Trade trade{random_.below(donor_)};
      const Holder& receiver = holders_[trade.receiver];
      trade.given = draw_parts(holders_[donor_], random_.chance(tuning::pair_rate) ? 2 : 1);
      trade.returned = draw_parts(receiver, random_.below(3));
      trade.key = scramble(scramble(trade.receiver) + receiver.version);
      double area = receiver.area;
      double gain = 0;
      const auto count = [&](const Holder& holder, const Chosen& chosen, int sign) {
        for (const int place : chosen.all()) {
          const int item = holder.region.parts[place].item;
          const double own = sign * forms_.area_of(item);
          area += own;
          gain += own * prices_[item];
          trade.key += sign * scramble(forms_.is_host(item) ? ~item : problem_.items[item].type);
        }
      };
      count(holders_[donor_], trade.given, 1);
      count(receiver, trade.returned, -1);
      const bool changes_nothing = trade.key == scramble(scramble(trade.receiver) + receiver.version);
      if (gain <= most || changes_nothing || area > receiver.room * (1 + 1e-9)) continue;
      trade.odds = 1 / (1 + std::exp((area / receiver.room - task_.even_fill) / tuning::fill_spread));
      const auto doubt = doubts_.find(trade.key);
      const double promise = gain * trade.odds * (doubt == doubts_.end() ? 1 : doubt->second);
      if (promise > most) std::tie(most, best) = std::pair(promise, trade);
    }
    return best;
  }

  static std::vector<int> take(Region& region, const Chosen& chosen) {
    std::vector<int> items;
    for (int index = chosen.count - 1; index >= 0; --index) {
      items.push_back(region.parts[chosen.places[index]].item);
      swap_remove(region.parts, chosen.places[index]);
    }
    return items;
  }

  /// Narrows `material` to that of the parts and items; false if they hold another.
  bool agree(int& material, const std::vector<Placed>& parts, const std::vector<int>& items = {}) const {
    const auto joins = [&](int item) {
      if (material == any_material) material = problem_.items[item].material;
      return compatible(material, problem_.items[item].material);
    };
    return std::ranges::all_of(parts, joins, &Placed::item) && std::ranges::all_of(items, joins);
  }

  bool try_trade(const Trade& trade) {
    doubts_.try_emplace(trade.key, 1).first->second *= tuning::doubt_after_failure;
    Holder& receiver = holders_[trade.receiver];
    Holder& donor = holders_[donor_];
    Region fuller = receiver.region;
    Region lighter = donor.region;
    const std::vector<int> given = take(lighter, trade.given);
    const std::vector<int> returned = take(fuller, trade.returned);
    if (int material = receiver.material; !agree(material, fuller.parts, given)) return false;
    if (int material = donor.material; !is_filling() && !agree(material, lighter.parts, returned)) return false;

    const bool fits = fitter_.add(fuller, given);
    task_.even_fill = std::clamp(task_.even_fill + tuning::learning_rate * ((fits ? 1 : 0) - trade.odds), 0., 1.);
    if (!fits) return false;
    if (is_filling()) {
      for (const int item : returned) lighter.parts.push_back({item});
    } else if (!fitter_.add(lighter, returned)) {
      return false;
    }
    const bool disturbs_donor = !is_filling() && !returned.empty();
    if (!check_if_small(fuller) || (disturbs_donor && !check_if_small(lighter))) return false;
    replace(receiver, std::move(fuller), true);
    replace(donor, std::move(lighter), disturbs_donor);
    return true;
  }

  /// Tries all the donor's parts at once on all the receivers, among which any part may then move.
  void squeeze() {
    std::vector<Region> regions;
    double room = 0;
    int material = any_material;
    for (const Holder& holder : holders_) {
      if (!holder.rest.empty() || !compatible(material, holder.material)) return;
      material = std::max(material, holder.material);
      if (!agree(material, holder.region.parts)) return;
      room -= holder.area;
      if (&holder == &holders_[donor_]) continue;
      room += holder.room;
      regions.push_back(holder.region);
    }
    if (room < 0 || !fitter_.add(regions, items_of(holders_[donor_].sheet()), tuning::squeeze_passes)) return;
    if (!std::ranges::all_of(regions, [&](Region& region) { return check_if_small(region); })) return;
    for (int index = 0; index < donor_; ++index) replace(holders_[index], std::move(regions[index]), true);
    holders_[donor_].region.parts.clear();
  }

  static bool is_small(const Region& region) { return count_of(region.parts) <= tuning::most_parts_legalised_at_once; }
  bool check_if_small(Region& region) { return !is_small(region) || fitter_.make_valid(region); }

  void replace(Holder& holder, Region region, bool is_disturbed) {
    if (is_disturbed) holder.is_valid = is_small(region);
    holder.area = area_in_units(forms_, region.parts);
    holder.region = std::move(region);
    ++holder.version;
  }

  /// A part that stays with the donor comes to count for more, until it displaces one that is easier to place.
  void raise_prices() {
    const std::vector<Placed>& parts = holders_[donor_].region.parts;
    for (const Placed& placed : parts) {
      double& price = prices_[placed.item];
      price = std::min(price + tuning::price_growth / count_of(parts), tuning::most_price);
    }
  }

  /// The sheets stay as they came unless all are valid.
  void write_result() {
    task_.prices.clear();
    for (const Holder& holder : holders_) {
      for (const Placed& placed : holder.region.parts) {
        const double excess = (prices_[placed.item] - 1) * tuning::price_decay;
        if (excess > 0) task_.prices.emplace_back(placed.item, 1 + excess);
      }
    }
    for (Holder& holder : std::span(holders_).first(task_.sheets.size())) {
      Region tidied = holder.region;
      if (holder.version > 0 && fitter_.finish(tidied)) {
        holder.region = std::move(tidied);
      } else if (!holder.is_valid) {
        return;
      }
    }

    for (int index = 0; index < count_of(task_.sheets); ++index) {
      PackedBin sheet = holders_[index].sheet();
      if (area_in_units(forms_, sheet.placed) > (1 + 1e-12) * area_in_units(forms_, task_.sheets[index].placed))
        task_.gainers.push_back(index);
      task_.sheets[index] = std::move(sheet);
    }
    if (is_filling()) task_.loose = items_of(holders_.back().sheet());
  }

  const Forms& forms_;
  const Problem& problem_;
  Trading& task_;
  Effort& effort_;
  Random& random_;
  SheetFitter fitter_;
  std::vector<double> prices_;   // for each item
  std::vector<Holder> holders_;  // the receivers, the donor, and those that have been emptied
  int donor_ = 0;
  std::map<std::uint64_t, double> doubts_;  // by the keys of the trades that were tried
};

}  // namespace

void trade_parts(Forms& forms, Trading& trading, std::int64_t moves, Random& random, Effort& effort) {
  if (trading.sheets.empty()) return;
  const Guests guests(forms, trading.sheets, random);
  Trader(forms, trading, random, effort).run(effort.spent() + moves);
  guests.put_back(trading.sheets);
  guests.add_to(trading.loose);
}

}  // namespace hyperpack::nesting
