#include "tests/support/support.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "algorithms/generators/cutting.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/text/json.hpp"
#include "common/model/outlines.hpp"
#include "common/model/turning.hpp"
#include "master/search/search_run.hpp"

namespace hyperpack::testing {

std::filesystem::path project_path(const std::string& relative) {
  return std::filesystem::path(PROJECT_ROOT) / relative;
}

Instance instance_from(std::string_view json) {
  Instance instance = read_instance_json(Json::parse(json));
  check_instance(instance);
  return instance;
}

Instance rectangles(Size stock, const std::vector<Size>& parts) {
  Instance instance;
  if (stock.height == 0) instance.strip_width = in_lengths(stock).width;
  if (stock.height > 0) instance.sheets.push_back({"sheet", in_lengths(stock)});
  for (const Size size : parts)
    instance.parts.push_back({std::to_string(instance.parts.size()), Figure(in_lengths(size))});
  return instance;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
    return "accepted";
  } catch (const InputError& error) {
    return error.what();
  }
}

Request request_of(const std::string& algorithm, std::int64_t budget, const Options& options) {
  const Algorithm& entry = find_algorithm(algorithm);
  Request request{
      .algorithm = algorithm, .settings = Settings(entry.parameters), .budget = budget, .window = entry.window};
  for (const auto& [name, value] : options) request.settings.set(name, value);
  return request;
}

Solution solve(const Instance& instance, const Request& request) {
  LoneChannel channel;
  WorkerPool workers(channel);
  SearchRun search(instance, request, workers);
  search.run({.started = channel.now()});
  return search.solution();
}

Solution solve(const Instance& instance, const std::string& algorithm, std::int64_t budget, const Options& options) {
  return solve(instance, request_of(algorithm, budget, options));
}

Packing best_packing(const Problem& problem, const Algorithm& algorithm, std::int64_t budget) {
  const hyperpack::Setup setup{problem, Settings(algorithm.parameters), 1};
  Incumbent incumbent(problem);
  const auto manager = algorithm.make_manager(setup, incumbent);
  const auto evaluator = algorithm.make_evaluator(setup);
  while (budget > 0 && !manager->finished()) {
    Effort effort(budget, {});
    manager->absorb_encoded(evaluator->evaluate_encoded(manager->propose_encoded({}).value().task, effort));
    budget -= effort.spent();
  }
  return incumbent.packing();
}

double value_of(const Solution& solution) { return in_whole_amounts(solution.objective.value); }

Figure random_figure(Random& random, int side, std::vector<std::string>& rows) {
  const int width = random.between(1, side);
  const int height = random.between(1, side);
  rows.assign(height, std::string(width, '.'));
  for (int boxes = random.between(1, 4); boxes > 0; --boxes) {
    const int x = random.below(width);
    const int run = random.between(1, width - x);
    for (int y = random.below(height), top = random.between(y + 1, height); y < top; ++y)
      rows[y].replace(x, run, run, '#');
  }
  return Figure::from_rows(rows);
}

std::vector<Loop> random_loops(Random& random, Length radius) {
  // Corners that go once round the origin make a simple loop, which such flat arcs keep clear of the hole.
  std::vector<Loop> loops(1);
  const int corners = random.between(3, 9);
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = 2 * std::numbers::pi * (corner + 0.2 * random.uniform()) / corners;
    const double reach = static_cast<double>(radius) * (0.6 + 0.4 * random.uniform());
    const double bulge = random.chance(0.3) ? 0.4 * random.uniform() - (corners > 4 ? 0.15 : 0) : 0;
    loops[0].push_back({std::llround(reach * std::cos(angle)), std::llround(reach * std::sin(angle)), bulge});
  }
  if (random.chance(0.15)) loops[0] = {{-radius, 0, 1}, {radius, 0, 1}};
  if (corners > 4 && random.chance(0.4))
    loops.push_back({{-radius / 3, 0, 1}, {radius / 3, 0, random.chance(0.5) ? 1.0 : 0.0}});
  return loops;
}

namespace {

std::optional<Angles> random_angles(Random& random) {
  if (random.chance(0.4)) return std::nullopt;
  if (random.chance(0.5)) return Angles{.any = true};
  return turning_by({random.chance(0.7) ? 0 : 2 * quarter_turn, random.between(1, 15) * full_turn / 16}).angles;
}

/// Redraws the first part and some others, and some sheets.
void add_true_shapes(Instance& instance, Random& random) {
  instance.guillotine = false;
  instance.stages.reset();
  instance.angles = random_angles(random);
  instance.mirror = random.chance(0.3);
  for (Part& part : instance.parts) {
    if (&part != instance.parts.data() && random.chance(0.3)) continue;
    part.rows.clear();
    set_outline(part, random_loops(random, random.between(one_unit, 6 * one_unit)));
    if (!part.rotate && random.chance(0.2)) part.angles = random_angles(random);
    if (random.chance(0.2)) part.mirror = random.chance(0.5);
  }
  for (Sheet& sheet : instance.sheets) {
    if (!random.chance(0.3)) continue;
    set_outline(sheet, random_loops(random, random.between(12 * one_unit, 25 * one_unit)));
    std::erase_if(sheet.defects, [&](const Box& defect) { return !defect.overlaps(bounds_of(sheet)); });
  }
}

/// Extra copies or kits, or priorities, or both.
void add_goals(Instance& instance, Random& random) {
  const int kind = random.below(4);
  instance.fill = kind == 0;
  instance.kits = kind == 1;
  const bool has_priorities = kind == 3 || random.chance(0.3);
  for (Part& part : instance.parts) {
    if (has_priorities && random.chance(0.5)) part.priority = random.between(1, 3);
    if (instance.kits || kind == 3 || (&part != instance.parts.data() && random.chance(0.4))) continue;
    part.extra = random.between(1, 12);
    if (random.chance(0.5)) part.value = random.between(1, 50) * one_amount;
    if ((instance.fill || &part != instance.parts.data()) && random.chance(0.7)) part.quantity = 0;
  }

  if (!instance.fill && !instance.kits) return;
  if (instance.strip_width) instance.strip_length = random.between(10, 60) * one_unit;
  for (Sheet& sheet : instance.sheets) sheet.quantity = random.between(1, 4);
}

}  // namespace

