#pragma once

#include <cstdio>

#include <fmt/format.h>

#include "common/model/instance.hpp"
#include "common/model/text.hpp"

namespace hyperpack {

/// On standard error. The log may be on a full disk, where fmt::print would throw.
inline void print_remark(std::string_view kind, std::string_view text) {
  std::fputs(fmt::format("{}: {}\n", kind, printable(text)).c_str(), stderr);
}

/// Commands run on rank 0 only, so each doubt about an input is shown once.
inline void print_warnings(const Instance& instance) {
  for (const auto& warning : instance.warnings) print_remark("warning", warning);
}

}  // namespace hyperpack
