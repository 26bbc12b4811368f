#include "master/options/arguments.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/positional_options.hpp>
#include <sstream>

#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/ini.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

namespace po = boost::program_options;

po::options_description description_of(const std::vector<Option>& options, bool with_hidden) {
  po::options_description description(110, 70);
  for (const Option& option : options) {
    if (option.hidden && !with_hidden) continue;
    if (option.value_name.empty()) {
      description.add_options()(option.name.c_str(), option.help.c_str());
    } else {
      description.add_options()(option.name.c_str(), po::value<std::string>()->value_name(option.value_name),
                                option.help.c_str());
    }
  }
  return description;
}

std::vector<po::option> parse_command_line(const std::vector<std::string>& words, const std::vector<Option>& options) {
  // No abbreviations: one that works today would become ambiguous with the next option.
  constexpr int style = po::command_line_style::allow_long | po::command_line_style::long_allow_adjacent |
                        po::command_line_style::long_allow_next;
  // Boost lets no flag have a value, but --guillotine=false is the way to overrule a job file.
  std::vector<std::string> plain_words;
  std::vector<po::option> set_flags;
  for (const std::string& word : words) {
    const auto is_set_here = [&](const Option& option) {
      return option.value_name.empty() && word.starts_with("--" + option.name + "=");
    };
    if (const auto flag = std::ranges::find_if(options, is_set_here); flag != options.end()) {
      set_flags.emplace_back(flag->name, std::vector{word.substr(word.find('=') + 1)});
    } else {
      plain_words.push_back(word);
    }
  }

  try {
    const auto description = description_of(options, true);
    po::positional_options_description positional;
    positional.add("input", -1);
    auto given =
        po::command_line_parser(plain_words).options(description).positional(positional).style(style).run().options;
    given.insert(given.end(), set_flags.begin(), set_flags.end());
    return given;
  } catch (const po::error& error) {
    throw InputError("{}; see --help", printable(error.what()));
  }
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words, const std::vector<Option>& options) {
  for (const po::option& given : parse_command_line(words, options)) {
    const std::string text = given.value.empty() ? "true" : given.value[0];
    const std::string origin = "--" + given.string_key;
    if (given.position_key < 0 && text.starts_with("--")) throw InputError("{} needs a value", origin);
    if (given.position_key >= 0 && text.starts_with('-') && text != "-" && !std::filesystem::exists(text)) {
      throw InputError("unrecognised option {}; see --help", quote(text));
    }
    // A later value replaces an earlier one, so that a script can append to a command.
    if (!std::ranges::find(options, given.string_key, &Option::name)->repeats) values_.erase(given.string_key);
    values_[given.string_key].add({text, origin});
  }
  if (const auto job = path("job")) in_file(*job, [&] { read_job_file(*job, options); });
}

void Arguments::read_job_file(const std::filesystem::path& path, const std::vector<Option>& options) {
  std::map<std::string, GivenOption> from_file;
  for (const auto& [key, value, line] : read_ini(decode_text(read_file(path), western_code_page).text)) {
    const auto known = std::ranges::find(options, key, &Option::name);
    if (known == options.end() || key == "job") throw InputError("unknown option {}", quote(key)).at_line(line);
    if (from_file.contains(key) && !known->repeats) throw InputError("{} is given twice", key).at_line(line);
    if (value.empty()) throw InputError("{} has no value", key).at_line(line);
    from_file[key].add({value, fmt::format("line {}: {}", line, key), path});
  }
  inherit(std::move(from_file));
}

void Arguments::inherit(std::map<std::string, GivenOption> defaults) {
  if (has("sheet") || has("stock") || has("strip")) {
    for (const char* stock : {"sheet", "stock", "defects", "strip"}) defaults.erase(stock);
  }
  if (has("rotate") || has("no-rotate")) {
    for (const char* rule : {"rotate", "no-rotate"}) defaults.erase(rule);
  }
  values_.merge(defaults);
}

Arguments Arguments::nested(const std::string& name, std::size_t index, const std::vector<std::string>& words,
                            const std::vector<Option>& options) const {
  const GivenOption::Value& source = option(name).values().at(index);
  Arguments inner = source.blaming([&] { return Arguments(words, options); });
  for (auto& [key, given] : inner.values_) {
    GivenOption placed;
    for (const auto& value : given.values()) placed.add({value.text, source.origin + ": " + value.origin, source.file});
    given = std::move(placed);
  }
  return inner;
}

const GivenOption& Arguments::option(const std::string& name) const {
  static const GivenOption none;
  return has(name) ? values_.at(name) : none;
}

std::optional<double> Arguments::seconds(const std::string& name) const {
  return get(name, [](const std::string& digits) {
    const double value = parse_number_in(digits, -1e9, 1e9);
    if (value <= 0) throw InputError("must be positive, not {}", digits);
    return value;
  });
}

std::filesystem::path Arguments::input(std::string_view what) const {
  const auto given = paths("input");
  if (given.size() != 1) throw InputError("expected one {}, but got {}; see --help", what, given.size());
  return given[0];
}

std::vector<Option> with_inputs(std::vector<Option> options) {
  options.push_back({.name = "input", .value_name = "FILE", .repeats = true});
  return options;
}

std::string describe_options(const std::vector<Option>& options) {
  std::ostringstream text;
  text << description_of(options, false);
  return text.str();
}

}  // namespace hyperpack
