#include "common/io/job/stock.hpp"

#include <algorithm>

#include "common/io/job/drawing_files.hpp"
#include "common/io/readers/sense_checks.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/text/files.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

/// PackingSolver keeps an instance in NAME_items.csv, NAME_bins.csv and NAME_defects.csv.
std::optional<fs::path> companion_of(const fs::path& path, std::string_view own, std::string_view other) {
  auto stem = path.stem().string();
  if (!stem.ends_with(own)) return std::nullopt;
  stem.replace(stem.size() - own.size(), own.size(), other);
  const auto companion = path.parent_path() / (stem + path.extension().string());
  std::error_code unknown;
  return fs::exists(companion, unknown) ? std::optional(companion) : std::nullopt;
}

/// PackingSolver's bins are single sheets, taken in order unless they have costs.
void take_as_single_sheets(StockList& list, Instance& instance) {
  instance.ordered = !list.has_costs;
  if (instance.ordered) list.remarks.notes.emplace_back("the sheets are used in this order");
  if (list.has_quantities) return;
  for (auto& sheet : list.sheets) sheet.entry.quantity = sheet.entry.quantity.value_or(1);
  list.remarks.notes.emplace_back("no quantity column: one of each");
}

class StockReader {
 public:
  StockReader(const JobOptions& options, Ruler& ruler, Input& input)
      : options_(options), ruler_(ruler), input_(input) {}

  GivenStock read(const std::optional<fs::path>& cut_list) && {
    if (options_.gives_sheets() && options_.strip.is_given())
      throw InputError("give --strip, or --sheet and --stock, but not both");
    input_.warn(doubts_about_repeats("strip", options_.strip.texts()));
    input_.warn(doubts_about_repeats("stock", options_.stock.texts()));

    auto file = options_.stock.path();
    if (options_.gives_stock()) {
      input_.instance.sheets.clear();
      input_.instance.ordered = false;
      input_.instance.strip_width = length_given(options_.strip, ruler_);
    } else if (cut_list) {
      file = companion_of(*cut_list, "items", "bins");
      if (!file) {
        throw InputError("{}: a cut list needs stock: give --sheet WxH, --stock FILE or --strip WIDTH",
                         cut_list->string());
      }
    }
    if (!file && options_.defects.is_given()) throw InputError("--defects needs --stock");

    if (file) read_list(*file);
    add_sheet_options();
    input_.warn(doubts_about_prices(stock_.sheets));
    return std::move(stock_);
  }

 private:
  template <class Read>
  auto read_table(const fs::path& file, const Read& read_bytes) {
    input_.files.push_back(file);
    return at_place(file.string(), [&] { return read_bytes(read_file(file), table_hints(options_)); });
  }

  void read_list(const fs::path& file) {
    StockList list =
        read_table(file, [&](const auto& bytes, const auto& hints) { return read_stock_list(bytes, hints, ruler_); });
    stock_.lends_unit = ruler_.is_borrowed();
    const auto defects = options_.defects.is_given() ? options_.defects.path() : companion_of(file, "bins", "defects");

    // A lone bin with no defects stands for its size.
    const bool lists_bins = file.stem().string().ends_with("bins") && list.sheets.size() > 1;
    if (defects || lists_bins) {
      take_as_single_sheets(list, input_.instance);
    } else if (!list.has_quantities) {
      list.remarks.notes.emplace_back("no quantity column: as many of each as needed");
    }
    input_.remark(file, list.remarks);

    if (defects) {
      const auto add = [&](const auto& bytes, const auto& hints) { return read_defects(bytes, hints, ruler_, list); };
      input_.remark(*defects, read_table(*defects, add));
    }
    if (const auto rules = companion_of(file, "bins", "parameters"))
      input_.note(*rules, {"not read; give rules as options"});
    stock_.sheets = std::move(list.sheets);
  }

  void add_sheet_options() {
    // What follows a drawing's name is read as it is after a size.
    const std::vector<Sheet> given = options_.sheet.all([&](const std::string& text) {
      const auto drawing = as_drawing(text);
      if (drawing && std::ranges::count(drawing->fields, ':') > 2)
        throw InputError("expected FILE[:QUANTITY[:COST[:MATERIAL]]]");
      return parse_sheet(drawing ? "1x1:" + drawing->fields : text, ruler_);
    });

    const auto operands = options_.sheet.paths();
    for (std::size_t index = 0; index < given.size(); ++index) {
      if (const auto drawing = as_drawing(operands[index])) {
        add_drawn_sheets(drawing->path, given[index]);
      } else {
        stock_.sheets.push_back({given[index]});
      }
    }
  }

  /// Each piece in the drawing is a sheet, with the quantity, cost and material of `terms`.
  void add_drawn_sheets(const fs::path& path, const Sheet& terms) {
    drawings::Sketch sketch = read_sketch(path, options_);
    drawings::Reading reading = at_place(path.string(), [&] {
      ruler_({one_unit, sketch.unit});  // a job with no unit takes the drawing's
      const drawings::ReadingRules rules = reading_rules(options_, ruler_.unit().value_or(Unit::mm));
      return drawings::read_sheets(std::move(sketch), path.stem().string(), rules);
    });
    if (!terms.quantity) reading.notes.push_back("as many as needed; " + path.filename().string() + ":1 gives one");
    record_reading(path, reading, input_);

    for (Sheet& sheet : reading.sheets) {
      sheet.quantity = terms.quantity;
      sheet.cost = terms.cost;
      sheet.material = terms.material;
      stock_.sheets.push_back({std::move(sheet)});
    }
  }

  const JobOptions& options_;
  Ruler& ruler_;
  Input& input_;
  GivenStock stock_;
};

}  // namespace

GivenStock read_stock(const JobOptions& options, const std::optional<fs::path>& cut_list, Ruler& ruler, Input& input) {
  return StockReader(options, ruler, input).read(cut_list);
}

}  // namespace hyperpack
