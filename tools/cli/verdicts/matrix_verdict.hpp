// What `check --matrix` says about a matrix.
#pragma once

#include <krajewski/matrices.hpp>
#include "tools/cli/output/records.hpp"

namespace krajewski::cli {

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

}  // namespace krajewski::cli
