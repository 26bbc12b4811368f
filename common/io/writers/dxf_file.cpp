#include "common/io/writers/dxf_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/path.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/text/folding.hpp"
#include "common/io/text/measure.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

constexpr std::size_t first_layer_handle = 0x100;  // those of the other tables and objects are lower

/// What DXF 2007 must have beside its tables and entities. The handles 10 and 11 are the two spaces' records.
constexpr std::string_view space_blocks =
    "0\nSECTION\n2\nBLOCKS\n"
    "0\nBLOCK\n5\n12\n330\n10\n100\nAcDbEntity\n8\n0\n100\nAcDbBlockBegin\n2\n*Model_Space\n70\n0\n"
    "10\n0\n20\n0\n30\n0\n3\n*Model_Space\n1\n\n"
    "0\nENDBLK\n5\n13\n330\n10\n100\nAcDbEntity\n8\n0\n100\nAcDbBlockEnd\n"
    "0\nBLOCK\n5\n14\n330\n11\n100\nAcDbEntity\n67\n1\n8\n0\n100\nAcDbBlockBegin\n2\n*Paper_Space\n70\n0\n"
    "10\n0\n20\n0\n30\n0\n3\n*Paper_Space\n1\n\n"
    "0\nENDBLK\n5\n15\n330\n11\n100\nAcDbEntity\n67\n1\n8\n0\n100\nAcDbBlockEnd\n0\nENDSEC\n";
constexpr std::string_view root_objects =
    "0\nSECTION\n2\nOBJECTS\n"
    "0\nDICTIONARY\n5\nC\n330\n0\n100\nAcDbDictionary\n281\n1\n3\nACAD_GROUP\n350\nD\n3\nACAD_PLOTSTYLENAME\n350\nE\n"
    "0\nDICTIONARY\n5\nD\n330\nC\n100\nAcDbDictionary\n281\n1\n"
    "0\nACDBDICTIONARYWDFLT\n5\nE\n330\nC\n100\nAcDbDictionary\n281\n1\n3\nNormal\n350\nF\n"
    "100\nAcDbDictionaryWithDefault\n340\nF\n"
    "0\nACDBPLACEHOLDER\n5\nF\n330\nE\n0\nENDSEC\n";

constexpr int no_unit_code = 0;
constexpr int millimetres_code = 4;  // those of inches and feet are lower

int units_code(std::string_view unit) {
  constexpr std::array units{Unit::in, Unit::ft, Unit::mm, Unit::cm, Unit::m};
  constexpr std::array codes{1, 2, millimetres_code, 5, 6};
  const auto* found = std::ranges::find(units, unit_named(unit), [](Unit each) { return std::optional(each); });
  return found == units.end() ? no_unit_code : codes.at(found - units.begin());
}

int colour_index_of(const Pen& pen) {
  return pen.colour_index != 0 ? pen.colour_index : drawings::nearest_colour_index(pen.colour);
}

std::string colour_groups(const Pen& pen) {
  const int index = colour_index_of(pen);
  return fmt::format("62\n{}\n", index) +
         (drawings::indexed_colour(index) == pen.colour ? "" : fmt::format("420\n{}\n", pen.colour));
}

std::string line_type_group(const Pen& pen) { return pen.dashed ? "6\nDASHED\n" : "6\nCONTINUOUS\n"; }

bool is_r12_name(const std::string& name) {
  const auto is_plain = [](unsigned char byte) {
    return (byte < 0x80 && std::isalnum(byte) != 0) || byte == '$' || byte == '-' || byte == '_';
  };
  return name.size() <= 31 && std::ranges::all_of(name, is_plain);
}

bool has_r12_colour(const Pen& pen) { return drawings::indexed_colour(colour_index_of(pen)) == pen.colour; }

/// A name that must change gets a number where it would become another layer's.
void rename_forbidden(std::vector<Pen>& layers) {
  std::set<std::string> taken;
  for (const Pen& layer : layers) taken.insert(lower_case(layer.layer));
  std::map<std::string, int> last_numbers;
  for (Pen& layer : layers) {
    const std::string allowed = dxf_layer_name(layer.layer);
    if (allowed == layer.layer) continue;
    int& number = last_numbers.try_emplace(lower_case(allowed), 1).first->second;
    layer.layer = allowed;
    while (!taken.insert(lower_case(layer.layer)).second) layer.layer = fmt::format("{}-{}", allowed, ++number);
  }
}

Point point_at(Xy at) { return {std::llround(at.x * one_unit), std::llround(at.y * one_unit)}; }

}  // namespace

std::string dxf_layer_name(std::string_view name) {
  std::string result(trimmed(printable(name)));
  const auto is_forbidden = [](char byte) {
    return std::string_view(R"(<>/\":;?*|,=`^)").find(byte) != std::string_view::npos;
  };
  std::ranges::replace_if(result, is_forbidden, '_');
  return result.empty() ? "0" : result;
}

