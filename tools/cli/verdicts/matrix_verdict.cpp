#include "tools/cli/verdicts/matrix_verdict.hpp"

#include "engine/draw/sheet.hpp"
#include "engine/matrices/minimal.hpp"
#include "tools/cli/process/wording.hpp"

#include <fmt/core.h>

namespace krajewski::cli {
namespace {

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

}  // namespace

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
  std::string list;
  for (const Diagram& diagram : diagrams.value_or(std::vector<Diagram>{})) {
    list += (list.empty() ? "" : ",") + json_string(to_string(diagram));
  }
  return {Value::json(nested_lists(matrix)),
          Value::number(matrix.size()),
          Value::number(static_cast<int>(ko)),
          Value::number(det),
          Value::boolean(!flaw),
          minimal ? Value::boolean(*minimal) : Value::null(),
          flaw ? Value::text(std::string(flaw->code)) : Value::null(),
          Value::boolean(diagrams.has_value()),
          diagrams ? Value::json("[" + list + "]") : Value::null()};
}

}  // namespace krajewski::cli
