#include "common/io/text/ini.hpp"

#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

bool is_blank_or_comment(std::string_view text) { return text.empty() || text.front() == '#' || text.front() == ';'; }

std::string_view without_comment(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] == ' ' || text[i] == '\t') && is_blank_or_comment(text.substr(i + 1)))
      return trimmed(text.substr(0, i));
  }
  return trimmed(text);
}

std::string_view read_value(std::string_view text, int line) {
  const auto value = trimmed(text);
  if (!value.starts_with('"') && !value.starts_with('\'')) return without_comment(text);
  const auto close = value.find(value.front(), 1);
  if (close == std::string_view::npos) throw InputError("the quote is not closed").at_line(line);
  if (!is_blank_or_comment(trimmed(value.substr(close + 1))))
    throw InputError("text follows the closing quote").at_line(line);
  return value.substr(1, close - 1);
}

}  // namespace

std::vector<IniEntry> read_ini(std::string_view text) {
  std::vector<IniEntry> entries;
  std::string section;
  for (int line = 1; !text.empty(); ++line) {
    const auto end = std::min(text.find('\n'), text.size() - 1);
    const auto content = trimmed(text.substr(0, end + 1));
    text.remove_prefix(end + 1);
    if (is_blank_or_comment(content)) continue;
    if (const auto header = without_comment(content); header.starts_with('[') && header.ends_with(']')) {
      section = lower_case(trimmed(header.substr(1, header.size() - 2))) + ".";
      continue;
    }
    const auto equals = content.find('=');
    if (equals == std::string_view::npos)
      throw InputError("expected key = value, but found {}", quote(content)).at_line(line);
    entries.push_back({section + lower_case(trimmed(content.substr(0, equals))),
                       std::string(read_value(content.substr(equals + 1), line)), line});
  }
  return entries;
}

}  // namespace hyperpack
