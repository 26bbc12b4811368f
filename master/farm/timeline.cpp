#include "master/farm/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "common/io/text/json.hpp"

namespace hyperpack {
namespace {

void merge_into(Timeline::Span& span, const Timeline::Span& next) {
  span.ended = next.ended;
  span.busy_seconds += next.busy_seconds;
  span.count += next.count;
  span.evaluations += next.evaluations;
}

/// Each rank is shown as a process, with one thread for its tasks and one for its managing.
struct TraceRow {
  int rank = 0;
  bool manages = false;
  double origin = 0;

  std::string label(std::string_view key, std::string_view name) const {
    return fmt::format(R"({{"ph": "M", "name": "{}", "pid": {}, "tid": {}, "args": {{"name": "{}"}}}})", key, rank + 1,
                       thread(), name);
  }
  /// Whole microseconds, so that neighbours meet exactly. A viewer drops events that overlap.
  std::string event(std::string_view name, double began, double ended, std::string_view details = "") const {
    const auto microseconds = [&](double time) { return std::llround(1e6 * (time - origin)); };
    return fmt::format(R"({{"ph": "X", "name": "{}", "pid": {}, "tid": {}, "ts": {}, "dur": {}, "args": {{{}}}}})",
                       name, rank + 1, thread(), microseconds(began), microseconds(ended) - microseconds(began),
                       details);
  }
  int thread() const { return 2 * rank + (manages ? 2 : 1); }
};

}  // namespace

Timeline::Timeline(int ranks) : spans_for_a_track_(2 * std::max(1, most_spans / 4 / ranks)) {}

void Timeline::add_task(const ResultEnvelope& result, double arrived) {
  if (result.payload.empty()) return;  // it was skipped
  Track& track = track_for(result.rank, false);
  track.offset = std::min(track.offset, arrived - result.ended);
  extend(track, {result.began, result.ended, result.busy_seconds, 1, result.evaluations});
}

void Timeline::add_managing(int rank, double began, double ended) {
  Track& track = track_for(rank, true);
  track.offset = 0;
  extend(track, {began, ended, ended - began});
}

void Timeline::add(const Timeline& other, double offset) {
  for (const Track& track : other.tracks_) tracks_.emplace_back(track).offset += offset;
}

Timeline::Track& Timeline::track_for(int rank, bool manages) {
  const auto [entry, is_new] = index_.try_emplace({rank, manages}, tracks_.size());
  if (is_new) tracks_.push_back({.rank = rank, .manages = manages});
  return tracks_[entry->second];
}

void Timeline::extend(Track& track, const Span& span) const {
  assert(spans_for_a_track_ > 0);
  std::vector<Span>& spans = track.spans;
  if (!spans.empty() && spans.back().count < track.count_in_a_span) return merge_into(spans.back(), span);

  if (std::ssize(spans) == spans_for_a_track_) {
    for (std::size_t pair = 0; pair < spans.size() / 2; ++pair) {
      spans[pair] = spans[2 * pair];
      merge_into(spans[pair], spans[2 * pair + 1]);
    }
    spans.resize(spans.size() / 2);
    track.count_in_a_span *= 2;
  }
  spans.push_back(span);
}

std::string Timeline::to_json(double origin, double search_began) const {
  const TraceRow first{0, true, origin};
  std::vector<std::string> events{first.label("process_name", "rank 0"), first.event("start-up", origin, search_began)};

  for (const Track& track : tracks_) {
    const TraceRow row{track.rank, track.manages, origin};
    events.push_back(row.label("process_name", fmt::format("rank {}", track.rank)));
    events.push_back(row.label("thread_name", track.manages ? "managing" : "tasks"));

    double idle_since = search_began;
    for (const Span& span : track.spans) {
      const double began = std::max(span.began + track.offset, idle_since);
      const double ended = std::max(span.ended + track.offset, began);
      if (!track.manages && began - idle_since >= 1e-6) events.push_back(row.event("wait", idle_since, began));
      const auto details = fmt::format(R"("count": {}, "evaluations": {}, "busy_seconds": {:.6f})", span.count,
                                       span.evaluations, span.busy_seconds);
      const char* const work = span.count > 1 ? "tasks" : "task";
      events.push_back(row.event(track.manages ? "manage" : work, began, ended, details));
      idle_since = ended;
    }
  }
  return fmt::format("{{\"displayTimeUnit\": \"ms\", \"traceEvents\": {}}}\n", json_lines(events, 0));
}

}  // namespace hyperpack
