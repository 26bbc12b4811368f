#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/model/traffic.hpp"
#include "common/protocol/channel.hpp"
#include "common/protocol/subcube.hpp"

namespace hyperpack {

/// One rank's part in broadcasts along a subcube's dimensions, and in gathering their answers the same way.
///
/// A frozen rank cuts nobody off. After a while the manager turns directly to each rank that it has not heard from.
/// That rank then answers directly, or asks for a copy if the broadcast never reached it.
///
/// Messages move on only within `poll`. A manager's later broadcast replaces its earlier one, on each rank that gets
/// both.
class Relay {
 public:
  explicit Relay(Channel& channel) : channel_(channel) {}

  Channel& channel() const { return channel_; }
  /// To one rank.
  void send(int rank, Tag tag, Bytes bytes);
  /// All that this rank has sent and received, in every role.
  const Traffic& traffic() const { return traffic_; }

  /// For the subcube's manager. Returns the broadcast's number. The answers come from `poll`, each once.
  int broadcast(const Subcube& subcube, Tag tag, Bytes bytes = {});
  /// All that this rank has to say to a broadcast. It is dropped if that has been replaced.
  void answer(int manager, int broadcast, std::vector<Message> messages);
  /// Large messages leave only while their sender polls, so call this before long work. It does not wait long.
  void finish_relaying();

  /// The first message that is wanted. The others are kept for this rank's other roles.
  std::optional<Message> poll(const std::function<bool(const Message&)>& is_wanted);

  /// One that another rank has reported, which concerns all of this rank's roles.
  const std::optional<std::string>& signal() const { return signal_; }

  /// What a broadcast says of itself.
  struct Header {
    Subcube subcube;
    int number = 0;  // among its manager's, from 1
    Tag tag = Tag::stop;

    void serialize(auto& archive, unsigned /*version*/) { archive & subcube & number & tag; }
  };
  struct Answer {
    int rank = 0;
    std::vector<Message> messages;

    void serialize(auto& archive, unsigned /*version*/) { archive & rank & messages; }
  };

 private:
  /// A broadcast of this rank's that some have not answered.
  struct Sent {
    Header header;
    Bytes bytes;
    std::set<int> silent;   // corners
    std::set<int> missing;  // those that have asked for a copy since the last reminder
    double patience = 0;
    double next_reminder = 0;
  };
  /// Another rank's broadcast.
  struct Received {
    Header header;
    std::optional<Answer> own;
    std::vector<Answer> gathered;  // from behind this rank
    int silent_children = 0;
    bool is_direct = false;  // the manager has turned to this rank, so nothing goes through its parent
    double busy_until = 0;   // when it stops waiting for its copies to leave
  };

  void take_in(Message message);
  void take_broadcast(std::string_view bytes);
  void take_answers(std::string_view bytes);
  void take_request_for_copy(const Message& message);
  void pass_answers_on(Received& received);
  void remind_silent_ranks(Sent& sent);

  Channel& channel_;
  Traffic traffic_;
  std::deque<Message> inbox_;
  std::optional<std::string> signal_;
  int broadcasts_ = 0;
  std::map<Subcube, Sent> sent_;
  std::map<int, Received> received_;  // by manager
};

}  // namespace hyperpack
