#include "algorithms/placement/nesting/separator.hpp"

#include <algorithm>
#include <cassert>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {

Separator::Separator(Layout& layout, Random& random, Effort& effort)
    : layout_(layout),
      random_(random),
      effort_(effort),
      descent_(layout, random),
      sampler_(layout, random),
      weights_(static_cast<std::size_t>(layout.part_count()) * layout.body_count(), 1) {}

double Separator::separate(Patience patience) {
  for (const auto& [part, other] : raised_) set_weight(part, other, 1);
  raised_.clear();
  Best best{layout_.total_overlap(), layout_.poses()};
  int strikes = 0;
  while (strikes < patience.rounds && best.overlap > 0 && !effort_.exhausted()) {
    const double at_start = best.overlap;
    make_passes(patience.passes, best);
    if (best.overlap == 0) return 0;

    // A round that got somewhere earns all its patience back.
    strikes = best.overlap < tuning::progress * at_start ? 0 : strikes + 1;
    layout_.set_poses(best.poses);
    best.overlap = layout_.total_overlap();
  }
  return best.overlap;
}

/// One round: passes over the overlapping parts, until none is left or so many in a row have made no progress.
void Separator::make_passes(int patience, Best& best) {
  int idle_passes = 0;
  while (idle_passes < patience && !effort_.exhausted()) {
    move_overlapping_parts();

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

void Separator::move_overlapping_parts() {
  for (const int part : overlapping_parts()) {
    if (!layout_.overlaps(part).empty() && !effort_.exhausted(tuning::moves_between_clock_reads)) move(part);
  }
}

/// To the cheapest of three kinds of place: near where it lies, in a gap anywhere, and at a slightly different angle.
float Separator::move(int part) {
  effort_.spend();
  const Pose& now = layout_.pose(part);
  const float* weights = weights_of(part);
  const float size = now.form->size;

  const double spread = 1 + tuning::step_spread * random_.uniform() * random_.uniform();
  const auto near_step = static_cast<float>(size * tuning::first_step * spread);
  Candidate best = descent_.run(part, {&now.form, now.region, now.position}, near_step, weights, Candidate().cost);

  if (best.cost > 0) {
    const auto far_step = static_cast<float>(tuning::far_step * std::max<double>(size, 4 * layout_.cell_size()));
    for (const Candidate& start : sampler_.sample(part, weights)) {
      const Candidate found = descent_.run(part, start, far_step, weights, best.cost);
      if (found.cost < best.cost) best = found;
      if (best.cost == 0) break;
    }
  }

  FormPtr turned;
  if (best.cost > 0) try_turning(part, best, turned);

  const bool has_moved = best.position != now.position || *best.form != now.form || best.region != now.region;
  if (has_moved) layout_.move(part, {*best.form, best.region, best.position});
  return best.cost;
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

void Separator::set_weight(int part, int other, float weight) {
  assert(weight >= 1);
  weights_of(part)[other] = weight;
  if (other < layout_.part_count()) weights_of(other)[part] = weight;
}

}  // namespace hyperpack::nesting
