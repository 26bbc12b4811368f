#include "master/search/subcubes.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/core/lists.hpp"
#include "algorithms/core/random.hpp"
#include "master/farm/farm.hpp"

namespace hyperpack {
namespace {

// A manager reports no more often than any of these allows.
constexpr double least_seconds_between_reports = 0.01;
constexpr double seconds_to_trade_an_item = 4e-6;
constexpr double reports_in_a_run = 200;

struct SubcubeSetup {
  Partition partition;
  Assignment assignment;
  bool traces = false;

  void serialize(auto& archive, unsigned /*version*/) { archive & partition & assignment & traces; }
};

/// A manager's report, or rank 0's reply. No report follows until the reply has come, so a frozen rank is sent little.
struct Trade {
  std::int64_t evaluations = 0;  // since the last report
  Score score;
  Bytes plan;  // empty unless it is better than any that the receiver is known to have

  void serialize(auto& archive, unsigned /*version*/) { archive & evaluations & score & plan; }
};

struct SubcubeResult {
  Trade trade;
  std::vector<double> busy;
  Timeline timeline;

  void serialize(auto& archive, unsigned /*version*/) { archive & trade & busy & timeline; }
};

Trade news_of(const Incumbent& incumbent, std::optional<Score>& known) {
  if (!incumbent.exists() || (known && *known <= incumbent.score())) return {};
  known = incumbent.score();
  return {.score = incumbent.score(), .plan = encode(incumbent.packing())};
}

void take_news(const Trade& trade, Incumbent& incumbent, std::optional<Score>& known) {
  if (trade.plan.empty()) return;
  if (!known || trade.score < *known) known = trade.score;
  if (!incumbent.exists() || trade.score < incumbent.score()) incumbent.offer(decode<Packing>(trade.plan));
}

std::optional<Message> next_trade(Relay& relay) {
  return relay.poll([](const Message& message) { return message.tag == Tag::plan; });
}

/// Its one task is the seconds that it has.
class SubcubeManager final : public EvaluatorOf<double, SubcubeResult> {
 public:
  SubcubeManager(Relay& relay, SubcubeSetup setup)
      : relay_(relay),
        assignment_(std::move(setup.assignment)),
        algorithm_(assignment_.algorithm()),
        workers_(relay, setup.partition.managed_by(relay.channel().rank())),
        incumbent_(assignment_.problem) {
    if (setup.traces) timeline_.emplace(relay.channel().size());
    Request& request = assignment_.request;
    request.seed = static_cast<std::int64_t>(scramble(scramble(request.seed) + relay.channel().rank()) / 2);
    workers_.send_setup(encode(assignment_));
    manager_ = algorithm_.make_manager(assignment_.setup(), incumbent_);
  }

  SubcubeResult evaluate(double seconds, Effort& effort) override {
    period_ = std::max({least_seconds_between_reports, seconds_to_trade_an_item * assignment_.problem.item_count(),
                        seconds / reports_in_a_run});
    const FarmHooks hooks{.heartbeat = [&] { trade(); },
                          .make_evaluator = [&] { return algorithm_.make_evaluator(assignment_.setup()); },
                          .is_cancelled = [&] { return effort.interrupted(); }};
    const FarmOptions options{.deadline = relay_.channel().now() + seconds,
                              .timeline = timeline_ ? &*timeline_ : nullptr};
    farm_.emplace(workers_, *manager_, nullptr, options, hooks);
    FarmReport ending = farm_->run();
    return {report(), std::move(ending.busy), timeline_.value_or(Timeline())};
  }

 private:
  void trade() {
    const double now = relay_.channel().now();
    if (awaits_reply_) {
      const auto reply = next_trade(relay_);
      if (reply) take_news(decode<Trade>(reply->bytes), incumbent_, known_);
      awaits_reply_ = !reply;
    } else if (now >= next_report_) {
      relay_.send(0, Tag::plan, encode(report()));
      awaits_reply_ = true;
      next_report_ = now + period_;
    }
  }

  Trade report() {
    Trade trade = news_of(incumbent_, known_);
    trade.evaluations = farm_->evaluations() - std::exchange(reported_, farm_->evaluations());
    return trade;
  }

  Relay& relay_;
  Assignment assignment_;
  Algorithm algorithm_;
  WorkerPool workers_;
  Incumbent incumbent_;
  std::unique_ptr<Manager> manager_;
  std::optional<Timeline> timeline_;
  std::optional<Farm> farm_;

  std::optional<Score> known_;  // of the best plan that rank 0 has sent or been sent
  std::int64_t reported_ = 0;   // evaluations
  double period_ = 0;
  double next_report_ = 0;
  bool awaits_reply_ = false;
};

}  // namespace

OtherSubcubes::OtherSubcubes(Relay& relay, const Partition& partition, const Assignment& assignment,
                             Incumbent& incumbent, Timeline* timeline)
    : managers_(relay, partition.managers()), incumbent_(incumbent), timeline_(timeline) {
  managers_.send_setup(Bytes(subcube_setup) + encode(SubcubeSetup{partition, assignment, timeline != nullptr}));
}

std::int64_t OtherSubcubes::trade(double deadline) {
  Channel& channel = managers_.channel();
  while (!has_finished_one_ && managers_.lightest_load() == 0) {
    const double seconds = deadline - channel.now();
    assigned_at_.push_back(channel.now());
    managers_.assign({.id = count_of(assigned_at_) - 1, .payload = encode(seconds), .seconds_left = seconds});
  }

  std::int64_t evaluations = take_in_results();
  if (const auto message = next_trade(managers_.relay())) {
    evaluations += take_report(*message);
    managers_.relay().send(message->source, Tag::plan, encode(news_of(incumbent_, known_[message->source])));
  }
  managers_.find_overdue_tasks();  // for its warning; no other rank can take such a task
  return evaluations;
}

std::int64_t OtherSubcubes::take_report(const Message& message) {
  const auto report = decode<Trade>(message.bytes);
  take_news(report, incumbent_, known_[message.source]);
  return report.evaluations;
}

std::int64_t OtherSubcubes::take_in_results() {
  std::int64_t evaluations = 0;
  while (const auto envelope = managers_.collect()) {
    has_finished_one_ = true;
    if (envelope->payload.empty()) continue;
    const auto result = decode<SubcubeResult>(envelope->payload);
    std::optional<Score> unused;
    take_news(result.trade, incumbent_, unused);
    evaluations += result.trade.evaluations;
    append(busy_, result.busy);
    if (timeline_ != nullptr) timeline_->add(result.timeline, assigned_at_[envelope->id] - envelope->began);
  }
  return evaluations;
}

void OtherSubcubes::cancel() {
  managers_.cancel();
  cancelled_at_ = managers_.channel().now();
}

std::int64_t OtherSubcubes::collect_last_plans() {
  Channel& channel = managers_.channel();
  std::int64_t evaluations = take_in_results();
  while (managers_.tasks_out() > 0 && channel.now() < cancelled_at_ + seconds_for_late_results) {
    channel.pause(channel.now() - cancelled_at_, 0);
    evaluations += take_in_results();
  }

  // A report that crossed `cancel` may hold a plan that the result leaves out.
  while (const auto message = next_trade(managers_.relay())) evaluations += take_report(*message);
  return evaluations;
}

std::unique_ptr<Evaluator> make_subcube_manager(Relay& relay, std::string_view setup) {
  return std::make_unique<SubcubeManager>(relay, decode<SubcubeSetup>(setup));
}

}  // namespace hyperpack
