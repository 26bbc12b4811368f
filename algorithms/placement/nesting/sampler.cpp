#include "algorithms/placement/nesting/sampler.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {

const std::vector<Candidate>& Sampler::sample(int part, const float* weights) {
  const Pose& now = layout_.pose(part);
  const std::vector<FormPtr>& forms = *layout_.member(part).forms;
  set_prices(part, weights);
  spots_.clear();
  for (int batch = 0; batch < tuning::sample_batches; ++batch) {
    // Near places come last: where a slight overlap costs nothing on the raster, they would win every tie.
    const bool is_near = batch >= tuning::sample_batches - tuning::near_batches;
    const int region = is_near ? now.region : random_.below(layout_.region_count());
    const FormPtr& form = random_.pick(forms);
    if (!layout_.fits(*form, region)) continue;
    if (is_near) draw_near(form, region, now.position);
    if (!is_near) draw_in_gaps(form, region);
  }
  return best_spots(now);
}

const std::vector<Candidate>& Sampler::sample_instead(int part, const std::vector<const FormPtr*>& forms,
                                                      const float* weights) {
  const Pose& now = layout_.pose(part);
  set_prices(part, weights);
  spots_.clear();
  const auto middle_of = [](const Form& form) { return (form.extent.low + form.extent.high) * 0.5; };
  for (const FormPtr* form : forms) {
    if (layout_.fits(**form, now.region))
      draw_near(*form, now.region, now.position + middle_of(*now.form) - middle_of(**form));
  }
  return best_spots(now);
}

const std::vector<Candidate>& Sampler::sample_gaps(int vacancy, const std::vector<const FormPtr*>& forms,
                                                   const float* weights) {
  set_prices(vacancy, weights);
  spots_.clear();
  for (const FormPtr* form : forms) {
    const int region = random_.below(layout_.region_count());
    if (layout_.fits(**form, region)) draw_in_gaps(*form, region);
  }
  return best_spots({});
}

std::optional<Sampler::Swap> Sampler::sample_swap(int part, const float* weights) {
  const Pose& now = layout_.pose(part);
  set_prices(part, weights);

  std::optional<Swap> best;
  float least = Candidate().cost;
  for (int draw = 0; draw < tuning::partners_drawn; ++draw) {
    const int partner = random_.below(layout_.part_count());
    if (layout_.is_vacant(partner) || layout_.member(partner).forms == layout_.member(part).forms) continue;
    const Pose& there = layout_.pose(partner);
    const auto [smaller, larger] = std::minmax(now.form->size, there.form->size);
    if (larger > tuning::most_size_ratio * smaller) continue;

    const float price = std::exchange(prices_[partner + 1], 0);
    const Swap swap{partner, best_turn_at(part, there), best_turn_at(partner, now)};
    prices_[partner + 1] = price;
    if (const float cost = swap.own.cost + swap.partners.cost; cost < least)
      std::tie(least, best) = std::pair(cost, swap);
  }
  return best;
}

/// Its cost is infinite if no turn that was tried fits the region.
Candidate Sampler::best_turn_at(int part, const Pose& place) {
  const std::vector<FormPtr>& forms = *layout_.member(part).forms;
  const Raster& raster = layout_.raster(place.region);
  const int first = random_.below(count_of(forms));

  Candidate best;
  for (int index = 0; index < std::min<int>(tuning::turns_in_a_swap, count_of(forms)); ++index) {
    const FormPtr& form = forms[(first + index) % forms.size()];
    if (!layout_.fits(*form, place.region)) continue;
    const Vec position = layout_.range_of(*form, place.region).clamp(place.position);
    const float price = raster.price(form->footprint, raster.cell_of(position), prices_);
    if (const float cost = price * form->weight * form->size * form->size; cost < best.cost)
      best = {&form, place.region, position, cost};
  }
  return best;
}

Cell Sampler::draw_cell(Cell low, Cell high) {
  const std::uint64_t bits = random_.next();
  return {low.x + static_cast<int>((bits >> 32U) * (high.x - low.x + 1) >> 32U),
          low.y + static_cast<int>((bits & 0xFFFFFFFFU) * (high.y - low.y + 1) >> 32U)};
}

