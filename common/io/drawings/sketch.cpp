#include "common/io/drawings/sketch.hpp"

#include "common/io/drawings/limits.hpp"

namespace hyperpack::drawings {
namespace {

void require_in_range(Xy point) {
  const auto is_in_range = [](double value) { return std::abs(value) <= limits::length; };  // which NaN is not
  if (!is_in_range(point.x) || !is_in_range(point.y))
    throw InputError("it reaches past the limit of {}", limits::length);
}

}  // namespace

int Sketch::number_of(const Pen& pen) {
  const auto [found, is_new] = pen_numbers_.try_emplace(pen, static_cast<int>(pens.size()));
  if (!is_new) return found->second;
  if (pens.size() == limits::drawing_pens)
    throw InputError("there are more than {} layers and colours, which is the limit", limits::drawing_pens);
  pens.push_back(pen);
  return found->second;
}

void Sketch::replace_pens(const std::vector<Pen>& reordered) {
  pens.clear();
  pen_numbers_.clear();
  for (const Pen& pen : reordered) number_of(pen);
}

void Sketch::admit(Path& path) {
  count(path.size());
  for (Segment& segment : path) {
    for (const Xy point : {segment.from, segment.to, segment.first, segment.second}) require_in_range(point);
    if (std::isnan(segment.bulge) || std::abs(segment.bulge) > limits::bulge)
      throw InputError("it has a bulge past the limit of {}", limits::bulge);
    if (segment.from == segment.to) segment.bulge = 0;
    if (segment.bulge == 0) continue;
    const Extent extent = extent_of(segment);
    for (const Xy point : {extent.least, extent.most}) require_in_range(point);
  }
}

void Sketch::add(Path path, int pen, bool is_mark) {
  if (path.empty()) return;
  admit(path);
  (is_mark ? target().marks : target().strokes).push_back({std::move(path), pen});
}

void Sketch::add(Lettering lettering) {
  if (lettering.text.find_first_not_of(' ') == std::string::npos) return;
  count(lettering.weight());
  for (const Xy point : {lettering.at, lettering.along, lettering.up}) require_in_range(point);
  if (lettering.along.cross(lettering.up) == 0) return leave_out("empty text");
  target().texts.push_back(std::move(lettering));
}

void Sketch::add(const Dot& dot) {
  count(1);
  for (const Xy point : {dot.at, Xy{dot.size, 0}}) require_in_range(point);
  target().dots.push_back(dot);
}

void Sketch::begin_group(std::string name) {
  count(1);
  groups.emplace_back().name = std::move(name);
  is_in_group_ = true;
}

std::vector<Drawn*> Sketch::all_drawn() {
  std::vector<Drawn*> all{this};
  for (DrawnGroup& group : groups) all.push_back(&group);
  return all;
}

void Sketch::add_annotation(std::string layer, Path path) {
  admit(path);
  if (!path.empty()) annotations.emplace_back(std::move(layer), std::move(path));
}

void Sketch::count(std::size_t segments) {
  segments_ += segments;
  if (segments_ > limits::drawing_segments) refuse_as_too_many();
}

std::string Sketch::name_of(Xy point) const {
  const auto coordinate = [](double value) { return format_rounded(std::abs(value) < 5e-5 ? 0 : value); };
  return fmt::format("({}, {})", coordinate(point.x), coordinate(page_top ? *page_top - point.y : point.y));
}

std::string format_rounded(double value) {
  if (value != 0 && std::abs(value) < 0.01) return fmt::format("{:.2g}", value);
  return fmt::format("{}", std::round(value * 1e4) / 1e4);
}

}  // namespace hyperpack::drawings
