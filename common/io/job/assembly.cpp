#include "common/io/job/assembly.hpp"

#include "common/io/job/rules.hpp"
#include "common/io/job/stock.hpp"
#include "common/io/readers/banding.hpp"
#include "common/io/readers/cut_list.hpp"
#include "common/io/readers/sense_checks.hpp"

namespace hyperpack {
namespace {

/// The steps come in a fixed order: stock, rules, unit, banding. A job with no unit takes the first that a length
/// states, so the unit is known only after the stock and the rules.
class Assembly {
 public:
  Assembly(const std::filesystem::path& path, Input input, const JobOptions& options, StockFile stock_file)
      : path_(path),
        options_(options),
        stock_file_(std::move(stock_file)),
        input_(std::move(input)),
        ruler_(instance().unit.empty() ? table_hints(options).unit : unit_named(instance().unit)) {
    if (instance().name.empty()) instance().name = path.stem().string();
  }

  Input of_instance() && {
    const GivenStock stock = read_stock(options_, stock_file_, std::nullopt, ruler_, input_);
    if (!stock.sheets.empty()) instance().sheets = in_file([&] { return sheets_for(instance().parts, stock.sheets); });
    input_.note(path_, lookalike_materials(instance()));

    input_.note(path_, apply_rules(options_, ruler_, instance()));
    take_unit(stock);
    // Without a unit it is a benchmark's instance, which may have any scale.
    if (!instance().unit.empty()) input_.warn(doubts_about_scale(instance(), /*has_own_unit=*/true));
    apply_banding(/*has_raw_sizes=*/false);
    return std::move(input_);
  }

  Input of_cut_list(CutList list) && {
    input_.remark(path_, list.remarks);
    const GivenStock stock = read_stock(options_, stock_file_, path_, ruler_, input_);
    input_.note(path_, in_file([&] { return count_unlimited_parts(list, stock.sheets); }));
    input_.remark(path_, in_file([&] { return combine_lists(std::move(list.parts), stock.sheets, instance()); }));

    input_.note(path_, apply_rules(options_, ruler_, instance()));
    take_unit(stock);
    input_.warn(doubts_about_scale(instance(), list.unit.has_value()));
    apply_banding(list.has_raw_sizes);
    if (list.unit) input_.note(path_, {"sizes, and numbers without a unit, are in " + instance().unit});
    return std::move(input_);
  }

 private:
  Instance& instance() { return input_.instance; }

  /// Puts the faults of a step down to the file.
  template <class Step>
  std::invoke_result_t<Step> in_file(const Step& step) const {
    return at_place(path_.string(), step);
  }

  void take_unit(const GivenStock& stock) {
    if (instance().unit.empty() && ruler_.unit()) instance().unit = name_of(*ruler_.unit());
    if (stock.lends_unit) {
      input_.note(path_, {"no unit, so " + instance().unit + " as in the stock"});
    } else if (ruler_.is_borrowed()) {
      input_.remark(path_, {.warnings = {doubt_about_borrowed_unit(instance())}});
    }
  }

  void apply_banding(bool has_raw_sizes) {
    const auto usual = length_given(options_.band_thickness, ruler_);
    if (options_.subtract_banding.flag()) {
      input_.remark(path_, in_file([&] { return subtract_banding(instance(), usual, has_raw_sizes); }));
    } else if (usual) {
      throw InputError("--band-thickness needs --subtract-banding");
    }
  }

  const std::filesystem::path& path_;
  const JobOptions& options_;
  StockFile stock_file_;
  Input input_;
  Ruler ruler_;
};

}  // namespace

Input assemble_instance(const std::filesystem::path& path, Input input, const JobOptions& options) {
  return Assembly(path, std::move(input), options, StockFile(options)).of_instance();
}

Input assemble_cut_list(const std::filesystem::path& path, std::string_view bytes, const JobOptions& options) {
  StockFile stock_file(options);
  TableHints hints = table_hints(options);
  hints.columns = options.columns.get(parse_columns).value_or(hints.columns);
  hints.takes_bars = stock_file.has_bars();
  CutList list = at_place(path.string(), [&] { return read_cut_list(bytes, hints); });
  Input empty{{.unit = std::string(list.unit ? name_of(*list.unit) : "")}};
  return Assembly(path, std::move(empty), options, std::move(stock_file)).of_cut_list(std::move(list));
}

}  // namespace hyperpack
