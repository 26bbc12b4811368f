#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/io/job/given_option.hpp"
#include "common/model/errors.hpp"

namespace hyperpack {

struct Option {
  std::string name;
  std::string value_name;  // empty for a flag
  std::string help;
  bool repeats = false;
  bool hidden = false;
};

/// A command's options, from the command line and from a job file. The command line wins.
/// Positional words go to the option "input". Every fault is an InputError that names the option and where it was
/// given.
class Arguments {
 public:
  Arguments(const std::vector<std::string>& words, const std::vector<Option>& options);

  /// The arguments that one value of the option `name` carries as `words`. Their faults are put down to that value, and
  /// their paths are relative to where it was given.
  Arguments nested(const std::string& name, std::size_t index, const std::vector<std::string>& words,
                   const std::vector<Option>& options) const;
  /// Takes from `defaults` the options that these leave open.
  void inherit(const Arguments& defaults) { inherit(defaults.values_); }

  /// One that was not given has no values.
  const GivenOption& option(const std::string& name) const;
  bool has(const std::string& name) const { return values_.contains(name); }
  bool flag(const std::string& name) const { return option(name).flag(); }

  /// Every value of the option, each read by `parse`.
  template <class Parse>
  auto all(const std::string& name, const Parse& parse) const {
    return option(name).all(parse);
  }
  template <class Parse>
  auto get(const std::string& name, const Parse& parse) const {
    return option(name).get(parse);
  }
  std::optional<std::string> text(const std::string& name) const { return option(name).text(); }
  std::optional<std::int64_t> integer(const std::string& name, std::int64_t least, std::int64_t most) const {
    return option(name).integer(least, most);
  }
  std::optional<double> seconds(const std::string& name) const;
  /// Those from a job file are relative to it.
  std::vector<std::filesystem::path> paths(const std::string& name) const { return option(name).paths(); }
  std::optional<std::filesystem::path> path(const std::string& name) const { return option(name).path(); }
  /// The one positional word.
  std::filesystem::path input(std::string_view what) const;

 private:
  void read_job_file(const std::filesystem::path& path, const std::vector<Option>& options);
  void inherit(std::map<std::string, GivenOption> defaults);

  std::map<std::string, GivenOption> values_;
};

/// With "input", which takes the positional words.
std::vector<Option> with_inputs(std::vector<Option> options);

/// The options as a table for --help.
std::string describe_options(const std::vector<Option>& options);

}  // namespace hyperpack
