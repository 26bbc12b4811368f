#include "algorithms/placement/nesting/exchanger.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/guests.hpp"
#include "algorithms/placement/nesting/sheet_fitter.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {
namespace {

constexpr double negligible = 1e-9;  // of a usual value

/// Guided local search under a target for the value. Each valid layout raises the target above its own value, and the
/// target sinks while parts overlap, so that the search stays where it can just succeed.
class Exchanger {
 public:
  Exchanger(Forms& forms, const Region& region, const std::vector<double>& values, std::vector<int> loose,
            Random& random, Effort& effort)
      : forms_(forms),
        problem_(forms.problem()),
        values_(values),
        random_(random),
        effort_(effort),
        layout_(forms, {region}, tuning::vacancies),
        separator_(layout_, random, effort),
        descent_(layout_, random),
        sampler_(layout_, random),
        left_(std::move(loose)),
        ones_(layout_.body_count(), 1) {
    for (int type = 0; type < problem_.type_count(); ++type) {
      areas_.push_back(static_cast<double>(problem_.item_of_type(type).area));
      if (left_[type] > 0) loose_.push_back(type);
    }
    std::ranges::stable_sort(loose_, std::greater{}, [&](int type) { return rate_of(type); });
    usual_value_ = usual_value(region);
  }

  /// The parts of the most valuable layout that it met, if that gained.
  std::optional<std::vector<Placed>> run(int moves) {
    std::optional<std::vector<Placed>> best;
    double most = negligible * usual_value_;
    const std::int64_t last_move = effort_.spent() + moves;
    const double sinking =
        tuning::target_rise * usual_value_ / std::max(tuning::sinking_share * moves, tuning::least_sinking_moves);

    while (effort_.spent() < last_move && !effort_.exhausted()) {
      const std::int64_t first_move = effort_.spent();
      if (layout_.total_overlap() == 0) {
        if (value_ > most) std::tie(most, best) = std::pair(value_, parts());
        if (loose_.empty()) break;
        target_ = value_ + tuning::target_rise * usual_value_ * (0.5 + random_.uniform());
        if (!reach_target()) target_ = value_;
      }
      make_pass();
      target_ -= sinking * static_cast<double>(effort_.spent() - first_move);
    }
    if (layout_.total_overlap() == 0 && value_ > most) best = parts();
    return best;
  }

 private:
  /// A loose type at a place, in a vacancy or in place of a part.
  struct Change {
    int part = -1;
    int type = 0;
    Candidate place;
  };

  /// Some item of a loose type is no host.
  int item_of(int type) const {
    return *std::ranges::find_if_not(problem_.types[type].items, [&](int item) { return forms_.is_host(item); });
  }
  int type_of(int part) const { return problem_.items[layout_.member(part).item].type; }
  double area_of(int type) const { return areas_[type]; }
  double rate_of(int type) const { return values_[type] / area_of(type); }
  double value_of(int part) const { return layout_.is_vacant(part) ? 0 : values_[type_of(part)]; }
  /// A host carries its guests.
  bool may_give_way(int part) const { return !layout_.is_vacant(part) && !forms_.is_host(layout_.member(part).item); }

  /// The median of the parts that could be exchanged, or of the loose ones.
  double usual_value(const Region& region) const {
    double dearest = 0;
    for (const int type : loose_) dearest = std::max(dearest, values_[type]);
    std::vector<double> values;
    for (const Placed& placed : region.parts) {
      if (const double value = values_[problem_.items[placed.item].type]; value <= tuning::most_usual_value * dearest)
        values.push_back(value);
    }
    for (int index = 0; index < count_of(loose_) && count_of(values) < tuning::least_values_counted; ++index)
      values.push_back(values_[loose_[index]]);
    std::ranges::sort(values);
    return values[values.size() / 2];
  }

  std::vector<Placed> parts() const {
    std::vector<Placed> placed;
    for (int part = 0; part < layout_.part_count(); ++part) {
      if (!layout_.is_vacant(part)) placed.push_back(Forms::placed_at(layout_.member(part).item, layout_.pose(part)));
    }
    return placed;
  }

  void make_pass() {
    for (const int part : separator_.overlapping_parts()) {
      if (layout_.overlaps(part).empty() || effort_.exhausted(tuning::moves_between_clock_reads)) continue;
      const float cost = separator_.move(part);
      if (cost == 0 || !may_give_way(part)) continue;

      const double least_value = value_of(part) - (value_ - target_);
      if (least_value <= 0) {
        remove(part);
      } else if (const Change change = replacement(part, least_value, separator_.weights_of(part), cost);
                 change.place.cost < cost) {
        apply(change);
      }
    }
    take_free_gains();
    separator_.update_weights();
  }

  /// What they add is value that the overlapping parts may give up.
  void take_free_gains() {
    const auto apply_if_free = [&](const Change& change) {
      if (change.place.cost == 0) apply(change);
    };
    if (random_.chance(tuning::addition_rate)) apply_if_free(addition());

    const int part = random_.below(layout_.part_count());
    if (may_give_way(part) && layout_.overlaps(part).empty())
      apply_if_free(replacement(part, value_of(part), ones_.data()));
  }

