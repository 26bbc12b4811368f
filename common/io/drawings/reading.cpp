#include "common/io/drawings/reading.hpp"

#include <map>
#include <span>
#include <utility>

#include "common/io/drawings/enclosure.hpp"
#include "common/io/drawings/loop_doubts.hpp"
#include "common/io/drawings/pieces.hpp"
#include "common/io/drawings/reading_notes.hpp"
#include "common/io/drawings/spatial.hpp"
#include "common/model/outlines.hpp"
#include "common/model/text.hpp"

namespace hyperpack::drawings {
namespace {

template <class Visit>
void for_each_pen(std::vector<Stroke>& one, std::vector<Stroke>& other, std::vector<Lettering>& texts,
                  const Visit& visit) {
  for (Stroke& stroke : one) visit(stroke.pen);
  for (Stroke& stroke : other) visit(stroke.pen);
  for (Lettering& lettering : texts) visit(lettering.pen);
}

/// Then nothing that follows depends on the order of the entities.
void sort_pens(Sketch& sketch) {
  std::vector<Pen> sorted = sketch.pens;
  std::ranges::sort(sorted);
  std::vector<int> numbers;
  for (const Pen& pen : sketch.pens)
    numbers.push_back(static_cast<int>(std::ranges::lower_bound(sorted, pen) - sorted.begin()));
  for (Drawn* drawn : sketch.all_drawn()) {
    for_each_pen(drawn->strokes, drawn->marks, drawn->texts, [&](int& pen) { pen = numbers[pen]; });
    for (Dot& dot : drawn->dots) dot.pen = numbers[dot.pen];
  }
  sketch.replace_pens(sorted);
}

void give_own_pens(Artwork& artwork, const std::vector<Pen>& pens) {
  std::map<int, int> numbers;
  for_each_pen(artwork.cuts, artwork.marks, artwork.texts, [&](int& pen) {
    const auto [found, is_new] = numbers.try_emplace(pen, static_cast<int>(numbers.size()));
    if (is_new) artwork.pens.push_back(pens[pen]);
    pen = found->second;
  });
}

/// To a millionth of a millimetre or finer, so that a side of 100 is 100 wherever it was drawn.
void round_off(Artwork& artwork, Unit unit) {
  const double steps = std::pow(10, std::min(6 + std::ceil(std::log10(millimetres_in(unit))), 9.0));
  const auto round = [&](Xy& point) {
    point = {std::round(point.x * steps) / steps + 0.0, std::round(point.y * steps) / steps + 0.0};
  };
  for (auto* strokes : {&artwork.cuts, &artwork.marks}) {
    for (Stroke& stroke : *strokes) {
      for (Segment& segment : stroke.path) {
        for (Xy* point : {&segment.from, &segment.to, &segment.first, &segment.second}) round(*point);
        segment.bulge = segment.from == segment.to ? 0 : std::round(segment.bulge * 1e12) / 1e12 + 0.0;
      }
    }
  }
  for (Lettering& lettering : artwork.texts) {
    for (Xy* point : {&lettering.at, &lettering.along, &lettering.up}) round(*point);
  }
  std::erase_if(artwork.texts, [](const Lettering& lettering) { return lettering.along.cross(lettering.up) == 0; });
}

void require_within_limit(const Artwork& artwork) {
  Extent extent;
  for (const auto* strokes : {&artwork.cuts, &artwork.marks}) {
    for (const Stroke& stroke : *strokes) {
      extent.add(extent_of(stroke.path));
      for (const Segment& segment : stroke.path) {
        for (const Xy control : {segment.first, segment.second}) extent.add(control);
      }
    }
  }
  for (const Lettering& lettering : artwork.texts) {
    for (const Xy point : {lettering.at, lettering.along, lettering.up}) extent.add(point);
  }
  if (!Extent::around({}, limits::length).contains(extent))
    throw InputError("in the job's unit it reaches past the limit of {}", limits::length);
}

/// A right-angled outline becomes a figure, and figures have tighter limits. An arc a millionth high keeps it a loop.
void set_shape(Part& part, std::vector<Loop> loops) {
  try {
    set_outline(part, loops);
  } catch (const InputError&) {
    if (loops.size() > 1 || loops[0].size() < 4) throw;
    part.outline.clear();
    loops[0][0].bulge += 2e-6 / length_of(path_of(loops[0])[0]);
    set_outline(part, std::move(loops));
  }
  if (!part.loops.empty()) check_loops(part.loops);
}

class SketchReader {
 public:
  SketchReader(Sketch sketch, const ReadingRules& rules)
      : sketch_(std::move(sketch)),
        rules_(rules),
        own_unit_(sketch_.unit.value_or(rules.unit)),
        scale_(millimetres_in(own_unit_) / millimetres_in(rules.unit)),
        own_tolerances_(1 / millimetres_in(own_unit_),
                        rules.widest_gap ? std::optional(*rules.widest_gap / scale_) : std::nullopt),
        tolerances_(1 / millimetres_in(rules.unit), rules.widest_gap),
        work_(sketch_.segments()) {
    sort_pens(sketch_);
    apply_names();
  }

