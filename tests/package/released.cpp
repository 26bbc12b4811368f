// A program for the first installed headers, which must go on compiling as it is.

#include <iostream>

#include "common/io/outputs.hpp"
#include "common/io/solution_json.hpp"
#include "common/model/decimal.hpp"
#include "common/model/errors.hpp"
#include "common/model/figure.hpp"
#include "common/model/geometry.hpp"
#include "common/model/instance.hpp"
#include "common/model/limits.hpp"
#include "common/model/loop.hpp"
#include "common/model/solution.hpp"
#include "common/model/validator.hpp"
#include "master/library/pack.hpp"

int main() {
  using namespace hyperpack;
  const auto size = [](Length width, Length height) { return Size{width * one_unit, height * one_unit}; };
  const Instance shelves{.guillotine = true,
                         .kerf = parse_length("3.2"),
                         .sheets = {{.id = "board", .size = size(2440, 1220)}},
                         .parts = {{.id = "shelf", .figure = Figure(size(800, 300)), .quantity = 20}}};
  std::cout << pack(shelves, {.algorithm = "ffdh"}).layouts.size() << " sheets\n";
}