  /// Makes the changes that overlap least for what they gain. False if there is none.
  bool reach_target() {
    while (value_ < target_ && !effort_.exhausted()) {
      const double least_gain = tuning::least_upgrade * (target_ - value_) + negligible * usual_value_;
      Change best;
      double least_price = std::numeric_limits<double>::infinity();
      for (int draw = 0; draw < tuning::changes_drawn && least_price > 0; ++draw) {
        const int part = random_.below(layout_.part_count());
        const bool replaces = draw > 0 && may_give_way(part);
        const Change change = replaces ? replacement(part, value_of(part) + least_gain, ones_.data()) : addition();
        if (change.part < 0) continue;

        const double gain = values_[change.type] - value_of(change.part);
        const double price = change.place.cost / std::min(gain, tuning::most_gain_counted * usual_value_);
        if (price < least_price) std::tie(least_price, best) = std::pair(price, change);
      }
      if (best.part < 0) return false;
      apply(best);
    }
    return true;
  }

  /// The best place of a few loose types that are worth at least so much, and not much larger for it than the part.
  Change replacement(int part, double least_value, const float* weights, float to_beat = Candidate().cost) {
    const int own = type_of(part);
    const double most_area = tuning::most_growth_in_area * area_of(own) * std::max(1.0, least_value / values_[own]);
    const bool on_defects = layout_.member(part).allow_defects;
    choices_.clear();
    for (const int type : loose_) {
      const bool is_fit = values_[type] >= least_value && area_of(type) <= most_area && type != own;
      if (is_fit && (!on_defects || problem_.item_of_type(type).allow_defects)) choices_.push_back(type);
    }
    if (choices_.empty()) return {};
    draw_forms(choices_, std::min<int>(tuning::forms_for_a_replacement, 2 * count_of(choices_)));
    return best_of(part, sampler_.sample_instead(part, drawn_forms_, weights), weights, to_beat);
  }

  Change addition() {
    int vacancy = 0;
    while (vacancy < layout_.part_count() && !layout_.is_vacant(vacancy)) ++vacancy;
    if (effort_.left() > 0) effort_.spend();  // so that a full layout ends too
    if (vacancy == layout_.part_count() || loose_.empty()) return {};
    draw_forms(loose_, tuning::forms_for_an_addition);
    return best_of(vacancy, sampler_.sample_gaps(vacancy, drawn_forms_, ones_.data()), ones_.data(), Candidate().cost);
  }

  /// Mostly of the first types.
  void draw_forms(const std::vector<int>& types, int count) {
    drawn_forms_.clear();
    drawn_types_.clear();
    for (int draw = 0; draw < count; ++draw) {
      const double chance = random_.uniform();
      const int type = types[static_cast<std::size_t>(chance * chance * count_of(types))];
      drawn_forms_.push_back(&random_.pick(forms_.sampled(type)));
      drawn_types_.push_back(type);
    }
  }

  Change best_of(int part, const std::vector<Candidate>& starts, const float* weights, float to_beat) {
    if (effort_.left() <= 0) return {};
    effort_.spend();

    Change best;
    for (const Candidate& start : starts) {
      const auto step =
          static_cast<float>(tuning::far_step * std::max<double>((*start.form)->size, 4 * layout_.cell_size()));
      const Candidate found = descent_.run(part, start, step, weights, std::min(to_beat, best.place.cost));
      if (found.cost >= best.place.cost) continue;
      best = {part, drawn_types_[std::ranges::find(drawn_forms_, start.form) - drawn_forms_.begin()], found};
      if (found.cost == 0) break;
    }
    return best;
  }

  void remove(int part) {
    const int type = type_of(part);
    value_ -= values_[type];
    layout_.remove(part);
    if (left_[type]++ > 0) return;
    const auto place =
        std::ranges::lower_bound(loose_, rate_of(type), std::greater{}, [&](int other) { return rate_of(other); });
    loose_.insert(place, type);
  }

  void apply(const Change& change) {
    if (!layout_.is_vacant(change.part)) remove(change.part);
    layout_.put(change.part, item_of(change.type), {*change.place.form, change.place.region, change.place.position});
    value_ += values_[change.type];
    if (--left_[change.type] == 0) std::erase(loose_, change.type);
  }

  Forms& forms_;
  const Problem& problem_;
  const std::vector<double>& values_;
  Random& random_;
  Effort& effort_;
  Layout layout_;
  Separator separator_;
  Descent descent_;
  Sampler sampler_;

  std::vector<double> areas_;  // of each type
  std::vector<int> left_;      // of each type
  std::vector<int> loose_;     // the types with any left, by falling value for their area
  double usual_value_ = 0;
  double value_ = 0;  // beyond that of the start
  double target_ = 0;

  std::vector<float> ones_;
  std::vector<int> choices_;
  std::vector<const FormPtr*> drawn_forms_;
  std::vector<int> drawn_types_;  // of those
};

}  // namespace

bool exchange_parts(Forms& forms, PackedBin& sheet, const std::vector<double>& values, std::vector<int> loose,
                    int moves, Random& random, Effort& effort) {
  if (std::ranges::max(loose) == 0) return false;
  Packing sheets{sheet};
  const Guests guests(forms, sheets, random);
  SheetWindow window(forms, sheets[0], std::numeric_limits<Coord>::max(), random);

  auto parts = Exchanger(forms, window.region, values, std::move(loose), random, effort).run(moves);
  if (!parts) return false;
  window.region.parts = std::move(*parts);
  if (!SheetFitter(forms, random, effort).make_valid(window.region)) return false;

  sheets[0] = window.sheet();
  guests.put_back(sheets);
  sheet = std::move(sheets[0]);
  return true;
}

}  // namespace hyperpack::nesting
