#include "common/io/drawings/garments.hpp"

#include <map>
#include <set>
#include <utility>

#include "common/io/drawings/curves.hpp"
#include "common/io/drawings/likeness.hpp"
#include "common/io/text/folding.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

constexpr std::string_view cut_layers = "1|11";  // the boundary, and cut-outs within it
constexpr std::string_view notch_layers = "4|80|81|82|83";
constexpr std::string_view fold_layer = "6";
constexpr std::string_view grain_layer = "7";
constexpr std::string_view drill_layer = "13";
constexpr std::string_view unused_layers = "2|3|5|84|85|86|87";  // grading, and copies of curves for checking them

// In mm.
constexpr double usual_drill = 3;
constexpr double widest_drill = 30;
constexpr double label_height = 10;
constexpr double symmetry_tolerance = 0.5;

/// What a block's texts say.
struct Label {
  std::string name;
  std::string size;
  std::string fabric;
  std::optional<std::string> quantity;
};

Label label_of(const DrawnGroup& block) {
  const auto field = [&](std::string_view key) { return garment_field(block.texts, key).value_or(""); };
  Label label{field("piece name"), field("size"), field("material"), garment_field(block.texts, "quantity")};
  if (label.name.empty()) label.name = block.name;
  if (label.fabric.empty()) label.fabric = field("fabric");
  return label;
}

/// In a graded pattern, only the sample size need state all of a piece's texts.
std::vector<Label> labels_of(const std::vector<DrawnGroup>& blocks) {
  std::vector<Label> labels;
  std::map<std::string, Label> by_name;
  for (const DrawnGroup& block : blocks) {
    const Label& label = labels.emplace_back(label_of(block));
    if (label.quantity) by_name.try_emplace(label.name, label);
  }
  for (Label& label : labels) {
    const auto sample = by_name.find(label.name);
    if (label.quantity || sample == by_name.end()) continue;
    label.quantity = sample->second.quantity;
    if (label.fabric.empty()) label.fabric = sample->second.fabric;
  }
  return labels;
}

std::vector<std::string> distinct(const std::vector<Label>& labels, std::string Label::* field) {
  std::vector<std::string> values;
  std::set<std::string> seen{""};
  for (const Label& label : labels) {
    if (seen.insert(lower_case(label.*field)).second) values.push_back(label.*field);
  }
  return values;
}

void require_among(const std::string& wanted, const std::vector<std::string>& values, std::string_view noun) {
  if (std::ranges::count(values, lower_case(wanted), lower_case) > 0) return;
  const std::vector<std::string> some(values.begin(),
                                      values.begin() + std::min<std::ptrdiff_t>(std::ssize(values), 30));
  throw InputError("it has no {} {}; {}", noun, quote(wanted),
                   values.empty() ? "it names none" : "there are " + joined(some));
}

/// How many garments have this piece. One with no size goes into all.
std::int64_t garments_with(const Label& label, const GarmentOrder& order, std::size_t size_count) {
  if (!order.fabric.empty() && lower_case(label.fabric) != lower_case(order.fabric)) return 0;
  if (order.sizes.empty())
    return label.size.empty() ? std::max<std::int64_t>(static_cast<std::int64_t>(size_count), 1) : 1;
  std::int64_t garments = 0;
  for (const auto& [size, count] : order.sizes)
    garments += label.size.empty() || lower_case(size) == lower_case(label.size) ? count : 0;
  return garments;
}

/// Turns one block into a piece.
class PieceMaker {
 public:
  PieceMaker(Drawn block, Sketch& sketch, const Tolerances& tolerances, WorkLimit& work)
      : block_(std::move(block)), sketch_(sketch), tolerances_(tolerances), work_(work) {}

  Artwork make(const std::string& id, bool grain_runs_up, Pieces& findings) && {
    const auto grain = longest_on(grain_layer);
    const auto fold = longest_on(fold_layer);
    sort_by_layer();
    if (fold && unfold(*fold) && findings.notes.size() < 5) findings.notes.push_back("unfolded: " + id);
    const std::vector<Dot> dots = std::exchange(block_.dots, {});

    const std::size_t first = findings.found.size();
    find_pieces(std::move(block_), sketch_, tolerances_, work_, findings);
    if (findings.found.size() == first)
      throw InputError("its boundary, on layer 1, is not closed; --join sets the widest gap that is closed");
    if (findings.found.size() > first + 1)
      findings.doubts.add("second boundary",
                          fmt::format("{} has several boundaries; only the largest is cut", quote(id)));
    Artwork piece = std::move(findings.found[first]);
    findings.found.resize(first);
    for (const Dot& dot : dots) add_dot(dot, piece);

    if (!grain)
      findings.doubts.add("piece without a grain line",
                          fmt::format("{} has no grain line on layer 7; its grain is taken to run along x", quote(id)));
    Xy way = grain ? grain->to - grain->from : Xy{1, 0};
    way = way * (1 / way.length());
    const Affine to_x{{way.x, -way.y}, {way.y, way.x}};
    add_label(piece, id, grain ? between(grain->from, grain->to, 0.5) : std::optional<Xy>(), way);
    return transformed(std::move(piece), grain_runs_up ? Affine{{0, 1}, {-1, 0}} * to_x : to_x);
  }

