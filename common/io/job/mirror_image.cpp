#include "common/io/job/mirror_image.hpp"

#include <cmath>

#include "common/io/drawings/path.hpp"
#include "common/model/outlines.hpp"

namespace hyperpack {
namespace {

/// It runs the other way round, so that it keeps its sense and each arc its bulge.
Loop flipped(const Loop& loop, Length width) {
  Loop image;
  for (std::size_t i = loop.size(); i > 0; --i) {
    const Corner& corner = loop[i % loop.size()];
    image.push_back({width - corner.x, corner.y, loop[i - 1].bulge});
  }
  return image;
}

Artwork flipped(Artwork artwork, double width) {
  artwork = drawings::transformed(std::move(artwork), {.x_axis = {-1, 0}, .shift = {width, 0}});
  const auto round = [](Xy& point) { point.x = std::round(point.x * one_unit) / one_unit + 0.0; };
  for (auto* strokes : {&artwork.cuts, &artwork.marks}) {
    for (Stroke& stroke : *strokes) {
      for (Segment& segment : stroke.path) {
        for (Xy* point : {&segment.from, &segment.to, &segment.first, &segment.second}) round(*point);
      }
    }
  }
  for (Stroke& cut : artwork.cuts) cut.path = drawings::reversed(std::move(cut.path));

  using Anchor = Lettering::Anchor;
  for (Lettering& lettering : artwork.texts) {
    round(lettering.at);
    lettering.along = Xy{} - lettering.along;
    if (lettering.anchor != Anchor::middle)
      lettering.anchor = lettering.anchor == Anchor::start ? Anchor::end : Anchor::start;
  }
  return artwork;
}

}  // namespace

Part mirror_image_of(Part part) {
  std::swap(part.banding[2], part.banding[3]);
  if (!part.artwork) return part;

  std::vector<Loop> loops = std::move(part.loops);
  if (loops.empty()) {
    Loop& outline = loops.emplace_back();
    for (const auto [x, y] : part.outline) outline.push_back({x, y});
  }
  const Length width = part.figure.size().width;
  for (Loop& loop : loops) loop = flipped(loop, width);

  part.loops = {};
  set_outline(part, std::move(loops));
  part.artwork = std::make_shared<const Artwork>(flipped(*part.artwork, in_units(width)));
  return part;
}

}  // namespace hyperpack
