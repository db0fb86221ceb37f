#include "tools/cli/input/matrix_reader.hpp"

#include "tools/cli/base/messages.hpp"
#include "tools/cli/input/csv.hpp"
#include "tools/cli/input/matrix_tokens.hpp"

#include <fmt/format.h>

#include <utility>

namespace krajewski::cli {
namespace {

using Tokens = std::vector<MatrixToken>;

/// Gathers rows into matrices. After a fault it reads on to the matrix's end, and reports only
/// that.
class Assembler {
 public:
  explicit Assembler(const MatrixVisitor& visitor) : visitor_(visitor) {}

  void add_line(Tokens tokens, std::uint64_t line) {
    if (starts_afresh(tokens)) finish_all();
    if (is_outside() && is_spreadsheet_row(tokens)) {
      std::erase_if(tokens, [](const auto& token) { return token.kind == MatrixToken::row_end; });
    }
    for (const MatrixToken& token : tokens) add(token, {line, token.column});
    if (!is_outside()) return;
    end_row();
    if (draft_.rows.empty() || draft_.has_row_marks) finish();
  }

  void refuse(Place place, std::string cause) {
    if (!draft_.fault) draft_.fault = {place, std::move(cause)};
  }

  void finish_all() {
    if (in_latex_) refuse(opened_, "this \\begin has no \\end");
    if (depth_ > 0) refuse(opened_, "this bracket is not closed");
    finish();
    depth_ = 0;
    in_latex_ = false;
  }

 private:
  struct Draft {
    Matrix rows;
    std::vector<std::int64_t> row;
    Place start;
    Place row_start;
    std::size_t row_depth = 0;
    bool has_row_marks = false;  ///< Rows end at ";", as in MATLAB, and not at brackets.
    std::optional<std::pair<Place, std::string>> fault;

    bool is_begun() const { return !rows.empty() || !row.empty(); }
  };

  bool is_outside() const { return depth_ == 0 && !in_latex_; }

  /// So that one missing bracket does not spoil the matrices after it.
  bool starts_afresh(const Tokens& tokens) const {
    if (tokens.empty()) return is_outside() || draft_.fault;
    const auto opens = [&](std::size_t k) {
      return k < tokens.size() && tokens[k].kind == MatrixToken::open;
    };
    return draft_.is_begun() && !in_latex_ && opens(0) && opens(1);
  }

  /// "2;-1" is one row, where "2 -1; -1 0" is two.
  static bool is_spreadsheet_row(const Tokens& tokens) {
    for (std::size_t k = 0; k < tokens.size(); ++k) {
      if (tokens[k].kind != (k % 2 == 0 ? MatrixToken::number : MatrixToken::row_end)) return false;
    }
    return true;
  }

  void add(const MatrixToken& token, Place place) {
    const MatrixToken::Kind previous = std::exchange(previous_, token.kind);
    switch (token.kind) {
      case MatrixToken::number:
        return add_entry(token.value, place);
      case MatrixToken::fault:
        return refuse(place, token.cause);
      case MatrixToken::row_end:
        draft_.has_row_marks |= !draft_.row.empty();
        return end_row();
      case MatrixToken::open:
        return open(place);
      case MatrixToken::close:
        // The outermost pair may be an empty list of matrices.
        if (previous == MatrixToken::open && !in_latex_ && (depth_ > 1 || draft_.is_begun()))
          refuse(place, "these brackets are empty");
        return close(place);
      case MatrixToken::begin:
        if (!draft_.row.empty() && !in_latex_) {
          refuse(draft_.row_start, "a number stands before this matrix; multiply it out");
        } else if (draft_.is_begun()) {
          finish_all();
        }
        in_latex_ = true;
        opened_ = place;
        return;
      case MatrixToken::end:
        if (!std::exchange(in_latex_, false)) refuse(place, "this \\end has no \\begin");
        if (!draft_.is_begun()) refuse(place, "this matrix is empty");
        return finish();
    }
  }

  void add_entry(std::int64_t value, Place place) {
    if (!draft_.is_begun()) {
      draft_.start = place;
      draft_.row_depth = depth_;
    }
    if (draft_.row.empty()) draft_.row_start = place;
    if (depth_ != draft_.row_depth)
      refuse(place, "this entry is in more or fewer brackets than the first");
    if (draft_.row.size() < max_body && draft_.rows.size() < max_body)
      return draft_.row.push_back(value);
    refuse(place, fmt::format("the matrix is larger than {0}x{0}", max_body));
  }

  void open(Place place) {
    if (in_latex_) return;
    if (!draft_.row.empty()) refuse(place, "a bracket opens inside a row");
    if (depth_++ == 0) opened_ = place;
  }

  void close(Place place) {
    if (in_latex_) return;
    if (depth_ == 0) return refuse(place, "this bracket closes nothing");
    end_row();
    --depth_;
    if (depth_ + (draft_.has_row_marks ? 0 : 1) < draft_.row_depth) finish();
  }

  void end_row() {
    if (draft_.row.empty()) return;
    if (!draft_.rows.empty() && draft_.row.size() != draft_.rows[0].size()) {
      refuse(draft_.row_start,
             fmt::format("row {} has length {}, but row 1 has length {}", draft_.rows.size() + 1,
                         draft_.row.size(), draft_.rows[0].size()));
    }
    draft_.rows.push_back(std::exchange(draft_.row, {}));
  }

  void finish() {
    end_row();
    if (!draft_.rows.empty() && draft_.rows.size() != draft_.rows[0].size()) {
      const bool may_be_several =
          draft_.row_depth < 2 && draft_.rows.size() > draft_.rows[0].size();
      refuse(
          draft_.start,
          fmt::format("the matrix is not square: it has {} and {}{}",
                      counted(draft_.rows.size(), "row"), counted(draft_.rows[0].size(), "column"),
                      may_be_several ? "; an empty line separates two matrices" : ""));
    }
    const Draft draft = std::exchange(draft_, {});
    if (draft.fault) return visitor_.on_fault(draft.fault->first, draft.fault->second);
    if (!draft.rows.empty()) visitor_.on_matrix(draft.rows, draft.start);
  }

  const MatrixVisitor& visitor_;
  Draft draft_;
  std::size_t depth_ = 0;
  bool in_latex_ = false;
  Place opened_;
  MatrixToken::Kind previous_ = MatrixToken::row_end;
};

}  // namespace

void read_matrices(TextReader& text, const MatrixVisitor& visitor) {
  Assembler assembler(visitor);
  bool in_table = false;
  while (text.peek() != TextReader::end) {
    const std::uint64_t line = text.place().line;
    Tokens tokens;
    try {
      const std::string content = text.read_line();
      const bool is_header = names_a_column(content, "matrix");
      in_table = in_table || is_header;
      if (!is_header) tokens = matrix_tokens(content, in_table);
    } catch (const InputError& error) {
      tokens.push_back({MatrixToken::fault, 0, 0, error.what()});
    }
    assembler.add_line(std::move(tokens), line);
  }
  assembler.finish_all();
}

bool looks_like_matrix(std::string_view text) {
  const bool has_digit = text.find_first_of(decimal_digits) != std::string_view::npos;
  return text.find_first_of("[{&\\") != std::string_view::npos ||
         (has_digit && text.find_first_of(" ,;\t\n") != std::string_view::npos);
}

}  // namespace krajewski::cli
