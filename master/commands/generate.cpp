#include "master/commands/generate.hpp"

#include <algorithm>

#include "algorithms/core/parameters.hpp"
#include "algorithms/generators/generators.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/readers/two_bp.hpp"
#include "common/io/text/files.hpp"
#include "common/model/text.hpp"
#include "master/commands/commands.hpp"
#include "master/commands/words.hpp"

namespace hyperpack {
namespace {

/// The literature's layout: ten classes, five sizes, and ten instances of each, unless an option narrows it.
std::string class_suite(const Arguments& arguments, Random& random) {
  const auto only_class = arguments.integer("class", 1, 10);
  std::vector<int> sizes{20, 40, 60, 80, 100};
  if (const auto parts = arguments.integer("parts", 1, 10'000)) sizes = {static_cast<int>(*parts)};
  const auto count = arguments.integer("count", 1, 100).value_or(10);
  std::vector<Instance> instances;
  for (int number = static_cast<int>(only_class.value_or(1)); number <= only_class.value_or(10); ++number) {
    for (const int parts : sizes) {
      for (int i = 1; i <= count; ++i)
        instances.emplace_back(generate_class(number, parts, random)).name += fmt::format("_{:02}", i);
    }
  }
  return write_two_bp(instances);
}

/// Throws for an option of another kind of instance.
void allow_only(const Arguments& arguments, std::initializer_list<std::string_view> own) {
  for (const char* name :
       {"width", "length", "shapes", "class", "count", "per-sheet", "defect-sizes", "kinds", "corners", "shaped"}) {
    if (arguments.has(name) && std::ranges::count(own, name) == 0)
      throw InputError("--{} does not apply here; see --help", name);
  }
}

Random random_from(const Arguments& arguments) { return Random(arguments.integer("seed", 0, INT64_MAX).value_or(1)); }

DefectSizes defect_sizes_from(const Arguments& arguments) {
  const auto choices = Parameter::choice("defect-sizes", {"small", "parts"}, "");
  const auto choice = arguments.get("defect-sizes", [&](const std::string& text) { return choices.normalised(text); });
  return choice == "parts" ? DefectSizes::like_parts : DefectSizes::small;
}

/// The three classes and seven sizes of Beisiegel et al.'s Table 1, unless an option narrows it.
std::vector<Instance> impurities_suite(const Arguments& arguments) {
  allow_only(arguments, {"count", "per-sheet", "defect-sizes"});
  std::vector<int> classes{3, 5, 10};
  std::vector<int> sizes{100, 150, 200, 300, 500, 700, 1000};
  if (const auto per_sheet = arguments.integer("per-sheet", 1, 1000)) classes = {static_cast<int>(*per_sheet)};
  if (const auto parts = arguments.integer("parts", 1, 10'000)) sizes = {static_cast<int>(*parts)};
  const auto count = arguments.integer("count", 1, 100).value();
  Random random = random_from(arguments);
  std::vector<Instance> instances;
  for (const int per_sheet : classes) {
    for (const int parts : sizes) {
      for (int i = 1; i <= count; ++i) {
        instances.push_back(generate_impurities(parts, per_sheet, random, defect_sizes_from(arguments)));
        instances.back().name += fmt::format("_{:02}", i);
        check_instance(instances.back());
      }
    }
  }
  return instances;
}

/// A new folder appears only once it is whole.
void write_folder(std::filesystem::path folder, const std::vector<Instance>& instances) {
  if (!folder.has_filename()) folder = folder.parent_path();
  const bool exists = std::filesystem::exists(folder);
  if (exists && !std::filesystem::is_directory(folder)) throw InputError("this is not a folder").in(folder);
  const std::filesystem::path target = exists ? folder.string() : folder.string() + ".partial";
  std::filesystem::create_directories(target);
  for (const Instance& instance : instances)
    write_file(target / (instance.name + ".json"), write_instance_json(instance) + "\n");
  if (!exists) std::filesystem::rename(target, folder);
}

std::string text_of_kind(const std::string& kind, const Arguments& arguments, bool as_suite) {
  const auto number = [&](const std::string& name, int fallback, int most) {
    return static_cast<int>(arguments.integer(name, 1, most).value_or(fallback));
  };
  if (as_suite && kind != "class") throw InputError("only the kind class can be written as .2bp");
  Random random = random_from(arguments);
  const int parts = number("parts", 100, limits::parts);
  Instance instance;
  if (as_suite) {
    allow_only(arguments, {"class", "count"});
    return class_suite(arguments, random);
  }
  if (kind == "letters") {
    allow_only(arguments, {"width", "length", "shapes"});
    const int width = number("width", 36, 1'000'000);
    const int length = number("length", ceil_div(30 * parts, width), 100'000'000);
    instance = generate_letters({width, length}, parts, arguments.text("shapes").value_or("CEFHILT"), random);
  } else if (kind == "class") {
    allow_only(arguments, {"class"});
    instance = generate_class(number("class", 1, 10), parts, random);
  } else if (kind == "impurities") {
    allow_only(arguments, {"per-sheet", "defect-sizes"});
    instance = generate_impurities(parts, number("per-sheet", 5, 1000), random, defect_sizes_from(arguments));
  } else if (kind == "shapes") {
    allow_only(arguments, {"width", "kinds", "corners"});
    const std::optional<int> corners = arguments.integer("corners", fewest_panel_corners, limits::shape_corners);
    instance = generate_shapes(parts, number("kinds", std::min(parts, 12), 100'000), corners, random);
    if (arguments.has("width")) instance.strip_width = number("width", 0, 1'000'000) * one_unit;
  } else if (kind == "shop") {
    allow_only(arguments, {"kinds", "shaped"});
    const double shaped_share = static_cast<double>(arguments.integer("shaped", 0, 100).value_or(30)) / 100;
    instance = generate_shop(parts, number("kinds", std::min(parts, 12), 10'000), shaped_share, random);
  } else {
    throw InputError("unknown kind {}; there are letters, class, impurities, shapes, shop", quote(kind));
  }
  check_instance(instance);
  return write_instance_json(instance) + "\n";
}

void write_instances(const Arguments& arguments) {
  const auto output = arguments.path("output");
  const auto kind = arguments.input("kind").filename().string();  // in a job file, it would come with its folder
  if (kind == "impurities" && arguments.has("count")) {
    if (!output || output->extension() == ".json" || output->extension() == ".2bp")
      throw InputError("--count writes a suite of impurities, so --output must name a folder");
    return write_folder(*output, impurities_suite(arguments));
  }
  const auto text = text_of_kind(kind, arguments, output && output->extension() == ".2bp");
  if (output) {
    write_file(*output, text);
  } else {
    fmt::print("{}", text);
  }
}

int generate(const Arguments& arguments, const Context& /*context*/) {
  write_instances(arguments);
  return exit_success;
}

}  // namespace

void generate_missing(const Arguments& arguments, const std::string& option,
                      const std::vector<std::filesystem::path>& inputs) {
  auto options = generate_command().options;
  options.push_back({.name = "input", .value_name = "KIND", .repeats = true});
  std::size_t index = 0;
  for (const auto& words : arguments.all(option, split_words)) {
    const Arguments command = arguments.nested(option, index++, words, options);
    const auto output = command.path("output");
    if (!output) throw InputError("{} needs an --output among its words: {}", option, quote(joined(words, " ")));
    const auto is_output = [&](const std::filesystem::path& input) {
      return std::filesystem::absolute(input / "").lexically_normal() ==
             std::filesystem::absolute(*output / "").lexically_normal();
    };
    if (std::filesystem::exists(*output) || std::ranges::none_of(inputs, is_output)) continue;
    write_instances(command);
    fmt::print(stderr, "note: generated {}\n", printable(output->string()));
  }
}

Command generate_command() {
  return {"generate",
          "KIND",
          "Write benchmark instances: letters, class, impurities, shapes or shop",
          {
              {"output", "FILE", "where to write (standard output); for class, a .2bp file gets a whole suite"},
              {"seed", "N", "the random seed (1)"},
              {"parts", "N", "how many parts (100; in a suite the literature's sizes)"},
              {"width", "N", "letters, shapes: the strip's width (36; for shapes, about their length)"},
              {"length", "N", "letters: the length that they tile exactly (30 cells a part)"},
              {"shapes", "LETTERS", "letters: which of CEFHILT to cut; the offcuts are always I"},
              {"class", "N", "class: 1 to 10 (1; in a suite all)"},
              {"count", "N", "instances of each class and size in a suite (class: 10); impurities then fills a folder"},
              {"per-sheet", "N", "impurities: the mean number of parts on a sheet (5; in a suite 3, 5 and 10)"},
              {"defect-sizes", "SIZES",
               "impurities: small, or parts for the sizes of random parts, as in the paper (small)"},
              {"kinds", "N", "shapes, shop: how many unlike ones (12)"},
              {"corners", "N", "shapes: only garment panels, each with this many corners"},
              {"shaped", "PERCENT", "shop: the share of the kinds that are true shapes, and not panels (30)"},
          },
          generate};
}

}  // namespace hyperpack
