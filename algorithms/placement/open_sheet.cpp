#include "algorithms/placement/open_sheet.hpp"

#include <algorithm>

namespace hyperpack {

SheetRules::SheetRules(const Problem& whole)
    : problem(whole),
      least{std::numeric_limits<Coord>::max(), std::numeric_limits<Coord>::max()},
      has_figures(whole.has_figures()) {
  int last_part = -1;
  for (const Item& item : problem.items) {
    areas.push_back(static_cast<double>(item.area));
    if (std::exchange(last_part, item.part) == item.part) continue;
    for (const Box& box : problem.types[item.type].figure.boxes()) {
      for (const Size size : {box.size(), item.may_turn ? box.size().turned() : box.size()}) {
        least = {std::min(least.width, size.width), std::min(least.height, size.height)};
      }
    }
  }
}

void OpenSheet::open(int bin, Size size) {
  bin_ = bin;
  size_ = size;
  item_count_ = with_material_ = 0;
  material_ = stock().material;
  area_ = real_area(size);
  used_area_ = 0;
}

void OpenSheet::count_in(int item) {
  ++item_count_;
  used_area_ += rules_->areas[item];
  if (problem().items[item].material == any_material) return;
  ++with_material_;
  material_ = problem().items[item].material;
}

void OpenSheet::count_out(int item) {
  used_area_ = --item_count_ > 0 ? used_area_ - rules_->areas[item] : 0;
  if (problem().items[item].material != any_material && --with_material_ == 0) material_ = stock().material;
}

}  // namespace hyperpack