void Sampler::draw_near(const FormPtr& form, int region, Vec position) {
  const Spot spot = spot_for(form, region);
  const Cell here = layout_.raster(region).cell_of(position);
  const int reach = 1 + static_cast<int>(tuning::near_reach * form->diameter / layout_.cell_size());
  for (int sample = 0; sample < tuning::samples_in_a_batch; ++sample)
    consider(spot, draw_cell({here.x - reach, here.y - reach}, {here.x + reach, here.y + reach}));
}

/// Puts one of the form's own cells on an empty one.
void Sampler::draw_in_gaps(const FormPtr& form, int region) {
  const Raster& raster = layout_.raster(region);
  const Spot spot = spot_for(form, region);
  const Cell low = raster.cell_of(layout_.walls(region).low);
  const Cell high = raster.cell_of(layout_.walls(region).high);
  for (int sample = 0; sample < tuning::samples_in_a_batch; ++sample) {
    Cell cell = draw_cell(low, high);
    for (int tries = 1; tries < tuning::draws_for_a_gap && !raster.is_empty(cell); ++tries) cell = draw_cell(low, high);
    const Cell probe = random_.pick(form->footprint.probes);
    consider(spot, {cell.x - probe.x, cell.y - probe.y});
  }
}

/// Those that differ from each other, and from where the part lies now.
const std::vector<Candidate>& Sampler::best_spots(const Pose& now) {
  candidates_.clear();
  for (Spot& spot : spots_) descend(spot);
  std::ranges::stable_sort(spots_, {}, &Spot::price);
  for (const Spot& spot : spots_) {
    const Candidate candidate{spot.form, spot.region, layout_.raster(spot.region).centre_of(spot.cell), spot.price};
    const auto is_near = [&](const Form* form, int region, Vec position) {
      return form == spot.form->get() && region == spot.region &&
             norm(position - candidate.position) < tuning::distinct_cells * layout_.cell_size();
    };
    const auto is_like = [&](const Candidate& other) {
      return is_near(other.form->get(), other.region, other.position);
    };
    if (is_near(now.form.get(), now.region, now.position) || std::ranges::any_of(candidates_, is_like)) continue;
    if (count_of(candidates_) < tuning::descents) candidates_.push_back(candidate);
  }
  return candidates_;
}

/// A probe on a body costs in step with an overlap with it.
void Sampler::set_prices(int part, const float* weights) {
  for (int body = 0; body < layout_.body_count(); ++body) {
    if (layout_.is_vacant(body)) continue;
    const Form& form = *layout_.pose(body).form;
    prices_[body + 1] = layout_.may_overlap(part, body) ? 0 : weights[body] * form.weight;
  }
  prices_[part + 1] = 0;
}

Sampler::Spot Sampler::spot_for(const FormPtr& form, int region) const {
  const Bounds range = layout_.range_of(*form, region);
  const Raster& raster = layout_.raster(region);
  return {&form, region, {}, raster.cell_of(range.low), raster.cell_of(range.high)};
}

void Sampler::consider(Spot spot, Cell cell) {
  spot.cell = {std::max(spot.low.x, std::min(cell.x, spot.high.x)),
               std::max(spot.low.y, std::min(cell.y, spot.high.y))};
  spot.price = layout_.raster(spot.region).price((*spot.form)->footprint, spot.cell, prices_);
  if (count_of(spots_) == tuning::spots_kept) {
    if (spot.price >= spots_.back().price) return;
    spots_.pop_back();
  }
  spots_.insert(std::ranges::upper_bound(spots_, spot.price, {}, &Spot::price), spot);
}

void Sampler::descend(Spot& spot) const {
  const Raster& raster = layout_.raster(spot.region);
  const Form& form = **spot.form;
  for (int step = std::max(1, static_cast<int>(tuning::first_raster_step * form.size / layout_.cell_size()));
       step > 0;) {
    const Cell from = spot.cell;
    for (const Cell cell :
         {Cell{std::max(from.x - step, spot.low.x), from.y}, Cell{std::min(from.x + step, spot.high.x), from.y},
          Cell{from.x, std::max(from.y - step, spot.low.y)}, Cell{from.x, std::min(from.y + step, spot.high.y)}}) {
      const float price = raster.price(form.footprint, cell, prices_);
      if (price < spot.price) std::tie(spot.price, spot.cell) = std::pair(price, cell);
    }
    if (spot.cell == from) step /= 2;
  }
}

}  // namespace hyperpack::nesting
