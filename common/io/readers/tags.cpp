#include "common/io/readers/tags.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <set>

#include "common/io/text/folding.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::size_t most_tags = 40;

/// On one line, with plain blanks, and no longer than a name may be.
std::string as_tag(std::string_view cell) {
  constexpr std::string_view ellipsis = "…";
  std::string text = boost::replace_all_copy(printable(cell), "\u00A0", " ");
  if (text.size() <= limits::name_bytes) return text;

  std::size_t size = limits::name_bytes - ellipsis.size();
  while (size > 0 && is_utf8_continuation(text[size])) --size;
  return text.substr(0, size).append(ellipsis);
}

}  // namespace

TagReader::TagReader(const Table& table) {
  std::set<std::string> names;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const std::string& header = table.columns()[i].header;
    const bool is_due = table.has(Field::due) && table.index_of(Field::due) == i;
    if (header.empty() || (table.is_read(i) && !is_due)) continue;
    if (is_among(header, "PROFIT|STACK_ID|GROUP_ID")) continue;  // PackingSolver's, which are not meant for people
    if (sources_.size() == most_tags) {
      past_limit_.push_back(quote(header));
      continue;
    }

    std::string name = as_tag(header);
    for (int number = 2; !names.insert(name).second; ++number) name = fmt::format("{} ({})", as_tag(header), number);
    sources_.push_back({i, std::move(name), is_due});
  }
}

Tags TagReader::read(const CsvRow& row, std::string_view date) const {
  Tags tags;
  for (const auto& [column, name, is_due] : sources_) {
    const std::string_view text = is_due && !date.empty() ? date : row.at(column);
    if (!text.empty() && text != "-") tags.emplace_back(name, as_tag(text));
  }
  return tags;
}

void TagReader::report(Remarks& remarks) const {
  if (!std::ranges::all_of(sources_, &Source::is_due))
    remarks.notes.emplace_back("the columns that are not used travel with their parts, as tags");
  if (past_limit_.empty()) return;
  remarks.notes.push_back(
      fmt::format("only {} columns are kept as tags, and not {}", most_tags, describe_some(past_limit_)));
}

bool TagTally::rows_differ() const {
  return std::ranges::any_of(rows_, [&](const Row& row) { return row.tags != rows_[0].tags; });
}

Tags TagTally::tags() const {
  if (!rows_differ()) return rows_[0].tags;

  Tags tags;
  int all_copies = 0;
  std::map<std::string, std::map<std::string, int>> copies;  // by name and text
  for (const Row& row : rows_) {
    all_copies += row.copies;
    for (const auto& [name, text] : row.tags) {
      if (!copies.contains(name)) tags.emplace_back(name, "");
      copies[name][text] += row.copies;
    }
  }

  for (auto& [name, text] : tags) {
    std::vector<std::string> shares;
    for (const auto& [own, count] : copies[name])
      shares.push_back(count == all_copies || count == 0 ? own : fmt::format("{} × {}", count, own));
    text = as_tag(describe_some(std::move(shares)));
  }
  return tags;
}

}  // namespace hyperpack
