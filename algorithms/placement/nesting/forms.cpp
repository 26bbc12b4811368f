#include "algorithms/placement/nesting/forms.hpp"

#include "algorithms/core/lists.hpp"
#include "algorithms/placement/nesting/tuning.hpp"
#include "algorithms/placement/shapes/flatten.hpp"

namespace hyperpack::nesting {

Forms::Forms(const Problem& problem, bool is_transposed)
    : problem_(problem),
      is_transposed_(is_transposed),
      shapes_(problem.types.size()),
      sampled_(problem.types.size()),
      outsides_(problem.bins.size()) {
  double logarithms = 0;
  double longest = 0;
  for (const Item& item : problem.items) {
    logarithms += std::log(std::max(in_whole_amounts(item.area), 1e-18));
    const Length kerf = problem.types[item.type].kerf;
    longest = std::max(longest, norm(shapes::to_vec(item.size.width - kerf, item.size.height - kerf)));
  }
  usual_size_ = std::exp(logarithms / std::max(problem.item_count(), 1) / 2);
  for (const Bin& bin : problem.bins)
    longest = std::max(longest, in_units(std::max(bin.size.width, problem.is_strip() ? 0 : bin.size.height)));
  cell_size_ = std::max(usual_size_ / tuning::cells_across_a_part, longest / tuning::most_cells_across);
}

const shapes::Shape& Forms::shape(int type) {
  if (!shapes_[type]) shapes_[type] = shapes::shape_of(problem_.types[type]);
  return *shapes_[type];
}

const std::vector<FormPtr>& Forms::sampled(int type) {
  std::vector<FormPtr>& forms = sampled_[type];
  if (!forms.empty()) return forms;
  const ItemType& rules = problem_.types[type];
  for (const int turn : rules.turns) forms.push_back(finish(draft(type, turn)));
  pieces_kept_ += forms.size() * shape(type).pieces.size();
  const int spread = count_of(forms) - rules.aligned;
  for (int added = 0; rules.aligned > 0 && added < tuning::aligned_per_spread_turn * spread; added += rules.aligned)
    append(forms, {forms.begin(), forms.begin() + rules.aligned});
  return forms;
}

const std::vector<FormPtr>& Forms::sampled_for(int item) {
  const int type = problem_.items[item].type;
  if (!is_host(item)) return sampled(type);

  const ItemType& open = problem_.types[type];
  const int turn = *open.turn_for(open.orientation(hosts_.at(item).turn));
  std::vector<FormPtr>& forms = closed_[{type, turn}];
  if (forms.empty()) {
    forms.push_back(finish(draft(shapes::shape_of({.loops = {open.loops[0]}}), type, turn)));
    pieces_kept_ += forms[0]->body.pieces.size();
  }
  return forms;
}

FormPtr Forms::form(int type, int turn) {
  const ItemType& rules = problem_.types[type];
  if (turn < ItemType::box_turns) turn = *rules.turn_for(rules.orientation(turn));
  const auto found = std::ranges::find(sampled(type), turn, &Form::turn);
  return found != sampled_[type].end() ? *found : finish(draft(type, turn));
}

Form Forms::draft(int type, int turn) { return draft(shape(type), type, turn); }

Form Forms::draft(const shapes::Shape& plain, int type, int turn) const {
  const double degrees = problem_.types[type].degrees_of(turn);
  const shapes::Rotation rotation(is_transposed_ ? -90 - degrees : degrees,
                                  problem_.types[type].is_mirrored(turn) != is_transposed_);
  return {turn,
          plain.body(rotation),
          plain.extent(rotation),
          {},
          static_cast<float>(std::sqrt(usual_size_) *
                             std::pow(plain.hull_area / (usual_size_ * usual_size_), tuning::weight_power)),
          static_cast<float>(std::sqrt(plain.area) + in_units(problem_.types[type].kerf)),
          static_cast<float>(plain.diameter)};
}

FormPtr Forms::finish(Form draft) const {
  draft.footprint = Footprint(draft.body, cell_size_);
  return std::make_shared<const Form>(std::move(draft));
}

std::optional<Pose> Forms::outside_of(int bin) {
  if (!outsides_[bin]) {
    auto pieces = shapes::outside_of(problem_.bins[bin].shape);
    if (!pieces.empty()) outsides_[bin] = obstacle(std::move(pieces));
  }
  return outsides_[bin];
}

Pose Forms::obstacle(const Box& defect) const {
  const auto [low, high] = shapes::to_bounds(defect);
  return obstacle({{low, {high.x, low.y}, high, {low.x, high.y}}});
}

Pose Forms::obstacle(std::vector<shapes::Polygon> pieces) const {
  for (shapes::Polygon& piece : pieces) piece = is_transposed_ ? shapes::Rotation(-90, true)(piece) : piece;
  const Vec origin = pieces[0][0];
  for (shapes::Polygon& piece : pieces) {
    for (Vec& point : piece) point = point - origin;
  }
  Form form{.body = shapes::Body(std::move(pieces))};
  form.extent = form.body.bounds;
  form.size = form.diameter = static_cast<float>(usual_size_);
  form.weight = std::sqrt(form.size) * static_cast<float>(tuning::obstacle_weight);
  return {finish(std::move(form)), 0, origin};
}

Size Forms::true_size_of(const Placed& placed) const {
  const Size size = problem_.type_of(placed.item).true_size_at(placed.turn);
  return is_transposed_ ? size.turned() : size;
}

Pose Forms::pose_of(const Placed& placed, int region) {
  FormPtr turned =
      is_host(placed.item) ? sampled_for(placed.item)[0] : form(problem_.items[placed.item].type, placed.turn);
  const Vec position = shapes::to_vec(placed.x, placed.y) - turned->extent.low;
  return {std::move(turned), region, position};
}

Placed Forms::placed_at(int item, const Pose& pose) {
  const Vec corner = pose.position + pose.form->extent.low;
  return {item, pose.form->turn, shapes::to_length(corner.x), shapes::to_length(corner.y)};
}

void Forms::forget_if_full() {
  if (pieces_kept_ < tuning::most_pieces_kept) return;
  sampled_.assign(sampled_.size(), {});
  closed_.clear();
  pieces_kept_ = 0;
}

}  // namespace hyperpack::nesting
