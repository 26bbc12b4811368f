// The commands that work on a stored solution.

#include "common/io/solution_json.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "common/model/validator.hpp"
#include "master/commands/commands.hpp"
#include "master/options/output_options.hpp"

namespace hyperpack {
namespace {

Solution stored_solution(const std::filesystem::path& path) {
  if (path != "-") return read_solution(path);
  const std::string bytes = read_standard_input(limits::solution_bytes);
  return in_file(standard_input, [&] { return read_solution_json(decode_text(bytes).text); });
}

int verify(const Arguments& arguments, const Context& /*context*/) {
  const Solution solution = stored_solution(arguments.input("solution file"));
  if (const auto violation = find_violation(solution)) {
    fmt::print("invalid: {}\n", *violation);
    return exit_failure;
  }
  long long unplaced = 0;
  for (const Unplaced& entry : solution.unplaced) unplaced += entry.quantity;
  fmt::print("valid: {} {}{}\n", name_of(solution.objective.kind), format_amount(solution.objective.value),
             unplaced > 0 ? ", " + counted(unplaced, "part") + " unplaced" : "");
  return exit_success;
}

int render(const Arguments& arguments, const Context& /*context*/) {
  const auto input = arguments.input("solution file");
  if (!arguments.has("output")) throw InputError("render needs --output FILE");
  render_outputs(stored_solution(input), input == "-" ? standard_input : input.string(), arguments);
  return exit_success;
}

}  // namespace

Command verify_command() {
  return {"verify", "SOLUTION", "Check a solution against the instance that it carries", {}, verify};
}

Command render_command() {
  return {"render", "SOLUTION", "Draw or export a stored solution", output_options(), render};
}

}  // namespace hyperpack
