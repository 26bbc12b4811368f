#include "common/io/text/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "common/model/errors.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

/// A new file beside its target, removed again unless it is committed.
class TemporaryFile {
 public:
  explicit TemporaryFile(const fs::path& path) : shown_(path), target_(path) {
    std::error_code ignored;
    if (fs::is_symlink(path, ignored)) target_ = fs::weakly_canonical(path.parent_path() / fs::read_symlink(path));
    const auto status = fs::status(target_, ignored);
    if (fs::is_directory(status)) fail(EISDIR);
    if (fs::exists(status) && access(target_.c_str(), W_OK) != 0) fail(errno);
    // Renaming would replace a device or a pipe, so those are written in place.
    if (fs::exists(status) && !fs::is_regular_file(status)) return;
    const mode_t mode = fs::exists(status) ? static_cast<mode_t>(status.permissions()) : 0666;
    create_beside_target(mode);
    if (fs::exists(status)) fchmod(descriptor_, mode);  // whatever the umask
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void commit(std::string_view bytes) {
    if (temporary_.empty()) descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) fail(errno);
      if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    if (temporary_.empty()) return;
    if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
    temporary_.clear();
  }

 private:
  /// Not by mkstemp, whose private file would need the umask, which cannot be read safely while other threads run.
  void create_beside_target(mode_t mode) {
    static std::atomic<unsigned> files_made = 0;
    while (descriptor_ < 0) {
      temporary_ = (target_.parent_path() / fmt::format(".hyperpack-{}-{}", getpid(), files_made++)).string();
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (descriptor_ < 0 && errno != EEXIST) fail(errno);
    }
  }

  [[noreturn]] void fail(int cause) const { throw WriteError(cause, shown_); }

  fs::path shown_;
  fs::path target_;
  std::string temporary_;
  int descriptor_ = -1;
};

void require_within(std::uintmax_t size, std::size_t most_bytes) {
  if (size > most_bytes) throw InputError("the file size is past the limit of {} MiB", most_bytes >> 20U);
}

std::string read_to_end(std::FILE* file, std::size_t most_bytes) {
  std::string bytes;
  std::array<char, 65536> block{};
  while (std::feof(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (std::ferror(file) != 0) throw InputError("cannot read: {}", std::generic_category().message(errno));
    require_within(bytes.size(), most_bytes);
  }
  return bytes;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t most_bytes) {
  std::error_code unknown;
  if (fs::is_directory(path, unknown)) throw InputError("this is a folder, not a file");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw InputError("cannot read: {}", std::generic_category().message(errno));

  if (const auto size = fs::file_size(path, unknown); !unknown) require_within(size, most_bytes);
  return read_to_end(file.get(), most_bytes);
}

std::string read_standard_input(std::size_t most_bytes) {
  return in_file(standard_input, [&] { return read_to_end(stdin, most_bytes); });
}

void write_file(const fs::path& path, std::string_view bytes) { TemporaryFile(path).commit(bytes); }

void require_writable(const fs::path& path) { const TemporaryFile trial(path); }

}  // namespace hyperpack
