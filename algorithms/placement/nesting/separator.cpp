#include "algorithms/placement/nesting/separator.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {

Separator::Separator(Layout& layout, Random& random, Effort& effort)
    : layout_(layout),
      random_(random),
      effort_(effort),
      descent_(layout, random),
      sampler_(layout, random),
      weights_(static_cast<std::size_t>(layout.part_count()) * layout.body_count(), 1),
      ones_(layout.body_count(), 1),
      thresholds_(layout.part_count()) {}

double Separator::separate(Patience patience) {
  reset_weights();
  Best best{layout_.total_overlap(), layout_.poses()};
  int strikes = 0;
  while (strikes < patience.rounds && best.overlap > 0 && !effort_.exhausted()) {
    const double at_start = best.overlap;
    make_passes(patience.passes, Reach::swaps, best);
    if (best.overlap == 0) return 0;

    // High weights keep parts jumping, so the best layout of a round is seldom at rest.
    if (patience.passes > tuning::least_passes_for_sliding) {
      layout_.set_poses(best.poses);
      reset_weights();
      make_passes(tuning::sliding_passes, Reach::slides, best);
      if (best.overlap == 0) return 0;
    }

    // A round that got somewhere earns all its patience back.
    strikes = best.overlap < tuning::progress * at_start ? 0 : strikes + 1;
    layout_.set_poses(best.poses);
    best.overlap = layout_.total_overlap();
  }
  return best.overlap;
}

/// Passes over the overlapping parts, until none is left or so many in a row have made no progress.
void Separator::make_passes(int patience, Reach reach, Best& best) {
  int idle_passes = 0;
  while (idle_passes < patience && !effort_.exhausted()) {
    for (const int part : overlapping_parts()) {
      if (!layout_.overlaps(part).empty() && !effort_.exhausted(tuning::moves_between_clock_reads)) move(part, reach);
    }

    const double overlap = layout_.total_overlap();
    idle_passes = overlap < tuning::progress * best.overlap ? 0 : idle_passes + 1;
    if (overlap < best.overlap) best = {overlap, layout_.poses()};
    if (overlap == 0) return;
    update_weights();
  }
}

const std::vector<int>& Separator::overlapping_parts() {
  order_.clear();
  for (int part = 0; part < layout_.part_count(); ++part) {
    if (!layout_.overlaps(part).empty()) order_.push_back(part);
  }
  random_.shuffle(order_);
  return order_;
}

void Separator::settle(int part) {
  const Pose& now = layout_.pose(part);
  const std::vector<FormPtr>& forms = *layout_.member(part).forms;
  const int first = random_.below(count_of(forms));

  Candidate best;
  for (int index = 0; index < std::min<int>(tuning::turns_in_a_swap, count_of(forms)); ++index) {
    const FormPtr& form = forms[(first + index) % forms.size()];
    if (!layout_.fits(*form, now.region)) continue;
    const auto step = static_cast<float>(tuning::settling_step * form->size);
    const Candidate found = descent_.run(part, {&form, now.region, now.position}, step, ones_.data(), best.cost);
    if (found.cost < best.cost) best = found;
  }
  if (best.form != nullptr) layout_.move(part, {*best.form, best.region, best.position});
}

/// To the cheapest place of those in reach, or at a slightly different angle there. After a swap it returns no cost.
float Separator::move(int part, Reach reach) {
  effort_.spend();
  const Pose& now = layout_.pose(part);
  const float* weights = weights_of(part);
  const float size = now.form->size;

  const double spread = 1 + tuning::step_spread * random_.uniform() * random_.uniform();
  const auto near_step = static_cast<float>(size * tuning::first_step * spread);
  Candidate best = descent_.run(part, {&now.form, now.region, now.position}, near_step, weights, Candidate().cost);

  if (best.cost > 0 && reach != Reach::slides && best.cost >= thresholds_[part]) {
    if (reach == Reach::swaps && random_.chance(tuning::swap_rate) && try_swap(part, best.cost)) return 0;
    try_gaps(part, best);
  } else if (best.cost > 0) {
    thresholds_[part] *= static_cast<float>(tuning::threshold_decay);
  }

  FormPtr turned;
  if (best.cost > 0) try_turning(part, best, turned);

  const bool has_moved = best.position != now.position || *best.form != now.form || best.region != now.region;
  if (has_moved) layout_.move(part, {*best.form, best.region, best.position});
  return best.cost;
}