 private:
  bool is_on(int pen, std::string_view layers) const { return is_among(sketch_.pens[pen].layer, layers); }

  /// A grain line may have an arrow's head.
  std::optional<Segment> longest_on(std::string_view layer) const {
    std::optional<Segment> longest;
    for (const auto* strokes : {&block_.strokes, &block_.marks}) {
      for (const Stroke& stroke : *strokes) {
        if (!is_on(stroke.pen, layer)) continue;
        for (const Segment& segment : stroke.path) {
          if (distance(segment.from, segment.to) > (longest ? distance(longest->from, longest->to) : tolerances_.gap))
            longest = segment;
        }
      }
    }
    return longest;
  }

  void sort_by_layer() {
    for (Stroke& stroke : std::exchange(block_.strokes, {})) {
      if (!is_on(stroke.pen, unused_layers))
        (is_on(stroke.pen, cut_layers) ? block_.strokes : block_.marks).push_back(std::move(stroke));
    }
    std::erase_if(block_.dots,
                  [&](const Dot& dot) { return !is_on(dot.pen, notch_layers) && !is_on(dot.pen, drill_layer); });
    block_.texts.clear();
  }

  /// Adds the other half, unless the boundary is on both sides of the fold already.
  bool unfold(const Segment& fold) {
    const Xy way = (fold.to - fold.from) * (1 / distance(fold.from, fold.to));
    const auto side_of = [&](Xy point) { return way.cross(point - fold.from); };
    const auto is_on_fold = [&](Xy point) { return std::abs(side_of(point)) <= 2 * tolerances_.gap; };
    const auto runs_along = [&](const Segment& segment) {
      return is_on_fold(segment.from) && is_on_fold(segment.to) && is_on_fold(point_on(segment, 0.5));
    };

    std::set<bool> sides;
    bool touches = false;
    for (const Stroke& stroke : block_.strokes) {
      for (const Segment& segment : stroke.path) {
        touches = touches || is_on_fold(segment.from) || is_on_fold(segment.to);
        if (!is_on_fold(point_on(segment, 0.5))) sides.insert(side_of(point_on(segment, 0.5)) > 0);
      }
    }
    if (sides.size() != 1 || !touches) return false;

    const Affine mirror = Affine::moving(fold.from) *
                          Affine{way * (2 * way.x) - Xy{1, 0}, way * (2 * way.y) - Xy{0, 1}} *
                          Affine::moving(fold.from * -1);
    const auto onto_fold = [&](Xy point) { return is_on_fold(point) ? point - way.left() * side_of(point) : point; };
    for (const Stroke& stroke : std::exchange(block_.strokes, {})) {
      for (Segment segment : stroke.path) {
        if (runs_along(segment)) continue;
        std::tie(segment.from, segment.to) = std::pair(onto_fold(segment.from), onto_fold(segment.to));
        for (const Path& half : {Path{segment}, transformed({segment}, mirror)})
          block_.strokes.push_back({half, stroke.pen});
      }
    }
    for (const Stroke& mark : std::vector(block_.marks)) {
      if (!is_on(mark.pen, grain_layer) && !std::ranges::all_of(mark.path, runs_along))
        block_.marks.push_back({transformed(mark.path, mirror), mark.pen});
    }
    for (const Dot& dot : std::vector(block_.dots)) {
      if (!is_on_fold(dot.at)) block_.dots.push_back({mirror(dot.at), dot.size, dot.pen});
    }
    return true;
  }

  void add_dot(const Dot& dot, Artwork& piece) const {
    if (!is_on(dot.pen, drill_layer))
      return piece.marks.push_back(notch_at(dot, piece.cuts[0].path, tolerances_, work_));
    const bool has_size = dot.size > tolerances_.gap && dot.size <= widest_drill * tolerances_.millimetre;
    const double radius = (has_size ? dot.size : usual_drill * tolerances_.millimetre) / 2;
    piece.marks.push_back({whole_ellipse({{radius, 0}, {0, radius}, dot.at}), dot.pen});
  }

  /// Beside the grain line, which is sure to lie within the piece.
  void add_label(Artwork& piece, const std::string& id, std::optional<Xy> at, Xy way) {
    const Extent extent = extent_of(piece.cuts[0].path);
    const double height =
        std::min({label_height * tolerances_.millimetre, extent.span() / static_cast<double>(2 * id.size() + 2),
                  std::min(extent.size().x, extent.size().y) / 6});
    piece.texts.push_back({.text = id,
                           .at = at.value_or(between(extent.least, extent.most, 0.5)) + way.left() * (height / 3),
                           .along = way * height,
                           .up = way.left() * height,
                           .anchor = Lettering::Anchor::middle,
                           .pen = sketch_.number_of({.layer = "15"})});
  }

