#include "common/protocol/channel.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <stdexcept>
#include <thread>

namespace hyperpack {

void Channel::abort_job(int status) { std::_Exit(status); }

double Channel::now() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void Channel::pause(double waited, double slack) {
  constexpr double spin = 2e-3;  // on a core of its own, a rank answers at once for this long
  constexpr double shortest_sleep = 20e-6;
  constexpr double longest_sleep = 500e-6;  // a broadcast may have to wait so long at each step
  constexpr double short_wait = 200e-6;  // a sleep would add as much again to each step of a search that goes in steps
  if (!shares_core() && waited < spin) return;
  if (waited < short_wait && slack < shortest_sleep) return std::this_thread::yield();
  std::this_thread::sleep_for(
      std::chrono::duration<double>(std::clamp(std::max(waited / 16, slack), shortest_sleep, longest_sleep)));
}

void LoneChannel::send(int /*rank*/, Tag /*tag*/, Bytes /*bytes*/) { throw std::logic_error("there is no other rank"); }

}  // namespace hyperpack
