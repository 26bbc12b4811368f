#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "common/protocol/envelopes.hpp"

namespace hyperpack {

/// When each rank worked, on a manager's clock. It covers a run of any length in a bounded number of spans: once a
/// rank's are used up, each takes in twice as many tasks as before.
class Timeline {
 public:
  static constexpr int most_spans = 100'000;

  struct Span {
    double began = 0;
    double ended = 0;
    double busy_seconds = 0;
    std::int64_t count = 1;  // of tasks, or of rounds of managing
    std::int64_t evaluations = 0;

    void serialize(auto& archive, unsigned /*version*/) {
      archive & began & ended & busy_seconds & count & evaluations;
    }
  };

  Timeline() = default;
  explicit Timeline(int ranks);

  /// `arrived` is on the manager's clock.
  void add_task(const ResultEnvelope& result, double arrived);
  void add_managing(int rank, double began, double ended);
  /// Takes in another manager's ranks. Its clock is behind by `offset`.
  void add(const Timeline& other, double offset);

  /// In the Trace Event format, in which time starts at `origin`. Rank 0's start-up lasts until `search_began`.
  std::string to_json(double origin, double search_began) const;

  void serialize(auto& archive, unsigned /*version*/) { archive & tracks_; }

 private:
  struct Track {
    int rank = 0;
    bool manages = false;
    std::vector<Span> spans;  // in order, on the rank's own clock
    std::int64_t count_in_a_span = 1;
    /// How far that clock is behind. No result arrives before it is made, so the least delay is the best estimate.
    double offset = std::numeric_limits<double>::infinity();

    void serialize(auto& archive, unsigned /*version*/) { archive & rank & manages & spans & offset; }
  };

  Track& track_for(int rank, bool manages);
  void extend(Track& track, const Span& span) const;

  int spans_for_a_track_ = 0;  // even
  std::vector<Track> tracks_;
  std::map<std::pair<int, bool>, std::size_t> index_;  // of the tracks that may still grow
};

}  // namespace hyperpack
