#pragma once

#include <list>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "common/io/drawings/dxf_records.hpp"
#include "common/io/drawings/path.hpp"
#include "common/io/drawings/sketch.hpp"

namespace hyperpack::drawings {

/// A DXF file's tables, blocks and entities, which refer to each other by number.
struct DxfDocument {
  static constexpr int by_block = 0;    // a colour index, and the first line type
  static constexpr int by_layer = 256;  // a colour index
  static constexpr int line_type_by_layer = 1;

  struct Look {
    int colour_index = by_layer;
    std::optional<std::uint32_t> true_colour = {};
    int line_type = line_type_by_layer;
  };
  struct Layer {
    std::string name;
    Look look = {};
    bool is_off = false;
    bool is_frozen = false;
    bool plots = true;
  };
  struct LineType {
    std::string name;
    bool is_dashed = false;
  };
  struct Insert {
    int block = 0;
    Affine map;  // of the first copy, from the block's base point
    int columns = 1;
    int rows = 1;
    Xy column_step;
    Xy row_step;
  };
  struct LeftOut {
    std::string noun;
    bool may_be_outline = false;
  };
  struct Entity {
    std::variant<Path, std::vector<Lettering>, Insert, LeftOut, Dot> content;
    std::size_t position = 0;
    int layer = 0;
    Look look = {};
    bool is_mark = false;
    bool is_annotation = false;
    bool is_tilted = false;
  };
  struct Block {
    std::string name;
    bool is_defined = false;
    bool is_external = false;
    Xy base = {};
    std::list<Entity> entities = {};
  };

  int units = 0;              // $INSUNITS
  std::vector<Layer> layers;  // the first is layer 0
  std::vector<LineType> line_types;
  std::vector<Block> blocks;
  Block model;
  bool clips_a_block = false;
};

/// Throws InputError.
DxfDocument read_dxf_document(DxfRecords& records, const std::string& code_page);

}  // namespace hyperpack::drawings
