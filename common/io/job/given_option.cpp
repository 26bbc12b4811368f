#include "common/io/job/given_option.hpp"

#include <functional>

#include "common/model/decimal.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool parse_flag(const std::string& text) {
  const auto word = lower_case(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw InputError("expected true or false, but found {}", quote(text));
}

std::filesystem::path parse_file_name(const std::string& text) {
  if (text.empty()) throw InputError("the file name is empty");
  return text;
}

}  // namespace

bool GivenOption::flag() const { return get(parse_flag).value_or(false); }

std::optional<std::string> GivenOption::text() const { return get(std::identity{}); }

std::vector<std::string> GivenOption::texts() const { return all(std::identity{}); }

std::optional<std::int64_t> GivenOption::integer(std::int64_t least, std::int64_t most) const {
  return get([&](const std::string& digits) { return parse_integer(digits, least, most); });
}

std::optional<std::filesystem::path> GivenOption::path() const {
  return is_given() ? std::optional(paths().back()) : std::nullopt;
}

std::vector<std::filesystem::path> GivenOption::paths() const {
  std::vector<std::filesystem::path> found;
  for (const Value& value : values_) found.push_back(value.file.parent_path() / read(value, parse_file_name));
  return found;
}

}  // namespace hyperpack
