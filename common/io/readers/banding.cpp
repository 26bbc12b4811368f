#include "common/io/readers/banding.hpp"

#include <algorithm>

#include "common/io/readers/cell_values.hpp"
#include "common/io/readers/column_values.hpp"
#include "common/io/readers/words.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/banding.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::string_view unnamed_band = "banding";
constexpr Length thickest_band = 5 * one_unit;  // in mm; a larger number in a band's name is its width or its code
constexpr std::size_t most_band_columns = 100;
constexpr Length longest_unless_mm = 300 * one_unit;

/// A number that a band's thickness may be, in mm.
std::optional<Length> bare_thickness(std::string_view text) {
  if (!is_measure(text)) return std::nullopt;
  const Measure measure = parse_measure(text, DecimalMark::point);
  return !measure.unit && measure.value >= 0 && measure.value <= thickest_band ? std::optional(measure.value)
                                                                               : std::nullopt;
}

/// The thickness within "ABS 2mm", "PVC 22x0,8" or "Oak (1 mm x 22 mm)". The 2 of "Oak 2" may be anything.
std::optional<Measure> thickness_named_in(std::string_view kind) {
  const auto text = folded(kind);
  std::string_view rest = text;
  for (auto start = rest.find_first_of("0123456789"); start != std::string_view::npos;
       start = rest.find_first_of("0123456789")) {
    const auto before = trimmed(rest.substr(0, start));
    rest.remove_prefix(start);
    auto number = rest.substr(0, rest.find_first_not_of("0123456789.,/"));
    number = number.substr(0, number.find_last_of("0123456789") + 1);
    rest.remove_prefix(number.size());
    const auto after = words_of(rest.substr(0, rest.find_first_of("0123456789")));
    const auto unit = after.empty() ? std::nullopt : unit_named(after[0].starts_with("mm") ? "mm" : after[0]);
    const auto is_times = [](std::string_view gap) { return is_among(gap, "x|х|*"); };
    const bool is_factor = is_times(before) || is_times(trimmed(rest.substr(0, rest.find_first_of("0123456789"))));
    const bool is_length = unit || is_factor || number.find_first_of(".,") != std::string_view::npos;
    if (!is_length || !is_measure(number)) continue;
    const Measure measure{parse_measure(number, DecimalMark::point).value, unit.value_or(Unit::mm)};
    if (measure.value > 0 && measure.value <= thickest_band && measure.in(Unit::mm) <= thickest_band) return measure;
  }
  return std::nullopt;
}

/// Beside an R, "Edge L" is the left edge, and B is the bottom beside a T. The other initials are German.
std::string with_initial_spelt_out(const std::string& header, const Table& table) {
  const auto has_initial = [&](const char* initial) {
    return std::ranges::any_of(table.columns(), [&](const Column& column) {
      return column.field == Field::banding && column.header.ends_with(initial) &&
             words_of(column.header).back().size() == 1;
    });
  };
  auto words = words_of(header);
  if (words.back().size() > 1 || !has_initial("R")) return header;
  const std::map<std::string, std::string> edges{
      {"l", "left"},  {"r", "right"}, {"t", "top"},
      {"o", "top"},   {"h", "back"},  {"u", "bottom"},
      {"f", "front"}, {"v", "front"}, {"b", has_initial("T") ? "bottom" : "back"}};
  if (edges.contains(words.back())) words.back() = edges.at(words.back());
  return joined(words, " ");
}

}  // namespace

