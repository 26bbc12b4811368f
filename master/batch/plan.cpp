#include "master/batch/plan.hpp"

#include <algorithm>
#include <boost/crc.hpp>
#include <set>

#include "algorithms/core/lists.hpp"
#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/job/job.hpp"
#include "common/io/text/csv.hpp"
#include "common/model/text.hpp"
#include "master/batch/run.hpp"
#include "master/commands/generate.hpp"
#include "master/commands/warnings.hpp"
#include "master/commands/words.hpp"
#include "master/options/input_options.hpp"
#include "master/options/search_options.hpp"
#include "master/report/summary.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

/// Tells runs apart that differ only in the instance's content, in an option, in their variant or in their ranks.
std::string digest_of(const std::string& content, const Request& request, const std::string& variant, int ranks) {
  const std::string several_ranks = ranks > 1 ? encode(ranks) : "";
  boost::crc_32_type crc;
  for (const auto& bytes : {content, encode(request), variant, several_ranks})
    crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("x{:08x}", crc.checksum());
}

std::vector<std::int64_t> parse_seeds(const std::string& text) {
  constexpr std::int64_t most = 100'000;
  std::vector<std::int64_t> seeds;
  for (const auto piece : split(text, ',')) {
    const auto dash = piece.find('-', 1);
    const auto first = parse_integer(trimmed(piece.substr(0, dash)), 0, INT64_MAX - most - 1);
    const auto last =
        dash == std::string_view::npos ? first : parse_integer(trimmed(piece.substr(dash + 1)), first, first + most);
    for (auto seed = first; seed <= last; ++seed) seeds.push_back(seed);
  }
  return seeds;
}

std::vector<Request> requests_from(const Arguments& arguments) {
  std::vector<const Algorithm*> algorithms;
  arguments.all("algorithm", [&](const std::string& names) {
    for (const auto name : split(names, ',')) algorithms.push_back(&find_algorithm(trimmed(name)));
    return true;
  });
  if (algorithms.empty()) algorithms.push_back(&find_algorithm("auto"));
  std::vector<std::int64_t> seeds;
  for (const auto& some : arguments.all("seed", parse_seeds)) append(seeds, some);
  if (seeds.empty()) seeds.push_back(1);
  std::vector<Request> requests;
  for (const Algorithm* algorithm : algorithms) {
    Request request = request_for(*algorithm, arguments);
    for (const auto seed : seeds) {
      request.seed = seed;
      requests.push_back(request);
    }
  }
  return requests;
}

/// A folder stands for its .json and .2bp files.
std::vector<fs::path> input_files(const Arguments& arguments) {
  std::vector<fs::path> files;
  for (const auto& path : arguments.paths("input")) {
    std::set<fs::path> found{path};
    if (fs::is_directory(path)) found = {fs::directory_iterator(path), fs::directory_iterator()};
    std::ranges::copy_if(found, std::back_inserter(files), [&](const fs::path& file) {
      return file == path || file.extension() == ".json" || file.extension() == ".2bp";
    });
  }
  if (files.empty()) throw InputError("batch needs at least one input file");
  return files;
}

void describe(const Input& input) {
  for (const auto& note : input.notes) fmt::print(stderr, "{}", summary_line("read", note));
  print_warnings(input.instance);
}

/// "NAME: WORDS". The name starts no formula, as it goes into the table as it is.
std::pair<std::string, std::vector<std::string>> parse_variant(const std::string& text) {
  const auto colon = text.find(':');
  const auto name = lower_case(trimmed(std::string_view(text).substr(0, colon)));
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.'; };
  if (colon == std::string::npos || name.empty() || name[0] == '-' || !std::ranges::all_of(name, is_plain))
    throw InputError("expected a name of one word, a colon and options, but found {}", quote(text));
  return {name, split_words(text.substr(colon + 1))};
}

}  // namespace

std::vector<Option> run_options() {
  std::vector<Option> options{
      {"algorithm", "NAMES", "such as lgf,mxga; may be repeated (auto)", true},
      {"seed", "SEEDS", "such as 1-10 or 3,7; may be repeated (1)", true},
  };
  append(options, search_options());
  append(options, input_options());
  return options;
}

std::vector<Variant> variants_from(const Arguments& arguments) {
  std::vector<Variant> variants;
  std::vector<fs::path> inputs;
  const auto add = [&](const std::string& name, const Arguments& own) {
    variants.push_back({name, own, {}, requests_from(own)});
    append(inputs, own.paths("input"));
  };
  auto options = with_inputs(run_options());
  std::erase_if(options, [](const Option& option) {
    // These are the whole batch's.
    return option.name == "job" || option.name == "manager" || option.name == "quiet" || option.name == "check";
  });
  for (const auto& [name, words] : arguments.all("variant", parse_variant)) {
    Arguments own = arguments.nested("variant", variants.size(), words, options);
    own.inherit(arguments);
    add(name, own);
  }
  if (variants.empty()) add("", arguments);
  generate_missing(arguments, "generate", inputs);
  for (Variant& variant : variants) variant.files = input_files(variant.arguments);
  return variants;
}

Row Run::row(const std::vector<std::string>& cells) const {
  Row whole = key;
  append(whole, cells);
  whole.resize(column::variant);
  whole.push_back(variant);
  return whole;
}

std::vector<Run> plan_runs(const std::vector<Variant>& variants, int ranks_per_run, ResultTable& table) {
  std::vector<Run> runs;
  std::set<Row> planned;
  std::set<fs::path> described;
  for (const Variant& variant : variants) {
    const auto add = [&](const fs::path& file, const std::string& name, const std::string& content, bool is_good) {
      const auto instance = is_good ? std::make_shared<const std::string>(content) : nullptr;
      for (const Request& request : variant.requests) {
        const Row key{inert(file.string()), inert(name), request.algorithm, std::to_string(request.seed),
                      digest_of(content, request, variant.name, ranks_per_run)};
        if (!planned.emplace(key.begin() + 1, key.end()).second) continue;
        runs.push_back({key, variant.name, instance, request});
        if (!is_good && table.find(key) == nullptr) table.add(runs.back().row(failure_cells("refused", content)));
      }
    };
    JobOptions options = job_options_from(variant.arguments);
    // All the algorithms get the same instance.
    const auto follows_priorities = [](const Request& request) {
      return find_algorithm(request.algorithm).has(Feature::priorities);
    };
    if (!std::ranges::all_of(variant.requests, follows_priorities)) options.no_priorities = "true";
    for (const auto& file : variant.files) {
      std::vector<Input> inputs;
      try {
        inputs = load_inputs(file, options);
      } catch (const InputError& error) {
        add(file, file.stem().string(), error.what(), false);
      }
      const bool is_new = described.insert(file).second;
      for (const Input& input : inputs) {
        if (is_new) describe(input);
        try {
          check_instance(input.instance);
          add(file, input.instance.name, write_instance_json(input.instance), true);
        } catch (const InputError& error) {
          add(file, input.instance.name, error.what(), false);
        }
      }
    }
  }
  return runs;
}

}  // namespace hyperpack
