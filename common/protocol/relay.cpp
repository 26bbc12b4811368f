#include "common/protocol/relay.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace hyperpack {
namespace {

// A reminder that comes too soon costs only a few short messages.
constexpr double least_patience = 0.025;
constexpr double slowest_link = 100e6;  // bytes a second
constexpr std::size_t most_bytes_in_a_reminder = 1024;

struct BroadcastEnvelope {
  Relay::Header header;
  bool is_reminder = false;
  std::optional<Bytes> bytes;  // a reminder of a large broadcast has none

  void serialize(auto& archive, unsigned /*version*/) { archive & header & is_reminder & bytes; }
};

struct AnswersEnvelope {
  Relay::Header header;
  std::vector<Relay::Answer> answers;

  void serialize(auto& archive, unsigned /*version*/) { archive & header & answers; }
};

/// How long a broadcast may take to reach every corner.
double patience_for(const Subcube& subcube, std::size_t bytes) {
  const auto dimensions = static_cast<double>(std::bit_width(static_cast<unsigned>(subcube.size - 1)));
  return least_patience + dimensions * static_cast<double>(bytes) / slowest_link;
}

/// Returns how many children there are.
int send_to_children(Relay& relay, const Relay::Header& header, const Bytes& bytes) {
  const Subcube& subcube = header.subcube;
  const std::vector<int> children = subcube.children_of(subcube.corner_of(relay.channel().rank()));
  const Bytes copy = children.empty() ? Bytes() : encode(BroadcastEnvelope{header, false, bytes});
  for (const int child : children) relay.send(subcube.rank_at(child), Tag::broadcast, copy);
  return static_cast<int>(children.size());
}

}  // namespace

int Relay::broadcast(const Subcube& subcube, Tag tag, Bytes bytes) {
  const Header header{subcube, ++broadcasts_, tag};
  if (send_to_children(*this, header, bytes) == 0) return header.number;

  const double patience = patience_for(subcube, bytes.size());
  Sent& sent = sent_[subcube] = {header, std::move(bytes), {}, {}, patience, channel_.now() + patience};
  for (int corner = 1; corner < subcube.size; ++corner) sent.silent.insert(sent.silent.end(), corner);
  return header.number;
}

void Relay::answer(int manager, int broadcast, std::vector<Message> messages) {
  Received& received = received_.at(manager);
  if (received.header.number != broadcast) return;
  received.own = {channel_.rank(), std::move(messages)};
  pass_answers_on(received);
}

void Relay::finish_relaying() {
  const double since = channel_.now();
  const auto may_wait = [&](const auto& entry) { return channel_.now() < entry.second.busy_until; };
  while (channel_.is_sending() && std::ranges::any_of(received_, may_wait)) {
    poll([](const Message&) { return false; });
    channel_.pause(std::min(channel_.now() - since, least_patience / 10), 0);
  }
}

std::optional<Message> Relay::poll(const std::function<bool(const Message&)>& is_wanted) {
  for (std::size_t seen = 0;;) {
    for (; seen < inbox_.size(); ++seen) {
      if (!is_wanted(inbox_[seen])) continue;
      Message message = std::move(inbox_[seen]);
      inbox_.erase(inbox_.begin() + static_cast<std::ptrdiff_t>(seen));
      return message;
    }
    auto message = channel_.poll();
    if (!message) break;
    take_in(std::move(*message));
  }

  std::erase_if(sent_, [](const auto& entry) { return entry.second.silent.empty(); });
  for (auto& [subcube, sent] : sent_) {
    if (channel_.now() >= sent.next_reminder) remind_silent_ranks(sent);
  }
  return std::nullopt;
}

void Relay::send(int rank, Tag tag, Bytes bytes) {
  ++traffic_.messages_sent;
  traffic_.bytes_sent += std::ssize(bytes);
  channel_.send(rank, tag, std::move(bytes));
}

