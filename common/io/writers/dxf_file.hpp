#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/model/artwork.hpp"
#include "common/model/loop.hpp"

namespace hyperpack {

/// With an underscore for each character that DXF allows in no name.
std::string dxf_layer_name(std::string_view name);

/// Builds a DXF file. It is R12, the version that every CAD and CAM program opens, unless the name of a layer, a
/// colour or the unit needs DXF 2007.
class DxfFile {
 public:
  /// How an entity is drawn.
  struct Style {
    std::string layer;   // as it is written
    std::string groups;  // what it has that its layer has not
    std::string_view tag;
    std::string former_pen = {};  // as extended data
  };

  /// `pens` are all that it will use, and each has a layer. A layer is as its first pen. Names that differ in more
  /// than case are different layers, whatever must be replaced in them.
  DxfFile(std::string_view unit, const std::vector<Pen>& pens);

  /// `tag` is one of plan_tags.hpp, or empty.
  Style style_of(const Pen& pen, std::string_view tag = {}) const;
  /// For what a drawing has in `pen`, but the machine is not to cut. It reads back in that pen.
  Style style_in_place_of(const Pen& pen, const Pen& shown, std::string_view tag) const;

  /// What is added to the coordinates of the entities that follow.
  void move_origin(Wide x, Wide y);
  void polyline(const Style& style, const Loop& corners, bool closed = true);
  void circle(const Style& style, Point centre, Length radius);
  void text(const Style& style, const Lettering& lettering);
  /// Centred on the point.
  void label(const Style& style, std::string_view name, Point centre, double height, bool is_upright);

  std::string finish() const;

 private:
  void begin(std::string_view type, const Style& style, std::string_view subclass);
  void end(const Style& style);
  void point(int code, Point at);
  std::string escaped(std::string_view text) const;
  std::string tables() const;

  int units_;
  bool is_r12_ = true;
  std::vector<Pen> layers_;
  std::map<std::string, std::size_t> layer_numbers_;  // by the name that was given, in lower case
  Wide x_ = 0;
  Wide y_ = 0;
  std::size_t next_handle_;
  std::string entities_;
};

}  // namespace hyperpack
