#include "common/io/drawings/dxf_reader.hpp"

#include <array>

#include "common/io/drawings/colours.hpp"
#include "common/io/drawings/dxf_document.hpp"
#include "common/io/drawings/garments.hpp"
#include "common/io/drawings/limits.hpp"
#include "common/io/drawings/plan_tags.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

using Block = DxfDocument::Block;
using Entity = DxfDocument::Entity;
using Insert = DxfDocument::Insert;

/// Sets the sketch's unit, and returns the factor that brings the file's numbers to it.
double adopt_units(int code, Sketch& sketch) {
  constexpr std::array<double, 18> millimetres{0,      25.4,  304.8, 1'609'344, 1,    10,  1e3, 1e6, 25.4e-6,
                                               0.0254, 914.4, 1e-7,  1e-6,      1e-3, 1e2, 1e4, 1e5, 1e12};
  if (code <= 0 || code >= std::ssize(millimetres)) return 1;
  for (const Unit unit : {Unit::in, Unit::ft, Unit::cm, Unit::m}) {
    if (millimetres_in(unit) == millimetres.at(code)) sketch.unit = unit;
  }
  if (sketch.unit) return 1;
  sketch.unit = Unit::mm;
  return millimetres.at(code);
}

std::optional<std::string> field_in(const Block& block, std::string_view key) {
  for (const Entity& entity : block.entities) {
    const auto* lines = std::get_if<std::vector<Lettering>>(&entity.content);
    if (auto value = lines != nullptr ? garment_field(*lines, key) : std::nullopt) return value;
  }
  return std::nullopt;
}

/// Those with a boundary, if the file has the texts that AAMA and ASTM D6673 ask for.
std::vector<const Block*> garment_blocks(const DxfDocument& document) {
  const auto is_boundary = [&](const Entity& entity) {
    return std::holds_alternative<Path>(entity.content) && document.layers[entity.layer].name == boundary_layer;
  };
  std::vector<const Block*> blocks;
  for (const Block& block : document.blocks) {
    if (std::ranges::any_of(block.entities, is_boundary)) blocks.push_back(&block);
  }
  const bool says_so =
      field_in(document.model, "style name") || field_in(document.model, "sample size") ||
      std::ranges::any_of(blocks, [](const Block* block) { return field_in(*block, "piece name").has_value(); });
  return says_so ? blocks : std::vector<const Block*>();
}

std::optional<Unit> garment_unit(const DxfDocument& document) {
  const std::string word = lower_case(field_in(document.model, "units").value_or(""));
  if (word == "english") return Unit::in;
  return word == "metric" ? Unit::mm : unit_named(word);
}

/// Finds, before any block is drawn out, one that contains itself or that would pass a limit.
class BlockMeasurer {
 public:
  BlockMeasurer(const DxfDocument& document, const DxfRecords& records)
      : document_(document), records_(records), sizes_(document.blocks.size()), is_open_(document.blocks.size()) {}

  struct Size {
    double segments = 0;
    int depth = 0;
  };

  Size size_of(const Block& block, int level) {
    Size size;
    for (const Entity& entity : block.entities) {
      const auto* path = std::get_if<Path>(&entity.content);
      const auto* lines = std::get_if<std::vector<Lettering>>(&entity.content);
      size.segments += static_cast<double>(
          std::max({path == nullptr ? 0 : path->size(), lines == nullptr ? 0 : lines->size(), std::size_t{1}}));
      const auto* insert = std::get_if<Insert>(&entity.content);
      if (insert != nullptr) {
        const Size inner = size_of_inserted(entity, insert->block, level + 1);
        size.segments += std::max(inner.segments, 1.0) * insert->columns * insert->rows;
        size.depth = std::max(size.depth, inner.depth + 1);
      }
      if (size.segments > limits::drawing_segments) at_place(records_.place(entity.position), refuse_as_too_many);
    }
    return size;
  }

 private:
  Size size_of_inserted(const Entity& entity, int number, int level) {
    const Block& block = document_.blocks[number];
    const auto fault = [&](std::string_view what) {
      return InputError("INSERT: the block {} {}", quote(block.name), what).at(records_.place(entity.position));
    };
    if (!block.is_defined) throw fault("is not defined");
    if (is_open_[number]) throw fault("contains itself");
    if (!sizes_[number] && level <= limits::block_depth) {
      is_open_[number] = true;
      sizes_[number] = size_of(block, level);
      is_open_[number] = false;
    }
    if (!sizes_[number] || level + sizes_[number]->depth > limits::block_depth)
      throw fault(fmt::format("is nested deeper than {}, the limit", limits::block_depth));
    return *sizes_[number];
  }

  const DxfDocument& document_;
  const DxfRecords& records_;
  std::vector<std::optional<Size>> sizes_;
  std::vector<bool> is_open_;
};

class BlockPainter {
 public:
  BlockPainter(const DxfDocument& document, const DxfRecords& records, Sketch& sketch)
      : document_(document), records_(records), sketch_(sketch) {}

  /// What the entities of a block take from the INSERT.
  struct Inherited {
    Affine map;
    int layer = 0;
    DxfDocument::Look look = {black_index};
  };

