#include "master/report/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "common/protocol/platform.hpp"

namespace hyperpack {
namespace {

/// mpirun gives its ranks a pipe, so there it is mpirun's own standard error that counts.
bool user_sees_a_terminal() {
  if (environment_variable("TERM") == "dumb") return false;
  return environment_variable("OMPI_COMM_WORLD_SIZE") ? parent_has_terminal() : isatty(STDERR_FILENO) != 0;
}

}  // namespace

Progress::Progress(bool quiet) : quiet_(quiet), live_(user_sees_a_terminal()) {}

void Progress::update(double seconds, int news, const std::function<std::string()>& status) {
  const double log_gap = news != last_news_ ? std::max(1.0, seconds / 5) : std::max(30.0, seconds / 2);
  if (quiet_ || seconds < last_seconds_ + (live_ ? 0.1 : log_gap)) return;
  const auto line = fmt::format("{:7.1f} s  {}", seconds, status());
  std::fputs((live_ ? "\r" + line.substr(0, 79) + "\x1B[K" : line + "\n").c_str(), stderr);
  line_shown_ = live_;
  last_seconds_ = seconds;
  last_news_ = news;
}

void Progress::finish() {
  if (std::exchange(line_shown_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace hyperpack
