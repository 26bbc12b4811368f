#include "algorithms/core/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "common/model/decimal.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

Parameter Parameter::integer(std::string name, std::int64_t value, std::int64_t least, std::int64_t most,
                             std::string help) {
  return {std::move(name),           std::to_string(value),
          std::move(help),           static_cast<double>(least),
          static_cast<double>(most), true};
}

Parameter Parameter::real(std::string name, double value, double least, double most, std::string help) {
  return {std::move(name), fmt::format("{}", value), std::move(help), least, most};
}

Parameter Parameter::choice(std::string name, std::vector<std::string> choices, std::string help) {
  return {.name = std::move(name),
          .default_value = choices.front(),
          .help = std::move(help),
          .choices = std::move(choices)};
}

std::string Parameter::normalised(std::string_view text) const {
  if (whole)
    return std::to_string(parse_integer(text, static_cast<std::int64_t>(least), static_cast<std::int64_t>(most)));
  if (choices.empty()) return fmt::format("{}", parse_number_in(text, least, most));
  const auto found = std::ranges::find(choices, lower_case(text));
  if (found == choices.end()) throw InputError("{} is not one of {}", quote(text), joined(choices));
  return *found;
}

Settings::Settings(const std::vector<Parameter>& defaults) {
  for (const Parameter& parameter : defaults) values_.emplace_back(parameter.name, parameter.default_value);
}

void Settings::set(const std::string& name, std::string value) {
  const_cast<std::string&>(text(name)) = std::move(value);
}

double Settings::real(std::string_view name) const { return parse_number_in(text(name), -HUGE_VAL, HUGE_VAL); }

const std::string& Settings::text(std::string_view name) const {
  for (const auto& [key, value] : values_) {
    if (key == name) return value;
  }
  throw std::logic_error(fmt::format("there is no parameter {}", name));
}

}  // namespace hyperpack
