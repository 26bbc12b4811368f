#include <gmock/gmock.h>

#include "algorithms/registry.hpp"
#include "common/io/text/files.hpp"
#include "master/search/search_run.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

Checkpoint stored_sample(const std::string& name) {
  return read_checkpoint(read_file(project_path("tests/samples/" + name + ".checkpoint"), limits::checkpoint_bytes));
}

struct Resumed {
  bool went_on = false;  // rather than starting again
  Solution solution;
  Checkpoint checkpoint;
};

/// Resumes on one rank, and searches for some more evaluations.
Resumed resume_for(const Checkpoint& checkpoint, std::int64_t evaluations) {
  const Instance instance = instance_from(checkpoint.instance);
  Request request = request_of(checkpoint.request.algorithm, checkpoint.evaluations + evaluations);
  adopt_options(checkpoint, request, [](const std::string& /*option*/) { return false; });
  LoneChannel channel;
  WorkerPool workers(channel);
  SearchRun search(instance, request, workers);
  const bool went_on = search.resume(checkpoint);
  search.run({.started = channel.now(), .keeps_state = true});
  return {went_on, search.solution(), read_checkpoint(write_checkpoint(search.checkpoint()))};
}

/// Only `resume` is run: what it refuses is reported under the file's name, and before any worker is set to work.
std::string refusal_to_resume(const Checkpoint& checkpoint) {
  const Instance instance = instance_from(checkpoint.instance);
  Request request = request_of(checkpoint.request.algorithm, checkpoint.evaluations);
  adopt_options(checkpoint, request, [](const std::string& /*option*/) { return false; });
  LoneChannel channel;
  WorkerPool workers(channel);
  SearchRun search(instance, request, workers);
  return refusal_of([&] { search.resume(read_checkpoint(write_checkpoint(checkpoint))); });
}

Checkpoint with_state(Checkpoint checkpoint, const std::function<void(SearchState&)>& change) {
  auto state = decode<SearchState>(checkpoint.search.bytes);
  change(state);
  checkpoint.search.bytes = encode(state);
  return checkpoint;
}

/// A checkpoint of today's `auto`, whatever its version.
Checkpoint current_auto() { return resume_for(stored_sample("auto-figures-v1"), 500).checkpoint; }

std::vector<double> values_in(const std::vector<Improvement>& history) {
  std::vector<double> values;
  for (const Improvement& improvement : history) values.push_back(in_whole_amounts(improvement.value));
  return values;
}

/// What the program that wrote a sample reported.
struct Sample {
  std::string name;
  std::int64_t seed = 0;
  std::int64_t evaluations = 0;
  std::vector<double> history;
};

TEST(Resume, EverySampleKeepsItsBestPlanSeedHistoryAndCount) {
  const std::vector<Sample> samples{
      {"auto-figures-v1", 1, 1000, {71, 58, 54, 53, 50}},
      {"auto-sheets-v1", 1, 1000, {12, 11}},
      {"auto-strip-v1", 1, 12, {33, 31, 29, 28, 27}},
      {"gsa-v1", 1, 1000, {60, 51, 45, 41, 38, 34, 31, 29, 28, 26, 25}},
      {"mxga-v1", 1, 1000, {11}},
      {"otree-sa-v1", 1, 1000, {12}},
      {"pargas-v1", 3, 5085, {44, 42, 40, 39}},
      {"rdm-v1", 1, 1000, {11}},
      {"sga-v1", 1, 1000, {11}},
      {"uts-v1", 1, 1000, {11}},
      {"auto-v2", 7, 3000, {71, 56, 55, 54, 53, 52}},
      {"pargas-v2", 3, 13595, {44, 42, 40, 39}},
      {"auto-shapes-v2", 5, 1500, {2}},
      {"nest-mirrored-v2", 5, 1500, {5, 4}},
      {"auto-shapes-v3", 5, 1500, {2}},
  };
  const auto is_checkpoint = [](const auto& file) { return file.path().extension() == ".checkpoint"; };
  EXPECT_EQ(std::ranges::count_if(std::filesystem::directory_iterator(project_path("tests/samples")), is_checkpoint),
            std::ssize(samples));
  for (const Sample& sample : samples) {
    SCOPED_TRACE(sample.name);
    const Checkpoint stored = stored_sample(sample.name);
    const Resumed at_once = resume_for(stored, 0);
    // Format 2 numbered the turns of true shapes in another way. Their plan is still checked against the instance.
    const bool is_migrated = !stored.has_true_shapes && at_once.checkpoint.has_true_shapes == true;
    EXPECT_EQ(at_once.checkpoint.best == stored.best, !is_migrated);
    EXPECT_EQ(value_of(at_once.solution), sample.history.back());
    EXPECT_EQ(at_once.solution.seed, sample.seed);
    EXPECT_EQ(at_once.solution.stats.evaluations, sample.evaluations);
    EXPECT_EQ(values_in(at_once.solution.stats.history), sample.history);
    EXPECT_GE(at_once.checkpoint.seconds, stored.seconds);

    const Solution later = resume_for(stored, 500).solution;
    EXPECT_LE(value_of(later), sample.history.back());
    EXPECT_EQ(later.stats.evaluations, sample.evaluations + (later.stats.stopped_by == "optimal" ? 0 : 500));
    std::vector<double> history = values_in(later.stats.history);
    history.resize(sample.history.size());
    EXPECT_EQ(history, sample.history);
  }
}