BandingReader::BandingReader(const Table& table) : table_(table), unit_(table.unit()) {
  const auto sample = sample_rows(table.cells());
  for (std::size_t i = 0, tried = 0; i < table.columns().size() && tried < most_band_columns; ++i) {
    if (table.columns()[i].field != Field::banding) continue;
    ++tried;
    const auto source = source_for(with_initial_spelt_out(table.columns()[i].header, table), i);
    if (!source) continue;
    const ColumnValues values(table.cells(), sample, i);
    // Under "Edge length" or "Edging (m)" stands the length of band that the part takes.
    const auto is_length = [](std::string_view text) {
      return is_measure(text) && bare_thickness(text).value_or(thickest_band) > 2 * one_unit;
    };
    if (source->role == Role::pair && values.any(is_length)) continue;
    if (source->role == Role::edge)
      numbers_are_thicknesses_ =
          numbers_are_thicknesses_ || values.any([](auto text) { return bare_thickness(text) && !truth_of(text); });
    sources_.push_back(*source);
  }
  // Beside columns for the edges, a plain "Banding" says what goes on them.
  if (std::ranges::count(sources_, Role::all, &Source::role) == 1 &&
      std::ranges::any_of(sources_, [](const Source& source) { return source.role <= Role::pair; })) {
    for (Source& source : sources_) source.role = source.role == Role::all ? Role::kind : source.role;
  }
  const auto is_surely_mm = [&](std::size_t row) {
    return std::ranges::any_of(std::array{table.along_x(), table.along_y()}, [&](Field field) {
      const auto side = table.cell(table.rows()[row], field);
      return is_measure(side) && parse_measure(side, DecimalMark::point).value > longest_unless_mm;
    });
  };
  if (!unit_ && !sources_.empty() && std::ranges::any_of(sample, is_surely_mm)) unit_ = Unit::mm;
}

std::optional<BandingReader::Source> BandingReader::source_for(std::string_view header, std::size_t index) {
  if (mentions(header, Field::irrelevant) || mentions(header, Word::total) || mentions(header, Field::cost))
    return std::nullopt;
  auto words = words_of(header);
  const bool is_thickness = std::ranges::any_of(
      words, [](const auto& word) { return term_for(word).field == Field::thickness && word.size() > 2; });
  if (const auto edge = take_edge_name(words)) {
    if (is_thickness && !edge->is_single()) return std::nullopt;
    return Source{index, edge->is_single() ? Role::edge : Role::pair, *edge};
  }
  if (is_thickness) return Source{index, Role::thickness};
  const auto names_kind = [](const std::string& word) {
    const Field field = term_for(word).field;
    return field == Field::material || field == Field::colour || field == Field::kind || field == Field::name ||
           field == Field::number;
  };
  if (std::ranges::any_of(words, names_kind)) return Source{index, Role::kind};
  const bool is_amount = std::ranges::any_of(words, [](const auto& word) { return unit_named(word).has_value(); });
  return is_amount ? std::nullopt : std::optional(Source{index, Role::all});
}

/// In the parts' unit, or 0 if that is not known.
Length BandingReader::thickness_in(std::string_view text, std::optional<Unit> unit) const {
  auto measure = thickness_named_in(text);
  if (is_measure(text)) {
    measure = parse_measure(text, DecimalMark::point);
    // Bands are sold in mm, except beside inches.
    if (!measure->unit)
      measure->unit = unit.value_or(unit_ == Unit::in && measure->value < one_unit / 4 ? Unit::in : Unit::mm);
    if (measure->value > thickest_band || measure->value < 0) return 0;
  }
  return measure && unit_ ? measure->in(unit_) : 0;
}

/// The band for edges that are only ticked.
Band BandingReader::usual_band(const CsvRow& row) const {
  Band band{std::string(unnamed_band)};
  for (const Source& source : sources_) {
    const auto text = row.at(source.column);
    if (source.role == Role::kind && !text.empty() && text != "-" && !truth_of(text) && band.kind == unnamed_band)
      band = band_in(text, band);
  }
  for (const Source& source : sources_) {
    const Length stated =
        source.role == Role::thickness ? thickness_in(row.at(source.column), table_.columns()[source.column].unit) : 0;
    if (stated > 0) band.thickness = stated;
  }
  return band;
}

