#pragma once

#include <optional>
#include <string>

#include "common/protocol/envelopes.hpp"

namespace hyperpack {

struct Message {
  int source = 0;
  Tag tag = Tag::stop;
  Bytes bytes;
  int broadcast = 0;  // the number of the one that it is, or that it answers

  /// As part of an answer.
  void serialize(auto& archive, unsigned /*version*/) { archive & tag & bytes; }
};

/// One rank's connection to the others. No call waits for another rank.
class Channel {
 public:
  virtual ~Channel() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// Does this rank's node have more ranks than cores?
  virtual bool shares_core() const = 0;
  virtual int nodes() const { return 1; }
  /// The name and version of the MPI library; empty if none was started.
  virtual std::string mpi() const { return ""; }

  virtual void send(int rank, Tag tag, Bytes bytes) = 0;
  /// Is some message still waiting for its receiver?
  virtual bool is_sending() { return false; }
  /// The next message that has arrived whole. Those of one sender come in the order in which they were sent.
  virtual std::optional<Message> poll() = 0;
  /// Ends every rank with this exit status, without waiting for any. It does not return.
  virtual void abort_job(int status);

  /// Seconds on this rank's clock, which a simulator may own.
  virtual double now() const;
  /// Lets time pass between two polls, after `waited` seconds of silence. `slack` is a delay that costs nothing.
  virtual void pause(double waited, double slack);
};

/// A job of one rank, which needs no MPI.
class LoneChannel final : public Channel {
 public:
  int rank() const override { return 0; }
  int size() const override { return 1; }
  bool shares_core() const override { return false; }
  void send(int rank, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override { return std::nullopt; }
};

}  // namespace hyperpack