void Relay::take_in(Message message) {
  ++traffic_.messages_received;
  traffic_.bytes_received += std::ssize(message.bytes);

  if (message.tag == Tag::broadcast) return take_broadcast(message.bytes);
  if (message.tag == Tag::answers) return take_answers(message.bytes);
  if (message.tag == Tag::missing) return take_request_for_copy(message);
  if (message.tag != Tag::signalled) return inbox_.push_back(std::move(message));
  signal_ = std::move(message.bytes);
}

void Relay::take_request_for_copy(const Message& message) {
  const auto header = decode<Header>(message.bytes);
  if (const auto sent = sent_.find(header.subcube); sent != sent_.end() && sent->second.header.number == header.number)
    sent->second.missing.insert(header.subcube.corner_of(message.source));
}

void Relay::take_broadcast(std::string_view bytes) {
  auto envelope = decode<BroadcastEnvelope>(bytes);
  const Header& header = envelope.header;
  const int manager = header.subcube.first;
  Received& received = received_[manager];
  if (header.number < received.header.number) return;

  if (header.number > received.header.number) {
    if (!envelope.bytes) return send(manager, Tag::missing, encode(header));
    received = {.header = header, .busy_until = channel_.now() + patience_for(header.subcube, envelope.bytes->size())};
    received.silent_children = send_to_children(*this, header, *envelope.bytes);
    inbox_.push_back({manager, header.tag, std::move(*envelope.bytes), header.number});
  }
  if (envelope.is_reminder && !std::exchange(received.is_direct, true)) pass_answers_on(received);
}

void Relay::take_answers(std::string_view bytes) {
  auto [header, answers] = decode<AnswersEnvelope>(bytes);
  const Subcube& subcube = header.subcube;

  if (subcube.first != channel_.rank()) {
    // A child that got its copy from the manager answers the manager, so this rank has had the broadcast.
    Received& received = received_.at(subcube.first);
    if (received.header.number != header.number) return;
    if (received.is_direct) return send(subcube.first, Tag::answers, Bytes(bytes));
    std::ranges::move(answers, std::back_inserter(received.gathered));
    --received.silent_children;
    return pass_answers_on(received);
  }

  const auto sent = sent_.find(subcube);
  if (sent == sent_.end() || sent->second.header.number != header.number) return;
  for (Answer& answer : answers) {
    if (sent->second.silent.erase(subcube.corner_of(answer.rank)) == 0) continue;
    for (Message& message : answer.messages)
      inbox_.push_back({answer.rank, message.tag, std::move(message.bytes), header.number});
  }
}

/// Its own answer is kept, as the parent may freeze with it.
void Relay::pass_answers_on(Received& received) {
  if (!received.own || (received.silent_children > 0 && !received.is_direct)) return;

  const Subcube& subcube = received.header.subcube;
  AnswersEnvelope envelope{received.header, std::exchange(received.gathered, {})};
  envelope.answers.push_back(*received.own);
  const int corner = received.is_direct ? 0 : Subcube::parent_of(subcube.corner_of(channel_.rank()));
  send(subcube.rank_at(corner), Tag::answers, encode(envelope));
}

/// Of the ranks that lack a large broadcast, only the first of each branch gets a copy, which it passes on.
void Relay::remind_silent_ranks(Sent& sent) {
  const bool is_small = sent.bytes.size() <= most_bytes_in_a_reminder;
  for (const int corner : sent.silent) {
    const bool needs_copy = sent.missing.contains(corner) && !sent.missing.contains(Subcube::parent_of(corner));
    const auto bytes = is_small || needs_copy ? std::optional(sent.bytes) : std::nullopt;
    send(sent.header.subcube.rank_at(corner), Tag::broadcast, encode(BroadcastEnvelope{sent.header, true, bytes}));
  }

  sent.missing.clear();
  sent.next_reminder = channel_.now() + sent.patience;
  sent.patience *= 2;
}

}  // namespace hyperpack
