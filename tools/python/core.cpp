// The module krajewski._core: the public headers, as functions on plain Python values. Diagrams and
// models cross as their notation, and records as the program's JSON. So there is no half-built C++
// object that Python code could reach, and little for pybind11 to instantiate. The classes that
// users see are in krajewski/, and _core.pyi has the types of these functions.
#include <krajewski/draw.hpp>
#include <krajewski/lists.hpp>
#include <krajewski/matrices.hpp>
#include <krajewski/version.hpp>

#include "long_call.hpp"

#include <pybind11/stl.h>

#include <tuple>
#include <utility>

namespace krajewski::python {
namespace {

namespace py = pybind11;
using Text = const std::string&;
using Texts = const std::vector<std::string>&;

// Errors and arguments.

void raise(const char* type, const std::exception& error, std::uint64_t line, std::size_t column) {
  const py::object cause = py::bytes(error.what()).attr("decode")("utf-8", "replace");
  const py::object kind = py::module_::import("krajewski._errors").attr(type);
  PyErr_SetObject(kind.ptr(), (line + column > 0 ? kind(cause, line, column) : kind(cause)).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const ListError& error) {
    raise("InputError", error, error.line(), error.column());
  } catch (const InputError& error) {
    raise("InputError", error, 0, error.column());
  } catch (const RunError& error) {
    raise("RunError", error, 0, 0);
  }
}

template <class Value>
py::capsule to_capsule(Value value) {
  return py::capsule(new Value(std::move(value)), typeid(Value).name(), [](PyObject* capsule) {
    delete static_cast<Value*>(PyCapsule_GetPointer(capsule, typeid(Value).name()));
  });
}

template <class Value>
Value& from_capsule(py::handle capsule) {
  void* const value = PyCapsule_GetPointer(capsule.ptr(), typeid(Value).name());
  if (value == nullptr) throw py::error_already_set();
  return *static_cast<Value*>(value);
}

template <class Value>
Value field(py::handle options, const char* name) {
  return options[name].cast<Value>();
}

Ko ko_from(int ko) {
  if (ko != 0 && ko != 6) throw InputError("ko must be 0 or 6, not " + std::to_string(ko));
  return Ko(ko);
}

CornerRule rule_from(bool grow_corners) {
  return grow_corners ? CornerRule::grow : CornerRule::forget;
}

/// Nothing for any other text.
std::optional<Label> label_from(std::string_view text) {
  if (text != "i" && text != "r" && text != "0") return std::nullopt;
  return Label(text[0]);
}

std::shared_ptr<LongCall> call_with(py::handle run) {
  return std::make_shared<LongCall>(
      RunOptions{.threads = field<int>(run, "threads"),
                 .strategy = field<std::string>(run, "canon"),
                 .memory_bytes = field<std::size_t>(run, "memory"),
                 .checkpoint = field<std::string>(run, "checkpoint"),
                 .checkpoint_seconds = field<double>(run, "checkpoint_interval"),
                 .lock_checkpoint = !field<bool>(run, "no_lock")});
}

/// For work that takes RunOptions.
template <class Work>
auto run_with(py::handle run, Work work) {
  return call_with(run)->run(std::move(work), field<py::object>(run, "progress"));
}

/// For work that ends by itself within seconds.
template <class Work>
auto patiently(Work work) {
  return std::make_shared<LongCall>()->run([work](const RunOptions&) { return work(); });
}

/// With so few arrows, starting a thread would take longer than the work.
template <class Work>
auto on_diagram(Text text, Work work) {
  const Diagram diagram = parse_diagram(text);
  return diagram.level() <= 8 ? work(diagram) : patiently([=] { return work(diagram); });
}

template <class Work>
auto on_model(Text text, Work work) {
  return patiently([work, model = parse_model(text)] { return work(model); });
}

int sign_of(std::strong_ordering order) {
  return int(std::is_gt(order)) - int(std::is_lt(order));
}

// One diagram or model.

void add_diagrams(py::module_& module) {
  module.def("diagram", [](Text text) { return to_string(parse_diagram(text)); });
  module.def("diagram_facts", [](Text text) {
    const Diagram diagram = parse_diagram(text);
    return py::make_tuple(diagram.size(), int(diagram.ko()), diagram.level(),
                          determinant(multiplicity_matrix(diagram)), is_connected(diagram),
                          is_orientable(diagram));
  });
  module.def("diagram_matrix", [](Text text) { return multiplicity_matrix(parse_diagram(text)); });
  module.def("components", [](Text text) {
    const auto pair = [](Cell cell) { return py::make_tuple(cell.row, cell.column); };
    const Diagram diagram = parse_diagram(text);
    py::list components;
    for (const auto& [centre, chirality, far_ends] : diagram.components()) {
      py::list ends;
      for (const Cell end : far_ends) ends.append(pair(end));
      components.append(py::make_tuple(pair(centre), chirality, py::tuple(ends)));
    }
    return components;
  });
  module.def("compare_diagrams",
             [](Text a, Text b) { return sign_of(parse_diagram(a) <=> parse_diagram(b)); });
  module.def("label", [](Text text) {
    return on_diagram(text, [](const Diagram& diagram) { return char(label_of(diagram)); });
  });
  module.def("diagram_record", [](Text text, Text label) {
    return to_json(parse_diagram(text), label_from(label).value_or(Label::zero));
  });
  module.def("check", [](Text text, bool grow) {
    return on_diagram(text, [grow](const Diagram& diagram) {
      return to_json(diagram, explain(diagram, rule_from(grow)));
    });
  });
  module.def("class_size", [](Text text) { return on_diagram(text, class_size); });
  module.def("normal_diagram", [](Text text) {
    return on_diagram(text, [](const Diagram& diagram) { return to_string(normal_form(diagram)); });
  });
  module.def("equivalence_to_normal_form", [](Text text) {
    const Equivalence equivalence = on_diagram(text, equivalence_to_normal_form);
    return py::make_tuple(equivalence.image, equivalence.reverse);
  });
  module.def("relabelled", [](Text text, const std::vector<int>& image, bool reverse) {
    return to_string(relabelled(parse_diagram(text), {image, reverse}));
  });
  module.def("moves", [](Text text, bool grow) {
    const Diagram diagram = parse_diagram(text);
    py::list moves;
    for (const auto& some : {erasures(diagram), clips(diagram, rule_from(grow))}) {
      for (const auto& [kind, result] : some) {
        moves.append(py::make_tuple(kind == MoveKind::erase  ? "erase"
                                    : kind == MoveKind::clip ? "clip"
                                                             : "forgotten_clip",
                                    to_string(result)));
      }
    }
    return moves;
  });
  module.def("draw", [](Text text, bool is_model, bool is_tikz, py::handle options) {
    const PictureStyle style{.captions = !field<bool>(options, "no_captions"),
                             .matrix = field<bool>(options, "with_matrix"),
                             .transposed = field<bool>(options, "transposed"),
                             .fragment = field<bool>(options, "fragment"),
                             .names = field<std::vector<std::string>>(options, "names"),
                             .title = field<std::string>(options, "title"),
                             .math_names = field<bool>(options, "math_names")};
    const auto draw = [style, is_tikz](const auto& subject) {
      return is_tikz ? to_tikz(subject, style) : to_svg(subject, style);
    };
    return is_model ? on_model(text, draw) : on_diagram(text, draw);
  });
}

/// Each operator is four doubles for each entry: row, column, real part and imaginary part.
py::list packed_operators(const std::vector<SpectralTriple::Operator>& operators) {
  py::list list;
  std::vector<double> numbers;
  for (const SpectralTriple::Operator& entries : operators) {
    numbers.clear();
    for (const auto& [row, column, value] : entries) {
      numbers.insert(numbers.end(), {double(row), double(column), value.real(), value.imag()});
    }
    list.append(
        py::bytes(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)));
  }
  return list;
}

void add_models(py::module_& module) {
  module.def("model", [](Text text) { return to_string(parse_model(text)); });
  module.def("model_facts", [](Text text) {
    const Model model = parse_model(text);
    py::list masses;
    for (const Mass& mass : model.masses()) masses.append(to_string(mass, model));
    return py::make_tuple(to_string(model.algebra()), int(model.ko()), masses);
  });
  module.def("model_matrix", [](Text text) { return multiplicity_matrix(parse_model(text)); });
  module.def("compare_models", [](Text first, Text second) {
    const auto parts = [](const Model& model) {
      std::vector<std::pair<int, Field>> algebra;  // As the lists of docs/models.md order it.
      algebra.reserve(model.algebra().size());
      for (const Summand each : model.algebra()) algebra.emplace_back(each.dimension(), each.field);
      return std::tuple(model.ko(), algebra, model.multiplets(), model.masses());
    };
    return sign_of(parts(parse_model(first)) <=> parts(parse_model(second)));
  });
  module.def("report", [](Text text) {
    return on_model(text, [](const Model& model) { return to_json(model, report_on(model)); });
  });
  module.def("normal_model", [](Text text) {
    return on_model(text, [](const Model& model) { return to_string(normal_form(model)); });
  });
  module.def("page", [](Text text, Text name) {
    const PageFormat format = name == "html"    ? PageFormat::html
                              : name == "latex" ? PageFormat::latex
                                                : PageFormat::text;
    return on_model(text, [format](const Model& model) { return page(model, format); });
  });
  module.def("spectral_triple", [](Text text) {
    const Model model = parse_model(text);
    const SpectralTriple triple = on_model(text, spectral_triple);
    py::list summands, multiplets, dirac;
    for (std::size_t k = 0; k < model.algebra().size(); ++k) {
      const Summand summand = model.algebra()[k];
      summands.append(py::make_tuple("RCH"[int(summand.field)], summand.dimension(),
                                     packed_operators(triple.algebra[k])));
    }
    const auto dimension = [&](Factor factor) {
      return model.algebra()[factor.index - 1].dimension();
    };
    for (const Multiplet& each : model.multiplets()) {
      multiplets.append(
          py::make_tuple(each.name, dimension(each.row) * dimension(each.column) * each.copies));
    }
    for (const auto& basis : triple.dirac) dirac.append(packed_operators(basis));
    return py::make_tuple(summands, multiplets,
                          packed_operators({triple.real_structure, triple.chirality}), dirac);
  });
}

// Enumerations.

void add_runs(py::module_& module) {
  module.def("parse_size", [](Text text) { return parse_size(text); });
  module.def("search", [](py::handle options, py::handle run) {
    const Search search{.size = field<int>(options, "n"),
                        .ko = ko_from(field<int>(options, "ko")),
                        .max_level = field<std::optional<int>>(options, "max_level"),
                        .connected = field<bool>(options, "connected"),
                        .orientable = field<bool>(options, "orientable"),
                        .corner_rule = rule_from(field<bool>(options, "grow_corners"))};
    return to_capsule(
        run_with(run, [=](const RunOptions& own) { return packed_list(search, own); }));
  });
  module.def("list_nets", [](int size, int max_level, int ko, Text labels, py::handle run) {
    const Nets nets{size, max_level, ko_from(ko), labels};
    return to_capsule(run_with(run, [=](const RunOptions& own) { return packed_list(nets, own); }));
  });
  module.def("count_nets", [](int size, int max_level, int ko, py::handle run) {
    const Nets nets{size, max_level, ko_from(ko)};
    py::list rows;
    for (const auto& row : run_with(run, [=](const RunOptions& own) { return count(nets, own); })) {
      rows.append(py::make_tuple(row.level, row.main_net, row.classes(), row.i, row.r, row.zero));
    }
    return rows;
  });
  module.def("forecast", [](int size, int max_level, int ko) {
    const Nets nets{size, max_level, ko_from(ko)};
    py::list rows;
    for (const auto& row : patiently([=] { return forecast(nets); })) {
      rows.append(py::make_tuple(row.level, py::int_(py::str(row.main_net.digits)), row.classes,
                                 row.seconds, row.bytes));
    }
    return rows;
  });
  module.def("matrices", [](int size, int ko, py::handle run) {
    return run_with(
        run, [=](const RunOptions& own) { return minimal_matrices(size, ko_from(ko), own); });
  });
  module.def("is_admissible",
             [](const Matrix& matrix) { return patiently([=] { return is_admissible(matrix); }); });
  module.def("is_minimal",
             [](const Matrix& matrix) { return patiently([=] { return is_minimal(matrix); }); });
  module.def("canonical_matrix", [](const Matrix& matrix) {
    return patiently([=] { return canonical_matrix(matrix); });
  });
  module.def("diagrams_of", [](const Matrix& matrix, bool grow, py::handle run) {
    py::list texts;
    const auto work = [=](const RunOptions& own) {
      return diagrams_of(matrix, rule_from(grow), own);
    };
    for (const Diagram& diagram : run_with(run, work)) texts.append(to_string(diagram));
    return texts;
  });
}

struct Models {
  Models(const ModelChoice& choice, py::handle run)
      : call(call_with(run)), stream(choice, call->options()) {}

