#include "tools/cli/input/matrix_tokens.hpp"

#include "canon/diagram/characters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

namespace krajewski::cli {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::array<std::string_view, 13> wrappers = {
    "array", "np.array", "numpy.array", "matrix", "Matrix",  "MatrixForm",    "ZZ",
    "QQ",    "\\left",   "\\right",     "\\quad", "\\qquad", "\\displaystyle"};

class Scanner {
 public:
  explicit Scanner(std::string_view line) : rest_(line) {}

  std::vector<MatrixToken> scan() {
    // Our CSV header, and the preamble of a LaTeX document.
    if (rest_.find("\\begin") == std::string_view::npos &&
        take_any(
            {"matrix,n,", "\\documentclass", "\\usepackage", "\\setcounter", "\\raggedright"})) {
      return {};
    }
    // Of a record in JSON or CSV only the matrix counts.
    if ((rest_.starts_with("{\"") && take_through("\"matrix\":")) ||
        (rest_.starts_with("\"[[") && take("\""))) {
      rest_ = rest_.substr(0, std::min(rest_.find("]]"), rest_.size()) + 2);
    }
    while (!rest_.empty() && rest_[0] != '#' && rest_[0] != '%') {
      start_ = column_;
      next();
    }
    return std::move(tokens_);
  }

 private:
  void next() {
    const Character first = first_character(rest_);
    if (take("\\\\")) {
      add(MatrixToken::row_end);
      if (take("[")) take_through("]");
    } else if (take_any(
                   {",", "&", "$", "//", "\\[", "\\]", "\\(", "\\)", "\\,", "\\;", "\\!", "\\ "})) {
      return;
    } else if (is_space(first.value) || rest_ == ".") {
      advance(first.length);
    } else if (take_any({"[", "(", "{"})) {
      add(MatrixToken::open);
    } else if (take_any({"]", ")", "}"})) {
      add(MatrixToken::close);
    } else if (take(";")) {
      add(MatrixToken::row_end);
    } else if (take_any({"\\phantom{", "\\hphantom{"})) {
      take_through("}");
    } else if (take("\\begin{")) {
      environment(MatrixToken::begin);
    } else if (take("\\end{")) {
      environment(MatrixToken::end);
    } else if (rest_[0] == '\\' || letters.find(rest_[0]) != std::string_view::npos) {
      word();
    } else {
      number();
    }
  }

  void environment(MatrixToken::Kind kind) {
    const std::string_view name = take_through("}").value_or("");
    const bool is_array = name == "array}";
    if (is_array || name.find("matrix") != std::string_view::npos) add(kind);
    if (kind == MatrixToken::end) return;
    if (name.ends_with("matrix*}") && take("[")) take_through("]");
    if (!is_array || !take("{")) return;
    for (int depth = 1; depth > 0 && !rest_.empty(); advance(first_character(rest_).length)) {
      depth += rest_[0] == '{' ? 1 : rest_[0] == '}' ? -1 : 0;
    }
  }

  void word() {
    static const std::string name_characters = fmt::format("{}{}_.", letters, digits);
    const std::string_view name = advance(rest_.find_first_not_of(name_characters, 1));
    if (name == "dtype" && take("=")) {
      take_while(name_characters);
    } else if (!take_assignment(name) && std::ranges::count(wrappers, name) == 0) {
      refuse(name, "is not a whole number");
    }
  }

  /// The rest of "M =" or "Out[1]//MatrixForm=".
  bool take_assignment(std::string_view name) {
    if (name == "Out" && take("[")) {
      take_through("]");
      take("//MatrixForm");
    }
    take_while(" ");
    return take_any({"=", ":=", ":"});
  }

  void number() {
    const std::string_view whole = rest_;
    const bool is_negative = take_any({"-", "−", "–", "‐", "‑", "－"});
    if (is_negative || take("+")) take_while(" ");
    double value = 0;
    const bool has_digit = !rest_.empty() && digits.find(rest_[0]) != std::string_view::npos;
    const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (has_digit) advance(stop - rest_.data());
    const std::size_t glued = take_to_separator();
    if (rest_.size() == whole.size()) advance(first_character(rest_).length);
    const std::string_view text = whole.substr(0, whole.size() - rest_.size());
    if (!has_digit || glued > 0 || value != std::floor(value)) {
      refuse(text, "is not a whole number");
    } else if (error != std::errc() || value > largest_entry) {
      refuse(text, fmt::format("is too large: the limit for an entry is {}", largest_entry));
    } else {
      add(MatrixToken::number).value = static_cast<std::int64_t>(is_negative ? -value : value);
    }
  }

  std::size_t take_to_separator() {
    std::size_t taken = 0;
    while (!rest_.empty() && !is_space(first_character(rest_).value) &&
           std::string_view(",;&$#%\\[](){}").find(rest_[0]) == std::string_view::npos) {
      taken += advance(first_character(rest_).length).size();
    }
    return taken;
  }

  void refuse(std::string_view text, std::string_view cause) {
    constexpr std::size_t longest_quote = 40;
    add(MatrixToken::fault).cause = fmt::format(
        "{} {}", text.size() > longest_quote ? "this" : fmt::format("'{}'", text), cause);
  }

  MatrixToken& add(MatrixToken::Kind kind) {
    return tokens_.emplace_back(MatrixToken{kind, start_});
  }

  std::string_view advance(std::size_t bytes) {
    const std::string_view taken = rest_.substr(0, bytes);
    rest_.remove_prefix(taken.size());
    column_ += count_characters(taken);
    return taken;
  }
  bool take(std::string_view text) {
    return rest_.starts_with(text) && !advance(text.size()).empty();
  }
  bool take_any(std::initializer_list<std::string_view> texts) {
    return std::ranges::any_of(texts, [&](std::string_view text) { return take(text); });
  }
  void take_while(std::string_view characters) { advance(rest_.find_first_not_of(characters)); }
  std::optional<std::string_view> take_through(std::string_view text) {
    constexpr std::size_t nearby = 1024;  // So that a long line of openings takes linear time.
    const std::size_t found = rest_.substr(0, nearby).find(text);
    if (found == std::string_view::npos) return std::nullopt;
    return advance(found + text.size());
  }

  std::string_view rest_;
  std::uint64_t column_ = 1;
  std::uint64_t start_ = 1;
  std::vector<MatrixToken> tokens_;
};

}  // namespace

std::vector<MatrixToken> matrix_tokens(std::string_view line) {
  return Scanner(line).scan();
}

}  // namespace krajewski::cli
