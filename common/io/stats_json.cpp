#include "common/io/stats_json.hpp"

#include <algorithm>

#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Improvement read_improvement(const Json& pair) {
  if (pair.elements().size() != 2) throw InputError("expected [seconds, value]");
  return {pair.elements()[0].real(), pair.elements()[1].amount()};
}

ListedMaterial read_listed_material(const Json& object) {
  const Length thickness = object.get("thickness", &Json::length);
  if (thickness <= 0) throw InputError("thickness must be positive");
  auto name = object.get("name", &Json::string);
  auto listed = object.get("listed", &Json::string);
  return {std::move(name), std::move(listed), thickness};
}

Origin read_origin(const Json& object) {
  const auto text = [&](std::string_view key) { return object.get(key, &Json::string); };
  Origin origin{
      text("version"), text("host"),   text("cpu"), text("mpi"), object.get("nodes", integer_in(1, INT32_MAX)),
      text("job"),     text("started")};
  for (const Json& member : object.get("parameters", &Json::members))
    origin.parameters.emplace_back(member.key(), member.text());
  return origin;
}

Traffic read_traffic(const Json& object) {
  const auto count = [&](std::string_view key) { return object.get(key, integer_in<std::int64_t>(0, INT64_MAX)); };
  return {count("messages_sent"), count("bytes_sent"), count("messages_received"), count("bytes_received")};
}

/// Earlier releases let any value pass under this key, so one that is not ours is passed over.
auto if_ours(const Json& object, std::string_view key, const auto& read) -> decltype(object.get_if(key, read)) {
  try {
    return object.get_if(key, read);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string write_origin(const Origin& origin) {
  std::vector<std::string> parameters;
  for (const auto& [name, value] : origin.parameters)
    parameters.push_back(json_string(name) + ": " + (is_json_literal(value) ? value : json_string(value)));
  return fmt::format(R"({{"version": {}, "host": {}, "cpu": {}, "mpi": {}, "nodes": {}, "job": {}, "started": {},
      "parameters": {{{}}}}})",
                     json_string(origin.version), json_string(origin.host), json_string(origin.cpu),
                     json_string(origin.mpi), origin.nodes, json_string(origin.job), json_string(origin.started),
                     joined(parameters));
}

std::string write_listed_material(const ListedMaterial& material) {
  return fmt::format(R"({{"name": {}, "listed": {}, "thickness": {}}})", json_string(material.name),
                     json_string(material.listed), format_length(material.thickness));
}

std::vector<std::string> each_written(const auto& values, const auto& write) {
  std::vector<std::string> texts(values.size());
  std::ranges::transform(values, texts.begin(), write);
  return texts;
}

}  // namespace

void read_stats_json(const Json& object, Solution& solution) {
  Stats& stats = solution.stats;
  stats.ranks = object.get_if("ranks", integer_in(0, INT32_MAX)).value_or(1);
  stats.evaluations = object.get_if("evaluations", integer_in<std::int64_t>(0, INT64_MAX)).value_or(0);
  stats.search_seconds = object.get_if("search_seconds", &Json::real).value_or(0);
  stats.stopped_by = object.get_if("stopped_by", &Json::string).value_or("");
  stats.busy = object.each("busy", &Json::real);
  stats.manager_busy = object.get_if("manager_busy", &Json::real).value_or(0);
  stats.history = object.each("history", read_improvement);

  stats.run = if_ours(object, "run", read_origin);
  stats.startup_seconds = if_ours(object, "startup_seconds", &Json::real).value_or(0);
  stats.manager_waiting = if_ours(object, "manager_waiting", &Json::real).value_or(0);
  stats.traffic = if_ours(object, "traffic", read_traffic).value_or(Traffic{});

  solution.instance.warnings = object.each("warnings", &Json::string);
  solution.instance.materials = object.each("materials", read_listed_material);
}

std::string write_stats_json(const Solution& solution) {
  const Stats& stats = solution.stats;
  const auto busy = each_written(stats.busy, [](double share) { return fmt::format("{:.4f}", share); });
  const auto history = each_written(stats.history, [](const Improvement& step) {
    return fmt::format("[{:.6f}, {}]", step.seconds, format_amount(step.value));
  });
  std::vector<std::string> lines{
      fmt::format(R"("ranks": {}, "evaluations": {}, "search_seconds": {:.6f}, "stopped_by": {})", stats.ranks,
                  stats.evaluations, stats.search_seconds, json_string(stats.stopped_by)),
      fmt::format(R"("busy": [{}], "manager_busy": {:.4f})", joined(busy), stats.manager_busy),
      fmt::format(R"("history": [{}])", joined(history))};

  if (stats.run) {
    const Traffic& traffic = stats.traffic;
    lines.push_back(fmt::format(R"("startup_seconds": {:.6f}, "manager_waiting": {:.4f})", stats.startup_seconds,
                                stats.manager_waiting));
    lines.push_back(fmt::format(
        R"("traffic": {{"messages_sent": {}, "bytes_sent": {}, "messages_received": {}, "bytes_received": {}}})",
        traffic.messages_sent, traffic.bytes_sent, traffic.messages_received, traffic.bytes_received));
    lines.push_back("\"run\": " + write_origin(*stats.run));
  }

  const Instance& instance = solution.instance;
  if (!instance.warnings.empty())
    lines.push_back("\"warnings\": " + json_lines(each_written(instance.warnings, json_string), 2));
  if (!instance.materials.empty())
    lines.push_back("\"materials\": " + json_lines(each_written(instance.materials, write_listed_material), 2));
  return "{" + joined(lines, ",\n    ") + "}";
}

}  // namespace hyperpack
