#include "algorithms/searches/nest/band_search.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/nest/band_plan.hpp"
#include "algorithms/searches/nest/shortener.hpp"
#include "algorithms/searches/plan_manager.hpp"

namespace hyperpack::nest {
namespace {

namespace bands {
constexpr int most_parts_without = 250;
constexpr int fewest_parts = 60;  // that a window is meant to hold
constexpr int most_parts = 100;
constexpr int most_parts_ever = 300;  // a band that would hold more gives way to tiles
constexpr double largest_cut = 0.08;  // of a window's height
constexpr double cut_growth = 1.3;    // after a task that never had to lessen it
constexpr int first_moves = 300;      // after which no separation begins; each sweep adds as many
constexpr int most_moves = 6000;
constexpr int allowance_in_moves = 6;
constexpr double tile_advance = 0.6;  // of a tile's size, so that the next holds the parts across its border
constexpr double milliseconds = 100;
}  // namespace bands

struct BandTask {
  int job = 0;
  Window window;
  Excerpt contents;
  double cut = 0;
  int moves = 0;
  std::uint64_t seed = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & job & window & contents & cut & moves & seed; }
};

struct BandResult {
  int job = 0;
  double cut = 0;             // with which to go on
  std::vector<Placed> parts;  // none if it gained nothing
  std::vector<Size> sizes;
  Coord gain = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & job & cut & parts & sizes & gain; }
};

/// A window in which some tasks are under way. The first of them to gain anything ends it.
struct BandJob {
  int id = 0;
  Window window;  // it moves down with the gains below it
  int tasks = 0;

  void serialize(auto& archive, unsigned /*version*/) { archive & id & window & tasks; }
};

struct BandState {
  Random random;
  BandPlan plan;
  std::vector<BandJob> jobs;  // their windows are a kerf apart
  int jobs_begun = 0;
  Point cursor;        // where the next window begins
  Coord next_row = 0;  // of tiles
  int sweeps = 0;
  double cut = bands::largest_cut;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & random & plan & jobs & jobs_begun & cursor.x & cursor.y & next_row & sweeps & cut;
  }
};

class BandManager final : public PlanManager<BandTask, BandResult, BandState> {
 public:
  using PlanManager::PlanManager;

  std::optional<Proposal<BandTask>> propose(const SearchContext& context) override {
    if (!context.has_idle_worker()) return std::nullopt;
    if (state_.plan.placed().empty() || incumbent_.is_ahead_of(standing())) {
      state_.plan = BandPlan(problem_, incumbent_.packing()[0].placed);
      state_.jobs.clear();
    }
    BandJob& job = next_job();
    ++job.tasks;
    const int moves = bands::first_moves * std::min(1 + state_.sweeps, bands::most_moves / bands::first_moves);
    return Proposal<BandTask>{
        {job.id, job.window, state_.plan.excerpt(job.window), state_.cut, moves, state_.random.next()},
        bands::allowance_in_moves * moves,
        bands::milliseconds};
  }

  void absorb(BandResult result) override {
    const auto job = std::ranges::find(state_.jobs, result.job, &BandJob::id);
    if (job == state_.jobs.end()) return;
    state_.cut = result.cut;
    const Window window = job->window;
    if (--job->tasks == 0 || !result.parts.empty()) state_.jobs.erase(job);
    // The parts across the upper border have not moved yet, so the next band takes them in.
    const bool is_latest = window.is_band && state_.cursor.y == window.box.y1 + problem_.kerf;
    if (is_latest) state_.cursor.y = std::max(state_.plan.bottom_of_parts_above(window.box.y1), window.box.y0 + 1);
    if (result.parts.empty()) return;

    state_.plan.replace(window, result.parts, result.sizes, result.gain);
    if (window.is_band) lower_all_above(window.box.y0, result.gain);
    if (standing() < incumbent_.score().standing()) incumbent_.offer({{0, state_.plan.placed()}});
  }

 private:
  /// A job in the next free window; or, if the cursor finds none soon, the job with the fewest tasks.
  BandJob& next_job() {
    for (int tries = 0; tries < 3; ++tries) {
      const Window window = next_window();
      const Box around = with_margin(window.box, problem_.kerf);
      const auto rival =
          std::ranges::find_if(state_.jobs, [&](const BandJob& job) { return job.window.box.overlaps(around); });
      if (rival == state_.jobs.end()) return state_.jobs.emplace_back(BandJob{++state_.jobs_begun, window});
      if (window.is_band) state_.cursor.y = rival->window.box.y1 + problem_.kerf;
    }
    return *std::ranges::min_element(state_.jobs, {}, &BandJob::tasks);
  }