  Reading read_parts(const std::string& name) && {
    if (sketch_.is_garment) return read_garment();
    find_all_pieces();
    std::vector<LikePieces> kinds = gather_like(std::move(pieces_.found), rules_.freedom, own_tolerances_.likeness);
    const std::size_t single_kinds = kinds.size();
    std::ranges::move(gather_like(std::move(sets_), rules_.freedom, own_tolerances_.likeness),
                      std::back_inserter(kinds));

    for (std::size_t index = 0; index < kinds.size(); ++index) {
      const std::string id = kinds.size() == 1 ? name : fmt::format("{}-{}", name, index + 1);
      add_part(id, std::move(kinds[index].piece), kinds[index].count, index >= single_kinds);
    }
    return finish_parts();
  }

  Reading read_sheets(const std::string& name) && {
    find_all_pieces();
    if (!sets_.empty()) throw InputError("a group has several outlines, which stock may not have");
    for (Artwork& piece : pieces_.found) {
      Sheet& sheet = reading_.sheets.emplace_back();
      sheet.id = pieces_.found.size() == 1 ? name : fmt::format("{}-{}", name, reading_.sheets.size());
      // Stock must not be taken for whole where it may be cut away.
      const auto is_cut_away = [&](const Stroke& mark) {
        return is_closed(mark.path) && mark.pen == piece.cuts[0].pen;
      };
      if (const auto mark = std::ranges::find_if(piece.marks, is_cut_away); mark != piece.marks.end())
        throw InputError("the loop through {} crosses another, which stock may not do",
                         sketch_.name_of(mark->path[0].from));
      Enclosure enclosure = enclosure_of(in_job_unit({std::move(piece.cuts)}, {}), {}, true);
      if (!enclosure.crossings.empty())
        throw InputError("loops meet at {}, which stock may not do", name_of(enclosure.crossings[0], {}));
      if (enclosure.is_box || enclosure.holes_past_limit > 0)
        throw InputError("its outline and holes have more than {} corners, which is the limit", limits::shape_corners);
      set_outline(sheet, std::move(enclosure.loops));
    }
    census_.marks = census_.texts = 0;
    return finish(counted(census_.pieces, "sheet"));
  }

 private:
  void find_all_pieces() {
    for (Drawn* drawn : sketch_.all_drawn()) {
      const auto first = std::ssize(pieces_.found);
      const bool is_group = drawn != &sketch_;
      find_pieces(std::exchange(*drawn, {}), sketch_, own_tolerances_, work_, pieces_);
      if (is_group && std::ssize(pieces_.found) > first + 1) keep_together(first);
    }
    if (pieces_.found.empty() && sets_.empty())
      throw InputError("{}", why_there_is_nothing(sketch_, pieces_, own_unit_));

    doubt_marks(pieces_.found, sketch_, pieces_.doubts);
    for (const Artwork& piece : pieces_.found) census_.add(piece);
  }

