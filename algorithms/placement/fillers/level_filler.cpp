#include "algorithms/placement/fillers/level_filler.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/fillers/tuning.hpp"

namespace hyperpack::fillers {
namespace {

double value_of(const auto& levels) {
  double value = 0;
  for (const auto& level : levels) value += level.value;
  return value;
}

}  // namespace

void LevelFiller::index_pool(Size room) {
  const int stacks_wanted =
      problem_.stages < 3 ? 0 : std::min(tuning::stacks_per_type * pool_.types_left(), tuning::most_stacks);
  stacks_[0].build(pool_, room, false, stacks_wanted);
  if (!problem_.is_strip()) stacks_[1].build(pool_, room.turned(), true, stacks_wanted);
  best_rate_ = 0;
  for (int entry = 0; entry < count_of(pool_.items); ++entry) {
    if (pool_.left[entry] > 0)
      best_rate_ = std::max(best_rate_, pool_.values[entry] / real_area(pool_.items[entry]->size));
  }
}

CuttingPattern LevelFiller::fill_sheet(const std::vector<int>& bins, std::optional<int> seed, int tries) {
  const auto merit = [&](const Draft& draft) {
    const double price =
        bin_prices_.empty() ? static_cast<double>(problem_.bins[draft.bin].cost) : bin_prices_[draft.bin];
    return draft.value / (price + 1e-9);
  };
  // Half of the tries choose the bin and the direction, and the other half improve on that choice.
  Draft best;
  const int directions = problem_.first_cut ? 1 : 2;
  const int options = directions * count_of(bins);
  for (int option = 0; option < options; ++option) {
    const bool transposed = problem_.first_cut ? problem_.first_cut == Direction::vertical : option % 2 == 1;
    Draft draft = start_draft(bins[option / directions], transposed, seed);
    fill_band(draft, 0, draft.size.height, draft.seed, 0, draft.levels);
    draft.value = value_of(draft.levels);
    improve(draft, tries * count_of(draft.levels) / (2 * options));
    for (const Level& level : draft.levels) give_back(level);
    if (option == 0 || merit(draft) > merit(best)) best = std::move(draft);
  }
  for (const Level& level : best.levels) take(level);
  improve(best, tries * count_of(best.levels) / 2);
  for (const Level& level : best.levels) give_back(level);
  return pattern_of(best);
}

CuttingPattern LevelFiller::fill_level(std::optional<int> seed, int tries) {
  Draft draft = start_draft(0, false, seed);
  const auto merit = [](const Level& level) { return level.value / static_cast<double>(level.height); };
  for (int attempt = 0; attempt < tries && (attempt == 0 || !effort_.exhausted()); ++attempt) {
    const auto first = seed ? seed_stack(draft, *seed, draft.size.height) : std::nullopt;
    Coord height = first ? first->size.height : 0;
    if (!first || (attempt > 0 && random_.chance(tuning::taller_seed_level_rate)))
      height = std::max(height, draw_height(stacks_[0], draft.size));
    Level level = make_level(draft, 0, height, first);
    give_back(level);
    if (level.columns.empty() || (!draft.levels.empty() && merit(level) <= merit(draft.levels[0]))) continue;
    draft.value = level.value;
    draft.levels = {std::move(level)};
  }
  return pattern_of(draft);
}

LevelFiller::Draft LevelFiller::start_draft(int bin, bool transposed, std::optional<int> seed) const {
  const Bin& stock = problem_.bins[bin];
  Draft draft{bin, transposed, transposed ? stock.size.turned() : stock.size, {}, seed, {}};
  for (const Box& defect : stock.defects) draft.defects.push_back(transposed ? defect.transposed() : defect);
  return draft;
}

void LevelFiller::improve(Draft& draft, int levels_to_make) {
  const std::int64_t end = effort_.spent() + levels_to_make;
  for (int step = 0; step < levels_to_make && effort_.spent() < end && !effort_.exhausted(); ++step) refill_some(draft);
}

/// Takes out a few neighbouring levels, fills their band again, and keeps the more valuable.
void LevelFiller::refill_some(Draft& draft) {
  std::vector<Level>& levels = draft.levels;
  const int count = std::min(random_.between(2, tuning::most_refilled), count_of(levels));
  int first = random_.between(0, count_of(levels) - count);
  if (draft.defects.empty()) {
    // Levels may change places, so the band can be on top, where the sheet's slack is.
    random_.shuffle(levels);
    for (Coord y = 0; Level & level : levels) level.y = std::exchange(y, y + level.height);
    first = count_of(levels) - count;
  }
  const std::span old = std::span(levels).subspan(first, count);
  const Coord y0 = first > 0 ? levels[first - 1].y + levels[first - 1].height : 0;
  const Coord y1 = first + count < count_of(levels) ? levels[first + count].y : draft.size.height;
  const int seeds_before = draft.seed ? pool_.left[*draft.seed] : 0;
  for (const Level& level : old) give_back(level);
  const bool held_seed = draft.seed && pool_.left[*draft.seed] > seeds_before;

  std::vector<Level> fresh;
  fill_band(draft, y0, y1, held_seed ? draft.seed : std::nullopt, value_of(old), fresh);
  const double gain = value_of(fresh) - value_of(old);
  if (gain > 0) {
    const auto place = levels.erase(levels.begin() + first, levels.begin() + first + count);
    levels.insert(place, std::move_iterator(fresh.begin()), std::move_iterator(fresh.end()));
    draft.value += gain;
  } else {
    for (const Level& level : fresh) give_back(level);
    for (const Level& level : old) take(level);
  }
}

/// Adds levels from `y0` up, and takes their items from the pool. It gives up once they cannot be worth `to_beat`.
void LevelFiller::fill_band(const Draft& draft, Coord y0, Coord y1, std::optional<int> seed, double to_beat,
                            std::vector<Level>& levels) {
  const Stacks& stacks = stacks_[draft.transposed ? 1 : 0];
  for (Coord y = y0; y1 - y >= stacks.least().height;) {
    const Size room{draft.size.width, y1 - y};
    if (real_area(room) * best_rate_ <= to_beat || effort_.exhausted(4)) return;
    const auto first = seed ? seed_stack(draft, *seed, room.height) : std::nullopt;
    Coord height = first ? first->size.height : 0;
    if (!first || random_.chance(tuning::taller_seed_level_rate)) height = std::max(height, draw_height(stacks, room));
    const bool is_last = y > y0 && to_beat > 0 && random_.chance(tuning::one_level_rate);
    if (height == 0 || is_last || room.height - height < stacks.least().height) height = room.height;
    Level level = make_level(draft, y, height, first);
    if (level.columns.empty() && height < room.height) level = make_level(draft, y, room.height, first);
    if (level.columns.empty()) {
      // Only a defect can be in the way of something that would fit.
      Coord above = y1;
      for (const Box& defect : draft.defects) above = defect.y1 > y ? std::min(above, defect.y1) : above;
      y = above;
      continue;
    }
    seed.reset();
    y += level.height;
    to_beat -= level.value;
    levels.push_back(std::move(level));
  }
}

/// The seed alone, in a turn in which it fits.
std::optional<Stack> LevelFiller::seed_stack(const Draft& draft, int seed, Coord room) {
  const Item& item = *pool_.items[seed];
  const int preferred = item.may_turn ? random_.below(2) : 0;
  for (const int turn : {preferred, item.may_turn ? 1 - preferred : 0}) {
    const Size size = item.size_at(turn + (draft.transposed ? 1 : 0));
    if (size.fits_in({draft.size.width, room}))
      return Stack{size, pool_.values[seed], {seed}, 1, static_cast<std::uint8_t>(turn), item.allow_defects};
  }
  return std::nullopt;
}

/// The height of a stack that is worth much for its area; 0 if none is found.
Coord LevelFiller::draw_height(const Stacks& stacks, Size room) {
  const int first = stacks.first_within(room.height);
  Coord height = 0;
  double best = 0;
  for (int draw = 0, found = 0; first < stacks.size() && found < tuning::height_draws && draw < tuning::most_compared;
       ++draw) {
    const Stack& stack = stacks[random_.between(first, stacks.size() - 1)];
    if (!stack.size.fits_in(room) || !stack.is_available(pool_)) continue;
    ++found;
    if (const double rate = stack.value / real_area(stack.size); rate > best)
      std::tie(best, height) = std::pair(rate, stack.size.height);
  }
  return height;
}

/// The most valuable level that it finds within the height, whose items it takes from the pool.
LevelFiller::Level LevelFiller::make_level(const Draft& draft, Coord y, Coord height,
                                           const std::optional<Stack>& first) {
  if (effort_.left() > 0) effort_.spend();  // a sheet that is under way is finished
  const Stacks& stacks = stacks_[draft.transposed ? 1 : 0];
  Level level{.y = y};
  const auto add = [&](const Stack& stack, Coord x) {
    stack.take(pool_);
    level.columns.push_back({stack, {x, 0}});
    level.height = std::max(level.height, stack.size.height);
    level.value += stack.value;
    return x + stack.size.width;
  };
  const auto is_clear = [&](const Box& defect) { return !defect.overlaps(Box::at({0, y}, first->size)); };
  const bool has_first = first && (first->allow_defects || std::ranges::all_of(draft.defects, is_clear));
  const Coord start = has_first ? add(*first, 0) : 0;
  if (has_first && problem_.stages == 1) return level;
  const Size room{draft.size.width - start, height};
  defects_.clear();
  for (const Box& defect : draft.defects) {
    if (defect.y0 < y + height && defect.y1 > y) defects_.push_back(defect.moved(-start, -y));
  }

  offers_.clear();
  if (!defects_.empty()) gather_candidates(stacks, room, true, tuning::candidates_for_defects);
  gather_candidates(stacks, room, false, tuning::least_candidates);
  if (!defects_.empty()) random_.shuffle(offers_);
  candidates_.clear();
  for (const auto& [stack, copies] : offers_) {
    stack->give_back(pool_, copies);
    // Two candidates that each take the whole width cannot share a level.
    const Coord width = problem_.stages == 1 ? room.width : stack->size.width * copies;
    candidates_.push_back({width, stack->value * copies, stack->allow_defects ? 0 : stack->size.height});
  }
  Coord end = start;
  for (const auto& [candidate, x] : knapsack_.solve(candidates_, room.width, defects_)) {
    if (!defects_.empty()) end = start + x;
    for (int copy = 0; copy < offers_[candidate].second; ++copy) end = add(*offers_[candidate].first, end);
  }
  if (problem_.stages == 1) return level;

  const int columns = count_of(level.columns);
  fill_gap(draft, {end, 0, draft.size.width, level.height}, true, level);
  for (int index = 0; index < columns && problem_.stages > 2; ++index) {
    const Box column = Box::at(level.columns[index].corner, level.columns[index].stack.size);
    fill_gap(draft, {column.x0, column.y1, column.x1, level.height}, problem_.stages == unlimited, level);
  }
  return level;
}

/// Adds the densest stacks to the offers. Their items are taken from the pool, so that no two offers compete for one.
void LevelFiller::gather_candidates(const Stacks& stacks, Size room, bool only_allow_defects, int least_count) {
  if (room.width < stacks.least().width) return;
  double width = 0;
  const double wanted = static_cast<double>(room.width) * (only_allow_defects ? 1 : tuning::candidate_widths);
  int count = 0;
  int looked_at = 0;
  for (int index = stacks.next_within(stacks.first_within(room.height), room); index < stacks.size();
       index = stacks.next_within(index + 1, room)) {
    const Stack& stack = stacks[index];
    if (++looked_at > tuning::most_looked_at && (only_allow_defects || width >= static_cast<double>(room.width)))
      return;
    if ((only_allow_defects && !stack.allow_defects) || !stack.is_available(pool_)) continue;
    if (count > 0 && random_.chance(tuning::skip_rate)) continue;
    // Offers of 1, 2, 4 and so on add up to any number of copies.
    Coord fitting = problem_.stages == 1 ? 1 : room.width / stack.size.width;
    for (Coord copies = 1; fitting > 0 && stack.take(pool_, copies); copies = std::min(2 * copies, fitting)) {
      offers_.emplace_back(&stack, copies);
      width += static_cast<double>(stack.size.width * copies);
      fitting -= copies;
      ++count;
    }
    if (count >= least_count && width >= wanted) return;
    if (count >= tuning::most_candidates && width >= tuning::least_candidate_widths * static_cast<double>(room.width))
      return;
    if (count >= tuning::most_candidates_ever) return;
  }
}

/// Puts the most valuable of the first stacks that fit into the gap's corner, and goes on above it and, if the gap may
/// be split, beside it.
void LevelFiller::fill_gap(const Draft& draft, Box gap, bool may_split, Level& level) {
  const Stacks& stacks = stacks_[draft.transposed ? 1 : 0];
  while (stacks.least().fits_in(gap.size())) {
    const Stack* best = nullptr;
    const int first = stacks.first_within(gap.height());
    int found = 0;
    for (int index = first;
         index < std::min<int>(first + tuning::most_looked_at, stacks.size()) && found < tuning::most_compared;
         ++index) {
      const Stack& stack = stacks[index];
      if (!stack.size.fits_in(gap.size()) || !stack.is_available(pool_)) continue;
      ++found;
      const auto is_hit = [&](const Box& defect) {
        return defect.overlaps(Box::at({gap.x0, level.y + gap.y0}, stack.size));
      };
      if (best != nullptr && stack.value <= best->value) continue;
      if ((!stack.allow_defects && std::ranges::any_of(draft.defects, is_hit)) || !stack.take(pool_)) continue;
      stack.give_back(pool_);
      best = &stack;
    }
    if (best == nullptr) return;
    best->take(pool_);
    level.columns.push_back({*best, {gap.x0, gap.y0}});
    level.value += best->value;
    const Box box = Box::at({gap.x0, gap.y0}, best->size);
    if (!may_split) {
      gap.y0 = box.y1;
      continue;
    }
    if (problem_.stages > 2) fill_gap(draft, {box.x0, box.y1, box.x1, gap.y1}, problem_.stages == unlimited, level);
    gap.x0 = box.x1;
  }
}

void LevelFiller::take(const Level& level) {
  for (const Column& column : level.columns) column.stack.take(pool_);
}

void LevelFiller::give_back(const Level& level) {
  for (const Column& column : level.columns) column.stack.give_back(pool_);
}

CuttingPattern LevelFiller::pattern_of(const Draft& draft) const {
  CuttingPattern pattern{draft.bin, {}};
  for (const Level& level : draft.levels) {
    for (const auto& [stack, corner] : level.columns) {
      Coord y = level.y + corner.y;
      for (int member = 0; member < stack.count; ++member) {
        const int turn = stack.turn_of(member);
        const Item& item = *pool_.items[stack.members[member]];
        pattern.pieces.push_back({item.type, turn, draft.transposed ? y : corner.x, draft.transposed ? corner.x : y});
        y += item.size_at(turn + (draft.transposed ? 1 : 0)).height;
      }
    }
  }
  return pattern;
}

std::vector<CuttingPattern> by_levels(const SheetRules& rules, const Request& request, Random& random, Work& work) {
  const Problem& problem = rules.problem;
  std::vector<int> types = indices(problem.types.size());
  random.shuffle(types);
  Pool pool;
  for (const int type : types) {
    const Item& item = problem.item_of_type(type);
    if (request.takes(item))
      pool.add(problem, {type, request.demand[type], static_cast<float>(request.values[type] / real_area(item.size))});
  }
  work.milliseconds += tuning::milliseconds_per_type * count_of(pool.items);

  std::vector<int> bins = indices(problem.bins.size());
  std::erase_if(bins, [&](int bin) { return !request.offers(problem, bin); });
  random.shuffle(bins);
  bins.resize(std::min(count_of(bins), tuning::most_bins_tried));
  if (pool.items.empty() || bins.empty()) return {};

  Size room;
  for (const int bin : bins) room = holding_both(room, problem.bins[bin].size);
  LevelFiller filler(problem, pool, random, work.effort, request.bin_prices);
  filler.index_pool(room);

  std::vector<CuttingPattern> found;
  for (int sheet = 0; sheet < tuning::sheets_per_request && !work.effort.exhausted(); ++sheet) {
    const int entry = random.below(count_of(pool.items));
    const auto seed = pool.left[entry] > 0 && random.chance(tuning::seeded_rate) ? std::optional(entry) : std::nullopt;
    CuttingPattern pattern = filler.fill_sheet(bins, seed, tuning::tries_per_request);
    if (pattern.pieces.empty()) continue;
    pool.left[pool.entries.at(random.pick(pattern.pieces).type)] = 0;  // so that the next sheets differ
    found.push_back(std::move(pattern));
  }
  return found;
}

}  // namespace hyperpack::fillers
