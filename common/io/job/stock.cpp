#include "common/io/job/stock.hpp"

#include <algorithm>

#include "common/io/drawings/stock_reading.hpp"
#include "common/io/job/drawing_files.hpp"
#include "common/io/readers/sense_checks.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/stock_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/json.hpp"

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

TableHints hints_for_stock(const JobOptions& options, bool takes_bars) {
  TableHints hints = table_hints(options);
  hints.takes_bars = takes_bars;
  return hints;
}

class StockReader {
 public:
  StockReader(const JobOptions& options, StockFile& file, Ruler& ruler, Input& input)
      : options_(options), file_(file), ruler_(ruler), input_(input) {}

  GivenStock read(const std::optional<fs::path>& cut_list) && {
    if (options_.gives_sheets() && options_.strip.is_given())
      throw InputError("give --strip, or --sheet and --stock, but not both");
    if (options_.bar.is_given() && !cut_list) throw InputError("--bar needs a cut list");
    takes_bars_ = cut_list && file_.has_bars();
    input_.warn(doubts_about_repeats("strip", options_.strip.texts()));
    input_.warn(doubts_about_repeats("stock", options_.stock.texts()));

    auto file = options_.stock.path();
    if (options_.gives_stock()) {
      input_.instance.sheets.clear();
      input_.instance.ordered = false;
      read_strip();
    } else if (cut_list) {
      file = companion_of(*cut_list, "items", "bins");
      if (!file) {
        throw InputError("a cut list needs stock: give --sheet WxH, --stock FILE or --strip WIDTH").in(*cut_list);
      }
    }
    if (!file && options_.defects.is_given()) throw InputError("--defects needs --stock");

    if (file) read_list(*file);
    add_sheet_options();
    for (Sheet& bar : options_.bar.all([&](const std::string& text) { return parse_bar(text, ruler_); }))
      stock_.sheets.push_back({std::move(bar)});
    input_.warn(doubts_about_prices(stock_.sheets));
    return std::move(stock_);
  }

 private:
  /// WIDTH or WIDTHxLENGTH.
  void read_strip() {
    Instance& instance = input_.instance;
    instance.strip_width = instance.strip_length = std::nullopt;
    options_.strip.all([&](const std::string& text) {
      const bool has_length = split_sides(text).size() == 2;
      const Size size = has_length ? parse_sheet(text, ruler_).size : Size{ruler_(parse_option_length(text)), 0};
      instance.strip_length = has_length ? std::optional(size.height) : std::nullopt;
      return instance.strip_width = size.width;
    });
  }

  void read_list(const fs::path& file) {
    input_.files.push_back(file);
    StockList list = in_file(file, [&] {
      if (is_meant_as_json(file, file_.bytes_of(file))) return read_stock_json(file_.bytes_of(file), ruler_);
      return read_stock_list(file_.bytes_of(file), hints_for_stock(options_, takes_bars_), ruler_);
    });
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
    input_.instance.disabled_stock = std::move(list.disabled);

    if (defects) {
      input_.files.push_back(*defects);
      const auto add = [&] { return read_defects(read_file(*defects), table_hints(options_), ruler_, list); };
      input_.remark(*defects, in_file(*defects, add));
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
    drawings::Reading reading = in_file(path, [&] {
      ruler_({one_unit, sketch.unit});  // a job with no unit takes the drawing's
      drawings::ReadingRules rules = reading_rules(options_, ruler_.unit().value_or(Unit::mm));
      rules.kerf = in_units(length_given(options_.kerf, ruler_).value_or(input_.instance.kerf));
      return drawings::read_drawn_stock(std::move(sketch), path.stem().string(), rules);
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
  StockFile& file_;
  bool takes_bars_ = false;
  Ruler& ruler_;
  Input& input_;
  GivenStock stock_;
};

}  // namespace

const std::string& StockFile::bytes_of(const fs::path& file) {
  if (!bytes_) bytes_ = read_file(file);
  return *bytes_;
}

bool StockFile::has_bars() {
  const auto file = options_.stock.path();
  if (!file || options_.bar.is_given()) return options_.bar.is_given();
  if (in_file(*file, [&] { return is_meant_as_json(*file, bytes_of(*file)); })) {
    Ruler any_unit(Unit::mm);
    const StockList list = in_file(*file, [&] { return read_stock_json(bytes_of(*file), any_unit); });
    return std::ranges::any_of(list.sheets, [](const Listed<Sheet>& sheet) { return sheet.entry.is_bar; });
  }
  try {
    const Table table(bytes_of(*file), hints_for_stock(options_, true), Listing::stock);
    return std::ranges::any_of(table.rows(), [&](const CsvRow& row) { return table.is_bar(row); });
  } catch (const InputError&) {
    // The fault is named now, or a list of lengths would be blamed for lacking widths.
    in_file(*file, [&] { return Table(bytes_of(*file), hints_for_stock(options_, false), Listing::stock); });
    return false;
  }
}

GivenStock read_stock(const JobOptions& options, StockFile& file, const std::optional<fs::path>& cut_list, Ruler& ruler,
                      Input& input) {
  return StockReader(options, file, ruler, input).read(cut_list);
}

}  // namespace hyperpack