  /// Makes one set of the pieces from `first` on.
  void keep_together(std::ptrdiff_t first) {
    Artwork& set = sets_.emplace_back();
    for (Artwork& piece : std::span(pieces_.found).subspan(first)) {
      census_.add(piece);
      --census_.pieces;
      std::ranges::move(piece.cuts, std::back_inserter(set.cuts));
      std::ranges::move(piece.marks, std::back_inserter(set.marks));
      std::ranges::move(piece.texts, std::back_inserter(set.texts));
    }
    ++census_.pieces;
    pieces_.found.resize(first);
  }

  Reading read_garment() {
    for (GarmentPiece& piece : garment_pieces(sketch_, rules_.garments, own_tolerances_, work_, pieces_)) {
      census_.add(piece.artwork, piece.count);
      add_part(piece.id, std::move(piece.artwork), piece.count, false);
      reading_.parts.back().tags = std::move(piece.tags);
    }
    reading_.has_grain = true;
    return finish_parts();
  }

  void add_part(const std::string& id, Artwork piece, int count, bool is_set) {
    Part& part = reading_.parts.emplace_back(Part{.id = id, .quantity = count});
    Extent extent;
    for (const Stroke& cut : std::span(piece.cuts).first(is_set ? piece.cuts.size() : 1))
      extent.add(extent_of(cut.path));
    const Xy origin = extent.least;
    Artwork artwork = in_job_unit(std::move(piece), origin);

    Enclosure enclosure = is_set ? enclose_together(artwork.cuts, tolerances_) : enclosure_of(artwork, origin, false);
    if (enclosure.loops.empty()) throw InputError("the group at {} encloses no area", sketch_.name_of(origin));
    pieces_.repairs.tiny_loops += static_cast<long long>(enclosure.tiny_loops) * count;
    doubt_enclosure(part.id, enclosure, origin);
    doubt_reach(part.id, artwork, enclosure);

    at_place("the part at " + sketch_.name_of(origin), [&] { set_shape(part, std::move(enclosure.loops)); });
    give_own_pens(artwork, sketch_.pens);
    part.artwork = std::make_shared<const Artwork>(std::move(artwork));
  }

  Reading finish_parts() {
    const auto kinds = std::ssize(reading_.parts);
    return finish(counted(census_.pieces, "part") + (kinds < census_.pieces ? " of " + counted(kinds, "kind") : ""));
  }

  std::vector<bool> pens_among(const std::vector<std::string>& names) {
    std::vector<bool> among(sketch_.pens.size());
    for (const std::string& name : names) {
      const std::vector<bool> named = pens_named(name, sketch_.pens);
      if (std::ranges::count(named, true) > 0) reading_.names_found.insert(name);
      std::transform(among.begin(), among.end(), named.begin(), among.begin(), std::logical_or{});
    }
    return among;
  }

  void apply_names() {
    const std::vector<bool> is_ignored = pens_among(rules_.ignored);
    const std::vector<bool> is_marked = pens_among(rules_.marked);
    const std::vector<bool> is_cut = pens_among(rules_.cut);
    // Of several drawings, one that lacks the layer is read as usual.
    const bool cuts_all = std::ranges::count(is_cut, true) == 0;
    const auto ignores = [&](const auto& any) { return is_ignored[any.pen]; };
    const auto may_cut = [&](const Stroke& stroke) {
      return !is_marked[stroke.pen] && (cuts_all || is_cut[stroke.pen]);
    };

    for (Drawn* drawn : sketch_.all_drawn()) {
      const std::size_t ignored = std::erase_if(drawn->strokes, ignores) + std::erase_if(drawn->marks, ignores) +
                                  std::erase_if(drawn->texts, ignores) + std::erase_if(drawn->dots, ignores);
      if (ignored > 0) sketch_.left_out["ignored object"] += static_cast<long long>(ignored);
      const auto marked = std::ranges::partition(drawn->strokes, may_cut);
      std::ranges::move(marked, std::back_inserter(drawn->marks));
      drawn->strokes.erase(marked.begin(), marked.end());
    }
    if (cuts_all) return;
    for (const char* rule : {"not-filled-art", "not-marking-layers"}) sketch_.rules.choose(rule);
  }

