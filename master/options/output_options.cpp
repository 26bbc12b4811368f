#include "master/options/output_options.hpp"

#include "common/io/outputs.hpp"
#include "common/io/readers/stock_list.hpp"
#include "common/io/writers/dxf_file.hpp"
#include "common/model/limits.hpp"
#include "common/model/text.hpp"
#include "common/model/validator.hpp"

namespace hyperpack {
namespace {

Size parse_least_offcut(const std::string& text, const Instance& instance) {
  const auto sides = split_sides(text);
  if (sides.empty() || sides.size() > 2)
    throw InputError("expected WxH or one side, such as 400x100, but found {}", quote(text));
  Measure width = parse_option_length(sides.front());
  const Measure height = parse_option_length(sides.back());
  if (!width.unit) width.unit = height.unit;  // as in 40x10cm
  const auto unit = unit_named(instance.unit);
  if ((width.unit || height.unit) && !unit) throw InputError("the job has no unit, so give the size without one");
  const Size least{width.in(unit), height.in(unit)};
  if (least.width <= 0 || least.height <= 0) throw InputError("the sides of {} must be positive", quote(text));
  return least;
}

std::string parse_layer(const std::string& name) {
  if (name.empty() || name.size() > limits::name_bytes)
    throw InputError("a layer's name must have from 1 to {} bytes", limits::name_bytes);
  if (dxf_layer_name(name) != name)
    throw InputError("DXF allows no layer named {}; {} would do", quote(name), quote(dxf_layer_name(name)));
  return name;
}

}  // namespace

std::vector<Option> output_options() {
  return {
      {"output", "FILE",
       "where to write the plan: .html, .svg, .json, .dxf, .plt, .pdf, .csv, .cuts.csv, .quote.csv or .labels.html; or "
       "what is "
       "left: .stock.csv, .stock.json, .remnants.dxf or .remnants.svg; may be repeated",
       true},
      {"least-offcut", "WxH", "the least offcut worth keeping, either way round (2% of its sheet)"},
      {"outline-layer", "NAME", "the layer of every outline in a cutting file (that of its drawing)"},
      {"hole-layer", "NAME", "the layer of every hole in a cutting file (that of its drawing)"},
  };
}

void apply_output_options(const Arguments& arguments, Instance& instance) {
  const auto parse = [&](const std::string& text) { return parse_least_offcut(text, instance); };
  if (const auto least = arguments.get("least-offcut", parse)) instance.least_offcut = least;
  instance.outline_layer = arguments.get("outline-layer", parse_layer).value_or(instance.outline_layer);
  instance.hole_layer = arguments.get("hole-layer", parse_layer).value_or(instance.hole_layer);
}

void render_outputs(Solution plan, const std::string& name, const Arguments& arguments) {
  const auto outputs = arguments.paths("output");
  apply_output_options(arguments, plan.instance);
  for (const auto& output : outputs) check_output(output, plan.instance);
  if (const auto violation = find_violation(plan)) throw InputError("invalid: {}", *violation).in(name);
  for (const auto& output : outputs) write_output(output, plan);
}

}  // namespace hyperpack
