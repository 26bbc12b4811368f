#include "common/protocol/platform.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "common/model/text.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif
#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

namespace hyperpack {
namespace {

constexpr unsigned most_cores = 1024;

utsname system_names() {
  utsname names{};
  uname(&names);
  return names;
}

/// It does not exist on a system without /proc.
std::filesystem::path parent_process_folder() { return "/proc/" + std::to_string(getppid()); }

std::string find_cpu_name() {
#ifdef __APPLE__
  std::array<char, 256> brand{};
  std::size_t size = brand.size() - 1;
  if (sysctlbyname("machdep.cpu.brand_string", brand.data(), &size, nullptr, 0) == 0) return brand.data();
#endif
  std::ifstream cpus("/proc/cpuinfo");
  for (std::string line; std::getline(cpus, line);) {
    if (line.starts_with("model name")) return std::string(trimmed(line.substr(line.find(':') + 1)));
  }
  return system_names().machine;
}

}  // namespace

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

void wake_on_time() {
#ifdef __linux__
  constexpr unsigned long slack_nanoseconds = 1000;
  prctl(PR_SET_TIMERSLACK, slack_nanoseconds);
#endif
}

std::vector<unsigned char> usable_cores() {
  std::vector<unsigned char> cores(most_cores);
#ifdef __linux__
  if (cpu_set_t allowed{}; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    for (unsigned core = 0; core < most_cores; ++core) cores[core] = CPU_ISSET(core, &allowed) ? 1 : 0;
    return cores;
  }
#endif
  std::fill_n(cores.begin(), std::clamp(std::thread::hardware_concurrency(), 1U, most_cores), 1);
  return cores;
}

std::optional<std::string> environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

std::string host_name() { return system_names().nodename; }

std::string cpu_name() {
  static const std::string name = find_cpu_name();
  return name;
}

std::string parent_process_name() {
  std::string name;
  std::ifstream(parent_process_folder() / "comm") >> name;
  return name;
}

bool parent_has_terminal() {
  std::error_code unknown;
  const auto device = std::filesystem::read_symlink(parent_process_folder() / "fd/2", unknown).string();
  return device.starts_with("/dev/pts/") || device.starts_with("/dev/tty");
}

}  // namespace hyperpack