  /// Sweeps the strip from its start. Sizes are drawn anew, so no border stays.
  Window next_window() {
    Point& cursor = state_.cursor;
    if (cursor.y >= state_.plan.length()) {
      cursor = {usable_.x0, usable_.y0};
      ++state_.sweeps;
    }
    cursor.y = std::max(cursor.y, usable_.y0);
    const int parts = state_.random.between(bands::fewest_parts, bands::most_parts);
    if (cursor.x == usable_.x0) {
      if (const auto band = state_.plan.band_from(cursor.y, parts, bands::most_parts_ever)) {
        cursor.y = band->box.y1 + problem_.kerf;
        return *band;
      }
    }
    const Window tile = state_.plan.tile_from(cursor, parts, bands::most_parts_ever);
    const auto advanced = [](Coord from, Coord to, Coord end) {
      return to >= end ? end : from + 1 + static_cast<Coord>(bands::tile_advance * static_cast<double>(to - from));
    };
    const Coord next_row = advanced(tile.box.y0, tile.box.y1, state_.plan.length());
    state_.next_row = cursor.x == usable_.x0 ? next_row : std::min(state_.next_row, next_row);
    cursor.x = advanced(tile.box.x0, tile.box.x1, usable_.x1);
    if (cursor.x >= usable_.x1) cursor = {usable_.x0, state_.next_row};
    return tile;
  }

  void lower_all_above(Coord y, Coord gain) {
    for (BandJob& job : state_.jobs) {
      if (job.window.box.y0 > y) job.window.box = job.window.box.moved(0, -gain);
    }
    for (Coord* mark : {&state_.cursor.y, &state_.next_row}) *mark -= *mark > y ? gain : 0;
  }

  Standing standing() const { return {0, state_.plan.length() + problem_.kerf}; }

  Box usable_ = problem_.bins[0].shape.usable;
};

class BandEvaluator final : public EvaluatorOf<BandTask, BandResult> {
 public:
  explicit BandEvaluator(const Setup& setup) : forms_(setup.problem) {}

  BandResult evaluate(BandTask task, Effort& effort) override {
    forms_.forget_if_full();
    Random random(task.seed);
    const Coord height = task.window.box.size().height;
    Progress progress;
    std::optional<Legal> legal;
    // A band that would gain more than it may starts again with a single cut.
    for (const int moves : {task.moves, 0}) {
      progress = {.cut = task.cut};
      legal = shortened(task, progress, moves, random, effort);
      if (!legal || height - legal->top <= task.contents.most_gain) break;
      legal.reset();
    }
    effort.spend_at_least_one();

    BandResult result{task.job, progress.cut};
    if (!legal) return result;
    if (progress.cut >= task.cut) result.cut = std::min(task.cut * bands::cut_growth, bands::largest_cut);
    result.gain = height - legal->top;
    result.parts = std::move(legal->placed);
    const Problem& problem = forms_.problem();
    for (const Placed& part : result.parts) result.sizes.push_back(problem.type_of(part.item).true_size_at(part.turn));
    return result;
  }

 private:
  std::optional<Legal> shortened(const BandTask& task, Progress& progress, int moves, Random& random, Effort& effort) {
    if (task.contents.parts.empty() || effort.exhausted()) return std::nullopt;
    const Box& box = task.window.box;
    Layout layout(forms_, {{.walls = shapes::to_bounds(box.moved(0, -box.y0)),
                            .parts = task.contents.parts,
                            .fixed = task.contents.fixed,
                            .following = task.contents.following}});
    return shorten(layout, Phase::explore, progress, moves, random, effort);
  }

  Forms forms_;
};

}  // namespace

bool needs_bands(const Problem& problem) {
  return problem.is_strip() && problem.item_count() > bands::most_parts_without;
}

std::unique_ptr<Manager> make_band_manager(const Setup& setup, Incumbent& incumbent) {
  return new_manager<BandManager>(setup, incumbent);
}

std::unique_ptr<Evaluator> make_band_evaluator(const Setup& setup) { return new_evaluator<BandEvaluator>(setup); }

}  // namespace hyperpack::nest
