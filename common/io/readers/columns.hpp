#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/io/readers/vocabulary.hpp"
#include "common/io/text/measure.hpp"

/// What the headers of cut lists and stock lists mean.
namespace hyperpack {

/// Which of a part's sizes a column gives. The values are added to its rank.
enum class SizeStage : std::int8_t { finished = -2, plain = 0, raw = 2 };

struct Column {
  std::string header;
  Field field = Field::unknown;
  std::optional<Unit> unit = {};
  int rank = 0;  // of two columns for one field, the higher is read
  SizeStage stage = SizeStage::plain;
  bool is_loose = false;          // the header has further words, which may change its sense
  std::vector<Field> order = {};  // of the numbers under a header such as "W x L"
};

Column column_headed(std::string_view header);

/// The side that each number under a Size header gives, of up to three. It goes by the header's own order if that
/// names a length and a width, and is otherwise length, width and height.
std::array<Field, 3> sides_in_order(const Column& size);

/// Whether the header is no more than "Top", "Left" or the like.
bool names_an_edge(std::string_view header);

/// Whether the names of drawings may stand under it.
bool may_name_drawings(const Column& column);

/// The columns that a list such as "name,length,width,-,quantity" names. Throws InputError.
std::vector<Column> parse_columns(std::string_view list);

}  // namespace hyperpack
