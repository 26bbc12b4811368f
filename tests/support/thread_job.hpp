#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "master/farm/worker_pool.hpp"
#include "master/rank.hpp"
#include "worker/worker.hpp"

namespace hyperpack::testing {

/// A job whose workers are threads, so that the real farm and the real worker run under the sanitizers.
class ThreadJob {
 public:
  /// A faster clock lets a test reach the farm's timeouts sooner. With no factory, the ranks are those of the real
  /// program.
  ThreadJob(int ranks, EvaluatorFactory factory, double clock_speed = 1)
      : factory_(std::move(factory)), clock_speed_(clock_speed), queues_(ranks) {
    for (int rank = 0; rank < ranks; ++rank) channels_.push_back(std::make_unique<ThreadChannel>(*this, rank));
    workers_ = std::make_unique<WorkerPool>(*channels_[0]);
    for (int rank = 1; rank < ranks; ++rank)
      threads_.emplace_back([this, rank] {
        Relay relay(*channels_[rank]);
        serve(relay,
              [&](std::string_view setup) { return factory_ ? factory_(setup) : evaluator_for_rank(relay, setup); });
      });
  }
  ~ThreadJob() {
    frozen_ = -1;
    if (!workers_->shut_down()) {
      for (int rank = 1; rank < channels_[0]->size(); ++rank) channels_[0]->send(rank, Tag::finalize, {});
    }
    for (std::thread& thread : threads_) thread.join();
  }

  /// That rank hangs in its next poll, until another is named or the job ends.
  void freeze(int rank) { frozen_ = rank; }

  WorkerPool& workers() { return *workers_; }

 private:
  class ThreadChannel final : public Channel {
   public:
    ThreadChannel(ThreadJob& job, int rank) : job_(job), rank_(rank) {}
    int rank() const override { return rank_; }
    int size() const override { return static_cast<int>(job_.queues_.size()); }
    bool shares_core() const override { return true; }
    double now() const override { return job_.clock_speed_ * Channel::now(); }
    void send(int rank, Tag tag, Bytes bytes) override {
      const std::scoped_lock lock(job_.mutex_);
      job_.queues_[rank].push_back({rank_, tag, std::move(bytes)});
    }
    std::optional<Message> poll() override {
      while (job_.frozen_ == rank_) std::this_thread::sleep_for(std::chrono::milliseconds(1));
      const std::scoped_lock lock(job_.mutex_);
      auto& queue = job_.queues_[rank_];
      if (queue.empty()) return std::nullopt;
      Message message = std::move(queue.front());
      queue.pop_front();
      return message;
    }

   private:
    ThreadJob& job_;
    int rank_;
  };

  EvaluatorFactory factory_;
  double clock_speed_;
  std::atomic<int> frozen_ = -1;
  std::mutex mutex_;
  std::vector<std::deque<Message>> queues_;
  std::vector<std::unique_ptr<ThreadChannel>> channels_;
  std::unique_ptr<WorkerPool> workers_;
  std::vector<std::thread> threads_;  // libc++ 19 has no std::jthread
};

}  // namespace hyperpack::testing
