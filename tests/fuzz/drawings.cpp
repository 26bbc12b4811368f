#include "tests/fuzz/drawings.hpp"

#include <cstdlib>

#include "common/io/drawings/artwork_json.hpp"
#include "common/io/drawings/dxf_reader.hpp"
#include "common/io/drawings/reading.hpp"
#include "common/io/drawings/stock_reading.hpp"
#include "common/io/drawings/svg_reader.hpp"
#include "common/io/text/json.hpp"

namespace hyperpack::fuzz {
namespace {

/// Under the sanitizers, a drawing near the limits takes longer than a fuzzer allows.
constexpr std::size_t most_segments = 3000;

void require_same_from_json(const Artwork& artwork) {
  const auto text = write_artwork_json(artwork);
  try {
    if (write_artwork_json(*read_artwork_json(Json::parse(text))) == text) return;
  } catch (const InputError& error) {
    fmt::print(stderr, "{}\n", error.what());
  }
  std::abort();
}

void read_shapes(const drawings::Sketch& sketch) {
  if (sketch.segments() > most_segments) return;
  const drawings::ReadingRules rules{.marked = {"ENGRAVE"}, .ignored = {"blue"}, .freedom = {.mirror = true}};
  for (const Part& part : drawings::read_parts(sketch, "part", rules).parts) require_same_from_json(*part.artwork);
  drawings::read_drawn_stock(sketch, "sheet", {.unit = Unit::in});
}

/// Inputs of odd length are read with the rules that are usually off.
drawings::RuleBook rules_for(std::string_view bytes) {
  drawings::RuleBook rules;
  if (bytes.size() % 2 == 0) return rules;
  for (const char* rule : {"counterbores", "ribbons", bytes.size() % 4 == 1 ? "faces" : "groups"}) rules.choose(rule);
  return rules;
}

}  // namespace

void dxf(std::string_view bytes) { read_shapes(drawings::read_dxf(bytes, {.rules = rules_for(bytes)})); }
void svg(std::string_view bytes) { read_shapes(drawings::read_svg(bytes, {.rules = rules_for(bytes)})); }

}  // namespace hyperpack::fuzz
