#include "master/search/checkpoint.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/crc.hpp>

#include "algorithms/registry.hpp"
#include "common/io/instance_json.hpp"
#include "common/io/text/json.hpp"
#include "common/model/text.hpp"
#include "common/model/validator.hpp"

namespace hyperpack {
namespace {

constexpr std::string_view signature = "hyperpack checkpoint\n";
constexpr std::uint32_t checkpoint_format = 3;

struct Header {
  std::uint32_t format = 0;
  std::uint32_t checksum = 0;
  std::uint64_t size = 0;
};
using HeaderBytes = std::array<char, sizeof(Header)>;

std::uint32_t checksum_of(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

/// The name may come from the file's, and a renamed file is still the same instance. Banding, tags, cutting data and
/// the least offcut only change what is printed.
std::string canonical(Instance instance) {
  instance.name.clear();
  instance.least_offcut.reset();
  instance.cutting = {};
  for (Sheet& sheet : instance.sheets) sheet.cutting = {};
  for (Part& part : instance.parts) {
    part.banding = {};
    part.tags.clear();
  }
  return write_instance_json(instance);
}

/// Format 1 mixed the search's state with the rest, and gave it no version. Such a state counts as version 1.
Checkpoint read_format_1(std::string_view body) {
  const Bytes bytes = from_unversioned(body);
  InputArchive archive(bytes);
  Checkpoint checkpoint;
  SearchState state;
  archive & checkpoint.instance & checkpoint.request & state & checkpoint.best;
  archive & checkpoint.evaluations & checkpoint.seconds & checkpoint.history;
  archive.require_end();
  state.farm.manager = from_unversioned(state.farm.manager);
  for (auto& proposal : state.farm.in_flight) proposal.task = from_unversioned(proposal.task);
  if (!checkpoint.best) checkpoint.best = state.incumbent;
  checkpoint.search = {checkpoint.request.algorithm, 1, encode(state)};
  return checkpoint;
}

}  // namespace

Bytes write_checkpoint(const Checkpoint& checkpoint) {
  const Bytes body = encode(checkpoint);
  const auto header = std::bit_cast<HeaderBytes>(Header{checkpoint_format, checksum_of(body), body.size()});
  return Bytes(signature).append(header.data(), header.size()) + body;
}

Checkpoint read_checkpoint(std::string_view bytes) {
  if (!signature.starts_with(bytes.substr(0, signature.size()))) throw InputError("this is not a checkpoint");
  if (bytes.size() < signature.size() + sizeof(Header)) throw InputError("the checkpoint is cut short");
  HeaderBytes header_bytes{};
  bytes.copy(header_bytes.data(), header_bytes.size(), signature.size());
  const auto header = std::bit_cast<Header>(header_bytes);
  const auto body = bytes.substr(signature.size() + sizeof(Header));
  if (header.format < 1 || header.format > checkpoint_format) {
    throw InputError("the checkpoint has format {}, and this hyperpack reads up to {}", header.format,
                     checkpoint_format);
  }
  if (body.size() < header.size) throw InputError("the checkpoint is cut short");
  if (body.size() > header.size || checksum_of(body) != header.checksum) throw InputError("the checkpoint is damaged");
  return header.format == 1 ? read_format_1(body) : decode<Checkpoint>(body);
}

void migrate_true_shapes(Packing& plan, const Problem& problem) {
  for (PackedBin& packed : plan) {
    if (packed.bin < 0 || packed.bin >= problem.bin_count()) continue;
    const Point origin = problem.bins[packed.bin].origin;
    for (Placed& placed : packed.placed) {
      // A damaged number stays out of range, and is refused with the plan.
      const bool is_sound = placed.turn >= 0 && placed.turn < unlimited / 2 && placed.x >= origin.x &&
                            placed.y >= origin.y &&
                            std::max(placed.x, placed.y) < std::numeric_limits<Coord>::max() / 2;
      placed = is_sound
                   ? Placed{placed.item, placed.turn + ItemType::box_turns, placed.x - origin.x, placed.y - origin.y}
                   : Placed{placed.item, -1};
    }
  }
}

void require_valid_plan(const Packing& plan, const Instance& instance, const Problem& problem) {
  constexpr Amount no_upper_bound = Amount{1} << 126U;
  std::vector<bool> is_placed(problem.items.size());
  for (const PackedBin& packed : plan) {
    const auto is_sound = [&](const Placed& placed) {
      if (placed.item < 0 || placed.item >= problem.item_count() || is_placed[placed.item]) return false;
      is_placed[placed.item] = true;
      const Bin& bin = problem.bins[packed.bin];
      const Box room = problem.has_true_shapes ? bin.shape.usable : Box::at({}, bin.size);
      return problem.type_of(placed.item).allows(placed.turn) && room.contains(Box::at({placed.x, placed.y}, {}));
    };
    if (packed.bin < 0 || packed.bin >= problem.bin_count() || !std::ranges::all_of(packed.placed, is_sound))
      throw InputError("the checkpoint's plan does not belong to its instance");
  }
  if (const auto violation = find_violation(solution_of(instance, problem, plan, 0, no_upper_bound)))
    throw InputError("the checkpoint's plan is invalid: {}", *violation);
}

void require_same_search(const Checkpoint& checkpoint, const Instance& instance, const std::string& algorithm) {
  const Instance saved = read_instance_json(Json::parse(checkpoint.instance, limits::solution_bytes));
  if (canonical(saved) != canonical(instance)) {
    throw InputError("the checkpoint belongs to another instance, or to other rules: {}", quote(saved.name));
  }
  if (checkpoint.request.algorithm != algorithm) {
    throw InputError("the checkpoint belongs to algorithm {}, not {}", printable(checkpoint.request.algorithm),
                     algorithm);
  }
}

void adopt_options(const Checkpoint& checkpoint, Request& request,
                   const std::function<bool(const std::string&)>& was_given) {
  const Request& saved = checkpoint.request;
  if (was_given("seed") && request.seed != saved.seed)
    throw InputError("the checkpoint was made with --seed {}", saved.seed);
  request.seed = saved.seed;
  if (request.window && saved.window && !was_given("window")) request.window = saved.window;
  const Algorithm& algorithm = find_algorithm(request.algorithm);
  const auto& parameters = algorithm.parameters;
  for (const auto& [name, value] : saved.settings.values()) {
    const auto parameter = std::ranges::find(parameters, name, &Parameter::name);
    if (parameter == parameters.end()) throw InputError("the checkpoint has the unknown parameter {}", quote(name));
    const auto option = algorithm.option_for(name);
    if (!was_given(option)) request.settings.set(name, parameter->normalised(value));
    if (request.settings.text(name) != value && !parameter->may_change) {
      throw InputError("the checkpoint was made with --{} {}", option, printable(value));
    }
  }
}

}  // namespace hyperpack
