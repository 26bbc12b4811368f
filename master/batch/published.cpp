#include "master/batch/published.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "common/io/text/csv.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"
#include "master/commands/words.hpp"

namespace hyperpack {
namespace {

struct Statistic {
  std::string_view name;
  int source;  // a column of the results
  int decimals;
};

/// Each is the mean over the runs, except that "best" is the least.
constexpr std::array<Statistic, 11> measures{{
    {"value", column::value, 1},
    {"best", column::value, 0},
    {"lower_bound", column::lower_bound, 0},
    {"gap", column::value, 1},  // over the lower bound, in percent
    {"ratio", column::ratio, 3},
    {"ratio_bm", column::ratio_bm, 3},
    {"ratio_mv", column::ratio_mv, 3},
    {"obu", column::obu, 2},
    {"utilisation", column::utilisation, 1},
    {"evaluations", column::evaluations, 0},
    {"seconds", column::seconds, 2},
}};

const Statistic& measure_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Statistic& measure : measures) {
    if (measure.name == name) return measure;
    names.emplace_back(measure.name);
  }
  throw InputError("unknown measure {}; there are {}", quote(name), joined(names));
}

double measured(const Statistic& measure, const Row& run) {
  const double number = std::strtod(run[measure.source].c_str(), nullptr);
  if (measure.name != "gap") return number;
  const double bound = std::strtod(run[column::lower_bound].c_str(), nullptr);
  return bound > 0 ? 100 * (number / bound - 1) : 0;
}

bool is_under(const std::string& label, const std::string& instance) {
  return label == "mean" || instance == label || (instance.starts_with(label) && instance[label.size()] == '_');
}

/// A spreadsheet may have saved the table with another separator.
std::vector<CsvRow> rows_of(std::string_view text) {
  for (const char separator : {',', ';', '\t'}) {
    const auto head = read_csv(text, separator, 1);
    if (!head.empty() && head[0].cells.size() > 1 && head[0].cells.back().find_first_of(";\t") == std::string::npos)
      return read_csv(text, separator);
  }
  throw InputError("the first row needs a title, and then a heading for each column");
}

std::string checked_figure(std::string figure) {
  std::ranges::replace(figure, ',', '.');
  if (!figure.empty()) parse_number_in(figure, -1e18, 1e18);
  return figure;
}

/// The columns side by side: the first flush left, the others flush right.
std::string aligned(const std::vector<std::vector<std::string>>& columns) {
  std::vector<std::string> lines(columns[0].size());
  for (const auto& cells : columns) {
    const std::size_t width = std::ranges::max(cells, {}, &std::string::size).size();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      lines[i] +=
          &cells == columns.data() ? fmt::format("{:<{}}", cells[i], width) : fmt::format("   {:>{}}", cells[i], width);
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    if (const auto last = line.find_last_not_of(' '); last != std::string::npos)
      text += line.substr(0, last + 1) + "\n";
  }
  return text;
}

}  // namespace

PublishedTable::PublishedTable(const std::filesystem::path& path) {
  in_file(path, [&] { read(decode_text(read_file(path), western_code_page).text); });
}

void PublishedTable::read(std::string_view text) {
  for (CsvRow& row : rows_of(text)) {
    at_place(fmt::format("line {}", row.line), [&] {
      const std::string first = printable(row.cells[0]);
      row.cells.erase(row.cells.begin());
      if (columns_.empty()) {
        title_ = first;
        for (const std::string& heading : row.cells) {
          auto words = split_words(printable(lower_case(heading)));
          if (words.empty()) throw InputError("column {} has no heading", columns_.size() + 2);
          columns_.push_back({{words.begin(), words.end() - 1}, std::string(measure_named(words.back()).name)});
        }
      } else if (first.starts_with('#')) {
        notes_.emplace_back(trimmed(first.substr(1)));
        for (const std::string& cell : row.cells) notes_.back() += ", " + printable(cell);  // its commas split it
      } else {
        if (first.empty()) throw InputError("the row has no label");
        if (row.cells.size() > columns_.size()) throw InputError("there are more cells than headings");
        row.cells.resize(columns_.size());
        std::ranges::transform(row.cells, row.cells.begin(), checked_figure);
        lines_.push_back({first, row.cells});
      }
    });
  }
  if (lines_.empty()) throw InputError("the table has no rows");
}

std::string PublishedTable::our_figure(const Line& line, const Column& column, const std::vector<Row>& runs) {
  const Statistic& measure = measure_named(column.measure);
  std::vector<double> numbers;
  for (const Row& run : runs) {
    const auto selects = [&](const std::string& word) {
      return word == run[column::algorithm] || word == run[column::variant];
    };
    if (!is_under(line.label, run[column::instance]) || !std::ranges::all_of(column.selectors, selects)) continue;
    // A mean over the other runs would not be the paper's.
    if (run[column::status] != "ok" || run[measure.source].empty()) return "?";
    numbers.push_back(measured(measure, run));
  }
  if (numbers.empty()) return "";
  if (measure.name == "best") return fmt::format("{:.12g}", std::ranges::min(numbers));
  const double sum = std::accumulate(numbers.begin(), numbers.end(), 0.0);
  return fmt::format("{:.{}f}", sum / static_cast<double>(numbers.size()), measure.decimals);
}

std::string PublishedTable::beside(const std::vector<Row>& runs) const {
  std::vector<std::pair<const Line*, std::vector<std::string>>> shown;  // each with our figures
  std::vector<std::vector<std::string>> cells{{"", "", ""}};            // by column, under three lines of headings
  for (const Line& line : lines_) {
    std::vector<std::string> ours;
    for (const Column& column : columns_) ours.push_back(our_figure(line, column, runs));
    if (std::ranges::all_of(ours, &std::string::empty)) continue;
    shown.emplace_back(&line, std::move(ours));
    cells[0].push_back(line.label);
  }
  if (shown.empty()) return title_ + "\nNo run belongs in this table.\n";

  const bool has_figures = std::ranges::any_of(
      shown, [](const auto& entry) { return !std::ranges::all_of(entry.first->figures, &std::string::empty); });
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    std::size_t papers_width = 0;
    bool has_runs = false;
    for (const auto& [line, ours] : shown) {
      papers_width = std::max(papers_width, line->figures[i].size());
      has_runs = has_runs || !ours[i].empty();
    }
    if (!has_runs) continue;
    const auto pair = [&](std::string_view ours, std::string_view papers) {
      return papers_width == 0 ? std::string(ours)
                               : fmt::format("{} {:>{}}", ours, papers, std::max<std::size_t>(papers_width, 5));
    };
    cells.push_back(
        {joined(columns_[i].selectors, " "), columns_[i].measure, pair(has_figures ? "ours" : "", "paper")});
    for (const auto& [line, ours] : shown) cells.back().push_back(pair(ours[i], line->figures[i]));
  }
  std::string text = title_ + "\n" + aligned(cells);
  for (const std::string& note : notes_) text += note + "\n";
  return text;
}

}  // namespace hyperpack