  void paint(const Block& block, const Inherited& outer) {
    for (const Entity& entity : block.entities) {
      const Inherited own = resolved(entity, outer);
      const DxfDocument::Layer& layer = document_.layers[own.layer];
      const auto* insert = std::get_if<Insert>(&entity.content);
      if (const auto* path = std::get_if<Path>(&entity.content); path != nullptr && entity.is_annotation) {
        sketch_.leave_out(tags::annotation_noun);
        sketch_.add_annotation(layer.name, transformed(*path, own.map));
        continue;
      }

      // Turning off an INSERT's layer hides only those of the block's entities that take that layer.
      if (layer.is_frozen || (insert == nullptr && (layer.is_off || is_unplotted(layer)))) {
        sketch_.leave_out("hidden object");
      } else if (const auto* left_out = std::get_if<DxfDocument::LeftOut>(&entity.content)) {
        sketch_.leave_out(left_out->noun);
        if (left_out->may_be_outline)
          warn(entity, "unread", "this " + left_out->noun + " is left out; if it is a part, explode it into curves");
      } else {
        if (entity.is_tilted) warn(entity, "tilted", "this is not drawn flat, and is read as it is seen from above");
        insert == nullptr ? paint_entity(entity, own) : paint_copies(entity, *insert, own);
      }
    }
  }

 private:
  /// Defpoints never plots, whatever its flag says.
  bool is_unplotted(const DxfDocument::Layer& layer) {
    return lower_case(layer.name) == "defpoints" || (!layer.plots && sketch_.rules.decides(Rule::no_plot));
  }

  Inherited resolved(const Entity& entity, const Inherited& outer) const {
    Inherited own{outer.map, entity.layer == 0 ? outer.layer : entity.layer, entity.look};
    const DxfDocument::Look& of_layer = document_.layers[own.layer].look;
    if (!own.look.true_colour && own.look.colour_index % DxfDocument::by_layer == 0) {
      const DxfDocument::Look& source = own.look.colour_index == DxfDocument::by_block ? outer.look : of_layer;
      own.look.colour_index = source.colour_index % DxfDocument::by_layer == 0 ? black_index : source.colour_index;
      own.look.true_colour = source.true_colour;
    }
    if (entity.look.line_type == DxfDocument::by_block) own.look.line_type = outer.look.line_type;
    if (entity.look.line_type == DxfDocument::line_type_by_layer) own.look.line_type = of_layer.line_type;
    return own;
  }

  void paint_entity(const Entity& entity, const Inherited& own) {
    const std::string& layer = document_.layers[own.layer].name;

    const auto& [index, true_colour, line_type] = own.look;
    try {
      const int pen = sketch_.number_of({layer, true_colour ? *true_colour : indexed_colour(index),
                                         true_colour ? 0 : index, document_.line_types[line_type].is_dashed});
      if (const auto* path = std::get_if<Path>(&entity.content))
        return sketch_.add(transformed(*path, own.map), pen, entity.is_mark);
      if (const auto* dot = std::get_if<Dot>(&entity.content))
        return sketch_.add(Dot{own.map(dot->at), sketch_.is_garment ? dot->size : 0, pen});
      for (Lettering lettering : std::get<std::vector<Lettering>>(entity.content)) {
        lettering.pen = pen;
        sketch_.add(transformed(std::move(lettering), own.map));
      }
    } catch (const InputError& error) {
      throw error.at(records_.place(entity.position));
    }
  }

  void paint_copies(const Entity& entity, const Insert& insert, Inherited own) {
    const Block& block = document_.blocks[insert.block];
    if (block.is_external)
      warn(entity, "external", "the block " + quote(block.name) + " is in another file, and is left out");
    const Affine outer = own.map;
    for (int row = 0; row < insert.rows; ++row) {
      for (int column = 0; column < insert.columns; ++column) {
        const Affine step = Affine::moving(insert.column_step * column + insert.row_step * row);
        own.map = outer * step * insert.map * Affine::moving(block.base * -1);
        const bool is_one_part = !sketch_.is_in_group() && sketch_.rules.decides(Rule::groups);
        if (is_one_part) sketch_.begin_group(block.name);
        paint(block, own);
        if (is_one_part) sketch_.end_group();
      }
    }
  }

  void warn(const Entity& entity, const std::string& kind, const std::string& text) {
    if (!sketch_.warnings.contains(kind)) sketch_.warn(kind, records_.place(entity.position) + ": " + text);
  }

  const DxfDocument& document_;
  const DxfRecords& records_;
  Sketch& sketch_;
};

}  // namespace

Sketch read_dxf(std::string_view bytes, const DxfHints& hints) {
  DxfRecords records(bytes);
  const DxfDocument document = read_dxf_document(records, hints.code_page);
  BlockMeasurer measurer(document, records);
  Sketch sketch;
  sketch.rules = hints.rules;
  if (document.clips_a_block)
    sketch.warn("clip", "a block is clipped (XCLIP); clipping is not applied, so the whole of it is read");

  if (const auto pieces = garment_blocks(document); !pieces.empty() && sketch.rules.decides(Rule::garments)) {
    sketch.is_garment = true;
    sketch.unit = hints.unit ? hints.unit : garment_unit(document);
    const double scale = sketch.unit ? 1 : adopt_units(document.units, sketch);
    for (const Block* piece : pieces) {
      measurer.size_of(*piece, 0);
      sketch.begin_group(piece->name);
      BlockPainter(document, records, sketch).paint(*piece, {Affine::scaling(scale, scale)});
    }
    sketch.end_group();
    return sketch;
  }

  measurer.size_of(document.model, 0);
  sketch.unit = hints.unit;
  const double scale = hints.unit ? 1 : adopt_units(document.units, sketch);
  BlockPainter(document, records, sketch).paint(document.model, {Affine::scaling(scale, scale)});
  return sketch;
}

}  // namespace hyperpack::drawings
