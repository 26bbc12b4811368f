#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "common/model/decimal.hpp"
#include "common/model/errors.hpp"
#include "common/model/limits.hpp"

namespace hyperpack {

/// A JSON value whose numbers stay text, so that they are read exactly.
/// Every accessor throws InputError, and the path to the fault builds up as the error passes `get` and `each`.
class Json {
 public:
  enum class Type : std::uint8_t { null, boolean, number, string, array, object };

  /// Holds at most one value for each 16 of `most_bytes`, which bounds the memory. Outlines and holes come on top.
  static Json parse(std::string_view text, std::size_t most_bytes = limits::input_bytes);

  Type type() const { return type_; }
  /// For a message: the value, or what kind it is.
  std::string description() const;
  bool is_null() const { return type_ == Type::null; }
  bool boolean() const;
  const std::string& string() const { return expect(Type::string).text_; }
  const std::string& number() const { return expect(Type::number).text_; }
  Length length() const { return parse_length(number()); }
  Amount amount() const { return parse_decimal(number(), amount_places); }
  double real() const;
  const std::vector<Json>& elements() const { return expect(Type::array).children_; }

  const std::vector<Json>& members() const { return expect(Type::object).children_; }
  /// Of a member.
  const std::string& key() const { return key_; }
  /// A string, number or boolean as it was written.
  const std::string& text() const { return text_; }

  const Json* find(std::string_view key) const;
  void allow_only(std::initializer_list<std::string_view> keys) const;

  /// Reads the member `key`, if it is there, with `read`: a function of a Json, or one of the accessors above.
  template <class Read>
  auto get_if(std::string_view key, const Read& read) const {
    using Value = std::decay_t<std::invoke_result_t<Read, const Json&>>;
    const Json* member = find(key);
    if (member == nullptr) return std::optional<Value>();
    return std::optional<Value>(at_place(key, [&] { return std::invoke(read, *member); }));
  }

  template <class Read>
  auto get(std::string_view key, const Read& read) const {
    auto value = get_if(key, read);
    if (!value) throw InputError("\"{}\" is missing", key);
    return *std::move(value);
  }

  /// Reads each element of the array `key`. A missing array is empty.
  template <class Read>
  auto each(std::string_view key, const Read& read) const {
    std::vector<std::decay_t<std::invoke_result_t<Read, const Json&>>> values;
    const Json* array = find(key);
    if (array == nullptr) return values;
    at_place(key, [&] { array->expect(Type::array); });
    for (const Json& element : array->children_) {
      try {
        values.push_back(std::invoke(read, element));
      } catch (const InputError& error) {
        throw error.at(fmt::format("{}[{}]{}", key, values.size(), element.label()));
      }
    }
    return values;
  }

  /// Reads each element of this array.
  template <class Read>
  auto each(const Read& read) const {
    std::vector<std::decay_t<std::invoke_result_t<Read, const Json&>>> values;
    for (const Json& element : elements()) {
      try {
        values.push_back(std::invoke(read, element));
      } catch (const InputError& error) {
        throw error.at(fmt::format("element {}", values.size() + 1));
      }
    }
    return values;
  }

 private:
  class Builder;

  const Json& expect(Type type) const;
  std::string label() const;

  Type type_ = Type::null;
  std::string key_;  // within the enclosing object
  std::string text_;
  std::vector<Json> children_;
};

/// A reader of whole numbers, for `get`.
template <class Integer>
auto integer_in(Integer least, Integer most) {
  return [=](const Json& value) { return static_cast<Integer>(parse_integer(value.number(), least, most)); };
}

/// As against a table, by its name or its start. It need not be valid: its faults are to be reported as those of JSON.
bool is_meant_as_json(const std::filesystem::path& file, std::string_view bytes);

/// The text as a JSON string, quotes included.
std::string json_string(std::string_view text);
/// Is the text a JSON number, `true` or `false`?
bool is_json_literal(std::string_view text);
/// The elements as an array with one on each line, indented for the given depth.
std::string json_lines(const std::vector<std::string>& elements, int depth);

/// Refuses a "format" that is newer than this program.
void require_known_format(const Json& document, int newest);

}  // namespace hyperpack
