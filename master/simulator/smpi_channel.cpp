#include "master/simulator/smpi_channel.hpp"

#include <simgrid/actor.h>
#include <simgrid/engine.h>
#include <smpi/smpi.h>

#include <algorithm>
#include <ctime>
#include <list>

namespace hyperpack {
namespace {

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// The time for which this thread has run. Asking the kernel takes as long as a message, so that is only done after a
/// gap in which another process may have had the core.
double processor_seconds() {
  constexpr double suspicious_gap = 100e-6;
  static double last_reading = 0;
  static double away = 0;
  static double seconds = 0;
  const double wall = seconds_on(CLOCK_MONOTONIC);
  if (wall > std::exchange(last_reading, wall) + suspicious_gap) away = wall - seconds_on(CLOCK_THREAD_CPUTIME_ID);
  return seconds = std::max(seconds, wall - away);
}

class SmpiChannel final : public Channel {
 public:
  SmpiChannel() {
    MPI_Init(nullptr, nullptr);
    MPI_Comm_dup(MPI_COMM_WORLD, &world_);  // SimGrid 3.32 crashes on a probe of MPI_COMM_WORLD itself
    MPI_Comm_rank(world_, &rank_);
    MPI_Comm_size(world_, &size_);
    MPI_Barrier(world_);
    computing_since_ = processor_seconds();
  }
  ~SmpiChannel() override {
    // A needless copy may still be on its way. Here a message can be probed as soon as it is sent.
    for (found_nothing_ = false; SmpiChannel::poll();) continue;
    for (PendingSend& pending : in_transit_) MPI_Wait(&pending.request, MPI_STATUS_IGNORE);
    MPI_Comm_free(&world_);
    MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  bool shares_core() const override { return false; }
  int nodes() const override { return size_; }
  std::string mpi() const override { return "simulated by SimGrid"; }

  void send(int rank, Tag tag, Bytes bytes) override {
    in_simulator(0, [&] {
      for (int done = 1; done != 0 && !in_transit_.empty();) {
        MPI_Test(&in_transit_.front().request, &done, MPI_STATUS_IGNORE);
        if (done != 0) in_transit_.pop_front();
      }
      PendingSend& pending = in_transit_.emplace_back(PendingSend{std::move(bytes)});
      MPI_Isend(pending.bytes.data(), static_cast<int>(pending.bytes.size()), MPI_CHAR, rank, static_cast<int>(tag),
                world_, &pending.request);
    });
  }

  std::optional<Message> poll() override {
    constexpr double probe_seconds = 0.2e-6;
    // Ranks take turns on one core. Switching at each look that a busy worker takes would flush every rank's cache, as
    // no real cluster does, so here it looks less often. It can only learn late that the search has ended.
    constexpr double longest_turn = 0.02;
    if (rank_ > 0 && found_nothing_ && processor_seconds() < computing_since_ + longest_turn) return std::nullopt;
    std::optional<Message> message;
    in_simulator(probe_seconds, [&] {
      int found = 0;
      MPI_Status status{};
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, world_, &found, &status);
      if (found == 0) return;
      int size = 0;
      MPI_Get_count(&status, MPI_CHAR, &size);
      message = {status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Bytes(size, '\0')};
      MPI_Recv(message->bytes.data(), size, MPI_CHAR, message->source, status.MPI_TAG, world_, MPI_STATUS_IGNORE);
    });
    found_nothing_ = !message;
    return message;
  }

  double now() const override { return simgrid_get_clock() + processor_seconds() - computing_since_; }

  /// A real rank spins at first. Short sleeps stand for that, as each turn of a spin would have to be simulated.
  void pause(double waited, double /*slack*/) override {
    in_simulator(std::clamp(waited / 8, 2e-6, 500e-6), [] {});
  }

 private:
  struct PendingSend {
    Bytes bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  /// Charges the rank for what it has computed, and `seconds` more. The simulator's own work is free.
  void in_simulator(double seconds, const auto& calls) {
    sg_actor_sleep_for(std::max(processor_seconds() - computing_since_ + seconds, 1e-8));
    calls();
    found_nothing_ = false;
    computing_since_ = processor_seconds();
  }

  MPI_Comm world_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 0;
  double computing_since_ = 0;
  bool found_nothing_ = false;  // in the last call
  std::list<PendingSend> in_transit_;
};

}  // namespace

std::unique_ptr<Channel> join_simulated_job() { return std::make_unique<SmpiChannel>(); }

}  // namespace hyperpack
