#include "common/io/outputs.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "common/io/solution_json.hpp"
#include "common/io/stock_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/barcode.hpp"
#include "common/io/writers/dxf.hpp"
#include "common/io/writers/html.hpp"
#include "common/io/writers/labels.hpp"
#include "common/io/writers/pdf.hpp"
#include "common/io/writers/plan_csv.hpp"
#include "common/io/writers/plot.hpp"
#include "common/io/writers/remnant_drawings.hpp"
#include "common/io/writers/sheet_files.hpp"
#include "common/io/writers/stock_csv.hpp"
#include "common/io/writers/svg.hpp"
#include "common/io/writers/tag_columns.hpp"
#include "common/model/artwork.hpp"
#include "common/model/demand.hpp"
#include "common/model/errors.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

struct Format {
  std::string_view extension;
  std::string (*write)(const Solution&);
  // Nearly twice the times measured at 50,000 parts, alike and unlike.
  double microseconds_a_copy;
  double microseconds_a_part;    // on top, for each entry of the list
  double microseconds_a_layout;  // on top
  // Likewise at a million edges of true shapes.
  double microseconds_a_placed_edge = 0;
  double microseconds_a_listed_edge = 0;
  bool needs_guillotine = false;
};

/// For each placed edge, to find the true remnants.
constexpr double remnant_microseconds = 6;

constexpr std::array formats{
    Format{".stock.json", write_stock_json, 2, 3, 3, remnant_microseconds},
    Format{".remnants.svg", write_remnants_svg, 2, 3, 8, remnant_microseconds},
    Format{".remnants.dxf", write_remnants_dxf, 2, 3, 8, remnant_microseconds},
    Format{".json", write_solution_json, 1.2, 2, 0, 0, 0.6},
    Format{".svg", write_svg, 8, 4, 8, 0.8},
    Format{".labels.html", write_labels, 3.5, 12, 0, 0, 0.9},
    Format{".html", write_html, 8, 13, 40, 0.9, 0.5},
    Format{".dxf", write_dxf, 11, 2, 0, 2},
    Format{".plt", write_hpgl, 10, 0, 0, 3},
    Format{".hpgl", write_hpgl, 10, 0, 0, 3},
    Format{".pdf", write_pdf, 30, 0, 100, 10},
    Format{".cuts.csv", write_cuts_csv, 3.5, 3, 0, 0, 0, true},
    Format{".quote.csv", write_quote_csv, 0.5, 4, 0, 0, 0.2},
    Format{".stock.csv", write_stock_csv, 2, 3, 3, remnant_microseconds},
    Format{".csv", write_placements_csv, 1.3, 0.7, 0, 0.08},
};

constexpr double microseconds_a_barcode = 200;
constexpr double microseconds_a_tag = 0.5;  // for each copy and each entry of the list, in a page or a table

const Format* find_format(const std::filesystem::path& path) {
  const std::string name = lower_case("." + path.filename().string());
  const auto* format = std::ranges::find_if(formats, [&](const Format& any) { return name.ends_with(any.extension); });
  return format != formats.end() && path.has_extension() ? format : nullptr;
}

const Format& format_of(const std::filesystem::path& path) {
  if (const Format* format = find_format(path)) return *format;
  std::vector<std::string> known;
  for (const Format& format : formats) known.emplace_back(format.extension);
  throw InputError("an output's name must end in one of {}", joined(known)).in(path);
}

/// About how many distinct layouts a plan has. It errs on the high side.
double likely_layouts(const Instance& instance) {
  double largest = 0;
  for (const Sheet& sheet : instance.sheets) largest = std::max(largest, real_area(sheet.size));
  if (largest == 0) return 1;
  double sheets = 0;
  const std::vector<int> copies = likely_copies(instance);
  for (std::size_t index = 0; index < copies.size(); ++index) {
    const double share = real_area(instance.parts[index].figure.size()) / largest;
    sheets += copies[index] * (share > 0.25 ? 1 : 1.3 * share);
  }
  return std::min(sheets, 4.0 * static_cast<double>(instance.parts.size()));
}

/// A drawing's marks are written as its edges are, and take longer.
EdgeLoad edges_and_marks_of(const Instance& instance) {
  EdgeLoad load = edge_load_of(instance);
  const std::vector<int> copies = likely_copies(instance);
  for (const Part& part : instance.parts) {
    if (!part.artwork) continue;
    double edges = 10.0 * static_cast<double>(part.artwork->texts.size());
    for (const Stroke& mark : part.artwork->marks) {
      edges += 1;
      for (const Segment& segment : mark.path) edges += segment.is_straight() ? 1 : 3;
    }
    load.listed += edges;
    load.placed += edges * copies[&part - instance.parts.data()];
  }
  return load;
}

}  // namespace

void check_output(const std::filesystem::path& path, const Instance& instance) {
  if (format_of(path).needs_guillotine && !instance.needs_guillotine())
    throw InputError("only a plan made with --guillotine has a cut sequence").in(path);
  if (is_for_each_sheet(path) && format_of(path).extension.starts_with(".remnants"))
    throw InputError("the remnants of all sheets go in one file").in(path);
  if (format_of(path).write == write_pdf && !can_write_pdf())
    throw InputError("this hyperpack was built without libharu, and writes no PDF").in(path);
  if (is_for_each_sheet(path)) check_sheet_pattern(path);
  require_writable(path);
}

double seconds_to_write(const std::vector<std::filesystem::path>& paths, const Instance& instance) {
  const std::vector<int> of_each = likely_copies(instance);
  const double copies = std::reduce(of_each.begin(), of_each.end());
  const auto parts = static_cast<double>(instance.parts.size());
  const double layouts = likely_layouts(instance);
  const EdgeLoad edges = edges_and_marks_of(instance);
  const auto tags = static_cast<double>(TagColumns(instance).names().size());
  double microseconds = 0;
  for (const auto& path : paths) {
    const Format& format = format_of(path);
    microseconds += format.microseconds_a_copy * copies + format.microseconds_a_part * parts +
                    format.microseconds_a_layout * layouts + format.microseconds_a_placed_edge * edges.placed +
                    format.microseconds_a_listed_edge * edges.listed;
    if (format.extension.ends_with(".html") || format.extension.ends_with(".csv"))
      microseconds += microseconds_a_tag * tags * (copies + parts);
    if (format.write == write_labels && has_barcodes()) microseconds += microseconds_a_barcode * parts;
  }
  return 1e-6 * microseconds;
}

std::filesystem::path with_suffix(std::filesystem::path path, std::string_view suffix) {
  std::string name = path.filename().string();
  const Format* format = find_format(path);
  const std::size_t extension = format != nullptr ? format->extension.size() : path.extension().string().size();
  // A bare "cuts.csv" names its format too, and has no stem.
  if (extension > name.size()) return path.replace_filename(fmt::format("plan{}.{}", suffix, name));
  return path.replace_filename(name.insert(name.size() - extension, suffix));
}

void write_output(const std::filesystem::path& path, const Solution& solution) {
  if (is_for_each_sheet(path)) return write_sheet_files(path, solution);
  write_file(path, format_of(path).write(solution));
}

}  // namespace hyperpack