DxfFile::DxfFile(std::string_view unit, const std::vector<Pen>& pens) : units_(units_code(unit)) {
  const auto add_layer = [&](const Pen& pen) {
    if (layer_numbers_.try_emplace(lower_case(pen.layer), layers_.size()).second) layers_.push_back(pen);
  };
  std::ranges::for_each(pens, add_layer);
  add_layer({"0"});
  rename_forbidden(layers_);
  next_handle_ = first_layer_handle + layers_.size();

  // R12 has no unit. A program that keeps to that version passes over $INSUNITS, and mostly assumes millimetres.
  is_r12_ = (units_ == no_unit_code || units_ == millimetres_code) && std::ranges::all_of(pens, has_r12_colour) &&
            std::ranges::all_of(layers_, is_r12_name, &Pen::layer);
}

DxfFile::Style DxfFile::style_of(const Pen& pen, std::string_view tag) const {
  const Pen& layer = layers_[layer_numbers_.at(lower_case(pen.layer))];
  Style style{layer.layer, "", tag};
  if (pen.dashed != layer.dashed) style.groups += line_type_group(pen);
  if (pen.colour != layer.colour || pen.colour_index != layer.colour_index) style.groups += colour_groups(pen);
  return style;
}

DxfFile::Style DxfFile::style_in_place_of(const Pen& pen, const Pen& shown, std::string_view tag) const {
  using namespace drawings::tags;
  Style style = style_of(shown, tag);
  style.former_pen =
      fmt::format("{}\n{}\n{}\n{}\n", dxf_layer_code, style_of(pen).layer, dxf_index_code, colour_index_of(pen));
  if (!has_r12_colour(pen)) style.former_pen += fmt::format("{}\n{}\n", dxf_colour_code, pen.colour);
  return style;
}

void DxfFile::move_origin(Wide x, Wide y) {
  x_ = x;
  y_ = y;
}

void DxfFile::polyline(const Style& style, const Loop& corners, bool closed) {
  const auto vertex = [&](const Corner& corner) {
    point(10, {corner.x, corner.y});
    if (corner.bulge != 0) entities_ += fmt::format("42\n{}\n", corner.bulge);
  };
  if (!is_r12_) {
    begin("LWPOLYLINE", style, "AcDbPolyline");
    entities_ += fmt::format("90\n{}\n70\n{}\n", corners.size(), closed ? 1 : 0);
    std::ranges::for_each(corners, vertex);
    return end(style);
  }
  begin("POLYLINE", style, "");
  entities_.append("66\n1\n10\n0\n20\n0\n30\n0\n70\n").append(closed ? "1\n" : "0\n");
  end(style);
  for (const Corner& corner : corners) {
    begin("VERTEX", style, "");
    vertex(corner);
  }
  begin("SEQEND", style, "");
}

void DxfFile::circle(const Style& style, Point centre, Length radius) {
  begin("CIRCLE", style, "AcDbCircle");
  point(10, centre);
  entities_ += fmt::format("40\n{}\n", format_length(radius));
  end(style);
}

void DxfFile::text(const Style& style, const Lettering& lettering) {
  const bool is_backward = lettering.along.cross(lettering.up) < 0;
  const Xy way = lettering.along * (is_backward ? -1 : 1);
  const double height = way.cross(lettering.up) / way.length();
  const double degrees = std::round(1e6 * std::atan2(way.y, way.x) / drawings::radians_a_degree) / 1e6;
  begin("TEXT", style, "AcDbText");
  point(10, point_at(lettering.at));
  entities_ += fmt::format("40\n{:.9g}\n1\n{}\n50\n{}\n41\n{:.6g}\n71\n{}\n72\n{}\n", height, escaped(lettering.text),
                           degrees < 0 ? degrees + 360 : std::abs(degrees), way.length() / height, is_backward ? 2 : 0,
                           static_cast<int>(lettering.anchor));
  point(11, point_at(lettering.at));
  if (!is_r12_) entities_ += "100\nAcDbText\n";
  end(style);
}

void DxfFile::label(const Style& style, std::string_view name, Point centre, double height, bool is_upright) {
  begin("TEXT", style, "AcDbText");
  point(10, centre);
  entities_ += fmt::format("40\n{:.4g}\n1\n{}\n50\n{}\n72\n1\n", height, escaped(name), is_upright ? 0 : 90);
  point(11, centre);
  entities_ += is_r12_ ? "73\n2\n" : "100\nAcDbText\n73\n2\n";
  end(style);
}

void DxfFile::begin(std::string_view type, const Style& style, std::string_view subclass) {
  entities_.append("0\n").append(type).append("\n");
  if (!is_r12_) entities_ += fmt::format("5\n{:X}\n330\n10\n100\nAcDbEntity\n", next_handle_++);
  entities_.append("8\n").append(style.layer).append("\n").append(style.groups);
  if (!is_r12_) entities_.append("100\n").append(subclass).append("\n");
}

void DxfFile::end(const Style& style) {
  if (style.tag.empty()) return;
  entities_.append("1001\n").append(drawings::tags::dxf_application).append("\n1000\n").append(style.tag).append("\n");
  entities_ += style.former_pen;
}

void DxfFile::point(int code, Point at) {
  entities_ += fmt::format("{}\n{}\n{}\n{}\n", code, format_decimal(x_ + at.x, length_places), code + 10,
                           format_decimal(y_ + at.y, length_places));
}