  /// Fewer than `most` if the diagrams are used up. An error waits for the models before it.
  std::vector<std::pair<std::string, std::string>> take(std::size_t most) {
    if (error) std::rethrow_exception(std::exchange(error, nullptr));
    std::vector<std::pair<std::string, std::string>> taken;
    try {
      while (taken.size() < most) {
        const auto item = stream.next();
        if (!item) break;
        taken.emplace_back(to_string(item->model), to_string(item->diagram));
      }
    } catch (...) {
      if (taken.empty()) throw;
      error = std::current_exception();
    }
    return taken;
  }

  std::shared_ptr<LongCall> call;
  ModelStream stream;
  std::exception_ptr error;
};

void add_model_streams(py::module_& module) {
  using Shared = std::shared_ptr<Models>;
  module.def("model_stream", [](py::handle options, py::handle run) {
    const auto algebra = field<std::optional<std::string>>(options, "algebra");
    const ModelChoice choice{.algebra = algebra ? parse_algebra(*algebra) : Algebra(),
                             .max_dim = field<int>(options, "max_dim"),
                             .standard_model = field<bool>(options, "standard_model"),
                             .anomaly_free = field<bool>(options, "anomaly_free")};
    return to_capsule(std::make_shared<Models>(choice, run));
  });
  module.def("add_to_stream", [](py::handle stream, Texts diagrams) {
    for (Text text : diagrams) from_capsule<Shared>(stream)->stream.add(parse_diagram(text));
  });
  module.def("take_models", [](py::handle stream, std::size_t most, py::handle on_progress) {
    const Shared models = from_capsule<Shared>(stream);
    return models->call->run([=](const RunOptions&) { return models->take(most); }, on_progress);
  });
  module.def("count_models", [](py::handle stream, py::handle on_progress) {
    const Shared models = from_capsule<Shared>(stream);
    return models->call->run([=](const RunOptions&) { return models->stream.count(); },
                             on_progress);
  });
}

// Lists. Python owns the files, and gets its turn for signals and other threads between two pieces.

ByteSource source_from(py::handle read) {
  return [read](std::span<char> buffer) {
    const std::string bytes = read(buffer.size()).cast<std::string>();
    if (bytes.size() > buffer.size()) throw py::value_error("read() gave more than was asked for");
    return bytes.copy(buffer.data(), buffer.size());
  };
}

struct Writer {
  explicit Writer(ListFormat format)
      : list([this](std::string_view part) { text += part; }, format) {}

