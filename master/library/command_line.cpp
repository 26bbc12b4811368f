#include "master/library/command_line.hpp"

#include <algorithm>

#include "common/model/text.hpp"

namespace hyperpack {

std::vector<std::string> command_line(const std::vector<std::filesystem::path>& files, const Options& options,
                                      const std::vector<Option>& known) {
  Options all;
  for (const auto& file : files) all.emplace_back("input", file);
  all.insert(all.end(), options.begin(), options.end());

  std::vector<std::string> words;
  for (const auto& [name, value] : all) {
    const auto option = std::ranges::find(known, name, &Option::name);
    if (option == known.end()) throw InputError("unknown option {}", quote(name));

    const std::string word = "--" + name;
    if (!option->repeats && std::ranges::count(all, name, &Options::value_type::first) > 1)
      throw InputError("it takes one value only").at(word);
    if (value.empty()) throw InputError("the value is empty").at(word);
    if (value.find('\0') != std::string::npos) throw InputError("the value holds a NUL byte").at(word);
    words.push_back(fmt::format("{}={}", word, value));
  }
  return words;
}

}  // namespace hyperpack