Band BandingReader::band_in(std::string_view text, const Band& usual) const {
  if (text.empty() || text == "-" || truth_of(text) == false || bare_thickness(text) == 0) return {};
  if (const auto number = bare_thickness(text); number && numbers_are_thicknesses_) {
    const bool is_inches = unit_ == Unit::in && *number < one_unit / 4;
    return {fmt::format("{} {} {}", usual.kind, text, is_inches ? "in" : "mm"), thickness_in(text, {})};
  }
  if (truth_of(text)) return usual;
  constexpr std::size_t longest_kind = 200;
  const Length thickness = thickness_in(text, {});
  return {text.size() > longest_kind ? quote(text) : printable(text), thickness > 0 ? thickness : usual.thickness};
}

Banding BandingReader::read(const CsvRow& row, const Dimensions& dimensions) {
  Banding banding;
  if (sources_.empty()) return banding;
  const Band usual = usual_band(row);
  for (const auto& [column, role, edge] : sources_) {
    const auto text = row.at(column);
    if (text.empty() || text == "-" || role > Role::all) continue;
    std::optional<std::vector<EdgeName>> edges;
    if (role == Role::edge && !is_error_value(text)) {
      Band& band = banding.at(index_of(edge, dimensions));
      const Band given = band_in(text, usual);
      // An edge may have one column for its kind and another for its thickness.
      if (band.kind.empty() || !is_measure(text)) band.kind = given.kind.empty() ? band.kind : given.kind;
      band.thickness = std::max(band.thickness, given.thickness);
      continue;
    }
    if (role == Role::all) edges = edges_listed_in(text);
    if (role == Role::pair && (truth_of(text) || is_among(folded(text), "2|xx"))) {
      edges.emplace();
      if (truth_of(text) != false) edges->push_back({edge.pair, 0});
      if (!truth_of(text)) edges->push_back({edge.pair, 1});
    }
    if (!edges) unclear_[column].push_back(row.line);
    for (const EdgeName& each : edges.value_or(std::vector<EdgeName>())) banding.at(index_of(each, dimensions)) = usual;
  }
  return banding;
}

void BandingReader::report(Remarks& remarks) const {
  if (numbers_are_thicknesses_) remarks.notes.emplace_back("a number under an edge is the thickness of its band");
  for (const auto& [column, lines] : unclear_) {
    remarks.warnings.push_back(
        fmt::format("{}: column {} does not say which edges are banded, so none is; write them as 2L 1W, or in columns "
                    "L1, L2, W1 and W2",
                    describe_lines(lines), quote(table_.columns()[column].header)));
  }
}

Banding turned(const Banding& banding) {
  const auto& [bottom, top, left, right] = banding;
  return {left, right, top, bottom};
}

Remarks subtract_banding(Instance& instance, std::optional<Length> usual, bool has_raw_sizes) {
  if (usual.value_or(0) < 0) throw InputError("--band-thickness must not be negative");
  int banded = 0;
  for (Part& part : instance.parts) {
    if (!is_banded(part)) continue;
    for (Band& band : part.banding) {
      if (band.kind.empty() || band.thickness > 0) continue;
      if (!usual) {
        throw InputError("the thickness of {} is not known; give --band-thickness, or --unit if its name says it",
                         quote(band.kind))
            .at("part " + quote(part.id));
      }
      band.thickness = *usual;
    }
    const auto& [bottom, top, left, right] = part.banding;
    const Size finished = part.figure.size();
    const Size cut{finished.width - left.thickness - right.thickness,
                   finished.height - bottom.thickness - top.thickness};
    if (cut.width <= 0 || cut.height <= 0)
      throw InputError("its bands are as thick as it is wide").at("part " + quote(part.id));
    part.figure = Figure(cut);
    part.rows.clear();
    part.outline.clear();
    banded += part.quantity;
  }
  if (banded == 0) return {.warnings = {"--subtract-banding changes nothing, as no edge is banded"}};
  Remarks remarks{{"the banding is taken off the size of " + counted(banded, "part")}};
  if (has_raw_sizes)
    remarks.warnings.emplace_back("the sizes are headed as those to cut, so their banding may now be taken off twice");
  return remarks;
}

}  // namespace hyperpack
