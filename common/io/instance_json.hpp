#pragma once

#include <string>

#include "common/model/instance.hpp"

namespace hyperpack {

class Json;

constexpr int newest_json_format = 3;
/// The oldest format that holds the instance, or a solution of it.
int json_format_of(const Instance& instance);

/// Reads the fields only: options may still change the instance before `check_instance`. Throws InputError.
Instance read_instance_json(const Json& document);

/// An entry of "sheets".
Sheet read_sheet_json(const Json& object);
std::string write_sheet_json(const Instance& instance, const Sheet& sheet);

/// An object indented for the given depth, with no line end after it.
std::string write_instance_json(const Instance& instance, int depth = 0);

}  // namespace hyperpack