  py::bytes take() { return std::exchange(text, {}); }

  std::string text;
  ListWriter list;
};

void add_lists(py::module_& module) {
  using Owner = std::unique_ptr<Writer>;
  module.def("list_size", [](py::handle list) { return from_capsule<PackedList>(list).size(); });
  module.def("list_slice", [](py::handle list, std::size_t first, std::size_t count) {
    py::list items;
    for (const auto& [diagram, label] : from_capsule<PackedList>(list).slice(first, count)) {
      items.append(py::make_tuple(to_string(diagram), label ? std::string{char(*label)} : ""));
    }
    return items;
  });
  module.def("read_diagrams",
             [](py::handle read) { return to_capsule(read_diagrams(source_from(read))); });
  module.def("read_models", [](py::handle read) {
    py::list texts;
    read_models(source_from(read), [&](const Model& model) { texts.append(to_string(model)); });
    return texts;
  });
  module.def("writer", [](Text name) {
    return to_capsule(std::make_unique<Writer>(name == "jsonl"  ? ListFormat::jsonl
                                               : name == "json" ? ListFormat::json
                                               : name == "csv"  ? ListFormat::csv
                                                                : ListFormat::text));
  });
  module.def("write_diagram", [](py::handle capsule, Text text, Text label) {
    Writer& writer = *from_capsule<Owner>(capsule);
    writer.list.write(parse_diagram(text), label_from(label));
    return writer.take();
  });
  module.def("write_model", [](py::handle capsule, Text text, Text diagram) {
    Writer& writer = *from_capsule<Owner>(capsule);
    writer.list.write(parse_model(text),
                      diagram.empty() ? std::nullopt : std::optional(parse_diagram(diagram)));
    return writer.take();
  });
  module.def("finish", [](py::handle capsule) {
    Writer& writer = *from_capsule<Owner>(capsule);
    writer.list.finish();
    return writer.take();
  });
}

}  // namespace
}  // namespace krajewski::python

PYBIND11_MODULE(_core, module) {
  using namespace krajewski::python;
  pybind11::register_local_exception_translator(translate);
  module.attr("version") = krajewski::version();
  add_diagrams(module);
  add_models(module);
  add_runs(module);
  add_model_streams(module);
  add_lists(module);
}