TEST(Resume, ThePapersPopulationsCarryOverFromFormat1) {
  // The encodings differ in their first byte, and in the classes' versions, which are 0 or 1.
  const auto content_of = [](const Checkpoint& checkpoint) {
    Bytes bytes = decode<SearchState>(checkpoint.search.bytes).farm.manager.substr(1);
    std::erase_if(bytes, [](char byte) { return byte == 0 || byte == 1; });
    return bytes;
  };
  for (const std::string name : {"mxga", "otree-sa", "pargas", "rdm", "sga", "uts"}) {
    const Checkpoint stored = stored_sample(name + "-v1");
    // The state is of the moment before the first task was cut short, so the budget is set to that moment's count.
    const std::int64_t redone = stored.evaluations - decode<SearchState>(stored.search.bytes).farm.evaluations;
    const Resumed resumed = resume_for(stored, -redone);
    EXPECT_TRUE(resumed.went_on) << name;
    EXPECT_TRUE(content_of(resumed.checkpoint) == content_of(stored)) << name;
  }
}

TEST(Resume, ASearchOfAnotherVersionStartsAgainFromTheBestPlan) {
  Checkpoint checkpoint = stored_sample("pargas-v2");
  EXPECT_TRUE(resume_for(checkpoint, 0).went_on);
  ++checkpoint.search.version;
  checkpoint.search.bytes = "what only that version could read";
  const Resumed resumed = resume_for(checkpoint, 1);
  EXPECT_FALSE(resumed.went_on);
  EXPECT_EQ(decode<SearchState>(resumed.checkpoint.search.bytes).incumbent, checkpoint.best);
  EXPECT_EQ(resumed.solution.stats.evaluations, checkpoint.evaluations + 1);
  EXPECT_TRUE(resume_for(resumed.checkpoint, 0).went_on);
}

TEST(Resume, AutoStartsAgainIfAMemberHasAnotherVersion) {
  const Checkpoint checkpoint = current_auto();
  EXPECT_TRUE(resume_for(checkpoint, 0).went_on);
  const Checkpoint changed = with_state(checkpoint, [](SearchState& state) {
    const Bytes name = "\4\0\0\0beam"s;
    const std::size_t at = state.farm.manager.find(name);
    ASSERT_NE(at, Bytes::npos);
    ++state.farm.manager[at + name.size()];  // the version follows the name
  });
  const Resumed resumed = resume_for(changed, 0);
  EXPECT_FALSE(resumed.went_on);
  EXPECT_EQ(decode<SearchState>(resumed.checkpoint.search.bytes).incumbent, checkpoint.best);
  EXPECT_EQ(resumed.solution.stats.evaluations, checkpoint.evaluations);
}

TEST(Resume, RefusesAnInvalidPlan) {
  const std::vector<std::function<void(Packing&)>> faults{
      [](Packing& plan) { plan[0].bin = 1; },
      [](Packing& plan) { plan[0].placed[0].item = -1; },
      [](Packing& plan) { plan[0].placed[0].item = 1 << 30; },
      [](Packing& plan) { plan[0].placed[0].turn = 4; },
      [](Packing& plan) { plan[0].placed[0].y = std::numeric_limits<Coord>::max(); },
      [](Packing& plan) { plan[0].placed.push_back(plan[0].placed[0]); },
      [](Packing& plan) {
        for (Placed& placed : plan[0].placed) placed.y = 0;
      },
  };
  const Checkpoint sound = stored_sample("pargas-v2");
  for (const auto& spoil : faults) {
    Checkpoint checkpoint = sound;
    spoil(*checkpoint.best);
    EXPECT_THAT(refusal_to_resume(checkpoint), HasSubstr("the checkpoint's plan"));
    EXPECT_THAT(refusal_to_resume(with_state(sound, [&](SearchState& state) { spoil(*state.incumbent); })),
                HasSubstr("the checkpoint's plan"));
  }
}

TEST(Resume, RefusesASearchStateThatIsCutShort) {
  for (const Checkpoint& sound : {stored_sample("pargas-v2"), current_auto()}) {
    SCOPED_TRACE(sound.request.algorithm);
    const std::string refusal = "the data is cut short";
    EXPECT_EQ(refusal_to_resume(sound), "accepted");
    Checkpoint cut = sound;
    cut.search.bytes.pop_back();
    EXPECT_EQ(refusal_to_resume(cut), refusal);
    EXPECT_EQ(refusal_to_resume(with_state(sound, [](SearchState& state) { state.farm.manager.pop_back(); })), refusal);
    const auto cut_a_task = [](SearchState& state) { state.farm.in_flight.at(0).task.pop_back(); };
    EXPECT_EQ(refusal_to_resume(with_state(sound, cut_a_task)), refusal);
  }
}

}  // namespace
}  // namespace hyperpack::testing
