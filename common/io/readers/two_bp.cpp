#include "common/io/readers/two_bp.hpp"

#include <array>
#include <sstream>

#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  bool at_end() {
    while (!rest_.empty() && trimmed(line()).empty()) advance();
    return rest_.empty();
  }

  /// The `count` positive whole numbers that start the next line.
  template <std::size_t count>
  std::array<std::int64_t, count> numbers(std::string_view what, std::int64_t most) {
    if (at_end()) throw InputError("the file ends where {} should be", what).at_line(number_);
    std::istringstream words{folded(line())};
    std::array<std::int64_t, count> values{};
    at_place(fmt::format("line {}: {}", number_, what), [&] {
      std::string word;
      for (auto& value : values) {
        if (!(words >> word)) throw InputError("expected {}", counted(count, "number"));
        value = parse_integer(word, 1, most);
      }
      if (words >> word && word.find_first_not_of("0123456789.") == std::string::npos)
        throw InputError("expected only {}", counted(count, "number"));
    });
    advance();
    return values;
  }

  Size size(std::string_view what) {
    const auto [height, width] = numbers<2>(what, limits::length);
    return {width * one_unit, height * one_unit};
  }

 private:
  std::string_view line() const { return rest_.substr(0, rest_.find('\n')); }
  void advance() {
    rest_.remove_prefix(std::min(line().size() + 1, rest_.size()));
    ++number_;
  }

  std::string_view rest_;
  int number_ = 1;
};

}  // namespace

std::vector<Instance> read_two_bp(std::string_view text) {
  Lines lines(text);
  std::vector<Instance> instances;
  std::int64_t all_parts = 0;
  do {
    Instance& instance = instances.emplace_back();
    const auto [problem_class] = lines.numbers<1>("the class", INT32_MAX);
    const auto [count] = lines.numbers<1>("the number of items", limits::parts);
    all_parts += count;
    if (all_parts > limits::parts)
      throw InputError("the file holds more than {} parts, which is the limit", limits::parts);
    instance.name = fmt::format("class{:02}_{:03}_{:02}", problem_class, count,
                                lines.numbers<2>("the instance's numbers", INT32_MAX)[0]);
    instance.sheets.push_back({"sheet", lines.size("the bin's height and width")});
    for (int i = 1; i <= count; ++i)
      instance.parts.push_back({std::to_string(i), Figure(lines.size("an item's height and width"))});
  } while (!lines.at_end());
  return instances;
}

std::string write_two_bp(const std::vector<Instance>& instances) {
  const auto sides = [](Size size) {
    return fmt::format("{:>5} {:>4}", format_length(size.height), format_length(size.width));
  };
  std::string text;
  int serial = 0;
  for (const Instance& instance : instances) {
    const auto name = split(instance.name, '_');
    text += fmt::format(
        "{:>5}        class\n{:>5}        items\n{:>5} {:>4}   number in its group and in the file\n{}   bin height "
        "and width\n",
        parse_integer(name.front().substr(5), 1, 10), instance.parts.size(), parse_integer(name.back(), 1, INT32_MAX),
        ++serial, sides(instance.sheets[0].size));
    for (const Part& part : instance.parts) text += sides(part.figure.size()) + "\n";
    text += "\n";
  }
  return text;
}

}  // namespace hyperpack
