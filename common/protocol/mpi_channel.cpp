#include "common/protocol/mpi_channel.hpp"

#include <algorithm>
#include <array>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <cstdlib>
#include <list>
#include <map>

#include "common/model/text.hpp"
#include "common/protocol/launcher.hpp"
#include "common/protocol/platform.hpp"

namespace hyperpack {
namespace {

namespace mpi = boost::mpi;

struct Nodes {
  int count = 1;
  bool is_own_oversubscribed = false;  // it has more ranks than the cores that they may use between them
};

Nodes nodes_of(const mpi::communicator& world) {
  MPI_Comm handle = MPI_COMM_NULL;
  MPI_Comm_split_type(world, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &handle);
  const mpi::communicator node(handle, mpi::comm_take_ownership);

  std::vector<unsigned char> cores = usable_cores();
  MPI_Allreduce(MPI_IN_PLACE, cores.data(), static_cast<int>(cores.size()), MPI_BYTE, MPI_BOR, node);
  int count = node.rank() == 0 ? 1 : 0;
  MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_INT, MPI_SUM, world);
  return {count, node.size() > std::ranges::count(cores, 1)};
}

class MpiChannel final : public Channel {
 public:
  MpiChannel(int& argc, char**& argv) : environment_(argc, argv), nodes_(nodes_of(world_)) {}
  /// A needless copy may still be on its way, so each rank goes on receiving until the sends of all have ended.
  ~MpiChannel() override {  // NOLINT(bugprone-exception-escape): a failure of MPI ends the job in any case
    const auto receive_until = [&](const auto& is_done) {
      for (const double since = now(); !is_done();) {
        if (!MpiChannel::poll()) MpiChannel::pause(now() - since, 0);
      }
    };
    receive_until([&] { return !MpiChannel::is_sending(); });

    MPI_Request barrier = MPI_REQUEST_NULL;
    MPI_Ibarrier(world_, &barrier);
    receive_until([&] {
      int is_done = 0;
      MPI_Test(&barrier, &is_done, MPI_STATUS_IGNORE);
      return is_done != 0 && receiving_.empty();
    });
  }

  int rank() const override { return world_.rank(); }
  int size() const override { return world_.size(); }
  bool shares_core() const override { return nodes_.is_own_oversubscribed; }
  int nodes() const override { return nodes_.count; }

  /// The first words of the library's long description: "Open MPI v4.1.4", "MPICH Version: 4.3.0".
  std::string mpi() const override {
    std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
    int length = 0;
    MPI_Get_library_version(text.data(), &length);
    const std::string_view description = text.data();
    const std::string name = printable(description.substr(0, description.find_first_of(",\n")));
    std::vector<std::string> words;
    for (const auto word : split(name, ' ')) {
      if (!word.empty()) words.emplace_back(word);
    }
    return joined(words, " ");
  }

  /// As plain bytes: Boost.MPI's serialized sends only progress while both ends test them, which a busy worker does
  /// not.
  void send(int rank, Tag tag, Bytes bytes) override {
    release_finished_sends();
    PendingSend& pending = in_transit_.emplace_back(std::move(bytes));
    pending.request =
        world_.isend(rank, static_cast<int>(tag), pending.bytes.data(), static_cast<int>(pending.bytes.size()));
  }

  bool is_sending() override {
    release_finished_sends();
    return !in_transit_.empty();
  }

  std::optional<Message> poll() override {
    // One unfinished receive is tested for each message, however many there are, and all only when there is no message.
    if (auto message = test_next_sender()) return message;
    while (const auto status = probe()) {
      if (auto message = start_receive(*status)) return message;
    }
    for (auto senders = receiving_.size(); senders > 0; --senders) {
      if (auto message = test_next_sender()) return message;
    }
    return std::nullopt;
  }

  /// A large message only advances while its receiver polls, so sleeps are short when one has just begun.
  void pause(double waited, double slack) override {
    if (receiving_.empty()) return Channel::pause(waited, slack);
    Channel::pause(std::min(waited, now() - last_unfinished_receive_), 0);
  }

  void abort_job(int status) override { mpi::environment::abort(status); }

 private:
  // MPI holds the address of the bytes of these two, so they are kept in lists and never moved.
  struct PendingSend {
    explicit PendingSend(Bytes content) : bytes(std::move(content)) {}
    Bytes bytes;
    mpi::request request;
  };
  struct PendingReceive {
    Message message;
    mpi::request request;
  };
  using Receives = std::map<int, std::list<PendingReceive>>;  // by sender, oldest first

  /// An unfinished send goes to the back: one to a frozen worker must not keep all later ones in memory.
  void release_finished_sends() {
    while (!in_transit_.empty() && in_transit_.front().request.test()) in_transit_.pop_front();
    if (!in_transit_.empty()) in_transit_.splice(in_transit_.end(), in_transit_, in_transit_.begin());
  }

  boost::optional<mpi::status> probe() const {
    const auto status = world_.iprobe();
    return status ? status : world_.iprobe();  // Open MPI's first probe only draws a new message in
  }

  /// Returns the message if it is whole at once, and its sender has no earlier one under way.
  std::optional<Message> start_receive(const mpi::status& status) {
    const int size = status.count<char>().value_or(0);
    std::list<PendingReceive> started(1);
    auto& [message, request] = started.front();
    message = {status.source(), static_cast<Tag>(status.tag()), Bytes(size, '\0')};
    request = world_.irecv(status.source(), status.tag(), message.bytes.data(), size);
    if (!receiving_.contains(status.source()) && request.test()) return std::move(message);
    auto& queue = receiving_[status.source()];
    queue.splice(queue.end(), started);
    last_unfinished_receive_ = now();
    return std::nullopt;
  }

  std::optional<Message> test_next_sender() {
    if (receiving_.empty()) return std::nullopt;
    auto sender = receiving_.upper_bound(last_sender_tested_);
    if (sender == receiving_.end()) sender = receiving_.begin();
    last_sender_tested_ = sender->first;
    auto& queue = sender->second;
    if (!queue.front().request.test()) return std::nullopt;
    Message message = std::move(queue.front().message);
    queue.pop_front();
    if (queue.empty()) receiving_.erase(sender);
    return message;
  }

  mpi::environment environment_;
  mpi::communicator world_;
  Nodes nodes_;
  std::list<PendingSend> in_transit_;
  Receives receiving_;                  // no list in it is empty
  int last_sender_tested_ = 0;          // they take turns
  double last_unfinished_receive_ = 0;  // when it began
};

}  // namespace

std::unique_ptr<Channel> join_job(int& argc, char**& argv) {
  if (!has_mpi_launcher()) return std::make_unique<LoneChannel>();
  // A yield inside a probe would cost rank 0 a whole time slice. Waiting ranks sleep instead, and wake on time.
  setenv("OMPI_MCA_mpi_yield_when_idle", "0", 0);
  wake_on_time();
  auto channel = std::make_unique<MpiChannel>(argc, argv);
  if (channel->size() == 1) warn_of_wrong_launcher(channel->mpi());
  return channel;
}

}  // namespace hyperpack