  Drawn block_;
  Sketch& sketch_;
  const Tolerances& tolerances_;
  WorkLimit& work_;
};

/// The copies of a piece in one garment.
struct Sides {
  int as_drawn = 1;
  int mirrored = 0;
};

/// "2", or "1,1" for the right and the left.
Sides sides_of(const Label& label) {
  const std::string text = label.quantity.value_or("");
  const auto numbers = split(text, ',');
  const auto number = [&](std::size_t index) {
    return static_cast<int>(parse_integer(trimmed(numbers[index]), 0, limits::parts));
  };
  if (text.empty()) return {};
  return at_place("Quantity", [&] { return Sides{number(0), numbers.size() > 1 ? number(1) : 0}; });
}

/// Marks count too: a pocket's place tells the left front from the right. The grain line and the label do not.
bool is_symmetric(Artwork piece, const Affine& mirror, const Sketch& sketch, const Tolerances& tolerances) {
  piece.texts.clear();
  std::erase_if(piece.marks, [&](const Stroke& mark) { return sketch.pens[mark.pen].layer == grain_layer; });
  return gather_like({piece, transformed(piece, mirror)}, {.any_turn = false},
                     symmetry_tolerance * tolerances.millimetre)
             .size() == 1;
}

/// Its label still reads forwards.
Artwork other_side(const Artwork& piece, const Affine& mirror) {
  Artwork other = transformed(piece, mirror);
  for (Lettering& lettering : other.texts) lettering.along = lettering.along * -1;
  return other;
}

}  // namespace

std::optional<std::string> garment_field(const std::vector<Lettering>& texts, std::string_view key) {
  for (const Lettering& lettering : texts) {
    const std::string_view text = lettering.text;
    const auto colon = text.find(':');
    if (colon != std::string_view::npos && lower_case(trimmed(text.substr(0, colon))) == key)
      return std::string(trimmed(text.substr(colon + 1)));
  }
  return std::nullopt;
}

std::vector<GarmentPiece> garment_pieces(Sketch& sketch, const GarmentOrder& order, const Tolerances& tolerances,
                                         WorkLimit& work, Pieces& findings) {
  std::vector<DrawnGroup> blocks = std::exchange(sketch.groups, {});
  const std::vector<Label> labels = labels_of(blocks);
  const std::vector<std::string> sizes = distinct(labels, &Label::size);
  const std::vector<std::string> fabrics = distinct(labels, &Label::fabric);
  for (const auto& [size, count] : order.sizes) require_among(size, sizes, "size");
  if (!order.fabric.empty()) require_among(order.fabric, fabrics, "fabric");
  if (order.sizes.empty() && sizes.size() > 1)
    findings.notes.push_back(fmt::format("one garment of each of the sizes {}; --sizes chooses", joined(sizes)));
  if (order.fabric.empty() && fabrics.size() > 1)
    findings.doubts.add(
        "fabric", fmt::format("pieces of the fabrics {} are nested together; --fabric chooses one", joined(fabrics)));

  const Affine mirror = order.grain_runs_up ? Affine::scaling(-1, 1) : Affine::scaling(1, -1);
  std::vector<GarmentPiece> pieces;
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Label& label = labels[index];
    const std::int64_t garments = garments_with(label, order, sizes.size());
    const std::string id = label.size.empty() ? label.name : label.name + " " + label.size;
    at_place("the piece " + quote(id), [&] {
      Sides sides = sides_of(label);
      if (garments * (sides.as_drawn + sides.mirrored) > limits::parts)
        throw InputError("its copies are past the limit of {} parts", limits::parts);
      if (garments * (sides.as_drawn + sides.mirrored) == 0) return;

      Artwork piece =
          PieceMaker(std::move(blocks[index]), sketch, tolerances, work).make(id, order.grain_runs_up, findings);
      const bool is_one_number = label.quantity.value_or("").find(',') == std::string::npos;
      if (is_symmetric(piece, mirror, sketch, tolerances)) {
        sides = {sides.as_drawn + sides.mirrored, 0};
      } else if (is_one_number && sides.as_drawn % 2 == 0 && sketch.rules.decides(Rule::pairs)) {
        sides = {sides.as_drawn / 2, sides.as_drawn / 2};
      }

      Tags tags{{"Piece", label.name}};
      if (!label.size.empty()) tags.emplace_back("Size", label.size);
      if (!label.fabric.empty()) tags.emplace_back("Fabric", label.fabric);
      const auto copies = [&](int in_one) { return static_cast<int>(garments * in_one); };
      if (sides.mirrored > 0) pieces.push_back({other_side(piece, mirror), id + " left", copies(sides.mirrored), tags});
      if (sides.as_drawn > 0)
        pieces.push_back({std::move(piece), sides.mirrored > 0 ? id + " right" : id, copies(sides.as_drawn), tags});
    });
  }
  if (pieces.empty()) throw InputError("none of its pieces is wanted, by their sizes, fabrics and quantities");
  return pieces;
}

}  // namespace hyperpack::drawings
