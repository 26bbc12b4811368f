#include "algorithms/placement/nesting/sheet_fitter.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/legaliser.hpp"
#include "algorithms/placement/nesting/tidier.hpp"
#include "algorithms/placement/nesting/tuning.hpp"

namespace hyperpack::nesting {

bool SheetFitter::add(std::vector<Region>& regions, const std::vector<int>& items, int passes) {
  for (const int item : items) {
    std::vector<int> order = indices(regions.size());
    random_.shuffle(order);
    if (std::ranges::none_of(order, [&](int region) { return drop_anywhere(regions[region], item); })) return false;
  }
  Layout layout(forms_, regions);
  // A newcomer seeks a gap first, or it would drive out the parts that it fell on.
  Sampler sampler(layout, random_);
  const std::vector<float> weights(layout.body_count(), 1);
  for (int part = 0; part < layout.part_count(); ++part) {
    if (layout.overlaps(part).empty() || std::ranges::count(items, layout.member(part).item) == 0) continue;
    const std::vector<Candidate>& gaps = sampler.sample(part, weights.data());
    if (gaps.empty()) continue;
    Pose pose{*gaps[0].form, gaps[0].region, gaps[0].position};
    if (layout.bring_within_walls(part, pose)) layout.move(part, std::move(pose));
  }
  // Most tries fail, so only those that come close get more patience.
  Separator separator(layout, random_, effort_);
  double close = tuning::close_overlap * std::pow(forms_.usual_size() + in_units(forms_.problem().kerf), 2);
  for (int stage = 1;; ++stage, passes *= tuning::patience_growth, close *= tuning::closeness_shrink) {
    const double overlap = separator.separate({passes, 1});
    if (overlap == 0) break;
    if (overlap > close || stage == tuning::stages) return false;
  }
  for (Region& region : regions) region.parts.clear();
  for (int part = 0; part < layout.part_count(); ++part)
    regions[layout.pose(part).region].parts.push_back(Forms::placed_at(layout.member(part).item, layout.pose(part)));
  return true;
}

bool SheetFitter::add(Region& region, const std::vector<int>& items) {
  if (items.empty()) return true;
  const int passes = (tuning::least_passes + count_of(region.parts) / tuning::parts_for_a_pass) *
                     (random_.chance(tuning::long_try_rate) ? tuning::long_try_factor : 1);
  std::vector<Region> regions{std::move(region)};
  const bool fits = add(regions, items, passes);
  region = std::move(regions[0]);
  return fits;
}

bool SheetFitter::make_valid(Region& region) {
  auto legal = legalise(Layout(forms_, {region}), 0);
  if (legal) region.parts = std::move(legal->placed);
  return legal.has_value();
}

bool SheetFitter::finish(Region& region) {
  Layout layout(forms_, {region});
  tidy(layout, random_);
  auto legal = legalise(layout, 0, {.pulls_left = true});
  if (legal) region.parts = std::move(legal->placed);
  return legal || make_valid(region);
}

/// False if the item is too large for the walls in every sampled turn.
bool SheetFitter::drop_anywhere(Region& region, int item) {
  constexpr double rounding = 1e-13;  // of a diameter
  const std::vector<FormPtr>& turns = forms_.sampled_for(item);
  const int first = random_.below(count_of(turns));
  for (int index = 0; index < count_of(turns); ++index) {
    const FormPtr& form = turns[(first + index) % turns.size()];
    const Vec slack = region.walls.size() - form->extent.size();
    if (std::min(slack.x, slack.y) <= -rounding * form->diameter) continue;
    const Vec corner = region.walls.low + Vec{random_.uniform() * slack.x, random_.uniform() * slack.y};
    region.parts.push_back(Forms::placed_at(item, {form, 0, corner - form->extent.low}));
    return true;
  }
  return false;
}

}  // namespace hyperpack::nesting
