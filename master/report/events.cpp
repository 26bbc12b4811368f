#include "master/report/events.hpp"

#include <algorithm>
#include <cstdio>

#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/json.hpp"
#include "common/model/text.hpp"

namespace hyperpack::events {
namespace {

/// A failed write must not end the search, whose files may still be wanted. It is reported at the end.
void print(std::string_view event, const std::string& members) {
  std::fputs(fmt::format("{{\"event\": \"{}\", {}}}\n", event, members).c_str(), stdout);
  std::fflush(stdout);
}

/// No string of JSON holds a line end, so all of them are layout, and so are the blanks that follow.
std::string on_one_line(std::string_view json) {
  std::string line;
  for (const std::string_view piece : split(json, '\n'))
    line += piece.substr(std::min(piece.find_first_not_of(' '), piece.size()));
  return line;
}

std::string string_or_null(const std::string& text) { return text.empty() ? "null" : json_string(text); }

std::string strings(std::vector<std::string> texts) {
  std::ranges::transform(texts, texts.begin(), json_string);
  return "[" + joined(texts) + "]";
}

std::string fields_of(const std::string& message, const Diagnostic& diagnostic) {
  return fmt::format(R"("message": {}, "file": {}, "place": {}, "cause": {})", json_string(message),
                     string_or_null(diagnostic.file), string_or_null(diagnostic.place), json_string(diagnostic.cause));
}

std::string state_of_search(double seconds, std::int64_t evaluations, const Objective& objective) {
  return fmt::format(R"("seconds": {:.3f}, "evaluations": {}, "kind": "{}", "value": {}, "bound": {})", seconds,
                     evaluations, name_of(objective.kind), format_amount(objective.value),
                     format_amount(objective.bound()));
}

std::string state_and_solution(const Solution& plan) {
  return state_of_search(plan.stats.search_seconds, plan.stats.evaluations, plan.objective) + R"(, "solution": )" +
         on_one_line(write_solution_json(plan));
}

}  // namespace

void warning(const Diagnostic& warning) { print("warning", fields_of(warning.message, warning)); }

void progress(double seconds, std::int64_t evaluations, const Objective& objective) {
  print("progress", state_of_search(seconds, evaluations, objective));
}

void progress(const Solution& plan) { print("progress", state_and_solution(plan)); }

void error(const std::string& message, const std::vector<Diagnostic>& faults, int status) {
  std::vector<std::string> objects;
  for (const Diagnostic& fault : faults) objects.push_back("{" + fields_of(fault.message, fault) + "}");
  print("error",
        fmt::format(R"({}, "status": {}, "faults": [{}])", fields_of(message, faults.at(0)), status, joined(objects)));
}

void result(const Solution& plan, const std::vector<std::string>& notes, const std::vector<std::string>& files) {
  print("result",
        fmt::format(R"("notes": {}, "outputs": {}, {})", strings(notes), strings(files), state_and_solution(plan)));
}

void result(const Instance& instance, const std::vector<std::string>& notes, const std::string& settings) {
  print("result", fmt::format(R"("notes": {}, "settings": {}, "instance": {}, "solution": null)", strings(notes),
                              json_string(settings), on_one_line(write_instance_json(instance))));
}

}  // namespace hyperpack::events
