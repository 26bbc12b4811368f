#include "common/io/readers/or_datasets.hpp"

#include "common/io/readers/cut_list.hpp"
#include "common/io/text/json.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

Size read_sides(const Json& object) {
  return {object.get("Length", &Json::length), object.get("Height", &Json::length)};
}

/// The collection writes null for what it leaves open.
bool is_given(const Json& object, std::string_view key) {
  const Json* member = object.find(key);
  return member != nullptr && !member->is_null();
}

bool is_strip(const Json& object) { return object.find("Height") != nullptr && !is_given(object, "Height"); }

Length read_strip_width(const Json& object) {
  object.allow_only({"Length", "Height", "Stock", "Cost"});
  if (!is_given(object, "Length")) throw InputError("a strip needs a Length, which is its width");
  return object.get("Length", &Json::length);
}

Sheet read_object(const Json& object) {
  object.allow_only({"Length", "Height", "Stock", "Cost"});
  if (is_strip(object)) throw InputError("a Height of null makes it a strip, which must be the only object");
  Sheet sheet{"", read_sides(object)};
  if (is_given(object, "Stock")) sheet.quantity = object.get("Stock", integer_in(0, limits::sheet_quantity));
  if (is_given(object, "Cost")) sheet.cost = object.get("Cost", &Json::amount);
  return sheet;
}

Part read_item(const Json& object, bool fills) {
  object.allow_only({"Length", "Height", "Demand", "DemandMax", "Value"});
  Part part{"", Figure(read_sides(object))};
  if (is_given(object, "Demand")) part.quantity = object.get("Demand", integer_in(0, limits::parts));
  if (!fills) return part;

  // The collection's knapsacks give the most copies under either key, or under neither.
  if (is_given(object, "Value")) part.value = object.get("Value", &Json::amount);
  if (is_given(object, "DemandMax")) {
    part.extra = object.get("DemandMax", integer_in(part.quantity, limits::sheet_quantity)) - part.quantity;
  } else {
    make_optional(part, is_given(object, "Demand") && part.quantity > 0);
  }
  return part;
}

template <class Entry>
std::vector<Entry> numbered(std::vector<Entry> entries) {
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i].id = std::to_string(i + 1);
  return entries;
}

}  // namespace

bool is_or_dataset(const Json& document) { return document.find("Items") != nullptr; }

Instance read_or_dataset(const Json& document, bool fills, std::vector<std::string>& notes) {
  document.allow_only({"Name", "Objects", "Items"});
  Instance instance;
  instance.name = document.get_if("Name", &Json::string).value_or("");
  if (document.each("Objects", is_strip) == std::vector{true}) {
    instance.strip_width = document.each("Objects", read_strip_width).front();
  } else {
    instance.sheets = numbered(document.each("Objects", read_object));
  }
  notes.push_back(fmt::format("OR-Datasets: {}, Length as x{}",
                              instance.strip_width ? "the Object as a strip" : "Objects as sheets",
                              fills ? "" : "; not used: DemandMax, Value"));
  instance.parts = numbered(document.each("Items", [&](const Json& item) { return read_item(item, fills); }));
  const auto optional_items =
      std::erase_if(instance.parts, [](const Part& part) { return part.quantity == 0 && part.extra == 0; });
  if (optional_items > 0 && instance.parts.empty()) {
    throw InputError(
        "Items: every Demand is 0, so this is a knapsack instance, which asks for the most valuable choice of items; "
        "give --fill");
  }
  if (optional_items > 0)
    notes.push_back("left out, as their Demand is 0: " + counted(static_cast<long long>(optional_items), "item"));
  return instance;
}

}  // namespace hyperpack