/// The two are costed apart, so they may come to overlap each other.
bool Separator::try_swap(int part, float cost) {
  const auto swap = sampler_.sample_swap(part, ones_.data());
  if (!swap) return false;
  const int partner = swap->partner;
  for (const auto [other, overlap] : layout_.overlaps(partner))
    cost += other == part ? 0 : overlap * weights_of(partner)[other];
  const auto to_beat = static_cast<float>(tuning::swap_margin * cost);

  const auto slide = [&](int mover, int gone, const Candidate& start, float most) {
    float* weights = weights_of(mover);
    const float weight = std::exchange(weights[gone], 0);
    const auto step = static_cast<float>(tuning::far_step * (*start.form)->size);
    const Candidate found = descent_.run(mover, start, step, weights, most);
    weights[gone] = weight;
    return found;
  };
  const Candidate own = slide(part, partner, swap->own, to_beat);
  if (own.cost >= to_beat) return false;
  const Candidate partners = slide(partner, part, swap->partners, to_beat - own.cost);
  if (own.cost + partners.cost >= to_beat) return false;

  layout_.move(part, {*own.form, own.region, own.position});
  layout_.move(partner, {*partners.form, partners.region, partners.position});
  thresholds_[part] = thresholds_[partner] = 0;
  return true;
}

/// Sampling is most of a move's work. Where it fails, it is not tried again until the part's cost has grown.
void Separator::try_gaps(int part, Candidate& best) {
  const float* weights = weights_of(part);
  const double size = layout_.pose(part).form->size;
  const auto step = static_cast<float>(tuning::far_step * std::max(size, 4 * layout_.cell_size()));

  Candidate cheapest;
  for (const Candidate& start : sampler_.sample(part, weights)) {
    const Candidate found = descent_.run(part, start, step, weights, std::min(best.cost, cheapest.cost));
    if (found.cost < cheapest.cost) cheapest = found;
    if (cheapest.cost == 0) break;
  }

  const bool has_failed = cheapest.form != nullptr && cheapest.cost >= best.cost;
  thresholds_[part] = has_failed ? static_cast<float>(tuning::sampling_threshold * cheapest.cost) : 0;
  if (cheapest.cost < best.cost) best = cheapest;
}

/// Where the part turns finely, at times tries a slightly different one. If that is better, `turned` owns its form.
void Separator::try_turning(int part, Candidate& best, FormPtr& turned) {
  Forms& forms = layout_.forms();
  const int type = forms.problem().items[layout_.member(part).item].type;
  const ItemType& rules = forms.problem().types[type];
  if (!rules.turns_finely() || forms.is_host(layout_.member(part).item) || !random_.chance(tuning::turn_rate)) return;

  // A long part swings further at its ends, and so turns less.
  const Form& form = **best.form;
  const double change =
      tuning::largest_turn * std::pow(tuning::least_turn_share, random_.uniform()) * form.size / form.diameter;
  const double degrees = rules.degrees_of(form.turn) + (random_.chance(0.5) ? change : -change);
  const auto draft =
      std::make_shared<Form>(forms.draft(type, rules.nearest_turn(degrees, rules.is_mirrored(form.turn))));
  if (!layout_.fits(*draft, best.region)) return;

  turned = draft;
  const auto step = static_cast<float>(tuning::first_step * form.size);
  const Candidate found = descent_.run(part, {&turned, best.region, best.position}, step, weights_of(part), best.cost);
  if (found.cost >= best.cost) return;
  turned = forms.finish(std::move(*draft));
  best = found;
}

/// Overlapping pairs get dearer, the worst ones fastest, and the others drift back to 1.
void Separator::update_weights() {
  float worst = 0;
  for (int part = 0; part < layout_.part_count(); ++part) {
    for (const Layout::Overlap& overlap : layout_.overlaps(part)) worst = std::max(worst, overlap.cost);
  }

  // Every raised weight decays below, so a growing one is divided by the decay first.
  const auto decay = static_cast<float>(tuning::weight_decay);
  for (int part = 0; part < layout_.part_count(); ++part) {
    for (const auto [other, cost] : layout_.overlaps(part)) {
      if (other < part) continue;
      const float weight = weights_of(part)[other];
      if (weight == 1) raised_.emplace_back(part, other);
      const auto growth =
          static_cast<float>(tuning::least_growth + (tuning::most_growth - tuning::least_growth) * cost / worst);
      set_weight(part, other, std::min<float>(weight * growth / decay, tuning::most_weight));
    }
  }

  std::erase_if(raised_, [&](std::pair<int, int> pair) {
    const float weight = std::max(weights_of(pair.first)[pair.second] * decay, 1.0F);
    set_weight(pair.first, pair.second, weight);
    return weight == 1;
  });
}

void Separator::reset_weights() {
  for (const auto& [part, other] : raised_) set_weight(part, other, 1);
  raised_.clear();
}

void Separator::set_weight(int part, int other, float weight) {
  assert(weight >= 1);
  weights_of(part)[other] = weight;
  if (other < layout_.part_count()) weights_of(other)[part] = weight;
}

}  // namespace hyperpack::nesting
