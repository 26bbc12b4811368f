#pragma once

#include <string>

#include "master/batch/table.hpp"

namespace hyperpack::testing {

/// The row of a finished run, whose lower bound is 10.
inline Row batch_row(const std::string& instance, const std::string& algorithm, int value, int seed = 1) {
  Row row(column::variant + 1);
  row[column::file] = "suite.2bp";
  row[column::instance] = instance;
  row[column::algorithm] = algorithm;
  row[column::seed] = std::to_string(seed);
  row[column::digest] = "x00000000";
  row[column::status] = "ok";
  row[column::value] = std::to_string(value);
  row[column::lower_bound] = "10";
  row[column::ratio] = std::to_string(value / 10.0);
  row[column::obu] = "50";
  row[column::stopped_by] = "done";
  return row;
}

/// With one blank for each run of blanks, so that a test need not count them.
inline std::string squeezed(const std::string& text) {
  std::string result;
  for (const char byte : text) {
    if (byte != ' ' || !result.ends_with(' ')) result += byte;
  }
  return result;
}

}  // namespace hyperpack::testing
