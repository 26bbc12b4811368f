#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hyperpack {

/// One option of an algorithm, given as --ALGORITHM.NAME.
struct Parameter {
  std::string name;
  std::string default_value;
  std::string help;
  double least = 0;
  double most = 0;
  bool whole = false;
  std::vector<std::string> choices = {};
  bool may_change = false;  // on a resume

  static Parameter integer(std::string name, std::int64_t value, std::int64_t least, std::int64_t most,
                           std::string help);
  static Parameter real(std::string name, double value, double least, double most, std::string help);
  /// The first choice is the default.
  static Parameter choice(std::string name, std::vector<std::string> choices, std::string help);

  /// Marks a parameter, such as a stopping rule, that the saved state does not depend on.
  Parameter changeable() && {
    may_change = true;
    return std::move(*this);
  }

  /// The one spelling of an allowed value. Throws InputError.
  std::string normalised(std::string_view text) const;
};

/// A value for each of an algorithm's parameters.
class Settings {
 public:
  Settings() = default;
  explicit Settings(const std::vector<Parameter>& defaults);

  void set(const std::string& name, std::string value);
  const std::string& text(std::string_view name) const;
  double real(std::string_view name) const;
  int integer(std::string_view name) const { return std::stoi(text(name)); }
  const std::vector<std::pair<std::string, std::string>>& values() const { return values_; }

  void serialize(auto& archive, unsigned /*version*/) { archive & values_; }

 private:
  std::vector<std::pair<std::string, std::string>> values_;
};

}  // namespace hyperpack
