#include "algorithms/searches/nest/shortener.hpp"

#include <algorithm>
#include <limits>

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/shapes/flatten.hpp"
#include "algorithms/searches/nest/tuning.hpp"

namespace hyperpack::nest {
namespace {

class Shortener {
 public:
  Shortener(Layout& layout, Progress& progress, Random& random, Effort& effort)
      : layout_(layout),
        progress_(progress),
        random_(random),
        effort_(effort),
        separator_(layout, random, effort),
        best_(layout.poses()),
        top_(layout.needed_top(0)) {}

  std::optional<Legal> run(Phase phase, std::int64_t moves) {
    const double first_top = top_;
    if (top_ <= progress_.target) progress_.failures.clear();
    if (progress_.cut == 0) progress_.cut = tuning::first_cut;
    std::erase_if(progress_.failures, [&](const Failure& failure) { return !has_the_same_parts(failure); });
    do {
      if (phase == Phase::explore) {
        explore();
      } else {
        compress();
      }
    } while (effort_.spent() < moves && !effort_.exhausted());

    if (top_ == first_top && phase == Phase::explore) return std::nullopt;
    layout_.set_top(0, top_);
    layout_.set_poses(best_);
    LegaliseOptions options{.may_rise = true};
    if (phase == Phase::compress && !effort_.interrupted())
      options = {tuning::compaction_reach, tuning::compaction_rounds, true};
    auto legal = legalise(layout_, 0, options);
    if (legal && legal->top < shapes::to_length(first_top)) return legal;
    if (phase == Phase::explore) progress_.failures.clear();
    return std::nullopt;
  }

 private:
  /// A task may have other guests in holes than the last one had.
  bool has_the_same_parts(const Failure& failure) const {
    std::vector<int> items = items_of({0, failure.placed});
    std::ranges::sort(items);
    const auto is_there = [&](int part) { return std::ranges::binary_search(items, layout_.member(part).item); };
    return count_of(items) == layout_.part_count() && std::ranges::all_of(indices(items.size()), is_there);
  }

  /// While successes are easy the cuts are large, and a failure soon halves them.
  void explore() {
    const bool is_large = progress_.cut > tuning::exploring_cut;
    if (progress_.failures.empty()) progress_.target = top_after(progress_.cut);
    if (progress_.failures.empty() ? !cut_best_to(progress_.target) : !disturb_a_failure()) return halve_cut();
    const int passes =
        std::min<int>(tuning::quick_passes * tuning::first_cut / progress_.cut, tuning::exploring_passes);
    const double overlap = separator_.separate({passes, is_large ? 1 : tuning::exploring_rounds});
    if (overlap == 0) {
      progress_.failures.clear();
      return keep();
    }
    if (is_large) return halve_cut();
    Failure failure{overlap};
    for (int part = 0; part < layout_.part_count(); ++part) {
      failure.placed.push_back(Forms::placed_at(layout_.member(part).item, layout_.pose(part)));
      failure.regions.push_back(layout_.pose(part).region);
    }
    progress_.add(std::move(failure));
  }

  void compress() {
    if (!progress_.failures.empty() && random_.chance(tuning::relaxing_rate)) return relax_a_failure();
    const double cut = tuning::compressing_cut * std::pow(tuning::least_compressing_share, random_.uniform());
    if (!cut_best_to(top_after(cut))) return halve_cut();
    if (separator_.separate({tuning::compressing_passes, tuning::compressing_rounds}) == 0) keep();
  }

  /// A layout that nearly met the target may well fit below the best one.
  void relax_a_failure() {
    const double bottom = layout_.walls(0).low.y;
    const double top = std::lerp(top_, progress_.target,
                                 std::lerp(tuning::least_relaxed_cut, tuning::most_relaxed_cut, random_.uniform()));
    const double stretch = (top - progress_.target) / (progress_.target - bottom);
    std::vector<Pose> poses = poses_of(progress_.draw_failure(random_));
    for (Pose& pose : poses) pose.position.y += pose.region == 0 ? stretch * (pose.position.y - bottom) : 0;

    if (!start_from(std::move(poses), top)) return halve_cut();
    if (separator_.separate({tuning::compressing_passes, tuning::compressing_rounds}) == 0) keep();
  }

  void keep() {
    best_ = layout_.poses();
    top_ = layout_.needed_top(0);
    if (top_ <= progress_.target * (1 + tuning::least_way_to_target)) progress_.failures.clear();
  }

  /// A cut that leaves some part no room ends here too, and counts, so that a budget always runs out.
  void halve_cut() {
    progress_.cut = std::max<double>(progress_.cut / 2, tuning::exploring_cut);
    progress_.has_failed = true;
    progress_.failures.clear();
    if (!effort_.exhausted()) effort_.spend();
  }