void add_machine_rules(Instance& instance, Random& random) {
  const auto length = [&](Length most) { return random.between(Length{0}, 2 * most) * one_unit / 2; };
  const auto margins = [&] { return Margins{length(3), length(1), length(1), length(2)}; };
  if (random.chance(0.5)) instance.margins = margins();

  const bool by_material = random.chance(0.4);
  for (Sheet& sheet : instance.sheets) {
    if (by_material && sheet.material.empty()) sheet.material = random.chance(0.5) ? "oak" : "ash";
    if (random.chance(0.3)) sheet.margins = margins();
    if (by_material || random.chance(0.2))
      sheet.kerf = by_material && sheet.material == "oak" ? 2 * one_unit : length(1);
    const Box bounds = bounds_of(sheet);
    if (random.chance(0.3))
      sheet.clamps.push_back(Box::at({bounds.x0 + length(3), bounds.y0}, {2 * one_unit, one_unit}));
  }
  for (Part& part : instance.parts) {
    if (by_material && part.material.empty()) part.material = random.chance(0.5) ? "oak" : "ash";
    if (instance.strip_width) part.material.clear();
    part.fill_holes = random.chance(0.7);
    part.in_holes = random.chance(0.9);
  }
  check_instance(instance);
}

Instance random_instance(Random& random, const std::vector<Feature>& allowed, int most_parts) {
  const auto takes = [&](Feature feature) { return std::ranges::count(allowed, feature) > 0; };
  const auto wants = [&](Feature feature) { return takes(feature) && random.chance(0.35); };
  constexpr std::array<Length, 4> steps{one_unit, one_unit, one_unit / 2, 123'456'789};
  const Length step = random.pick(steps);
  const auto length = [&](Length least, Length most) {
    return random.between(least * one_unit / step + 1, most * one_unit / step) * step;
  };

  Instance instance;
  instance.rotate = random.chance(0.7);
  instance.kerf = random.chance(0.4) ? length(0, 2) : 0;
  instance.trim = random.chance(0.3) ? length(0, 2) : 0;
  const bool figures = wants(Feature::figures);
  instance.guillotine = !figures && wants(Feature::guillotine);
  if (!figures && wants(Feature::two_stages)) instance.stages = random.between(takes(Feature::one_stage) ? 1 : 2, 4);
  const bool strip = !takes(Feature::sheets) || wants(Feature::strip);
  const std::vector<std::string> materials =
      !strip && wants(Feature::materials) ? std::vector<std::string>{"", "oak", "ash"} : std::vector<std::string>{""};

  if (strip) instance.strip_width = length(8, 30);
  instance.ordered = random.chance(0.3);
  const bool limited = wants(Feature::limited_stock);
  const bool flawed = wants(Feature::defects);
  for (int kinds = wants(Feature::mixed_stock) ? random.between(2, 5) : 1; kinds > 0 && !strip; --kinds) {
    Sheet sheet{"sheet " + std::to_string(kinds), {length(8, 30), length(8, 30)}};
    if (limited && random.chance(0.8)) sheet.quantity = random.between(1, 3);
    if (random.chance(0.3)) sheet.cost = random.below(4) * one_amount;
    if (random.chance(0.2)) sheet.trim = length(0, 1);
    sheet.material = random.pick(materials);
    for (int i = flawed ? random.below(4) : 0; i > 0; --i)
      sheet.defects.push_back(Box::at({length(0, 7), length(0, 7)}, {length(0, 4), length(0, 4)}));
    instance.sheets.push_back(sheet);
  }
  for (int i = random.between(1, most_parts); i > 0; --i) {
    Part part{"part " + std::to_string(i), Figure(Size{length(0, 12), length(0, 12)})};
    if (figures && random.chance(0.7)) part.figure = random_figure(random, 9, part.rows);
    if (random.chance(0.3)) part.quantity = random.between(2, 5);
    if (random.chance(0.2)) part.rotate = random.chance(0.5);
    part.allow_defects = random.chance(0.2);
    part.material = random.pick(materials);
    instance.parts.push_back(part);
  }
  if (wants(Feature::true_shapes)) add_true_shapes(instance, random);
  if (wants(Feature::extras)) add_goals(instance, random);
  check_instance(instance);
  return instance;
}

}  // namespace hyperpack::testing
