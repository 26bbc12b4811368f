#pragma once

#include <vector>

#include "common/io/readers/materials.hpp"

namespace hyperpack {

/// The section that a row gives: in a column for it, or by its width and thickness. Throws InputError.
Section section_in(const Table& table, const CsvRow& row);

/// The material and the height that a planned job has for the profile of this length or bar; or else its own.
std::pair<std::string, Length> profile_in_plan(const Listed<Part>& length, const Instance& instance);
std::pair<std::string, Length> profile_in_plan(const Listed<Sheet>& bar, const Instance& instance);

/// The lengths and the bars of a job, while its panels are matched with its sheets.
class Bars {
 public:
  /// Takes them out of the lists. A narrow row that could be either is a bar if only bars have its material.
  Bars(std::vector<Listed<Part>>& parts, std::vector<Listed<Sheet>>& stock);

  /// Puts them back, with a material for each section, which nothing else goes with. Throws InputError.
  void join(std::vector<Listed<Part>>& panels, std::vector<Listed<Sheet>>& sheets, Remarks& remarks) &&;

 private:
  std::vector<Listed<Part>> lengths_;
  std::vector<Listed<Sheet>> bars_;
};

}  // namespace hyperpack
