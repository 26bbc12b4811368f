#include "master/search/search_run.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/bounds/bounds.hpp"
#include "algorithms/bounds/upper_bounds.hpp"
#include "algorithms/core/lists.hpp"
#include "algorithms/core/machine_rules.hpp"
#include "algorithms/core/unplaced.hpp"
#include "algorithms/placement/first_plan.hpp"
#include "algorithms/placement/slicing/tidy.hpp"
#include "algorithms/registry.hpp"
#include "algorithms/searches/preference/preference.hpp"
#include "common/io/instance_json.hpp"
#include "common/model/demand.hpp"
#include "common/model/limits.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"
#include "common/model/validator.hpp"
#include "master/search/origin.hpp"
#include "master/search/starting_plan.hpp"

namespace hyperpack {
namespace {

std::optional<Packing> packing_in(const Incumbent& incumbent) {
  return incumbent.exists() ? std::optional(incumbent.packing()) : std::nullopt;
}

/// Each distinct layout is tidied once, and its cuts are planned once for the summary.
double seconds_to_tidy_and_count(const Problem& problem, double copies) {
  constexpr double seconds_to_compare_a_copy = 0.3e-6;
  constexpr double seconds_to_saw_a_part = 6e-6;
  constexpr double layouts_for_a_type = 2;

  if (!problem.guillotine) return problem.is_strip() ? 0 : seconds_to_compare_a_copy * copies;
  double largest_sheet = 0;
  for (const Bin& bin : problem.bins) largest_sheet = std::max(largest_sheet, real_area(bin.size));
  const double layouts_share =
      layouts_for_a_type * problem.type_count() * largest_sheet / static_cast<double>(problem.item_area());
  return copies * (seconds_to_compare_a_copy + seconds_to_saw_a_part * std::min(layouts_share, 1.0));
}

bool may_mirror_a_part(const Instance& instance) {
  return std::ranges::any_of(instance.parts, [&](const Part& part) { return instance.may_mirror(part); });
}

/// Rectangles that may be mirrored are rectangles, except to a search that takes nothing but true shapes.
Problem problem_for(const Instance& instance, const Algorithm& algorithm) {
  Problem problem = problem_of(instance);
  if (problem.has_true_shapes || problem.guillotine || !may_mirror_a_part(instance) || !algorithm.obstacle(problem))
    return problem;
  Problem of_shapes = problem_of(instance, true);
  return algorithm.obstacle(of_shapes) ? problem : of_shapes;
}

/// On the objective of an instance with no fixed sheets.
Amount bound_on(const Instance& instance) {
  const Problem problem = problem_of(instance);
  if (is_maximised(instance.objective_kind())) return upper_bound(problem);
  return objective_value(instance, problem, lower_bound(problem));
}

std::optional<Amount> looser_bound_for(const Instance& whole, const Remainder& remainder) {
  if (remainder.is_exact()) {
    const auto relaxed = relaxation_of(remainder.instance());
    return relaxed ? std::optional(remainder.whole_value(bound_on(*relaxed))) : std::nullopt;
  }

  Instance unfixed = whole;
  unfixed.fixed.clear();
  const Amount bound = bound_on(relaxation_of(unfixed).value_or(unfixed));
  return is_maximised(whole.objective_kind()) ? bound : std::max(bound, remainder.whole_value(0));
}

std::string why_no_kit_fits(Instance instance) {
  instance.kits = false;
  const Problem problem = problem_of(instance);
  for (const auto& [part, quantity, reason] : unplaced_parts(instance, problem, {})) {
    const auto is_its = [&, &id = part](const Item& item) { return instance.parts[item.part].id == id; };
    if (std::ranges::none_of(problem.items, is_its))
      return fmt::format("no kit can be cut, because of part {}: {}", quote(part), reason);
  }
  return "";
}

/// No time limit runs yet, so this does not wait long: a worker may be stuck.
void await_workers(WorkerPool& workers) {
  constexpr double patience = 5;
  Channel& channel = workers.channel();
  const double since = channel.now();
  while (!workers.is_ready() && !workers.signal() && channel.now() < since + patience) {
    workers.collect();
    channel.pause(channel.now() - since, 0);
  }
}

const preference::TwoPhases* phases_of(const std::unique_ptr<Manager>& manager) {
  return dynamic_cast<const preference::TwoPhases*>(manager.get());
}

}  // namespace

SearchRun::SearchRun(const Instance& instance, const Request& request, WorkerPool& workers)
    : whole_(instance),
      remainder_(instance),
      instance_(remainder_.instance()),
      looser_bound_(looser_bound_for(whole_, remainder_)),
      assignment_{request, problem_for(instance_, find_algorithm(request.algorithm))},
      algorithm_(assignment_.algorithm()),
      workers_(workers),
      incumbent_(problem()),
      best_(problem()),
      origin_(origin_of(request, workers.channel())),
      earlier_traffic_(workers.relay().traffic()) {
  try {
    require_suitable(find_algorithm(request.algorithm), problem());
  } catch (const InputError& error) {
    if (whole_.fixed.empty()) throw;
    throw InputError("the room around fixed parts counts as stock of its own, and {}", error.what());
  }
  assignment_.lower_bound = lower_bound(problem());
  assignment_.upper_bound = upper_bound(problem());
}

std::optional<std::string> SearchRun::start_from(std::vector<Layout> layouts) {
  Solution plan = solution_from(whole_, std::move(layouts));
  auto violation = find_violation(plan);
  if (!violation) starting_plan_ = std::move(plan);
  return violation;
}

void SearchRun::offer_starting_plan() {
  const auto layouts = starting_plan_ ? remainder_.own_layouts(starting_plan_->layouts) : std::nullopt;
  const auto packing = layouts && !layouts->empty() ? packing_from(instance_, problem(), *layouts) : std::nullopt;
  if (!packing) return;
  incumbent_.offer(*packing);
  note_result();
}

bool SearchRun::resume(Checkpoint checkpoint) {
  adopt_problem(checkpoint);
  resumed_ = checkpoint;
  history_ = checkpoint.history;
  if (checkpoint.best) {
    require_valid_plan(*checkpoint.best, instance_, problem());
    best_.offer(*checkpoint.best);
  }
  if (problem().items.empty()) return true;
  if (checkpoint.search.belongs_to(algorithm_)) {
    auto state = decode<SearchState>(checkpoint.search.bytes);
    if (state.incumbent) {
      require_valid_plan(*state.incumbent, instance_, problem());
      incumbent_.offer(*state.incumbent);
    }
    manager_ = algorithm_.make_manager(assignment_.setup(), incumbent_);
    if (manager_->can_restore(state.farm.manager)) {
      require_readable(state.farm);
      resumed_farm_ = std::move(state.farm);
      return true;
    }
  }
  if (best_.exists()) incumbent_.offer(best_.packing());
  manager_ = algorithm_.make_manager(assignment_.setup(), incumbent_);
  resumed_farm_ = {.manager = manager_->save(), .evaluations = checkpoint.evaluations};
  return false;
}

/// Brings the problem and the checkpoint's plan to the same terms.
void SearchRun::adopt_problem(Checkpoint& checkpoint) {
  // Before format 3, a mirror made true shapes even of rectangles, and their plan need not lie on any grid.
  const bool is_earlier = !checkpoint.has_true_shapes;
  if (checkpoint.has_true_shapes.value_or(may_mirror_a_part(instance_)) && !problem().has_true_shapes) {
    assignment_.problem = problem_of(instance_, true);
    require_suitable(find_algorithm(assignment_.request.algorithm), problem());
    assignment_.lower_bound = lower_bound(problem());
  }
  if (is_earlier && problem().has_true_shapes && checkpoint.best) migrate_true_shapes(*checkpoint.best, problem());
}

/// Once the farm runs, a fault in the state could no longer be put down to the file, and a worker might meet it first.
void SearchRun::require_readable(const FarmState& state) {
  manager_->restore(state.manager);
  if (const auto plan = phases_of(manager_) != nullptr ? phases_of(manager_)->preferred() : std::nullopt)
    require_valid_plan(*plan, instance_, problem());
  if (state.in_flight.empty()) return;
  // Only an evaluator knows a task's type. It reads the task, and is then interrupted at once.
  const auto evaluator = algorithm_.make_evaluator(assignment_.setup());
  for (const auto& proposal : state.in_flight) {
    Effort interrupted(1, [] { return true; });
    evaluator->evaluate_encoded(proposal.task, interrupted);
  }
}

/// A budget and a window are kept by one farm.
Partition SearchRun::partition(std::optional<int> most) const {
  const Request& request = assignment_.request;
  const int ranks = workers_.size() + 1;
  const bool may_split =
      algorithm_.most_ranks_for_a_manager && request.time_limit && !request.budget && !request.window;
  const auto usual = may_split ? algorithm_.most_ranks_for_a_manager(problem()) : std::nullopt;
  return Partition::with_at_most(usual ? most.value_or(*usual) : ranks, ranks);
}

void SearchRun::note_conditions(const Conditions& conditions) {
  started_ = conditions.started;
  target_ = conditions.target;
  if (conditions.traces) timeline_.emplace(workers_.size() + 1);

  auto& parameters = origin_.parameters;
  parameters.emplace_back("manager", conditions.evaluates ? "working" : "pure");
  if (conditions.partition.managers().size > 1)
    parameters.emplace_back("subcube", std::to_string(conditions.partition.ranks_in_each));
  if (conditions.times_search_only) parameters.emplace_back("time-search-only", "true");
  if (target_) parameters.emplace_back("target", format_amount(*target_));
}

void SearchRun::run(const Conditions& conditions) {
  note_conditions(conditions);
  if (problem().items.empty()) {
    report_ = FarmReport{.stopped_by = "nothing to place", .began = workers_.channel().now()};
    consider({});
    return;
  }
  if (!resumed_) offer_starting_plan();
  std::optional<OtherSubcubes> others;
  if (conditions.partition.managers().size > 1) {
    others.emplace(workers_.relay(), conditions.partition, assignment_, incumbent_, timeline_ ? &*timeline_ : nullptr);
    own_subcube_.emplace(workers_.relay(), conditions.partition.managed_by(0));
  }
  WorkerPool& workers = own_subcube_ ? *own_subcube_ : workers_;
  if (workers.size() > 0) workers.send_setup(encode(assignment_));
  if (!manager_) manager_ = algorithm_.make_manager(assignment_.setup(), incumbent_);
  if (conditions.evaluates) evaluator_ = algorithm_.make_evaluator(assignment_.setup());
  if (conditions.times_search_only) await_workers(workers);

  run_farm(conditions, workers, others ? &*others : nullptr);
  if (!best_.exists()) {
    consider(first_plan(problem()));
    report_->stopped_by += ", before the first layout; this plan is plain shelves";
  }
}

void SearchRun::run_farm(const Conditions& conditions, WorkerPool& workers, OtherSubcubes* others) {
  const FarmOptions options = farm_options(conditions);
  const auto heartbeat = [&] {
    if (others != nullptr) farm_->add_evaluations(others->trade(*options.deadline));
    if (conditions.heartbeat) conditions.heartbeat();
  };
  const auto before_cut = [&] {
    if (others != nullptr) others->cancel();
    if (conditions.keeps_state) at_cut_ = search_state();
  };
  const FarmHooks hooks{.after_result = [&] { return note_result(); },
                        .heartbeat = heartbeat,
                        .before_cut = before_cut,
                        .make_evaluator = [&] { return algorithm_.make_evaluator(assignment_.setup()); },
                        .is_cancelled = conditions.is_cancelled};
  farm_ = std::make_unique<Farm>(workers, *manager_, evaluator_.get(), options, hooks);
  if (resumed_farm_) farm_->restore(*resumed_farm_);
  FarmReport report = farm_->run();

  if (others != nullptr) {
    farm_->add_evaluations(others->collect_last_plans());
    append(report.busy, others->busy());
    note_result();
  }
  report_ = std::move(report);
}

FarmOptions SearchRun::farm_options(const Conditions& conditions) {
  const Request& request = assignment_.request;
  FarmOptions options{
      .budget = request.budget, .window = request.window, .timeline = timeline_ ? &*timeline_ : nullptr};
  if (request.time_limit && conditions.times_search_only) {
    options.deadline = workers_.channel().now() + *request.time_limit;
  } else if (request.time_limit) {
    constexpr double seconds_to_check_a_copy = 0.8e-6;
    constexpr double seconds_to_check_a_part = 3e-6;  // on top, for each entry of the list
    constexpr double seconds_to_check_an_edge = 0.4e-6;
    const std::vector<int> of_each = likely_copies(instance_);
    double copies = std::min(std::reduce(of_each.begin(), of_each.end()), problem().item_count());
    for (const FixedSheet& sheet : whole_.fixed) copies += count_of(sheet.layout.placements);
    const double to_check = seconds_to_check_an_edge * edge_load_of(whole_).placed + seconds_to_check_a_copy * copies +
                            seconds_to_check_a_part * static_cast<double>(instance_.parts.size());
    const double to_finish = 0.005 + to_check + seconds_to_tidy_and_count(problem(), copies) + conditions.writing;
    options.deadline = conditions.started + std::max(*request.time_limit - to_finish, *request.time_limit / 2);
  }
  return options;
}

std::optional<std::string> SearchRun::note_result() {
  if (incumbent_.exists() && last_seen_ != incumbent_.score()) {
    last_seen_ = incumbent_.score();
    consider(incumbent_.packing());
  }
  if (meets_target()) return "target";
  return reason_if(incumbent_.meets(assignment_.lower_bound) && !algorithm_.polishes, "optimal");
}

bool SearchRun::meets_target() const {
  if (!target_ || history_.empty() || !best_.is_complete()) return false;
  const Amount value = history_.back().value;
  return is_maximised(whole_.objective_kind()) ? value >= *target_ : value <= *target_;
}

void SearchRun::consider(const Packing& packing) {
  constexpr std::size_t longest_history = 1000;
  best_.allow_cost(incumbent_.allowed_cost());
  // On a tie the search's own plan wins over one kept from a task that was cut short, as in an unbroken run.
  if (best_.exists() && best_.score() < score_of(problem(), packing, best_.allowed_cost())) return;
  best_.reset();
  best_.offer(packing);
  ++improvements_;
  const Amount value = best_value();
  if (!history_.empty() && history_.back().value == value) return;
  if (history_.size() == longest_history) history_.pop_back();
  history_.push_back({seconds(), value});
}

Amount SearchRun::best_value() const {
  return remainder_.whole_value(is_maximised(instance_.objective_kind())
                                    ? gain_of(problem(), best_.packing())
                                    : objective_value(instance_, problem(), best_.score().cost));
}

/// With the bound that holds for the whole instance.
Objective SearchRun::objective_at(Amount value) const {
  Objective objective{whole_.objective_kind(), value};
  if (is_maximised(objective.kind)) {
    objective.upper_bound = looser_bound_.value_or(remainder_.whole_value(assignment_.upper_bound));
  } else {
    objective.lower_bound =
        looser_bound_.value_or(remainder_.whole_value(objective_value(instance_, problem(), assignment_.lower_bound)));
  }
  return objective;
}

double SearchRun::seconds() const {
  const double earlier = resumed_ ? resumed_->seconds : 0;
  if (report_) return earlier + report_->seconds;
  return earlier + (farm_ ? farm_->seconds() : 0);
}

std::int64_t SearchRun::evaluations() const {
  return std::max(resumed_ ? resumed_->evaluations : 0, farm_ ? farm_->evaluations() : 0);
}

int SearchRun::improvements() const {
  return improvements_ + (phases_of(manager_) != nullptr ? phases_of(manager_)->improvements() : 0);
}

/// The second phase's plan, unless a cheaper one has been found since that leaves it outside the slack.
std::optional<Packing> SearchRun::preferred_plan() const {
  auto plan = phases_of(manager_) != nullptr ? phases_of(manager_)->preferred() : std::nullopt;
  if (plan && !preference::is_affordable(problem(), score_of(problem(), *plan), best_.score())) plan.reset();
  return plan;
}

Solution SearchRun::solution() const {
  const bool is_own = algorithm_.has_own_fitness && incumbent_.is_complete() &&
                      (!best_.is_complete() || incumbent_.score().cost <= best_.score().cost);
  Packing plan = preferred_plan().value_or(is_own ? incumbent_.packing() : best_.packing());
  if (problem().guillotine) plan = slicing::tidied(problem(), plan);
  Solution solution = remainder_.whole_solution(solution_of(instance_, problem(), plan, 0));
  // With slack, the user has asked for a plan that may cost more.
  if (starting_plan_ && whole_.slack == 0 && solution_score(*starting_plan_) < solution_score(solution))
    solution = *starting_plan_;

  Objective& objective = solution.objective = objective_at(solution.objective.value);
  // An upper bound leaves room for every ordered part, so a plan without some of them may pass it.
  if (is_maximised(objective.kind) && !solution.unplaced.empty())
    objective.upper_bound = std::max(objective.upper_bound, objective.value);

  FarmReport report = report_.value_or(FarmReport{.stopped_by = std::string(still_running), .began = started_});
  if (report.stopped_by == "optimal" && looser_bound_ && objective.value != objective.bound())
    report.stopped_by = "no better plan under the search's stricter rules";
  solution.algorithm = assignment_.request.algorithm;
  solution.seed = assignment_.request.seed;
  solution.stats = {.ranks = workers_.size() + 1,
                    .evaluations = evaluations(),
                    .search_seconds = seconds(),
                    .stopped_by = report.stopped_by,
                    .busy = report.busy,
                    .manager_busy = report.manager_busy,
                    .history = history_,
                    .run = origin_,
                    .startup_seconds = report.began - started_,
                    .manager_waiting = report.manager_waiting,
                    .traffic = workers_.relay().traffic().since(earlier_traffic_)};
  if (const auto violation = find_violation(solution)) {
    throw std::logic_error(
        fmt::format("{} made an invalid plan, which is a bug in hyperpack: {}", solution.algorithm, *violation));
  }
  return solution;
}

SearchState SearchRun::search_state() const {
  return {.farm = farm_ ? farm_->state() : FarmState{}, .incumbent = packing_in(incumbent_)};
}

Checkpoint SearchRun::checkpoint() const {
  Checkpoint checkpoint;
  checkpoint.search = StoredState::of(algorithm_, encode(at_cut_ ? *at_cut_ : search_state()));
  checkpoint.instance = write_instance_json(whole_);
  checkpoint.request = assignment_.request;
  if (last_seen_ || (resumed_ && resumed_->best)) checkpoint.best = packing_in(best_);
  checkpoint.evaluations = evaluations();
  checkpoint.seconds = seconds();
  checkpoint.history = history_;
  checkpoint.has_true_shapes = problem().has_true_shapes;
  return checkpoint;
}

std::string SearchRun::status() const {
  if (!best_.exists()) return fmt::format("no plan yet, {} evaluations", evaluations());
  const Objective best = best_objective();
  return fmt::format("{} {}{}, {} {}, {} evaluations", name_of(best.kind), format_amount(best.value),
                     best_.is_complete() ? "" : " with parts left over", best.bound_name(), format_amount(best.bound()),
                     evaluations());
}

std::string SearchRun::trace() const { return timeline_.value().to_json(started_, report_.value().began); }

std::string SearchRun::remark() const {
  if (instance_.kits && problem().items.empty()) return why_no_kit_fits(instance_);
  if (problem().question != Question::cheapest && problem().item_count() > limits::parts - problem().type_count())
    return fmt::format("a plan has at most {} parts, so this one may leave room for more", limits::parts);
  if (problem().slack > 0 && problem().ranks == 1 && problem().prefer == Preference::offcut)
    return "no stock is spent on a larger offcut; --slack serves priorities, --prefer sawing and --prefer layouts";
  return algorithm_.remark && !problem().items.empty() ? algorithm_.remark(assignment_.setup()) : "";
}

}  // namespace hyperpack
