#include "common/io/text/json.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

class Json::Builder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(std::string_view source, std::size_t most_values) : source_(source), most_values_(most_values) {}
  Json take() { return std::move(root_); }

  bool null() override { return add(Type::null, "null"); }
  bool boolean(bool value) override { return add(Type::boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(Type::number, std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(Type::number, std::to_string(value)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    std::string number = text;
    std::ranges::replace(number, ',', '.');  // the parser puts in the decimal mark of the calling program's locale
    return add(Type::number, std::move(number));
  }
  bool string(string_t& text) override { return add(Type::string, std::move(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return add(Type::object, {}); }
  bool start_array(std::size_t /*size*/) override { return add(Type::array, {}); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& text) override {
    key_ = std::move(text);
    return true;
  }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // The parser's own column is 0 where a line ends with the fault.
    const std::string_view before = source_.substr(0, std::max<std::size_t>(position, 1) - 1);
    const auto place = fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1,
                                   before.size() - (before.rfind('\n') + 1) + 1);

    // It reads "... at line 2, column 7: syntax error ...; last read: ...".
    const std::string_view message = error.what();
    const auto cause = message.find("syntax error");
    if (cause == std::string_view::npos) throw InputError("the number is too large").at(place);
    const auto length = std::min(message.find("; last read") - cause, std::size_t{200});
    throw InputError("{}", printable(message.substr(cause, length))).at(place);
  }

 private:
  bool add(Type type, std::string text) {
    count_value();
    Json& value = open_.empty() ? root_ : open_.back()->children_.emplace_back();
    value.type_ = type;
    value.key_ = std::exchange(key_, {});
    value.text_ = std::move(text);
    if (type == Type::array && loops_ != nullptr) value.children_.reserve(2);
    if (type == Type::array && loops_ == nullptr && (value.key_ == "outline" || value.key_ == "holes")) loops_ = &value;
    if (type == Type::array || type == Type::object) open_.push_back(&value);
    if (open_.size() > limits::json_depth) throw InputError("nesting is deeper than {}, the limit", limits::json_depth);
    return true;
  }

  void count_value() {
    // A corner is a list of up to three numbers, and a hole a list of two corners or more.
    constexpr std::size_t most_in_loops = limits::all_corners * 9 / 2;
    if (loops_ == nullptr && ++values_ > most_values_)
      throw InputError("more than {} JSON values, which is the limit", most_values_);
    if (loops_ != nullptr && ++values_in_loops_ > most_in_loops)
      throw InputError("the outlines and holes have more than {} corners, which is the limit", limits::all_corners);
  }

  bool close() {
    if (open_.back() == loops_) loops_ = nullptr;
    open_.pop_back();
    return true;
  }

  std::string_view source_;
  std::size_t most_values_;
  std::size_t values_ = 0;
  std::size_t values_in_loops_ = 0;
  const Json* loops_ = nullptr;  // the outline or the holes that are open
  Json root_;
  std::vector<Json*> open_;
  std::string key_;
};

Json Json::parse(std::string_view text, std::size_t most_bytes) {
  if (trimmed(text).empty()) throw InputError("the file is empty");
  Builder builder(text, most_bytes / 16);
  nlohmann::json::sax_parse(text, &builder);
  return builder.take();
}

std::string Json::description() const {
  if (type_ == Type::array) return "an array";
  if (type_ == Type::object) return "an object";
  return type_ == Type::string ? "the string " + quote(text_) : text_;
}

const Json& Json::expect(Type type) const {
  static constexpr std::array names{"null", "true or false", "a number", "a string", "an array", "an object"};
  if (type_ == type) return *this;
  throw InputError("expected {}, but found {}", names.at(static_cast<std::size_t>(type)), description());
}

bool Json::boolean() const { return expect(Type::boolean).text_ == "true"; }

double Json::real() const {
  double value = 0;  // if it is too small for a double; the parser has refused one that is too large
  read_real(number(), value);
  return value;
}

const Json* Json::find(std::string_view key) const {
  const Json* found = nullptr;
  for (const Json& member : expect(Type::object).children_) {
    if (member.key_ != key) continue;
    if (found != nullptr) throw InputError("the key {} is repeated", quote(key));
    found = &member;
  }
  return found;
}

void Json::allow_only(std::initializer_list<std::string_view> keys) const {
  for (const Json& member : expect(Type::object).children_) {
    if (std::ranges::find(keys, member.key_) == keys.end()) {
      throw InputError("unknown key {}; the keys here are {}", quote(member.key_), joined({keys.begin(), keys.end()}));
    }
  }
}

std::string Json::label() const {
  const auto id = std::ranges::find(children_, "id", &Json::key_);
  return id == children_.end() ? "" : fmt::format(" ({})", quote(id->text_));
}

bool is_meant_as_json(const std::filesystem::path& file, std::string_view bytes) {
  if (lower_case(file.filename().string()).ends_with(".json")) return true;

  // The blanks include byte-order marks and the zeros of UTF-16.
  using namespace std::string_view_literals;
  const auto skip = [&](std::size_t count) {
    bytes.remove_prefix(std::min(bytes.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv, count), bytes.size()));
  };
  skip(0);
  if (bytes.starts_with('{')) return true;

  // An object under comments or a code fence, or in an array. A table may start with those too, but has no key next.
  while (bytes.starts_with('/') || bytes.starts_with('#') || bytes.starts_with('`')) skip(bytes.find('\n'));
  if (bytes.starts_with('[')) skip(1);
  if (!bytes.starts_with('{')) return false;
  skip(1);
  return bytes.starts_with('"');
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

bool is_json_literal(std::string_view text) {
  const auto value = nlohmann::json::parse(text, nullptr, false);
  return value.is_number() || value.is_boolean();
}

std::string json_lines(const std::vector<std::string>& elements, int depth) {
  if (elements.empty()) return "[]";
  const std::string line = "\n" + std::string(2 * static_cast<std::size_t>(depth), ' ');
  return fmt::format("[{0}  {1}{0}]", line, joined(elements, "," + line + "  "));
}

void require_known_format(const Json& document, int newest) {
  const int format = document.get_if("format", integer_in(1, INT32_MAX)).value_or(1);
  if (format > newest)
    throw InputError("version {} needs a newer hyperpack; this one reads up to {}", format, newest).at("format");
}

}  // namespace hyperpack
