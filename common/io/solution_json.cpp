#include "common/io/solution_json.hpp"

#include <algorithm>

#include "common/io/instance_json.hpp"
#include "common/io/layout_json.hpp"
#include "common/io/stats_json.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/json.hpp"
#include "common/model/demand.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Unplaced read_unplaced(const Json& object) {
  object.allow_only({"part", "quantity", "reason"});
  Unplaced entry;
  entry.part = object.get("part", &Json::string);
  entry.quantity = object.get("quantity", integer_in(1, limits::parts));
  entry.reason = object.get_if("reason", &Json::string).value_or("");
  return entry;
}

ObjectiveKind read_kind(const Json& name) {
  for (const auto kind :
       {ObjectiveKind::length, ObjectiveKind::sheets, ObjectiveKind::cost, ObjectiveKind::value, ObjectiveKind::kits}) {
    if (name.string() == name_of(kind)) return kind;
  }
  throw InputError("{} is not length, sheets, cost, value or kits", quote(name.string()));
}

std::string_view bound_key(ObjectiveKind kind) { return is_maximised(kind) ? "upper_bound" : "lower_bound"; }

Objective read_objective(const Json& object) {
  Objective objective{object.get("kind", read_kind), object.get("value", &Json::amount)};
  object.allow_only({"kind", "value", bound_key(objective.kind)});
  (is_maximised(objective.kind) ? objective.upper_bound : objective.lower_bound) =
      object.get(bound_key(objective.kind), &Json::amount);
  return objective;
}

Instance read_checked_instance(const Json& object) {
  Instance instance = read_instance_json(object);
  check_instance(instance);
  return instance;
}

std::string write_unplaced(const Unplaced& entry) {
  return fmt::format(R"({{"part": {}, "quantity": {}, "reason": {}}})", json_string(entry.part), entry.quantity,
                     json_string(entry.reason));
}

}  // namespace

Solution read_solution_json(std::string_view text) {
  const Json document = Json::parse(text, limits::solution_bytes / 2);
  require_known_format(document, newest_json_format);
  if (document.find("parts") != nullptr) throw InputError("this is an instance, not a solution");
  document.allow_only({"format", "instance", "algorithm", "seed", "objective", "sheets", "unplaced", "stats"});
  Solution solution;
  solution.instance = document.get("instance", read_checked_instance);
  solution.algorithm = document.get_if("algorithm", &Json::string).value_or("");
  solution.seed = document.get_if("seed", integer_in<std::int64_t>(0, INT64_MAX)).value_or(0);
  solution.objective = document.get("objective", read_objective);
  solution.layouts = document.each("sheets", read_layout_json);
  mark_extra_copies(solution);
  solution.unplaced = document.each("unplaced", read_unplaced);
  if (const Json* stats = document.find("stats")) at_place("stats", [&] { read_stats_json(*stats, solution); });
  return solution;
}

Solution read_solution(const std::filesystem::path& path) {
  return in_file(path, [&] { return read_solution_json(decode_text(read_file(path, limits::solution_bytes)).text); });
}

std::string write_solution_json(const Solution& solution) {
  std::vector<std::string> layouts(solution.layouts.size());
  std::ranges::transform(solution.layouts, layouts.begin(),
                         [](const Layout& layout) { return write_layout_json(layout, 2); });
  std::vector<std::string> unplaced(solution.unplaced.size());
  std::ranges::transform(solution.unplaced, unplaced.begin(), write_unplaced);
  const Objective& objective = solution.objective;
  return fmt::format(R"({{
  "format": {},
  "instance": {},
  "algorithm": {},
  "seed": {},
  "objective": {{"kind": "{}", "value": {}, "{}": {}}},
  "sheets": {},
  "unplaced": {},
  "stats": {}
}}
)",
                     json_format_of(solution.instance), write_instance_json(solution.instance, 1),
                     json_string(solution.algorithm), solution.seed, name_of(objective.kind),
                     format_amount(objective.value), bound_key(objective.kind), format_amount(objective.bound()),
                     json_lines(layouts, 1), json_lines(unplaced, 1), write_stats_json(solution));
}

}  // namespace hyperpack
