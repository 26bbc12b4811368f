#include "common/io/drawings/dxf_records.hpp"

#include <algorithm>
#include <bit>
#include <charconv>

#include "common/io/drawings/limits.hpp"
#include "common/io/text/encoding.hpp"
#include "common/model/real.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

using namespace std::string_view_literals;

constexpr auto binary_sentinel = "AutoCAD Binary DXF\r\n\x1A\0"sv;
constexpr int comment_code = 999;
constexpr std::size_t most_groups = 6 * limits::drawing_segments;  // of one record

std::string_view without_blanks(std::string_view text) {
  const auto is_blank = [](char byte) { return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\x1A'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// For a message, as the code page may not be known yet.
std::string quote_bytes(std::string_view bytes) {
  std::string text(bytes.substr(0, 80));
  std::ranges::replace_if(text, [](unsigned char byte) { return byte >= 0x80; }, '?');
  return quote(text);
}

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t index = bytes.size(); index-- > 0;) value = value << 8U | static_cast<unsigned char>(bytes[index]);
  return value;
}

bool is_within(int code, std::initializer_list<std::pair<int, int>> ranges) {
  return std::ranges::any_of(ranges, [&](auto range) { return range.first <= code && code <= range.second; });
}

}  // namespace

double DxfGroup::number() const {
  double value = binary.value_or(NAN);
  if (!binary) {
    std::string_view digits = without_blanks(text);
    if (digits.starts_with('+')) digits.remove_prefix(1);
    const auto read = [&](std::string_view whole) {
      return read_real(whole, value).ptr == whole.data() + whole.size();
    };
    if (!read(digits)) {
      std::string pointed(digits);  // some programs write their country's decimal comma
      std::ranges::replace(pointed, ',', '.');
      if (!read(pointed)) value = NAN;
    }
  }
  if (!std::isfinite(value)) throw InputError("group {} must be a number, not {}", code, quote_bytes(text));
  return value;
}

int DxfGroup::integer() const { return static_cast<int>(std::clamp<double>(number(), INT32_MIN + 1, INT32_MAX)); }

const DxfGroup* DxfRecord::find(int code) const {
  const auto found = std::ranges::find(groups, code, &DxfGroup::code);
  return found == groups.end() ? nullptr : &*found;
}

double DxfRecord::number(int code, double otherwise) const {
  const DxfGroup* group = find(code);
  return group == nullptr ? otherwise : group->number();
}

int DxfRecord::integer(int code, int otherwise) const {
  const DxfGroup* group = find(code);
  return group == nullptr ? otherwise : group->integer();
}

std::string_view DxfRecord::text(int code) const {
  const DxfGroup* group = find(code);
  return group == nullptr ? "" : without_blanks(group->text);
}

std::vector<double> DxfRecord::numbers(int code) const {
  std::vector<double> found;
  for (const DxfGroup& group : groups) {
    if (group.code == code) found.push_back(group.number());
  }
  return found;
}

std::vector<Xy> DxfRecord::points(int code) const {
  std::vector<Xy> found;
  for (const DxfGroup& group : groups) {
    if (group.code == code) found.push_back({group.number(), 0});
    if (group.code == code + 10 && !found.empty()) found.back().y = group.number();
  }
  return found;
}

DxfRecords::DxfRecords(std::string_view bytes) : rest_(bytes) {
  if (bytes.starts_with("AC10")) throw InputError("this is a DWG file; save it as DXF");
  if (bytes.starts_with(binary_sentinel)) {
    take_bytes(binary_sentinel.size());
    code_bytes_ = rest_.starts_with("\0\0"sv) ? 2 : 1;  // the first code is 0, and R12 gives it one byte
  } else {
    if (bytes.substr(0, 4).find('\0') != std::string_view::npos) rest_ = decoded_ = decode_text(bytes).text;
    while (rest_.starts_with("\uFEFF")) rest_.remove_prefix(3);
    if (rest_.find('\n') == std::string_view::npos) line_end_ = '\r';
  }
  advance();
  if (!next_) throw InputError("the file is empty");
  if (next_->code != 0) throw InputError("this is not a DXF file").at(place(next_position_));
}

bool DxfRecords::read(DxfRecord& record) {
  if (!next_) return false;
  record.type = without_blanks(next_->text);
  record.position = next_position_;
  record.groups.clear();
  if (record.type == "EOF") return false;
  for (advance(); next_ && next_->code != 0; advance()) {
    if (record.groups.size() == most_groups) at_place(place(record.position), refuse_as_too_many);
    record.groups.push_back(*next_);
  }
  return true;
}

std::string DxfRecords::place(std::size_t position) const {
  return fmt::format("{} {}", code_bytes_ == 0 ? "line" : "byte", position);
}

void DxfRecords::advance() {
  do {
    next_ = code_bytes_ == 0 ? read_text_group() : read_binary_group();
  } while (next_ && next_->code == comment_code);
}

std::string_view DxfRecords::take_line() {
  const std::size_t end = std::min(rest_.find(line_end_), rest_.size());
  std::string_view line = rest_.substr(0, end);
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  while (line.ends_with('\r')) line.remove_suffix(1);
  ++position_;
  return line;
}

std::optional<DxfGroup> DxfRecords::read_text_group() {
  std::string_view digits;
  while (digits.empty()) {
    if (rest_.empty()) return std::nullopt;
    digits = without_blanks(take_line());
  }
  next_position_ = position_;
  DxfGroup group;
  if (const auto read = std::from_chars(digits.begin(), digits.end(), group.code);
      read.ptr != digits.end() || read.ec != std::errc{})
    throw InputError("expected a DXF group code, but found {}", quote_bytes(digits)).at_line(position_);
  if (rest_.empty()) throw InputError("the file is cut short").at_line(position_);
  group.text = take_line();
  return group;
}

std::string_view DxfRecords::take_bytes(std::size_t count) {
  if (count > rest_.size()) throw InputError("the file is cut short").at(fmt::format("byte {}", position_));
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  position_ += count;
  return taken;
}

std::optional<DxfGroup> DxfRecords::read_binary_group() {
  if (rest_.empty()) return std::nullopt;
  next_position_ = position_;
  const auto take = [&](std::size_t count) { return little_endian(take_bytes(count)); };
  DxfGroup group{static_cast<int>(take(code_bytes_))};
  if (code_bytes_ == 1 && group.code == 255) group.code = static_cast<int>(take(2));
  if (is_within(group.code, {{10, 59}, {110, 149}, {210, 239}, {460, 469}, {1010, 1059}})) {
    group.binary = std::bit_cast<double>(take(8));
  } else if (is_within(group.code, {{60, 79}, {170, 179}, {270, 289}, {370, 389}, {400, 409}, {1060, 1070}})) {
    group.binary = static_cast<std::int16_t>(take(2));
  } else if (is_within(group.code, {{90, 99}, {420, 429}, {440, 459}, {1071, 1071}})) {
    group.binary = static_cast<std::int32_t>(take(4));
  } else if (is_within(group.code, {{160, 169}, {290, 299}})) {
    group.binary = static_cast<double>(take(group.code < 290 ? 8 : 1));
  } else if (is_within(group.code, {{310, 319}, {1004, 1004}})) {
    take_bytes(take(1));
  } else {
    group.text = take_bytes(rest_.find('\0'));
    take_bytes(1);
  }
  return group;
}

}  // namespace hyperpack::drawings
