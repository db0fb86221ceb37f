#include "engine/lists/fields.hpp"

#include "engine/models/model.hpp"

namespace krajewski {
namespace {

template <class List, class Convert>
Value array_of(const List& list, Convert convert) {
  std::vector<Value> elements;
  elements.reserve(list.size());
  for (const auto& element : list) elements.push_back(convert(element));
  return Value::array(elements);
}

Value space_value(const ChargeSpace& space) {
  return array_of(space, [](const auto& row) { return array_of(row, Value::json); });
}

Value reason_value(const Reason& reason) {
  std::vector<Value> list;
  if (reason.label == Label::zero) {
    for (const auto entry : reason.kernel) list.push_back(Value::number(entry));
    return Value::object({{"kernel", Value::array(list)}});
  }
  for (const Move& move : reason.moves) {
    list.push_back(
        Value::object({{"move", Value::text(std::string(name_of(move)))},
                       {"result", Value::text(to_string(move.result))},
                       {"det", Value::number(determinant(multiplicity_matrix(move.result)))}}));
  }
  return Value::object({{reason.label == Label::r ? "chain" : "reductions", Value::array(list)}});
}

std::string json_record(const std::vector<std::string_view>& columns,
                        const std::vector<Value>& values) {
  std::string line = RecordText(ListFormat::jsonl, columns).record(values);
  line.pop_back();
  return line;
}

}  // namespace

std::vector<std::string_view> diagram_columns() {
  return {"diagram", "n", "ko", "level", "label", "det", "matrix", "connected", "orientable"};
}

std::vector<Value> diagram_values(const Diagram& diagram, Label label) {
  const Matrix matrix = multiplicity_matrix(diagram);
  return {Value::text(to_string(diagram)),
          Value::number(diagram.size()),
          Value::number(static_cast<int>(diagram.ko())),
          Value::number(diagram.level()),
          Value::text({static_cast<char>(label)}),
          Value::number(determinant(matrix)),
          Value::json(nested_lists(matrix)),
          Value::boolean(is_connected(diagram)),
          Value::boolean(is_orientable(diagram))};
}

std::vector<std::string_view> verdict_columns() {
  std::vector<std::string_view> columns = diagram_columns();
  columns.insert(columns.end(), {"class_size", "reason"});
  return columns;
}

std::vector<Value> verdict_values(const Diagram& diagram, const Reason& reason) {
  std::vector<Value> values = diagram_values(diagram, reason.label);
  values.push_back(Value::number(class_size(diagram)));
  values.push_back(reason_value(reason));
  return values;
}

std::string_view name_of(const Move& move) {
  return move.kind == MoveKind::erase ? "erase" : "clip";
}

std::vector<std::string_view> model_columns() {
  return {"diagram", "model", "algebra"};
}

std::vector<Value> model_values(const Value& diagram, const std::string& model) {
  return {diagram, Value::text(model), Value::text(model.substr(0, model.find_first_of(" :")))};
}

std::vector<std::string_view> report_columns() {
  return {"model",        "algebra",         "ko",           "gauge_algebra",  "multiplets",
          "first_order",  "orientable",      "det",          "allowed_masses", "scalars",
          "anomaly_free", "charge_space",    "hypercharges", "cubic",          "standard_model",
          "family",       "further_fermions"};
}

std::vector<Value> report_values(const Model& model, const Report& report) {
  const auto masses = [&](const std::vector<Mass>& list) {
    return array_of(list, [&](const Mass& mass) { return Value::text(to_string(mass, model)); });
  };
  const auto multiplet = [](const Multiplet& m) {
    return Value::object({{"name", Value::text(m.name)},
                          {"chirality", Value::number(m.chirality)},
                          {"cell", Value::text(cell_text(m.row, m.column))},
                          {"copies", Value::number(m.copies)}});
  };
  const auto scalar = [&](const Scalar& s) {
    return Value::object(
        {{"cell", Value::text(cell_text(s.row, s.column))}, {"masses", masses(s.masses)}});
  };
  const auto fermion = [&](const StandardFermion& f) {
    return Value::object({{"name", Value::text(model.multiplets()[f.multiplet].name)},
                          {"colour", Value::text(f.colour)},
                          {"weak", Value::text(f.weak)},
                          {"hypercharge", Value::text(f.hypercharge)}});
  };
  const auto& extension = report.standard_model;
  return {Value::text(to_string(model)),
          Value::text(to_string(model.algebra())),
          Value::number(static_cast<int>(model.ko())),
          Value::text(gauge_algebra(model.algebra())),
          array_of(model.multiplets(), multiplet),
          Value::boolean(report.first_order()),
          Value::boolean(report.orientable()),
          Value::json(report.det),
          masses(report.allowed_masses),
          array_of(report.scalars, scalar),
          Value::boolean(report.anomaly_free()),
          space_value(report.charge_space),
          report.hypercharges ? array_of(*report.hypercharges, space_value) : Value::null(),
          Value::text(report.cubic),
          Value::boolean(extension.has_value()),
          extension ? array_of(extension->family, fermion) : Value::null(),
          extension ? array_of(extension->further, fermion) : Value::null()};
}

std::string to_json(const Diagram& diagram, Label label) {
  return json_record(diagram_columns(), diagram_values(diagram, label));
}

std::string to_json(const Diagram& diagram, const Reason& reason) {
  return json_record(verdict_columns(), verdict_values(diagram, reason));
}

std::string to_json(const Model& model, const Report& report) {
  return json_record(report_columns(), report_values(model, report));
}

}  // namespace krajewski
