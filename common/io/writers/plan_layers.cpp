#include "common/io/writers/plan_layers.hpp"

#include <map>
#include <span>

#include "common/io/drawings/colours.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Pen black_pen(const std::string& layer) { return {layer, 0, drawings::black_index}; }

/// The layers of the drawings, by their names in lower case. One that cuts has the pen of its first cut.
using DrawnLayers = std::map<std::string, std::optional<Pen>>;

DrawnLayers drawn_layers_of(const Instance& instance) {
  DrawnLayers layers;
  for (const Part& part : instance.parts) {
    if (!part.artwork) continue;
    const std::vector<Pen>& pens = part.artwork->pens;
    for (const Pen& pen : pens) layers.try_emplace(lower_case(pen.layer));
    for (const Stroke& cut : part.artwork->cuts) {
      std::optional<Pen>& cutting = layers[lower_case(pens[cut.pen].layer)];
      if (!cutting) cutting = pens[cut.pen];
    }
  }
  return layers;
}

}  // namespace

PlanLayers::PlanLayers(const Instance& instance) : parts_(black_pen("PARTS")) {
  DrawnLayers taken = drawn_layers_of(instance);

  // Many machines go by colour, so all the cuts that an option gathers get one pen.
  const auto pen_named = [&](const std::string& name) -> std::optional<Pen> {
    if (name.empty()) return std::nullopt;
    std::optional<Pen>& pen = taken[lower_case(name)];
    if (!pen) pen = black_pen(name);
    return Pen{name, pen->colour, pen->colour_index};
  };
  outlines_ = pen_named(instance.outline_layer);
  holes_ = pen_named(instance.hole_layer);

  // Cuts may join a layer of cuts, and marks one of marks, as when a plan is read back beside another drawing.
  const auto set_apart = [&](std::string& name, std::optional<bool> cuts) {
    const auto clashes = [&] {
      const auto found = taken.find(lower_case(name));
      return found != taken.end() && cuts != found->second.has_value();
    };
    while (clashes()) name.insert(0, "PLAN-");
  };
  set_apart(parts_.layer, true);
  set_apart(marks_, false);
  for (std::string* name : {&sheets, &labels, &defects, &clamps, &fixed}) set_apart(*name, std::nullopt);
}

Artwork PlanLayers::applied_to(Artwork artwork) const {
  for (const Stroke& cut : artwork.cuts) {
    if (artwork.pens[cut.pen].layer.empty()) artwork.pens[cut.pen].layer = parts_.layer;
  }
  for (Pen& pen : artwork.pens) {
    if (pen.layer.empty()) pen.layer = marks_;
  }

  const auto redraw = [&](std::span<Stroke> cuts, const std::optional<Pen>& pen) {
    if (!pen) return;
    for (Stroke& cut : cuts) cut.pen = static_cast<int>(artwork.pens.size());
    artwork.pens.push_back(*pen);
  };
  redraw(std::span(artwork.cuts).first(1), outlines_);
  redraw(std::span(artwork.cuts).subspan(1), holes_);
  return artwork;
}

const Pen& PlanLayers::plain_pen(bool is_outline) const {
  const std::optional<Pen>& named = is_outline ? outlines_ : holes_;
  return named ? *named : parts_;
}

}  // namespace hyperpack