  Artwork in_job_unit(Artwork piece, Xy origin) const {
    piece = transformed(transformed(std::move(piece), Affine::moving(origin * -1)), Affine::scaling(scale_, scale_));
    require_within_limit(piece);
    round_off(piece, rules_.unit);
    return piece;
  }

  /// Of a point of a piece that is in the job's unit.
  std::string name_of(Xy point, Xy origin) const { return sketch_.name_of(origin + point * (1 / scale_)); }

  Enclosure enclosure_of(const Artwork& artwork, Xy origin, bool is_stock) const {
    Enclosure enclosure = enclose(artwork.cuts, is_stock, tolerances_);
    if (enclosure.loops.empty()) {
      const Pen& pen = sketch_.pens[artwork.cuts[0].pen];
      throw InputError("an outline on {} crosses itself at {}; mend it, or give --ignore {}", name_of_pen(pen),
                       name_of(enclosure.crossings[0], origin), option_value_for(pen));
    }
    return enclosure;
  }

  void doubt_enclosure(const std::string& id, const Enclosure& enclosure, Xy origin) {
    for (const Xy point : enclosure.crossings) {
      pieces_.doubts.add("crossing",
                         fmt::format("a hole of {} meets a loop at {}; it is cut, but nothing is packed into it",
                                     quote(id), name_of(point, origin)));
    }
    if (!enclosure.is_box && enclosure.holes_past_limit == 0) return;
    pieces_.doubts.add(
        "large part",
        fmt::format(
            "{} is past the limit of {} corners; it is cut as drawn, but packed {}", quote(id), limits::shape_corners,
            enclosure.is_box ? "as its bounding box" : "without " + counted(enclosure.holes_past_limit, "small hole")));
  }

  /// The search keeps only outlines apart.
  void doubt_reach(const std::string& id, const Artwork& artwork, const Enclosure& enclosure) {
    if (artwork.marks.empty() && enclosure.tiny_loops == 0) return;
    const Contour outline(path_of(enclosure.loops[0]), tolerances_.curve, work_);
    double reach = 0;
    const auto measure = [&](const Path& path) {
      std::vector<Xy> points{path[0].from};
      for (const Segment& segment : path) {
        flatten(segment, tolerances_.line + tolerances_.curve + 1e-4 * extent_of(segment).span(), points);
        for (const Xy point : std::exchange(points, {})) {
          if (!outline.encloses(point) && !outline.passes_within(point, reach)) reach = outline.distance_to(point);
        }
      }
    };
    for (const Stroke& mark : artwork.marks) measure(mark.path);
    if (enclosure.tiny_loops > 0) measure(artwork.cuts[0].path);
    if (reach <= rules_.kerf + 2 * tolerances_.line + outline.error()) return;
    pieces_.doubts.add(
        "overhang",
        fmt::format("lines of {} reach {} {} past its outline, and may run onto other parts unless --kerf is as wide",
                    quote(id), format_rounded(reach), hyperpack::name_of(rules_.unit)));
  }

  Reading finish(const std::string& found) {
    reading_.notes = notes_on(sketch_, pieces_, census_, found, own_unit_);
    reading_.warnings = warnings_on(sketch_, pieces_, census_, own_unit_);
    return std::move(reading_);
  }

  Sketch sketch_;
  const ReadingRules& rules_;
  Unit own_unit_;
  double scale_;  // from that to the job's
  Tolerances own_tolerances_;
  Tolerances tolerances_;
  WorkLimit work_;
  Pieces pieces_;
  std::vector<Artwork> sets_;  // groups of several outlines, each of which is one part
  Census census_;
  Reading reading_;
};

}  // namespace

Reading read_parts(Sketch sketch, const std::string& name, const ReadingRules& rules) {
  return SketchReader(std::move(sketch), rules).read_parts(name);
}

Reading read_sheets(Sketch sketch, const std::string& name, const ReadingRules& rules) {
  return SketchReader(std::move(sketch), rules).read_sheets(name);
}

}  // namespace hyperpack::drawings
