#include "master/search/autosave.hpp"

#include <algorithm>
#include <exception>
#include <system_error>

#include "common/io/outputs.hpp"
#include "common/io/text/files.hpp"

namespace hyperpack {
namespace {

constexpr double plan_period = 2;

}  // namespace

Autosave::Autosave(const SearchRun& search, const Destinations& destinations, const Channel& clock, Warn warn)
    : search_(search),
      destinations_(destinations),
      clock_(clock),
      warn_(std::move(warn)),
      plan_due_(clock.now() + plan_period),
      checkpoint_due_(clock.now() + destinations.checkpoint_period) {}

void Autosave::write_if_due() {
  // A large file must not eat the search's time, so the wait for the next grows with the time that it took.
  if (const double now = clock_.now(); now >= checkpoint_due_) {
    write_or_warn([&] { write_checkpoint_file(); });
    checkpoint_due_ = clock_.now() + std::max(destinations_.checkpoint_period, clock_.now() - now);
  }
  if (destinations_.outputs.empty() || search_.improvements() == improvements_written_) return;
  if (const double now = clock_.now(); now >= plan_due_) {
    const Solution solution = search_.solution();
    bool written = true;
    for (const auto& output : destinations_.outputs) written &= write_or_warn([&] { write_output(output, solution); });
    if (written) improvements_written_ = search_.improvements();
    plan_due_ = now + plan_period + 30 * (clock_.now() - now);
  }
}

bool Autosave::write_or_warn(const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const std::system_error& error) {
    const auto* of_a_file = dynamic_cast<const WriteError*>(&error);
    Diagnostic warning = of_a_file != nullptr ? of_a_file->diagnostic() : Diagnostic{error.what()};
    warning.message += "; the search goes on";
    if (!std::exchange(warned_, true)) warn_(warning);
    return false;
  }
}

void Autosave::write_all(const Solution& solution) const {
  std::exception_ptr failure;
  const auto attempt = [&](const auto& write) {
    try {
      write();
    } catch (const std::system_error&) {
      if (!failure) failure = std::current_exception();
    }
  };
  attempt([&] { write_checkpoint_file(); });
  for (const auto& output : destinations_.outputs) attempt([&] { write_output(output, solution); });
  if (destinations_.trace) attempt([&] { write_file(*destinations_.trace, search_.trace()); });
  if (failure) std::rethrow_exception(failure);
}

void Autosave::write_checkpoint_file() const {
  if (destinations_.checkpoint) write_file(*destinations_.checkpoint, write_checkpoint(search_.checkpoint()));
}

}  // namespace hyperpack