  /// A part that stands from wall to wall may be all that a smaller cut needs.
  double top_after(double cut) const { return std::max(top_ - cut * (top_ - layout_.walls(0).low.y), least_top()); }

  /// Moves the parts above a random line down. False if the top is no lower, or some part then fits in no turn.
  bool cut_best_to(double top) {
    if (top >= top_) return false;
    const double line = std::lerp(layout_.walls(0).low.y, top_, random_.uniform());
    std::vector<Pose> poses = best_;
    for (Pose& pose : poses) pose.position.y -= pose.region == 0 && pose.position.y > line ? top_ - top : 0;
    return start_from(std::move(poses), top);
  }

  double least_top() const {
    double height = 0;
    for (int part = 0; part < layout_.part_count() && layout_.region_count() == 1; ++part) {
      double own = best_[part].form->extent.size().y;
      for (const FormPtr& form : *layout_.member(part).forms) own = std::min(own, form->extent.size().y);
      height = std::max(height, own);
    }
    return layout_.walls(0).low.y + height;
  }

  /// Goes on from one of the better failures, after the least harmful of a few swaps.
  bool disturb_a_failure() {
    const std::vector<Pose> poses = poses_of(progress_.draw_failure(random_));
    std::vector<Pose> best;
    double least = std::numeric_limits<double>::infinity();
    for (int tries = 0; tries < tuning::swaps_tried; ++tries) {
      if (!start_from_a_swap(poses)) return false;
      if (layout_.total_overlap() < least) std::tie(least, best) = std::pair(layout_.total_overlap(), layout_.poses());
    }
    layout_.set_poses(best);
    return true;
  }

  std::vector<Pose> poses_of(const Failure& failure) const {
    std::vector<Pose> poses;
    for (int part = 0; part < layout_.part_count(); ++part) {
      // The parts are numbered anew in each task, once some have changed regions.
      const int item = layout_.member(part).item;
      const bool is_in_place = failure.placed[part].item == item;
      const auto index =
          is_in_place ? part : std::ranges::find(failure.placed, item, &Placed::item) - failure.placed.begin();
      poses.push_back(layout_.forms().pose_of(failure.placed[index], failure.regions[index]));
    }
    return poses;
  }

  /// Of two parts that differ, and are mostly large.
  bool start_from_a_swap(std::vector<Pose> poses) {
    const auto large_part = [&] {
      int part = random_.below(count_of(poses));
      for (int rivals = 0; rivals < tuning::rivals_of_a_swapped_part; ++rivals) {
        if (const int other = random_.below(count_of(poses)); poses[other].form->size > poses[part].form->size)
          part = other;
      }
      return part;
    };
    const int first = large_part();
    int second = large_part();
    for (int tries = 0; tries < count_of(poses) && layout_.member(first).forms == layout_.member(second).forms; ++tries)
      second = large_part();
    std::swap(poses[first].position, poses[second].position);
    std::swap(poses[first].region, poses[second].region);
    if (!start_from(std::move(poses), progress_.target)) return false;
    separator_.settle(first);
    separator_.settle(second);
    return true;
  }

  bool start_from(std::vector<Pose> poses, double top) {
    layout_.set_top(0, top);
    for (int part = 0; part < count_of(poses); ++part) {
      if (layout_.bring_within_walls(part, poses[part])) continue;
      if (layout_.region_count() == 1) return false;
      poses[part].region = random_.between(1, layout_.region_count() - 1);
      if (!layout_.bring_within_walls(part, poses[part])) return false;
    }
    layout_.set_poses(poses);
    if (!effort_.exhausted()) effort_.spend();
    return true;
  }

  Layout& layout_;
  Progress& progress_;
  Random& random_;
  Effort& effort_;
  Separator separator_;
  std::vector<Pose> best_;  // with no overlap past the tolerance
  double top_;              // that it needs
};

}  // namespace

void Progress::add(Failure failure) {
  const auto place = std::ranges::lower_bound(failures, failure.overlap, {}, &Failure::overlap);
  if (place != failures.end() && place->overlap == failure.overlap) return;
  failures.insert(place, std::move(failure));
  if (count_of(failures) > tuning::failures_kept) failures.pop_back();
}

const Failure& Progress::draw_failure(Random& random) const {
  return failures[static_cast<int>(std::pow(random.uniform(), tuning::favour_for_best_failure) * count_of(failures))];
}

std::optional<Legal> shorten(Layout& layout, Phase phase, Progress& progress, std::int64_t moves, Random& random,
                             Effort& effort) {
  return Shortener(layout, progress, random, effort).run(phase, moves);
}

}  // namespace hyperpack::nest
