#pragma once

#include <deque>
#include <vector>

#include "common/protocol/channel.hpp"

namespace hyperpack::testing {

/// Ranks that a test runs by hand, on one thread and one clock. Messages arrive at once, and a pause takes a second.
class SteppedJob {
 public:
  explicit SteppedJob(int ranks) : queues_(ranks) {
    for (int rank = 0; rank < ranks; ++rank) channels_.emplace_back(*this, rank);
  }

  Channel& channel(int rank) { return channels_[rank]; }

  struct Sending {
    int from = 0;
    int to = 0;
    std::size_t bytes = 0;
  };
  std::vector<Sending> log;
  double clock = 0;

 private:
  class SteppedChannel final : public Channel {
   public:
    SteppedChannel(SteppedJob& job, int rank) : job_(job), rank_(rank) {}
    int rank() const override { return rank_; }
    int size() const override { return static_cast<int>(job_.queues_.size()); }
    bool shares_core() const override { return false; }
    double now() const override { return job_.clock; }
    void pause(double /*waited*/, double /*slack*/) override { ++job_.clock; }
    void send(int rank, Tag tag, Bytes bytes) override {
      job_.log.push_back({rank_, rank, bytes.size()});
      job_.queues_[rank].push_back({rank_, tag, std::move(bytes)});
    }
    std::optional<Message> poll() override {
      auto& queue = job_.queues_[rank_];
      if (queue.empty()) return std::nullopt;
      Message message = std::move(queue.front());
      queue.pop_front();
      return message;
    }

   private:
    SteppedJob& job_;
    int rank_;
  };

  std::vector<std::deque<Message>> queues_;
  std::deque<SteppedChannel> channels_;
};

}  // namespace hyperpack::testing
