#include "master/library/destinations.hpp"

#include <algorithm>

#include "algorithms/core/lists.hpp"
#include "common/io/outputs.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/sheet_files.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

std::string parse_suffix(const std::string& text) {
  if (text.find('/') != std::string::npos) throw InputError("{} has a /, which no file's name may hold", quote(text));
  return text;
}

}  // namespace

Destinations destinations_from(const Arguments& arguments) {
  const std::string suffix = arguments.get("suffix", parse_suffix).value_or("");
  const auto named = [&](const fs::path& path) { return suffix.empty() ? path : with_suffix(path, suffix); };
  Destinations destinations;
  for (const auto& output : arguments.paths("output")) destinations.outputs.push_back(named(output));
  if (const auto checkpoint = arguments.path("checkpoint")) destinations.checkpoint = named(*checkpoint);
  if (const auto trace = arguments.path("trace")) destinations.trace = named(*trace);

  destinations.checkpoint_period = arguments.seconds("checkpoint-every").value_or(destinations.checkpoint_period);
  if (!destinations.checkpoint && (arguments.flag("resume") || arguments.has("checkpoint-every")))
    throw InputError("--resume and --checkpoint-every need --checkpoint FILE");
  return destinations;
}

void check_destinations(const Destinations& destinations, const Arguments& arguments, const Input& input) {
  std::vector<fs::path> taken = input.files;
  for (const char* name : {"input", "job"}) append(taken, arguments.paths(name));
  const auto require_free = [&](const fs::path& path) {
    std::error_code unknown;
    const auto real = [&](const fs::path& name) { return fs::weakly_canonical(fs::absolute(name), unknown); };
    const auto is_replaced = [&](const fs::path& other) {
      return (real(path) == real(other) && !unknown) || is_sheet_file(path, other);
    };
    if (std::ranges::any_of(taken, is_replaced)) {
      throw InputError("writing it would replace another file of this run").in(path);
    }
  };
  for (const auto& output : destinations.outputs) {
    require_free(output);
    check_output(output, input.instance);
  }
  append(taken, destinations.outputs);
  for (const auto& other : {destinations.checkpoint, destinations.trace}) {
    if (!other) continue;
    require_free(*other);
    require_writable(*other);
    taken.push_back(*other);
  }
}

}  // namespace hyperpack
