#include "algorithms/searches/auto/auto.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <stdexcept>

#include "algorithms/core/lists.hpp"
#include "algorithms/searches/auto/portfolio.hpp"

namespace hyperpack::automatic {
namespace {

constexpr double boost_after_improvement = 2;  // of the weight of the member that last lowered the cost
constexpr double first_work = 1e-3;  // milliseconds charged at first on true shapes, so that the heaviest member starts
constexpr double usual_task = 5;     // milliseconds

// Members that are held back start once the others have gained nothing for a while.
constexpr double least_idle_milliseconds = 250;
constexpr double idle_factor = 1.5;   // and this many times what their gains took
constexpr double latest_start = 0.4;  // of the limit

// Under one manager. A strip of true shapes costs it far less for each task than a plan of many sheets or parts.
constexpr int usual_subcube = 64;
constexpr int subcube_for_nested_strip = 256;

/// A member's task or result.
struct MemberMessage {
  std::string member;
  Bytes payload;

  void serialize(auto& archive, unsigned /*version*/) { archive & member & payload; }
};

/// What the scheduler knows of a member.
struct Account {
  double work_done = 0;  // each task's milliseconds over the member's weight at the time
  double milliseconds = 0;
  double idle_milliseconds = 0;  // since any member last lowered the cost
  bool improved_last = false;    // true of at most one member
  bool is_waiting = false;
  bool is_held = false;

  void serialize(auto& archive, unsigned /*version*/) {
    archive & work_done & milliseconds & idle_milliseconds & improved_last & is_waiting & is_held;
  }
};

struct StoredMember {
  StoredState state;
  Account account;

  void serialize(auto& archive, unsigned /*version*/) { archive & state & account; }
};
using StoredPortfolio = std::vector<StoredMember>;

std::vector<Member> portfolio_of(const Setup& setup) {
  return portfolio_for(setup.problem, setup.settings.text("without"));
}

Setup setup_for(const Member& member, const Setup& setup) {
  Settings settings(member.algorithm.parameters);
  for (const auto& [name, value] : setup.settings.values()) {
    if (name.starts_with(member.algorithm.name + ".")) settings.set(name.substr(name.find('.') + 1), value);
  }
  return {setup.problem, settings, setup.seed, setup.lower_bound};
}

/// Its own, and those of its members under their names.
std::vector<Parameter> parameters() {
  std::vector<Parameter> all{Parameter::choice("without", {"none"}, "a member to leave out, to measure what it adds")};
  for (const Algorithm& member : candidates()) {
    all[0].choices.push_back(member.name);
    for (Parameter parameter : member.parameters) {
      parameter.name = member.option_for(parameter.name);
      all.push_back(std::move(parameter));
    }
  }
  return all;
}

/// An attempt at a goal does not look at other managers' plans.
std::optional<int> most_ranks_for_a_manager(const Problem& problem) {
  if (problem.has_goals()) return std::nullopt;
  return problem.has_true_shapes && problem.is_strip() ? subcube_for_nested_strip : usual_subcube;
}

/// Gives each member work in step with its weight. They share one incumbent, so each builds on what the others find.
class Scheduler final : public Manager {
 public:
  Scheduler(const Setup& setup, Incumbent& incumbent) : incumbent_(incumbent), bound_(setup.lower_bound) {
    for (Member& member : portfolio_of(setup)) {
      auto manager = member.algorithm.make_manager(setup_for(member, setup), incumbent);
      const Account account{.work_done = setup.problem.has_true_shapes ? first_work / member.weight : 0,
                            .is_waiting = !member.waits_for.empty(),
                            .is_held = member.is_held_back};
      members_.push_back({std::move(member), account, std::move(manager)});
    }

    // A member that gives way also lets the other begin undisturbed.
    for (Running& member : members_) member.work_done += usual_task * (1 / weight_now(member) - 1 / member.weight);
  }

  std::optional<Proposal<Bytes>> propose_encoded(const SearchContext& context) override {
    // A task that waited behind another would be stale, or would hold up a search that waits for it.
    if (!context.has_idle_worker()) return std::nullopt;

    end_waits(context);
    for (const int index : by_least_work()) {
      Running& member = members_[index];
      if (has_ended(member) || member.is_waiting) continue;
      const Standing before = incumbent_.score().standing();
      auto proposal = member.manager->propose_encoded(context);
      credit(member, before);
      if (!proposal) continue;  // it waits for results, and the others may use the workers meanwhile

      release(member);
      member.work_done += proposal->milliseconds / weight_now(member);
      member.milliseconds += proposal->milliseconds;
      member.idle_milliseconds += proposal->milliseconds;
      return Proposal<Bytes>{encode(MemberMessage{member.algorithm.name, std::move(proposal->task)}),
                             proposal->evaluations};
    }
    return std::nullopt;
  }

  void absorb_encoded(std::string_view result) override {
    const auto message = decode<MemberMessage>(result);
    const Standing before = incumbent_.score().standing();
    Running& sender = member_named(message.member);
    sender.manager->absorb_encoded(message.payload);
    credit(sender, before);
  }

