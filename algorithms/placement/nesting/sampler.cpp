#include "algorithms/placement/nesting/sampler.hpp"

#include <algorithm>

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
    const Raster& raster = layout_.raster(region);
    const Spot spot = spot_for(form, region);
    const Cell here = raster.cell_of(now.position);
    const int reach = 1 + static_cast<int>(tuning::near_reach * form->diameter / layout_.cell_size());
    const Cell low = is_near ? Cell{here.x - reach, here.y - reach} : raster.cell_of(layout_.walls(region).low);
    const Cell high = is_near ? Cell{here.x + reach, here.y + reach} : raster.cell_of(layout_.walls(region).high);
    const auto draw = [&] {
      const std::uint64_t bits = random_.next();
      return Cell{low.x + static_cast<int>((bits >> 32U) * (high.x - low.x + 1) >> 32U),
                  low.y + static_cast<int>((bits & 0xFFFFFFFFU) * (high.y - low.y + 1) >> 32U)};
    };
    for (int sample = 0; sample < tuning::samples_in_a_batch; ++sample) {
      Cell cell = draw();
      if (!is_near) {
        // Put one of the part's own cells on an empty one.
        for (int tries = 1; tries < tuning::draws_for_a_gap && !raster.is_empty(cell); ++tries) cell = draw();
        const Cell probe = random_.pick(form->footprint.probes);
        cell = {cell.x - probe.x, cell.y - probe.y};
      }
      consider(spot, cell);
    }
  }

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
