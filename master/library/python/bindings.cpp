// hyperpack._core: the C++ library as it is. Text goes both ways as bytes, since a file's name need not be UTF-8.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <shared_mutex>
#include <system_error>

#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/files.hpp"
#include "common/io/writers/svg.hpp"
#include "master/library/command_line.hpp"
#include "master/library/solve.hpp"
#include "master/options/solve_options.hpp"
#include "master/report/summary.hpp"

namespace hyperpack {
namespace {

namespace py = pybind11;
using Clock = std::chrono::steady_clock;

/// Each look takes the GIL, for which a busy thread makes the search wait 5 ms.
constexpr std::chrono::milliseconds between_looks_at_python{50};

// Python kills a daemon thread that asks for the GIL during its exit, which C++ does not survive. So the exit first
// cancels the calls that are running, and waits for them.
std::shared_mutex calls_running;
std::atomic<bool> python_exits = false;

void end_running_calls() {
  python_exits = true;
  const py::gil_scoped_release released;
  const std::unique_lock all_ended(calls_running);
}

template <class Work>
auto without_gil(const Work& work) {
  const std::shared_lock running(calls_running);
  const py::gil_scoped_release released;
  return work();
}

py::str text_of(const std::string& bytes) { return py::bytes(bytes).attr("decode")("utf-8", "replace"); }

py::object class_named(const char* name) { return py::module_::import("hyperpack._messages").attr(name); }

py::object to_python(const Diagnostic& diagnostic) {
  const auto or_none = [](const std::string& text) { return text.empty() ? py::object(py::none()) : text_of(text); };
  return class_named("Diagnostic")(text_of(diagnostic.message), or_none(diagnostic.file), or_none(diagnostic.place),
                                   text_of(diagnostic.cause));
}

void translate_error(std::exception_ptr thrown) {
  const auto raise = [](const py::object& error) { PyErr_SetObject(py::type::handle_of(error).ptr(), error.ptr()); };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    py::list faults;
    for (const Diagnostic& fault : error.faults()) faults.append(to_python(fault));
    raise(class_named("InputError")(text_of(error.what()), faults));
  } catch (const WriteError& error) {
    raise(py::handle(PyExc_OSError)(error.code().value(), error.code().message(), text_of(error.diagnostic().file)));
  }
}

/// Python's side of one call, from a hyperpack._messages.Listener. Each callback takes the GIL for itself.
class Caller {
 public:
  explicit Caller(const py::object& listener)
      : on_plan_(listener.attr("on_plan")),
        on_warning_(listener.attr("on_warning")),
        on_note_(listener.attr("on_note")),
        is_cancelled_(listener.attr("is_cancelled")) {}

  Callbacks callbacks() {
    Callbacks all{.on_warning = [this](const Diagnostic& warning) { warn(warning); },
                  .is_cancelled = [this] { return is_cancelled(); },
                  .on_note = [this](const std::string& text) { note(text); }};
    if (!on_plan_.is_none()) all.on_plan = [this](const Solution& plan) { hand_over(plan); };
    return all;
  }

 private:
  void warn(const Diagnostic& warning) const {
    const py::gil_scoped_acquire held;
    on_warning_(to_python(warning));
  }

  void note(const std::string& text) const {
    const py::gil_scoped_acquire held;
    on_note_(text_of(text));
  }

  void hand_over(Solution plan) {
    const py::gil_scoped_acquire held;
    on_plan_(std::move(plan));
    next_look_ = {};  // it may have asked to cancel
  }

  bool is_cancelled() {
    if (Clock::now() < next_look_) return python_exits;
    const py::gil_scoped_acquire held;
    next_look_ = Clock::now() + between_looks_at_python;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    return python_exits || (!is_cancelled_.is_none() && py::bool_(is_cancelled_()));
  }

  py::object on_plan_;
  py::object on_warning_;
  py::object on_note_;
  py::object is_cancelled_;
  Clock::time_point next_look_;
};

Inputs inputs_of(const std::vector<std::string>& files, std::optional<std::string> text, const Solution* start) {
  return {.files = {files.begin(), files.end()},
          .text = std::move(text),
          .start = start != nullptr ? std::optional(*start) : std::nullopt};
}

void bind_solution(py::module_& module) {
  using Plan = const Solution&;
  py::class_<Solution>(module, "Solution")
      .def_static("from_json",
                  [](const std::string& text) { return without_gil([&] { return read_solution_json(text); }); })
      .def_static("read", [](const std::string& file) { return without_gil([&] { return read_solution(file); }); })
      .def("kind", [](Plan plan) { return name_of(plan.objective.kind); })
      .def("value", [](Plan plan) { return format_amount(plan.objective.value); })
      .def("bound", [](Plan plan) { return format_amount(plan.objective.bound()); })
      .def("sheet_count", [](Plan plan) { return plan.layouts.size(); })
      .def("utilisation", [](Plan plan) { return utilisation(plan); })
      .def("stopped_by", [](Plan plan) { return text_of(plan.stats.stopped_by); })
      .def("unplaced",
           [](Plan plan) {
             py::dict quantities;
             for (const Unplaced& entry : plan.unplaced) quantities[text_of(entry.part)] = entry.quantity;
             return quantities;
           })
      .def("to_json", [](Plan plan) { return py::bytes(without_gil([&] { return write_solution_json(plan); })); })
      .def("picture", [](Plan plan) { return text_of(without_gil([&] { return write_picture_svg(plan); })); })
      .def("summary",
           [](Plan plan, const std::vector<std::string>& notes) {
             return text_of(without_gil([&] { return summary_of(plan, notes); }));
           })
      .def("render", [](Plan plan, const std::string& file, const Options& options) {
        without_gil([&] { render(plan, file, options); });
      });
}

void bind_functions(py::module_& module) {
  py::class_<Inputs>(module, "Inputs").def(py::init(&inputs_of));
  module.def("solve", [](const Inputs& inputs, const Options& options, const py::object& listener) {
    Caller caller(listener);
    return without_gil([&, callbacks = caller.callbacks()] { return solve(inputs, options, callbacks); });
  });
  module.def("read_instance", [](const Inputs& inputs, const Options& options, const py::object& listener) {
    Caller caller(listener);
    return py::bytes(without_gil([&, callbacks = caller.callbacks()] {
      return write_instance_json(read_instance(inputs, options, callbacks));
    }));
  });
  module.def("command_line", [](const std::vector<std::string>& files, const Options& options) {
    py::list words;
    for (const auto& word : command_line({files.begin(), files.end()}, options, with_inputs(solve_options())))
      words.append(py::bytes(word));
    return words;
  });

  py::set repeatable;
  for (const Option& option : with_inputs(solve_options())) {
    if (option.repeats) repeatable.add(option.name);
  }
  module.attr("repeatable_options") = repeatable;
}

}  // namespace
}  // namespace hyperpack

PYBIND11_MODULE(_core, module) {
  using namespace hyperpack;
  module.attr("version") = HYPERPACK_VERSION;
  module.attr("mpiexec") = HYPERPACK_MPIEXEC;
  py::register_local_exception_translator(translate_error);
  py::module_::import("atexit").attr("register")(py::cpp_function(end_running_calls));
  bind_solution(module);
  bind_functions(module);
}
