// The command check, and what it says about a diagram or a matrix.
#include <krajewski/matrices.hpp>
#include <krajewski/rules.hpp>

#include "engine/draw/sheet.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/output/lists.hpp"
#include "tools/cli/output/records.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace krajewski::cli {
namespace {

std::int64_t determinant_of(const Diagram& diagram) {
  return determinant(multiplicity_matrix(diagram));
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

/// The diagram with its verdict as a comment, so that the line can be read again.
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

struct MatrixVerdict {
  struct Flaw {
    std::string_view code;  ///< For programs: it stays the same between releases.
    std::string_view sentence;
  };

  MatrixVerdict(const Matrix& given, Realisations& realisations);

  /// A comment with the verdict and then the diagrams: a list that the other commands read.
  std::string lines() const;
  /// For a reader, with pictures.
  std::string report() const;
  static std::vector<std::string_view> columns();
  std::vector<Value> values() const;

  Matrix matrix;
  Ko ko;
  std::int64_t det;
  std::optional<Flaw> flaw;                      ///< Nothing if it is admissible.
  std::optional<bool> minimal;                   ///< Nothing if that was too much work to decide.
  std::optional<std::vector<Diagram>> diagrams;  ///< Nothing if the body is too large to search.
};

std::optional<MatrixVerdict::Flaw> flaw_of(const Matrix& matrix, std::int64_t det) {
  using Flaw = MatrixVerdict::Flaw;
  if (is_admissible(matrix)) return std::nullopt;
  if (det == 0) return Flaw{"singular", "it is singular"};
  if (has_odd_diagonal(matrix)) return Flaw{"odd_diagonal", "a diagonal entry is odd"};
  return Flaw{"unopposed_entry", "an entry has none of the opposite sign in its row or column"};
}

std::optional<bool> minimality_of(const Matrix& matrix) {
  try {
    return is_minimal(matrix);
  } catch (const RunError&) {
    return std::nullopt;
  }
}

std::string standing(const MatrixVerdict& verdict) {
  if (verdict.flaw) return fmt::format("not admissible ({})", verdict.flaw->sentence);
  if (!verdict.minimal) return "admissible, but too large to decide if minimal";
  return *verdict.minimal ? "admissible, minimal" : "admissible, not minimal";
}

std::string finding(const MatrixVerdict& verdict) {
  if (verdict.diagrams) return counted(verdict.diagrams->size(), "irreducible diagram");
  return fmt::format("did not search for diagrams above {0}x{0}",
                     Realisations::largest_body(verdict.ko));
}

std::string heading(const MatrixVerdict& verdict) {
  return fmt::format("{}: {}det {}, {}; {}\n", nested_lists(verdict.matrix),
                     verdict.ko == Ko::six ? "KO-dimension 6, " : "", verdict.det,
                     standing(verdict), finding(verdict));
}

MatrixVerdict::MatrixVerdict(const Matrix& given, Realisations& realisations)
    : matrix(given),
      ko(ko_of(given)),
      det(determinant(given)),
      flaw(flaw_of(given, det)),
      minimal(minimality_of(given)),
      diagrams(realisations.of(given)) {}

std::string MatrixVerdict::lines() const {
  std::string text = "# " + heading(*this);
  for (const Diagram& diagram : diagrams.value_or(std::vector<Diagram>{}))
    text += to_string(diagram) + "\n";
  return text;
}

std::string MatrixVerdict::report() const {
  std::string text = heading(*this) + "\n";
  for (const Diagram& diagram : diagrams.value_or(std::vector<Diagram>{})) {
    text += draw::text_entry({diagram}, {.matrix = true});
  }
  return text;
}

std::vector<std::string_view> MatrixVerdict::columns() {
  return {"matrix", "n", "ko", "det", "admissible", "minimal", "flaw", "searched", "diagrams"};
}

std::vector<Value> MatrixVerdict::values() const {
  std::vector<Value> list;
  for (const Diagram& diagram : diagrams.value_or(std::vector<Diagram>{})) {
    list.push_back(Value::text(to_string(diagram)));
  }
  return {Value::json(nested_lists(matrix)),
          Value::number(matrix.size()),
          Value::number(static_cast<int>(ko)),
          Value::number(det),
          Value::boolean(!flaw),
          minimal ? Value::boolean(*minimal) : Value::null(),
          flaw ? Value::text(std::string(flaw->code)) : Value::null(),
          Value::boolean(diagrams.has_value()),
          diagrams ? Value::array(list) : Value::null()};
}

}  // namespace

Status run_check(const Arguments& arguments) {
  const CornerRule rule = arguments.has("--grow-corners") ? CornerRule::grow : CornerRule::forget;
  const bool reads_matrices = arguments.has("--matrix");
  const Format format = choose_format(arguments);
  Output output(arguments);
  const bool at_length = arguments.has("--explain") || output.is_terminal();
  std::optional<RecordWriter> records;
  if (format != Format::text) {
    records.emplace(output, format, reads_matrices ? MatrixVerdict::columns() : verdict_columns());
  }
  Inputs inputs(arguments, output);

  const auto check_diagram = [&](const Entry& entry) {
    const Reason reason = explain(entry.diagram, rule);
    if (records) return records->write(verdict_values(entry.diagram, reason));
    if (at_length) return output.write(verdict_report(entry.diagram, reason));
    output.write_line(verdict_line(entry.diagram, reason));
  };
  Realisations realisations(
      rule, [&](const Search& search) { return collect(search, RunWatch(arguments).options()); });
  const auto check_matrix = [&](const Matrix& matrix) {
    const MatrixVerdict verdict(matrix, realisations);
    if (records) return records->write(verdict.values());
    output.write(at_length ? verdict.report() : verdict.lines());
  };

  if (reads_matrices) {
    inputs.for_each_matrix(check_matrix);
  } else {
    inputs.for_each_diagram(check_diagram);
  }
  output.commit();
  summarize(inputs.tally(reads_matrices ? "matrix" : "diagram") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
