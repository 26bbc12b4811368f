#include "common/io/drawings/dxf_document.hpp"

#include <map>
#include <utility>

#include "common/io/drawings/dxf_entities.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

/// Entries by a name whose case does not matter. A name may be used before it is defined.
template <class Entry>
class NameTable {
 public:
  explicit NameTable(std::vector<Entry>& entries) : entries_(entries) {}

  int number_of(const std::string& name) {
    if (name.size() > 4 * limits::name_bytes)
      throw InputError("a name is past the limit of {} bytes", 4 * limits::name_bytes);
    const auto [found, is_new] = numbers_.try_emplace(lower_case(name), static_cast<int>(entries_.size()));
    if (is_new) entries_.push_back({printable(name)});
    if (entries_.size() > limits::drawing_segments) refuse_as_too_many();
    return found->second;
  }
  Entry& operator[](const std::string& name) { return entries_[number_of(name)]; }

 private:
  std::vector<Entry>& entries_;
  std::map<std::string, int> numbers_;
};

std::string_view tag_of(const DxfRecord& record) {
  const auto is_ours = [](const DxfGroup& application, const DxfGroup& /*tag*/) {
    return application.code == 1001 && application.text == tags::dxf_application;
  };
  const auto found = std::ranges::adjacent_find(record.groups, is_ours);
  return found == record.groups.end() ? "" : found[1].text;
}

bool has_former_pen(const DxfRecord& record) {
  return record.find(tags::dxf_layer_code) != nullptr && !tag_of(record).empty();
}

DxfDocument::LeftOut left_out_for(const std::string& type) {
  if (type.ends_with("DIMENSION") || is_among(type, "LEADER|MLEADER|MULTILEADER|TOLERANCE")) return {"dimension"};
  if (is_among(type, "HATCH|SOLID|TRACE|WIPEOUT|MPOLYGON")) return {"fill"};
  if (is_among(type, "XLINE|RAY")) return {"construction line"};
  if (is_among(type, "IMAGE|OLE2FRAME")) return {"image"};
  if (type == "VIEWPORT") return {"viewport"};
  if (type == "ATTDEF") return {"attribute definition"};
  return {printable(type) + " object", true};
}

class DocumentReader {
 public:
  DocumentReader(DxfRecords& records, const std::string& code_page) : records_(records), decode_(code_page) {
    layers_.number_of("0");
    for (const char* name : {"ByBlock", "ByLayer"}) line_types_.number_of(name);
  }

  DxfDocument read() && {
    bool has_entities = false;
    DxfRecord record;
    while (records_.read(record)) {
      try {
        read_record(record);
      } catch (const InputError& error) {
        throw error.at(decode_(record.type.substr(0, 40))).at(records_.place(record.position));
      }
      has_entities = has_entities || section_ == "ENTITIES";
    }
    if (!has_entities) throw InputError("it has no ENTITIES section, so it is cut short or no DXF drawing");
    finish_polyline();
    if (record.type != "EOF" && (section_ == "ENTITIES" || section_ == "BLOCKS"))
      throw InputError("the file is cut short: its {} section has no end", section_);
    return std::move(document_);
  }

 private:
  /// A POLYLINE whose vertices are still to come.
  struct OpenPolyline {
    DxfDocument::Entity entity;
    Affine plane;
    bool closed = false;
    bool is_in_space = false;
    std::vector<Vertex> vertices = {};
    double last_height = 0;
  };

  void read_record(const DxfRecord& record) {
    if (record.type == "VERTEX") return add_vertex(record);
    finish_polyline();
    if (record.type == "SECTION" || record.type == "ENDSEC") {
      section_ = record.type == "SECTION" ? record.text(2) : "";
      block_.reset();
      if (section_ == "HEADER") read_header(record);
    } else if (section_ == "TABLES") {
      if (record.type == "LAYER") read_layer(record);
      if (record.type == "LTYPE") line_types_[decode_(record.text(2))].is_dashed = record.integer(73) > 1;
    } else if (section_ == "BLOCKS" && record.type == "BLOCK") {
      block_ = blocks_.number_of(decode_(record.text(2)));
      DxfDocument::Block& block = document_.blocks[*block_];
      block = {block.name, true, (record.integer(70) & 4) != 0, record.point(10)};
    } else if (record.type == "SPATIAL_FILTER") {
      document_.clips_a_block = document_.clips_a_block || record.integer(71, 1) != 0;
    } else if (record.type == "ENDBLK") {
      block_.reset();
    } else if ((section_ == "ENTITIES" || block_) && record.type != "SEQEND") {
      read_entity(record);
    }
  }

  void read_header(const DxfRecord& record) {
    for (std::size_t index = 1; index < record.groups.size(); ++index) {
      const std::string_view variable = trimmed(record.groups[index - 1].text);
      if (variable == "$INSUNITS") document_.units = record.groups[index].integer();
      if (variable == "$DWGCODEPAGE") decode_.set_code_page(trimmed(record.groups[index].text));
    }
  }

