#include "common/io/job/job.hpp"

#include <algorithm>

#include "common/io/instance_json.hpp"
#include "common/io/job/assembly.hpp"
#include "common/io/job/continuation.hpp"
#include "common/io/job/machine.hpp"
#include "common/io/job/part_drawings.hpp"
#include "common/io/readers/cut_list.hpp"
#include "common/io/readers/or_datasets.hpp"
#include "common/io/readers/two_bp.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/json.hpp"
#include "common/model/demand.hpp"
#include "common/model/text.hpp"

namespace hyperpack {
namespace {

namespace fs = std::filesystem;

void make_all_optional(Instance& instance) {
  for (Part& part : instance.parts) make_optional(part, /*is_counted=*/true);
}

/// With --fill, an instance that has no extra copies of its own gets them in place of its quantities.
Instance read_instance(const Json& document, bool fills) {
  Instance instance = read_instance_json(document);
  if (!fills || has_extras(instance)) return instance;
  const auto are_counted = document.each("parts", [](const Json& part) { return part.find("quantity") != nullptr; });
  for (std::size_t index = 0; index < are_counted.size(); ++index)
    make_optional(instance.parts[index], are_counted[index]);
  return instance;
}

Input read_json(const fs::path& path, std::string_view bytes, const JobOptions& options) {
  std::vector<std::string> notes;
  const bool fills = options.fill.flag();
  Input input{in_file(path, [&] {
    const Json document = Json::parse(decode_text(bytes, table_hints(options).encoding).text);
    return is_or_dataset(document) ? read_or_dataset(document, fills, notes) : read_instance(document, fills);
  })};
  input.note(path, std::move(notes));
  return input;
}

/// A file that is no drawing, before any stock or rule of the options.
struct InputFile {
  std::string bytes;
  std::vector<Input> instances = {};  // none in a cut list
};

InputFile read_input_file(const Operand& operand, const JobOptions& options) {
  if (operand.instance) {
    Instance instance = *operand.instance;
    if (options.fill.flag() && !has_extras(instance)) make_all_optional(instance);
    return {{}, {{std::move(instance)}}};
  }

  const fs::path& path = operand.path;
  const auto extension = lower_case(path.extension().string());
  const std::size_t most_bytes = extension == ".json" ? limits::json_instance_bytes : limits::input_bytes;
  InputFile file{operand.bytes ? *operand.bytes : in_file(path, [&] { return read_file(path, most_bytes); })};

  if (extension == ".2bp") {
    for (Instance& instance : in_file(path, [&] { return read_two_bp(decode_text(file.bytes).text); })) {
      if (options.fill.flag()) make_all_optional(instance);
      file.instances.push_back({std::move(instance)});
    }
  } else if (is_meant_as_json(path, file.bytes)) {
    file.instances.push_back(read_json(path, file.bytes, options));
  }
  return file;
}

std::vector<Input> assemble_file(const Operand& operand, const JobOptions& options) {
  const fs::path& path = operand.path;
  InputFile file = read_input_file(operand, options);
  std::vector<Input> inputs;
  if (file.instances.empty()) inputs.push_back(assemble_cut_list(path, file.bytes, options));
  for (Input& input : file.instances) inputs.push_back(assemble_instance(path, std::move(input), options));
  return inputs;
}

Input load_drawings(const std::vector<fs::path>& operands, const JobOptions& options) {
  PartDrawings drawn(operands, options);
  if (!options.gives_stock()) {
    throw InputError("a drawing needs stock: give --sheet WxH, --sheet FILE, --stock FILE or --strip WIDTH")
        .in(drawn.first_path());
  }

  Instance instance{.unit = std::string(name_of(drawn.unit()))};
  if (operands.size() > 1)
    instance.name = fmt::format("{} and {} more", drawn.first_path().stem().string(), operands.size() - 1);
  Input input = assemble_instance(drawn.first_path(), {std::move(instance)}, options);
  std::move(drawn).add_to(input);
  return input;
}

}  // namespace

std::vector<Input> load_inputs(const fs::path& path, const JobOptions& options) {
  return load_job({{path}}, options).inputs;
}

Job load_job(const std::vector<Operand>& operands, const JobOptions& options) {
  std::vector<fs::path> drawn;
  std::vector<const Operand*> others;
  for (const Operand& operand : operands) {
    if (names_drawing(operand.path)) {
      drawn.push_back(operand.path);
    } else {
      others.push_back(&operand);
    }
  }
  if (operands.empty() || others.size() > 1)
    throw InputError("expected one input file, beside any drawings, but got {}; see --help", others.size());

  Job job{others.empty() ? as_drawing(drawn[0])->path : others[0]->path};
  if (others.empty()) {
    job.inputs.push_back(load_drawings(drawn, options));
  } else {
    job.inputs = assemble_file(*others[0], options);
    if (!drawn.empty() && job.inputs.size() > 1)
      throw InputError("it holds several instances, so drawings cannot join it").in(job.path);
    if (!drawn.empty()) PartDrawings(drawn, options).add_to(job.inputs[0]);
  }

  for (Input& input : job.inputs)
    apply_machine(options, options.gives_stock() ? 0 : input.instance.sheets.size(), input);
  return job;
}

Job load_job_onto(Instance earlier, const fs::path& plan, const std::vector<Operand>& operands,
                  const JobOptions& options) {
  Continuation continuation(std::move(earlier), plan, options);
  std::vector<fs::path> drawn;
  for (const Operand& operand : operands) {
    const fs::path& path = operand.path;
    if (names_drawing(path)) {
      drawn.push_back(path);
      continue;
    }
    InputFile file = read_input_file(operand, options);
    if (file.instances.size() > 1) throw InputError("it holds several instances, so it cannot join a plan").in(path);
    if (file.instances.empty()) {
      continuation.add_cut_list(path, file.bytes);
    } else {
      continuation.add_instance(path, std::move(file.instances[0]));
    }
  }
  if (!drawn.empty()) continuation.add_drawings(drawn);

  Job job{plan};
  job.inputs.push_back(std::move(continuation).finish());
  return job;
}

}  // namespace hyperpack