/// In code page 1252 for R12, and with nothing that DXF takes for a control sequence.
std::string DxfFile::escaped(std::string_view text) const {
  const auto plain = printable(text);
  const bool has_code = plain.find("%%") != std::string::npos;
  std::string result;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t character = take_character(rest);
    if (character == '^') {
      result += "^ ";
    } else if (character == '%' && has_code) {
      result += "%%%";
    } else if (character != '\\' && !is_r12_) {
      result += before.substr(0, before.size() - rest.size());
    } else if (character != '\\' && (character < 0x80 || (character >= 0xA0 && character <= 0xFF))) {
      result += static_cast<char>(character);
    } else {
      result += fmt::format("\\U+{:04X}", character > 0xFFFF ? 0xFFFDU : static_cast<unsigned>(character));
    }
  }
  return result;
}

std::string DxfFile::tables() const {
  std::string text = "0\nSECTION\n2\nTABLES\n";
  // Each record is its groups from the name on.
  const auto table = [&](std::string_view type, std::string_view subclass, std::size_t handle, std::size_t first_handle,
                         const std::vector<std::string>& records) {
    const bool is_dimensions = type == "DIMSTYLE";
    text += fmt::format("0\nTABLE\n2\n{}\n", type);
    if (!is_r12_) text += fmt::format("5\n{:X}\n330\n0\n100\nAcDbSymbolTable\n", handle);
    text += fmt::format("70\n{}\n{}", records.size(), is_dimensions ? "100\nAcDbDimStyleTable\n" : "");
    for (const std::string& record : records) {
      text += fmt::format("0\n{}\n", type);
      if (!is_r12_) {
        text += fmt::format("{}\n{:X}\n330\n{:X}\n100\nAcDbSymbolTableRecord\n100\nAcDb{}TableRecord\n",
                            is_dimensions ? 105 : 5, first_handle++, handle, subclass);
      }
      text += "2\n" + record;
    }
    text += "0\nENDTAB\n";
  };
  const auto solid = [](std::string_view name) {
    return fmt::format("{}\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n", name);
  };
  constexpr std::array dash_by_units{3.0, 0.12, 0.01, 3.0, 3.0, 0.3, 0.003};
  const double dash = dash_by_units.at(units_);
  std::vector<std::string> line_types{
      solid("CONTINUOUS"),
      fmt::format("DASHED\n70\n0\n3\nDashed\n72\n65\n73\n2\n40\n{0:g}\n49\n{1:g}\n{3}49\n{2:g}\n{3}", 1.5 * dash, dash,
                  -dash / 2, is_r12_ ? "" : "74\n0\n")};
  if (!is_r12_) line_types.insert(line_types.begin(), {solid("ByBlock"), solid("ByLayer")});
  std::vector<std::string> layers;
  for (const Pen& pen : layers_)
    layers.push_back(pen.layer + "\n70\n0\n" + colour_groups(pen) + line_type_group(pen) + (is_r12_ ? "" : "390\nF\n"));

  if (!is_r12_) table("VPORT", "", 8, 0, {});
  table("LTYPE", "Linetype", 5, 0x20, line_types);
  table("LAYER", "Layer", 2, first_layer_handle, layers);
  if (!is_r12_) {
    table("STYLE", "TextStyle", 3, 0x30, {"Standard\n70\n0\n40\n0\n41\n1\n50\n0\n71\n0\n42\n2.5\n3\ntxt\n4\n\n"});
    table("VIEW", "", 6, 0, {});
    table("UCS", "", 7, 0, {});
  }
  table("APPID", "RegApp", 9, 0x40, {"ACAD\n70\n0\n", fmt::format("{}\n70\n0\n", drawings::tags::dxf_application)});
  if (!is_r12_) {
    table("DIMSTYLE", "DimStyle", 0xA, 0x50, {"Standard\n70\n0\n"});
    table("BLOCK_RECORD", "Block", 1, 0x10, {"*Model_Space\n", "*Paper_Space\n"});
  }
  return text + "0\nENDSEC\n";
}

std::string DxfFile::finish() const {
  auto text =
      fmt::format("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n{}\n9\n$DWGCODEPAGE\n3\nANSI_1252\n9\n$INSUNITS\n70\n{}\n",
                  is_r12_ ? "AC1009" : "AC1021", units_);
  const bool is_imperial_unit = units_ != no_unit_code && units_ < millimetres_code;
  if (!is_r12_) text += fmt::format("9\n$MEASUREMENT\n70\n{}\n", is_imperial_unit ? 0 : 1);
  if (!is_r12_) text += fmt::format("9\n$HANDSEED\n5\n{:X}\n0\nENDSEC\n0\nSECTION\n2\nCLASSES\n", next_handle_);
  text.append("0\nENDSEC\n").append(tables()).append(is_r12_ ? "" : space_blocks);
  text.append("0\nSECTION\n2\nENTITIES\n").append(entities_).append("0\nENDSEC\n").append(is_r12_ ? "" : root_objects);
  return text.append("0\nEOF\n");
}

}  // namespace hyperpack
