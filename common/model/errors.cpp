#include "common/model/errors.hpp"

namespace hyperpack {
namespace {

void put_in_front(std::string_view prefix, std::string& text) {
  text = text.empty() ? std::string(prefix) : fmt::format("{}: {}", prefix, text);
}

}  // namespace

InputError::InputError(const std::string& message, std::vector<Diagnostic> faults) : std::runtime_error(message) {
  if (faults.empty()) faults.push_back({message});
  faults_ = std::make_shared<const std::vector<Diagnostic>>(std::move(faults));
}

InputError InputError::of_several(std::string_view heading, const std::vector<InputError>& errors) {
  if (errors.size() == 1) return errors[0];

  auto message = fmt::format("{}:", heading);
  std::vector<Diagnostic> faults;
  for (const InputError& error : errors) {
    message += fmt::format("\n  {}", error.what());
    faults.insert(faults.end(), error.faults().begin(), error.faults().end());
  }
  return {message, std::move(faults)};
}

/// The fields of a fault that has its file are complete.
template <class Change>
InputError InputError::prefixed(std::string_view prefix, const Change& change) const {
  std::vector<Diagnostic> changed = faults();
  for (Diagnostic& fault : changed) {
    put_in_front(prefix, fault.message);
    if (fault.file.empty()) change(fault);
  }
  return {fmt::format("{}: {}", prefix, what()), std::move(changed)};
}

InputError InputError::at(std::string_view place) const {
  return prefixed(place, [&](Diagnostic& fault) { put_in_front(place, fault.place); });
}

InputError InputError::at_line(long long line) const { return at(fmt::format("line {}", line)); }

InputError InputError::in(const std::string& file) const {
  return prefixed(file, [&](Diagnostic& fault) { fault.file = file; });
}

InputError InputError::after(std::string_view advice) const {
  return prefixed(advice, [&](Diagnostic& fault) { put_in_front(advice, fault.cause); });
}

}  // namespace hyperpack