  DxfDocument::Look look_of(const DxfRecord& record) {
    const bool is_fixed = has_former_pen(record);
    const int index = record.integer(is_fixed ? tags::dxf_index_code : 62, DxfDocument::by_layer);
    DxfDocument::Look look{std::min(std::abs(index), DxfDocument::by_layer)};
    if (const DxfGroup* colour = record.find(is_fixed ? tags::dxf_colour_code : 420))
      look.true_colour = static_cast<std::uint32_t>(colour->integer()) & 0xFFFFFFU;
    if (const auto name = record.text(6); !name.empty()) look.line_type = line_types_.number_of(decode_(name));
    return look;
  }

  void read_layer(const DxfRecord& record) {
    DxfDocument::Layer& layer = layers_[decode_(record.text(2))];
    layer = {layer.name, look_of(record), record.integer(62) < 0, (record.integer(70) & 1) != 0,
             record.integer(290, 1) != 0};
  }

  DxfDocument::Insert insert_of(const DxfRecord& record) {
    const Affine grid =
        plane_of(record) * Affine::moving(record.point(10)) * Affine::turning(record.number(50) * radians_a_degree);
    return {.block = blocks_.number_of(decode_(record.text(2))),
            .map = grid * Affine::scaling(record.number(41, 1), record.number(42, 1)),
            .columns = std::max(record.integer(70), 1),
            .rows = std::max(record.integer(71), 1),
            .column_step = grid.x_axis * record.number(44),
            .row_step = grid.y_axis * record.number(45)};
  }

  void read_entity(const DxfRecord& record) {
    const std::string_view tag = tag_of(record);
    const std::string_view layer = record.text(has_former_pen(record) ? tags::dxf_layer_code : 8);
    DxfDocument::Entity entity{.position = record.position,
                               .layer = layer.empty() ? 0 : layers_.number_of(decode_(layer)),
                               .look = look_of(record),
                               .is_mark = tag == tags::mark,
                               .is_annotation = tag == tags::annotation,
                               .is_tilted = is_tilted(record)};
    std::size_t size = 1;
    if (record.integer(67) == 1 && !block_) {
      entity.content = DxfDocument::LeftOut{"paper space object"};
    } else if (record.integer(60) == 1 || (record.type == "ATTRIB" && (record.integer(70) & 1) != 0)) {
      entity.content = DxfDocument::LeftOut{"hidden object"};
    } else if (entity.is_annotation && !record.type.ends_with("POLYLINE")) {
      entity.content = DxfDocument::LeftOut{tags::annotation_noun};
    } else if (auto path = curve_of(record)) {
      size = std::max(size, path->size());
      entity.content = std::move(*path);
    } else if (auto lines = lettering_of(record, decode_)) {
      size = std::max(size, lines->size());
      entity.content = std::move(*lines);
    } else if (record.type == "POINT") {
      entity.content = Dot{record.point(10), std::abs(record.number(30))};
    } else if (record.type == "INSERT") {
      entity.content = insert_of(record);
    } else if (record.type == "POLYLINE") {
      return start_polyline(record, std::move(entity));
    } else {
      entity.content = left_out_for(decode_(record.type.substr(0, 40)));
    }
    count(size);
    keep(std::move(entity));
  }

  void start_polyline(const DxfRecord& record, DxfDocument::Entity entity) {
    constexpr int in_space = 8;
    constexpr int meshes = 16 | 64;
    const int flags = record.integer(70);
    count(1);
    if ((flags & meshes) != 0) {
      entity.content = left_out_for("mesh");
      return keep(std::move(entity));
    }
    polyline_ = OpenPolyline{std::move(entity), (flags & in_space) != 0 ? Affine{} : plane_of(record), (flags & 1) != 0,
                             (flags & in_space) != 0};
  }

  void add_vertex(const DxfRecord& record) {
    constexpr int spline_frame = 16;
    if (!polyline_ || (record.integer(70) & spline_frame) != 0) return;
    const double rise = std::abs(record.number(30) - std::exchange(polyline_->last_height, record.number(30)));
    if (!polyline_->vertices.empty()) {
      count(1);
      if (polyline_->is_in_space && rise > least_slope * distance(polyline_->vertices.back().at, record.point(10)))
        polyline_->entity.is_tilted = true;
    }
    polyline_->vertices.push_back({record.point(10), record.number(42)});
  }

  void finish_polyline() {
    if (!polyline_) return;
    polyline_->entity.content = transformed(polyline_through(polyline_->vertices, polyline_->closed), polyline_->plane);
    keep(std::move(polyline_->entity));
    polyline_.reset();
  }

  void count(std::size_t size) {
    size_ += size;
    if (size_ > limits::drawing_segments) refuse_as_too_many();
  }

  void keep(DxfDocument::Entity entity) {
    (block_ ? document_.blocks[*block_] : document_.model).entities.push_back(std::move(entity));
  }

  DxfRecords& records_;
  DxfDecoder decode_;
  DxfDocument document_;
  NameTable<DxfDocument::Layer> layers_{document_.layers};
  NameTable<DxfDocument::LineType> line_types_{document_.line_types};
  NameTable<DxfDocument::Block> blocks_{document_.blocks};
  std::string_view section_;
  std::optional<int> block_;  // the one that is being defined
  std::optional<OpenPolyline> polyline_;
  std::size_t size_ = 0;
};

}  // namespace

DxfDocument read_dxf_document(DxfRecords& records, const std::string& code_page) {
  return DocumentReader(records, code_page).read();
}

}  // namespace hyperpack::drawings
