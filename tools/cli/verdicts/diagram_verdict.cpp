#include "tools/cli/verdicts/diagram_verdict.hpp"

#include "engine/draw/sheet.hpp"
#include "tools/cli/output/diagram_writer.hpp"
#include "tools/cli/process/wording.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

std::int64_t determinant_of(const Diagram& diagram) {
  return determinant(multiplicity_matrix(diagram));
}

std::string_view name_of(const Move& move) {
  return move.kind == MoveKind::erase ? "erase" : "clip";
}

std::string_view meaning_of(Label label) {
  return label == Label::i ? "irreducible" : label == Label::r ? "reducible" : "singular";
}

std::string reason_in_words(const Reason& reason) {
  if (reason.label == Label::zero) {
    return fmt::format("No reduction leads to det M ≠ 0, and M v = 0 for v = ({}).\n",
                       fmt::join(reason.kernel, ", "));
  }
  std::string text =
      reason.label == Label::r
          ? "These reductions, one after the other, lead to an irreducible diagram:\n"
          : "det M ≠ 0, and each of its reductions has the label 0:\n";
  for (const Move& move : reason.moves) {
    text += fmt::format("  {:5}  {}  # det {}\n", name_of(move), to_string(move.result),
                        determinant_of(move.result));
  }
  if (reason.label == Label::r)
    text += "\n" + draw::text_picture(reason.moves.back().result, {.matrix = true});
  return text;
}

std::string reason_as_json(const Reason& reason) {
  if (reason.label == Label::zero)
    return fmt::format(R"({{"kernel":[{}]}})", fmt::join(reason.kernel, ","));
  std::string text = reason.label == Label::r ? R"({"chain":[)" : R"({"reductions":[)";
  for (const Move& move : reason.moves) {
    text +=
        fmt::format(R"({}{{"move":"{}","result":"{}","det":{}}})", text.back() == '[' ? "" : ",",
                    name_of(move), to_string(move.result), determinant_of(move.result));
  }
  return text + "]}";
}

}  // namespace

std::string verdict_line(const Diagram& diagram, const Reason& reason) {
  std::string line = fmt::format("{}  # label {}, det {}", to_string(diagram),
                                 static_cast<char>(reason.label), determinant_of(diagram));
  if (reason.label == Label::zero)
    return line + fmt::format("; kernel ({})", fmt::join(reason.kernel, ","));
  if (reason.label == Label::i) {
    return line + fmt::format("; {}, all labelled 0", counted(reason.moves.size(), "reduction"));
  }
  for (const Move& move : reason.moves) {
    line += fmt::format("; {} to {}", name_of(move), to_string(move.result));
  }
  return line;
}

std::string verdict_report(const Diagram& diagram, const Reason& reason) {
  return fmt::format(
      "{}label        {} ({})\ndeterminant  {}\nlevel        {}\nconnected    {}\norientable   {}\n"
      "class size   {}\n\n{}\n",
      draw::text_entry({diagram}, {.matrix = true}), static_cast<char>(reason.label),
      meaning_of(reason.label), determinant_of(diagram), diagram.level(),
      is_connected(diagram) ? "yes" : "no", is_orientable(diagram) ? "yes" : "no",
      class_size(diagram), reason_in_words(reason));
}

std::vector<std::string_view> verdict_columns() {
  std::vector<std::string_view> columns = diagram_columns();
  columns.insert(columns.end(), {"class_size", "reason"});
  return columns;
}

std::vector<Value> verdict_values(const Diagram& diagram, const Reason& reason) {
  std::vector<Value> values = diagram_values(diagram, reason.label);
  values.push_back(Value::number(class_size(diagram)));
  values.push_back(Value::json(reason_as_json(reason)));
  return values;
}

}  // namespace krajewski::cli
