#include "common/io/job/assembly.hpp"

#include "common/io/job/list_file.hpp"
#include "common/io/job/machine.hpp"
#include "common/io/job/rules.hpp"
#include "common/io/job/stock.hpp"
#include "common/io/readers/banding.hpp"
#include "common/io/readers/cut_list.hpp"
#include "common/io/readers/sense_checks.hpp"

namespace hyperpack {
namespace {

/// The steps come in a fixed order: stock, rules, parts, banding. A job with no unit takes the first that a length
/// states, so the unit is known only after the stock and the rules. Drawings need both that and the rules.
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
    const GivenStock stock = read_stock_and_rules(std::nullopt);
    if (!stock.sheets.empty())
      instance().sheets = in_file(path_, [&] { return sheets_for(instance().parts, stock.sheets); });
    input_.note(path_, lookalike_materials(instance()));

    input_.note(path_, apply_question(options_, instance()));
    input_.remark(path_, overrule_turning(options_, instance().parts));
    overrule_holes(options_, instance().parts);
    take_unit(stock);
    // Without a unit it is a benchmark's instance, which may have any scale.
    if (!instance().unit.empty()) input_.warn(doubts_about_scale(instance(), /*has_own_unit=*/true));
    apply_banding(path_, options_, ruler_, /*has_raw_sizes=*/false, input_);
    return std::move(input_);
  }

  Input of_cut_list(ListFile file) && {
    const CutList& list = file.list();
    input_.remark(path_, list.remarks);
    const GivenStock stock = read_stock_and_rules(path_);
    file.combine_with(stock.sheets, input_);

    input_.note(path_, apply_question(options_, instance()));
    take_unit(stock);
    input_.warn(doubts_about_scale(instance(), list.unit.has_value()));
    apply_banding(path_, options_, ruler_, list.has_raw_sizes, input_);
    if (list.unit) input_.note(path_, {"sizes, and numbers without a unit, are in " + instance().unit});
    return std::move(input_);
  }

 private:
  Instance& instance() { return input_.instance; }

  GivenStock read_stock_and_rules(const std::optional<std::filesystem::path>& cut_list) {
    GivenStock stock = read_stock(options_, stock_file_, cut_list, ruler_, input_);
    apply_rules(options_, ruler_, instance());
    complete_sheets(options_, instance(), stock.sheets);
    return stock;
  }

  void take_unit(const GivenStock& stock) {
    if (instance().unit.empty() && ruler_.unit()) instance().unit = name_of(*ruler_.unit());
    if (stock.lends_unit) {
      input_.note(path_, {"no unit, so " + instance().unit + " as in the stock"});
    } else if (ruler_.is_borrowed()) {
      input_.remark(path_, {.warnings = {doubt_about_borrowed_unit(instance())}});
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
  ListFile file(path, bytes, options, stock_file.has_bars(), std::nullopt);
  const auto unit = file.list().unit;
  Input empty{{.unit = std::string(unit ? name_of(*unit) : "")}};
  return Assembly(path, std::move(empty), options, std::move(stock_file)).of_cut_list(std::move(file));
}

void apply_banding(const std::filesystem::path& path, const JobOptions& options, Ruler& ruler, bool has_raw_sizes,
                   Input& input) {
  const auto usual = length_given(options.band_thickness, ruler);
  if (options.subtract_banding.flag()) {
    input.remark(path, in_file(path, [&] { return subtract_banding(input.instance, usual, has_raw_sizes); }));
  } else if (usual) {
    throw InputError("--band-thickness needs --subtract-banding");
  }
}

}  // namespace hyperpack