  /// The last member takes every problem, and ends only once the bound is met.
  std::optional<std::string> finished() const override {
    return reason_if(std::ranges::all_of(members_, [&](const Running& member) { return has_ended(member); }),
                     "optimal");
  }

  Bytes save() const override {
    std::vector<StoredMember> stored;
    for (const Running& member : members_) {
      stored.push_back({StoredState::of(member.algorithm, member.manager->save()), member});
    }
    return encode(stored);
  }

  /// A member that is new to the portfolio just starts; one that has left it, or was rewritten, has tasks in flight
  /// that nobody can take.
  bool can_restore(std::string_view state) const override {
    return std::ranges::all_of(decode<StoredPortfolio>(state), [&](const StoredMember& stored) {
      return std::ranges::any_of(members_,
                                 [&](const Running& member) { return stored.state.belongs_to(member.algorithm); });
    });
  }

  void restore(std::string_view state) override {
    for (const StoredMember& stored : decode<StoredPortfolio>(state)) {
      Running& member = member_named(stored.state.algorithm);
      member.manager->restore(stored.state.bytes);
      static_cast<Account&>(member) = stored.account;
    }
  }

 private:
  struct Running : Member, Account {
    std::unique_ptr<Manager> manager;
  };

  bool has_ended(const Running& member) const {
    return member.manager->finished() || (incumbent_.meets(bound_) && !member.algorithm.polishes);
  }

  void end_waits(const SearchContext& context) {
    for (Running& member : members_) {
      const auto holds_up = [&](const Running& other) {
        return other.algorithm.name == member.waits_for && !has_ended(other);
      };
      if (member.is_waiting && std::ranges::none_of(members_, holds_up)) {
        member.is_waiting = false;
        member.manager->start_from_best_plan();
      }
    }

    double spent = 0;
    double idle = 0;
    for (const Running& member : members_) {
      spent += member.milliseconds;
      idle += member.idle_milliseconds;
    }
    const bool has_stalled = idle > least_idle_milliseconds + idle_factor * (spent - idle);
    for (Running& member : members_) {
      if (!member.is_waiting && (has_stalled || context.progress.value_or(0) > latest_start)) release(member);
    }
  }

  /// It takes its share from now on, and does not make up for the time that it has missed.
  void release(Running& member) {
    if (!member.is_held) return;
    double least = std::numeric_limits<double>::infinity();
    for (const Running& other : members_)
      least = has_ended(other) || other.is_held ? least : std::min(least, other.work_done);
    if (std::isfinite(least)) member.work_done += least;
    member.is_held = false;
  }

  /// The weight that the portfolio gave it, corrected by what it has gained.
  double weight_now(const Running& member) const {
    double weight = member.weight / (1 + member.manager->fruitless_attempts());
    for (const Running& other : members_) {
      if (other.algorithm.name == member.gives_way_to && !has_ended(other)) weight /= 1 + weight_now(other);
    }
    return member.improved_last ? boost_after_improvement * weight : weight;
  }

  void credit(const Running& active, const Standing& before) {
    if (!incumbent_.is_ahead_of(before)) return;
    for (Running& member : members_) {
      member.improved_last = &member == &active;
      member.idle_milliseconds = 0;
    }
  }

  std::vector<int> by_least_work() const {
    return by_decreasing(indices(members_.size()),
                         [&](int index) { return std::pair(!members_[index].is_held, -members_[index].work_done); });
  }

  Running& member_named(const std::string& name) {
    const auto found =
        std::ranges::find_if(members_, [&](const Running& member) { return member.algorithm.name == name; });
    if (found == members_.end()) throw std::logic_error("auto has no member " + name);
    return *found;
  }

  Incumbent& incumbent_;
  Amount bound_;
  std::vector<Running> members_;
};

class Dispatcher final : public Evaluator {
 public:
  explicit Dispatcher(const Setup& setup) {
    for (const Member& member : portfolio_of(setup))
      evaluators_[member.algorithm.name] = member.algorithm.make_evaluator(setup_for(member, setup));
  }

  Bytes evaluate_encoded(std::string_view task, Effort& effort) override {
    auto message = decode<MemberMessage>(task);
    const auto evaluator = evaluators_.find(message.member);
    if (evaluator == evaluators_.end()) throw InputError("a task is for no member of auto");
    message.payload = evaluator->second->evaluate_encoded(message.payload, effort);
    return encode(message);
  }

 private:
  std::map<std::string, std::unique_ptr<Evaluator>> evaluators_;
};

}  // namespace

Algorithm algorithm() {
  auto takes = every_feature();
  takes.push_back(Feature::true_shapes);
  return {
      .name = "auto",
      .summary = "chooses the searches that suit the job, and runs them together on one best plan",
      .takes = takes,
      .parameters = parameters(),
      .make_manager = new_manager<Scheduler>,
      .make_evaluator = new_evaluator<Dispatcher>,
      .default_seconds = 3,
      .window = 8,
      .polishes = true,
      .state_version = 4,
      .most_ranks_for_a_manager = most_ranks_for_a_manager,
  };
}

}  // namespace hyperpack::automatic
