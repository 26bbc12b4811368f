#include "common/io/job/drawing_finder.hpp"

#include <algorithm>

#include "common/io/text/folding.hpp"
#include "common/model/errors.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_drawing_path = 1'000;

bool has_drawing_extension(const fs::path& path) {
  return is_among(lower_case(path.extension().string()), ".dxf|.svg");
}

void require_plain_drawing(const fs::path& path, const std::string& name) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  if (error || !fs::is_regular_file(real, error))
    throw InputError("{} is a folder, a pipe or a device, and no file", quote(name));
  if (!has_drawing_extension(real))
    throw InputError("{} is a link to something other than a .dxf or .svg file", quote(name));
}

}  // namespace

DrawingFinder::DrawingFinder(const fs::path& list) {
  std::error_code unknown;
  if (fs::is_regular_file(list, unknown) && list != "/dev/stdin") folder_ = list.parent_path();
}

std::optional<DrawingFinder::Found> DrawingFinder::find(const std::string& name) {
  if (name.size() > longest_drawing_path || printable(name) != name)
    throw InputError("{} is no file's name", quote(name));
  if (lower_case(name).ends_with(".dwg")) throw InputError("{} is a DWG file; save it as DXF", quote(name));
  std::string text = name;
  std::ranges::replace(text, '\\', '/');
  if (!has_drawing_extension(text)) throw InputError("{} is not a .dxf or .svg file", quote(name));

  // "C:/Jobs/dxf/a.dxf" is looked for as "Jobs/dxf/a.dxf", "dxf/a.dxf" and "a.dxf".
  const bool is_foreign = text.starts_with("//") || text.find(":/") == 1;
  std::optional<fs::path> path = is_foreign ? std::nullopt : follow(folder_, text);
  for (auto slash = text.find('/'); is_foreign && !path && slash != std::string::npos;
       slash = text.find('/', slash + 1)) {
    if (text[slash + 1] != '/') path = follow(folder_, text.substr(slash + 1));
  }
  if (!path) return std::nullopt;

  require_plain_drawing(*path, name);
  return Found{*path, is_foreign};
}

/// Each step is taken as it is spelt, or else in any case.
std::optional<fs::path> DrawingFinder::follow(fs::path path, const fs::path& steps) {
  for (const fs::path& step : steps) {
    if (step == ".") continue;
    std::error_code error;
    if (fs::exists(path / step, error)) {
      path /= step;
      continue;
    }
    if (error == std::errc::permission_denied)
      throw InputError("the folder {} cannot be read: {}", quote(path.string()), error.message());

    const auto [first, last] = entries_of(path).equal_range(folded(step.string()));
    if (first == last) return std::nullopt;
    if (std::next(first) != last)
      throw InputError("{} could be {} or {}", quote(step.string()), quote(first->second),
                       quote(std::next(first)->second));
    path /= first->second;
    if (!fs::exists(path, error)) return std::nullopt;
  }
  return path;
}

const std::multimap<std::string, std::string>& DrawingFinder::entries_of(const fs::path& folder) {
  const auto [known, is_new] = entries_.try_emplace(folder);
  if (!is_new) return known->second;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    known->second.emplace(folded(name), name);
  }
  return known->second;
}

}  // namespace hyperpack
